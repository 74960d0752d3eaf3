//! Moves a range of ASCII onto another, as capitals are moved onto small letters.

/// First and last of a range of ASCII, and the distance that it moves, modulo 128.
pub type Shift = (u8, u8, u8);

/// Moves `unit` to other ASCII if it is in the range, and leaves all else as it is.
#[inline(always)]
pub fn shift_unit<U: Copy + From<u8> + Into<u32>>(unit: U, (first, last, distance): Shift) -> U {
    let moved = (unit.into() as u8).wrapping_add(distance) & 0x7F;
    if (first.into()..=(last & 0x7F).into()).contains(&unit.into()) { moved.into() } else { unit }
}
