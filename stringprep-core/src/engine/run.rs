//! What `reorder` does for a run of combining marks, but with no output to work in. The run is read
//! from the input more than once instead, in linear time and constant memory.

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
    // The counting sort takes half a KiB of stack, which a microcontroller cannot spare.
    if const { !cfg!(target_os = "none") } && order == Order::Any { scatter } else { send_by_class }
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
                let Some((rest, mark)) = marks::peel::<P>(starter.c, 0) else { break };
                (starter.c, *held) = (rest, Some(mark.c()));
            }
        }
        run
    }

    /// The next of the held marks after `index`, which starts at zero. Once that is past them all,
    /// the mark that `pieces` is at.
    #[inline(always)]
    fn current(&self, pieces: &Pieces<'a, P, T>, index: &mut usize) -> Option<Piece> {
        while *index <= MOST_MARKS {
            *index += 1;
            if let Some(&Some(c)) = self.held.get(*index - 1) {
                return Some(Piece::new::<P>(c, self.held_origin));
            }
        }
        pieces.current.filter(|piece| piece.value.has(TAIL_MARK))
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
        let (mut rest, mut index) = (run.start.clone(), 0);
        while let Some(piece) = run.current(&rest, &mut index) {
            if index > MOST_MARKS {
                rest.advance_inline();
            }
            let mark = Mark::new::<P>(piece.c, piece.value);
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
                *count -= 1;
                continue;
            } else {
                outlet.wants_more &= (outlet.sink)(piece, place);
            }
            classes.places[mark.class()] = place + T::width(piece.c);
        }
        if core::mem::replace(&mut is_sending, true) {
            return *pieces = rest;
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
#[inline(always)]
pub fn send_by_class<P: Compiled, T: Text + ?Sized>(
    starter: &mut Option<Piece>,
    pieces: &mut Pieces<'_, P, T>,
    outlet: &mut Outlet<'_, '_>,
) {
    let run = Run::new(starter, pieces);
    // The starter comes out first but is known last, so one round finds it and a second sends the marks.
    let bare = starter.map(|starter| starter.c);
    let (mut base, mut any_remain, mut is_sending) = (bare, false, false);
    let mut class = 0;
    loop {
        let (mut next, mut is_blocked, mut index) = (0, false, 0);
        *pieces = run.start.clone();
        while let Some(piece) = run.current(pieces, &mut index) {
            let mark = Mark::new::<P>(piece.c, piece.value);
            if mark.class() > class && (next == 0 || mark.class() < next) {
                next = mark.class();
            } else if mark.class() == class {
                let free = base.filter(|_| mark.may_compose() && !is_blocked);
                let composite = free.and_then(|base| marks::compose::<P>(base, piece.c));
                (base, is_blocked) = (composite.or(base), composite.is_none());
                if is_blocked && is_sending {
                    outlet.send::<T>(piece);
                }
            }
            if index > MOST_MARKS {
                pieces.advance();
            }
        }
        (class, any_remain) = (next, any_remain | is_blocked);
        if class == 0 {
            if let (Some(starter), Some(c)) = (&mut *starter, base) {
                starter.c = c;
            }
            close::<P, T>(starter, any_remain, outlet);
            if is_sending || !any_remain {
                return;
            }
            (base, is_sending) = (bare, true);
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
