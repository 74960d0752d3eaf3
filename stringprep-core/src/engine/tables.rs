//! A profile's compiled tables, and how to read them. `generated/layout.rs` defines the bits.
//!
//! Anyone can fill these in. Wrong tables give wrong results, but no `unsafe` block relies on them.

use core::ops::RangeInclusive;

use super::nfc::Nfc;
use crate::generated::layout::{text, value};
use crate::mode::Mode;
use crate::text::{Text, Visited};
use crate::trie::{Bmp, Trie, number};

/// A profile that tablegen has compiled.
pub trait Compiled {
    /// All that the engine knows about it.
    const TABLES: &'static Tables;
}

/// The constants and data of one profile.
pub struct Tables {
    /// Whether it does without the fast loops.
    pub compact: bool,
    /// Whether its errors hide the input.
    pub secret: bool,
    /// Whether it refuses unassigned code points in queries too.
    pub strict_queries: bool,
    /// Whether it checks bidirectional text.
    pub bidi: bool,
    /// Whether it trims spaces, and leaves one of each inner run.
    pub collapse: bool,
    /// Whether every refused character of an output is in the input, where it interacts with nothing.
    pub has_plain_faults: bool,
    /// The lengths that it allows, in bytes of UTF-8, and those in words.
    pub length: Option<(RangeInclusive<usize>, &'static str)>,
    /// The most bytes that one byte can become.
    pub utf8_growth: usize,
    /// The most UTF-16 code units that one can become.
    pub utf16_growth: usize,
    /// If a result can need further rounds: the room for all of them, as a multiple of the first one's.
    pub rounds_room: Option<usize>,

    /// First and last of some ranges of stable ASCII.
    pub plain_ascii: &'static [(u8, u8)],
    /// First and last of a range of ASCII, and the wrapping distance to the stable ASCII that it becomes.
    pub shifted_ascii: Option<(u8, u8, u8)>,
    /// Four bytes for each ASCII character: the stable ASCII that it is or becomes; the value of that,
    /// which is not stable if there is none; and its own value, or `CHANGED` if it changes.
    pub ascii: &'static [u8],
    /// The stable value of all Hangul syllables, if they have one and the jamos that join them do not change.
    pub syllables: Option<u32>,
    /// The values of the BMP.
    pub bmp: Option<Bmp>,
    /// The values of all that `bmp` does not cover.
    pub values: Trie,
    /// The texts that values point to.
    pub pool: &'static str,
    /// If an output can hold characters that change, what their values would be if they did not.
    pub reappearing: Option<Trie>,
    /// The canonical equivalences, if it normalizes. All others are in the values.
    pub nfc: Option<&'static Nfc>,
    /// What final sigma looks at, if it maps to lower case.
    pub casing: Option<Trie>,
    /// What the contextual rules and the bidi rule look at, if it is a PRECIS profile.
    pub properties: Option<Trie>,

    /// The names of the rules that prohibit.
    pub rules: &'static [&'static str],
    /// Four bytes for each range of one rule, sorted: the rule's index, and above 11 bits the first code point.
    pub rule_ranges: &'static [u8],
    /// The code points that its version of Unicode does not assign. Only `category` links them.
    pub unassigned: &'static crate::tables::Set,
    /// Nonzero for the characters that change but are refused by a compact profile's values. Likewise.
    pub pruned: Option<Trie>,
}

impl Tables {
    /// The name of the rule that refuses `c`, which is prohibited.
    #[inline(always)]
    pub(super) fn rule(&self, c: char) -> &'static str {
        let range = |index| number(self.rule_ranges, index, 4) as u32;
        let (mut found, mut count) = (0, self.rule_ranges.len() / 4);
        while count > 1 {
            let middle = found + count / 2;
            if range(middle) >> 11 <= c.into() {
                found = middle;
            }
            count -= count / 2;
        }
        self.rules.get(range(found) as usize % (1 << 11)).copied().unwrap_or_default()
    }
}

/// What a profile's trie holds for one code point.
#[derive(Clone, Copy)]
pub struct Value(pub u32);

/// What a character becomes on its own, mapped and normalized.
pub enum Becomes {
    Itself,
    Sigma,
    Single(char),
    Text(&'static str),
}

impl Value {
    /// A character with no direction that interacts with nothing.
    pub const INERT: Self = Self(0);
    /// All that a stable ASCII character can be.
    pub const ANY_ASCII: Self = Self(value::LEFT | value::SPACE | value::TAIL_COMPOSES);

    /// The value of any code point.
    #[inline(always)]
    pub fn of<P: Compiled>(code: u32) -> Self {
        #[inline(never)]
        fn elsewhere<P: Compiled>(code: u32) -> u32 {
            const { &P::TABLES.values }.get(code)
        }
        Self(match const { &P::TABLES.bmp } {
            Some(bmp) if code < 0x1_0000 => bmp.get(code),
            _ => elsewhere::<P>(code),
        })
    }

    /// [`of`](Self::of) for the fast loops, which know the width and must call nothing.
    /// For ASCII that changes, it does not tell to what.
    #[inline(always)]
    pub fn of_visited<P: Compiled, T: Text + ?Sized>(character: &Visited<'_, T>) -> Self {
        Self(match const { &P::TABLES.bmp } {
            _ if size_of_val(character.units()) == 1 => {
                number(const { P::TABLES.ascii }, character.code as usize * 2 + 1, 2) as u32
            }
            Some(bmp) if size_of_val(character.units()) < 4 => bmp.get(character.code),
            _ => const { &P::TABLES.values }.get(character.code),
        })
    }

    /// The ASCII that `byte` is or becomes and the value of that, which is stable if there is any.
    #[inline(always)]
    pub fn after_ascii<P: Compiled>(byte: u8) -> (u8, Self) {
        let cell = |index| number(const { P::TABLES.ascii }, usize::from(byte & 0x7F) * 4 + index, 1) as u8;
        (cell(0), Self(cell(1).into()))
    }

    /// The value of `c` as a part of an output, where it no longer changes. If no output can hold
    /// it, the value is that of a character that changes.
    #[inline]
    pub fn of_output<P: Compiled>(c: char) -> Self {
        Self::of::<P>(c.into()).as_output::<P>(c.into())
    }

    /// [`of_output`](Self::of_output), given that this is the value of `code`.
    #[inline(always)]
    pub fn as_output<P: Compiled>(self, code: u32) -> Self {
        #[inline(never)]
        fn reappearing<P: Compiled>(code: u32) -> u32 {
            const { &P::TABLES.reappearing }.as_ref().map_or(value::CHANGED, |trie| trie.get(code))
        }
        if const { P::TABLES.reappearing.is_some() } && self.changes() {
            Self(reappearing::<P>(code))
        } else {
            self
        }
    }

    /// The value of a character that normalization has made from stable ones, if it is stable too.
    #[inline(always)]
    pub fn of_normalized<P: Compiled>(c: char) -> Option<Self> {
        Some(Self::of_output::<P>(c))
            .filter(|value| const { P::TABLES.has_plain_faults } || value.is_stable())
    }

    /// Whether this has any of `bits`. It must not be the value of a character that changes.
    #[inline(always)]
    pub fn has(self, bits: u32) -> bool {
        self.0 & bits != 0
    }

    #[inline(always)]
    pub fn is_stable(self) -> bool {
        self.0 < value::UNSTABLE
    }

    /// Whether this is stable, and interacts with nothing before it.
    #[inline(always)]
    pub fn is_stable_boundary(self) -> bool {
        self.0 < value::HEAD_MARK
    }

    #[inline(always)]
    pub fn changes(self) -> bool {
        self.0 >= value::CHANGED
    }

    /// Whether this is not stable, or may interact with the stable character `previous`.
    #[inline(always)]
    pub fn interrupts(self, previous: Self) -> bool {
        self.0 + (previous.0 & value::TAIL) * 4 >= value::UNSTABLE
    }

    /// Whether an output character with this value is refused.
    #[inline(always)]
    pub fn is_refused<P: Compiled>(self, mode: Mode) -> bool {
        self.has(Self::refusals::<P>(mode))
    }

    /// The bits that refuse. As a number, it is also how many values from `PROHIBITED` up have one of them.
    #[inline(always)]
    pub fn refusals<P: Compiled>(mode: Mode) -> u32 {
        let strict = const { P::TABLES.strict_queries } || mode == Mode::Stored;
        value::PROHIBITED | if strict { value::UNASSIGNED } else { 0 }
    }

    /// Whether this is mapped to nothing. A compact profile does not say so in this way.
    #[inline(always)]
    pub fn vanishes(self) -> bool {
        self.0 == value::NOTHING
    }

    /// The one character that this becomes, if it is of that kind.
    #[inline(always)]
    pub fn single(self) -> Option<char> {
        match self.0.wrapping_sub(value::SINGLE) {
            code if code < value::TEXT - value::SINGLE => Some(char::from_u32(code).unwrap_or_default()),
            _ => None,
        }
    }

    #[inline(always)]
    pub fn becomes<P: Compiled>(self) -> Becomes {
        if !self.changes() {
            Becomes::Itself
        } else if self.0 >= value::TEXT {
            Becomes::Text(self.text::<P>())
        } else {
            self.single().map_or(Becomes::Sigma, Becomes::Single)
        }
    }

    #[inline(never)]
    fn text<P: Compiled>(self) -> &'static str {
        let mut rest =
            const { P::TABLES.pool }.get((self.0 - value::TEXT) as usize..).unwrap_or_default().chars();
        let length = rest.next().unwrap_or_default();
        rest.as_str().get(..length as usize).unwrap_or_default()
    }

    /// If this becomes a text that can simply be copied: the pool from that on, its length, and its
    /// summary and tail as a value.
    #[inline(always)]
    pub fn ready_text<P: Compiled>(self) -> Option<(&'static str, usize, Self)> {
        let (pool, before) = (const { P::TABLES.pool }, self.0.checked_sub(value::TEXT + 1)? as usize);
        let &[flags, len, ..] = pool.as_bytes().get(before..)? else { return None };
        let value = Self(u32::from(flags).checked_sub(text::READY)?);
        Some((pool.get(before + 2..)?, len.into(), value))
    }
}
