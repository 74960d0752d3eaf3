//! Orders a run of combining marks of any length and composes it with its starter, in constant space.

use super::pieces::Pieces;
use super::sink::Outlet;
use crate::engine::tables::{self, Compiled, Piece};
use crate::generated::layout::kind::MOST_MARKS;
use crate::generated::layout::value::{HEAD_COMPOSES, TAIL_COMPOSES, TAIL_MARK};
use crate::text::Text;

/// Moves the pieces past the run that they are at. Unless all of that composes with the starter,
/// takes the starter and sends it, then the marks that remain.
pub type Sort<P, T> = fn(&mut Option<Piece>, &mut Pieces<'_, P, T>, &mut Outlet<'_, '_>);

/// A run that can be read many times: the marks that the starter held, and then those in the input.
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
                let Some((rest, mark)) = tables::peel::<P>(starter.c, 0) else { break };
                (starter.c, *held) = (rest, Some(mark));
            }
        }
        run
    }

    /// Gives `take` each mark and its class, and leaves `pieces` after the run.
    #[inline(always)]
    fn read(&self, pieces: &mut Pieces<'a, P, T>, mut take: impl FnMut(Piece, usize)) {
        let mut held = self.held.iter().flatten();
        *pieces = self.start.clone();
        loop {
            let mark = match (held.next(), pieces.current) {
                (Some(&c), _) => Piece::new::<P>(c, self.held_origin),
                (None, Some(mark)) if mark.value.has(TAIL_MARK) => {
                    pieces.advance();
                    mark
                }
                _ => return,
            };
            take(mark, tables::class::<P>(mark.c));
        }
    }
}

/// A [`Sort`] that reads the run twice for each combining class in it. Unicode has under 64, which keeps the time linear.
#[inline(always)]
pub fn send_by_class<P: Compiled, T: Text + ?Sized>(
    starter: &mut Option<Piece>,
    pieces: &mut Pieces<'_, P, T>,
    outlet: &mut Outlet<'_, '_>,
) {
    let run = Run::new(starter, pieces);
    // The starter comes out first but is known last, so one round finds it and a second sends the marks.
    let bare = starter.map(|starter| starter.c);
    let (mut base, mut any_remain, mut is_sending, mut wanted) = (bare, false, false, 0);
    loop {
        let (mut next, mut is_blocked) = (0, false);
        run.read(pieces, |mark, class| {
            if !is_sending && !mark.value.has(HEAD_COMPOSES) && class != wanted {
                // A class in which nothing composes needs no reading in the first round.
                any_remain = true;
            } else if class > wanted && (next == 0 || class < next) {
                next = class;
            } else if class == wanted {
                // A mark that remains blocks the later ones of its class (Corrigendum 5).
                let free = base.filter(|_| mark.value.has(HEAD_COMPOSES) && !is_blocked);
                let composite = free.and_then(|base| tables::compose::<P>(base, mark.c));
                (base, is_blocked) = (composite.or(base), composite.is_none());
                if is_blocked && is_sending {
                    outlet.send::<T>(mark);
                }
            }
        });
        (wanted, any_remain) = (next, any_remain | is_blocked);
        if wanted == 0 {
            close::<P, T>(starter, base, any_remain, outlet);
            if is_sending || !any_remain {
                return;
            }
            (base, is_sending) = (bare, true);
        }
    }
}

/// A [`Sort`] by counting. One reading measures each class, and a second sends each mark straight to its place.
pub fn count_and_send<P: Compiled, T: Text + ?Sized>(
    starter: &mut Option<Piece>,
    pieces: &mut Pieces<'_, P, T>,
    outlet: &mut Outlet<'_, '_>,
) {
    let run = Run::new(starter, pieces);
    // For each class: the length of its marks, and the first few, as only those can compose.
    let (mut lengths, mut firsts, mut present) = ([0; 64], [['\0'; MOST_MARKS]; 64], 0u64);
    run.read(pieces, |mark, class| {
        (lengths[class], present) = (lengths[class] + T::width(mark.c), present | 1 << class);
        if let Some(free) = firsts[class].iter_mut().find(|c| **c == '\0') {
            *free = mark.c;
        }
    });
    let classes = || {
        let sets = core::iter::successors(Some(present), |set| Some(set & set.wrapping_sub(1)));
        sets.map(|set| set.trailing_zeros() as usize).take_while(|&class| class < 64)
    };

    let (mut base, mut composed) = (starter.map(|starter| starter.c), [0u8; 64]);
    for class in classes() {
        for &mark in firsts[class].iter().take_while(|&&c| c != '\0') {
            let Some(composite) = base.and_then(|base| tables::compose::<P>(base, mark)) else { break };
            (base, composed[class]) = (Some(composite), composed[class] + 1);
            lengths[class] -= T::width(mark);
        }
    }
    close::<P, T>(starter, base, classes().any(|class| lengths[class] > 0), outlet);

    let mut places = lengths;
    classes().for_each(|class| outlet.place += core::mem::replace(&mut places[class], outlet.place));
    run.read(pieces, |mark, class| {
        if composed[class] > 0 {
            composed[class] -= 1;
        } else {
            outlet.wants_more &= (outlet.sink)(mark, places[class]);
            places[class] += T::width(mark.c);
        }
    });
}

/// Makes `starter` what it has composed to, and sends it if marks are to follow.
#[inline(always)]
fn close<P: Compiled, T: Text + ?Sized>(
    starter: &mut Option<Piece>,
    composed: Option<char>,
    marks_follow: bool,
    outlet: &mut Outlet<'_, '_>,
) {
    *starter = starter.zip(composed).map(|(starter, c)| Piece::new::<P>(c, starter.origin));
    if let Some(starter) = starter.take_if(|_| marks_follow) {
        outlet.send::<T>(starter);
    }
}
