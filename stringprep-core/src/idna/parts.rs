//! The steps of UTS 46 one by one, for the stand-in of the `idna` crate. All of this is hidden, and may change.
//!
//! Each function is inlined, so that only a program with the stand-in compiles it.

use alloc::string::String;

use super::name;
use super::pipeline::Domain;
use super::profiles::UrlDomain;
pub use super::punycode::{INITIAL_BIAS, INITIAL_N, LONGEST, adapt, decode, encode, put_number};
use crate::engine::compiled::{Piece, Value};
use crate::engine::exact::{self, Order};
use crate::engine::rules::{self, Context, Places, Rule};
use crate::error::Error;
use crate::generated::layout::{place, property};
use crate::generated::profiles::UrlLabel;
use crate::mode::Mode;
use crate::plumbing::pipeline::Pipeline;
pub use crate::plumbing::text::from_ascii;
use crate::plumbing::writer::fill_owned;

/// Judges `name` as `UrlDomain` does one that is not all ASCII.
#[inline]
pub fn check(name: &str) -> Result<(), Error> {
    Domain::<UrlDomain, true>::measure(name, Mode::Stored).map(|_| ())
}

/// The same, and gives `name` in ASCII or `TO_UNICODE`.
#[inline(always)]
pub fn convert<const TO_UNICODE: bool>(name: &str) -> Result<String, Error> {
    let mut room = Domain::<UrlDomain, TO_UNICODE>::usual_room(name.len());
    loop {
        let mut result = String::with_capacity(room);
        let written = fill_owned::<str, Error>(&mut result, |output| {
            room = name::convert::<UrlDomain, TO_UNICODE, str>(name, Mode::Stored, output)?;
            Error::unless_fits(output.len() == room)
        });
        if room <= result.capacity() {
            return written.map(|()| result);
        }
    }
}

/// Gives `put` what `text` is once it is mapped and normalized. That has U+FFFD for each code point that UTS 46 disallows.
#[inline]
pub fn map(text: &str, put: &mut dyn FnMut(char)) {
    exact::transform::<UrlLabel, str>(text, Order::Output, &mut |piece, _| {
        put(match piece.c {
            '\u{3002}' => '.',
            c if !c.is_ascii() && piece.value.is_refused::<UrlLabel>(Mode::Stored) => {
                char::REPLACEMENT_CHARACTER
            }
            c => c,
        });
        true
    });
}

/// Whether `c` is mapped to nothing.
#[inline]
#[must_use]
pub fn is_ignored(c: char) -> bool {
    Value::of::<UrlLabel>(c.into()).vanishes()
}

/// Whether a label may start with the accepted character `c`. No mark may.
#[inline]
#[must_use]
pub fn may_start(c: char) -> bool {
    obeys::<Places<{ place::NOT_FIRST }>>(&[c])
}

/// Whether the joiners among `letters` stand where RFC 5892 allows them.
#[inline]
#[must_use]
pub fn has_sound_joiners(letters: &[char]) -> bool {
    obeys::<Context<false>>(letters)
}

#[inline]
fn obeys<R: Rule>(letters: &[char]) -> bool {
    let mut rule = R::default();
    for (place, &c) in letters.iter().enumerate() {
        rule.add::<UrlLabel>(Piece::new::<UrlLabel>(c, place), place);
    }
    rule.verdict::<UrlLabel, str>().is_ok()
}

/// The bidi classes that RFC 5893 tells apart.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum BidiClass {
    /// L.
    LeftToRight,
    /// R or AL.
    RightToLeft,
    /// AN.
    ArabicNumber,
    /// EN.
    EuropeanNumber,
    /// NSM.
    Nonspacing,
    /// ES, CS, ET, ON or BN.
    Neutral,
    /// B, S or WS, which no label may hold.
    Space,
}

/// The class of a character that [`map`] can give.
#[inline]
#[must_use]
pub fn bidi_class(c: char) -> BidiClass {
    match rules::properties::<UrlLabel>(c) & property::BIDI {
        property::RIGHT_TO_LEFT => BidiClass::RightToLeft,
        property::ARABIC_NUMBER => BidiClass::ArabicNumber,
        property::EUROPEAN_NUMBER => BidiClass::EuropeanNumber,
        property::NONSPACING => BidiClass::Nonspacing,
        property::NEUTRAL => BidiClass::Neutral,
        _ if c.is_ascii() && !c.is_ascii_alphabetic() => BidiClass::Space,
        _ => BidiClass::LeftToRight,
    }
}
