//! A look at all of a long text before the slower work on it starts.
//!
//! It finds a late fault at the cost of one lookup for each character, and spares a text that grows a second attempt.

use super::ascii;
use super::stop::{Stop, Why};
use super::tables::{Compiled, Value};
use crate::generated::layout::value::{PROHIBITED, TEXT};
use crate::mode::Mode;
use crate::text::Text;

/// That of U+FDFA, in bytes. Only a declared replacement can be longer, and then it takes a second attempt.
const LONGEST_TEXT: usize = 33;

/// How many more units than usual the output for the text from `at` may need, or zero if that is
/// short or ASCII. No fault may precede `at`, nor come of what does.
#[inline(always)]
pub fn look<P: Compiled, T: Text + ?Sized>(input: &T, at: usize, mode: Mode) -> Result<usize, Stop> {
    if input.len() - at < ascii::WINDOW { Ok(0) } else { look_far::<P, T>(input, at, mode) }
}

#[inline(never)]
fn look_far<P: Compiled, T: Text + ?Sized>(input: &T, at: usize, mode: Mode) -> Result<usize, Stop> {
    // The vector loop writes ASCII in less time than a look would take.
    if ascii::is_long_ascii(input.part(at..input.len())) {
        return Ok(0);
    }
    // Unless faults are plain, an earlier one could come of text that shows none.
    let refused = if const { P::TABLES.has_plain_faults } { Value::refusals::<P>(mode) } else { 0 };
    let mut texts = 0usize;
    let end = input.visit(
        at,
        #[inline(always)]
        |character| {
            let value = Value::of_visited::<P, T>(&character);
            texts += usize::from(value.0 >= TEXT);
            value.0.wrapping_sub(PROHIBITED) >= refused
        },
    );
    if end < input.len() {
        return Err(input.char_at(end).map_or(Why::Unpaired, Why::Refused).at(end));
    }
    // Marks need room to be sorted in.
    Ok(texts.saturating_mul(LONGEST_TEXT).saturating_add((input.len() - at) / 2))
}
