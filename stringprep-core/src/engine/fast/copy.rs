//! The loop that writes: one lookup and one copy for each character of everyday text.

use super::obstacle::{self, Effect};
use super::syllables::{copy_syllables, is_at_syllable, split_syllable};
use super::{IS_BARE_METAL, Stop, alphabet, blocks, sieve};
use crate::engine::compiled::{Becomes, Compiled, Tables, Value};
use crate::engine::exact::{self, Order};
use crate::generated::layout::value::{SYLLABLE, TAIL_MARK};
use crate::mode::Mode;
use crate::plumbing::bitmaps::WINDOW;
use crate::plumbing::pipeline::Progress;
use crate::plumbing::text::{Text, Visited};
use crate::plumbing::writer::Writer;

/// After a crowd of obstacles has stopped the sieve, this many units go a character at a time.
const PAUSE: usize = 1024;

/// Whether everyday letters become a text of several characters: where text is decomposed, or `ö` is respelled.
pub const fn makes_texts(tables: &Tables) -> bool {
    tables.splits_syllables || (tables.respelling.is_some() && !IS_BARE_METAL)
}

/// Maps, normalizes and screens the input after `progress`. `output` holds the result of what is before.
#[inline(always)]
pub fn copy<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
    output: &mut Writer<'_, T>,
) -> Result<(), Stop> {
    if !IS_BARE_METAL && progress.at == 0 {
        *progress = copy_name::<P, T>(input, output);
    }
    if let Some(shift) = const { P::TABLES.shifted_ascii }
        .filter(|_| !IS_BARE_METAL && is_at_plain_line::<P, T>(input, progress.at))
    {
        let plain = input.part(progress.at..sieve::pass_plain::<P, T, true>(input, progress.at));
        blocks::push_shifted::<P, T>(plain, shift, output).then_some(()).ok_or(Stop::Full)?;
        progress.pass(plain.len(), Value::ANY_ASCII.0);
    }
    let is_by_character = const { !blocks::takes_blocks::<P>() };
    let mut text = if is_by_character || input.len() < WINDOW { input } else { input.part(0..0) };
    while progress.at < input.len() {
        if progress.at < text.len() {
            copy_characters::<P, T>(text, progress, output);
        }
        if progress.at == input.len() {
            break;
        }
        if IS_BARE_METAL {
            copy_obstacle::<P, T>(input, mode, progress, output)?;
            continue;
        }
        output.in_registers(|output| {
            progress.in_memory(|progress| {
                if const { !blocks::takes_blocks::<P>() } || progress.at < text.len() {
                    return copy_obstacle::<P, T>(input, mode, progress, output);
                }
                blocks::copy_blocks::<P, T>(input, mode, progress, output)?;
                text = input.up_to(progress.at + PAUSE);
                Ok(())
            })
        })?;
    }
    Ok(())
}

/// Whether `text` is longer than a name, and goes on in ASCII at `at`.
#[inline(always)]
fn is_at_plain_line<P: Compiled, T: Text + ?Sized>(text: &T, at: usize) -> bool {
    text.len() > sieve::RUN
        && blocks::is_worth_a_plain_pass::<P>(text.len())
        && text.units().get(at).is_some_and(|&unit| unit.into() < 0x80)
}

/// Copies a name whole, and keeps as much of that as is right.
#[inline(always)]
fn copy_name<P: Compiled, T: Text + ?Sized>(name: &T, output: &mut Writer<'_, T>) -> Progress {
    let is_latin = sieve::is_latin_name(name);
    let capital = if is_latin { None } else { alphabet::capitalized::<P, T>(name) };
    if !(is_latin || capital.is_some()) || !output.push_name(name, const { P::TABLES.shifted_ascii }) {
        return Progress::START;
    }
    let progress = match capital {
        None => sieve::pass_name::<P, T>(name, true),
        Some((first, summary)) if output.overwrite(0, first) => Progress { at: name.len(), summary },
        Some(_) => Progress::START,
    };
    output.truncate(progress.at);
    progress
}

/// Copies what each character becomes, up to the first obstacle.
#[inline(always)]
fn copy_characters<P: Compiled, T: Text + ?Sized>(
    text: &T,
    progress: &mut Progress,
    output: &mut Writer<'_, T>,
) {
    if is_at_syllable::<P, T>(text, progress.at) {
        let summary = const { P::TABLES.syllables }.unwrap_or(0);
        *progress = output.in_registers(|output| copy_syllables(text, summary, *progress, output));
    }
    output.in_registers(
        #[inline(always)]
        |output| {
            let at = copy_fullwidth::<P, T>(text, progress.at, output);
            let (mut summary, mut previous) =
                (progress.summary | if at > progress.at { Value::ANY_ASCII.0 } else { 0 }, Value::UNKNOWN);
            let at = text.visit(
                at,
                #[inline(always)]
                |character| {
                    let Some(value) = copy_character::<P, T>(&character, previous, output) else {
                        return false;
                    };
                    (summary, previous) = (summary | value.0, value);
                    true
                },
            );
            *progress = Progress { at, summary };
        },
    );
}

/// A Japanese or Chinese keyboard types whole words in fullwidth forms. This loop takes them in half the instructions.
#[inline(always)]
fn copy_fullwidth<P: Compiled, T: Text + ?Sized>(text: &T, at: usize, output: &mut Writer<'_, T>) -> usize {
    if const { IS_BARE_METAL || P::TABLES.nfc.is_none() }
        || !matches!(text.units().get(at).map(|&unit| unit.into()), Some(0xEF | 0xFF00..))
    {
        return at;
    }
    text.visit(
        at,
        #[inline(always)]
        |character| {
            character.utf8_width() == 3
                && Value::of_visited::<P, T>(&character).single_below(0x80).is_some_and(|c| output.push(c))
        },
    )
}

/// Writes what `character` becomes and returns the value of that, unless it is an obstacle.
#[cfg_attr(not(debug_assertions), inline(always))]
fn copy_character<P: Compiled, T: Text + ?Sized>(
    character: &Visited<'_, T>,
    previous: Value,
    output: &mut Writer<'_, T>,
) -> Option<Value> {
    let (value, width) = (Value::of_visited::<P, T>(character), character.utf8_width());
    if width == 1 {
        let (byte, value) = Value::after_ascii::<P>(character.code() as u8);
        (value.is_stable() && output.push_ascii(byte)).then_some(value)
    } else if value.is_stable_boundary() {
        output.push_visited(character).then_some(value)
    } else if const { P::TABLES.nfc.is_none() } && character.units().len() > 2 {
        // Without normalization, too few of these change to be worth the code.
        None
    } else if width == 4 {
        output.push(value.single_below(0x80)?).then_some(Value::ANY_ASCII)
    } else if let Some(c) = value.single_below(if width == 2 { 0x800 } else { 0xA000 }) {
        let value = if width == 2 { Value::of_narrow::<P>(c as usize) } else { Value::of::<P>(c.into()) };
        (value.is_stable_boundary() && output.push(c)).then_some(value)
    } else if const { P::TABLES.splits_syllables } && value.0 == SYLLABLE {
        split_syllable::<P, T>(character.code(), output)
    } else if const { makes_texts(P::TABLES) } && value.changes() {
        let (text, len, value) = value.ready_text::<P>()?;
        output.push_start(T::from_str(text)?, len).then_some(value)
    } else if const { P::TABLES.nfc.is_none() } || !value.is_stable() {
        None
    } else if !value.interrupts(previous) {
        output.push_visited(character).then_some(value)
    } else if character.units().len() == T::width('\u{301}') {
        copy_accent::<P, T>(character.code(), output)
    } else {
        None
    }
}

/// Composes `mark` with the ASCII letter that `output` ends in, if it can. Returns the composite's value.
#[inline(always)]
pub fn copy_accent<P: Compiled, T: Text + ?Sized>(mark: u32, output: &mut Writer<'_, T>) -> Option<Value> {
    let composite = obstacle::accent::<P, T>(output.written(), mark).filter(|&c| c < '\u{800}')?;
    let value = Value::of_narrow::<P>(composite as usize);
    let fits = value.is_stable() && output.room() > 0;
    fits.then(|| output.truncate(output.len() - 1)).and_then(|()| output.push(composite).then_some(value))
}

// On a microcontroller it has one caller, and a frame of its own would only take stack.
#[cfg_attr(target_os = "none", inline(always))]
#[cfg_attr(not(target_os = "none"), inline(never))]
pub fn copy_obstacle<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
    output: &mut Writer<'_, T>,
) -> Result<(), Stop> {
    let (code, width) = input.visit_one(progress.at, |character| (character.code(), character.units().len()));
    let value = Value::of::<P>(code);
    let (code, value) = value.single().map_or((code, value), |c| (c.into(), Value::of::<P>(c.into())));
    let c = obstacle::screen::<P>(code, value, mode)?;
    let (fits, written) = if !value.changes() {
        match obstacle::effect::<P, T>(output.written(), c, value) {
            Effect::Follows => (output.push_slowly(c), value),
            Effect::Composes { last, composite, value } => (output.replace_last(last, composite), value),
            Effect::Precedes { last } => (output.replace_last(last, c) && output.push_slowly(last), value),
            Effect::Unknown => return copy_segment::<P, T>(input, mode, progress, output),
        }
    } else if let Some((text, len, value)) = value.ready_text::<P>() {
        // Marks that meet would only be taken back.
        if const { P::TABLES.has_segments && !IS_BARE_METAL }
            && value.has(TAIL_MARK)
            && input
                .char_at(progress.at + width)
                .is_some_and(|next| Value::of::<P>(next.into()).interrupts(value))
        {
            return copy_segment::<P, T>(input, mode, progress, output);
        }
        (output.push_prefix(text, len), value)
    } else if const { !P::TABLES.has_segments } || value.vanishes() {
        (true, Value::INERT)
    } else if let Some(i) = dotted_capital::<P, T>(input, progress.at + width, value) {
        (output.push_slowly('i'), i)
    } else {
        return copy_segment::<P, T>(input, mode, progress, output);
    };
    progress.pass(width, written.0);
    fits.then_some(()).ok_or(Stop::Full)
}

/// The value of `i`, if that is all that stays of the character before `next`, as it is of the `İ` of Turkish.
#[inline(always)]
fn dotted_capital<P: Compiled, T: Text + ?Sized>(input: &T, next: usize, value: Value) -> Option<Value> {
    let is_dotted =
        const { P::TABLES.visible_marks } && matches!(value.becomes::<P>(), Becomes::Text("i\u{307}"));
    let is_alone = is_dotted && exact::segment_start::<P, T>(input, next) == next;
    is_alone.then(|| Value::of::<P>('i'.into())).filter(|i| i.is_stable())
}

/// Takes back what is written of the obstacle's segment, and writes all of it by the exact algorithm.
#[inline(never)]
fn copy_segment<P: Compiled, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
    output: &mut Writer<'_, T>,
) -> Result<(), Stop> {
    let (start, mut base) = (exact::segment_start::<P, T>(input, progress.at), output.len());
    exact::normalize::<P, T>(input.part(0..progress.at), start, Order::Any, &mut |piece, _| {
        base = base.saturating_sub(T::width(piece.c));
        true
    });
    output.truncate(base);
    let mut fits = true;
    obstacle::segment::<P, T>(input, mode, start, progress, &mut |c, place| {
        fits = fits && output.put(base + place, c)
    })?;
    fits.then_some(()).ok_or(Stop::Full)
}
