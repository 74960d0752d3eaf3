//! `cargo xtask size`: what the library adds to a program, and to its build.

use std::time::Instant;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::{elf, project};

const THE_CRATE: &str = r#"stringprep = "=0.1.5""#;

const IDNA: &str = r#"idna = "=1.1.0""#;

const PRELUDE: &str = r#"
    #![allow(unused)]
    use precis_profiles::{self as theirs, precis_core::profile::PrecisFastInvocation};
    use stringprep_collate::{Collator, tables};
    use stringprep_core::{*, profiles::*};

    fn sort<O: tables::Order>(text: &str) -> std::cmp::Ordering {
        Collator::of::<O>().compare(text, std::hint::black_box(text))
    }

    fn into<P: Profile>(text: &str) {
        std::hint::black_box(&P::prepare_into(text, std::hint::black_box(Mode::Stored), &mut [0; 256]));
    }
"#;

/// What each measured program calls. A profile in brackets is declared with those clauses.
type Programs = [(&'static str, &'static [&'static str])];

const PROGRAMS: &Programs = &[
    ("the crate's `saslprep`", &["stringprep::saslprep"]),
    ("`saslprep`", &["saslprep"]),
    ("`nameprep`", &["nameprep"]),
    ("`saslprep` and `nameprep`", &["saslprep", "nameprep"]),
    ("`Trace`", &["Trace::prepare"]),
    ("`Nfs4CsFolded`", &["Nfs4CsFolded::prepare"]),
    ("`UsernameCaseMapped`", &["UsernameCaseMapped::prepare"]),
    ("that of precis-profiles", &["theirs::UsernameCaseMapped::enforce"]),
    ("`OpaqueString`", &["OpaqueString::prepare"]),
    ("that of precis-profiles", &["theirs::OpaqueString::enforce"]),
    ("`Nickname`", &["Nickname::prepare"]),
    ("that of precis-profiles", &["theirs::Nickname::enforce"]),
    ("`Caseless`", &["Caseless::prepare"]),
    ("`UsernameRestricted`", &["UsernameRestricted::prepare"]),
    ("`DisplayName`", &["DisplayName::prepare"]),
    ("`AccountName`", &["AccountName::prepare"]),
    ("`SearchKey`", &["SearchKey::prepare"]),
    (
        "`SearchKey` with `respell`",
        &["[extends = SearchKey, respell('ä' => \"ae\", 'ö' => \"oe\", 'ü' => \"ue\")]"],
    ),
    ("NFKD, declared", &["[class = any, normalize = nfkd]"]),
    ("`UrlDomain`", &["UrlDomain::prepare"]),
    ("that of the `idna` crate", &["::idna::domain_to_ascii"]),
    (
        "`UrlDomain` and `to_unicode`",
        &["UrlDomain::prepare", "stringprep_core::idna::to_unicode::<UrlDomain>"],
    ),
    ("those of the `idna` crate", &["::idna::domain_to_ascii", "::idna::domain_to_unicode"]),
    (
        "`saslprep`, through `AnyProfile`",
        &["(|text| std::hint::black_box(AnyProfile::of::<Saslprep>()).prepare(text, Mode::Stored))"],
    ),
    (
        "`AnyProfile::by_name`, which links every built-in",
        &["(|text| AnyProfile::by_name(text).map(|profile| profile.prepare(text, Mode::Stored)))"],
    ),
    ("`lookalike::skeleton`", &["lookalike::skeleton"]),
    ("`lookalike::keys`", &["(|text| lookalike::keys(text).count())"]),
    (
        "`Nickname` and `Error::advice`",
        &["(|text| Nickname::prepare(text).map_err(|error| error.advice().to_string()))"],
    ),
    ("`compare`, in the default order", &["sort::<tables::Common>"]),
    ("`compare`, in Danish", &["sort::<tables::Danish>"]),
    ("nothing, with the libraries linked", &["Ok::<_, u8>"]),
];

/// These call `prepare_into`, and are optimised for size.
const SMALL_PROGRAMS: &Programs = &[
    ("`Saslprep`", &["[extends = Saslprep]"]),
    ("`Saslprep`, compact", &["[extends = Saslprep, compact]"]),
    ("Latin-1", &["[map(B1, B2), normalize = nfkc, allow(collection(1), collection(2))]"]),
    ("Latin-1, compact", &["[map(B1, B2), normalize = nfkc, allow(collection(1), collection(2)), compact]"]),
    ("`Trace`", &["[extends = Trace]"]),
    ("`Trace`, compact", &["[extends = Trace, compact]"]),
    ("`Nfs4Cs`", &["[extends = Nfs4Cs]"]),
    ("`Nfs4Cs`, compact", &["[extends = Nfs4Cs, compact]"]),
    ("`OpaqueString`", &["[extends = OpaqueString]"]),
    ("`OpaqueString`, compact", &["[extends = OpaqueString, compact]"]),
];

pub fn run() -> Result<()> {
    program_sizes("A program that calls", PROGRAMS, "3")?;
    program_sizes("With `prepare_into` and `opt-level = \"s\"`", SMALL_PROGRAMS, "\"s\"")?;
    build_times()
}

fn ours(features: &str) -> String {
    format!("stringprep-core = {{ path = {}, features = [{features}] }}", project::member("stringprep-core"))
}

fn program_sizes(title: &str, programs: &Programs, opt_level: &str) -> Result<()> {
    let collate = format!("stringprep-collate = {{ path = {} }}", project::member("stringprep-collate"));
    let dependencies =
        [&ours(r#""macros""#), &collate, THE_CRATE, IDNA, r#"precis-profiles = "=0.2.0""#].join("\n");
    let manifest =
        format!("[dependencies]\n{dependencies}\n\n[profile.release]\nlto = true\nopt-level = {opt_level}");
    let shell =
        project::create(&project::scratch(&format!("size-{}", opt_level.trim_matches('"'))), &manifest)?;
    let baseline: &[&str] = &[];
    for (index, calls) in programs.iter().map(|(_, calls)| *calls).chain([baseline]).enumerate() {
        let imports = if calls.is_empty() { "" } else { PRELUDE };
        let show = |call: &&str| match call.strip_prefix('[').and_then(|rest| rest.strip_suffix(']')) {
            Some(clauses) => {
                format!("#[stringprep_profile({clauses})] struct Declared; into::<Declared>(&text);")
            }
            None => format!("std::hint::black_box(&{call}(&text));"),
        };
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
    println!("| {title} | Grows by, KiB |\n|---|--:|");
    for (index, (name, _)) in programs.iter().enumerate() {
        println!("| {name} | {:.1} |", (size(index)? as f64 - size(programs.len())? as f64) / 1024.0);
    }
    println!();
    Ok(())
}

fn build_times() -> Result<()> {
    println!("| Build | Seconds |\n|---|--:|");
    for (name, dependency) in
        [("the crate", THE_CRATE), ("the `idna` crate", IDNA), ("stringprep-core", &ours(""))]
    {
        let shell =
            project::create(&project::scratch("build-time"), &format!("[dependencies]\n{dependency}"))?;
        shell.write_file("src/lib.rs", "")?;
        // Cargo never builds a published crate incrementally, but would ours, which comes by path.
        shell.set_var("CARGO_INCREMENTAL", "0");
        let tree = cmd!(shell, "cargo tree --quiet --edges normal,build").read()?;
        ensure!(
            name != "stringprep-core" || !tree.contains("(proc-macro)"),
            "the default features compile a proc-macro:\n{tree}"
        );
        let seconds = best_build(&shell, || Ok(shell.remove_path("target")?))?;
        println!("| Clean, of {name} and its dependencies | {seconds:.2} |");
    }

    let shell =
        project::create(&project::scratch("expansion"), &format!("[dependencies]\n{}", ours(r#""macros""#)))?;
    let rebuild = |source: &str| best_build(&shell, || Ok(shell.write_file("src/lib.rs", source)?));
    let without = rebuild("pub struct Declared;")?;
    for (kind, base) in [("stringprep", "Nodeprep"), ("PRECIS", "NicknameKey")] {
        let with = rebuild(&format!(
            "#[stringprep_core::stringprep_profile(extends = {base}, map('_' => '-'), level = 2, repeat = true)] pub struct Declared;"
        ))?;
        println!("| What declaring a {kind} profile adds to a rebuild | {:.2} |", with - without);
    }

    let with = |source: &str| -> Result<f64> {
        shell.write_file("src/lib.rs", source)?;
        let start = Instant::now();
        cmd!(shell, "cargo build --quiet --release --jobs 1").quiet().run()?;
        Ok(start.elapsed().as_secs_f64())
    };
    with("")?;
    let seconds =
        with("pub fn parse(name: &str) -> Option<stringprep_core::AnyProfile> { name.parse().ok() }")?;
    println!("| What parsing an `AnyProfile` adds to a release build, on one core | {seconds:.0} |");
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
