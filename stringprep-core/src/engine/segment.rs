//! The full algorithm, for one segment: map, normalize, prohibit.

use super::tables::{Compiled, describe};
use super::{Resume, Unit, nfkc};
use crate::generated::layout::entry;
use crate::{Error, ErrorKind, Mode};

/// What the mapping step makes of one character.
#[derive(Clone, Copy)]
pub enum Mapped {
    One(char),
    Text(&'static str),
}

/// Prepares the segment at `progress` and moves past it. `sink` gets each output character, the
/// offset that it comes from, and its direction.
#[inline(never)]
pub fn prepare<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    progress: &mut Resume,
    sink: &mut dyn FnMut(char, usize, u8),
) -> Result<(), Error> {
    let start = progress.at;
    let Some(first) = U::char_at(input, start) else {
        return Err(Error::new(ErrorKind::Encoding).at::<U>(start));
    };
    let strict = P::TABLES.strict_queries || mode == Mode::Stored;
    let mut refused = None;
    let mut emit = |c: char, origin: usize| {
        let entry = describe::<P>(c.into());
        if refused.is_none() && (entry.has(entry::PROHIBITED) || (strict && entry.has(entry::UNASSIGNED))) {
            refused = Some((c, origin));
        }
        progress.seen |= entry.direction();
        sink(c, origin, entry.direction());
    };

    let next = start + U::width(first.into());
    progress.at = if const { P::TABLES.normalize } && !is_trivial::<P, U>(first, input, next) {
        nfkc::normalize(input, start, map::<P>, &mut emit)
    } else {
        match map::<P>(first).0 {
            Mapped::One(c) => emit(c, start),
            Mapped::Text(text) => text.chars().for_each(|c| emit(c, start)),
        }
        next
    };
    refused.map_or(Ok(()), |(c, origin)| Err(refusal::<P>(c).at::<U>(origin)))
}

/// Whether `c` is a segment by itself, and mapping alone normalizes it. What follows starts at `next`.
#[inline(always)]
fn is_trivial<P: Compiled, U: Unit>(c: char, input: &[U], next: usize) -> bool {
    let own = describe::<P>(c.into());
    let is_normalized =
        own.action() == entry::SHIFT || (own.action() == entry::KEEP && !own.has(entry::VANISHES));
    is_normalized
        && U::char_at(input, next).is_none_or(|next| describe::<P>(next.into()).has(entry::BOUNDARY))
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

#[cold]
fn refusal<P: Compiled>(c: char) -> Error {
    let error = if describe::<P>(c.into()).has(entry::PROHIBITED) {
        Error::refusal(ErrorKind::Prohibited, c, P::TABLES.rules.get(c))
    } else {
        Error::refusal(ErrorKind::Unassigned, c, "table A.1")
    };
    error.secret_if(P::TABLES.secret)
}
