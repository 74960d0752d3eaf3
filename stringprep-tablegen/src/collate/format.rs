//! The bytes of a compiled ordering, version 1. Numbers are little-endian.
//!
//! Tablegen writes by this file, and the runtime reads by a generated copy of it. Users store these
//! bytes, so a change here needs a new version, and the runtime must go on reading the old one.
//!
//! A table is a header and then its parts, in the order of [`part`]. An *overlay* is a table that
//! holds only what differs from a base table.

/// What a table starts with.
pub const MAGIC: [u8; 8] = *b"ISO14651";
/// The version that this file describes.
pub const VERSION: u8 = 1;
/// The most levels that a table can have (ISO/IEC 14651, 5.3.1.0).
pub const MAX_LEVELS: usize = 7;
/// The most bytes of UTF-8 in one collating element.
pub const MAX_ELEMENT_BYTES: usize = 63;

/// Offsets in the header. In a mask, bit 0 is the first level.
pub mod header {
    /// The version, one byte.
    pub const VERSION: usize = 8;
    /// The number of levels.
    pub const LEVELS: usize = 9;
    /// The mask of the levels that count positions.
    pub const POSITION: usize = 10;
    /// The mask of the levels that any script reads backward.
    pub const BACKWARD: usize = 11;
    /// The most bytes in one of its collating elements.
    pub const LONGEST: usize = 12;
    /// 1 in an overlay, otherwise 0. Two zero bytes follow.
    pub const OVERLAY: usize = 13;
    /// The fingerprint, 16 bytes.
    pub const FINGERPRINT: usize = 16;
    /// The length of each part, four bytes each.
    pub const LENGTHS: usize = 32;
    /// The size of the header.
    pub const SIZE: usize = LENGTHS + 4 * super::part::COUNT;
}

/// The parts of a table.
pub mod part {
    /// For each script, the mask of the levels that it reads backward.
    pub const SCRIPTS: usize = 0;
    /// For each code point below [`QUICK_LIMIT`](super::QUICK_LIMIT), four bytes: its
    /// [`flag`](super::flag)s, and its weight at the first level, or 0 if that ignores it.
    pub const QUICK: usize = 1;
    /// The first stage of the trie from code points to records: a block of `MIDDLE` for each 512
    /// code points, two bytes each. The last stands for all later ones.
    pub const TOP: usize = 2;
    /// Blocks of 32 cells, each a block of `LEAVES` in two bytes.
    pub const MIDDLE: usize = 3;
    /// Blocks of 16 cells, each an offset into `RECORDS` in three bytes. In an overlay, 0 defers to the base.
    pub const LEAVES: usize = 4;
    /// The records. Each is a byte of flags, a byte for its script, and for each level a byte of
    /// length and that many bytes of weights. The one at offset 0 serves what the table lacks.
    ///
    /// A weight is a LEB128 number. If it is even, half of it is the weight. If it is odd, half of
    /// it is the zigzag-coded distance from the element's first code point to the weight: characters
    /// that sort in code point order then share one record.
    pub const RECORDS: usize = 5;
    /// The elements of several characters, by first code point and then longest first. Each is that
    /// code point, its record and an offset into `SUFFIXES`, three bytes each, and a byte of length.
    pub const CONTRACTIONS: usize = 6;
    /// The UTF-8 of those elements, less the first character.
    pub const SUFFIXES: usize = 7;
    /// In an overlay, how the base's weights move. Each entry is a first weight in three bytes, a
    /// level in one, and a wrapping distance in four, and holds up to the next entry.
    pub const MOVES: usize = 8;
    /// The number of parts.
    pub const COUNT: usize = 9;
}

/// What a character can be a part of.
pub mod flag {
    /// It starts an element of several characters.
    pub const STARTS: u8 = 1;
    /// It stands later in such an element, or is read backward at the first level. Either way, the
    /// text cannot be cut before it.
    pub const JOINS: u8 = 2;
    /// In `QUICK` only: one weight does not describe it.
    pub const COMPLEX: u8 = 4;
}

/// The code points below this, those of one or two bytes in UTF-8, are in `QUICK`.
pub const QUICK_LIMIT: u32 = 0x800;
/// The size of an entry of `CONTRACTIONS`.
pub const CONTRACTION_SIZE: usize = 10;
/// Set in a contraction's record offset if the record is the base's.
pub const IN_BASE: u32 = 1 << 23;
/// The size of an entry of `MOVES`.
pub const MOVE_SIZE: usize = 8;
