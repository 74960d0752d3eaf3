//! Reads LDIF (RFC 2849), with its folded lines and base64 values.

mod completeness;

use std::collections::{BTreeSet, HashMap};

use anyhow::{Result, bail};
use base64::prelude::{BASE64_STANDARD, Engine};

use self::completeness::Completeness;
use super::options::Column;
use super::sink::{MOST_LISTED, Sink};
use super::{Record, is_blank};
use crate::shared::input::{Lines, MAX_LINE};

pub fn read(lines: &mut Lines, sink: &mut Sink<'_>) -> Result<()> {
    let Column::Name(name) = sink.column else {
        return Err(sink.error("LDIF has no numbered columns; pass the name of an attribute, such as uid"));
    };
    (sink.reading, sink.signs.has_null) =
        (Some(format!("LDIF: the attribute {} of each entry", sink.column)), true);
    let mut entries = Entries {
        name,
        // The values of an entry are its own names, but the members of a group are other people.
        lists_others: name.to_lowercase().contains("member"),
        others: Some(BTreeSet::new()),
        entry: Entry::default(),
        changed: HashMap::new(),
        completeness: Completeness::default(),
        sink,
    };
    // A line is whole only once the next is seen not to go on with it.
    let (mut unfolded, mut first_line) = (String::new(), 0);
    loop {
        let next = lines.next(|| Ok(()))?.map(|(number, line)| (number, line.to_owned()));
        if let Some(rest) =
            next.as_ref().and_then(|(_, line)| line.strip_prefix(' ')).filter(|_| !unfolded.is_empty())
        {
            unfolded += rest;
            if unfolded.len() > MAX_LINE {
                return Err(
                    lines.problem(first_line, format!("longer than the limit of {} MiB", MAX_LINE >> 20))
                );
            }
            continue;
        }
        entries.add(first_line, &unfolded).map_err(|problem| lines.problem(first_line, problem))?;
        let Some(next) = next else { break };
        (first_line, unfolded) = next;
    }
    entries.end_entry()?;
    entries.completeness.verdict().map_err(|(line, problem)| lines.problem(line, problem))?;
    entries
        .others
        .filter(|others| !others.is_empty())
        .map_or(Ok(()), |others| Err(sink.no_such_column(others)))
}

struct Entries<'a, 'b> {
    name: &'a str,
    lists_others: bool,
    /// The attributes that there are, until the wanted one has been seen.
    others: Option<BTreeSet<String>>,
    entry: Entry,
    /// For the `dn` of each change that gave a name, the line of the first. Several changes can be of one entry.
    changed: HashMap<String, usize>,
    completeness: Completeness,
    sink: &'a mut Sink<'b>,
}

#[derive(Default)]
struct Entry {
    /// The line of its `dn`, and the text of that.
    start: Option<usize>,
    dn: String,
    is_change: bool,
    /// Whether the values that come now are being deleted.
    is_deleting: bool,
    has_value: bool,
}

impl Entries<'_, '_> {
    fn add(&mut self, line: usize, text: &str) -> Result<()> {
        if is_blank(text) {
            return self.end_entry();
        }
        let parts =
            text.bytes().position(|byte| byte == b':').map(|colon| (&text[..colon], &text[colon + 1..]));
        let is_of_entry =
            |(attribute, _): (&str, _)| self.entry.start.is_some() || attribute.eq_ignore_ascii_case("dn");
        if text.starts_with('#') || !parts.is_some_and(is_of_entry) {
            self.completeness.note(line, text, self.sink)?;
        }
        if text.starts_with('#') || text.trim_end() == "-" {
            self.entry.is_deleting &= text.starts_with('#');
            return Ok(());
        }
        let is_attribute = |name: &str| {
            !name.is_empty()
                && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"-_.;=*".contains(&byte))
        };
        let Some((attribute, value)) = parts.filter(|(attribute, _)| is_attribute(attribute)) else {
            bail!("expected `attribute: value`, or a space before the rest of a folded line");
        };
        let is = |name: &str| attribute.eq_ignore_ascii_case(name);
        if is("dn") {
            self.end_entry()?;
            self.entry.start = Some(line);
            value.clone_into(&mut self.entry.dn);
        }
        self.entry.is_change |= is("changetype");
        self.entry.is_deleting |= self.entry.is_change && is("delete");

        // `cn` also takes `cn;lang-de`.
        let bare = &attribute[..attribute.bytes().take_while(|&byte| byte != b';').count()];
        if !is(self.name) && !bare.eq_ignore_ascii_case(self.name) {
            if let Some(others) = self.others.as_mut().filter(|others| others.len() < MOST_LISTED) {
                others.insert(bare.to_owned());
            }
            return Ok(());
        }
        self.others = None;
        if bare.len() < attribute.len() {
            self.completeness.note_range(line, &self.entry.dn, attribute);
        }
        if self.entry.is_deleting { Ok(()) } else { self.add_value(line, &decode(value)?) }
    }

    fn add_value(&mut self, line: usize, value: &str) -> Result<()> {
        let Entry { start, is_change, has_value, .. } = self.entry;
        let mut belongs_to = start.filter(|_| has_value);
        if let Some(start) = start.filter(|_| is_change) {
            let first = *self.changed.entry(self.entry.dn.trim().to_owned()).or_insert(start);
            belongs_to = if first < start { Some(first) } else { belongs_to };
        }
        self.entry.has_value = true;
        let record = Record::new(start.unwrap_or(line), "", Some(value));
        self.sink.take(Record { belongs_to: belongs_to.filter(|_| !self.lists_others), ..record })
    }

    fn end_entry(&mut self) -> Result<()> {
        match std::mem::take(&mut self.entry) {
            Entry { start: Some(line), has_value: false, .. } => {
                self.sink.take(Record::new(line, "", Some("")))
            }
            _ => Ok(()),
        }
    }
}

/// The value that follows the first colon.
fn decode(value: &str) -> Result<String> {
    match value.split_at_checked(1) {
        Some((":", encoded)) => {
            let Ok(bytes) = BASE64_STANDARD.decode(encoded.trim()) else {
                bail!("the value after `::` is not valid base64")
            };
            String::from_utf8(bytes).or_else(|_| bail!("the value in base64 is not UTF-8 text"))
        }
        Some(("<", _)) => bail!("the value is at a URL, which is not read; export it inline"),
        _ => Ok(value.trim_start_matches(' ').to_owned()),
    }
}
