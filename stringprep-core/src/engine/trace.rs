//! Finds where in the input a fault of direction comes from, without normalizing it again.
//!
//! This is for stringprep's bidi rules, in a profile with plain faults that keeps its spaces. It rests on
//! two facts of Unicode 3.2: a composite is LCat exactly if one of its starters is, and no LCat mark composes.

use super::parts::{Part, Parts};
use super::segment;
use super::tables::{Compiled, Value};
use crate::generated::layout::value::{HEAD, LEFT, TAIL_MARK};
use crate::text::Text;

/// The offset in `input` of the character at `place` in `result`: its first LCat one, or else its first or its last.
#[inline(never)]
pub fn origin<P: Compiled, T: Text + ?Sized>(input: &T, result: &T, place: usize) -> usize {
    let Some(culprit) = result.char_at(place) else { return 0 };
    let value = Value::of_output::<P>(culprit);
    let (is_mark, is_last) = (value.has(TAIL_MARK), place > 0 && !value.has(LEFT));
    let start = if is_last { segment::start::<P, T>(input, input.start_before(input.len())) } else { 0 };

    // A character that is not in the input is made from, or comes out of, the last one that joins nothing.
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
        if !is_last && if is_mark { holds_culprit } else { place == 0 || other.has(LEFT) } {
            break;
        }
    }
    origin
}
