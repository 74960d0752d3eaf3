//! The fast loop that only reads: it finds the first change, if there is one.

use super::marks::{self, Mark};
use super::segment::{self, Expected};
use super::stop::{Progress, Stop, Why};
use super::tables::{Compiled, Value};
use super::{ascii, exact};
use crate::generated::layout::value::{HEAD, TAIL, TAIL_MARK};
use crate::mode::Mode;
use crate::text::Text;

/// Succeeds if mapping and normalization leave `input` as it is, and no character is refused.
/// Also returns the union of the values that it has passed.
#[inline(always)]
pub fn scan<P: Compiled, T: Text + ?Sized>(input: &T, mode: Mode) -> (Result<(), Stop>, u32) {
    let mut scan = Progress { at: 0, seen: 0, previous: Value::INERT };
    loop {
        let plain = ascii::plain_prefix::<P, T>(input, scan.at);
        if plain > 0 {
            scan.pass(plain, Value::ANY_ASCII);
        }
        match scan.stretch::<P, T>(ascii::window(input, scan.at)) {
            None if scan.at == input.len() => return (Ok(()), scan.seen),
            None => {}
            Some((_, value)) if const { P::TABLES.reappearing.is_none() } && value.changes() => {
                let is_boundary = scan.at == 0 || value.ready_text::<P>().is_some();
                let start = if is_boundary { scan.at } else { segment::start::<P, T>(input, scan.at) };
                return (Err(Why::Changes.at(start)), scan.seen);
            }
            Some((code, value)) => {
                if let Err(stop) = scan.pass_obstacle::<P, T>(input, mode, code, value) {
                    return (Err(stop), scan.seen);
                }
            }
        }
    }
}

impl Progress {
    /// Passes over stable characters that do not interact, at one lookup each. Returns the
    /// character that it stopped at and its value, if there is one.
    #[inline(always)]
    fn stretch<P: Compiled, T: Text + ?Sized>(&mut self, text: &T) -> Option<(u32, Value)> {
        let (mut seen, mut previous, mut obstacle) = (self.seen, self.previous, None);
        let at = text.visit(
            self.at,
            #[inline(always)]
            |character| {
                let value = Value::of_visited::<P, T>(&character);
                // Nothing interacts with a following ASCII character.
                let is_alone = const { P::TABLES.nfc.is_none() } || size_of_val(character.units()) == 1;
                if value.interrupts(if is_alone { Value::INERT } else { previous }) {
                    obstacle = Some((character.code, value));
                    return false;
                }
                (seen, previous) = (seen | value.0, value);
                true
            },
        );
        *self = Self { at, seen, previous };
        obstacle
    }

    /// Moves past the character that stopped a stretch, and any that go with it.
    #[inline(always)]
    fn pass_obstacle<P: Compiled, T: Text + ?Sized>(
        &mut self,
        input: &T,
        mode: Mode,
        code: u32,
        value: Value,
    ) -> Result<(), Stop> {
        let c = char::from_u32(code).ok_or(Why::Unpaired.at(self.at))?;
        if const { P::TABLES.nfc.is_some() } && value.is_stable() {
            return self.pass_attached::<P, T>(input, c, value);
        }
        let has_segments = const { P::TABLES.reappearing.is_some() || !P::TABLES.has_plain_faults };
        if has_segments && (value.changes() || value.has(HEAD | TAIL)) {
            return self.pass_segment::<P, T>(input, mode, value.as_output::<P>(code));
        }
        // Nothing can make another character of this one.
        if value.is_refused::<P>(mode) {
            return Err(Why::Refused(c).at(self.at));
        }
        self.pass(T::width(c), value);
        Ok(())
    }

    /// `c` is stable, but may interact with the character before it.
    #[inline(always)]
    fn pass_attached<P: Compiled, T: Text + ?Sized>(
        &mut self,
        input: &T,
        c: char,
        value: Value,
    ) -> Result<(), Stop> {
        let before = input.start_before(self.at);
        let (last, follows_mark) = (input.char_at(before), self.previous.has(TAIL_MARK));
        let composite =
            const { P::TABLES.nfc }.zip(last).and_then(|(nfc, last)| nfc.compose(last.into(), c.into()));
        if composite.is_some() {
            return Err(Why::Changes.at(if self.previous.has(HEAD) {
                segment::start::<P, T>(input, before)
            } else {
                before
            }));
        }
        if !value.has(TAIL_MARK) {
            self.pass(T::width(c), value);
            return Ok(());
        }
        // A stretch passes at most one mark of a run.
        let (start, starter) =
            if follows_mark { (before, input.char_before(before)) } else { (self.at, last) };
        let passed = pass_marks::<P, T>(input, start, starter);
        let passed = passed.ok_or_else(|| {
            Why::Changes.at(segment::start::<P, T>(input, start - starter.map_or(0, T::width)))
        })?;
        *self = Self { seen: self.seen | passed.seen, ..passed };
        Ok(())
    }

    /// Runs the full algorithm on the segment, and compares. `as_output` is the obstacle's value in an output.
    #[inline(always)]
    fn pass_segment<P: Compiled, T: Text + ?Sized>(
        &mut self,
        input: &T,
        mode: Mode,
        as_output: Value,
    ) -> Result<(), Stop> {
        let start = segment::start::<P, T>(input, self.at);
        if const { P::TABLES.reappearing.is_some() } && as_output.changes() {
            return Err(Why::Changes.at(start));
        }
        let mut expected = Expected::new(input.part(start..input.len()));
        let end = segment::prepare::<P, T>(input, mode, start, |c, place| _ = expected.compare(c, place))?;
        if expected.matches(end.at - start) {
            *self = Self { seen: self.seen | end.seen, ..end };
            return Ok(());
        }
        // A later change can undo this one: `'a' => "", 'b' => "ab"` leaves `ab` as it is.
        let may_be_undone = const { P::TABLES.reappearing.is_some() } && exact::stays::<P, T>(input);
        Err(if may_be_undone { Why::Doubt } else { Why::Changes }.at(start))
    }
}

/// Passes over the stable marks from `start`, which follow `starter`, unless one of them moves or composes.
#[inline(never)]
fn pass_marks<P: Compiled, T: Text + ?Sized>(
    input: &T,
    start: usize,
    starter: Option<char>,
) -> Option<Progress> {
    let (mut at, mut seen, mut reached) = (start, 0, 0);
    while let Some(c) = input.char_at(at) {
        let value = Value::of::<P>(c.into());
        if !value.is_stable() || !value.has(TAIL_MARK) {
            // This spares a walk back to the start of the run.
            let goes_on = const { P::TABLES.reappearing.is_none() }
                && value.changes()
                && !segment::is_boundary::<P, T>(input, at);
            if goes_on {
                return None;
            }
            break;
        }
        let mark = Mark::new::<P>(c, value);
        // A mark of its own class keeps it from the starter.
        let is_free = mark.class() > reached && mark.may_compose();
        if mark.class() < reached || (is_free && starter.is_some_and(|starter| composes::<P>(starter, mark)))
        {
            return None;
        }
        (at, seen, reached) = (at + T::width(c), seen | value.0, mark.class());
    }
    Some(Progress { at, seen, previous: Value::INERT })
}

/// Whether `mark` composes with `starter`, before any marks of higher classes that this holds.
#[inline(never)]
fn composes<P: Compiled>(mut starter: char, mark: Mark) -> bool {
    while let Some((rest, _)) = marks::peel::<P>(starter, mark.class()) {
        starter = rest;
    }
    marks::compose::<P>(starter, mark.c()).is_some()
}
