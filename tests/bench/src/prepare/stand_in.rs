//! The stand-in for the `idna` crate, beside that crate.

use super::contenders::{Contender, cow, function};
use super::groups::{Group, group};
use super::workloads::{Workload, workload};

/// The same call on each of the two.
macro_rules! pair {
    ($wrap:ident, $name:literal, |$text:ident| $call:expr) => {{
        let ours = {
            use idna_stand_in as idna;
            $wrap($name, |$text| $call)
        };
        (ours, vec![$wrap("idna", |$text| $call)])
    }};
}

type Pair = (Contender, Vec<Contender>);

pub fn groups(
    ascii: &[&'static Workload],
    non_ascii: &[&'static Workload],
    encoded: &[&'static Workload],
) -> Vec<Group> {
    let to_ascii: [Pair; 1] = [pair!(cow, "domain_to_ascii_cow", |name| {
        idna::domain_to_ascii_cow(name.as_bytes(), idna::AsciiDenyList::URL)
    })];
    let others = [
        pair!(function, "domain_to_ascii_strict", |name| idna::domain_to_ascii_strict(name)),
        pair!(function, "domain_to_unicode", |name| {
            let (name, verdict) = idna::domain_to_unicode(name);
            verdict.map(|()| name)
        }),
        pair!(cow, "to_user_interface", |name| {
            let (list, hyphens) = (idna::AsciiDenyList::URL, idna::uts46::Hyphens::Allow);
            let shows = |label: &[char], _: &[char], _| label.len().is_multiple_of(2);
            let (name, verdict) =
                idna::uts46::Uts46::new().to_user_interface(name.as_bytes(), list, hyphens, shows);
            verdict.map(|()| name)
        }),
    ];
    let changed = |name: &str, names: &Workload, change: fn(&String) -> Option<String>| {
        workload(&format!("{}, {name}", names.name), names.utf8.iter().filter_map(change).collect())
    };
    let refused = changed("refused", non_ascii[1], |name| Some(name.replace(".com", "\u{E000}.com")));
    let labels = changed("one label", non_ascii[1], |name| name.split('.').nth(1).map(String::from));
    let digits = changed("encoded", labels, |label| idna::punycode::encode_str(label));
    let mut rest = group(
        "The stand-in: the remaining calls",
        &others,
        &[ascii[0], ascii[1], non_ascii[0], non_ascii[1], encoded[1]],
    );
    let encode =
        [pair!(function, "punycode::encode_str", |label| idna::punycode::encode_str(label).ok_or(()))];
    let decode =
        [pair!(function, "punycode::decode_to_string", |label| idna::punycode::decode_to_string(label)
            .ok_or(()))];
    for more in
        [group("", &encode, &[labels]), group("", &decode, &[digits]), group("", &to_ascii, &[refused])]
    {
        rest.rows.extend(more.rows);
    }
    vec![
        group(
            "The stand-in: domain_to_ascii_cow, names in ASCII and Punycode",
            &to_ascii,
            &[ascii, &encoded[..2]].concat(),
        ),
        group("The stand-in: domain_to_ascii_cow, names in other scripts", &to_ascii, non_ascii),
        rest,
    ]
}
