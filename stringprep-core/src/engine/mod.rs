//! The steps of stringprep and PRECIS, written once and specialised for each profile's constants.
//!
//! Tablegen knows what each character becomes on its own. A *boundary* is one whose result never
//! interacts with the text before it, and a *segment* reaches from one boundary to the next.
//!
//! | Text | Taken by |
//! |---|---|
//! | A short name in plain ASCII, or a long stretch of ASCII | `ascii`, a vector at a time |
//! | A long text with anything else near its start, at first | `ahead`, for a fault that needs no normalizing, and for the room to take |
//! | Anything before the first change | `scan`, which only reads |
//! | Anything after it | `rewrite`, which copies what each character becomes |
//! | What two neighbours cannot settle, such as marks out of order | `settle` for a window, and then `rewrite` again |
//! | Spaces, direction, context and length | `whole`, on the result; `trace` finds where a fault came from |
//! | A refused character that interacts, a buffer that is too tight, or a compact profile | `exact`, from the start |
//!
//! Each file imports only those that are declared after it here.

mod ahead;

mod scan;

mod rewrite;

mod settle;

mod reorder;

mod trace;

pub mod parts;

mod whole;

mod ascii;

pub mod exact;

mod rules;

mod segment;

mod run;

mod stop;

pub mod pieces;

mod marks;

pub mod tables;

pub mod nfc;

use core::marker::PhantomData;

use self::ahead::Sight;
use self::pieces::Order;
use self::stop::{Stop, Why};
use self::tables::{Becomes, Compiled, Value};
use crate::error::Error;
use crate::generated::layout::value;
use crate::mode::{Category, Mode};
use crate::pipeline::{Growth, Pipeline, Resume};
use crate::text::Text;
use crate::writer::{Writable, Writer};

/// The pipeline of a compiled profile.
pub struct Engine<P>(PhantomData<P>);

impl<P: Compiled> Engine<P> {
    /// [`Pipeline::write`], which also returns the union of the output's values, or more.
    #[inline(always)]
    pub(crate) fn write_and_summarize<T: Writable + ?Sized>(
        input: &T,
        mode: Mode,
        from: Resume,
        output: &mut Writer<'_, T>,
    ) -> Result<u32, Error> {
        let stop = match rewrite::rewrite::<P, T>(input, mode, from, output) {
            Ok(seen)
                if whole::has_loose_spaces::<P, T>(output.written(), seen) && !whole::collapse(output) =>
            {
                Why::Full.at(0)
            }
            Ok(seen) if whole::is_plain::<P, T>(output.written(), seen) => return Ok(seen),
            Ok(seen) => return Self::judge_written(input, output.written(), seen).map(|()| seen),
            Err(stop) => stop,
        };
        stop.into_error::<P, T>()
            .map_or_else(|| Self::write_again(input, mode, output), Err)
            .map(|()| value::SUMMARY)
    }

    /// Applies the rules on a whole string to `result`, and traces a fault back to the input.
    #[inline(never)]
    fn judge_written<T: Text + ?Sized>(input: &T, result: &T, seen: u32) -> Result<(), Error> {
        let origin = |place| {
            if const { trace::applies(P::TABLES) } {
                trace::origin::<P, T>(input, result, place)
            } else {
                exact::origin::<P, T>(input, place)
            }
        };
        whole::judge::<P, T>(result, seen).map_err(|error| error.moved(origin))
    }

    /// [`Pipeline::check`] for a text that will be written from its start whatever it holds.
    #[inline(always)]
    pub(crate) fn check_ahead<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Resume, Error> {
        match ahead::look::<P, T>(input, mode) {
            Sight::Calm { .. } => Ok(Resume::START),
            Sight::Fault(stop) => stop.into_error::<P, T>().map_or(Ok(Resume::START), Err),
            Sight::Work { growth } => Ok(Resume { growth, ..Resume::START }),
        }
    }

    #[inline(never)]
    fn write_again<T: Writable + ?Sized>(
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        output.truncate(0);
        exact::write::<P, T>(input, mode, output)
    }

    #[inline(never)]
    fn check_exactly<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Option<Resume>, Error> {
        if !exact::stays::<P, T>(input) {
            return Ok(Some(Resume::START));
        }
        if const { P::TABLES.compact } {
            return exact::stream::<P, T>(input, mode, Order::Any, |_, _| {}).map(|()| None);
        }
        exact::screen::<P, T>(input, mode, |_, _| {})?;
        whole::judge::<P, T>(input, value::SUMMARY).map(|()| None)
    }
}

impl<P: Compiled> Pipeline for Engine<P> {
    const SECRET: bool = P::TABLES.secret;
    const COMPACT: bool = P::TABLES.compact;
    const GROWTH: Growth = {
        let (rounds, limit) = match (P::TABLES.rounds_room, &P::TABLES.length) {
            (Some(rounds), _) => (rounds, usize::MAX),
            (None, Some((allowed, _))) => (1, *allowed.end()),
            (None, None) => (1, usize::MAX),
        };
        let (utf8, utf16) = (P::TABLES.utf8_growth, P::TABLES.utf16_growth);
        Growth { utf8: utf8.saturating_mul(rounds), utf16: utf16.saturating_mul(rounds), padding: 0, limit }
    };

    fn category(c: char) -> Category {
        let is_pruned = const { &P::TABLES.pruned }.as_ref().is_some_and(|trie| trie.get(c.into()) != 0);
        match Value::of_output::<P>(c) {
            _ if const { P::TABLES.unassigned }.contains(c) => Category::U,
            value if is_pruned || value.changes() || value.has(value::RESTLESS) => Category::MN,
            value if value.has(value::PROHIBITED) => Category::D,
            _ => Category::AO,
        }
    }

    #[inline(always)]
    fn is_plain<T: Text + ?Sized>(input: &T) -> bool {
        ascii::is_plain::<P, T>(input)
            && !whole::has_loose_spaces::<P, T>(input, value::SPACE)
            && whole::has_allowed_length::<P, T>(input)
    }

    #[inline(always)]
    fn check<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Option<Resume>, Error> {
        if const { P::TABLES.compact } {
            return Self::check_exactly(input, mode);
        }
        let (result, seen, growth) = match ahead::look::<P, T>(input, mode) {
            Sight::Calm { seen } => (Ok(()), seen, 0),
            Sight::Fault(stop) => (Err(stop), 0, 0),
            Sight::Work { growth } => {
                let (result, seen) = scan::scan::<P, T>(input, mode);
                (result, seen, growth)
            }
        };
        let resume = |at| Ok(Some(Resume { at, seen, growth }));
        match result {
            Ok(()) if whole::has_loose_spaces::<P, T>(input, seen) => resume(input.len()),
            Ok(()) if whole::is_plain::<P, T>(input, seen) => Ok(None),
            Ok(()) => whole::judge::<P, T>(input, seen).map(|()| None),
            Err(Stop { why: Why::Changes, at }) => resume(at),
            Err(stop) => stop.into_error::<P, T>().map_or_else(|| Self::check_exactly(input, mode), Err),
        }
    }

    #[inline(always)]
    fn write<T: Writable + ?Sized>(
        input: &T,
        mode: Mode,
        from: Resume,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        if const { P::TABLES.compact } {
            return Self::write_again(input, mode, output);
        }
        Self::write_and_summarize(input, mode, from, output).map(|_| ())
    }

    #[inline(always)]
    fn write_exactly<T: Writable + ?Sized>(
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        if const { P::TABLES.compact } {
            exact::write::<P, T>(input, mode, output)
        } else {
            Self::write_again(input, mode, output)
        }
    }

    fn room<T: Text + ?Sized>(input: &T) -> usize {
        /// A mark can take the composite before it apart, which adds at most this. So does a copy of it to sort.
        const DECOMPOSED: usize = 8;
        let room = |(_, c): (usize, char)| {
            let value = Value::of::<P>(c.into());
            if const { !P::TABLES.compact } && value.vanishes() {
                return 0;
            }
            match value.becomes::<P>() {
                Becomes::Itself if !value.has(value::HEAD) => T::width(c),
                Becomes::Text(text) if value.ready_text::<P>().is_some() => text.len() + DECOMPOSED,
                Becomes::Text(text) => 2 * text.len() + DECOMPOSED,
                _ => 4 + DECOMPOSED,
            }
        };
        // Rounds are bounded by their decomposed lengths, which are at most three times as much.
        let times = P::TABLES
            .rounds_room
            .map_or(1 + usize::from(P::TABLES.collapse), |rounds| rounds.saturating_mul(3));
        input.characters().map(room).fold(0, usize::saturating_add).saturating_mul(times)
    }
}
