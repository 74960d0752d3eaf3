//! The package that stands in for the `idna` crate gives that crate's results.

use idna_stand_in::uts46::{AsciiDenyList, Hyphens, Uts46};
use stringprep_checks::assert_stand_in_agrees;
use stringprep_reference::domains;

fn check(name: impl AsRef<[u8]>) {
    assert_stand_in_agrees(name.as_ref(), true);
}

#[test]
fn where_our_own_profiles_differ() {
    for name in [
        "",
        ".",
        "\u{AD}",
        "xn--a.b",
        "xn--",
        "xn--a-",
        "é.xn--xn---3ra",
        "a b.é",
        "é.a\u{200D}.xn--4db",
        "faß.ẞ.ς",
    ] {
        check(name);
    }
    // The crate panics here with debug assertions, so this is what it answers without.
    let (deny_list, hyphens) = (AsciiDenyList::URL, Hyphens::Allow);
    assert!(Uts46::new().to_user_interface(b"0.xn--4db", deny_list, hyphens, |_, _, _| false).1.is_ok());
    check("0.xn--4db");
    check(b"a\xFF.\xE2\x82.b");
}

fn check_awkward_names(count: usize) {
    let rng = &mut fastrand::Rng::with_seed(1100);
    for _ in 0..count {
        let mut name = domains::awkward_name(rng).into_bytes();
        if rng.u8(..8) == 0 {
            name.insert(rng.usize(..=name.len()), rng.u8(..));
        }
        check(name);
    }
}

#[test]
fn awkward_names() {
    check_awkward_names(crate::share(300));
}

/// The vectors read a name in pieces, and a byte that they missed could pass for UTF-8.
#[test]
#[ignore = "an exhaustive sweep"]
fn ordinary_names_with_one_odd_byte() {
    let places = (7..=33).flat_map(|len| (0..len).map(move |at| (len, at)));
    for ((len, at), odd) in places.zip([b'A', 0xE1, b'/', 0x80, b':', b'`', b'{'].into_iter().cycle()) {
        for odd in [odd, 0xFF] {
            let mut name = Vec::from_iter(b"az.09".iter().copied().cycle().take(len));
            name[at] = odd;
            check(name);
        }
    }
}

/// The shortcut for ASCII.
#[test]
fn hosts_with_one_odd_character() {
    for host in ["a.bc", "www.ab-c9.xn--bcher-kva.de", "www.a-rather-long-label.of-a.host.example"] {
        for (at, odd) in
            (0..host.len()).flat_map(|at| ".-0A_/א".chars().map(move |odd| (at, odd))).step_by(crate::step())
        {
            check(format!("{}{odd}{}", &host[..at], &host[at + 1..]));
        }
    }
    ('\0'..='\u{80}').for_each(|odd| check(format!("a{odd}b.א{odd}א")));
}

#[test]
#[ignore = "an exhaustive sweep"]
fn many_awkward_names() {
    check_awkward_names(1500);
}

#[test]
#[ignore = "an exhaustive sweep"]
fn every_code_point() {
    // Beyond these there are only ideographs, private use and unassigned code points.
    let is_plain = |c: char| matches!(c, '\u{20000}'..'\u{2F800}' | '\u{30000}'..'\u{E0000}' | '\u{E1000}'..);
    for c in crate::all_chars().filter(|&c| !is_plain(c) || u32::from(c) % 251 == 0) {
        let encoded = stringprep_reference::domains::encode(&format!("a{c}\u{301}")).unwrap();
        assert_stand_in_agrees(format!("{c}.{encoded}.ب{c}\u{200C}{c}ب").as_bytes(), false);
    }
}

#[test]
#[ignore = "long labels are slow"]
fn labels_at_the_limits() {
    let far_apart = |count: u32| {
        String::from_iter((0..count).filter_map(|n| char::from_u32(0x20000 + n * 7919 % 42_000)))
    };
    let overflows = |count| "a".repeat(count) + "\u{10FFFD}";
    for label in [
        "é".repeat(1000),
        "é".repeat(1001),
        far_apart(600),
        far_apart(700),
        "_".repeat(1001),
        overflows(1990),
        overflows(3850),
        overflows(3860),
    ] {
        let encoded = domains::encode(&label).unwrap_or_default();
        [format!("א.{label}"), format!("{encoded}.a"), format!("ｘ{}", encoded.get(1..).unwrap_or(""))]
            .into_iter()
            .for_each(check);
    }
}

#[test]
fn what_the_crate_documents_as_a_panic() {
    for list in ["a", "Z", "0", "-", ".", "é"] {
        assert!(std::panic::catch_unwind(|| AsciiDenyList::new(false, list)).is_err(), "{list}");
    }
}
