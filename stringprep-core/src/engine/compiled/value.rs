//! What a profile does to one character on its own.

use super::Compiled;
use crate::generated::layout::{text, value};
use crate::mode::Mode;
use crate::plumbing::text::{Text, Visited};
use crate::plumbing::trie::number;

/// What a profile's trie holds for one code point.
#[derive(Clone, Copy)]
pub struct Value(pub u32);

/// What a character becomes on its own, mapped and normalized.
pub enum Becomes {
    Itself,
    /// A sigma, or the jamos of a syllable: it depends on more than the value.
    Computed,
    Single(char),
    Text(&'static str),
}

impl Value {
    /// A character with no direction that interacts with nothing.
    pub const INERT: Self = Self(0);
    /// Stands in for a character that was not looked up. Whatever could interact with one interrupts it.
    pub const UNKNOWN: Self = Self(value::TAIL_MARK);
    /// Stands in for one that a loop does not take.
    pub const UNSTABLE: Self = Self(value::UNSTABLE);
    /// All that a stable ASCII character can be.
    pub const ANY_ASCII: Self = Self(value::LEFT | value::SPACE | value::TAIL_COMPOSES | value::LATIN);

    /// The value of any code point.
    #[inline]
    pub fn of<P: Compiled>(code: u32) -> Self {
        #[inline(never)]
        fn elsewhere<P: Compiled>(code: u32) -> u32 {
            const { &P::TABLES.values }.get(code)
        }
        Self(match const { &P::TABLES.bmp } {
            Some(bmp) if code < 0x1_0000 => bmp.get(code / 64, code % 64),
            _ => elsewhere::<P>(code),
        })
    }

    /// [`of`](Self::of) in one load, for a code point below U+0800. A compact profile cannot tell.
    #[inline(always)]
    pub fn of_narrow<P: Compiled>(code: usize) -> Self {
        const { &P::TABLES.bmp }.as_ref().map_or(Self::UNSTABLE, |bmp| Self(bmp.cell(code)))
    }

    /// [`of_narrow`](Self::of_narrow) for its two bytes of UTF-8. `lead` is from 0xC2 to 0xDF.
    #[inline(always)]
    pub fn of_two_bytes<P: Compiled>(lead: u8, last: u8) -> Self {
        Self::of_narrow::<P>((usize::from(lead) - 0xC2) * 64 + usize::from(last))
    }

    /// Likewise for three bytes. `lead` is from 0xE0 to 0xEF.
    #[inline(always)]
    pub fn of_three_bytes<P: Compiled>(lead: u8, middle: u8, last: u8) -> Self {
        let block = (u32::from(lead) * 64 + u32::from(middle) - 0x80) % 0x400;
        const { &P::TABLES.bmp }
            .as_ref()
            .map_or(Self::UNSTABLE, |bmp| Self(bmp.get(block, (last & 0x3F).into())))
    }

    /// [`of`](Self::of) for the fast loops, which know the width and must call nothing.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of_visited<P: Compiled, T: Text + ?Sized>(character: &Visited<'_, T>) -> Self {
        Self(match const { &P::TABLES.bmp } {
            _ if character.utf8_width() < 3 => Self::of_narrow::<P>(character.index()).0,
            Some(bmp) if character.utf8_width() < 4 => bmp.get(character.block, character.low),
            _ => const { &P::TABLES.values }.get(character.code()),
        })
    }

    /// The ASCII that `byte` is or becomes and the value of that, which is stable if there is any.
    #[inline(always)]
    pub fn after_ascii<P: Compiled>(byte: u8) -> (u8, Self) {
        let cell = |index| number(const { P::TABLES.ascii }, usize::from(byte & 0x7F) * 2 + index, 1) as u8;
        (cell(0), Self(u32::from(cell(1)) | if const { P::TABLES.has_scripts } { value::LATIN } else { 0 }))
    }

    /// The value of `c` as a part of an output, where it no longer changes. If no output can hold
    /// it, the value is that of a character that changes.
    #[inline]
    pub fn of_output<P: Compiled>(c: char) -> Self {
        #[inline(never)]
        fn look_up<P: Compiled>(c: char) -> u32 {
            const { &P::TABLES.output_values }.as_ref().map_or(value::CHANGED, |trie| trie.get(c.into()))
        }
        match Self::of::<P>(c.into()) {
            value if const { P::TABLES.output_values.is_some() } && value.changes() => Self(look_up::<P>(c)),
            value => value,
        }
    }

    /// The part that can be compared. The compiler knows when a cell is too small for the rest.
    #[inline(always)]
    fn number(self) -> u32 {
        self.0 & !value::EXTRA
    }

    /// Whether this has any of `bits`. It must not be the value of a character that changes.
    #[inline]
    pub fn has(self, bits: u32) -> bool {
        self.0 & bits != 0
    }

    #[inline]
    pub fn is_stable(self) -> bool {
        self.number() < value::UNSTABLE
    }

    /// Whether this is stable, and interacts with nothing before it.
    #[inline]
    pub fn is_stable_boundary(self) -> bool {
        self.number() < value::HEAD_MARK
    }

    #[inline]
    pub fn changes(self) -> bool {
        self.number() >= value::CHANGED
    }

    /// Whether this is not stable, or may interact with the stable character `previous`.
    #[inline]
    pub fn interrupts(self, previous: Self) -> bool {
        self.number() + (previous.0 & value::TAIL) * 4 >= value::UNSTABLE
    }

    /// Whether an output character with this value is refused.
    #[inline]
    pub fn is_refused<P: Compiled>(self, mode: Mode) -> bool {
        let strict = const { P::TABLES.strict_queries } || mode == Mode::Stored;
        self.has(value::PROHIBITED | if strict { value::UNASSIGNED } else { 0 })
    }

    /// Whether this is a mark that a rule must look at, or a summary that may have one.
    #[inline]
    pub fn is_watched_mark<P: Compiled>(self) -> bool {
        self.0 & const { P::TABLES.mark_bits } == const { P::TABLES.mark_bits }
    }

    /// Whether this is mapped to nothing. A compact profile does not say so in this way.
    #[inline]
    pub fn vanishes(self) -> bool {
        self.0 == value::NOTHING
    }

    /// The one character that this becomes, if it is of that kind.
    #[inline]
    pub fn single(self) -> Option<char> {
        self.single_below(value::TEXT - value::SINGLE)
    }

    /// [`single`](Self::single), if that is below `limit`, from which the compiler can tell its width.
    #[inline]
    pub fn single_below(self, limit: u32) -> Option<char> {
        let code = self.0.wrapping_sub(value::SINGLE);
        if code < limit { char::from_u32(code) } else { None }
    }

    #[inline]
    pub fn becomes<P: Compiled>(self) -> Becomes {
        if !self.changes() {
            Becomes::Itself
        } else if self.0 >= value::TEXT {
            Becomes::Text(self.text::<P>())
        } else {
            self.single().map_or(Becomes::Computed, Becomes::Single)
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
        let value = Self(
            u32::from(flags).checked_sub(text::READY)?
                | if const { P::TABLES.has_scripts } { value::EXTRA } else { 0 },
        );
        Some((pool.get(before + 2..)?, len.into(), value))
    }
}

/// A character that is mapped already.
#[derive(Clone, Copy)]
pub struct Piece {
    pub c: char,
    /// Its value as a part of an output.
    pub value: Value,
    /// The offset of the input character that it comes from.
    pub origin: usize,
}

impl Piece {
    #[inline]
    pub fn new<P: Compiled>(c: char, origin: usize) -> Self {
        Self { c, value: Value::of_output::<P>(c), origin }
    }
}
