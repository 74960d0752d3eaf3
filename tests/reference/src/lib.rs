//! Stringprep as RFC 3454 tells it, one step after another.
//!
//! It shares only the standards' text with the product: it has its own table reader, and it
//! normalizes with the algorithm of `unicode-normalization`.

pub mod builtin;
pub mod random;
pub mod tables;

use std::ops::RangeInclusive;

use unicode_normalization::UnicodeNormalization;

/// Some characters, as a declaration names them.
#[derive(Clone, Debug)]
pub enum Set {
    /// A table of RFC 3454, such as `C12`.
    Table(&'static str),
    /// A range, or one character.
    Range(RangeInclusive<char>),
}

impl Set {
    /// Whether the set holds `c`.
    pub fn contains(&self, c: char) -> bool {
        match self {
            Self::Table(name) => tables::rfc3454(name).contains(c),
            Self::Range(range) => range.contains(&c),
        }
    }
}

/// Why a string is refused.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Refusal {
    /// The output holds this prohibited character.
    Prohibited(char),
    /// The output holds this unassigned code point.
    Unassigned(char),
    /// The output breaks section 6.
    Bidi,
    /// PostgreSQL's rule against passwords that vanish.
    Empty,
}

/// The rules of a profile.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    /// What to map, and to what. `None` takes the table's own mappings.
    pub map: Vec<(Set, Option<String>)>,
    /// Whether to apply NFKC.
    pub normalize: bool,
    /// What the output must not hold.
    pub prohibit: Vec<Set>,
    /// All that the output may hold.
    pub allow: Option<Vec<Set>>,
    /// Whether to apply section 6.
    pub bidi: bool,
    /// Whether unassigned code points pass, if that does not depend on the mode.
    pub unassigned_pass: Option<bool>,
}

impl Rules {
    /// All four steps.
    pub fn prepare(&self, text: &str, query: bool) -> Result<String, Refusal> {
        let mapped = self.apply_map(text);
        let output = if self.normalize { nfkc(&mapped) } else { mapped };
        self.screen(&output, query)?;
        Ok(output)
    }

    /// Step 1.
    pub fn apply_map(&self, text: &str) -> String {
        let mut output = String::new();
        for c in text.chars() {
            match self.map.iter().find(|(set, _)| set.contains(c)) {
                Some((_, Some(replacement))) => output.push_str(replacement),
                Some((Set::Table(name), None)) => output.push_str(&tables::rfc3454(name).mappings[&c]),
                _ => output.push(c),
            }
        }
        output
    }

    /// Steps 3 and 4.
    pub fn screen(&self, text: &str, query: bool) -> Result<(), Refusal> {
        for c in text.chars() {
            let any = |sets: &Vec<Set>| sets.iter().any(|set| set.contains(c));
            if any(&self.prohibit) || !self.allow.as_ref().is_none_or(any) {
                return Err(Refusal::Prohibited(c));
            }
            if !self.unassigned_pass.unwrap_or(query) && tables::rfc3454("A1").contains(c) {
                return Err(Refusal::Unassigned(c));
            }
        }
        let [right, left] = ["D1", "D2"].map(|name| move |c| tables::rfc3454(name).contains(c));
        if self.bidi
            && text.contains(right)
            && (text.contains(left) || !text.starts_with(right) || !text.ends_with(right))
        {
            return Err(Refusal::Bidi);
        }
        Ok(())
    }
}

/// NFKC of Unicode 3.2, in which an unassigned code point interacts with nothing.
pub fn nfkc(text: &str) -> String {
    let before_corrigendum_4 = |c| match c {
        '\u{2F868}' => '\u{2136A}',
        '\u{2F874}' => '\u{5F33}',
        '\u{2F91F}' => '\u{43AB}',
        '\u{2F95F}' => '\u{7AAE}',
        '\u{2F9BF}' => '\u{4D57}',
        _ => c,
    };
    let is_unassigned = |c| tables::rfc3454("A1").contains(c);
    let mut output = String::new();
    for stretch in text.split_inclusive(is_unassigned) {
        let assigned = stretch.trim_end_matches(is_unassigned);
        output.extend(assigned.chars().map(before_corrigendum_4).nfkc());
        output.push_str(&stretch[assigned.len()..]);
    }
    output
}
