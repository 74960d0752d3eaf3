//! Writes the random declarations as a user would, for the macro to expand.

use std::cell::Cell;
use std::fmt::Write;
use std::path::PathBuf;
use std::{env, fs};

use stringprep_reference::declarations;

/// Random rules often do not do what a person would have meant by them.
const QUIET: &str = "#[allow(deprecated)]";

/// Whether the clauses in which a rule without effect is an error have no such rule. All others are right as they are drawn.
fn is_sound(clauses: &str) -> bool {
    let [arguments, item] = [clauses, "struct Trial;"].map(|code| code.parse().expect("it is Rust"));
    !["respell(", "keep(", "collapse("].iter().any(|clause| clauses.contains(clause))
        || !stringprep_tablegen::profile::expand(arguments, item).to_string().contains("compile_error")
}

fn main() -> Result<(), Box<dyn std::error::Error>> {
    // Each takes about half a second to compile.
    let count: u64 = env::var("RANDOM_DECLARATIONS").map_or(Ok(3), |count| count.parse())?;
    let directory = PathBuf::from(env::var("OUT_DIR")?);
    let files = Cell::new(0);
    let save = |rows: &str| {
        let path = directory.join(format!("table{}.txt", files.replace(files.get() + 1)));
        fs::write(&path, rows).expect("the build directory can be written");
        path.display().to_string()
    };
    let (mut source, mut subjects) = (String::new(), String::new());
    for seed in 0..count {
        let attempts = (0..100).map(|attempt| (attempt, declarations::declaration(seed, attempt)));
        let mut attempts =
            attempts.map(|(attempt, rules)| (attempt, declarations::clauses(&rules, &save).join(", ")));
        let (attempt, clauses) =
            attempts.find(|(_, clauses)| is_sound(clauses)).ok_or("no attempt compiles")?;
        // One in seven inherits all its rules.
        if seed % 7 == 6 {
            writeln!(source, "#[stringprep_profile({clauses}, extendable)]\n{QUIET} struct Base{seed};")?;
            writeln!(source, "#[stringprep_profile(extends = self::Base{seed})]\nstruct Seed{seed};")?;
        } else {
            writeln!(source, "#[stringprep_profile({clauses})]\n{QUIET} struct Seed{seed};")?;
        }
        write!(subjects, "({attempt}, Subject::declared::<Seed{seed}>(), find_with!(Seed{seed})), ")?;
    }
    writeln!(source, "static BY_SEED: [(u64, Subject, Find); {count}] = [{subjects}];")?;
    println!("cargo::rerun-if-changed=build.rs");
    println!("cargo::rerun-if-env-changed=RANDOM_DECLARATIONS");
    Ok(fs::write(directory.join("declarations.rs"), source)?)
}
