//! Reads the Unicode 3.2 data that all normalizing profiles share.

use super::tables::Value;
use crate::generated::layout::decomposition::{CLASS, END, POOL};
use crate::generated::layout::{composition, hangul, value};
use crate::generated::normalization as data;
use crate::trie::number;

/// A full compatibility decomposition. Hangul syllables stay whole, as they would only compose again.
pub enum Decomposed {
    /// A character and its combining class.
    One(char, u8),
    Text(&'static str),
}

#[inline(never)]
fn lookup(code: u32) -> u32 {
    data::DECOMPOSITIONS.get(code)
}

#[inline]
pub fn decompose(c: char) -> Decomposed {
    match lookup(c.into()) {
        0 => Decomposed::One(c, 0),
        cell @ CLASS..END => Decomposed::One(c, (cell - CLASS) as u8),
        cell @ POOL..CLASS => {
            let start = (cell - POOL) as usize + 1;
            let length = usize::from(data::POOL.as_bytes()[start - 1]);
            Decomposed::Text(data::POOL.get(start..start + length).unwrap_or_default())
        }
        piece => Decomposed::One(char::from_u32(piece).unwrap_or(c), class(piece)),
    }
}

/// The combining class of a character that NFKC leaves as it is.
#[inline]
pub fn class(code: u32) -> u8 {
    match lookup(code) {
        cell @ CLASS..END => (cell - CLASS) as u8,
        _ => 0,
    }
}

/// The primary composite of two characters.
#[inline(always)]
pub fn compose(first: u32, second: u32) -> Option<u32> {
    if (hangul::VOWELS.start..hangul::TRAILING.end).contains(&second) {
        return hangul::compose(first, second);
    }
    let (bucket, home) = composition::hash(first, second);
    let slot = (home + number(data::DISPLACEMENTS, bucket, 2) as usize) % composition::SLOTS;
    let field = |index| number(data::COMPOSITIONS, slot * 3 + index, 2) as u32;
    // An empty slot is all zeros, and so must not match two U+0000.
    (field(0) == first && field(1) == second && second != 0).then(|| field(2))
}

/// Whether the stable character `code`, which does not compose with `last`, is sure to stay after it.
#[inline]
pub fn may_follow(last: u32, code: u32, value: Value) -> bool {
    let is_starter = value.0 & value::TAIL_MARK == 0;
    is_starter || (value.0 & value::HEAD_COMPOSES == 0 && class(last) <= class(code))
}
