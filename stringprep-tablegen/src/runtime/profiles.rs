//! Writes the built-in profiles, and the list of them that the command and the tests follow.

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::bytes::Statics;
use crate::profile::{builtins, expand_builtins};
use crate::source::Standards;

pub fn generate(standards: &Standards) -> syn::Result<Vec<(String, TokenStream)>> {
    let mut statics = Statics::pooled(quote!(crate::__private));
    let (mut files, mut modules) = (Vec::new(), TokenStream::new());
    for (name, code) in expand_builtins(standards, &mut statics)? {
        let module = format_ident!("{}", words(&name.to_string(), '_'));
        modules.extend(quote!(mod #module; pub use #module::#name;));
        files.push((format!("profiles/{module}.rs"), code));
    }

    let (mut public, mut rows) = (Vec::new(), Vec::new());
    for builtin in builtins() {
        let Some(listing) = &builtin.listing else { continue };
        let (name, kind) = (words(&builtin.name(), '-'), format_ident!("{}", builtin.name()));
        let (source, purpose) = (&listing.source, &listing.purpose);
        let rules = listing.rules.as_ref().unwrap_or(&kind).to_string();
        rows.push(quote!((#kind, #name, #source, #purpose, #rules)));
        public.extend(listing.rules.is_none().then_some(kind));
    }
    let index = quote! {
        mod data;
        #modules
        pub mod public { pub use super::{#(#public),*}; }
        #[doc = " Calls a macro with each built-in's type, name, source and purpose, and the declaration of its rules."]
        #[doc(hidden)]
        #[macro_export]
        macro_rules! __with_builtins { ($then:ident) => { $then! { #(#rows)* } }; }
    };
    files.extend([
        ("profiles/mod.rs".to_owned(), index),
        ("profiles/data.rs".to_owned(), statics.into_items()),
    ]);
    Ok(files)
}

/// `Nfs4Cs` as `nfs4-cs`.
fn words(name: &str, separator: char) -> String {
    let spaced =
        name.chars().flat_map(|c| c.is_uppercase().then_some(separator).into_iter().chain(c.to_lowercase()));
    spaced.skip(1).collect()
}
