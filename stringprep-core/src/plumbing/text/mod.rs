//! UTF-8 and UTF-16, behind one trait.

#![allow(unsafe_code, reason = "implementing `Text` is a promise")]

mod units;
mod utf16;
mod utf8;
mod visited;

use core::mem::MaybeUninit;
use core::ops::Range;

pub use self::units::FromUnits;
#[cfg(feature = "alloc")]
pub use self::utf8::from_ascii;
pub use self::visited::Visited;
use crate::plumbing::lanes::{Shift, shift_unit};

/// A `str`, or a `[u16]` that may hold unpaired surrogates. Offsets and lengths count code units.
///
/// # Safety
///
/// The writer takes what these methods give for valid text, without a check. So:
///
/// - `units` gives the units of `self`, and `from_units` is its inverse. Two valid texts, one after the other, are valid.
/// - `encode` initialises exactly the `width(c)` units that it reports, and those are valid. Otherwise it writes nothing.
/// - Valid text that is cut before a unit for which `may_cut_before` holds is valid on both sides.
/// - `shift` changes only ASCII, and only to ASCII.
/// - Each [`Visited`] that `visit` and `visit_within` give holds valid text.
pub unsafe trait Text: FromUnits + PartialEq {
    fn units(&self) -> &[Self::Unit];

    #[inline(always)]
    fn len(&self) -> usize {
        self.units().len()
    }

    /// The length that the text has in UTF-8.
    fn utf8_len(&self) -> usize;

    /// The text in `range`. It is empty if that is out of bounds, or would split a character of UTF-8.
    fn part(&self, range: Range<usize>) -> &Self;

    /// The character at `at`, or `None` at the end and at an unpaired surrogate.
    fn char_at(&self, at: usize) -> Option<char>;

    /// The offset of the code point that holds the unit before `end`, which is not zero.
    fn start_before(&self, end: usize) -> usize;

    /// How many units encode `code`. After decoding, its branches cost nothing, and keep the next
    /// offset from waiting for this character.
    fn width_of(code: u32) -> usize;

    #[inline(always)]
    fn width(c: char) -> usize {
        Self::width_of(c.into())
    }

    /// Encodes `c` at the start of `space`, if it fits, and returns how many units that took.
    fn encode(c: char, space: &mut [MaybeUninit<Self::Unit>]) -> Option<usize>;

    /// Offers `take` the characters from `at` until it refuses one, and returns the offset of that.
    fn visit(&self, at: usize, take: impl FnMut(Visited<'_, Self>) -> bool) -> usize;

    /// Gives `take` the character that starts at `at`, or else U+0000. `take` is inlined for each width.
    #[inline(always)]
    fn visit_one<R>(&self, at: usize, take: impl FnOnce(Visited<'_, Self>) -> R) -> R {
        self.visit_within(0..self.len(), at, take)
    }

    /// [`visit_one`](Self::visit_one) in a part of the text. If the compiler knows its length, no bounds are checked.
    fn visit_within<R>(&self, part: Range<usize>, at: usize, take: impl FnOnce(Visited<'_, Self>) -> R) -> R;

    /// The code point that `units` start with if that is a jamo, and else any that is not.
    fn jamo(units: &[Self::Unit]) -> u32;

    /// [`shift_unit`] of each unit. `N` is a multiple of 16.
    #[inline(always)]
    fn shift<const N: usize>(mut units: [Self::Unit; N], shift: Shift) -> [Self::Unit; N] {
        units.iter_mut().for_each(|unit| *unit = shift_unit(*unit, shift));
        units
    }

    /// `text` itself, if this type is `str`.
    fn from_str(text: &str) -> Option<&Self>;

    /// The reverse.
    fn as_str(&self) -> Option<&str>;

    /// Whether text may be cut before `unit` and still be valid for this type.
    fn may_cut_before(unit: Self::Unit) -> bool;

    /// The whole code points within the first `end` units.
    #[inline]
    fn up_to(&self, end: usize) -> &Self {
        if end < self.len() { self.part(0..self.start_before(end + 1)) } else { self }
    }

    #[inline]
    fn last(&self) -> Option<char> {
        if self.len() == 0 { None } else { self.char_at(self.start_before(self.len())) }
    }

    /// The characters up to the first unpaired surrogate, each with its offset.
    fn characters(&self) -> impl Iterator<Item = (usize, char)>;
}

#[inline(always)]
fn put<U: Copy, const N: usize>(units: [U; N], space: &mut [MaybeUninit<U>]) -> Option<usize> {
    // Optimised for size, an iterator over `units` would take stack for a copy of them.
    for (index, slot) in space.first_chunk_mut::<N>()?.iter_mut().enumerate() {
        slot.write(units[index]);
    }
    Some(N)
}
