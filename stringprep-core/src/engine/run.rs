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
    if const { !P::TABLES.compact } && order == Order::Any { scatter } else { send_by_class }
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
    fn read(
        &self,
        pieces: &mut Pieces<'a, P, T>,
        advance: impl Fn(&mut Pieces<'a, P, T>),
        mut each: impl FnMut(Piece, Mark),
    ) {
        let (mut held, mut rest) = (self.held.iter().flatten(), self.start.clone());
        loop {
            let piece = match (held.next(), rest.current) {
                (Some(&c), _) => Piece::new::<P>(c, self.held_origin),
                (_, Some(piece)) if piece.value.has(TAIL_MARK) => {
                    advance(&mut rest);
                    piece
                }
                _ => return *pieces = rest,
            };
            each(piece, Mark::new::<P>(piece.c, piece.value));
        }
    }
}

/// A counting sort. One reading measures each class, and a second sends each mark straight to its place.
#[inline(never)]
fn scatter<P: Compiled, T: Text + ?Sized>(
    starter: &mut Option<Piece>,
    pieces: &mut Pieces<'_, P, T>,
    outlet: &mut Outlet<'_, '_>,
) {
    let run = Run::new(starter, pieces);
    let mut classes = Classes { places: [0; 64], counts: [0; 64], present: 0, candidates: Marks::new() };
    let mut is_sending = false;
    loop {
        run.read(
            pieces,
            Pieces::advance_inline,
            #[inline(always)]
            |piece, mark| {
                let (place, count) = (classes.places[mark.class()], &mut classes.counts[mark.class()]);
                if !is_sending {
                    classes.present |= 1 << mark.class();
                    if usize::from(*count) < MOST_MARKS {
                        *count = if mark.may_compose() && classes.candidates.append(mark) {
                            *count + 1
                        } else {
                            u8::MAX
                        };
                    }
                } else if *count > 0 {
                    return *count -= 1;
                } else {
                    outlet.wants_more &= (outlet.sink)(piece, place);
                }
                classes.places[mark.class()] = place + T::width(piece.c);
            },
        );
        if core::mem::replace(&mut is_sending, true) {
            return;
        }
        classes.lay_out::<P, T>(starter, outlet);
    }
}

/// What the counting sort knows of each class.
struct Classes {
    /// The length of its marks, and later the place of the next one.
    places: [usize; 64],
    /// How many of its marks are candidates, and later how many have composed and are yet to be skipped.
    counts: [u8; 64],
    present: u64,
    /// The marks that may compose: the first few of a class, but none after one that never does.
    candidates: Marks,
}

impl Classes {
    #[inline(always)]
    fn lay_out<P: Compiled, T: Text + ?Sized>(
        &mut self,
        starter: &mut Option<Piece>,
        outlet: &mut Outlet<'_, '_>,
    ) {
        if let Some(starter) = starter {
            starter.c = self.candidates.compose::<P>(starter.c);
        }
        self.counts.fill(0);
        for mark in self.candidates.as_slice().iter().filter(|mark| mark.has_composed()) {
            self.places[mark.class()] -= T::width(mark.c());
            self.counts[mark.class()] += 1;
            self.present &= !(u64::from(self.places[mark.class()] == 0) << mark.class());
        }
        close::<P, T>(starter, self.present != 0, outlet);
        while self.present != 0 {
            outlet.place += core::mem::replace(
                &mut self.places[self.present.trailing_zeros() as usize % 64],
                outlet.place,
            );
            self.present &= self.present - 1;
        }
    }
}

/// Reads the run twice for each combining class in it. Unicode has under 64, which keeps the time linear.
#[inline(never)]
fn send_by_class<P: Compiled, T: Text + ?Sized>(
    starter: &mut Option<Piece>,
    pieces: &mut Pieces<'_, P, T>,
    outlet: &mut Outlet<'_, '_>,
) {
    let run = Run::new(starter, pieces);
    // The starter comes out first but is known last, so one round finds it and a second sends the marks.
    let (bare, mut is_sending) = (starter.map(|starter| starter.c), false);
    loop {
        let (mut base, mut any_remain, mut next) = (bare, false, 0);
        while next < usize::MAX {
            let (class, mut is_blocked) = (core::mem::replace(&mut next, usize::MAX), false);
            run.read(pieces, Pieces::advance, |piece, mark| {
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
        if !any_remain || core::mem::replace(&mut is_sending, true) {
            return;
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
