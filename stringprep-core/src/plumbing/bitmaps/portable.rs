//! The loop without a byte shuffle. It passes ASCII and whole lead bytes, by comparing with their ranges.

use super::{BLOCK, Batch, Block};
use crate::plumbing::lanes::{Lanes, Native, narrow};

/// `pairs` has the first and the last byte of each range.
#[inline(never)]
pub fn fill<U: Copy + Into<u32>>(units: &[U], pairs: &[u8], batch: &mut Batch) {
    batch.fill(
        units,
        |_| false,
        #[inline(always)]
        |window, _| {
            let Some(block) = window.first_chunk::<BLOCK>() else { return Block::Misses(u64::MAX) };
            let bytes = narrow(block);
            let mut masks = [Native::splat(0); BLOCK / Native::COUNT];
            for pair in pairs.chunks_exact(2).take_while(|pair| pair[0] <= pair[1] && pair[1] != 0) {
                // In UTF-16, only ASCII is known by its unit.
                if size_of::<U>() == 1 || pair[1].is_ascii() {
                    for (mask, chunk) in masks.iter_mut().zip(bytes.chunks_exact(Native::COUNT)) {
                        *mask = mask.or(Native::load(chunk).within(pair[0], pair[1]));
                    }
                }
            }
            Block::Misses(!masks.iter().rev().fold(0, |passed, mask| passed << Native::COUNT | mask.bits()))
        },
    );
}
