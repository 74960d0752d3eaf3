//! LDAP's last step: insignificant character handling (RFC 4518, section 2.6).

use core::marker::PhantomData;

use crate::declared::About;
use crate::engine::exact::{self, Order};
use crate::engine::{Engine, Steps};
use crate::error::Error;
use crate::generated::layout::value::SPACE;
use crate::generated::ldap::MARKS;
use crate::mode::{Category, Mode};
use crate::plumbing::pipeline::{Growth, Pipeline, Progress};
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// One of the four LDAP profiles.
pub trait MatchingRule {
    /// All steps but the last.
    type Steps: Steps<Rules = ()>;
    /// The characters that are insignificant unless a combining mark follows.
    const INSIGNIFICANT: &'static [char];
    /// Whether runs of them leave spaces behind, or nothing.
    const KEEPS_SPACES: bool;
    /// What the profile says about itself.
    const ABOUT: About;
}

/// Whether `c` is one of RFC 4518's combining marks.
#[inline]
pub fn is_mark(c: char) -> bool {
    c >= '\u{300}' && MARKS.holds(c)
}

/// The pipeline of `R`, for text that does or does not reach the start and the end of a value.
///
/// It is also the state of the last step, which follows the output of the others.
pub struct LastStep<R, const AT_START: bool, const AT_END: bool> {
    /// Whether there has been a significant character.
    started: bool,
    /// Whether there has been an insignificant one since.
    gap: bool,
    /// A space or hyphen is held back until the next character shows whether it counts.
    held: Option<char>,
    rule: PhantomData<R>,
}

impl<R: MatchingRule, const AT_START: bool, const AT_END: bool> LastStep<R, AT_START, AT_END> {
    /// Whether the output starts with a space whatever the input. The caller writes that one.
    const OPENS: bool = R::KEEPS_SPACES && AT_START;
    const CLOSES: bool = R::KEEPS_SPACES && AT_END;

    #[inline(always)]
    fn new(started: bool) -> Self {
        Self { started, gap: false, held: None, rule: PhantomData }
    }

    #[inline(always)]
    fn is_candidate(c: char) -> bool {
        // Most letters are between the hyphen-minus and the other hyphens.
        !('.'..'\u{58A}').contains(&c) && R::INSIGNIFICANT.contains(&c)
    }

    /// Returns whether `push` took all that it got.
    #[inline(always)]
    fn add(&mut self, c: char, push: &mut impl FnMut(char) -> bool) -> bool {
        let mut fits = true;
        match self.held.take() {
            Some(base) if is_mark(c) => fits = self.significant(base, push),
            Some(_) => self.gap = true,
            None => {}
        }
        if Self::is_candidate(c) {
            self.held = Some(c);
            return fits;
        }
        fits && self.significant(c, push)
    }

    #[inline(always)]
    fn significant(&mut self, c: char, push: &mut impl FnMut(char) -> bool) -> bool {
        self.close_gap(push) && push(c)
    }

    /// Writes the spaces that are due before a significant character.
    #[inline(always)]
    fn close_gap(&mut self, push: &mut impl FnMut(char) -> bool) -> bool {
        let fits = !(self.gap && R::KEEPS_SPACES)
            || if self.started { push(' ') && push(' ') } else { AT_START || push(' ') };
        (self.started, self.gap) = (true, false);
        fits
    }

    #[inline(always)]
    fn end(&self, push: &mut impl FnMut(char) -> bool) -> bool {
        let closes = AT_END || if self.started { self.gap || self.held.is_some() } else { !AT_START };
        !(closes && R::KEEPS_SPACES) || push(' ')
    }

    #[inline(always)]
    fn run<T: Text + ?Sized>(mut self, text: &T, mut push: impl FnMut(char) -> bool) -> bool {
        text.characters().all(|(_, c)| self.add(c, &mut push)) && self.end(&mut push)
    }

    /// [`run`](Self::run), but a word at a time.
    #[inline(never)]
    fn write_all<T: Text + ?Sized>(mut self, mut text: &T, output: &mut Writer<'_, T>) -> bool {
        output.in_registers(|output| {
            while let Some(c) = text.char_at(0) {
                let (rest, mut len) = (text.part(T::width(c)..text.len()), T::width(c));
                if Self::is_candidate(c) && !rest.char_at(0).is_some_and(is_mark) {
                    (self.gap, text) = (true, rest);
                    continue;
                }
                len += Self::first_candidate(rest).unwrap_or(rest.len());
                if !self.close_gap(&mut |c| output.push(c))
                    || !(output.push_start(text, len) || output.push_text(text.part(0..len)))
                {
                    return false;
                }
                text = text.part(len..text.len());
            }
            self.end(&mut |c| output.push(c))
        })
    }

    /// The offset of the first character that may be insignificant.
    #[inline(always)]
    fn first_candidate<T: Text + ?Sized>(text: &T) -> Option<usize> {
        match R::INSIGNIFICANT {
            [' '] => text.units().iter().position(|&unit| unit == b' '.into()),
            _ => text.characters().find(|&(_, c)| Self::is_candidate(c)).map(|(at, _)| at),
        }
    }
}

impl<R: MatchingRule, const AT_START: bool, const AT_END: bool> Pipeline for LastStep<R, AT_START, AT_END> {
    const SECRET: bool = false;
    // Spaces are doubled. No character makes more of them than U+FDFA: 3, from 3 bytes or 1 code unit.
    const GROWTH: Growth = match (Engine::<R::Steps>::GROWTH, R::KEEPS_SPACES) {
        (steps, true) => Growth { utf8: steps.utf8 + 1, utf16: steps.utf16 + 3, padding: 2, ..steps },
        (steps, false) => steps,
    };

    fn category(c: char) -> Category {
        Engine::<R::Steps>::category(c)
    }

    #[inline(always)]
    fn quick_check<T: Text + ?Sized>(_: &T) -> bool {
        false
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Option<Progress>, Error> {
        let is_space = |unit: Option<&T::Unit>| unit == Some(&b' '.into());
        let lacks_space = (Self::OPENS && !is_space(input.units().first()))
            || (Self::CLOSES && !is_space(input.units().last()));
        if lacks_space || Engine::<R::Steps>::check(input, mode)?.is_some() {
            return Ok(Some(Progress::START));
        }
        let mut expected = input.characters().skip(Self::OPENS.into()).map(|(_, c)| c);
        let stays = (input.len() > 0 && Self::first_candidate(input).is_none())
            || (Self::new(false).run(input, |c| expected.next() == Some(c)) && expected.next().is_none());
        Ok((!stays).then_some(Progress::START))
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<T: Text + ?Sized>(
        input: &T,
        mode: Mode,
        progress: &mut Progress,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        Error::unless_fits(!Self::OPENS || output.push(' '))?;
        output.nested(
            #[inline(always)]
            |output| {
                Engine::<R::Steps>::write(input, mode, progress, output)?;
                let may_have_any = progress.summary & SPACE != 0 || R::INSIGNIFICANT.len() > 1;
                Error::unless_fits(
                    match may_have_any.then(|| Self::first_candidate(output.written())).flatten() {
                        Some(at) => {
                            output.rework(at, |text, output| Self::new(at > 0).write_all(text, output))
                        }
                        None => Self::new(output.len() > 0).end(&mut |c| output.push(c)),
                    },
                )
            },
        )
    }

    fn write_exactly<T: Text + ?Sized>(
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        let mut push = |c| output.push_slowly(c);
        let (mut step, mut fits) = (Self::new(false), !Self::OPENS || push(' '));
        exact::stream::<R::Steps, (), T>(input, mode, Order::Output, |piece, _| {
            fits = fits && step.add(piece.c, &mut push)
        })?;
        Error::unless_fits(fits && step.end(&mut push))
    }

    // The last step writes after the result of the others.
    #[inline(always)]
    fn usual_room(len: usize) -> usize {
        Engine::<R::Steps>::usual_room(len) + len
    }

    fn room<T: Text + ?Sized>(input: &T) -> usize {
        Engine::<R::Steps>::room(input).saturating_mul(3).saturating_add(2)
    }
}
