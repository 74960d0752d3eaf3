//! A profile's compiled tables, and how to read them. `generated/layout.rs` defines the bits.

use crate::generated::layout::{entry, record, value};
use crate::trie::{Trie, number};

/// A profile that tablegen has compiled.
pub trait Compiled {
    /// All that the engine knows about it.
    const TABLES: &'static Tables;
}

/// The constants and data of one profile.
pub struct Tables {
    /// Whether it normalizes.
    pub normalize: bool,
    /// Whether it checks bidirectional text.
    pub bidi: bool,
    /// Whether its errors hide the input.
    pub secret: bool,
    /// Whether it refuses unassigned code points in queries too.
    pub strict_queries: bool,
    /// The most bytes that one byte can become.
    pub utf8_growth: usize,
    /// The most UTF-16 code units that one can become.
    pub utf16_growth: usize,
    /// First and last of some ranges of stable ASCII.
    pub plain_ascii: &'static [(u8, u8)],
    /// First and last of a range of ASCII, and the wrapping distance to the ASCII that it maps to.
    pub shifted_ascii: Option<(u8, u8, u8)>,
    /// The values of ASCII.
    pub ascii: &'static [u8; 128],
    /// The values of the BMP, in blocks of 64.
    pub bmp: Option<Trie<2>>,
    /// The values of all that `bmp` does not cover.
    pub compact: Trie<4>,
    /// Four bytes for each value that is not stable.
    pub entries: &'static [u8],
    /// What each character with a `LISTED` entry is mapped to, decomposed if the profile normalizes.
    pub replacements: TextMap,
    /// The name of the rule that refuses each prohibited character.
    pub rules: TextMap,
}

/// What a profile's trie holds for one code point.
#[derive(Clone, Copy)]
pub struct Value(pub u8);

impl Value {
    /// A character with no direction that interacts with nothing.
    pub const INERT: Self = Self(0);
    /// All that a stable ASCII character can be.
    pub const ANY_ASCII: Self = Self(value::LEFT | value::TAIL_COMPOSES);

    /// The value of any code point.
    #[inline(never)]
    pub fn of<P: Compiled>(code: u32) -> Self {
        match code {
            ..0x80 => Self::of_ascii::<P>(code as u8),
            0x80..0x1_0000 if P::TABLES.bmp.is_some() => Self::of_bmp::<P>(code >> 6, code & 0x3F),
            _ => Self(P::TABLES.compact.get(code) as u8),
        }
    }

    #[inline(always)]
    pub fn of_ascii<P: Compiled>(code: u8) -> Self {
        Self(P::TABLES.ascii[usize::from(code & 0x7F)])
    }

    /// `block` and `cell` are the high ten and the low six bits of the code point.
    #[inline(always)]
    pub fn of_bmp<P: Compiled>(block: u32, cell: u32) -> Self {
        Self(match &P::TABLES.bmp {
            Some(trie) => trie.get_split(block, cell),
            None => P::TABLES.compact.get(block << 6 | cell) as u8,
        })
    }

    #[inline(always)]
    pub fn is_stable(self) -> bool {
        self.0 < value::FIRST_ENTRY
    }

    /// Whether this is stable, and interacts with nothing before it.
    #[inline(always)]
    pub fn is_stable_boundary(self) -> bool {
        self.0 < value::HEAD_MARK
    }

    /// Whether this is stable, and the second of some pair that composes.
    #[inline(always)]
    pub fn may_compose(self) -> bool {
        (value::HEAD_COMPOSES..value::FIRST_ENTRY).contains(&self.0)
    }

    /// Whether this is not stable, or may interact with the stable character `previous`.
    #[inline(always)]
    pub fn interrupts(self, previous: Self) -> bool {
        let tail = u32::from(previous.0) & u32::from(value::TAIL);
        u32::from(self.0) + tail * 4 >= u32::from(value::FIRST_ENTRY)
    }

    /// The entry of any value. For a stable one, it is made up.
    #[inline(always)]
    pub fn describe<P: Compiled>(self) -> Entry {
        if !self.is_stable() {
            return self.entry::<P>();
        }
        Entry(
            u32::from(self.0 & value::DIRECTION)
                | if self.is_stable_boundary() { entry::BOUNDARY } else { 0 },
        )
    }

    /// The entry of a value that is not stable.
    #[inline(always)]
    pub fn entry<P: Compiled>(self) -> Entry {
        Entry(number(P::TABLES.entries, usize::from(self.0 - value::FIRST_ENTRY), 4) as u32)
    }
}

/// The full description of a character.
#[derive(Clone, Copy)]
pub struct Entry(u32);

impl Entry {
    #[inline(always)]
    pub fn has(self, flags: u32) -> bool {
        self.0 & flags == flags
    }

    #[inline(always)]
    pub fn action(self) -> u32 {
        self.0 & entry::ACTION
    }

    #[inline(always)]
    pub fn direction(self) -> u8 {
        self.0 as u8 & value::DIRECTION
    }

    /// What `code` becomes and the value of that, if this entry is a shift.
    #[inline(always)]
    pub fn shift(self, code: u32) -> Option<(u32, Value)> {
        (self.action() == entry::SHIFT).then(|| self.target(code))
    }

    #[inline(always)]
    fn target(self, code: u32) -> (u32, Value) {
        (
            code.wrapping_add_signed(self.0 as i32 >> entry::DISTANCE_AT),
            Value((self.0 >> entry::TARGET_AT) as u8 & 0x3F),
        )
    }

    /// [`shift`](Self::shift), if it makes a boundary.
    #[inline(always)]
    pub fn shift_to_boundary(self, code: u32) -> Option<(u32, Value)> {
        let is_one = self.0 & (entry::ACTION | entry::BOUNDARY) == entry::SHIFT | entry::BOUNDARY;
        is_one.then(|| self.target(code))
    }
}

/// The entry of any code point.
#[inline]
pub fn describe<P: Compiled>(code: u32) -> Entry {
    Value::of::<P>(code).describe::<P>()
}

/// Texts for ranges of code points.
pub struct TextMap {
    /// Sorted by first code point. A record reaches up to the next one.
    pub records: &'static [u8],
    /// The texts.
    pub pool: &'static str,
}

impl TextMap {
    /// The text for `c`, which is known to have one.
    #[inline(never)]
    pub(crate) fn get(&self, c: char) -> &'static str {
        let record = |index| number(self.records, index, record::SIZE);
        let (mut found, mut count) = (0, self.records.len() / record::SIZE);
        while count > 1 {
            let middle = found + count / 2;
            if (record(middle) >> (record::OFFSET_BITS + record::LENGTH_BITS)) as u32 <= c.into() {
                found = middle;
            }
            count -= count / 2;
        }
        let place = record(found) as usize;
        let (offset, length) =
            ((place >> record::LENGTH_BITS) % (1 << record::OFFSET_BITS), place % (1 << record::LENGTH_BITS));
        self.pool.get(offset..offset + length).unwrap_or_default()
    }
}
