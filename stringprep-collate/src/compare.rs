//! Compares two texts level by level, and stops at the first difference.

use core::cmp::Ordering;

use crate::Table;
use crate::format::{QUICK_LIMIT, flag};
use crate::weights::Weights;

/// The order of `a` and `b` and the level, counted from 1, that decides it. `None` if no level does.
#[inline]
pub fn first_difference(table: &Table<'_>, a: &str, b: &str) -> Option<(Ordering, u8)> {
    let shared = shared_start(table, a, b);
    match quick_first_level(table, &a.as_bytes()[shared..], &b.as_bytes()[shared..]) {
        Some(Ordering::Equal) => from_level(table, a, b, shared, 1),
        Some(order) => Some((order, 1)),
        None => from_level(table, a, b, shared, 0),
    }
}

#[inline(never)]
fn from_level(table: &Table<'_>, a: &str, b: &str, shared: usize, first: u8) -> Option<(Ordering, u8)> {
    if a == b {
        return None;
    }
    (first..table.levels()).find_map(|level| {
        // At a later level, a run that is read backward may reach into the shared start.
        let skip = if level > 0 && table.has_backward(level) { 0 } else { shared };
        let order = Weights::new(table, &a[skip..], level).cmp(Weights::new(table, &b[skip..], level));
        order.is_ne().then_some((order, level + 1))
    })
}

/// The length of a start that both texts have, and after which both can be cut.
#[inline]
fn shared_start(table: &Table<'_>, a: &str, b: &str) -> usize {
    let mut length = equal_bytes(a.as_bytes(), b.as_bytes());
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

#[inline]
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

/// The quick entry of the first character, if it has one or two bytes, and the text after it.
#[inline(always)]
fn quick<'t>(table: &Table<'_>, text: &'t [u8]) -> Option<(u32, &'t [u8])> {
    let (code, rest) = match *text {
        [byte @ 0..0x80, ref rest @ ..] => (u32::from(byte), rest),
        [lead @ 0xC0..0xE0, trail, ref rest @ ..] => (u32::from(lead) << 6 | u32::from(trail & 0x3F), rest),
        _ => return None,
    };
    let at = (code % QUICK_LIMIT) as usize * 4;
    Some((u32::from_le_bytes(*table.quick[at..].first_chunk()?), rest))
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
