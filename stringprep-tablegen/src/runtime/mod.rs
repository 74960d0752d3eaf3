//! Writes the `generated` directory of `stringprep-core`.

mod profiles;
mod properties;
mod skeletons;
mod tables;
mod ucs;
mod unicode;

use proc_macro2::TokenStream;
use quote::quote;

use crate::source::{Iso10646, Standards};

/// The source of the layout module, which the runtime holds a copy of.
pub const LAYOUT: &str = include_str!("../layout.rs");

/// Returns the path within the directory and the code of every file but `layout.rs`.
pub fn generate(
    standards: &Standards,
) -> Result<Vec<(String, TokenStream)>, Box<dyn std::error::Error + Send + Sync>> {
    let mut files = vec![
        (
            "mod.rs".to_owned(),
            quote!(
                #[allow(dead_code, reason = "tablegen's copy of this file uses the rest")]
                pub mod layout;
                pub mod ldap;
                #[cfg(feature = "alloc")]
                pub mod lookalike;
                pub mod profiles;
                pub mod properties;
                pub mod tables;
                pub mod ucs;
                pub mod unicode;
            ),
        ),
        ("ldap.rs".to_owned(), tables::ldap(standards)?),
        ("properties.rs".to_owned(), properties::generate(standards)),
        ("lookalike.rs".to_owned(), skeletons::generate()),
        ("unicode.rs".to_owned(), unicode::generate(standards)),
        ("tables.rs".to_owned(), tables::rfc3454(&standards.rfc3454)?),
        ("ucs.rs".to_owned(), ucs::generate(&Iso10646::parse(stringprep_rfc_data::ISO10646)?)),
    ];
    files.extend(profiles::generate(standards)?);
    Ok(files)
}
