//! `stringprep audit`: what a profile would do to a list of existing names (RFC 8265, section 6.1).

mod findings;
mod name_list;
mod report;

use std::path::PathBuf;

use anyhow::Result;

use self::findings::Findings;
use self::name_list::Names;
use self::report::Report;
use crate::shared::input::{self, Lines};
use crate::shared::outcome::Outcome;
use crate::shared::profiles::{self, Named};
use crate::shared::records::{self, Purpose};
use crate::shared::{progress, terminal};

#[derive(clap::Args)]
pub struct Options {
    /// The profile to put in front of the names
    #[arg(value_parser = profiles::parser(), ignore_case = true, hide_possible_values = true)]
    profile: &'static Named,
    /// The files of names, one on each line unless --column is given [default: standard input]
    #[arg(value_name = "FILE", default_value = "-", hide_default_value = true)]
    files: Vec<PathBuf>,
    /// The profile that is in use now; report only what is new since that
    #[arg(long, value_name = "PROFILE", value_parser = profiles::parser(), ignore_case = true, hide_possible_values = true)]
    from: Option<&'static Named>,
    /// Also report different names that look alike
    #[arg(long)]
    lookalikes: bool,
    /// Also report a name that stands twice as it is
    #[arg(long)]
    unique: bool,
    /// Write one JSON object for each finding, and one with the counts
    #[arg(long)]
    json: bool,
    #[command(flatten)]
    records: records::Options,
    #[command(flatten)]
    input: input::Options,
}

pub fn run(options: &Options) -> Result<Outcome> {
    let is_secret = options.profile.is_secret || options.from.is_some_and(|from| from.is_secret);
    let purpose = if is_secret { Purpose::Secrets } else { Purpose::Names };
    terminal::take_warnings();
    let mut names = Names::new(options.from, options.profile);
    for path in &options.files {
        let mut lines = Lines::open(path, &options.input)?;
        names.start_file(&lines.name);
        records::read(&mut lines, &options.records, purpose, |record| {
            record.value.map_or(Ok(()), |text| names.push(record.line, text, record.belongs_to))
        })?;
    }
    progress::tell("comparing", names.len() as usize);
    let findings = Findings::new(&names, options.lookalikes, options.unique);
    progress::finish();
    Report { names: &names, is_secret, is_json: options.json }.print(&findings)?;
    Ok(if findings.are_harmless() { Outcome::Accepted } else { Outcome::Refused })
}
