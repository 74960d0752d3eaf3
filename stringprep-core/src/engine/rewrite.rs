//! The fast loop that writes: one lookup and one copy for each character of everyday text.

use super::stop::{Stop, Why};
use super::tables::{Compiled, Value};
use super::{ascii, marks, reorder, segment};
use crate::generated::layout::hangul;
use crate::generated::layout::value::{HEAD, TAIL, TAIL_COMPOSES, TAIL_MARK};
use crate::mode::Mode;
use crate::pipeline::Resume;
use crate::writer::{Writable, Writer};

/// Maps, normalizes and screens the input after `from`. Returns the union of the output's values.
#[inline(always)]
pub fn rewrite<P: Compiled, T: Writable + ?Sized>(
    input: &T,
    mode: Mode,
    from: Resume,
    output: &mut Writer<'_, T>,
) -> Result<u32, Stop> {
    let mut state = Rewrite { at: from.at, last: 0, previous: Value::INERT, seen: from.seen };
    if ascii::write_name::<P, T>(input, output) {
        return Ok(Value::ANY_ASCII.0);
    }
    // Most names are settled by their first stretch.
    if input.len() < ascii::WINDOW {
        state.stretch::<P, T>(input, output);
        if state.at == input.len() {
            return Ok(state.seen);
        }
        state.write_obstacle::<P, T>(input, mode, output)?;
    }
    state.finish::<P, T>(input, mode, output).map(|()| state.seen)
}

struct Rewrite {
    at: usize,
    /// The last character written, or zero if that is not at hand, and its value.
    last: u32,
    previous: Value,
    /// The union of the values so far.
    seen: u32,
}

impl Rewrite {
    #[inline(never)]
    fn finish<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Stop> {
        while self.at < input.len() {
            let copied = ascii::copy_prefix::<P, T>(input, self.at, output);
            if copied > 0 {
                self.at += copied;
                self.wrote(0, Value::ANY_ASCII);
            }
            let window = ascii::window(input, self.at);
            self.stretch::<P, T>(window, output);
            if self.at < window.len() {
                self.write_obstacle::<P, T>(input, mode, output)?;
            }
        }
        Ok(())
    }

    /// Copies what each character becomes, and composes pairs, until something takes more. This calls nothing.
    #[inline(never)]
    fn stretch<P: Compiled, T: Writable + ?Sized>(&mut self, text: &T, output: &mut Writer<'_, T>) {
        let mut state = Self { ..*self };
        self.at = output.in_registers(
            #[inline(always)]
            |output| {
                text.visit(
                    state.at,
                    #[inline(always)]
                    |character| {
                        if size_of_val(character.units()) == 1 {
                            return state.write_ascii::<P, T>(character.code, output);
                        }
                        let is_jamo = character.units().len() == T::width('가')
                            && hangul::SECONDS.contains(&character.code);
                        if let (Some(value), true) = (const { P::TABLES.syllables }, is_jamo) {
                            return state.join(character.code, Value(value), output);
                        }
                        let (mut code, mut value) = (character.code, Value::of_visited::<P, T>(&character));
                        if value.is_stable_boundary() {
                            return output.push_visited(&character) && state.wrote(code, value);
                        }
                        if let Some(c) = value.single() {
                            if c.is_ascii() {
                                return output.push_ascii([c as u8])
                                    && state.wrote(c.into(), Value::ANY_ASCII);
                            }
                            (code, value) = (c.into(), Value::of::<P>(c.into()));
                            if value.is_stable_boundary() {
                                return output.push(c) && state.wrote(code, value);
                            }
                        } else if size_of_val(character.units()) == 4 {
                            return false;
                        } else if !value.is_stable() {
                            return state.write_text::<P, T>(value, output);
                        } else if !value.interrupts(state.previous) {
                            return output.push_visited(&character) && state.wrote(code, value);
                        }
                        let may_compose =
                            const { P::TABLES.nfc.is_some() } && size_of_val(character.units()) < 4;
                        may_compose && state.compose::<P, T>(code, output)
                    },
                )
            },
        );
        (self.last, self.previous, self.seen) = (state.last, state.previous, state.seen);
    }

    #[inline(always)]
    fn write_ascii<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        code: u32,
        output: &mut Writer<'_, T>,
    ) -> bool {
        let (byte, value) = Value::after_ascii::<P>(code as u8);
        value.is_stable() && output.push_ascii([byte]) && self.wrote(byte.into(), value)
    }

    /// Writes the text that a character becomes, if that is ready and short.
    #[inline(always)]
    fn write_text<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        value: Value,
        output: &mut Writer<'_, T>,
    ) -> bool {
        match value.ready_text::<P>() {
            Some((_, 0, _)) => true,
            Some((text, len, value)) => output.push_short(text, len) && self.wrote(0, value),
            None => false,
        }
    }

    /// Joins a jamo to the last character by arithmetic alone. `value` is that of every syllable.
    #[inline(always)]
    fn join<T: Writable + ?Sized>(&mut self, jamo: u32, value: Value, output: &mut Writer<'_, T>) -> bool {
        let Some(Some(syllable)) = hangul::compose(self.last, jamo).map(char::from_u32) else { return false };
        output.replace_last(T::width('가'), syllable) && self.wrote(syllable.into(), value)
    }

    /// Replaces the last character by its composite with `second`, if they have a stable one in the BMP.
    #[inline(always)]
    fn compose<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        second: u32,
        output: &mut Writer<'_, T>,
    ) -> bool {
        let Some(nfc) = (const { P::TABLES.nfc }) else { return false };
        matches!(nfc.look_up(self.last, second), Some(c @ ..='\u{FFFF}') if self.replace_last::<P, T>(self.last, c, output))
    }

    #[inline(always)]
    fn replace_last<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        last: u32,
        composite: char,
        output: &mut Writer<'_, T>,
    ) -> bool {
        let value = Value::of::<P>(composite.into());
        value.is_stable()
            && output.replace_last(T::width_of(last), composite)
            && self.wrote(composite.into(), value)
    }

    #[inline(always)]
    fn wrote(&mut self, code: u32, value: Value) -> bool {
        (self.last, self.previous, self.seen) = (code, value, self.seen | value.0);
        true
    }

    /// Writes the character that stopped a stretch, and any that go with it.
    #[inline(never)]
    fn write_obstacle<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Stop> {
        let c = input.char_at(self.at).ok_or(Why::Unpaired.at(self.at))?;
        let own = Value::of::<P>(c.into());
        let (single, value) = own.single().map_or((c, own), |c| (c, Value::of::<P>(c.into())));
        let is_written = if let Some((text, len, value)) = own.ready_text::<P>() {
            len == 0 || (output.push_str(text.get(..len).unwrap_or_default()) && self.wrote(0, value))
        } else if !own.changes() && !own.has(HEAD | TAIL) {
            // Nothing can make another character of this one.
            if own.is_refused::<P>(mode) {
                return Err(Why::Refused(c).at(self.at));
            }
            output.push_shared(c) && self.wrote(c.into(), own)
        } else {
            value.is_stable() && self.write_stable::<P, T>(single, value, output)
        };
        if is_written {
            self.at += T::width(c);
            return Ok(());
        }

        let is_mark = const { P::TABLES.nfc.is_some() } && (value.changes() || value.has(TAIL_MARK));
        let end = match is_mark.then(|| reorder::write_marks::<P, T>(input, self.at, output)).flatten() {
            Some(end) => end,
            None => write_segment::<P, T>(input, mode, self.at, output)?,
        };
        // What follows is no mark, so only a starter that stands last matters to it.
        (self.at, self.seen) = (end.at, self.seen | end.seen);
        self.wrote(0, Value(TAIL_COMPOSES));
        Ok(())
    }

    /// Writes a stable character, if its neighbour is enough to settle it.
    #[inline(always)]
    fn write_stable<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        c: char,
        value: Value,
        output: &mut Writer<'_, T>,
    ) -> bool {
        if const { P::TABLES.nfc.is_some() } && value.interrupts(self.previous) {
            let last =
                if self.previous.has(TAIL_MARK) { None } else { output.written().char_before(output.len()) };
            if let Some((last, composite)) = last.and_then(|last| Some((last, marks::compose::<P>(last, c)?)))
            {
                return self.replace_last::<P, T>(last.into(), composite, output);
            }
            if value.has(TAIL_MARK) {
                return false;
            }
        }
        output.push_shared(c) && self.wrote(c.into(), value)
    }
}

/// Writes the segment that holds `at` with the full algorithm, from its start.
#[inline(never)]
fn write_segment<P: Compiled, T: Writable + ?Sized>(
    input: &T,
    mode: Mode,
    at: usize,
    output: &mut Writer<'_, T>,
) -> Result<Resume, Stop> {
    let (start, length) = segment::open_part::<P, T>(input, at);
    let (written, mut fits) = (output.len().saturating_sub(length), true);
    output.truncate(written);
    let end = segment::prepare::<P, T>(input, mode, start, |c, place| {
        fits = fits && output.put(written + place, c)
    })?;
    if !fits {
        output.truncate(written);
        return Err(Why::Full.at(start));
    }
    Ok(end)
}
