//! Takes code units as text without checking them. Debug builds check with `from_utf8`, the safe twin.

/// The part of [`Text`](super::Text) that is unsafe.
pub trait FromUnits {
    type Unit: Copy + PartialEq + From<u8> + Into<u32> + 'static;

    /// # Safety
    ///
    /// `units` must be valid for this type.
    unsafe fn from_units(units: &[Self::Unit]) -> &Self;
}

impl FromUnits for str {
    type Unit = u8;

    #[inline]
    unsafe fn from_units(bytes: &[u8]) -> &str {
        debug_assert!(core::str::from_utf8(bytes).is_ok());
        // SAFETY: the caller's promise.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }
}

impl FromUnits for [u16] {
    type Unit = u16;

    #[inline]
    unsafe fn from_units(units: &[u16]) -> &[u16] {
        units
    }
}
