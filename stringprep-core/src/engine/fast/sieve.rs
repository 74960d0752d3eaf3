//! Picks the characters of a name that need a lookup, many bytes at a time.
//!
//! Vector compares pass stable ASCII, the lead bytes that start only stable characters, and all continuation
//! bytes. What is left is a bit mask. A loop over that has no branch that depends on where a word ends, or
//! where its accents are, and such branches are most of what a name costs.

use crate::engine::compiled::{Compiled, Tables, Value};
use crate::plumbing::lanes::overlap::{self, gather};
use crate::plumbing::lanes::{Lanes, Native, narrow};
use crate::plumbing::pipeline::Progress;
use crate::plumbing::text::Text;

/// The units that [`pass_plain`] reads at once.
pub const RUN: usize = 32;
/// Past this many units, a quicker loop makes up for its setup.
pub const PARAGRAPH: usize = 512;

/// The mask of the ASCII that is stable, or that a copy `shifts` to such.
#[inline(always)]
fn ascii<P: Compiled>(lanes: Native, shifts: bool) -> Native {
    if shifts && const { takes_all_ascii(P::TABLES) } {
        return lanes.within(0, 0x7F);
    }
    let stable = lanes.within_any(const { P::TABLES.stable_ascii });
    let shifted = const { P::TABLES.shifted_ascii }.filter(|_| shifts);
    shifted.map_or(stable, |(first, last, _)| stable.or(lanes.within(first, last)))
}

/// Whether all ASCII is stable or shifted, so that one compare does for all those ranges.
const fn takes_all_ascii(tables: &Tables) -> bool {
    let Some((first, last, _)) = tables.shifted_ascii else { return false };
    matches!(*tables.stable_ascii, [(0, below), (above, 0x7F)] if below + 1 == first && last + 1 == above)
}

/// Whether all of `bytes` are stable ASCII.
#[cfg_attr(not(debug_assertions), inline(always))]
fn is_all_ascii<P: Compiled, const N: usize>(bytes: [u8; N]) -> bool {
    let mut mask = Native::splat(0xFF);
    for chunk in bytes.chunks_exact(Native::COUNT) {
        mask = mask.and(ascii::<P>(Native::load(chunk), false));
    }
    mask.is_all()
}

/// A bit for each of `bytes` that needs a lookup. It passes such ASCII, stable Latin letters and continuation bytes.
#[cfg_attr(not(debug_assertions), inline(always))]
fn sift<P: Compiled, T: Text + ?Sized, const N: usize>(bytes: [u8; N], shifts: bool) -> u64 {
    let mut passed = 0;
    for (index, chunk) in bytes.chunks_exact(Native::COUNT).enumerate() {
        let lanes = Native::load(chunk);
        let mut passing = ascii::<P>(lanes, shifts);
        if size_of::<T::Unit>() == 1 {
            passing = passing
                .or(lanes.within_any(const { P::TABLES.latin_leads.as_slice() }))
                .or(lanes.within(0x80, 0xBF));
        }
        passed |= passing.bits() << (index * Native::COUNT);
    }
    !passed
}

/// Whether `text` is a name of everyday length that is all stable ASCII. Where size matters most, a loop takes any length.
#[inline(always)]
pub fn is_stable_ascii<P: Compiled, T: Text + ?Sized>(text: &T) -> bool {
    match text.units() {
        units if const { P::TABLES.compact || super::IS_BARE_METAL } => units.iter().all(|&unit| {
            let mut ranges = const { P::TABLES.stable_ascii }.iter();
            ranges.any(|&(first, last)| (first.into()..=last.into()).contains(&unit.into()))
        }),
        _ if !is_latin_name(text) => false,
        units @ [_, _, _, _, _, _, _, _, ..] => is_all_ascii::<P, 32>(narrow(&gather(units))),
        units => is_all_ascii::<P, 16>(narrow(&gather(units))),
    }
}

/// Whether `text` is a name of everyday length that starts with ASCII, as most that have any do.
#[inline(always)]
pub fn is_latin_name<T: Text + ?Sized>(text: &T) -> bool {
    (4..=32).contains(&text.len()) && text.units()[0].into() < 0x80
}

/// Passes over such a name for as long as it has stable letters of one or two bytes, and what a copy `shifts`.
#[inline(always)]
pub fn pass_name<P: Compiled, T: Text + ?Sized>(name: &T, shifts: bool) -> Progress {
    let mut wanted = sift_name::<P, T>(name.units(), shifts);
    let mut summary = Value::ANY_ASCII.0;
    while wanted != 0 {
        let at = wanted.trailing_zeros() as usize;
        let value = name.visit_one(
            at,
            #[inline(always)]
            |character| match character.units().len() == T::width('é') {
                true => Value::of_visited::<P, T>(&character),
                false => Value::UNSTABLE,
            },
        );
        if !value.is_stable_boundary() {
            return Progress { at, summary };
        }
        summary |= value.0;
        wanted &= wanted - 1;
    }
    Progress { at: name.len(), summary }
}

/// How far a long text is stable ASCII, in whole blocks. A log or a program is often that throughout.
#[inline(never)]
pub fn pass_ascii<P: Compiled, T: Text + ?Sized>(text: &T) -> usize {
    const BLOCK: usize = 2 * RUN;
    let blocks = text.units().chunks_exact(BLOCK).map_while(<[_]>::first_chunk);
    BLOCK * blocks.take_while(|block| is_all_ascii::<P, BLOCK>(narrow(block))).count()
}

/// How far a longer Latin text needs no lookup at all, from `start` on. It has at least [`RUN`] units.
///
/// A line of English ends before `blocks` would be set up.
#[inline(never)]
pub fn pass_plain<P: Compiled, T: Text + ?Sized, const SHIFTS: bool>(text: &T, start: usize) -> usize {
    let (units, mut at) = (text.units(), start);
    loop {
        // The last run overlaps the one before it.
        let base = at.min(units.len().saturating_sub(RUN));
        let Some(run) = units[base..].first_chunk::<RUN>() else { return at };
        let wanted = sift::<P, T, RUN>(narrow(run), SHIFTS) as u32;
        if wanted != 0 {
            let wanted = u64::from(wanted) >> (at - base) | 1 << (base + RUN - at);
            return at + wanted.trailing_zeros() as usize;
        }
        at = base + RUN;
        if at == units.len() {
            return at;
        }
    }
}

/// A bit for each unit of a name that needs a lookup.
#[inline(always)]
fn sift_name<P: Compiled, T: Text + ?Sized>(units: &[T::Unit], shifts: bool) -> u64 {
    if units.len() < 8 {
        let gathered = sift::<P, T, 16>(narrow(&gather(units)), shifts);
        let first_piece = gathered & 0xF;
        let last_piece = (gathered >> 12) & 0xF;
        let last_start = units.len() - 4;
        return first_piece | (last_piece << last_start);
    }
    let gathered = sift::<P, T, 32>(narrow(&gather(units)), shifts);
    let mut wanted = 0;
    for (piece, start) in gathered.to_le_bytes().into_iter().zip(overlap::starts(units.len(), 8)) {
        wanted |= u64::from(piece) << start;
    }
    wanted
}
