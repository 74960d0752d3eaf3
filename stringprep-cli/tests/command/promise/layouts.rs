//! Ways to write a table, and the arguments that a person might then pass.

use fastrand::Rng;
use serde_json::{Value, json};

use super::table::Table;

pub struct Export {
    pub text: String,
    pub arguments: String,
    /// Whether it keeps to a standard, so that it must be read without a warning.
    pub is_sound: bool,
}

type Write = fn(&Table, &mut Rng) -> Export;

pub const LAYOUTS: [(&str, Write); 20] = [
    ("CSV", |table, rng| sound(quoted(table.lines(), ",", rng), by_name(table))),
    ("CSV with semicolons", |table, rng| sound(quoted(table.lines(), ";", rng), by_name(table))),
    ("TSV", |table, rng| sound(quoted(table.lines(), "\t", rng), by_name(table))),
    ("CSV by number", |table, rng| {
        sound(quoted(table.lines(), ",", rng), format!("{} --header --delimiter ,", by_number(table)))
    }),
    ("JSON Lines", |table, _| {
        sound(objects(table).map(|object| format!("{object}\n")).collect(), by_name(table))
    }),
    ("a JSON document", |table, rng| {
        let document = json!({ "users": Vec::from_iter(objects(table)) });
        let text = if rng.bool() { format!("{document:#}") } else { document.to_string() };
        sound(text, format!("--column users.{}", table.heading()))
    }),
    ("LDIF", |table, _| sound(ldif(table), by_name(table))),
    ("CSV with no header", |table, rng| loose(quoted(table.rows.iter(), ",", rng), by_number(table))),
    ("no quoting", |table, rng| {
        let delimiter = pick(rng, &[",", ";", "\t", "|", ":"]);
        loose(joined(table.lines(), delimiter), any_way(table, rng))
    }),
    ("padded", |table, rng| {
        let delimiter = pick(rng, &[", ", " , ", " | ", "\t ", "; "]);
        loose(joined(table.lines().skip(rng.usize(..2)), delimiter), any_way(table, rng))
    }),
    ("single quotes", |table, rng| {
        let quote = |cell: &String| if rng.bool() { format!("'{cell}'") } else { cell.clone() };
        let cells = Vec::from_iter(table.lines().flatten().map(quote));
        let rows = Vec::from_iter(cells.chunks(table.headings.len()).map(Vec::from));
        loose(joined(rows.iter(), ","), any_way(table, rng))
    }),
    ("aligned with spaces", |table, rng| {
        let lines = aligned(table, pick(rng, &["  ", "   "]), usize::MAX).concat();
        loose(lines[rng.usize(..2)..].join("\n"), any_way(table, rng))
    }),
    ("aligned with bars", |table, rng| {
        loose(aligned(table, " | ", usize::MAX)[1..].concat().join("\n"), any_way(table, rng))
    }),
    ("drawn", |table, rng| loose(drawn(table, usize::MAX, rng), any_way(table, rng))),
    ("wrapped", |table, rng| loose(drawn(table, 5, rng), any_way(table, rng))),
    ("with a title", |table, rng| {
        let commas = ",".repeat(table.headings.len() - 1);
        let cells =
            Vec::from_iter(["Filter", table.heading(), "", "", ""].into_iter().take(table.headings.len()));
        let titles = [
            format!("{}\n{commas}\n", cells.join(",")),
            format!("{}{commas}\n", table.heading()),
            "Users\n\n".into(),
        ];
        loose(pick(rng, &titles) + &quoted(table.lines(), ",", rng), any_way(table, rng))
    }),
    ("joined", |table, rng| {
        let texts = table.halves(rng).map(|half| quoted(half.lines(), pick(rng, &[",", ",", ",", ";"]), rng));
        loose(texts.join(pick(rng, &["", "\n"])), any_way(table, rng))
    }),
    ("joined after bare rows", |table, rng| {
        let [first, second] = table.halves(rng);
        loose(quoted(first.rows.iter(), ",", rng) + &quoted(second.lines(), ",", rng), by_name(table))
    }),
    ("a list", |table, rng| {
        let names = Vec::from_iter(table.rows.iter().map(|row| row[table.index].as_str()));
        let lists =
            [json!(names).to_string(), format!("{:#}", json!(names)), names.join(","), names.join("; ")];
        loose(pick(rng, &lists), pick(rng, &["", "--column 1"]).into())
    }),
    ("YAML", |table, rng| {
        let mut text = pick(rng, &["", "---\n", "users:\n"]).to_owned();
        for (column, cell) in table.rows.iter().flat_map(|row| row.iter().enumerate()) {
            let value =
                if rng.bool() || cell.contains(['\n', '"']) { json!(cell).to_string() } else { cell.clone() };
            text += &format!("{} {}: {value}\n", if column == 0 { '-' } else { ' ' }, table.headings[column]);
        }
        loose(text, any_way(table, rng))
    }),
];

fn sound(text: String, arguments: String) -> Export {
    Export { text, arguments, is_sound: true }
}

fn loose(text: String, arguments: String) -> Export {
    Export { text, arguments, is_sound: false }
}

fn pick<T: Clone>(rng: &mut Rng, choices: &[T]) -> T {
    choices[rng.usize(..choices.len())].clone()
}

fn by_name(table: &Table) -> String {
    format!("--column {}", table.heading())
}

fn by_number(table: &Table) -> String {
    format!("--column {}", table.index + 1)
}

fn any_way(table: &Table, rng: &mut Rng) -> String {
    pick(rng, &[by_name(table), by_name(table), by_number(table), by_number(table), String::new()])
}

fn joined<'a>(rows: impl Iterator<Item = &'a Vec<String>>, delimiter: &str) -> String {
    rows.map(|row| row.join(delimiter) + "\n").collect()
}

/// As RFC 4180 says, with quotes where they are needed or everywhere.
fn quoted<'a>(rows: impl Iterator<Item = &'a Vec<String>>, delimiter: &str, rng: &mut Rng) -> String {
    let (always, ending) = (rng.bool(), pick(rng, &["\n", "\r\n"]));
    let field = |cell: &String| match always || cell.contains(['"', '\n']) || cell.contains(delimiter) {
        true => format!("\"{}\"", cell.replace('"', "\"\"")),
        false => cell.clone(),
    };
    rows.map(|row| Vec::from_iter(row.iter().map(field)).join(delimiter) + ending).collect()
}

fn objects(table: &Table) -> impl Iterator<Item = Value> {
    table.rows.iter().map(|row| table.headings.iter().cloned().zip(row.iter().cloned()).collect())
}

fn ldif(table: &Table) -> String {
    let mut text = "version: 1\n# result: 2 users were merged\n".to_owned();
    for (number, row) in table.rows.iter().enumerate() {
        text += &format!("\n# ref: ticket {number}\ndn: cn={number}\n");
        for (heading, cell) in table.headings.iter().zip(row) {
            text += &format!("{heading}: {}\n", cell.replace('\n', "\n "));
        }
    }
    text
}

/// The lines of each row, in columns of at most `widest` characters.
fn aligned(table: &Table, gap: &str, widest: usize) -> Vec<Vec<String>> {
    let wrap = |cell: &String, widest| {
        let parts =
            |line: &str| Vec::from_iter(Vec::from_iter(line.chars()).chunks(widest).map(String::from_iter));
        Vec::from_iter(cell.lines().flat_map(parts))
    };
    let width = |column: usize| {
        let longest =
            table.lines().flat_map(|row| row[column].lines()).map(|line| line.chars().count()).max();
        longest.unwrap_or(0).min(widest).max(table.headings[column].len())
    };
    let lines = |row: &Vec<String>| {
        let cells = Vec::from_iter(row.iter().enumerate().map(|(column, cell)| wrap(cell, width(column))));
        let line = |at: usize| {
            let padded = |column: usize| {
                format!("{:1$}", cells[column].get(at).map_or("", |part| part), width(column))
            };
            Vec::from_iter((0..cells.len()).map(padded)).join(gap)
        };
        (0..cells.iter().map(Vec::len).max().unwrap_or(1)).map(line).collect()
    };
    table.lines().map(lines).collect()
}

/// With a rule under the header, and with bars and borders or without.
fn drawn(table: &Table, widest: usize, rng: &mut Rng) -> String {
    let (gap, edge) = pick(rng, &[("  ", ""), (" | ", ""), (" | ", "|")]);
    let mut lines = aligned(table, gap, widest).concat();
    let rule = lines[0].replace(|c: char| c.is_alphabetic() || (c == ' ' && gap != "  "), "-");
    lines.insert(1, rule);
    lines.iter().map(|line| format!("{edge}{line}{edge}\n")).collect()
}
