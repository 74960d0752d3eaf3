//! A character as a loop meets it: still encoded, and of a width that the compiler knows.

use super::Text;

/// One whole character of a `T`, or an unpaired surrogate. Only this module can make one, as [`Text`] promises.
pub struct Visited<'a, T: Text + ?Sized> {
    pub(super) units: &'a [T::Unit],
    /// The code point, cut as the tables want it: all but its last six bits, and those.
    pub block: u32,
    pub low: u32,
}

impl<T: Text + ?Sized> Visited<'_, T> {
    #[inline(always)]
    pub fn units(&self) -> &[T::Unit] {
        self.units
    }

    #[inline(always)]
    pub fn code(&self) -> u32 {
        self.index() as u32
    }

    /// The code point, worked out in the width of an address, which spares a table lookup some instructions.
    #[inline(always)]
    pub fn index(&self) -> usize {
        match *self.units {
            [unit] => unit.into() as usize,
            // This needs no masks, and the compiler can still bound it.
            [lead, trail] if size_of::<T::Unit>() == 1 => {
                (lead.into() as usize - 0xC2) * 64 + trail.into() as usize
            }
            _ => (self.block << 6 | self.low) as usize,
        }
    }

    /// The most bytes of UTF-8 that a character of this width has. In a loop, it is a constant.
    #[inline(always)]
    pub fn utf8_width(&self) -> usize {
        self.units.len() + 2 * (size_of::<T::Unit>() - 1)
    }
}
