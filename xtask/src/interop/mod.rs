//! `cargo xtask interop`: real clients, the crates that use `idna`, PostgreSQL, SQLite, OpenLDAP, OpenSSL, Java, Node, two PDF writers, libidn, ICU and glibc.

mod exports;
mod patched_idna;
mod server;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

use self::server::Server;
use crate::{debian, project};

pub fn run() -> Result<()> {
    let versions = std::fs::read_dir("/usr/lib/postgresql").into_iter().flatten().flatten();
    let programs =
        versions.map(|version| version.path().join("bin")).filter(|bin| bin.join("initdb").exists()).max();
    let programs = programs.unwrap_or_else(|| "/usr/lib/postgresql/bin".into());
    debian::require(&[
        ("postgresql", &programs.join("initdb").to_string_lossy()),
        ("sqlite3", "sqlite3"),
        ("slapd", "/usr/sbin/slapdn"),
        ("qpdf", "qpdf"),
        ("openssl", "openssl"),
        ("ca-certificates", "/usr/share/ca-certificates/mozilla"),
        ("default-jdk-headless", "javac"),
        ("nodejs", "node"),
        ("libidn-dev", "/usr/include/idna.h"),
        ("libicu-dev", "/usr/include/unicode/ucol.h"),
        ("python3-venv", "/usr/share/doc/python3-venv"),
        ("locales", "/usr/share/i18n/locales/iso14651_t1"),
        ("wamerican", "/usr/share/dict/american-english"),
        ("wbulgarian", "/usr/share/dict/bulgarian"),
        ("wdanish", "/usr/share/dict/danish"),
        ("wfrench", "/usr/share/dict/french"),
        ("wngerman", "/usr/share/dict/ngerman"),
        ("wspanish", "/usr/share/dict/spanish"),
        ("wswedish", "/usr/share/dict/swedish"),
        ("wukrainian", "/usr/share/dict/ukrainian"),
    ])?;
    let psql = programs.join("psql");
    let server = Server::start(programs)?;
    clients(server.port)?;
    exports::run(&psql, server.port)?;
    drop(server);
    patched_idna::run()?;
    crate::run_release(
        "stringprep-tools",
        &[python_with("pypdf[crypto]==5.9.0")?, python_with("pypdf[crypto]")?],
    )?;
    crate::run_release("stringprep-glibc", &[])
}

/// Debian's own pypdf cannot write AES-256.
fn python_with(package: &str) -> Result<String> {
    let name = package.replace(|c: char| !c.is_ascii_alphanumeric(), "");
    let (shell, directory) = (Shell::new()?, project::scratch(&name));
    cmd!(shell, "python3 -m venv {directory}").quiet().run()?;
    let python = directory.join("bin/python");
    cmd!(shell, "{python} -m pip install --quiet --disable-pip-version-check --upgrade {package}")
        .quiet()
        .run()?;
    Ok(python.to_string_lossy().into_owned())
}

fn clients(port: u16) -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(crate::root().join("tests/clients"));
    shell.set_var("CARGO_TARGET_DIR", project::scratch("clients"));
    cmd!(shell, "cargo build --quiet --release").quiet().run()?;
    let users = cmd!(shell, "cargo tree --quiet --invert stringprep --depth 1").read()?;
    ensure!(
        ["stringprep-compat", "jid", "postgres-protocol"].iter().all(|name| users.contains(name)),
        "the patch is not in use:\n{users}"
    );

    let port = port.to_string();
    Ok(cmd!(shell, "cargo run --quiet --release -- {port}").quiet().run()?)
}
