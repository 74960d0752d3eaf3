//! `[u16]` as a [`Text`].

use core::mem::MaybeUninit;
use core::ops::Range;

use super::{Text, Visited, put};

// SAFETY: any units are a valid `[u16]`, and `put` initialises all that it reports.
unsafe impl Text for [u16] {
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

    #[inline(always)]
    fn as_str(&self) -> Option<&str> {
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

#[inline(always)]
fn utf16<const N: usize>(units: &[u16; N]) -> Visited<'_, [u16]> {
    let code = if N == 1 { units[0].into() } else { pair(units[0], units[N - 1]) };
    Visited { units, block: code >> 6, low: code & 0x3F }
}

#[inline(always)]
fn pair(high: u16, low: u16) -> u32 {
    0x1_0000 + (u32::from(high & 0x3FF) << 10 | u32::from(low & 0x3FF))
}
