//! Compares many bytes at once, in a vector or in a machine word.

#![allow(unsafe_code, reason = "implementing `Lanes` is a promise")]

#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
))]
#[path = "vector.rs"]
mod native;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
)))]
#[path = "word.rs"]
mod native;
#[cfg(test)]
#[allow(clippy::duplicate_mod, reason = "it is tested on targets that have vectors too")]
mod word;

pub mod overlap;
mod shift;

pub use self::native::Native;
pub use self::shift::{Shift, shift_unit};

/// Some bytes, handled as one. In a *mask*, a lane's top bit is its truth.
///
/// # Safety
///
/// All but the methods on pairs must do just what they say. `Text::shift` and `from_ascii` rely on them for valid UTF-8.
pub unsafe trait Lanes: Copy {
    const COUNT: usize;

    /// Takes exactly `COUNT` bytes.
    fn load(bytes: &[u8]) -> Self;
    /// The mask of the lanes from `first` to `last`, which have the same top bit.
    fn within(self, first: u8, last: u8) -> Self;
    fn or(self, mask: Self) -> Self;
    fn and(self, mask: Self) -> Self;
    /// Adds `distance`, modulo 128, to the lanes of `mask`, which hold ASCII. Stores all lanes in `COUNT` bytes.
    fn add_where(self, mask: Self, distance: u8, bytes: &mut [u8]);
    /// A mask as a number, with the first lane in the lowest bit.
    fn bits(self) -> u64;

    /// Shifts each *pair*: two lanes, as a little-endian number. `BITS` is from 1 to 15.
    fn pairs_left<const BITS: i32>(self) -> Self;
    fn pairs_right<const BITS: i32>(self) -> Self;
    /// The mask of the pairs that are above `limit` once `offset` is added, as signed numbers that wrap.
    fn pairs_above(self, offset: Self, limit: Self) -> Self;

    /// Whether a mask is true in every lane.
    #[inline(always)]
    fn is_all(self) -> bool {
        self.bits() == (1 << Self::COUNT) - 1
    }

    /// Repeats four bytes.
    #[inline(always)]
    fn repeat(bytes: [u8; 4]) -> Self {
        Self::load(&[bytes; 4].as_flattened()[..Self::COUNT])
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self::load(&[byte; 16][..Self::COUNT])
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn within_any(self, ranges: &[(u8, u8)]) -> Self {
        let mut mask = Self::splat(0);
        for &(first, last) in ranges {
            mask = mask.or(self.within(first, last));
        }
        mask
    }
}

/// Units as bytes. What is not ASCII in UTF-16 stays so.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn narrow<U: Copy + Into<u32>, const N: usize>(units: &[U; N]) -> [u8; N] {
    let mut bytes = [0; N];
    for (byte, &unit) in bytes.iter_mut().zip(units) {
        *byte = (unit.into() as u16).min(0xFF) as u8;
    }
    bytes
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Compares `L` with plain byte arithmetic, for every range and every byte in every lane.
    fn agrees_with_bytes<L: Lanes>() {
        for (first, last) in
            (0..=0xFF).flat_map(|last: u8| (last & 0x80..=last).map(move |first| (first, last)))
        {
            for byte in 0..=u8::MAX {
                let (mut bytes, lane) = ([first; 16], usize::from(byte ^ last) % L::COUNT);
                bytes[lane] = byte;
                let mask = L::load(&bytes[..L::COUNT]).within(first, last);
                let bits = ((1 << L::COUNT) - 1) ^ u64::from(!(first..=last).contains(&byte)) << lane;
                assert_eq!([mask, L::splat(0).or(mask), mask.and(L::splat(0))].map(L::bits), [bits, bits, 0]);

                if last.is_ascii() {
                    let (mut moved, distance) = ([0; 16], last.wrapping_mul(37));
                    L::load(&bytes[..L::COUNT]).add_where(mask, distance, &mut moved[..L::COUNT]);
                    let expected = bytes.map(|byte| shift_unit(byte, (first, last, distance)));
                    assert_eq!(moved[..L::COUNT], expected[..L::COUNT]);
                }
            }
        }
    }

    /// Compares `L` with plain arithmetic on 16 bits, for every number in some pair.
    fn agrees_with_pairs<L: Lanes>() {
        let load = |pairs: [u16; 8]| L::load(&pairs.map(u16::to_le_bytes).as_flattened()[..L::COUNT]);
        let stored = |lanes: L| {
            let mut bytes = [0; 16];
            lanes.add_where(L::splat(0), 0, &mut bytes[..L::COUNT]);
            bytes
        };
        for number in 0..=u16::MAX {
            let pairs = [1, 3, 0xFFFF, 251, 7, 0x101, 0x7FFF, 77].map(|factor| number.wrapping_mul(factor));
            assert_eq!(stored(load(pairs).pairs_left::<6>()), stored(load(pairs.map(|pair| pair << 6))));
            assert_eq!(stored(load(pairs).pairs_right::<8>()), stored(load(pairs.map(|pair| pair >> 8))));

            let offset = number.rotate_left(5);
            for limit in [number.rotate_left(11), number.wrapping_add(offset)] {
                let is_above = |pair: u16| pair.wrapping_add(offset) as i16 > limit as i16;
                let expected = load(pairs.map(|pair| if is_above(pair) { 0xFFFF } else { 0 }));
                assert_eq!(
                    load(pairs).pairs_above(load([offset; 8]), load([limit; 8])).bits(),
                    expected.bits()
                );
            }
        }
    }

    #[test]
    fn native_lanes_agree_with_bytes() {
        agrees_with_bytes::<Native>();
        agrees_with_pairs::<Native>();
    }

    #[test]
    fn word_lanes_agree_with_bytes() {
        agrees_with_bytes::<word::Native>();
        agrees_with_pairs::<word::Native>();
    }
}
