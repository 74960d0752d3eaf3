//! `audit` finds a collision, or warns, or stops, however a table is written.

mod layouts;
mod table;

use self::layouts::{Export, LAYOUTS};
use self::table::Table;
use crate::run;

#[test]
fn no_layout_gives_a_false_all_clear() {
    let seeds = if std::env::var_os("THOROUGH").is_some() { 40 } else { 4 };
    let mut faults = Vec::new();
    for (seed, (layout, write)) in
        (0..).zip(LAYOUTS.iter().flat_map(|layout| std::iter::repeat_n(layout, seeds)))
    {
        let rng = &mut fastrand::Rng::with_seed(seed);
        let table = Table::random(rng);
        let Export { text, arguments, is_sound } = write(&table, rng);
        // This profile refuses next to nothing, so a wrong cut does not show as a refusal.
        let (status, output, errors) = run(format!("audit caseless {arguments}").trim_end(), text.clone());
        let is_found = output.lines().any(|line| {
            line.starts_with("collision: ")
                && table.planted.iter().all(|name| line.contains(&format!("\"{name}\"")))
        });
        let is_warned = errors.contains("warning: ");
        let is_kept = if is_sound { is_found && !is_warned } else { is_found || is_warned || status == 2 };
        if !is_kept {
            faults.push(format!("{layout}, seed {seed}, {arguments}:\n{text}\n{errors}{output}"));
        } else if status < 2 && is_warned != output.contains(", warnings: ") {
            faults.push(format!("the summary hides a warning:\n{errors}{output}"));
        }
    }
    assert!(faults.is_empty(), "{} faults:\n\n{}", faults.len(), faults.join("\n"));
}
