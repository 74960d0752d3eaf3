//! Finds the constants with which the runtime handles ASCII.

use std::cmp::Reverse;

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{Statics, option};
use crate::layout::value;
use crate::set::Set;

/// Each range costs the vector loop three instructions. ASCII outside them takes the scalar loop.
const MAX_RANGES: usize = 8;

/// The fields of `Tables` that are about ASCII, given its `values`.
pub fn fields(values: &[u32], compact: bool, statics: &mut Statics) -> TokenStream {
    let stable = |code: u32| {
        values
            .get(code as usize)
            .filter(|&&value| value < value::UNSTABLE)
            .map(|&value| (code as u8, value as u8))
    };
    let after = |code: u8| {
        stable(code.into()).or_else(|| stable(values[usize::from(code)].checked_sub(value::SINGLE)?))
    };

    let plain: Set = (0..0x80).filter_map(stable).map(|(code, _)| char::from(code)).collect();
    let mut plain: Vec<(u8, u8)> =
        plain.ranges().iter().map(|&(first, last)| (first as u8, last as u8)).collect();
    plain.sort_by_key(|&(first, last)| Reverse(last - first));
    let plain = plain.into_iter().take(MAX_RANGES).map(|(first, last)| quote!((#first, #last)));

    // The widest range that one distance maps to other ASCII: `A` to `Z`, as a rule.
    let distance = |code: u8| Some(after(code)?.0.wrapping_sub(code)).filter(|&distance| distance != 0);
    let codes = Vec::from_iter(0..0x80);
    let shifted = codes.chunk_by(|&a, &b| distance(a) == distance(b));
    let shifted = shifted.filter_map(|range| Some((range[0], range[range.len() - 1], distance(range[0])?)));
    let shifted = shifted.max_by_key(|&(first, last, _)| last - first);
    let shifted = option(shifted.map(|(first, last, distance)| quote!((#first, #last, #distance))));

    let row = |&code: &u8| {
        let ((target, its_value), own) =
            (after(code).unwrap_or((0, u8::MAX)), values[usize::from(code)].min(value::CHANGED));
        [target, its_value, own as u8, (own >> 8) as u8]
    };
    let table = codes.iter().filter(|_| !compact).flat_map(row);
    let table = statics.bytes(&Vec::from_iter(table));
    quote!(plain_ascii: &[#(#plain),*], shifted_ascii: #shifted, ascii: #table,)
}
