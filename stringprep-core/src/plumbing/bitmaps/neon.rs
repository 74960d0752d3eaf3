//! The byte shuffle of NEON. This module is compiled only for targets that have it.

#![allow(unsafe_code)]

use core::arch::aarch64::*;
use core::mem::transmute;

use super::pages::Shuffle;
use super::{Batch, Pages};
use crate::plumbing::lanes::Shift;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

pub fn is_available() -> bool {
    true
}

/// NEON is no wider than what every loop uses.
#[inline(always)]
pub fn push_shifted<T: Text + ?Sized>(_: &T, _: Shift, _: &mut Writer<'_, T>) -> bool {
    false
}

#[inline]
pub fn fill(bytes: &[u8], pages: &mut Pages, batch: &mut Batch) {
    pages.fill::<Neon>(bytes, batch);
}

#[derive(Clone, Copy)]
struct Neon([uint8x16_t; 2]);

/// Applies intrinsics to each half of the operands. They touch no memory.
macro_rules! halves {
    ($($name:ident = $operand:expr),+ => $call:expr) => {
        Neon([0, 1].map(|half| {
            $(let $name = $operand.0[half];)+
            // SAFETY: the target has NEON.
            unsafe { $call }
        }))
    };
}

#[inline(always)]
fn register(bytes: [u8; 16]) -> uint8x16_t {
    // SAFETY: both types are 16 bytes in which any bits are valid.
    unsafe { transmute::<[u8; 16], uint8x16_t>(bytes) }
}

impl Shuffle for Neon {
    #[inline(always)]
    fn load(bytes: &[u8; 32]) -> Self {
        // SAFETY: both types are 32 bytes in which any bits are valid.
        Self(unsafe { transmute::<[u8; 32], [uint8x16_t; 2]>(*bytes) })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self([register([byte; 16]); 2])
    }

    #[inline(always)]
    fn select(self, table: &[u8; 16]) -> Self {
        // An index past the table gives zero.
        halves!(index = self.and(Self::splat(0x8F)) => vqtbl1q_u8(register(*table), index))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        halves!(a = self, b = other => vandq_u8(a, b))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        halves!(a = self, b = other => vorrq_u8(a, b))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        halves!(a = self, b = other => veorq_u8(a, b))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        halves!(a = self, b = other => vqaddq_u8(a, b))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        halves!(a = self, b = other => vceqq_u8(a, b))
    }

    #[inline(always)]
    fn above(self, other: Self) -> Self {
        halves!(a = self, b = other => vcgtq_s8(vreinterpretq_s8_u8(a), vreinterpretq_s8_u8(b)))
    }

    #[inline(always)]
    fn high(self) -> Self {
        halves!(a = self => vshrq_n_u8::<4>(a))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        let weights = register([1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128]);
        let Neon([low, high]) = self.and(Neon([weights; 2]));
        // SAFETY: the target has NEON. Three rounds of adding neighbours leave a byte for each eight.
        let sums = unsafe {
            let pairs = vpaddq_u8(low, high);
            let fours = vpaddq_u8(pairs, pairs);
            transmute::<uint8x16_t, [u8; 16]>(vpaddq_u8(fours, fours))
        };
        u32::from_le_bytes([sums[0], sums[1], sums[2], sums[3]])
    }
}
