//! The matches in one text, which is keyed a part at a time.

use alloc::collections::VecDeque;
use alloc::string::String;
use alloc::vec::Vec;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use super::{cuts, keys, search};
use crate::engine::compiled::Compiled;

/// The parts grow from this many bytes to that many, so that an early match is found with little work.
const FIRST_PART: usize = 1024;
const LONGEST_PART: usize = 4096;
/// Tracing is slow, so a part with a match is cut down until it has about this many bytes.
const TRACED_PART: usize = 32;

/// Some of the text, between two cuts.
struct Part {
    text: Range<usize>,
    /// Where its key is in that of the whole text.
    key: Range<usize>,
    /// What [`keys::trace`] gives for it, once that is needed.
    origins: Option<Vec<usize>>,
}

pub struct Matches<'a, P> {
    needle: &'a str,
    text: &'a str,
    /// How much of the text has been keyed.
    read: usize,
    /// The end of the key of that, from the offset `base` on. The search goes on at the offset `next`.
    key: String,
    base: usize,
    next: usize,
    /// The parts that a match can still be in.
    parts: VecDeque<Part>,
    /// The end of the last match in the text.
    taken: usize,
    scratch: String,
    profile: PhantomData<fn() -> P>,
}

impl<'a, P: Compiled> Matches<'a, P> {
    pub fn new(needle: &'a str, text: &'a str) -> Self {
        let text = if needle.is_empty() { "" } else { text };
        let (key, scratch, parts) = Default::default();
        Self { needle, text, read: 0, key, base: 0, next: 0, parts, taken: 0, scratch, profile: PhantomData }
    }

    /// Forgets the key that has been searched in vain, and adds at least as much as the needle is long.
    fn read_on(&mut self) {
        let mut kept = (self.key.len() + 1).saturating_sub(self.needle.len()).max(self.next - self.base);
        while !self.key.is_char_boundary(kept) {
            kept += 1;
        }
        self.key.drain(..kept);
        self.base += kept;
        self.next = self.base;
        while self.parts.front().is_some_and(|part| part.key.end <= self.base) {
            self.parts.pop_front();
        }
        let enough = self.key.len() + self.needle.len();
        while self.key.len() < enough && self.read < self.text.len() {
            let least = self.read + (4 * self.read).clamp(FIRST_PART, LONGEST_PART);
            let end = cuts::find::<P>(self.text, least, self.text.len()).unwrap_or(self.text.len());
            let key_start = self.base + self.key.len();
            keys::append::<P>(&self.text[self.read..end], &mut self.key);
            self.parts.push_back(Part {
                text: self.read..end,
                key: key_start..self.base + self.key.len(),
                origins: None,
            });
            self.read = end;
        }
    }

    /// The offset in the text of what the key has at `place`. No earlier place can be asked for after this.
    fn origin(&mut self, place: usize) -> usize {
        while let Some(Part { text, key, origins }) = self.parts.front_mut() {
            if place >= key.end {
                self.parts.pop_front();
            } else if let Some(origins) = origins {
                return text.start + origins.get(place - key.start).copied().unwrap_or(0);
            } else if let Some(cut) =
                Self::cut_near(self.text, text, (place - key.start) as f32 / key.len() as f32)
            {
                // Only the shorter side is keyed again, so all cuts together take linear time.
                let is_early = cut - text.start <= text.end - cut;
                self.scratch.clear();
                keys::append::<P>(
                    &self.text[if is_early { text.start..cut } else { cut..text.end }],
                    &mut self.scratch,
                );
                let key_cut =
                    if is_early { key.start + self.scratch.len() } else { key.end - self.scratch.len() };
                let first = Part { text: text.start..cut, key: key.start..key_cut, origins: None };
                (text.start, key.start) = (cut, key_cut);
                self.parts.push_front(first);
            } else {
                *origins = Some(keys::trace::<P>(&self.text[text.clone()]).1);
            }
        }
        self.taken
    }

    /// A cut just before what is likely to be at this `share` of the key of `part`, or if that is its start, just after.
    fn cut_near(text: &str, part: &Range<usize>, share: f32) -> Option<usize> {
        let likely = (share * part.len() as f32) as usize;
        // The guess is less sure in a longer part.
        let margin = TRACED_PART / 4 + part.len() / 64;
        let near = if likely > 2 * margin { likely - margin } else { likely + margin };
        let find = |offset: usize| cuts::find::<P>(text, part.start + offset, part.end);
        (part.len() > TRACED_PART).then(|| find(near).or_else(|| find(part.len() / 2 - 4)))?
    }

    /// The range in the text of the match at `place` in the key.
    fn range(&mut self, place: usize) -> Range<usize> {
        // Normalization can reorder marks, so the first character need not come from the first.
        let (mut first, mut last) = (usize::MAX, 0);
        for (at, _) in self.needle.char_indices() {
            let origin = self.origin(place + at);
            (first, last) = (first.min(origin), last.max(origin));
        }
        first.max(self.taken)..cuts::end_of_marks::<P>(self.text, last)
    }
}

impl<P: Compiled> Iterator for Matches<'_, P> {
    type Item = Range<usize>;

    fn next(&mut self) -> Option<Range<usize>> {
        loop {
            let Some(distance) = search::find(&self.key[self.next - self.base..], self.needle) else {
                if self.read == self.text.len() {
                    self.next = self.base + self.key.len();
                    return None;
                }
                self.read_on();
                continue;
            };
            self.next += distance;
            if self.origin(self.next) >= self.taken {
                let range = self.range(self.next);
                self.next += self.needle.len();
                self.taken = range.end;
                return Some(range);
            }
            // It starts in the match before it, and so would any other that starts in the same characters.
            while let Some(c) = self.key[self.next - self.base..].chars().next() {
                if self.origin(self.next) >= self.taken {
                    break;
                }
                self.next += c.len_utf8();
            }
        }
    }
}

impl<P: Compiled> FusedIterator for Matches<'_, P> {}
