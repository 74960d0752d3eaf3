//! Compares two texts level by level, and stops at the first difference.

use core::cmp::Ordering;

use crate::Table;
use crate::format::{QUICK_LIMIT, flag};
use crate::weights::Weights;

/// The order of `a` and `b`, if the first two ASCII characters that differ decide it at the first level.
///
/// A sort waits mostly for memory. The fewer instructions and mispredictions come here, the more
/// of those waits overlap.
#[inline(always)]
pub fn at_a_glance(table: &Table<'_>, a: &str, b: &str) -> Option<Ordering> {
    let (x, y) = (window(a.as_bytes())?, window(b.as_bytes())?);
    let shift = ((x ^ y) | 1 << 63).trailing_zeros() & !7;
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
    let (x, y) = (a.as_bytes(), b.as_bytes());
    let mut equal = equal_bytes(x, y);
    equal -= usize::from(x.get(equal).is_some_and(|byte| byte & 0xC0 == 0x80));
    match (plain_weight(table, &x[equal..]), plain_weight(table, &y[equal..])) {
        (Some(x), Some(y)) if x != y => Some((x.cmp(&y), 1)),
        _ => in_full(table, a, b, equal),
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
    let (code, rest) = match *text {
        [byte @ 0..0x80, ref rest @ ..] => (u32::from(byte), rest),
        [lead @ 0xC0..0xE0, trail, ref rest @ ..] => (u32::from(lead) << 6 | u32::from(trail & 0x3F), rest),
        _ => return None,
    };
    Some((quick_entry(table, code), rest))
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
        *text = rest;
        if entry >> 8 != 0 {
            return Some(entry >> 8);
        }
    }
    Some(0)
}
