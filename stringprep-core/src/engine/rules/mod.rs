//! Everything about the whole string. A rule is a file with a [`Rule`] in it, and tablegen names those of a profile.

mod bidi;
mod bidi_rule;
mod chars;
mod context;
mod culprit;
mod directions;
mod invisible;
mod length;
mod marks;
mod places;
mod scripts;
mod spaces;
mod visible_marks;

pub use self::bidi::Bidi;
pub use self::bidi_rule::BidiRule;
pub use self::chars::Chars;
pub use self::context::Context;
pub(crate) use self::culprit::{Culprit, refusal};
pub(crate) use self::directions::Directions;
pub use self::invisible::idle_invisibles;
#[cfg(feature = "alloc")]
pub(crate) use self::invisible::is_looked_past;
pub(crate) use self::invisible::{Invisibles, is_conditional, is_sure_to_stay};
pub use self::length::Length;
pub use self::marks::Marks;
pub use self::places::Places;
pub use self::scripts::Scripts;
pub(crate) use self::spaces::{Spaces, collapse_spaces, has_loose_spaces, separator};
pub(crate) use self::visible_marks::Dots;
pub use self::visible_marks::VisibleMarks;
use super::compiled::{Compiled, Piece};
use crate::error::Error;
use crate::plumbing::text::Text;

/// A rule that comes after prohibition, as a machine that follows the result a character at a time.
pub trait Rule: Default {
    /// Whether the characters must come in the order of the result. If not, marks need not be sorted for it.
    const NEEDS_ORDER: bool = true;

    /// If this says yes, `result` obeys the rule. It spares most text the machine.
    fn quick_check<P: Compiled, T: Text + ?Sized>(result: &T, summary: u32) -> bool;

    /// Takes the character at `place` in the result.
    fn add<P: Compiled>(&mut self, piece: Piece, place: usize);

    /// The first fault in all that it took.
    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error>;

    /// The verdict on a finished result. An offset is one in that.
    #[inline(never)]
    fn judge<P: Compiled, T: Text + ?Sized>(result: &T, summary: u32) -> Result<(), Error> {
        let mut rule = Self::default();
        if Self::quick_check::<P, T>(result, summary) {
            return Ok(());
        }
        result.characters().for_each(|(at, c)| rule.add::<P>(Piece::new::<P>(c, at), at));
        rule.verdict::<P, T>()
    }
}

/// No rule.
impl Rule for () {
    const NEEDS_ORDER: bool = false;

    fn quick_check<P: Compiled, T: Text + ?Sized>(_: &T, _: u32) -> bool {
        true
    }

    fn add<P: Compiled>(&mut self, _: Piece, _: usize) {}

    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        Ok(())
    }
}

/// Two rules. A fault of the first comes first.
impl<A: Rule, B: Rule> Rule for (A, B) {
    const NEEDS_ORDER: bool = A::NEEDS_ORDER || B::NEEDS_ORDER;

    #[inline(always)]
    fn quick_check<P: Compiled, T: Text + ?Sized>(result: &T, summary: u32) -> bool {
        A::quick_check::<P, T>(result, summary) && B::quick_check::<P, T>(result, summary)
    }

    fn add<P: Compiled>(&mut self, piece: Piece, place: usize) {
        self.0.add::<P>(piece, place);
        self.1.add::<P>(piece, place);
    }

    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        self.0.verdict::<P, T>().and_then(|()| self.1.verdict::<P, T>())
    }

    fn judge<P: Compiled, T: Text + ?Sized>(result: &T, summary: u32) -> Result<(), Error> {
        A::judge::<P, T>(result, summary).and_then(|()| B::judge::<P, T>(result, summary))
    }
}

/// The bits of `layout::property` for `c`.
#[inline(never)]
pub(crate) fn properties<P: Compiled>(c: char) -> u32 {
    const { &P::TABLES.properties }.as_ref().map_or(0, |trie| trie.get(c.into()))
}
