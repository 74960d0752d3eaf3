//! Moves a range of ASCII onto another, as capitals are moved onto small letters.

/// First and last of a range of ASCII, and the distance that it moves, modulo 128.
pub type Shift = (u8, u8, u8);

/// Moves `unit` to other ASCII if it is in the range, and leaves all else as it is.
#[inline(always)]
pub fn shift_unit<U: Copy + From<u8> + Into<u32>>(unit: U, (first, last, distance): Shift) -> U {
    // With no branch and no wider number than the unit, a loop over this becomes vectors.
    let byte = unit.into() as u8;
    let is_within = (unit.into() <= 0xFF) & (first <= byte) & (byte <= last & 0x7F);
    if is_within { (byte.wrapping_add(distance) & 0x7F).into() } else { unit }
}
