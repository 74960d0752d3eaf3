//! A pipeline as function pointers, for a profile that is chosen at run time.
//!
//! `output` compiles a copy of the loops into each operation. Here a profile's loops are compiled once, and the
//! operations once for all profiles.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};

use super::output;
use super::pipeline::{Pipeline, Progress};
use super::writer::{self, Writer};
use crate::error::Error;
use crate::mode::Mode;

/// The functions of [`Pipeline`], for UTF-8.
pub struct Passes {
    check: fn(&str, Mode) -> Result<Option<Progress>, Error>,
    resume: fn(&str, Mode, Progress, &mut Writer<'_, str>) -> Result<(), Error>,
    write_exactly: fn(&str, Mode, &mut Writer<'_, str>) -> Result<(), Error>,
    #[cfg(feature = "alloc")]
    likely_room: fn(usize, Progress) -> usize,
    #[cfg(feature = "alloc")]
    room: fn(&str) -> usize,
}

impl Passes {
    pub const fn of<P: Pipeline>() -> Self {
        /// Apart, so that a name which needs nothing done does not wait for its stack frame.
        #[inline(never)]
        fn check<P: Pipeline>(text: &str, mode: Mode) -> Result<Option<Progress>, Error> {
            Ok(P::check(text, mode)?.filter(|_| P::WRITES))
        }
        Self {
            check: |text, mode| if P::quick_check(text) { Ok(None) } else { check::<P>(text, mode) },
            resume: output::resume::<P, str>,
            write_exactly: P::write_exactly::<str>,
            #[cfg(feature = "alloc")]
            likely_room: output::likely_room::<P>,
            #[cfg(feature = "alloc")]
            room: P::room::<str>,
        }
    }

    #[inline]
    pub fn is_prepared(&self, text: &str) -> bool {
        matches!((self.check)(text, Mode::Stored), Ok(None))
    }

    #[inline]
    pub fn to_slice<'b>(&self, text: &str, mode: Mode, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        writer::fill_slice(buffer, |output| {
            let Some(from) = (self.check)(text, mode)? else {
                return Error::unless_fits(output.push_text(text));
            };
            match (self.resume)(text, mode, from, output) {
                Err(error) if error.is_lack_of_room() => output.truncate(0),
                result => return result,
            }
            (self.write_exactly)(text, mode, output)
        })
    }

    #[cfg(feature = "alloc")]
    #[inline]
    pub fn to_cow<'a>(&self, text: &'a str, mode: Mode) -> Result<Cow<'a, str>, Error> {
        let Some(from) = (self.check)(text, mode)? else { return Ok(Cow::Borrowed(text)) };
        let (mut room, mut is_sure) = ((self.likely_room)(text.len(), from), false);
        loop {
            let mut owned = String::with_capacity(room);
            match writer::fill_owned::<str, _>(&mut owned, |output| (self.resume)(text, mode, from, output)) {
                Err(error) if error.is_lack_of_room() && !is_sure => {
                    (room, is_sure) = ((self.room)(text), true)
                }
                result => return result.map(|()| Cow::Owned(owned)),
            }
        }
    }
}
