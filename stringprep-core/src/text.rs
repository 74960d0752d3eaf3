//! UTF-8 and UTF-16, behind one trait.

use core::mem::MaybeUninit;
use core::ops::{BitOr, Range};

/// A character that [`Text::visit`] has read.
pub struct Visited<'a, T: Text + ?Sized> {
    /// A surrogate only if UTF-16 holds it unpaired.
    pub code: u32,
    /// Private, because the writer relies on this being one whole character of a `T`.
    units: &'a [T::Unit],
}

impl<T: Text + ?Sized> Visited<'_, T> {
    #[inline(always)]
    pub fn units(&self) -> &[T::Unit] {
        self.units
    }
}

/// A `str`, or a `[u16]` that may hold unpaired surrogates. Offsets and lengths count code units.
pub trait Text: PartialEq {
    type Unit: Copy + PartialEq + BitOr<Output = Self::Unit> + From<u8> + Into<u32> + 'static;

    fn units(&self) -> &[Self::Unit];

    #[inline(always)]
    fn len(&self) -> usize {
        self.units().len()
    }

    /// The length that the text has in UTF-8.
    fn utf8_len(&self) -> usize;

    /// The text in `range`. It is empty if that is out of bounds, or would split a character of UTF-8.
    fn part(&self, range: Range<usize>) -> &Self;

    /// The character at `at`, or `None` at the end and at an unpaired surrogate.
    fn char_at(&self, at: usize) -> Option<char>;

    /// The offset of the code point that holds the unit before `end`, which is not zero.
    fn start_before(&self, end: usize) -> usize;

    /// How many units encode `code`. After decoding, its branches cost nothing, and keep the next
    /// offset from waiting for this character.
    fn width_of(code: u32) -> usize;

    #[inline(always)]
    fn width(c: char) -> usize {
        Self::width_of(c.into())
    }

    /// Encodes `c` at the start of `space`, if it fits, and returns how many units that took.
    fn encode(c: char, space: &mut [MaybeUninit<Self::Unit>]) -> Option<usize>;

    /// Offers `take` the characters from `at` until it refuses one, and returns the offset of that.
    fn visit(&self, at: usize, take: impl FnMut(Visited<'_, Self>) -> bool) -> usize;

    /// The character that ends at `end`.
    #[inline(always)]
    fn char_before(&self, end: usize) -> Option<char> {
        if end == 0 { None } else { self.char_at(self.start_before(end)) }
    }

    /// The characters up to the first unpaired surrogate, each with its offset.
    fn characters(&self) -> impl Iterator<Item = (usize, char)>;
}

impl Text for str {
    type Unit = u8;

    #[inline(always)]
    fn units(&self) -> &[u8] {
        self.as_bytes()
    }

    #[inline(always)]
    fn utf8_len(&self) -> usize {
        self.len()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &str {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn char_at(&self, at: usize) -> Option<char> {
        self.get(at..)?.chars().next()
    }

    #[inline(always)]
    fn characters(&self) -> impl Iterator<Item = (usize, char)> {
        self.char_indices()
    }

    #[inline(always)]
    fn start_before(&self, end: usize) -> usize {
        let mut start = end - 1;
        while self.as_bytes().get(start).is_some_and(|byte| byte & 0xC0 == 0x80) {
            start -= 1;
        }
        start
    }

    #[inline(always)]
    fn width_of(code: u32) -> usize {
        match code {
            ..0x80 => 1,
            0x80..0x800 => 2,
            0x800..0x1_0000 => 3,
            _ => 4,
        }
    }

    #[inline(always)]
    fn encode(c: char, space: &mut [MaybeUninit<u8>]) -> Option<usize> {
        let code = u32::from(c);
        let trail = |shift: u32| 0x80 | (code >> shift) as u8 & 0x3F;
        match code {
            ..0x80 => put([code as u8], space),
            0x80..0x800 => put([0xC0 | (code >> 6) as u8, trail(0)], space),
            0x800..0x1_0000 => put([0xE0 | (code >> 12) as u8, trail(6), trail(0)], space),
            _ => put([0xF0 | (code >> 18) as u8, trail(12), trail(6), trail(0)], space),
        }
    }

    // Text seldom changes script, so each width repeats on its own, with `take` inlined for it.
    // In a `str`, a lead byte and the bytes that it announces are always one whole character.
    #[inline(always)]
    fn visit(&self, at: usize, mut take: impl FnMut(Visited<'_, str>) -> bool) -> usize {
        let Some(mut rest) = self.get(at..).map(str::as_bytes) else { return at };
        let low = |byte: u8| u32::from(byte & 0x3F);
        macro_rules! each {
            ($lead:ident in $leads:pat, [$($trail:ident),*] => $code:expr) => {
                loop {
                    let [$lead, $($trail,)* ref after @ ..] = *rest else { return self.len() - rest.len() };
                    if !take(Visited { code: $code, units: &[$lead, $($trail),*] }) {
                        return self.len() - rest.len();
                    }
                    rest = after;
                    if !matches!(rest, [$leads, ..]) {
                        break;
                    }
                }
            };
        }
        loop {
            match rest {
                [] => return self.len(),
                [0..=0x7F, ..] => each!(a in 0..=0x7F, [] => a.into()),
                [0..=0xDF, ..] => each!(a in 0xC0..=0xDF, [b] => u32::from(a & 0x1F) << 6 | low(b)),
                [0..=0xEF, ..] => {
                    each!(a in 0xE0..=0xEF, [b, c] => (u32::from(a & 0xF) << 6 | low(b)) << 6 | low(c))
                }
                _ => {
                    each!(a in 0xF0..=0xFF, [b, c, d] => ((u32::from(a & 7) << 6 | low(b)) << 6 | low(c)) << 6 | low(d))
                }
            }
        }
    }
}

impl Text for [u16] {
    type Unit = u16;

    #[inline(always)]
    fn units(&self) -> &[u16] {
        self
    }

    #[inline]
    fn utf8_len(&self) -> usize {
        let bytes = |&unit: &u16| char::from_u32(unit.into()).map_or(2, char::len_utf8);
        self.iter().map(bytes).sum()
    }

    #[inline(always)]
    fn part(&self, range: Range<usize>) -> &[u16] {
        self.get(range).unwrap_or_default()
    }

    #[inline]
    fn char_at(&self, at: usize) -> Option<char> {
        match *self.get(at..)? {
            [high @ 0xD800..0xDC00, low @ 0xDC00..0xE000, ..] => char::from_u32(pair(high, low)),
            [unit, ..] => char::from_u32(unit.into()),
            [] => None,
        }
    }

    #[inline(always)]
    fn characters(&self) -> impl Iterator<Item = (usize, char)> {
        let first = self.char_at(0).map(|c| (0, c));
        core::iter::successors(first, |&(at, c)| {
            Some((at + c.len_utf16(), self.char_at(at + c.len_utf16())?))
        })
    }

    #[inline(always)]
    fn start_before(&self, end: usize) -> usize {
        if matches!(self.part(0..end), [.., 0xD800..0xDC00, 0xDC00..0xE000]) { end - 2 } else { end - 1 }
    }

    #[inline(always)]
    fn width_of(code: u32) -> usize {
        1 + usize::from(code >= 0x1_0000)
    }

    #[inline(always)]
    fn encode(c: char, space: &mut [MaybeUninit<u16>]) -> Option<usize> {
        if let Ok(unit) = u16::try_from(c) {
            return put([unit], space);
        }
        let mut pair = [0; 2];
        c.encode_utf16(&mut pair);
        put(pair, space)
    }

    #[inline(always)]
    fn visit(&self, mut at: usize, mut take: impl FnMut(Visited<'_, [u16]>) -> bool) -> usize {
        loop {
            match self.get(at..) {
                Some(&[high @ 0xD800..0xDC00, low @ 0xDC00..0xE000, ..]) => {
                    if !take(Visited { code: pair(high, low), units: &[high, low] }) {
                        return at;
                    }
                    at += 2;
                }
                Some(&[unit, ..]) if take(Visited { code: unit.into(), units: &[unit] }) => at += 1,
                _ => return at,
            }
        }
    }
}

#[inline(always)]
fn pair(high: u16, low: u16) -> u32 {
    0x1_0000 + (u32::from(high & 0x3FF) << 10 | u32::from(low & 0x3FF))
}

#[inline(always)]
fn put<U: Copy, const N: usize>(units: [U; N], space: &mut [MaybeUninit<U>]) -> Option<usize> {
    for (slot, unit) in space.first_chunk_mut::<N>()?.iter_mut().zip(units) {
        slot.write(unit);
    }
    Some(N)
}
