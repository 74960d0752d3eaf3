//! Compiles and runs the Rust examples of the manual.

#[doc = include_str!("../../../README.md")]
mod readme {}

#[doc = include_str!("../../../docs/accounts.md")]
mod accounts {}

#[doc = include_str!("../../../docs/declaring.md")]
mod declaring {}

#[doc = include_str!("../../../docs/domains.md")]
mod domains {}

#[doc = include_str!("../../../docs/embedded.md")]
mod embedded {}

#[doc = include_str!("../../../docs/migration.md")]
mod migration {}

#[doc = include_str!("../../../docs/ordering.md")]
mod ordering {}

#[doc = include_str!("../../../docs/passwords.md")]
mod passwords {}

#[doc = include_str!("../../../docs/precis.md")]
mod precis {}

#[doc = include_str!("../../../docs/profiles.md")]
mod profiles {}

#[doc = include_str!("../../../docs/recipes.md")]
mod recipes {}

#[doc = include_str!("../../../docs/searching.md")]
mod searching {}

#[doc = include_str!("../../../docs/repertoires.md")]
mod repertoires {}
