//! What the input's characters become, each on its own, with a ready text kept in one part.

use core::marker::PhantomData;
use core::str::Chars;

use super::pieces;
use super::tables::{Becomes, Compiled, Value};
use crate::text::Text;

pub enum Part {
    /// A character, and its value as a part of an output.
    Character(char, Value),
    /// What [`Value::ready_text`] returns.
    Ready(&'static str, usize, Value),
}

/// Ends with the input, or at an unpaired surrogate.
pub struct Parts<'a, P, T: ?Sized> {
    input: &'a T,
    /// Where the input character of the last part starts, and where it ends.
    pub origin: usize,
    pub end: usize,
    /// What is still to come of that character.
    rest: Chars<'static>,
    profile: PhantomData<P>,
}

impl<'a, P: Compiled, T: Text + ?Sized> Parts<'a, P, T> {
    #[inline(always)]
    pub fn new(input: &'a T, start: usize) -> Self {
        Self { input, origin: start, end: start, rest: "".chars(), profile: PhantomData }
    }

    /// Whether nothing is to come from the input up to `end`.
    #[inline(always)]
    pub fn is_between_characters(&self) -> bool {
        self.rest.as_str().is_empty()
    }
}

impl<P: Compiled, T: Text + ?Sized> Iterator for Parts<'_, P, T> {
    type Item = Part;

    #[inline(always)]
    fn next(&mut self) -> Option<Part> {
        let c = loop {
            if let Some(c) = self.rest.next() {
                break c;
            }
            let c = self.input.char_at(self.end)?;
            (self.origin, self.end) = (self.end, self.end + T::width(c));
            let value = Value::of::<P>(c.into());
            if !value.changes() {
                return Some(Part::Character(c, value));
            }
            if value.vanishes() {
                continue;
            }
            match value.ready_text::<P>() {
                Some((text, len, value)) => return Some(Part::Ready(text, len, value)),
                None => match value.becomes::<P>() {
                    Becomes::Single(c) => break c,
                    Becomes::Text(text) => self.rest = text.chars(),
                    Becomes::Itself | Becomes::Sigma => {
                        break pieces::small_sigma::<P, T>(self.input, self.origin, self.end);
                    }
                },
            }
        };
        Some(Part::Character(c, Value::of::<P>(c.into()).as_output::<P>(c.into())))
    }
}
