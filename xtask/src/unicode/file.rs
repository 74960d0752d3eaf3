//! Writes tables in the form that tablegen's `Ucd` reads.

use std::fmt::Write;

use anyhow::Result;
use icu_properties::CodePointSetData;
use icu_properties::props::{BinaryProperty, EnumeratedProperty, NamedEnumeratedProperty};

pub struct File<'a> {
    pub text: String,
    pub assigned: &'a [char],
}

impl<'a> File<'a> {
    pub fn new(header: &str, assigned: &'a [char]) -> Self {
        let (major, minor, update) = unicode_normalization::UNICODE_VERSION;
        Self { text: format!("{header}\n[Version]\n{major}.{minor}.{update}\n"), assigned }
    }

    pub fn ranges<V: PartialEq + std::fmt::Display>(
        &mut self,
        name: &str,
        values: impl Iterator<Item = (u32, Option<V>)>,
    ) -> Result<()> {
        writeln!(self.text, "\n[{name}]")?;
        let values: Vec<(u32, V)> = values.filter_map(|(code, value)| Some((code, value?))).collect();
        for range in values.chunk_by(|a, b| a.0 + 1 == b.0 && a.1 == b.1) {
            match range {
                [(first, value), .., (last, _)] => writeln!(self.text, "{first:04X}-{last:04X}; {value}")?,
                _ => writeln!(self.text, "{:04X}; {}", range[0].0, range[0].1)?,
            }
        }
        Ok(())
    }

    pub fn enumerated<P: EnumeratedProperty + NamedEnumeratedProperty>(
        &mut self,
        name: &str,
        wanted: fn(&str) -> bool,
    ) -> Result<()> {
        let value = |&c: &char| (c.into(), Some(P::for_char(c).short_name()).filter(|name| wanted(name)));
        self.ranges(name, self.assigned.iter().map(value))
    }

    pub fn binary<P: BinaryProperty>(&mut self, name: &str) -> Result<()> {
        self.ranges(name, CodePointSetData::new::<P>().iter_ranges().flatten().map(|code| (code, Some('Y'))))
    }

    pub fn mapping(&mut self, name: &str, map: impl Fn(char) -> Option<Vec<char>>) -> Result<()> {
        writeln!(self.text, "\n[{name}]")?;
        for &c in self.assigned.iter().filter(|&c| !('가'..='힣').contains(c)) {
            if let Some(text) = map(c).filter(|text| *text != [c]) {
                let codes: Vec<String> = text.iter().map(|&c| format!("{:04X}", u32::from(c))).collect();
                writeln!(self.text, "{:04X}; {}", u32::from(c), codes.join(" "))?;
            }
        }
        Ok(())
    }
}
