//! Prints an audit's findings, for people or as JSON.

use std::io;

use serde_json::{Map, Value, json};

use super::findings::{Findings, Name};
use crate::strings::kind;
use crate::terminal::{self, Output, quoted};

pub struct Report {
    pub files: Vec<String>,
    /// Whether all text must be left out.
    pub is_secret: bool,
    pub is_json: bool,
    /// Whether there is an earlier profile to compare with.
    pub has_earlier: bool,
}

impl Report {
    pub fn print(&self, findings: &Findings<'_>, count: usize) -> io::Result<()> {
        let Findings { refused, changed, collisions, splits } = findings;
        let mut output = Output::new(false);
        let mut print = |words: &dyn Fn() -> String, object: &dyn Fn() -> Value| {
            output.line(&if self.is_json { terminal::json(&object()) } else { words() })
        };
        for &(name, error) in refused {
            // Only the new profile knows to keep its own message free of text.
            let cause = if self.is_secret { kind(error).to_owned() } else { error.to_string() };
            let error = || json!({ "kind": kind(error), "message": cause, "offset": error.offset() });
            print(
                &|| format!("refused: {}: {cause}", self.mention(name)),
                &|| json!({ "finding": "refused", "names": [self.describe(name)], "error": error() }),
            )?;
        }
        for &name in changed {
            let earlier = name.before().filter(|_| self.has_earlier);
            let words = || {
                format!(
                    "changed: {}{}{}",
                    self.mention(name),
                    self.say(" becomes", name.after()),
                    self.say(", and was", earlier)
                )
            };
            print(&words, &|| json!({ "finding": "changed", "names": [self.describe(name)] }))?;
        }
        for (finding, verb, groups) in
            [("collision", " all become", collisions), ("split", " were all", splits)]
        {
            for &(shared, ref names) in groups {
                let words = || {
                    let own = |name: &Name| self.say(" as", name.after().filter(|_| finding == "split"));
                    let names = Vec::from_iter(names.iter().map(|name| self.mention(name) + &own(name)));
                    format!("{finding}: {}{}", names.join(", "), self.say(verb, Some(shared)))
                };
                let object = || {
                    let mut object = json!({ "finding": finding, "names": Vec::from_iter(names.iter().map(|name| self.describe(name))) });
                    if !self.is_secret {
                        object["shared"] = shared.into();
                    }
                    object
                };
                print(&words, &object)?;
            }
        }

        let counts = [
            ("names", count),
            ("refused", refused.len()),
            ("changed", changed.len()),
            ("collisions", collisions.len()),
            ("splits", splits.len()),
        ];
        let counts = &counts[..counts.len() - usize::from(!self.has_earlier)];
        print(
            &|| Vec::from_iter(counts.iter().map(|(what, count)| format!("{what}: {count}"))).join(", "),
            &|| json!({ "counts": Map::from_iter(counts.iter().map(|&(what, count)| (what.to_owned(), count.into()))) }),
        )?;
        output.flush()
    }

    /// `words` and `text`, if there is a text and it may be shown.
    fn say(&self, words: &str, text: Option<&str>) -> String {
        text.filter(|_| !self.is_secret).map_or(String::new(), |text| format!("{words} {}", quoted(text)))
    }

    fn mention(&self, name: &Name) -> String {
        let file = if self.files.len() > 1 {
            format!("{} ", terminal::escape(&self.files[name.file]))
        } else {
            String::new()
        };
        format!("{file}line {}{}", name.line, self.say("", Some(&name.text)))
    }

    fn describe(&self, name: &Name) -> Value {
        let mut object = json!({ "file": self.files[name.file], "line": name.line });
        let texts = [
            ("text", Some(&*name.text)),
            ("result", name.after()),
            ("earlier", name.before().filter(|_| self.has_earlier)),
        ];
        for (key, text) in texts.into_iter().filter(|(_, text)| text.is_some() && !self.is_secret) {
            object[key] = text.into();
        }
        object
    }
}
