//! Reads a table that is drawn for a terminal, as by psql, mysql, sqlite3, sqlcmd or PowerShell, or in Markdown.
//!
//! All have a rule under the header. Either bars stand between the cells, or the gaps of that rule show the columns.

use anyhow::Result;
use unicode_width::UnicodeWidthChar;

use super::header::{Header, is_footer};
use super::sink::Sink;
use super::{Purpose, Record, is_blank};
use crate::shared::input::Lines;
use crate::shared::signs::rows::{Wrapping, is_marked_by_psql, is_sparse, overhangs};

const BARS: [char; 4] = ['|', '│', '┃', '║'];
const DASHES: [char; 5] = ['-', '─', '━', '═', '='];
const LOSSY: &str = "a drawn table loses spaces at the ends of a name, and may wrap or cut it";
const EXPORT: &str = "export the table as CSV, as with `psql --csv`, `sqlite3 -csv -header` or `Export-Csv`";

/// How a table is drawn.
pub struct Layout {
    pub header_line: usize,
    pub headings: Vec<String>,
    rule: String,
    /// Whether a bar stands at both ends of a row.
    pub is_bordered: bool,
    /// Whether it has the margins of psql, in which that marks a cell that goes on.
    is_psql: bool,
    /// Where each column but the first starts, if no bars tell.
    starts: Option<Vec<usize>>,
}

impl Layout {
    /// The layout of the first table in `sample`.
    pub fn of(sample: &str) -> Option<Self> {
        let lines = Vec::from_iter(unquoted_lines(sample));
        let at =
            lines.windows(2).position(|pair| !is_blank(pair[0]) && !is_rule(pair[0]) && is_rule(pair[1]))?;
        let (header, rule) = (lines[at], lines[at + 1]);
        // What is above a top border is a prompt or a title.
        let is_top_border = !header.contains(BARS)
            && lines.get(at + 2).is_some_and(|next| next.trim_start().starts_with(BARS));
        let (at, header, rule) =
            if is_top_border { (at + 2, lines[at + 2], *lines.get(at + 3)?) } else { (at, header, rule) };
        let marks = Vec::from_iter(rule.chars());
        let starts = (1..marks.len()).filter(|&at| marks[at] != ' ' && marks[at - 1] == ' ');
        let mut layout = Self {
            header_line: at + 1,
            headings: Vec::new(),
            rule: rule.to_owned(),
            is_bordered: header.trim_start().starts_with(BARS),
            is_psql: header.starts_with(' ') && !header.trim_start().starts_with(BARS) && !rule.contains(' '),
            starts: (!header.contains(BARS)).then(|| starts.skip(usize::from(marks[0] == ' ')).collect()),
        };
        layout.headings = layout.cut(header).ok()?.into_iter().map(String::from).collect();
        is_rule(rule).then_some(layout)
    }

    /// The cells of `row`, without their padding.
    fn cut<'a>(&self, row: &'a str) -> Result<Vec<&'a str>, String> {
        let Some(starts) = &self.starts else { return self.cut_at_bars(row) };
        // Some tools pad by the width on the screen, and some by the number of characters.
        let [by_width, by_count] = [screen_width, |_| 1].map(|width| cut_at_places(row, starts, width));
        match (by_width, by_count) {
            ((cells, _), (others, _)) if cells == others => Ok(cells),
            ((cells, hits), (others, other_hits)) if hits != other_hits => {
                Ok(if hits > other_hits { cells } else { others })
            }
            _ => Err(format!("this row does not line up with the header; {EXPORT}")),
        }
    }

    fn cut_at_bars<'a>(&self, row: &'a str) -> Result<Vec<&'a str>, String> {
        let expected = self.headings.len() + 2 * usize::from(self.is_bordered);
        let mut cells = Vec::from_iter(row.split(BARS));
        if !self.headings.is_empty() && cells.len() != expected {
            // A cell may hold a bar. Those between cells stand under a joint of the rule.
            let joints = Vec::from_iter(self.rule.chars().map(|c| !DASHES.contains(&c) && c != ' '));
            let mut place = 0;
            let is_between = |c: char| {
                place += screen_width(c);
                BARS.contains(&c) && joints.get(place - 1) == Some(&true)
            };
            cells = row.split(is_between).collect();
            if cells.len() != expected {
                return Err(format!(
                    "this row does not have the {} cells of the header; {EXPORT}",
                    self.headings.len()
                ));
            }
        }
        let inner = if self.is_bordered { cells.get(1..cells.len() - 1).unwrap_or_default() } else { &cells };
        Ok(inner.iter().map(|cell| cell.trim_matches(' ')).collect())
    }
}

fn screen_width(c: char) -> usize {
    c.width().unwrap_or(1)
}

/// Cuts `row` before each of `starts`. Also returns how many cells begin just there.
fn cut_at_places<'a>(row: &'a str, starts: &[usize], width: fn(char) -> usize) -> (Vec<&'a str>, usize) {
    let (mut cells, mut hits, mut from, mut place, mut rest) =
        (Vec::new(), 0, 0, 0, row.char_indices().peekable());
    for &start in starts {
        while let Some((_, c)) = rest.next_if(|&(_, c)| place + width(c) <= start) {
            place += width(c);
        }
        let exact = rest.peek().map_or(row.len(), |&(at, _)| at);
        // A number is set to the right, and may start before its heading does.
        let gap = row[from..exact].rfind(' ').filter(|_| exact < row.len());
        let end = gap.map_or(exact, |gap| from + gap + 1);
        hits += usize::from(end == exact && row[end..].starts_with(|c| c != ' '));
        cells.push(row[from..end].trim_matches(' '));
        from = end;
    }
    cells.push(row[from..].trim_matches(' '));
    (cells, hits)
}

/// The first 20 lines, but blank where one is within a quoted field of CSV.
fn unquoted_lines(sample: &str) -> impl Iterator<Item = &str> {
    sample.lines().take(20).scan(false, |is_open, line| {
        let was_open = std::mem::replace(is_open, *is_open != (line.matches('"').count() % 2 == 1));
        Some(if was_open { "" } else { line })
    })
}

/// Whether `sample` shows each field on a line of its own, as after psql's `\x` or mysql's `\G`.
pub fn is_turned(sample: &str) -> bool {
    let starts_record =
        |line: &str| line.starts_with("-[ RECORD 1 ]") || line.trim_matches('*') == " 1. row ";
    unquoted_lines(sample).any(starts_record)
}

/// Whether `line` is a border, or a line between rows.
fn is_rule(line: &str) -> bool {
    let is_drawn = |c: char| matches!(c, '-' | '=' | '+' | '|' | ':' | ' ' | '\u{2500}'..='\u{257F}');
    line.chars().all(is_drawn) && DASHES.iter().any(|&dash| line.contains(&String::from_iter([dash; 2])))
}

pub fn read(lines: &mut Lines, sample: &str, sink: &mut Sink<'_>) -> Result<()> {
    let layout = Layout::of(sample)
        .ok_or_else(|| sink.error("no header with a rule under it is among the first 20 lines"))?;
    let header = Header::new(layout.header_line, layout.headings.iter().map(String::as_str), sink.column);
    let header = header
        .map_err(|problem| sink.error_at(layout.header_line, &problem))?
        .filter(|header| header.wanted().is_some());
    let header = header.ok_or_else(|| sink.no_such_column(&layout.headings))?;
    let delimiter = if layout.starts.is_some() { "columns by their place" } else { "delimiter '|'" };
    let column = sink.describe(header.index, header.wanted());
    sink.reading = Some(format!("a drawn table: {delimiter}, header on line {}, {column}", header.line));
    if sink.purpose != Purpose::Sorting {
        sink.warn(header.line, &format!("{LOSSY}; {EXPORT}"));
    }

    // Once the table has ended, what has no bar is a prompt or a message. Only its header can open it again.
    let (mut has_ended, mut follows_rule, mut last_header) = (false, false, header.line);
    let (mut wrapping, has_bars) = (Wrapping::default(), layout.starts.is_none());
    while let Some((line, text)) = lines.next(|| Ok(()))? {
        let (is_rule, cells, mut value) = (is_rule(text), layout.cut(text), None);
        let is_end = !text.starts_with(' ') && is_footer(text);
        let is_message = (has_ended || follows_rule && layout.is_bordered) && !text.contains(BARS);
        let is_header = |cells: &Vec<&str>| *cells == layout.headings && (cells.len() > 1 || has_ended);
        let has_moved = !has_bars && text.trim_end() != layout.rule.trim_end();
        if line <= header.line + 1 {
            // A title, the header or its rule.
        } else if cells.as_ref().is_ok_and(is_header) {
            (has_ended, last_header, wrapping) = (false, line, Wrapping::default());
            sink.skip_header(line);
        } else if is_rule && !has_moved && (layout.is_bordered || line == last_header + 1) {
            has_ended |= follows_rule;
        } else if !is_rule && (is_end || is_message || is_blank(text)) {
            has_ended |= is_end || has_bars;
        } else if is_rule || has_ended {
            return Err(sink.error_at(line, "another table starts here; pass each as a file of its own"));
        } else {
            let cells = cells.map_err(|problem| sink.error_at(line, &problem))?;
            // A sort must be surer that a row is a whole record, or it would tear one apart.
            let may_go_on = cells[0].is_empty() || (sink.purpose == Purpose::Sorting && !has_bars);
            let is_full = text.chars().map(screen_width).sum::<usize>() >= layout.rule.chars().count();
            let goes_on = match layout.is_psql {
                true => is_marked_by_psql(text, BARS, is_full),
                false => may_go_on && is_sparse(&cells),
            };
            // In a lone column, an empty line is an empty name.
            let wrapped = wrapping.add(line).filter(|_| has_bars || cells.len() > 1);
            if let Some(line) = wrapped.or(goes_on.then_some(line)) {
                return Err(sink.error_at(line, &format!("a record goes on over several lines; {EXPORT}")));
            } else if !has_bars && overhangs(text, &cells, header.index) {
                return Err(
                    sink.error_at(line, &format!("a cell of this row overhangs its column; {EXPORT}"))
                );
            } else if cells[header.index].ends_with("...") || cells[header.index].ends_with('…') {
                sink.warn(line, "this name may be cut short");
            }
            value = Some(cells[header.index]);
        }
        follows_rule = is_rule;
        sink.take(Record::new(line, text, value))?;
    }
    Ok(())
}
