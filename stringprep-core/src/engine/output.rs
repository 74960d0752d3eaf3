//! Runs a pipeline into each kind of destination: a slice, a `Cow` or a `String`.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};

use super::{Resume, Unit, writer};
use crate::pipeline::Pipeline;
use crate::{Error, ErrorKind, Mode};

#[inline]
pub fn to_slice<'b, P: Pipeline, U: Unit>(
    input: &[U],
    mode: Mode,
    buffer: &'b mut [U],
) -> Result<&'b [U], Error> {
    match writer::fill_slice(buffer, |output| P::write(input, mode, Resume::START, output)) {
        Ok(length) => return Ok(&buffer[..length]),
        Err(error) if error.kind() != ErrorKind::BufferTooSmall => return Err(error),
        Err(_) => {}
    }
    // A larger buffer would not help a string that is refused further on.
    P::stream(input, mode, &mut |_, _| {})?;
    Err(Error::new(ErrorKind::BufferTooSmall))
}

#[inline]
pub fn to_str<'b, P: Pipeline>(text: &str, mode: Mode, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
    to_slice::<P, u8>(text.as_bytes(), mode, buffer).map(writer::as_str)
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn to_cow_str<P: Pipeline>(text: &str, mode: Mode) -> Result<Cow<'_, str>, Error> {
    #[inline(never)]
    fn general<P: Pipeline>(text: &str, mode: Mode) -> Result<Cow<'_, str>, Error> {
        to_cow::<P, u8>(text.as_bytes(), mode).map(writer::into_str)
    }
    if P::is_plain(text) { Ok(Cow::Borrowed(text)) } else { general::<P>(text, mode) }
}

#[cfg(feature = "alloc")]
#[inline(always)]
pub fn to_cow<P: Pipeline, U: Unit>(input: &[U], mode: Mode) -> Result<Cow<'_, [U]>, Error> {
    let Some(from) = P::check(input, mode)? else { return Ok(Cow::Borrowed(input)) };
    // Room for everyday growth, such as Thai SARA AM or LDAP's spaces, so that one allocation does.
    let mut capacity = input.len() + (input.len() - from.at) / 2 + 8;
    loop {
        let mut output = Vec::with_capacity(capacity);
        match append::<P, U>(input, mode, from, &mut output) {
            Ok(()) => return Ok(Cow::Owned(output)),
            Err(error) if error.kind() != ErrorKind::BufferTooSmall => return Err(error),
            // This is exact, so the second round is the last.
            Err(_) => capacity = P::measure(input, mode)?,
        }
    }
}

#[cfg(feature = "alloc")]
pub fn to_string<P: Pipeline>(text: &str, mode: Mode, output: &mut String) -> Result<(), Error> {
    let input = text.as_bytes();
    writer::fill_string(output, |output| {
        // A secret is measured first, because growing would leave a part of it in freed memory.
        if !P::SECRET {
            output.reserve(input.len());
            match append::<P, u8>(input, mode, Resume::START, output) {
                Err(error) if error.kind() == ErrorKind::BufferTooSmall => {}
                result => return result,
            }
        }
        output.reserve(P::measure(input, mode)?);
        append::<P, u8>(input, mode, Resume::START, output)
    })
}

/// Appends the output, if it fits in the spare capacity.
#[cfg(feature = "alloc")]
#[inline(always)]
fn append<P: Pipeline, U: Unit>(
    input: &[U],
    mode: Mode,
    from: Resume,
    output: &mut Vec<U>,
) -> Result<(), Error> {
    writer::fill_vec(
        output,
        #[inline(always)]
        |output| {
            if from.at > 0 && !output.extend(&input[..from.at]) {
                return Err(Error::new(ErrorKind::BufferTooSmall));
            }
            P::write(input, mode, from, output)
        },
    )
}
