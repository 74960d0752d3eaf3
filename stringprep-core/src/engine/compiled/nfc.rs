//! Reads the canonical equivalences of one version of Unicode, or of what a compact profile keeps of it.

use super::Compiled;
use crate::generated::layout::{hangul, kind};
use crate::plumbing::trie::{Trie, number};

/// Combining classes and primary composites.
pub struct Nfc {
    /// The `kind` of each code point.
    pub kinds: Trie,
    /// The kinds of the marks that most text uses, a byte for each of `kind::COMMON`. It may be empty.
    pub common: &'static [u8],
    /// The parameter of the perfect hash of the pairs that compose.
    pub multiplier: u64,
    /// Two bytes for each bucket: how far its pairs have moved.
    pub displacements: &'static [u8],
    /// The first and the second of a pair, and their composite, `width` bytes each.
    pub slots: &'static [u8],
    /// Two, or three if some are outside the BMP.
    pub width: usize,
}

impl Nfc {
    #[inline(always)]
    fn field(&self, slot: usize, index: usize) -> u32 {
        number(self.slots, slot * 3 + index, self.width) as u32
    }
}

#[inline(never)]
fn kind<P: Compiled>(c: char) -> u32 {
    const { P::TABLES.nfc }.map_or(0, |nfc| nfc.kinds.get(c.into()))
}

/// The rank of `c`'s combining class, which is below 64, and zero for a starter.
#[inline]
pub fn class<P: Compiled>(c: char) -> usize {
    let common = const { P::TABLES.nfc }.map_or(&[][..], |nfc| nfc.common);
    let common = common.get(u32::from(c).wrapping_sub(kind::COMMON.start) as usize);
    match common.map_or_else(|| kind::<P>(c), |&class| class.into()) {
        class @ ..kind::COMPOSITE => class as usize,
        _ => 0,
    }
}

/// The primary composite of two characters.
#[inline(never)]
pub fn compose<P: Compiled>(first: char, second: char) -> Option<char> {
    if const { P::TABLES.nfc.is_some() } && hangul::SECONDS.contains(&second.into()) {
        return char::from_u32(hangul::compose(first.into(), second.into())?);
    }
    compose_pair::<P>(first.into(), second.into())
}

/// [`compose`] for all but Hangul.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn compose_pair<P: Compiled>(first: u32, second: u32) -> Option<char> {
    let nfc = const { P::TABLES.nfc }?;
    let (bucket, home) = kind::hash(first, second, nfc.multiplier);
    let displacement = number(nfc.displacements, bucket % (nfc.displacements.len() / 2), 2);
    let slot = (home + displacement as usize) % (nfc.slots.len() / 3 / nfc.width);
    // An empty slot is all zeros, and U+0000 is never the second of a pair.
    let is_found = nfc.field(slot, 0) == first && nfc.field(slot, 1) == second;
    if is_found { char::from_u32(nfc.field(slot, 2)) } else { None }
}

/// Takes the last mark off a composite, if its class is above `floor`. Returns the rest and the mark.
/// Hangul syllables stay whole, as they would only compose again.
#[inline]
pub fn peel<P: Compiled>(c: char, floor: usize) -> Option<(char, char)> {
    let (nfc, slot) = (const { P::TABLES.nfc }?, kind::<P>(c).checked_sub(kind::COMPOSITE)? as usize);
    let pair = char::from_u32(nfc.field(slot, 0)).zip(char::from_u32(nfc.field(slot, 1)));
    pair.filter(|&(_, mark)| class::<P>(mark) > floor)
}
