//! The test suite. It is one program, because each would compile all the profiles again.

mod accounts;
mod allocation;
mod any_profile;
mod api;
mod authors;
mod certificates;
mod collate;
mod collate_sources;
mod compact;
mod compatibility;
mod declared;
mod decomposed;
mod domains;
mod drop_in;
mod errors;
mod finder;
mod golden;
mod idna_compat;
mod languages;
mod long_text;
mod names;
mod precis;
mod profiles;
mod respelling;
mod rfc_text;
mod shortcuts;
mod sizes;
mod soundness;
mod specials_first;
mod tables;
mod types;
mod ucs;
mod utf16;
mod warnings;

use sha2::{Digest, Sha256};

/// Every character.
fn all_chars() -> impl Iterator<Item = char> {
    char::MIN..=char::MAX
}

/// How many of `count` rounds to run: all of them if the variable `THOROUGH` is set, as it is in `.ci/run`, and else an eighth.
fn share<N: From<u8> + std::ops::Div<Output = N>>(count: N) -> N {
    if std::env::var_os("THOROUGH").is_some() { count } else { count / N::from(8) }
}

/// Takes that share of a list, as a step through it.
fn step() -> usize {
    8 / share(8)
}

/// The start of a SHA-256 digest, in hexadecimal.
fn short_digest(hasher: Sha256) -> String {
    hasher.finalize()[..8].iter().map(|byte| format!("{byte:02x}")).collect()
}

/// Seeded, so that a failure comes back on the next run.
fn seeded(cases: u32) -> proptest::test_runner::Config {
    proptest::test_runner::Config {
        cases,
        rng_seed: proptest::test_runner::RngSeed::Fixed(3454),
        failure_persistence: None,
        ..Default::default()
    }
}
