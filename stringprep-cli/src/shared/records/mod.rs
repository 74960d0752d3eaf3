//! Reads one column of an export.
//!
//! Whatever is guessed about a file is said, and a guess with a rival is refused: a misread file must not pass for a
//! clean one. `signs` checks what was read, `recognize` finds the format, and each format has a module. Both kinds of table share `header`.

mod delimited;
mod drawn;
mod header;
mod json;
mod ldif;
mod options;
mod recognize;
mod sink;

use std::num::NonZero;

use anyhow::{Result, bail, ensure};

use self::options::{Column, Format};
pub use self::options::{Options, parse_character};
use self::sink::Sink;
use crate::shared::input::Lines;
use crate::shared::terminal;

/// A record, or one of its values if it has several.
pub struct Record<'a> {
    /// Where it starts in the file.
    pub line: usize,
    /// As it stands in a table, without its line ending.
    pub text: &'a str,
    /// `None` for what is no data, such as a header or a border. A record that lacks the field has an empty one.
    pub value: Option<&'a str>,
    /// The line of an earlier record that is of the same account.
    pub belongs_to: Option<usize>,
}

impl<'a> Record<'a> {
    fn new(line: usize, text: &'a str, value: Option<&'a str>) -> Self {
        Self { line, text, value, belongs_to: None }
    }
}

/// What the records are for.
#[derive(Clone, Copy, PartialEq)]
pub enum Purpose {
    Sorting,
    Names,
    /// No message may quote the file.
    Secrets,
}

/// Gives `take` each record. Without a column, that is each line.
pub fn read(
    lines: &mut Lines,
    options: &Options,
    purpose: Purpose,
    mut take: impl FnMut(Record<'_>) -> Result<()>,
) -> Result<()> {
    let (name, first) = (lines.name.clone(), Column::Number(NonZero::<usize>::MIN));
    let sink = &mut Sink::new(&name, options.column.as_ref().unwrap_or(&first), purpose, &mut take);
    let result = match (&options.column, options.format) {
        (Some(_), _) => read_column(lines, options, sink),
        (None, None | Some(Format::Lines)) => read_lines(lines, options.format.is_some(), sink),
        (None, Some(_)) => bail!("--format needs --column, to say which field to take"),
    };
    sink.announce();
    result?;
    let is_of_a_list =
        matches!(options.column, Some(Column::Number(_))) && !options.header && options.header_line.is_none();
    if let Some(line) = sink.signs.lone_name(is_of_a_list) {
        sink.warn(line, "only one name was read; if this is a list, put each name on a line of its own");
    }
    Ok(())
}

fn read_column(lines: &mut Lines, options: &Options, sink: &mut Sink<'_>) -> Result<()> {
    let (column, purpose) = (sink.column, sink.purpose);
    let sample = lines.sample()?;
    ensure!(
        !drawn::is_turned(&sample),
        "{}: this shows each field on a line of its own; export the table as CSV",
        lines.name
    );
    match recognize::format(&sample, options) {
        Some(Format::Lines) => bail!("--format lines has no columns; leave out --column"),
        Some(Format::Jsonl | Format::Ldif) if purpose == Purpose::Sorting => {
            bail!(
                "{}: --column sorts CSV and TSV, and this is read as JSON or LDIF; --format csv overrides that",
                lines.name
            )
        }
        Some(Format::Jsonl) => json::read(lines, sink),
        Some(Format::Ldif) => ldif::read(lines, sink),
        Some(Format::Table) => drawn::read(lines, &sample, sink),
        format => delimited::read(lines, &sample, &Options { format, ..options.clone() }, sink),
    }?;
    let is_empty = purpose != Purpose::Sorting && sink.signs.count == 0;
    ensure!(
        !is_empty,
        "{}: no name was found in column {column}; check the export, --column and --format",
        lines.name
    );
    Ok(())
}

/// `is_stated` is whether the user has said that each line is a name. That, or a warning of fields, turns the signs off.
fn read_lines(lines: &mut Lines, is_stated: bool, sink: &mut Sink<'_>) -> Result<()> {
    let sample =
        if is_stated || sink.purpose == Purpose::Sorting { String::new() } else { lines.sample()? };
    let kind = recognize::fields_in(&sample);
    if let Some(kind) = kind {
        terminal::warn(&format!(
            "{} looks like {kind}, but each whole line is taken as a name; pick a field with --column NAME or --column NUMBER, or pass --format lines",
            lines.name
        ));
    }
    sink.checks_names &= !is_stated && kind.is_none();
    while let Some((line, text)) = lines.next(|| Ok(()))? {
        sink.take(Record::new(line, text, Some(text)))?;
    }
    Ok(())
}

/// Whether `text` has nothing but spaces and tabs.
pub fn is_blank(text: &str) -> bool {
    text.bytes().all(|byte| matches!(byte, b' ' | b'\t'))
}
