//! Users store prepared names and hashes of prepared passwords, so these digests must never change.

use sha2::{Digest, Sha256};
use stringprep_core::Mode;
use stringprep_tests::BUILTINS;

/// These inputs are spelled out here, not drawn from a generator that an update could change.
fn inputs() -> impl Iterator<Item = String> {
    let awkward = " aE<-\t\u{AD}\u{A0}ßé\u{301}\u{323}\u{338}\u{345}\u{5BD}\u{9BE}\u{9C7}א\u{1100}\u{1161}\u{11A8}가\u{200B}\u{2010}\u{FDFA}\u{221}";
    let triples = awkward.chars().flat_map(move |a| {
        awkward.chars().flat_map(move |b| awkward.chars().map(move |c| String::from_iter([a, b, c])))
    });
    let beside_hebrew = ('\0'..'\u{20000}').map(|c| format!("א{c}א"));
    crate::all_chars().map(String::from).chain(beside_hebrew).chain(triples)
}

#[test]
fn golden_digests_of_every_profile() {
    let inputs: Vec<String> = inputs().collect();
    let mut lines = String::new();
    for (name, subject) in &BUILTINS {
        let mut results = Vec::new();
        for mode in [Mode::Stored, Mode::Query] {
            for input in &inputs {
                if let Ok(output) = (subject.prepare)(input, mode) {
                    results.extend(output.bytes().chain([0xFE]));
                }
                results.push(0xFF);
            }
        }
        lines += &format!("{} {name}\n", crate::short_digest(Sha256::new_with_prefix(results)));
    }
    assert!(lines == include_str!("../data/golden-profiles.txt"), "the results have changed:\n{lines}");
}
