//! The mapping step: the input as normalization sees it.

use crate::engine::compiled::{Becomes, Compiled, Piece, Value};
use crate::generated::layout::value::SYLLABLE;
use crate::generated::layout::{casing, hangul};
use crate::plumbing::text::Text;

/// A position in the text that is to be normalized. A copy reads it again.
pub trait Cursor: Copy {
    /// The position before the input character at `start`.
    fn before(start: usize) -> Self;
    fn advance<P: Compiled, T: Text + ?Sized>(&mut self, input: &T);
    fn position(&self) -> &Pieces;
}

/// A position in what the input's characters become, each on its own.
#[derive(Clone, Copy)]
pub struct Pieces {
    /// `None` at the end, and at an unpaired surrogate.
    pub current: Option<Piece>,
    /// Whether `current` is the first piece of its input character.
    pub leads: bool,
    /// The pieces of that character that are still to come.
    pub rest: &'static str,
    /// The offset after that character.
    pub next: usize,
}

impl Cursor for Pieces {
    #[inline(always)]
    fn position(&self) -> &Pieces {
        self
    }

    #[inline(always)]
    fn before(start: usize) -> Self {
        Self { current: None, leads: true, rest: "", next: start }
    }

    #[inline(never)]
    fn advance<P: Compiled, T: Text + ?Sized>(&mut self, input: &T) {
        let mut origin = self.current.map_or(0, |piece| piece.origin);
        if let Some(jamo) = self.next_jamo::<P, T>(input) {
            self.leads = false;
            return self.current = Some(Piece::new::<P>(jamo, origin));
        }
        self.leads = self.rest.is_empty();
        let c = loop {
            let mut rest = self.rest.chars();
            if let Some(c) = rest.next() {
                self.rest = rest.as_str();
                break c;
            }
            origin = self.next;
            let Some(c) = input.char_at(origin) else { return self.current = None };
            self.next += T::width(c);
            let value = Value::of::<P>(c.into());
            match value.becomes::<P>() {
                Becomes::Itself => return self.current = Some(Piece { c, value, origin }),
                Becomes::Computed
                    if const { P::TABLES.splits_syllables } && hangul::SYLLABLES.contains(&c.into()) =>
                {
                    break char::from_u32(hangul::jamos(c.into()).0).unwrap_or(c);
                }
                Becomes::Computed if ends_word::<P, T>(input, origin, self.next) => break 'ς',
                Becomes::Computed => break 'σ',
                Becomes::Single(c) => break c,
                Becomes::Text(text) => self.rest = text,
            }
        };
        self.current = Some(Piece::new::<P>(c, origin));
    }
}

impl Pieces {
    /// The jamo after the current one, if both come from one syllable. Reading that again spares other profiles a field.
    #[inline(always)]
    fn next_jamo<P: Compiled, T: Text + ?Sized>(&self, input: &T) -> Option<char> {
        let current = self.current.filter(|_| const { P::TABLES.splits_syllables })?;
        let syllable = u32::from(input.char_at(current.origin)?);
        if !hangul::SYLLABLES.contains(&syllable) || Value::of::<P>(syllable).0 != SYLLABLE {
            return None;
        }
        let (leading, vowel, trailing) = hangul::jamos(syllable);
        let next = if u32::from(current.c) == leading {
            vowel
        } else {
            trailing.filter(|_| u32::from(current.c) == vowel)?
        };
        char::from_u32(next)
    }
}

/// Unicode's Final_Sigma. A sigma ends every look, so no character is looked at more than twice.
fn ends_word<P: Compiled, T: Text + ?Sized>(input: &T, mut start: usize, end: usize) -> bool {
    let Some(trie) = (const { &P::TABLES.casing }) else { return false };
    let mut before = 0;
    while let (0, Some(c)) = (before, input.part(0..start).last()) {
        (start, before) = (start - T::width(c), trie.get(c.into()) >> casing::BACKWARD_AT);
    }
    let mut after = input
        .part(end..input.len())
        .characters()
        .map(|(_, c)| trie.get(c.into()) % (1 << casing::BACKWARD_AT));
    before == casing::CASED && after.find(|&met| met != 0) != Some(casing::CASED)
}
