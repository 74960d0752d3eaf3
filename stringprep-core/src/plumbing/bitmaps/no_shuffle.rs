//! Stands in for a byte shuffle, on a target that has none.

use super::{Batch, Pages, portable};

pub fn is_available() -> bool {
    false
}

#[inline(always)]
pub fn with_wide_vectors(_: impl FnOnce() -> bool) -> bool {
    false
}

pub fn fill(bytes: &[u8], pages: &mut Pages, batch: &mut Batch) {
    portable::fill(bytes, pages.pairs(), batch);
}
