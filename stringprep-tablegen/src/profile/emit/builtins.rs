//! Expands the declarations of `profiles.rs`, for `cargo xtask generate`.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use super::{compiled, documented, profile, rules, words};
use crate::bytes::Statics;
use crate::profile::{builtins, fuse, pack};
use crate::source::Standards;

/// Returns each struct's name and its code.
pub fn expand_builtins(
    standards: &Standards,
    statics: &mut Statics,
) -> syn::Result<Vec<(syn::Ident, TokenStream)>> {
    let root = quote!(crate);
    let mut owners = HashMap::new();
    let mut expansions = Vec::new();
    for builtin in builtins().into_iter().filter(|builtin| builtin.declaration.is_some()) {
        let (unit, plan) = (&builtin.item, builtin.plan(standards)?);
        statics.size = 0;
        let tables =
            pack::tables(&unit.ident, &plan, fuse::fuse(&plan, standards), standards, &root, statics)?;
        // Profiles with the same rules share their code too.
        let code = (tables.to_string(), rules::of(&plan, &root).to_string());
        let owner = owners.entry(code).or_insert_with(|| unit.ident.clone());
        let (tables, owner) = if *owner == unit.ident {
            (Some(compiled(unit, &plan, &tables, &root)), quote!(Self))
        } else {
            (None, quote!(super::#owner))
        };
        let about = builtin.listing.as_ref().map(|_| {
            let name = format_ident!("{}", words(&builtin.name(), '_').to_uppercase());
            quote!(super::about::#name)
        });
        let item = documented(unit, &plan, statics.size);
        let profile = profile(unit, &owner, plan.key.as_ref(), about, &root);
        expansions.push((unit.ident.clone(), quote!(#[derive(Clone, Copy, Debug)] #item #profile #tables)));
    }
    Ok(expansions)
}
