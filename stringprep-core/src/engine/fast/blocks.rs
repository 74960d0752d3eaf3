//! Takes long text a block at a time, and looks up only the characters that the profile's bitmaps do not pass.

use super::copy::{copy_accent, copy_obstacle, makes_texts};
use super::scan::{is_sure_to_change, pass_obstacle};
use super::sieve::PARAGRAPH;
use super::syllables::split_syllables;
use super::{IS_BARE_METAL, Stop, obstacle};
use crate::engine::compiled::{Compiled, Value};
use crate::generated::layout::bitmaps::Manner;
use crate::generated::layout::value::SYLLABLE;
use crate::mode::Mode;
use crate::plumbing::bitmaps::{Sieve, push_long_shifted};
use crate::plumbing::lanes::Shift;
use crate::plumbing::pipeline::Progress;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// After this many obstacles in a row, a character at a time is quicker.
const CROWD: u32 = 8;

/// A profile for names has no bitmaps, and leaves out these loops.
pub const fn takes_blocks<P: Compiled>() -> bool {
    !IS_BARE_METAL && !P::TABLES.bitmaps.is_empty()
}

/// Whether a text of `len` units is first read for as long as it is plain.
#[inline(always)]
pub const fn is_worth_a_plain_pass<P: Compiled>(len: usize) -> bool {
    !takes_blocks::<P>() || len <= PARAGRAPH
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

/// [`scan`](super::scan) for a long text.
#[inline(never)]
pub fn scan_blocks<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
) -> Result<(), Stop> {
    // A sentence starts with a capital, and so may end the scan before the sieve is set up.
    let (code, _, value) = look_up::<P, T>(input, progress.at);
    if is_sure_to_change::<P>(code, value) {
        return Err(Stop::Changes);
    }
    progress.summary |= Value::ANY_ASCII.0;
    // The first miss is often a change, and ends the scan.
    let mut sieve = Sieve::new(const { P::TABLES.bitmaps }, Manner::Plain, progress.at, 1);
    while let Some(misses) = sieve.next(input, progress.at) {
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
    let mut summary = Value::ANY_ASCII.0;
    let mut sieve = Sieve::new(const { P::TABLES.bitmaps }, Manner::Shifting, progress.at, usize::MAX);
    // The input from `copied` up to the next miss that changes stays as it is, but for its shifted ASCII.
    let (mut copied, mut crowd) = (progress.at, 0);
    output.in_registers(
        #[inline(always)]
        |output| {
            while let Some(misses) = sieve.next(input, copied) {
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
    output.in_registers(|output| match const { takes_blocks::<P>() } {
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
    use crate::generated::profiles::Caseless;
    use crate::plumbing::bitmaps::force_portable_loop;

    /// The misses in a text that repeats each of `phrases` in turn.
    fn misses<P: Compiled>(phrases: &[&str], times: usize) -> usize {
        let text = alloc::string::String::from_iter(phrases.iter().map(|phrase| phrase.repeat(times)));
        let mut sieve = Sieve::new(P::TABLES.bitmaps, Manner::Plain, 0, usize::MAX);
        core::iter::from_fn(|| sieve.next(&*text, 0).map(Iterator::count)).sum()
    }

    #[test]
    fn a_plain_line_takes_the_shortcut() {
        use super::super::sieve::{pass_ascii, pass_plain};

        let line = "all human beings are born free and Equal in dignity";
        assert_eq!(
            [pass_plain::<Caseless, _, false>(line, 0), pass_plain::<Caseless, _, true>(line, 4)],
            [35, line.len()]
        );
        assert!(is_worth_a_plain_pass::<Caseless>(line.len()));
        assert_eq!(pass_ascii::<Caseless, str>(&(line[..32].repeat(20) + &line.repeat(2))), 640);
    }

    /// The suite compares the results with the reference. This shows that its text comes this way.
    #[test]
    fn long_text_takes_the_shortcut() {
        force_portable_loop(true);
        for phrase in ["plain words, ", "生而自由平等"] {
            assert_eq!(misses::<Caseless>(&[phrase], 20), 0, "{phrase}");
        }
        let has_shuffle = force_portable_loop(false);
        let phrases = [
            "déjà été ",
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
