//! The names of certificates, as tools print them. Users store these keys, so each one here is fixed.

use stringprep_checks::{assert_der_key_is_sound, der};
use stringprep_core::ErrorKind;
use stringprep_core::x509::{Order, name_key, name_key_der};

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

/// An OID's content, a tag and a value's content.
type Attribute<'a> = (&'a [u8], u8, &'a [u8]);

/// A name of RDNs with the root first.
fn encoded(rdns: &[&[Attribute<'_>]]) -> Vec<u8> {
    let attribute = |&(oid, tag, value): &Attribute<'_>| der(0x30, &[der(6, oid), der(tag, value)].concat());
    der(
        0x30,
        &Vec::from_iter(
            rdns.iter().flat_map(|rdn| der(0x31, &Vec::from_iter(rdn.iter().flat_map(attribute)))),
        ),
    )
}

/// Users store these keys.
#[test]
fn golden_keys_of_der() {
    let (cn, country, phone): (&[u8], &[u8], &[u8]) = (&[0x55, 4, 3], &[0x55, 4, 6], &[0x55, 4, 20]);
    let uuid = [&[0x69, 0x83][..], &[0xFF; 17], &[0x7F]].concat();
    for (name, key) in [
        (encoded(&[]), String::new()),
        (
            encoded(&[&[(country, 0x13, b"SE")], &[(cn, 0x1E, b"\x67\x71\0,\0 \0 \0A")]]),
            r"cn=東\, a,c=se".into(),
        ),
        (
            encoded(&[&[(phone, 0x13, b"+1 5-5"), (cn, 0x14, b"Zo\xEB")]]),
            r"cn=zoë+telephonenumber=\+155".into(),
        ),
        (
            encoded(&[&[(cn, 0x0C, b"a")], &[(cn, 0x0C, b"")], &[(cn, 0x0C, b"\xFF")]]),
            "cn=#0c01ff,cn=,cn=a".into(),
        ),
        (encoded(&[&[(&uuid, 0x02, &[7])]]), format!("2.25.{}=#020107", u128::MAX)),
        (encoded(&[&[(&[0x88, 0x37, 1], 0x0C, &[b'A'; 300])]]), format!("2.999.1={}", "a".repeat(300))),
    ] {
        assert_eq!(name_key_der(&name), Ok(key));
    }
}

#[test]
fn malformed_der_is_refused_with_its_offset() {
    let good = encoded(&[&[(&[0x55, 4, 3], 0x0C, b"Jo")]]);
    for (name, offset, cause) in [
        (&b""[..], 0, "expected the SEQUENCE"),
        (b"\x30\x02\x31\x00", 2, "an RDN is empty"),
        (b"\x30\x80\0\0", 1, "indefinite"),
        (b"\x30\x81\x00", 1, "longer than DER"),
        (b"\x30\x88\xFF\xFF\xFF\xFF\xFF\xFF\xFF\xFF", 1, "runs past the end"),
        (&[&good[..], &[0]].concat(), 15, "bytes follow the name"),
        (&encoded(&[&[(&[0x55, 0x80, 3], 0x0C, b"a")]]), 9, "starts with a zero"),
        (&encoded(&[&[(&[0x55, 0x84], 0x0C, b"a")]]), 10, "cut short"),
        (&encoded(&[&[(&[0x55, 4, 3], 0x0C, "\u{E000}".as_bytes())]]), 11, "prohibited"),
    ] {
        let error = name_key_der(name).unwrap_err();
        assert!(error.offset() == Some(offset) && error.to_string().contains(cause), "{error}");
    }
    assert!((0..good.len()).all(|len| name_key_der(&good[..len]).is_err()));
    let rng = &mut fastrand::Rng::with_seed(509);
    for _ in 0..5000 {
        let mut bytes = good.clone();
        bytes[rng.usize(..good.len())] = rng.u8(..);
        assert_der_key_is_sound(&bytes);
        assert_der_key_is_sound(&[rng.u8(..), rng.u8(..32), 0, rng.u8(..), 0, rng.u8(..)]);
    }
}

#[test]
fn a_constructed_string_is_no_der() {
    let key = |tag: u8, content: &[u8]| {
        name_key_der(&encoded(&[&[(&[0x55, 4, 3], tag, content)]]))
            .map_err(|error| (error.kind(), error.offset()))
    };
    let pieces = [der(4, b"J"), der(4, b"o")].concat();
    // Every type that is keyed as text when it is whole, and the strings of bits and octets.
    let texts = (1..0x1F).filter(|&tag| key(tag, b"").is_ok_and(|key| key == "cn="));
    let strings = Vec::from_iter(texts.chain([3, 4]));
    assert_eq!(strings.len(), 13);
    for tag in strings {
        assert_eq!(key(tag | 0x20, &pieces), Err((ErrorKind::Syntax, Some(11))), "{tag:#X}");
        let lines = [der(0x0C, b"a"), der(tag | 0x20, &pieces)].concat();
        assert_eq!(key(0x30, &lines), Err((ErrorKind::Syntax, Some(16))), "{tag:#X}");
    }
    assert_eq!(key(0x30, &der(0x0C, b",")).as_deref(), Ok("cn=#30030c012c"));
    assert_eq!(key(0xAC, &pieces).as_deref(), Ok("cn=#ac0604014a04016f"));
}

#[test]
fn node_and_later_versions_of_openssl_are_read_with_the_root_first() {
    let expected = key(r"CN=a\+b\; c+OU=d,O=DigiCert\, Inc.,C=US");
    for name in [
        "C=US\nO=DigiCert\\, Inc.\nCN=a\\+b\\; c + OU=d",
        "subject=C=US, O=DigiCert, Inc., CN=a+b; c + OU=d\n",
    ] {
        assert_eq!(name_key(name, Order::RootFirst).as_ref(), Ok(&expected), "{name}");
    }
    assert_eq!(name_key("O=a\nb", Order::RootFirst).unwrap(), "o=a b");
    assert_eq!(key("O=a\nCN=b"), "o=a cn=b");
    assert!(name_key("O=DigiCert, Inc.", Order::RootLast).is_err());
}

/// The manual warns of both. Keys are stored, so they stay.
#[test]
fn a_key_can_lose_what_tells_two_names_apart() {
    let in_t61_string = |name: &str| {
        name_key_der(&[b"\x30\x11\x31\x0F\x30\x0D\x06\x03\x55\x04\x03\x14\x06", name.as_bytes()].concat())
            .unwrap()
    };
    assert_eq!(in_t61_string("тур"), in_t61_string("сыр"));
    assert_eq!(name_key(r"dc=\ exa\01mple", Order::RootLast), name_key("dc=example", Order::RootLast));
}
