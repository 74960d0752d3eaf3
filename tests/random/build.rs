//! Writes the random declarations as a user would, for the macro to expand.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use stringprep_reference::random;

const COUNT: u64 = if cfg!(feature = "sweep") { 300 } else { 10 };

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let (mut source, mut subjects) = (String::new(), String::new());
    for seed in 0..COUNT {
        writeln!(
            source,
            "#[stringprep_profile({})]\nstruct Seed{seed};",
            random::clauses(&random::declaration(seed))
        )?;
        write!(subjects, "Subject::declared::<Seed{seed}>(), ")?;
    }
    writeln!(source, "static BY_SEED: [Subject; {COUNT}] = [{subjects}];")?;
    println!("cargo::rerun-if-changed=build.rs");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("declarations.rs"), source)?)
}
