//! The bit layout of the compiled tables.
//!
//! Tablegen writes by this file, and the runtime reads by a generated copy of it.

/// The number that a profile's trie holds for each code point.
///
/// | From | On its own, the character |
/// |---|---|
/// | 0 | Is *stable*: it is accepted and stays as it is |
/// | [`UNSTABLE`](value::UNSTABLE) | Stays as it is, and is refused |
/// | [`CHANGED`](value::CHANGED) | Is mapped or normalized. The value says to what |
///
/// Below `CHANGED` the low bits read `hhttsdd`: head, tail, space and direction. The head says how
/// the character may interact with the one before it in normalization, the tail with the one after.
/// They are numbered so that two neighbours need a closer look exactly when tail + head >= 3.
/// As all other values start at head 3, one comparison finds every reason to leave a fast loop.
pub mod value {
    /// One of 64 bits, which stands for the 128 code points around `code` and for some far from them.
    #[inline]
    pub const fn region(code: u32) -> u64 {
        1 << (code / 128 % 64)
    }

    /// It cannot be in right-to-left text: LCat in RFC 3454.
    pub const LEFT: u32 = 1;
    /// It makes text right-to-left: RandALCat in RFC 3454.
    pub const RIGHT: u32 = 2;
    /// Both direction bits. They stand for a character that a contextual rule or a rule on marks must look at.
    pub const DIRECTION: u32 = LEFT | RIGHT;
    /// U+0020, or the character of the clause `collapse`.
    pub const SPACE: u32 = 4;
    /// With the clause `scripts`, a stable value has these bits too, which no comparison counts. Each everyday script
    /// has its own four of them, a character of all scripts has none, and any other has all.
    pub const SCRIPT: u32 = 0xFF << 24;
    /// Those of Latin.
    pub const LATIN: u32 = 0x0F << 24;
    /// In a value that has those: a mark that a rule must look at. It spares the mark both directions.
    pub const MARK: u32 = 1 << 23;
    /// All the bits that no comparison counts.
    pub const EXTRA: u32 = SCRIPT | MARK;
    /// The bits whose union over a string tells which steps on the whole string are due.
    pub const SUMMARY: u32 = DIRECTION | SPACE | EXTRA;

    /// A starter that may compose with what follows, if need be once it is taken apart.
    pub const TAIL_COMPOSES: u32 = 1 << 3;
    /// A character with a combining class.
    pub const TAIL_MARK: u32 = 2 << 3;
    /// Both tail bits.
    pub const TAIL: u32 = 3 << 3;

    /// A character with a combining class that never composes.
    pub const HEAD_MARK: u32 = 1 << 5;
    /// A character that may compose with what precedes it.
    pub const HEAD_COMPOSES: u32 = 2 << 5;
    /// Both head bits.
    pub const HEAD: u32 = 3 << 5;

    /// No value from here up is stable.
    pub const UNSTABLE: u32 = HEAD;
    /// Refused in every mode.
    pub const PROHIBITED: u32 = 1 << 7;
    /// Unassigned, and not allowed by the profile.
    pub const UNASSIGNED: u32 = 1 << 8;
    /// An output character that PRECIS's next round would change, or that a rule may remove by its neighbours.
    pub const CHANGES_AGAIN: u32 = 1 << 9;

    /// The first value that is not made of the bits above.
    pub const CHANGED: u32 = 1 << 10;
    /// It becomes U+03C2 at the end of a word, and U+03C3 elsewhere.
    pub const SIGMA: u32 = CHANGED;
    /// For a Hangul syllable, that same value says that it becomes its jamos.
    pub const SYLLABLE: u32 = SIGMA;
    /// With `respell` or `keep`, it also says that the character can change which letter those see before it.
    pub const ATTACHED: u32 = SIGMA;
    /// From here up: it becomes the one character that is this far from U+0000. That does not change, and if it is ASCII, it is stable.
    pub const SINGLE: u32 = CHANGED + 1;
    /// From here up: it becomes the [text](super::text) at this offset in the profile's pool.
    /// This leaves room in 16 bits for the unified ideographs above, and for 23 KB of texts.
    pub const TEXT: u32 = SINGLE + 0xA000;
    /// It is mapped to nothing. Unless the profile is compact, the pool starts with the empty text.
    pub const NOTHING: u32 = TEXT + 1;

    /// If the BMP has no more different values than this, its cells are indices into a list of them.
    pub const PALETTE: usize = 16;
}

/// A text in a profile's pool. A character that gives its length in bytes comes first.
///
/// Unless the profile is compact, an ASCII character precedes that. It is zero, or this flag with
/// the union of the text's [`SUMMARY`](value::SUMMARY) bits and its last character's tail.
pub mod text {
    /// The text is stable and normalized, starts at a boundary and has from 1 to 127 bytes. It can be copied.
    pub const READY: u32 = 1 << 5;
    /// A short text is copied together with what follows it, this many bytes in all. The pool ends in padding for that.
    pub const SHORT: usize = 32;
}

/// A profile's alphabets: for each everyday script, the longest ranges of its stable letters.
///
/// The table starts with a byte for each lead byte of UTF-8 from `FIRST_LEAD` up: the number of a row, counted from
/// one, or zero. A row is numbers of four bytes: an offset for each range, a limit for each, and the summary of all
/// its letters, with no direction if they are all right-to-left. A letter is in a range if its key plus the offset is above the limit, as signed numbers of 16 bits.
/// Offsets and limits stand twice, which spares a vector one step of being filled.
pub mod alphabet {
    /// The first lead byte: that of Greek. Latin is for the sieve.
    pub const FIRST_LEAD: u8 = 0xCE;
    /// The last: that of the end of Hangul.
    pub const LAST_LEAD: u8 = 0xED;
    /// The bytes before the first row.
    pub const LEADS: usize = (LAST_LEAD - FIRST_LEAD + 1) as usize;
    /// The ranges of one alphabet.
    pub const RANGES: usize = 4;
    /// The bytes of a row.
    pub const ROW: usize = 4 * (2 * RANGES + 1);

    /// The key of a letter of the BMP: its UTF-8 if that has two bytes, and else its code point.
    pub const fn key(code: u32) -> u16 {
        (if code < 0x800 { 0xC080 | (code >> 6) << 8 | code & 0x3F } else { code }) as u16
    }
}

/// A profile's bitmaps, with which long text is passed a block at a time. They say which characters need no lookup.
///
/// A bitmap has 128 bits in 16 bytes. Bit `n` is in byte `n % 16`, at `1 << (n / 16)`, so that one byte shuffle finds it. The table has:
///
/// 1. For each [`Manner`](bitmaps::Manner), the bytes that pass whatever follows them: as two bitmaps, and as pairs of first and last.
/// 2. For each lead byte of three, the second bytes with which it passes: 16 lower bounds, and then 16 upper ones. Both are exclusive.
/// 3. For each [`page`](bitmaps::page), a byte: zero, or where its bitmaps start among those that follow, counted from one.
/// 4. For each page, a bitmap of the characters that pass, and one of the *touchy* ones among those. A touchy character
///    passes only after one that passes and is not touchy. It is a mark, or may compose with its neighbour.
///
/// A profile for names has no such table.
pub mod bitmaps {
    /// How a text is read.
    #[derive(Clone, Copy, PartialEq, Eq)]
    pub enum Manner {
        /// Nothing that passes changes, or is right-to-left.
        Plain,
        /// Likewise, but the ASCII that a copy shifts passes too.
        Shifting,
    }

    /// The most pairs for one manner. Fewer are followed by zeros.
    pub const PAIRS: usize = 8;
    /// The bytes for one manner.
    pub const MANNER: usize = 32 + 2 * PAIRS;
    /// Where the bounds on second bytes start.
    pub const SECONDS: usize = 2 * MANNER;
    /// Where the bytes for the pages start.
    pub const INDEX: usize = SECONDS + 32;
    /// The number of pages.
    pub const PAGES: usize = 160;
    /// Where their bitmaps start.
    pub const BITMAPS: usize = INDEX + PAGES;

    /// The first page of each lead byte of three. One past the last page stands for none.
    pub const FIRST_PAGES: [u8; 16] =
        [0, 32, 64, 96, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 160, 128];

    /// The page of a character of two or three bytes that starts so. A page is 128 code points, below U+4000 or from U+F000 up.
    #[inline]
    pub const fn page(lead: u8, second: u8) -> u8 {
        if lead < 0xE0 { (lead >> 1) & 0x0F } else { FIRST_PAGES[lead as usize % 16] | (second >> 1) & 0x1F }
    }
}

/// The number that the normalization trie holds. Zero is a starter that is not a composite.
pub mod kind {
    /// Below this: the rank of a mark's combining class. From here up: the slot of a composite's pair.
    pub const COMPOSITE: u32 = 64;
    /// The marks of Latin, Greek, Cyrillic, Hebrew and Arabic, whose classes take a single lookup.
    pub const COMMON: core::ops::Range<u32> = 0x300..0x680;
    /// The most marks that one composite holds.
    pub const MOST_MARKS: usize = 3;

    /// Returns a pair's bucket, and the slot it would have without displacement. Both wrap around.
    #[inline(always)]
    pub const fn hash(first: u32, second: u32, multiplier: u64) -> (usize, usize) {
        let mixed = (((first as u64) << 21) | second as u64).wrapping_mul(multiplier);
        ((mixed >> 52) as usize, (mixed >> 36) as u16 as usize)
    }
}

/// What a look for final sigma meets in a character, once that is mapped. Zero is "look further".
pub mod casing {
    /// A cased character.
    pub const CASED: u32 = 1;
    /// Any other that is not case-ignorable.
    pub const UNCASED: u32 = 2;
    /// A look forward uses the low bits, and a look backward those from here up.
    pub const BACKWARD_AT: u32 = 2;
}

/// What PRECIS's contextual rules (RFC 5892) and bidi rule (RFC 5893) ask about a character.
pub mod property {
    /// The low bits are its bidi class. Zero is any that right-to-left text cannot hold.
    pub const BIDI: u32 = 7;
    /// R or AL.
    pub const RIGHT_TO_LEFT: u32 = 1;
    /// AN.
    pub const ARABIC_NUMBER: u32 = 2;
    /// EN.
    pub const EUROPEAN_NUMBER: u32 = 3;
    /// NSM.
    pub const NONSPACING: u32 = 4;
    /// ES, CS, ET, ON or BN.
    pub const NEUTRAL: u32 = 5;

    /// Joining type L or D.
    pub const JOINS_NEXT: u32 = 1 << 3;
    /// Joining type R or D.
    pub const JOINS_PREVIOUS: u32 = 1 << 4;
    /// Joining type T.
    pub const TRANSPARENT: u32 = 1 << 5;
    /// Combining class 9.
    pub const VIRAMA: u32 = 1 << 6;
    /// Of the Greek script.
    pub const GREEK: u32 = 1 << 7;
    /// Of the Hebrew script.
    pub const HEBREW: u32 = 1 << 8;
    /// Hiragana, Katakana or Han.
    pub const JAPANESE: u32 = 1 << 9;
}

/// What the clauses `first`, `last` and `apart` say about a character.
pub mod place {
    /// A result must not start with it.
    pub const NOT_FIRST: u32 = 1;
    /// A result must not end with it.
    pub const NOT_LAST: u32 = 2;
    /// It must not follow another that has this bit.
    pub const APART: u32 = 4;
}

/// The names of the rules from which `Error::clause` tells its answer. Any other rule is one of `prohibit`.
pub mod rule_name {
    /// That of `allow`.
    pub const ALLOW: &str = "not in the allow list";
    /// How that of a `class` starts.
    pub const OF_CLASS: &str = "not in the ";
    /// How that of a `level` starts.
    pub const OF_LEVEL: &str = "implementation level ";
    /// That of text which every round changes again.
    pub const UNSETTLED: &str = "the text never settles";
}

/// What `Profile::category` cannot tell from a character's value.
pub mod exception {
    /// It changes, but a compact profile refuses it without knowing to what.
    pub const FORGOTTEN: u32 = 1;
    /// A result can hold it, although it is flagged for a further round.
    pub const HELD: u32 = 2;
}

/// What `invisible = drop` asks about a character.
pub mod invisible {
    /// The default ignorables that stay beside some characters: variation selectors, joiners and the tags of flags.
    pub const CONDITIONAL: [core::ops::RangeInclusive<char>; 7] = [
        '\u{180B}'..='\u{180F}',
        '\u{200C}'..='\u{200D}',
        '\u{FE00}'..='\u{FE0F}',
        '\u{E0030}'..='\u{E0039}',
        '\u{E0061}'..='\u{E007A}',
        '\u{E007F}'..='\u{E007F}',
        '\u{E0100}'..='\u{E01EF}',
    ];

    /// The property Emoji.
    pub const EMOJI: u32 = 1;
    /// Extended_Pictographic.
    pub const PICTOGRAPH: u32 = 1 << 1;
    /// Of the Han script.
    pub const HAN: u32 = 1 << 2;
    /// Of the Mongolian script.
    pub const MONGOLIAN: u32 = 1 << 7;
    /// A letter or mark of a script in which joiners and selectors choose shapes.
    pub const SHAPED: u32 = 1 << 8;
    pub use super::property::{JOINS_NEXT, JOINS_PREVIOUS, TRANSPARENT, VIRAMA};
}

/// What `visible_marks` asks about a character.
pub mod hiding {
    /// A nonspacing mark's number, from one. With `PIECES`, an offset in the decompositions, each of which ends in a space.
    pub const NUMBER: u32 = (1 << 12) - 1;
    /// All those marks have a lower number.
    pub const MOST_MARKS: u32 = 36 * 64;
    /// Of any category of marks.
    pub const MARK: u32 = 1 << 12;
    /// A dot above it cannot be told from its own top.
    pub const DOTTED: u32 = 1 << 13;
    /// It has a combining class, but does not stand above its letter.
    pub const NOT_ABOVE: u32 = 1 << 14;
    /// It decomposes, and its pieces count in its place.
    pub const PIECES: u32 = 1 << 15;
    /// The dot that is dropped after `i`.
    pub const DOT_ABOVE: char = '\u{307}';
}

/// A character's value for the clause `scripts`: twice the offset of a list of the scripts that it is of, plus a flag.
/// A zero ends the list, and the empty list stands for all scripts. The scripts that are not named here follow Latin.
pub mod script {
    /// It is a decimal digit.
    pub const DIGIT: u32 = 1;
    /// Han with Bopomofo.
    pub const HANB: u8 = 1;
    /// Japanese.
    pub const JPAN: u8 = 2;
    /// Korean.
    pub const KORE: u8 = 3;
    /// Han with Latin.
    pub const HNTL: u8 = 4;
    /// Latin.
    pub const LATIN: u8 = 5;
}

/// How a character looks on its own, for advice. Zero is unassigned or private.
pub mod appearance {
    /// It can be shown.
    pub const VISIBLE: u32 = 1;
    /// It would combine with the quotation mark before it.
    pub const MARK: u32 = 2;
    /// Of the category Zs.
    pub const SPACE: u32 = 3;
    /// A control, a default ignorable, or blank.
    pub const INVISIBLE: u32 = 4;
}

/// A character's value for look-alikes. Below `TEXT` it is made of flags, and the character stays or is a syllable.
pub mod skeleton {
    /// Decomposed or replaced, it starts with a combining mark, or it is removed.
    pub const STARTS_WITH_MARK: u32 = 1;
    /// Likewise at its end.
    pub const ENDS_IN_MARK: u32 = 2;
    /// It is not its own skeleton.
    pub const CHANGES: u32 = 4;
    /// It is a Hangul syllable, and becomes the skeletons of its jamos.
    pub const SYLLABLE: u32 = CHANGES;
    /// From here up: an offset in the pool, of a byte of flags, a byte of length and the skeleton. All below
    /// U+0800 and all jamos have one, so that no branch need guess whether they change.
    pub const TEXT: u32 = 8;
    /// The most bytes that such a skeleton has.
    pub const LONGEST: usize = 40;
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
    /// The vowels, the trailing consonants and what is between them.
    pub const SECONDS: Range<u32> = VOWELS.start..TRAILING.end;

    const ENDINGS: u32 = TRAILING.end - TRAILING.start + 1;

    /// The jamos that syllables are made of.
    pub fn all_jamos() -> impl Iterator<Item = u32> {
        LEADING.chain(VOWELS).chain(TRAILING)
    }

    /// The syllable of a leading consonant and a vowel.
    #[inline]
    pub fn open_syllable(first: u32, second: u32) -> Option<u32> {
        (LEADING.contains(&first) && VOWELS.contains(&second)).then(|| {
            let row = (first - LEADING.start) * (VOWELS.end - VOWELS.start);
            SYLLABLES.start + (row + second - VOWELS.start) * ENDINGS
        })
    }

    /// What a trailing consonant adds to an open syllable, or zero for any other code point.
    #[inline]
    pub fn ending(code: u32) -> u32 {
        u32::from(TRAILING.contains(&code)) * code.wrapping_sub(TRAILING.start - 1)
    }

    /// The jamos of a syllable.
    #[inline]
    pub fn jamos(syllable: u32) -> (u32, u32, Option<u32>) {
        let (open, ending) = ((syllable - SYLLABLES.start) / ENDINGS, (syllable - SYLLABLES.start) % ENDINGS);
        let vowels = VOWELS.end - VOWELS.start;
        (
            LEADING.start + open / vowels,
            VOWELS.start + open % vowels,
            (ending > 0).then_some(TRAILING.start - 1 + ending),
        )
    }

    /// Composes a leading consonant with a vowel, or their syllable with a trailing consonant.
    #[inline]
    pub fn compose(first: u32, second: u32) -> Option<u32> {
        let is_open = SYLLABLES.contains(&first) && (first - SYLLABLES.start) % ENDINGS == 0;
        if is_open && ending(second) > 0 {
            Some(first + ending(second))
        } else {
            open_syllable(first, second)
        }
    }
}
