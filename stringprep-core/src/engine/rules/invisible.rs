//! The clause `invisible = drop`. It changes the text, after normalization and before `spaces`.
//!
//! Tablegen maps most default ignorables to nothing. This judges the *conditional* ones: joiners,
//! variation selectors and tags, which stay where they change how their neighbours are drawn.

use crate::engine::compiled::{Compiled, Piece, Value};
use crate::generated::layout::invisible::*;
use crate::generated::layout::value::CHANGES_AGAIN;
use crate::generated::properties::INVISIBLE;
use crate::plumbing::text::Text;

const NON_JOINER: char = '\u{200C}';
const JOINER: char = '\u{200D}';
const BLACK_FLAG: char = '\u{1F3F4}';
const CANCEL_TAG: char = '\u{E007F}';

/// Shows the characters after the current one to a visitor, each with its place, for as long as that asks for more.
pub type Ahead<'a> = dyn FnMut(&mut dyn FnMut(char, usize) -> bool) + 'a;

/// Whether the clause judges `c` by its neighbours.
#[inline]
pub fn is_conditional(c: char) -> bool {
    CONDITIONAL.iter().any(|range| range.contains(&c))
}

/// Whether the clause can look past `c` to judge another character.
#[cfg(feature = "alloc")]
#[inline]
pub fn is_looked_past(c: char) -> bool {
    has(c, TRANSPARENT) || matches!(c, '\u{1F3FB}'..='\u{1F3FF}')
}

#[inline(never)]
fn has(c: char, properties: u32) -> bool {
    INVISIBLE.get(c.into()) & properties != 0
}

/// Follows the normalized text. The marks of a run may come in any order.
#[derive(Default)]
pub struct Invisibles {
    /// Whether a joiner stays where it only chooses a letter's shape.
    keeps_shaping: bool,
    /// The last two characters that stay, or U+0000, and the place after them.
    before: [char; 2],
    end: usize,
    /// Whether the last of those that is not transparent joins the next.
    joins: bool,
    /// How many tags of a flag are still to come.
    tags: usize,
    follows_dropped: bool,
    removed: usize,
}

impl Invisibles {
    #[inline]
    pub fn new(keeps_shaping: bool) -> Self {
        Self { keeps_shaping, ..Self::default() }
    }

    /// Returns `piece` and its new place, if it stays.
    pub fn add<T: Text + ?Sized>(
        &mut self,
        mut piece: Piece,
        place: usize,
        ahead: &mut Ahead<'_>,
    ) -> Option<(Piece, usize)> {
        if is_conditional(piece.c) && !self.has_effect(piece.c, ahead) {
            (self.removed, self.follows_dropped) = (self.removed + T::width(piece.c), true);
            return None;
        }
        // It may compose with what is now before it.
        if core::mem::take(&mut self.follows_dropped) {
            piece.value.0 |= CHANGES_AGAIN;
        }
        if place >= self.end {
            (self.before, self.end) = ([self.before[1], piece.c], place + 1);
        }
        // Of a run of marks, none joins.
        self.joins = if has(piece.c, TRANSPARENT) { self.joins } else { has(piece.c, JOINS_NEXT) };
        Some((piece, place - self.removed))
    }

    fn has_effect(&mut self, c: char, ahead: &mut Ahead<'_>) -> bool {
        let [earlier, before] = self.before;
        let is_shaped = |c: char| self.keeps_shaping && has(c, SHAPED);
        let letter = if before == JOINER { earlier } else { before };
        match c {
            JOINER if is_shaped(before) => true,
            NON_JOINER if is_shaped(letter) && is_shaped(first(ahead, 0)) => true,
            '\u{FE0E}' | '\u{FE0F}' => has(before, EMOJI),
            '\u{FE00}'..='\u{FE0D}' => has(before, HAN | SHAPED),
            '\u{E0100}'.. => has(before, HAN),
            // The vowel separator may follow a selector.
            '\u{180B}'..='\u{180F}' => {
                has(before, MONGOLIAN) && (!is_conditional(before) || (c == '\u{180E}' && before != c))
            }
            NON_JOINER | JOINER if self.end == 0 || matches!(before, NON_JOINER | JOINER) => false,
            NON_JOINER | JOINER if has(before, VIRAMA) => true,
            JOINER => {
                let base =
                    if matches!(before, '\u{FE0F}' | '\u{1F3FB}'..='\u{1F3FF}') { earlier } else { before };
                has(first(ahead, 0), if has(base, PICTOGRAPH) { VIRAMA | PICTOGRAPH } else { VIRAMA })
            }
            NON_JOINER => {
                has(first(ahead, 0), VIRAMA) || (self.joins && has(first(ahead, TRANSPARENT), JOINS_PREVIOUS))
            }
            _ => {
                if before == BLACK_FLAG && !self.follows_dropped && c != CANCEL_TAG {
                    self.tags = tags_of_flag(ahead);
                }
                self.tags.checked_sub(1).map(|left| self.tags = left).is_some()
            }
        }
    }
}

/// Whether the conditional `c` is sure to stay between the finished text `before` and `next`, which may not be known.
pub fn is_sure_to_stay<P: Compiled, T: Text + ?Sized>(before: &T, c: char, next: Option<char>) -> bool {
    let Some(last) = before.last() else { return false };
    let earlier = before.part(0..before.len() - T::width(last)).last().unwrap_or_default();
    let joins = has(last, JOINS_NEXT);
    let mut invisibles = Invisibles {
        before: [earlier, last],
        end: 1,
        joins,
        ..Invisibles::new(const { P::TABLES.keeps_shaping })
    };
    invisibles.has_effect(c, &mut |visit| _ = next.map(|next| visit(next, 0)))
}

/// Gives `take` the index of each character that the clause drops from normalized `text`. It is for `stringprep explain`.
pub fn idle_invisibles(text: &[char], keeps_shaping: bool, mut take: impl FnMut(usize)) {
    let (mut invisibles, mut place) = (Invisibles::new(keeps_shaping), 0);
    for (index, &c) in text.iter().enumerate() {
        let piece = Piece { c, value: Value::INERT, origin: index };
        let ahead: &mut Ahead<'_> =
            &mut |visit| _ = (index + 1..text.len()).all(|next| visit(text[next], next));
        if invisibles.add::<str>(piece, place, ahead).is_none() {
            take(index);
        }
        place += c.len_utf8();
    }
}

/// The first character ahead that has none of the properties to `skip`, or U+0000.
fn first(ahead: &mut Ahead<'_>, skip: u32) -> char {
    let mut first = ('\0', usize::MAX);
    ahead(&mut |c, place| {
        if place < first.1 && !has(c, skip) {
            first = (c, place);
        }
        first.1 == usize::MAX
    });
    first.0
}

/// How many tags the flag has that the current one starts, with the one that cancels. Zero if it is no flag.
fn tags_of_flag(ahead: &mut Ahead<'_>) -> usize {
    let (mut count, mut last) = (1, None);
    ahead(&mut |c, _| {
        if last.is_none() {
            count += 1;
            last = Some(c)
                .filter(|&c| count == 8 || !(('\u{E0030}'..CANCEL_TAG).contains(&c) && is_conditional(c)));
        }
        last.is_none()
    });
    if last == Some(CANCEL_TAG) && count >= 4 { count } else { 0 }
}
