//! Checks alphabets, the keys of names and `pdf::candidates` against other programs. The argument is a Python that has pypdf.

mod alphabets;
mod names;
mod pdf;

use anyhow::{Context, Result};
use xshell::Shell;

fn main() -> Result<()> {
    alphabets::compare()?;
    let python = std::env::args().nth(1).context("name a Python that has pypdf")?;
    let (shell, directory) = (Shell::new()?, tempfile::tempdir()?);
    shell.change_dir(directory.path());
    names::compare(&shell)?;
    pdf::open_all(&shell, &python)
}
