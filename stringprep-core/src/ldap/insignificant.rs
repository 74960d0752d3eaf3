//! LDAP's last step: insignificant character handling (RFC 4518, section 2.6).

use core::marker::PhantomData;

use super::rules::MatchingRule;
use crate::engine::{Engine, Unit};
use crate::generated::ldap::MARKS;
use crate::pipeline::{Growth, Pipeline, Sink};
use crate::{Category, Error, Mode};

/// The pipeline of `R`, for text that does or does not reach the start and the end of a value.
pub struct LastStep<R, const AT_START: bool, const AT_END: bool>(PhantomData<R>);

impl<R: MatchingRule, const AT_START: bool, const AT_END: bool> Pipeline for LastStep<R, AT_START, AT_END> {
    const SECRET: bool = false;
    // Spaces are doubled. No character makes more of them than U+FDFA: 3, from 3 bytes or 1 code unit.
    const GROWTH: Growth = match (Engine::<R::Steps>::GROWTH, R::KEEPS_SPACES) {
        (steps, true) => Growth { utf8: steps.utf8 + 1, utf16: steps.utf16 + 3, padding: 2 },
        (steps, false) => steps,
    };

    fn stream<U: Unit>(input: &[U], mode: Mode, sink: &mut Sink<'_>) -> Result<(), Error> {
        let mut words = Words { sink, keeps_spaces: R::KEEPS_SPACES, started: false, gap: AT_START };
        // A space or hyphen is held back until the next character shows whether it counts.
        let mut held: Option<(char, usize)> = None;
        Engine::<R::Steps>::stream(input, mode, &mut |c, origin| {
            match held.take() {
                Some((base, origin)) if MARKS.contains(c) => words.push(base, origin),
                Some(_) => words.gap = true,
                None => {}
            }
            if R::INSIGNIFICANT.contains(&c) { held = Some((c, origin)) } else { words.push(c, origin) }
        })?;

        let closing_spaces = match words.started {
            true => usize::from(AT_END || held.is_some()),
            false => 1 + usize::from(AT_START && AT_END),
        };
        words.spaces(closing_spaces, input.len());
        Ok(())
    }

    fn category(c: char) -> Category {
        Engine::<R::Steps>::category(c)
    }
}

/// Passes significant characters on, with the right number of spaces before each.
struct Words<'a, 'b> {
    sink: &'a mut Sink<'b>,
    keeps_spaces: bool,
    /// Whether there has been a significant character.
    started: bool,
    /// Whether spaces are due before the next one.
    gap: bool,
}

impl Words<'_, '_> {
    #[inline]
    fn push(&mut self, c: char, origin: usize) {
        if self.gap {
            self.spaces(if self.started { 2 } else { 1 }, origin);
        }
        (self.started, self.gap) = (true, false);
        (self.sink)(c, origin);
    }

    #[inline]
    fn spaces(&mut self, count: usize, origin: usize) {
        if self.keeps_spaces {
            (0..count).for_each(|_| (self.sink)(' ', origin));
        }
    }
}
