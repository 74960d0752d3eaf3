//! Compares each random declaration, as compiled by the macro, with the reference.

#![cfg(test)]

use std::panic::catch_unwind;
use std::sync::atomic::{AtomicU64, Ordering};
use std::thread;

use stringprep_checks::{Find, Subject, assert_finds_at_random, find_with};
use stringprep_core::stringprep_profile;
use stringprep_reference::{Rules, declarations, names, one_fault, random};

include!(concat!(env!("OUT_DIR"), "/declarations.rs"));

#[test]
fn random_declarations_agree_with_the_reference() {
    let seeds = AtomicU64::new(0);
    let work = || {
        let next = || seeds.fetch_add(1, Ordering::Relaxed);
        while let Some((seed, (attempt, subject, find))) =
            Some(next()).and_then(|seed| Some((seed, BY_SEED.get(seed as usize)?)))
        {
            let rules = declarations::declaration(seed, *attempt);
            let clauses = declarations::clauses(&rules, &str::to_owned).join(", ");
            assert!(catch_unwind(|| check(seed, subject, *find, &rules)).is_ok(), "seed {seed}: {clauses}");
        }
    };
    thread::scope(|scope| {
        (0..thread::available_parallelism().map_or(1, usize::from)).for_each(|_| _ = scope.spawn(work))
    });
}

fn check(seed: u64, subject: &Subject, find: Find, rules: &Rules) {
    let (reference, rng) =
        (|text: &str, query| rules.prepare(text, query), &mut fastrand::Rng::with_seed(seed));
    for round in 0..400 {
        let text = match round % 24 {
            1 => random::long_string(rng),
            0 | 6 | 12 | 18 => random::string(rng),
            _ if (seed % 5 == 4 || rules.accents || rules.visible_marks) && round % 3 > 0 => {
                names::awkward_string(rng)
            }
            _ => random::small_string(rng),
        };
        subject.assert_agrees(&reference, &text);
    }
    // It takes a few of the right characters in a row to make a letter that these name.
    for _ in (0..2000).filter(|_| !rules.respell.is_empty() || !rules.keep.is_empty()) {
        subject.assert_both_modes(&reference, &random::letters(rng));
    }
    assert_finds_at_random(find, rules, seed, 100);
    for text in one_fault::texts(250, seed) {
        subject.assert_both_modes(&reference, &text);
    }
}
