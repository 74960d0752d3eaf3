//! The clauses `respell`, `keep` and `collapse`. The random declarations test them too.

use stringprep_checks::Subject;
use stringprep_core::{Category, Mode, Profile, stringprep_profile};
use stringprep_reference::precis::Class;
use stringprep_reference::{Form, Rules, Set, builtin, one_fault, random};
use unicode_normalization::UnicodeNormalization;

#[stringprep_profile(extends = SearchKey, respell('ä' => "ae", 'ö' => "oe", 'ü' => "ue"), extendable)]
struct German;

#[stringprep_profile(extends = self::German, compact)]
struct CompactGerman;

#[stringprep_profile(extends = SearchKey, keep("æøå"), extendable)]
struct Danish;

/// Decomposed, so that a result holds the pieces of what is named. It respells a mark, a syllable and a final sigma.
#[stringprep_profile(
    class = any, case = lower, respell('\u{670}' => 'ا', '가' => "ka", 'ς' => 's', 'e' => 'i', '_' => '#'), keep('å'), accents = drop,
    normalize = nfd, invisible = drop, collapse('#'),
)]
struct Awkward;

/// Whether `o` starts a segment depends on the marks after it.
#[stringprep_profile(class = any, respell('ö' => "", 'ạ' => '\u{301}'), normalize = nfc)]
struct Vanishing;

fn subjects() -> [(Subject, Rules); 5] {
    let german = Rules { respell: builtin::spellings("ä=ae ö=oe ü=ue"), ..builtin::rules("search-key") };
    let mut danish = Rules { keep: vec![Set::Characters("æøå".into())], ..builtin::rules("search-key") };
    danish.map.retain(|(set, _)| !set.contains('æ') && !set.contains('ø'));
    let any = |form| Rules { class: Some(Class::Any), normalize: Some(form), ..Rules::default() };
    let awkward = Rules {
        lower: true,
        respell: builtin::spellings("\u{670}=ا 가=ka ς=s e=i _=#"),
        keep: vec![Set::Characters("å".into())],
        accents: true,
        invisible: true,
        collapse: Some('#'),
        ..any(Form::Nfd)
    };
    [
        (Subject::declared::<German>(), german.clone()),
        (Subject::declared::<CompactGerman>(), german),
        (Subject::declared::<Danish>(), danish),
        (Subject::declared::<Awkward>(), awkward),
        (
            Subject::declared::<Vanishing>(),
            Rules { respell: builtin::spellings("ö= ạ=\u{301}"), ..any(Form::Nfc) },
        ),
    ]
}

/// The named letters, their pieces, and what can come between those.
fn word(rng: &mut fastrand::Rng) -> String {
    const POOL: &str = "aoeOAxöÖåÅ\u{212B}ǻȫøØǿÆạü_# \u{308}\u{308}\u{30A}\u{301}\u{304}\u{323}\u{316}\u{344}\u{AD}\u{34F}\u{200D}\u{FE0F}\
        Σب\u{670}\u{64E}\u{654}\u{1100}\u{1161}\u{11A8}가각ｏ";
    let pool = Vec::from_iter(POOL.chars());
    (0..rng.usize(1..7)).filter_map(|_| rng.choice(&pool)).collect()
}

#[test]
#[ignore = "it takes some seconds"]
fn they_agree_with_the_reference() {
    let rng = &mut fastrand::Rng::with_seed(32);
    for (subject, rules) in subjects() {
        let reference = |text: &str, query| rules.prepare(text, query);
        for round in 0..crate::share(2400) {
            let text = match round % 60 {
                0 => random::long_string(rng),
                1 => (0..30).map(|_| word(rng)).collect(),
                2..12 => random::string(rng),
                _ => word(rng),
            };
            subject.assert_agrees(&reference, &text);
        }
        // One decomposed letter, at each offset of a text that is long enough for the vector loops.
        for (filler, at) in
            (0..5).flat_map(|filler| (0..140).step_by(crate::step()).map(move |at| (filler, at)))
        {
            for odd in ["O\u{308}", "å\u{323}"] {
                subject.assert_both_modes(
                    &reference,
                    &one_fault::text_with(filler, '\0', 140, at).replace('\0', odd),
                );
            }
        }
    }
}

#[test]
#[ignore = "an exhaustive sweep"]
fn every_character_alone_and_in_a_letter() {
    for (subject, rules) in subjects() {
        for c in ('\0'..'\u{3400}').chain('\u{AC00}'..'\u{AC40}').chain('\u{F900}'..'\u{10000}') {
            for text in [c.to_string(), format!("o{c}\u{308}")] {
                subject.assert_both_modes(&|text, query| rules.prepare(text, query), &text);
            }
        }
    }
}

#[test]
fn every_case_and_spelling_of_a_word_gives_one_result() {
    for (word, german, danish) in [
        ("Köln", "koeln", "koln"),
        ("Müßiggänger", "muessiggaenger", "mussigganger"),
        ("Ærøskøbing Å", "aeroskobing a", "ærøskøbing å"),
        ("ö\u{331}\u{316} å\u{331}", "oe a", "o å"),
        ("ȫǻ", "oa", "oa"),
    ] {
        // Each letter takes each of its cases and canonical spellings in turn, and then all do at once.
        let forms = |text: &str| {
            let cases = [
                text.to_owned(),
                text.to_uppercase(),
                text.to_lowercase(),
                text.to_uppercase().replace('Å', "\u{212B}"),
            ];
            let swapped =
                text.nfd().collect::<String>().replace("\u{331}\u{316}\u{308}", "\u{308}\u{331}\u{316}");
            Vec::from_iter(
                cases
                    .into_iter()
                    .flat_map(|case| [case.nfc().collect(), case.nfd().collect(), case])
                    .chain([swapped]),
            )
        };
        let singly = word.char_indices().flat_map(|(at, c)| {
            forms(&c.to_string())
                .into_iter()
                .map(move |form| [&word[..at], &form, &word[at + c.len_utf8()..]].concat())
        });
        for text in singly.chain(forms(word)) {
            assert_eq!(
                [German::prepare(&text), CompactGerman::prepare(&text)].map(Result::unwrap),
                [german; 2],
                "{text:?}"
            );
            assert_eq!(Danish::prepare(&text).unwrap(), danish, "{text:?}");
        }
    }
    let rng = &mut fastrand::Rng::with_seed(33);
    for (subject, _) in subjects() {
        for text in (0..crate::share(4000)).map(|_| word(rng)) {
            let results = [text.nfc().collect(), text.nfd().collect(), text.clone()];
            let [composed, decomposed, typed] =
                results.map(|text| (subject.prepare)(&text, Mode::Stored).map(String::from).ok());
            assert_eq!((&composed, &decomposed), (&typed, &typed), "{text:?}");
        }
    }
}

#[test]
fn an_extension_puts_its_rules_first_and_adds_to_keep() {
    #[stringprep_profile(extends = self::German, respell('ö' => 'ø'))]
    struct Nordic;
    #[stringprep_profile(extends = self::Danish, respell('ä' => 'æ'), keep('é'), map('Ø' => '0'), collapse('-'))]
    #[allow(deprecated, reason = "the map rule is meant to take one case")]
    struct More;
    // The inherited rule for `ø` still applies, in the next round.
    assert_eq!(Nordic::prepare("ÄÖ").unwrap(), "aeo");
    assert_eq!(More::prepare("-ÄÉÅøØè  a--b-").unwrap(), "æéåø0e  a-b");
}

#[test]
fn a_category_tells_what_a_result_can_hold() {
    assert_eq!(
        ['å', 'ø', 'ä', '\u{30A}'].map(Danish::category),
        [Category::AO, Category::AO, Category::MN, Category::MN]
    );
    assert_eq!(
        ['å', '\u{30A}', '\u{301}'].map(Awkward::category),
        [Category::MN, Category::AO, Category::MN]
    );
}

#[test]
fn a_fault_is_traced_to_the_letter_as_it_was_typed() {
    #[stringprep_profile(extends = self::German, prohibit('u'))]
    struct Picky;
    let error = Picky::prepare("O\u{308}U\u{308}").unwrap_err();
    assert_eq!((error.character(), error.offset()), (Some('u'), Some(3)));
}
