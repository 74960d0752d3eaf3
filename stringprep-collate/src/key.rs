//! Sort keys. Users store them, so this encoding never changes.
//!
//! A key is its fields with a zero byte between them, and no other zero byte: one field for each
//! level of the table, one for the hooks' subkey, and one for the text itself, which breaks ties.

use core::fmt;

use crate::weights::{Weight, Weights};
use crate::{Comparison, Precision, Table};

const SEPARATOR: u8 = 0;
/// Starts the count of elements that were skipped before a weight. It is above every weight's first byte.
const SKIPPED: u8 = 0xFE;
/// Precedes a later weight of the same element, at a level that counts positions.
const SAME_ELEMENT: u8 = 0xFF;

/// Writes the key. `prepared` and `subkey` are what the hooks made of `text`.
pub fn write(
    table: &Table<'_>,
    specials_first: bool,
    text: &str,
    prepared: &str,
    subkey: impl Iterator<Item = u8>,
    push: &mut impl FnMut(u8),
) {
    for level in 0..table.levels() {
        for Weight { skipped, value } in Weights::new(table, specials_first, prepared, level) {
            match skipped {
                0 => {}
                Weight::SAME_ELEMENT => push(SAME_ELEMENT),
                _ => {
                    let count = skipped.ilog(255) + 1;
                    push(SKIPPED);
                    push(count as u8);
                    write_digits(skipped, count, push);
                }
            }
            write_weight(value, push);
            // The announcement of a special shares the lowest byte with the weight 1, so a second byte parts them.
            if specials_first && level == 0 && value <= 1 {
                push(value as u8 + 1);
            }
        }
        push(SEPARATOR);
    }
    for byte in subkey {
        if byte < 2 {
            push(1);
        }
        push(if byte < 2 { byte + 1 } else { byte });
    }
    push(SEPARATOR);
    // UTF-8 has no byte above F4.
    text.bytes().for_each(|byte| push(byte + 1));
}

/// Writes one to three bytes, whose first tells how many. They order as the weights do.
#[inline]
fn write_weight(weight: u32, push: &mut impl FnMut(u8)) {
    const ONE_BYTE: usize = 96;
    const TWO_BYTES: usize = 128 * 255;
    const THREE_BYTES: usize = 29 * 255 * 255;
    // But for the announcement of a special, only a damaged table has weights outside these bounds.
    let index = (weight as usize).clamp(1, ONE_BYTE + TWO_BYTES + THREE_BYTES) - 1;
    if index < ONE_BYTE {
        write_digits(index, 1, push);
    } else if index < ONE_BYTE + TWO_BYTES {
        write_digits(index - ONE_BYTE + ONE_BYTE * 255, 2, push);
    } else {
        write_digits(index - ONE_BYTE - TWO_BYTES + (ONE_BYTE * 255 + TWO_BYTES) * 255, 3, push);
    }
}

/// Writes `count` digits in base 255, each plus one so that none is zero.
#[inline]
fn write_digits(number: usize, count: u32, push: &mut impl FnMut(u8)) {
    (0..count).rev().for_each(|place| push((number / 255usize.pow(place) % 255) as u8 + 1));
}

/// Compares two keys of one collator (COMPBIN). The result is that of comparing their strings.
///
/// For the order alone, compare the keys as bytes.
///
/// ```
/// use stringprep_collate::{Collator, Precision, compare_keys};
///
/// let (collator, mut a, mut b) = (Collator::default(), [0; 64], [0; 64]);
/// let (a, b) = (collator.key_into("alpha", &mut a)?, collator.key_into("ALPHA", &mut b)?);
/// assert!(compare_keys(a, b, Precision::levels(2)).is_equivalent());
/// assert!(!compare_keys(a, b, Precision::levels(3)).is_equivalent());
/// # Ok::<(), stringprep_collate::BufferTooSmall>(())
/// ```
#[must_use]
pub fn compare_keys(a: &[u8], b: &[u8], precision: Precision) -> Comparison {
    let (shared, rest) = a.split_at(a.iter().zip(b).take_while(|(x, y)| x == y).count());
    let level = rest.contains(&SEPARATOR).then(|| key_levels(shared).count());
    precision.judge(rest.first().cmp(&b.get(shared.len())), level)
}

/// The fields of a key: one for each level, then the hooks' subkey, then the tie-break.
///
/// They are separated by zero bytes, so any program can do the same.
///
/// ```
/// use stringprep_collate::{Collator, key_levels};
///
/// let (collator, mut a, mut b) = (Collator::default(), [0; 64], [0; 64]);
/// let (a, b) = (collator.key_into("Côté", &mut a)?, collator.key_into("cote", &mut b)?);
/// assert_eq!(key_levels(a).next(), key_levels(b).next());
/// # Ok::<(), stringprep_collate::BufferTooSmall>(())
/// ```
pub fn key_levels(key: &[u8]) -> impl Iterator<Item = &[u8]> {
    key.split(|&byte| byte == SEPARATOR)
}

/// The error for a key that does not fit in its buffer.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BufferTooSmall {
    pub(crate) needed: usize,
}

impl BufferTooSmall {
    /// The length of the key.
    #[must_use]
    pub fn needed(&self) -> usize {
        self.needed
    }
}

impl fmt::Display for BufferTooSmall {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "the sort key needs a buffer of {} bytes", self.needed)
    }
}

impl core::error::Error for BufferTooSmall {}
