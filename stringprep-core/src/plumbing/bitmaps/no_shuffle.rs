//! Stands in for a byte shuffle, on a target that has none.

use super::{Batch, Pages, portable};
use crate::plumbing::lanes::Shift;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

pub fn is_available() -> bool {
    false
}

#[inline(always)]
pub fn push_shifted<T: Text + ?Sized>(_: &T, _: Shift, _: &mut Writer<'_, T>) -> bool {
    false
}

pub fn fill(bytes: &[u8], pages: &mut Pages, batch: &mut Batch) {
    portable::fill(bytes, pages.pairs(), batch);
}
