//! Orders a run of combining marks of any length and composes it with its starter, in constant space.

use super::lookups::Lookups;
use super::pieces::Cursor;
use super::sink::Outlet;
use crate::engine::compiled::Piece;
use crate::generated::layout::kind::MOST_MARKS;
use crate::generated::layout::value::{HEAD_COMPOSES, TAIL_COMPOSES, TAIL_MARK};
use crate::plumbing::text::Text;

/// More than Unicode has combining classes.
const CLASSES: usize = 64;

/// Moves the pieces past the run that they are at. Unless all of that composes with the starter,
/// takes the starter and sends it, then the marks that remain.
pub type Sort<L, T> = fn(L, &T, &mut Option<Piece>, &mut <L as Lookups<T>>::Cursor, &mut Outlet<'_, '_>);

/// A run that can be read many times: the marks that the starter held, and then those in the input.
struct Run<'a, L: Lookups<T>, T: ?Sized> {
    lookups: L,
    input: &'a T,
    held: [Option<char>; MOST_MARKS],
    held_origin: usize,
    start: L::Cursor,
}

impl<'a, L: Lookups<T>, T: Text + ?Sized> Run<'a, L, T> {
    /// Leaves `starter` bare. Its value is then out of date.
    #[inline(always)]
    fn new(lookups: L, input: &'a T, starter: &mut Option<Piece>, pieces: &L::Cursor) -> Self {
        let mut run = Self { lookups, input, held: [None; MOST_MARKS], held_origin: 0, start: *pieces };
        if let Some(starter) = starter.as_mut().filter(|starter| starter.value.has(TAIL_COMPOSES)) {
            run.held_origin = starter.origin;
            for held in run.held.iter_mut().rev() {
                let Some((rest, mark)) = lookups.peel(starter.c) else { break };
                starter.c = rest;
                *held = Some(mark);
            }
        }
        run
    }

    /// Gives `take` each mark and its class, and leaves `pieces` after the run.
    #[inline(always)]
    fn read(&self, pieces: &mut L::Cursor, mut take: impl FnMut(Piece, usize)) {
        let mut held = self.held.iter().flatten();
        *pieces = self.start;
        loop {
            let mark = match (held.next(), pieces.position().current) {
                (Some(&c), _) => self.lookups.piece(c, self.held_origin),
                (None, Some(mark)) if mark.value.has(TAIL_MARK) => {
                    self.lookups.advance(self.input, pieces);
                    mark
                }
                _ => return,
            };
            take(mark, self.lookups.class(mark.c));
        }
    }
}

/// A [`Sort`] that reads the run twice for each combining class in it. Unicode has under 64, which keeps the time linear.
#[inline(always)]
pub fn send_by_class<L: Lookups<T>, T: Text + ?Sized>(
    lookups: L,
    input: &T,
    starter: &mut Option<Piece>,
    pieces: &mut L::Cursor,
    outlet: &mut Outlet<'_, '_>,
) {
    let run = Run::new(lookups, input, starter, pieces);
    // The starter comes out first but is known last, so one round finds it and a second sends the marks.
    let bare = starter.map(|starter| starter.c);
    let mut base = bare;
    let mut is_sending = false;
    let mut any_remain = false;
    // The class that a reading takes. No mark has class zero, so the first reading only finds the lowest.
    let mut wanted = 0;
    loop {
        let mut next_class = 0;
        let mut is_blocked = false;
        run.read(pieces, |mark, class| {
            // Asking twice spares a microcontroller the stack to keep the answer in.
            let may_compose = || mark.value.has(HEAD_COMPOSES);
            if !is_sending && !may_compose() && class != wanted {
                // A class in which nothing composes needs no reading in the first round.
                any_remain = true;
            } else if class > wanted && (next_class == 0 || class < next_class) {
                next_class = class;
            } else if class == wanted {
                // A mark that remains blocks the later ones of its class (Corrigendum 5).
                let free_base = base.filter(|_| may_compose() && !is_blocked);
                let composite = free_base.and_then(|base| lookups.compose(base, mark.c));
                base = composite.or(base);
                is_blocked = composite.is_none();
                if is_blocked && is_sending {
                    outlet.send::<T>(mark);
                }
            }
        });
        any_remain |= is_blocked;
        wanted = next_class;
        if wanted == 0 {
            close::<L, T>(lookups, starter, base, any_remain, outlet);
            if is_sending || !any_remain {
                return;
            }
            base = bare;
            is_sending = true;
        }
    }
}

/// A [`Sort`] by counting. One reading measures each class, and a second sends each mark straight to its place.
pub fn count_and_send<L: Lookups<T>, T: Text + ?Sized>(
    lookups: L,
    input: &T,
    starter: &mut Option<Piece>,
    pieces: &mut L::Cursor,
    outlet: &mut Outlet<'_, '_>,
) {
    let run = Run::new(lookups, input, starter, pieces);
    // For each class: the length of its marks, and the first few, as only those can compose.
    let mut lengths = [0; CLASSES];
    let mut firsts = [['\0'; MOST_MARKS]; CLASSES];
    let mut present = 0u64;
    run.read(pieces, |mark, class| {
        lengths[class] += T::width(mark.c);
        present |= 1 << class;
        if let Some(free) = firsts[class].iter_mut().find(|c| **c == '\0') {
            *free = mark.c;
        }
    });

    let mut base = starter.map(|starter| starter.c);
    let mut composed = [0u8; CLASSES];
    for class in members(present) {
        for &mark in firsts[class].iter().take_while(|&&c| c != '\0') {
            let Some(composite) = base.and_then(|base| lookups.compose(base, mark)) else { break };
            base = Some(composite);
            composed[class] += 1;
            lengths[class] -= T::width(mark);
        }
    }
    let any_remain = members(present).any(|class| lengths[class] > 0);
    close::<L, T>(lookups, starter, base, any_remain, outlet);

    // Each class starts where the one before it ends.
    let mut places = lengths;
    for class in members(present) {
        let length = places[class];
        places[class] = outlet.place;
        outlet.place += length;
    }
    run.read(pieces, |mark, class| {
        if composed[class] > 0 {
            composed[class] -= 1;
        } else {
            outlet.wants_more &= (outlet.sink)(mark, places[class]);
            places[class] += T::width(mark.c);
        }
    });
}

/// The classes that have a bit in `set`, from the lowest up.
#[inline(always)]
fn members(mut set: u64) -> impl Iterator<Item = usize> {
    core::iter::from_fn(move || {
        let lowest = set.trailing_zeros() as usize;
        set &= set.wrapping_sub(1);
        (lowest < CLASSES).then_some(lowest)
    })
}

/// Makes `starter` what it has composed to, and sends it if marks are to follow.
#[inline(always)]
fn close<L: Lookups<T>, T: Text + ?Sized>(
    lookups: L,
    starter: &mut Option<Piece>,
    composed: Option<char>,
    marks_follow: bool,
    outlet: &mut Outlet<'_, '_>,
) {
    *starter = starter.zip(composed).map(|(starter, c)| lookups.piece(c, starter.origin));
    if let Some(starter) = starter.take_if(|_| marks_follow) {
        outlet.send::<T>(starter);
    }
}
