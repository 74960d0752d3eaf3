//! Compares a `Finder` with its definition.

use std::ops::Range;

use stringprep_reference::{Rules, finder, random};

/// All that a finder for a query finds in a text.
pub type Find = fn(&str, &str) -> Vec<Range<usize>>;

/// The [`Find`] of a profile.
#[macro_export]
macro_rules! find_with {
    ($profile:ty) => {
        (|query, text| stringprep_core::Finder::<$profile>::new(query).find_iter(text).collect())
            as $crate::Find
    };
}

/// Checks one search. A compact profile may have forgotten what refused characters become, so for that only the bounds must hold.
pub fn assert_finds(find: Find, rules: &Rules, query: &str, text: &str) {
    let found = find(query, text);
    assert!(
        found.iter().all(|range| text.get(range.clone()).is_some_and(|part| !part.is_empty())),
        "{query:?} in {text:?}"
    );
    assert!(found.windows(2).all(|pair| pair[0].end <= pair[1].start), "{query:?} in {text:?}");
    if !rules.compact {
        assert_eq!(
            found,
            finder::find(rules, query, text),
            "{:?} in {:?}",
            query.escape_default().to_string(),
            text.escape_default().to_string()
        );
    }
}

/// Checks `count` searches for a piece of a random text. Some texts are long enough to be keyed in parts. Returns how many matches there were.
pub fn assert_finds_at_random(find: Find, rules: &Rules, seed: u64, count: usize) -> usize {
    let rng = &mut fastrand::Rng::with_seed(seed);
    let search = |round: usize| {
        let words = if round % 50 == 49 { 400 } else { rng.usize(1..14) };
        let word = |_| match rng.u8(..8) {
            0 | 1 => random::letters(rng),
            2 => random::small_string(rng),
            _ => rng.choice(WORDS.split('|').collect::<Vec<_>>()).unwrap_or_default().to_owned(),
        };
        let text = String::from_iter((0..words).map(word));
        let query =
            String::from_iter(text.chars().skip(rng.usize(..=text.chars().count())).take(rng.usize(1..6)));
        assert_finds(find, rules, &query, &text);
        find(&query, &text).len()
    };
    (0..count).map(search).sum()
}

/// What code that is written by hand gets wrong, and plain letters, between which a text can be cut.
const WORDS: &str = "İi̇I|ßss|ｶﾞｷ|  | |ΟΔΟΣ|Σ.|ﬁfi|e\u{301}|abcde|zyxwv|мирок|한국어|\u{1112}\u{1161}\u{11AB}|بَت|क्\u{200D}षि|ب\u{200C}ا|❤\u{FE0F}|\u{AD}|\n|ǿ|--";
