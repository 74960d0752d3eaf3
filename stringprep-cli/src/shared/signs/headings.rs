//! Signs of a header among the records.

use super::is_data;

const HEADING: &str = "this record holds the heading of the names, so it may be a header, and the names below it in another column; if so, pass each export as a file of its own, or the header's line to --header-line";

/// Looks for the heading of the names among the records of a table.
///
/// It can be a value too, as `user` is a role. Then it stands beside a number or an address, or in two records in a row.
pub struct HeadingSigns {
    heading: String,
    index: usize,
    /// Whether the table has a header. If not, its first name may be a heading, and is no sign among the other names.
    is_stated: bool,
    is_value: bool,
    /// The first record that may be a header, and whether that is so even if the heading is a value elsewhere.
    suspect: Option<(usize, bool)>,
}

impl HeadingSigns {
    pub fn new(heading: &str, index: usize, is_stated: bool) -> Self {
        Self { heading: heading.trim().into(), index, is_stated, is_value: false, suspect: None }
    }

    /// `before` is the record above this one.
    #[inline]
    pub fn add<'a, C: Iterator<Item = &'a str> + Clone>(&mut self, line: usize, cells: C, before: C) {
        let Some(initial) = self.heading.bytes().next() else { return };
        // Every cell of the file comes here, and its first byte rules out nearly all.
        let may_be_it = |first: u8| first <= b' ' || first | 0x20 == initial | 0x20;
        let is_heading = |cell: &str| {
            cell.bytes().next().is_some_and(may_be_it)
                && cell.trim_ascii().eq_ignore_ascii_case(&self.heading)
        };
        if !cells.clone().any(is_heading) {
            return;
        }
        let is_elsewhere =
            |cells: &C| cells.clone().enumerate().any(|(at, cell)| at != self.index && is_heading(cell));
        let (has_data, had_data) = (cells.clone().any(is_data), before.clone().any(is_data));
        let is_sure = match is_elsewhere(&cells) {
            true if has_data || (is_elsewhere(&before) && !had_data) => {
                self.is_value = true;
                return;
            }
            true => had_data,
            false if self.is_stated && cells.clone().any(|cell| cell.trim() == self.heading) => true,
            false => return,
        };
        if self.suspect.is_none_or(|(_, was_sure)| is_sure && !was_sure) {
            self.suspect = Some((line, is_sure));
        }
    }

    /// After the last record: the line of the sign, and its words.
    pub fn verdict(&self) -> Option<(usize, &'static str)> {
        self.suspect.filter(|&(_, is_sure)| is_sure || !self.is_value).map(|(line, _)| (line, HEADING))
    }
}
