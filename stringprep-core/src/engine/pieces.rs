//! The input as normalization sees it, and where normalization sends its output.

use core::marker::PhantomData;

use super::tables::{Becomes, Compiled, Value};
use crate::generated::layout::casing;
use crate::text::Text;

/// A character that is mapped already.
#[derive(Clone, Copy)]
pub struct Piece {
    pub c: char,
    /// Its value as a part of an output.
    pub value: Value,
    /// The offset of the input character that it comes from.
    pub origin: usize,
}

impl Piece {
    #[inline(always)]
    pub fn new<P: Compiled>(c: char, origin: usize) -> Self {
        Self { c, value: Value::of_output::<P>(c), origin }
    }
}

/// A position in what the input's characters become, each on its own. A copy reads it again.
pub struct Pieces<'a, P, T: ?Sized> {
    input: &'a T,
    /// `None` at the end, and at an unpaired surrogate.
    pub current: Option<Piece>,
    /// Whether `current` is the first piece of its input character.
    pub leads: bool,
    /// The pieces of that character that are still to come.
    rest: &'static str,
    /// The offset after that character.
    pub next: usize,
    profile: PhantomData<P>,
}

impl<P, T: ?Sized> Clone for Pieces<'_, P, T> {
    #[inline(always)]
    fn clone(&self) -> Self {
        Self { ..*self }
    }
}

impl<'a, P: Compiled, T: Text + ?Sized> Pieces<'a, P, T> {
    /// The position before the character at `start`.
    #[inline(always)]
    pub fn before(input: &'a T, start: usize) -> Self {
        Self { input, current: None, leads: true, rest: "", next: start, profile: PhantomData }
    }

    /// One shared copy of [`advance_inline`](Self::advance_inline).
    #[inline(never)]
    pub fn advance(&mut self) {
        self.advance_inline();
    }

    #[inline(always)]
    pub fn advance_inline(&mut self) {
        let mut origin = self.current.map_or(0, |piece| piece.origin);
        self.leads = self.rest.is_empty();
        let c = loop {
            let mut rest = self.rest.chars();
            if let Some(c) = rest.next() {
                self.rest = rest.as_str();
                break c;
            }
            origin = self.next;
            let Some(c) = self.input.char_at(origin) else { return self.current = None };
            self.next += T::width(c);
            let value = Value::of::<P>(c.into());
            match value.becomes::<P>() {
                Becomes::Itself => return self.current = Some(Piece { c, value, origin }),
                Becomes::Sigma => break small_sigma::<P, T>(self.input, origin, self.next),
                Becomes::Single(c) => break c,
                Becomes::Text(text) => self.rest = text,
            }
        };
        self.current = Some(Piece::new::<P>(c, origin));
    }
}

/// The lower case of the capital sigma from `start` to `end`.
#[inline(always)]
pub fn small_sigma<P: Compiled, T: Text + ?Sized>(input: &T, start: usize, end: usize) -> char {
    if const { P::TABLES.casing.is_some() } && ends_word::<P, T>(input, start, end) { 'ς' } else { 'σ' }
}

/// Unicode's Final_Sigma. A sigma ends every look, so no character is looked at more than twice.
#[inline(never)]
fn ends_word<P: Compiled, T: Text + ?Sized>(input: &T, mut start: usize, end: usize) -> bool {
    let Some(trie) = (const { &P::TABLES.casing }) else { return false };
    let mut before = 0;
    while let (0, Some(c)) = (before, input.char_before(start)) {
        (start, before) = (start - T::width(c), trie.get(c.into()) >> casing::BACKWARD_AT);
    }
    let mut after = input
        .part(end..input.len())
        .characters()
        .map(|(_, c)| trie.get(c.into()) % (1 << casing::BACKWARD_AT));
    before == casing::CASED && after.find(|&met| met != 0) != Some(casing::CASED)
}

/// Takes a character of the output and its offset there. Returns whether it wants to go on.
pub type Sink<'a> = dyn FnMut(Piece, usize) -> bool + 'a;

/// The order in which a sink can take a long run of marks.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Order {
    /// That of the output. The run is read again for each combining class in it.
    Output,
    /// Any, as each comes with its place.
    Any,
}

/// A sink, and how far it has come.
pub struct Outlet<'a, 'b> {
    pub sink: &'a mut Sink<'b>,
    /// The length of the output so far.
    pub place: usize,
    pub wants_more: bool,
}

impl Outlet<'_, '_> {
    #[inline(always)]
    pub fn send<T: Text + ?Sized>(&mut self, piece: Piece) {
        self.wants_more &= (self.sink)(piece, self.place);
        self.place += T::width(piece.c);
    }
}
