//! Stands in for a byte shuffle, on a target that has none.

use super::{Batch, Pages, portable};

pub fn is_available() -> bool {
    false
}

pub fn fill(bytes: &[u8], pages: &mut Pages, batch: &mut Batch) {
    portable::fill(bytes, pages.pairs(), batch);
}
