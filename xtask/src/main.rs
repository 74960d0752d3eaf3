//! `cargo xtask`: the workspace's maintenance tasks, one module each.

mod cross;
mod debian;
mod elf;
mod embedded;
mod fuzz;
mod generate;
mod interop;
mod package;
mod project;
mod size;
mod unicode;

use std::path::Path;
use std::process::ExitCode;

use clap::Parser;

#[derive(Parser)]
#[command(bin_name = "cargo xtask", about = "Maintenance tasks")]
enum Task {
    /// Rewrite the generated files
    Generate(generate::Options),
    /// Derive PRECIS's data from the Unicode crates that this program is built with
    Unicode(unicode::Options),
    /// Measure speed beside the peers; `bench -- --help` lists the options
    Bench {
        #[arg(allow_hyphen_values = true)]
        arguments: Vec<String>,
    },
    /// Measure what the library adds to a program and to its build
    Size,
    /// Run a firmware without an allocator under QEMU
    Embedded,
    /// Try real clients, the patch for `idna`, PostgreSQL, SQLite, OpenLDAP, PDF writers and glibc
    Interop,
    /// Run tests on a big-endian 32-bit target and on AArch64, under QEMU
    Cross,
    /// Run the fuzzers
    Fuzz(fuzz::Options),
    /// Package the crates, and try them from outside the checkout
    Package,
}

fn main() -> ExitCode {
    let result = match Task::parse() {
        Task::Generate(options) => generate::run(&options),
        Task::Bench { arguments } => run_release("stringprep-bench", &arguments),
        Task::Unicode(options) => unicode::run(&options),
        Task::Size => size::run(),
        Task::Embedded => embedded::run(),
        Task::Interop => interop::run(),
        Task::Cross => cross::run(),
        Task::Fuzz(options) => fuzz::run(&options),
        Task::Package => package::run(),
    };
    match result {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

/// Runs a program that needs the generated code, and so cannot be a part of this one.
fn run_release(package: &str, arguments: &[String]) -> anyhow::Result<()> {
    let shell = xshell::Shell::new()?;
    let manifest = root().join("Cargo.toml");
    Ok(xshell::cmd!(
        shell,
        "cargo run --quiet --release --manifest-path {manifest} -p {package} -- {arguments...}"
    )
    .quiet()
    .run()?)
}

/// The top of the workspace.
fn root() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().expect("xtask is inside the workspace")
}
