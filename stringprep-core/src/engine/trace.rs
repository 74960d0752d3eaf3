//! Finds where in the input a fault of direction comes from, without normalizing it again.
//!
//! It rests on three facts of Unicode 3.2: a composite is LCat exactly if one of its starters is, no LCat
//! mark composes, and no character is both the first of a pair and the second.

use super::parts::{Part, Parts};
use super::segment;
use super::tables::{Compiled, Tables, Value};
use crate::generated::layout::value::{HEAD, LEFT, TAIL_MARK};
use crate::text::Text;

/// Whether [`origin`] can tell: the rules are stringprep's, no space is trimmed, and whatever the fast
/// loops pass is stable, and so shows its direction.
pub const fn applies(tables: &Tables) -> bool {
    tables.properties.is_none() && !tables.collapse && tables.reappearing.is_none()
}

/// The offset in `input` of the character at `place` in `result`: its first LCat one, or else its first or its last.
#[inline(never)]
pub fn origin<P: Compiled, T: Text + ?Sized>(input: &T, result: &T, place: usize) -> usize {
    let Some(culprit) = result.char_at(place) else { return 0 };
    let value = Value::of_output::<P>(culprit);
    let (is_mark, is_last) = (value.has(TAIL_MARK), place > 0 && !value.has(LEFT));
    let skips = is_last && const { P::TABLES.nfc.is_some() };
    let start = if skips { segment::start::<P, T>(input, input.start_before(input.len())) } else { 0 };

    // A composite, or a mark that one gave up, is in no part. It comes from the last part that is a boundary.
    let (mut parts, mut origin) = (Parts::<P, T>::new(input, start), start);
    while let Some(part) = parts.next() {
        let (holds_culprit, other) = match part {
            Part::Character(c, other) => (c == culprit, other),
            Part::Ready(text, len, other) => {
                let mut text = text.get(..len).unwrap_or_default().chars();
                (other.has(value.0 & LEFT) && text.any(|c| c == culprit), other)
            }
        };
        if holds_culprit || !other.has(HEAD) {
            origin = parts.origin;
        }
        let is_reached = if is_mark { holds_culprit } else { place == 0 || other.has(LEFT) };
        if is_reached && !is_last {
            break;
        }
    }
    origin
}
