//! The four steps of RFC 3454, written once and specialised for each profile's constants.
//!
//! Text takes the cheapest of three tiers that can handle it:
//!
//! 1. `ascii` checks and folds a vector at a time.
//! 2. `check` (nothing changed so far) and `rewrite` (something did) take one lookup per character.
//! 3. `segment` runs the full algorithm on one segment, and tier 2 resumes after it.
//!
//! A *segment* reaches from one boundary to the next. A *boundary* is a character whose mapped and
//! decomposed form never interacts with the text before it, so segments are prepared independently.

mod ascii;
mod bidi;
mod check;
mod nfkc;
pub mod output;
mod rewrite;
mod segment;
mod stop;
mod tables;
mod unicode;
mod unit;
mod writer;

use core::marker::PhantomData;

pub use self::check::Expected;
use self::stop::Stop;
pub use self::tables::{Compiled, Tables, TextMap};
pub use self::unit::Unit;
pub use self::writer::Writer;
use crate::generated::layout::entry;
use crate::pipeline::{Growth, Pipeline, Sink, check_by_streaming, write_by_streaming};
use crate::{Category, Error, Mode};

/// A boundary in the input, up to which the output is known.
#[derive(Clone, Copy)]
pub struct Resume {
    at: usize,
    /// The union of the values of the output so far. Only its direction bits matter.
    seen: u8,
}

impl Resume {
    pub const START: Self = Self::new(0, 0);

    /// A hint in `seen`, in a bit that no stable value has: the character here composes with the
    /// next, so more of that is likely. As a third field, it would push `Resume` out of registers.
    const COMPOSES: u8 = 0x80;

    #[inline(always)]
    const fn new(at: usize, seen: u8) -> Self {
        Self { at, seen }
    }
}

/// The pipeline of a compiled profile.
///
/// A profile that does not normalize is built to be small. It scans text that stays as it is, and
/// streams the rest.
pub struct Engine<P>(PhantomData<P>);

impl<P: Compiled> Pipeline for Engine<P> {
    const SECRET: bool = P::TABLES.secret;
    const GROWTH: Growth = Growth { utf8: P::TABLES.utf8_growth, utf16: P::TABLES.utf16_growth, padding: 0 };

    #[inline(never)]
    fn stream<U: Unit>(input: &[U], mode: Mode, sink: &mut Sink<'_>) -> Result<(), Error> {
        let mut rules = bidi::Rules::default();
        let mut progress = Resume::START;
        while progress.at < input.len() {
            let prepared = segment::prepare::<P, U>(input, mode, &mut progress, |c, origin, direction| {
                if const { P::TABLES.bidi } {
                    rules.add(c, origin, direction);
                }
                sink(c, origin);
            });
            if let Err(stop) = prepared {
                return Err(stop.into_error::<P, U>());
            }
        }
        if const { P::TABLES.bidi } { rules.verdict::<P, U>() } else { Ok(()) }
    }

    fn category(c: char) -> Category {
        match tables::describe::<P>(c.into()) {
            entry if entry.has(entry::VANISHES) => Category::MN,
            entry if entry.has(entry::PROHIBITED) => Category::D,
            _ => Category::AO,
        }
    }

    #[inline(always)]
    fn is_plain(text: &str) -> bool {
        ascii::is_short_and_plain::<P>(text.as_bytes())
    }

    #[inline(always)]
    fn check<U: Unit>(input: &[U], mode: Mode) -> Result<Option<Resume>, Error> {
        if const { P::TABLES.normalize } {
            return check::check::<P, U>(input, mode)
                .or_else(|stop| stop.settle::<P, U>(input, mode).map(|()| None));
        }
        match check::changes::<P, U>(input) {
            Some(changes) => Ok(changes.then_some(Resume::START)),
            None => check_by_streaming::<Self, U>(input, mode),
        }
    }

    #[inline(always)]
    fn write<U: Unit>(
        input: &[U],
        mode: Mode,
        from: Resume,
        output: &mut Writer<'_, U>,
    ) -> Result<(), Error> {
        if const { P::TABLES.normalize } {
            return rewrite::rewrite::<P, U>(input, mode, from, output)
                .or_else(|stop| stop.settle::<P, U>(input, mode));
        }
        if check::changes::<P, U>(input) == Some(false) && output.extend(input) {
            return Ok(());
        }
        write_by_streaming::<Self, U>(input, mode, output)
    }
}
