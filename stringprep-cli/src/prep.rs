//! `stringprep prep`.

use anyhow::Result;

use crate::strings::{self, Answer};
use crate::{Outcome, profiles};

#[derive(clap::Args)]
pub struct Options {
    #[command(flatten)]
    choice: profiles::Choice,
    #[command(flatten)]
    strings: strings::Options,
}

pub fn run(options: &Options) -> Result<Outcome> {
    options.strings.answer(|text| Ok(Answer::Output(options.choice.prepare(text)?.into())))
}
