//! The checks that the suite, the random declarations and the fuzzers share.

mod domains;
mod finder;
mod lookalike;
#[cfg(doctest)]
mod manual;
mod names;
mod ordering;
mod stand_in;
mod subject;

pub use domains::assert_domain_agrees;
pub use finder::{Find, assert_finds, assert_finds_at_random};
pub use lookalike::assert_look_alikes_agree;
pub use names::{assert_der_key_is_sound, assert_key_is_sound, assert_name_key_is_sound, der};
pub use ordering::assert_keys_agree;
pub use stand_in::assert_stand_in_agrees;
pub use subject::{BUILTINS, Subject};
