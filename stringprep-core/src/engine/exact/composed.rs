//! Composed text, a character at a time and from any point again. This is what `respell` and `keep` see.
//!
//! `normalize` sends its output on and cannot go back. Here the output is normalized a second time, which reads a run
//! of marks more than once. So all the state is in one value that can be copied.

use super::pieces::{Cursor, Pieces};
use crate::engine::compiled::{self, Compiled, Piece};
use crate::generated::layout::kind::MOST_MARKS;
use crate::generated::layout::value::{HEAD, HEAD_COMPOSES, TAIL_MARK};
use crate::plumbing::text::Text;

/// A character of the composed text.
#[derive(Clone, Copy)]
pub struct Letter {
    pub c: char,
    pub origin: usize,
    /// Whether the input can be cut at its origin, and be composed in two parts.
    pub leads: bool,
}

/// A position among the marks that a starter held, and then those that follow it.
#[derive(Clone, Copy)]
struct Typed {
    held: [Option<char>; MOST_MARKS],
    pieces: Pieces,
}

/// A position in the composed text. It is always in a run of marks, which may be empty.
#[derive(Clone, Copy)]
pub struct Composed {
    /// The start of the run, and how far this reading of it has come. Each reading takes the marks of one class.
    start: Typed,
    at: Typed,
    class: u8,
    /// The lowest class above that, among the marks that this reading has passed. It is zero if there is none.
    next_class: u8,
    /// Whether a mark of this class has not composed, and so blocks the rest (Corrigendum 5).
    is_blocked: bool,
    /// The starter, with the marks so far that compose with it, and its origin.
    base: Option<char>,
    origin: usize,
}

impl Composed {
    /// The position before the input character at `start`.
    #[inline]
    pub fn before(start: usize) -> Self {
        Self::at_run(Typed { held: [None; MOST_MARKS], pieces: Pieces::before(start) }, None, start)
    }

    #[inline]
    fn at_run(start: Typed, base: Option<char>, origin: usize) -> Self {
        // No mark has class zero, so the first reading only finds the lowest.
        Self { start, at: start, class: 0, next_class: 0, is_blocked: false, base, origin }
    }

    /// The offset at which the input has ended, once [`next`](Self::next) has said so.
    #[inline]
    pub fn end(&self) -> usize {
        self.at.pieces.next
    }

    #[inline(never)]
    pub fn next<P: Compiled, T: Text + ?Sized>(&mut self, input: &T) -> Option<Letter> {
        if let Some(mark) = self.next_mark::<P, T>(input) {
            return Some(mark);
        }
        let mut pieces = self.at.pieces;
        if pieces.current.is_none() {
            pieces.advance::<P, T>(input);
            self.at.pieces = pieces;
        }
        let first = pieces.current?;
        let (origin, leads) = (first.origin, pieces.leads && !first.value.has(HEAD));
        let mut base = (!first.value.has(TAIL_MARK)).then_some(first.c);
        if base.is_some() {
            pieces.advance::<P, T>(input);
        }
        loop {
            let composite =
                |next: Piece| compiled::compose::<P>(base?, next.c).filter(|_| next.value.has(HEAD_COMPOSES));
            if pieces.current.is_some_and(|next| next.value.has(TAIL_MARK)) {
                *self = Self::with_bare_starter::<P>(base, origin, pieces);
                // The starter comes out first but is known last, so a copy reads the run to its end.
                let (mut ahead, mut any_remain) = (*self, false);
                while ahead.next_mark::<P, T>(input).is_some() {
                    any_remain = true;
                }
                if any_remain {
                    return ahead
                        .base
                        .map(|c| Letter { c, origin, leads })
                        .or_else(|| self.next_mark::<P, T>(input));
                }
                base = ahead.base;
                pieces = ahead.at.pieces;
            } else if let Some(composite) = pieces.current.and_then(composite) {
                base = Some(composite);
                pieces.advance::<P, T>(input);
            } else {
                *self = Self::at_run(Typed { held: [None; MOST_MARKS], pieces }, None, origin);
                return base.map(|c| Letter { c, origin, leads });
            }
        }
    }

    /// The start of the run at `pieces`, to which the marks in `base` belong too.
    #[inline]
    fn with_bare_starter<P: Compiled>(mut base: Option<char>, origin: usize, pieces: Pieces) -> Self {
        let mut held = [None; MOST_MARKS];
        for slot in held.iter_mut().rev() {
            let Some((rest, mark)) = base.and_then(|base| compiled::peel::<P>(base, 0)) else { break };
            base = Some(rest);
            *slot = Some(mark);
        }
        Self::at_run(Typed { held, pieces }, base, origin)
    }

    /// The next mark of the run that does not compose, in canonical order.
    #[inline(never)]
    fn next_mark<P: Compiled, T: Text + ?Sized>(&mut self, input: &T) -> Option<Letter> {
        loop {
            let (c, origin) = match (self.at.held.iter_mut().find_map(Option::take), self.at.pieces.current) {
                (Some(c), _) => (c, self.origin),
                (None, Some(mark)) if mark.value.has(TAIL_MARK) => {
                    self.at.pieces.advance::<P, T>(input);
                    (mark.c, mark.origin)
                }
                _ if self.next_class == 0 => return None,
                _ => {
                    *self = Self {
                        at: self.start,
                        class: self.next_class,
                        next_class: 0,
                        is_blocked: false,
                        ..*self
                    };
                    continue;
                }
            };
            let class = compiled::class::<P>(c) as u8;
            if class > self.class && (self.next_class == 0 || class < self.next_class) {
                self.next_class = class;
            } else if class == self.class {
                let composite =
                    self.base.filter(|_| !self.is_blocked).and_then(|base| compiled::compose::<P>(base, c));
                self.base = composite.or(self.base);
                self.is_blocked = composite.is_none();
                if self.is_blocked {
                    return Some(Letter { c, origin, leads: false });
                }
            }
        }
    }
}
