//! What a profile does, step by step: a declaration with its names looked up and its base merged in.

use std::ops::RangeInclusive;

use super::syntax::Unassigned;
use crate::precis::{Category, Class};
use crate::set::Set;
use crate::source::{Standards, Ucd};
use crate::unicode::{Form, Unicode};

/// The steps of RFC 3454, section 2, or of RFC 8264, section 7.
#[derive(Default)]
pub struct Plan {
    /// The string class, if it is a PRECIS profile.
    pub class: Option<Class>,
    /// Whether it takes the Unicode of PRECIS and not 3.2.
    pub(crate) is_recent: bool,
    /// PRECIS's derived property, or nothing.
    pub(crate) categories: Vec<Category>,
    /// Whether it maps fullwidth and halfwidth forms, before its own rules.
    pub width: bool,
    /// The mappings that won, sorted by code point.
    pub(crate) replacements: Vec<Replacement>,
    /// Everything that `replacements` covers.
    pub(crate) mapped: Set,
    /// A description of each map rule.
    pub(crate) map_rules: Vec<String>,
    /// Whether it maps to lower case, after its own rules.
    pub lower: bool,
    /// The normalization form, if there is one.
    pub normalize: Option<Form>,
    /// Whether it trims spaces, and leaves one of each inner run.
    pub collapse: bool,
    /// A refusal names the first of these that holds the character.
    pub(crate) prohibitions: Vec<Prohibition>,
    /// Whether it checks bidirectional text.
    pub bidi: bool,
    /// The lengths that it allows, in bytes. No upper limit is `u64::MAX`.
    pub length: Option<RangeInclusive<u64>>,
    pub(crate) unassigned: Unassigned,
    /// Whether its errors hide the input.
    pub secret: bool,
    pub(crate) compact: bool,
}

/// Each code point from `first` to `last` is mapped to `text`.
pub struct Replacement {
    pub(crate) first: u32,
    pub(crate) last: u32,
    /// What they become.
    pub text: Vec<char>,
    /// An index into `Plan::map_rules`.
    pub(super) rule: usize,
}

pub struct Prohibition {
    /// What a refusal calls it.
    pub name: String,
    /// What the documentation calls it.
    pub description: String,
    pub set: Set,
}

impl Plan {
    /// Everything that any prohibition holds.
    pub(crate) fn prohibited(&self) -> Set {
        self.prohibitions.iter().flat_map(|prohibition| prohibition.set.ranges()).copied().collect()
    }

    /// The runtime's types for its rules on the whole string, in the order in which they report.
    pub(crate) fn rules(&self) -> Vec<&'static str> {
        let rules = [
            ("Context", self.class.is_some()),
            (if self.class.is_some() { "BidiRule" } else { "Bidi" }, self.bidi),
            ("Length", self.length.is_some()),
        ];
        rules.into_iter().filter_map(|(rule, applies)| applies.then_some(rule)).collect()
    }

    /// The name of the rule that prohibits `c`, if one does. For a string class, it says why.
    pub fn prohibition(&self, c: char) -> Option<String> {
        let name = &self.prohibitions.iter().find(|prohibition| prohibition.set.contains(c.into()))?.name;
        let is_cause = |category: &&Category| {
            self.class.is_some_and(|class| category.is_prohibited_in(class))
                && category.set.contains(c.into())
        };
        Some(match self.categories.iter().find(is_cause) {
            Some(category) => format!("{name} (RFC 8264 category: {})", category.name),
            None => name.clone(),
        })
    }

    /// What the profile's own map rules do with `c`, if anything.
    pub fn replacement(&self, c: char) -> Option<&Replacement> {
        let after = self.replacements.partition_point(|replacement| replacement.first <= c.into());
        self.replacements[..after].last().filter(|replacement| u32::from(c) <= replacement.last)
    }

    /// Describes the rule that `replacement` comes from.
    pub fn rule(&self, replacement: &Replacement) -> &str {
        &self.map_rules[replacement.rule]
    }

    /// The data of its normalization form, in its version of Unicode.
    pub fn unicode<'a>(&self, standards: &'a Standards) -> Option<&'a Unicode> {
        let form = self.normalize?;
        Some(if self.is_recent { Ucd::bundled().unicode(form) } else { standards.unicode(form) })
    }

    /// What `c` is after the width rule and the map rules, if either takes it.
    pub(super) fn before_case(&self, c: char) -> Option<Vec<char>> {
        let narrow = self.width.then(|| Ucd::bundled().width().get(&c)).flatten();
        let replacement = self.replacement(narrow.map_or(c, |narrow| narrow[0]));
        replacement.map(|replacement| &replacement.text).or(narrow).cloned()
    }
}
