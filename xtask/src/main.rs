//! `cargo xtask`: the workspace's maintenance tasks, one module each.

mod generate;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Maintenance tasks")]
enum Task {
    /// Rewrite the generated files
    Generate(generate::Options),
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Generate(options) => generate::run(&options),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// The top of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
