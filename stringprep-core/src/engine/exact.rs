//! All the steps, a character at a time. This defines the result, and needs no output to work in.

use super::pieces::{Order, Piece, Sink};
use super::rules::{Precis, Rules, Stringprep};
use super::segment::{self, Expected};
use super::stop::{self, Culprit};
use super::tables::Compiled;
use crate::error::{Error, ErrorKind};
use crate::generated::layout::value::RESTLESS;
use crate::mode::Mode;
use crate::text::Text;
use crate::writer::{Writable, Writer};

/// PRECIS applies its rules at most this many more times (RFC 8264, section 7).
const FURTHER_ROUNDS: u8 = 3;

/// The steps that change text: mapping, normalization and spaces. Returns where it stopped.
#[inline(always)]
pub fn transform<P: Compiled, T: Text + ?Sized>(input: &T, order: Order, sink: &mut Sink<'_>) -> usize {
    if const { !P::TABLES.collapse } {
        return segment::normalize::<P, T>(input, 0, order, sink);
    }
    let mut spaces = Spaces::default();
    segment::normalize::<P, T>(input, 0, order, &mut |piece, place| spaces.add(piece, place, &mut *sink))
}

/// Trims spaces, and leaves the first of each inner run. The marks between two spaces may come in any order.
#[derive(Default)]
pub struct Spaces {
    /// A space that stays if anything follows it, and its new place.
    held: Option<(Piece, usize)>,
    removed: usize,
}

impl Spaces {
    #[inline(always)]
    pub fn add(&mut self, piece: Piece, place: usize, mut sink: impl FnMut(Piece, usize) -> bool) -> bool {
        let place = place - self.removed;
        if piece.c != ' ' {
            let pieces = self.held.take().into_iter().chain([(piece, place)]);
            return pieces.fold(true, |wants_more, (piece, place)| wants_more & sink(piece, place));
        }
        if place == 0 || self.held.is_some() {
            self.removed += 1;
        } else {
            self.held = Some((piece, place));
        }
        true
    }
}

/// Sends one round's output to `sink`, and checks it. After an error, what was sent means nothing.
#[inline(always)]
pub fn stream<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    order: Order,
    mut sink: impl FnMut(Piece, usize),
) -> Result<(), Error> {
    if const { P::TABLES.properties.is_some() } {
        stream_under::<P, T, Precis>(input, mode, Order::Output, &mut sink)
    } else {
        stream_under::<P, T, Stringprep>(input, mode, order, &mut sink)
    }
}

/// [`stream`] in any order, without the rules on the whole result.
#[inline(always)]
pub fn screen<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    mut sink: impl FnMut(Piece, usize),
) -> Result<(), Error> {
    stream_under::<P, T, ()>(input, mode, Order::Any, &mut sink)
}

#[inline(always)]
fn stream_under<P: Compiled, T: Text + ?Sized, R: Rules>(
    input: &T,
    mode: Mode,
    order: Order,
    sink: &mut impl FnMut(Piece, usize),
) -> Result<(), Error> {
    let (mut rules, mut refused) = (R::default(), None);
    let end = transform::<P, T>(input, order, &mut |piece, place| {
        if piece.value.is_refused::<P>(mode) {
            Culprit::new(piece, place).keep_if_first(&mut refused);
        }
        rules.add::<P>(piece, place);
        sink(piece, place);
        refused.is_none()
    });
    match refused {
        Some(Culprit { c, origin, .. }) => Err(stop::refusal::<P, T>(c, origin)),
        None if end < input.len() => Err(Error::new(ErrorKind::Encoding).at::<T>(end)),
        None => rules.verdict::<P, T>(),
    }
}

/// Whether one round leaves `input` as it is, accepted or not.
#[inline(never)]
pub fn stays<P: Compiled, T: Text + ?Sized>(input: &T) -> bool {
    let mut expected = Expected::new(input);
    let end = transform::<P, T>(input, Order::Any, &mut |piece, place| expected.compare(piece.c, place));
    end == input.len() && expected.matches(end)
}

/// The offset in `input` of what one round puts at `place` in the output.
#[inline(never)]
pub fn origin<P: Compiled, T: Text + ?Sized>(input: &T, place: usize) -> usize {
    let mut origin = None;
    transform::<P, T>(input, Order::Any, &mut |piece, at| {
        origin = origin.or((at == place).then_some(piece.origin));
        origin.is_none()
    });
    origin.unwrap_or(0)
}

/// See [`Pipeline::write_exactly`](crate::pipeline::Pipeline::write_exactly).
#[inline(always)]
pub fn write<P: Compiled, T: Writable + ?Sized>(
    input: &T,
    mode: Mode,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    if const { P::TABLES.rounds_room.is_some() } {
        write_rounds::<P, T>(input, mode, FURTHER_ROUNDS, output)
    } else {
        write_last_round::<P, T>(input, mode, output)
    }
}

#[inline(always)]
fn write_last_round<P: Compiled, T: Writable + ?Sized>(
    input: &T,
    mode: Mode,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    // PRECIS's rules need the order of the output, which is cheapest to read from there.
    if const { P::TABLES.properties.is_some() && !P::TABLES.compact } {
        let mut fits = true;
        screen::<P, T>(input, mode, |piece, place| fits = fits && output.put(place, piece.c))?;
        if !fits {
            return stream::<P, T>(input, mode, Order::Output, |_, _| {}).and(Error::unless_fits(false));
        }
        let verdict = Precis::judge::<P, T>(output.written());
        return verdict.map_err(|error| error.moved(|place| origin::<P, T>(input, place)));
    }
    // A larger buffer would not help a string that is refused further on, so this goes to the end.
    let mut fits = true;
    stream::<P, T>(input, mode, Order::Any, |piece, place| {
        fits = fits
            && if const { P::TABLES.compact } {
                output.push_shared(piece.c)
            } else {
                output.put(place, piece.c)
            };
    })?;
    Error::unless_fits(fits)
}

/// Each round works after the result of the one before, so that a fault can be traced back.
fn write_rounds<P: Compiled, T: Writable + ?Sized>(
    input: &T,
    mode: Mode,
    rounds_left: u8,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    let (mut restless, mut fits) = (None, true);
    let end = transform::<P, T>(input, Order::Any, &mut |piece, place| {
        if piece.value.has(RESTLESS) {
            Culprit::new(piece, place).keep_if_first(&mut restless);
        }
        fits = fits && output.put(place, piece.c);
        true
    });
    let Some(culprit) = restless.filter(|_| end == input.len() && !stays::<P, T>(input)) else {
        output.truncate(0);
        return write_last_round::<P, T>(input, mode, output);
    };
    Error::unless_fits(fits)?;
    // The last round that is allowed may only confirm the one before it.
    if rounds_left == 1 && !stays::<P, T>(output.written()) {
        return Err(stop::blame::<P, T>(ErrorKind::Prohibited, culprit, "the text never settles"));
    }
    output
        .rework(0, |text, output| write_rounds::<P, T>(text, mode, rounds_left.saturating_sub(1), output))
        .map_err(|error| error.moved(|place| origin::<P, T>(input, place)))
}
