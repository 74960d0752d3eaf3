//! Mistakes in a declaration, and what the compiler says about each. Of a sound one it must say nothing, however strict it is told to be.

use std::path::Path;
use std::process::Command;

#[test]
fn mistakes_are_compile_errors_and_nothing_else_is() {
    let cases = trybuild::TestCases::new();
    cases.compile_fail("compile-fail/*.rs");

    let help = String::from_utf8(Command::new("rustc").arg("-Whelp").output().unwrap().stdout).unwrap();
    let rows = help.lines().map(|line| Vec::from_iter(line.split_whitespace()));
    let lints =
        Vec::from_iter(rows.filter(|row| row.get(1) == Some(&"allow")).map(|row| row[0].replace('-', "_")));
    assert!(lints.len() > 40 && lints.iter().any(|lint| lint == "unused_qualifications"));
    // The first is about trybuild's own manifest, and the second about how this program imports.
    let lints = lints
        .iter()
        .filter(|lint| !matches!(lint.as_str(), "unused_crate_dependencies" | "unqualified_local_imports"));
    let lints = String::from_iter(lints.map(|lint| format!("{lint}, ")));
    // Some need a nightly compiler, which counts as unknown.
    let head = format!(
        "#![allow(unknown_lints)]\n#![forbid({lints} unused_imports, unused_macros)]\n#![deny(warnings)]\n"
    );
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("strict.rs");
    std::fs::write(&path, head + include_str!("strict.rs")).unwrap();
    cases.pass(path);
}
