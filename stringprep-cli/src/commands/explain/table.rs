//! The aligned table that `explain` prints.

use std::io::{self, Write};

use anstyle::{AnsiColor, Style};
use stringprep_core::ucs::Block;

use crate::shared::terminal::{code_point, is_unprintable};

/// A step's name, what it came to, and the text after it if that changed.
pub struct Step {
    pub name: &'static str,
    pub summary: String,
    pub rows: Vec<Row>,
}

pub struct Row {
    pub character: char,
    pub mark: Mark,
    pub note: String,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Mark {
    Same,
    Changed,
    Removed,
    Fault,
}

impl Row {
    pub fn same(character: char) -> Self {
        Self { character, mark: Mark::Same, note: String::new() }
    }
}

impl Step {
    pub fn told(name: &'static str, summary: impl Into<String>) -> Self {
        Self { name, summary: summary.into(), rows: Vec::new() }
    }

    /// A step that turned each piece of text into another, for the reason given.
    pub fn changing(
        name: &'static str,
        pieces: Vec<(&[char], Vec<char>, &str)>,
        text: &mut Vec<char>,
    ) -> Self {
        let mut rows = Vec::new();
        for (from, to, reason) in pieces {
            if from == to {
                rows.extend(to.into_iter().map(Row::same));
            } else if to.is_empty() {
                rows.push(Row {
                    character: from[0],
                    mark: Mark::Removed,
                    note: format!("removed by {reason}"),
                });
            } else {
                let shown: Vec<String> = from.iter().take(4).copied().map(code_point).collect();
                let note = format!(
                    "from {}{} by {reason}",
                    shown.join(" "),
                    if from.len() > 4 { " ..." } else { "" }
                );
                rows.extend(to.into_iter().map(|character| Row {
                    character,
                    mark: Mark::Changed,
                    note: note.clone(),
                }));
            }
        }
        *text = rows.iter().filter(|row| row.mark != Mark::Removed).map(|row| row.character).collect();
        if rows.iter().all(|row| row.mark == Mark::Same) {
            Self::told(name, "no change")
        } else {
            Self { name, summary: String::new(), rows }
        }
    }
}

pub fn print(steps: &[Step], output: &mut impl Write) -> io::Result<()> {
    let cells = |row: &Row| {
        let c = row.character;
        let nameless = if c.is_control() { "<control>" } else { "<no name>" };
        let name = unicode_names2::name(c).map_or(nameless.to_owned(), |name| name.to_string());
        [code_point(c), name, Block::of(c).map_or("", Block::name).to_owned(), row.note.clone()]
    };
    let mut widths = [0; 4];
    for row in steps.iter().flat_map(|step| &step.rows).map(cells) {
        widths = std::array::from_fn(|column| widths[column].max(row[column].len()));
    }
    for step in steps {
        let bold = Style::new().bold();
        let summary =
            format!("{:pad$}{}", "", step.summary, pad = 10_usize.saturating_sub(step.name.len()) + 1);
        writeln!(output, "{bold}{}{bold:#}{}", step.name, summary.trim_end())?;
        for row in &step.rows {
            let (sign, style) = match row.mark {
                Mark::Same => (' ', Style::new()),
                Mark::Changed => ('*', AnsiColor::Green.on_default()),
                Mark::Removed => ('-', AnsiColor::Yellow.on_default()),
                Mark::Fault => ('!', AnsiColor::Red.on_default().bold()),
            };
            let columns: String =
                cells(row).iter().zip(widths).map(|(cell, width)| format!("{cell:width$}  ")).collect();
            // The character comes last, where its width and direction cannot disturb the columns.
            let glyph = if is_unprintable(row.character) { ' ' } else { row.character };
            writeln!(output, "{style}{}{style:#}", format!("  {sign} {columns}{glyph}").trim_end())?;
        }
    }
    Ok(())
}
