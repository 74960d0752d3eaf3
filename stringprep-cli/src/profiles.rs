//! The profiles by name, and `stringprep profiles`.

use std::borrow::Cow;
use std::io::{self, Write};

use clap::builder::{PossibleValuesParser, TypedValueParser};
use stringprep_core::profiles::*;
use stringprep_core::{Error, Mode, Profile};

/// A profile that is chosen at run time.
pub struct Named {
    pub name: &'static str,
    source: &'static str,
    purpose: &'static str,
    pub prepare: fn(&str, Mode) -> Result<Cow<'_, str>, Error>,
    pub steps: Steps,
}

/// Which of tablegen's declarations hold a profile's rules, for `explain`.
#[derive(Clone, Copy)]
pub enum Steps {
    Plain(&'static str),
    Ldap(&'static str),
    Postgres,
}

const fn named<P: Profile>(
    name: &'static str,
    source: &'static str,
    purpose: &'static str,
    steps: Steps,
) -> Named {
    Named {
        name,
        source,
        purpose,
        steps,
        prepare: |text, mode| if mode == Mode::Query { P::prepare_query(text) } else { P::prepare(text) },
    }
}

#[rustfmt::skip]
static ALL: [Named; 17] = {
    use Steps::{Ldap, Plain};
    [
        named::<Nameprep>("nameprep", "RFC 3491", "labels of domain names", Plain("Nameprep")),
        named::<Saslprep>("saslprep", "RFC 4013", "user names and passwords", Plain("Saslprep")),
        named::<Nodeprep>("nodeprep", "RFC 6122", "XMPP local parts", Plain("Nodeprep")),
        named::<Resourceprep>("resourceprep", "RFC 6122", "XMPP resources", Plain("Resourceprep")),
        named::<Iscsi>("iscsi", "RFC 3722", "iSCSI names", Plain("Iscsi")),
        named::<Trace>("trace", "RFC 4505", "trace information of anonymous SASL", Plain("Trace")),
        named::<PolicyMib>("policy-mib", "RFC 4011", "policy-based management", Plain("PolicyMib")),
        named::<Nfs4Cs>("nfs4-cs", "RFC 3530", "NFSv4 file names", Plain("Nfs4Cs")),
        named::<Nfs4CsFolded>("nfs4-cs-folded", "RFC 3530", "NFSv4 file names, ignoring case", Plain("Nfs4CsFolded")),
        named::<Nfs4Cis>("nfs4-cis", "RFC 3530", "NFSv4 server names", Plain("Nfs4Cis")),
        named::<Nfs4MixedPrefix>("nfs4-mixed-prefix", "RFC 3530", "NFSv4 names before the @", Plain("Nfs4MixedPrefix")),
        named::<Nfs4MixedSuffix>("nfs4-mixed-suffix", "RFC 3530", "NFSv4 names after the @", Plain("Nfs4MixedSuffix")),
        named::<LdapCaseExact>("ldap-case-exact", "RFC 4518", "LDAP values", Ldap("LdapExactSteps")),
        named::<LdapCaseIgnore>("ldap-case-ignore", "RFC 4518", "LDAP values, ignoring case", Ldap("LdapFoldedSteps")),
        named::<LdapNumeric>("ldap-numeric", "RFC 4518", "LDAP numeric strings", Ldap("LdapFoldedSteps")),
        named::<LdapTelephone>("ldap-telephone", "RFC 4518", "LDAP telephone numbers", Ldap("LdapFoldedSteps")),
        named::<Postgres>("postgres", "PostgreSQL", "passwords, as the server prepares them", Steps::Postgres),
    ]
};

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
        (self.profile.prepare)(text, if self.query { Mode::Query } else { Mode::Stored })
    }
}

fn parser() -> impl TypedValueParser<Value = &'static Named> {
    let names = ALL.iter().map(|profile| profile.name);
    PossibleValuesParser::new(names).try_map(|name| {
        ALL.iter().find(|profile| profile.name.eq_ignore_ascii_case(&name)).ok_or("unknown profile")
    })
}

pub fn list() -> io::Result<()> {
    let mut output = io::stdout().lock();
    ALL.iter().try_for_each(|Named { name, source, purpose, .. }| {
        writeln!(output, "{name:<19}{source:<12}{purpose}")
    })
}
