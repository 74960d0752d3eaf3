//! The Debian packages that some tasks need.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Cmd, Shell, cmd};

/// A package, and a file that shows it is installed.
pub type Package<'a> = (&'a str, &'a str);

/// Debian's Rust, which comes with the source of its standard library and so can build for any target.
pub const RUST: [Package<'static>; 3] = [
    ("rustc-web", "/usr/bin/rustc"),
    ("cargo-web", "/usr/bin/cargo"),
    ("rust-web-src", "/usr/lib/rustlib/src/rust/library"),
];

/// Fails with the names of all packages that are missing. A bare file name is looked up in `PATH`.
pub fn require(packages: &[Package<'_>]) -> Result<()> {
    let path = std::env::var_os("PATH").unwrap_or_default();
    let exists = |file: &str| {
        Path::new(file).exists()
            || std::env::split_paths(&path).any(|directory| directory.join(file).exists())
    };
    let missing: Vec<&str> =
        packages.iter().filter(|(_, file)| !exists(file)).map(|&(name, _)| name).collect();
    ensure!(
        missing.is_empty(),
        "this task needs more Debian packages: apt-get install {}",
        missing.join(" ")
    );
    Ok(())
}

/// The `cargo` of [`RUST`], set up to build the standard library's `crates` too.
pub fn cargo<'a>(shell: &'a Shell, crates: &str) -> Cmd<'a> {
    cmd!(shell, "/usr/bin/cargo -Zbuild-std={crates}")
        .env("RUSTC", "/usr/bin/rustc")
        .env("RUSTC_BOOTSTRAP", "1")
}
