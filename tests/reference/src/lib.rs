//! Stringprep and PRECIS as their RFCs tell them, one step after another.
//!
//! It shares no code with the product: it has its own table reader, and it normalizes with the algorithm of
//! `unicode-normalization`. It does share data: the text of the RFCs' tables, and the crates that the product's Unicode data is made from.

pub mod builtin;
pub mod declarations;
pub mod domains;
pub mod finder;
pub mod names;
pub mod one_fault;
pub mod precis;
pub mod random;
pub mod tables;

use std::ops::RangeInclusive;

use icu_casemap::CaseMapper;
use icu_properties::props::*;
use unicode_normalization::UnicodeNormalization;
use unicode_security::GeneralSecurityProfile;

/// Some characters, as a declaration names them.
#[derive(Clone, Debug)]
pub enum Set {
    /// A table of RFC 3454, such as `C12`.
    Table(&'static str),
    /// A range, or one character.
    Range(RangeInclusive<char>),
    /// A range that a map rule moves, so that it starts at this character.
    Moved(RangeInclusive<char>, char),
    /// The characters of a string.
    Characters(String),
    /// PRECIS's `Zs`.
    Spaces,
    /// A script, by its short name.
    Script(&'static str),
    /// A general category, or a group of them.
    Category(&'static str),
    /// What UTS 39 allows in identifiers.
    IdentifierAllowed,
    /// `XidStart`, or if not, `XidContinue`.
    Xid {
        /// Which of the two.
        start: bool,
    },
    /// Another set, which the declaration reads from a file.
    File(Box<Set>),
}

impl Set {
    /// Whether the set holds `c`.
    pub fn contains(&self, c: char) -> bool {
        match self {
            Self::Table(name) => tables::rfc3454(name).contains(c),
            Self::Range(range) | Self::Moved(range, _) => range.contains(&c),
            Self::Characters(all) => all.contains(c),
            Self::Spaces => precis::is_space(c),
            Self::Script(name) => names::scripts(c).contains(name),
            Self::Category(name) => GeneralCategory::for_char(c).short_name().starts_with(name),
            Self::IdentifierAllowed => c.identifier_allowed(),
            Self::Xid { start: true } => XidStart::for_char(c),
            Self::Xid { start: false } => XidContinue::for_char(c),
            Self::File(set) => set.contains(c),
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
    /// Nothing is left, and that is not allowed.
    Empty,
    /// This character of the output breaks its contextual rule.
    Context(char),
    /// The output is too long or too short.
    Length,
    /// Each round of PRECIS changes the text again.
    Unsettled,
    /// The output has a mark that cannot be seen.
    HiddenMark,
    /// A domain name is refused. Among several faults, any may be named.
    Domain,
    /// The output mixes scripts or digits.
    Script,
}

/// A normalization form.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// NFC.
    Nfc,
    /// NFKC.
    Nfkc,
    /// NFD.
    Nfd,
    /// NFKD.
    Nfkd,
}

impl Form {
    fn apply(self, text: &str) -> String {
        match self {
            Self::Nfc => text.nfc().collect(),
            Self::Nfkc => text.nfkc().collect(),
            Self::Nfd => text.nfd().collect(),
            Self::Nfkd => text.nfkd().collect(),
        }
    }
}

/// The rules of a profile.
#[derive(Clone, Debug, Default)]
pub struct Rules {
    /// What to map, and to what. `None` takes the table's own mappings.
    pub map: Vec<(Set, Option<String>)>,
    /// How to normalize.
    pub normalize: Option<Form>,
    /// The string class, if it is a PRECIS profile.
    pub class: Option<precis::Class>,
    /// Whether to apply PRECIS's width rule.
    pub width: bool,
    /// Whether to apply its case rule.
    pub lower: bool,
    /// Whether to apply NFKC_Casefold.
    pub fold: bool,
    /// Whether to apply full case folding.
    pub default_fold: bool,
    /// What to map once the text is composed, as in `map`.
    pub respell: Vec<(Set, Option<String>)>,
    /// The letters that keep their accents.
    pub keep: Vec<Set>,
    /// Whether to drop accents.
    pub accents: bool,
    /// Whether to drop a dot above `i`, and refuse other marks that cannot be seen.
    pub visible_marks: bool,
    /// Whether to drop what has no effect.
    pub invisible: bool,
    /// The most nonspacing marks in a row.
    pub marks: Option<usize>,
    /// If scripts are restricted, whether Latin may go with an East Asian one.
    pub scripts: Option<bool>,
    /// How many code points the output may have.
    pub chars: Option<RangeInclusive<usize>>,
    /// The character to trim, and to shorten the runs of.
    pub collapse: Option<char>,
    /// How many bytes the output may have.
    pub length: Option<RangeInclusive<usize>>,
    /// Whether to declare it `compact`, which changes no result.
    pub compact: bool,
    /// What the output must not hold.
    pub prohibit: Vec<Set>,
    /// All that the output may hold.
    pub allow: Option<Vec<Set>>,
    /// Whether the steps repeat without a class.
    pub repeat: bool,
    /// What the output must start with.
    pub first: Option<Vec<Set>>,
    /// What it must end with.
    pub last: Option<Vec<Set>>,
    /// What it must not have twice in a row.
    pub apart: Option<Vec<Set>>,
    /// Whether to apply section 6.
    pub bidi: bool,
    /// Whether unassigned code points pass, if that does not depend on the mode.
    pub unassigned_pass: Option<bool>,
}

impl Rules {
    /// All the steps.
    pub fn prepare(&self, text: &str, query: bool) -> Result<String, Refusal> {
        let mut output = self.round(text);
        let is_stable = |_| {
            let again = self.round(&output);
            std::mem::replace(&mut output, again) == output
        };
        if (self.class.is_some() || self.repeat) && !(0..3).any(is_stable) {
            return Err(Refusal::Unsettled);
        }
        self.screen(&output, query)?;
        let counts = [(&self.length, output.len()), (&self.chars, output.chars().count())];
        if counts
            .iter()
            .any(|(allowed, count)| allowed.as_ref().is_some_and(|allowed| !allowed.contains(count)))
        {
            return Err(if output.is_empty() { Refusal::Empty } else { Refusal::Length });
        }
        Ok(output)
    }

    /// The steps that change text, once.
    fn round(&self, text: &str) -> String {
        self.after_normalizing(self.normalized(self.respelled(self.cased(text))))
    }

    /// The steps up to `case`, and the removal of what never has an effect.
    fn cased(&self, text: &str) -> String {
        let mut text = if self.width {
            self.apply_map(&String::from_iter(text.chars().map(precis::narrow)))
        } else {
            self.apply_map(text)
        };
        if self.lower {
            text = precis::lowercase(&text);
        }
        if self.fold {
            text = names::fold(&text);
        }
        if self.default_fold {
            text = CaseMapper::new().fold_string(&text).into_owned();
        }
        if let Some(class) = self.class.filter(|_| self.invisible) {
            text.retain(|c| !names::is_never_useful(c, class));
        }
        text
    }

    /// `respell`, `keep` and `accents`.
    fn respelled(&self, mut text: String) -> String {
        let is_compatible = matches!(self.normalize, Some(Form::Nfkc | Form::Nfkd));
        if !self.respell.is_empty() || !self.keep.is_empty() {
            let composed = if is_compatible { Form::Nfkc } else { Form::Nfc };
            let respell = |c: char| composed.apply(&map(&self.respell, &c.to_string()));
            text = composed.apply(&text).chars().map(respell).collect();
        }
        if self.accents {
            let is_kept = |c: char| self.keep.iter().any(|set| set.contains(c));
            let bare = |c: char| {
                if is_kept(c) { c.into() } else { names::drop_accents(&c.to_string(), is_compatible) }
            };
            text = text.chars().map(bare).collect();
        }
        text
    }

    fn normalized(&self, mut text: String) -> String {
        if let Some(form) = self.normalize {
            text = if self.class.is_some() { form.apply(&text) } else { normalize_3_2(form, &text) };
        }
        text
    }

    /// The steps that only remove characters.
    fn after_normalizing(&self, mut text: String) -> String {
        if self.invisible {
            text = names::drop_idle(&text, self.class != Some(precis::Class::Identifier));
        }
        while self.visible_marks && text.contains("i\u{307}") {
            text = text.replace("i\u{307}", "i");
        }
        if let Some(separator) = self.collapse {
            text = Vec::from_iter(text.split(separator).filter(|word| !word.is_empty()))
                .join(&separator.to_string());
        }
        text
    }

    /// Step 1.
    pub fn apply_map(&self, text: &str) -> String {
        map(&self.map, text)
    }

    /// Steps 3 and 4.
    pub fn screen(&self, text: &str, query: bool) -> Result<(), Refusal> {
        let is_kept = |c| self.invisible && self.class.is_some_and(|class| names::is_conditional(c, class));
        for c in text.chars() {
            let any = |sets: &Vec<Set>| sets.iter().any(|set| set.contains(c));
            let is_disallowed =
                self.class.is_some_and(|class| precis::is_disallowed(c, class) && !is_kept(c));
            let is_property = |set: &Set| {
                matches!(set, Set::Script(_) | Set::Category(_) | Set::IdentifierAllowed | Set::Xid { .. })
            };
            let is_strict = self.class != Some(precis::Class::Any) || self.unassigned_pass == Some(false);
            let allows = |sets: &Vec<Set>| {
                any(sets) || (is_strict && sets.iter().any(is_property) && precis::is_unassigned(c))
            };
            if is_disallowed || any(&self.prohibit) || !self.allow.as_ref().is_none_or(allows) {
                return Err(Refusal::Prohibited(c));
            }
            let is_unassigned = match self.class {
                Some(precis::Class::Any) => {
                    !self.unassigned_pass.unwrap_or(query) && precis::is_unassigned(c)
                }
                Some(_) => precis::is_unassigned(c),
                None => !self.unassigned_pass.unwrap_or(query) && tables::rfc3454("A1").contains(c),
            };
            if is_unassigned {
                return Err(Refusal::Unassigned(c));
            }
        }
        if let Some(class) = self.class {
            let out_of_context = precis::out_of_context(text, |c| class == precis::Class::Any || is_kept(c));
            let out_of_context = out_of_context.or_else(|| names::mark_too_many(text, self.marks?));
            if out_of_context.is_none() && self.visible_marks && names::has_hidden_mark(text) {
                return Err(Refusal::HiddenMark);
            }
            return match out_of_context.or_else(|| self.out_of_place(text)) {
                Some(c) => Err(Refusal::Context(c)),
                None if self.bidi && !precis::obeys_bidi_rule(text) => Err(Refusal::Bidi),
                None if self.scripts.is_some_and(|with_latin| !names::has_one_system(text, with_latin)) => {
                    Err(Refusal::Script)
                }
                None => Ok(()),
            };
        }
        if let Some(c) = self.out_of_place(text) {
            return Err(Refusal::Context(c));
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

    /// The character that breaks `first`, or else `apart`, or else `last`.
    fn out_of_place(&self, text: &str) -> Option<char> {
        let is_in =
            |sets: &Option<Vec<Set>>, c| sets.as_ref().map(|sets| sets.iter().any(|set| set.contains(c)));
        let first = text.chars().next().filter(|&c| is_in(&self.first, c) == Some(false));
        let last = text.chars().next_back().filter(|&c| is_in(&self.last, c) == Some(false));
        let mut pairs = text.chars().zip(text.chars().skip(1));
        let second = pairs.find(|&(a, b)| [a, b].iter().all(|&c| is_in(&self.apart, c) == Some(true)));
        first.or(second.map(|(_, b)| b)).or(last)
    }
}

/// The first rule that names a character replaces it.
fn map(rules: &[(Set, Option<String>)], text: &str) -> String {
    let mut output = String::new();
    for c in text.chars() {
        match rules.iter().find(|(set, _)| set.contains(c)) {
            Some((_, Some(replacement))) => output.push_str(replacement),
            Some((Set::Table(name), None)) => output.push_str(&tables::rfc3454(name).mappings[&c]),
            Some((Set::Moved(range, first), None)) => {
                output.extend((*first..).nth((*range.start()..c).count()))
            }
            _ => output.push(c),
        }
    }
    output
}

/// Normalization in Unicode 3.2, in which an unassigned code point interacts with nothing.
fn normalize_3_2(form: Form, text: &str) -> String {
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
        output += &form.apply(&String::from_iter(assigned.chars().map(before_corrigendum_4)));
        output.push_str(&stretch[assigned.len()..]);
    }
    output
}
