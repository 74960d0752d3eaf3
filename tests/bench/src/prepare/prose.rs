//! Running text: whole files of prose and their lines, beside the vector libraries. And searching in it.

use std::convert::Infallible;
use std::fs;
use std::path::Path;
use std::rc::Rc;

use anyhow::{Context, Result};
use stringprep_core::profiles::{Caseless, Nameprep, Saslprep, SearchKey};
use stringprep_core::{Finder, Profile, stringprep_profile};
use stringprep_peers::Usearch;
use stringzilla::sz::{self, Utf8NormalForm};

use super::contenders::{Contender, Scratch, contender, cow, function, peers, prepare};
use super::groups::{Group, group};
use super::workloads::{Workload, Workloads, workload};
use crate::timing::Pass;

#[stringprep_profile(class = any, normalize = nfc)]
struct Nfc;

#[stringprep_profile(class = any, normalize = nfd)]
struct Nfd;

#[stringprep_profile(class = any, case = default_fold, normalize = none)]
struct Fold;

pub fn groups(directory: &Path) -> Result<Vec<Group>> {
    let files = read(directory)?;
    let lines = lines_of(&files, |_| true);

    let nfc = [(prepare::<Nfc>("nfc"), nfc_peers())];
    let nfd = [(prepare::<Nfd>("nfd"), nfd_peers())];
    let fold = [(prepare::<Fold>("default_fold"), fold_peers())];
    let caseless = [(prepare::<Caseless>("caseless"), peers("caseless"))];
    let key = prepare::<SearchKey>("search-key");
    let search_key = [(key.clone(), peers("search-key"))];
    let deunicode = cow("deunicode", |text| ok(deunicode::deunicode_with_tofu_cow(text, "?")));
    let nfkc = cow("icu_normalizer", |text| {
        ok(const { icu_normalizer::ComposingNormalizerBorrowed::new_nfkc() }.normalize(text))
    });
    let finding = |peer: Option<Contender>| [(finder(), Vec::from_iter(peer))];

    Ok(vec![
        group("Prose, NFC: whole files", &nfc, &files),
        group("Prose, NFC: lines", &nfc, &lines),
        group("Prose, NFD: whole files", &nfd, &files),
        group("Prose, NFD: lines", &nfd, &lines),
        group("Prose, case folding: whole files", &fold, &files),
        group("Prose, case folding: lines", &fold, &lines),
        group("Prose, Caseless: whole files", &caseless, &files),
        group("Prose, Caseless: lines", &caseless, &lines),
        group("Prose, SearchKey: whole files", &search_key, &files),
        group("Prose, SearchKey: lines", &search_key, &lines),
        group("Prose, SearchKey: whole files, beside deunicode", &[(key.clone(), vec![deunicode])], &files),
        group(
            "Prose, saslprep: lines, beside a peer that only normalizes",
            &[(prepare::<Saslprep>("saslprep"), vec![nfkc])],
            &lines_of(&files, |line| Saslprep::prepare(line).is_ok()),
        ),
        group(
            "Prose, nameprep: lines",
            &[(prepare::<Nameprep>("nameprep"), peers("nameprep"))],
            &lines_of(&files, |line| Nameprep::prepare(line).is_ok()),
        ),
        group("Finder, beside preparing the text", &finding(Some(key)), &files),
        group("Finder, beside ICU's usearch", &finding(usearch()), &files),
        group("Finder, beside a regex that only ignores case", &finding(Some(regex())), &files),
    ])
}

/// A workload for each file, of one string.
fn read(directory: &Path) -> Result<Workloads> {
    let entries = fs::read_dir(directory).with_context(|| format!("cannot read {}", directory.display()))?;
    let mut paths = entries.map(|entry| Ok(entry?.path())).collect::<Result<Vec<_>>>()?;
    paths.retain(|path| path.extension().is_some_and(|extension| extension == "txt"));
    paths.sort();
    let read = |path: &Path| {
        let text = fs::read_to_string(path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(workload(&path.file_stem().unwrap_or_default().to_string_lossy(), vec![text]))
    };
    paths.iter().map(|path| read(path)).collect()
}

fn lines_of(files: &[&Workload], is_wanted: fn(&str) -> bool) -> Workloads {
    let lines = |file: &&Workload| {
        let lines = file.utf8[0].lines().filter(|line| !line.is_empty() && is_wanted(line));
        workload(&file.name, lines.map(String::from).collect())
    };
    files.iter().map(lines).filter(|lines| !lines.utf8.is_empty()).collect()
}

fn ok<T>(value: T) -> Result<T, Infallible> {
    Ok(value)
}

fn nfc_peers() -> Vec<Contender> {
    let icu = |text| const { icu_normalizer::ComposingNormalizerBorrowed::new_nfc() }.normalize(text);
    vec![
        cow("icu_normalizer", move |text| ok(icu(text))),
        cow("simd-normalizer", |text| ok(simd_normalizer::nfc().normalize(text))),
        stringzilla(Utf8NormalForm::Nfc),
    ]
}

fn nfd_peers() -> Vec<Contender> {
    let icu = |text| const { icu_normalizer::DecomposingNormalizerBorrowed::new_nfd() }.normalize(text);
    vec![
        cow("icu_normalizer", move |text| ok(icu(text))),
        cow("simd-normalizer", |text| ok(simd_normalizer::nfd().normalize(text))),
        stringzilla(Utf8NormalForm::Nfd),
    ]
}

/// It writes into a buffer that is already there, and only if its own check finds something to change.
fn stringzilla(form: Utf8NormalForm) -> Contender {
    let call =
        move |text: &'static String, scratch: &mut Scratch| match sz::utf8_find_denormalized(text, form) {
            None => Ok(text),
            Some(_) => Err(sz::utf8_norm(text, form, &mut scratch.bytes)),
        };
    let read = |result: Result<&String, usize>, scratch: &Scratch| {
        result.map_or_else(|length| Scratch::utf8(Some(length), scratch), |text| Some(text.clone()))
    };
    contender("StringZilla", |workload| &workload.utf8, call, read)
}

/// casefold takes a `String` and folds it in place, so it has to copy the text first. It folds no letter to several.
fn fold_peers() -> Vec<Contender> {
    let call = |text: &String, scratch: &mut Scratch| Some(sz::utf8_uncased_fold(text, &mut scratch.bytes));
    vec![
        function("casefold", |text| ok(casefold::simple_fold(text.to_owned()))),
        contender("StringZilla", |workload| &workload.utf8, call, Scratch::utf8),
    ]
}

/// A rare piece of the text: the first eight characters of its last line.
fn query(file: &Workload) -> String {
    file.utf8[0].trim_end().lines().next_back().unwrap_or_default().chars().take(8).collect()
}

/// `count` makes a function that counts the matches in a file. What it builds for the query is not timed.
fn searcher<F: FnMut() -> usize + 'static>(name: &str, count: fn(&'static Workload) -> F) -> Contender {
    let pass = move |file| -> Pass<'static> {
        let mut count = count(file);
        Box::new(move || _ = std::hint::black_box(count()))
    };
    let answers = move |file| vec![Some(count(file)().to_string())];
    Contender { name: name.to_owned(), pass: Rc::new(pass), answers: Rc::new(answers) }
}

fn finder() -> Contender {
    searcher("Finder<SearchKey>", |file| {
        let finder = Finder::<SearchKey>::new(&query(file));
        move || finder.find_iter(&file.utf8[0]).count()
    })
}

fn regex() -> Contender {
    searcher("regex", |file| {
        let pattern = format!("(?i){}", regex::escape(&query(file)));
        let regex = regex::Regex::new(&pattern).expect("the query is escaped");
        move || regex.find_iter(&file.utf8[0]).count()
    })
}

fn usearch() -> Option<Contender> {
    Usearch::open(&[0x61], &[0x61])?;
    Some(searcher("ICU", |file| {
        let query = Vec::from_iter(query(file).encode_utf16()).leak();
        let mut search = Usearch::open(query, &file.utf16[0]).expect("a file and its query are not empty");
        move || search.count()
    }))
}
