//! The rules of `map` or of `respell`, and which of them takes each character.

use crate::set::Set;

/// A list of rules, in which the first that names a character wins.
#[derive(Clone, Default)]
pub struct Mappings {
    /// The replacements that won, sorted by code point.
    pub(crate) won: Vec<Replacement>,
    /// Everything that those cover.
    pub(crate) taken: Set,
    /// Each rule's description, and all its replacements, sorted. The declaration's own rules come first.
    pub(crate) rules: Vec<(String, Vec<Replacement>)>,
}

/// Each code point from `first` to `last` is mapped to `text`.
#[derive(Clone)]
pub struct Replacement {
    pub(crate) first: u32,
    pub(crate) last: u32,
    /// What they become.
    pub text: Vec<char>,
    /// The index of its rule.
    pub(crate) rule: usize,
}

impl Replacement {
    pub(crate) fn chars(&self) -> impl Iterator<Item = char> + use<> {
        (self.first..=self.last).filter_map(char::from_u32)
    }
}

impl Mappings {
    /// Whether there are no rules.
    pub fn is_empty(&self) -> bool {
        self.rules.is_empty()
    }

    /// What they do with `c`, if anything.
    pub fn get(&self, c: char) -> Option<&Replacement> {
        find(&self.won, c)
    }

    /// What they would do with `c` if the rule at `index` were not there.
    pub(crate) fn get_without(&self, index: usize, c: char) -> Option<&Replacement> {
        match self.get(c)? {
            winner if winner.rule == index => {
                self.rules[index + 1..].iter().find_map(|(_, all)| find(all, c))
            }
            winner => Some(winner),
        }
    }

    /// The replacements that the rule at `index` has won.
    pub(crate) fn won_by(&self, index: usize) -> impl Iterator<Item = &Replacement> {
        self.won.iter().filter(move |replacement| replacement.rule == index)
    }

    /// Describes the rule that `replacement` comes from.
    pub fn rule(&self, replacement: &Replacement) -> &str {
        &self.rules[replacement.rule].0
    }

    /// Describes all the rules.
    pub(crate) fn describe(&self) -> String {
        Vec::from_iter(self.rules.iter().map(|(description, _)| description.as_str())).join("; ")
    }

    /// Adds a rule whose replacements are `all`, sorted. Returns whether it wins any character.
    pub(crate) fn add(&mut self, description: String, all: Vec<Replacement>) -> bool {
        let named: Set = all.iter().map(|replacement| (replacement.first, replacement.last)).collect();
        let fresh = named.without(&self.taken);
        for replacement in &all {
            let later =
                &fresh.ranges()[fresh.ranges().partition_point(|&(_, last)| last < replacement.first)..];
            for &(first, last) in later.iter().take_while(|&&(first, _)| first <= replacement.last) {
                let (first, last) = (first.max(replacement.first), last.min(replacement.last));
                self.won.push(Replacement { first, last, ..replacement.clone() });
            }
        }
        self.won.sort_by_key(|replacement| replacement.first);
        self.taken = self.taken.union(&fresh);
        self.rules.push((description, all));
        !fresh.is_empty()
    }
}

fn find(sorted: &[Replacement], c: char) -> Option<&Replacement> {
    let after = sorted.partition_point(|replacement| replacement.first <= c.into());
    sorted[..after].last().filter(|replacement| u32::from(c) <= replacement.last)
}
