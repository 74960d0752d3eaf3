//! Sorting a shuffled word list, comparator against comparator.

use std::cmp::Ordering;
use std::ffi::{CStr, CString};
use std::fs;
use std::hint::black_box;

use anyhow::{Context, Result};
use stringprep_collate::Collator;
use stringprep_collate::hooks::Hook;
use stringprep_collate::tables::{CanadianFrench, Common};
use stringprep_peers::{Locale, Ucol};

use crate::timing::{Pass, cell, race};

const WORDS: usize = 100_000;

pub fn run() -> Result<()> {
    println!("### Sorting {WORDS} shuffled words, ms\n");
    println!(
        "| List | `Collator::sort` | `compare` | `strcoll` | icu_collator | feruca | ICU4C, UTF-8 | ICU4C, UTF-16 | `compare` over the first three | Over ICU4C |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|--:|");
    row("French", "french", Collator::of::<Common>(), c"fr_FR")?;
    row("Canadian French", "french", Collator::of::<CanadianFrench>(), c"fr_CA")?;
    row("Ukrainian", "ukrainian", Collator::of::<Common>(), c"uk_UA")?;
    for (name, list, locale) in [
        ("French", "french", c"fr_FR"),
        ("Canadian French", "french", c"fr_CA"),
        ("Ukrainian", "ukrainian", c"uk_UA"),
    ] {
        let collator = Collator::for_language(locale.to_str()?).context("the language is not built in")?;
        row(&format!("{name}, `for_language`"), list, collator, locale)?;
    }
    specials_first();
    backward_levels();
    Ok(())
}

/// Lines of two words. A few first words are common, as given names are, so that the space often decides.
fn specials_first() {
    println!(
        "\n| Two words a line, ms | `sort` | With specials first | Ratio | `compare` | With specials first | Ratio | ICU4C, UTF-8 |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|");
    for (list, language) in [("french", c"fr"), ("ukrainian", c"uk")] {
        let Ok(text) = fs::read_to_string(format!("/usr/share/dict/{list}")) else { continue };
        let (mut words, mut rng) = (Vec::from_iter(text.lines()), fastrand::Rng::with_seed(14651));
        rng.shuffle(&mut words);
        let lines = Vec::from_iter(
            words.iter().take(WORDS).map(|last| format!("{} {last}", words[rng.usize(..2000)])),
        );
        let Some(plain) = language.to_str().ok().and_then(Collator::for_language) else { continue };
        let lines = &lines;
        let [sort, sort_lifting] = [plain, plain.with_specials_first()]
            .map(|ours| Some(Box::new(move || ours.sort(black_box(&mut Vec::from_iter(lines)))) as Pass<'_>));
        let [compare, compare_lifting] = [plain, plain.with_specials_first()]
            .map(|ours| Some(sorting(lines, move |a, b| ours.compare(a, b))));
        let icu = Ucol::open(language).map(|icu| sorting(lines, move |a, b| icu.compare(a, b)));
        let times = race(9, [sort, sort_lifting, compare, compare_lifting, icu])
            .map(|time| time.map(|time| time / 1e6));
        let pair = |at: usize| {
            let ratio = times[at + 1].zip(times[at]).map_or(f64::NAN, |(with, without)| with / without);
            format!("{} | {} | {ratio:.2}", cell(times[at]), cell(times[at + 1]))
        };
        println!("| {list} | {} | {} | {} |", pair(0), pair(2), cell(times[4]));
    }
}

/// Every contender sorts references with the same algorithm.
fn sorting<'a, T>(words: &'a [T], mut compare: impl FnMut(&T, &T) -> Ordering + 'a) -> Pass<'a> {
    Box::new(move || {
        let mut references = Vec::from_iter(words);
        references.sort_unstable_by(|a, b| compare(a, b));
        black_box(references);
    })
}

fn row(name: &str, list: &str, ours: Collator<'static, impl Hook>, locale: &CStr) -> Result<()> {
    let Ok(text) = fs::read_to_string(format!("/usr/share/dict/{list}")) else {
        eprintln!("note: {name} is left out; install Debian's w{list} to measure it");
        return Ok(());
    };
    let mut words: Vec<&str> = text.lines().collect();
    fastrand::Rng::with_seed(14651).shuffle(&mut words);
    let utf8: Vec<String> = words.iter().take(WORDS).map(|&word| word.into()).collect();
    let utf16: Vec<Vec<u16>> = utf8.iter().map(|word| word.encode_utf16().collect()).collect();
    let c = utf8.iter().map(|word| CString::new(word.as_str())).collect::<Result<Vec<_>, _>>()?;

    // SAFETY: this program has one thread.
    #[allow(unsafe_code)]
    let glibc = unsafe { Locale::compile(locale.to_str()?) }
        .inspect_err(|error| eprintln!("note: strcoll is left out: {error}"))
        .ok();
    let language: icu_locale_core::Locale = locale.to_str()?.replace('_', "-").parse()?;
    let icu4x = icu_collator::Collator::try_new(language.into(), Default::default())?;
    let mut feruca = feruca::Collator::default();
    let icu4c = Ucol::open(locale);
    let passes = [
        Some(Box::new(|| ours.sort(black_box(&mut Vec::from_iter(&utf8)))) as Pass<'_>),
        Some(sorting(&utf8, |a, b| ours.compare(a, b))),
        glibc.map(|glibc| sorting(&c, move |a, b| glibc.compare(a, b))),
        Some(sorting(&utf8, |a, b| icu4x.compare(a, b))),
        Some(sorting(&utf8, |a, b| feruca.collate(a, b))),
        icu4c.map(|icu| sorting(&utf8, move |a, b| icu.compare(a, b))),
        icu4c.map(|icu| sorting(&utf16, move |a, b| icu.compare_utf16(a, b))),
    ];
    let times = race(9, passes).map(|time| time.map(|time| time / 1e6));
    let speedup = |peers: &[Option<f64>]| {
        cell(peers.iter().flatten().copied().reduce(f64::min).zip(times[1]).map(|(peer, ours)| peer / ours))
    };
    println!(
        "| {name} | {} | {}x | {}x |",
        times.map(cell).join(" | "),
        speedup(&times[2..5]),
        speedup(&times[5..])
    );
    Ok(())
}

/// Two strings that differ only in their first accent, which a backward level reaches last.
fn backward_levels() {
    println!(
        "\n| Canadian French, one comparison | 100,000 characters, ms | 1,000,000, ms | Time ratio |\n|---|--:|--:|--:|"
    );
    let collator = Collator::of::<CanadianFrench>();
    for (name, unit) in [("Accented letters", "éa"), ("Elements of two characters", "l·")] {
        let pairs =
            [50_000, 500_000].map(|count| ["e", "é"].map(|first| format!("{first}{}", unit.repeat(count))));
        let passes = pairs
            .each_ref()
            .map(|[a, b]| Some(Box::new(move || _ = black_box(collator.compare(a, b))) as Pass<'_>));
        let [small, large] = race(5, passes).map(|time| time.unwrap_or(f64::NAN) / 1e6);
        println!("| {name} | {} | {} | {:.1} |", cell(Some(small)), cell(Some(large)), large / small);
    }
}
