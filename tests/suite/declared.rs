//! Profiles declared with the macro, in a module as strict as a user's may be.

#![forbid(unsafe_code)]
#![deny(clippy::pedantic)]

use std::borrow::Cow;

use stringprep_checks::Subject;
use stringprep_core::{Category, ErrorKind, Profile, stringprep_profile};
use stringprep_reference::{Set, builtin, random};

use stringprep_core as renamed;

#[stringprep_profile(extends = Nodeprep, map('A' => 'z', 'ß' => 'ß'), prohibit('+'), repeat = false)]
struct Mailbox;

#[stringprep_profile(map('a' => "", 'b' => "ab"), normalize = none, repeat = false)]
struct Cancelling;

#[stringprep_profile(map('A' => ' ', 'b' => "Ab"), normalize = none, spaces = collapse, repeat = false)]
struct Trimming;

#[stringprep_profile(map('-' => "", '^' => '\u{302}', 'r' => 'א', 'x' => '@', 'k' => '㎏'), normalize = nfkc, prohibit(C8, '<', '@', 'é'), bidi, repeat = false)]
struct Hard;

#[stringprep_profile(extends = stringprep_core::profiles::Nfs4Cis, unassigned = deny, secret, crate = renamed)]
#[derive(Debug, Default)]
pub(crate) struct Strict;

#[stringprep_profile(extends = Saslprep, unassigned = allow)]
struct Lenient;

#[test]
#[ignore = "it takes some seconds"]
fn an_extension_puts_its_own_rules_first() {
    let mut rules = builtin::rules("nodeprep");
    rules.map.splice(
        0..0,
        [('A', "z"), ('ß', "ß")].map(|(from, to)| (Set::Range(from..=from), Some(to.to_owned()))),
    );
    rules.prohibit.push(Set::Range('+'..='+'));
    assert_eq!(Mailbox::prepare("ABß").unwrap(), "zbß");
    let rng = &mut fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        Subject::of::<Mailbox>()
            .assert_agrees(&|text, query| rules.prepare(text, query), &random::string(rng));
    }
}

/// A replacement is copied whole only if it ends in few enough marks.
#[test]
fn a_replacement_may_end_in_many_marks() {
    #[stringprep_profile(
        map(
            '1' => "à\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}",
            '2' => "à\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}\u{301}",
        ),
        normalize = nfkc,
        repeat = false,
    )]
    struct Stacked;
    for (digit, count) in [('1', 14), ('2', 15)] {
        let (above, below) = ("\u{301}".repeat(count), "\u{323}".repeat(40));
        assert_eq!(
            Stacked::prepare(&format!("{digit}{below}")).unwrap(),
            format!("ạ{}\u{300}{above}", &below[2..])
        );
    }
}

#[test]
fn changes_that_cancel_out_are_no_change() {
    assert!(matches!(Cancelling::prepare("xabab"), Ok(Cow::Borrowed("xabab"))));
    assert_eq!(Cancelling::prepare("ba").unwrap(), "ab");
    assert_eq!(Cancelling::category('a'), Category::AO);
}

#[test]
fn the_hard_cases() {
    let prepare =
        |text| Hard::prepare(text).map(String::from).map_err(|error| (error.kind(), error.offset()));
    assert_eq!(prepare("o-^").unwrap(), "ô");
    assert_eq!(prepare("rr").unwrap(), "אא");
    assert_eq!(prepare("<-\u{338}").unwrap(), "≮");
    assert_eq!(prepare("k").unwrap(), "kg");
    assert_eq!(prepare("rar"), Err((ErrorKind::Bidi, Some(1))));
    assert_eq!(prepare("ax"), Err((ErrorKind::Prohibited, Some(1))));
    assert_eq!(prepare("ae-\u{301}"), Err((ErrorKind::Prohibited, Some(1))));
}

#[test]
fn unassigned_and_secret_are_overridden_or_inherited() {
    assert_eq!(Strict::prepare_query("😀").unwrap_err().to_string(), "unassigned code point at byte 0");
    assert_eq!(Lenient::prepare("😀").unwrap(), "😀");
    assert_eq!(Lenient::prepare("\u{7}").unwrap_err().to_string(), "prohibited character at byte 0");
    assert_eq!(format!("{Strict:?}"), "Strict");
}

#[test]
fn the_expansion_keeps_the_documentation_and_adds_escaped_rules() {
    let arguments = r#"map('<' => "</b>`", B1), normalize = none, prohibit('a'..='z', C8), bidi"#;
    let code = stringprep_tablegen::profile::expand(
        arguments.parse().unwrap(),
        "/// Mine.\npub(crate) struct P;".parse().unwrap(),
    )
    .to_string();
    let item = &code[..code.find("pub (crate) struct P ;").unwrap()];
    for line in [
        "Mine.",
        "**Maps:** U+003C to U+003C U+002F U+0062 U+003E U+0060; table B.1.",
        "**Prohibits:** U+0061..U+007A; table C.8.",
    ] {
        assert!(item.contains(line), "{item}");
    }
}

/// A first letter that is shifted settles that a name changes, unless it becomes a space that is trimmed.
#[test]
fn a_shifted_letter_can_come_back_at_the_start() {
    assert!(Trimming::is_prepared("Abcd") && !Trimming::is_prepared("Acde"));
}

#[test]
fn a_text_stays_if_it_makes_again_a_character_that_became_another() {
    #[allow(deprecated)]
    #[stringprep_profile(class = any, map('b' => ' ', 'c' => "bc"), normalize = none, spaces = collapse)]
    struct Restoring;

    assert!(Restoring::is_prepared("bc"));
    assert!(matches!(Restoring::prepare("bc"), Ok(std::borrow::Cow::Borrowed("bc"))));
}
