//! Lanes in a machine word: the fallback for any target, and the safe twin of `vector`.

use super::Lanes;

#[derive(Clone, Copy)]
pub struct Word(usize);

const TOP: usize = splat(0x80);

const fn splat(byte: u8) -> usize {
    usize::MAX / 0xFF * byte as usize
}

// Sums are taken of the low seven bits only, so that none carries into the next lane.
impl Lanes for Word {
    const COUNT: usize = size_of::<usize>();
    type Bytes = [u8; size_of::<usize>()];

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        let mut word = [0; Self::COUNT];
        word.copy_from_slice(bytes);
        Self(usize::from_ne_bytes(word))
    }

    #[inline(always)]
    fn bytes(self) -> Self::Bytes {
        self.0.to_ne_bytes()
    }

    #[inline(always)]
    fn none() -> Self {
        Self(0)
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let low = self.0 & !TOP;
        let (from_first, past_last) = (low + splat(0x80 - first), low + splat(0x7F - last));
        Self(from_first & !past_last & !self.0 & TOP)
    }

    #[inline(always)]
    fn or(self, mask: Self) -> Self {
        Self(self.0 | mask.0)
    }

    #[inline(always)]
    fn and(self, mask: Self) -> Self {
        Self(self.0 & mask.0)
    }

    #[inline(always)]
    fn all(self) -> bool {
        self.0 == TOP
    }

    #[inline(always)]
    fn add_where(self, mask: Self, distance: u8) -> Self {
        Self(((self.0 & !TOP) + (mask.0 >> 7) * usize::from(distance & 0x7F)) & !TOP)
    }
}
