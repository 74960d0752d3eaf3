//! Compares every built-in language with ICU at the first level, on words of its own letters, and with specials first on several words.

use std::cmp::Ordering;
use std::ffi::CString;

use anyhow::{Context, Result, ensure};
use stringprep_collate::{Collator, Comparison, Precision, tables};
use stringprep_peers::{Ucol, alphabet};
use unicode_normalization::char::is_combining_mark;

pub fn compare() -> Result<()> {
    let (mut languages, mut wrong) = (0, 0);
    for language in tables::languages() {
        let corrected = format!("{language}-v2");
        let name = tables::by_name(&corrected).map_or(language, |_| &corrected);
        let locale = if language == "es-traditional" { "es@collation=traditional" } else { language };
        let pairs = [differences(name, locale, false)?, differences(name, locale, true)?].concat();
        if !pairs.is_empty() {
            println!(
                "{name}: {} pairs differ from ICU, such as {:?}",
                pairs.len(),
                &pairs[..pairs.len().min(12)]
            );
        }
        (languages, wrong) = (languages + 1, wrong + pairs.len());
        ensure!(
            name == language || !differences(language, language, false)?.is_empty(),
            "{name} corrects nothing"
        );
    }
    ensure!(wrong == 0, "{wrong} pairs of words are not ordered as ICU orders them");
    println!(
        "{languages} languages have the alphabet of CLDR, and with specials first go word by word as ICU does"
    );
    Ok(())
}

/// The neighbours in our order that ICU relates otherwise, the shortest first.
fn differences(name: &str, locale: &str, has_spaces: bool) -> Result<Vec<[String; 2]>> {
    let locale = CString::new(locale)?;
    let icu = Ucol::open(&locale).and_then(Ucol::letters_only).context("ICU is missing")?;
    let ours = Collator::for_language(name).context("no such language")?;
    let ours = if has_spaces { ours.with_specials_first() } else { ours };
    let mut letters = alphabet(&locale).context("ICU has no alphabet")?;
    // CLDR also lists Persian's vowel marks, and the apostrophe, which our Ukrainian ignores.
    letters.retain(|letter| letter != "\u{2BC}" && !letter.starts_with(is_combining_mark));
    // Slovene has these two only in names.
    letters.extend(["ć", "đ"].map(String::from).into_iter().filter(|_| name.starts_with("sl")));
    letters.extend(vec![" ".to_owned(); if has_spaces { 5 } else { 0 }]);
    let mut words = words(&letters);
    // ICU takes `å` apart, and so finds the digraph `aa` in `aå`.
    if ours.compare("aa", "z").is_gt() {
        words.retain(|word| !["aå", "aà"].iter().any(|pair| word.to_lowercase().contains(pair)));
    }
    ours.sort(&mut words);
    let differs = |pair: &&[String]| {
        let order = match ours.compare_at(&pair[0], &pair[1], Precision::levels(1)) {
            Comparison::Different(order) => order,
            _ => Ordering::Equal,
        };
        order != icu.compare(&pair[0], &pair[1])
    };
    let mut pairs =
        Vec::from_iter(words.windows(2).filter(differs).map(|pair| [pair[0].clone(), pair[1].clone()]));
    pairs.sort_by_key(|[a, b]| a.len() + b.len());
    Ok(pairs)
}

/// All words of one and two letters, and random longer ones: in small letters, with one capital, and all in capitals.
fn words(letters: &[String]) -> Vec<String> {
    let rng = &mut fastrand::Rng::with_seed(14651);
    let pairs = letters.iter().flat_map(|first| letters.iter().map(move |second| first.clone() + second));
    let longer =
        (0..30_000).map(|_| (0..rng.usize(3..6)).filter_map(|_| rng.choice(letters).cloned()).collect());
    let cases = |word: String| {
        let (first, rest) = word.split_at(word.ceil_char_boundary(1));
        [first.to_uppercase() + rest, word.to_uppercase(), word]
    };
    letters.iter().cloned().chain(pairs).chain(longer).flat_map(cases).collect()
}
