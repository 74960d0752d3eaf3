//! The names of certificates, as tools print them. Users store these keys, so each one here is fixed.

use stringprep_core::ErrorKind;
use stringprep_core::x509::{Order, name_key};

fn key(name: &str) -> String {
    name_key(name, Order::RootLast).unwrap_or_else(|error| panic!("{name:?}: {error}"))
}

#[test]
fn two_spellings_of_a_name_get_one_key() {
    let pairs = Vec::from_iter(
        include_str!("../data/faults/certificate-names.tsv").lines().filter_map(|line| line.split_once('\t')),
    );
    assert_eq!(pairs.len(), 9);
    for (one, other) in pairs {
        assert_eq!(key(one), key(other));
    }
}

/// Each line has the key of `Ab - 1 $ c` or of a name, and then the spellings of the type.
#[test]
fn every_type_keeps_its_name_and_its_rule() {
    for line in include_str!("../data/golden-types.txt").lines().filter(|line| !line.starts_with('#')) {
        let (expected, spellings) = line.split_once('\t').unwrap();
        let value = if expected.contains("=cn=") { "commonName = Ab" } else { "Ab - 1 $ c" };
        for kind in spellings.split(' ') {
            assert_eq!(
                [key(&format!("{kind}={value}")), key(&format!("{}={value}", kind.to_uppercase()))],
                [expected; 2]
            );
        }
    }
}

#[test]
fn names_match_exactly_within_their_group() {
    let groups: [(&str, &[&str]); 16] = [
        ("", &["/", "subject=", "\n"]),
        ("cn=", &["CN=\"\"", "/CN="]),
        (
            "cn=a,o=b",
            &["CN=A; OID.2.5.4.10=B", "issuer= /O=b/CN=a\r\n", "subject=cn = \"a\" , oid.2.5.4.10 = \"b\"\n"],
        ),
        ("o=b,cn=a", &["/CN=a/O=b"]),
        (r"cn=a\,o=b", &["CN=\"a,o=b\"", "/CN=a,o=b", "cn=a，o=b"]),
        ("cn=a/o=b", &[r"/CN=a\/o=b"]),
        ("cn=a+sn=b,c=se", &["/C=SE/SN=b+CN=a", "surname=\"b\" + CN=a; C=SE"]),
        (r"ou=example.net/cps is c\+\+", &["/OU=example.net/CPS is C++", r"/OU=example.net\/CPS is C\+\+"]),
        (r#"cn=a \"b\" \\"#, &[r#"CN="a ""b"" \\""#, r#"CN="a \"b\" \5C""#, r#"/CN=a "b" \"#]),
        (r"cn=\#61", &["CN=\"#61\"", "/CN=#61"]),
        ("cn=zoë", &[r"/CN=Zo\xC3\xAB", r"/CN=Zo\xEB", r"/CN=\x00Z\x00o\x00\xEB", r#"CN = "Zo\C3\AB""#]),
        ("cn=жук", &[r"/CN=\x04\x16\x04C\x04:"]),
        ("userpassword=Ａb", &["userPassword = Ａb  ", "2.5.4.35=#0404efbca162"]),
        (r"userpassword=\ Ａb\0a\ ", &["userPassword=\" Ａb\n \""]),
        (r"owner=cn=a\\\,b\,owner=x", &[r#"owner="CN=""A,B""; 2.5.4.32=X""#]),
        ("colour=red,1.2.3=#0401ff", &["Colour=RED,OID.1.2.3=#0401FF"]),
    ];
    for (expected, spellings) in groups {
        for name in spellings.iter().chain([&expected]) {
            assert_eq!(key(name), expected, "{name:?}");
        }
    }
}

#[test]
fn the_order_turns_the_rdns_round_unless_there_are_slashes() {
    for name in [r#"C = SE, O = "a, b", O = c\\, UID = u + CN = x"#, r"/C=SE/O=a, b/O=c\x5C/CN=x+UID=u"] {
        assert_eq!(name_key(name, Order::RootFirst).unwrap(), r"cn=x+uid=u,o=c\\,o=a\, b,c=se");
    }
}

#[test]
fn a_fault_is_named_and_placed() {
    for (name, kind, offset) in [
        ("CN=\"a", ErrorKind::Syntax, 5),
        ("CN=\"a\"b", ErrorKind::Syntax, 6),
        ("CN=a\"b", ErrorKind::Syntax, 4),
        ("CN=a;", ErrorKind::Syntax, 5),
        ("OID.cn=a", ErrorKind::Syntax, 0),
        ("O=Acme, Inc., C=US", ErrorKind::Syntax, 8),
        (r"/CN=a\x00b", ErrorKind::Syntax, 4),
        ("owner=\"cn\"", ErrorKind::Syntax, 9),
        ("CN=\"\"\"\u{E000}\"", ErrorKind::Prohibited, 6),
        (r"subject=/CN=\x41\xEE\x80\x80", ErrorKind::Prohibited, 16),
    ] {
        let error = name_key(name, Order::RootLast).unwrap_err();
        assert_eq!((error.kind(), error.offset()), (kind, Some(offset)), "{name:?}");
    }
    assert!(
        !name_key("challengePassword=\u{E000}", Order::RootLast).unwrap_err().to_string().contains("E000")
    );
}
