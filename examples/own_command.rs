//! `prep`, `explain` and `audit` for a profile of your own: `cargo run -p stringprep-examples --example own_command -- explain handle Zoë..K`

use stringprep_core::{AnyProfile, stringprep_profile};

/// Handles, as in @zoë.k
#[stringprep_profile(extends = UsernameCaseMapped, allow(category(L, M, Nd), "._"), first(category(L)), apart("._"))]
struct Handle;

fn main() -> std::process::ExitCode {
    stringprep_cli::main_with(&[AnyProfile::of::<Handle>()])
}
