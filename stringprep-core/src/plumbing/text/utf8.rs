//! `str` as a [`Text`].

use core::mem::MaybeUninit;
use core::ops::Range;

use super::{Text, Visited, put};
use crate::plumbing::lanes::{Lanes, Native, Shift};

// SAFETY: `encode` is UTF-8's own table, and only continuation bytes cannot start a character. `shift` masks both its range and its
// sums to seven bits. In a `str`, a lead byte and the bytes that it announces are one whole character.
unsafe impl Text for str {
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

    #[inline(always)]
    fn as_str(&self) -> Option<&str> {
        Some(self)
    }

    #[inline]
    fn may_cut_before(byte: u8) -> bool {
        byte & 0xC0 != 0x80
    }

    // Text seldom changes script, so each width repeats on its own, with `take` inlined for it.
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

/// `bytes` as text, if all are within `ranges` of ASCII. For a short name that is much quicker than a check for UTF-8.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn from_ascii<'a>(bytes: &'a [u8], ranges: &[(u8, u8)]) -> Option<&'a str> {
    assert!(ranges.iter().all(|&(first, last)| first <= last && last.is_ascii()));
    let is_within = if let 8..=32 = bytes.len() {
        // Four pieces that may overlap cover all of it.
        let (mut pieces, mut all) = ([0; 32], Native::splat(0xFF));
        for (index, piece) in pieces.chunks_exact_mut(8).enumerate() {
            piece.copy_from_slice(&bytes[(8 * index).min(bytes.len() - 8)..][..8]);
        }
        for chunk in pieces.chunks_exact(Native::COUNT) {
            all = all.and(Native::load(chunk).within_any(ranges));
        }
        all.is_all()
    } else {
        bytes.iter().all(|byte| ranges.iter().any(|(first, last)| (first..=last).contains(&byte)))
    };
    // SAFETY: Every byte is ASCII, by the promise of `Lanes`, and ASCII is UTF-8.
    is_within.then(|| unsafe { core::str::from_utf8_unchecked(bytes) })
}

#[inline(always)]
fn utf8<const N: usize>(units: &[u8; N]) -> Visited<'_, str> {
    let mut block = u32::from(units[0]) & 0x7F >> N;
    for index in 2..N {
        block = block << 6 | u32::from(units[index - 1] & 0x3F);
    }
    Visited { units, block, low: (units[N - 1] & 0x3F).into() }
}
