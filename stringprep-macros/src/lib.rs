//! The `#[stringprep_profile]` attribute. Use it through the `macros` feature of `stringprep-core`.

use proc_macro::TokenStream;

/// Compiles the declared rules into a table of their own, and implements `Profile` for a struct.
#[proc_macro_attribute]
pub fn stringprep_profile(arguments: TokenStream, item: TokenStream) -> TokenStream {
    stringprep_tablegen::profile::expand(arguments.into(), item.into()).into()
}

/// What an `extendable` profile calls with its rules and those of an extension. It may change in any release.
#[doc(hidden)]
#[proc_macro]
pub fn extend(input: TokenStream) -> TokenStream {
    stringprep_tablegen::profile::extend(input.into()).into()
}
