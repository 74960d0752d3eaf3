//! The built-in profiles against the plain reference.

use proptest::prelude::*;
use stringprep_checks::BUILTINS;
use stringprep_core::{Mode, tables};
use stringprep_reference::tables::from_hex;
use stringprep_reference::{builtin, domains, random};
use unicode_normalization::UnicodeNormalization;

fn check_every_code_point(mode: Mode, wanted: fn(&str) -> bool) {
    for (name, subject) in BUILTINS.iter().filter(|(name, _)| wanted(name)) {
        let reference = builtin::profile(name);
        for c in crate::all_chars() {
            _ = subject.assert_results(&reference, c.encode_utf8(&mut [0; 4]), mode);
        }
    }
}

#[test]
#[ignore = "an exhaustive sweep"]
fn every_code_point_as_a_stored_string() {
    check_every_code_point(Mode::Stored, |name| !name.contains('/'));
}

/// The mode matters only to table A.1, so beside the four main profiles, one of each kind is enough.
#[test]
#[ignore = "an exhaustive sweep"]
fn every_code_point_as_a_query() {
    check_every_code_point(Mode::Query, |name| {
        name.ends_with("prep") || matches!(name, "trace" | "nfs4-cs" | "ldap-numeric" | "postgres")
    });
}

/// A lone character shows neither its direction nor how it meets its neighbours.
#[test]
#[ignore = "an exhaustive sweep"]
fn every_assigned_character_between_neighbours() {
    for (name, subject) in
        BUILTINS.iter().filter(|(name, _)| matches!(*name, "nameprep" | "saslprep" | "trace"))
    {
        let reference = builtin::profile(name);
        for c in crate::all_chars().filter(|&c| !tables::A1.contains(c) && !tables::C3.contains(c)) {
            for text in [
                format!("א{c}א"),
                format!("e{c}\u{323}\u{301}"),
                format!("\u{1100}{c}\u{11A8}"),
                format!("\u{2168}{c}{c}"),
            ] {
                _ = subject.assert_results(&reference, &text, Mode::Stored);
            }
        }
    }
}

#[test]
fn random_strings() {
    check_random_strings(crate::share(1000));
    check_long_random_strings(crate::share(30));
}

#[test]
#[ignore = "an exhaustive sweep"]
fn many_random_strings() {
    check_random_strings(10_000);
    check_long_random_strings(300);
}

fn check_random_strings(count: u32) {
    let references = Vec::from_iter(BUILTINS.iter().map(|(name, _)| builtin::profile(name)));
    let awkward = any::<u64>().prop_map(|seed| random::string(&mut fastrand::Rng::with_seed(seed)));
    let any_chars = prop::collection::vec(any::<char>(), 0..8).prop_map(String::from_iter);
    proptest!(crate::seeded(count), |(text in prop_oneof![9 => awkward, 1 => any_chars])| {
        for ((_, subject), reference) in BUILTINS.iter().zip(&references) {
            subject.assert_agrees(reference, &text);
        }
    });
}

fn check_long_random_strings(count: u32) {
    for (seed, (name, subject)) in (0..).zip(BUILTINS) {
        let (reference, rng) = (builtin::profile(name), &mut fastrand::Rng::with_seed(seed));
        let count = if matches!(*name, "nameprep" | "saslprep") { 10 * count } else { count };
        (0..count).for_each(|_| subject.assert_agrees(&reference, &random::long_string(rng)));
    }
}

/// A map rule sees the text as it was typed, so it must name each spelling of a character.
#[test]
#[ignore = "an exhaustive sweep"]
fn canonically_equivalent_characters_give_one_result() {
    let decomposing = Vec::from_iter(crate::all_chars().filter(|&c| !c.nfd().eq([c])));
    let has_class = |name: &str| match domains::NAMES.contains(&name) {
        true => name != "idna2003",
        false => !name.contains('/') && builtin::rules(name).class.is_some(),
    };
    for (name, subject) in BUILTINS.iter().filter(|(name, _)| has_class(name)) {
        let prepare = |text: String| (subject.prepare)(&text, Mode::Stored).map(String::from).ok();
        let differs = |&&c: &&char| {
            [String::from(c), format!("a{c}b")].into_iter().any(|text| {
                let results = [text.nfd().collect(), text.nfc().collect(), text].map(prepare);
                results[0] != results[1] || results[1] != results[2]
            })
        };
        assert_eq!(Vec::from_iter(decomposing.iter().filter(differs)), [&' '; 0], "{name}");
    }
}

/// The fast loops find a fault of direction in the result, and a tight buffer on the way to it.
#[test]
fn a_fault_of_direction_in_every_composite() {
    let (name, subject) = BUILTINS.iter().find(|(name, _)| *name == "saslprep").unwrap();
    let reference = builtin::profile(name);
    let composites = ('\0'..'\u{AC02}').filter(|&c| c.nfd().count() > 1 && c.nfc().eq([c]));
    let decomposed = Vec::from_iter(composites.map(|c| String::from_iter(c.nfd())));
    assert!(decomposed.len() > 900);
    for text in decomposed {
        let first = text.chars().next().unwrap();
        for text in
            [format!("א\u{AD}{first}{text}\u{AD}"), format!("\u{AD}{text}א"), format!("א{text}\u{334}")]
        {
            subject.assert_agrees(&reference, &text);
        }
    }
}

/// The vector loops and the scalar windows have edges at several lengths.
#[test]
#[ignore = "an exhaustive sweep"]
fn a_fault_or_a_change_at_every_position() {
    for (name, subject) in
        BUILTINS.iter().filter(|(name, _)| matches!(*name, "nodeprep" | "saslprep" | "trace"))
    {
        let reference = builtin::profile(name);
        for (filler, longest) in [("e", 70), ("E", 70), ("é", 135), ("日", 50)] {
            for (before, after) in
                (0..longest).flat_map(|before| [0, 1, 3, 7, 33].map(|after| (before, after)))
            {
                for odd in ["\u{7}", "Z", "\u{301}", "\u{AD}\u{301}", "א", "\u{1D165}"] {
                    subject.assert_agrees(
                        &reference,
                        &[&filler.repeat(before), odd, &filler.repeat(after)].concat(),
                    );
                }
            }
        }
    }
}

#[test]
#[ignore = "the reference is slow on this"]
fn runs_of_marks_have_no_length_limit() {
    let marks = "\u{345}\u{301}\u{323}\u{5B0}\u{334}\u{F73}".repeat(4000);
    for (name, subject) in &BUILTINS[..2] {
        subject.assert_agrees(&builtin::profile(name), &format!("a{marks}b{marks}"));
    }
}

/// How a run is ordered goes by its length and by whether there is an output to work in.
#[test]
#[ignore = "an exhaustive sweep"]
fn runs_of_marks_of_every_length() {
    let marks: Vec<char> = "\u{345}\u{301}\u{313}\u{308}\u{323}\u{316}\u{328}\u{31B}\u{5B0}\u{334}\u{338}\u{344}\u{F73}\u{AD}\u{1D165}".chars().collect();
    let rng = &mut fastrand::Rng::with_seed(3);
    let wanted =
        ["nameprep", "nodeprep", "policy-mib", "ldap-case-exact", "nickname-key", "username-case-mapped"];
    for (name, subject) in BUILTINS.iter().filter(|(name, _)| wanted.contains(name)) {
        let reference = builtin::profile(name);
        for (length, starter) in (1..45)
            .flat_map(|length| ["", "o", "ǖ", "ᾢ", "<", "א", " ", "Ⅸ"].map(|starter| (length, starter)))
        {
            let few = [(); 4].map(|()| marks[rng.usize(..marks.len())]);
            let mut run: Vec<char> = (0..length).map(|_| rng.choice(few).unwrap()).collect();
            let text = format!("{starter}{}", String::from_iter(&run));
            subject.assert_agrees(&reference, &text);
            subject.assert_agrees(&reference, &reference(&text, true).unwrap_or_default());
            run.reverse();
            subject.assert_agrees(&reference, &format!("{text}{starter}{}{starter}", String::from_iter(run)));
        }
    }
}

#[test]
fn cases_that_other_libraries_got_wrong() {
    let rows: Vec<Vec<&str>> =
        include_str!("../data/reports.tsv").lines().skip(1).map(|row| row.split('\t').collect()).collect();
    assert_eq!(rows.len(), 23);
    for row in rows {
        let [profile, mode, input, expected, about] = row[..] else { panic!("malformed row {row:?}") };
        let (_, subject) = BUILTINS.iter().find(|(name, _)| *name == profile).unwrap();
        let input = from_hex(input);
        let result = (subject.prepare)(&input, if mode == "query" { Mode::Query } else { Mode::Stored });
        let result = result.map(String::from).map_err(|error| format!("{:?}", error.kind()).to_lowercase());
        let expected = expected
            .strip_prefix("error: ")
            .map_or_else(|| Ok(from_hex(expected)), |kind| Err(kind.to_owned()));
        assert_eq!(result, expected, "{about}");
    }
}
