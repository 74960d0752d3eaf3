//! Finds one key in another, in linear time.

use crate::plumbing::lanes::{Lanes, Native};

/// The places that are tried at once.
const BLOCK: usize = 64;

/// The offset of the first `needle`, which is not empty, in `haystack`.
///
/// Vector compares pick the places at which two of its bytes fit. If too many of those are in vain, the standard library's search takes over.
#[inline]
pub fn find(haystack: &str, needle: &str) -> Option<usize> {
    let (bytes, wanted) = (haystack.as_bytes(), needle.as_bytes());
    // The last byte of a character tells most about it.
    let (first, last) = (needle.chars().next()?.len_utf8() - 1, wanted.len() - 1);
    let (mut start, mut compared) = (0, 0);
    let block_at = |at: usize| bytes.get(at..)?.first_chunk::<BLOCK>();
    'blocks: while let (Some(firsts), Some(lasts)) = (block_at(start + first), block_at(start + last)) {
        let fitting = |at: usize| {
            let fits =
                |block: &[u8; BLOCK], byte| Native::load(&block[at..at + Native::COUNT]).within(byte, byte);
            fits(firsts, wanted[first]).and(fits(lasts, wanted[last]))
        };
        let chunks = || (0..BLOCK).step_by(Native::COUNT);
        if chunks().fold(Native::splat(0), |any, at| any.or(fitting(at))).bits() != 0 {
            let mut places = chunks().fold(0, |places, at| places | fitting(at).bits() << at);
            while places != 0 {
                let place = start + places.trailing_zeros() as usize;
                if bytes[place..].starts_with(wanted) {
                    return Some(place);
                }
                compared += wanted.len();
                if compared > 8 * (start + BLOCK) {
                    break 'blocks;
                }
                places &= places - 1;
            }
        }
        start += BLOCK;
    }
    // Setting up that search takes longer than trying the last few places.
    if bytes.len() - start <= 2 * BLOCK {
        let fits = |window: &[u8]| window[first] == wanted[first] && window == wanted;
        return bytes[start..].windows(wanted.len()).position(fits).map(|place| start + place);
    }
    while !haystack.is_char_boundary(start) {
        start -= 1;
    }
    haystack[start..].find(needle).map(|place| start + place)
}
