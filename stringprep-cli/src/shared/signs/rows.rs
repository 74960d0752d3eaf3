//! Signs that a row of a table is not one whole record, or that a record was taken for something else.

use csv::StringRecord;

use super::is_data;

/// Whether two rows have as many whole numbers, and as much other data, as two records of one table do.
pub fn are_alike(a: &StringRecord, b: &StringRecord) -> bool {
    let count = |cells: &StringRecord, is: fn(&str) -> bool| cells.iter().filter(|cell| is(cell)).count();
    [|cell: &str| cell.parse::<u64>().is_ok(), is_data].into_iter().all(|is| count(a, is) == count(b, is))
}

/// Whether a field of several lines has just the delimiters that stray quotes in one column of two records would enclose.
pub fn swallows_records(cells: &StringRecord, width: usize, delimiter: char) -> bool {
    cells.iter().enumerate().any(|(at, cell)| {
        let Some((_, last_line)) = cell.rsplit_once('\n') else { return false };
        let fields = Vec::from_iter(last_line.split(delimiter));
        // In CSV, where quotes are the rule, the last line must also start as a record does.
        let is_record = !",;".contains(delimiter) || (at > 0 && is_data(fields[0]));
        is_record
            && fields.len() == at + 1
            && cell.matches(delimiter).count() == cell.matches('\n').count() * (width - 1)
    })
}

/// Whether psql has marked a cell of `row` as going on: just before one of the `bars`, or at the end of a row that `is_full`.
pub fn is_marked_by_psql(row: &str, bars: [char; 4], is_full: bool) -> bool {
    row.split(bars).rev().skip(usize::from(!is_full)).any(|cell| cell.ends_with(['+', '.', '↵', '…']))
}

/// Whether at least half of several cells are empty, as in the later lines of a record.
pub fn is_sparse(cells: &[&str]) -> bool {
    cells.len() > 1 && 2 * cells.iter().filter(|cell| cell.is_empty()).count() >= cells.len()
}

/// Whether cutting `row` by the places of its columns has split a word, or left a gap in the cell at `index` or the one before it.
pub fn overhangs(row: &str, cells: &[&str], index: usize) -> bool {
    let words: usize = cells.iter().map(|cell| cell.split_whitespace().count()).sum();
    let has_gap = cells[index.saturating_sub(1)..=index].iter().any(|cell| cell.contains("  "));
    cells.len() > 1 && (has_gap || words != row.split_whitespace().count())
}

/// Finds wrapped records in a drawn table. Where rules or gaps part the records, as in sqlite3, two rows with none between them are one.
#[derive(Default)]
pub struct Wrapping {
    last_line: Option<usize>,
    /// The first row that directly follows another.
    close_row: Option<usize>,
    is_parted: bool,
}

impl Wrapping {
    /// Takes the row on `line`. Returns the line of a row that continues another, once that is sure.
    pub fn add(&mut self, line: usize) -> Option<usize> {
        match self.last_line.replace(line) {
            Some(last) if last + 1 == line => self.close_row = self.close_row.or(Some(line)),
            last => self.is_parted |= last.is_some(),
        }
        self.close_row.filter(|_| self.is_parted)
    }
}
