//! A profile's compiled tables, and how to read them. `generated/layout.rs` defines the bits.
//!
//! Anyone can fill these in. Wrong tables give wrong results, but no `unsafe` block relies on them.

mod nfc;
mod value;

use core::marker::PhantomData;
use core::ops::RangeInclusive;

pub use self::nfc::{Nfc, class, compose, compose_pair, peel};
pub use self::value::{Becomes, Piece, Value};
use crate::plumbing::trie::{Bmp, Trie, number};

/// A profile's tables.
#[doc(hidden)]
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
    /// The ASCII character that it trims, and leaves one of for each inner run.
    pub collapse: Option<u8>,
    /// Whether it drops the default ignorables that have no effect.
    pub drops_invisibles: bool,
    /// Whether that keeps the joiners which only choose a letter's shape. An identifier does not.
    pub keeps_shaping: bool,
    /// Whether it drops a dot above `i`.
    pub visible_marks: bool,
    /// The bits of a value that say it is a mark which a rule must look at.
    pub mark_bits: u32,
    /// Whether its normalization does not compose, and takes Hangul syllables apart.
    pub splits_syllables: bool,
    /// Whether it restricts scripts. Unless it is compact, its values then have codes for them.
    pub has_scripts: bool,
    /// Whether it maps or normalizes at all.
    pub changes_text: bool,
    /// Whether the fast loops can need the exact algorithm: it normalizes, or has a text that is not ready.
    pub has_segments: bool,
    /// The lengths that it allows, in bytes of UTF-8, and those in words.
    pub length: Option<(RangeInclusive<usize>, &'static str)>,
    /// The most bytes that one byte can become.
    pub utf8_growth: usize,
    /// The most UTF-16 code units that one can become.
    pub utf16_growth: usize,
    /// If a result can need further rounds: the room for all of them, as a multiple of the first one's.
    pub rounds_room: Option<usize>,

    /// First and last of some ranges of stable ASCII.
    pub stable_ascii: &'static [(u8, u8)],
    /// Likewise, one range of lead bytes of Latin letters that start only stable boundaries.
    pub latin_leads: Option<(u8, u8)>,
    /// The table of `layout::bitmaps`, or nothing.
    pub bitmaps: &'static [u8],
    /// First and last of a range of ASCII, and the wrapping distance to the stable ASCII that it becomes.
    pub shifted_ascii: Option<(u8, u8, u8)>,
    /// Two bytes for each ASCII character: the stable ASCII that it is or becomes, and the value of that,
    /// which is not stable if there is none.
    pub ascii: &'static [u8],
    /// The table of `layout::alphabet`, or nothing.
    pub alphabets: &'static [u8],
    /// The stable value of all Hangul syllables, if they have one and their jamos do not change.
    pub syllables: Option<u32>,
    /// The summary of the jamos, if it splits syllables and those are stable.
    pub jamos: Option<u32>,
    /// The values of the BMP.
    pub bmp: Option<Bmp>,
    /// The values of all that `bmp` does not cover.
    pub values: Trie,
    /// The texts that values point to.
    pub pool: &'static str,
    /// If an output can hold characters that change, what their values would be if they did not.
    pub output_values: Option<Trie>,
    /// The bits of `value::region` for the characters that become a single other one, and may yet be in a text that is its own result.
    pub restored_regions: u64,
    /// The canonical equivalences, if it normalizes. All others are in the values.
    pub nfc: Option<&'static Nfc>,
    /// What final sigma looks at, if it maps to lower case.
    pub casing: Option<Trie>,
    /// The two halves of a round, if it has `respell` or `keep`.
    pub respelling: Option<&'static Respelling>,
    /// What the contextual rules and the bidi rule look at, if it has any of them.
    pub properties: Option<Trie>,
    /// The bits of `layout::place`, if it has any of those clauses.
    pub places: Option<Trie>,
    /// The same for ASCII, a byte each. It may be empty.
    pub ascii_places: &'static [u8],

    /// The names of the rules that prohibit.
    pub rules: &'static [&'static str],
    /// Four bytes for each range of one rule, sorted: the rule's index, and above 11 bits the first code point.
    pub rule_ranges: &'static [u8],
    /// What a refusal calls the list of unassigned code points.
    pub unassigned_rule: &'static str,
    /// What a refusal calls the clause `marks`. The number in it is the limit.
    pub marks_rule: &'static str,
    /// The code points that its version of Unicode does not assign. Only `category` links them.
    pub unassigned: &'static crate::tables::Set,
    /// The values of `layout::exception`, if it has any. Likewise.
    pub exceptions: Option<Trie>,
}

/// What the exact algorithm needs for `respell` and `keep`. They see composed letters, so a round has two halves.
pub struct Respelling {
    /// The steps up to composition, as a profile of their own.
    pub first: Tables,
    /// What the other steps make of a composed character: zero for itself, or a value that points into the profile's pool.
    pub second: Trie,
    /// The most that those steps multiply a length by.
    pub growth: usize,
    /// Whether a letter starts a segment whichever marks follow it. It does not if `ö` is respelled as nothing and `o` is not.
    pub has_boundaries: bool,
}

/// The first half of `P`, or all of it if it does not respell.
pub struct FirstHalf<P>(PhantomData<P>);

impl<P: Compiled> Compiled for FirstHalf<P> {
    const TABLES: &'static Tables = match P::TABLES.respelling {
        Some(respelling) => &respelling.first,
        None => P::TABLES,
    };
}

/// The name of the rule that refuses `c`, which is prohibited.
#[inline(never)]
pub fn prohibition<P: Compiled>(c: char) -> &'static str {
    let ranges = const { P::TABLES.rule_ranges };
    let (mut found, mut count) = (0, ranges.len() / 4);
    while count > 1 {
        let middle = found + count / 2;
        if number(ranges, middle, 4) >> 11 <= c.into() {
            found = middle;
        }
        count -= count / 2;
    }
    const { P::TABLES.rules }.get(number(ranges, found, 4) as usize % (1 << 11)).copied().unwrap_or_default()
}
