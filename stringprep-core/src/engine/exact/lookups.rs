//! All that normalization asks about a profile.
//!
//! Everyday text seldom comes this far, so a program compiles normalization once, and each profile hands it [`Pointers`].
//! Where code and stack are scarce, a profile gets its [`Own`] copy instead.

use core::marker::PhantomData;

use super::pieces::{Cursor, Pieces};
use crate::engine::compiled::{self, Compiled, Piece, Value};
use crate::plumbing::text::Text;

pub trait Lookups<T: ?Sized>: Copy {
    type Cursor: Cursor;

    /// If this is false, no piece is a mark.
    const MAY_NORMALIZE: bool = true;

    /// Moves `pieces` on to the next piece of `input`.
    fn advance(self, input: &T, pieces: &mut Self::Cursor);
    /// See [`Piece::new`].
    fn piece(self, c: char, origin: usize) -> Piece;
    /// See [`compiled::class`].
    fn class(self, c: char) -> usize;
    /// See [`compiled::compose`].
    fn compose(self, first: char, second: char) -> Option<char>;
    /// Takes the last mark off a composite. Returns the rest and the mark.
    fn peel(self, c: char) -> Option<(char, char)>;
}

/// The lookups of `P`, known to the compiler.
pub struct Own<P, C>(pub PhantomData<(P, C)>);

impl<P, C> Clone for Own<P, C> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, C> Copy for Own<P, C> {}

impl<P: Compiled, C: Cursor, T: Text + ?Sized> Lookups<T> for Own<P, C> {
    type Cursor = C;

    const MAY_NORMALIZE: bool = P::TABLES.nfc.is_some();

    #[inline(always)]
    fn advance(self, input: &T, pieces: &mut C) {
        pieces.advance::<P, T>(input);
    }

    #[inline(always)]
    fn piece(self, c: char, origin: usize) -> Piece {
        Piece::new::<P>(c, origin)
    }

    #[inline(always)]
    fn class(self, c: char) -> usize {
        compiled::class::<P>(c)
    }

    #[inline(always)]
    fn compose(self, first: char, second: char) -> Option<char> {
        compiled::compose::<P>(first, second)
    }

    #[inline(always)]
    fn peel(self, c: char) -> Option<(char, char)> {
        compiled::peel::<P>(c, 0)
    }
}

/// The lookups of some profile, as data.
pub struct Pointers<T: ?Sized> {
    advance: fn(&mut Pieces, &T),
    value: fn(char) -> Value,
    class: fn(char) -> usize,
    compose: fn(char, char) -> Option<char>,
    peel: fn(char, usize) -> Option<(char, char)>,
}

impl<T: Text + ?Sized> Pointers<T> {
    pub const fn of<P: Compiled>() -> Self {
        Self {
            advance: Pieces::advance::<P, T>,
            value: Value::of_output::<P>,
            class: compiled::class::<P>,
            compose: compiled::compose::<P>,
            peel: compiled::peel::<P>,
        }
    }
}

impl<T: ?Sized> Lookups<T> for &Pointers<T> {
    type Cursor = Pieces;

    #[inline(always)]
    fn advance(self, input: &T, pieces: &mut Pieces) {
        (self.advance)(pieces, input);
    }

    #[inline(always)]
    fn piece(self, c: char, origin: usize) -> Piece {
        Piece { c, value: (self.value)(c), origin }
    }

    #[inline(always)]
    fn class(self, c: char) -> usize {
        (self.class)(c)
    }

    #[inline(always)]
    fn compose(self, first: char, second: char) -> Option<char> {
        (self.compose)(first, second)
    }

    #[inline(always)]
    fn peel(self, c: char) -> Option<(char, char)> {
        (self.peel)(c, 0)
    }
}
