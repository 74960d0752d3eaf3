//! One label: its mapping, which the engine does, and the rules that no declaration can state.

use super::punycode::{self, Fault};
use super::rules::Rules;
use crate::declared::Standard;
use crate::engine::{Engine, Steps};
use crate::error::{Detail, Error, ErrorKind};
use crate::mode::Mode;
use crate::plumbing::pipeline::{Pipeline, Progress};
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// What starts a label in Punycode.
pub const PREFIX: &[u8; 4] = b"xn--";

/// The engine's `check`, once for a program.
#[inline(never)]
pub fn check<P: Steps, T: Text + ?Sized>(text: &T, mode: Mode) -> Result<Option<Progress>, Error> {
    Engine::<P>::check(text, mode)
}

/// Likewise its `write`, from a point that [`check`] has returned. `output` is empty, and lacks room only if it must.
#[inline(never)]
pub fn write<P: Steps, T: Text + ?Sized>(
    text: &T,
    mode: Mode,
    from: Progress,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    match crate::plumbing::output::resume::<Engine<P>, T>(text, mode, from, output) {
        Err(error) if error.is_lack_of_room() => output.truncate(0),
        result => return result,
    }
    Engine::<P>::write_exactly(text, mode, output)
}

/// Maps and judges `typed`. If that changes it, the result is in `room`.
#[inline(always)]
pub fn map<'a, P: Steps, T: Text + ?Sized>(
    typed: &'a T,
    mode: Mode,
    room: &'a mut Writer<'_, T>,
) -> Result<&'a T, Error> {
    let Some(from) = check::<P, T>(typed, mode)? else { return Ok(typed) };
    write::<P, T>(typed, mode, from, room)?;
    Ok(room.written())
}

/// Whether `units` start with [`PREFIX`], in any case.
#[inline(always)]
pub fn has_prefix<U: Copy + Into<u32>>(units: &[U]) -> bool {
    let Some(start) = units.first_chunk::<4>() else { return false };
    matches!(start.map(Into::into), [0x78 | 0x58, 0x6E | 0x4E, 0x2D, 0x2D])
}

/// Decodes a label that has the prefix into `letters` and `text`, if that is a label which `D` would have encoded so.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn decode<D: Rules, T: Text + ?Sized>(
    label: &T,
    mode: Mode,
    letters: &mut [u32],
    text: &mut Writer<'_, T>,
) -> Result<(), Error> {
    let len = punycode::decode(label.units().get(PREFIX.len()..).unwrap_or_default(), letters).map_err(
        |fault| match fault {
            Fault::Malformed => Error::about(ErrorKind::Syntax, "what follows `xn--` is not Punycode"),
            Fault::TooLong => Error::new(ErrorKind::BufferTooSmall),
        },
    )?;
    let letters = &letters[..len];
    let fits = text
        .in_registers(|text| letters.iter().all(|&code| char::from_u32(code).is_some_and(|c| text.push(c))));
    Error::unless_fits(fits)?;
    // An offset in the decoded text is none in the input.
    let changes = !Engine::<D::Label>::quick_check(text.written())
        && check::<D::Label, T>(text.written(), mode).map_err(|error| error.moved(|_| 0))?.is_some();
    if changes || has_prefix(letters) {
        return Err(Error::about(
            ErrorKind::Syntax,
            "this Punycode is not of a label that is mapped and normalized",
        ));
    }
    check_hyphens::<D, T>(text.written(), || 0)
}

/// The rules on hyphens (RFC 5891, section 4.2.3.1). `last` gives the offset of the label's last character.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn check_hyphens<D: Rules, T: Text + ?Sized>(
    label: &T,
    last: impl FnOnce() -> usize,
) -> Result<(), Error> {
    let is_hyphen = |unit: Option<&T::Unit>| unit == Some(&b'-'.into());
    let is_reserved = || label.characters().skip(2).take(2).filter(|&(_, c)| c == '-').count() == 2;
    let (rule, offset) = match D::STANDARD {
        Standard::Url | Standard::Dns => return Ok(()),
        _ if is_hyphen(label.units().first()) => ("a label starts with a hyphen", 0),
        _ if is_hyphen(label.units().last()) => ("a label ends in a hyphen", last()),
        Standard::Uts46 | Standard::Idna2008 if is_reserved() => {
            ("a label has hyphens in its third and fourth place", 0)
        }
        _ => return Ok(()),
    };
    Err(Error::about(ErrorKind::Syntax, rule).because(Detail::Hyphen).moved(|_| offset))
}
