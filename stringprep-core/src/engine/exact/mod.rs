//! All the steps, a character at a time. This defines the result, and needs no output to work in.
//!
//! `pieces` maps, `normalize` composes, `marks` orders, and the output goes to a `sink`. The middle two know a profile only by its `lookups`.
//! With `respell` or `keep`, `composed` and `respelled` come between `pieces` and `normalize`.

mod composed;
mod lookups;
mod marks;
mod normalize;
mod pieces;
mod respelled;
mod sink;

pub use self::normalize::{normalize, segment_start};
pub use self::sink::{Expected, Order, Sink};
use super::compiled::{Compiled, Piece};
use super::rules::{self, Culprit, Dots, Invisibles, Rule, Spaces};
use crate::error::{Error, ErrorKind};
use crate::generated::layout::rule_name::UNSETTLED;
use crate::generated::layout::value::{CHANGES_AGAIN, SUMMARY};
use crate::mode::Mode;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// PRECIS applies its rules at most this many more times (RFC 8264, section 7).
const FURTHER_ROUNDS: u8 = 3;

/// One round of the steps that change text: mapping, normalization, invisibles, dots and spaces. Returns where it stopped.
#[inline(always)]
pub fn transform<P: Compiled, T: Text + ?Sized>(input: &T, order: Order, sink: &mut Sink<'_>) -> usize {
    if const { P::TABLES.collapse.is_none() } {
        return drop_dots::<P, T>(input, order, sink);
    }
    let mut spaces = Spaces::default();
    drop_dots::<P, T>(input, order, &mut |piece, place| {
        spaces.add(const { rules::separator(P::TABLES) }, piece, place, &mut *sink)
    })
}

/// Goes on to apply the part of `visible_marks` that changes text. That must see marks in their order.
#[inline(always)]
fn drop_dots<P: Compiled, T: Text + ?Sized>(input: &T, order: Order, sink: &mut Sink<'_>) -> usize {
    if const { !P::TABLES.visible_marks } {
        return drop_invisibles::<P, T>(input, order, sink);
    }
    let mut dots = Dots::default();
    drop_invisibles::<P, T>(input, Order::Output, &mut |piece, place| {
        dots.add::<T>(piece, place).is_none_or(|(piece, place)| sink(piece, place))
    })
}

/// Normalizes, and applies `invisible = drop`. To look ahead, that normalizes again from the character that it judges.
#[inline(always)]
fn drop_invisibles<P: Compiled, T: Text + ?Sized>(input: &T, order: Order, sink: &mut Sink<'_>) -> usize {
    if const { !P::TABLES.drops_invisibles } {
        return normalize::<P, T>(input, 0, order, sink);
    }
    // One input character can be mapped to several conditional ones. This counts those of the last that was.
    let (mut invisibles, mut origin, mut count) =
        (Invisibles::new(const { P::TABLES.keeps_shaping }), usize::MAX, 0);
    normalize::<P, T>(input, 0, order, &mut |piece, place| {
        if rules::is_conditional(piece.c) {
            (origin, count) = (piece.origin, if piece.origin == origin { count + 1 } else { 1 });
        }
        let kept = invisibles.add::<T>(piece, place, &mut |visit| {
            let mut skipped = 0;
            normalize::<P, T>(input, origin, Order::Ahead, &mut |next, place| {
                let is_ahead = skipped == count;
                skipped += usize::from(!is_ahead && rules::is_conditional(next.c));
                !is_ahead || visit(next.c, place)
            });
        });
        kept.is_none_or(|(piece, place)| sink(piece, place))
    })
}

/// Sends one round's output to `sink`, and checks it by prohibition and `R`. After an error, what was sent means nothing.
#[inline(always)]
pub fn stream<P: Compiled, R: Rule, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    order: Order,
    mut sink: impl FnMut(Piece, usize),
) -> Result<(), Error> {
    let (mut rules, mut refused) = (R::default(), None);
    let order = if R::NEEDS_ORDER { Order::Output } else { order };
    // A program with only this sink would inline it at each of its calls.
    let mut screen = core::convert::identity(
        #[inline(never)]
        |piece: Piece, place| {
            if piece.value.is_refused::<P>(mode) {
                Culprit::new(piece, place).keep_if_first(&mut refused);
            }
            rules.add::<P>(piece, place);
            sink(piece, place);
            refused.is_none()
        },
    );
    let end = transform::<P, T>(input, order, &mut screen);
    match refused {
        Some(Culprit { c, origin, .. }) => Err(rules::refusal::<P, T>(Piece::new::<P>(c, origin))),
        None if end < input.len() => Err(Error::new(ErrorKind::Encoding).at::<T>(end)),
        None => rules.verdict::<P, T>(),
    }
}

/// Whether one round leaves `input` as it is, accepted or not.
#[inline(never)]
pub fn stays<P: Compiled, T: Text + ?Sized>(input: &T) -> bool {
    let mut expected = Expected::new(input);
    let end = transform::<P, T>(input, Order::Any, &mut |piece, place| expected.compare(piece.c, place));
    end == input.len() && expected.matched == Some(end)
}

/// The verdict on a text that [`stays`].
pub fn check<P: Compiled, R: Rule, T: Text + ?Sized>(input: &T, mode: Mode) -> Result<(), Error> {
    if const { P::TABLES.compact } {
        return stream::<P, R, T>(input, mode, Order::Any, |_, _| {});
    }
    stream::<P, (), T>(input, mode, Order::Any, |_, _| {})?;
    R::judge::<P, T>(input, SUMMARY)
}

/// The origin of what one round puts at `place`.
#[inline(never)]
pub fn origin<P: Compiled, T: Text + ?Sized>(input: &T, place: usize) -> usize {
    let mut origin = None;
    transform::<P, T>(input, Order::Any, &mut |piece, at| {
        origin = origin.or((at == place).then_some(piece.origin));
        origin.is_none()
    });
    origin.unwrap_or(0)
}

/// Applies `R` to `result`, which one round has made of `input`, and traces a fault back to that.
#[inline(never)]
pub fn judge<P: Compiled, R: Rule, T: Text + ?Sized>(
    input: &T,
    result: &T,
    summary: u32,
) -> Result<(), Error> {
    R::judge::<P, T>(result, summary).map_err(|error| error.moved(|place| origin::<P, T>(input, place)))
}

/// See [`Pipeline::write_exactly`](crate::plumbing::pipeline::Pipeline::write_exactly).
#[inline(always)]
pub fn write<P: Compiled, R: Rule, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    if const { P::TABLES.rounds_room.is_some() } {
        write_rounds::<P, R, T>(input, mode, FURTHER_ROUNDS, output)
    } else {
        write_last_round::<P, R, T>(input, mode, output)
    }
}

#[inline(always)]
fn write_last_round<P: Compiled, R: Rule, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    // A larger buffer would not help a string that is refused further on, so this goes to the end.
    let mut fits = true;
    let put = |piece: Piece, place| {
        fits = fits
            && if const { P::TABLES.compact } {
                output.push_slowly(piece.c)
            } else {
                output.put(place, piece.c)
            }
    };
    if const { P::TABLES.compact || !R::NEEDS_ORDER } {
        stream::<P, R, T>(input, mode, Order::Any, put)?;
        return Error::unless_fits(fits);
    }
    // The order of the output is cheapest to read from there.
    stream::<P, (), T>(input, mode, Order::Any, put)?;
    if fits {
        judge::<P, R, T>(input, output.written(), SUMMARY)
    } else {
        stream::<P, R, T>(input, mode, Order::Output, |_, _| {}).and(Error::unless_fits(false))
    }
}

/// Each round works after the result of the one before, so that a fault can be traced back.
fn write_rounds<P: Compiled, R: Rule, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    rounds_left: u8,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    let (mut changes_again, mut fits) = (None, true);
    let end = transform::<P, T>(input, Order::Any, &mut |piece, place| {
        if piece.value.has(CHANGES_AGAIN) {
            Culprit::new(piece, place).keep_if_first(&mut changes_again);
        }
        fits = fits && output.put(place, piece.c);
        true
    });
    let Some(culprit) = changes_again.filter(|_| end == input.len() && !stays::<P, T>(input)) else {
        output.truncate(0);
        return write_last_round::<P, R, T>(input, mode, output);
    };
    Error::unless_fits(fits)?;
    // The last round that is allowed may only confirm the one before it.
    if rounds_left == 1 && !stays::<P, T>(output.written()) {
        return Err(culprit.blame::<P, T>(ErrorKind::Prohibited, UNSETTLED));
    }
    output
        .rework(0, |text, output| write_rounds::<P, R, T>(text, mode, rounds_left.saturating_sub(1), output))
        .map_err(|error| error.moved(|place| origin::<P, T>(input, place)))
}
