//! `cargo xtask package`: packages the crates, and uses them as someone outside the checkout would.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use crate::project;

const PUBLISHED: [&str; 6] = [
    "stringprep-rfc-data",
    "stringprep-tablegen",
    "stringprep-macros",
    "stringprep-core",
    "stringprep-collate",
    "stringprep-cli",
];

const PROGRAM: &str = r#"
use stringprep::{Profile, stringprep_profile};

#[stringprep_profile(extends = Nodeprep, map('_' => '-'), allow(collection(1)), crate = stringprep)]
struct Declared;

fn main() {
    let order = stringprep_collate::Collator::default().compare("é", "f");
    println!("{} {} {order:?}", stringprep::nodeprep("Straße").unwrap(), Declared::prepare("A_B").unwrap());
}
"#;

pub fn run() -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(crate::root());
    let packaged = project::scratch("package");
    let selection = PUBLISHED.iter().flat_map(|name| ["-p", name]);
    shell.remove_path(packaged.join("package"))?;
    cmd!(shell, "cargo package --allow-dirty --target-dir {packaged} {selection...}").run()?;

    // The patches stand in for the registry, which does not have these versions yet.
    let outside = tempfile::tempdir()?;
    shell.change_dir(outside.path());
    let version = env!("CARGO_PKG_VERSION");
    let mut patches = "[patch.crates-io]\n".to_owned();
    for name in PUBLISHED {
        cmd!(shell, "tar -xzf {packaged}/package/{name}-{version}.crate").quiet().run()?;
        patches += &format!("{name} = {{ path = \"{name}-{version}\" }}\n");
    }
    shell.write_file(".cargo/config.toml", patches)?;
    try_project(&outside.path().join("user"), &format!("version = \"{version}\""))?;
    println!("a project runs on the packages");

    cmd!(shell, "cargo install --quiet --path stringprep-cli-{version} --root installed").quiet().run()?;
    let command = outside.path().join("installed/bin/stringprep");
    ensure!(
        cmd!(shell, "{command} prep nodeprep Straße").read()? == "strasse",
        "the installed command gives a wrong result"
    );
    println!("the installed command works");

    let url = serde_json::Value::from(format!("file://{}", crate::root().display()));
    try_project(tempfile::tempdir()?.path(), &format!("git = {url}"))?;
    println!("a project runs on the last commit, through a git URL");
    Ok(())
}

/// `source` says where the dependencies come from.
fn try_project(directory: &Path, source: &str) -> Result<()> {
    let core = format!(r#"stringprep = {{ package = "stringprep-core", features = ["macros"], {source} }}"#);
    let shell =
        project::create(directory, &format!("[dependencies]\n{core}\nstringprep-collate = {{ {source} }}"))?;
    shell.write_file("src/main.rs", PROGRAM)?;
    let output = cmd!(shell, "cargo run --quiet").read()?;
    ensure!(output == "strasse a-b Less", "the project printed {output:?}");
    Ok(())
}
