//! Every profile and entry point, beside the peers that have it.

mod contenders;
mod groups;
pub mod workloads;

use std::path::Path;

use anyhow::{Result, ensure};
use stringprep_peers::{Libidn, Usprep};

use self::groups::{Group, Row};
use crate::timing::{cell, geometric_mean, race_rows};

/// How many times as fast as the fastest peer a group is.
pub struct Speedup {
    pub group: &'static str,
    pub mean: f64,
    pub least: f64,
}

/// Measures the rows whose group, call or workload has one of `only` in its name, or all.
pub fn run(corpus: &Path, only: &[String], rounds: usize) -> Result<Vec<Speedup>> {
    for (package, is_there) in
        [("libidn-dev", Libidn::open("nameprep").is_some()), ("libicu-dev", Usprep::open(0).is_some())]
    {
        if !is_there {
            eprintln!("note: a peer is left out; install Debian's {package} to measure it");
        }
    }
    let mut groups = groups::all(corpus)?;
    for Group { name, rows } in &mut groups {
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
    for Group { name, rows } in &groups {
        println!(
            "### {name}\n\n| Call | Workload | Ours, ns | Speed-up | Peers, ns |\n|---|---|--:|--:|---|"
        );
        let mut ratios = Vec::new();
        for ((row, times), differences) in rows.iter().zip(&mut times).zip(&mut differences) {
            let times = Vec::from_iter(times.iter().map(|time| time / row.workload.utf8.len() as f64));
            let ratio = times[1..].iter().copied().fold(f64::INFINITY, f64::min) / times[0];
            let peers = row.peers.iter().zip(&times[1..]).zip(differences);
            let peers = Vec::from_iter(
                peers.map(|((peer, &time), note)| format!("{} {}{note}", peer.name, cell(Some(time)))),
            );
            println!(
                "| {} | {} | {} | {ratio:.1} | {} |",
                row.ours.name,
                row.workload.name,
                cell(Some(times[0])),
                peers.join(", ")
            );
            ratios.push((ratio, row));
        }
        println!();
        let mean = geometric_mean(ratios.iter().map(|&(ratio, _)| ratio));
        let &(least, row) = ratios.iter().min_by(|a, b| a.0.total_cmp(&b.0)).expect("a group has rows");
        summary += &format!(
            "| {name} | {} | {mean:.1} | {least:.1} | {}: {} |\n",
            rows.len(),
            row.ours.name,
            row.workload.name
        );
        speedups.push(Speedup { group: name, mean, least });
    }
    println!(
        "### Times as fast as the fastest peer\n\n| Group | Rows | Geometric mean | Least | On |\n|---|--:|--:|--:|---|\n{summary}"
    );
    Ok(speedups)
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
        let must_agree = row.ours.name.contains("saslprep") || row.ours.name.contains("nameprep");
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
