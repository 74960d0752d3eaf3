//! The checks that the suite, the random declarations and the fuzzers share.

#[cfg(doctest)]
mod manual;
mod ordering;
mod subject;

pub use ordering::assert_keys_agree;
pub use subject::{BUILTINS, Subject};
