//! Finds what `extends` names, and writes the code that hands a lineage from one declaration to another.
//!
//! A macro cannot read another item. So an `extendable` profile also defines a `macro_rules!` of its own name, which
//! holds its lineage. An extension calls that, and that calls the compiler back.

use std::hash::{DefaultHasher, Hash, Hasher};

use proc_macro2::{Span, TokenStream, TokenTree};
use quote::{ToTokens, format_ident, quote, quote_spanned};
use syn::spanned::Spanned;
use syn::{DeriveInput, Ident, Path, Visibility};

use crate::bytes::string;
use crate::profile::inherit;

/// What the path of `extends` stands for.
pub enum Base<'a> {
    /// A built-in of this name, or a mistake.
    Builtin(&'a Ident),
    /// The same, if the compiler finds that the path leads there.
    Alias(&'a Ident),
    Declared,
}

pub fn base(path: &Path) -> Base<'_> {
    let (Some(first), Some(last)) = (path.segments.first(), path.segments.last()) else {
        return Base::Declared;
    };
    // A release took a path that ends in one of these for the author's own profile, so every later one does.
    let is_newer = ["DnsName", "MailKey"].iter().any(|name| last.ident == name);
    if path.get_ident().is_some() || first.ident == "stringprep_core" {
        Base::Builtin(&last.ident)
    } else if !is_newer && inherit::is_listed(&last.ident) {
        Base::Alias(&last.ident)
    } else {
        Base::Declared
    }
}

/// The author's `tokens` at their own place, but as a part of the expansion, so that the author's lints pass over them.
fn unlinted(tokens: impl ToTokens) -> TokenStream {
    let adopt = |mut token: TokenTree| {
        // This one finds its crate by its span.
        if token.to_string() != "$crate" {
            token.set_span(token.span().resolved_at(Span::call_site()));
        }
        token
    };
    tokens.into_token_stream().into_iter().map(adopt).collect()
}

/// Makes the compiler check that `path` leads to the built-in `name`.
pub fn assert_builtin(path: &Path, name: &Ident, root: &TokenStream) -> TokenStream {
    let path = unlinted(path);
    quote!(const _: () = #root::__private::assert_builtin::<#path, #root::profiles::#name>();)
}

/// Asks the declared profile at `path` to expand this declaration with its lineage.
pub fn ask_base(path: &Path, arguments: &TokenStream, item: &TokenStream, root: &TokenStream) -> TokenStream {
    let base = unlinted(path);
    quote! {
        const _: () = #root::__private::assert_extendable::<#base>();
        #path! { [#root::__private::extend] { #arguments } { #item } }
    }
}

/// Makes the compiler check that the macro at `path` belongs to the type there. An import can bring in one without the other.
pub fn assert_lineage(path: &Path, lineage: &str, root: &TokenStream) -> TokenStream {
    let digest = digest(lineage);
    let base = unlinted(path);
    let is_same = quote!(<#base as #root::__private::Extendable>::LINEAGE == #digest);
    quote_spanned! {path.span()=>
        const _: () = ::core::assert!(#is_same, "this path leads to one profile and to the rules of another; write the path of its declaration");
    }
}

/// Lets other declarations extend `unit`.
pub fn offer(unit: &DeriveInput, lineage: &str, root: &TokenStream) -> TokenStream {
    let DeriveInput { vis, ident, .. } = unit;
    // An exported macro stands at the root of the crate, where two equal declarations would meet.
    let place = format!("{:?} {:?} {ident} {lineage}", ident.span(), Span::call_site());
    let name = format_ident!("__stringprep_lineage_{:016x}", digest(&place));
    let export =
        matches!(vis, Visibility::Public(_)).then(|| quote!(#[macro_export] #[allow(non_local_definitions)]));
    let import = unlinted(quote!(#vis use #name as #ident;));
    let (digest, lineage) = (digest(lineage), string(lineage));
    quote! {
        #[doc(hidden)]
        #[automatically_derived]
        impl #root::__private::Extendable for #ident {
            const LINEAGE: ::core::primitive::u64 = #digest;
        }
        #[doc(hidden)]
        #export
        macro_rules! #name {
            ([$($compiler:tt)*] $($declaration:tt)*) => { $($compiler)*! { #lineage $($declaration)* } };
        }
        #[doc(hidden)]
        #import
    }
}

fn digest(text: &str) -> u64 {
    let mut hasher = DefaultHasher::new();
    text.hash(&mut hasher);
    hasher.finish()
}
