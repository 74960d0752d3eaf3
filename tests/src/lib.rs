//! The checks that the suite, the random declarations and the fuzzers share.

#[cfg(doctest)]
mod manual;
mod names;
mod ordering;
mod subject;

pub use names::assert_key_is_sound;
pub use ordering::assert_keys_agree;
pub use subject::{BUILTINS, Subject};
