//! The strings that are timed: word lists, and inputs built to be slow.

use std::collections::BTreeMap;
use std::ffi::CString;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result};
use stringprep_core::{nameprep, tables};

pub const ASCII: [&str; 2] = ["ascii-lower", "ascii-mixed"];
pub const NON_ASCII: [&str; 8] =
    ["latin", "cyrillic-greek", "arabic-hebrew", "indic-thai", "cjk", "hangul", "fullwidth", "decomposed"];
pub const RARE: [&str; 5] = ["pointed", "presentation-forms", "halfwidth", "styled", "expanding"];
pub const NAMES: [&str; 5] = ["full-names", "latin", "cyrillic-greek", "cjk", "domains"];

/// The same strings in each contender's own form, made ready before any timing.
pub struct Workload {
    pub name: String,
    pub utf8: Vec<String>,
    pub utf16: Vec<Vec<u16>>,
    pub c: Vec<CString>,
}

/// Workloads last for the whole run.
pub type Workloads = Vec<&'static Workload>;

pub fn workload(name: &str, utf8: Vec<String>) -> &'static Workload {
    let utf16 = utf8.iter().map(|text| text.encode_utf16().collect()).collect();
    let c = utf8.iter().map(|text| CString::new(text.as_str()).unwrap_or_default()).collect();
    Box::leak(Box::new(Workload { name: name.to_owned(), utf8, utf16, c }))
}

pub fn read(corpus: &Path, names: &[&str]) -> Result<Workloads> {
    let read = |name: &&str| {
        let path = corpus.join(name).with_extension("txt");
        let text = fs::read_to_string(&path).with_context(|| format!("cannot read {}", path.display()))?;
        Ok(workload(name, text.lines().map(String::from).collect()))
    };
    names.iter().map(read).collect()
}

/// One string of 64 KiB from each list.
pub fn long(lists: &[&Workload]) -> Workloads {
    let long = |words: &&Workload| {
        let mut long = words.utf8.concat();
        long = long.repeat((64usize << 10).div_ceil(long.len()));
        long.truncate(long.floor_char_boundary(64 << 10));
        workload(&format!("64 KiB {}", words.name), vec![long])
    };
    lists.iter().map(long).collect()
}

/// An entry in a directory for each person.
pub fn distinguished(people: &Workload) -> &'static Workload {
    let name = |person: &String| format!("CN={},OU=People,DC=example,DC=com", person.replace(',', "\\,"));
    workload("names of entries", people.utf8.iter().map(name).collect())
}

/// Left-to-right words with a private-use character, an unassigned one or a Hebrew letter at the end.
pub fn faulty(words: &Workload) -> &'static Workload {
    let faults = ['\u{E000}', '\u{378}', 'א'].into_iter().cycle();
    workload(
        "three kinds of fault",
        words.utf8.iter().zip(faults).map(|(word, fault)| format!("{word}{fault}")).collect(),
    )
}

/// The slowest inputs that we know. Each is a start, a part to repeat, and an end.
pub fn hostile(length: usize) -> Workloads {
    let marks = descending_marks();
    let first_marks = |count| format!("e{}", String::from_iter(marks.chars().take(count)));
    let ascending = marks
        .chars()
        .rev()
        .flat_map(|c| std::iter::repeat_n(c, length.div_ceil(marks.chars().count())))
        .collect();
    let inputs = [
        ("U+FDFA", "", "\u{FDFA}".to_owned(), ""),
        ("U+FDFA, then a Latin letter", "", "\u{FDFA}".to_owned(), "a"),
        ("U+FDFA, then an emoji", "", "\u{FDFA}".to_owned(), "😀"),
        ("U+FDFA and a mark, in turn", "", "\u{FDFA}\u{653}".to_owned(), "ا"),
        ("squared katakana", "", ('㌀'..='㍗').collect(), ""),
        ("squared katakana and a mark, in turn", "", "㌀\u{3099}㌄\u{3099}".to_owned(), ""),
        ("Hebrew ligatures and a mark, in turn", "", "\u{FB2C}\u{5B0}".to_owned(), ""),
        ("compatibility jamos", "", "ㄱㅏㄳ".to_owned(), ""),
        ("marks of every class, descending", "a", marks.clone(), ""),
        ("those marks after a Hebrew letter", "א", marks.clone(), ""),
        ("those marks, then an emoji", "a", marks.clone(), "😀"),
        ("marks in order, then three that compose", "α", "\u{316}".to_owned(), "\u{345}\u{313}\u{301}"),
        ("marks in order, after a change", "Ａ", "\u{316}".to_owned(), "א"),
        ("marks of every class in order, then the lowest", "a", ascending, "\u{334}"),
        ("runs of 16 marks", "", first_marks(16), ""),
        ("runs of 33 marks", "", first_marks(33), ""),
        ("short runs in order", "", "Ｑ\u{316}\u{317}".to_owned(), ""),
        ("pairs of marks out of order", "", "o\u{301}\u{316}u\u{308}\u{330}".to_owned(), ""),
        ("composites that a mark takes apart", "", "ế\u{323}ǖ\u{328}".to_owned(), ""),
        ("marks that decompose", "a", "\u{344}\u{F73}".to_owned(), ""),
        ("marks that decompose, in order", "a", "\u{344}".to_owned(), ""),
        ("soft hyphens", "a", "\u{AD}".to_owned(), ""),
        ("marks and soft hyphens, in turn", "a", "\u{316}\u{AD}".to_owned(), ""),
        ("widths in turn, then an emoji", "", "é日".to_owned(), "😀"),
        ("ideographs outside the BMP", "", ('\u{20000}'..'\u{203E8}').collect(), ""),
    ];
    let build = |(name, start, part, end): (&str, &str, String, &str)| {
        let body = start.chars().chain(part.chars().cycle()).take(length - end.chars().count());
        workload(name, vec![body.chain(end.chars()).collect()])
    };
    inputs.map(build).into()
}

/// One mark of each combining class that Nameprep keeps, highest class first.
fn descending_marks() -> String {
    let assigned = ('\u{300}'..'\u{20000}').filter(|&c| !tables::A1.contains(c) && !tables::D2.contains(c));
    let kept = assigned.filter(|c| nameprep(&c.to_string()).is_ok_and(|prepared| prepared == c.to_string()));
    let by_class: BTreeMap<u8, char> =
        kept.map(|c| (unicode_normalization::char::canonical_combining_class(c), c)).collect();
    by_class.range(1..).rev().map(|(_, &c)| c).collect()
}
