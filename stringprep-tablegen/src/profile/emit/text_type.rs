//! A profile that is also a type of text: `struct Handle(Prepared<Self>);`.

use proc_macro2::TokenStream;
use quote::quote;
use syn::{DeriveInput, Fields, GenericArgument, Ident, PathArguments, Type};

/// The type of the struct's one field.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Field {
    Prepared,
    PreparedBuf,
    AsTyped,
}

impl Field {
    /// The one that `fields` has, if its profile is the struct `name` itself.
    pub fn of(fields: &Fields, name: &Ident) -> Option<Self> {
        let Fields::Unnamed(fields) = fields else { return None };
        let mut kind = &fields.unnamed.first().filter(|_| fields.unnamed.len() == 1)?.ty;
        // A type that has come through a `macro_rules!` stands in a group.
        while let Type::Group(group) = kind {
            kind = &group.elem;
        }
        let Type::Path(kind) = kind else { return None };
        let last = kind.path.segments.last()?;
        let PathArguments::AngleBracketed(arguments) = &last.arguments else { return None };
        let Some(GenericArgument::Type(Type::Path(profile))) = arguments.args.first() else { return None };
        let is_own = profile.path.is_ident("Self") || profile.path.is_ident(name);
        let all =
            [("Prepared", Self::Prepared), ("PreparedBuf", Self::PreparedBuf), ("AsTyped", Self::AsTyped)];
        all.into_iter().find(|(word, _)| is_own && last.ident == word).map(|(_, field)| field)
    }
}

/// The methods and traits that make `unit` act as its text.
pub fn items(unit: &DeriveInput, field: Field, root: &TokenStream) -> TokenStream {
    let DeriveInput { vis, ident, .. } = unit;
    let (text, error) = (quote!(::core::primitive::str), quote!(#root::Error));
    let made = quote!(::core::result::Result<Self, #error>);
    // Naming our own type here keeps out another of the same name.
    let (kind, summary) = match field {
        Field::Prepared => (quote!(Prepared), " The prepared text."),
        Field::PreparedBuf => (quote!(PreparedBuf), " The prepared text."),
        Field::AsTyped => (quote!(AsTyped), " The text as it was typed."),
    };
    // `AsTyped` compares by its key, so a map must not be asked for it with a `str`.
    let borrow = (field != Field::AsTyped).then(|| {
        quote! {
            #[automatically_derived]
            impl ::core::borrow::Borrow<#text> for #ident {
                #[inline]
                fn borrow(&self) -> &#text { self.0.as_str() }
            }
        }
    });
    quote! {
        impl #ident {
            #[doc = " Prepares `text` as a stored string.\n\n # Errors\n\n If the profile refuses it."]
            #[inline]
            #vis fn new(text: &#text) -> #made { #root::#kind::new(text).map(Self) }
            #[doc = #summary]
            #[inline]
            #[must_use]
            #vis fn as_str(&self) -> &#text { self.0.as_str() }
        }
        #[automatically_derived]
        impl ::core::str::FromStr for #ident {
            type Err = #error;
            #[inline]
            fn from_str(text: &#text) -> #made { Self::new(text) }
        }
        #[automatically_derived]
        impl ::core::convert::TryFrom<&#text> for #ident {
            type Error = #error;
            #[inline]
            fn try_from(text: &#text) -> #made { Self::new(text) }
        }
        #[automatically_derived]
        impl ::core::fmt::Display for #ident {
            #[inline]
            fn fmt(&self, f: &mut ::core::fmt::Formatter<'_>) -> ::core::fmt::Result { f.pad(self.as_str()) }
        }
        #[automatically_derived]
        impl ::core::ops::Deref for #ident {
            type Target = #text;
            #[inline]
            fn deref(&self) -> &#text { self.0.as_str() }
        }
        #[automatically_derived]
        impl ::core::convert::AsRef<#text> for #ident {
            #[inline]
            fn as_ref(&self) -> &#text { self.0.as_str() }
        }
        #borrow
    }
}
