//! The repertoires and implementation levels of ISO/IEC 10646.

use stringprep_core::ucs::{self, Block, Collection, Level};
use stringprep_core::{Mode, Profile, stringprep_profile, tables};
use stringprep_reference::tables::ldap_marks;

fn members(number: u16) -> Vec<char> {
    Collection::get(number).unwrap().ranges().flatten().collect()
}

#[test]
fn the_fixed_collections_have_the_sizes_of_unicode_2_and_3() {
    assert_eq!([301, 302].map(|number| members(number).len()), [45_285, 55_594]);
    let newer = Collection::get(302).unwrap();
    assert!(newer.is_fixed() && members(301).iter().all(|&c| newer.contains(c)));
    assert!(members(302).iter().all(|&c| !tables::A1.contains(c)));
}

#[test]
#[ignore = "an exhaustive sweep"]
fn a_collection_contains_its_ranges_and_nothing_else() {
    assert_eq!(Collection::all().count(), 105);
    for collection in Collection::all() {
        assert!(
            crate::all_chars().filter(|&c| collection.contains(c)).eq(collection.ranges().flatten()),
            "{}",
            collection.name()
        );
    }
    assert_eq!(
        String::from_iter(members(250)),
        "\u{200B}\u{200C}\u{200D}\u{200E}\u{200F}\u{2028}\u{2029}\u{202A}\u{202B}\u{202C}\u{202D}\u{202E}\u{FEFF}"
    );
    assert_eq!((members(400).len(), members(500).len()), (0x2_0000, 0));
}

#[test]
fn withdrawn_numbers_say_so() {
    for number in [57, 58, 59, 299] {
        assert!(Collection::get(number).unwrap_err().to_string().contains("withdrawn"));
    }
    assert_eq!(Collection::get(92).unwrap_err().to_string(), "collection 92 is not in ISO/IEC 10646-1:2000");
}

#[test]
fn the_combining_characters_are_unicodes_but_for_the_listed_exceptions() {
    let combining = Collection::get(270).unwrap();
    let differing = members(302)
        .into_iter()
        .filter(|&c| combining.contains(c) != (ldap_marks().contains(c) || c == '\u{5BD}'));
    assert_eq!(String::from_iter(differing), "\u{6DD}\u{B83}\u{180B}\u{180C}\u{180D}");
    assert_eq!(members(271).into_iter().filter(|&c| !combining.contains(c)).collect::<Vec<_>>(), members(29));
}

#[test]
fn blocks_cover_the_second_edition() {
    assert_eq!(
        members(302).into_iter().filter(|&c| Block::of(c).is_none()).collect::<Vec<_>>(),
        ['\u{FEFF}']
    );
    assert_eq!(
        Block::of('ÿ').map(|block| (block.name(), block.range())),
        Some(("LATIN-1 SUPPLEMENT", '\u{A0}'..='ÿ'))
    );
    assert_eq!(['\0', '\u{500}', '\u{10300}'].map(Block::of), [None; 3]);
}

#[stringprep_profile(normalize = none, level = 1)]
struct Level1;

#[stringprep_profile(normalize = none, level = 2)]
struct Level2;

#[stringprep_profile(
    map(B2),
    normalize = nfkc,
    prohibit(collection(47)),
    allow(collection(1), collection("Basic Greek"), collection(MISCELLANEOUS_SYMBOLS), '‐'),
    level = 1,
)]
struct Label;

#[test]
fn a_level_prohibits_what_needs_a_higher_one() {
    assert_eq!(
        ["", "é", "कि", "e\u{301}", "\u{1100}"].map(ucs::level),
        [Level::One, Level::One, Level::Two, Level::Three, Level::Three]
    );
    for text in ('\0'..='\u{FFFF}').map(String::from) {
        let accepted = [Level1::prepare_query(&text).is_ok(), Level2::prepare_query(&text).is_ok()];
        assert_eq!(accepted, [ucs::level(&text) == Level::One, ucs::level(&text) <= Level::Two], "{text:?}");
    }
}

#[test]
fn a_refusal_names_the_rule() {
    assert_eq!(Label::prepare_into("Α\u{301}λφα‐1", Mode::Stored, &mut [0; 32]), Ok("άλφα‐1"));
    let cases = [
        ("☃", "prohibited character U+2603 (collection 47 MISCELLANEOUS SYMBOLS) at byte 0"),
        ("x\u{301}", "prohibited character U+0301 (implementation level 1) at byte 1"),
        ("aя", "prohibited character U+044F (not in the allow list) at byte 1"),
    ];
    for (text, message) in cases {
        assert_eq!(Label::prepare(text).unwrap_err().to_string(), message);
    }
}
