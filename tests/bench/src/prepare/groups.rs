//! What is measured: each call, on which workloads, beside which peers.

use std::convert::Infallible;
use std::path::Path;

use anyhow::Result;
use stringprep_core::profiles::*;
use stringprep_core::*;

use super::contenders::{self, Contender, cow, function, peers, prepare};
use super::workloads::{self, ASCII, NAMES, NON_ASCII, RARE, Workload};
use super::{domains, prose};

#[stringprep_profile(extends = Saslprep)]
struct OwnSaslprep;

#[stringprep_profile(extends = Nameprep)]
struct OwnNameprep;

#[stringprep_profile(extends = Saslprep, compact)]
struct CompactSaslprep;

#[stringprep_profile(class = any, normalize = nfkd)]
struct Nfkd;

#[stringprep_profile(extends = UsernameCaseMapped, first(category(L)), last(category(L, M, Nd)), apart('.', '-'))]
struct Placed;

#[stringprep_profile(extends = SearchKey, respell('ä' => "ae", 'ö' => "oe", 'ü' => "ue"))]
pub struct German;

#[stringprep_profile(extends = SearchKey, keep("æøå"))]
struct Danish;

/// One of our calls, and its peers.
type Race = (Contender, Vec<Contender>);

pub struct Row {
    pub ours: Contender,
    pub peers: Vec<Contender>,
    pub workload: &'static Workload,
}

/// Rows that share a mean.
pub struct Group {
    pub name: &'static str,
    pub rows: Vec<Row>,
    /// Whether each call counts once, with every contender's slowest workload.
    pub is_by_slowest: bool,
}

pub fn group(name: &'static str, races: &[Race], workloads: &[&'static Workload]) -> Group {
    let rows = races.iter().flat_map(|(ours, peers)| {
        workloads.iter().map(|&workload| Row { ours: ours.clone(), peers: peers.clone(), workload })
    });
    Group { name, rows: rows.collect(), is_by_slowest: false }
}

macro_rules! races {
    ($(($kind:ident, $name:literal))*) => { [$((prepare::<$kind>($name), peers($name))),*] };
}

pub fn all(corpus: &Path, prose: &Path) -> Result<Vec<Group>> {
    let read = |names: &[&str]| workloads::read(corpus, names);
    let (ascii, non_ascii, names) = (read(&ASCII)?, read(&NON_ASCII)?, read(&NAMES)?);
    let (everyday, hostile) = ([&ascii[..], &non_ascii].concat(), workloads::hostile(1000));

    // Each built-in goes to the first list that names it, and otherwise to `remaining`.
    let mut remaining = Vec::from(__with_builtins!(races));
    let skeleton = (
        cow("lookalike::skeleton", |text| Ok::<_, Infallible>(lookalike::skeleton(text))),
        contenders::skeletons(),
    );
    // These have no peer but a profile of our own.
    let own = Vec::from_iter(remaining.extract_if(.., |(ours, _)| {
        matches!(&*ours.name, "username-restricted" | "display-name" | "account-name")
    }));
    let mut everything = [&remaining[..], std::slice::from_ref(&skeleton)].concat();
    let mut take = |wanted: fn(&str) -> bool| -> Vec<Race> {
        remaining.extract_if(.., |(ours, _)| wanted(&ours.name)).collect()
    };
    let main = take(|name| matches!(name, "saslprep" | "nameprep"));
    let caseless = take(|name| name == "caseless");
    let search = take(|name| name == "search-key");
    // Domain names have workloads of their own.
    take(|name| matches!(name, "url-domain" | "uts46" | "idna2008" | "idna2003" | "dns-name" | "mail-key"));
    let precis = take(|name| matches!(name, "username-case-mapped" | "opaque-string" | "nickname"));
    let mut staged = take(|name| name.starts_with("ldap") || name.starts_with("nfs4-cs"));
    let x520 = |fold| {
        let icu = contenders::icu(if fold { "ldap-case-ignore" } else { "ldap-case-exact" });
        let peers = [cow("crate", move |text| the_crate::x520prep(text, fold))].into_iter().chain(icu);
        (cow(&format!("x520prep({fold})"), move |text| x520prep(text, fold)), peers.collect())
    };
    staged.extend([
        x520(false),
        x520(true),
        (
            function("postgres::password", |text| Ok::<_, Infallible>(postgres::password(text.as_bytes()))),
            peers("postgres"),
        ),
        (contenders::append::<Saslprep>("saslprep"), peers("saslprep")),
        (contenders::append::<Nameprep>("nameprep"), peers("nameprep")),
        (cow("nameprep_domain", |name| nameprep_domain(name, Mode::Stored)), contenders::label_by_label()),
    ]);

    everything.extend(
        staged
            .iter()
            .filter(|(ours, _)| !everything.iter().any(|(other, _)| other.name == ours.name))
            .cloned()
            .collect::<Vec<_>>(),
    );

    let wide = [
        (contenders::utf16::<Saslprep>("saslprep"), "saslprep"),
        (contenders::utf16::<Nameprep>("nameprep"), "nameprep"),
    ];
    let wide = wide.map(|(ours, profile)| (ours, Vec::from_iter(contenders::icu(profile))));
    let mut operations = [operations::<Saslprep>("saslprep"), operations::<Nameprep>("nameprep")].concat();
    operations.extend([
        (cow("nfs4_principal", |name| nfs4_principal(name, Mode::Stored)), peers("nfs4-mixed-prefix")),
        (prepare::<ldap::Initial<LdapCaseIgnore>>("ldap::Initial"), peers("ldap-case-ignore")),
        (prepare::<ldap::Any<LdapCaseIgnore>>("ldap::Any"), peers("ldap-case-ignore")),
        (prepare::<ldap::Final<LdapCaseIgnore>>("ldap::Final"), peers("ldap-case-ignore")),
        (function("pdf::password", pdf::password), peers("saslprep")),
        (function("pdf::candidates", |text| pdf::candidates(text).next().ok_or(())), peers("saslprep")),
        (cow("precis::username", precis::username::<UsernameCaseMapped>), vec![contenders::part_by_part()]),
    ]);
    let keys = [
        function("lookalike::keys", |name| lookalike::keys(name).last().map(String::from).ok_or(())),
        function("lookalike::alike", |name| lookalike::alike(name, "admin").then_some(name).ok_or(())),
    ];
    let keys = keys.map(|ours| (ours, contenders::skeletons()));
    let declared = [
        (prepare::<OwnSaslprep>("saslprep, declared"), peers("saslprep")),
        (prepare::<OwnNameprep>("nameprep, declared"), peers("nameprep")),
    ];
    let compact = [(
        contenders::into::<CompactSaslprep>("compact saslprep"),
        Vec::from_iter(contenders::the_crate("saslprep")),
    )];
    let nfc = cow("icu_normalizer", |text| {
        Ok::<_, Infallible>(const { icu_normalizer::ComposingNormalizerBorrowed::new_nfc() }.normalize(text))
    });

    let known_to_be_slow = hostile
        .iter()
        .copied()
        .filter(|workload| ["U+FDFA", "marks of every class, descending"].contains(&&*workload.name));

    let entries = workloads::distinguished(names[0]);

    let respelling = [prepare::<German>("german"), prepare::<Danish>("danish")]
        .map(|ours| (ours, vec![search[0].0.clone()]));
    let mut composed =
        Vec::from_iter(everyday.iter().copied().filter(|workload| workload.name != "decomposed"));
    let umlauts =
        read(&["latin"])?[0].utf8.iter().filter(|word| word.contains(['ä', 'ö', 'ü', 'Ä', 'Ö', 'Ü']));
    composed.push(workloads::workload("latin, each with an umlaut", umlauts.cloned().collect()));

    let mut groups = vec![
        group("saslprep and nameprep: everyday words that are not ASCII", &main, &non_ascii),
        group("saslprep and nameprep: words in ASCII", &main, &ascii),
        group(
            "saslprep and nameprep: strings of 64 KiB",
            &main,
            &workloads::long(&read(&["ascii-lower", "ascii-mixed", "cyrillic-greek", "cjk"])?),
        ),
        group(
            "saslprep and nameprep: text in UTF-16",
            &wide,
            &[everyday.clone(), workloads::long(&ascii)].concat(),
        ),
        group("saslprep and nameprep: vowel points, ligatures and other rare forms", &main, &read(&RARE)?),
        group("LDAP, PostgreSQL, NFSv4 file names, nameprep_domain and prepare_append", &staged, &names),
        group("The remaining profiles of stringprep and PRECIS", &remaining, &names),
        group("prepare_into, is_prepared, matches and the remaining operations", &operations, &names),
        group(
            "Keys of distinguished names, beside ICU, which does not parse them",
            &[
                (function("dn_key", ldap::dn_key), peers("ldap-case-ignore")),
                (
                    function("name_key", |name| x509::name_key(name, x509::Order::RootLast)),
                    peers("ldap-case-ignore"),
                ),
                (
                    function("name_key, root first", |name| x509::name_key(name, x509::Order::RootFirst)),
                    peers("ldap-case-ignore"),
                ),
                (contenders::name_key_der(), peers("ldap-case-ignore")),
            ],
            &[entries],
        ),
        group("saslprep and nameprep, declared with the macro", &declared, &non_ascii),
        group(
            "saslprep and nameprep: words that are refused",
            &main,
            &[read(&["refused"])?[0], workloads::faulty(non_ascii[0])],
        ),
        group("U+FDFA, and marks in the worst order", &main, &Vec::from_iter(known_to_be_slow)),
        Group { is_by_slowest: true, ..group("The slowest 1,000 characters of each", &everything, &hostile) },
        group("A compact saslprep, beside the stringprep crate", &compact, &everyday),
        Group {
            is_by_slowest: true,
            ..group("Compact SASLprep, the slowest 1,000 characters", &compact, &hostile)
        },
        group("Caseless: words", &caseless, &non_ascii),
        group("lookalike::skeleton", &[skeleton], &non_ascii),
        group("lookalike::keys and alike, beside one skeleton", &keys, &non_ascii),
        group("UsernameRestricted, beside our UsernameCaseMapped", &own[..1], &non_ascii),
        group("DisplayName, beside our Nickname", &own[1..2], &non_ascii),
        group("AccountName, beside our UsernameRestricted", &own[2..], &non_ascii),
        group("SearchKey: words", &search, &non_ascii),
        group("respell and keep on composed words, beside SearchKey", &respelling, &composed),
        group("respell and keep on decomposed words, beside SearchKey", &respelling, &read(&["decomposed"])?),
        group(
            "A profile that only normalizes to NFKD",
            &[(prepare::<Nfkd>("nfkd"), contenders::nfkd())],
            &non_ascii,
        ),
        group(
            "A user name with first, last and apart, beside precis-profiles",
            &[(prepare::<Placed>("placed"), peers("username-case-mapped"))],
            &everyday,
        ),
        group("The main PRECIS profiles, beside precis-profiles", &precis, &everyday),
        group(
            "OpaqueString, beside NFC alone",
            &[(prepare::<OpaqueString>("opaque-string"), vec![nfc])],
            &everyday,
        ),
    ];
    groups.extend(domains::groups(&ascii, &non_ascii));
    groups.extend(prose::groups(prose)?);
    Ok(groups)
}

fn operations<P: Profile + 'static>(name: &str) -> Vec<Race> {
    let all = [contenders::into::<P>(name)].into_iter().chain(contenders::other_operations::<P>(name));
    all.map(|ours| (ours, peers(name))).collect()
}
