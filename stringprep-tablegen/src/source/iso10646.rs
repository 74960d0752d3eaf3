//! The collections, blocks and combining characters of ISO/IEC 10646-1:2000.

use std::sync::OnceLock;

use super::Error;
use super::sections::{self, Row, Section};
use crate::set::Set;

/// A collection of annex A.1.
pub struct Collection {
    /// Its number.
    pub number: u16,
    /// Its English name.
    pub name: &'static str,
    /// Its positions.
    pub set: Set,
    /// Whether later editions add nothing to it.
    pub fixed: bool,
}

/// Annexes A and B.
#[derive(Default)]
pub struct Iso10646 {
    /// The collections, by ascending number.
    pub collections: Vec<Collection>,
    /// The numbers that must not be used.
    pub withdrawn: Vec<u16>,
    /// Range and name of each block of annex A.2.
    pub blocks: Vec<((u32, u32), &'static str)>,
}

impl Iso10646 {
    /// The tables of `stringprep-rfc-data`, read when they are first needed.
    pub fn bundled() -> &'static Self {
        static BUNDLED: OnceLock<Iso10646> = OnceLock::new();
        BUNDLED.get_or_init(|| {
            Self::parse(stringprep_rfc_data::ISO10646).expect("the bundled tables are well-formed")
        })
    }

    /// Reads the layout of `iso10646/tables.txt`.
    pub fn parse(text: &'static str) -> Result<Self, Error> {
        const NAMES: [&str; 6] = ["A.1", "A.2", "A.3.1", "A.3.3", "B.1", "B.2"];
        let [collections, blocks, lists @ ..] = sections::split("iso10646/tables.txt", text, NAMES)?;
        let lists = lists.iter().map(Section::set).collect::<Result<Vec<_>, _>>()?;
        let lists: Vec<(&str, Set)> = NAMES[2..].iter().copied().zip(lists).collect();

        let mut tables = Self::default();
        for row in &collections.rows {
            tables.add_collection(row, &lists).map_err(|problem| collections.bad_row(row, problem))?;
        }
        for (range, row) in blocks.keys()?.into_iter().zip(&blocks.rows) {
            let [_, name] = row.columns()[..] else {
                return Err(blocks.bad_row(row, "malformed: expected `range; name`"));
            };
            tables.blocks.push((range, name));
        }
        Ok(tables)
    }

    fn add_collection(&mut self, row: &Row<'static>, lists: &[(&str, Set)]) -> Result<(), &'static str> {
        let [number, name, positions, status @ ("fixed" | "open" | "withdrawn")] = row.columns()[..] else {
            return Err("malformed: expected `number; name; positions; fixed, open or withdrawn`");
        };
        let number: u16 = number.parse().map_err(|_| "malformed: expected a collection number")?;
        if self.collections.last().is_some_and(|last| last.number >= number) {
            return Err("unsorted");
        }
        if status == "withdrawn" {
            self.withdrawn.push(number);
            return Ok(());
        }
        let mut ranges = Vec::new();
        for position in positions.split_whitespace() {
            let Some(other) = position.strip_prefix('#') else {
                ranges.push(sections::range(position)?);
                continue;
            };
            let list = lists.iter().find(|(name, _)| *name == other).map(|(_, set)| set);
            let set = list.or_else(|| Some(&self.collection(other.parse().ok()?)?.set));
            ranges.extend(set.ok_or("malformed: refers to no table or earlier collection")?.ranges());
        }
        self.collections.push(Collection {
            number,
            name,
            set: ranges.into_iter().collect(),
            fixed: status == "fixed",
        });
        Ok(())
    }

    /// The collection with this number.
    pub fn collection(&self, number: u16) -> Option<&Collection> {
        self.collections.iter().find(|collection| collection.number == number)
    }

    /// What implementation level 1 or 2 excludes (clause 14).
    pub fn excluded_at(&self, level: u8) -> Set {
        const HANGUL_JAMO: u16 = 29;
        const LIST_B1: u16 = 270;
        const LIST_B2: u16 = 271;
        let set = |number| &self.collection(number).expect("annex A.1 has this collection").set;
        match level {
            1 => set(LIST_B1).union(set(HANGUL_JAMO)),
            2 => set(LIST_B2).clone(),
            _ => Set::default(),
        }
    }
}
