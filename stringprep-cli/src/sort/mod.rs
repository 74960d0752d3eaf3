//! `stringprep sort`.

mod numbers;

use std::cmp::Ordering;
use std::path::PathBuf;

use anyhow::{Context, Result, anyhow};
use stringprep_collate::hooks::{Hook, Nfc, Numeric};
use stringprep_collate::{Collator, Comparison, Precision, Table, tables};
use stringprep_tablegen::collate::Compiler;

use self::numbers::{Advice, AnyDigits};
use crate::Outcome;
use crate::input::{self, Lines};
use crate::terminal::{self, Output};

/// The flags of other `sort` commands that people try, and what to do instead.
const UNSUPPORTED: [(&str, &str, &str); 4] = [
    ("-k", "--key", "this command sorts whole lines"),
    ("-t", "--field-separator", "this command sorts whole lines"),
    ("-o", "--output", "redirect standard output to another file than the input"),
    ("-f", "--ignore-case", "--precision 2 ignores letter case"),
];

/// The message for `flag`, if it is one of those.
pub fn unsupported(flag: &str) -> Option<String> {
    let (_, _, advice) = UNSUPPORTED.iter().find(|(short, long, _)| [short, long].contains(&&flag))?;
    Some(format!("{flag} is not supported; {advice}"))
}

type BuiltIn = Collator<'static, ((), Nfc)>;

#[derive(clap::Args)]
pub struct Options {
    /// The files whose lines to sort [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    #[arg(long, value_name = "NAME", default_value = "common", value_parser = parse_locale)]
    #[arg(help = format!("A language, as in pl, pl-PL or pl_PL.UTF-8. The {}", built_in_orders()))]
    locale: BuiltIn,
    /// An LC_COLLATE source to order by; `copy` is looked up beside it
    #[arg(long, value_name = "PATH", conflicts_with = "locale")]
    table: Option<PathBuf>,
    /// Also look `copy` up in this directory, such as /usr/share/i18n/locales
    #[arg(long, value_name = "DIR", requires = "table")]
    include: Vec<PathBuf>,
    /// With --table, compare in NFC and count characters that it lacks as letters, as the built-in orders do
    #[arg(long)]
    all_unicode: bool,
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
    /// Order first by the number at the start of the line, which may have a sign and a decimal fraction
    #[arg(short, long)]
    general_numeric: bool,
    #[command(flatten)]
    input: input::Options,
}

fn built_in_orders() -> String {
    let list = |names: Vec<&str>| names.join(", ");
    format!(
        "built-in orders are {}; {} take common",
        list(tables::names().collect()),
        list(tables::template_languages().collect())
    )
}

fn parse_locale(name: &str) -> Result<BuiltIn, String> {
    Collator::for_language(name)
        .ok_or_else(|| format!("the {}; --table reads any other from its source", built_in_orders()))
}

pub fn run(options: &Options) -> Result<Outcome> {
    let Some(path) = &options.table else { return run_with(options, &*order(options, options.locale), None) };
    let compiler = options.include.iter().fold(Compiler::new(), Compiler::search);
    let compiled = compiler.compile(path).map_err(|error| match error.to_string() {
        message if message.contains("there is no such file") => {
            anyhow!("{message}; name its directory with --include DIR")
        }
        _ => error.into(),
    })?;
    compiled.warnings().for_each(|warning| terminal::report(&format!("warning: {warning}")));
    let bytes = compiled.to_bytes();
    let table = Table::from_bytes(&bytes)?;
    let complete = table.with_missing_as_letters();
    if options.all_unicode {
        return run_with(options, &*order(options, Collator::new(&complete).with(Nfc)), None);
    }
    run_with(
        options,
        &*order(options, Collator::new(&table)),
        Some(&*order(options, Collator::new(&complete))),
    )
}

/// Lines that are equivalent are `Equal`.
type Order<'a> = dyn Fn(&str, &str) -> Ordering + 'a;

fn order<'a>(options: &'a Options, collator: Collator<'a, impl Hook + 'a>) -> Box<Order<'a>> {
    fn finish<'a>(options: &'a Options, collator: Collator<'a, impl Hook + 'a>) -> Box<Order<'a>> {
        let precision = options.precision.map_or(Precision::EXACT, Precision::levels);
        Box::new(move |a, b| {
            let by_number = if options.general_numeric { numbers::compare(a, b) } else { Ordering::Equal };
            let order = by_number.then_with(|| match collator.compare_at(a, b, precision) {
                Comparison::Different(order) => order,
                _ => Ordering::Equal,
            });
            if options.reverse { order.reverse() } else { order }
        })
    }
    if options.numeric {
        finish(options, collator.with(AnyDigits).with(Numeric))
    } else {
        finish(options, collator)
    }
}

/// `complete` is the order in which the characters that the table lacks count, if `order` is not that.
fn run_with(options: &Options, order: &Order<'_>, complete: Option<&Order<'_>>) -> Result<Outcome> {
    if options.check { check(options, order) } else { sort(options, order, complete) }
}

/// Gives `take` each line of each file until it finds a problem, which is reported with its place.
fn read(options: &Options, mut take: impl FnMut(&str) -> Result<Option<&'static str>>) -> Result<Outcome> {
    let mut advice = Advice::new(options.numeric, options.general_numeric);
    for path in &options.files {
        let mut lines = Lines::open(path, &options.input)?;
        let name = lines.name.clone();
        while let Some((number, line)) = lines.next(|| Ok(()))? {
            if let Some(advice) = advice.about(line) {
                terminal::report(&format!("note: {name}, line {number}: {advice}"));
            }
            if let Some(problem) = take(line)? {
                terminal::report(&format!("{name}, line {number}: {problem}"));
                return Ok(Outcome::Refused);
            }
        }
    }
    Ok(Outcome::Accepted)
}

/// Reads everything before it writes anything, so that unreadable input gives no partial result.
fn sort(options: &Options, order: &Order<'_>, complete: Option<&Order<'_>>) -> Result<Outcome> {
    let (mut text, mut places) = (String::new(), Vec::new());
    read(options, |line| {
        text.try_reserve(line.len())
            .and(places.try_reserve(1))
            .context("the input does not fit in memory")?;
        places.push((text.len(), text.len() + line.len()));
        text.push_str(line);
        Ok(None)
    })?;
    let line = |&(start, end): &(usize, usize)| &text[start..end];
    // Breaking ties by place makes the sort stable, without the memory that a stable sort takes.
    places.sort_unstable_by(|a, b| order(line(a), line(b)).then(a.cmp(b)));

    let (mut first_lost, mut lost) = (None, 0);
    if options.unique {
        places.dedup_by(|next, kept| {
            let is_dropped = order(line(next), line(kept)).is_eq();
            if is_dropped && complete.is_some_and(|complete| complete(line(next), line(kept)).is_ne()) {
                (first_lost, lost) = (first_lost.or(Some((line(next), line(kept)))), lost + 1);
            }
            is_dropped
        });
    }
    if let Some((dropped, kept)) = first_lost {
        terminal::report(&format!(
            "warning: --unique drops \"{dropped}\", which differs from \"{kept}\" only in characters that the table lacks ({lost} such in all); --all-unicode keeps them"
        ));
    }
    let mut output = Output::new(options.input.zero_terminated);
    places.iter().try_for_each(|place| output.line(line(place)))?;
    output.flush()?;
    Ok(Outcome::Accepted)
}

fn check(options: &Options, order: &Order<'_>) -> Result<Outcome> {
    let mut previous: Option<String> = None;
    read(options, |line| {
        Ok(match previous.replace(line.to_owned()).map(|previous| order(&previous, line)) {
            Some(Ordering::Greater) => Some("out of order"),
            Some(Ordering::Equal) if options.unique => Some("not unique"),
            _ => None,
        })
    })
}
