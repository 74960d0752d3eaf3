//! `stringprep sort`.

mod keys;
mod locale;
mod numbers;
mod order;
mod rows;

use std::cmp::Ordering;
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use rayon::prelude::*;
use stringprep_collate::hooks::Nfc;
use stringprep_collate::prefix::{self, Code, Entry};
use stringprep_collate::{Collator, Table};
use stringprep_tablegen::collate::Compiler;

use self::keys::{Fields, Modifiers};
use self::locale::Locale;
use self::order::{Order, Row};
use self::rows::Rows;
use crate::shared::outcome::Outcome;
use crate::shared::output::Output;
use crate::shared::{input, progress, records, terminal};

// As in other sorts, a flag may be given twice, which aliases often do.
#[derive(clap::Args)]
#[command(args_override_self = true)]
pub struct Options {
    /// The files whose lines to sort [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "NAME", value_parser = locale::parse)]
    #[arg(help = format!("A language, as in pl, pl-PL or pl_PL.UTF-8, or env for that of LC_ALL, LC_COLLATE or LANG. The {} [default: common]", locale::built_in_orders()))]
    locale: Option<Locale>,
    /// An LC_COLLATE source to order by; `copy` is looked up beside it
    #[arg(long, value_name = "PATH", conflicts_with = "locale")]
    table: Option<PathBuf>,
    /// Also look `copy` up in this directory, such as /usr/share/i18n/locales
    #[arg(long, value_name = "DIR", requires = "table")]
    include: Vec<PathBuf>,
    /// With --table, compare in NFC and count characters that it lacks as letters, as the built-in orders do
    #[arg(long)]
    all_unicode: bool,
    /// Sort word by word: spaces and punctuation count before digits and letters, and not only when all else is equal
    #[arg(long)]
    specials_first: bool,
    /// Order by these fields, as in 2,2 or 3nr; without a second number, to the end of the line. It may be repeated
    #[arg(short, long = "key", value_name = "FIRST[,LAST]", value_parser = Fields::parse, conflicts_with = "column")]
    keys: Vec<Fields>,
    /// The character between fields [default: each run of blanks starts one]
    #[arg(short = 't', long, value_name = "CHAR", value_parser = parse_separator, allow_hyphen_values = true)]
    field_separator: Option<char>,
    #[command(flatten)]
    modifiers: Modifiers,
    /// Keep lines with equal keys in their order, and do not compare the whole lines
    #[arg(short, long)]
    stable: bool,
    /// Write to this file, which may be an input. It is overwritten only once the result is on the disk
    #[arg(short, long, value_name = "PATH", conflicts_with = "check")]
    output: Option<PathBuf>,
    /// Keep only the first of lines whose keys are equal, or with --precision, equivalent
    #[arg(short, long)]
    unique: bool,
    /// Print no lines; exit with 1 if they are not in order
    #[arg(short, long)]
    check: bool,
    /// Look at this many levels (1 letters, 2 accents, 3 case, 4 specials); equivalent lines keep their order
    #[arg(long, value_name = "LEVELS", value_parser = clap::value_parser!(u8).range(0..=7))]
    precision: Option<u8>,
    #[command(flatten)]
    records: records::Options,
    #[command(flatten)]
    input: input::Options,
}

/// clap takes the `=` of `-t=` for its own.
fn parse_separator(text: &str) -> Result<char, &'static str> {
    let is_attached =
        |argument: &str| argument.starts_with('-') && !argument.starts_with("--") && argument.ends_with("t=");
    let is_equals_sign =
        text.is_empty() && std::env::args_os().any(|argument| is_attached(&argument.to_string_lossy()));
    if is_equals_sign { Ok('=') } else { records::parse_character(text) }
}

pub fn run(options: &Options) -> Result<Outcome> {
    let Some(path) = &options.table else {
        return run_with(options, &Order::new(options, locale::choose(options.locale.as_ref())), None);
    };
    let compiler = options.include.iter().fold(Compiler::new(), Compiler::search);
    let compiled = compiler.compile(path).map_err(|error| match error.to_string() {
        message if message.contains("there is no such file") => {
            anyhow!("{message}; name its directory with --include DIR")
        }
        _ => error.into(),
    })?;
    compiled.warnings().for_each(|warning| terminal::warn(&warning.to_string()));
    let bytes = compiled.to_bytes();
    let table = Table::from_bytes(&bytes)?;
    let complete = table.with_missing_as_letters();
    if options.all_unicode {
        return run_with(options, &Order::new(options, Collator::new(&complete).with(Nfc)), None);
    }
    run_with(
        options,
        &Order::new(options, Collator::new(&table)),
        Some(&Order::new(options, Collator::new(&complete))),
    )
}

/// `complete` is the order in which the characters that the table lacks count, if `order` is not that.
/// Everything is read before anything is written, so that unreadable input gives no partial result.
fn run_with(options: &Options, order: &Order<'_>, complete: Option<&Order<'_>>) -> Result<Outcome> {
    if options.check {
        return check(options, order);
    }
    let (mut rows, has_column) = (Rows::default(), options.records.column.is_some());
    let top = rows::read(options, order, |row, _, _| rows.push(row, has_column))?;
    progress::tell("sorting", rows.len() as usize);
    let mut entries = sort(&rows, order);
    if options.unique {
        drop_repeats(&mut entries, &rows, order, complete);
    }
    progress::finish();

    let write = |output: &mut Output| {
        // Without its mark, a spreadsheet would misread the file.
        output.part(if top.is_marked && has_column && options.output.is_some() { "\u{FEFF}" } else { "" })?;
        top.lines.iter().try_for_each(|line| output.line(line))?;
        output.lines(&entries, |entry, line| line.push_str(rows.get(entry.index()).text))?;
        top.below.iter().try_for_each(|line| output.line(line))?;
        output.flush()
    };
    let mut output = Output::new(options.input.zero_terminated);
    match &options.output {
        Some(path) => output.into_file(path, write)?,
        None => write(&mut output)?,
    }
    Ok(Outcome::Accepted)
}

/// What `Collator::sort` does, on all cores.
fn sort(rows: &Rows, order: &Order<'_>) -> Vec<Entry> {
    let code = order
        .code((0..rows.len()).step_by(rows.len() as usize / Code::SAMPLE + 1).map(|index| rows.get(index)));
    let entry = |index, round| Entry::new(order.prefix(&code, rows.get(index), round), index);
    // Prefixes ascend, so a descending order is made backward. Breaking ties by index makes it stable.
    let compare = |a, b| {
        let (a, b) = if order.descends() { (b, a) } else { (a, b) };
        order.compare(rows.get(a), rows.get(b)).then(a.cmp(&b))
    };
    let mut entries: Vec<Entry> = (0..rows.len()).into_par_iter().map(|index| entry(index, 0)).collect();
    entries.par_sort_unstable();
    entries
        .par_chunk_by_mut(Entry::ties)
        .filter(|tied| tied.len() > 1)
        .for_each(|tied| prefix::break_tie(tied, 0, &entry, &compare));
    if order.descends() {
        entries.reverse();
    }
    entries
}

fn drop_repeats(entries: &mut Vec<Entry>, rows: &Rows, order: &Order<'_>, complete: Option<&Order<'_>>) {
    let (mut first_lost, mut lost) = (None, 0);
    entries.dedup_by(|next, kept| {
        // Rows with equal keys have been through the same rounds.
        if !next.ties(kept) {
            return false;
        }
        let (next, kept) = (rows.get(next.index()), rows.get(kept.index()));
        let is_dropped = order.compare(next, kept).is_eq();
        if is_dropped && complete.is_some_and(|complete| complete.compare(next, kept).is_ne()) {
            (first_lost, lost) = (first_lost.or(Some((next.text, kept.text))), lost + 1);
        }
        is_dropped
    });
    if let Some((dropped, kept)) = first_lost {
        terminal::warn(&format!(
            "--unique drops \"{dropped}\", which differs from \"{kept}\" only in characters that the table lacks ({lost} such in all); --all-unicode keeps them"
        ));
    }
}

fn check(options: &Options, order: &Order<'_>) -> Result<Outcome> {
    let (mut previous, mut is_in_order) = (None::<[String; 2]>, true);
    let result = rows::read(options, order, |row, file, line| {
        let previous = previous.replace([row.text.to_owned(), row.value.to_owned()]);
        let problem =
            match previous.map(|[text, value]| order.compare(Row { text: &text, value: &value }, row)) {
                Some(Ordering::Greater) => "out of order",
                Some(Ordering::Equal) if options.unique => "not unique",
                _ => return Ok(()),
            };
        is_in_order = false;
        Err(anyhow!("{file}, line {line}: {problem}"))
    });
    match result {
        Err(problem) if !is_in_order => {
            terminal::report(&problem.to_string());
            Ok(Outcome::Refused)
        }
        result => result.map(|_| Outcome::Accepted),
    }
}
