//! The clause `visible_marks` (UTS 39, section 5.4). It drops a dot above `i`, and refuses other marks that cannot be seen.

use super::{Culprit, Rule};
use crate::engine::compiled::{self, Compiled, Piece, Value};
use crate::error::{Detail, Error, ErrorKind};
use crate::generated::layout::hiding::*;
use crate::generated::layout::value::{CHANGES_AGAIN, HEAD};
use crate::generated::properties::HIDING;
use crate::plumbing::text::Text;

/// Drops U+0307 directly after `i`. It follows the normalized text, in order.
#[derive(Default)]
pub struct Dots {
    follows_i: bool,
    follows_dropped: bool,
    removed: usize,
}

impl Dots {
    /// Returns `piece` and its new place, if it stays.
    #[inline]
    pub fn add<T: Text + ?Sized>(&mut self, mut piece: Piece, place: usize) -> Option<(Piece, usize)> {
        if self.follows_i && piece.c == DOT_ABOVE {
            self.follows_dropped = true;
            self.removed += T::width(DOT_ABOVE);
            return None;
        }
        // It may now compose with the `i`.
        if core::mem::take(&mut self.follows_dropped) && piece.value.has(HEAD) {
            piece.value.0 |= CHANGES_AGAIN;
        }
        self.follows_i = piece.c == 'i';
        Some((piece, place - self.removed))
    }
}

/// Follows the result as if it were decomposed, but takes a letter apart only once a mark follows it.
pub struct VisibleMarks {
    /// The last character that has no combining class.
    base: char,
    /// Whether nothing has followed that, so that the fields below are out of date.
    is_bare: bool,
    /// A bit for each nonspacing mark of this run, by its number.
    seen: [u64; MOST_MARKS as usize / 64],
    /// Whether a dot above would fall on one that is there.
    hides_dot: bool,
    fault: Option<(Culprit, &'static str)>,
}

impl Default for VisibleMarks {
    #[inline]
    fn default() -> Self {
        Self { base: ' ', is_bare: false, seen: [0; MOST_MARKS as usize / 64], hides_dot: false, fault: None }
    }
}

impl Rule for VisibleMarks {
    #[inline]
    fn quick_check<P: Compiled, T: Text + ?Sized>(result: &T, summary: u32) -> bool {
        #[inline(never)]
        fn all_are_visible<P: Compiled, T: Text + ?Sized>(result: &T) -> bool {
            if has_plain_marks(result) {
                return true;
            }
            let mut rule = VisibleMarks::default();
            result.characters().for_each(|(at, c)| rule.add::<P>(Piece::new::<P>(c, at), at));
            rule.fault.is_none()
        }
        !result.char_at(0).is_some_and(is_mark)
            && (!Value(summary).is_watched_mark::<P>() || all_are_visible::<P, T>(result))
    }

    #[inline]
    fn add<P: Compiled>(&mut self, piece: Piece, place: usize) {
        let mut broken = (place == 0 && is_mark(piece.c)).then_some("UTS 39: a mark with no letter");
        if piece.value.is_watched_mark::<P>() {
            broken = broken.or(self.add_mark::<P>(piece.c));
        } else {
            self.base = piece.c;
            self.is_bare = true;
        }
        if let (None, Some(rule)) = (self.fault, broken) {
            self.fault = Some((Culprit::new(piece, place), rule));
        }
    }

    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        let Some((culprit, rule)) = self.fault else { return Ok(()) };
        Err(culprit.blame::<P, T>(ErrorKind::Context, rule).because(Detail::HiddenMark))
    }
}

impl VisibleMarks {
    /// Returns the rule that `c` breaks.
    #[inline(never)]
    fn add_mark<P: Compiled>(&mut self, c: char) -> Option<&'static str> {
        if core::mem::take(&mut self.is_bare) {
            for_each_piece(self.base, |piece, bits| _ = self.add_piece(piece, bits));
        }
        let (mut broken, mut last) = (None, 0);
        for_each_piece(c, |piece, bits| {
            broken = broken.or(self.add_piece(piece, bits));
            last = bits;
        });
        let class = compiled::class::<P>(c);
        if class == 0 {
            self.base = c;
        } else if last & NUMBER == 0 {
            // A spacing mark has ended the run. Those of a higher class that the base holds sort after it.
            for_each_piece(self.base, |piece, bits| {
                if compiled::class::<P>(piece) > class {
                    self.see(bits);
                }
            });
        }
        broken
    }

    #[inline]
    fn add_piece(&mut self, c: char, bits: u32) -> Option<&'static str> {
        let is_hidden_dot = c == DOT_ABOVE && self.hides_dot;
        if bits & NOT_ABOVE == 0 {
            self.hides_dot = bits & DOTTED != 0;
        }
        if bits & NUMBER == 0 {
            self.seen.fill(0);
        } else if self.see(bits) {
            return Some("UTS 39: a letter has this mark twice");
        }
        is_hidden_dot.then_some("UTS 39: a dot where the letter has one already")
    }

    /// Notes a nonspacing mark, and returns whether it was there already.
    #[inline]
    fn see(&mut self, bits: u32) -> bool {
        let number = (bits & NUMBER) as usize;
        let Some(word) = self.seen.get_mut(number / 64) else { return false };
        let before = *word;
        *word |= 1 << (number % 64);
        *word == before
    }
}

/// Whether no mark is a dot above, or can stand twice on one letter. It takes nothing apart, and has no branch on marks.
#[inline(always)]
fn has_plain_marks<T: Text + ?Sized>(result: &T) -> bool {
    let mut on_this_letter = 0_u64;
    let end = result.visit(
        0,
        #[inline(always)]
        |character| {
            let bits = HIDING.0.get(character.code());
            let number = bits & NUMBER;
            // What has pieces may hold any mark, and a mark that has them may hold one twice.
            let own = if bits & PIECES == 0 { u64::from(number != 0) << (number % 64) } else { u64::MAX };
            let before = if bits & MARK == 0 { 0 } else { on_this_letter };
            on_this_letter = before | own;
            before & own == 0
                && bits & (MARK | PIECES) != MARK | PIECES
                && character.code() != DOT_ABOVE.into()
        },
    );
    end == result.len()
}

#[inline]
fn bits(c: char) -> u32 {
    HIDING.0.get(c.into())
}

#[inline]
fn is_mark(c: char) -> bool {
    c >= '\u{300}' && bits(c) & MARK != 0
}

/// Gives `take` each character of the canonical decomposition of `c` and its bits. A letter has a stand-in.
#[inline]
fn for_each_piece(c: char, mut take: impl FnMut(char, u32)) {
    let own = bits(c);
    if own & PIECES == 0 {
        return take(c, own);
    }
    let pieces = HIDING.1.get((own & NUMBER) as usize..).unwrap_or_default();
    pieces.chars().take_while(|&piece| piece != ' ').for_each(|piece| take(piece, bits(piece)));
}
