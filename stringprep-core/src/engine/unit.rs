//! UTF-8 and UTF-16, behind one trait.
//!
//! The engine sees `[u8]` that came from a `str`, or `[u16]` that may hold unpaired surrogates.

use core::mem::MaybeUninit;

use super::tables::{Lookup, NoLookup, Value};

/// A decoded code point.
#[derive(Clone, Copy)]
pub struct Read {
    pub code: u32,
    pub value: Value,
    /// The offset just after it.
    pub end: usize,
}

/// A code unit.
pub trait Unit: Copy + 'static {
    /// Decodes and looks up the code point at `at`. An unpaired surrogate reads as itself.
    fn read<L: Lookup>(text: &[Self], at: usize) -> Option<Read>;

    /// The offset of the code point that ends at `end`, which is not zero.
    fn start_before(text: &[Self], end: usize) -> usize;

    /// How many units encode `code`.
    fn width(code: u32) -> usize;

    /// Encodes `code` at the start of `space`, if it fits, and returns how many units that took.
    fn encode(code: u32, space: &mut [MaybeUninit<Self>]) -> Option<usize>;

    /// `text` as bytes, if the vector loops can read it.
    fn as_bytes(text: &[Self]) -> Option<&[u8]>;

    /// The unit for an ASCII character.
    fn from_ascii(byte: u8) -> Self;

    /// The character at `at`, or `None` at the end and at an unpaired surrogate.
    #[inline(never)]
    fn char_at(text: &[Self], at: usize) -> Option<char> {
        char::from_u32(Self::read::<NoLookup>(text, at)?.code)
    }
}

impl Unit for u8 {
    #[inline(always)]
    fn read<L: Lookup>(text: &[u8], at: usize) -> Option<Read> {
        let lead = *text.get(at)?;
        let trail = |index: usize| Some(u32::from(*text.get(at + index)? & 0x3F));
        Some(if lead < 0x80 {
            Read { code: lead.into(), value: L::ascii(lead), end: at + 1 }
        } else if lead < 0xE0 {
            let (block, cell) = (u32::from(lead & 0x1F), trail(1)?);
            Read { code: block << 6 | cell, value: L::bmp(block, cell), end: at + 2 }
        } else if lead < 0xF0 {
            let (cell, block) = (trail(2)?, u32::from(lead & 0x0F) << 6 | trail(1)?);
            Read { code: block << 6 | cell, value: L::bmp(block, cell), end: at + 3 }
        } else {
            let code = trail(3)? | trail(2)? << 6 | trail(1)? << 12 | u32::from(lead & 0x07) << 18;
            Read { code, value: L::astral(code), end: at + 4 }
        })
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
    fn encode(code: u32, space: &mut [MaybeUninit<u8>]) -> Option<usize> {
        let trail = |shift: u32| 0x80 | (code >> shift) as u8 & 0x3F;
        match code {
            ..0x80 => put([code as u8], space),
            0x80..0x800 => put([0xC0 | (code >> 6) as u8, trail(0)], space),
            0x800..0x1_0000 => put([0xE0 | (code >> 12) as u8, trail(6), trail(0)], space),
            _ => put([0xF0 | (code >> 18) as u8, trail(12), trail(6), trail(0)], space),
        }
    }

    #[inline(always)]
    fn as_bytes(text: &[u8]) -> Option<&[u8]> {
        Some(text)
    }

    #[inline(always)]
    fn from_ascii(byte: u8) -> u8 {
        byte
    }
}

impl Unit for u16 {
    #[inline(always)]
    fn read<L: Lookup>(text: &[u16], at: usize) -> Option<Read> {
        let code = u32::from(*text.get(at)?);
        if (0xD800..0xDC00).contains(&code) {
            if let Some(Ok(c)) = char::decode_utf16(text[at..].iter().copied()).next() {
                return Some(Read { code: c.into(), value: L::astral(c.into()), end: at + 2 });
            }
        }
        Some(Read { code, value: L::bmp(code >> 6, code & 0x3F), end: at + 1 })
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
    fn from_ascii(byte: u8) -> u16 {
        byte.into()
    }
}

#[inline(always)]
fn put<U: Copy, const N: usize>(units: [U; N], space: &mut [MaybeUninit<U>]) -> Option<usize> {
    for (slot, unit) in space.get_mut(..N)?.iter_mut().zip(units) {
        slot.write(unit);
    }
    Some(N)
}
