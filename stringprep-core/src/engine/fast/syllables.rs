//! Composes Korean that is in jamos, as macOS stores it, or takes it apart: by arithmetic, a syllable at a time.

use crate::engine::compiled::{Compiled, Value};
use crate::generated::layout::hangul;
use crate::generated::layout::value::SYLLABLE;
use crate::plumbing::pipeline::Progress;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// Whether two jamos at `at` make a syllable.
#[inline(always)]
pub fn is_at_syllable<P: Compiled, T: Text + ?Sized>(text: &T, at: usize) -> bool {
    (const { !super::IS_BARE_METAL && P::TABLES.syllables.is_some() })
        && text.units().get(at..at + 2 * T::width('가')).is_some_and(|jamos| {
            matches!(jamos[0].into(), 0xE1 | 0x1100..0x1200)
                && hangul::open_syllable(T::jamo(jamos), T::jamo(&jamos[T::width('가')..])).is_some()
        })
}

/// Composes syllables for as long as there are any. Their value is `summary`.
#[inline(never)]
pub fn copy_syllables<T: Text + ?Sized>(
    text: &T,
    summary: u32,
    mut progress: Progress,
    output: &mut Writer<'_, T>,
) -> Progress {
    let width = T::width('가');
    output.in_registers(|output| {
        while let Some(jamos) = text.units().get(progress.at..progress.at + 2 * width) {
            let Some(open) = hangul::open_syllable(T::jamo(jamos), T::jamo(&jamos[width..])) else { break };
            // Half of all syllables have a third jamo, so nothing branches on that.
            let ending = hangul::ending(text.units().get(progress.at + 2 * width..).map_or(0, T::jamo));
            if !char::from_u32(open + ending).is_some_and(|syllable| output.push(syllable)) {
                break;
            }
            progress.pass((2 + usize::from(ending > 0)) * width, summary);
        }
    });
    progress
}

/// Writes the jamos of `syllable` and returns their summary, if they are stable and there is room.
#[inline(always)]
pub fn split_syllable<P: Compiled, T: Text + ?Sized>(
    syllable: u32,
    output: &mut Writer<'_, T>,
) -> Option<Value> {
    let (summary, width) = (const { P::TABLES.jamos }?, T::width('가'));
    if !hangul::SYLLABLES.contains(&syllable) || output.room() < 3 * width {
        return None;
    }
    // Half of all syllables have a third jamo, so one is written in any case.
    let (leading, vowel, trailing) = hangul::jamos(syllable);
    let end = output.len() + (2 + usize::from(trailing.is_some())) * width;
    for jamo in [leading, vowel, trailing.unwrap_or(vowel)] {
        // The mask tells the compiler the width.
        output.push(char::from_u32(0x1100 | jamo & 0xFF)?);
    }
    output.truncate(end);
    Some(Value(summary))
}

/// Takes syllables apart from `start` on, and copies the ASCII between them, for as long as there is nothing else.
#[inline(never)]
pub fn split_syllables<P: Compiled, T: Text + ?Sized>(
    text: &T,
    start: usize,
    output: &mut Writer<'_, T>,
) -> Progress {
    let (mut summary, mut since_syllable) = (0, 0);
    let at = output.in_registers(
        #[inline(always)]
        |output| {
            text.visit(
                start,
                #[inline(always)]
                |character| {
                    let written = match character.utf8_width() {
                        // A longer run of ASCII is quicker in blocks.
                        1 if since_syllable < 16 => {
                            since_syllable += 1;
                            let (byte, value) = Value::after_ascii::<P>(character.code() as u8);
                            (value.is_stable() && output.push_ascii(byte)).then_some(value)
                        }
                        3 if Value::of_visited::<P, T>(&character).0 == SYLLABLE => {
                            since_syllable = 0;
                            split_syllable::<P, T>(character.code(), output)
                        }
                        _ => None,
                    };
                    written.inspect(|value| summary |= value.0).is_some()
                },
            )
        },
    );
    Progress { at, summary }
}
