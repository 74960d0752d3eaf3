//! `stringprep audit`: what a profile would do to a list of existing names (RFC 8265, section 6.1).

mod findings;
mod report;

use std::borrow::Cow;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

use anyhow::{Result, anyhow};
use stringprep_core::Mode;

use self::findings::{Findings, Name, Prepared};
use self::report::Report;
use crate::Outcome;
use crate::input::{self, Lines};
use crate::profiles::{self, Named};

#[derive(clap::Args)]
pub struct Options {
    /// The profile to put in front of the names
    #[arg(value_parser = profiles::parser(), ignore_case = true, hide_possible_values = true)]
    profile: &'static Named,
    /// The files of names, one on each line [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// The profile that is in use now; report only what is new since that
    #[arg(long, value_name = "PROFILE", value_parser = profiles::parser(), ignore_case = true, hide_possible_values = true)]
    from: Option<&'static Named>,
    /// Write one JSON object for each finding, and one with the counts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    input: input::Options,
}

pub fn run(options: &Options) -> Result<Outcome> {
    let (mut names, mut files, mut progress) = (Vec::new(), Vec::new(), Progress::default());
    for (file, path) in options.files.iter().enumerate() {
        let mut lines = Lines::open(path, &options.input)?;
        files.push(lines.name.clone());
        while let Some((line, text)) = lines.next(|| Ok(()))? {
            let before = options.from.map_or(Prepared::Same, |from| prepare(from, text));
            names
                .try_reserve(1)
                .map_err(|_| anyhow!("{}, line {line}: the names do not fit in memory", files[file]))?;
            names.push(Name { file, line, text: text.into(), before, after: prepare(options.profile, text) });
            progress.show(names.len());
        }
    }
    let findings = Findings::new(&names, options.from.is_some());
    drop(progress);

    let is_secret = options.profile.plan()?.secret
        || options.from.map(Named::plan).transpose()?.is_some_and(|plan| plan.secret);
    Report { files, is_secret, is_json: options.json, has_earlier: options.from.is_some() }
        .print(&findings, names.len())?;
    Ok(if findings.refused.is_empty() && findings.collisions.is_empty() {
        Outcome::Accepted
    } else {
        Outcome::Refused
    })
}

fn prepare(profile: &Named, text: &str) -> Prepared {
    match (profile.prepare)(text, Mode::Stored) {
        Ok(Cow::Borrowed(_)) => Prepared::Same,
        Ok(Cow::Owned(result)) => Prepared::Changed(result.into()),
        Err(error) => Prepared::Refused(error.into()),
    }
}

/// A count on a terminal, which is wiped when this is dropped.
#[derive(Default)]
struct Progress {
    is_shown: bool,
}

impl Progress {
    fn show(&mut self, count: usize) {
        if count.is_multiple_of(50_000) && io::stderr().is_terminal() {
            // The cursor goes back, so that a warning overwrites the count.
            _ = write!(io::stderr(), "{count} names read\r");
            self.is_shown = true;
        }
    }
}

impl Drop for Progress {
    fn drop(&mut self) {
        if self.is_shown {
            _ = write!(io::stderr(), "{:32}\r", "");
        }
    }
}
