//! Users store prepared names and hashes of prepared passwords, so these digests must never change.

use std::collections::BTreeSet;
use std::sync::LazyLock;

use sha2::{Digest, Sha256};
use stringprep_checks::BUILTINS;
use stringprep_collate::hooks::Numeric;
use stringprep_collate::{Collator, Table, tables};
use stringprep_core::{Mode, lookalike};
use stringprep_reference::tables::from_hex;
use stringprep_reference::{builtin, domains};
use stringprep_tablegen::collate::Compiler;

fn triples(pool: &str) -> impl Iterator<Item = String> {
    pool.chars().flat_map(move |a| {
        pool.chars().flat_map(move |b| pool.chars().map(move |c| String::from_iter([a, b, c])))
    })
}

/// These inputs are spelled out here, not drawn from a generator that an update could change.
fn inputs() -> impl Iterator<Item = String> {
    let awkward = " aE<-\t\u{AD}\u{A0}ßé\u{301}\u{323}\u{338}\u{345}\u{5BD}\u{9BE}\u{9C7}א\u{1100}\u{1161}\u{11A8}가\u{200B}\u{2010}\u{FDFA}\u{221}";
    let beside_hebrew = ('\0'..'\u{20000}').map(|c| format!("א{c}א"));
    crate::all_chars().map(String::from).chain(beside_hebrew).chain(triples(awkward))
}

/// PRECIS gets those, and then the characters that its rules are about.
fn precis_inputs() -> impl Iterator<Item = String> {
    triples(
        " .1lAΣ\u{2B0}𝐀¨·\u{375}α\u{5F3}א\u{5B8}ب\u{660}\u{6F0}\u{94D}\u{200C}\u{200D}・ア\u{16D63}\u{16D67}\u{16D68}",
    )
}

/// The profiles for names also get these.
fn name_inputs() -> impl Iterator<Item = String> {
    triples(
        " aIаß1१東ア한❤👩\u{1F3FD}\u{FE0F}\u{FE00}\u{200B}\u{200C}\u{200D}\u{2800}\u{94D}بᠠ\u{180B}\u{301}\u{316}",
    )
}

/// The profiles of domain names also get these: each pair of labels.
fn domain_inputs() -> impl Iterator<Item = String> {
    let labels = " a A1 -a a- ab--c _a 1 ß ς 東京 שם בּ1 ب\u{200C}ا ☕ xn-- xn--a xn--4db XN--FA-HIA xn--4db- xn--ls8h ｘｎ－－４ｄｂ";
    labels
        .split(' ')
        .flat_map(move |a| labels.split(' ').flat_map(move |b| [format!("{a}.{b}"), format!("{a}。{b}.")]))
}

/// Users store look-alike keys. A later Unicode may fold what 18 leaves unassigned.
#[test]
#[ignore = "an exhaustive sweep"]
fn golden_digests_of_look_alikes() {
    let (mut skeletons, mut keys) = (Sha256::new(), Sha256::new());
    for input in inputs().chain(name_inputs()) {
        if !input.chars().any(is_after_unicode_18) {
            keys.update(Vec::from_iter(lookalike::keys(&input)).join("\u{FFFF}") + "\u{FFFE}");
        }
        skeletons.update(lookalike::skeleton(&input).into_owned() + "\u{FFFE}");
    }
    assert_eq!([skeletons, keys].map(crate::short_digest), ["ee51754b8817c26c", "082639a2eedb4d85"]);
}

#[test]
#[ignore = "an exhaustive sweep"]
fn golden_digests_of_every_profile() {
    let (inputs, more): (Vec<String>, Vec<String>) = (inputs().collect(), precis_inputs().collect());
    let keys =
        Vec::from_iter(triples(" iIİıljéøǿ’\u{307}\u{301}\u{323}\u{338}йیئ\u{64E}\u{640}۱กำ\u{E49}𠮷"));
    let hosts = Vec::from_iter(domain_inputs());
    let (names, mut lines) = (Vec::from_iter(name_inputs()), BTreeSet::new());
    for (name, subject) in BUILTINS {
        let is_domain = domains::NAMES.contains(name);
        let is_precis = match is_domain {
            true => *name != "idna2003",
            false => builtin::rules(name.split('/').next().unwrap()).class.is_some(),
        };
        let is_for_keys = matches!(*name, "account-name" | "search-key");
        let is_for_names =
            matches!(*name, "caseless" | "username-restricted" | "display-name" | "mail-key") || is_for_keys;
        let mut results = Vec::new();
        // Each input is tried as the local part of an address, and as its host.
        let framed = |input: &String| match *name {
            "mail-key" => vec![format!("{input}@a"), format!("a@{input}")],
            _ => vec![input.clone()],
        };
        // PRECIS has one mode. A later Unicode may accept more, so what 18 leaves unassigned is left out.
        for mode in [Mode::Stored, Mode::Query].into_iter().take(if is_precis { 1 } else { 2 }) {
            for input in inputs
                .iter()
                .chain(more.iter().filter(|_| is_precis))
                .chain(names.iter().filter(|_| is_for_names))
                .chain(keys.iter().filter(|_| is_for_keys))
                .chain(hosts.iter().filter(|_| is_domain))
                .flat_map(framed)
            {
                if is_precis && input.chars().any(is_after_unicode_18) {
                    continue;
                }
                if let Ok(output) = (subject.prepare)(&input, mode) {
                    results.extend(output.bytes().chain([0xFE]));
                }
                results.push(0xFF);
            }
        }
        lines.insert(format!("{} {name}", crate::short_digest(Sha256::new_with_prefix(results))));
    }
    let golden = include_str!("../data/golden-profiles.txt").lines().map(String::from).collect();
    assert_eq!(Vec::from_iter(lines.symmetric_difference(&golden)), [""; 0], "the results have changed");
}

fn is_after_unicode_18(c: char) -> bool {
    static RANGES: LazyLock<Vec<Vec<char>>> = LazyLock::new(|| {
        let ranges = include_str!("../data/unassigned-18.txt").lines();
        ranges.map(|line| from_hex(&line.replace('-', " ")).chars().collect()).collect()
    });
    RANGES[..RANGES.partition_point(|range| range[0] <= c)]
        .last()
        .is_some_and(|range| c <= range[range.len() - 1])
}

/// Users store sort keys too, and the fingerprint that tells which table made them.
#[test]
#[ignore = "an exhaustive sweep"]
fn golden_keys_of_every_table() {
    let awkward = " -'1aAceéÉhlLnñåæß·\u{301}\u{306}иЙαאب\u{FE8D}เก日한\u{FDFA}\u{10FFFF}";
    let singles = ('\0'..'\u{30000}').map(String::from);
    let inputs: Vec<String> =
        singles.chain(triples(awkward)).chain([format!("{}-", "a".repeat(300))]).collect();
    let mut lines = String::new();
    for name in tables::names() {
        let table = tables::by_name(name).unwrap();
        let digest = crate::short_digest(Sha256::new_with_prefix(
            inputs.iter().flat_map(|text| Collator::new(table).key(text)).collect::<Vec<u8>>(),
        ));
        let example: String =
            Collator::new(table).with(Numeric).key("Cô-9").iter().map(|byte| format!("{byte:02x}")).collect();
        lines += &format!("{name} {:032x} {digest} {example}\n", table.fingerprint());
    }
    // The languages differ only in their tables, so three are enough.
    for name in ["common", "sv", "draft"] {
        let collator = Collator::for_language(name).unwrap();
        let keys: Vec<u8> = inputs.iter().flat_map(|text| collator.key(text)).collect();
        let (fingerprint, digest) =
            (collator.table().fingerprint(), crate::short_digest(Sha256::new_with_prefix(keys)));
        lines += &format!("for_language({name}) {fingerprint:032x} {digest}\n");
    }
    for name in ["common", "sv", "draft"] {
        let plain = Collator::new(tables::by_name(name).unwrap()).with_specials_first();
        let complete = Collator::for_language(name).unwrap().with_specials_first();
        let keys: Vec<u8> =
            inputs.iter().flat_map(|text| [plain.key(text), complete.key(text)]).flatten().collect();
        lines +=
            &format!("with_specials_first({name}) {}\n", crate::short_digest(Sha256::new_with_prefix(keys)));
    }
    let [lines, golden] =
        [&lines, include_str!("../data/golden-keys.txt")].map(|text| BTreeSet::from_iter(text.lines()));
    assert_eq!(Vec::from_iter(lines.symmetric_difference(&golden)), [&""; 0], "the keys have changed");
}

/// A table that a user compiled and stored in format 1. This file is never made again.
#[test]
fn golden_stored_table_still_opens() {
    let table = Table::from_bytes(include_bytes!("../data/stored-v1.bin")).unwrap();
    let compiled =
        Compiler::new().compile_text("stored", include_str!("../data/stored-v1.txt")).unwrap().to_bytes();
    let fresh = Table::from_bytes(&compiled).unwrap();
    assert_eq!(table.fingerprint(), fresh.fingerprint());
    assert!(
        triples("abcéh-日").all(|text| Collator::new(&table).key(&text) == Collator::new(&fresh).key(&text))
    );
    let mut words = ["ch", "cb", "aé", "éa", "a-a", "aa", "b"];
    Collator::new(&table).sort(&mut words);
    assert_eq!(words, ["b", "aa", "a-a", "éa", "aé", "cb", "ch"]);
}
