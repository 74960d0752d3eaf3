//! Domain names.

use stringprep_checks::{BUILTINS, assert_domain_agrees};
use stringprep_core::profiles::{DnsName, Idna2003, Idna2008, MailKey, UrlDomain, Uts46};
use stringprep_core::{Mode, PreparedBuf, Profile, idna};
use stringprep_reference::{builtin, domains, names};

fn refusal<P: Profile>(name: &str) -> (&'static str, Option<usize>, String) {
    let error = P::prepare(name).unwrap_err();
    (error.code(), error.offset(), error.advice().to_string())
}

#[test]
fn the_four_profiles_differ() {
    let all = |name| {
        let results = [
            UrlDomain::prepare(name),
            Uts46::prepare(name),
            Idna2008::prepare(name),
            Idna2003::prepare(name),
        ];
        results.map(|result| result.map_or_else(|error| error.code().to_owned(), String::from))
    };
    assert_eq!(all("Faß.de"), ["xn--fa-hia.de", "xn--fa-hia.de", "xn--fa-hia.de", "fass.de"]);
    assert_eq!(all("☕.ws"), ["xn--53h.ws", "xn--53h.ws", "prohibited", "unassigned"]);
    assert_eq!(all("_dmarc.a"), ["_dmarc.a", "prohibited", "prohibited", "prohibited"]);
    assert_eq!(all("a｡b."), ["a.b.", "empty", "a.b.", "a.b."]);
    assert_eq!(all("0a.א"), ["bidi", "bidi", "bidi", "0a.xn--4db"]);
    assert_eq!(all("xn--a.b"), ["xn--a.b", "prohibited", "prohibited", "xn--a.b"]);
    assert_eq!(idna::to_unicode::<UrlDomain>("xn--a.xn--4DB").unwrap(), "xn--a.xn--4db");
    assert_eq!(idna::to_unicode::<Idna2003>("xn--a.xn--4DB").unwrap(), "xn--a.א");
    // A label that stays in ASCII, in a name that outgrows the first room for it.
    assert_domain_agrees("xn--53h.㌀㌀㌀㌀㌀㌀.㌀㌀㌀㌀㌀");
}

#[test]
fn the_owners_of_records() {
    for name in ["_dmarc.xn--4db", "*.a.", "r3---sn.a", "64/26.2.0.192.in-addr.arpa", "-a-.0a.xn--4db"] {
        assert!(DnsName::is_prepared(name), "{name}");
    }
    for (name, code) in [("a b", "prohibited"), ("a..b", "empty"), ("xn--a", "prohibited"), ("_א", "bidi")] {
        assert_eq!(refusal::<DnsName>(name).0, code, "{name}");
    }
    assert_eq!(refusal::<DnsName>(&format!("_{}.a", "a".repeat(63))).0, "too-long");
}

#[test]
fn mail_addresses() {
    assert_eq!(MailKey::matches("JO\u{200B}@Café.example", "jo@xn--caf-dma.example"), Ok(true));
    assert_eq!(MailKey::matches("jo@maß.example", "jo@mass.example"), Ok(false));
    let lacks_a_part = "A mail address has a name, an @ and a domain.";
    for (address, code, offset, advice) in [
        ("jo", "syntax", 0, lacks_a_part),
        ("@a", "syntax", 0, lacks_a_part),
        ("jo@", "syntax", 0, lacks_a_part),
        ("j@o@a", "prohibited", 1, "“@” is not allowed."),
        ("jo.@a", "context", 2, "“.” is not allowed at the end."),
        ("É@a_b", "prohibited", 4, "“_” is not allowed."),
        ("jo@a.", "empty", 4, "Each dot must stand between two parts of the name."),
    ] {
        assert_eq!(refusal::<MailKey>(address), (code, Some(offset), advice.to_owned()), "{address}");
    }
    for (letter, count) in [("a", 64), ("É", 32)] {
        let address =
            |last: usize| format!("{}@{1}.{1}.{2}", letter.repeat(count), "b".repeat(63), "c".repeat(last));
        assert_eq!(PreparedBuf::<MailKey, 254>::new(&address(61)).map(|key| key.len()), Ok(254));
        assert_eq!(MailKey::prepare(&address(62)).unwrap_err().limit(), Some(254));
        assert_eq!(MailKey::prepare(&format!("{letter}{}", address(1))).unwrap_err().limit(), Some(64));
        [61, 62].into_iter().for_each(|last| assert_domain_agrees(&address(last)));
    }
}

#[test]
fn awkward_local_parts_agree_with_the_reference() {
    let (name, subject) = BUILTINS.iter().find(|(name, _)| *name == "mail-key").unwrap();
    let (reference, rng) = (builtin::profile(name), &mut fastrand::Rng::with_seed(6531));
    for _ in 0..crate::share(3000) {
        let local = names::awkward_string(rng) + rng.choice(["", "", ".", "..a", ".Σ"]).unwrap();
        subject
            .assert_agrees(&reference, &format!("{local}@{}", rng.choice(["example.com", "É.a"]).unwrap()));
    }
    // The shortcut for an address in plain ASCII.
    let plain = "first.last-name@mail.example.com";
    for (at, odd) in (0..plain.len()).flat_map(|at| ".-@A _é".chars().map(move |odd| (at, odd))) {
        subject.assert_agrees(&reference, &format!("{}{odd}{}", &plain[..at], &plain[at + 1..]));
    }
}

#[test]
fn no_error_names_a_file() {
    for (name, subject) in BUILTINS {
        for c in crate::all_chars().step_by(61).chain(['\u{80}', '⒈']) {
            let errors =
                [format!("a{c}"), format!("a@{c}")].map(|text| (subject.prepare)(&text, Mode::Stored).err());
            assert!(
                errors.iter().flatten().all(|error| !error.rule().starts_with("file ")),
                "{name}: {errors:?}"
            );
        }
    }
}

#[test]
fn an_error_has_a_kind_an_offset_and_advice() {
    let (long_label, long_name) = (format!("é.{}", "a".repeat(64)), "abcdefghi.".repeat(26) + "a");
    for (name, code, offset, advice) in [
        ("é。b c", "prohibited", 6, "Spaces are not allowed."),
        ("é.b-.c", "syntax", 4, "A hyphen is in a place where it is not allowed."),
        ("é.xn--99999999999a", "syntax", 3, "This is not a well-formed name."),
        ("é.xn---4db", "syntax", 3, "This is not a well-formed name."),
        ("é..b", "empty", 3, "Each dot must stand between two parts of the name."),
        ("é.\u{301}", "context", 3, "An accent or mark is not allowed at the start."),
        ("é.a\u{200D}", "context", 4, "An invisible character is in a place where it is not allowed."),
        (&long_label, "too-long", 3, "A part of this name is too long."),
        (&long_name, "too-long", 250, "This is too long."),
    ] {
        assert_eq!(refusal::<Uts46>(name), (code, Some(offset), advice.to_owned()), "{name}");
    }
    let message = "the prepared string must have labels of at most 63 bytes in ASCII; see byte 3";
    assert_eq!(Idna2003::prepare(&long_label).unwrap_err().to_string(), message);
}

#[test]
#[ignore = "the reference is slow on this"]
fn labels_at_the_limits() {
    // Code points that are far apart take the most digits.
    let far_apart = |count: u32| {
        String::from_iter((0..count).filter_map(|n| char::from_u32(0x20000 + n * 7919 % 42_000)))
    };
    for label in [
        "é".repeat(1000),
        "É".repeat(1001),
        far_apart(1000),
        far_apart(1001),
        "ａ".repeat(9000),
        "1".repeat(9000),
    ] {
        let encoded =
            domains::to_ascii("url-domain", &label, false).unwrap_or(format!("xn--{}", "a".repeat(9000)));
        for name in [
            format!("é.{label}"),
            format!("א.{label}"),
            format!("é.{encoded}"),
            format!("{label}。a"),
            encoded,
        ] {
            assert_domain_agrees(&name);
        }
    }
    assert_eq!(refusal::<UrlDomain>(&format!("a.{}", "é".repeat(1001))).1, Some(2));
}

fn check_awkward_names(count: usize) {
    let rng = &mut fastrand::Rng::with_seed(46);
    (0..count).for_each(|_| assert_domain_agrees(&domains::awkward_name(rng)));
}

#[test]
fn awkward_names_agree_with_the_reference_and_the_crate() {
    check_awkward_names(crate::share(3000));
}

/// The shortcuts for plain hosts and ordinary labels.
#[test]
#[ignore = "it takes some seconds"]
fn hosts_with_one_odd_character() {
    for len in (7..67).step_by(crate::step()) {
        let host = String::from_iter("ab-c9.def.".chars().cycle().take(len - 1).chain(['z']));
        let with = |at: usize, odd: char| format!("{}{odd}{}", &host[..at], &host[at + 1..]);
        (0..len).for_each(|at| ".-0A/éא".chars().for_each(|odd| assert_domain_agrees(&with(at, odd))));
        ('\0'..='\u{80}').for_each(|odd| assert_domain_agrees(&with(odd as usize * 7 % len, odd)));
    }
    // A short name whose last labels, which are ordinary, pass the limit of DNS.
    let name = |last| "㍿.".repeat(14) + last;
    assert_eq!(Uts46::prepare(&name("a")).map(|ascii| ascii.len()), Ok(253));
    ["a", "a.", "ab", "a.b"].into_iter().for_each(|last| assert_domain_agrees(&name(last)));
}

#[test]
#[ignore = "an exhaustive sweep"]
fn many_awkward_names() {
    check_awkward_names(30_000);
}
