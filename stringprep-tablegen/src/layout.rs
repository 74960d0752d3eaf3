//! The bit layout of the compiled tables.
//!
//! Tablegen writes by this file, and the runtime reads by a generated copy of it.

/// The byte that a profile's trie holds for each code point.
///
/// A value below [`FIRST_ENTRY`](value::FIRST_ENTRY) is *stable*: on its own the character is
/// accepted and stays as it is. It reads `00hhttdd`: head, tail and direction. The head says how
/// the character may interact with the one before it under NFKC, the tail with the one after.
/// They are numbered so that two neighbours need a closer look exactly when tail + head >= 3.
/// As the entries start at head 3, one comparison finds both reasons to leave the fast loop.
pub mod value {
    /// An LCat character (table D.2).
    pub const LEFT: u8 = 1;
    /// A RandALCat character (table D.1).
    pub const RIGHT: u8 = 2;
    /// Both direction bits.
    pub const DIRECTION: u8 = LEFT | RIGHT;

    /// A starter that may compose with what follows, or is itself composed.
    pub const TAIL_COMPOSES: u8 = 1 << 2;
    /// A character with a combining class.
    pub const TAIL_MARK: u8 = 2 << 2;
    /// Both tail bits.
    pub const TAIL: u8 = 3 << 2;

    /// A character with a combining class that never composes.
    pub const HEAD_MARK: u8 = 1 << 4;
    /// A character that may compose with what precedes it.
    pub const HEAD_COMPOSES: u8 = 2 << 4;

    /// From here up, a value is an index into the profile's entries.
    pub const FIRST_ENTRY: u8 = 3 << 4;
}

/// The 32 bits that describe a character which is not stable.
///
/// The low four bits describe it as *output*: its direction, as in a value, and why it is refused.
/// The rest describe it as *input*.
pub mod entry {
    /// Refused in every mode.
    pub const PROHIBITED: u32 = 1 << 2;
    /// In table A.1, and not allowed by the profile.
    pub const UNASSIGNED: u32 = 1 << 3;
    /// What it becomes never interacts with the text before it.
    pub const BOUNDARY: u32 = 1 << 4;
    /// No output holds it (category MN), so an input that holds it is sure to change.
    pub const VANISHES: u32 = 1 << 5;

    /// Not mapped. It may still decompose.
    pub const KEEP: u32 = 0;
    /// Becomes one accepted character, a fixed distance away.
    pub const SHIFT: u32 = 1 << 6;
    /// Mapped to nothing.
    pub const REMOVE: u32 = 2 << 6;
    /// Mapped to a text in the profile's list of replacements.
    pub const LISTED: u32 = 3 << 6;
    /// Both action bits.
    pub const ACTION: u32 = 3 << 6;

    /// Where a shift keeps the stable value of its result.
    pub const TARGET_AT: u32 = 8;
    /// Where a shift keeps its signed distance.
    pub const DISTANCE_AT: u32 = 14;
}

/// A record of a text map: 48 bits that hold a first code point, an offset and a length.
pub mod record {
    /// The size of a record in bytes.
    pub const SIZE: usize = 6;
    /// The width of the text's length, in the lowest bits.
    pub const LENGTH_BITS: u32 = 10;
    /// The width of the text's offset, in the next bits. The code point is above them.
    pub const OFFSET_BITS: u32 = 17;
}

/// The 16 bits that the shared normalization trie holds for each code point.
///
/// Zero is a starter that does not decompose. Most other values are the one character that the
/// code point decomposes to. No decomposition holds AC00 to F9FF, which frees those values.
pub mod decomposition {
    /// From here up: an offset into the pool, where one byte of length precedes each text.
    pub const POOL: u32 = 0xAC00;
    /// From here up: the combining class of a mark that does not decompose.
    pub const CLASS: u32 = 0xF900;
    /// From here up, values are characters again.
    pub const END: u32 = 0xFA00;
}

/// The perfect hash of the composition pairs. A slot is first, second and composite, 16 bits each.
pub mod composition {
    /// The number of slots.
    pub const SLOTS: usize = 1024;
    /// The number of buckets. Each has a 16-bit displacement.
    pub const BUCKETS: usize = 256;

    /// Returns a pair's bucket, and the slot it would have without displacement.
    #[inline]
    pub const fn hash(first: u32, second: u32) -> (usize, usize) {
        let mixed = ((first << 16) ^ second).wrapping_mul(0x91B7_584B);
        ((mixed >> 24) as usize, (mixed >> 14) as usize % SLOTS)
    }
}

/// Hangul syllables, which compose by arithmetic (Unicode 3.2, section 3.12).
pub mod hangul {
    use core::ops::Range;

    /// The leading consonants.
    pub const LEADING: Range<u32> = 0x1100..0x1113;
    /// The vowels.
    pub const VOWELS: Range<u32> = 0x1161..0x1176;
    /// The trailing consonants.
    pub const TRAILING: Range<u32> = 0x11A8..0x11C3;
    /// The syllables.
    pub const SYLLABLES: Range<u32> = 0xAC00..0xD7A4;

    /// Composes a leading consonant with a vowel, or their syllable with a trailing consonant.
    #[inline]
    pub fn compose(first: u32, second: u32) -> Option<u32> {
        const ENDINGS: u32 = TRAILING.end - TRAILING.start + 1;
        if VOWELS.contains(&second) && LEADING.contains(&first) {
            let row = (first - LEADING.start) * (VOWELS.end - VOWELS.start);
            Some(SYLLABLES.start + (row + second - VOWELS.start) * ENDINGS)
        } else if TRAILING.contains(&second)
            && SYLLABLES.contains(&first)
            && (first - SYLLABLES.start) % ENDINGS == 0
        {
            Some(first + 1 + second - TRAILING.start)
        } else {
            None
        }
    }
}
