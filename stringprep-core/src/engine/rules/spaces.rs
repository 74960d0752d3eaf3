//! The clauses `spaces = collapse` and `collapse`. Unlike the other rules they change the text, so they come before those.
//!
//! Here a *space* is whichever character the profile collapses.

use crate::engine::compiled::{Compiled, Piece, Tables, Value};
use crate::generated::layout::value::SPACE;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// The space of a profile that has either clause.
pub const fn separator(tables: &Tables) -> u8 {
    match tables.collapse {
        Some(separator) => separator,
        None => b' ',
    }
}

/// Whether the profile has the clause, and it would change `text`.
#[inline]
pub fn has_loose_spaces<P: Compiled, T: Text + ?Sized>(text: &T, summary: u32) -> bool {
    (const { P::TABLES.collapse.is_some() }) && summary & SPACE != 0 && {
        let (units, space) = (text.units(), const { separator(P::TABLES) }.into());
        let pairs = units.iter().zip(units.iter().skip(1));
        let doubled = pairs.fold(false, |any, (&a, &b)| any | (a == space) & (b == space));
        doubled || units.first() == Some(&space) || units.last() == Some(&space)
    }
}

/// Applies the clause to a finished output, and returns whether there was room to.
#[inline(never)]
pub fn collapse_spaces<T: Text + ?Sized>(space: u8, output: &mut Writer<'_, T>) -> bool {
    output.rework(0, |text, output| {
        let mut spaces = Spaces::default();
        text.characters().all(|(at, c)| {
            spaces
                .add(space, Piece { c, value: Value::INERT, origin: at }, at, |piece, _| output.push(piece.c))
        })
    })
}

/// Trims spaces, and leaves the first of each inner run. The marks between two spaces may come in any order.
#[derive(Default)]
pub struct Spaces {
    /// A space that stays if anything follows it, and its new place.
    held: Option<(Piece, usize)>,
    removed: usize,
}

impl Spaces {
    /// Passes what stays on to `sink`, with its new place. Returns whether that wants more.
    #[inline]
    pub fn add(
        &mut self,
        space: u8,
        piece: Piece,
        place: usize,
        mut sink: impl FnMut(Piece, usize) -> bool,
    ) -> bool {
        let place = place - self.removed;
        if piece.c != space.into() {
            let pieces = self.held.take().into_iter().chain([(piece, place)]);
            return pieces.fold(true, |wants_more, (piece, place)| wants_more & sink(piece, place));
        }
        if place == 0 || self.held.is_some() {
            self.removed += 1;
        } else {
            self.held = Some((piece, place));
        }
        true
    }
}
