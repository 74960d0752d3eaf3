//! The checks that the suite, the random declarations and the fuzzers share.

mod subject;

pub use subject::{BUILTINS, Subject};
