//! The names that were read. Only their text is kept, because preparing one again costs less than storing the result.

use std::borrow::Cow;
use std::collections::HashMap;

use anyhow::Result;
use stringprep_core::__private::Frame;
use stringprep_core::{Error, Mode, lookalike};

use crate::shared::profiles::Named;
use crate::shared::string_pool::StringPool;
use crate::shared::{progress, records};

pub struct Names {
    /// The profile in use. Without one, a name is what it is.
    pub earlier: Option<&'static Named>,
    profile: &'static Named,
    pub texts: StringPool,
    lines: Vec<usize>,
    /// For a name that is not the first of its account, the index of that.
    owners: HashMap<u32, u32>,
    /// Each file, and the index of its first name.
    pub files: Vec<(String, u32)>,
    /// How many lines, rows or fields were blank.
    pub skipped: usize,
}

impl Names {
    pub fn new(earlier: Option<&'static Named>, profile: &'static Named) -> Self {
        Self {
            earlier,
            profile,
            texts: StringPool::default(),
            lines: Vec::new(),
            owners: HashMap::new(),
            files: Vec::new(),
            skipped: 0,
        }
    }

    pub fn start_file(&mut self, name: &str) {
        self.files.push((name.to_owned(), self.len()));
    }

    /// `belongs_to` is the line of an earlier name of the same account.
    pub fn push(&mut self, line: usize, text: &str, belongs_to: Option<usize>) -> Result<()> {
        if records::is_blank(text) {
            self.skipped += 1;
            return Ok(());
        }
        if let Some(earlier) = belongs_to {
            let file_start = self.files.last().map_or(0, |&(_, first)| first as usize);
            let owner = file_start + self.lines[file_start..].partition_point(|&other| other < earlier);
            if self.lines.get(owner) == Some(&earlier) {
                self.owners.insert(self.len(), owner as u32);
            }
        }
        self.lines.push(line);
        progress::reading(self.lines.len());
        self.texts.push(text)
    }

    pub fn len(&self) -> u32 {
        self.texts.len()
    }

    /// Whether the names at `indices` are of more than one account.
    pub fn have_several_owners(&self, indices: &[u32]) -> bool {
        let owner = |index: &u32| *self.owners.get(index).unwrap_or(index);
        indices.iter().any(|index| owner(index) != owner(&indices[0]))
    }

    /// The file and the line of a name.
    pub fn place(&self, index: u32) -> (&str, usize) {
        let file = self.files.partition_point(|&(_, first)| first <= index) - 1;
        (&self.files[file].0, self.lines[index as usize])
    }

    pub fn get(&self, index: u32) -> Name<'_> {
        let text = self.texts.get(index);
        Name {
            text,
            before: Prepared::new(text, self.earlier),
            after: Prepared::new(text, Some(self.profile)),
        }
    }
}

pub struct Name<'a> {
    pub text: &'a str,
    pub before: Prepared<'a>,
    pub after: Prepared<'a>,
}

impl Name<'_> {
    /// What it was and what it becomes, if those differ.
    pub fn change(&self) -> Option<[Cow<'_, str>; 2]> {
        let change = [self.before.unpadded().unwrap_or(self.text.into()), self.after.unpadded()?];
        (change[0] != change[1]).then_some(change)
    }

    /// Gives `take` the look-alike keys of the name as it is typed, as it would be stored, and as that is decoded.
    pub fn look_alike_keys(&self, take: &mut dyn FnMut(&str)) {
        let stored = self.after.unpadded().filter(|stored| stored != self.text);
        let decoded = self.after.decoded().filter(|decoded| decoded != self.text);
        let forms = [Some(self.text), stored.as_deref(), decoded.as_deref()];
        forms.into_iter().flatten().flat_map(lookalike::keys).for_each(|key| take(&key));
    }
}

/// A name under one profile.
pub struct Prepared<'a> {
    text: &'a str,
    profile: Option<&'static Named>,
    pub result: Result<Cow<'a, str>, Error>,
}

impl<'a> Prepared<'a> {
    fn new(text: &'a str, profile: Option<&'static Named>) -> Self {
        Self {
            text,
            profile,
            result: profile.map_or(Ok(text.into()), |profile| profile.prepare(text, Mode::Stored)),
        }
    }

    pub fn accepted(&self) -> Option<&str> {
        self.result.as_deref().ok()
    }

    /// The result with its Punycode decoded, if the profile writes any.
    pub fn decoded(&self) -> Option<Cow<'_, str>> {
        self.profile?.decoded(self.accepted()?)
    }

    /// The result without the spaces that LDAP adds.
    fn unpadded(&self) -> Option<Cow<'_, str>> {
        let result = self.accepted()?;
        let is_padded = self.profile.is_some_and(|profile| profile.about.frame == Frame::Ldap { pads: true });
        Some(if is_padded { result.trim_matches(' ').replace("  ", " ").into() } else { result.into() })
    }

    /// Gives `take` what the profile's `matches` compares, if it accepts the name. A nickname can have another key once stored.
    pub fn keys(&self, take: &mut dyn FnMut(&str)) {
        let Some(result) = self.accepted() else { return };
        let Some(key) = self.profile.and_then(|profile| profile.key) else { return take(result) };
        for text in [self.text, result] {
            take(key.prepare(text, Mode::Stored).as_deref().unwrap_or(result));
        }
    }

    /// Whom the name stands for. One that is refused stands for nothing but itself.
    pub fn identity(&self) -> Result<String, &'a str> {
        let mut first = None;
        self.keys(&mut |key| _ = first.get_or_insert_with(|| key.to_owned()));
        first.ok_or(self.text)
    }
}
