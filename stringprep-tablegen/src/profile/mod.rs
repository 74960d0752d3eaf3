//! Compiles a declared profile. Each stage is a folder, and `expand` runs them in this order:
//!
//! | Stage | Job |
//! |---|---|
//! | `read` | Parses the clauses |
//! | `inherit` | Finds the declarations that `extends` brings in |
//! | `check` | Looks up sets, merges the declarations, and reports mistakes |
//! | `plan` | Holds the result: the steps of the profile, and their order |
//! | `fuse` | Works out what the whole profile does to each code point |
//! | `warn` | Says where that is not what the author can have meant |
//! | `pack` | Lays it out as tables |
//! | `emit` | Writes the Rust and its documentation |
//!
//! `stringprep explain` needs only the plan, so the stages after that are behind the feature `expand`.

/// Defines an enum together with `ALL`, its variants in the order in which they are written. None can be left out of that.
macro_rules! in_order {
    ($(#[$attribute:meta])* pub enum $name:ident { $($(#[$doc:meta])* $variant:ident,)* }) => {
        $(#[$attribute])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
        pub enum $name { $($(#[$doc])* $variant,)* }

        impl $name {
            /// Every variant, in order.
            pub const ALL: &[Self] = &[$(Self::$variant),*];
        }
    };
}

mod check;
mod describe;
#[cfg(feature = "expand")]
mod emit;
mod errors;
#[cfg(feature = "expand")]
mod expand;
#[cfg(feature = "expand")]
mod fuse;
mod inherit;
#[cfg(feature = "expand")]
mod pack;
mod plan;
mod read;
#[cfg(feature = "expand")]
mod warn;

#[cfg(feature = "runtime")]
pub(crate) use emit::{About, expand_builtins, words};
#[cfg(feature = "expand")]
pub use expand::{expand, extend};
pub use inherit::{Builtin, builtins, plan_of};
#[cfg(feature = "runtime")]
pub(crate) use pack::Shared;
pub use plan::{Check, Edit, Mappings, Placement, Plan, Replacement};
pub use read::{Case, Scripts};
