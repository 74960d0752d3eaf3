//! Reads CSV, TSV and passwd files.
//!
//! The first rows are a `sample`, from which come the `delimiter` and the header at the `top`. Then all `rows` are read.

mod delimiter;
mod rows;
mod sample;
mod top;

use anyhow::Result;
use csv::StringRecord;

pub use self::delimiter::looks_like_a_table;
use self::rows::{NO_QUOTING, Rows};
use self::sample::{Row, Sample, filled, stated_delimiter, used};
use super::header::{Header, is_footer};
use super::options::{Column, Format, Options};
use super::sink::Sink;
use super::{Record, is_blank};
use crate::shared::input::Lines;
use crate::shared::signs::rows::swallows_records;
use crate::shared::signs::{HeadingSigns, is_data};

pub fn read(lines: &mut Lines, text: &str, options: &Options, sink: &mut Sink<'_>) -> Result<()> {
    let sample = delimiter::choose(text, options, sink)?;
    let table = Table::new(&sample, top::header(&sample, options, sink)?, sink.column);
    sink.reading = Some(table.describe(&sample, options, sink));
    let top =
        table.header.as_ref().map_or(usize::from(stated_delimiter(text).is_some()), |header| header.line);
    let has_comments = options.format == Some(Format::Passwd);
    let first = sample.rows.iter().find(|row| row.line >= top && row.cells.len() >= sample.width);
    let heading = first.and_then(|row| row.cells.get(table.index)).filter(|heading| !is_data(heading));
    let mut signs = HeadingSigns::new(heading.unwrap_or_default(), table.index, table.header.is_some());
    let has_only_spaces = |row: &Row| row.cells.len() == 1 && row.cells[0].contains(' ');
    if matches!(sink.column, Column::Number(_)) && sample.rows.iter().all(has_only_spaces) {
        sink.warn(1, "no delimiter was found, but each line has a space; for that, pass --delimiter ' '");
    }

    let (mut rows, mut before) = (Rows::new(lines, sample.dialect), StringRecord::new());
    while let Some(line) = rows.advance()? {
        let (text, cells) = (rows.exact_text(), &rows.cells);
        // A line of one field is no record of a wider table. Ctrl-Z ends a file from DOS.
        let is_end = text == "\u{1A}" || (cells.len() == 1 && table.width > 1 && is_footer(text));
        let is_data = line > top && !is_end && !(has_comments && text.starts_with('#'));
        let value =
            if is_data { table.value(cells).map_err(|problem| sink.error_at(line, &problem))? } else { None };
        if is_data && value.is_none() {
            sink.skip_header(line);
        } else if is_data && cells.len() != table.width && used(cells) > 0 {
            let (fields, width) = (cells.len(), table.width);
            sink.warn(line, &format!("this record has {fields} fields and others have {width}, so its name may be in another column"));
        }
        if rows.has_several_lines() && swallows_records(cells, table.width, sample.dialect.delimiter.into()) {
            sink.warn(line, &format!("a quote runs over lines that look like records, and their names are not read; {NO_QUOTING}"));
        }
        sink.take(Record::new(line, text, value))?;
        if value.is_some() && used(cells) > 0 {
            signs.add(line, cells.iter(), before.iter());
            std::mem::swap(&mut rows.cells, &mut before);
        }
    }
    signs.verdict().into_iter().for_each(|(line, sign)| sink.warn(line, sign));
    Ok(())
}

/// Where the value stands in a row, and how.
struct Table {
    header: Option<Header>,
    index: usize,
    /// The fields of a record.
    width: usize,
    /// Whether a space follows each delimiter, as it does in the header.
    is_padded: bool,
    /// Whether each field starts with the apostrophe that keeps a spreadsheet from reading it as a formula.
    is_guarded: bool,
}

impl Table {
    fn new(sample: &Sample, header: Option<Header>, column: &Column) -> Self {
        let index = match (&header, column) {
            (Some(header), _) => header.index,
            (None, Column::Number(number)) => number.get() - 1,
            (None, Column::Name(_)) => 0,
        };
        let records =
            sample.rows.iter().filter(|row| header.as_ref().is_none_or(|header| row.line > header.line));
        let fields =
            Vec::from_iter(records.clone().flat_map(|row| &row.cells).filter(|cell| !is_blank(cell)));
        let is_quoted = |cell: &&str| cell.len() > 1 && cell.ends_with('\'');
        // A field too many at the end does no harm if nothing before the name could have held the delimiter.
        let width = header.as_ref().map_or(sample.fields, |header| header.headings.len());
        let has_one_more =
            |row: &Row| row.cells.len() == width + 1 && row.cells.iter().take(index).all(is_data);
        let width =
            width + usize::from(records.clone().next().is_some() && records.clone().all(has_one_more));
        Self {
            index,
            width,
            is_padded: header
                .as_ref()
                .and_then(Header::wanted)
                .is_some_and(|heading| heading.starts_with(' ')),
            is_guarded: fields.len() > 1
                && fields.iter().all(|cell| cell.starts_with('\''))
                && !fields.iter().all(is_quoted),
            header,
        }
    }

    fn describe(&self, sample: &Sample, options: &Options, sink: &Sink<'_>) -> String {
        let format = match (sample.dialect.has_quoting, sample.dialect.delimiter) {
            _ if options.format == Some(Format::Passwd) => "passwd",
            (false, _) => "plain fields",
            (true, b'\t') if sample.fields > 1 => "TSV",
            (true, _) => "CSV",
        };
        let delimiter = match sample.fields {
            1 if options.delimiter.is_none() => "no delimiter".to_owned(),
            _ => format!("delimiter {}", delimiter::name(sample.dialect.delimiter)),
        };
        let header = self
            .header
            .as_ref()
            .map_or("no header".to_owned(), |header| format!("header on line {}", header.line));
        let column = sink.describe(self.index, self.header.as_ref().and_then(Header::wanted));
        let guard = if self.is_guarded {
            "; every field starts with a spreadsheet's guard, an apostrophe, which is dropped"
        } else {
            ""
        };
        format!("{format}: {delimiter}, {header}, {column}{guard}")
    }

    /// `None` if the row is the header again.
    fn value<'a>(&self, cells: &'a StringRecord) -> Result<Option<&'a str>, String> {
        if let Some(header) = &self.header {
            let (fields, headings) = (cells.len(), header.headings.len());
            if header.is_repeated(cells.iter())? {
                return Ok(None);
            } else if fields > headings && used(cells) > headings {
                return Err(format!(
                    "this record has {fields} fields and the header has {headings}; a field that holds the delimiter needs quotes"
                ));
            }
        }
        let cell = match cells.get(self.index) {
            Some(cell) if self.is_padded => {
                let cell = cell.trim_matches(' ');
                cell.strip_prefix('"').and_then(|rest| rest.strip_suffix('"')).unwrap_or(cell)
            }
            Some(cell) => cell,
            None if filled(cells) == 0 => "",
            None => {
                return Err(format!(
                    "this record ends after field {}, so it lacks column {}",
                    cells.len(),
                    self.index + 1
                ));
            }
        };
        Ok(Some(cell.strip_prefix('\'').filter(|_| self.is_guarded).unwrap_or(cell)))
    }
}
