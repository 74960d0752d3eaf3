//! Compares what names are now with what they would become.

use std::collections::HashMap;

use stringprep_core::Error;

/// One line of input.
pub struct Name {
    /// An index into the files that were read.
    pub file: usize,
    pub line: usize,
    pub text: Box<str>,
    /// Under the profile in use. Without one, a name is what it is.
    pub before: Prepared,
    pub after: Prepared,
}

pub enum Prepared {
    Same,
    Changed(Box<str>),
    Refused(Box<Error>),
}

impl Name {
    fn result<'a>(&'a self, prepared: &'a Prepared) -> Option<&'a str> {
        match prepared {
            Prepared::Same => Some(&self.text),
            Prepared::Changed(result) => Some(result),
            Prepared::Refused(_) => None,
        }
    }

    pub fn before(&self) -> Option<&str> {
        self.result(&self.before)
    }

    pub fn after(&self) -> Option<&str> {
        self.result(&self.after)
    }
}

/// Names that have one result, in the order of the input.
pub type Group<'a> = (&'a str, Vec<&'a Name>);

pub struct Findings<'a> {
    pub refused: Vec<(&'a Name, &'a Error)>,
    pub changed: Vec<&'a Name>,
    /// Names that were different and would be the same.
    pub collisions: Vec<Group<'a>>,
    /// Names that were the same and would be different.
    pub splits: Vec<Group<'a>>,
}

impl<'a> Findings<'a> {
    pub fn new(names: &'a [Name], has_earlier: bool) -> Self {
        let refusal = |name: &'a Name| match &name.after {
            Prepared::Refused(error) if name.before().is_some() => Some((name, &**error)),
            _ => None,
        };
        // A name that was refused stood for nothing but itself.
        let identity = |name: &'a Name| name.before().ok_or(&*name.text);
        let is_changed =
            |name: &&'a Name| name.after().is_some_and(|after| after != name.before().unwrap_or(&name.text));
        Self {
            refused: names.iter().filter_map(refusal).collect(),
            changed: names.iter().filter(is_changed).collect(),
            collisions: groups(names, Name::after, identity),
            splits: if has_earlier {
                groups(names, |name| name.after().and(name.before()), Name::after)
            } else {
                Vec::new()
            },
        }
    }
}

/// The groups of names that are equal in `key`, but not all equal in `other`.
fn groups<'a, T: PartialEq>(
    names: &'a [Name],
    key: fn(&'a Name) -> Option<&'a str>,
    other: impl Fn(&'a Name) -> T,
) -> Vec<Group<'a>> {
    let keyed = || names.iter().filter_map(|name| Some((key(name)?, name)));
    let (mut firsts, mut members) = (HashMap::with_capacity(names.len()), HashMap::new());
    for (key, name) in keyed() {
        if other(firsts.entry(key).or_insert(name)) != other(name) {
            members.insert(key, Vec::new());
        }
    }
    keyed().for_each(|(key, name)| members.get_mut(key).into_iter().for_each(|members| members.push(name)));
    let mut groups = Vec::from_iter(members);
    groups.sort_unstable_by_key(|(_, members)| (members[0].file, members[0].line));
    groups
}
