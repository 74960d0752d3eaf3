//! The clause `marks`, against letters that are piled with accents (UTS 39, section 5.4).

use super::{Culprit, Rule};
use crate::engine::compiled::{Compiled, Piece, Value};
use crate::error::{Detail, Error, ErrorKind};
use crate::generated::properties::NONSPACING;
use crate::plumbing::text::Text;

/// Counts the nonspacing marks in a row.
#[derive(Default)]
pub struct Marks<const MOST: u64> {
    count: u64,
    first_too_many: Option<Culprit>,
}

impl<const MOST: u64> Rule for Marks<MOST> {
    /// Tablegen has these marks watched, and may have a few other characters too.
    #[inline]
    fn quick_check<P: Compiled, T: Text + ?Sized>(result: &T, summary: u32) -> bool {
        #[inline(never)]
        fn has_short_runs<P: Compiled, T: Text + ?Sized>(result: &T, most: u64) -> bool {
            let mut count = 0;
            let end = result.visit(
                0,
                #[inline(always)]
                |character| {
                    let value = Value::of_visited::<P, T>(&character);
                    count = (count + 1) * u64::from(value.is_watched_mark::<P>());
                    count <= most && !(const { P::TABLES.output_values.is_some() } && value.changes())
                },
            );
            end == result.len()
        }
        !Value(summary).is_watched_mark::<P>()
            || (const { !P::TABLES.compact } && has_short_runs::<P, T>(result, MOST))
    }

    fn add<P: Compiled>(&mut self, piece: Piece, place: usize) {
        self.count = if NONSPACING.get(piece.c.into()) == 0 { 0 } else { self.count + 1 };
        if self.count > MOST {
            Culprit::new(piece, place).keep_if_first(&mut self.first_too_many);
        }
    }

    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        let Some(culprit) = self.first_too_many else { return Ok(()) };
        Err(culprit
            .blame::<P, T>(ErrorKind::Context, const { P::TABLES.marks_rule })
            .because(Detail::ManyMarks))
    }
}
