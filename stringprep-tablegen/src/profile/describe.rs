//! Puts a declaration's values into words.
//!
//! Its characters are written as `U+XXXX`, so none can act as Markdown or HTML.

use std::ops::RangeInclusive;

use crate::set::Set;

pub fn text(text: &str) -> String {
    if text.is_empty() {
        return "nothing".to_owned();
    }
    text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect::<Vec<_>>().join(" ")
}

/// The same for a text that a rule has made, of which only the start is shown.
pub fn chars(all: &[char]) -> String {
    const SHOWN: usize = 12;
    text(&String::from_iter(all.iter().take(SHOWN))) + if all.len() > SHOWN { " .." } else { "" }
}

/// A character or a string as an author would write it, for a message. All that could mislead in a terminal is escaped.
pub fn literal(text: &[char]) -> String {
    match text {
        [c] => format!("{c:?}"),
        _ => format!("{:?}", String::from_iter(text)),
    }
}

pub fn ranges(set: &Set) -> String {
    let range = |&(first, last): &(u32, u32)| {
        if first == last { format!("U+{first:04X}") } else { format!("U+{first:04X}..U+{last:04X}") }
    };
    set.ranges().iter().map(range).collect::<Vec<_>>().join(", ")
}

pub fn length(allowed: &RangeInclusive<u64>, unit: &str) -> String {
    let units = |count: u64| format!("{count} {unit}{}", if count == 1 { "" } else { "s" });
    match (*allowed.start(), *allowed.end()) {
        (least, u64::MAX) => format!("at least {}", units(least)),
        (0, most) => format!("at most {}", units(most)),
        (least, most) if least == most => units(most),
        (least, most) => format!("{least} to {}", units(most)),
    }
}

/// A built-in names a table by its title, because its users have no such file.
pub fn file(path: &str) -> String {
    if stringprep_rfc_data::UTS46.iter().any(|&(title, _)| title == path) {
        return path.to_owned();
    }
    let plain = |c: char| {
        if c.is_ascii_alphanumeric() || "/._- ".contains(c) {
            c.into()
        } else {
            c.escape_unicode().to_string()
        }
    };
    format!("file `{}`", String::from_iter(path.chars().map(plain)))
}
