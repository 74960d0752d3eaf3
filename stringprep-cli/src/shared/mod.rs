//! What the subcommands share.

pub mod answers;
pub mod input;
pub mod outcome;
pub mod output;
pub mod overwrite;
pub mod profiles;
pub mod progress;
pub mod records;
pub mod signals;
pub mod signs;
pub mod string_pool;
pub mod terminal;
pub mod threads;
