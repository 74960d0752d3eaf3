//! Takes a whole word of one script at once, by comparing its letters with the ranges of its alphabet.
//!
//! The lead byte picks the alphabet, and with it the width of every letter. The letters are loaded in pieces that
//! overlap, so no branch depends on the length. `layout::alphabet` describes the table.

use super::IS_BARE_METAL;
use super::blocks::takes_blocks;
use crate::engine::compiled::{Compiled, Value};
use crate::generated::layout::alphabet::{FIRST_LEAD, LAST_LEAD, LEADS, RANGES, ROW};
use crate::generated::layout::value::LEFT;
use crate::plumbing::bitmaps::WINDOW;
use crate::plumbing::lanes::overlap::{gather, starts};
use crate::plumbing::lanes::{Lanes, Native};
use crate::plumbing::text::Text;
use crate::plumbing::trie::number;

type Row = [u8; ROW];

/// The summary of `text`, if it is a stable word of one script. A word that is all right-to-left breaks no rule
/// of direction, and gets none.
#[inline(always)]
pub fn summary<P: Compiled, T: Text + ?Sized>(text: &T) -> Option<u32> {
    if const { IS_BARE_METAL || P::TABLES.alphabets.is_empty() } {
        return None;
    }
    let word = text.as_str()?.as_bytes();
    matches!(word, [FIRST_LEAD..=LAST_LEAD, ..]).then(|| summary_of_word::<P>(word))?
}

/// If only the first letter of `word` changes, as a capital does: what that becomes, and the summary of the result.
#[inline(always)]
pub fn capitalized<P: Compiled, T: Text + ?Sized>(word: &T) -> Option<(char, u32)> {
    if const { P::TABLES.alphabets.is_empty() || P::TABLES.shifted_ascii.is_none() } {
        return None;
    }
    let &[lead @ FIRST_LEAD..0xE0, trail, ref rest @ ..] = word.as_str()?.as_bytes() else { return None };
    let first = Value::of_two_bytes::<P>(lead, trail).single_below(0x800).filter(|c| !c.is_ascii())?;
    let of_first = Value::of_narrow::<P>(first as usize);
    let of_rest = summary_of_word::<P>(rest)?;
    (of_first.is_stable_boundary() && of_rest & LEFT != 0).then_some((first, of_first.0 | of_rest))
}

#[inline(never)]
fn summary_of_word<P: Compiled>(word: &[u8]) -> Option<u32> {
    let &[lead @ FIRST_LEAD..=LAST_LEAD, trail, _, _, ..] = word else { return None };
    let table = const { P::TABLES.alphabets };
    let index = usize::from(*table.get(usize::from(lead - FIRST_LEAD))?).wrapping_sub(1);
    let Some(row) = table.get(LEADS..)?.chunks_exact(ROW).nth(index) else {
        // Thai has few spaces, and a sentence is quicker in blocks.
        let is_sentence = const { takes_blocks::<P>() } && word.len() >= WINDOW;
        return if is_sentence { None } else { look_up_letters::<P>(word) };
    };
    let row = row.first_chunk()?;
    let is_in = if lead >= 0xE0 {
        has_wide_letters(row, word)
    } else {
        // Where case is folded, half of all names fail at once.
        let is_capital =
            const { P::TABLES.shifted_ascii.is_some() } && Value::of_two_bytes::<P>(lead, trail).changes();
        !is_capital && has_narrow_letters(row, word)
    };
    is_in.then_some(number(row, 2 * RANGES, 4) as u32)
}

/// The summary of a stable word of India or Thailand. Those scripts have too many gaps and marks for ranges.
#[inline(always)]
fn look_up_letters<P: Compiled>(mut word: &[u8]) -> Option<u32> {
    let mut summary = 0;
    let mut previous = Value::UNKNOWN;
    while let [0xE0, middle, last, ref rest @ ..] = *word {
        let value = Value::of_three_bytes::<P>(0xE0, middle, last);
        if value.interrupts(previous) {
            return None;
        }
        summary |= value.0;
        previous = value;
        word = rest;
    }
    word.is_empty().then_some(summary)
}

/// Whether `word` is from 2 to 16 letters of two bytes, all in `row`. UTF-8 orders as they do, so none is decoded.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has_narrow_letters(row: &Row, word: &[u8]) -> bool {
    let mut bytes = [0; 32];
    match word.len() {
        8..=32 => bytes = gather(word),
        len @ 4..8 => {
            let ends = number(word, 0, 4) | number(&word[len - 4..], 0, 4) << 32;
            bytes.copy_from_slice([ends.to_le_bytes(); 4].as_flattened());
        }
        _ => return false,
    }
    let mut all = Native::splat(0xFF);
    for chunk in bytes.chunks_exact(Native::COUNT) {
        let pairs = Native::load(chunk);
        let keys = pairs.pairs_left::<8>().or(pairs.pairs_right::<8>());
        all = all.and(within(row, keys));
    }
    all.is_all()
}

/// Whether `word` is from 2 to 8 letters of three bytes, all in `row`.
#[cfg_attr(not(debug_assertions), inline(always))]
fn has_wide_letters(row: &Row, word: &[u8]) -> bool {
    if !(6..=24).contains(&word.len()) {
        return false;
    }
    // A piece has two letters, `abc` and `def`, and is loaded twice: as `abcd` and as `cdef`.
    let (mut fronts, mut backs) = ([0; 16], [0; 16]);
    for (index, start) in starts(word.len(), 6).into_iter().enumerate() {
        let Some(piece) = word.get(start..start + 6) else { return false };
        fronts[4 * index..][..4].copy_from_slice(&piece[..4]);
        backs[4 * index..][..4].copy_from_slice(&piece[2..]);
    }
    let mut all = Native::splat(0xFF);
    for at in (0..16).step_by(Native::COUNT) {
        let abcd = Native::load(&fronts[at..at + Native::COUNT]);
        let cdef = Native::load(&backs[at..at + Native::COUNT]);
        let leads = low_bytes(abcd, abcd.pairs_right::<8>(), 0xFF);
        let middles = low_bytes(abcd.pairs_right::<8>(), cdef, 0x3F);
        let lasts = low_bytes(cdef, cdef.pairs_right::<8>(), 0x3F);
        let codes = leads.pairs_left::<12>().or(middles.pairs_left::<6>()).or(lasts);
        let has_three_bytes = leads.within(0xE0, 0xEF).or(Native::repeat([0, 0xFF, 0, 0xFF]));
        all = all.and(has_three_bytes).and(within(row, codes));
    }
    all.is_all()
}

/// Some `bits` of the low byte of each pair, from `even` and `odd` in turn.
#[inline(always)]
fn low_bytes(even: Native, odd: Native, bits: u8) -> Native {
    even.and(Native::repeat([bits, 0, 0, 0])).or(odd.and(Native::repeat([0, 0, bits, 0])))
}

/// The mask of the `keys` that are in any range of `row`.
#[inline(always)]
fn within(row: &Row, keys: Native) -> Native {
    let field = |index| Native::repeat((number(row, index, 4) as u32).to_le_bytes());
    let mut mask = Native::splat(0);
    for range in 0..RANGES {
        mask = mask.or(keys.pairs_above(field(range), field(RANGES + range)));
    }
    mask
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generated::profiles::{Caseless, Nameprep, Saslprep, UsernameRestricted};

    /// The suite compares the results with the reference. This shows that its text comes this way.
    #[test]
    fn everyday_words_take_the_shortcut() {
        for word in ["ян", "їжак", "αθήνα", "հայ", "שלום", "مصر", "한글", "भारत", "বাংলা", "ไทย"]
        {
            let summaries =
                [summary::<Saslprep, str>, summary::<Caseless, str>, summary::<UsernameRestricted, str>];
            assert_eq!(summaries.map(|summary| summary(word).is_some()), [true; 3], "{word}");
        }
        assert!(summary::<Nameprep, str>("東京タワー").and(summary::<Caseless, str>("たなか")).is_some());
        assert_eq!(capitalized::<Nameprep, str>("Київ").map(|(first, _)| first), Some('к'));
        assert_eq!(["КИЇВ", "Київ1", "Кשלום"].map(capitalized::<Nameprep, str>), [None; 3]);
    }
}
