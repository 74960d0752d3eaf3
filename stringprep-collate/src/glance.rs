//! Decides most comparisons by the first two characters that differ.
//!
//! With `in_nfc`, an answer is also that for the normal forms. What comes before those characters is
//! the same in both, normalized or not, so only they and their successors need to be [calm](is_calm).

use core::cmp::Ordering;

use crate::Table;
use crate::format::flag;

/// The first byte of the first combining mark, in UTF-8.
const FIRST_MARK: u8 = 0xCC;

/// The order of `a` and `b`, if two ASCII characters in their first eight bytes decide it at the first level.
///
/// A sort waits mostly for memory. The fewer instructions and mispredictions come here, the more
/// of those waits overlap.
#[inline(always)]
pub fn in_ascii(table: &Table<'_>, a: &str, b: &str, in_nfc: bool) -> Option<Ordering> {
    let (x, y) = (window(a.as_bytes())?, window(b.as_bytes())?);
    let shift = ((x ^ y) | 1 << 63).trailing_zeros() & !7;
    let (x, y) = (x >> shift, y >> shift);
    // A zero byte may be padding.
    if x as i8 <= 0 || y as i8 <= 0 {
        return None;
    }
    if in_nfc && (shift == 56 || ((x >> 8) as u8).max((y >> 8) as u8) >= FIRST_MARK) {
        return None;
    }
    let (x, y) = (table.quick_entry((x as u8).into()), table.quick_entry((y as u8).into()));
    ((x | y) as u8 == 0 && x != 0 && y != 0 && x != y).then(|| x.cmp(&y))
}

/// The first eight bytes, padded with zeros, if there are at least four.
#[inline(always)]
fn window(text: &[u8]) -> Option<u64> {
    let text = &text[..text.len().min(8)];
    let (first, last) = (u32::from_le_bytes(*text.first_chunk()?), u32::from_le_bytes(*text.last_chunk()?));
    Some(u64::from(first) | u64::from(last) << (8 * (text.len() - 4)))
}

/// The order, if any two characters of one or two bytes decide it at the first level. Otherwise, a
/// number of bytes at the start that are equal.
#[inline(always)]
pub fn anywhere(table: &Table<'_>, a: &str, b: &str, in_nfc: bool) -> Result<Ordering, usize> {
    let (a, b) = (a.as_bytes(), b.as_bytes());
    let mut equal = equal_bytes(a, b);
    equal -= usize::from(a.get(equal).is_some_and(|byte| byte & 0xC0 == 0x80));
    match (plain_weight(table, &a[equal..], in_nfc), plain_weight(table, &b[equal..], in_nfc)) {
        (Some(x), Some(y)) if x != y => Ok(x.cmp(&y)),
        _ => Err(equal),
    }
}

/// How many bytes at the start are equal.
#[inline(always)]
fn equal_bytes(a: &[u8], b: &[u8]) -> usize {
    let length = a.len().min(b.len());
    let (a, b, mut at) = (&a[..length], &b[..length], 0);
    while let (Some(x), Some(y)) = (window(&a[at..]), window(&b[at..])) {
        if x != y {
            return at + (x ^ y).trailing_zeros() as usize / 8;
        } else if at + 8 >= length {
            return length;
        }
        at = (at + 8).min(length - 8);
    }
    a.iter().zip(b).take_while(|(x, y)| x == y).count()
}

/// The first-level weight of the first character, if it has exactly one and stands alone.
#[inline(always)]
fn plain_weight(table: &Table<'_>, text: &[u8], in_nfc: bool) -> Option<u32> {
    let starts_calm = |text: &[u8]| !in_nfc || text.first().is_none_or(|&byte| CALM[usize::from(byte)]);
    let (entry, rest) = table.quick(text).filter(|(_, rest)| starts_calm(text) && starts_calm(rest))?;
    // A character that starts an element stands alone if the next is one that cannot join it.
    let alone = || {
        entry as u8 == flag::STARTS
            && table
                .quick(rest)
                .is_some_and(|(next, after)| next as u8 & flag::JOINS == 0 && starts_calm(after))
    };
    (entry >> 8 != 0 && (entry as u8 == 0 || alone())).then_some(entry >> 8)
}

/// The bytes that only calm characters start with.
static CALM: [bool; 256] = {
    let (mut calm, mut byte) = ([false; 256], 0);
    while byte < 256 {
        calm[byte] = matches!(byte as u8, ..FIRST_MARK | 0xD0..0xD2);
        byte += 1;
    }
    calm
};

/// Whether `text` has four bytes or more, and is all *calm*. Those are characters that NFC leaves alone,
/// and that do not touch any before them: up to U+02FF, and from U+0400 to U+047F.
#[inline(always)]
pub fn is_calm(text: &str) -> bool {
    const EACH: u64 = u64::MAX / 0xFF;
    let are_calm = |bytes: u64| {
        let from = |first: u8| (bytes & (EACH * 0x7F)) + EACH * (0x100 - u64::from(first));
        bytes & (EACH * 0x80) & (from(FIRST_MARK) ^ from(0xD0) ^ from(0xD2)) == 0
    };
    // The words overlap. With at least two, the loop is the same for most texts.
    let word = |index: usize| window(&text.as_bytes()[(8 * index).min(text.len().saturating_sub(8))..]);
    (0..text.len().div_ceil(8).max(2)).all(|index| word(index).is_some_and(are_calm))
}
