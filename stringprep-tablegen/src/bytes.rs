//! Tables as byte strings, which compile quickly and read the same on every target.

use std::collections::HashMap;

use proc_macro2::{Ident, Literal, TokenStream};
use quote::{ToTokens, format_ident, quote};

/// Lays numbers out in little-endian order, `width` bytes each.
pub fn pack<N: Into<u64>>(numbers: impl IntoIterator<Item = N>, width: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for number in numbers {
        bytes.extend_from_slice(&number.into().to_le_bytes()[..width]);
    }
    bytes
}

/// Writes a profile's data as statics, so that a program holds each only once.
pub struct Statics {
    /// The module of the runtime's types.
    runtime: TokenStream,
    /// The items so far and their names, if they go in one module where profiles can share them.
    pooled: Option<(TokenStream, HashMap<String, Ident>)>,
    /// How many bytes have been asked for.
    pub size: usize,
}

impl Statics {
    /// Each stands where it is used.
    pub fn inline(runtime: TokenStream) -> Self {
        Self { runtime, pooled: None, size: 0 }
    }

    /// They stand in the module `super::data`, and equal ones only once.
    #[cfg(feature = "runtime")]
    pub fn pooled(runtime: TokenStream) -> Self {
        Self { pooled: Some(Default::default()), ..Self::inline(runtime) }
    }

    /// The items of that module.
    #[cfg(feature = "runtime")]
    pub fn into_items(self) -> TokenStream {
        self.pooled.unwrap_or_default().0
    }

    pub fn runtime(&self) -> &TokenStream {
        &self.runtime
    }

    /// An expression that refers to `bytes`.
    pub fn bytes(&mut self, bytes: &[u8]) -> TokenStream {
        self.size += bytes.len();
        let (length, bytes) = (number(bytes.len()), Literal::byte_string(bytes));
        let path = self.define(quote!([u8; #length] = *#bytes));
        path.map_or_else(|| quote!({ static BYTES: [u8; #length] = *#bytes; &BYTES }), |path| quote!(&#path))
    }

    /// An expression for `text`.
    pub fn text(&mut self, text: &str) -> TokenStream {
        self.size += text.len();
        let text = string(text);
        self.define(quote!(&str = #text)).unwrap_or_else(|| quote!({ static TEXT: &str = #text; TEXT }))
    }

    fn define(&mut self, definition: TokenStream) -> Option<TokenStream> {
        let (items, names) = self.pooled.as_mut()?;
        let fresh = format_ident!("DATA_{}", names.len());
        let name = names.entry(definition.to_string()).or_insert_with(|| {
            items.extend(quote!(pub static #fresh: #definition;));
            fresh
        });
        Some(quote!(super::data::#name))
    }
}

/// An expression of an `Option`.
pub fn option(value: Option<impl ToTokens>) -> TokenStream {
    value.map_or(quote!(::core::option::Option::None), |value| quote!(::core::option::Option::Some(#value)))
}

/// An integer literal without a suffix.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A string literal in which all but printable ASCII is escaped, so that nothing in it can mislead.
pub fn string(text: &str) -> Literal {
    format!("\"{}\"", text.escape_default()).parse().expect("an escaped string is a literal")
}
