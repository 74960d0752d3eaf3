//! `cargo xtask size`: what the library adds to a program, and to its build.

use std::time::Instant;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::{elf, project};

const THE_CRATE: &str = r#"stringprep = "=0.1.5""#;

const PRELUDE: &str = "
    #![allow(unused)]
    use stringprep_collate::{Collator, tables};
    use stringprep_core::{*, profiles::*};

    fn sort<O: tables::Order>(text: &str) -> std::cmp::Ordering {
        Collator::of::<O>().compare(text, std::hint::black_box(text))
    }
";

/// What each measured program calls.
const PROGRAMS: [(&str, &[&str]); 11] = [
    ("nothing", &[]),
    ("the crate's `saslprep`", &["stringprep::saslprep"]),
    ("`saslprep`", &["saslprep"]),
    ("`nameprep`", &["nameprep"]),
    ("`saslprep` and `nameprep`", &["saslprep", "nameprep"]),
    ("`Trace`", &["Trace::prepare"]),
    ("`Nfs4Cs`", &["Nfs4Cs::prepare"]),
    ("`Nfs4CsFolded`", &["Nfs4CsFolded::prepare"]),
    ("`compare`, in the default order", &["sort::<tables::Common>"]),
    ("`compare`, in Danish", &["sort::<tables::Danish>"]),
    ("nothing, with the libraries linked", &["Ok::<_, u8>"]),
];

pub fn run() -> Result<()> {
    program_sizes()?;
    build_times()
}

fn ours(features: &str) -> String {
    format!("stringprep-core = {{ path = {}, features = [{features}] }}", project::member("stringprep-core"))
}

fn program_sizes() -> Result<()> {
    let collate = format!("stringprep-collate = {{ path = {} }}", project::member("stringprep-collate"));
    let manifest =
        format!("[dependencies]\n{}\n{collate}\n{THE_CRATE}\n\n[profile.release]\nlto = true", ours(""));
    let shell = project::create(&project::scratch("size"), &manifest)?;
    for (index, (_, calls)) in PROGRAMS.iter().enumerate() {
        let imports = if calls.is_empty() { "" } else { PRELUDE };
        let show = |call| format!("std::hint::black_box(&{call}(&text));");
        let calls: String = calls.iter().map(show).collect();
        let source = format!(
            r#"{imports} fn main() {{ for text in std::env::args() {{ println!("{{text}}"); {calls} }} }}"#
        );
        shell.write_file(format!("src/bin/program{index}.rs"), source)?;
    }
    cmd!(shell, "cargo build --quiet --release").quiet().run()?;

    let size = |index| {
        elf::sizes(&shell.current_dir().join(format!("target/release/program{index}")))
            .map(|sizes| sizes.stored)
    };
    println!("| A program that calls | Grows by, KiB |\n|---|--:|");
    for (index, (name, _)) in PROGRAMS.iter().enumerate().skip(1) {
        println!("| {name} | {:.1} |", (size(index)? as f64 - size(0)? as f64) / 1024.0);
    }
    Ok(())
}

fn build_times() -> Result<()> {
    println!("\n| Debug build | Seconds |\n|---|--:|");
    for (name, dependency) in [("the crate", THE_CRATE.to_owned()), ("stringprep-core", ours(""))] {
        let shell =
            project::create(&project::scratch("build-time"), &format!("[dependencies]\n{dependency}"))?;
        shell.write_file("src/lib.rs", "")?;
        // Cargo never builds a published crate incrementally, but would ours, which comes by path.
        shell.set_var("CARGO_INCREMENTAL", "0");
        let tree = cmd!(shell, "cargo tree --quiet --edges normal,build").read()?;
        ensure!(
            dependency == THE_CRATE || !tree.contains("(proc-macro)"),
            "the default features compile a proc-macro:\n{tree}"
        );
        let seconds = best_build(&shell, || Ok(shell.remove_path("target")?))?;
        println!("| Clean, of {name} and its dependencies | {seconds:.2} |");
    }

    let shell =
        project::create(&project::scratch("expansion"), &format!("[dependencies]\n{}", ours(r#""macros""#)))?;
    let rebuild = |source: &str| best_build(&shell, || Ok(shell.write_file("src/lib.rs", source)?));
    let without = rebuild("pub struct Declared;")?;
    let with = rebuild(
        "#[stringprep_core::stringprep_profile(extends = Nodeprep, map('_' => '-'), level = 2)] pub struct Declared;",
    )?;
    println!("| What declaring a profile adds to a rebuild | {:.2} |", with - without);
    Ok(())
}

/// The shortest of some builds, each after `prepare`.
fn best_build(shell: &Shell, prepare: impl Fn() -> Result<()>) -> Result<f64> {
    let mut best = f64::INFINITY;
    for _ in 0..5 {
        prepare()?;
        let start = Instant::now();
        cmd!(shell, "cargo build --quiet").quiet().run()?;
        best = best.min(start.elapsed().as_secs_f64());
    }
    Ok(best)
}
