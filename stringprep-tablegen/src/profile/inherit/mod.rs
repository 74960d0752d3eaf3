//! Finds the declarations that a profile stands on: those of `builtin` profiles, and the `lineage` of declared ones.

mod builtin;
mod lineage;

pub use self::builtin::{Builtin, builtins};
pub use self::lineage::plan_of;
#[cfg(feature = "expand")]
pub use self::{builtin::is_listed, lineage::Lineage};
