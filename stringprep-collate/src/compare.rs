//! Compares two texts level by level, and stops at the first difference.

use core::cmp::Ordering;

use crate::Table;
use crate::format::flag;
use crate::weights::Weights;

/// The order of `a` and `b` and the level, counted from 1, that decides it. `None` if no level does.
/// The first `equal` bytes are known to be the same.
#[inline(never)]
pub fn first_difference(
    table: &Table<'_>,
    specials_first: bool,
    a: &str,
    b: &str,
    equal: usize,
) -> Option<(Ordering, u8)> {
    let shared = last_cut(table, a, b, equal);
    let (rest_a, rest_b) = (&a[shared..], &b[shared..]);
    let first_level = match quick_first_level(table, specials_first, rest_a.as_bytes(), rest_b.as_bytes()) {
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
        let order =
            Weights::new(table, specials_first, a, level).cmp(Weights::new(table, specials_first, b, level));
        order.is_ne().then_some((order, level + 1))
    })
}

/// The last offset up to `length` at which both texts can be cut.
#[inline]
fn last_cut(table: &Table<'_>, a: &str, b: &str, mut length: usize) -> usize {
    let can_cut = |text: &str, at: usize| match table.quick(&text.as_bytes()[at..]) {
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

/// Compares the first level with one load per character. `None` if it meets a character that needs more.
#[inline]
fn quick_first_level(
    table: &Table<'_>,
    specials_first: bool,
    mut a: &[u8],
    mut b: &[u8],
) -> Option<Ordering> {
    loop {
        let (x, y) =
            (quick_weight(table, specials_first, &mut a)?, quick_weight(table, specials_first, &mut b)?);
        if x != y || x == 0 {
            return Some(x.cmp(&y));
        }
    }
}

/// Takes the next first-level weight from `text`. It is 0 at the end. After `None`, `text` starts with what needs more.
#[inline(always)]
pub fn quick_weight(table: &Table<'_>, specials_first: bool, text: &mut &[u8]) -> Option<u32> {
    while !text.is_empty() {
        let (entry, rest) = table.quick(text)?;
        if entry as u8 & (flag::COMPLEX | flag::STARTS) != 0 {
            let may_contract = !rest.is_empty() && table.quick(rest)?.0 as u8 & flag::JOINS != 0;
            if may_contract || entry as u8 & flag::COMPLEX != 0 {
                return None;
            }
        }
        if entry >> 8 != 0 {
            *text = rest;
            return Some(entry >> 8);
        }
        if specials_first || (table.counts_missing && table.is_missing_letter(text)) {
            return None;
        }
        *text = rest;
    }
    Some(0)
}
