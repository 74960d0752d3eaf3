//! The clause `length`.

use super::Rule;
use crate::engine::compiled::{Compiled, Piece};
use crate::error::{Detail, Error, ErrorKind};
use crate::plumbing::text::Text;

/// Counts the bytes of UTF-8.
#[derive(Default)]
pub struct Length(usize);

impl Rule for Length {
    const NEEDS_ORDER: bool = false;

    #[inline]
    fn quick_check<P: Compiled, T: Text + ?Sized>(result: &T, _: u32) -> bool {
        let Some((allowed, _)) = (const { &P::TABLES.length }) else { return true };
        // A code unit is from one to three bytes of UTF-8.
        (*allowed.start() <= result.len() && result.len() <= *allowed.end() / 3)
            || allowed.contains(&result.utf8_len())
    }

    fn add<P: Compiled>(&mut self, piece: Piece, _: usize) {
        self.0 = self.0.saturating_add(piece.c.len_utf8());
    }

    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        let Some((allowed, words)) = (const { &P::TABLES.length }) else { return Ok(()) };
        let error = Error::about(if self.0 == 0 { ErrorKind::Empty } else { ErrorKind::Length }, words);
        match self.0 {
            len if len < *allowed.start() => Err(error.beyond(Detail::FewBytes, *allowed.start() as u64)),
            len if len > *allowed.end() => Err(error.beyond(Detail::ManyBytes, *allowed.end() as u64)),
            _ => Ok(()),
        }
    }
}
