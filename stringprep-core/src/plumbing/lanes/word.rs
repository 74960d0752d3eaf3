//! Lanes in a machine word: the fallback for any target, and the safe twin of `vector`.

use super::Lanes;

#[derive(Clone, Copy)]
pub struct Native(usize);

const TOP: usize = splat(0x80);

const fn splat(byte: u8) -> usize {
    usize::MAX / 0xFF * byte as usize
}

const fn splat_pair(pair: u16) -> usize {
    usize::MAX / 0xFFFF * pair as usize
}

// Sums are taken of the low seven bits only, so that none carries into the next lane.
// SAFETY: `add_where` keeps the top bit of each lane, and no lane carries into another. The tests try every range and byte.
unsafe impl Lanes for Native {
    const COUNT: usize = size_of::<usize>();

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        let mut word = [0; Self::COUNT];
        word.copy_from_slice(bytes);
        Self(usize::from_le_bytes(word))
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        let low = self.0 & !TOP;
        let (from_first, past_last) = (low + splat(0x80 - first % 0x80), low + splat(0x7F - last % 0x80));
        Self(from_first & !past_last & !(self.0 ^ splat(first)) & TOP)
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
    fn add_where(self, mask: Self, distance: u8, bytes: &mut [u8]) {
        let sum = (self.0 & !TOP) + (mask.0 >> 7) * usize::from(distance & 0x7F);
        bytes.copy_from_slice(&(sum & !TOP | self.0 & TOP).to_le_bytes());
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        // The product has each lane's bit in its top byte, and no two terms meet.
        ((self.0 & TOP) as u64 >> 7).wrapping_mul(0x0102_0408_1020_4080) >> 56
    }

    #[inline(always)]
    fn pairs_left<const BITS: i32>(self) -> Self {
        Self((self.0 & splat_pair(u16::MAX >> BITS)) << BITS)
    }

    #[inline(always)]
    fn pairs_right<const BITS: i32>(self) -> Self {
        Self((self.0 >> BITS) & splat_pair(u16::MAX >> BITS))
    }

    #[inline(always)]
    fn pairs_above(self, offset: Self, limit: Self) -> Self {
        let mut mask = 0;
        for shift in (0..usize::BITS).step_by(16) {
            let [pair, offset, limit] = [self, offset, limit].map(|lanes| (lanes.0 >> shift) as i16);
            mask |= (0x8080 * usize::from(pair.wrapping_add(offset) > limit)) << shift;
        }
        Self(mask)
    }
}
