//! Tables as byte strings, which compile quickly and read the same on every target.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

/// Lays numbers out in little-endian order, `width` bytes each.
pub fn pack<N: Into<u64>>(numbers: impl IntoIterator<Item = N>, width: usize) -> Vec<u8> {
    let mut bytes = Vec::new();
    for number in numbers {
        bytes.extend_from_slice(&number.into().to_le_bytes()[..width]);
    }
    bytes
}

/// An expression that refers to `bytes`. They are a `static`, so a program holds them only once.
pub fn static_bytes(bytes: &[u8]) -> TokenStream {
    let length = number(bytes.len());
    let bytes = Literal::byte_string(bytes);
    quote!({ static BYTES: [u8; #length] = *#bytes; &BYTES })
}

/// An integer literal without a suffix.
pub fn number(value: usize) -> Literal {
    Literal::usize_unsuffixed(value)
}

/// A string literal in which all but printable ASCII is escaped, so that nothing in it can mislead.
pub fn string(text: &str) -> Literal {
    format!("\"{}\"", text.escape_default()).parse().expect("an escaped string is a literal")
}
