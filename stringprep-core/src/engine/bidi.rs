//! The rules for bidirectional text (RFC 3454, section 6).

use super::tables::{Compiled, describe};
use super::{Engine, Unit};
use crate::generated::layout::value::{LEFT, RIGHT};
use crate::pipeline::Pipeline;
use crate::{Error, ErrorKind, Mode};

/// Checks `output`, whose directions are among those in `seen`.
#[inline(always)]
pub fn check<P: Compiled, U: Unit>(input: &[U], mode: Mode, output: &[U], seen: u8) -> Result<(), Error> {
    if const { !P::TABLES.bidi }
        || seen & RIGHT == 0
        || (seen & LEFT == 0 && has_right_to_left_ends::<P, U>(output))
    {
        return Ok(());
    }
    // Most likely a fault. The slow way is exact, and finds where in the input it comes from.
    Engine::<P>::measure(input, mode).map(|_| ())
}

#[inline(never)]
fn has_right_to_left_ends<P: Compiled, U: Unit>(output: &[U]) -> bool {
    let is_right_to_left =
        |at| U::char_at(output, at).is_some_and(|c| describe::<P>(c.into()).direction() == RIGHT);
    is_right_to_left(0) && is_right_to_left(U::start_before(output, output.len()))
}

/// Follows the output, and remembers each character that a rule could blame.
#[derive(Default)]
pub struct Rules {
    started: bool,
    has_right_to_left: bool,
    /// The first LCat character, and its origin.
    left_to_right: Option<(char, usize)>,
    /// The first and the latest character, if they are not RandALCat.
    bad_start: Option<(char, usize)>,
    bad_end: Option<(char, usize)>,
}

impl Rules {
    #[inline]
    pub fn add(&mut self, c: char, origin: usize, direction: u8) {
        self.has_right_to_left |= direction == RIGHT;
        self.bad_end = (direction != RIGHT).then_some((c, origin));
        if !self.started {
            (self.started, self.bad_start) = (true, self.bad_end);
        }
        if direction == LEFT && self.left_to_right.is_none() {
            self.left_to_right = Some((c, origin));
        }
    }

    #[inline]
    pub fn verdict<P: Compiled, U>(&self) -> Result<(), Error> {
        let ((c, origin), rule) = match (self.left_to_right, self.bad_start.or(self.bad_end)) {
            (Some(culprit), _) if self.has_right_to_left => (culprit, "table D.2, in right-to-left text"),
            (_, Some(culprit)) if self.has_right_to_left => {
                (culprit, "not in table D.1, at an end of right-to-left text")
            }
            _ => return Ok(()),
        };
        Err(Error::refusal(ErrorKind::Bidi, c, rule).at::<U>(origin).secret_if(P::TABLES.secret))
    }
}
