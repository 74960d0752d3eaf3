//! `audit` on what psql and sqlite3 really print: it finds a planted collision, or warns, or stops.

use std::path::Path;

use anyhow::{Result, ensure};
use xshell::{Shell, cmd};

const TABLES: u64 = 25;

/// Arguments with `;` between them. The first `SOUND` of each tool write a standard format, which must be read without a warning.
const PSQL: [&str; 13] = [
    "--csv",
    "--csv;-P;csv_fieldsep=\t",
    "-q",
    "-t",
    "-A",
    "-A;-t",
    "-A;-F;,",
    "-x",
    "-H",
    "-P;border=0",
    "-P;border=2;-P;linestyle=unicode",
    "-P;format=wrapped;-P;columns=30",
    "-P;title=Users;-P;null=NULL;-c;\\timing",
];
const SQLITE: [&str; 13] = [
    "-csv;-header",
    "-json",
    "-csv",
    "-list",
    "-list;-header",
    "-tabs;-header",
    "-quote;-header",
    "-line",
    "-html",
    "-column;-header",
    "-table",
    "-box",
    "-markdown",
];
const SOUND: usize = 2;

pub fn run(psql: &Path, port: u16) -> Result<()> {
    let shell = Shell::new()?;
    shell.change_dir(crate::root());
    cmd!(shell, "cargo build --quiet --release -p stringprep-cli").quiet().run()?;
    let (port, mut outcomes) = (port.to_string(), [0; 3]);
    for seed in 0..TABLES {
        let (query, index, planted) = random_query(&mut fastrand::Rng::with_seed(seed));
        for (place, mode) in PSQL.iter().enumerate().chain(SQLITE.iter().enumerate()) {
            let flags = mode.split(';');
            let tool = match PSQL.contains(mode) {
                true => {
                    cmd!(shell, "{psql} -X -h 127.0.0.1 -p {port} -U admin postgres {flags...} -c {query}")
                }
                false => cmd!(shell, "sqlite3 {flags...} :memory: {query}"),
            };
            let export = tool.quiet().output()?.stdout;
            for column in ["--column=username".to_owned(), format!("--column={}", index + 1), "-".to_owned()]
            {
                let audit = cmd!(shell, "target/release/stringprep audit caseless {column}");
                let audit = audit.stdin(&export).ignore_status().quiet().output()?;
                let [report, errors] =
                    [&audit.stdout, &audit.stderr].map(|bytes| String::from_utf8_lossy(bytes));
                let names_both =
                    |line: &str| planted.iter().all(|name| line.contains(&format!("\"{name}\"")));
                let is_found = report.lines().any(|line| line.starts_with("collision: ") && names_both(line));
                let (is_warned, has_stopped) =
                    (report.contains(", warnings: "), audit.status.code() == Some(2));
                let outcome = [is_found, is_warned, has_stopped].iter().position(|&is| is);
                let must_be_read = place < SOUND && column.ends_with("username");
                let export = String::from_utf8_lossy(&export);
                ensure!(
                    outcome.is_some() && (!must_be_read || is_found && !is_warned),
                    "seed {seed}, {mode}, {column}:\n{export}\n{errors}{report}"
                );
                outcomes[outcome.unwrap_or_default()] += 1;
            }
        }
    }
    let [found, warned, stopped] = outcomes;
    println!(
        "Exports of psql and sqlite3: {found} gave their collision, {warned} only a warning, and {stopped} stopped"
    );
    Ok(())
}

/// A query for a few accounts, the index of their names, and two names that collide.
fn random_query(rng: &mut fastrand::Rng) -> (String, usize, [String; 2]) {
    let padding = "x".repeat([0, 0, 70][rng.usize(..3)]);
    let pairs = [["Straße", "STRASSE"], ["Jo Ann", "jo ann"], ["ＡＢ", "ab"], ["D'Or", "d'or"]];
    let planted = pairs[rng.usize(..pairs.len())].map(|name| format!("{name}{padding}"));
    let mut names = vec![planted[0].as_str(), &planted[1], "bob", "山田"];
    rng.shuffle(&mut names);
    let index = rng.usize(..3);
    let notes = ["'admin'", "NULL", "'a|b'", "'Oslo, Norway'", "'two\nlines'", "'5\" tall'", "'username'"];
    let row = |(id, name): (usize, &str)| {
        let mut cells = vec![format!("{id} AS id"), format!("{} AS note", notes[rng.usize(..notes.len())])];
        cells.insert(index, format!("'{}' AS username", name.replace('\'', "''")));
        format!("SELECT {}", cells.join(", "))
    };
    let query = Vec::from_iter(names.into_iter().enumerate().map(row)).join(" UNION ALL ");
    (query, index, planted)
}
