//! The rules on a whole result, as machines that follow it a character at a time.

mod bidi;
mod bidi_rule;
mod context;

use self::bidi::Bidi;
use self::bidi_rule::BidiRule;
use self::context::Context;
use super::pieces::Piece;
use super::stop::{self, Culprit};
use super::tables::Compiled;
use crate::error::{Error, ErrorKind};
use crate::text::Text;

/// The rules that come after prohibition. Each family has a type, so that one takes no stack for the other.
pub trait Rules: Default {
    fn add<P: Compiled>(&mut self, piece: Piece, place: usize);

    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error>;
}

/// None.
impl Rules for () {
    #[inline(always)]
    fn add<P: Compiled>(&mut self, _: Piece, _: usize) {}

    #[inline(always)]
    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        Ok(())
    }
}

/// Those of stringprep. The characters may come in any order.
#[derive(Default)]
pub struct Stringprep(Bidi, Length);

impl Rules for Stringprep {
    #[inline(always)]
    fn add<P: Compiled>(&mut self, piece: Piece, place: usize) {
        if const { P::TABLES.bidi } {
            self.0.add(Culprit::new(piece, place), piece.value);
        }
        self.1.add::<P>(piece.c);
    }

    #[inline(always)]
    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        match self.0.fault() {
            Some((culprit, rule)) if const { P::TABLES.bidi } => {
                Err(stop::blame::<P, T>(ErrorKind::Bidi, culprit, rule))
            }
            _ => self.1.verdict::<P>(),
        }
    }
}

/// Those of PRECIS. The characters must come in order.
#[derive(Default)]
pub struct Precis(Context, BidiRule, Length);

impl Precis {
    /// The verdict on a finished result. An offset is one in that.
    #[inline(never)]
    pub fn judge<P: Compiled, T: Text + ?Sized>(result: &T) -> Result<(), Error> {
        let mut rules = Self::default();
        result.characters().for_each(|(at, c)| rules.add::<P>(Piece::new::<P>(c, at), at));
        rules.verdict::<P, T>()
    }
}

impl Rules for Precis {
    #[inline(always)]
    fn add<P: Compiled>(&mut self, piece: Piece, place: usize) {
        let properties = const { &P::TABLES.properties }.as_ref().map_or(0, |trie| trie.get(piece.c.into()));
        self.0.add(Culprit::new(piece, place), properties);
        if const { P::TABLES.bidi } {
            self.1.add(Culprit::new(piece, place), properties);
        }
        self.2.add::<P>(piece.c);
    }

    #[inline(always)]
    fn verdict<P: Compiled, T: Text + ?Sized>(&self) -> Result<(), Error> {
        match (self.0.fault(), self.1.fault()) {
            (Some((culprit, rule)), _) => Err(stop::blame::<P, T>(ErrorKind::Context, culprit, rule)),
            (_, Some((culprit, rule))) => Err(stop::blame::<P, T>(ErrorKind::Bidi, culprit, rule)),
            _ => self.2.verdict::<P>(),
        }
    }
}

/// The bytes of UTF-8 so far.
#[derive(Default)]
struct Length(usize);

impl Length {
    #[inline(always)]
    fn add<P: Compiled>(&mut self, c: char) {
        if const { P::TABLES.length.is_some() } {
            self.0 = self.0.saturating_add(c.len_utf8());
        }
    }

    #[inline(always)]
    fn verdict<P: Compiled>(&self) -> Result<(), Error> {
        match const { &P::TABLES.length } {
            Some((allowed, words)) if !allowed.contains(&self.0) => Err(if self.0 == 0 {
                Error::new(ErrorKind::Empty)
            } else {
                Error::about(ErrorKind::Length, words)
            }),
            _ => Ok(()),
        }
    }
}
