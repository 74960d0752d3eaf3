//! Finds the constants with which the runtime handles ASCII, and lead bytes, without a lookup.

use std::cmp::Reverse;

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{Statics, option};
use crate::layout::value;
use crate::set::Set;
use crate::trie::{Run, value_at};

/// Each range costs the vector loop three instructions. A byte outside them takes a lookup.
const MAX_RANGES: usize = 8;

/// First and last of a range of ASCII, and the distance that it moves.
pub type Shift = (u8, u8, u8);

/// The fields of `Tables` that are about ASCII, given its `values`.
pub fn fields(values: &[u32], compact: bool, statics: &mut Statics) -> TokenStream {
    let stable_ascii: Set =
        (0..0x80).filter_map(|code| stable(values, code)).map(|(code, _)| char::from(code)).collect();
    let mut stable_ascii: Vec<(u8, u8)> =
        stable_ascii.ranges().iter().map(|&(first, last)| (first as u8, last as u8)).collect();
    stable_ascii.sort_by_key(|&(first, last)| Reverse(last - first));
    let stable_ascii = stable_ascii.into_iter().take(MAX_RANGES).map(|(first, last)| quote!((#first, #last)));
    let shifted = option(shifted(values).map(|(first, last, distance)| quote!((#first, #last, #distance))));

    let row = |code: u8| <[u8; 2]>::from(after(values, code).unwrap_or((0, u8::MAX)));
    let table = statics.bytes(&Vec::from_iter((0..0x80).filter(|_| !compact).flat_map(row)));
    quote!(stable_ascii: &[#(#stable_ascii),*], shifted_ascii: #shifted, ascii: #table,)
}

/// The widest range that one distance maps to other ASCII: `A` to `Z`, as a rule.
pub fn shifted(values: &[u32]) -> Option<Shift> {
    let distance =
        |code: u8| Some(after(values, code)?.0.wrapping_sub(code)).filter(|&distance| distance != 0);
    let codes = Vec::from_iter(0..0x80);
    let ranges = codes.chunk_by(|&a, &b| distance(a) == distance(b));
    let ranges = ranges.filter_map(|range| Some((range[0], range[range.len() - 1], distance(range[0])?)));
    ranges.max_by_key(|&(first, last, _)| last - first)
}

/// `code` and its value, if it is stable ASCII.
fn stable(values: &[u32], code: u32) -> Option<(u8, u8)> {
    values
        .get(code as usize)
        .filter(|&&value| value < value::UNSTABLE)
        .map(|&value| (code as u8, value as u8))
}

/// The stable ASCII that `code` is or becomes, and the value of that.
fn after(values: &[u32], code: u8) -> Option<(u8, u8)> {
    stable(values, code.into())
        .or_else(|| stable(values, values[usize::from(code)].checked_sub(value::SINGLE)?))
}

/// The first range of lead bytes of Latin letters that start only stable boundaries, none of them right-to-left or a mark.
pub fn latin_leads(values: &[Run]) -> Option<(u8, u8)> {
    let passes = |&lead: &u8| {
        let start = u32::from(lead - 0xC0) << 6;
        (start..start + 64)
            .all(|code| value_at(values, code) & !(value::LEFT | value::TAIL_COMPOSES | value::LATIN) == 0)
    };
    let first = (0xC2..0xCC).find(passes)?;
    Some((first, (first..0xCC).take_while(passes).last()?))
}
