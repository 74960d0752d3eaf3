//! Finds out whether a string changes, without writing anything.

use core::ops::ControlFlow;

use super::tables::{Compiled, Value, describe};
use super::unit::Read;
use super::{Resume, SCALAR_WINDOW, Unit, ascii, bidi, segment, unicode};
use crate::generated::layout::entry;
use crate::{Error, Mode};

/// See [`Pipeline::check`](crate::pipeline::Pipeline::check).
#[inline(always)]
pub fn check<P: Compiled, U: Unit>(input: &[U], mode: Mode) -> Result<Option<Resume>, Error> {
    let Resume { mut at, mut seen } = Resume::START;
    let mut previous = Value::INERT;
    while at < input.len() {
        let plain = ascii::plain_prefix::<P, U>(&input[at..]);
        if plain > 0 {
            (at, previous) = (at + plain, Value::ANY_ASCII);
            seen |= previous.0;
        }
        let window_end = input.len().min(at + SCALAR_WINDOW);
        while at < window_end {
            let Some(read) = U::read::<P>(input, at) else { unreachable!() };
            if !read.value.interrupts::<P>(previous) {
                (at, previous) = (read.end, read.value);
                seen |= previous.0;
                continue;
            }
            if !read.value.is_stable() && read.value.entry::<P>().has(entry::VANISHES | entry::BOUNDARY) {
                return Ok(Some(Resume { at, seen }));
            }
            match look_closer::<P, U>(input, mode, Resume { at, seen }, read)? {
                ControlFlow::Continue(next) => (Resume { at, seen }, previous) = next,
                ControlFlow::Break(from) => return Ok(Some(from)),
            }
        }
    }
    bidi::check::<P, U>(input, mode, input, seen).map(|()| None)
}

/// Settles the character that stopped the scan. Breaks if the string changes. Otherwise continues
/// with where the scan goes on, and the value of the character before that.
#[inline(never)]
fn look_closer<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    stop: Resume,
    read: Read,
) -> Result<ControlFlow<Resume, (Resume, Value)>, Error> {
    let mut start = stop;
    if const { P::TABLES.normalize } {
        let mut changes = false;
        if read.value.is_stable() {
            let last = U::char_at(input, U::start_before(input, stop.at)).map_or(0, u32::from);
            changes = unicode::compose(last, read.code).is_some();
            if !changes && unicode::may_follow(last, read.code, read.value) {
                return Ok(ControlFlow::Continue((
                    Resume { at: read.end, seen: stop.seen | read.value.0 },
                    read.value,
                )));
            }
        }
        while start.at > 0
            && !U::char_at(input, start.at).is_none_or(|c| describe::<P>(c.into()).has(entry::BOUNDARY))
        {
            start.at = U::start_before(input, start.at);
        }
        if changes {
            return Ok(ControlFlow::Break(start));
        }
    }

    // Changes can cancel out, as with `'a' => "", 'b' => "ab"`. So compare until input and output are level.
    let mut expected = Expected::new(input, start.at);
    let mut progress = start;
    loop {
        segment::prepare::<P, U>(input, mode, &mut progress, &mut |c, _, _| expected.compare(c))?;
        match expected.reached() {
            Some(end) if end == progress.at => return Ok(ControlFlow::Continue((progress, Value::INERT))),
            Some(_) if progress.at < input.len() => {}
            _ => return Ok(ControlFlow::Break(start)),
        }
    }
}

/// Compares output with the input, a character at a time.
pub struct Expected<'a, U> {
    input: &'a [U],
    reached: Option<usize>,
}

impl<'a, U: Unit> Expected<'a, U> {
    pub(crate) fn new(input: &'a [U], at: usize) -> Self {
        Self { input, reached: Some(at) }
    }

    pub(crate) fn compare(&mut self, c: char) {
        self.reached = self
            .reached
            .filter(|&at| U::char_at(self.input, at) == Some(c))
            .map(|at| at + U::width(c.into()));
    }

    /// How far into the input the output has come, unless they differ.
    pub(crate) fn reached(&self) -> Option<usize> {
        self.reached
    }
}
