//! UTF-8 and UTF-16, behind one trait.

use core::mem::MaybeUninit;
use core::ops::Range;

use crate::lanes::{Lanes, Native};
use crate::writer::FromUnits;

/// First and last of a range of ASCII, and the distance that it moves, modulo 128.
pub type Shift = (u8, u8, u8);

/// One whole character of a `T`, or an unpaired surrogate. The writer relies on that.
pub struct Visited<'a, T: Text + ?Sized> {
    units: &'a [T::Unit],
    /// The code point, cut as the tables want it: all but its last six bits, and those.
    pub block: u32,
    pub low: u32,
}

impl<T: Text + ?Sized> Visited<'_, T> {
    #[inline(always)]
    pub fn units(&self) -> &[T::Unit] {
        self.units
    }

    #[inline(always)]
    pub fn code(&self) -> u32 {
        self.index() as u32
    }

    /// The code point, worked out in the width of an address, which spares a table lookup some instructions.
    #[inline(always)]
    pub fn index(&self) -> usize {
        match *self.units {
            [unit] => unit.into() as usize,
            // This needs no masks, and the compiler can still bound it.
            [lead, trail] if size_of::<T::Unit>() == 1 => {
                (lead.into() as usize - 0xC2) * 64 + trail.into() as usize
            }
            _ => (self.block << 6 | self.low) as usize,
        }
    }

    /// The most bytes of UTF-8 that a character of this width has. In a loop, it is a constant.
    #[inline(always)]
    pub fn utf8_width(&self) -> usize {
        self.units.len() + 2 * (size_of::<T::Unit>() - 1)
    }
}

/// A `str`, or a `[u16]` that may hold unpaired surrogates. Offsets and lengths count code units.
pub trait Text: FromUnits + PartialEq {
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

    /// Gives `take` the character that starts at `at`, or else U+0000. `take` is inlined for each width.
    #[inline(always)]
    fn visit_one<R>(&self, at: usize, take: impl FnOnce(Visited<'_, Self>) -> R) -> R {
        self.visit_within(0..self.len(), at, take)
    }

    /// [`visit_one`](Self::visit_one) in a part of the text. If the compiler knows its length, no bounds are checked.
    fn visit_within<R>(&self, part: Range<usize>, at: usize, take: impl FnOnce(Visited<'_, Self>) -> R) -> R;

    /// The code point that `units` start with if that is a jamo, and else any that is not.
    fn jamo(units: &[Self::Unit]) -> u32;

    /// [`shift_unit`] of each unit. `N` is a multiple of 16.
    #[inline(always)]
    fn shift<const N: usize>(mut units: [Self::Unit; N], shift: Shift) -> [Self::Unit; N] {
        units.iter_mut().for_each(|unit| *unit = shift_unit(*unit, shift));
        units
    }

    /// `text` itself, if this type is `str`.
    fn from_str(text: &str) -> Option<&Self>;

    /// Whether text may be cut before `unit` and still be valid for this type. The writer relies on it.
    fn may_cut_before(unit: Self::Unit) -> bool;

    /// The whole code points within the first `end` units.
    #[inline]
    fn up_to(&self, end: usize) -> &Self {
        if end < self.len() { self.part(0..self.start_before(end + 1)) } else { self }
    }

    #[inline]
    fn last(&self) -> Option<char> {
        if self.len() == 0 { None } else { self.char_at(self.start_before(self.len())) }
    }

    /// The characters up to the first unpaired surrogate, each with its offset.
    fn characters(&self) -> impl Iterator<Item = (usize, char)>;
}

impl Text for str {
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

    #[inline]
    fn last(&self) -> Option<char> {
        self.chars().next_back()
    }

    #[inline]
    fn jamo(bytes: &[u8]) -> u32 {
        match *bytes {
            [a, b, c, ..] => u32::from(a ^ 0xE0) << 12 | u32::from(b & 0x3F) << 6 | u32::from(c & 0x3F),
            _ => 0,
        }
    }

    #[inline(always)]
    fn visit_within<R>(&self, part: Range<usize>, at: usize, take: impl FnOnce(Visited<'_, str>) -> R) -> R {
        match *self.as_bytes().get(part).and_then(|bytes| bytes.get(at..)).unwrap_or_default() {
            [a @ 0xC2..0xE0, b, ..] => take(utf8(&[a, b])),
            [a @ 0xE0..0xF0, b, c, ..] => take(utf8(&[a, b, c])),
            [a @ 0xF0..=0xFF, b, c, d, ..] => take(utf8(&[a, b, c, d])),
            ref rest => take(utf8(&[rest.first().copied().filter(u8::is_ascii).unwrap_or(0)])),
        }
    }

    #[inline(always)]
    fn shift<const N: usize>(mut bytes: [u8; N], (first, last, distance): Shift) -> [u8; N] {
        for chunk in bytes.chunks_exact_mut(Native::COUNT).filter(|_| first <= last & 0x7F) {
            let lanes = Native::load(chunk);
            lanes.add_where(lanes.within(first, last & 0x7F), distance, chunk);
        }
        bytes
    }

    #[inline]
    fn from_str(text: &str) -> Option<&str> {
        Some(text)
    }

    #[inline]
    fn may_cut_before(byte: u8) -> bool {
        byte & 0xC0 != 0x80
    }

    // Text seldom changes script, so each width repeats on its own, with `take` inlined for it.
    // In a `str`, a lead byte and the bytes that it announces are always one whole character.
    #[inline(always)]
    fn visit(&self, at: usize, mut take: impl FnMut(Visited<'_, str>) -> bool) -> usize {
        let mut rest = self.as_bytes().get(at..).unwrap_or_default();
        macro_rules! each {
            ($lead:ident in $leads:pat $(, $trail:ident)*) => {
                while let [$lead @ $leads, $($trail,)* ref after @ ..] = *rest {
                    if !take(utf8(&[$lead $(, $trail)*])) {
                        return self.len() - rest.len();
                    }
                    rest = after;
                }
            };
        }
        loop {
            match rest {
                [..0x80, ..] => each!(a in ..0x80),
                [0xC2..0xE0, ..] => each!(a in 0xC2..0xE0, b),
                [0xE0..0xF0, ..] => each!(a in 0xE0..0xF0, b, c),
                [0xF0..=0xFF, ..] => each!(a in 0xF0..=0xFF, b, c, d),
                _ => return self.len() - rest.len(),
            }
        }
    }
}

impl Text for [u16] {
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

    #[inline]
    fn jamo(units: &[u16]) -> u32 {
        units.first().map_or(0, |&unit| unit.into())
    }

    #[inline(always)]
    fn visit_within<R>(
        &self,
        part: Range<usize>,
        at: usize,
        take: impl FnOnce(Visited<'_, [u16]>) -> R,
    ) -> R {
        match *self.get(part).and_then(|units| units.get(at..)).unwrap_or_default() {
            [high @ 0xD800..0xDC00, low @ 0xDC00..0xE000, ..] => take(utf16(&[high, low])),
            ref rest => take(utf16(&[rest.first().copied().unwrap_or(0)])),
        }
    }

    #[inline]
    fn from_str(_: &str) -> Option<&[u16]> {
        None
    }

    #[inline]
    fn may_cut_before(_: u16) -> bool {
        true
    }

    #[inline(always)]
    fn visit(&self, mut at: usize, mut take: impl FnMut(Visited<'_, [u16]>) -> bool) -> usize {
        loop {
            match self.get(at..) {
                Some(&[high @ 0xD800..0xDC00, low @ 0xDC00..0xE000, ..]) => {
                    if !take(utf16(&[high, low])) {
                        return at;
                    }
                    at += 2;
                }
                Some(&[unit, ..]) if take(utf16(&[unit])) => at += 1,
                _ => return at,
            }
        }
    }
}

/// Moves `unit` to other ASCII if it is in the range, and leaves all else as it is. The writer relies on that.
#[inline(always)]
pub fn shift_unit<U: Copy + From<u8> + Into<u32>>(unit: U, (first, last, distance): Shift) -> U {
    let moved = (unit.into() as u8).wrapping_add(distance) & 0x7F;
    if (first.into()..=(last & 0x7F).into()).contains(&unit.into()) { moved.into() } else { unit }
}

#[inline(always)]
fn utf8<const N: usize>(units: &[u8; N]) -> Visited<'_, str> {
    let mut block = u32::from(units[0]) & 0x7F >> N;
    for index in 2..N {
        block = block << 6 | u32::from(units[index - 1] & 0x3F);
    }
    Visited { units, block, low: (units[N - 1] & 0x3F).into() }
}

#[inline(always)]
fn utf16<const N: usize>(units: &[u16; N]) -> Visited<'_, [u16]> {
    let code = if N == 1 { units[0].into() } else { pair(units[0], units[N - 1]) };
    Visited { units, block: code >> 6, low: code & 0x3F }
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
