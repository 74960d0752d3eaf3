//! `Collator::with_specials_first`.

use stringprep_checks::assert_keys_agree;
use stringprep_collate::hooks::{Nfc, Numeric};
use stringprep_collate::{Collator, Precision, Table, key_levels, tables};
use stringprep_tablegen::collate::Compiler;

use crate::collate::assert_order;

#[test]
fn every_table_goes_word_by_word() {
    for name in tables::names() {
        let collator = Collator::new(tables::by_name(name).unwrap()).with_specials_first();
        for ascending in
            ["Jan < Jan Berg < Jan Weber < Jana Roth", "_old < 2024", "_old < notes", "co-op < coal < coop"]
        {
            assert_order(collator, ascending);
            assert_order(Collator::for_language(name).unwrap().with_specials_first(), ascending);
        }
    }
    assert_order(Collator::default().with_specials_first().with(Numeric), "v 9 < v 10 < v1");
    assert!(
        !Collator::default()
            .with_specials_first()
            .compare_at("a b", "ab", Precision::levels(1))
            .is_equivalent()
    );
}

#[test]
fn specials_have_their_order_at_the_last_level_and_nothing_else_moves() {
    for table in ["common", "draft", "da"].map(|name| tables::by_name(name).unwrap()) {
        let (plain, lifting) = (Collator::new(table), Collator::new(table).with_specials_first());
        let mut texts = Vec::from_iter(('\0'..'\u{2100}').map(String::from));
        let is_special = |text: &String| {
            key_levels(&plain.key(text)).map(<[u8]>::is_empty).take(4).eq([true, true, true, false])
        };
        let counts = |text: &String| is_special(text) || key_levels(&plain.key(text)).next() != Some(&[]);
        texts.retain(counts);
        // By the plain order, a special alone is less than any letter.
        let mut expected = texts.clone();
        plain.sort(&mut expected);
        lifting.sort(&mut texts);
        assert_eq!(texts, expected);
        let specials = Vec::from_iter(texts.iter().filter(|text| is_special(text)));
        assert!(specials.len() > 100);
        for pair in specials
            .windows(2)
            .filter(|pair| !plain.compare_at(pair[0], pair[1], Precision::levels(4)).is_equivalent())
        {
            assert!(lifting.compare(&format!("{}z", pair[0]), &format!("{}a", pair[1])).is_lt(), "{pair:?}");
        }
    }
}

/// A long list is sorted by prefixes, whose quick loop takes only the specials of ASCII.
#[test]
fn prefixes_keys_and_comparisons_agree() {
    let rng = &mut fastrand::Rng::with_seed(35);
    let pieces = [
        "a", "A", "ch", "aa", "é", " ", " ", "-", "_", "…", "’", "\u{301}", "0", "и", "\u{306}", "l·", "한",
        "\u{FE8D}", "\0",
    ];
    let mut texts = Vec::from_iter((0..600).map(|_| {
        let start = ["", "Jan van der Berg ", "a-b-c-d-e-f-"][rng.usize(..3)];
        String::from_iter(
            [start].into_iter().chain((0..rng.usize(..6)).map(|_| pieces[rng.usize(..pieces.len())])),
        )
    }));
    for name in ["common", "draft", "cs", "da", "fr-CA"] {
        let complete = tables::by_name(name).unwrap().with_missing_as_letters();
        for collator in [tables::by_name(name).unwrap(), &complete]
            .map(|table| Collator::new(table).with_specials_first())
        {
            collator.sort(&mut texts);
            assert!(texts.is_sorted_by_key(|text| collator.key(text)), "{name}");
            for pair in texts.windows(2).step_by(crate::step()) {
                assert_keys_agree(&collator, &pair[0], &pair[1]);
                assert_keys_agree(&collator.with(Nfc), &pair[0], &pair[1]);
            }
        }
    }
}

#[test]
fn a_special_comes_before_the_lowest_letter_of_any_table() {
    let source = "LC_COLLATE\ncollating-element <low-b> from \"_b\"\norder_start forward;forward,position\n<U0061>\n<U0062>\n<U002D> IGNORE;<U002D>\n<U005F> IGNORE;<U005F>\n<U003D> IGNORE;\"<U002D><U002D>\"\n<low-b> <U0061>;<U0061>\norder_end\nEND LC_COLLATE\n";
    let bytes = Compiler::new().compile_text("own", source).unwrap().to_bytes();
    let table = Table::from_bytes(&bytes).unwrap();
    let collator = Collator::new(&table).with_specials_first();
    assert_order(collator, "- < =a < -a < -b < a < a- < aa < b");

    // Enough for prefixes, where `=` has two weights and `_` starts a contraction.
    let text = |number: usize| {
        String::from_iter([1, 5, 25, 125].map(|unit| ["a", "b", "-", "=", "_"][number / unit % 5]))
    };
    let mut texts = Vec::from_iter((0..625).map(text));
    collator.sort(&mut texts);
    assert!(texts.is_sorted_by_key(|text| collator.key(text)));
}
