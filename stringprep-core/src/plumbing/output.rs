//! Runs a pipeline into each kind of destination: a slice, a `Cow` or a `String`.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};

use crate::error::Error;
use crate::mode::Mode;
use crate::plumbing::pipeline::{Pipeline, Progress};
use crate::plumbing::text::Text;
#[cfg(feature = "alloc")]
use crate::plumbing::writer::Ownable;
use crate::plumbing::writer::{self, Writer};

#[inline]
pub fn to_slice<'b, P: Pipeline, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    buffer: &'b mut [T::Unit],
) -> Result<&'b T, Error> {
    writer::fill_slice(buffer, |output| to_writer::<P, T>(input, mode, output))
}

/// Writes into an empty `output`. That lacks room only if it must.
#[inline(always)]
pub fn to_writer<P: Pipeline, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    if P::quick_check(input) {
        return Error::unless_fits(output.push_text(input));
    }
    if const { !P::COMPACT } {
        let Some(from) = P::check(input, mode)?.filter(|_| P::WRITES) else {
            return Error::unless_fits(output.push_text(input));
        };
        match resume::<P, T>(input, mode, from, output) {
            Err(error) if error.is_lack_of_room() => output.truncate(0),
            result => return result,
        }
    }
    P::write_exactly(input, mode, output)
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn to_cow<P: Pipeline, T: Ownable + ?Sized>(input: &T, mode: Mode) -> Result<Cow<'_, T>, Error> {
    /// Tries the likely room, unless it is given one that is sure.
    #[inline(never)]
    fn general<P: Pipeline, T: Ownable + ?Sized>(
        input: &T,
        mode: Mode,
        sure_room: usize,
    ) -> Result<Cow<'_, T>, Error> {
        let Some(from) = P::check(input, mode)?.filter(|_| P::WRITES) else {
            return Ok(Cow::Borrowed(input));
        };
        let mut output =
            T::with_capacity(if sure_room > 0 { sure_room } else { likely_room::<P>(input.len(), from) });
        match append::<P, T>(input, mode, from, &mut output) {
            Err(error) if error.is_lack_of_room() && sure_room == 0 => again::<P, T>(input, mode, output),
            result => result.map(|()| Cow::Owned(output)),
        }
    }
    #[cold]
    #[inline(never)]
    fn again<P: Pipeline, T: Ownable + ?Sized>(
        input: &T,
        mode: Mode,
        outgrown: T::Owned,
    ) -> Result<Cow<'_, T>, Error> {
        drop(outgrown);
        general::<P, T>(input, mode, P::room(input).max(1))
    }
    if P::quick_check(input) { Ok(Cow::Borrowed(input)) } else { general::<P, T>(input, mode, 0) }
}

#[cfg(feature = "alloc")]
pub fn to_string<P: Pipeline>(text: &str, mode: Mode, output: &mut String) -> Result<(), Error> {
    match if P::quick_check(text) { None } else { P::check(text, mode)? } {
        Some(from) => append_changed::<P>(text, mode, from, output),
        None => {
            output.push_str(text);
            Ok(())
        }
    }
}

/// Appends the output for `text`, for which `check` returned `from`.
#[cfg(feature = "alloc")]
pub fn append_changed<P: Pipeline>(
    text: &str,
    mode: Mode,
    from: Progress,
    output: &mut String,
) -> Result<(), Error> {
    // A secret gets all its room first, because growing would leave a part of it in freed memory.
    if !P::SECRET {
        output.reserve(likely_room::<P>(text.len(), from));
        match append::<P, str>(text, mode, from, output) {
            Err(error) if error.is_lack_of_room() => {}
            result => return result,
        }
    }
    output.reserve(P::room(text));
    append::<P, str>(text, mode, from, output)
}

/// The capacity for a first attempt at an input of `len` units.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn likely_room<P: Pipeline>(len: usize, from: Progress) -> usize {
    from.at + P::usual_room(len - from.at)
}

/// Appends the output, if it fits in the spare capacity.
#[cfg(feature = "alloc")]
#[inline(always)]
fn append<P: Pipeline, T: Ownable + ?Sized>(
    input: &T,
    mode: Mode,
    from: Progress,
    owned: &mut T::Owned,
) -> Result<(), Error> {
    writer::fill_owned(
        owned,
        #[inline(always)]
        |output| resume::<P, T>(input, mode, from, output),
    )
}

/// Writes into an empty `output`, for a text for which `check` returned `from`.
#[inline(always)]
pub fn resume<P: Pipeline, T: Text + ?Sized>(
    input: &T,
    mode: Mode,
    from: Progress,
    output: &mut Writer<'_, T>,
) -> Result<(), Error> {
    Error::unless_fits(from.at == 0 || output.push_text(input.part(0..from.at)))?;
    P::write(input, mode, &mut { from }, output)
}
