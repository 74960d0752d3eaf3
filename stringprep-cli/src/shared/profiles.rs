//! The profiles by name.

use std::borrow::Cow;
use std::sync::{Mutex, PoisonError};

use anyhow::{Result, bail};
use clap::builder::{PossibleValuesParser, TypedValueParser};
use stringprep_core::__private::{About, Frame, Standard};
use stringprep_core::profiles::{DnsName, Idna2003, Idna2008, UrlDomain, Uts46};
use stringprep_core::{AnyProfile, Error, Mode, idna};
use stringprep_tablegen::profile::{Plan, plan_of};

type Decoder = fn(&str) -> Result<Cow<'_, str>, Error>;

/// A profile, and what it says about itself. Nothing may go by its name, because a user's can hide a built-in.
#[derive(Clone, Copy)]
pub struct Named {
    profile: AnyProfile,
    pub about: About,
    /// The profile whose results its `matches` compares, if that is another.
    pub key: Option<AnyProfile>,
    pub is_secret: bool,
}

impl Named {
    fn new(profile: AnyProfile) -> Self {
        let (about, comparison, is_secret) = profile.about();
        Self { profile, about, key: comparison.key(), is_secret }
    }

    pub fn prepare<'a>(&self, text: &'a str, mode: Mode) -> Result<Cow<'a, str>, Error> {
        self.profile.prepare(text, mode)
    }

    /// Its `idna::to_unicode`, if it is a profile of domain names.
    pub fn decoder(&self) -> Option<Decoder> {
        let Frame::Domain(standard) = self.about.frame else { return None };
        Some(match standard {
            Standard::Url => idna::to_unicode::<UrlDomain>,
            Standard::Uts46 => idna::to_unicode::<Uts46>,
            Standard::Idna2008 => idna::to_unicode::<Idna2008>,
            Standard::Idna2003 => idna::to_unicode::<Idna2003>,
            Standard::Dns | Standard::MailHost => idna::to_unicode::<DnsName>,
        })
    }

    /// What a person reads for `text`, if that is a domain name or a mail address, and Punycode could hide it.
    pub fn decoded<'a>(&self, text: &'a str) -> Option<Cow<'a, str>> {
        if self.about.frame != Frame::Mail {
            return self.decoder()?(text).ok();
        }
        let (local, host) = text.rsplit_once('@')?;
        Some(format!("{local}@{}", idna::to_unicode::<DnsName>(host).ok()?).into())
    }

    /// Its rules, which the compiled profile does not keep apart.
    pub fn plan(&self) -> Result<Plan> {
        Ok(plan_of(self.about.lineage)?)
    }
}

/// The profiles of this run. They stand here because clap's parsers take no arguments.
static ALL: Mutex<&[Named]> = Mutex::new(&[]);

/// Makes the list: `own`, and then the built-ins that those do not hide.
pub fn register(own: &[AnyProfile]) -> Result<()> {
    let has = |list: &[AnyProfile], name: &str| list.iter().any(|profile| profile.name() == name);
    if let Some((_, twice)) =
        own.iter().enumerate().find(|&(index, profile)| has(&own[..index], profile.name()))
    {
        bail!("two of this program's profiles are called {twice}; rename one of their structs");
    }
    let builtins = AnyProfile::all().filter(|builtin| !has(own, builtin.name()));
    let all = Vec::from_iter(own.iter().copied().chain(builtins).map(Named::new));
    *ALL.lock().unwrap_or_else(PoisonError::into_inner) = all.leak();
    Ok(())
}

pub fn all() -> &'static [Named] {
    *ALL.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The arguments that `prep` and `explain` share.
#[derive(clap::Args)]
pub struct Choice {
    /// A name from `stringprep profiles`, in any letter case
    #[arg(value_parser = parser(), ignore_case = true, hide_possible_values = true)]
    pub profile: &'static Named,
    /// Prepare a query, in which unassigned code points pass, instead of a stored string
    #[arg(long)]
    query: bool,
}

impl Choice {
    pub fn prepare<'a>(&self, text: &'a str) -> Result<Cow<'a, str>, Error> {
        self.profile.prepare(text, if self.query { Mode::Query } else { Mode::Stored })
    }
}

pub fn parser() -> impl TypedValueParser<Value = &'static Named> {
    let find = |name: String| {
        all().iter().find(|named| named.about.name == name.to_lowercase()).ok_or("unknown profile")
    };
    PossibleValuesParser::new(all().iter().map(|named| named.about.name)).try_map(find)
}
