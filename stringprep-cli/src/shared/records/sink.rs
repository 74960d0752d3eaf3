//! Where a reader sends its records, and what it has to say about the file.

use anyhow::{Error, Result, anyhow};

use super::options::Column;
use super::{Purpose, Record, is_blank};
use crate::shared::signs::NameSigns;
use crate::shared::terminal::{self, quoted};

/// The most columns that an error lists, and so the most names worth remembering.
pub const MOST_LISTED: usize = 200;
/// The most warnings about one file.
const MOST_WARNINGS: usize = 10;

pub struct Sink<'a> {
    file: String,
    pub column: &'a Column,
    pub purpose: Purpose,
    take: &'a mut dyn FnMut(Record<'_>) -> Result<()>,
    pub signs: NameSigns,
    pub checks_names: bool,
    /// How the file is read, until that has been said.
    pub reading: Option<String>,
    has_skipped: bool,
    warnings: usize,
}

impl<'a> Sink<'a> {
    pub fn new(
        file: &str,
        column: &'a Column,
        purpose: Purpose,
        take: &'a mut dyn FnMut(Record<'_>) -> Result<()>,
    ) -> Self {
        Self {
            file: file.to_owned(),
            column,
            purpose,
            take,
            signs: NameSigns::default(),
            checks_names: purpose != Purpose::Sorting,
            reading: None,
            has_skipped: false,
            warnings: 0,
        }
    }

    pub fn take(&mut self, record: Record<'_>) -> Result<()> {
        if let Some(name) = record.value.filter(|name| self.checks_names && !is_blank(name)) {
            let sign = self.signs.about(record.line, name);
            if self.signs.count == 3 {
                self.announce();
            }
            sign.into_iter().for_each(|sign| self.warn(record.line, sign));
        }
        (self.take)(record)
    }

    /// Says how the file is read, and what that gives. Whoever sorts it sees that from the result.
    pub fn announce(&mut self) {
        let Some(how) = self.reading.take().filter(|_| self.purpose != Purpose::Sorting) else { return };
        let names = self.signs.first.iter().filter(|_| self.purpose == Purpose::Names);
        let names =
            Vec::from_iter(names.map(|(_, name)| {
                quoted(&name[..name.char_indices().nth(60).map_or(name.len(), |(at, _)| at)])
            }));
        let start = if names.is_empty() { "" } else { "; it starts with " };
        terminal::report(&format!("note: {} is read as {how}{start}{}", self.file, names.join(", ")));
    }

    /// The column at `index`, with its heading if there is one and it may be shown.
    pub fn describe(&self, index: usize, heading: Option<&str>) -> String {
        let heading =
            heading.filter(|_| self.purpose != Purpose::Secrets).map(|heading| quoted(heading.trim()));
        format!("column {}{}", index + 1, heading.map_or(String::new(), |heading| format!(" {heading}")))
    }

    pub fn warn(&mut self, line: usize, problem: &str) {
        self.warnings += 1;
        if self.warnings <= MOST_WARNINGS {
            let more = if self.warnings == MOST_WARNINGS { "; later warnings are not shown" } else { "" };
            terminal::warn(&format!("{}, line {line}: {problem}{more}", self.file));
        }
    }

    /// Says once that the header stands again.
    pub fn skip_header(&mut self, line: usize) {
        if !std::mem::replace(&mut self.has_skipped, true) {
            terminal::report(&format!(
                "note: {}, line {line}: the header stands again, and is no record",
                self.file
            ));
        }
    }

    pub fn error(&self, problem: &str) -> Error {
        anyhow!("{}: {problem}", self.file)
    }

    pub fn error_at(&self, line: usize, problem: &str) -> Error {
        anyhow!("{}, line {line}: {problem}", self.file)
    }

    /// Lists `headings` for an error, unless they may be secrets.
    pub fn list(&self, headings: impl IntoIterator<Item = impl AsRef<str>>) -> String {
        let list = Vec::from_iter(
            headings.into_iter().take(MOST_LISTED).map(|heading| quoted(heading.as_ref().trim())),
        );
        match self.purpose {
            Purpose::Secrets => {
                format!(
                    "the columns are 1 to {}, and their names are not shown because the profile is secret",
                    list.len()
                )
            }
            _ => format!("the columns are {}", list.join(", ")),
        }
    }

    /// The error for a column that is not among `headings`.
    pub fn no_such_column(&self, headings: impl IntoIterator<Item = impl AsRef<str>>) -> Error {
        self.error(&format!("there is no column {}; {}", self.column, self.list(headings)))
    }
}
