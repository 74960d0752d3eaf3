//! `cargo xtask cross`: runs tests under QEMU on a big-endian 32-bit target, and on one with NEON.

use anyhow::Result;
use xshell::Shell;

use crate::{debian, project};

/// Each target's processor, and QEMU's name for it.
const TARGETS: [(&str, &str); 2] = [("powerpc", "ppc"), ("aarch64", "aarch64")];

/// Calls are what QEMU is slow at, and the standard library is built with this profile too. Overflow is still checked.
const PROFILE: [&str; 5] = [
    "profile.dev.opt-level=2",
    "profile.dev.debug=false",
    "profile.dev.debug-assertions=false",
    "profile.dev.overflow-checks=true",
    "profile.dev.package.stringprep-core.debug-assertions=true",
];

pub fn run() -> Result<()> {
    let tools = [
        ("qemu-user", "qemu-ppc"),
        ("gcc-powerpc-linux-gnu", "powerpc-linux-gnu-gcc"),
        ("libc6-dev-powerpc-cross", "/usr/powerpc-linux-gnu/lib/libc.so"),
        ("gcc-aarch64-linux-gnu", "aarch64-linux-gnu-gcc"),
        ("libc6-dev-arm64-cross", "/usr/aarch64-linux-gnu/lib/libc.so"),
    ];
    debian::require(&[&debian::RUST[..], &tools].concat())?;
    let shell = Shell::new()?;
    shell.change_dir(crate::root());
    shell.set_var("CARGO_TARGET_DIR", project::scratch("cross"));
    shell.set_var("THOROUGH", "1");
    for (processor, emulator) in TARGETS {
        let target = format!("{processor}-unknown-linux-gnu");
        let variable = format!("CARGO_TARGET_{}", target.to_uppercase().replace('-', "_"));
        debian::cargo(&shell, "std")
            .args(PROFILE.iter().flat_map(|setting| ["--config", setting]))
            .args([
                "test",
                "--target",
                &target,
                "-p",
                "stringprep-core",
                "-p",
                "stringprep-tests",
                "--lib",
                "--test",
                "suite",
            ])
            .args([
                "--",
                "--include-ignored",
                "lanes",
                "the_shortcut",
                "in_regular_text",
                "long_text",
                "hosts_with",
                "golden",
                "random_strings",
            ])
            .env(format!("{variable}_LINKER"), format!("{processor}-linux-gnu-gcc"))
            .env(format!("{variable}_RUNNER"), format!("qemu-{emulator} -L /usr/{processor}-linux-gnu"))
            .run()?;
    }
    Ok(())
}
