//! Writes a profile as Rust: the struct, its tables, and the traits that join them to the engine.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Fields};

use super::syntax::Declaration;
use super::{Errors, Plan, pack, summary};
use crate::source::Standards;

/// Expands `#[stringprep_profile(arguments)] item`. Mistakes become `compile_error!` calls.
pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let standards = Standards::bundled();
    let mut errors = Errors::default();
    let declaration = Declaration::parse(arguments, &mut errors);
    let plan = Plan::new(&declaration, standards, &mut errors);
    let root = declaration.runtime.map_or_else(|| quote!(::stringprep_core), ToTokens::into_token_stream);

    let mut expansion = item.clone();
    if let Some(unit) = errors.keep(unit_struct(item)) {
        let tables = errors.0.is_none().then(|| pack::tables(&plan, standards, &quote!(#root::__private)));
        expansion = match tables.and_then(|tables| errors.keep(tables)) {
            Some(tables) => [
                documented(&unit, &plan),
                compiled(&unit, &tables, &root),
                profile(&unit, &quote!(Self), &root),
            ],
            // A stand-in, so that each use of the profile does not add an error of its own.
            None => [expansion, TokenStream::new(), profile(&unit, &quote!(#root::profiles::Trace), &root)],
        }
        .into_iter()
        .collect();
    }
    expansion.extend(errors.0.map(syn::Error::into_compile_error));
    expansion
}

/// Expands `profiles.rs`. Returns each struct's name, whether users may name it, and its code.
#[cfg(feature = "runtime")]
pub fn expand_builtins(standards: &Standards) -> syn::Result<Vec<(syn::Ident, bool, TokenStream)>> {
    let root = quote!(crate);
    let mut owners = std::collections::HashMap::new();
    let mut expansions = Vec::new();
    for builtin in super::builtins() {
        let (unit, plan) = (&builtin.item, builtin.plan(standards)?);
        let tables = pack::tables(&plan, standards, &quote!(crate::__private))?;
        // Profiles with the same rules share one set of tables.
        let owner = owners.entry(tables.to_string()).or_insert_with(|| unit.ident.clone());
        let (tables, owner) = if *owner == unit.ident {
            (Some(compiled(unit, &tables, &root)), quote!(Self))
        } else {
            (None, quote!(super::#owner))
        };
        let (item, profile) = (documented(unit, &plan), profile(unit, &owner, &root));
        expansions.push((
            unit.ident.clone(),
            !builtin.is_part(),
            quote!(#[derive(Clone, Copy, Debug)] #item #profile #tables),
        ));
    }
    Ok(expansions)
}

fn unit_struct(item: TokenStream) -> syn::Result<DeriveInput> {
    let fail = |tokens: &dyn ToTokens, name: &dyn std::fmt::Display| {
        Err(syn::Error::new_spanned(
            tokens,
            format!("a profile must be a unit struct; write `struct {name};`"),
        ))
    };
    let Ok(input) = syn::parse2::<DeriveInput>(item.clone()) else { return fail(&item, &"Name") };
    match &input.data {
        Data::Enum(data) => fail(&data.enum_token, &input.ident),
        Data::Union(data) => fail(&data.union_token, &input.ident),
        Data::Struct(data) if !matches!(data.fields, Fields::Unit) => fail(&data.fields, &input.ident),
        _ if !input.generics.params.is_empty() => fail(&input.generics, &input.ident),
        _ => Ok(input),
    }
}

fn documented(unit: &DeriveInput, plan: &Plan) -> TokenStream {
    let DeriveInput { attrs, vis, ident, .. } = unit;
    let lines = summary::lines(plan).into_iter().map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#attrs)* #(#[doc = #lines])* #vis struct #ident;)
}

fn compiled(unit: &DeriveInput, tables: &TokenStream, root: &TokenStream) -> TokenStream {
    let name = &unit.ident;
    quote! {
        #[automatically_derived]
        impl #root::__private::Compiled for #name {
            const TABLES: &'static #root::__private::Tables = &#tables;
        }
    }
}

/// Makes `unit` a profile that runs on the tables of `owner`.
fn profile(unit: &DeriveInput, owner: &TokenStream, root: &TokenStream) -> TokenStream {
    let name = &unit.ident;
    quote! {
        #[automatically_derived]
        impl #root::Profile for #name {
            type Pipeline = #root::__private::Engine<#owner>;
        }
    }
}
