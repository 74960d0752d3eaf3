//! Finds the delimiter, and refuses to choose between two that fit.

use anyhow::{Context, Result};

use super::rows::Dialect;
use super::sample::{Sample, stated_delimiter};
use crate::shared::records::options::{Column, Format, Options, is_called};
use crate::shared::records::sink::Sink;

/// The likelier comes later. A comma is common within fields too.
const DELIMITERS: [u8; 5] = *b":|,;\t";

/// Whether most lines have the same delimiter, or some are in quotes.
pub fn looks_like_a_table(text: &str) -> bool {
    let lines = text.lines().filter(|line| !line.is_empty());
    let has_fields = |delimiter: u8| {
        lines.clone().filter(|line| line.as_bytes().contains(&delimiter)).count() * 2
            > lines.clone().count().max(2)
    };
    stated_delimiter(text).is_some()
        || DELIMITERS.into_iter().any(has_fields)
        || text.lines().any(|line| line.len() > 2 && line.starts_with('"') && line.ends_with('"'))
}

/// `text` as `options` ask, or else as it has the column and the most rows of one width.
pub fn choose(text: &str, options: &Options, sink: &Sink<'_>) -> Result<Sample> {
    let dialect = |delimiter| {
        let has_quoting =
            options.format.map_or(delimiter != b':', |format| matches!(format, Format::Csv | Format::Tsv));
        Dialect { delimiter, has_quoting }
    };
    let mut samples = Vec::from_iter(
        candidates(text, options)?.into_iter().map(|delimiter| Sample::new(text, dialect(delimiter))),
    );
    // One that cuts into what another takes as a quoted field is no reading of the file.
    if samples.iter().any(|sample| sample.agreeing() > 0 && !cuts_quotes(sample) && text.contains('"')) {
        samples.retain(|sample| !cuts_quotes(sample));
    }
    samples.sort_by_cached_key(|sample| merit(sample, sink.column));
    let best = samples.pop().context("no delimiter")?;
    let Some(rival) = samples.iter().rev().find(|other| is_rival(other, &best, text, sink.column)) else {
        return Ok(best);
    };
    let [first, second] = [&best, rival].map(|sample| name(sample.dialect.delimiter));
    Err(sink.error(&format!("{first} and {second} both fit as the delimiter, and give different names; pass the right one to --delimiter")))
}

/// What a message calls a delimiter.
pub fn name(delimiter: u8) -> String {
    if delimiter == b'\t' { "tab".to_owned() } else { format!("{:?}", char::from(delimiter)) }
}

fn candidates(text: &str, options: &Options) -> Result<Vec<u8>> {
    let given = options.delimiter.map(|c| {
        let byte = u8::try_from(c).ok().filter(|byte| byte.is_ascii() && !b"\"\r\n".contains(byte));
        byte.context("the delimiter must be ASCII, and no quote or line ending")
    });
    Ok(match (given.transpose()?.or(stated_delimiter(text)), options.format) {
        (Some(delimiter), _) => vec![delimiter],
        (None, Some(Format::Tsv)) => vec![b'\t'],
        (None, Some(Format::Csv)) => b",;".into(),
        // This was once another name for `plain`, so a file with no colon is still cut as that.
        (None, Some(Format::Passwd)) if text.contains(':') => vec![b':'],
        (None, _) => DELIMITERS.into(),
    })
}

/// Whether a field ends in a quote that an earlier field has opened after its start.
fn cuts_quotes(sample: &Sample) -> bool {
    let is_odd = |cell: &str| cell.matches('"').count() % 2 == 1;
    let opens = |cell: &str| {
        is_odd(cell) && DELIMITERS.iter().any(|&other| cell.contains(&format!("{}\"", char::from(other))))
    };
    sample.rows.iter().any(|row| row.cells.iter().skip_while(|cell| !opens(cell)).skip(1).any(is_odd))
}

/// Having the column counts first. Under a header of one field, a delimiter would only be a part of some names.
fn merit(sample: &Sample, column: &Column) -> (Option<bool>, usize) {
    let header = match column {
        Column::Name(name) => {
            let named = sample.rows.iter().filter(|row| row.cells.iter().any(|cell| is_called(cell, name)));
            named.map(|row| row.cells.len() > 1).max()
        }
        Column::Number(_) => None,
    };
    let is_lone = header == Some(false);
    (header, if is_lone { 0 } else { sample.agreeing() })
}

/// Whether `other` explains the file as well as `best` does, and gives other names.
fn is_rival(other: &Sample, best: &Sample, text: &str, column: &Column) -> bool {
    let cut_rows = other.rows.iter().filter(|row| row.cells.len() > 1).count();
    let fits = cut_rows >= best.agreeing().max(1) && other.agreeing() * 2 > other.rows.len();
    let (Some(names), Some(other_names)) = (names(best, column), names(other, column)) else { return false };
    // Nobody types a tab within a field of every row.
    if !fits || names == other_names || best.dialect.delimiter == b'\t' {
        return false;
    }
    let delimiter = other.dialect.delimiter;
    let is_within_names = names.iter().all(|name| name.contains(char::from(delimiter)));
    is_within_names || !is_punctuation(text, delimiter) || is_punctuation(text, best.dialect.delimiter)
}

/// The cells of the column, if the sample has it.
fn names<'a>(sample: &'a Sample, column: &Column) -> Option<Vec<&'a str>> {
    let index = match column {
        Column::Name(name) => {
            let wide = sample.rows.iter().filter(|row| row.cells.len() > 1);
            wide.into_iter().find_map(|row| row.cells.iter().position(|cell| is_called(cell, name)))?
        }
        Column::Number(number) => Some(number.get() - 1).filter(|&index| index < sample.fields)?,
    };
    Some(sample.rows.iter().filter_map(|row| row.cells.get(index)).collect())
}

/// Whether `mark` only ever stands as it does within a value: in a number, a time, a URL or a sentence.
fn is_punctuation(text: &str, mark: u8) -> bool {
    let is_within_value = |around: &[u8]| match (mark, around[0], around[2]) {
        (b',' | b':', b'0'..=b'9', b'0'..=b'9') | (b':', _, b'/' | b'\\') => true,
        (_, before, after) => before != b' ' && after == b' ',
    };
    text.as_bytes().windows(3).filter(|around| around[1] == mark).all(is_within_value)
}
