//! `stringprep sort`.

use std::cmp::Ordering;
use std::path::PathBuf;

use anyhow::{Context, Result};
use stringprep_collate::hooks::{Hook, Numeric};
use stringprep_collate::{Collator, Comparison, Precision, Table, tables};
use stringprep_tablegen::collate::{Compiled, Compiler};

use crate::Outcome;
use crate::input::{self, Lines};
use crate::terminal::{self, Output};

#[derive(clap::Args)]
pub struct Options {
    /// The files whose lines to sort [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// A built-in order: common, fr-CA, es-traditional, da, sv or draft
    #[arg(long, value_name = "NAME", default_value = "common", value_parser = parse_locale)]
    locale: &'static Table<'static>,
    /// An LC_COLLATE source to order by; `copy` is looked up beside it
    #[arg(long, value_name = "PATH", conflicts_with = "locale")]
    table: Option<PathBuf>,
    /// Put the last line first
    #[arg(short, long)]
    reverse: bool,
    /// Keep only the first of lines that are equal, or with --precision, equivalent
    #[arg(short, long)]
    unique: bool,
    /// Print no lines; exit with 1 if they are not in order
    #[arg(short, long)]
    check: bool,
    /// Look at this many levels (1 letters, 2 accents, 3 case, 4 specials); equivalent lines keep their order
    #[arg(long, value_name = "LEVELS", value_parser = clap::value_parser!(u8).range(0..=7))]
    precision: Option<u8>,
    /// Order runs of digits as numbers
    #[arg(short, long)]
    numeric: bool,
    #[command(flatten)]
    input: input::Options,
}

fn parse_locale(name: &str) -> Result<&'static Table<'static>, String> {
    let without_encoding = name.split_once('.').map_or(name, |(name, _)| name);
    tables::by_name(without_encoding).ok_or_else(|| {
        format!(
            "the built-in orders are {}; --table reads any other from its source",
            tables::names().collect::<Vec<_>>().join(", ")
        )
    })
}

pub fn run(options: &Options) -> Result<Outcome> {
    let compiled = options.table.as_ref().map(|path| Compiler::new().compile(path)).transpose()?;
    compiled
        .iter()
        .flat_map(Compiled::warnings)
        .for_each(|warning| terminal::report(&format!("warning: {warning}")));
    let bytes = compiled.map(|compiled| compiled.to_bytes());
    let table = bytes.as_deref().map(Table::from_bytes).transpose()?;
    let collator = Collator::new(table.as_ref().unwrap_or(options.locale));
    if options.numeric { run_with(options, &collator.with(Numeric)) } else { run_with(options, &collator) }
}

fn run_with(options: &Options, collator: &Collator<'_, impl Hook>) -> Result<Outcome> {
    let precision = options.precision.map_or(Precision::EXACT, Precision::levels);
    let order = |a: &str, b: &str| match collator.compare_at(a, b, precision) {
        Comparison::Different(order) if options.reverse => order.reverse(),
        Comparison::Different(order) => order,
        _ => Ordering::Equal,
    };
    if options.check { check(options, order) } else { sort(options, order) }
}

/// Reads everything before it writes anything, so that unreadable input gives no partial result.
fn sort(options: &Options, order: impl Fn(&str, &str) -> Ordering) -> Result<Outcome> {
    const NO_MEMORY: &str = "the input does not fit in memory";
    let (mut text, mut places) = (String::new(), Vec::new());
    for path in &options.files {
        let mut lines = Lines::open(path, &options.input)?;
        while let Some((_, line)) = lines.next(|| Ok(()))? {
            text.try_reserve(line.len()).and(places.try_reserve(1)).context(NO_MEMORY)?;
            places.push((text.len(), text.len() + line.len()));
            text.push_str(line);
        }
    }
    let line = |&(start, end): &(usize, usize)| &text[start..end];
    // Breaking ties by place makes the sort stable, without the memory that a stable sort takes.
    places.sort_unstable_by(|a, b| order(line(a), line(b)).then(a.cmp(b)));
    if options.unique {
        places.dedup_by(|a, b| order(line(a), line(b)).is_eq());
    }
    let mut output = Output::new();
    places.iter().try_for_each(|place| output.line(line(place)))?;
    output.flush()?;
    Ok(Outcome::Accepted)
}

fn check(options: &Options, order: impl Fn(&str, &str) -> Ordering) -> Result<Outcome> {
    let mut previous: Option<String> = None;
    for path in &options.files {
        let mut lines = Lines::open(path, &options.input)?;
        while let Some((number, line)) = lines.next(|| Ok(()))? {
            let problem = match previous.replace(line.to_owned()).map(|previous| order(&previous, line)) {
                Some(Ordering::Greater) => "out of order",
                Some(Ordering::Equal) if options.unique => "not unique",
                _ => continue,
            };
            terminal::report(&format!("{}, line {number}: {problem}", lines.name));
            return Ok(Outcome::Refused);
        }
    }
    Ok(Outcome::Accepted)
}
