//! The full algorithm for mapping and normalization, one segment after another.

use super::pieces::{Order, Outlet, Piece, Pieces, Sink};
use super::stop::{Culprit, Progress, Stop, Why};
use super::tables::{Becomes, Compiled, Value};
use super::{marks, run};
use crate::generated::layout::value::{HEAD, HEAD_COMPOSES, RESTLESS, TAIL_MARK};
use crate::mode::Mode;
use crate::text::Text;

/// Maps and normalizes from the boundary `start`, and returns where it stopped: at the end, at an
/// unpaired surrogate, or at the first boundary after `sink` has had enough. Places count from zero.
#[inline(always)]
pub fn normalize<P: Compiled, T: Text + ?Sized>(
    input: &T,
    start: usize,
    order: Order,
    sink: &mut Sink<'_>,
) -> usize {
    normalize_with::<P, T>(
        input,
        start,
        if const { P::TABLES.nfc.is_some() && !P::TABLES.compact } {
            run::taker::<P, T>(order)
        } else {
            |_, _, _| {}
        },
        sink,
    )
}

#[inline(never)]
fn normalize_with<P: Compiled, T: Text + ?Sized>(
    input: &T,
    start: usize,
    take_run: run::Take<P, T>,
    sink: &mut Sink<'_>,
) -> usize {
    let mut outlet = Outlet { sink, place: 0, wants_more: true };
    let mut pieces = Pieces::<P, T>::before(input, start);
    pieces.advance();
    // The last starter, while something may still compose with it.
    let mut starter: Option<Piece> = None;
    while let Some(piece) = pieces.current {
        if const { P::TABLES.nfc.is_some() } {
            if piece.value.has(TAIL_MARK) {
                if const { P::TABLES.compact } {
                    // Inlined, it takes less stack.
                    run::send_by_class(&mut starter, &mut pieces, &mut outlet);
                } else {
                    take_run(&mut starter, &mut pieces, &mut outlet);
                }
                continue;
            }
            let first = starter.filter(|_| piece.value.has(HEAD_COMPOSES));
            if let Some(composite) = first.and_then(|first| marks::compose::<P>(first.c, piece.c)) {
                starter = first.map(|first| Piece::new::<P>(composite, first.origin));
                pieces.advance();
                continue;
            }
        }
        if let Some(finished) = starter.replace(piece) {
            outlet.send::<T>(finished);
        }
        if !outlet.wants_more && pieces.leads && !piece.value.has(HEAD) {
            return piece.origin;
        }
        pieces.advance();
    }
    if let Some(finished) = starter {
        outlet.send::<T>(finished);
    }
    pieces.next
}

/// The last boundary at or before `at`.
#[inline(never)]
pub fn start<P: Compiled, T: Text + ?Sized>(input: &T, mut at: usize) -> usize {
    while const { P::TABLES.nfc.is_some() } && at > 0 && !is_boundary::<P, T>(input, at) {
        at = input.start_before(at);
    }
    at
}

#[inline(never)]
pub fn is_boundary<P: Compiled, T: Text + ?Sized>(input: &T, at: usize) -> bool {
    let Some(c) = input.char_at(at) else { return true };
    let value = Value::of::<P>(c.into());
    let first = match value.becomes::<P>() {
        Becomes::Itself => return !value.has(HEAD),
        Becomes::Sigma => return true,
        Becomes::Single(c) => c,
        Becomes::Text(text) => match text.chars().next() {
            Some(c) => c,
            None => return false,
        },
    };
    !Value::of_output::<P>(first).has(HEAD)
}

/// Maps, normalizes and screens the one segment at `start`. `take` gets each output
/// character and its place, in any order.
#[inline(always)]
pub fn prepare<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    start: usize,
    mut take: impl FnMut(char, usize),
) -> Result<Progress, Stop> {
    let (mut seen, mut refused) = (0, None);
    let end = normalize::<P, T>(input, start, Order::Any, &mut |piece, place| {
        if piece.value.is_refused::<P>(mode) || piece.value.has(RESTLESS) {
            Culprit::new(piece, place).keep_if_first(&mut refused);
        }
        seen |= piece.value.0;
        take(piece.c, place);
        false
    });
    match refused {
        Some(Culprit { c, origin, .. }) => Err(Why::Refused(c).at(origin)),
        None if end == start => Err(Why::Unpaired.at(end)),
        None => Ok(Progress { at: end, seen, previous: Value::INERT }),
    }
}

/// Compares output with the text that it should be.
pub struct Expected<'a, T: ?Sized> {
    text: &'a T,
    /// How much of it has been matched, unless they differ.
    matched: Option<usize>,
}

impl<'a, T: Text + ?Sized> Expected<'a, T> {
    #[inline(always)]
    pub fn new(text: &'a T) -> Self {
        Self { text, matched: Some(0) }
    }

    /// Returns whether they may still be equal.
    #[inline(always)]
    pub fn compare(&mut self, c: char, place: usize) -> bool {
        self.matched =
            self.matched.filter(|_| self.text.char_at(place) == Some(c)).map(|matched| matched + T::width(c));
        self.matched.is_some()
    }

    /// Whether the output was the first `len` units of the text.
    #[inline(always)]
    pub fn matches(&self, len: usize) -> bool {
        self.matched == Some(len)
    }
}
