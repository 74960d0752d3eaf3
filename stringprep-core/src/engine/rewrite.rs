//! The fast loop that writes: one lookup and one copy for each character of everyday text.

use super::stop::{Progress, Stop};
use super::tables::{Compiled, Value};
use super::{ascii, settle};
use crate::generated::layout::hangul;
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
    // Most names take only a stretch.
    if input.len() < ascii::WINDOW {
        state.stretch::<P, T>(input, output);
        if state.at < input.len() {
            state.settle::<P, T>(input, mode, output)?;
        }
        return Ok(state.seen);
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
                self.settle::<P, T>(input, mode, output)?;
            }
        }
        Ok(())
    }

    #[inline(always)]
    fn settle<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Stop> {
        let mut progress = Progress { at: self.at, seen: self.seen, previous: self.previous };
        settle::settle::<P, T>(input, mode, &mut progress, output)?;
        *self = Self { at: progress.at, last: 0, previous: progress.previous, seen: progress.seen };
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
        value.vanishes()
            || value
                .ready_text::<P>()
                .is_some_and(|(text, len, value)| output.push_short(text, len) && self.wrote(0, value))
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
}
