//! `stringprep explain`.
//!
//! The compiled profile has no separate steps to show, so these come from its declaration.
//! The result and the fault come from the compiled profile itself.

mod changes;
mod checks;
mod table;

use anyhow::Result;
use stringprep_core::__private::{DOTS, Frame};
use stringprep_core::profiles::DnsName;
use stringprep_core::{Error, idna};
use stringprep_tablegen::profile::{Plan, plan_of};

use self::table::{Mark, Row, Step};
use crate::shared::outcome::Outcome;
use crate::shared::profiles::{Choice, Named};
use crate::shared::terminal::quoted;

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    choice: Choice,
    /// The string to explain. It is shown in full, even for a password profile
    string: String,
}

pub fn run(options: &Options) -> Result<Outcome> {
    let result = options.choice.prepare(&options.string);
    let steps = steps(options.choice.profile, &options.string, result.as_deref())?;
    table::print(&steps, &mut anstream::stdout().lock())?;
    Ok(if result.is_ok() { Outcome::Accepted } else { Outcome::Refused })
}

fn steps(profile: &Named, input: &str, result: Result<&str, &Error>) -> Result<Vec<Step>> {
    let (rules, fault) = (profile.plan()?, result.err());
    let row = |(at, character)| match fault.and_then(Error::offset) {
        Some(offset) if offset == at => {
            Row { character, mark: Mark::Fault, note: "the fault comes from here".to_owned() }
        }
        _ => Row::same(character),
    };
    let mut steps =
        vec![Step { rows: input.char_indices().map(row).collect(), ..Step::told("input", quoted(input)) }];
    let mut text: Vec<char> = input.chars().collect();
    let frame = profile.about.frame;
    match frame {
        Frame::Postgres => steps.push(changes::map(&rules, &mut text)),
        Frame::Domain(_) => steps.extend(labels(&rules, input)),
        Frame::Mail => {
            if let Some((local, host)) = input.rsplit_once('@') {
                steps.push(Step::told("local part", quoted(local)));
                steps.extend(rounds(&rules, &mut local.chars().collect()));
                steps.extend(labels(&plan_of("Uts46Label")?, host));
            }
        }
        Frame::None | Frame::Ldap { .. } => steps.extend(rounds(&rules, &mut text)),
    }
    steps.extend(match frame {
        Frame::Mail if fault.and_then(Error::offset) > input.rfind('@') => {
            checks::of_domain(&plan_of("Uts46Label")?, fault)
        }
        Frame::Domain(_) | Frame::Mail => checks::of_domain(&rules, fault),
        Frame::None | Frame::Ldap { .. } | Frame::Postgres => checks::checks(&rules, fault),
    });
    match (result, frame) {
        (Ok(_), Frame::Postgres) => {
            steps.push(changes::normalize(&plan_of("PostgresOutput")?, &mut text, true))
        }
        (Ok(output), Frame::Ldap { .. }) => {
            let summary = "insignificant characters handled (RFC 4518, section 2.6)";
            steps.push(Step {
                rows: output.chars().map(Row::same).collect(),
                ..Step::told("last step", summary)
            });
        }
        (Ok(output), Frame::Domain(_) | Frame::Mail) => {
            let host = output.rsplit('@').next().unwrap_or_default();
            let decode = profile.decoder().unwrap_or(idna::to_unicode::<DnsName>);
            for label in host.split('.').filter(|label| label.starts_with("xn--")) {
                let readable = decode(label).unwrap_or(label.into());
                let meaning = if readable == label { "no valid label".to_owned() } else { quoted(&readable) };
                steps.push(Step::told("punycode", format!("{} stands for {meaning}", quoted(label))));
            }
        }
        (Ok(_), Frame::None) | (Err(_), _) => {}
    }
    steps.push(Step::told("result", result.map_or_else(|error| format!("refused: {error}"), quoted)));
    Ok(steps)
}

fn labels(rules: &Plan, name: &str) -> impl Iterator<Item = Step> {
    name.split(DOTS).flat_map(|label| {
        [Step::told("label", quoted(label))].into_iter().chain(rounds(rules, &mut label.chars().collect()))
    })
}

/// The first round, and each of up to three more that changes the text (RFC 8264, section 7).
fn rounds(rules: &Plan, text: &mut Vec<char>) -> Vec<Step> {
    let mut steps = changes::round(rules, text);
    for number in (2..=4).filter(|_| rules.repeats()) {
        let before = text.clone();
        let again = changes::round(rules, text);
        if *text != before {
            steps.push(Step::told("again", format!("the text is not stable yet, so this is round {number}")));
            steps.extend(again);
        }
    }
    steps
}
