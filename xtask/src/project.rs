//! Scratch Cargo projects, which use the crates as someone outside the workspace would.

use std::path::{Path, PathBuf};

use anyhow::Result;
use xshell::Shell;

/// Makes an empty package in `directory`, and returns a shell that works there.
/// `manifest` follows the `[package]` table.
pub fn create(directory: &Path, manifest: &str) -> Result<Shell> {
    let shell = Shell::new()?;
    shell.remove_path(directory.join("src"))?;
    shell.change_dir(shell.create_dir(directory)?);
    shell.set_var("CARGO_TARGET_DIR", directory.join("target"));
    shell.write_file(
        "Cargo.toml",
        format!("[workspace]\n\n[package]\nname = \"scratch\"\nedition = \"2024\"\n\n{manifest}\n"),
    )?;
    Ok(shell)
}

/// Where a task keeps its projects between runs.
pub fn scratch(name: &str) -> PathBuf {
    crate::root().join("target/xtask").join(name)
}

/// The directory of a workspace member, as a TOML string.
pub fn member(name: &str) -> String {
    serde_json::Value::from(crate::root().join(name).to_string_lossy()).to_string()
}
