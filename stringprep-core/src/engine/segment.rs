//! The full algorithm, for one segment: map, normalize, prohibit.

use super::tables::{Compiled, describe};
use super::{Resume, Stop, Unit, nfkc};
use crate::Mode;
use crate::generated::layout::entry;

/// What the mapping step makes of one character.
#[derive(Clone, Copy)]
pub enum Mapped {
    One(char),
    Text(&'static str),
}

/// Prepares the segment at `progress` and moves past it. `sink` gets each output character, the
/// offset that it comes from, and its direction.
#[inline(always)]
pub fn prepare<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    progress: &mut Resume,
    mut sink: impl FnMut(char, usize, u8),
) -> Result<(), Stop> {
    if const { P::TABLES.normalize } {
        return prepare_normalized::<P, U>(input, mode, progress, &mut sink);
    }
    // Without normalization, each character is a segment.
    let start = progress.at;
    let first = U::char_at(input, start).ok_or(Stop::Unpaired(start))?;
    progress.at += U::width(first.into());
    let (mut one, mut text) = match map::<P>(first).0 {
        Mapped::One(c) => (Some(c), "".chars()),
        Mapped::Text(text) => (None, text.chars()),
    };
    while let Some(c) = one.take().or_else(|| text.next()) {
        sink(c, start, screen::<P>(c, mode).ok_or(Stop::Refused(c, start))?);
    }
    Ok(())
}

#[inline(never)]
fn prepare_normalized<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    progress: &mut Resume,
    sink: &mut dyn FnMut(char, usize, u8),
) -> Result<(), Stop> {
    let start = progress.at;
    let first = U::char_at(input, start).ok_or(Stop::Unpaired(start))?;
    let mut result = Ok(());
    let mut emit = |c: char, origin: usize| match screen::<P>(c, mode) {
        Some(direction) => {
            progress.seen |= direction;
            sink(c, origin, direction);
        }
        None => result = result.and(Err(Stop::Refused(c, origin))),
    };
    let next = start + U::width(first.into());
    progress.at = match trivial::<P, U>(first, input, next) {
        Some(c) => {
            emit(c, start);
            next
        }
        None => nfkc::normalize(input, start, map::<P>, &mut emit),
    };
    result
}

/// The output for `c`, if it is a segment by itself and needs no decomposing. What follows is at `next`.
#[inline(never)]
fn trivial<P: Compiled, U: Unit>(c: char, input: &[U], next: usize) -> Option<char> {
    let own = describe::<P>(c.into());
    let output = match own.shift(c.into()) {
        Some((target, _)) => char::from_u32(target),
        None => (own.action() == entry::KEEP && !own.has(entry::VANISHES)).then_some(c),
    };
    output.filter(|_| {
        U::char_at(input, next).is_none_or(|next| describe::<P>(next.into()).has(entry::BOUNDARY))
    })
}

/// Maps `c`, and says whether it is a boundary.
#[inline]
fn map<P: Compiled>(c: char) -> (Mapped, bool) {
    let entry = describe::<P>(c.into());
    let mapped = match entry.action() {
        entry::REMOVE => Mapped::Text(""),
        entry::LISTED => Mapped::Text(P::TABLES.replacements.get(c)),
        _ => Mapped::One(entry.shift(c.into()).and_then(|(target, _)| char::from_u32(target)).unwrap_or(c)),
    };
    (mapped, entry.has(entry::BOUNDARY))
}

/// The direction of the output character `c`, unless it is refused.
#[inline(always)]
fn screen<P: Compiled>(c: char, mode: Mode) -> Option<u8> {
    let entry = describe::<P>(c.into());
    let strict = P::TABLES.strict_queries || mode == Mode::Stored;
    (!(entry.has(entry::PROHIBITED) || (strict && entry.has(entry::UNASSIGNED)))).then_some(entry.direction())
}
