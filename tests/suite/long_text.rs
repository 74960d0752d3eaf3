//! The loops for long text against the reference: each loop, in every script, with one fault at every offset.

use stringprep_checks::{BUILTINS, Subject};
use stringprep_core::__private::force_portable_loop;
use stringprep_core::stringprep_profile;
use stringprep_reference::precis::Class;
use stringprep_reference::{Form, Rules, builtin, one_fault};
use unicode_normalization::UnicodeNormalization;

#[stringprep_profile(class = any, normalize = nfc)]
struct Nfc;

#[stringprep_profile(class = any, normalize = nfd)]
struct Nfd;

#[stringprep_profile(class = any, case = default_fold, normalize = none)]
struct Folded;

static DECLARED: [Subject; 3] =
    [Subject::declared::<Nfc>(), Subject::declared::<Nfd>(), Subject::declared::<Folded>()];

fn subjects() -> Vec<(&'static Subject, Rules)> {
    let any = |normalize| Rules { class: Some(Class::Any), normalize, ..Rules::default() };
    let declared = [any(Some(Form::Nfc)), any(Some(Form::Nfd)), Rules { default_fold: true, ..any(None) }];
    let named = BUILTINS.iter().filter(|(name, _)| {
        matches!(*name, "saslprep" | "nameprep" | "username-case-mapped" | "caseless" | "search-key")
    });
    named
        .map(|(name, subject)| (subject, builtin::rules(name)))
        .chain(DECLARED.iter().zip(declared))
        .collect()
}

/// Runs `check` with the best loop that the processor has, and with the portable one. Other tests may take either meanwhile.
fn with_each_loop(check: impl Fn()) {
    static TURN: std::sync::Mutex<()> = std::sync::Mutex::new(());
    let _turn = TURN.lock();
    force_portable_loop(true);
    check();
    let has_shuffle = force_portable_loop(false);
    #[cfg(target_arch = "x86_64")]
    assert_eq!(has_shuffle, is_x86_feature_detected!("avx2"));
    #[cfg(not(target_arch = "x86_64"))]
    assert_eq!(has_shuffle, cfg!(target_arch = "aarch64"));
    check();
}

#[test]
fn one_odd_character_in_long_text() {
    with_each_loop(|| {
        for (seed, (subject, rules)) in (0..).zip(subjects()) {
            for text in one_fault::long_texts(100 * crate::step(), seed) {
                subject.assert_both_modes(&|text, query| rules.prepare(text, query), &text);
            }
        }
    });
}

#[test]
fn one_odd_character_in_long_text_of_ascii() {
    let filler = "all are born free ".repeat(32);
    for (subject, rules) in subjects() {
        for at in (0..filler.len()).filter(|at| !(70..500).contains(at)).step_by(crate::step()) {
            for odd in ["A", " ", "\u{7F}", "\u{301}", "\u{5D0}", "\u{378}"] {
                let text = [&filler[..at], odd, &filler[at..]].concat();
                subject.assert_both_modes(&|text, query| rules.prepare(text, query), &text);
            }
        }
    }
}

#[test]
fn prose_in_every_language() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/prose")).unwrap();
    let all = Vec::from_iter(files.map(|file| std::fs::read_to_string(file.unwrap().path()).unwrap()));
    assert_eq!(all.len(), 14);
    with_each_loop(|| {
        for (subject, rules) in subjects() {
            for prose in all.iter().step_by(crate::step()) {
                let whole = prose.replace('\n', " ");
                for text in
                    prose.lines().take(12).chain([&*whole, &whole.nfd().take(2000).collect::<String>()])
                {
                    subject.assert_both_modes(&|text, query| rules.prepare(text, query), text);
                }
            }
        }
    });
}

/// Each bit of each bitmap: a character after its neighbours in the page, and after itself.
#[test]
#[ignore = "an exhaustive sweep"]
fn every_character_of_a_page_in_long_text() {
    let _ = force_portable_loop(false);
    for (subject, rules) in subjects() {
        let is_quiet = |text: &String| rules.prepare(text, false).as_ref() == Ok(text);
        for start in (0x80..0x1_0000).step_by(128).filter(|start| {
            !(0x3500..0xF000).contains(start)
                || start % 0x1000 >= 0xD80
                || (0xA000..0xAC80).contains(start)
                || start / 0x100 == 0xD7
        }) {
            let page = Vec::from_iter((start..start + 128).filter_map(char::from_u32));
            let filler =
                page.iter().map(|c| c.to_string().repeat(36)).find(is_quiet).unwrap_or("a".repeat(70));
            let marks = Vec::from_iter(page.iter().filter(|&&c| {
                unicode_normalization::is_nfc_quick([c].into_iter())
                    == unicode_normalization::IsNormalized::Maybe
            }));
            for c in &page {
                for after in
                    [c].into_iter().chain(marks.iter().copied().take(if start < 0x900 { 1 } else { 8 }))
                {
                    subject.assert_both_modes(
                        &|text, query| rules.prepare(text, query),
                        &format!("{filler}{c}{after}{filler:.3}"),
                    );
                }
            }
        }
    }
}
