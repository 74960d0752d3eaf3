//! What a profile must supply. `output` builds all the operations of a profile on this.

use crate::error::Error;
use crate::mode::{Category, Mode};
use crate::text::Text;
use crate::writer::{Writable, Writer};

/// A bound on the output: so many units for each unit of input, plus `padding`, and at most `limit`.
pub struct Growth {
    pub utf8: usize,
    pub utf16: usize,
    pub padding: usize,
    pub limit: usize,
}

/// An offset in the input, up to which the output is known. Nothing after it interacts with that.
#[derive(Clone, Copy)]
pub struct Resume {
    pub at: usize,
    /// The union of the values of the output so far, or more. Only its summary bits matter.
    pub seen: u32,
    /// How much more than the usual room the rest may need. It is measured only if that is long.
    pub growth: usize,
}

impl Resume {
    pub const START: Self = Self { at: 0, seen: 0, growth: 0 };
}

/// The steps of a profile.
pub trait Pipeline {
    const SECRET: bool;
    const GROWTH: Growth;
    /// Whether `write_exactly` is all there is to `write`, and needs no `check` before it.
    const COMPACT: bool = false;

    fn category(c: char) -> Category;

    /// A quick test. If it says yes, `input` is accepted and stays as it is.
    fn is_plain<T: Text + ?Sized>(input: &T) -> bool;

    /// Returns `None` if `input` is accepted and stays as it is. Otherwise returns an error, or
    /// a point up to which the output is the input. Faults after that point are left to `write`.
    fn check<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Option<Resume>, Error>;

    /// Writes the output. `output` already holds the input up to `from`, which `check` returned.
    /// The error may be `BufferTooSmall` for a result that fits, and before a later fault is seen.
    fn write<T: Writable + ?Sized>(
        input: &T,
        mode: Mode,
        from: Resume,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error>;

    /// `write` from the start. It is slower, but the error is `BufferTooSmall` only if it must be.
    fn write_exactly<T: Writable + ?Sized>(
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error>;

    /// A capacity in which `write` succeeds on everyday text of this length, such as Thai with SARA AM.
    #[inline(always)]
    fn usual_room(len: usize) -> usize {
        len + len / 2 + 32
    }

    /// A capacity in which `write` is sure to succeed.
    fn room<T: Text + ?Sized>(input: &T) -> usize;
}
