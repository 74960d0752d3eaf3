//! PRECIS: the RFCs' examples, and what the reference cannot tell.

use std::borrow::Cow;

use stringprep_checks::BUILTINS;
use stringprep_core::ErrorKind::{self, *};
use stringprep_core::profiles::*;
use stringprep_core::{
    Category, Error, Mode, Prepared, Profile, max_output_len, max_output_len_utf16, precis,
    stringprep_profile,
};
use stringprep_reference::builtin;

#[track_caller]
fn assert_cases<P: Profile>(cases: &[(&str, Result<&str, ErrorKind>)]) {
    for &(input, expected) in cases {
        assert_eq!(P::prepare(input).as_deref().map_err(Error::kind), expected, "{input:?}");
    }
}

fn fault<T: std::fmt::Debug>(result: Result<T, Error>) -> (ErrorKind, Option<char>, Option<usize>) {
    let error = result.unwrap_err();
    (error.kind(), error.character(), error.offset())
}

#[test]
fn the_examples_of_rfc_8265() {
    let refused = [
        ("foo bar", Err(Prohibited)),
        ("", Err(Empty)),
        ("henry\u{2163}", Err(Prohibited)),
        ("♚", Err(Prohibited)),
    ];
    let same = ["juliet@example.com", "fussball", "fußball", "π", "σ", "ς"].map(|name| (name, Ok(name)));
    assert_cases::<UsernameCaseMapped>(&[&same[..], &refused, &[("Σ", Ok("σ"))]].concat());
    assert_cases::<UsernameCasePreserved>(&[&same[..], &refused, &[("Σ", Ok("Σ"))]].concat());
    let passwords = ["correct horse battery staple", "Correct Horse Battery Staple", "πßå", "Jack of ♦s"];
    assert_cases::<OpaqueString>(&passwords.map(|password| (password, Ok(password))));
    assert_cases::<OpaqueString>(&[
        ("foo\u{1680}bar", Ok("foo bar")),
        ("", Err(Empty)),
        ("my cat is a \tby", Err(Prohibited)),
    ]);
}

#[test]
fn the_examples_of_rfc_8266() {
    let names = ["Foo", "foo", "Foo Bar", "foo bar", "Σ", "σ", "ς", "ϔ", "∞", "Richard \u{2163}"];
    let keys = ["foo", "foo", "foo bar", "foo bar", "σ", "σ", "ς", "ϋ", "∞", "richard iv"];
    assert_eq!(names.map(|name| NicknameKey::prepare(name).unwrap()), keys);
    assert_cases::<Nickname>(&[
        ("  Richard \u{3000}\u{2163} ", Ok("Richard IV")),
        ("¨", Ok("\u{308}")),
        (" ", Err(Empty)),
    ]);
    assert_eq!(
        [Nickname::matches("Foo  Bar", "foo bar"), Nickname::matches("σ", "ς")],
        [Ok(true), Ok(false)]
    );
}

#[test]
fn the_examples_of_rfc_7622() {
    let same = ["juliet", "foo\\20bar", "fussball", "fußball", "π", "σ", "ς"].map(|name| (name, Ok(name)));
    let refused = ["\"juliet\"", "foo bar", "henry\u{2163}", "♚"].map(|name| (name, Err(Prohibited)));
    assert_cases::<XmppLocalpart>(&[&same[..], &refused, &[("Σ", Ok("σ")), ("", Err(Empty))]].concat());
    // By erratum 4560, the leading space is legal.
    assert_cases::<XmppResourcepart>(
        &["foo", "foo bar", "foo@bar", "♚", "b@example.net", " foo"].map(|name| (name, Ok(name))),
    );
    assert_cases::<XmppResourcepart>(&[("", Err(Empty))]);
}

#[test]
#[ignore = "an exhaustive sweep"]
fn every_assigned_character_between_neighbours() {
    for (name, subject) in
        BUILTINS.iter().filter(|(name, _)| matches!(*name, "username-case-mapped" | "nickname-key"))
    {
        let reference = builtin::profile(name);
        let is_plain = |c| matches!(c, '\u{3500}'..'\u{9F00}' | '\u{E100}'..'\u{F800}' | '\u{20100}'..'\u{2F800}' | '\u{30100}'..'\u{E0000}' | '\u{F0000}'..);
        for c in crate::all_chars().filter(|&c| !is_plain(c) && Nickname::category(c) != Category::U) {
            for text in [
                format!("א{c}"),
                format!("{c}Σ"),
                format!("aΣ{c}"),
                format!("ب{c}\u{200C}{c}ب"),
                format!("\u{375}{c}\u{5F3}"),
                format!("・{c}\u{323}"),
            ] {
                _ = subject.assert_results(&reference, &text, Mode::Stored);
            }
        }
    }
}

#[test]
fn a_fault_is_traced_to_the_input() {
    assert_eq!(fault(UsernameCaseMapped::prepare("ＡＢ·l")), (Context, Some('·'), Some(6)));
    assert_eq!(fault(UsernameCaseMapped::prepare("אＡ")), (Bidi, Some('a'), Some(2)));
    assert_eq!(fault(Nickname::prepare("  ㎏  \u{200D}")), (Context, Some('\u{200D}'), Some(7)));
    assert_eq!(fault(NicknameKey::prepare(" 𝐀𝐁 \u{7}")), (Prohibited, Some('\u{7}'), Some(10)));
    assert_eq!(
        XmppLocalpart::prepare(&"a".repeat(1024)).unwrap_err().to_string(),
        "the prepared string must have 1 to 1023 bytes"
    );
    assert_eq!(
        Nickname::prepare("\u{378}").unwrap_err().to_string(),
        "unassigned code point U+0378 (Unicode 18) at byte 0"
    );
    assert_eq!(
        OpaqueString::prepare("a·").unwrap_err().to_string(),
        "contextual rule broken by character at byte 1"
    );
    assert_eq!(format!("{:?}", Prepared::<OpaqueString>::new("hunter2").unwrap()), "Prepared(<secret>)");
}

#[test]
fn length_counts_utf8_and_caps_the_buffer() {
    assert_eq!(
        [max_output_len::<XmppLocalpart>(5000), max_output_len_utf16::<XmppLocalpart>(5000)],
        [1023; 2]
    );
    for (count, expected) in [(341, Ok(1023)), (342, Err(Length))] {
        let text = "一".repeat(count);
        assert_eq!(
            XmppLocalpart::prepare_into(&text, Mode::Stored, &mut [0; 1023])
                .map(str::len)
                .map_err(|error| error.kind()),
            expected
        );
        let units: Vec<u16> = text.encode_utf16().collect();
        assert_eq!(
            XmppLocalpart::prepare_utf16(&units, Mode::Stored)
                .map(|units| units.len() * 3)
                .map_err(|error| error.kind()),
            expected
        );
    }
    assert_eq!(XmppLocalpart::prepare(&"Ａ".repeat(1023)).unwrap().len(), 1023);
    assert_eq!(
        fault(XmppLocalpart::prepare_into(&("a".repeat(2000) + "·"), Mode::Stored, &mut [0; 8])).0,
        Context
    );
}

#[test]
fn categories_are_those_of_unicode_18() {
    assert_eq!(precis::UNICODE_VERSION, (18, 0, 0));
    let expected = [Category::AO, Category::MN, Category::D, Category::U, Category::AO, Category::D];
    assert_eq!(
        ['\u{221}', 'A', '🤔', '\u{378}', '\u{16D68}', '\u{FFFF}'].map(UsernameCaseMapped::category),
        expected
    );
    assert_eq!([Nickname::category('🤔'), NicknameKey::category('A')], [Category::AO, Category::MN]);
}

#[test]
fn a_user_name_has_parts() {
    let prepare = precis::username::<UsernameCaseMapped>;
    assert_eq!(prepare("ΟΔΟΣ  משה Ｋ").unwrap(), "οδος  משה k");
    assert!(matches!(prepare("moshe משה"), Ok(Cow::Borrowed(_))));
    let faults = [" a", "a ", " ", "A b♚", ""].map(|name| fault(prepare(name)));
    let space = |at| (Prohibited, Some(' '), Some(at));
    assert_eq!(faults, [space(0), space(1), space(0), (Prohibited, Some('♚'), Some(3)), (Empty, None, None)]);
}

#[stringprep_profile(class = freeform, map('a'..='d' => 'b'..='e', 'x' => 'y', 'y' => 'x', 'é' => 'E'), normalize = nfc)]
#[allow(deprecated, reason = "some of its rules are meant never to settle")]
struct Restless;

#[stringprep_profile(extends = Nickname, prohibit('@'))]
struct ChatName;

#[test]
fn rules_repeat_until_the_text_settles() {
    assert_cases::<Restless>(&[("b", Ok("e")), ("d\u{301}", Ok("E")), ("a", Err(Prohibited))]);
    assert_eq!(
        Restless::prepare("e\u{301}x").unwrap_err().to_string(),
        "prohibited character U+0079 (the text never settles) at byte 3"
    );
}

#[test]
fn an_extension_of_nickname_compares_as_that_does() {
    assert_eq!(ChatName::matches("Zoë", " ZOË"), Ok(true));
    assert_eq!(fault(ChatName::matches("a", "@")).0, Prohibited);
}
