//! Compiles the tailoring that `own_order.rs` uses.

use std::path::Path;
use std::{env, fs};

use stringprep_tablegen::collate::Compiler;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // In a project of your own, keep a copy of the template beside the tailoring, so the order is frozen.
    let compiled = Compiler::new().search("../rfc-data/iso14651").compile("german_phonebook")?;
    compiled.sources().for_each(|path| println!("cargo::rerun-if-changed={}", path.display()));
    compiled.warnings().for_each(|warning| println!("cargo::warning={warning}"));
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("german_phonebook.bin"), compiled.to_bytes())?)
}
