//! How the loops give up, and the error that comes of it.

use super::{Compiled, Engine, Unit, tables};
use crate::generated::layout::entry;
use crate::pipeline::Pipeline;
use crate::{Error, ErrorKind, Mode};

/// Why a loop gave up. It is smaller than an [`Error`], which keeps the stack small.
#[derive(Clone, Copy)]
pub enum Stop {
    /// This output character, which comes from this offset, is prohibited or unassigned.
    Refused(char, usize),
    /// There is an unpaired surrogate at this offset.
    Unpaired(usize),
    /// The output does not fit.
    Full,
    /// All is done, but the bidirectional rules need a closer look.
    Doubt,
}

impl Stop {
    #[cold]
    #[inline(never)]
    pub fn into_error<P: Compiled, U>(self) -> Error {
        match self {
            Self::Refused(c, origin) => {
                let prohibited = tables::describe::<P>(c.into()).has(entry::PROHIBITED);
                let (kind, rule) = if prohibited {
                    (ErrorKind::Prohibited, P::TABLES.rules.get(c))
                } else {
                    (ErrorKind::Unassigned, "table A.1")
                };
                Error::refusal(kind, c, rule).at::<U>(origin).secret_if(P::TABLES.secret)
            }
            Self::Unpaired(at) => Error::new(ErrorKind::Encoding).at::<U>(at),
            Self::Full | Self::Doubt => Error::new(ErrorKind::BufferTooSmall),
        }
    }

    /// Streaming is exact about the bidirectional rules, and finds where a fault comes from.
    #[inline(always)]
    pub fn settle<P: Compiled, U: Unit>(self, input: &[U], mode: Mode) -> Result<(), Error> {
        match self {
            Self::Doubt => Engine::<P>::stream(input, mode, &mut |_, _| {}),
            _ => Err(self.into_error::<P, U>()),
        }
    }
}
