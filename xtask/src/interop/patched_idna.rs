//! The published `url`, hickory-proto and validator, with and without the stand-in for the `idna` crate.

use std::collections::BTreeSet;
use std::path::PathBuf;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use serde_json::Value;
use xshell::{Shell, cmd};

use crate::{elf, project};

const URL: &str = r#"url = "2.5""#;

/// Each dependency, and a program on it that prints a line for each of its arguments.
const USERS: [(&str, &str); 3] = [
    (URL, "url::Url::parse(&format!(\"https://{name}/\")).map(String::from)"),
    (
        r#"hickory-proto = "0.25""#,
        "hickory_proto::rr::Name::from_utf8(&name).map(|name| [name.to_ascii(), name.to_utf8()]).ok()",
    ),
    (r#"validator = "0.20""#, "validator::ValidateEmail::validate_email(&format!(\"jo@{name}\"))"),
];

const NAMES: [&str; 10] = [
    "example.com",
    "Bücher。example",
    "faß.de",
    "xn--a.b",
    "_dmarc.xn--4db",
    "0a.א",
    "a b",
    "*.a.",
    "☕.ws",
    "a\u{200D}",
];

/// The lists of the corpus whose words become hosts.
const LISTS: [&str; 8] =
    ["ascii-lower", "ascii-mixed", "latin", "cyrillic-greek", "indic-thai", "arabic-hebrew", "cjk", "hangul"];

pub fn run() -> Result<()> {
    for (dependency, expression) in USERS {
        let source = format!(
            "fn main() {{ for name in std::env::args().skip(1) {{ println!(\"{{:?}}\", {expression}); }} }}"
        );
        let answers = |is_patched| -> Result<String> {
            let shell = create(dependency, is_patched, &source)?;
            Ok(cmd!(shell, "cargo run --quiet -- {NAMES...}").quiet().read()?)
        };
        let (theirs, ours) = (answers(false)?, answers(true)?);
        ensure!(
            ours == theirs && ours.lines().count() == NAMES.len(),
            "{dependency}:\n{ours}\nand without the patch:\n{theirs}"
        );
    }
    println!("url, hickory-proto and validator give the same answers with the patch");
    tests_of_url()?;
    measure()
}

fn patch() -> String {
    format!("[patch.crates-io]\nidna = {{ path = {} }}\n", project::member("stringprep-idna-compat"))
}

fn create(dependency: &str, is_patched: bool, source: &str) -> Result<Shell> {
    let patch = if is_patched { patch() } else { String::new() };
    let manifest = format!("[dependencies]\n{dependency}\n\n[profile.release]\nlto = true\n\n{patch}");
    let shell = project::create(
        &project::scratch(if is_patched { "idna-patched" } else { "idna-plain" }),
        &manifest,
    )?;
    shell.write_file("src/main.rs", source)?;
    // Cargo never builds a published crate incrementally, but would ours, which comes by path.
    shell.set_var("CARGO_INCREMENTAL", "0");
    let tree = cmd!(shell, "cargo tree --quiet").read()?;
    ensure!(
        tree.contains("stringprep-idna-compat") == is_patched,
        "the patch is not as it should be:\n{tree}"
    );
    Ok(shell)
}

/// Copies the package from Cargo's cache, and runs the tests that it carries.
fn tests_of_url() -> Result<()> {
    let shell = create(URL, true, "fn main() {}")?;
    let metadata: Value = cmd!(shell, "cargo metadata --quiet --format-version 1").read()?.parse()?;
    let url = metadata["packages"].as_array().into_iter().flatten().find(|package| package["name"] == "url");
    let manifest =
        PathBuf::from(url.and_then(|url| url["manifest_path"].as_str()).context("`url` is missing")?);
    let (package, copy) = (manifest.with_file_name(""), project::scratch("url"));
    shell.remove_path(&copy)?;
    cmd!(shell, "cp -r {package} {copy}").quiet().run()?;
    shell.change_dir(&copy);
    shell.remove_path("Cargo.lock")?;
    let run_tests = |patch: &str| -> Result<(bool, String)> {
        shell.write_file("Cargo.toml", format!("{}\n[workspace]\n\n{patch}", shell.read_file(&manifest)?))?;
        let output = cmd!(shell, "cargo test --quiet --no-fail-fast").ignore_status().quiet().output()?;
        Ok((output.status.success(), String::from_utf8([output.stdout, output.stderr].concat())?))
    };
    let (has_passed, log) = run_tests(&patch())?;
    ensure!(
        cmd!(shell, "cargo tree --quiet").read()?.contains("stringprep-idna-compat"),
        "the patch is not in use"
    );
    ensure!(has_passed, "the tests of `url` fail with the patch:\n{log}");
    let results = log.lines().filter(|line| line.starts_with("test result: "));
    let passed: u32 = results.filter_map(|line| line.split(' ').nth(3)?.parse::<u32>().ok()).sum();
    ensure!(passed > 0, "no test of `url` has run:\n{log}");
    println!("{passed} tests of `url` pass with the patch, and so do its web platform tests");
    Ok(())
}

fn measure() -> Result<()> {
    let mut rows = [
        "Crates that `url` needs",
        "Clean debug build, s",
        "Clean release build, s",
        "`Url::parse` adds, KiB",
    ]
    .map(|name| (name.to_owned(), [0.0; 2]))
    .to_vec();
    let mut timers = Vec::new();
    for (side, is_patched) in [false, true].into_iter().enumerate() {
        let program = |call: &str| {
            format!(
                "fn main() {{ for text in std::env::args() {{ println!(\"{{text}}\"); std::hint::black_box(&{call}); }} }}"
            )
        };
        let shell = create(URL, is_patched, &program("url::Url::parse(&text)"))?;
        shell.write_file("src/bin/empty.rs", program("text"))?;
        shell.write_file("src/bin/timer.rs", include_str!("timer.rs.in"))?;
        let tree = cmd!(shell, "cargo tree --quiet --edges normal,build --prefix none").read()?;
        let crates = BTreeSet::from_iter(tree.lines().filter_map(|line| line.split(' ').next()));
        // But for the program and `url` itself.
        rows[0].1[side] = (crates.len() - 2) as f64;
        shell.remove_path("target")?;
        for (row, profile) in [(1, "dev"), (2, "release")] {
            let start = Instant::now();
            cmd!(shell, "cargo build --quiet --profile {profile} --bin scratch").quiet().run()?;
            rows[row].1[side] = start.elapsed().as_secs_f64();
        }
        cmd!(shell, "cargo build --quiet --release").quiet().run()?;
        let built = shell.current_dir().join("target/release");
        let size = |name: &str| elf::sizes(&built.join(name)).map(|sizes| sizes.stored as f64 / 1024.0);
        rows[3].1[side] = size("scratch")? - size("empty")?;
        timers.push(built.join("timer"));
    }
    let shell = Shell::new()?;
    for list in LISTS {
        let (path, mut times) =
            (crate::root().join(format!("tests/data/corpus/{list}.txt")), [f64::INFINITY; 2]);
        // The two take turns, so that a busy moment slows both. In strict alternation, each could keep to one core.
        for side in [0, 1, 1, 0].repeat(50) {
            let timer = &timers[side];
            times[side] = times[side].min(cmd!(shell, "{timer} {path}").quiet().read()?.parse()?);
        }
        rows.push((format!("`Url::parse`, hosts of {list}, ns"), times));
    }
    println!("\n| | The `idna` crate | With the patch | Ratio |\n|---|--:|--:|--:|");
    for (name, [theirs, ours]) in rows {
        println!("| {name} | {theirs:.1} | {ours:.1} | {:.2} |", theirs / ours);
    }
    Ok(())
}
