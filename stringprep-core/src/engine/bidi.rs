//! The rules for bidirectional text (RFC 3454, section 6).

use super::tables::{Compiled, Value, describe};
use super::unit::{Visitor, visit_window};
use super::{Stop, Unit};
use crate::generated::layout::value::{LEFT, RIGHT};
use crate::{Error, ErrorKind};

/// Whether `output` is sure to obey the rules. Its directions are among those in `seen`, and `last`
/// is the value of its last character or has no direction.
#[inline(always)]
pub fn is_fine<P: Compiled, U: Unit>(output: &[U], seen: u8, last: Value) -> bool {
    if const { !P::TABLES.bidi } || seen & RIGHT == 0 {
        return true;
    }
    seen & LEFT == 0
        && is_right_to_left::<P, U>(output, 0)
        && (last.0 & RIGHT != 0 || is_right_to_left::<P, U>(output, U::start_before(output, output.len())))
}

/// [`is_fine`], as the last word of a loop.
#[inline(always)]
pub fn check<P: Compiled, U: Unit>(output: &[U], seen: u8, last: Value) -> Result<(), Stop> {
    if is_fine::<P, U>(output, seen, last) { Ok(()) } else { Err(Stop::Doubt) }
}

#[inline(never)]
fn is_right_to_left<P: Compiled, U: Unit>(output: &[U], at: usize) -> bool {
    /// Takes the value of one character from the fast decoder. Table D.1 is all in the BMP.
    struct Peek(Value);

    impl<U> Visitor<U> for Peek {
        #[inline(always)]
        fn visit(&mut self, _: usize, _: &[U], _: u32, value: Value) -> bool {
            self.0 = value;
            false
        }
    }

    if const { !P::TABLES.normalize } {
        return U::char_at(output, at).is_some_and(|c| describe::<P>(c.into()).direction() == RIGHT);
    }
    let mut peek = Peek(Value::INERT);
    visit_window::<P, U>(output, at, &mut peek);
    peek.0.describe::<P>().direction() == RIGHT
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
