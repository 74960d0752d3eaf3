//! Sixteen lanes in SSE2 or NEON, which every x86-64 and AArch64 processor has.
//!
//! The intrinsics here touch no memory. All they need is the instruction set, and this module is
//! compiled only for targets that have it.

#[cfg(target_arch = "aarch64")]
use core::arch::aarch64::{uint8x16_t as Register, *};
#[cfg(target_arch = "x86_64")]
use core::arch::x86_64::{__m128i as Register, *};
use core::mem::transmute;

use super::Lanes;

#[derive(Clone, Copy)]
pub struct Native(Register);

/// Picks the expression for this target.
macro_rules! intrinsics {
    (sse2: $sse2:expr, neon: $neon:expr $(,)?) => {{
        #[cfg(target_arch = "x86_64")]
        // SAFETY: the target has SSE2.
        let result = unsafe { $sse2 };
        #[cfg(target_arch = "aarch64")]
        // SAFETY: the target has NEON.
        let result = unsafe { $neon };
        result
    }};
}

#[inline(always)]
fn splat(byte: u8) -> Register {
    Native::load(&[byte; 16]).0
}

// SAFETY: `add_where` keeps the top bit of each lane, and no lane carries into another. The tests try every range and byte.
unsafe impl Lanes for Native {
    const COUNT: usize = 16;

    #[inline(always)]
    fn load(bytes: &[u8]) -> Self {
        let mut array = [0; 16];
        array.copy_from_slice(bytes);
        // SAFETY: both types are 16 bytes in which any bits are valid.
        Self(unsafe { transmute::<[u8; 16], Register>(array) })
    }

    #[inline(always)]
    fn within(self, first: u8, last: u8) -> Self {
        Self(intrinsics! {
            // SSE2 compares signed bytes only, so move `last` to the largest of them.
            sse2: _mm_cmpgt_epi8(_mm_add_epi8(self.0, splat(0x7F_u8.wrapping_sub(last))), splat(0x7E_u8.wrapping_sub(last - first))),
            neon: vcleq_u8(vsubq_u8(self.0, splat(first)), splat(last - first)),
        })
    }

    #[inline(always)]
    fn or(self, mask: Self) -> Self {
        Self(intrinsics! { sse2: _mm_or_si128(self.0, mask.0), neon: vorrq_u8(self.0, mask.0) })
    }

    #[inline(always)]
    fn and(self, mask: Self) -> Self {
        Self(intrinsics! { sse2: _mm_and_si128(self.0, mask.0), neon: vandq_u8(self.0, mask.0) })
    }

    #[inline(always)]
    fn add_where(self, mask: Self, distance: u8, bytes: &mut [u8]) {
        let step = mask.and(Self(splat(distance))).0;
        let sum = Self(intrinsics! { sse2: _mm_add_epi8(self.0, step), neon: vaddq_u8(self.0, step) });
        // Each lane keeps its top bit.
        let sum = sum.and(self.or(Self(splat(0x7F))));
        // SAFETY: as in `load`.
        bytes.copy_from_slice(&unsafe { transmute::<Register, [u8; 16]>(sum.0) });
    }

    #[inline(always)]
    fn bits(self) -> u64 {
        intrinsics! {
            sse2: _mm_movemask_epi8(self.0) as u16 as u64,
            neon: {
                let weighted = self.and(Self::load(&[1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128])).0;
                u64::from(vaddv_u8(vget_low_u8(weighted))) | u64::from(vaddv_u8(vget_high_u8(weighted))) << 8
            },
        }
    }

    #[inline(always)]
    fn pairs_left<const BITS: i32>(self) -> Self {
        Self(intrinsics! {
            sse2: _mm_slli_epi16::<BITS>(self.0),
            neon: vreinterpretq_u8_u16(vshlq_n_u16::<BITS>(vreinterpretq_u16_u8(self.0))),
        })
    }

    #[inline(always)]
    fn pairs_right<const BITS: i32>(self) -> Self {
        Self(intrinsics! {
            sse2: _mm_srli_epi16::<BITS>(self.0),
            neon: vreinterpretq_u8_u16(vshrq_n_u16::<BITS>(vreinterpretq_u16_u8(self.0))),
        })
    }

    #[inline(always)]
    fn pairs_above(self, offset: Self, limit: Self) -> Self {
        Self(intrinsics! {
            sse2: _mm_cmpgt_epi16(_mm_add_epi16(self.0, offset.0), limit.0),
            neon: {
                let sum = vaddq_s16(vreinterpretq_s16_u8(self.0), vreinterpretq_s16_u8(offset.0));
                vreinterpretq_u8_u16(vcgtq_s16(sum, vreinterpretq_s16_u8(limit.0)))
            },
        })
    }
}
