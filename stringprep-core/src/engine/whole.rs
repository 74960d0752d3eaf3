//! The steps on a whole string, run on a finished result and only if its summary calls for them.

use super::exact::Spaces;
use super::pieces::Piece;
use super::rules::{Precis, Rules, Stringprep};
use super::tables::{Compiled, Value};
use crate::error::Error;
use crate::generated::layout::value::{DIRECTION, LEFT, RIGHT, SPACE};
use crate::text::Text;
use crate::writer::{Writable, Writer};

/// Whether `spaces = collapse` would change `text`, whose values are among those in `seen`.
#[inline(always)]
pub fn has_loose_spaces<P: Compiled, T: Text + ?Sized>(text: &T, seen: u32) -> bool {
    P::TABLES.collapse && seen & SPACE != 0 && {
        let (units, space) = (text.units(), b' '.into());
        let doubled = units
            .iter()
            .zip(units.iter().skip(1))
            .fold(false, |any, (&a, &b)| any | (a == space) & (b == space));
        doubled || units.first() == Some(&space) || units.last() == Some(&space)
    }
}

/// Applies `spaces = collapse`, and returns whether there was room to.
#[inline(never)]
pub fn collapse<T: Writable + ?Sized>(output: &mut Writer<'_, T>) -> bool {
    output.rework(0, |text, output| {
        let mut spaces = Spaces::default();
        text.characters().all(|(at, c)| {
            spaces.add(Piece { c, value: Value::INERT, origin: at }, at, |piece, _| output.push(piece.c))
        })
    })
}

/// Whether `result`, whose values are among those in `seen`, is sure to obey the rules on a whole string.
#[inline(always)]
pub fn is_plain<P: Compiled, T: Text + ?Sized>(result: &T, seen: u32) -> bool {
    let has_plain_direction = const { !P::TABLES.bidi && P::TABLES.properties.is_none() }
        || seen & RIGHT == 0
        || (seen & LEFT == 0 && has_right_to_left_ends::<P, T>(result));
    has_plain_direction && has_allowed_length::<P, T>(result)
}

#[inline(always)]
pub fn has_allowed_length<P: Compiled, T: Text + ?Sized>(result: &T) -> bool {
    let Some((allowed, _)) = (const { &P::TABLES.length }) else { return true };
    // A code unit is from one to three bytes of UTF-8.
    (*allowed.start() <= result.len() && result.len() <= *allowed.end() / 3)
        || allowed.contains(&result.utf8_len())
}

#[inline(never)]
fn has_right_to_left_ends<P: Compiled, T: Text + ?Sized>(result: &T) -> bool {
    let is_right_to_left = |at| matches!(result.char_at(at), Some(c) if Value::of::<P>(c.into()).as_output::<P>(c.into()).has(RIGHT));
    is_right_to_left(0) & is_right_to_left(result.start_before(result.len().max(1)))
}

/// The verdict of those rules on `result`, whose values are among those in `seen`. An offset is one in it.
#[inline(never)]
pub fn judge<P: Compiled, T: Text + ?Sized>(result: &T, seen: u32) -> Result<(), Error> {
    if const { P::TABLES.properties.is_some() } {
        return Precis::judge::<P, T>(result);
    }
    // Stringprep's bidi rules look only at the two ends, and at the first character of each direction.
    let (mut rules, mut wanted, mut at) = (Stringprep::default(), seen & DIRECTION, 0);
    let last = result.start_before(result.len().max(1));
    while let Some(c) = result.char_at(at) {
        let piece = Piece::new::<P>(c, at);
        rules.add::<P>(piece, at);
        wanted &= !piece.value.0;
        at += T::width(c);
        if const { P::TABLES.length.is_none() } && at < last {
            at = if wanted == 0 { last } else { first_with::<P, T>(result.part(0..last), at, wanted) };
        }
    }
    rules.verdict::<P, T>()
}

/// The offset of the first character from `at` that has any of `bits`, or the end.
#[inline(never)]
fn first_with<P: Compiled, T: Text + ?Sized>(result: &T, at: usize, bits: u32) -> usize {
    result.visit(at, |character| !Value::of::<P>(character.code).as_output::<P>(character.code).has(bits))
}
