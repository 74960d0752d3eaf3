//! The command as a whole process, beside `LC_ALL=C sort` on the same file.

use std::fs::{self, File};
use std::path::Path;
use std::process::{Command, Stdio};
use std::time::Instant;

use anyhow::{Result, ensure};
use wait4::Wait4;

use crate::prepare::workloads;

const NAMES: usize = 3_000_000;
const ROUNDS: usize = 3;

pub fn run(corpus: &Path) -> Result<()> {
    ensure!(
        Command::new(env!("CARGO"))
            .args(["build", "--quiet", "--release", "-p", "stringprep-cli"])
            .status()?
            .success(),
        "the build failed"
    );
    let (ours, directory) = (std::env::current_exe()?.with_file_name("stringprep"), tempfile::tempdir()?);
    let (input, output) = (directory.path().join("names"), directory.path().join("output"));
    println!("### The command, on {NAMES} names of two words\n");
    println!(
        "| Command | Names | Seconds | `LC_ALL=C sort` | Speed-up | Bytes a name |\n|---|---|--:|--:|--:|--:|"
    );
    let lists = workloads::read(corpus, &["latin", "cyrillic-greek"])?;
    let latin = &lists[0].utf8;
    let cyrillic =
        Vec::from_iter(lists[1].utf8.iter().filter(|word| word.starts_with(|c| c >= 'Ѐ')).cloned());
    let numbers = Vec::from_iter((0..100_000).map(|number| number.to_string()));
    for (name, words, commands) in [
        (
            "Latin",
            [latin, latin],
            &[
                "sort",
                "sort -n",
                "sort -f",
                "sort -k2",
                "audit nameprep",
                "audit nickname",
                "audit nameprep --lookalikes",
            ][..],
        ),
        ("Cyrillic", [&cyrillic, &cyrillic], &["sort", "sort -n", "audit nameprep"]),
        ("A word and a number", [latin, &numbers], &["sort -n"]),
    ] {
        let rng = &mut fastrand::Rng::with_seed(20);
        let line = |_| words.map(|words| words[rng.usize(..words.len())].as_str()).join(" ") + "\n";
        fs::write(&input, String::from_iter((0..NAMES).map(line)))?;
        let mut best = vec![(f64::INFINITY, 0); commands.len() + 1];
        for _ in 0..ROUNDS {
            let contenders =
                commands.iter().map(|arguments| (&*ours, *arguments)).chain([(Path::new("sort"), "")]);
            for ((program, arguments), best) in contenders.zip(&mut best) {
                let mut command = Command::new(program);
                command.args(arguments.split_whitespace()).arg(&input).env("LC_ALL", "C");
                let (seconds, bytes) = measure(command.stdout(File::create(&output)?).stderr(Stdio::null()))?;
                *best = (seconds.min(best.0), bytes.max(best.1));
            }
        }
        let peer = best[commands.len()].0;
        for (command, (seconds, bytes)) in commands.iter().zip(best) {
            println!(
                "| `{command}` | {name} | {seconds:.2} | {peer:.2} | {:.1} | {} |",
                peer / seconds,
                bytes / NAMES as u64
            );
        }
    }
    println!();
    Ok(())
}

/// The seconds that a process takes, and its peak resident memory.
fn measure(command: &mut Command) -> Result<(f64, u64)> {
    let start = Instant::now();
    let usage = command.spawn()?.wait4()?;
    ensure!(matches!(usage.status.code(), Some(0 | 1)), "{command:?} ended with {}", usage.status);
    Ok((start.elapsed().as_secs_f64(), usage.rusage.maxrss))
}
