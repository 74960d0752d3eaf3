//! What to do with a character that stopped a loop. A short look back settles most, and `exact` the rest.

use super::Stop;
use crate::engine::compiled::{self, Compiled, Respelling, Value};
use crate::engine::exact::{self, Order};
use crate::engine::rules::{self, Culprit};
use crate::generated::layout::value::{CHANGES_AGAIN, HEAD, HEAD_COMPOSES, TAIL, TAIL_MARK};
use crate::mode::Mode;
use crate::plumbing::pipeline::Progress;
use crate::plumbing::text::Text;

/// The character of an obstacle, unless it is refused and nothing can make another character of it.
#[inline(always)]
pub fn screen<P: Compiled>(code: u32, value: Value, mode: Mode) -> Result<char, Stop> {
    let c = char::from_u32(code).ok_or(Stop::Unpaired)?;
    let is_final = !value.changes() && !value.has(HEAD | TAIL | CHANGES_AGAIN);
    if is_final && value.is_refused::<P>(mode) { Err(Stop::Refused(c, value)) } else { Ok(c) }
}

/// The composite of `mark` and the ASCII letter that `before` ends in: the commonest effect, and the quickest to find.
#[inline(always)]
pub fn accent<P: Compiled, T: Text + ?Sized>(before: &T, mark: u32) -> Option<char> {
    let letter = before.units().last().map(|&unit| unit.into()).filter(|&unit| unit < 0x80)?;
    compiled::compose_pair::<P>(letter, mark)
}

/// Whether `c`, after a text that stays, is a joiner or selector that is sure to stay too, as in an emoji or a Persian word.
#[inline(always)]
pub fn is_kept_invisible<P: Compiled, T: Text + ?Sized>(input: &T, at: usize, c: char, value: Value) -> bool {
    if const { !P::TABLES.drops_invisibles }
        || !rules::is_conditional(c)
        || value.is_refused::<P>(Mode::Stored)
    {
        return false;
    }
    // The character that it stays for may yet be trimmed.
    if const { rules::separator(P::TABLES) != b' ' }
        && input.part(0..at).last() == const { P::TABLES.collapse }.map(char::from)
    {
        return false;
    }
    // The next character is known if nothing can compose with it.
    let mut rest =
        input.part(at + T::width(c)..input.len()).characters().map(|(_, c)| (c, Value::of::<P>(c.into())));
    let next = rest.next().filter(|(_, next)| {
        next.is_stable_boundary()
            && ((!next.has(TAIL) && const { P::TABLES.respelling.is_none() })
                || rest.next().is_none_or(|(_, after)| after.is_stable_boundary()))
    });
    rules::is_sure_to_stay::<P, T>(input.part(0..at), c, next.map(|(next, _)| next))
}

/// What a character does to the output before it.
pub enum Effect {
    /// It follows that.
    Follows,
    /// It composes with the last character to this stable one.
    Composes { last: char, composite: char, value: Value },
    /// It is a mark that goes before the last character, and does not compose.
    Precedes { last: char },
    /// It takes [`segment`] to tell.
    Unknown,
}

/// The effect of `c`, which does not change and has passed [`screen`], on the normalized text `before`.
#[inline(always)]
pub fn effect<P: Compiled, T: Text + ?Sized>(before: &T, c: char, value: Value) -> Effect {
    if !value.is_stable() {
        return if const { P::TABLES.has_segments } && value.has(HEAD | TAIL | CHANGES_AGAIN) {
            Effect::Unknown
        } else {
            Effect::Follows
        };
    }
    let last = before.last().filter(|_| const { P::TABLES.nfc.is_some() });
    let Some(last) = last else { return Effect::Follows };
    let may_compose = value.has(HEAD_COMPOSES);
    if let Some(composite) = may_compose.then(|| compiled::compose::<P>(last, c)).flatten() {
        let value = Value::of::<P>(composite.into());
        return if value.is_stable() { Effect::Composes { last, composite, value } } else { Effect::Unknown };
    }
    if !value.has(TAIL_MARK) {
        return Effect::Follows;
    }
    let class = compiled::class::<P>(c);
    match compiled::class::<P>(last) {
        // A mark of its own class keeps it from the starter.
        reached if reached == class || (reached < class && !may_compose) => Effect::Follows,
        0 if compiled::peel::<P>(last, class).is_none() => Effect::Follows,
        _ if may_compose => Effect::Unknown,
        _ => match before.part(0..before.len() - T::width(last)).last() {
            Some(earlier) if compiled::class::<P>(earlier) > class => Effect::Unknown,
            _ => Effect::Precedes { last },
        },
    }
}

/// Moves `progress` past the segment at `start`, by the exact algorithm. `take` gets each output
/// character and its place, in any order.
#[inline(never)]
pub fn segment<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    start: usize,
    progress: &mut Progress,
    take: &mut dyn FnMut(char, usize),
) -> Result<(), Stop> {
    if const { matches!(P::TABLES.respelling, Some(Respelling { has_boundaries: false, .. })) } {
        return Err(Stop::Doubt);
    }
    let mut refused = None;
    progress.at = exact::normalize::<P, T>(input, start, Order::Any, &mut |piece, place| {
        if piece.value.is_refused::<P>(mode) || piece.value.has(CHANGES_AGAIN) {
            Culprit::new(piece, place).keep_if_first(&mut refused);
        }
        progress.summary |= piece.value.0;
        take(piece.c, place);
        false
    });
    refused.map_or(Ok(()), |culprit| {
        progress.at = culprit.origin;
        Err(Stop::Refused(culprit.c, Value::of_output::<P>(culprit.c)))
    })
}
