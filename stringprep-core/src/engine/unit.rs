//! UTF-8 and UTF-16, behind one trait.
//!
//! The engine sees `[u8]` that came from a `str`, or `[u16]` that may hold unpaired surrogates.

use core::mem::MaybeUninit;

use super::tables::{Compiled, Value};

/// What a fast loop does with each character.
pub trait Visitor<U> {
    /// Takes the character `code`, which `units` encode at offset `at`. Returns `false` to stop before it.
    fn visit(&mut self, at: usize, units: &[U], code: u32, value: Value) -> bool;
}

/// The scalar loops go this many units before the vector loop gets another try.
pub const WINDOW: usize = 128;

/// Visits up to a [`WINDOW`] of text from `at`, and returns where it stopped. That may be at a
/// character that the visitor did not see.
#[inline(always)]
pub fn visit_window<P: Compiled, U: Unit>(text: &[U], at: usize, visitor: &mut impl Visitor<U>) -> usize {
    U::visit_bmp::<P>(&text[..text.len().min(at + WINDOW)], at, visitor)
}

/// Visits the character at `at`, whatever it is. Returns where it ends, if the visitor took it.
#[inline(always)]
pub fn visit_one<P: Compiled, U: Unit>(
    text: &[U],
    at: usize,
    visitor: &mut impl Visitor<U>,
) -> Option<usize> {
    let code = U::char_at(text, at)?.into();
    let end = at + U::width(code);
    visitor.visit(at, text.get(at..end)?, code, Value::of::<P>(code)).then_some(end)
}

/// A code unit.
pub trait Unit: Copy + 'static {
    /// Visits the characters from `at` for as long as they are whole and in the BMP, and returns
    /// where it stopped. These are the hottest loops, so they call nothing.
    fn visit_bmp<P: Compiled>(text: &[Self], at: usize, visitor: &mut impl Visitor<Self>) -> usize;

    /// The character at `at`, or `None` at the end and at an unpaired surrogate.
    fn char_at(text: &[Self], at: usize) -> Option<char>;

    /// The offset of the code point that ends at `end`, which is not zero.
    fn start_before(text: &[Self], end: usize) -> usize;

    /// How many units encode `code`.
    fn width(code: u32) -> usize;

    /// All code points below this are scalar values of at most `width` units. Testing for that
    /// spares a fast loop the code for wider ones.
    fn no_wider_below(width: usize) -> u32;

    /// Encodes `code` at the start of `space`, if it is a scalar value and fits, and returns how many units that took.
    fn encode(code: u32, space: &mut [MaybeUninit<Self>]) -> Option<usize>;

    /// `text` as bytes, if the vector loops can read it.
    fn as_bytes(text: &[Self]) -> Option<&[u8]>;

    /// The reverse of `as_bytes`.
    fn from_bytes(bytes: &[u8]) -> Option<&[Self]>;
}

impl Unit for u8 {
    // Text seldom changes script, so each width has a loop of its own, with the visitor inlined.
    #[inline(always)]
    fn visit_bmp<P: Compiled>(text: &[u8], at: usize, visitor: &mut impl Visitor<u8>) -> usize {
        let low = |byte: u8| u32::from(byte & 0x3F);
        let offset = |rest: &[u8]| text.len() - rest.len();
        let mut rest = text.get(at..).unwrap_or_default();
        'text: loop {
            match rest {
                [0..=0x7F, ..] => {
                    while let [a @ 0..=0x7F, ref after @ ..] = *rest {
                        if !visitor.visit(offset(rest), &[a], a.into(), Value::of_ascii::<P>(a)) {
                            break 'text;
                        }
                        rest = after;
                    }
                }
                [0xC0..=0xDF, _, ..] => {
                    while let [a @ 0xC0..=0xDF, b, ref after @ ..] = *rest {
                        let (block, cell) = (u32::from(a - 0xC0), low(b));
                        if !visitor.visit(
                            offset(rest),
                            &[a, b],
                            block << 6 | cell,
                            Value::of_bmp::<P>(block, cell),
                        ) {
                            break 'text;
                        }
                        rest = after;
                    }
                }
                [0xE0..=0xEF, _, _, ..] => {
                    while let [a @ 0xE0..=0xEF, b, c, ref after @ ..] = *rest {
                        let (block, cell) = (u32::from(a - 0xE0) << 6 | low(b), low(c));
                        if !visitor.visit(
                            offset(rest),
                            &[a, b, c],
                            block << 6 | cell,
                            Value::of_bmp::<P>(block, cell),
                        ) {
                            break 'text;
                        }
                        rest = after;
                    }
                }
                _ => break,
            }
        }
        offset(rest)
    }

    #[inline]
    fn char_at(text: &[u8], at: usize) -> Option<char> {
        let lead = *text.get(at)?;
        if lead < 0x80 {
            return Some(lead.into());
        }
        let trail = |index: usize| Some(u32::from(*text.get(at + index)? & 0x3F));
        let mut code = u32::from(lead & 0x1F) << 6 | trail(1)?;
        if lead >= 0xE0 {
            code = code << 6 | trail(2)?;
        }
        if lead >= 0xF0 {
            code = (code & 0x7FFF) << 6 | trail(3)?;
        }
        char::from_u32(code)
    }

    #[inline(always)]
    fn start_before(text: &[u8], end: usize) -> usize {
        let mut start = end - 1;
        while text.get(start).is_some_and(|byte| byte & 0xC0 == 0x80) {
            start -= 1;
        }
        start
    }

    #[inline(always)]
    fn width(code: u32) -> usize {
        1 + usize::from(code >= 0x80) + usize::from(code >= 0x800) + usize::from(code >= 0x1_0000)
    }

    #[inline(always)]
    fn no_wider_below(width: usize) -> u32 {
        match width {
            1 => 0x80,
            2 => 0x800,
            _ => 0xD800,
        }
    }

    #[inline(always)]
    fn encode(code: u32, space: &mut [MaybeUninit<u8>]) -> Option<usize> {
        let trail = |shift: u32| 0x80 | (code >> shift) as u8 & 0x3F;
        if code < 0x80 {
            return put([code as u8], space);
        }
        if code < 0x800 {
            return put([0xC0 | (code >> 6) as u8, trail(0)], space);
        }
        match char::from_u32(code)? {
            ..='\u{FFFF}' => put([0xE0 | (code >> 12) as u8, trail(6), trail(0)], space),
            _ => put([0xF0 | (code >> 18) as u8, trail(12), trail(6), trail(0)], space),
        }
    }

    #[inline(always)]
    fn as_bytes(text: &[u8]) -> Option<&[u8]> {
        Some(text)
    }

    #[inline(always)]
    fn from_bytes(bytes: &[u8]) -> Option<&[u8]> {
        Some(bytes)
    }
}

impl Unit for u16 {
    // A surrogate's value is never stable, shifted or removed, so every visitor stops at it.
    #[inline(always)]
    fn visit_bmp<P: Compiled>(text: &[u16], mut at: usize, visitor: &mut impl Visitor<u16>) -> usize {
        while let Some(&unit) = text.get(at) {
            let code = u32::from(unit);
            if !visitor.visit(at, &[unit], code, Value::of_bmp::<P>(code >> 6, code & 0x3F)) {
                break;
            }
            at += 1;
        }
        at
    }

    #[inline]
    fn char_at(text: &[u16], at: usize) -> Option<char> {
        char::decode_utf16(text.get(at..)?.iter().copied()).next()?.ok()
    }

    #[inline(always)]
    fn start_before(text: &[u16], end: usize) -> usize {
        if matches!(text[..end], [.., 0xD800..0xDC00, 0xDC00..0xE000]) { end - 2 } else { end - 1 }
    }

    #[inline(always)]
    fn width(code: u32) -> usize {
        1 + usize::from(code >= 0x1_0000)
    }

    #[inline(always)]
    fn no_wider_below(_: usize) -> u32 {
        0xD800
    }

    #[inline(always)]
    fn encode(code: u32, space: &mut [MaybeUninit<u16>]) -> Option<usize> {
        if let Ok(unit) = u16::try_from(code) {
            return put([unit], space);
        }
        let mut pair = [0; 2];
        char::from_u32(code)?.encode_utf16(&mut pair);
        put(pair, space)
    }

    #[inline(always)]
    fn as_bytes(_: &[u16]) -> Option<&[u8]> {
        None
    }

    #[inline(always)]
    fn from_bytes(_: &[u8]) -> Option<&[u16]> {
        None
    }
}

#[inline(always)]
fn put<U: Copy, const N: usize>(units: [U; N], space: &mut [MaybeUninit<U>]) -> Option<usize> {
    for (slot, unit) in space.get_mut(..N)?.iter_mut().zip(units) {
        slot.write(unit);
    }
    Some(N)
}
