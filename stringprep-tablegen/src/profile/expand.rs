//! The two macros: runs the stages on a user's declaration.

use std::path::PathBuf;

use proc_macro2::TokenStream;
use quote::{ToTokens, quote};
use syn::parse::{ParseStream, Parser};
use syn::{Data, DeriveInput, Fields, LitStr};

use super::emit::extending::{self, Base};
use super::emit::text_type::{self, Field};
use super::emit::{self, About};
use super::errors::Errors;
use super::fuse::fuse;
use super::inherit::Lineage;
use super::read::{Author, Clause, Declaration, Keyword};
use super::{check, pack, warn};
use crate::bytes::{Statics, string};
use crate::source::{self, OwnTable, Standards};

/// Expands `#[stringprep_profile(arguments)] item`. Mistakes become `compile_error!` calls.
pub fn expand(arguments: TokenStream, item: TokenStream) -> TokenStream {
    let mut errors = Errors::default();
    let declaration = Declaration::parse(arguments.clone(), Author::User, &mut errors);
    let root = runtime(&declaration);
    let Some(path) = declaration.base() else {
        return compile(&declaration, &Lineage::default(), item, errors);
    };
    let (name, is_alias) = match extending::base(path) {
        Base::Builtin(name) => (name, false),
        Base::Alias(name) => (name, true),
        Base::Declared => return extending::ask_base(path, &arguments, &item, &root),
    };
    let mut expansion =
        if is_alias { extending::assert_builtin(path, name, &root) } else { TokenStream::new() };
    let bases = errors.keep(Lineage::of_builtin(name, Author::User)).unwrap_or_default();
    expansion.extend(compile(&declaration, &bases, item, errors));
    expansion
}

/// Expands `"lineage" { arguments } { item }`, with which a declared base answers.
pub fn extend(input: TokenStream) -> TokenStream {
    let expand = |input: ParseStream<'_>| {
        let bases = Lineage::parse(&input.parse::<LitStr>()?.value())?;
        let (arguments, item);
        syn::braced!(arguments in input);
        syn::braced!(item in input);
        let mut errors = Errors::default();
        let declaration = Declaration::parse(arguments.parse()?, Author::User, &mut errors);
        let root = runtime(&declaration);
        let assertion = declaration.base().map(|path| extending::assert_lineage(path, &bases.text, &root));
        let profile = compile(&declaration, &bases, item.parse()?, errors);
        Ok(quote!(#assertion #profile))
    };
    expand.parse2(input).unwrap_or_else(syn::Error::into_compile_error)
}

fn runtime(declaration: &Declaration) -> TokenStream {
    match declaration.get(Keyword::Crate) {
        Some(Clause::Crate(path)) => path.to_token_stream(),
        _ => quote!(::stringprep_core),
    }
}

fn compile(declaration: &Declaration, bases: &Lineage, item: TokenStream, mut errors: Errors) -> TokenStream {
    let (standards, root) = (Standards::bundled(), runtime(declaration));
    let mut expansion = read_files(declaration, &mut errors);
    let plan = check::plan(declaration, &bases.declarations, standards, &mut errors);
    let (unit, field) = errors.keep(profile_struct(item.clone())).unzip();
    let mut statics = Statics::inline(quote!(#root::__private));
    let tables = unit.as_ref().filter(|_| errors.0.is_none()).and_then(|unit| {
        let fused = fuse(&plan, standards);
        let warnings = warn::warnings(declaration, &plan, &fused, standards, &mut errors);
        expansion.extend((!allows_warnings(unit)).then_some(warnings));
        errors
            .0
            .is_none()
            .then(|| errors.keep(pack::tables(&unit.ident, &plan, fused, standards, &root, &mut statics)))?
    });
    // After a mistake, stand-ins keep each use of the profile from adding an error of its own.
    let lineage = if errors.0.is_none() { bases.text_with(declaration) } else { String::new() };
    match (&unit, tables) {
        (Some(unit), Some(tables)) => {
            let about = About::declared(unit, lineage.clone()).to_tokens(&root);
            expansion.extend([
                emit::documented(unit, &plan, statics.size),
                emit::compiled(unit, &plan, &tables, &root),
                emit::profile(unit, &quote!(Self), plan.key.as_ref(), Some(about), &root),
            ]);
        }
        (Some(unit), None) => {
            expansion.extend([item, emit::profile(unit, &quote!(#root::profiles::Trace), None, None, &root)])
        }
        (None, _) => expansion.extend(item),
    }
    expansion
        .extend(unit.as_ref().zip(field.flatten()).map(|(unit, field)| text_type::items(unit, field, &root)));
    let extendable = unit.filter(|_| declaration.has(Keyword::Extendable));
    expansion.extend(extendable.map(|unit| extending::offer(&unit, &lineage, &root)));
    expansion.extend(errors.0.map(syn::Error::into_compile_error));
    expansion
}

/// The compiler takes our warnings for deprecations. They stand beside the struct, where its own `allow` would not reach.
fn allows_warnings(unit: &DeriveInput) -> bool {
    let mut lists = unit.attrs.iter().filter_map(|attribute| attribute.meta.require_list().ok());
    lists.any(|list| {
        list.path.is_ident("allow")
            && list.tokens.clone().into_iter().any(|lint| lint.to_string() == "deprecated")
    })
}

/// Reads the files that `declaration` names. Returns code that makes Cargo rebuild when one of them changes.
fn read_files(declaration: &Declaration, errors: &mut Errors) -> TokenStream {
    let mut watchers = TokenStream::new();
    let read = &mut |path: &str| {
        let directory = std::env::var_os("CARGO_MANIFEST_DIR")
            .ok_or("`file` needs the variable CARGO_MANIFEST_DIR, which Cargo sets")?;
        let whole = PathBuf::from(directory).join(path);
        if !whole.is_file() {
            return Err(format!(
                "there is no file {whole:?}; write its path from the folder of `Cargo.toml`"
            ));
        }
        let name = string(&whole.to_string_lossy());
        watchers.extend(quote!(
            const _: &[::core::primitive::u8] = ::core::include_bytes!(#name);
        ));
        source::read_as(&whole, path)
            .and_then(|text| OwnTable::parse(path, &text))
            .map_err(|error| error.to_string())
    };
    declaration.read_files(read, errors);
    watchers
}

/// The struct, and the type of its field if it has one.
fn profile_struct(item: TokenStream) -> syn::Result<(DeriveInput, Option<Field>)> {
    let fail = |tokens: &dyn ToTokens, name: &dyn std::fmt::Display| {
        let problem = format!(
            "a profile must be a struct without parameters; write `struct {name};` or `struct {name}(Prepared<Self>);`"
        );
        Err(syn::Error::new_spanned(tokens, problem))
    };
    let Ok(input) = syn::parse2::<DeriveInput>(item.clone()) else { return fail(&item, &"Name") };
    let name = &input.ident;
    let field = match &input.data {
        Data::Enum(data) => return fail(&data.enum_token, name),
        Data::Union(data) => return fail(&data.union_token, name),
        _ if !input.generics.params.is_empty() => return fail(&input.generics, name),
        Data::Struct(data) if matches!(data.fields, Fields::Unit) => None,
        Data::Struct(data) => Some(Field::of(&data.fields, name).ok_or_else(|| {
            let problem = format!(
                "a profile's only field must be `Prepared<Self>`, `PreparedBuf<Self, N>` or `AsTyped<Self>`, with no name; write `struct {name}(Prepared<Self>);`, or `struct {name};`"
            );
            syn::Error::new_spanned(&data.fields, problem)
        })?),
    };
    Ok((input, field))
}
