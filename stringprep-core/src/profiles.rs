//! The published profiles. [`Profile`](crate::Profile) has what they can do.

pub use crate::generated::profiles::public::*;
pub use crate::idna::profiles::{DnsName, Idna2003, Idna2008, MailKey, UrlDomain, Uts46};
pub use crate::ldap::rules::{LdapCaseExact, LdapCaseIgnore, LdapNumeric, LdapTelephone};
pub use crate::postgres::steps::Postgres;
