//! Checks and writes everyday text, at one lookup for a character or less.
//!
//! `alphabet` takes a word of one script whole. For other text, `scan` reads up to the first change, and `copy` writes from there. In a Latin name, both let the `sieve`
//! pick the characters that need a lookup, and they leave long text to `blocks`. Both ask `obstacle` what stopped them.

mod alphabet;
mod blocks;
mod copy;
mod obstacle;
mod scan;
mod sieve;
mod syllables;

pub use self::copy::copy;
pub use self::scan::scan;
use super::compiled::{Compiled, Piece, Tables, Value};
use super::rules;
use crate::error::{Error, ErrorKind};
use crate::plumbing::text::Text;

/// A microcontroller has little flash, no vectors and no branches to mispredict. It takes a character at a time.
const IS_BARE_METAL: bool = cfg!(target_os = "none");

/// If `text` is a name that is sure to be stable, in ASCII or in one alphabet: whether `is_accepted` by its summary.
#[inline(always)]
pub fn is_stable_name<P: Compiled, T: Text + ?Sized>(text: &T, is_accepted: impl Fn(u32) -> bool) -> bool {
    if const { IS_BARE_METAL || P::TABLES.compact } || sieve::is_latin_name(text) {
        sieve::is_stable_ascii::<P, T>(text) && is_accepted(Value::ANY_ASCII.0)
    } else {
        lay_aside();
        alphabet::summary::<P, T>(text).is_some_and(is_accepted)
    }
}

/// Tells the compiler to lay out the other branch without a jump. A name in ASCII takes only ten cycles.
#[cold]
#[inline(always)]
fn lay_aside() {}

/// Why a loop gave up. Its progress says where.
#[derive(Clone, Copy)]
pub enum Stop {
    /// The result is not the input.
    Changes,
    /// This output character is prohibited or unassigned, or a further round changes it.
    Refused(char, Value),
    /// A surrogate is unpaired.
    Unpaired,
    /// The output has no room to go on in.
    Full,
    /// It takes the whole text to tell.
    Doubt,
}

/// Whether a loop can stop where only the exact algorithm can tell. If not, most of that is left out of the program.
pub const fn may_doubt(tables: &Tables) -> bool {
    !refusals_are_final(tables) || tables.output_values.is_some()
}

/// If not, a later step may yet remove a refused character, or replace it.
const fn refusals_are_final(tables: &Tables) -> bool {
    tables.collapse.is_none() && tables.rounds_room.is_none()
}

impl Stop {
    /// Whether it takes the exact algorithm, from the start, to tell.
    #[inline]
    pub fn is_doubt<P: Compiled>(self) -> bool {
        matches!(self, Self::Doubt)
            || (matches!(self, Self::Refused(..)) && const { !refusals_are_final(P::TABLES) })
    }

    /// The error, if there is no doubt.
    #[inline]
    pub fn error<P: Compiled, T: Text + ?Sized>(self, at: usize) -> Error {
        match self {
            Self::Refused(c, value) => rules::refusal::<P, T>(Piece { c, value, origin: at }),
            Self::Unpaired => Error::new(ErrorKind::Encoding).at::<T>(at),
            _ => Error::new(ErrorKind::BufferTooSmall),
        }
    }
}
