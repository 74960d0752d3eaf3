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

    progress.at = if const { P::TABLES.normalize } {
        nfkc::normalize(input, start, map::<P>, &mut emit)
    } else {
        match map::<P>(first).0 {
            Mapped::One(c) => emit(c, start),
            Mapped::Text(text) => text.chars().for_each(|c| emit(c, start)),
        }
        start + U::width(first.into())
    };
    refused.map_or(Ok(()), |(c, origin)| Err(refusal::<P>(c).at::<U>(origin)))
}

/// Maps `c`, and says whether it is a boundary.
#[inline]
fn map<P: Compiled>(c: char) -> (Mapped, bool) {
    let entry = describe::<P>(c.into());
    let mapped = match entry.action() {
        entry::REMOVE => Mapped::Text(""),
        entry::LISTED => Mapped::Text(P::TABLES.replacements.get(c)),
        _ => Mapped::One(entry.shift(c.into()).map_or(c, |(target, _)| target)),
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
