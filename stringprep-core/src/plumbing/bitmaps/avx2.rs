//! The byte shuffle of AVX2, and the question whether the processor has it.

#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicBool, Ordering};

use super::pages::Shuffle;
use super::{Batch, Pages};

/// Set only by [`is_available`], and only if that holds.
static IS_AVAILABLE: AtomicBool = AtomicBool::new(false);

/// Whether the processor has AVX2, BMI1 and POPCNT, and the operating system saves the wide registers.
#[cold]
#[allow(unused_unsafe, reason = "`__cpuid` is safe only in later versions of Rust")]
pub fn is_available() -> bool {
    const POPCNT_OSXSAVE_AVX: u32 = 1 << 23 | 1 << 27 | 1 << 28;
    const BMI1_AVX2: u32 = 1 << 3 | 1 << 5;
    const SAVES_XMM_YMM: u64 = 0b110;
    // SAFETY: every x86-64 has CPUID. XGETBV is reached only once OSXSAVE says that it is there.
    let is_available = unsafe {
        __cpuid(0).eax >= 7
            && __cpuid(1).ecx & POPCNT_OSXSAVE_AVX == POPCNT_OSXSAVE_AVX
            && __cpuid_count(7, 0).ebx & BMI1_AVX2 == BMI1_AVX2
            && _xgetbv(0) & SAVES_XMM_YMM == SAVES_XMM_YMM
    };
    IS_AVAILABLE.store(is_available, Ordering::Relaxed);
    is_available
}

#[inline]
pub fn fill(bytes: &[u8], pages: &mut Pages, batch: &mut Batch) {
    #[target_feature(enable = "avx2,bmi1,popcnt")]
    unsafe fn with_avx2(bytes: &[u8], pages: &mut Pages, batch: &mut Batch) {
        pages.fill::<Avx2>(bytes, batch);
    }
    if IS_AVAILABLE.load(Ordering::Relaxed) {
        // SAFETY: the processor has all three.
        unsafe { with_avx2(bytes, pages, batch) }
    } else {
        super::portable::fill(bytes, pages.pairs(), batch);
    }
}

#[inline(always)]
pub fn with_wide_vectors(work: impl FnOnce() -> bool) -> bool {
    #[target_feature(enable = "avx2")]
    unsafe fn run(work: impl FnOnce() -> bool) -> bool {
        work()
    }
    // SAFETY: the processor has AVX2.
    IS_AVAILABLE.load(Ordering::Relaxed) && unsafe { run(work) }
}

/// No other function than `with_avx2` names this type.
#[derive(Clone, Copy)]
struct Avx2(__m256i);

/// The intrinsics here touch no memory. All they need is the instruction set.
macro_rules! avx2 {
    ($call:expr) => {
        // SAFETY: this runs only within `with_avx2`.
        unsafe { $call }
    };
}

impl Shuffle for Avx2 {
    #[inline(always)]
    fn load(bytes: &[u8; 32]) -> Self {
        // SAFETY: these are 32 bytes, and any bits are a valid vector.
        Self(unsafe { bytes.as_ptr().cast::<__m256i>().read_unaligned() })
    }

    #[inline(always)]
    fn splat(byte: u8) -> Self {
        Self(avx2!(_mm256_set1_epi8(byte as i8)))
    }

    #[inline(always)]
    fn select(self, table: &[u8; 16]) -> Self {
        // SAFETY: these are 16 bytes, and any bits are a valid vector.
        let table = unsafe { table.as_ptr().cast::<__m128i>().read_unaligned() };
        Self(avx2!(_mm256_shuffle_epi8(_mm256_broadcastsi128_si256(table), self.0)))
    }

    #[inline(always)]
    fn and(self, other: Self) -> Self {
        Self(avx2!(_mm256_and_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn or(self, other: Self) -> Self {
        Self(avx2!(_mm256_or_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn xor(self, other: Self) -> Self {
        Self(avx2!(_mm256_xor_si256(self.0, other.0)))
    }

    #[inline(always)]
    fn add(self, other: Self) -> Self {
        Self(avx2!(_mm256_adds_epu8(self.0, other.0)))
    }

    #[inline(always)]
    fn equals(self, other: Self) -> Self {
        Self(avx2!(_mm256_cmpeq_epi8(self.0, other.0)))
    }

    #[inline(always)]
    fn above(self, other: Self) -> Self {
        Self(avx2!(_mm256_cmpgt_epi8(self.0, other.0)))
    }

    #[inline(always)]
    fn high(self) -> Self {
        Self(avx2!(_mm256_srli_epi16::<4>(self.0))).and(Self::splat(0x0F))
    }

    #[inline(always)]
    fn bits(self) -> u32 {
        let mut bits = avx2!(_mm256_movemask_epi8(self.0)) as u32;
        // The compiler would turn logic on this number back into logic on the mask, and carry that across a branch bit by bit.
        // SAFETY: there is no instruction.
        unsafe { asm!("/* {0:e} */", inout(reg) bits, options(pure, nomem, nostack, preserves_flags)) };
        bits
    }
}
