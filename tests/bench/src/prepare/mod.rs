//! Every profile and entry point, beside the peers that have it.

mod contenders;
mod domains;
mod groups;
mod prose;
mod stand_in;
pub mod workloads;

use std::path::Path;

use anyhow::{Result, ensure};
use stringprep_peers::{Libidn, Usprep};

pub use self::groups::German;
use self::groups::{Group, Row};
use crate::timing::{cell, geometric_mean, race_rows};

/// How many times as fast as the fastest peer a group is.
pub struct Speedup {
    pub group: &'static str,
    pub mean: f64,
    pub least: f64,
}

/// Measures the rows whose group, call or workload has one of `only` in its name, or all.
pub fn run(corpus: &Path, prose: &Path, only: &[String], rounds: usize) -> Result<Vec<Speedup>> {
    for (package, is_there) in
        [("libidn-dev", Libidn::open("nameprep").is_some()), ("libicu-dev", Usprep::open(0).is_some())]
    {
        if !is_there {
            eprintln!("note: a peer is left out; install Debian's {package} to measure it");
        }
    }
    let mut groups = groups::all(corpus, prose)?;
    for Group { name, rows, .. } in &mut groups {
        let is_wanted = |row: &Row| {
            only.iter().any(|part| {
                [*name, &row.ours.name, &row.workload.name].iter().any(|name| name.contains(part))
            })
        };
        rows.retain(|row| !row.peers.is_empty() && (only.is_empty() || is_wanted(row)));
    }
    groups.retain(|group| !group.rows.is_empty());

    let rows = || groups.iter().flat_map(|group| &group.rows);
    let mut differences = rows().map(differences).collect::<Result<Vec<_>>>()?.into_iter();
    let passes = rows().map(|row| {
        [&row.ours].into_iter().chain(&row.peers).map(|contender| (contender.pass)(row.workload)).collect()
    });
    let mut times = race_rows(rounds, passes.collect()).into_iter();

    let (mut speedups, mut summary) = (Vec::new(), String::new());
    for Group { name, rows, is_by_slowest } in &groups {
        println!(
            "### {name}\n\n| Call | Workload | Ours, ns | Speed-up | Peers, ns |\n|---|---|--:|--:|---|"
        );
        let measure = |((row, times), notes): ((_, Vec<f64>), _)| {
            let row: &Row = row;
            Measured {
                row,
                times: times.iter().map(|time| time / row.workload.utf8.len() as f64).collect(),
                notes,
            }
        };
        let mut measured = Vec::from_iter(rows.iter().zip(&mut times).zip(&mut differences).map(measure));
        if *is_by_slowest {
            measured.dedup_by(|next, kept| kept.keep_slowest(next));
        }
        measured.iter().for_each(Measured::print);
        println!();
        let mean = geometric_mean(measured.iter().map(Measured::ratio));
        let slowest =
            measured.iter().min_by(|a, b| a.ratio().total_cmp(&b.ratio())).expect("a group has rows");
        let (least, Row { ours, workload, .. }) = (slowest.ratio(), slowest.row);
        summary += &format!(
            "| {name} | {} | {mean:.1} | {least:.1} | {}: {} |\n",
            measured.len(),
            ours.name,
            workload.name
        );
        speedups.push(Speedup { group: name, mean, least });
    }
    println!(
        "### Times as fast as the fastest peer\n\n| Group | Rows | Geometric mean | Least | On |\n|---|--:|--:|--:|---|\n{summary}"
    );
    Ok(speedups)
}

/// A row's nanoseconds for one string, ours first, and a note for each peer.
struct Measured<'a> {
    row: &'a Row,
    times: Vec<f64>,
    notes: Vec<String>,
}

impl Measured<'_> {
    fn ratio(&self) -> f64 {
        self.times[1..].iter().copied().fold(f64::INFINITY, f64::min) / self.times[0]
    }

    /// If `other` is of the same call, takes each contender's longer time, and our slower workload.
    fn keep_slowest(&mut self, other: &Self) -> bool {
        let is_same_call = other.row.ours.name == self.row.ours.name;
        if is_same_call {
            self.row = if other.times[0] > self.times[0] { other.row } else { self.row };
            self.times.iter_mut().zip(&other.times).for_each(|(time, other)| *time = time.max(*other));
        }
        is_same_call
    }

    fn print(&self) {
        let Row { ours, peers, workload } = self.row;
        let peers = peers.iter().zip(&self.times[1..]).zip(&self.notes);
        let peers = Vec::from_iter(
            peers.map(|((peer, &time), note)| format!("{} {}{note}", peer.name, cell(Some(time)))),
        );
        let (time, ratio) = (cell(Some(self.times[0])), self.ratio());
        println!("| {} | {} | {time} | {ratio:.1} | {} |", ours.name, workload.name, peers.join(", "));
    }
}

/// For each peer, a note on how many of its answers are not ours. In `saslprep` and `nameprep`, none may be.
///
/// Spaces and hyphens do not count for LDAP, because ICU leaves the last step out.
fn differences(row: &Row) -> Result<Vec<String>> {
    let answers = |contender: &contenders::Contender| {
        let mut answers = (contender.answers)(row.workload);
        for answer in answers.iter_mut().flatten().filter(|_| row.ours.name.starts_with("ldap")) {
            answer.retain(|c| !matches!(c, ' ' | '-' | '\u{2010}'));
        }
        answers
    };
    let ours = answers(&row.ours);
    let note = |peer: &contenders::Contender| {
        let count = answers(peer).iter().zip(&ours).filter(|(theirs, ours)| theirs != ours).count();
        let must_agree = (row.ours.name.contains("saslprep") || row.ours.name.contains("nameprep"))
            && peer.name != "icu_normalizer";
        ensure!(
            count == 0 || !must_agree,
            "{}, {}: {count} answers of {} are not ours",
            row.ours.name,
            row.workload.name,
            peer.name
        );
        Ok(if count == 0 { String::new() } else { format!(" ({count} differ)") })
    };
    row.peers.iter().map(note).collect()
}
