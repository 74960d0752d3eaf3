//! Compares two texts level by level, and stops at the first difference.

use core::cmp::Ordering;

use crate::Table;
use crate::format::{QUICK_LIMIT, flag};
use crate::weights::Weights;

/// The order of `a` and `b`, if the first two ASCII characters that differ decide it at the first level.
///
/// A sort waits mostly for memory. The fewer instructions and mispredictions come here, the more
/// of those waits overlap. With `in_nfc`, the order is that of their normal forms.
#[inline(always)]
pub fn at_a_glance(table: &Table<'_>, a: &str, b: &str, in_nfc: bool) -> Option<Ordering> {
    let (x, y) = (window(a.as_bytes())?, window(b.as_bytes())?);
    let shift = ((x ^ y) | 1 << 63).trailing_zeros() & !7;
    // No mark may follow either, and in UTF-8 the first of those starts with CC.
    if in_nfc && (shift == 56 || ((x >> shift >> 8) as u8).max((y >> shift >> 8) as u8) >= 0xCC) {
        return None;
    }
    let (x, y) = ((x >> shift) as u8, (y >> shift) as u8);
    // A zero byte may be padding.
    if x as i8 <= 0 || y as i8 <= 0 {
        return None;
    }
    let (x, y) = (quick_entry(table, x.into()), quick_entry(table, y.into()));
    ((x | y) as u8 == 0 && x != 0 && y != 0 && x != y).then(|| x.cmp(&y))
}

/// The first eight bytes, padded with zeros, if there are at least four.
#[inline(always)]
fn window(text: &[u8]) -> Option<u64> {
    let text = &text[..text.len().min(8)];
    let (first, last) = (u32::from_le_bytes(*text.first_chunk()?), u32::from_le_bytes(*text.last_chunk()?));
    Some(u64::from(first) | u64::from(last) << (8 * (text.len() - 4)))
}

/// The order of `a` and `b` and the level, counted from 1, that decides it. `None` if no level does.
#[inline(always)]
pub fn first_difference(table: &Table<'_>, a: &str, b: &str) -> Option<(Ordering, u8)> {
    match by_one_character(table, a, b) {
        (_, Some(order)) => Some((order, 1)),
        (equal, None) => in_full(table, a, b, equal),
    }
}

/// The order of the normal forms of `a` and `b`, if the first two characters that differ decide it
/// at the first level. What comes before those is the same in both, normalized or not.
#[inline(always)]
pub fn in_nfc(table: &Table<'_>, a: &str, b: &str) -> Option<Ordering> {
    // The answer rests on that character and the next, and a third could change the next.
    let (equal, order) = by_one_character(table, a, b);
    order.filter(|_| [a, b].iter().all(|text| is_calm(window_at(text.as_bytes(), equal))))
}

/// Up to eight bytes from `at`, in any order.
#[inline(always)]
fn window_at(text: &[u8], at: usize) -> u64 {
    let rest = &text[at..];
    window(rest).unwrap_or_else(|| rest.iter().fold(0, |bytes, &byte| bytes << 8 | u64::from(byte)))
}

/// Whether these bytes are all of characters that NFC leaves alone, and that do not touch those
/// before them: up to U+02FF, and from U+0400 to U+047F. It tests them all at once.
#[inline(always)]
fn is_calm(bytes: u64) -> bool {
    const EACH: u64 = u64::MAX / 0xFF;
    let from = |first: u64| (bytes & (EACH * 0x7F)) + EACH * (0x100 - first);
    bytes & (EACH * 0x80) & (from(0xCC) ^ from(0xD0) ^ from(0xD2)) == 0
}

/// How many bytes at the start are equal, and the order if the next character decides it at the first level.
#[inline(always)]
fn by_one_character(table: &Table<'_>, a: &str, b: &str) -> (usize, Option<Ordering>) {
    let (x, y) = (a.as_bytes(), b.as_bytes());
    let mut equal = equal_bytes(x, y);
    equal -= usize::from(x.get(equal).is_some_and(|byte| byte & 0xC0 == 0x80));
    match (plain_weight(table, &x[equal..]), plain_weight(table, &y[equal..])) {
        (Some(x), Some(y)) if x != y => (equal, Some(x.cmp(&y))),
        _ => (equal, None),
    }
}

/// How many bytes at the start are equal.
#[inline(always)]
fn equal_bytes(a: &[u8], b: &[u8]) -> usize {
    let mut length = 0;
    while let (Some(x), Some(y)) = (a[length..].first_chunk(), b[length..].first_chunk()) {
        match u64::from_le_bytes(*x) ^ u64::from_le_bytes(*y) {
            0 => length += 8,
            difference => return length + difference.trailing_zeros() as usize / 8,
        }
    }
    length + a[length..].iter().zip(&b[length..]).take_while(|(x, y)| x == y).count()
}

/// The first-level weight of the first character, if it has exactly one and stands alone.
#[inline(always)]
fn plain_weight(table: &Table<'_>, text: &[u8]) -> Option<u32> {
    let (entry, rest) = quick(table, text)?;
    // A character that starts an element stands alone if the next is one that cannot join it.
    let alone = || {
        entry as u8 == flag::STARTS
            && quick(table, rest).is_some_and(|(next, _)| next as u8 & flag::JOINS == 0)
    };
    (entry >> 8 != 0 && (entry as u8 == 0 || alone())).then_some(entry >> 8)
}

/// The first `equal` bytes are known to be the same.
#[inline(never)]
fn in_full(table: &Table<'_>, a: &str, b: &str, equal: usize) -> Option<(Ordering, u8)> {
    let shared = last_cut(table, a, b, equal);
    let (rest_a, rest_b) = (&a[shared..], &b[shared..]);
    let first_level = match quick_first_level(table, rest_a.as_bytes(), rest_b.as_bytes()) {
        Some(Ordering::Equal) => 1,
        Some(order) => return Some((order, 1)),
        None => 0,
    };
    if rest_a == rest_b {
        return None;
    }
    (first_level..table.levels()).find_map(|level| {
        // A run that is read backward may reach into the shared start.
        let starts_backward =
            |rest: &str| table.element_at(rest, 0).is_some_and(|(first, _)| table.is_backward(&first, level));
        let whole = table.has_backward(level) && (starts_backward(rest_a) || starts_backward(rest_b));
        let (a, b) = if whole { (a, b) } else { (rest_a, rest_b) };
        let order = Weights::new(table, a, level).cmp(Weights::new(table, b, level));
        order.is_ne().then_some((order, level + 1))
    })
}

/// The last offset up to `length` at which both texts can be cut.
#[inline]
fn last_cut(table: &Table<'_>, a: &str, b: &str, mut length: usize) -> usize {
    let can_cut = |text: &str, at: usize| match quick(table, &text.as_bytes()[at..]) {
        Some((entry, _)) => entry as u8 & flag::JOINS == 0,
        None => text
            .get(at..)
            .is_some_and(|rest| rest.chars().next().is_none_or(|c| !table.single(c).has(flag::JOINS))),
    };
    while length > 0 && !(a.is_char_boundary(length) && can_cut(a, length) && can_cut(b, length)) {
        length -= 1;
    }
    length
}

#[inline(always)]
fn quick_entry(table: &Table<'_>, code: u32) -> u32 {
    table.quick[(code % QUICK_LIMIT) as usize * 4..]
        .first_chunk()
        .map_or(0, |bytes| u32::from_le_bytes(*bytes))
}

/// The quick entry of the first character, if it has one or two bytes, and the text after it.
#[inline(always)]
fn quick<'t>(table: &Table<'_>, text: &'t [u8]) -> Option<(u32, &'t [u8])> {
    let (code, rest) = code(text)?;
    Some((quick_entry(table, code), rest))
}

/// The first code point, if it has one or two bytes, and the text after it.
#[inline(always)]
fn code(text: &[u8]) -> Option<(u32, &[u8])> {
    match *text {
        [byte @ 0..0x80, ref rest @ ..] => Some((byte.into(), rest)),
        [lead @ 0xC0..0xE0, trail, ref rest @ ..] => {
            Some((u32::from(lead & 0x1F) << 6 | u32::from(trail & 0x3F), rest))
        }
        _ => None,
    }
}

/// Compares the first level with one load per character. `None` if it meets a character that needs more.
#[inline]
fn quick_first_level(table: &Table<'_>, mut a: &[u8], mut b: &[u8]) -> Option<Ordering> {
    loop {
        let (x, y) = (quick_weight(table, &mut a)?, quick_weight(table, &mut b)?);
        if x != y || x == 0 {
            return Some(x.cmp(&y));
        }
    }
}

/// Takes the next first-level weight from `text`. It is 0 at the end.
#[inline(always)]
fn quick_weight(table: &Table<'_>, text: &mut &[u8]) -> Option<u32> {
    while !text.is_empty() {
        let (entry, rest) = quick(table, text)?;
        if entry as u8 & (flag::COMPLEX | flag::STARTS) != 0 {
            let may_contract = !rest.is_empty() && quick(table, rest)?.0 as u8 & flag::JOINS != 0;
            if may_contract || entry as u8 & flag::COMPLEX != 0 {
                return None;
            }
        }
        let character = core::mem::replace(text, rest);
        if entry >> 8 != 0 {
            return Some(entry >> 8);
        }
        if table.counts_missing && table.is_missing_letter(code(character)?.0) {
            return None;
        }
    }
    Some(0)
}
