//! The operations around preparation.

use std::borrow::Cow;
use std::collections::{BTreeSet, HashMap};

use stringprep_core::profiles::*;
use stringprep_core::*;

#[test]
fn matching_prepares_each_side_in_its_own_mode() {
    assert_eq!(Nodeprep::matches("Straße", "STRASSE"), Ok(true));
    assert_eq!(Nodeprep::matches("a", "😀"), Ok(false));
    assert_eq!(Nodeprep::matches("😀", "😀").unwrap_err().kind(), ErrorKind::Unassigned);
}

#[test]
#[ignore = "an exhaustive sweep"]
fn a_category_tells_what_happens_to_the_character_alone() {
    fn check<P: Profile>() {
        for c in crate::all_chars() {
            let text = c.to_string();
            let expected = match P::prepare(&text) {
                Ok(Cow::Borrowed(_)) => Category::AO,
                Err(error) if error.kind() == ErrorKind::Unassigned => Category::U,
                Err(error) if error.character() == Some(c) => Category::D,
                _ => Category::MN,
            };
            assert_eq!(P::category(c), expected, "{c:?}");
        }
    }
    check::<Nodeprep>();
    check::<Saslprep>();
    check::<Nfs4CsFolded>();
    assert_eq!(
        ['\u{340}', '\u{A0}', 'Ⅸ', 'a'].map(Postgres::category),
        [Category::D, Category::MN, Category::MN, Category::AO]
    );
}

#[test]
fn the_worst_case_size_is_reached_and_not_passed() {
    let text = "\u{FDFA}".repeat(5);
    let mut buffer = [0; max_output_len::<Saslprep>(15)];
    assert_eq!(Saslprep::prepare_into(&text, Mode::Stored, &mut buffer).unwrap().len(), 165);
    assert_eq!(buffer.len(), 165);
    assert_eq!(LdapCaseExact::prepare(&text).unwrap().len(), max_output_len::<LdapCaseExact>(15));
    assert_eq!((max_output_len::<Trace>(7), max_output_len::<Saslprep>(usize::MAX)), (7, usize::MAX));
}

#[test]
fn appending_keeps_what_was_there() {
    let mut text = "é/".to_owned();
    Nodeprep::prepare_append("\u{301}Ab", Mode::Stored, &mut text).unwrap();
    Nameprep::prepare_append("㌀㌀㌀㌀", Mode::Stored, &mut text).unwrap();
    LdapCaseIgnore::prepare_append("X", Mode::Stored, &mut text).unwrap();
    assert_eq!(Nodeprep::prepare_append("Ab@", Mode::Stored, &mut text).unwrap_err().offset(), Some(2));
    assert_eq!(text, "é/\u{301}abアパートアパートアパートアパート x ");
}

#[test]
fn domain_names_are_prepared_label_by_label() {
    let prepare = |name| nameprep_domain(name, Mode::Stored);
    assert_eq!(prepare("WWW．שלום｡Com.").unwrap(), "www.שלום.com.");
    assert!(matches!(prepare("שלום.com"), Ok(Cow::Borrowed(_))));
    assert_eq!(prepare("ok。אa").unwrap_err().offset(), Some(7));
    let error = prepare("a.b\u{2488}c").unwrap_err();
    assert_eq!(
        (error.kind(), error.character(), error.offset()),
        (ErrorKind::Prohibited, Some('.'), Some(3))
    );
    assert_eq!(nameprep_domain("😀.Com", Mode::Query).unwrap(), "😀.com");
}

#[test]
fn nfs4_names_are_prepared_part_by_part() {
    let prepare = |name| nfs4_principal(name, Mode::Stored);
    for (name, expected) in
        [("משה@שלום.COM", "משה@שלום.com"), ("A@B@C", "A@B@c"), ("OWNER@", "OWNER@"), ("Ⅸ", "IX"), ("", "")]
    {
        assert_eq!(prepare(name).unwrap(), expected);
    }
    assert_eq!(
        ["root＠x", "a@b＠c", "a@b.\u{E000}"].map(|name| prepare(name).unwrap_err().offset()),
        [Some(4), Some(3), Some(4)]
    );
}

#[test]
fn a_part_that_preparation_empties_is_refused() {
    let domains =
        ["\u{AD}.com", "a.\u{200B}\u{AD}.com", "\u{AD}"].map(|name| nameprep_domain(name, Mode::Stored));
    let principals = ["\u{AD}@x", "a@\u{AD}", "a@b.\u{AD}"].map(|name| nfs4_principal(name, Mode::Query));
    for result in domains.into_iter().chain(principals) {
        assert_eq!(result.unwrap_err().kind(), ErrorKind::Empty);
    }
    assert_eq!(
        [nameprep_domain(".A..", Mode::Stored).unwrap(), nfs4_principal("@X", Mode::Stored).unwrap()],
        [".a..", "@x"]
    );
}

#[test]
fn a_postgres_password_falls_back_to_its_bytes() {
    for raw in
        [&b"\xFF\xC2\xA0"[..], "\u{AD}".as_bytes(), "\u{A0}\u{7}".as_bytes(), "\u{A0}😀".as_bytes(), b""]
    {
        assert!(matches!(postgres::password(raw), Cow::Borrowed(same) if same == raw));
    }
    assert_eq!(*postgres::password("\u{FB1D}".as_bytes()), *"\u{5D9}\u{5B4}".as_bytes());
}

#[test]
fn x520_keeps_spaces_and_folds_on_request() {
    assert_eq!(
        [false, true].map(|fold| x520prep(" A\u{AD}\t\u{2168} ", fold).unwrap()),
        [" A IX ", " a ix "]
    );
}

#[test]
fn a_prepared_string_acts_as_its_text() {
    let name = Prepared::<Nodeprep>::try_from("Straße").unwrap();
    assert_eq!(format!("{name:>8} {name:?} {}", name.len()), r#" strasse Prepared("strasse") 7"#);
    assert_eq!(HashMap::from([(name.clone(), 1)]).get("strasse"), Some(&1));
    let sorted: BTreeSet<Prepared<Nodeprep>> =
        ["b", "A", "B"].into_iter().map(|text| text.parse().unwrap()).collect();
    assert_eq!(sorted.into_iter().map(String::from).collect::<Vec<_>>(), ["a", "b"]);
    assert!(Prepared::<Nodeprep>::try_from("a b".to_owned()).is_err());
    assert_eq!(format!("{:?}", Prepared::<Saslprep>::new("hunter2").unwrap()), "Prepared(<secret>)");
}

#[test]
fn deserializing_prepares() {
    let name: Prepared<Nodeprep> = serde_json::from_str(r#""Stra\u00DFe""#).unwrap();
    assert_eq!(serde_json::to_string(&name).unwrap(), r#""strasse""#);
    let error = serde_json::from_str::<Prepared<Nodeprep>>(r#""a b""#).unwrap_err();
    assert!(error.to_string().contains("U+0020"), "{error}");
}

#[test]
fn deserializing_a_secret_shows_no_value() {
    for json in ["123456", "-123456", "1234.56", "true", "[123456]", r#"{"123456": 1}"#, r#""123456\u0007""#]
    {
        let error = serde_json::from_str::<Prepared<Saslprep>>(json).unwrap_err();
        let shown = format!("{error} {error:?}");
        assert!(!shown.contains("123") && !shown.contains("true"), "{shown}");
    }
    assert!(serde_json::from_str::<Prepared<Nodeprep>>("123456").unwrap_err().to_string().contains("123456"));
}
