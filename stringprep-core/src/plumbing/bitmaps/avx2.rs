//! The loops with AVX2, and the question whether the processor has it.

#![allow(unsafe_code)]

use core::arch::asm;
use core::arch::x86_64::*;
use core::sync::atomic::{AtomicBool, Ordering};

use super::pages::Shuffle;
use super::{Batch, Pages};
use crate::plumbing::lanes::Shift;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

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
pub fn push_shifted<T: Text + ?Sized>(text: &T, shift: Shift, output: &mut Writer<'_, T>) -> bool {
    let (units, len) = (text.units().as_ptr().cast(), text.units().len());
    // SAFETY: the processor has AVX2, and the room is as long as the text. Where only ASCII changes, and only to ASCII, that stays valid.
    size_of::<T::Unit>() == 1
        && len >= 32
        && IS_AVAILABLE.load(Ordering::Relaxed)
        && unsafe { output.append(len, |room| copy_shifted(units, room.as_mut_ptr().cast(), len, shift)) }
}

/// It names its instructions, because a loop over bytes becomes vectors in some programs and not in others.
///
/// # Safety
///
/// The processor must have AVX2, and both pointers must be valid for `len` bytes, which is at least 32.
#[target_feature(enable = "avx2")]
unsafe fn copy_shifted(from: *const u8, to: *mut u8, len: usize, shift: Shift) {
    #[inline(always)]
    unsafe fn chunk(from: *const u8, to: *mut u8, at: usize, shift: Shift) {
        // SAFETY: both pointers are valid for 32 bytes from `at` on.
        unsafe {
            to.add(at).cast::<__m256i>().write_unaligned(Avx2::load(&*from.add(at).cast()).shift(shift).0)
        }
    }
    let mut at = 0;
    // SAFETY: no chunk starts after `len - 32`. The last overlaps the one before it.
    unsafe {
        while at < len - 32 {
            chunk(from, to, at, shift);
            at += 32;
        }
        chunk(from, to, len - 32, shift);
    }
}

/// Only `with_avx2` and `copy_shifted` name this type.
#[derive(Clone, Copy)]
struct Avx2(__m256i);

/// The intrinsics here touch no memory. All they need is the instruction set.
macro_rules! avx2 {
    ($call:expr) => {
        // SAFETY: this runs only within those two functions.
        unsafe { $call }
    };
}

impl Avx2 {
    /// It changes only ASCII, and only to ASCII, because each byte keeps its top bit.
    #[inline(always)]
    fn shift(self, (first, last, distance): Shift) -> Self {
        // As a signed number, a byte that is not ASCII is negative, and so in no range.
        let is_from_first = self.above(Self::splat(first.min(0x80).wrapping_sub(1)));
        let is_within =
            Self(avx2!(_mm256_andnot_si256(self.above(Self::splat(last & 0x7F)).0, is_from_first.0)));
        Self(avx2!(_mm256_add_epi8(self.0, is_within.and(Self::splat(distance)).0)))
            .and(self.or(Self::splat(0x7F)))
    }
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
