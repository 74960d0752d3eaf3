//! NFD and NFKD, in both versions of Unicode.

use std::borrow::Cow;

use stringprep_checks::Subject;
use stringprep_core::{Error, Profile, stringprep_profile};
use stringprep_reference::precis::Class;
use stringprep_reference::tables::from_hex;
use stringprep_reference::{Form, Rules, one_fault, random};

#[stringprep_profile(normalize = nfd)]
struct OldNfd;

#[stringprep_profile(normalize = nfkd, compact)]
struct OldNfkd;

#[stringprep_profile(class = any, normalize = nfd, compact)]
struct Nfd;

#[stringprep_profile(class = any, normalize = nfkd)]
struct Nfkd;

#[test]
fn decomposed_text_agrees_with_the_reference() {
    for (subject, class, form) in [
        (Subject::declared::<OldNfd>(), None, Form::Nfd),
        (Subject::declared::<OldNfkd>(), None, Form::Nfkd),
        (Subject::declared::<Nfd>(), Some(Class::Any), Form::Nfd),
        (Subject::declared::<Nfkd>(), Some(Class::Any), Form::Nfkd),
    ] {
        let (rules, rng) =
            (Rules { class, normalize: Some(form), ..Rules::default() }, &mut fastrand::Rng::with_seed(15));
        let awkward = (0..1000)
            .map(|round| if round % 20 == 0 { random::long_string(rng) } else { random::string(rng) });
        let texts =
            awkward.chain(one_fault::texts(300, 1)).chain(('가'..='힣').step_by(13).map(String::from));
        for text in texts.step_by(crate::step()) {
            subject.assert_agrees(&|text, query| rules.prepare(text, query), &text);
        }
    }
}

/// Unicode's files may not be distributed with the project, so the two variables say where they are.
#[test]
fn normalization_test_files() {
    type Prepare = fn(&str) -> Result<Cow<'_, str>, Error>;
    let versions: [(_, Prepare, Prepare); 2] = [
        ("NORMALIZATION_TEST_3_2", OldNfd::prepare, OldNfkd::prepare),
        ("NORMALIZATION_TEST", Nfd::prepare, Nfkd::prepare),
    ];
    // Without them, there is still this line.
    let sample = "1E9B 0323;1E9B 0323;017F 0323 0307;1E69;0073 0323 0307;".to_owned();
    for (variable, nfd, nfkd) in versions {
        let file =
            std::env::var(variable).map_or(sample.clone(), |path| std::fs::read_to_string(path).unwrap());
        let rows =
            Vec::from_iter(file.lines().filter(|row| row.starts_with(|c: char| c.is_ascii_hexdigit())));
        assert!(file == sample || rows.len() > 16_000, "{variable}");
        for row in &rows {
            let columns = Vec::from_iter(row.split(';').take(5).map(from_hex));
            for (index, text) in columns.iter().enumerate() {
                assert_eq!(nfd(text).unwrap(), columns[if index < 3 { 2 } else { 4 }], "{row}");
                assert_eq!(nfkd(text).unwrap(), columns[4], "{row}");
            }
        }
        println!("{variable}: {} lines", rows.len());
    }
}
