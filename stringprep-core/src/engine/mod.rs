//! The steps of stringprep and PRECIS, written once and specialised for each profile's constants.
//!
//! | Folder | Job |
//! |---|---|
//! | `compiled` | Reads what tablegen has compiled |
//! | `rules` | Everything about the whole string: spaces, invisibles, context, direction, scripts, length |
//! | `exact` | The full algorithm, with no buffer. It defines the result |
//! | `fast` | Checks and writes everyday text, and leaves the rest to `exact` |
//!
//! A folder uses only those above it, and only through their `mod.rs`. These words are our own:
//!
//! | Word | Meaning |
//! |---|---|
//! | Value | What the tables hold for a character: all that the profile does to it on its own |
//! | Stable | Accepted and unchanged, on its own |
//! | Piece | One of the characters that an input character becomes on its own |
//! | Boundary | An input character whose pieces never interact with the text before it |
//! | Segment | The input from one boundary to the next |
//! | Obstacle | A character that a fast loop cannot take by its value alone |
//! | Summary | The union of the values of an output, or more. It tells which rules could fail |
//! | Watched | A mark that a rule on marks must look at. The summary says whether there is any |
//! | Ready | A replacement that is normalized and accepted, so that a fast loop can copy it as it is |
//! | Sieve | Vector compares that pass the bytes which are sure to be stable, and leave the rest for a lookup |
//! | Doubt | What a fast loop reports if only the exact algorithm, on the whole text, can tell the result |
//! | Round | One run of the steps that change text. A profile with a class repeats it until the text is stable |
//! | Origin, place | An offset in the input, and one in the output |

pub mod compiled;
pub mod exact;
mod fast;
pub mod rules;

use core::marker::PhantomData;

use self::compiled::{Becomes, Compiled, FirstHalf, Value};
use self::fast::Stop;
use self::rules::Rule;
use crate::error::Error;
use crate::generated::layout::hiding::DOT_ABOVE;
use crate::generated::layout::{exception, value};
use crate::mode::{Category, Mode};
use crate::plumbing::pipeline::{Growth, Pipeline, Progress};
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// A profile that tablegen has compiled: its tables, and its rules on the whole string.
#[doc(hidden)]
pub trait Steps: Compiled {
    /// The rules, as nested pairs in the order in which they report.
    type Rules: Rule;
}

/// The pipeline of a compiled profile.
pub struct Engine<P>(PhantomData<P>);

// Here and elsewhere, a large function is inlined by force only without debug assertions. A debug build then compiles one copy.
impl<P: Steps> Pipeline for Engine<P> {
    const SECRET: bool = P::TABLES.secret;
    const COMPACT: bool = P::TABLES.compact;
    const WRITES: bool = P::TABLES.changes_text || fast::may_doubt(P::TABLES);
    const HAS_ROUNDS: bool = P::TABLES.rounds_room.is_some();
    const GROWTH: Growth = {
        let (rounds, limit) = match (P::TABLES.rounds_room, &P::TABLES.length) {
            (Some(rounds), _) => (rounds, usize::MAX),
            (None, Some((allowed, _))) => (1, *allowed.end()),
            (None, None) => (1, usize::MAX),
        };
        let (utf8, utf16) = (P::TABLES.utf8_growth, P::TABLES.utf16_growth);
        Growth { utf8: utf8.saturating_mul(rounds), utf16: utf16.saturating_mul(rounds), padding: 0, limit }
    };

    /// First: is it a name in ASCII, or a word of one alphabet, that needs nothing done?
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn quick_check<T: Text + ?Sized>(input: &T) -> bool {
        fast::is_stable_name::<P, T>(
            input,
            #[inline(always)]
            |summary| {
                !rules::has_loose_spaces::<P, T>(input, summary)
                    && P::Rules::quick_check::<P, T>(input, summary)
            },
        )
    }

    /// Second: read up to the first change. If there is none, the input is the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn check<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Option<Progress>, Error> {
        if const { P::TABLES.compact } {
            return Self::check_exactly(input, mode);
        }
        let mut progress = Progress::START;
        match fast::scan::<P, T>(input, mode, &mut progress) {
            Ok(()) if rules::has_loose_spaces::<P, T>(input, progress.summary) => Ok(Some(progress)),
            Ok(()) if P::Rules::quick_check::<P, T>(input, progress.summary) => Ok(None),
            Ok(()) => P::Rules::judge::<P, T>(input, progress.summary).map(|()| None),
            Err(Stop::Changes) if const { P::TABLES.changes_text } => Ok(Some(progress)),
            Err(stop) if const { fast::may_doubt(P::TABLES) } && stop.is_doubt::<P>() => {
                Self::check_exactly(input, mode)
            }
            Err(stop) => Err(stop.error::<P, T>(progress.at)),
        }
    }

    /// Third: map, normalize and prohibit from there on, and apply the rules to the result.
    #[cfg_attr(not(debug_assertions), inline(always))]
    fn write<T: Text + ?Sized>(
        input: &T,
        mode: Mode,
        progress: &mut Progress,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        if const { P::TABLES.compact } {
            return Self::start_again(input, mode, progress, output);
        }
        match fast::copy::<P, T>(input, mode, progress, output) {
            Ok(()) => {}
            Err(stop) if const { fast::may_doubt(P::TABLES) } && stop.is_doubt::<P>() => {
                return Self::start_again(input, mode, progress, output);
            }
            Err(stop) => return Err(stop.error::<P, T>(progress.at)),
        }
        if rules::has_loose_spaces::<P, T>(output.written(), progress.summary) {
            Error::unless_fits(rules::collapse_spaces(const { rules::separator(P::TABLES) }, output))?;
        }
        if P::Rules::quick_check::<P, T>(output.written(), progress.summary) {
            return Ok(());
        }
        exact::judge::<P, P::Rules, T>(input, output.written(), progress.summary)
    }

    /// Last, if all else fails: the exact algorithm, from the start.
    #[inline(always)]
    fn write_exactly<T: Text + ?Sized>(
        input: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        exact::write::<P, P::Rules, T>(input, mode, output)
    }

    #[inline(always)]
    fn usual_room(len: usize) -> usize {
        // Taken apart, Korean is nearly three times as long.
        len + if const { P::TABLES.splits_syllables } { 2 * len } else { len / 2 } + 32
    }

    fn room<T: Text + ?Sized>(input: &T) -> usize {
        /// A mark can take the composite before it apart, which adds at most this.
        const DECOMPOSED: usize = 8;
        #[inline(always)]
        fn look_up<P: Compiled>(c: char) -> (Value, Becomes) {
            let value = Value::of::<P>(c.into());
            (value, value.becomes::<P>())
        }
        if const { !P::TABLES.has_segments && P::TABLES.utf8_growth <= 4 && P::TABLES.utf16_growth <= 4 } {
            return input.len().saturating_mul(if const { P::TABLES.collapse.is_some() } { 8 } else { 4 });
        }
        let room = |(_, c): (usize, char)| {
            let (value, becomes) = if const { P::TABLES.respelling.is_some() } {
                look_up::<FirstHalf<P>>(c)
            } else {
                look_up::<P>(c)
            };
            match becomes {
                Becomes::Itself if !value.has(value::HEAD) => T::width(c),
                Becomes::Text("") => 0,
                Becomes::Text(text) => text.len() + DECOMPOSED,
                _ => 4 + DECOMPOSED,
            }
        };
        // Rounds are bounded by their decomposed lengths, which are at most three times as much.
        let times = P::TABLES
            .rounds_room
            .map_or(1 + usize::from(P::TABLES.collapse.is_some()), |rounds| rounds.saturating_mul(3));
        let times =
            times.saturating_mul(const { P::TABLES.respelling }.map_or(1, |respelling| respelling.growth));
        input.characters().map(room).fold(0, usize::saturating_add).saturating_mul(times)
    }

    fn category(c: char) -> Category {
        let exception = const { &P::TABLES.exceptions }.as_ref().map_or(0, |trie| trie.get(c.into()));
        let is_conditional = (const { P::TABLES.drops_invisibles } && rules::is_conditional(c))
            || (const { P::TABLES.visible_marks } && c == DOT_ABOVE);
        let is_conditional = is_conditional && !Value::of::<P>(c.into()).changes();
        match Value::of_output::<P>(c) {
            _ if const { P::TABLES.unassigned }.contains(c) => Category::U,
            value if exception == exception::FORGOTTEN || value.changes() => Category::MN,
            value if value.has(value::CHANGES_AGAIN) && !is_conditional && exception != exception::HELD => {
                Category::MN
            }
            value if value.has(value::PROHIBITED) => Category::D,
            _ => Category::AO,
        }
    }
}

impl<P: Steps> Engine<P> {
    #[inline(never)]
    fn check_exactly<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Option<Progress>, Error> {
        if !exact::stays::<P, T>(input) {
            return Ok(Some(Progress::START));
        }
        exact::check::<P, P::Rules, T>(input, mode).map(|()| None)
    }

    #[inline(never)]
    fn start_again<T: Text + ?Sized>(
        input: &T,
        mode: Mode,
        progress: &mut Progress,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        output.truncate(0);
        progress.summary = value::SUMMARY;
        Self::write_exactly(input, mode, output)
    }
}
