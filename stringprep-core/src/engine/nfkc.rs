//! NFKC of one segment, in constant memory. All profiles share this code.
//!
//! A run of combining marks can be of any length, so it is never buffered. It is read again from
//! the input, once for each combining class that it holds. Unicode 3.2 has 53, which keeps the time
//! linear. A run that is already in order is not read per class.

use super::segment::Mapped;
use super::{Unit, unicode};
use crate::pipeline::Sink;

/// Maps a character, and says whether it is a boundary.
type Map = fn(char) -> (Mapped, bool);

/// Maps and normalizes the segment at `start`, and returns where it ends.
#[inline(never)]
pub fn normalize<U: Unit>(input: &[U], start: usize, map: Map, emit: &mut Sink<'_>) -> usize {
    let source = Source { input, start, map };
    let mut cursor = Cursor { piece: None, class: 0, origin: start, next: start, mapped: "", decomposed: "" };
    source.advance(&mut cursor);
    // The last starter and its origin, while something may still compose with it.
    let mut starter: Option<(char, usize)> = None;
    while let Some(piece) = cursor.piece {
        if cursor.class != 0 {
            starter = source.take_marks(&mut cursor, starter, emit);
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
#[inline]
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
    start: usize,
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
    /// The offset after that character.
    next: usize,
    /// What is left of that character's mapping, and of the current decomposition within it.
    mapped: &'static str,
    decomposed: &'static str,
}

/// A run of marks, in input order.
struct Run {
    first: Cursor,
    lowest_class: u8,
    in_order: bool,
}

impl<U: Unit> Source<'_, U> {
    #[inline(never)]
    fn advance(&self, cursor: &mut Cursor) {
        loop {
            let c = match pop(&mut cursor.decomposed).or_else(|| pop(&mut cursor.mapped)) {
                Some(c) => c,
                None => {
                    let read = U::char_at(self.input, cursor.next).map(|c| (c, (self.map)(c)));
                    let Some((c, (mapped, _))) =
                        read.filter(|&(_, (_, boundary))| !boundary || cursor.next == self.start)
                    else {
                        (cursor.piece, cursor.class) = (None, 0);
                        return;
                    };
                    (cursor.origin, cursor.next) = (cursor.next, cursor.next + U::width(c.into()));
                    match mapped {
                        Mapped::One(c) => c,
                        Mapped::Text(text) => {
                            cursor.mapped = text;
                            continue;
                        }
                    }
                }
            };
            // Decompositions are full, so their own pieces come back from this unchanged.
            match unicode::decompose(c) {
                unicode::Decomposed::One(piece, class) => {
                    (cursor.piece, cursor.class) = (Some(piece), class);
                    return;
                }
                unicode::Decomposed::Text(text) => cursor.decomposed = text,
            }
        }
    }

    /// Moves `cursor` past a run of marks. If they all compose with `starter`, returns what that
    /// has become. Otherwise emits it and the marks that remain.
    #[inline(always)]
    fn take_marks(
        &self,
        cursor: &mut Cursor,
        starter: Option<(char, usize)>,
        emit: &mut Sink<'_>,
    ) -> Option<(char, usize)> {
        let mut run = Run { first: *cursor, lowest_class: cursor.class, in_order: true };
        let mut last_class = 0;
        while cursor.class != 0 {
            run.in_order &= last_class <= cursor.class;
            run.lowest_class = run.lowest_class.min(cursor.class);
            last_class = cursor.class;
            self.advance(cursor);
        }

        // The starter comes out first but is known last, so one pass finds it and another emits.
        let mut all_composed = true;
        let composed = self.compose(&run, starter, &mut |_, _| all_composed = false);
        if all_composed {
            return composed;
        }
        if let Some((c, origin)) = composed {
            emit(c, origin);
        }
        self.compose(&run, starter, emit);
        None
    }

    /// Offers the marks to `starter` in canonical order, and returns what it becomes.
    /// Those that do not compose go to `remain`.
    #[inline(never)]
    fn compose(
        &self,
        run: &Run,
        mut starter: Option<(char, usize)>,
        remain: &mut Sink<'_>,
    ) -> Option<(char, usize)> {
        // A mark that remains blocks the later ones of its class (Corrigendum 5).
        let mut blocked_class = 0;
        let mut next_class = Some(run.lowest_class);
        while let Some(class) = next_class.take() {
            let mut cursor = run.first;
            while let (Some(mark), 1..) = (cursor.piece, cursor.class) {
                if run.in_order || cursor.class == class {
                    if cursor.class == blocked_class || !absorb(&mut starter, mark) {
                        blocked_class = cursor.class;
                        remain(mark, cursor.origin);
                    }
                } else if cursor.class > class && next_class.is_none_or(|next| cursor.class < next) {
                    next_class = Some(cursor.class);
                }
                self.advance(&mut cursor);
            }
        }
        starter
    }
}

#[inline(always)]
fn pop(text: &mut &'static str) -> Option<char> {
    let mut chars = text.chars();
    let first = chars.next()?;
    *text = chars.as_str();
    Some(first)
}
