//! Reads the canonical equivalences of one version of Unicode, or of what a compact profile keeps of it.

use crate::generated::layout::{hangul, kind};
use crate::trie::{Trie, number};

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
    /// The rank of `c`'s combining class, which is below 64, and zero for a starter.
    #[inline(always)]
    pub(super) fn class(&self, c: char) -> u8 {
        match self.kinds.get(c.into()) {
            class @ ..kind::COMPOSITE => class as u8,
            _ => 0,
        }
    }

    /// The primary composite of two characters.
    #[inline(always)]
    pub(super) fn compose(&self, first: u32, second: u32) -> Option<char> {
        if hangul::SECONDS.contains(&second) {
            char::from_u32(hangul::compose(first, second)?)
        } else {
            self.look_up(first, second)
        }
    }

    /// [`compose`](Self::compose), unless `second` is a jamo.
    #[inline(always)]
    pub(super) fn look_up(&self, first: u32, second: u32) -> Option<char> {
        let (bucket, home) = kind::hash(first, second, self.multiplier);
        let displacement = number(self.displacements, bucket % (self.displacements.len() / 2), 2);
        let slot = (home + displacement as usize) % (self.slots.len() / 3 / self.width);
        // An empty slot is all zeros, and U+0000 is never the second of a pair.
        if self.field(slot, 0) == first && self.field(slot, 1) == second {
            char::from_u32(self.field(slot, 2))
        } else {
            None
        }
    }

    /// The pair that composes to `c`. Hangul syllables stay whole, as they would only compose again.
    #[inline(always)]
    pub(super) fn split(&self, c: char) -> Option<(char, char)> {
        let slot = self.kinds.get(c.into()).checked_sub(kind::COMPOSITE)? as usize;
        char::from_u32(self.field(slot, 0)).zip(char::from_u32(self.field(slot, 1)))
    }

    #[inline(always)]
    fn field(&self, slot: usize, index: usize) -> u32 {
        number(self.slots, slot * 3 + index, self.width) as u32
    }
}
