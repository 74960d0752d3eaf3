//! The clause `scripts`: one writing system, and one set of digits (UTS 39, sections 5.1 to 5.3).

use super::{Culprit, Rule};
use crate::engine::compiled::{Compiled, Piece};
use crate::error::{Detail, Error, ErrorKind};
use crate::generated::layout::{script, value};
use crate::generated::properties::SCRIPTS;
use crate::plumbing::text::Text;
use crate::plumbing::trie::number;

/// The writing systems that highly restrictive text may mix with Latin.
const EAST_ASIAN: u32 = 1 << script::HANB | 1 << script::JPAN | 1 << script::KORE;

/// Rules scripts out as the characters come. `WITH_LATIN` makes it highly restrictive.
#[derive(Default)]
pub struct Scripts<const WITH_LATIN: bool> {
    /// A bit for each script that some character is not of.
    ruled_out: [u32; 8],
    /// The first word of that, for the characters that are not Latin.
    ruled_out_beside_latin: u32,
    /// The zero of the first digit.
    zero: Option<u32>,
    /// The first character that does not fit, and whether that is for its value as a digit.
    fault: Option<(Culprit, bool)>,
}

impl<const WITH_LATIN: bool> Rule for Scripts<WITH_LATIN> {
    /// The codes of two scripts have more bits together than one has.
    #[inline]
    fn quick_check<P: Compiled, T: Text + ?Sized>(_: &T, summary: u32) -> bool {
        (summary & value::SCRIPT).count_ones() <= value::LATIN.count_ones()
    }

    fn add<P: Compiled>(&mut self, piece: Piece, place: usize) {
        let (value, lists, zeros) = (SCRIPTS.0.get(piece.c.into()), SCRIPTS.1, SCRIPTS.2);
        let mut own = [0u32; 8];
        for &script in lists.iter().skip((value / 2) as usize).take_while(|&&script| script != 0) {
            own[usize::from(script / 32)] |= 1 << (script % 32);
        }
        if own != [0; 8] {
            self.ruled_out.iter_mut().zip(own).for_each(|(ruled_out, own)| *ruled_out |= !own);
            self.ruled_out_beside_latin |= if own[0] & 1 << script::LATIN == 0 { !own[0] } else { 0 };
        }
        let has_system =
            self.ruled_out != [u32::MAX; 8] || (WITH_LATIN && !self.ruled_out_beside_latin & EAST_ASIAN != 0);
        let is_other_digit = value & script::DIGIT != 0 && {
            let all = (0..zeros.len() / 3).map(|index| number(zeros, index, 3) as u32);
            let zero = all.take_while(|&zero| zero <= piece.c.into()).last().unwrap_or(0);
            *self.zero.get_or_insert(zero) != zero
        };
        if self.fault.is_none() && (!has_system || is_other_digit) {
            self.fault = Some((Culprit::new(piece, place), is_other_digit));
        }
    }

    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        let blame = |culprit: Culprit, rule| culprit.blame::<P, T>(ErrorKind::Script, rule);
        match self.fault {
            Some((culprit, true)) => {
                Err(blame(culprit, "UTS 39: not of the same set as an earlier digit").because(Detail::Digits))
            }
            Some((culprit, false)) => Err(blame(culprit, "UTS 39: not of the script of the text before it")),
            None => Ok(()),
        }
    }
}
