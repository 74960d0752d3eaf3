//! What an error says, and what a secret profile's error does not.

use stringprep_core::profiles::*;
use stringprep_core::{Error, ErrorKind, Mode, Profile, nameprep, nodeprep, saslprep, x520prep};

fn parts<T: std::fmt::Debug>(result: Result<T, Error>) -> (ErrorKind, Option<char>, Option<usize>) {
    let error = result.unwrap_err();
    (error.kind(), error.character(), error.offset())
}

#[test]
fn the_offset_is_in_the_input_and_the_character_in_the_output() {
    use ErrorKind::{Bidi, Prohibited, Unassigned};
    assert_eq!(parts(nodeprep("\u{AD}ß\u{2168}＠")), (Prohibited, Some('@'), Some(7)));
    assert_eq!(parts(nodeprep("ab℀")), (Prohibited, Some('/'), Some(2)));
    assert_eq!(parts(nodeprep("é\u{221}@")), (Unassigned, Some('\u{221}'), Some(2)));
    assert_eq!(parts(nameprep("אבCד")), (Bidi, Some('c'), Some(4)));
    assert_eq!(parts(nameprep("\u{AD}1א")), (Bidi, Some('1'), Some(2)));
    assert_eq!(parts(nameprep("א12\u{AD}")), (Bidi, Some('2'), Some(3)));
    assert_eq!(parts(nameprep("aא\u{E000}")), (Prohibited, Some('\u{E000}'), Some(3)));
    assert_eq!(parts(x520prep("\u{AD}\u{301}a", false)), (Prohibited, Some('\u{301}'), Some(2)));
    assert_eq!(parts(x520prep("\u{AD}", true)), (ErrorKind::Empty, None, None));
    assert_eq!(
        parts(Nameprep::prepare_bytes(b"\x07ab\xED\xA0\x80", Mode::Stored)),
        (ErrorKind::Encoding, None, Some(3))
    );
}

#[test]
fn a_late_fault_in_a_long_text_is_still_the_first_of_the_output() {
    use ErrorKind::{Bidi, Prohibited, Unassigned};
    let long = "㌀".repeat(100);
    assert_eq!(parts(nameprep(&format!("א{long}😀\u{E000}"))), (Unassigned, Some('😀'), Some(302)));
    assert_eq!(
        parts(Nameprep::prepare_query(&format!("{long}😀\u{E000}"))),
        (Prohibited, Some('\u{E000}'), Some(304))
    );
    assert_eq!(parts(nodeprep(&format!("{long}℀😀"))), (Prohibited, Some('/'), Some(300)));
    assert_eq!(parts(nodeprep(&format!("{long}<\u{338}😀"))), (Unassigned, Some('😀'), Some(303)));

    // The mark of the lower class comes out first.
    let marks = "\u{301}".repeat(100);
    assert_eq!(
        parts(nameprep(&format!("א{marks}\u{1D16D}\u{1D165}א"))),
        (Bidi, Some('\u{1D165}'), Some(206))
    );
    assert_eq!(parts(nameprep(&format!("א{marks}\u{316}"))), (Bidi, Some('\u{301}'), Some(200)));
}

#[test]
fn messages_name_the_character_its_table_and_the_place() {
    let cases = [
        (nodeprep("a b"), "prohibited character U+0020 (table C.1.1) at byte 1"),
        (nodeprep("a@b"), "prohibited character U+0040 (the profile's own table) at byte 1"),
        (nameprep("\u{10FFFF}"), "prohibited character U+10FFFF (table C.4) at byte 0"),
        (nameprep("é😀"), "unassigned code point U+1F600 (table A.1) at byte 2"),
        (
            nameprep("אb"),
            "bidirectional rule broken by character U+0062 (table D.2, in right-to-left text) at byte 2",
        ),
        (Nameprep::prepare_bytes(b"a\xFF", Mode::Stored), "ill-formed UTF-8 at byte 1"),
        (Postgres::prepare("\u{AD}"), "the prepared string is empty"),
    ];
    for (result, message) in cases {
        assert_eq!(result.unwrap_err().to_string(), message);
    }
    let wide = Nameprep::prepare_utf16(&[0xE9, 0xE000], Mode::Stored).unwrap_err();
    assert_eq!(wide.to_string(), "prohibited character U+E000 (table C.3) at code unit 1");
}

#[test]
fn a_secret_error_prints_the_same_whatever_the_character() {
    for prepare in [saslprep, Postgres::prepare] {
        for pair in [["ab\u{7}", "xy\u{E000}"], ["ab\u{221}", "xy😀"], ["אa", "בz"]] {
            let [first, second] = pair.map(|text| prepare(text).unwrap_err());
            assert_ne!(first.character(), second.character());
            assert_eq!(format!("{first} {first:?} {first:#?}"), format!("{second} {second:?} {second:#?}"));
        }
    }
    assert!(format!("{:?}", nodeprep("\u{7}")).contains("U+0007"));
}
