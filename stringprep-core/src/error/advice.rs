//! What to tell the person who typed the text.

use core::fmt;

use super::{Detail, Error, ErrorKind};
use crate::generated::layout::appearance;
use crate::generated::properties::APPEARANCE;

pub struct Advice(pub Error);

impl fmt::Display for Advice {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Error { kind, detail, offset: bound, .. } = self.0;
        let character = self.0.printable_character().map(|c| (c, APPEARANCE.get(c.into())));
        f.write_str(match (kind, detail, character) {
            (ErrorKind::Empty, Detail::Label, _) => "Each dot must stand between two parts of the name.",
            (_, Detail::Label, _) => "A part of this name is too long.",
            (_, Detail::Hyphen, _) => "A hyphen is in a place where it is not allowed.",
            (_, Detail::Address, _) => "A mail address has a name, an @ and a domain.",
            (ErrorKind::Empty, ..) if bound <= 1 || detail == Detail::FewBytes => {
                "Enter at least one visible character."
            }
            (_, Detail::FewCharacters, _) => return write!(f, "Use at least {bound} characters."),
            (_, Detail::ManyCharacters, _) if bound == 1 => "Use only one character.",
            (_, Detail::ManyCharacters, _) => return write!(f, "Use at most {bound} characters."),
            (_, Detail::FewBytes, _) => "This is too short.",
            (ErrorKind::Empty | ErrorKind::Length | ErrorKind::BufferTooSmall, ..) => "This is too long.",
            (ErrorKind::Encoding, ..) => "This is not valid text.",
            (ErrorKind::Syntax, ..) => "This is not a well-formed name.",
            (ErrorKind::Bidi, ..) => {
                "Right-to-left letters cannot be combined with other characters in this way."
            }
            (_, Detail::Digits, _) => "Digits of different writing systems cannot be mixed.",
            (ErrorKind::Script, ..) => "Letters of different alphabets cannot be mixed.",
            (_, Detail::ManyMarks, _) => "There are too many accents or marks on one letter.",
            (_, Detail::HiddenMark, _) => "An accent or mark is typed twice, or where it cannot be seen.",
            (_, Detail::SpaceAtEnd, Some(_)) => "Spaces are not allowed at the start or the end.",
            (_, Detail::First | Detail::Last | Detail::Apart, _) => {
                let subject = match character {
                    Some((c, appearance::VISIBLE)) => return write!(f, "“{c}” is {}.", self.0.rule),
                    Some((_, appearance::SPACE)) => "A space",
                    Some((_, appearance::MARK)) => "An accent or mark",
                    _ => "One of the characters",
                };
                return write!(f, "{subject} is {}.", self.0.rule);
            }
            (ErrorKind::Context, _, Some((c, appearance::VISIBLE))) => {
                return write!(f, "“{c}” is not allowed in this place.");
            }
            (ErrorKind::Context, _, Some(_)) => {
                "An invisible character is in a place where it is not allowed."
            }
            (ErrorKind::Context, _, None) => "A character is in a place where it is not allowed.",
            (.., Some((c, appearance::VISIBLE))) => return write!(f, "“{c}” is not allowed."),
            (.., Some((' ', _))) => "Spaces are not allowed.",
            (.., Some(('\t', _))) => "Tabs are not allowed.",
            (.., Some(('\n' | '\r' | '\u{85}' | '\u{2028}' | '\u{2029}', _))) => {
                "Line breaks are not allowed."
            }
            (.., Some((_, appearance::SPACE))) => "This kind of space is not allowed.",
            (.., Some((_, appearance::MARK))) => "One of the accents or marks is not allowed.",
            (.., Some((_, appearance::INVISIBLE))) => {
                "There is an invisible character, which is not allowed."
            }
            _ => "One of the characters is not allowed.",
        })
    }
}
