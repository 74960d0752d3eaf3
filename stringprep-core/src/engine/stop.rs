//! How far a loop has come, how it gives up, and the error that comes of it.

use super::pieces::Piece;
use super::tables::{Compiled, Value};
use crate::error::{Error, ErrorKind};
use crate::generated::layout::value;
use crate::generated::unicode::VERSION_NAME;
use crate::text::Text;

/// How far a loop has come.
#[derive(Clone, Copy)]
pub struct Progress {
    /// The offset in the input.
    pub at: usize,
    /// The union of the output's values so far, or more.
    pub seen: u32,
    /// The value of the output's last character, or one that is as safe to go on with.
    pub previous: Value,
}

impl Progress {
    /// Moves past `len` units, whose output ends in a character with `value`.
    #[inline(always)]
    pub fn pass(&mut self, len: usize, value: Value) {
        (self.at, self.seen, self.previous) = (self.at + len, self.seen | value.0, value);
    }
}

/// Why a loop gave up, and where in the input. Unlike an [`Error`], it travels in two registers.
#[derive(Clone, Copy)]
pub struct Stop {
    pub why: Why,
    pub at: usize,
}

#[derive(Clone, Copy)]
pub enum Why {
    /// The result is not the input, but starts with it up to this boundary.
    Changes,
    /// This output character is prohibited or unassigned.
    Refused(char),
    /// A surrogate is unpaired.
    Unpaired,
    /// The output has no room to go on in.
    Full,
    /// The fast loops cannot tell.
    Doubt,
}

impl Why {
    #[inline(always)]
    pub fn at(self, at: usize) -> Stop {
        Stop { why: self, at }
    }
}

impl Stop {
    /// The error, unless it takes the exact algorithm to tell.
    #[inline(always)]
    pub fn into_error<P: Compiled, T: Text + ?Sized>(self) -> Option<Error> {
        let (never_doubts, is_final) = const {
            // A later step may yet remove a refused character, or replace it.
            let is_final = !P::TABLES.collapse && P::TABLES.rounds_room.is_none();
            (is_final && P::TABLES.has_plain_faults && P::TABLES.reappearing.is_none(), is_final)
        };
        match self.why {
            Why::Refused(c) if is_final => Some(refusal::<P, T>(c, self.at)),
            Why::Unpaired => Some(Error::new(ErrorKind::Encoding).at::<T>(self.at)),
            // Saying so keeps the exact algorithm out of programs that cannot need it.
            why if never_doubts || matches!(why, Why::Full) => Some(Error::new(ErrorKind::BufferTooSmall)),
            _ => None,
        }
    }
}

/// The error for an output character that is prohibited or unassigned.
#[inline(always)]
pub fn refusal<P: Compiled, T: Text + ?Sized>(c: char, origin: usize) -> Error {
    #[inline(never)]
    fn prohibition<P: Compiled>(c: char) -> Option<&'static str> {
        Value::of_output::<P>(c).has(value::PROHIBITED).then(|| const { P::TABLES }.rule(c))
    }
    let unassigned = if const { P::TABLES.properties.is_some() } { VERSION_NAME } else { "table A.1" };
    let (kind, rule) =
        prohibition::<P>(c).map_or((ErrorKind::Unassigned, unassigned), |rule| (ErrorKind::Prohibited, rule));
    blame::<P, T>(kind, Culprit { c, origin, place: 0 }, rule)
}

/// The error for a rule that `culprit` breaks.
#[inline(always)]
pub fn blame<P: Compiled, T: Text + ?Sized>(kind: ErrorKind, culprit: Culprit, rule: &'static str) -> Error {
    Error::refusal(kind, culprit.c, rule).at::<T>(culprit.origin).secret_if(const { P::TABLES.secret })
}

/// An output character that a rule may blame.
#[derive(Clone, Copy)]
pub struct Culprit {
    pub c: char,
    /// Its offset in the input.
    pub origin: usize,
    /// Its offset in the output.
    pub place: usize,
}

impl Culprit {
    #[inline(always)]
    pub fn new(piece: Piece, place: usize) -> Self {
        Self { c: piece.c, origin: piece.origin, place }
    }

    /// Puts this in `first`, unless that holds an earlier one.
    #[inline(always)]
    pub fn keep_if_first(self, first: &mut Option<Self>) {
        if first.is_none_or(|first| self.place < first.place) {
            *first = Some(self);
        }
    }
}
