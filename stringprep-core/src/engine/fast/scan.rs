//! The loop that only reads: it finds the first change, if there is one.

use super::obstacle::{self, Effect, accent};
use super::syllables::is_at_syllable;
use super::{IS_BARE_METAL, Stop, blocks, sieve};
use crate::engine::compiled::{Compiled, Value};
use crate::engine::exact::{self, Expected};
use crate::generated::layout::value::region;
use crate::mode::Mode;
use crate::plumbing::bitmaps::WINDOW;
use crate::plumbing::pipeline::Progress;
use crate::plumbing::text::Text;

/// Succeeds if mapping and normalization leave `input` as it is, and no character is refused.
/// If it changes, the text before `progress` is its own result.
#[inline(always)]
pub fn scan<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
) -> Result<(), Stop> {
    if is_at_syllable::<P, T>(input, 0) {
        return Err(Stop::Changes);
    }
    if !IS_BARE_METAL && input.len() >= 4 && input.units()[0].into() < 0x80 {
        if is_capital::<P>(input.units()[0].into()) {
            return Err(Stop::Changes);
        } else if sieve::is_latin_name(input) {
            *progress = sieve::pass_name::<P, T>(input, false);
        } else {
            let mut at = if input.len() > sieve::PARAGRAPH { sieve::pass_ascii::<P, T>(input) } else { 0 };
            if blocks::is_worth_a_plain_pass::<P>(input.len()) {
                at = sieve::pass_plain::<P, T, false>(input, at);
            }
            *progress = Progress { at, summary: Value::ANY_ASCII.0 };
        }
    }
    if const { blocks::takes_blocks::<P>() } && input.len() >= WINDOW && progress.at < input.len() {
        return progress.in_memory(|progress| blocks::scan_blocks::<P, T>(input, mode, progress));
    }
    while progress.at < input.len() {
        let Some((code, value)) = pass_characters::<P, T>(input, progress) else { break };
        if is_sure_to_change::<P>(code, value) {
            return Err(Stop::Changes);
        }
        let c = obstacle::screen::<P>(code, value, mode)?;
        if value.is_stable() && accent::<P, T>(input.part(0..progress.at), code).is_some() {
            return Err(Stop::Changes);
        }
        progress.in_memory(|progress| pass_obstacle::<P, T>(input, mode, c, value, progress))?;
    }
    Ok(())
}

/// Whether no text that holds the character `code` is its own result.
#[inline(always)]
pub fn is_sure_to_change<P: Compiled>(code: u32, value: Value) -> bool {
    if const { P::TABLES.output_values.is_none() } {
        value.changes()
    } else {
        value.single().is_some() && const { P::TABLES.restored_regions } & region(code) == 0
    }
}

/// Whether `unit` is shifted to other ASCII, so that no result starts with it. A space that is trimmed could hide that,
/// and so could a mark that makes another letter of it for `respell`.
#[inline(always)]
fn is_capital<P: Compiled>(unit: u32) -> bool {
    let Some((first, last, _)) = (const { P::TABLES.shifted_ascii }) else { return false };
    (const {
        (P::TABLES.collapse.is_none() && P::TABLES.respelling.is_none()) || P::TABLES.output_values.is_none()
    }) && (first.into()..=last.into()).contains(&unit)
}

#[inline(never)]
pub fn pass_obstacle<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    c: char,
    value: Value,
    progress: &mut Progress,
) -> Result<(), Stop> {
    let effect = match value.changes() {
        false if obstacle::is_kept_invisible::<P, T>(input, progress.at, c, value) => Effect::Follows,
        false => obstacle::effect::<P, T>(input.part(0..progress.at), c, value),
        true if const { P::TABLES.output_values.is_none() } || Value::of_output::<P>(c).changes() => {
            return Err(Stop::Changes);
        }
        true => Effect::Unknown,
    };
    match effect {
        Effect::Follows => progress.pass(T::width(c), value.0),
        Effect::Composes { .. } | Effect::Precedes { .. } => return Err(Stop::Changes),
        Effect::Unknown => return pass_segment::<P, T>(input, mode, progress),
    }
    Ok(())
}

/// Passes over stable characters that do not interact. Returns the obstacle and its value, if there is one.
#[inline(always)]
fn pass_characters<P: Compiled, T: Text + ?Sized>(text: &T, progress: &mut Progress) -> Option<(u32, Value)> {
    let (mut summary, mut previous, mut obstacle) = (progress.summary, Value::UNKNOWN, None);
    progress.at = text.visit(
        progress.at,
        #[inline(always)]
        |character| {
            let value = Value::of_visited::<P, T>(&character);
            // Nothing interacts with a following ASCII character.
            let is_alone = const { P::TABLES.nfc.is_none() } || character.utf8_width() == 1;
            if value.interrupts(if is_alone { Value::INERT } else { previous }) {
                obstacle = Some((character.code(), value));
                return false;
            }
            (summary, previous) = (summary | value.0, value);
            true
        },
    );
    progress.summary = summary;
    obstacle
}

/// Runs the exact algorithm on the obstacle's segment, and compares.
#[inline(never)]
fn pass_segment<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
) -> Result<(), Stop> {
    let start = exact::segment_start::<P, T>(input, progress.at);
    let mut expected = Expected::new(input.part(start..input.len()));
    obstacle::segment::<P, T>(input, mode, start, progress, &mut |c, place| _ = expected.compare(c, place))?;
    if expected.matched == Some(progress.at - start) {
        return Ok(());
    }
    progress.at = start;
    // A later change can undo this one: `'a' => "", 'b' => "ab"` leaves `ab` as it is.
    let is_undone = const { P::TABLES.output_values.is_some() || P::TABLES.respelling.is_some() }
        && exact::stays::<P, T>(input);
    Err(if is_undone { Stop::Doubt } else { Stop::Changes })
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::generated::profiles::SearchKey;

    #[test]
    fn persian_letters_need_no_exact_algorithm_to_change() {
        for c in ['\u{6CC}', '\u{6A9}', '\u{629}', 'ø'] {
            assert!(!Value::of_output::<SearchKey>(c).changes(), "an output can hold {c}");
            assert!(is_sure_to_change::<SearchKey>(c.into(), Value::of::<SearchKey>(c.into())), "{c}");
        }
    }
}
