//! Reads JSON: a record on each line, an array of records, or a whole document. Dots in a name lead into it.

mod tokens;

use std::borrow::Cow;
use std::collections::BTreeSet;

use anyhow::Result;

use self::tokens::{Token, Tokens};
use super::Record;
use super::options::{Column, is_called};
use super::sink::{MOST_LISTED, Sink};
use crate::shared::input::Lines;

/// The most arrays and objects around a wanted value.
const DEEPEST: usize = 128;
const NOT_A_NAME: &str = "the field is not a string, a whole number or a list of those";

/// A value's line and its text, or why it is no name. A record that lacks the field has an empty one.
type Found = (usize, Result<String, &'static str>);

pub fn read(lines: &mut Lines, sink: &mut Sink<'_>) -> Result<()> {
    let field = match sink.column {
        Column::Name(_) => "the field",
        Column::Number(_) => "element",
    };
    (sink.reading, sink.signs.has_null) =
        (Some(format!("JSON: {field} {} of each record", sink.column)), true);
    let mut reader =
        Reader { tokens: Tokens::new(lines)?, found: Vec::new(), others: Some(BTreeSet::new()), depth: 0 };
    while reader.tokens.current != Token::End {
        match (sink.column, reader.tokens.current) {
            (Column::Name(path), Token::Mark(b'[')) => {
                reader.items(|reader| reader.follow(path, 0).and_then(|()| reader.send(sink)))?
            }
            (Column::Name(path), Token::Mark(b'{')) => reader.follow(path, 0)?,
            (Column::Number(number), Token::Mark(b'[')) => reader.element(number.get() - 1)?,
            (Column::Number(_), Token::Mark(b'{')) => {
                let problem = "the fields of an object have no numbers; pass a name to --column";
                return Err(sink.error_at(reader.tokens.line, problem));
            }
            _ => return Err(sink.error_at(reader.tokens.line, "this is not a JSON object or array")),
        }
        reader.send(sink)?;
        reader.tokens.take(b',')?;
    }
    reader
        .others
        .filter(|others| !others.is_empty())
        .map_or(Ok(()), |others| Err(sink.no_such_column(others)))
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    /// What has not been sent yet. A later key of its object may still match better.
    found: Vec<Found>,
    /// The paths that there are, until the wanted one has been seen.
    others: Option<BTreeSet<String>>,
    depth: usize,
}

impl Reader<'_> {
    fn send(&mut self, sink: &mut Sink<'_>) -> Result<()> {
        self.found.drain(..).try_for_each(|(line, value)| {
            let value = value.map_err(|problem| sink.error_at(line, problem))?;
            sink.take(Record::new(line, "", Some(&value)))
        })
    }

    /// Calls `item` at each item of the array or object that starts here.
    fn items(&mut self, mut item: impl FnMut(&mut Self) -> Result<()>) -> Result<()> {
        let close = if self.tokens.current == Token::Mark(b'[') { b']' } else { b'}' };
        self.depth += 1;
        if self.depth > DEEPEST {
            return Err(self
                .tokens
                .malformed()
                .context(format!("the field is deeper than the limit of {DEEPEST} levels")));
        }
        self.tokens.advance()?;
        let mut is_first = true;
        while self.tokens.has_item(close, std::mem::take(&mut is_first))? {
            item(self)?;
        }
        self.depth -= 1;
        Ok(())
    }

    /// Finds `path[from..]` in the value that starts here.
    fn follow(&mut self, path: &str, from: usize) -> Result<()> {
        let (line, start) = (self.tokens.line, self.found.len());
        match self.tokens.current {
            Token::Mark(b'[') => return self.items(|reader| reader.follow(path, from)),
            Token::Mark(b'{') => {
                let mut best = None;
                self.items(|reader| reader.member(path, from, start, &mut best))?;
            }
            _ => self.tokens.skip_value()?,
        }
        if self.found.len() == start {
            self.found.push((line, Ok(String::new())));
        }
        Ok(())
    }

    /// Takes one member of an object, whose values stand in `found` from `start` and matched as well as `best`.
    fn member(
        &mut self,
        path: &str,
        from: usize,
        start: usize,
        best: &mut Option<(usize, bool)>,
    ) -> Result<()> {
        if self.tokens.current != Token::String {
            return Err(self.tokens.malformed());
        }
        let key = unquoted(self.tokens.spelling()).unwrap_or_default();
        // A key with dots in it beats a path, and then one in the same letter case wins.
        let mut ends = path[from..].match_indices('.').map(|(at, _)| from + at).chain([path.len()]);
        let merit = ends.rfind(|&end| key == path[from..end] || is_called(&key, &path[from..end]));
        let merit = merit.map(|end| (end, key == path[from..end]));
        if let Some(others) = self.others.as_mut().filter(|others| others.len() < MOST_LISTED) {
            others.insert(format!("{}{key}", &path[..from]));
        }
        self.tokens.advance()?;
        if !self.tokens.take(b':')? {
            return Err(self.tokens.malformed());
        }
        let Some((end, _)) = merit.filter(|_| merit >= *best) else { return self.tokens.skip_value() };
        if merit > std::mem::replace(best, merit) {
            self.found.truncate(start);
        }
        if end < path.len() {
            return self.follow(path, end + 1);
        }
        self.others = None;
        self.names()
    }

    /// Takes the value that starts here as a name, or as a list of them.
    fn names(&mut self) -> Result<()> {
        let spelling = self.tokens.spelling();
        let is_whole =
            |digits: &str| !digits.is_empty() && digits.bytes().all(|digit| digit.is_ascii_digit());
        let name = match self.tokens.current {
            Token::Mark(b'[') => return self.items(Self::names),
            Token::String => unquoted(spelling)
                .map(String::from)
                .ok_or("the name has a malformed escape, or half of a surrogate pair"),
            Token::Word if spelling == "null" => Ok(String::new()),
            Token::Word if is_whole(spelling.strip_prefix('-').unwrap_or(spelling)) => {
                Ok(spelling.to_owned())
            }
            _ => Err(NOT_A_NAME),
        };
        self.found.push((self.tokens.line, name));
        self.tokens.skip_value()
    }

    /// Takes the element at `index` of the array that starts here. If that holds only arrays, those are the records.
    fn element(&mut self, index: usize) -> Result<()> {
        const TOO_SHORT: &str = "this record has too few fields";
        let (line, mut own, mut of_rows, mut count) = (self.tokens.line, None, Some(Vec::new()), 0);
        self.items(|reader| {
            let (line, mut fields) = (reader.tokens.line, Vec::new());
            let mut field =
                |reader: &mut Self| reader.names().map(|()| fields.push(std::mem::take(&mut reader.found)));
            if reader.tokens.current == Token::Mark(b'[') {
                reader.items(field)?;
                of_rows.iter_mut().for_each(|rows| {
                    rows.extend(fields.get(index).cloned().unwrap_or(vec![(line, Err(TOO_SHORT))]))
                });
            } else {
                of_rows = None;
                field(reader)?;
            }
            if count == index {
                own = Some(fields.concat());
            }
            count += 1;
            Ok(())
        })?;
        self.found = of_rows.filter(|_| count > 0).or(own).unwrap_or(vec![(line, Err(TOO_SHORT))]);
        Ok(())
    }
}

/// The text of a string, unless an escape in it is malformed.
fn unquoted(string: &str) -> Option<Cow<'_, str>> {
    if string.contains('\\') {
        serde_json::from_str(string).ok().map(Cow::Owned)
    } else {
        Some(string[1..string.len() - 1].into())
    }
}
