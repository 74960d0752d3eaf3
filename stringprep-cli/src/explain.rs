//! `stringprep explain`.
//!
//! The compiled profile has no separate steps to show, so these come from its declaration.
//! The result and the fault come from the compiled profile itself.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use anyhow::{Context, Result};
use stringprep_core::ucs::Block;
use stringprep_core::{Error, ErrorKind, tables};
use stringprep_tablegen::profile::{Plan, builtins};
use stringprep_tablegen::source::Standards;

use crate::Outcome;
use crate::profiles::{Choice, Steps};
use crate::terminal::{code_point, escape, is_unprintable};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    choice: Choice,
    /// The string to explain. It is shown in full, even for a password profile
    string: String,
}

/// A step's name, what it came to, and the text after it if that changed.
struct Step {
    name: &'static str,
    summary: String,
    rows: Vec<Row>,
}

struct Row {
    character: char,
    mark: Mark,
    note: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Mark {
    Same,
    Changed,
    Removed,
    Fault,
}

impl Row {
    fn same(character: char) -> Self {
        Self { character, mark: Mark::Same, note: String::new() }
    }
}

impl Step {
    fn told(name: &'static str, summary: impl Into<String>) -> Self {
        Self { name, summary: summary.into(), rows: Vec::new() }
    }

    /// A step that turned each piece of text into another, for the reason given.
    fn changing<'a>(
        name: &'static str,
        pieces: impl IntoIterator<Item = (&'a [char], Vec<char>, &'a str)>,
        text: &mut Vec<char>,
    ) -> Self {
        let mut rows = Vec::new();
        for (from, to, reason) in pieces {
            if from == to {
                rows.extend(to.into_iter().map(Row::same));
            } else if to.is_empty() {
                rows.push(Row {
                    character: from[0],
                    mark: Mark::Removed,
                    note: format!("removed by {reason}"),
                });
            } else {
                let shown: Vec<String> = from.iter().take(4).copied().map(code_point).collect();
                let note = format!(
                    "from {}{} by {reason}",
                    shown.join(" "),
                    if from.len() > 4 { " ..." } else { "" }
                );
                rows.extend(to.into_iter().map(|character| Row {
                    character,
                    mark: Mark::Changed,
                    note: note.clone(),
                }));
            }
        }
        *text = rows.iter().filter(|row| row.mark != Mark::Removed).map(|row| row.character).collect();
        if rows.iter().all(|row| row.mark == Mark::Same) {
            Self::told(name, "no change")
        } else {
            Self { name, summary: String::new(), rows }
        }
    }
}

pub fn run(options: &Options) -> Result<Outcome> {
    let result = options.choice.prepare(&options.string);
    let steps = steps(options.choice.profile.steps, &options.string, result.as_deref())?;
    print(&steps, &mut anstream::stdout().lock())?;
    Ok(if result.is_ok() { Outcome::Accepted } else { Outcome::Refused })
}

fn plan(name: &str) -> Result<Plan> {
    let builtin =
        builtins().into_iter().find(|builtin| builtin.name() == name).context("no such declaration")?;
    Ok(builtin.plan(Standards::bundled())?)
}

fn steps(kind: Steps, input: &str, result: Result<&str, &Error>) -> Result<Vec<Step>> {
    let rules = plan(match kind {
        Steps::Plain(name) | Steps::Ldap(name) => name,
        Steps::Postgres => "PostgresScreen",
    })?;
    let fault = result.err();
    let row = |(at, character)| match fault.and_then(Error::offset) {
        Some(offset) if offset == at => {
            Row { character, mark: Mark::Fault, note: "the fault comes from here".to_owned() }
        }
        _ => Row::same(character),
    };
    let mut steps =
        vec![Step { rows: input.char_indices().map(row).collect(), ..Step::told("input", quoted(input)) }];
    let mut text: Vec<char> = input.chars().collect();
    steps.push(map(&rules, &mut text));
    if !matches!(kind, Steps::Postgres) {
        steps.push(if rules.normalize {
            normalize(&rules, &mut text, false)
        } else {
            Step::told("normalize", "not in this profile")
        });
    }
    steps.extend(checks(&rules, fault));

    match (result, kind) {
        (Ok(_), Steps::Postgres) => steps.push(normalize(&plan("PostgresOutput")?, &mut text, true)),
        (Ok(output), Steps::Ldap(_)) => {
            let summary = "insignificant characters handled (RFC 4518, section 2.6)";
            steps.push(Step {
                rows: output.chars().map(Row::same).collect(),
                ..Step::told("last step", summary)
            });
        }
        _ => {}
    }
    steps.push(Step::told("result", result.map_or_else(|error| format!("refused: {error}"), quoted)));
    Ok(steps)
}

fn map(rules: &Plan, text: &mut Vec<char>) -> Step {
    let before = text.clone();
    let pieces = before.chunks(1).map(|from| match rules.replacement(from[0]) {
        Some(replacement) => (from, replacement.text.clone(), rules.rule(replacement)),
        None => (from, from.to_vec(), ""),
    });
    Step::changing("map", pieces, text)
}

/// With `corrected`, the map rules stand for decompositions that are newer than Unicode 3.2.
fn normalize(rules: &Plan, text: &mut Vec<char>, corrected: bool) -> Step {
    let before = text.clone();
    let correct =
        |&c: &char| rules.replacement(c).filter(|_| corrected).map_or(c, |replacement| replacement.text[0]);
    let source: Vec<char> = before.iter().map(correct).collect();
    let mut rest = &before[..];
    let pieces = Standards::bundled().normalize_piecewise(&source).into_iter();
    Step::changing(
        "normalize",
        pieces.map(|(piece, to)| (rest.split_off(..piece.len()).unwrap_or_default(), to, "NFKC")),
        text,
    )
}

/// The steps that only look, up to the one that refuses.
fn checks(rules: &Plan, fault: Option<&Error>) -> Vec<Step> {
    let refusal = |name, error: &Error| {
        let row = |character| Row {
            character,
            mark: Mark::Fault,
            note: broken_rule(rules, error.kind(), character),
        };
        Step { rows: error.character().map(row).into_iter().collect(), ..Step::told(name, "refused") }
    };
    let passed = Step::told("prohibit", "passed");
    match fault {
        Some(error) if error.kind() == ErrorKind::Empty => vec![],
        Some(error) if error.kind() == ErrorKind::Bidi => vec![passed, refusal("bidi", error)],
        Some(error) => vec![refusal("prohibit", error)],
        None => vec![passed, Step::told("bidi", if rules.bidi { "passed" } else { "not in this profile" })],
    }
}

/// A secret profile's error does not say this, but here the string is shown anyway.
fn broken_rule(rules: &Plan, kind: ErrorKind, c: char) -> String {
    match kind {
        ErrorKind::Unassigned => "unassigned: table A.1".to_owned(),
        ErrorKind::Bidi if tables::D2.contains(c) => "table D.2, in right-to-left text".to_owned(),
        ErrorKind::Bidi => "right-to-left text must start and end in table D.1".to_owned(),
        _ => format!("prohibited: {}", rules.prohibition(c).unwrap_or_default()),
    }
}

fn quoted(text: &str) -> String {
    format!("\"{}\"", escape(text))
}

fn print(steps: &[Step], output: &mut impl Write) -> io::Result<()> {
    let cells = |row: &Row| {
        let c = row.character;
        let nameless = if c.is_control() { "<control>" } else { "<no name>" };
        let name = unicode_names2::name(c).map_or(nameless.to_owned(), |name| name.to_string());
        [code_point(c), name, Block::of(c).map_or("", Block::name).to_owned(), row.note.clone()]
    };
    let mut widths = [0; 4];
    for row in steps.iter().flat_map(|step| &step.rows).map(cells) {
        widths = std::array::from_fn(|column| widths[column].max(row[column].len()));
    }
    for step in steps {
        let bold = Style::new().bold();
        let summary = format!("{:pad$}{}", "", step.summary, pad = 11 - step.name.len());
        writeln!(output, "{bold}{}{bold:#}{}", step.name, summary.trim_end())?;
        for row in &step.rows {
            let (sign, style) = match row.mark {
                Mark::Same => (' ', Style::new()),
                Mark::Changed => ('*', AnsiColor::Green.on_default()),
                Mark::Removed => ('-', AnsiColor::Yellow.on_default()),
                Mark::Fault => ('!', AnsiColor::Red.on_default().bold()),
            };
            let columns: String =
                cells(row).iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
            // The character comes last, where its width and direction cannot disturb the columns.
            let glyph = if is_unprintable(row.character) { ' ' } else { row.character };
            writeln!(output, "{style}{}{style:#}", format!("  {sign} {columns}{glyph}").trim_end())?;
        }
    }
    Ok(())
}
