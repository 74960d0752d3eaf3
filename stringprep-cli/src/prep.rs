//! `stringprep prep`.

use std::path::{Path, PathBuf};

use anyhow::Result;
use serde_json::json;
use stringprep_core::{Error, ErrorKind};

use crate::input::{self, Lines};
use crate::terminal::{self, Output};
use crate::{Outcome, profiles};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    choice: profiles::Choice,
    /// The strings to prepare [default: the lines of standard input]
    #[arg(value_name = "STRING", conflicts_with = "file")]
    strings: Vec<String>,
    /// Prepare the lines of this file
    #[arg(long, value_name = "PATH")]
    file: Option<PathBuf>,
    /// Read and write code points, such as "0041 00DF", with one output line for each input
    #[arg(long)]
    hex: bool,
    /// Write one JSON object for each input
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: input::Options,
}

pub fn run(options: &Options) -> Result<Outcome> {
    let mut output = Output::new(options.input.zero_terminated && !options.json);
    let mut outcome = Outcome::Accepted;
    for (number, text) in (1..).zip(&options.strings) {
        outcome = outcome.max(prepare(options, number, text, &mut output)?);
    }
    if options.strings.is_empty() {
        let mut lines = Lines::open(options.file.as_deref().unwrap_or(Path::new("-")), &options.input)?;
        while let Some((number, text)) = lines.next(|| output.flush())? {
            outcome = outcome.max(prepare(options, number, text, &mut output)?);
        }
    }
    output.flush()?;
    Ok(outcome)
}

/// Prepares one input and writes the answer.
fn prepare(options: &Options, number: usize, text: &str, output: &mut Output) -> Result<Outcome> {
    let answer = match options.hex {
        true => prepare_hex(&options.choice, text).map(Into::into),
        false => options.choice.prepare(text).map_err(Refusal::from),
    };
    match &answer {
        _ if options.json => output.line(&to_json(number, answer.as_deref()))?,
        Ok(prepared) => output.line(prepared)?,
        Err(Refusal { kind, message, .. }) if options.hex => {
            let detail = message.strip_prefix(&format!("{kind} ")).unwrap_or(message);
            output.line(&format!("error: {kind} {detail}"))?;
        }
        Err(_) => {}
    }
    let Err(refusal) = answer else { return Ok(Outcome::Accepted) };
    output.flush()?;
    let place = if options.strings.is_empty() { "line" } else { "string" };
    terminal::report(&format!("{place} {number}: {}", refusal.message));
    Ok(refusal.outcome)
}

struct Refusal {
    kind: &'static str,
    message: String,
    offset: Option<usize>,
    outcome: Outcome,
}

/// The word for the kind of `error`.
pub fn kind(error: &Error) -> &'static str {
    match error.kind() {
        ErrorKind::Prohibited => "prohibited",
        ErrorKind::Unassigned => "unassigned",
        ErrorKind::Context => "context",
        ErrorKind::Bidi => "bidi",
        ErrorKind::Empty => "empty",
        ErrorKind::Length => "length",
        _ => "encoding",
    }
}

impl From<Error> for Refusal {
    fn from(error: Error) -> Self {
        Self {
            kind: kind(&error),
            message: error.to_string(),
            offset: error.offset(),
            outcome: Outcome::Refused,
        }
    }
}

fn prepare_hex(choice: &profiles::Choice, line: &str) -> Result<String, Refusal> {
    /// No `str` holds a surrogate. Every profile prohibits them, as it does this character.
    const STAND_IN: char = '\u{FFFF}';
    let mut text = String::new();
    let mut surrogate_at = None;
    for (number, word) in (1..).zip(line.split_whitespace()) {
        let digits = word.strip_prefix("U+").unwrap_or(word);
        let code = u32::from_str_radix(digits, 16)
            .ok()
            .filter(|&code| code <= 0x10_FFFF && !digits.starts_with('+'));
        let Some(code) = code else {
            let message = format!("word {number} is not a code point in hexadecimal, from 0000 to 10FFFF");
            return Err(Refusal { kind: "encoding", message, offset: None, outcome: Outcome::Unreadable });
        };
        let c = char::from_u32(code);
        surrogate_at = surrogate_at.or(c.is_none().then_some(text.len()));
        text.push(c.unwrap_or(STAND_IN));
    }
    match choice.prepare(&text) {
        Ok(prepared) => Ok(to_hex(&prepared)),
        Err(error) => Err(match surrogate_at.filter(|&at| error.offset() == Some(at)) {
            Some(at) => {
                Refusal { message: format!("prohibited surrogate (table C.5) at byte {at}"), ..error.into() }
            }
            None => error.into(),
        }),
    }
}

fn to_hex(text: &str) -> String {
    let mut line: String = text.chars().map(|c| format!("{:04X} ", u32::from(c))).collect();
    line.pop();
    line
}

fn to_json(number: usize, answer: Result<&str, &Refusal>) -> String {
    let object = match answer {
        Ok(prepared) => json!({ "line": number, "output": prepared }),
        Err(Refusal { kind, message, offset, .. }) => {
            json!({ "line": number, "error": { "kind": kind, "message": message, "offset": offset } })
        }
    };
    terminal::json(&object)
}
