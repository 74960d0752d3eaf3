//! The clauses `respell`, `keep` and `accents` on composed text: the input as normalization sees it, in a profile with either of the first two.

use super::composed::Composed;
use super::pieces::{Cursor, Pieces};
use crate::engine::compiled::{Becomes, Compiled, FirstHalf, Piece, Value};
use crate::generated::layout::hangul;
use crate::plumbing::text::Text;

#[derive(Clone, Copy)]
pub struct Respelled {
    composed: Composed,
    /// The current piece, and the rest of the text that it is from.
    position: Pieces,
    /// The rest of a syllable that is taken apart.
    jamos: [Option<char>; 2],
}

/// What the steps after composition make of `letter`.
#[inline(never)]
pub fn second_half<P: Compiled>(letter: char) -> Value {
    Value(const { P::TABLES.respelling }.map_or(0, |respelling| respelling.second.get(letter.into())))
}

impl Cursor for Respelled {
    #[inline]
    fn before(start: usize) -> Self {
        Self { composed: Composed::before(start), position: Pieces::before(start), jamos: [None; 2] }
    }

    #[inline(always)]
    fn position(&self) -> &Pieces {
        &self.position
    }

    #[inline(never)]
    fn advance<P: Compiled, T: Text + ?Sized>(&mut self, input: &T) {
        let position = &mut self.position;
        let mut origin = position.current.map_or(0, |piece| piece.origin);
        position.leads = false;
        let c = loop {
            let mut rest = position.rest.chars();
            if let Some(c) = rest.next().or_else(|| self.jamos.iter_mut().find_map(Option::take)) {
                position.rest = rest.as_str();
                break c;
            }
            let Some(letter) = self.composed.next::<FirstHalf<P>, T>(input) else {
                position.next = self.composed.end();
                return position.current = None;
            };
            origin = letter.origin;
            position.leads = letter.leads;
            match second_half::<P>(letter.c).becomes::<P>() {
                Becomes::Computed if hangul::SYLLABLES.contains(&letter.c.into()) => {
                    let (leading, vowel, trailing) = hangul::jamos(letter.c.into());
                    self.jamos = [Some(vowel), trailing].map(|jamo| jamo.and_then(char::from_u32));
                    break char::from_u32(leading).unwrap_or(letter.c);
                }
                Becomes::Itself | Becomes::Computed => break letter.c,
                Becomes::Single(c) => break c,
                Becomes::Text(text) => position.rest = text,
            }
        };
        position.current = Some(Piece::new::<P>(c, origin));
    }
}
