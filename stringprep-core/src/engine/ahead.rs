//! A look at all of a long text before the slower work on it starts.
//!
//! At one lookup for each character, it refuses a late fault before anything is normalized or
//! allocated, and spares a text that grows a second attempt.

use super::ascii;
use super::stop::{Stop, Why};
use super::tables::{Compiled, Value};
use crate::generated::layout::value::{NOTHING, PROHIBITED};
use crate::mode::Mode;
use crate::text::Text;

/// That of U+FDFA, in bytes. Only a declared replacement can be longer, and then it takes a second attempt.
const LONGEST_TEXT: usize = 33;

pub enum Sight {
    /// Every character is stable and interacts with nothing. `seen` is the union of their values.
    Calm { seen: u32 },
    /// The first fault.
    Fault(Stop),
    /// The other loops must tell. The output may need this many units more than usual.
    Work { growth: usize },
}

/// Leaves a short text to the other loops.
#[inline(always)]
pub fn look<P: Compiled, T: Text + ?Sized>(input: &T, mode: Mode) -> Sight {
    if input.len() < ascii::WINDOW { Sight::Work { growth: 0 } } else { look_far::<P, T>(input, mode) }
}

#[cold]
#[inline(never)]
fn look_far<P: Compiled, T: Text + ?Sized>(input: &T, mode: Mode) -> Sight {
    // The vector loops take ASCII in less time than a look would.
    if ascii::starts_long_stretch(input) {
        return Sight::Work { growth: 0 };
    }
    let refused = Value::refusals::<P>(mode);
    let (mut seen, mut texts) = (0, 0usize);
    let end = input.visit(
        0,
        #[inline(always)]
        |character| {
            let value = Value::of_visited::<P, T>(&character);
            (seen, texts) = (seen | value.0, texts + usize::from(value.0 > NOTHING));
            value.0.wrapping_sub(PROHIBITED) >= refused
        },
    );
    // Unless faults are plain, this one may vanish, or another come of the text before it.
    if const { P::TABLES.has_plain_faults } && end < input.len() {
        Sight::Fault(input.char_at(end).map_or(Why::Unpaired, Why::Refused).at(end))
    } else if Value(seen).is_stable_boundary() {
        Sight::Calm { seen }
    } else {
        // The second term is room to sort marks in.
        let longest = LONGEST_TEXT.min(const { P::TABLES.utf8_growth * 4 });
        Sight::Work { growth: texts.saturating_mul(longest).saturating_add(input.len() / 2) }
    }
}
