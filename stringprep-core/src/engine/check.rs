//! Finds out whether a string changes, without writing anything.

use core::marker::PhantomData;

use super::tables::{Compiled, Value, describe};
use super::unit::{Visitor, WINDOW, visit_one, visit_window};
use super::{Resume, Stop, Unit, ascii, bidi, segment, unicode};
use crate::Mode;
use crate::generated::layout::entry;

/// The state of a scan over stable text.
struct Scan<P> {
    /// The union of the values so far.
    seen: u8,
    previous: Value,
    /// The value that stopped the scan, if one did.
    stop: Value,
    profile: PhantomData<P>,
}

impl<P: Compiled, U> Visitor<U> for Scan<P> {
    #[inline(always)]
    fn visit(&mut self, _: usize, units: &[U], _: u32, value: Value) -> bool {
        // Nothing composes with a following ASCII character.
        let previous = if size_of_val(units) == 1 { Value::INERT } else { self.previous };
        if value.interrupts(previous) {
            self.stop = value;
            return false;
        }
        (self.seen, self.previous) = (self.seen | value.0, value);
        true
    }
}

impl<P: Compiled> Scan<P> {
    #[inline(always)]
    fn new(seen: u8, previous: Value) -> Self {
        Self { seen, previous, stop: Value::INERT, profile: PhantomData }
    }

    /// Whether the scan stopped at a boundary that no output can hold.
    #[inline(always)]
    fn met_change(&self) -> bool {
        !self.stop.is_stable() && self.stop.entry::<P>().has(entry::VANISHES | entry::BOUNDARY)
    }
}

/// Whether `input` changes under a profile that does not normalize, if a scan can tell.
#[inline(never)]
pub fn changes<P: Compiled, U: Unit>(input: &[U]) -> Option<bool> {
    let mut at = ascii::plain_prefix::<P, U>(input);
    let mut scan = Scan::<P>::new(if at > 0 { Value::ANY_ASCII.0 } else { 0 }, Value::INERT);
    while let Some(next) = visit_one::<P, U>(input, at, &mut scan) {
        at = next;
    }
    if at < input.len() {
        scan.met_change().then_some(true)
    } else {
        bidi::is_fine::<P, U>(input, scan.seen, scan.previous).then_some(false)
    }
}

/// See [`Pipeline::check`](crate::pipeline::Pipeline::check). Most names are settled right here.
#[inline(always)]
pub fn check<P: Compiled, U: Unit>(input: &[U], mode: Mode) -> Result<Option<Resume>, Stop> {
    let (mut at, mut scan) = (0, Scan::<P>::new(0, Value::INERT));
    if ascii::promising(input).is_none() {
        at = visit_window::<P, U>(input, at, &mut scan);
        if at == input.len() && bidi::is_fine::<P, U>(input, scan.seen, scan.previous) {
            return Ok(None);
        }
        if scan.met_change() {
            return Ok(Some(Resume::new(at, scan.seen)));
        }
        if let Some(starter) = (scan.stop.may_compose()).then(|| composing_starter(input, at)).flatten() {
            return Ok(Some(Resume::new(starter, scan.seen | Resume::COMPOSES)));
        }
    }
    check_from::<P, U>(input, mode, Resume::new(at, scan.seen), scan.previous)
}

/// Goes on after a stable character, whose value is `previous`.
#[inline(never)]
fn check_from<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    from: Resume,
    mut previous: Value,
) -> Result<Option<Resume>, Stop> {
    let Resume { mut at, mut seen } = from;
    while at < input.len() {
        let window = at + ascii::plain_prefix::<P, U>(&input[at..]);
        if window > at {
            (seen, previous) = (seen | Value::ANY_ASCII.0, Value::ANY_ASCII);
        }
        let mut scan = Scan::<P>::new(seen, previous);
        at = visit_window::<P, U>(input, window, &mut scan);
        (seen, previous) = (scan.seen, scan.previous);
        if at == input.len() || at >= window + WINDOW {
            continue;
        }
        if scan.met_change() {
            return Ok(Some(Resume::new(at, seen)));
        }

        if let Some((c, value)) = stays::<P, U>(input, at, previous) {
            (at, seen, previous) = (at + U::width(c.into()), seen | value.0, value);
            continue;
        }
        at = segment_start::<P, U>(input, at);
        match compare_segments::<P, U>(input, mode, Resume::new(at, seen))? {
            Some(level) => (at, seen, previous) = (level.at, level.seen, Value::INERT),
            None => return Ok(Some(Resume::new(at, seen))),
        }
    }
    bidi::check::<P, U>(input, seen, previous).map(|()| None)
}

/// The offset of the character before `at`, if it composes with the one there. No output holds such
/// a pair. The offset is a boundary, because what composes forward never composes backward.
#[inline(never)]
fn composing_starter<U: Unit>(input: &[U], at: usize) -> Option<usize> {
    let starter = U::start_before(input, at);
    unicode::compose(U::char_at(input, starter)?.into(), U::char_at(input, at)?.into()).map(|_| starter)
}

/// The character at `at` and its value, if the one before it is enough to show that it stays.
#[inline(always)]
fn stays<P: Compiled, U: Unit>(input: &[U], at: usize, previous: Value) -> Option<(char, Value)> {
    let c = U::char_at(input, at)?;
    let value = Value::of::<P>(c.into());
    let may_follow = || {
        let last = U::char_at(input, U::start_before(input, at)).map_or(0, u32::from);
        unicode::may_follow(last, c.into(), value) && composing_starter(input, at).is_none()
    };
    (!value.interrupts(previous) || (value.is_stable() && may_follow())).then_some((c, value))
}

/// The last boundary at or before `at`.
#[inline(never)]
fn segment_start<P: Compiled, U: Unit>(input: &[U], mut at: usize) -> usize {
    while at > 0 && U::char_at(input, at).is_some_and(|c| !describe::<P>(c.into()).has(entry::BOUNDARY)) {
        at = U::start_before(input, at);
    }
    at
}

/// Prepares segments until the output is level with the input again, and returns that point.
/// Returns `None` if they differ. It can take several: `'a' => "", 'b' => "ab"` leaves `ab` as it is.
#[inline(always)]
fn compare_segments<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    mut progress: Resume,
) -> Result<Option<Resume>, Stop> {
    let mut expected = Expected::new(input, progress.at);
    loop {
        segment::prepare::<P, U>(input, mode, &mut progress, |c, _, _| expected.compare(c))?;
        match expected.reached() {
            Some(end) if end == progress.at => return Ok(Some(progress)),
            Some(_) if progress.at < input.len() => {}
            _ => return Ok(None),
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

    #[inline(never)]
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
