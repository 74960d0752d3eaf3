//! Profiles that are an author's own types, and what their errors tell a form.

#![deny(warnings, clippy::pedantic)]

use std::collections::{BTreeSet, HashSet};

use serde::{Deserialize, Serialize};
use stringprep_core::profiles::{Caseless, OpaqueString, Uts46};
use stringprep_core::{AnyProfile, AsTyped, Error, Mode, Prepared, PreparedBuf, Profile, stringprep_profile};

#[stringprep_profile(extends = UsernameCaseMapped, chars = 2..=30, extendable)]
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Handle(Prepared<Self>);

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[stringprep_profile(extends = self::Handle, prohibit('.'))]
struct Short(PreparedBuf<Short, 4>);

#[stringprep_profile(extends = Caseless, prohibit('/'))]
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
struct Title(stringprep_core::AsTyped<Self>);

#[stringprep_profile(extends = OpaqueString)]
#[derive(Debug)]
struct Password(Prepared<Self>);

#[test]
fn a_type_acts_as_its_text() {
    let handle: Handle = "ＺOË".parse().unwrap();
    assert_eq!(
        (handle.as_str(), handle.as_ref(), handle.len(), format!("{handle:>4}")),
        ("zoë", "zoë", 4, " zoë".to_owned())
    );
    assert!(HashSet::from([handle.clone()]).contains("zoë") && Handle::try_from("Zoë") == Ok(handle.clone()));
    assert_eq!(serde_json::to_string(&handle).unwrap(), r#""zoë""#);
    assert_eq!(serde_json::from_str::<Handle>(r#""ZOË""#).unwrap(), handle);
    assert!(serde_json::from_str::<Handle>(r#""z""#).is_err() && Handle::is_prepared("zoë"));
    assert_eq!(AnyProfile::of::<Handle>().prepare("AB", Mode::Stored).unwrap(), "ab");

    assert!(BTreeSet::from([Short::new("AB").unwrap()]).contains("ab"));
    assert_eq!(
        ["a", "a.b", "abcde"].map(|text| Short::new(text).unwrap_err().clause()),
        ["chars", "prohibit", "buffer"]
    );
}

#[test]
fn as_typed_keeps_the_spelling_and_compares_by_the_key() {
    let [typed, other, plain] = ["Straße", "STRASSE", "strasse"].map(|text| Title::new(text).unwrap());
    assert_eq!((typed.as_str(), other.to_string(), &*plain), ("Straße", "STRASSE".to_owned(), "strasse"));
    assert_eq!(HashSet::from([typed.clone(), other, plain]).len(), 1);
    assert!(Title::new("a").unwrap() < Title::new("B").unwrap() && typed.0.key() == "strasse");
    assert_eq!(serde_json::to_string(&typed).unwrap(), r#""Straße""#);
    assert_eq!(serde_json::from_str::<Title>(r#""Ab""#).unwrap().as_str(), "Ab");
    assert!(serde_json::from_str::<Title>(r#""a/b""#).is_err());

    let streets = BTreeSet::from([AsTyped::<Caseless>::new("Straße").unwrap()]);
    assert_eq!(streets.get(&Prepared::new("STRASSE").unwrap()).map(AsTyped::as_str), Some("Straße"));
}

#[test]
fn a_secret_type_hides_its_text_from_debug() {
    assert_eq!(format!("{:?}", Password::new("hunter2").unwrap()), "Password(Prepared(<secret>))");
    assert_eq!(format!("{:?}", AsTyped::<OpaqueString>::new("hunter\u{A0}2").unwrap()), "AsTyped(<secret>)");
    assert_eq!(format!("{:?}", Title::new("Ab").unwrap()), r#"Title(AsTyped("Ab"))"#);
}

#[test]
fn an_error_names_its_clause_and_its_limit() {
    #[stringprep_profile(
        class = identifier, normalize = nfc, prohibit('!'), level = 2, allow(category(L, M, Nd, Cf), ".·"), first(category(L)),
        last(category(L, M)), apart('.'), bidi, marks = ..=1, scripts = single, length = 2..=9, chars = 3..=6, visible_marks,
    )]
    struct Strict;
    let parts = |error: Error| (error.clause(), error.limit());
    for (text, clause, limit) in [
        ("a b", "class", None),
        ("a·b", "class", None),
        ("a!", "prohibit", None),
        ("q\u{301}", "level", None),
        ("a-b", "allow", None),
        ("a\u{378}", "unassigned", None),
        ("ก\u{E34}\u{E48}", "marks", Some(1)),
        ("\u{E34}", "visible_marks", None),
        ("1a", "first", None),
        ("a..b", "apart", None),
        ("a1", "last", None),
        ("aא", "bidi", None),
        ("aя", "scripts", None),
        ("", "length", Some(2)),
        ("a", "length", Some(2)),
        ("яяяяя", "length", Some(9)),
        ("ab", "chars", Some(3)),
        ("abcdefg", "chars", Some(6)),
    ] {
        assert_eq!(parts(Strict::prepare(text).unwrap_err()), (clause, limit), "{text:?}");
        let units: Vec<u16> = text.encode_utf16().collect();
        assert_eq!(
            parts(Strict::prepare_utf16(&units, Mode::Stored).unwrap_err()),
            (clause, limit),
            "{text:?}"
        );
    }
    assert_eq!(parts(Strict::prepare_bytes(b"\xFF", Mode::Stored).unwrap_err()), ("encoding", None));
    assert_eq!(parts(Uts46::prepare("a.-b").unwrap_err()), ("syntax", None));
    assert_eq!(parts(Uts46::prepare(&"a.".repeat(200)).unwrap_err()), ("length", None));
}
