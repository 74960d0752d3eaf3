//! The texts that characters become. `layout::text` describes them.

use std::collections::HashMap;

use crate::layout::{text, value};
use crate::profile::fuse::{Change, Fused, Stretch};

/// Gives stretches their values, and collects the texts that those point to.
pub struct Pool<'a> {
    fused: &'a Fused,
    has_flags: bool,
    texts: String,
    offsets: HashMap<Vec<char>, u32>,
}

impl<'a> Pool<'a> {
    /// The fast loops read a flag before each text, and a compact profile has none.
    pub fn new(fused: &'a Fused, is_compact: bool) -> Self {
        let mut pool = Self { fused, has_flags: !is_compact, texts: String::new(), offsets: HashMap::new() };
        if pool.has_flags {
            assert_eq!(value::TEXT + pool.offset(&[]), value::NOTHING);
        }
        pool
    }

    /// Whether a value can point to all of it.
    pub fn fits(&self) -> bool {
        self.texts.len() < (value::MARK - value::TEXT) as usize
    }

    /// Whether the fast loops can copy each text as it is.
    pub fn is_ready(&self) -> bool {
        self.offsets.keys().all(|text| text.is_empty() || self.flags(text) != 0)
    }

    /// All the texts, with the padding that the fast loops need.
    pub fn finish(self) -> String {
        self.texts + &"\0".repeat(if self.has_flags { text::SHORT } else { 0 })
    }

    pub fn value(&mut self, stretch: &Stretch) -> u32 {
        self.of_change(stretch.change.as_ref())
            .unwrap_or_else(|| stretch.output.expect("what stays is in an output"))
    }

    pub fn of_change(&mut self, change: Option<&Change>) -> Option<u32> {
        Some(match change? {
            Change::Sigma => value::SIGMA,
            Change::Attached => value::ATTACHED,
            Change::Syllable => value::SYLLABLE,
            Change::Text(text) => match text[..] {
                [c] if value::SINGLE + u32::from(c) < value::TEXT && self.is_single(c) => {
                    value::SINGLE + u32::from(c)
                }
                _ => value::TEXT + self.offset(text),
            },
        })
    }

    fn offset(&mut self, text: &[char]) -> u32 {
        if let Some(&offset) = self.offsets.get(text) {
            return offset;
        }
        if self.has_flags {
            self.texts.push(self.flags(text).into());
        }
        let (offset, string) = (self.texts.len() as u32, String::from_iter(text));
        self.texts
            .push(char::from_u32(string.len() as u32).expect("a replacement grows to under 55,296 bytes"));
        self.texts.push_str(&string);
        self.offsets.insert(text.to_vec(), offset);
        offset
    }

    /// Whether a value can hold `c`. The loops write ASCII without another lookup.
    fn is_single(&self, c: char) -> bool {
        if c.is_ascii() { self.stable(c).is_some() } else { self.fused.stretch(c).change.is_none() }
    }

    /// The value of `c`, if it is stable.
    fn stable(&self, c: char) -> Option<u32> {
        let stretch = self.fused.stretch(c);
        stretch.output.filter(|&output| stretch.change.is_none() && output < value::UNSTABLE)
    }

    fn flags(&self, text: &[char]) -> u8 {
        match text.iter().map(|&c| self.stable(c)).collect::<Option<Vec<u32>>>() {
            Some(values)
                if values.first().is_some_and(|first| first & value::HEAD == 0)
                    && String::from_iter(text).len() < 0x80 =>
            {
                let tail = values.last().map_or(0, |last| last & value::TAIL);
                (text::READY | tail | values.iter().fold(0, |union, value| union | value) & value::SUMMARY)
                    as u8
            }
            _ => 0,
        }
    }
}
