//! Writes the output, at one lookup per character for all everyday text.

use core::marker::PhantomData;

use super::tables::{Compiled, Value};
use super::unit::{Visitor, WINDOW, visit_one, visit_window};
use super::{Resume, Stop, Unit, Writer, ascii, bidi, segment, unicode};
use crate::Mode;
use crate::generated::layout::entry;

/// What the fast loops remember about the output.
#[derive(Clone, Copy)]
struct State {
    /// Where the current segment starts, in the input and in the output.
    segment: (usize, usize),
    /// The last character written, and its value.
    last: u32,
    previous: Value,
    /// The union of the values so far.
    seen: u8,
}

impl State {
    #[inline(always)]
    fn new(from: Resume, written: usize) -> Self {
        Self { segment: (from.at, written), last: 0, previous: Value::INERT, seen: from.seen }
    }
}

/// See [`Pipeline::write`](crate::pipeline::Pipeline::write). Most names are settled right here.
#[inline(always)]
pub fn rewrite<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    mut from: Resume,
    output: &mut Writer<'_, U>,
) -> Result<(), Stop> {
    if from.seen & Resume::COMPOSES == 0 && ascii::promising(&input[from.at..]).is_none() {
        let (end, seen) = write_boundaries::<P, U>(input, from.at, output);
        from.seen |= seen;
        if end == input.len() {
            return bidi::check::<P, U>(output.written(), from.seen, Value::INERT);
        }
        if end > from.at {
            // What stopped the loop may interact with the last character, so that is written again.
            from.at = U::start_before(input, end);
            output.truncate(U::start_before(output.written(), output.len()));
        }
    }
    rewrite_from::<P, U>(input, mode, from, output)
}

/// Writes characters for as long as each is a boundary that stays or becomes one no wider. They need no
/// [`State`]. Returns where it stopped, and the union of the values.
#[inline(never)]
fn write_boundaries<P: Compiled, U: Unit>(input: &[U], at: usize, output: &mut Writer<'_, U>) -> (usize, u8) {
    struct Boundaries<'a, 'b, P, U>(&'a mut Writer<'b, U>, u8, PhantomData<P>);

    impl<P: Compiled, U: Unit> Visitor<U> for Boundaries<'_, '_, P, U> {
        #[inline(always)]
        fn visit(&mut self, _: usize, units: &[U], code: u32, value: Value) -> bool {
            let Self(output, seen, _) = self;
            if value.is_stable_boundary() {
                *seen |= value.0;
                return output.extend(units);
            }
            let shifted = if value.is_stable() { None } else { value.entry::<P>().shift_to_boundary(code) };
            shifted.is_some_and(|(code, value)| {
                *seen |= value.0;
                code < U::no_wider_below(units.len()) && output.push(code)
            })
        }
    }

    output.in_registers(|output| {
        let mut boundaries = Boundaries::<P, U>(output, 0, PhantomData);
        (visit_window::<P, U>(input, at, &mut boundaries), boundaries.1)
    })
}

#[inline(never)]
fn rewrite_from<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    from: Resume,
    output: &mut Writer<'_, U>,
) -> Result<(), Stop> {
    let (mut at, mut state) = (from.at, State::new(from, output.len()));
    while at < input.len() {
        // The vector loop leaves its last character to the scalar loop, which brings `state` up to date.
        let window = at + ascii::copy_prefix::<P, U>(&input[at..], output);
        if window > at {
            state.seen |= Value::ANY_ASCII.0;
        }
        at = write_window::<P, U>(input, window, &mut state, output);
        if at == input.len() || at >= window + WINDOW {
            continue;
        }
        if let Some(next) = write_one::<P, U>(input, at, &mut state, output) {
            at = next;
            continue;
        }

        // The full algorithm starts the segment again. It is exact about running out of room, too.
        let mut progress = Resume::new(state.segment.0, state.seen);
        output.truncate(state.segment.1);
        let mut fits = true;
        segment::prepare::<P, U>(input, mode, &mut progress, |c, _, _| fits &= output.push_char(c))?;
        if !fits {
            return Err(Stop::Full);
        }
        (at, state) = (progress.at, State::new(progress, output.len()));
    }
    bidi::check::<P, U>(output.written(), state.seen, state.previous)
}

#[inline(never)]
fn write_window<P: Compiled, U: Unit>(
    input: &[U],
    at: usize,
    state: &mut State,
    output: &mut Writer<'_, U>,
) -> usize {
    output.in_registers(|output| {
        visit_window::<P, U>(input, at, &mut Everyday::<P, U, false> { state, output, profile: PhantomData })
    })
}

/// Tries the character that the window loop stopped at.
#[inline(never)]
fn write_one<P: Compiled, U: Unit>(
    input: &[U],
    at: usize,
    state: &mut State,
    output: &mut Writer<'_, U>,
) -> Option<usize> {
    visit_one::<P, U>(input, at, &mut Everyday::<P, U, true> { state, output, profile: PhantomData })
}

/// Writes stable and shifted characters, and pairs that compose. If it is `THOROUGH`, it also takes
/// removed characters and marks that are already in order, which would slow the window loop down.
struct Everyday<'a, 'b, P, U, const THOROUGH: bool> {
    state: &'a mut State,
    output: &'a mut Writer<'b, U>,
    profile: PhantomData<P>,
}

impl<P: Compiled, U: Unit, const THOROUGH: bool> Visitor<U> for Everyday<'_, '_, P, U, THOROUGH> {
    #[inline(always)]
    fn visit(&mut self, at: usize, units: &[U], mut code: u32, mut value: Value) -> bool {
        let here = (at, self.output.len());
        if !THOROUGH && value.is_stable_boundary() {
            self.state.segment = here;
            return self.output.extend(units) && self.wrote(code, value);
        }
        if !value.is_stable() {
            let entry = value.entry::<P>();
            let Some(shifted) = entry.shift(code) else {
                if entry.has(entry::BOUNDARY) {
                    self.state.segment = here;
                }
                return THOROUGH && entry.action() == entry::REMOVE;
            };
            (code, value) = shifted;
        }
        if value.is_stable_boundary() {
            self.state.segment = here;
        } else if !THOROUGH && size_of_val(units) == 1 {
            // ASCII that is mapped to a mark is too rare for a place in the ASCII loop.
            return false;
        } else if value.interrupts(self.state.previous) {
            let Some(composite) = unicode::compose(self.state.last, code) else {
                return THOROUGH
                    && unicode::may_follow(self.state.last, code, value)
                    && self.output.push(code)
                    && self.wrote(code, value);
            };
            // Composites are all in the BMP.
            (code, value) = (composite, Value::of_bmp::<P>(composite >> 6, composite & 0x3F));
            return value.is_stable()
                && self.output.replace_last(U::width(self.state.last), code)
                && self.wrote(code, value);
        }
        self.output.push(code) && self.wrote(code, value)
    }
}

impl<P, U, const THOROUGH: bool> Everyday<'_, '_, P, U, THOROUGH> {
    #[inline(always)]
    fn wrote(&mut self, code: u32, value: Value) -> bool {
        (self.state.last, self.state.previous) = (code, value);
        self.state.seen |= value.0;
        true
    }
}
