//! Compiles a declared profile. The files are the stages, in this order:
//!
//! 1. `syntax` reads the clauses.
//! 2. `plan` looks up their names, reports mistakes, and settles which rule wins.
//! 3. `fuse` works out what the whole profile does to each code point.
//! 4. `pack` lays that out as tables.
//! 5. `emit` writes the Rust, with the documentation from `summary`.

mod builtin;
mod emit;
mod fuse;
mod names;
mod pack;
mod plan;
mod summary;
mod syntax;

pub use builtin::{Builtin, builtins};
pub use emit::expand;
#[cfg(feature = "runtime")]
pub(crate) use emit::expand_builtins;
pub use plan::{Plan, Replacement};

/// Collects mistakes, so that all are reported at once.
#[derive(Default)]
struct Errors(Option<syn::Error>);

impl Errors {
    /// Records a mistake that spans `tokens`.
    fn add(&mut self, tokens: impl quote::ToTokens, message: impl std::fmt::Display) {
        self.keep::<()>(Err(syn::Error::new_spanned(tokens, message)));
    }

    /// Returns the value, or records the mistake.
    fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        match (result, &mut self.0) {
            (Ok(value), _) => return Some(value),
            (Err(error), Some(all)) => all.combine(error),
            (Err(error), None) => self.0 = Some(error),
        }
        None
    }
}
