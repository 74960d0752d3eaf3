//! `stringprep explain`.
//!
//! The compiled profile has no separate steps to show, so these come from its declaration.
//! The result and the fault come from the compiled profile itself.

mod table;

use anyhow::{Context, Result};
use stringprep_core::{Error, ErrorKind, tables};
use stringprep_tablegen::profile::{Plan, builtins};
use stringprep_tablegen::source::Standards;

use self::table::{Mark, Row, Step};
use crate::Outcome;
use crate::profiles::{Choice, Steps};
use crate::terminal::escape;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    choice: Choice,
    /// The string to explain. It is shown in full, even for a password profile
    string: String,
}

pub fn run(options: &Options) -> Result<Outcome> {
    let result = options.choice.prepare(&options.string);
    let steps = steps(options.choice.profile.steps, &options.string, result.as_deref())?;
    table::print(&steps, &mut anstream::stdout().lock())?;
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
