//! Writes a profile as Rust: the struct, its tables, and the traits that join them to the engine.

#[cfg(feature = "runtime")]
mod builtins;
pub mod extending;
mod rules;
mod summary;
pub mod text_type;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::{Data, DeriveInput, Expr, ExprLit, Lit};

#[cfg(feature = "runtime")]
pub use self::builtins::expand_builtins;
use super::plan::{Key, Plan};
use crate::bytes::string;

/// The runtime's `About`.
pub struct About {
    pub name: String,
    pub source: String,
    pub purpose: String,
    pub lineage: String,
}

impl About {
    /// Its purpose is the first line of its documentation.
    pub fn declared(unit: &DeriveInput, lineage: String) -> Self {
        let docs = unit.attrs.iter().filter(|attribute| attribute.path().is_ident("doc"));
        let mut lines = docs.filter_map(|doc| match &doc.meta.require_name_value().ok()?.value {
            Expr::Lit(ExprLit { lit: Lit::Str(text), .. }) => {
                Some(text.value().trim().lines().next()?.to_owned())
            }
            _ => None,
        });
        let name = words(&unit.ident.unraw().to_string(), '-');
        Self { name, source: "declared".to_owned(), purpose: lines.next().unwrap_or_default(), lineage }
    }

    pub fn to_tokens(&self, root: &TokenStream) -> TokenStream {
        let [name, source, purpose, lineage] =
            [&self.name, &self.source, &self.purpose, &self.lineage].map(|text| string(text));
        quote!(#root::__private::About::new(#name, #source, #purpose, #lineage))
    }
}

/// `Nfs4Cs` as `nfs4-cs`, and `XMPPName` as `xmpp-name`.
pub fn words(name: &str, separator: char) -> String {
    let letters = Vec::from_iter(name.chars());
    let mut spaced = String::new();
    for (index, &c) in letters.iter().enumerate() {
        let follows_capital = index > 0 && letters[index - 1].is_uppercase();
        let precedes_small = letters.get(index + 1).is_some_and(|next| next.is_lowercase());
        if c.is_uppercase() && (!follows_capital || precedes_small) {
            spaced.push('_');
        }
        spaced.extend(c.to_lowercase());
    }
    Vec::from_iter(spaced.split('_').filter(|word| !word.is_empty())).join(&separator.to_string())
}

pub fn documented(unit: &DeriveInput, plan: &Plan, size: usize) -> TokenStream {
    let DeriveInput { attrs, vis, ident, data, .. } = unit;
    let field = if let Data::Struct(data) = data { Some(&data.fields) } else { None };
    let lines = summary::lines(plan, size).into_iter().map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#attrs)* #(#[doc = #lines])* #vis struct #ident #field;)
}

pub fn compiled(unit: &DeriveInput, plan: &Plan, tables: &TokenStream, root: &TokenStream) -> TokenStream {
    let name = &unit.ident;
    let rules = rules::of(plan, root);
    quote! {
        #[doc(hidden)]
        #[automatically_derived]
        impl #root::__private::Compiled for #name {
            const TABLES: &'static #root::__private::Tables = &#tables;
        }
        #[doc(hidden)]
        #[automatically_derived]
        impl #root::__private::Steps for #name {
            type Rules = #rules;
        }
    }
}

/// Makes `unit` a profile that runs on the tables of `owner`.
pub fn profile(
    unit: &DeriveInput,
    owner: &TokenStream,
    key: Option<&Key>,
    about: Option<TokenStream>,
    root: &TokenStream,
) -> TokenStream {
    let name = &unit.ident;
    let comparison = key.map(|Key { profile, of_results }| {
        let way = if *of_results { quote!(KeysOfResults) } else { quote!(KeysOfInputs) };
        let keys = quote!(#root::AnyProfile::of::<#root::profiles::#profile>());
        quote!(#[doc(hidden)] const COMPARISON: #root::__private::Comparison = #root::__private::Comparison::#way(#keys);)
    });
    let about = about.map(|about| quote!(#[doc(hidden)] const __ABOUT: #root::__private::About = #about;));
    quote! {
        #[automatically_derived]
        impl #root::Profile for #name {
            #[doc(hidden)]
            type Pipeline = #root::__private::Engine<#owner>;
            #comparison
            #about
        }
    }
}
