//! Measures this library beside its peers, in one run, and prints Markdown tables.

mod chart;
mod collate;
mod command;
mod prepare;
mod scaling;
mod timing;

use std::path::{Path, PathBuf};

use anyhow::Result;
use clap::{Parser, ValueEnum};

#[derive(Parser)]
#[command(bin_name = "cargo xtask bench")]
struct Options {
    /// The parts to run [default: all]
    parts: Vec<Part>,
    /// Read the workloads from this directory of word lists instead
    #[arg(long, value_name = "PATH")]
    corpus: Option<PathBuf>,
    /// Read the running text from the `.txt` files of this directory instead
    #[arg(long, value_name = "PATH")]
    prose: Option<PathBuf>,
    /// Measure only the rows of `prepare` that have this text in their group, call or workload
    #[arg(long, value_name = "TEXT")]
    only: Vec<String>,
    /// How many turns each contender gets in `prepare`
    #[arg(long, default_value_t = 31)]
    rounds: usize,
    /// Draw the speed-ups of `prepare` into this SVG file
    #[arg(long, value_name = "PATH")]
    chart: Option<PathBuf>,
}

#[derive(Clone, Copy, PartialEq, ValueEnum)]
enum Part {
    Prepare,
    Scaling,
    Collate,
    Command,
}

fn main() -> Result<()> {
    let options = Options::parse();
    let wanted = |part| options.parts.is_empty() || options.parts.contains(&part);
    let bundled = Path::new(env!("CARGO_MANIFEST_DIR")).join("../data/corpus");
    let corpus = options.corpus.as_deref().unwrap_or(&bundled);
    // This comes first, because a child's peak memory counts that of its parent so far.
    if wanted(Part::Command) {
        command::run(corpus)?;
    }
    if wanted(Part::Prepare) {
        let prose = options.prose.unwrap_or_else(|| bundled.with_file_name("prose"));
        let speedups = prepare::run(corpus, &prose, &options.only, options.rounds)?;
        if let Some(path) = &options.chart {
            chart::draw(path, &speedups)?;
        }
    }
    if wanted(Part::Scaling) {
        scaling::run();
    }
    if wanted(Part::Collate) {
        collate::run()?;
    }
    Ok(())
}
