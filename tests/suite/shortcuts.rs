//! The fast loops against the reference, on text that is long enough to enter them and has one fault only.

use stringprep_checks::{BUILTINS, Subject};
use stringprep_core::{Mode, Profile, stringprep_profile};
use stringprep_reference::precis::Class;
use stringprep_reference::{Form, Rules, builtin, one_fault};

/// No built-in has rules on the whole string, and also lets what Unicode 18 leaves unassigned into a query.
#[stringprep_profile(class = any, normalize = nfc, bidi, marks = ..=2, scripts = single)]
struct Judging;

#[stringprep_profile(class = any, normalize = nfc, bidi)]
struct Directed;

/// Between them, these take every shortcut.
const MAIN: [&str; 4] = ["nameprep", "saslprep", "username-case-mapped", "caseless"];

fn check(every_for_main: usize, every_for_others: usize) {
    for (seed, (name, subject)) in (0..).zip(BUILTINS) {
        let every = if MAIN.contains(name) { every_for_main } else { every_for_others };
        let reference = builtin::profile(name);
        println!("{name}");
        for text in one_fault::texts(every, seed) {
            subject.assert_both_modes(&reference, &text);
        }
    }
    let directed =
        Rules { class: Some(Class::Any), normalize: Some(Form::Nfc), bidi: true, ..Rules::default() };
    let judging = Rules { marks: Some(2), scripts: Some(false), ..directed.clone() };
    for (subject, rules) in [(Subject::of::<Directed>(), directed), (Subject::of::<Judging>(), judging)] {
        for text in one_fault::texts(every_for_others / 4, 0) {
            subject.assert_both_modes(&|text, query| rules.prepare(text, query), &text);
        }
    }
}

#[test]
fn one_odd_character_in_regular_text() {
    check(20 * crate::step(), 200 * crate::step());
}

#[test]
#[ignore = "an exhaustive sweep"]
fn one_odd_character_at_every_offset() {
    check(1, 25);
}

#[test]
fn a_capital_in_long_right_to_left_text_is_refused() {
    let text = format!("{0}M{0}", "א".repeat(40));
    for (name, subject) in BUILTINS.iter().filter(|(name, _)| MAIN[..3].contains(name)) {
        assert_eq!(
            (subject.prepare)(&text, Mode::Stored).map_err(|error| error.code()),
            Err("bidi"),
            "{name}"
        );
    }
}

#[test]
fn an_unassigned_code_point_in_a_query_is_left_to_right() {
    assert_eq!(Directed::prepare_query("א\u{378}ב").map_err(|error| error.code()), Err("bidi"));
}
