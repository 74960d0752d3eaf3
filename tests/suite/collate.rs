//! The built-in orderings, their keys and their hooks.

use std::cmp::Ordering::Less;

use proptest::prelude::*;
use stringprep_checks::assert_keys_agree;
use stringprep_collate::hooks::{Hook, Numeric, Prepare};
use stringprep_collate::tables::*;
use stringprep_collate::{Collator, Comparison, Precision, Table, key_levels};
use stringprep_core::profiles::Nodeprep;
use stringprep_tablegen::collate::Compiler;

/// `ascending` is the words with ` < ` between them.
pub fn assert_order(collator: Collator<'_, impl Hook>, ascending: &str) {
    let expected: Vec<&str> = ascending.split(" < ").collect();
    let mut words: Vec<&str> = expected.iter().rev().copied().collect();
    collator.sort(&mut words);
    assert_eq!(words, expected);
    expected.windows(2).for_each(|pair| assert_keys_agree(&collator, pair[0], pair[1]));
}

#[test]
fn the_examples_of_the_draft() {
    for ascending in ["cote < côte < coté < côté", "coop < co-op < coop-", "august < August"] {
        assert_order(Collator::of::<Draft>(), ascending);
    }
    assert_order(Collator::of::<TraditionalSpanish>(), "cuneo < cúneo < chapeo < nodo < ñaco");
    assert_order(Collator::of::<Danish>(), "Alzheimer < czar < cæsium < cølibat < Aalborg < Århus");
    for collator in [Collator::of::<Draft>(), Collator::default()] {
        assert_eq!(collator.compare_at("alpha", "ALPHA", Precision::levels(2)), Comparison::Equivalent(Less));
        assert_eq!(collator.compare_at("alpha", "ALPHA", Precision::levels(3)), Comparison::Different(Less));
        assert_eq!(collator.compare_at("alpha", "alpha", Precision::levels(1)), Comparison::Equal);
    }
}

#[test]
fn each_table_has_its_own_habits() {
    assert_order(Collator::default(), "co-op < coop < coop- < cote < coté < côte < côté");
    assert_order(Collator::of::<CanadianFrench>(), "Cote < cote < côte < coté < côté");
    assert_order(Collator::of::<Swedish>(), "aa < z < å < ä < ö");
    assert_order(
        Collator::of::<TraditionalSpanish>(),
        "luz < llama < LLAMA < mano < nube < n\u{303}aco < ñu",
    );
    // Presentation forms are stored in visual order, so their script reads the first level backward.
    assert_order(Collator::of::<Draft>(), "\u{FE8F}\u{FE8D} < \u{FE8D}\u{FE8F}");
}

#[test]
fn a_character_that_the_table_lacks_is_a_special() {
    for collator in [Collator::of::<Draft>(), Collator::default(), Collator::of::<Danish>()] {
        assert!(collator.compare_at("a\u{E000}b", "ab", Precision::levels(3)).is_equivalent());
        assert_eq!(
            collator.compare_at("a\u{E000}b", "a\u{E001}b", Precision::levels(4)),
            Comparison::Different(Less)
        );
    }
    assert_order(Collator::of::<Draft>(), "ab < 한ab < a한b < a-b < ab한");
}

#[test]
fn strings_that_no_level_tells_apart_still_differ() {
    let compare = |precision| Collator::default().compare_at("и\u{306}", "й", precision);
    assert_eq!(
        [Precision::levels(7), Precision::EXACT].map(compare),
        [Comparison::Equivalent(Less), Comparison::Different(Less)]
    );
}

#[test]
fn a_key_has_a_field_for_each_level() {
    let [a, b] = ["co-té", "Cote\0"].map(|text| Collator::default().key(text));
    let same: Vec<bool> = key_levels(&a).zip(key_levels(&b)).map(|(a, b)| a == b).collect();
    assert_eq!(same, [true, false, false, false, true, false]);
}

#[test]
fn digit_runs_of_any_length_are_in_numeric_order() {
    let numbers = [8, 9, 10, 11, 100].map(|zeros| format!("v1{}", "0".repeat(zeros))).join(" < ");
    assert_order(
        Collator::default().with(Numeric),
        &format!("v < v0 < v1.2 < v1.10 < v02 < v2 < v2a < v10 < v99999999 < {numbers} < w"),
    );
}

/// Puts longer texts first among those that the table cannot tell apart.
#[derive(Clone, Copy)]
struct LongerFirst;

impl Hook for LongerFirst {
    fn after(&self, text: &str) -> impl Iterator<Item = u8> {
        [3u8.saturating_sub(text.len() as u8)].into_iter()
    }
}

#[test]
fn hooks_run_before_and_after_the_table() {
    let collator = Collator::default().with(Prepare::<Nodeprep>::new()).with(Numeric).with(LongerFirst);
    assert_order(collator, "002 < 02 < 2 < １０ < A < a < a b");
    assert_eq!(
        [4, 5].map(|levels| collator.compare_at("02", "2", Precision::levels(levels)).is_equivalent()),
        [true, false]
    );
}

/// Short strings with much in common, so that the later levels often decide.
fn related_strings() -> impl Strategy<Value = Vec<String>> {
    let pool = "aAåáæcChlL·eéèœ-' 019\u{301}\u{306}иИйαάאب\u{FE8D}\u{FE8F}\u{FEFB}เก\u{F71}\u{F72}\u{FB2}\u{F80}日한😀\0\u{10FFFF}";
    prop::sample::subsequence(Vec::from_iter(pool.chars()), 2..6).prop_flat_map(|few| {
        let text = |longest| {
            prop::collection::vec(prop::sample::select(few.clone()), 0..longest).prop_map(String::from_iter)
        };
        (text(10), prop::collection::vec(text(6), 3))
            .prop_map(|(start, ends)| ends.iter().map(|end| format!("{start}{end}")).collect())
    })
}

#[test]
fn random_strings_are_in_a_total_order_that_keys_agree_with() {
    check_total_order(crate::share(1000));
}

#[test]
#[ignore = "an exhaustive sweep"]
fn many_random_strings_are_in_a_total_order() {
    check_total_order(6000);
}

fn check_total_order(count: u32) {
    proptest!(crate::seeded(count), |(mut strings in related_strings())| {
        for collator in names().map(|name| Collator::new(by_name(name).unwrap())) {
            collator.sort(&mut strings);
            for (a, b) in [(0, 1), (1, 2), (0, 2)].map(|(a, b)| (&strings[a], &strings[b])) {
                assert!(collator.compare(a, b).is_le());
                assert_keys_agree(&collator, a, b);
            }
            assert_keys_agree(&collator.with_specials_first(), &strings[0], &strings[1]);
        }
        assert_keys_agree(&Collator::of::<Danish>().with(Numeric).with(LongerFirst), &strings[0], &strings[1]);
    });
}

#[test]
#[ignore = "an exhaustive sweep"]
fn an_overlay_makes_the_keys_of_the_whole_table() {
    let sources =
        [("fr-CA", "fr_CA"), ("es-traditional", "es_traditional"), ("da", "da_DK"), ("sv", "sv_SE")];
    for (name, source) in sources {
        let bytes = Compiler::new()
            .compile(format!("{}/../rfc-data/iso14651/{source}", env!("CARGO_MANIFEST_DIR")))
            .unwrap()
            .to_bytes();
        let (whole, overlay) = (Table::from_bytes(&bytes).unwrap(), by_name(name).unwrap());
        assert_eq!(whole.fingerprint(), overlay.fingerprint());
        for text in ('\0'..'\u{30000}')
            .map(String::from)
            .chain(["Aal·ch", "เกй", "n\u{303}и\u{306}"].map(String::from))
        {
            assert_eq!(
                Collator::new(&whole).key(&text),
                Collator::new(overlay).key(&text),
                "{name}: {text:?}"
            );
        }
    }
}

#[test]
fn damaged_tables_are_refused_or_harmless() {
    let bytes = include_bytes!("../data/stored-v1.bin");
    let refusal = |bytes: &[u8]| Table::from_bytes(bytes).unwrap_err().to_string();
    assert!(refusal(&bytes[..bytes.len() - 1]).contains("cut short"));
    assert!(refusal(&[&bytes[..8], &[2], &bytes[9..]].concat()).contains("later release"));
    let mut opened = 0;
    for (at, change) in (0..bytes.len()).flat_map(|at| [(at, 0xFF), (at, 0x02)]) {
        let mut damaged = bytes.to_vec();
        damaged[at] ^= change;
        let Ok(table) = Table::from_bytes(&damaged) else { continue };
        let collator = Collator::new(&table);
        assert!(collator.compare("chaé-日c", "chéa-日c").is_ne() && !collator.key("chaé-日c").is_empty());
        opened += 1;
    }
    assert!(opened > bytes.len());
}
