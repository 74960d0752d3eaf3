//! Shows that ten times the input costs ten times the time and memory, on the worst inputs.

use stringprep_core::{nameprep, tables};

use crate::timing::{cell, over, race};

pub fn run() {
    println!("### Scaling of nameprep\n");
    println!(
        "| Input | 100,000 characters, ms | 1,000,000, ms | Time ratio | Memory ratio |\n|---|--:|--:|--:|--:|"
    );
    let inputs = [
        ("ASCII capitals", "", "A".to_owned()),
        ("U+FDFA", "", "\u{FDFA}".to_owned()),
        ("A letter, then marks of every class, descending", "a", descending_marks()),
    ];
    for (name, first, unit) in inputs {
        let texts = [100_000, 1_000_000]
            .map(|length| [String::from_iter(first.chars().chain(unit.chars().cycle()).take(length))]);
        let [small, large] = race(3, texts.each_ref().map(|text| Some(over(text, |text| nameprep(text)))))
            .map(|time| time.unwrap_or(f64::NAN) / 1e6);
        let [little, much] = texts
            .each_ref()
            .map(|[text]| nameprep(text).expect("it is accepted").into_owned().capacity() as f64);
        println!(
            "| {name} | {} | {} | {:.1} | {:.1} |",
            cell(Some(small)),
            cell(Some(large)),
            large / small,
            much / little
        );
    }
    println!();
}

/// One mark of each combining class that Nameprep keeps, highest class first.
fn descending_marks() -> String {
    let assigned = ('\u{300}'..'\u{20000}').filter(|&c| !tables::A1.contains(c) && !tables::D2.contains(c));
    let kept = assigned.filter(|c| nameprep(&c.to_string()).is_ok_and(|prepared| prepared == c.to_string()));
    let by_class: std::collections::BTreeMap<u8, char> =
        kept.map(|c| (unicode_normalization::char::canonical_combining_class(c), c)).collect();
    by_class.range(1..).rev().map(|(_, &c)| c).collect()
}
