//! NFKC of one segment, in constant memory.
//!
//! A run of combining marks can be of any length, so it is never buffered. It is read again from
//! the input, once for each combining class that it holds. Unicode 3.2 has 53, which keeps the time
//! linear. A run that is already in order is not read per class.

use super::Unit;
use super::segment::Mapped;
use super::unicode::{self, Decomposed};
use crate::pipeline::Sink;

/// Maps a character, and says whether it is a boundary.
type Map = fn(char) -> (Mapped, bool);

/// Maps and normalizes the segment at `start`, and returns where it ends.
#[inline(always)]
pub fn normalize<U: Unit>(input: &[U], start: usize, map: Map, emit: &mut Sink<'_>) -> usize {
    let source = Source { input, map };
    let mut cursor = Cursor { piece: None, class: 0, origin: start, next: start, rest: "" };
    source.advance(&mut cursor);
    // The last starter and its origin, while something may still compose with it.
    let mut starter: Option<(char, usize)> = None;
    while let Some(piece) = cursor.piece {
        if cursor.class != 0 {
            source.take_marks(&mut cursor, &mut starter, emit);
            continue;
        }
        if !absorb(&mut starter, piece) {
            if let Some((c, origin)) = starter.replace((piece, cursor.origin)) {
                emit(c, origin);
            }
        }
        source.advance(&mut cursor);
    }
    if let Some((c, origin)) = starter {
        emit(c, origin);
    }
    cursor.next
}

/// Composes `piece` into `starter`, if they compose.
#[inline(never)]
fn absorb(starter: &mut Option<(char, usize)>, piece: char) -> bool {
    let Some((c, _)) = starter else { return false };
    unicode::compose((*c).into(), piece.into())
        .and_then(char::from_u32)
        .map(|composite| *c = composite)
        .is_some()
}

/// A segment, seen as its mapped and decomposed pieces.
struct Source<'a, U> {
    input: &'a [U],
    map: Map,
}

/// A position among the pieces. Copying it is how a run is read again.
#[derive(Clone, Copy)]
struct Cursor {
    /// `None` at the end of the segment.
    piece: Option<char>,
    /// The combining class of `piece`, or 0 at the end.
    class: u8,
    /// The offset of the input character that `piece` comes from.
    origin: usize,
    /// The offset after that character. Before the first is read, this equals `origin`.
    next: usize,
    /// The pieces of that character that are still to come.
    rest: &'static str,
}

impl Cursor {
    /// Moves to the first piece of `rest`, if there is one.
    #[inline(never)]
    fn pop(&mut self) -> bool {
        let mut chars = self.rest.chars();
        let Some(piece) = chars.next() else { return false };
        (self.piece, self.class, self.rest) = (Some(piece), unicode::class(piece.into()), chars.as_str());
        true
    }

    /// Moves to `c`'s decomposition and returns `true` if that is one piece. Otherwise it becomes `rest`.
    #[inline(never)]
    fn decompose(&mut self, c: char) -> bool {
        match unicode::decompose(c) {
            Decomposed::One(piece, class) => (self.piece, self.class) = (Some(piece), class),
            Decomposed::Text(text) => self.rest = text,
        }
        self.rest.is_empty()
    }

    #[inline]
    fn finish(&mut self) {
        (self.piece, self.class) = (None, 0);
    }
}

impl<U: Unit> Source<'_, U> {
    #[inline(never)]
    fn advance(&self, cursor: &mut Cursor) {
        while !cursor.pop() {
            // Only the first character of a segment may be a boundary.
            let is_first = cursor.next == cursor.origin;
            let Some(c) = U::char_at(self.input, cursor.next) else { return cursor.finish() };
            let (mapped, boundary) = (self.map)(c);
            if boundary && !is_first {
                return cursor.finish();
            }
            (cursor.origin, cursor.next) = (cursor.next, cursor.next + U::width(c.into()));
            match mapped {
                Mapped::One(c) if cursor.decompose(c) => return,
                Mapped::One(_) => {}
                Mapped::Text(text) => cursor.rest = text,
            }
        }
    }

    /// Moves `cursor` past a run of marks, offering them to `starter` in canonical order. Unless
    /// they all compose, takes `starter` and emits it, then the marks that remain.
    #[inline(always)]
    fn take_marks(&self, cursor: &mut Cursor, starter: &mut Option<(char, usize)>, emit: &mut Sink<'_>) {
        let first = *cursor;
        let (mut lowest_class, mut last_class, mut in_order) = (cursor.class, 0, true);
        while cursor.class != 0 {
            in_order &= last_class <= cursor.class;
            (lowest_class, last_class) = (lowest_class.min(cursor.class), cursor.class);
            self.advance(cursor);
        }

        // The starter comes out first but is known last, so one round finds it and a second emits.
        let bare = *starter;
        let mut emitting = false;
        loop {
            // A mark that remains blocks the later ones of its class (Corrigendum 5).
            let mut blocked_class = 0;
            let mut next_class = lowest_class;
            while next_class != 0 {
                let class = core::mem::take(&mut next_class);
                *cursor = first;
                while let (Some(mark), 1..) = (cursor.piece, cursor.class) {
                    if !in_order && cursor.class != class {
                        if cursor.class > class && (next_class == 0 || cursor.class < next_class) {
                            next_class = cursor.class;
                        }
                    } else if cursor.class == blocked_class || !absorb(starter, mark) {
                        blocked_class = cursor.class;
                        if emitting {
                            emit(mark, cursor.origin);
                        }
                    }
                    self.advance(cursor);
                }
            }
            if blocked_class == 0 {
                return;
            }
            match starter.take() {
                _ if emitting => return,
                Some((c, origin)) => emit(c, origin),
                None => {}
            }
            (*starter, emitting) = (bare, true);
        }
    }
}
