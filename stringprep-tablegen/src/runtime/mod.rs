//! Writes the `generated` directory of `stringprep-core`.

mod normalization;
mod tables;
mod ucs;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::profile::expand_builtins;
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
                pub mod normalization;
                pub mod profiles;
                pub mod tables;
                pub mod ucs;
            ),
        ),
        ("ldap.rs".to_owned(), tables::ldap(standards)?),
        ("normalization.rs".to_owned(), normalization::generate(&standards.unicode)?),
        ("tables.rs".to_owned(), tables::rfc3454(&standards.rfc3454)?),
        ("ucs.rs".to_owned(), ucs::generate(&Iso10646::parse(stringprep_rfc_data::ISO10646)?)),
    ];
    let (mut index, mut public) = (TokenStream::new(), Vec::new());
    for (name, is_public, code) in expand_builtins(standards)? {
        let module = format_ident!("{}", snake_case(&name.to_string()));
        index.extend(quote!(mod #module; pub use #module::#name;));
        public.extend(is_public.then_some(name));
        files.push((format!("profiles/{module}.rs"), code));
    }
    files.push((
        "profiles/mod.rs".to_owned(),
        quote!(#index pub mod public { pub use super::{#(#public),*}; }),
    ));
    Ok(files)
}

fn snake_case(name: &str) -> String {
    let words =
        name.chars().flat_map(|c| c.is_uppercase().then_some('_').into_iter().chain(c.to_lowercase()));
    words.skip(1).collect()
}
