//! Names that people choose: their profiles, their clauses, look-alikes and advice.

use stringprep_checks::{BUILTINS, assert_look_alikes_agree};
use stringprep_core::profiles::*;
use stringprep_core::{ErrorKind, Mode, Prepared, PreparedBuf, Profile, lookalike, stringprep_profile};
use stringprep_reference::tables::from_hex;
use stringprep_reference::{builtin, names, random};
use unicode_normalization::UnicodeNormalization;

#[stringprep_profile(extends = OpaqueString, chars = 8..=64)]
struct Password;

#[stringprep_profile(extends = Saslprep, chars = ..=2, length = 3..)]
struct Short;

#[stringprep_profile(extends = Nickname, invisible = drop)]
struct EmojiNickname;

#[stringprep_profile(class = any, normalize = nfc, allow(script(Greek), category(Nd)), scripts = single)]
struct Greek;

fn advice<P: Profile>(text: &str) -> (&'static str, String) {
    let error = P::prepare(text).unwrap_err();
    (error.code(), error.advice().to_string())
}

#[test]
fn emoji_stay_and_what_cannot_be_seen_goes() {
    let scotland = "\u{1F3F4}\u{E0067}\u{E0062}\u{E0073}\u{E0063}\u{E0074}\u{E007F}";
    for name in ["Bob ❤\u{FE0F}", "👩\u{200D}💻", "1\u{FE0F}\u{20E3}", scotland, "می\u{200C}خواهم"]
    {
        assert!(DisplayName::is_prepared(name) && EmojiNickname::is_prepared(name), "{name}");
        assert!(!Nickname::is_prepared(name) || name.contains('\u{200C}'));
    }
    assert_eq!(DisplayName::prepare(" Bob\u{200B}").unwrap(), "Bob");
    assert_eq!(DisplayName::prepare("e\u{200D}\u{301} \u{FE0F} x").unwrap(), "é x");
    assert_eq!(DisplayName::prepare("\u{2800}").unwrap_err().kind(), ErrorKind::Empty);
}

#[test]
fn joiners_and_selectors_that_choose_a_shape_stay() {
    #[stringprep_profile(extends = UsernameCasePreserved, invisible = drop)]
    struct Identifier;
    let rows = include_str!("../data/faults/display-names.tsv").lines().filter(|row| !row.starts_with('#'));
    let names = Vec::from_iter(rows.map(|row| from_hex(row.split('\t').next().unwrap())));
    assert_eq!(names.len(), 6);
    for name in names {
        assert!(DisplayName::is_prepared(&name) && EmojiNickname::is_prepared(&name), "{name:?}");
        assert!(!Identifier::is_prepared(&name), "{name:?}");
    }
    // A joiner ends a run of marks.
    assert!(DisplayName::is_prepared(&format!("क{0}\u{200D}{0}", "\u{902}".repeat(4))));
}

/// The first `DisplayName` dropped those too, and what it made is stored.
#[test]
fn names_that_were_stored_without_them_are_still_prepared() {
    let rng = &mut fastrand::Rng::with_seed(7);
    let (mut accepted, mut different) = (0, 0);
    for text in (0..4000).map(|_| names::awkward_string(rng)) {
        let Ok(now) = DisplayName::prepare(&text) else { continue };
        let stored = names::drop_idle(&now, false);
        // The rest needed another round, or has a run of marks that was refused.
        if stored.nfc().eq(stored.chars()) && names::mark_too_many(&stored, 4).is_none() {
            assert!(DisplayName::is_prepared(&stored), "{stored:?}");
            (accepted, different) = (accepted + 1, different + usize::from(stored != now));
        }
    }
    assert!(accepted > 2000 && different > 100, "{accepted} {different}");
}

#[test]
fn case_is_folded_in_recent_text() {
    assert_eq!(Caseless::matches("Straße 🥨 Ꞵ", "STRASSE 🥨 ꞵ"), Ok(true));
    assert_eq!(Caseless::prepare("\u{378}").unwrap_err().kind(), ErrorKind::Unassigned);
    assert_eq!(Caseless::prepare_query("\u{378}\0").unwrap(), "\u{378}\0");
}

#[test]
fn one_person_gets_one_account() {
    for (key, spellings) in [
        ("ilker", &["İlker", "İLKER", "ILKER", "ılker"][..]),
        ("o'neil", &["O’Neil"]),
        ("علیرضا", &["علی\u{200C}رضا"]),
        ("admin", &["admi\u{307}n"]),
        ("ส\u{E4D}าล\u{E35}", &["ส\u{E33}ล\u{E35}"]),
        ("𠮷田", &[]),
    ] {
        assert!(AccountName::is_prepared(key), "{key}");
        spellings.iter().for_each(|name| assert_eq!(AccountName::prepare(name).unwrap(), key));
    }
    for name in ["é\u{301}", "j\u{307}", "İ\u{323}", "\u{903}क"] {
        let sentence = "An accent or mark is typed twice, or where it cannot be seen.";
        assert_eq!(advice::<AccountName>(name), ("context", sentence.to_owned()), "{name}");
    }
    assert_eq!(PreparedBuf::<AccountName, 5>::new("İLKER").unwrap(), "ilker");
}

#[test]
fn a_search_ignores_accents_and_spellings() {
    for (a, b) in [("Νίκος", "ΝΙΚΟΣ"), ("Łukasz", " lukasz"), ("Ǿ–й", "o-и"), ("שָׁלוֹם", "שלום")]
    {
        assert_eq!(SearchKey::matches(a, b), Ok(true), "{a}");
    }
    for (a, b) in [("が", "か"), ("कु", "क"), ("≠", "=")] {
        assert_eq!(SearchKey::matches(a, b), Ok(false), "{a}");
    }
}

#[test]
fn a_mixture_of_scripts_names_the_first_character_that_does_not_fit() {
    let error = UsernameRestricted::prepare("ＰАul").unwrap_err();
    assert_eq!((error.kind(), error.character(), error.offset()), (ErrorKind::Script, Some('а'), Some(3)));
    assert!(["abc東京たワー", "한글abc", "иван42"].into_iter().all(UsernameRestricted::is_prepared));
    assert!(Greek::is_prepared("ζωή٣") == Greek::is_prepared("ζωή3٣") && Greek::is_prepared("ζωή3"));
    assert_eq!(Greek::prepare("zωή").unwrap_err().kind(), ErrorKind::Prohibited);
}

#[test]
fn advice_is_one_plain_sentence() {
    for (got, expected) in [
        (advice::<UsernameCaseMapped>("bob "), ("prohibited", "Spaces are not allowed.")),
        (advice::<XmppLocalpart>("b@b"), ("prohibited", "“@” is not allowed.")),
        (advice::<Password>("🔑🔑"), ("too-short", "Use at least 8 characters.")),
        (advice::<Password>(&"🔑".repeat(65)), ("too-long", "Use at most 64 characters.")),
        (advice::<Password>("password\u{640}"), ("prohibited", "One of the characters is not allowed.")),
        (advice::<Short>("ab"), ("too-short", "This is too short.")),
        (advice::<Short>("abc"), ("too-long", "Use at most 2 characters.")),
        (advice::<DisplayName>(" "), ("empty", "Enter at least one visible character.")),
        (advice::<UsernameRestricted>("pаul"), ("script", "Letters of different alphabets cannot be mixed.")),
        (
            advice::<UsernameRestricted>("क1१"),
            ("script", "Digits of different writing systems cannot be mixed."),
        ),
        (
            advice::<Nickname>("a\u{202E}"),
            ("prohibited", "There is an invisible character, which is not allowed."),
        ),
        (
            advice::<DisplayName>(&"\u{316}".repeat(5)),
            ("context", "There are too many accents or marks on one letter."),
        ),
    ] {
        assert_eq!((got.0, got.1.as_str()), expected);
    }
    assert!(Password::is_prepared(&"🔑".repeat(64)));
}

#[test]
fn advice_shows_only_what_is_visible() {
    #[stringprep_profile(class = any, normalize = none, allow('a'))]
    struct OnlyA;
    let hidden = ["Cc", "Cf", "Co", "Cn", "Z", "M"].map(stringprep_reference::Set::Category);
    for c in ('\u{7F}'..'\u{3400}').chain('\u{FB00}'..'\u{10000}').chain('\u{E0000}'..'\u{E0200}') {
        let error = OnlyA::prepare_into(c.encode_utf8(&mut [0; 4]), Mode::Stored, &mut [0; 8]).unwrap_err();
        let is_hidden = hidden.iter().any(|set| set.contains(c))
            || "\u{115F}\u{1160}\u{2800}\u{3164}\u{FFA0}\u{FFFC}".contains(c);
        assert_eq!(error.advice().to_string().contains(c), !is_hidden, "{c:?}");
    }
}

#[test]
fn a_prepared_name_compares_with_text() {
    let name = Prepared::<Caseless>::new("ZOË").unwrap();
    assert_eq!([name == "zoë", name == *"zoë", "zoë" == name, name != "ZOË"], [true; 4]);
    assert_eq!(name.into_string(), "zoë");
}

#[test]
fn names_look_alike() {
    for (a, b) in
        [("Paul", "Pаul"), ("Iris", "Ιris"), ("admin", "АDMIN"), ("paypal", "PaypaI"), ("burn", "bum")]
    {
        assert!(lookalike::alike(a, b) && lookalike::alike(b, a), "{a}");
    }
    assert!(!lookalike::alike("paul", "pául") && !lookalike::alike("admin", "ᴀᴅᴍɪɴ"));
    assert_eq!(lookalike::UNICODE_VERSION, (18, 0, 0));
    for text in
        ["\u{FDFA}".repeat(5000), "\u{301}\u{316}\u{AD}".repeat(5000), "한".repeat(5000), String::new()]
    {
        assert_look_alikes_agree(&text);
    }
}

fn check_awkward_strings(count: usize) {
    let rng = &mut fastrand::Rng::with_seed(39);
    for (name, subject) in BUILTINS.iter().filter(|(name, _)| {
        ["caseless", "username-restricted", "display-name", "account-name", "search-key"].contains(name)
    }) {
        let reference = builtin::profile(name);
        (0..count).for_each(|_| subject.assert_agrees(&reference, &names::awkward_string(rng)));
    }
    for string in [names::awkward_string, random::string, random::long_string] {
        (0..count / 4).for_each(|_| assert_look_alikes_agree(&string(rng)));
    }
}

#[test]
fn awkward_strings_agree_with_the_reference() {
    check_awkward_strings(crate::share(2000));
}

#[test]
#[ignore = "an exhaustive sweep"]
fn every_code_point_looks_as_the_reference_says() {
    check_awkward_strings(20_000);
    crate::all_chars().for_each(|c| assert_look_alikes_agree(c.encode_utf8(&mut [0; 4])));
}

/// U+16121 is U+1611E twice.
#[test]
fn a_mark_can_hide_one_of_its_own_pieces() {
    #[stringprep_core::stringprep_profile(class = any, normalize = nfc, visible_marks)]
    struct Visible;
    assert!(Visible::is_prepared("\u{16100}\u{1611E}") && !Visible::is_prepared("\u{16100}\u{16121}"));
}
