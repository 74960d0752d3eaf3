//! The 17 tables of RFC 3454.

use std::collections::BTreeMap;

use super::Error;
use super::sections::{self, Section};
use crate::set::Set;

/// One table of the RFC.
#[derive(Debug, PartialEq, Eq)]
pub struct Table {
    /// As the RFC writes it: `C.1.2`.
    pub name: &'static str,
    /// The code points that it lists.
    pub set: Set,
    /// What it maps them to, if it is in appendix B.
    pub map: Option<BTreeMap<char, String>>,
}

impl Table {
    /// As declarations and the runtime write it: `C12`.
    pub fn identifier(&self) -> String {
        self.name.replace('.', "")
    }
}

/// The tables of appendices A to D.
#[derive(Debug, PartialEq, Eq)]
pub struct Rfc3454 {
    pub(crate) tables: Vec<Table>,
}

const NAMES: [&str; 17] = [
    "A.1", "B.1", "B.2", "B.3", "C.1.1", "C.1.2", "C.2.1", "C.2.2", "C.3", "C.4", "C.5", "C.6", "C.7", "C.8",
    "C.9", "D.1", "D.2",
];

impl Rfc3454 {
    /// Reads the tables alone or a whole copy of the RFC. `file` is only for messages.
    pub fn parse(file: &str, text: &str) -> Result<Self, Error> {
        let read = |(name, section): (&'static str, Section<'_>)| {
            if !name.starts_with('B') {
                return Ok(Table { name, set: section.set()?, map: None });
            }
            Ok(Table { name, set: section.keys()?.into_iter().collect(), map: Some(mappings(&section)?) })
        };
        let sections = sections::split(file, text, NAMES)?;
        Ok(Self { tables: NAMES.into_iter().zip(sections).map(read).collect::<Result<_, _>>()? })
    }

    /// The code points of the table `name`.
    pub(crate) fn set(&self, name: &str) -> &Set {
        &self.tables.iter().find(|table| table.name == name).expect("one of the 17 names").set
    }
}

/// Reads rows of the form `00DF; 0073 0073; Case map`.
fn mappings(section: &Section<'_>) -> Result<BTreeMap<char, String>, Error> {
    let character =
        |text| char::from_u32(sections::code_point(text)?).ok_or("malformed: a surrogate in a mapping");
    let mapping = |columns: &[_]| match *columns {
        [from, to, _reason] => {
            Ok((character(from)?, str::split_whitespace(to).map(character).collect::<Result<_, _>>()?))
        }
        _ => Err("malformed: expected `code point; mapping; reason`"),
    };
    section
        .rows
        .iter()
        .map(|row| mapping(&row.columns()).map_err(|problem| section.bad_row(row, problem)))
        .collect()
}
