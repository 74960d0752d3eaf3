//! Distinguished names and PDF passwords.

use std::borrow::Cow;

use stringprep_core::ldap::dn_key;
use stringprep_core::{ErrorKind, pdf};
use stringprep_reference::random;

/// Users store these keys, so each one here is fixed.
#[test]
fn names_match_exactly_within_their_group() {
    let groups: [(&str, &[&str]); 17] = [
        ("", &["  "]),
        ("cn=", &["cn= ", r"CN=\20", "cn=#0c00", "cn=\u{AD}"]),
        ("cn=a+uid=b", &["uid=b+cn=a", " UID = B + 2.5.4.3 = Ａ "]),
        ("cn=a,uid=b", &[]),
        ("uid=b,cn=a", &["0.9.2342.19200300.100.1.1=b , cn=a"]),
        ("cn=a,o=b", &["CN=A,2.5.4.10=B"]),
        (r"cn=a\,o=b", &["cn=a，o=b", r"cn=a\2Co\3db", r"cn=a\,o\=b"]),
        ("cn=a+cn=a", &[]),
        (
            "cn=a",
            &["cn=#0C0161", "cn=#130141 ", "cn=#1e020041", "cn=#1c0400000061", "cn=#16810161", r"cn=\ a\ "],
        ),
        ("cn=é strasse", &["cn=E\u{301}  Straße", r"cn=\C3\89 STRASSE", "cn=#1408c92053747261df65"]),
        ("cn=#040161", &[]),
        ("cn=#0c01ff", &["cn=#0C01FF"]),
        (r"cn=\#040161", &[r"cn=\23040161", "cn=＃040161"]),
        ("cn=\\ \u{301}a", &["cn=´a", "cn= ´a"]),
        ("cn=a  \u{301}", &["cn=a ´", "cn=a    \u{301}"]),
        ("1.2.3=x,sn-2=y", &["1.2.3=X,SN-2=Y"]),
        (
            "l=x,st=x,ou=x,c=x,street=x,dc=x",
            &["2.5.4.7=x,2.5.4.8=x,2.5.4.11=x,2.5.4.6=x,2.5.4.9=x,0.9.2342.19200300.100.1.25=x"],
        ),
    ];
    for (key, spellings) in groups {
        for name in spellings.iter().chain([&key]) {
            assert_eq!(dn_key(name).as_deref(), Ok(key), "{name:?}");
        }
    }
}

#[test]
fn a_malformed_name_is_refused_at_its_fault() {
    let names = [
        ("cn", 2),
        ("=a", 0),
        ("cn=a,", 5),
        ("cn=a,,o=b", 5),
        ("cn=a+ ", 6),
        ("c n=a", 2),
        ("1=a", 0),
        ("1.02=a", 0),
        ("a.b=c", 0),
        ("é=a", 0),
        ("cn=a;o=b", 4),
        ("cn=\"a\"", 3),
        ("cn=a\0", 4),
        (r"cn=a\", 4),
        (r"cn=a\4", 4),
        (r"cn=\é", 3),
        (r"cn=a\2C\C3b", 7),
        ("cn=#", 4),
        ("cn=#123", 7),
        ("cn=#12 34", 7),
    ];
    for (name, offset) in names {
        let error = dn_key(name).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (ErrorKind::Syntax, Some(offset)), "{name:?}");
    }
    assert_eq!(dn_key("cn").unwrap_err().to_string(), "malformed name: expected `=` at byte 2");
    assert_eq!(
        dn_key("o=x,cn=\\2C\u{E000}").unwrap_err().to_string(),
        "prohibited character U+E000 (table C.3) at byte 10"
    );
    for name in ["cn=a;o=b", "cn=\"a\"", "cn=#0c0161;o=b"] {
        assert!(dn_key(name).unwrap_err().to_string().contains("use `x509::name_key`"), "{name:?}");
    }
    assert_eq!(dn_key("cn=#1e02e000").unwrap_err().offset(), Some(3));
}

#[test]
fn random_names_have_sound_keys() {
    let rng = &mut fastrand::Rng::with_seed(4514);
    for _ in 0..crate::share(20_000) {
        let mut name = String::new();
        for _ in 0..rng.usize(1..4) {
            name += rng
                .choice([
                    "cn=",
                    "2.5.4.3 = ",
                    "O=",
                    "cn=#0c01",
                    "",
                    "/CN=",
                    "E=\"",
                    "Phone=",
                    "userPassword=",
                    "postalAddress=",
                    "owner=o=",
                ])
                .unwrap();
            name += &if rng.bool() { random::string(rng) } else { random::small_string(rng) };
            name += rng.choice([",", "+", r"\,", " ", "", "41", ";", "\"", "$"]).unwrap();
        }
        stringprep_checks::assert_key_is_sound(&name);
        stringprep_checks::assert_name_key_is_sound(&name);
    }
}

#[test]
fn a_pdf_password_is_prepared_and_then_cut() {
    let (long, decomposed) = ("é".repeat(64), "e\u{301}".repeat(64));
    assert!(matches!(pdf::password(&long), Ok(Cow::Borrowed(bytes)) if *bytes == long.as_bytes()[..127]));
    assert_eq!(pdf::password(&decomposed), pdf::password(&long));
    assert_eq!(
        ["😀", "אב1"].map(|password| pdf::password(password).unwrap_err().kind()),
        [ErrorKind::Unassigned, ErrorKind::Bidi]
    );

    let candidates = |password| Vec::from_iter(pdf::candidates(password));
    assert_eq!(candidates("Ⅸ😀"), ["IX😀".as_bytes(), "Ⅸ😀".as_bytes()]);
    assert_eq!(candidates("אב\u{A0}1"), ["אב\u{A0}1".as_bytes(), "אב 1".as_bytes()]);
    assert_eq!(candidates("ª\t"), ["ª\t".as_bytes(), b"a\t", b"\xAA\t"]);
    for password in ["", "plain", "אב1", &"a".repeat(127)] {
        assert_eq!(Vec::from_iter(pdf::candidates(password)), [password.as_bytes()]);
    }
    assert_eq!(candidates(&long), [&long.as_bytes()[..127], long.as_bytes(), &[0xE9; 64]]);
    assert_eq!(**pdf::candidates(&"é".repeat(200)).last().as_ref().unwrap(), [0xE9; 127]);
    assert_eq!(
        candidates(&decomposed),
        [&long.as_bytes()[..127], &decomposed.as_bytes()[..127], decomposed.as_bytes()]
    );
}

#[test]
fn a_refused_pdf_password_is_tried_mapped_and_normalized() {
    let rng = &mut fastrand::Rng::with_seed(32000);
    let unchecked = stringprep_reference::Rules {
        prohibit: vec![],
        bidi: false,
        ..stringprep_reference::builtin::rules("saslprep")
    };
    for _ in 0..20_000 {
        let password = random::string(rng);
        let expected = unchecked.prepare(&password, true).unwrap().into_bytes();
        assert!(
            pdf::candidates(&password).any(|bytes| *bytes == expected[..expected.len().min(127)]),
            "{password:?}"
        );
    }
}
