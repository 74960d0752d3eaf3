//! What a profile must supply. [`Profile`](crate::Profile) builds all its operations on this.

use crate::engine::{Expected, Resume, Unit, Writer};
use crate::{Category, Error, ErrorKind, Mode};

/// Takes each output character, with the offset of the input that it comes from.
pub type Sink<'a> = dyn FnMut(char, usize) + 'a;

/// A bound on the output: so many units for each unit of input, plus `padding`.
pub struct Growth {
    pub utf8: usize,
    pub utf16: usize,
    pub padding: usize,
}

/// The steps of a profile. `stream` defines the result; the provided methods are there to be
/// replaced by faster ones.
pub trait Pipeline: Sized {
    const SECRET: bool;
    const GROWTH: Growth;

    /// Sends the whole output to `sink`. After an error, what was sent means nothing.
    fn stream<U: Unit>(input: &[U], mode: Mode, sink: &mut Sink<'_>) -> Result<(), Error>;

    /// The category of an assigned character.
    fn category(c: char) -> Category;

    /// A quick test. If it says yes, `text` is accepted and stays as it is.
    #[inline]
    fn is_plain(_text: &str) -> bool {
        false
    }

    /// Returns `None` if `input` is accepted and stays as it is. Otherwise returns an error, or
    /// a point up to which the output is the input. Faults after that point are left to `write`.
    fn check<U: Unit>(input: &[U], mode: Mode) -> Result<Option<Resume>, Error> {
        check_by_streaming::<Self, U>(input, mode)
    }

    /// Writes the output. `output` already holds the input up to `from`, which `check` returned or
    /// is the start. If room runs out, the error may be `BufferTooSmall` before a later fault is seen.
    fn write<U: Unit>(
        input: &[U],
        mode: Mode,
        _from: Resume,
        output: &mut Writer<'_, U>,
    ) -> Result<(), Error> {
        write_by_streaming::<Self, U>(input, mode, output)
    }

    /// The length of the output, in units.
    #[inline(always)]
    fn measure<U: Unit>(input: &[U], mode: Mode) -> Result<usize, Error> {
        let mut length = 0usize;
        Self::stream(input, mode, &mut |c, _| length = length.saturating_add(U::width(c.into())))?;
        Ok(length)
    }
}

#[inline(always)]
pub fn check_by_streaming<P: Pipeline, U: Unit>(input: &[U], mode: Mode) -> Result<Option<Resume>, Error> {
    let mut expected = Expected::new(input, 0);
    P::stream(input, mode, &mut |c, _| expected.compare(c))?;
    Ok((expected.reached() != Some(input.len())).then_some(Resume::START))
}

#[inline(always)]
pub fn write_by_streaming<P: Pipeline, U: Unit>(
    input: &[U],
    mode: Mode,
    output: &mut Writer<'_, U>,
) -> Result<(), Error> {
    let mut fits = true;
    P::stream(input, mode, &mut |c, _| fits &= output.push_char(c))?;
    if fits { Ok(()) } else { Err(Error::new(ErrorKind::BufferTooSmall)) }
}
