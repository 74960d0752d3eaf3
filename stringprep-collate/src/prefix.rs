//! Sorts by prefixes of the first level, so that few comparisons have to wait for the strings themselves.
//!
//! The command uses this too, with threads. Prefixes last for one sort, so their encoding may change.

use alloc::vec::Vec;
use core::cmp::Ordering;
use core::hint::black_box;

use crate::compare::quick_weight;
use crate::format::flag;
use crate::hooks::Hook;
use crate::weights::{Weight, Weights};
use crate::{Collator, Table};

/// The bytes of a prefix.
pub const LEN: usize = 12;
/// Each round reads a string from its start, so strings that agree for longer are compared instead.
const ROUNDS: usize = 4;
/// How many strings are brought into the cache at a time.
const BATCH: u32 = 64;

/// A prefix above the index of its string. As numbers, these are in the order of the prefixes.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Entry(u128);

impl Entry {
    /// The last byte of `prefix` is zero if no further round can tell more.
    #[inline]
    pub fn new(prefix: [u8; LEN], index: u32) -> Self {
        let mut bytes = [0; 16];
        bytes[..LEN].copy_from_slice(&prefix);
        Self(u128::from_be_bytes(bytes) | u128::from(index))
    }

    /// Which string it stands for.
    #[inline]
    pub fn index(self) -> u32 {
        self.0 as u32
    }

    /// Whether their prefixes are equal.
    #[inline]
    pub fn ties(&self, other: &Self) -> bool {
        self.0 >> 32 == other.0 >> 32
    }
}

/// Sorts entries that tie in `round`. `entry` makes that of an index for another round.
pub fn break_tie(
    tied: &mut [Entry],
    round: usize,
    entry: &impl Fn(u32, usize) -> Entry,
    compare: &impl Fn(u32, u32) -> Ordering,
) {
    if tied.len() < 3 || round + 1 == ROUNDS || (tied[0].0 >> 32) as u8 == 0 {
        return tied.sort_unstable_by(|a, b| compare(a.index(), b.index()));
    }
    tied.iter_mut().for_each(|old| *old = entry(old.index(), round + 1));
    tied.sort_unstable();
    for tied in tied.chunk_by_mut(Entry::ties).filter(|tied| tied.len() > 1) {
        break_tie(tied, round + 1, entry, compare);
    }
}

/// A code for first-level weights that keeps their order, and in which those of a sample take one byte.
pub struct Code {
    /// For the weights of specials, and for the others, which take the greater bytes.
    parts: [Part; 2],
    /// With specials first, by byte of ASCII: the weight of a special that has just one and starts no contraction.
    lone_specials: Vec<Option<u32>>,
}

const SPECIALS: usize = 0;
const OTHERS: usize = 1;

struct Part {
    /// By weight. An odd byte stands for all weights between two even ones, and the weight follows it in full.
    bytes: Vec<u8>,
    /// That of all greater weights.
    last: u8,
}

impl Code {
    /// How many strings of a list are enough to show its alphabet.
    pub const SAMPLE: usize = 64;

    /// Fits the code to the starts of some strings.
    pub fn new<'s>(collator: &Collator<'_, impl Hook>, sample: impl Iterator<Item = &'s str>) -> Self {
        let (table, specials_first) = (collator.table(), collator.specials_first);
        let weights = sample.flat_map(|text| first_level(table, specials_first, text).take(2 * LEN));
        let mut weights =
            Vec::from_iter(weights.filter_map(|(part, weight)| Some((part, u16::try_from(weight).ok()?))));
        weights.sort_unstable();
        weights.dedup();
        weights.truncate(126);
        let mut first = 1;
        let parts = [SPECIALS, OTHERS].map(|index| {
            let mut part = Part { bytes: Vec::new(), last: first };
            for &(_, weight) in weights.iter().filter(|(other, _)| *other == index) {
                part.bytes.resize(weight.into(), part.last);
                part.bytes.push(part.last + 1);
                part.last += 2;
            }
            first = part.last.saturating_add(2);
            part
        });
        let ascii = (0..0x80).filter(|_| specials_first);
        Self { parts, lone_specials: ascii.map(|byte| lone_special(table, byte)).collect() }
    }

    /// The bytes of the first level of `text` that `round` looks at.
    #[inline]
    pub fn prefix(&self, collator: &Collator<'_, impl Hook>, text: &str, round: usize) -> [u8; LEN] {
        collator
            .hook
            .before(text, |text| self.encode(collator.table(), collator.specials_first, text, round * LEN))
    }

    fn encode(&self, table: &Table<'_>, specials_first: bool, text: &str, start: usize) -> [u8; LEN] {
        let (mut bytes, mut len) = ([0; ROUNDS * LEN + 4], 0);
        let mut push = |part: usize, weight: u32| {
            let byte = self.parts[part].bytes.get(weight as usize).copied().unwrap_or(self.parts[part].last);
            bytes[len] = byte;
            len += 1;
            if byte % 2 == 1 {
                bytes[len..len + 3].copy_from_slice(&weight.to_be_bytes()[1..]);
                len += 3;
            }
            len < start + LEN
        };
        let (mut rest, is_forward) = (text.as_bytes(), !table.has_backward(0));
        loop {
            match if is_forward { quick_weight(table, specials_first, &mut rest) } else { None } {
                Some(weight) if weight != 0 && push(OTHERS, weight) => continue,
                Some(_) => break,
                None => {}
            }
            let special = rest.first().and_then(|&byte| *self.lone_specials.get(usize::from(byte))?);
            if let Some(weight) = special.filter(|_| is_forward) {
                rest = &rest[1..];
                if push(SPECIALS, weight) {
                    continue;
                }
            } else {
                let slow = text.get(text.len() - rest.len()..).unwrap_or_default();
                first_level(table, specials_first, slow).all(|(part, weight)| push(part, weight));
            }
            break;
        }
        bytes[start..].first_chunk().copied().unwrap_or_default()
    }
}

/// The first-level weights of `text`, each with its part of the code.
#[inline]
fn first_level<'a>(
    table: &'a Table<'a>,
    specials_first: bool,
    text: &'a str,
) -> impl Iterator<Item = (usize, u32)> {
    let mut weights = Weights::new(table, specials_first, text, 0).map(|weight| weight.value);
    core::iter::from_fn(move || match weights.next()? {
        Weight::SPECIAL if specials_first => Some((SPECIALS, weights.next()?)),
        weight => Some((OTHERS, weight)),
    })
}

fn lone_special(table: &Table<'_>, byte: u8) -> Option<u32> {
    let text = [byte];
    let mut weights = first_level(table, true, core::str::from_utf8(&text).ok()?);
    match [weights.next(), weights.next()] {
        [Some((SPECIALS, weight)), None] if table.quick(&text)?.0 as u8 & flag::STARTS == 0 => Some(weight),
        _ => None,
    }
}

/// See [`Collator::sort`]. Returns `None` and does nothing if the slice is short, or memory is.
pub(crate) fn sort<S: AsRef<str>>(collator: &Collator<'_, impl Hook>, strings: &mut [S]) -> Option<()> {
    let count = u32::try_from(strings.len()).ok().filter(|&count| count as usize >= 4 * Code::SAMPLE)?;
    let mut entries = Vec::new();
    entries.try_reserve_exact(strings.len()).ok()?;

    let text = |index: u32| strings[index as usize].as_ref();
    let code = Code::new(collator, (0..count).step_by(strings.len() / Code::SAMPLE).map(text));
    let entry = |index, round| Entry::new(code.prefix(collator, text(index), round), index);
    for start in (0..count).step_by(BATCH as usize) {
        let batch = start..count.min(start.saturating_add(BATCH));
        // These loads wait for memory together. Between the branches of `entry`, each would wait alone.
        black_box(batch.clone().fold(0, |all, index| all ^ text(index).bytes().next().unwrap_or(0)));
        entries.extend(batch.map(|index| entry(index, 0)));
    }
    entries.sort_unstable();
    for tied in entries.chunk_by_mut(Entry::ties).filter(|tied| tied.len() > 1) {
        break_tie(tied, 0, &entry, &|a, b| collator.compare(text(a), text(b)));
    }

    // Follows each cycle of the permutation once. An entry that is done points to itself.
    for start in 0..count {
        let mut at = start;
        loop {
            let from = core::mem::replace(&mut entries[at as usize], Entry(at.into())).index();
            if from == start {
                break;
            }
            strings.swap(at as usize, from as usize);
            at = from;
        }
    }
    Some(())
}
