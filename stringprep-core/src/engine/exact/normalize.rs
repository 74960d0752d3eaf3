//! Mapping and normalization, one segment after another.

use core::marker::PhantomData;

use super::lookups::{Lookups, Own, Pointers};
use super::marks;
use super::pieces::{Cursor, Pieces};
use super::respelled::{self, Respelled};
use super::sink::{Order, Outlet, Sink};
use crate::engine::compiled::{Becomes, Compiled, FirstHalf, Piece, Tables, Value};
use crate::generated::layout::value::{HEAD, HEAD_COMPOSES, TAIL_MARK};
use crate::plumbing::text::Text;

/// Maps and normalizes from the boundary `start`, and returns where it stopped: at the end, at an
/// unpaired surrogate, or at the first boundary after `sink` has had enough. Places count from zero.
#[inline(always)]
pub fn normalize<P: Compiled, T: Text + ?Sized>(
    input: &T,
    start: usize,
    order: Order,
    sink: &mut Sink<'_>,
) -> usize {
    let stops_anywhere = const { P::TABLES.drops_invisibles } && order == Order::Ahead;
    let may_count = const { !is_lean(P::TABLES) } && order != Order::Output;
    if const { P::TABLES.respelling.is_some() } {
        let sort = may_count.then_some(marks::count_and_send as marks::Sort<_, T>);
        normalize_with(Own::<P, Respelled>(PhantomData), input, start, stops_anywhere, sort, sink)
    } else if const { is_lean(P::TABLES) } {
        normalize_with(Own::<P, Pieces>(PhantomData), input, start, stops_anywhere, None, sink)
    } else {
        let sort = may_count.then_some(marks::count_and_send as marks::Sort<_, T>);
        normalize_with(const { &Pointers::of::<P>() }, input, start, stops_anywhere, sort, sink)
    }
}

/// Pointers and the counting sort take more stack than a microcontroller can spare, and more code than some profiles need.
const fn is_lean(tables: &Tables) -> bool {
    tables.nfc.is_none() || tables.compact || cfg!(target_os = "none")
}

/// `sort` is a pointer, so that a program links it only if it uses it.
#[inline(never)]
fn normalize_with<L: Lookups<T>, T: Text + ?Sized>(
    lookups: L,
    input: &T,
    start: usize,
    stops_anywhere: bool,
    sort: Option<marks::Sort<L, T>>,
    sink: &mut Sink<'_>,
) -> usize {
    let mut outlet = Outlet { sink, place: 0, wants_more: true };
    let mut pieces = L::Cursor::before(start);
    lookups.advance(input, &mut pieces);
    // The last starter, while something may still compose with it.
    let mut starter: Option<Piece> = None;
    while let Some(piece) = pieces.position().current {
        if L::MAY_NORMALIZE && piece.value.has(TAIL_MARK) {
            match sort {
                Some(sort) => sort(lookups, input, &mut starter, &mut pieces, &mut outlet),
                None => marks::send_by_class(lookups, input, &mut starter, &mut pieces, &mut outlet),
            }
            continue;
        }
        let first = starter.filter(|_| piece.value.has(HEAD_COMPOSES));
        if let Some(composite) = first.and_then(|first| lookups.compose(first.c, piece.c)) {
            starter = first.map(|first| lookups.piece(composite, first.origin));
        } else {
            if let Some(finished) = starter.replace(piece) {
                outlet.send::<T>(finished);
            }
            if !outlet.wants_more && (stops_anywhere || (pieces.position().leads && !piece.value.has(HEAD))) {
                return piece.origin;
            }
        }
        lookups.advance(input, &mut pieces);
    }
    if let Some(finished) = starter {
        outlet.send::<T>(finished);
    }
    pieces.position().next
}

/// The last boundary at or before `at`.
pub fn segment_start<P: Compiled, T: Text + ?Sized>(input: &T, mut at: usize) -> usize {
    let is_boundary = |c: char| {
        if const { P::TABLES.respelling.is_none() } {
            return starts_segment::<P>(c, Value::of::<P>(c.into()), |_| true);
        }
        starts_segment::<FirstHalf<P>>(c, Value::of::<FirstHalf<P>>(c.into()), |letter| {
            starts_segment::<P>(letter, respelled::second_half::<P>(letter), |_| true)
        })
    };
    while const { P::TABLES.nfc.is_some() } && at > 0 && !input.char_at(at).is_none_or(is_boundary) {
        at = input.start_before(at);
    }
    at
}

/// Whether `c`, which has this `value`, becomes a text that starts with a boundary for which `also` holds.
#[inline(always)]
fn starts_segment<P: Compiled>(c: char, value: Value, also: impl FnOnce(char) -> bool) -> bool {
    let first = match value.becomes::<P>() {
        Becomes::Itself => Some(c),
        Becomes::Computed => return true,
        Becomes::Single(c) => Some(c),
        Becomes::Text(text) => text.chars().next(),
    };
    first.is_some_and(|first| !Value::of_output::<P>(first).has(HEAD) && also(first))
}
