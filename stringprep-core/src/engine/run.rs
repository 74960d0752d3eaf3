//! Orders a run of combining marks of any length and composes it with its starter, in linear time
//! and constant memory. It is read from the input more than once instead.

use super::marks::{self, Mark, Marks};
use super::pieces::{Order, Outlet, Piece, Pieces};
use super::tables::Compiled;
use crate::generated::layout::kind::MOST_MARKS;
use crate::generated::layout::value::{TAIL_COMPOSES, TAIL_MARK};
use crate::text::Text;

/// Moves the pieces past the run that they are at. Unless all of that composes with the starter,
/// takes the starter and sends it, then the marks that remain.
pub type Take<P, T> = fn(&mut Option<Piece>, &mut Pieces<'_, P, T>, &mut Outlet<'_, '_>);

/// A pointer, so that a program links only the way that it uses.
#[inline(always)]
pub fn taker<P: Compiled, T: Text + ?Sized>(order: Order) -> Take<P, T> {
    if const { P::TABLES.nfc.is_none() } {
        |_, pieces, _| pieces.advance()
    } else if const { !P::TABLES.compact } && order == Order::Any {
        |starter, pieces, outlet| Run::new(starter, pieces).scatter(starter, pieces, outlet)
    } else {
        |starter, pieces, outlet| Run::new(starter, pieces).send_by_class(starter, pieces, outlet)
    }
}

/// The marks that the starter held, and then those in the input.
struct Run<'a, P, T: ?Sized> {
    held: [Option<char>; MOST_MARKS],
    held_origin: usize,
    start: Pieces<'a, P, T>,
}

impl<'a, P: Compiled, T: Text + ?Sized> Run<'a, P, T> {
    /// Leaves `starter` bare. Its value is then out of date.
    #[inline(always)]
    fn new(starter: &mut Option<Piece>, pieces: &Pieces<'a, P, T>) -> Self {
        let mut run = Self { held: [None; MOST_MARKS], held_origin: 0, start: pieces.clone() };
        if let Some(starter) = starter.as_mut().filter(|starter| starter.value.has(TAIL_COMPOSES)) {
            run.held_origin = starter.origin;
            for held in run.held.iter_mut().rev() {
                let Some((rest, mark)) = marks::peel::<P>(starter.c) else { break };
                (starter.c, *held) = (rest, Some(mark.c()));
            }
        }
        run
    }

    /// Gives `each` the marks, and leaves `pieces` after them.
    #[inline(always)]
    fn read(&self, pieces: &mut Pieces<'a, P, T>, mut each: impl FnMut(Piece, Mark)) {
        let (mut held, mut rest) = (self.held.iter().flatten(), self.start.clone());
        loop {
            let piece = match (held.next(), rest.current) {
                (Some(&c), _) => Piece::new::<P>(c, self.held_origin),
                (_, Some(piece)) if piece.value.has(TAIL_MARK) => {
                    if const { P::TABLES.compact } {
                        rest.advance()
                    } else {
                        rest.advance_inline()
                    }
                    piece
                }
                _ => return *pieces = rest,
            };
            each(piece, Mark::new::<P>(piece.c, piece.value));
        }
    }

    /// A counting sort. One reading measures each class, and a second sends each mark straight to its place.
    #[inline(always)]
    fn scatter(
        &self,
        starter: &mut Option<Piece>,
        pieces: &mut Pieces<'a, P, T>,
        outlet: &mut Outlet<'_, '_>,
    ) {
        // Only the first few marks of a class can compose, and none after one that never does.
        let (mut places, mut counts, mut candidates) = ([0; 64], [0u8; 64], Marks::new());
        let (mut classes, mut total) = (0u64, 0usize);
        self.read(pieces, |piece, mark| {
            places[mark.class()] += T::width(piece.c);
            (classes, total) = (classes | 1 << mark.class(), total + 1);
            let count = &mut counts[mark.class()];
            if usize::from(*count) < MOST_MARKS {
                *count = if mark.may_compose() && candidates.append(mark) { *count + 1 } else { u8::MAX };
            }
        });
        if let Some(starter) = starter {
            starter.c = candidates.compose::<P>(starter.c);
        }

        // From here on, `counts` is how many of each class have composed.
        counts.fill(0);
        for mark in candidates.as_slice().iter().filter(|mark| mark.has_composed()) {
            places[mark.class()] -= T::width(mark.c());
            counts[mark.class()] += 1;
            total -= 1;
        }
        close::<P, T>(starter, total > 0, outlet);
        while classes != 0 {
            outlet.place +=
                core::mem::replace(&mut places[classes.trailing_zeros() as usize % 64], outlet.place);
            classes &= classes - 1;
        }
        self.read(pieces, |piece, mark| match &mut counts[mark.class()] {
            0 => {
                outlet.wants_more &= (outlet.sink)(piece, places[mark.class()]);
                places[mark.class()] += T::width(piece.c);
            }
            composed => *composed -= 1,
        });
    }

    /// Reads the run twice for each combining class in it. Unicode has under 64, which keeps the time linear.
    #[inline(always)]
    fn send_by_class(
        &self,
        starter: &mut Option<Piece>,
        pieces: &mut Pieces<'a, P, T>,
        outlet: &mut Outlet<'_, '_>,
    ) {
        // The starter comes out first but is known last, so one round finds it and a second sends the marks.
        let bare = starter.map(|starter| starter.c);
        for is_sending in [false, true] {
            let (mut base, mut any_remain, mut next) = (bare, false, 0);
            while next < usize::MAX {
                let (class, mut is_blocked) = (core::mem::replace(&mut next, usize::MAX), false);
                self.read(pieces, |piece, mark| {
                    if mark.class() > class {
                        next = next.min(mark.class());
                    } else if mark.class() == class {
                        let free = base.filter(|_| mark.may_compose() && !is_blocked);
                        let composite = free.and_then(|base| marks::compose::<P>(base, piece.c));
                        (base, is_blocked) = (composite.or(base), composite.is_none());
                        if is_blocked && is_sending {
                            outlet.send::<T>(piece);
                        }
                    }
                });
                any_remain |= is_blocked;
            }
            *starter = starter.zip(base).map(|(starter, c)| Piece { c, ..starter });
            close::<P, T>(starter, any_remain, outlet);
            if !any_remain {
                return;
            }
        }
    }
}

/// Brings the value of `starter` up to date, and sends it if marks are to follow.
#[inline(always)]
fn close<P: Compiled, T: Text + ?Sized>(
    starter: &mut Option<Piece>,
    marks_follow: bool,
    outlet: &mut Outlet<'_, '_>,
) {
    *starter = starter.map(|starter| Piece::new::<P>(starter.c, starter.origin));
    if let Some(starter) = starter.take_if(|_| marks_follow) {
        outlet.send::<T>(starter);
    }
}
