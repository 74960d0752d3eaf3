//! Domain names: their workloads, their peers and their groups.

use idna::uts46::{AsciiDenyList, DnsLength, Hyphens, Uts46 as TheirUts46};
use stringprep_core::Profile;
use stringprep_core::idna::{to_unicode, to_unicode_into};
use stringprep_core::profiles::{DnsName, Idna2003, Idna2008, MailKey, UrlDomain, Uts46};
use stringprep_peers::ToAscii;

use super::contenders::{self, Contender, contender, cow, function, prepare};
use super::groups::{Group, group};
use super::workloads::{Workload, Workloads, workload};

pub fn groups(ascii: &[&Workload], non_ascii: &[&Workload]) -> Vec<Group> {
    let (ascii, non_ascii) = (hosts(ascii), hosts(non_ascii));
    let encode = |names: &&Workload| {
        let encoded = names.utf8.iter().filter_map(|name| idna::domain_to_ascii(name).ok());
        workload(&format!("{}, encoded", names.name), encoded.collect())
    };
    let encoded = Vec::from_iter(non_ascii.iter().map(encode));

    let url = [(prepare::<UrlDomain>("url-domain"), peers("url-domain"))];
    let decoder = cow("idna", |name| {
        let (name, result) =
            TheirUts46::new().to_unicode(name.as_bytes(), AsciiDenyList::URL, Hyphens::Allow);
        result.map(|()| name)
    });
    let decode = [(cow("to_unicode", to_unicode::<UrlDomain>), vec![decoder.clone()])];
    let decode_into = contenders::with_buffer("to_unicode_into", to_unicode_into::<UrlDomain>);
    let mut others = vec![
        (prepare::<Uts46>("uts46"), peers("uts46")),
        (prepare::<Idna2008>("idna2008"), peers("idna2008")),
        (prepare::<Idna2003>("idna2003"), peers("idna2003")),
        (prepare::<DnsName>("dns-name"), peers("dns-name")),
        (contenders::into::<UrlDomain>("url-domain"), peers("url-domain")),
        (contenders::utf16::<UrlDomain>("url-domain"), peers("url-domain")),
        (decode_into, vec![decoder]),
    ];
    others.retain(|(_, peers)| !peers.is_empty());
    let mail = [(prepare::<MailKey>("mail-key"), peers("mail-key"))];
    let at_own_host =
        |host: &String| format!("{}@{}", host.split('.').nth(1).unwrap_or_default(), &host["www.".len()..]);
    let addresses = |hosts: &&Workload| {
        let addresses =
            hosts.utf8.iter().map(at_own_host).filter(|address| MailKey::prepare(address).is_ok());
        workload(&hosts.name.replace("hosts", "addresses"), addresses.collect())
    };
    let addresses = Vec::from_iter([ascii[0], ascii[1], non_ascii[0], non_ascii[1]].iter().map(addresses));
    let mut groups = vec![
        group("UrlDomain: names in ASCII", &url, &ascii),
        group("UrlDomain: names in other scripts", &url, &non_ascii),
        group("idna::to_unicode", &decode, &encoded),
        group(
            "Uts46, Idna2008, Idna2003, DnsName and the remaining calls on domain names",
            &others,
            &[ascii[0], non_ascii[0], non_ascii[1], encoded[4]],
        ),
        group("MailKey", &mail, &addresses),
    ];
    groups.extend(super::stand_in::groups(&ascii, &non_ascii, &encoded));
    groups
}

/// `www.WORD.com` for each word, where the `idna` crate takes that.
fn hosts(lists: &[&Workload]) -> Workloads {
    let hosts = |words: &&Workload| {
        let names = words.utf8.iter().map(|word| format!("www.{word}.com"));
        let names =
            names.filter(|name| idna::domain_to_ascii_cow(name.as_bytes(), AsciiDenyList::URL).is_ok());
        workload(&format!("hosts of {}", words.name), names.collect())
    };
    lists.iter().map(hosts).collect()
}

/// The crate has no IDNA2008, so that runs beside its strict UTS 46.
pub fn peers(profile: &str) -> Vec<Contender> {
    match profile {
        "url-domain" => vec![
            cow("idna", |name| idna::domain_to_ascii_cow(name.as_bytes(), AsciiDenyList::URL)),
            function("ada-url", |name| {
                Some(ada_url::Idna::ascii(name)).filter(|name| !name.is_empty()).ok_or(())
            }),
        ],
        "dns-name" => vec![cow("idna", |name| {
            const DENIED: AsciiDenyList = AsciiDenyList::new(true, r##"!"#$%&'()+,:;<=>?@[\]^`{|}~"##);
            TheirUts46::new().to_ascii(name.as_bytes(), DENIED, Hyphens::Allow, DnsLength::VerifyAllowRootDot)
        })],
        // No library makes this key. This is the least that a program would write, and checks nothing before the `@`.
        "mail-key" => vec![function("to_lowercase, ICU4X and idna", |address| {
            let (local, host) = address.rsplit_once('@').ok_or(())?;
            let host = TheirUts46::new().to_ascii(
                host.as_bytes(),
                AsciiDenyList::STD3,
                Hyphens::CheckFirstLast,
                DnsLength::Verify,
            );
            let local = local.to_lowercase();
            let local = icu_normalizer::ComposingNormalizerBorrowed::new_nfc().normalize(&local);
            host.map(|host| [&local, "@", &host].concat()).map_err(|_| ())
        })],
        "idna2003" => Vec::from_iter(ToAscii::open().map(libidn)),
        _ => vec![cow("idna", |name| {
            TheirUts46::new().to_ascii(
                name.as_bytes(),
                AsciiDenyList::STD3,
                Hyphens::Check,
                DnsLength::Verify,
            )
        })],
    }
}

fn libidn(libidn: ToAscii) -> Contender {
    contender(
        "libidn",
        |workload| &workload.c,
        move |name, _| libidn.convert(name, <[u8]>::len).map(|_| name),
        move |name, _| libidn.convert(name?, |ascii| String::from_utf8_lossy(ascii).to_lowercase()),
    )
}
