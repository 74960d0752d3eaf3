//! How characters hold on to their neighbours: where a text can be cut, and which marks belong to a match.

use super::keys::ROUNDS;
use crate::engine::compiled::{Becomes, Compiled, FirstHalf, Value};
use crate::engine::rules;
use crate::generated::layout::value::{CHANGES_AGAIN, HEAD, HEAD_MARK};
use crate::generated::layout::{casing, hangul, hiding};
use crate::generated::properties::HIDING;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Kind {
    /// Like `Plain`, and no step looks past it or trims it.
    Wall,
    /// Its result is final, and starts a segment.
    Plain,
    /// It cannot change what comes before it into something that changes again.
    Harmless,
    Other,
}

/// The first offset from `start` up to `end` at which the key of `text` is that of the part before and that of the part after.
///
/// That holds between two walls, unless the second changes. A mark can make another letter of the one before it, and the next
/// round a mark of that letter. So a change moves left by a character in each round, and enough plain ones must follow.
pub fn find<P: Compiled>(text: &str, mut start: usize, end: usize) -> Option<usize> {
    let needed = if const { P::TABLES.rounds_room.is_some() } { ROUNDS + 1 } else { 1 };
    while start < text.len() && !text.is_char_boundary(start) {
        start += 1;
    }
    let (mut follows_wall, mut cut, mut count) = (false, None, 0);
    for (at, c) in text.get(start..)?.char_indices().map(|(at, c)| (start + at, c)) {
        if cut.is_none() && at >= end {
            break;
        }
        match kind::<P>(c) {
            Kind::Harmless => continue,
            Kind::Other => (follows_wall, cut) = (false, None),
            kind => {
                if cut.is_none() && follows_wall && kind == Kind::Wall {
                    (cut, count) = (Some(at), 0);
                }
                follows_wall = kind == Kind::Wall;
                count += 1;
            }
        }
        if cut.is_some() && count == needed {
            return cut;
        }
    }
    None
}

fn kind<P: Compiled>(c: char) -> Kind {
    let is_final = |c: char| {
        Some(Value::of::<P>(c.into())).filter(|value| !value.changes() && !value.has(CHANGES_AGAIN))
    };
    // Nearly all letters are of this kind, and it takes few steps to tell.
    if const { P::TABLES.respelling.is_none() } && Value::of::<P>(c.into()).is_stable_boundary() {
        return if is_opaque::<P>(c) { Kind::Wall } else { Kind::Plain };
    }
    let mut buffer = [0; 4];
    let result = match Value::of::<P>(c.into()).becomes::<P>() {
        Becomes::Computed if const { P::TABLES.jamos.is_some() } && hangul::SYLLABLES.contains(&c.into()) => {
            return Kind::Wall;
        }
        Becomes::Computed => return Kind::Other,
        Becomes::Itself => c.encode_utf8(&mut buffer),
        Becomes::Single(single) => single.encode_utf8(&mut buffer),
        Becomes::Text(text) => text,
    };
    let Some(first) = result.chars().next() else { return Kind::Harmless };
    let is_jamo = const { P::TABLES.syllables.is_some() } && hangul::SECONDS.contains(&c.into());
    match is_final(first)
        .filter(|_| result.chars().all(|c| is_final(c).is_some()))
        .map(|value| value.0 & HEAD)
    {
        // It may yet compose for `respell` and `keep`, and then all of that letter comes from its first character.
        Some(0) if start::<FirstHalf<P>>(c) == Some(true) => Kind::Other,
        Some(0) if is_opaque::<P>(c) && result.chars().all(is_opaque::<P>) => Kind::Wall,
        Some(0) => Kind::Plain,
        Some(head) if result.len() == first.len_utf8() && (head == HEAD_MARK || is_jamo) => Kind::Harmless,
        _ => Kind::Other,
    }
}

/// Whether the steps that look at neighbours all stop at `c`.
fn is_opaque<P: Compiled>(c: char) -> bool {
    let stops_sigma = const { &FirstHalf::<P>::TABLES.casing }.as_ref().is_none_or(|trie| {
        let met = trie.get(c.into());
        met >> casing::BACKWARD_AT != 0 && met % (1 << casing::BACKWARD_AT) != 0
    });
    stops_sigma
        && const { P::TABLES.collapse }.is_none_or(|separator| c != separator.into())
        && !(const { P::TABLES.drops_invisibles } && rules::is_looked_past(c))
}

/// The offset after the character at `last` and the marks that follow it.
///
/// A character that the profile makes a mark of, or that can compose with the one before it, counts as one. One that
/// the profile removes is passed over if a mark comes after it.
pub fn end_of_marks<P: Compiled>(text: &str, last: usize) -> usize {
    let mut end = last;
    for (at, c) in text.get(last..).unwrap_or_default().char_indices() {
        let starts = [start::<FirstHalf<P>>(c), start::<P>(c)];
        let is_mark = || c >= '\u{300}' && HIDING.0.get(c.into()) & hiding::MARK != 0;
        if at == 0 || starts.contains(&Some(true)) || is_mark() {
            end = last + at + c.len_utf8();
        } else if !(starts.contains(&None)
            || const { P::TABLES.drops_invisibles } && rules::is_conditional(c))
        {
            break;
        }
    }
    end
}

/// Whether what `c` becomes may interact with the text before it, unless it becomes nothing.
fn start<P: Compiled>(c: char) -> Option<bool> {
    let first = match Value::of::<P>(c.into()).becomes::<P>() {
        Becomes::Computed => return Some(false),
        Becomes::Itself => c,
        Becomes::Single(single) => single,
        Becomes::Text(text) => text.chars().next()?,
    };
    let value = Value::of_output::<P>(first);
    Some(!value.changes() && value.has(HEAD))
}
