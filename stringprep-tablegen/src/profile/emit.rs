//! Writes a profile as Rust: the struct, its tables, and the traits that join them to the engine.

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::{Data, DeriveInput, Fields};

use super::errors::Errors;
use super::plan::Plan;
use super::syntax::Declaration;
use super::{builtin, check, pack, summary, warn};
use crate::bytes::Statics;
use crate::source::Standards;

/// Expands `#[stringprep_profile(arguments)] item`. Mistakes become `compile_error!` calls.
pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let standards = Standards::bundled();
    let mut errors = Errors::default();
    let declaration = Declaration::parse(arguments, &mut errors);
    let bases = declaration.extends.as_ref().and_then(|name| errors.keep(builtin::lineage(name, false)));
    let plan = check::plan(&declaration, &bases.unwrap_or_default(), standards, &mut errors);
    let root =
        declaration.runtime.as_ref().map_or_else(|| quote!(::stringprep_core), ToTokens::into_token_stream);
    let comparison =
        declaration.extends.as_ref().filter(|&base| base == NICKNAME).map(|_| quote!(ResultsAsNicknames));

    let mut expansion = item.clone();
    match errors.keep(unit_struct(item)) {
        Some(unit) if errors.0.is_none() => {
            let mut statics = Statics::inline(quote!(#root::__private));
            let tables = compiled(&unit, &plan, &pack::tables(&plan, standards, &root, &mut statics), &root);
            expansion = documented(&unit, &plan, statics.size);
            expansion.extend([
                tables,
                profile(&unit, &quote!(Self), comparison, &root),
                warn::warnings(&declaration, &plan, standards),
            ]);
        }
        // A stand-in, so that each use of the profile does not add an error of its own.
        Some(unit) => expansion.extend(profile(&unit, &quote!(#root::profiles::Trace), None, &root)),
        None => {}
    }
    expansion.extend(errors.0.map(syn::Error::into_compile_error));
    expansion
}

/// The one profile that compares otherwise than it prepares (RFC 8266, section 2.4).
const NICKNAME: &str = "Nickname";

/// Expands the declarations of `profiles.rs`. Returns each struct's name and its code.
#[cfg(feature = "runtime")]
pub fn expand_builtins(
    standards: &Standards,
    statics: &mut Statics,
) -> syn::Result<Vec<(syn::Ident, TokenStream)>> {
    let root = quote!(crate);
    let mut owners = std::collections::HashMap::new();
    let mut expansions = Vec::new();
    for builtin in builtin::builtins().into_iter().filter(|builtin| builtin.declaration.is_some()) {
        let (unit, plan) = (&builtin.item, builtin.plan(standards)?);
        statics.size = 0;
        let tables = pack::tables(&plan, standards, &root, statics);
        // Profiles with the same rules share their code too.
        let owner = owners.entry((tables.to_string(), plan.rules())).or_insert_with(|| unit.ident.clone());
        let (tables, owner) = if *owner == unit.ident {
            (Some(compiled(unit, &plan, &tables, &root)), quote!(Self))
        } else {
            (None, quote!(super::#owner))
        };
        let comparison = (unit.ident == NICKNAME).then(|| quote!(AsNicknames));
        let (item, profile) =
            (documented(unit, &plan, statics.size), profile(unit, &owner, comparison, &root));
        expansions.push((unit.ident.clone(), quote!(#[derive(Clone, Copy, Debug)] #item #profile #tables)));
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

fn documented(unit: &DeriveInput, plan: &Plan, size: usize) -> TokenStream {
    let DeriveInput { attrs, vis, ident, .. } = unit;
    let lines = summary::lines(plan, size).into_iter().map(|line| format!(" {line}").trim_end().to_owned());
    quote!(#(#attrs)* #(#[doc = #lines])* #vis struct #ident;)
}

fn compiled(unit: &DeriveInput, plan: &Plan, tables: &TokenStream, root: &TokenStream) -> TokenStream {
    let name = &unit.ident;
    let rules = plan
        .rules()
        .into_iter()
        .map(|rule| rule.parse::<TokenStream>().expect("a type"))
        .map(|rule| quote!(#root::__private::rules::#rule));
    let rules = rules.reduce(|earlier, rule| quote!((#earlier, #rule))).unwrap_or(quote!(()));
    quote! {
        #[automatically_derived]
        impl #root::__private::Compiled for #name {
            const TABLES: &'static #root::__private::Tables = &#tables;
        }
        #[automatically_derived]
        impl #root::__private::Steps for #name {
            type Rules = #rules;
        }
    }
}

/// Makes `unit` a profile that runs on the tables of `owner`.
fn profile(
    unit: &DeriveInput,
    owner: &TokenStream,
    comparison: Option<TokenStream>,
    root: &TokenStream,
) -> TokenStream {
    let name = &unit.ident;
    let comparison = comparison.map(
        |way| quote!(const COMPARISON: #root::__private::Comparison = #root::__private::Comparison::#way;),
    );
    quote! {
        #[automatically_derived]
        impl #root::Profile for #name {
            type Pipeline = #root::__private::Engine<#owner>;
            #comparison
        }
    }
}
