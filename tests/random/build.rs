//! Writes the random declarations as a user would, for the macro to expand.

use std::fmt::Write;
use std::path::Path;
use std::{env, fs};

use stringprep_reference::random;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Each takes about half a second to compile.
    let count: u64 = env::var("RANDOM_DECLARATIONS").map_or(Ok(10), |count| count.parse())?;
    let (mut source, mut subjects) = (String::new(), String::new());
    for seed in 0..count {
        writeln!(
            source,
            "#[stringprep_profile({})]\nstruct Seed{seed};",
            random::clauses(&random::declaration(seed))
        )?;
        write!(subjects, "Subject::declared::<Seed{seed}>(), ")?;
    }
    writeln!(source, "static BY_SEED: [Subject; {count}] = [{subjects}];")?;
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=RANDOM_DECLARATIONS");
    Ok(fs::write(Path::new(&env::var("OUT_DIR")?).join("declarations.rs"), source)?)
}
