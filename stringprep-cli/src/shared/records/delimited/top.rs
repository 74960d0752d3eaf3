//! Finds the header among titles and records.

use anyhow::Result;

use super::sample::{Row, Sample};
use crate::shared::records::header::Header;
use crate::shared::records::options::{Column, Options, is_called};
use crate::shared::records::sink::Sink;
use crate::shared::signs::is_data;
use crate::shared::signs::rows::are_alike;

/// The header, if `options` ask for one and the sample has any rows.
pub fn header(sample: &Sample, options: &Options, sink: &mut Sink<'_>) -> Result<Option<Header>> {
    let Some(likely) = likely_header(sample) else { return Ok(None) };
    let lacks = |at: usize| sink.no_such_column(&sample.rows[at].cells);
    let at = match (options.header_line, sink.column) {
        (Some(line), _) => {
            let found = sample.rows.iter().position(|row| row.line == line.get());
            found.ok_or_else(|| {
                sink.error_at(line.get(), "--header-line must name a row among the first 200 lines")
            })?
        }
        (None, Column::Name(name)) => named_header(sample, name).ok_or_else(|| lacks(likely))?,
        (None, Column::Number(_)) => likely,
    };
    let has_header =
        options.header || options.header_line.is_some() || matches!(sink.column, Column::Name(_));
    if matches!(sink.column, Column::Number(number) if sample.rows.iter().all(|row| row.cells.len() < number.get()))
    {
        let count = sample.rows[at].cells.len();
        let problem = format!("there is no column {}; the columns are 1 to {count}", sink.column);
        return Err(if has_header { lacks(at) } else { sink.error(&problem) });
    } else if !has_header {
        return Ok(None);
    }

    let row = &sample.rows[at];
    let header = Header::new(row.line, &row.cells, sink.column)
        .map_err(|problem| sink.error_at(row.line, &problem))?;
    let header = header.ok_or_else(|| lacks(at))?;
    let is_stated = options.header_line.is_some() || (at == 0 && matches!(sink.column, Column::Number(_)));
    let is_like_records = |above: &&Row| {
        let is_like_below =
            sample.rows.get(at + 1).is_some_and(|below| are_alike(&above.cells, &below.cells));
        let is_uncut =
            above.cells.len() == 1 && above.cells[0].replace(", ", "").contains([',', ';', '\t', '|']);
        is_uncut || is_like_below && (sample.is_full(above) || has_data(above))
    };
    if let Some(above) = sample.rows[..at].iter().find(is_like_records).filter(|_| !is_stated) {
        sink.warn(above.line, "this looks like a record, but stands above the header and is not read");
    } else if !is_stated && has_data(row) && !is_record(sample, at) {
        sink.warn(row.line, "this header has a number or an address; if it is no record, pass --header-line");
    }
    match doubt(sample, at, header.index).filter(|_| !is_stated) {
        Some(doubt) => Err(sink.error_at(
            row.line,
            &format!(
                "this is no header, because {doubt}; on line {}, {}; if it is one, pass --header-line {}",
                sample.rows[likely].line,
                sink.list(&sample.rows[likely].cells),
                row.line
            ),
        )),
        None => Ok(Some(header)),
    }
}

/// The first row that is no title.
fn likely_header(sample: &Sample) -> Option<usize> {
    let first_full = sample.rows.iter().position(|row| sample.is_full(row));
    // If that is a record, what is right above it is a header with empty cells.
    let sparse = first_full
        .filter(|&at| is_record(sample, at) && !sample.rows[at].follows_gap)
        .and_then(|at| at.checked_sub(1));
    sparse
        .filter(|&at| sample.rows[at].cells.len() >= sample.width)
        .or(first_full)
        .or((!sample.rows.is_empty()).then_some(0))
}

/// The first row with a cell called `name` that is no title.
fn named_header(sample: &Sample, name: &str) -> Option<usize> {
    let is_title = |at: usize| {
        let (row, next) = (&sample.rows[at], sample.rows.get(at + 1));
        let heads_a_header = |next: &Row| {
            next.follows_gap || (!has_data(next) && sample.rows.get(at + 2).is_some_and(has_data))
        };
        !sample.is_full(row) && (row.cells.len() < sample.width || next.is_some_and(heads_a_header))
    };
    let named =
        (0..sample.rows.len()).filter(|&at| sample.rows[at].cells.iter().any(|cell| is_called(cell, name)));
    let first = named.clone().find(|&at| !is_title(at))?;
    // Right below a title that is padded to the width.
    Some(named.take(3).find(|&at| at <= first + 1 && sample.is_full(&sample.rows[at])).unwrap_or(first))
}

/// Why the row `at` may be a record and no header. The wanted column is at `index`.
fn doubt(sample: &Sample, at: usize, index: usize) -> Option<&'static str> {
    let row = &sample.rows[at];
    let block = sample.rows[..=at].iter().rposition(|row| row.follows_gap).unwrap_or(0);
    let above = Vec::from_iter(sample.rows[block..at].iter().filter(|row| sample.is_full(row)));
    // Rows such as `Exported,2026-05-01` may stand right above a header, but not the many of a table.
    let is_below_a_table = sample.width > 1 && (above.len() > 10 || above.iter().any(|row| !has_data(row)));

    let is_label = |heading: &str| {
        heading.ends_with(' ')
            && sample.rows[at + 1..].iter().any(|row| row.cells.get(index) == Some(heading))
    };
    match () {
        () if is_record(sample, at) => Some("it has numbers or addresses as the rows below it do"),
        () if is_below_a_table => Some("the rows above it have the same shape"),
        () if row.cells.get(index).is_some_and(is_label) => {
            Some("its cell stands again and again in that column")
        }
        () => None,
    }
}

/// Whether the row `at` has data in a column in which the next has some too.
fn is_record(sample: &Sample, at: usize) -> bool {
    let next = sample.rows.get(at + 1).or(at.checked_sub(1).map(|above| &sample.rows[above]));
    next.is_some_and(|next| {
        sample.rows[at].cells.iter().zip(&next.cells).any(|(a, b)| is_data(a) && is_data(b))
    })
}

fn has_data(row: &Row) -> bool {
    row.cells.iter().any(is_data)
}
