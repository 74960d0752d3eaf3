//! Stringprep's rules for bidirectional text (RFC 3454, section 6).

use crate::engine::stop::Culprit;
use crate::engine::tables::Value;
use crate::generated::layout::value::{LEFT, RIGHT};

/// Remembers each character that a rule could blame. They may come in any order.
#[derive(Default)]
pub struct Bidi {
    has_right_to_left: bool,
    /// The first LCat character.
    left_to_right: Option<Culprit>,
    /// The first and the last character, if they are not RandALCat.
    bad_start: Option<Culprit>,
    bad_end: Option<Culprit>,
    last_place: usize,
}

impl Bidi {
    #[inline(always)]
    pub fn add(&mut self, character: Culprit, value: Value) {
        let bad = (!value.has(RIGHT)).then_some(character);
        self.has_right_to_left |= bad.is_none();
        if character.place == 0 {
            self.bad_start = bad;
        }
        if character.place >= self.last_place {
            (self.last_place, self.bad_end) = (character.place, bad);
        }
        if value.has(LEFT) {
            character.keep_if_first(&mut self.left_to_right);
        }
    }

    #[inline(always)]
    pub fn fault(&self) -> Option<(Culprit, &'static str)> {
        let mixed = self.left_to_right.map(|culprit| (culprit, "table D.2, in right-to-left text"));
        let at_end = self.bad_start.or(self.bad_end);
        mixed
            .or(at_end.map(|culprit| (culprit, "not in table D.1, at an end of right-to-left text")))
            .filter(|_| self.has_right_to_left)
    }
}
