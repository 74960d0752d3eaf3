//! Takes long text a block at a time, and looks up only the characters that the profile's bitmaps do not pass.

use super::copy::{copy_accent, copy_obstacle, makes_texts};
use super::scan::{is_sure_to_change, pass_obstacle};
use super::syllables::split_syllables;
use super::{Stop, obstacle};
use crate::engine::compiled::{Compiled, Value};
use crate::generated::layout::bitmaps::{Manner, SECONDS};
use crate::generated::layout::value::{LEFT, RIGHT, SYLLABLE};
use crate::mode::Mode;
use crate::plumbing::bitmaps::{Sieve, push_long_shifted};
use crate::plumbing::lanes::Shift;
use crate::plumbing::pipeline::Progress;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// After this many obstacles in a row, a character at a time is quicker.
const CROWD: u32 = 8;

/// A profile for names has no pages, and leaves out the code that is only for running text.
pub const fn has_pages<P: Compiled>() -> bool {
    P::TABLES.bitmaps.len() > SECONDS
}

/// Whether a text of `len` units is first read for as long as it is plain. Past some lines, the loop with pages makes up for its setup.
#[inline(always)]
pub const fn is_worth_a_plain_pass<P: Compiled>(len: usize) -> bool {
    !has_pages::<P>() || len <= 512
}

/// How to read `text`, and the summary of all that then passes. Only text that starts right-to-left can be accepted with any such letter.
#[inline(always)]
fn manner<P: Compiled, T: Text + ?Sized>(text: &T, otherwise: Manner) -> (Manner, u32) {
    let is_right_to_left = |first: Value| first.is_stable() && first.has(RIGHT);
    match const { P::TABLES.has_bidi }
        && text.char_at(0).is_some_and(|c| is_right_to_left(Value::of::<P>(c.into())))
    {
        true => (Manner::RightToLeft, Value::ANY_ASCII.0 & !LEFT | RIGHT),
        false => (otherwise, Value::ANY_ASCII.0),
    }
}

/// The code point at `at`, its width and its value.
#[inline(always)]
fn look_up<P: Compiled, T: Text + ?Sized>(text: &T, at: usize) -> (u32, usize, Value) {
    text.visit_one(
        at,
        #[inline(always)]
        |character| {
            let value = if character.utf8_width() < 4 {
                Value::of_visited::<P, T>(&character)
            } else {
                Value::of::<P>(character.code())
            };
            (character.code(), character.units().len(), value)
        },
    )
}

/// Whether [`copy_blocks`] is worth its code. In a profile for names that keeps their case, long text seldom changes.
pub const fn copies<P: Compiled>() -> bool {
    has_pages::<P>() || P::TABLES.shifted_ascii.is_some()
}

/// [`scan`](super::scan) for a long text.
#[inline(never)]
pub fn scan_blocks<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
) -> Result<(), Stop> {
    // A sentence starts with a capital, and so may end the scan before the sieve is set up.
    if const { has_pages::<P>() } {
        let (code, _, value) = look_up::<P, T>(input, progress.at);
        if is_sure_to_change::<P>(code, value) {
            return Err(Stop::Changes);
        }
    }
    let (manner, of_passed) = manner::<P, T>(input, Manner::Plain);
    progress.summary |= of_passed;
    // The first miss is often a change, and ends the scan.
    let mut sieve = Sieve::new(const { P::TABLES.bitmaps }, manner, progress.at, 1);
    while let Some(misses) = sieve.next(input, progress.at, const { has_pages::<P>() }) {
        for at in misses {
            if at < progress.at {
                continue;
            }
            let (code, width, value) = look_up::<P, T>(input, at);
            progress.at = at;
            if value.is_stable_boundary() {
                progress.pass(width, value.0);
            } else if is_sure_to_change::<P>(code, value) {
                return Err(Stop::Changes);
            } else {
                pass_obstacle::<P, T>(
                    input,
                    mode,
                    obstacle::screen::<P>(code, value, mode)?,
                    value,
                    progress,
                )?;
            }
        }
    }
    progress.at = input.len();
    Ok(())
}

/// [`copy`](super::copy) for a long text, up to its end or to a crowd of obstacles.
#[inline(never)]
pub fn copy_blocks<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
    output: &mut Writer<'_, T>,
) -> Result<(), Stop> {
    let (manner, mut summary) = manner::<P, T>(input, Manner::Shifting);
    let mut sieve = Sieve::new(const { P::TABLES.bitmaps }, manner, progress.at, usize::MAX);
    // The input from `copied` up to the next miss that changes stays as it is, but for its shifted ASCII.
    let (mut copied, mut crowd) = (progress.at, 0);
    output.in_registers(
        #[inline(always)]
        |output| {
            while let Some(misses) = sieve.next(input, copied, const { has_pages::<P>() }) {
                for at in misses {
                    if at < copied {
                        continue;
                    }
                    let (code, width, value) = look_up::<P, T>(input, at);
                    if value.is_stable_boundary() {
                        summary |= value.0;
                        continue;
                    }
                    if size_of::<T::Unit>() > 1 && input.start_before(at + 1) != at {
                        continue;
                    }
                    copy_span::<P, T>(input, copied, at, output)?;
                    if const { P::TABLES.jamos.is_some() } && value.0 == SYLLABLE {
                        let korean = output.in_registers(|output| split_syllables::<P, T>(input, at, output));
                        (copied, summary) = (korean.at, summary | korean.summary);
                        if copied > at {
                            continue;
                        }
                    }
                    if let Some(written) = copy_miss::<P, T>(code, value, output) {
                        summary |= written.0;
                        (copied, crowd) = (at + width, 0);
                        continue;
                    }
                    crowd = if at - copied <= 2 * width { crowd + 1 } else { 0 };
                    *progress = Progress { at, summary: progress.summary | summary };
                    if crowd == CROWD {
                        return Ok(());
                    }
                    output.in_registers(|output| copy_obstacle::<P, T>(input, mode, progress, output))?;
                    copied = progress.at;
                }
            }
            *progress = Progress { at: input.len(), summary: progress.summary | summary };
            copy_span::<P, T>(input, copied, input.len(), output)
        },
    )
}

#[inline(always)]
fn copy_span<P: Compiled, T: Text + ?Sized>(
    input: &T,
    start: usize,
    end: usize,
    output: &mut Writer<'_, T>,
) -> Result<(), Stop> {
    let (rest, shift) = (input.part(start..input.len()), const { P::TABLES.shifted_ascii });
    let fits = output.push_shifted_start(rest, end - start, shift)
        || match shift {
            Some(shift) => push_shifted::<P, T>(rest.part(0..end - start), shift, output),
            None => output.push_text(rest.part(0..end - start)),
        };
    fits.then_some(()).ok_or(Stop::Full)
}

/// Appends `text`, which stays as it is but for its shifted ASCII.
#[inline(always)]
pub fn push_shifted<P: Compiled, T: Text + ?Sized>(
    text: &T,
    shift: Shift,
    output: &mut Writer<'_, T>,
) -> bool {
    output.in_registers(|output| match const { has_pages::<P>() } {
        true => push_long_shifted(text, shift, output),
        false => output.push_any_shifted(text, shift),
    })
}

/// Writes what the character `code` becomes and returns the value of that, unless it is an obstacle.
#[inline(always)]
fn copy_miss<P: Compiled, T: Text + ?Sized>(
    code: u32,
    value: Value,
    output: &mut Writer<'_, T>,
) -> Option<Value> {
    if let Some(c) = value.single_below(0x800) {
        let value = Value::of_narrow::<P>(c as usize);
        (value.is_stable_boundary() && output.push(c)).then_some(value)
    } else if const { makes_texts(P::TABLES) } && value.changes() && !value.vanishes() {
        let (text, len, value) = value.ready_text::<P>()?;
        output.push_start(T::from_str(text)?, len).then_some(value)
    } else if value.vanishes() {
        Some(Value::INERT)
    } else if const { P::TABLES.nfc.is_some() && !P::TABLES.splits_syllables }
        && value.is_stable()
        && code < 0x800
    {
        copy_accent::<P, T>(code, output)
    } else {
        None
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generated::profiles::{Caseless, Saslprep};
    use crate::plumbing::bitmaps::force_portable_loop;

    /// The misses in a text that repeats each of `phrases` in turn.
    fn misses<P: Compiled>(phrases: &[&str], times: usize) -> usize {
        let text = alloc::string::String::from_iter(phrases.iter().map(|phrase| phrase.repeat(times)));
        let mut sieve = Sieve::new(P::TABLES.bitmaps, Manner::Plain, 0, usize::MAX);
        core::iter::from_fn(|| sieve.next(&*text, 0, has_pages::<P>()).map(Iterator::count)).sum()
    }

    #[test]
    fn a_plain_line_takes_the_shortcut() {
        use super::super::sieve::pass_plain;

        let line = "all human beings are born free and Equal in dignity";
        assert_eq!(
            [pass_plain::<Caseless, _, false>(line, 0), pass_plain::<Caseless, _, true>(line, 4)],
            [35, line.len()]
        );
        assert!(is_worth_a_plain_pass::<Caseless>(line.len()));
    }

    /// The suite compares the results with the reference. This shows that its text comes this way.
    #[test]
    fn long_text_takes_the_shortcut() {
        for phrase in ["plain words, ", "déjà été ", "生而自由平等"] {
            assert_eq!(misses::<Saslprep>(&[phrase], 20), 0, "{phrase}");
        }
        let has_shuffle = force_portable_loop(false);
        let phrases = [
            "все люди ",
            "כל בני אדם ",
            "सभी मनुष्य ",
            "すべての人間は、",
            "각한국말 ",
            "เราทั้งหลาย ",
            "ყველა ",
        ];
        for phrase in phrases {
            assert_eq!(misses::<Caseless>(&[phrase], 20) < 20, has_shuffle, "{phrase}");
        }
        // These take more pages than are at hand, so later ones replace the first.
        assert_eq!(misses::<Caseless>(&phrases, 500) < 500, has_shuffle);
    }
}
