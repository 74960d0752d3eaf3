//! The first rows of a table, cut in one way, and what their shape says.

use std::cmp::Reverse;

use csv::StringRecord;

use super::rows::{Dialect, Rows};
use crate::shared::input::Lines;
use crate::shared::records::is_blank;

pub struct Sample {
    pub dialect: Dialect,
    /// The rows that are not empty, up to any that cannot be cut.
    pub rows: Vec<Row>,
    /// The commonest number of fields in them. Of two, the one that comes first.
    pub fields: usize,
    /// The same, less those at the end that are always empty.
    pub width: usize,
}

pub struct Row {
    pub line: usize,
    pub cells: StringRecord,
    /// Whether an empty row is above it.
    pub follows_gap: bool,
}

impl Sample {
    pub fn new(text: &str, dialect: Dialect) -> Self {
        let mut lines = Lines::of_text(text);
        let (mut reader, mut rows, mut follows_gap) = (Rows::new(&mut lines, dialect), Vec::new(), false);
        while let Ok(Some(line)) = reader.advance() {
            let is_data = filled(&reader.cells) > 0 && !(line == 1 && stated_delimiter(text).is_some());
            rows.extend(is_data.then(|| Row { line, cells: reader.cells.clone(), follows_gap }));
            follows_gap = !is_data;
        }
        let with = |fields: usize| rows.iter().filter(move |row: &&Row| row.cells.len() == fields);
        let commonest =
            rows.iter().min_by_key(|row| (Reverse(with(row.cells.len()).count()), row.cells.len() == 1));
        let fields = commonest.map_or(1, |row| row.cells.len());
        let width = with(fields).map(|row| used(&row.cells)).max().unwrap_or(1);
        Self { dialect, rows, fields, width }
    }

    /// How many rows have the same number of fields, if that is several.
    pub fn agreeing(&self) -> usize {
        self.rows.iter().filter(|row| row.cells.len() == self.fields && self.fields > 1).count()
    }

    /// Whether `row` fills most of the width, as a header does and a title does not. An index has no heading.
    pub fn is_full(&self, row: &Row) -> bool {
        let (cells, filled) = (&row.cells, filled(&row.cells));
        cells.len() >= self.width
            && (filled * 2 > self.width || (filled + 1 == self.width && is_blank(&cells[0])))
    }
}

/// How many fields are not blank.
pub fn filled(cells: &StringRecord) -> usize {
    cells.iter().filter(|cell| !is_blank(cell)).count()
}

/// How many fields there are, less the blank ones at the end.
pub fn used(cells: &StringRecord) -> usize {
    cells.len() - cells.iter().rev().take_while(|cell| is_blank(cell)).count()
}

/// The line `sep=;`, by which Excel is told.
pub fn stated_delimiter(sample: &str) -> Option<u8> {
    match sample.lines().next()?.trim_matches('"').strip_prefix("sep=")?.as_bytes() {
        [delimiter @ ..0x80, rest @ ..] if rest.iter().all(|byte| byte == delimiter) => Some(*delimiter),
        _ => None,
    }
}
