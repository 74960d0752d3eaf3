//! Prints an audit's findings, for people or as JSON.

use std::fmt::Write;
use std::io;

use serde_json::{Map, Value, json};
use stringprep_core::lookalike::skeleton;

use super::findings::{Findings, Group};
use super::name_list::Names;
use crate::shared::answers::kind;
use crate::shared::output::Output;
use crate::shared::terminal::{self, code_point, escape};

/// The most names of a group that the text shows, and half the most code points of a change.
const MOST_SHOWN: usize = 10;

pub struct Report<'a> {
    pub names: &'a Names,
    /// Whether all text must be left out.
    pub is_secret: bool,
    pub is_json: bool,
}

impl Report<'_> {
    pub fn print(&self, findings: &Findings) -> io::Result<()> {
        let mut output = Output::new(false);
        output.lines(&findings.refused, |&index, line| self.refusal(index, line))?;
        output.lines(&findings.changed, |&index, line| self.change(index, line))?;
        let mut counts = vec![
            ("names", self.names.len() as usize),
            ("refused", findings.refused.len()),
            ("changed", findings.changed.len()),
        ];
        for (plural, groups) in [
            ("collisions", Some(&findings.collisions)),
            ("splits", findings.splits.as_ref()),
            ("lookalikes", findings.lookalikes.as_ref()),
            ("duplicates", findings.duplicates.as_ref()),
        ] {
            let (finding, Some(groups)) = (plural.trim_end_matches('s'), groups) else { continue };
            counts.push((plural, groups.len()));
            if self.is_json {
                groups.iter().try_for_each(|group| self.stream(finding, group, &mut output))?;
            } else {
                output.lines(groups, |group, line| self.group(finding, group, line))?;
            }
        }
        let rare = [
            ("refused_by_both", findings.refused_by_both),
            ("skipped", self.names.skipped),
            ("warnings", terminal::take_warnings()),
        ];
        counts.extend(rare.into_iter().filter(|&(_, count)| count > 0));
        output.line(&if self.is_json {
            terminal::json(&json!({ "counts": Map::from_iter(counts.iter().map(|&(what, count)| (what.to_owned(), count.into()))) }))
        } else {
            Vec::from_iter(counts.iter().map(|(what, count)| format!("{}: {count}", what.replace("skipped", "blank and skipped").replace('_', " ")))).join(", ")
        })?;
        output.flush()
    }

    fn refusal(&self, index: u32, line: &mut String) {
        let Err(error) = self.names.get(index).after.result else { return };
        // Only the new profile knows to keep its own message free of text.
        let cause = if self.is_secret { kind(&error).to_owned() } else { error.to_string() };
        if self.is_json {
            let error = json!({ "kind": kind(&error), "message": cause, "offset": error.offset() });
            return line.push_str(&terminal::json(
                &json!({ "finding": "refused", "names": [self.describe(index)], "error": error }),
            ));
        }
        self.mention("refused: ", index, line);
        line.extend([": ", &cause]);
    }

    fn change(&self, index: u32, line: &mut String) {
        if self.is_json {
            return line.push_str(&terminal::json(
                &json!({ "finding": "changed", "names": [self.describe(index)] }),
            ));
        }
        let name = self.names.get(index);
        self.mention("changed: ", index, line);
        self.say(" becomes", name.after.accepted(), line);
        self.say(", and was", self.names.earlier.and(name.before.accepted()), line);
        if let Some([from, to]) = name.change() {
            self.spell_out(&from, " to ", &to, line);
        }
    }

    fn group(&self, finding: &str, Group { shared, members }: &Group, line: &mut String) {
        line.push_str(finding);
        for (place, &index) in members.iter().take(MOST_SHOWN).enumerate() {
            self.mention(if place == 0 { ": " } else { ", " }, index, line);
            match finding {
                "split" => self.say(" as", self.names.get(index).after.accepted(), line),
                "lookalike" => self.tell_apart(index, members[0], line),
                _ => {}
            }
        }
        if members.len() > MOST_SHOWN {
            _ = write!(line, " and {} more ({} names)", members.len() - MOST_SHOWN, members.len());
        }
        let becomes_key = |&index: &u32| self.names.get(index).after.accepted() == Some(shared);
        match finding {
            "duplicate" => line.push_str(" are the same"),
            "split" => self.say(" were all", Some(shared), line),
            "lookalike" => self.say(" all look like", Some(shared), line),
            _ => self.say(
                if members.iter().all(becomes_key) { " all become" } else { " all match" },
                Some(shared),
                line,
            ),
        }
    }

    /// Adds what a name reads as, if Punycode hides that, and how it differs from the `first` that it looks like.
    fn tell_apart(&self, index: u32, first: u32, line: &mut String) {
        let names = [index, first].map(|index| self.names.get(index));
        let [read, first] = names.each_ref().map(|name| {
            let is_encoded = name.text.to_ascii_lowercase().contains("xn--");
            name.after.decoded().filter(|_| is_encoded).unwrap_or(name.text.into())
        });
        self.say(" read as", Some(&*read).filter(|&read| read != names[0].text), line);
        self.spell_out(&read, " for ", &first, line);
    }

    /// Writes the object of a group a name at a time.
    fn stream(&self, finding: &str, group: &Group, output: &mut Output) -> io::Result<()> {
        output.part(&format!(r#"{{"finding":"{finding}","names":["#))?;
        for (place, &index) in group.members.iter().enumerate() {
            output.part(if place == 0 { "" } else { "," })?;
            output.part(&terminal::json(&self.describe(index)))?;
        }
        output.line(&if self.is_secret {
            "]}".to_owned()
        } else {
            format!(r#"],"shared":{}}}"#, terminal::json(&json!(group.shared)))
        })
    }

    /// Adds `words` and `text`, if there is a text and it may be shown.
    fn say(&self, words: &str, text: Option<&str>, line: &mut String) {
        if let Some(text) = text.filter(|_| !self.is_secret) {
            line.extend([words, " \"", &escape(text), "\""]);
        }
    }

    fn mention(&self, words: &str, index: u32, line: &mut String) {
        let (file, number) = self.names.place(index);
        line.push_str(words);
        if self.names.files.len() > 1 {
            line.extend([&escape(file), " "]);
        }
        _ = write!(line, "line {number}");
        self.say("", Some(self.names.texts.get(index)), line);
    }

    /// Adds the code points in which two texts differ, if that cannot be seen.
    fn spell_out(&self, a: &str, between: &str, b: &str, line: &mut String) {
        // Most changes are of the case of the first letter.
        let starts = [a, b].map(|text| text.chars().next().map(|c| (c.is_uppercase(), c.is_lowercase())));
        let is_of_case = starts == [Some((true, false)), Some((false, true))];
        if self.is_secret
            || a == b
            || is_of_case
            || (a.is_ascii() && b.is_ascii())
            || skeleton(a) != skeleton(b)
        {
            return;
        }
        let [a, b] = [a, b].map(|text| Vec::from_iter(text.chars()));
        let start = a.iter().zip(&b).take_while(|(x, y)| x == y).count();
        let end = a[start..].iter().rev().zip(b[start..].iter().rev()).take_while(|(x, y)| x == y).count();
        let [a, b] = [a, b].map(|text| match &text[start..text.len() - end] {
            [] => "nothing".to_owned(),
            part => {
                let shown = part.iter().take(2 * MOST_SHOWN).map(|&c| code_point(c));
                Vec::from_iter(shown.chain((part.len() > 2 * MOST_SHOWN).then(|| "...".to_owned()))).join(" ")
            }
        });
        line.extend([" (", &a, between, &b, ")"]);
    }

    fn describe(&self, index: u32) -> Value {
        let (name, (file, line)) = (self.names.get(index), self.names.place(index));
        let mut object = json!({ "file": file, "line": line });
        let texts = [
            ("text", Some(name.text)),
            ("result", name.after.accepted()),
            ("earlier", self.names.earlier.and(name.before.accepted())),
        ];
        for (key, text) in texts.into_iter().filter(|(_, text)| text.is_some() && !self.is_secret) {
            object[key] = text.into();
        }
        object
    }
}
