//! Reads the string form of a distinguished name (RFC 4514, section 3). Spaces may surround `,`, `+` and `=`.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::{Error, ErrorKind};

pub struct Parser<'a> {
    name: &'a str,
    at: usize,
}

pub enum Value<'a> {
    Text(Text<'a>),
    /// `#` at the offset `at`, and `digits` that spell `bytes`.
    Encoded {
        at: usize,
        digits: &'a str,
        bytes: Vec<u8>,
    },
}

/// A value without its escapes.
pub struct Text<'a> {
    pub unescaped: Cow<'a, str>,
    /// The whole name, and where the value starts.
    name: &'a [u8],
    start: usize,
}

impl Text<'_> {
    /// The offset in the name of the byte at `offset` in the value.
    #[inline]
    pub fn origin(&self, offset: usize) -> usize {
        (0..offset).fold(self.start, |at, _| at + byte_at(self.name, at).map_or(1, |(_, length)| length))
    }
}

impl<'a> Parser<'a> {
    #[inline]
    pub fn new(name: &'a str) -> Self {
        Self { name, at: 0 }
    }

    #[inline]
    fn take_while(&mut self, wanted: impl Fn(u8) -> bool) -> &'a str {
        let start = self.at;
        self.at += self.name.as_bytes()[start..].iter().take_while(|&&byte| wanted(byte)).count();
        &self.name[start..self.at]
    }

    /// Skips spaces, and then `byte` if that comes next.
    #[inline]
    fn take(&mut self, byte: u8) -> bool {
        let is_next = !self.is_at_end() && self.name.as_bytes()[self.at] == byte;
        self.at += usize::from(is_next);
        is_next
    }

    /// Skips spaces first.
    #[inline]
    pub fn is_at_end(&mut self) -> bool {
        self.take_while(|byte| byte == b' ');
        self.at == self.name.len()
    }

    /// Reads a name or an OID, and the `=` after it.
    #[inline]
    pub fn attribute_type(&mut self) -> Result<&'a str, Error> {
        self.take_while(|byte| byte == b' ');
        let start = self.at;
        let kind = self.take_while(|byte| byte.is_ascii_alphanumeric() || byte == b'-' || byte == b'.');
        let is_number = |arc: &str| {
            matches!(arc.as_bytes(), [b'0'] | [b'1'..=b'9', ..])
                && arc.bytes().all(|byte| byte.is_ascii_digit())
        };
        let is_valid = if kind.contains('.') {
            kind.split('.').all(is_number)
        } else {
            kind.starts_with(|c: char| c.is_ascii_alphabetic())
        };
        if !is_valid {
            return Err(malformed(start, "expected an attribute type, such as `cn` or `2.5.4.3`"));
        }
        if self.take(b'=') { Ok(kind) } else { Err(malformed(self.at, "expected `=`")) }
    }

    #[inline]
    pub fn value(&mut self) -> Result<Value<'a>, Error> {
        if !self.take(b'#') {
            return self.text().map(Value::Text);
        }
        let (at, digits) = (self.at - 1, self.take_while(|byte| byte.is_ascii_hexdigit()));
        let bytes: Option<Vec<u8>> = digits.as_bytes().chunks(2).map(hex_pair).collect();
        let bytes = bytes.filter(|bytes| !bytes.is_empty());
        Ok(Value::Encoded {
            at,
            digits,
            bytes: bytes.ok_or(malformed(self.at, "expected pairs of hexadecimal digits after `#`"))?,
        })
    }

    /// Spaces at its end are left to preparation.
    #[inline]
    fn text(&mut self) -> Result<Text<'a>, Error> {
        let (name, start) = (self.name.as_bytes(), self.at);
        let is_end = |at| matches!(name.get(at), None | Some(b',' | b'+'));
        let plain = self.take_while(|byte| !is_special(byte) && byte != 0);
        if is_end(self.at) {
            return Ok(Text { unescaped: plain.into(), name, start });
        }
        let mut bytes = Vec::from(plain);
        while !is_end(self.at) {
            let (byte, length) = byte_at(name, self.at).map_err(|problem| malformed(self.at, problem))?;
            bytes.push(byte);
            self.at += length;
        }
        let mut text = Text { unescaped: "".into(), name, start };
        match String::from_utf8(bytes) {
            Ok(unescaped) => text.unescaped = unescaped.into(),
            Err(error) => {
                return Err(malformed(
                    text.origin(error.utf8_error().valid_up_to()),
                    "the escaped bytes are not UTF-8",
                ));
            }
        }
        Ok(text)
    }

    /// `,` or `+`, or `None` at the end.
    #[inline]
    pub fn separator(&mut self) -> Result<Option<char>, Error> {
        match [b',', b'+'].into_iter().find(|&separator| self.take(separator)) {
            None if !self.is_at_end() => Err(malformed(self.at, "expected `,` or `+`")),
            separator => Ok(separator.map(char::from)),
        }
    }
}

/// Whether a value must escape `byte` wherever it stands.
#[inline]
pub fn is_special(byte: u8) -> bool {
    matches!(byte, b'"' | b'+' | b',' | b';' | b'<' | b'>' | b'\\')
}

/// The byte of a value that is spelled at `at`, and the length of its spelling.
#[inline]
fn byte_at(name: &[u8], at: usize) -> Result<(u8, usize), &'static str> {
    match name[at..] {
        [b'\\', byte @ (b' ' | b'"' | b'#' | b'+' | b',' | b';' | b'<' | b'=' | b'>' | b'\\'), ..] => {
            Ok((byte, 2))
        }
        [b'\\', ref rest @ ..] => {
            let byte = rest.get(..2).and_then(hex_pair);
            Ok((byte.ok_or("expected a special character or two hexadecimal digits after `\\`")?, 3))
        }
        [] | [b'"' | b';' | b'<' | b'>' | 0, ..] => Err("this character must be escaped with `\\`"),
        [byte, ..] => Ok((byte, 1)),
    }
}

#[inline]
fn hex_pair(pair: &[u8]) -> Option<u8> {
    let digit = |index| char::from(*pair.get(index)?).to_digit(16);
    Some((digit(0)? * 16 + digit(1)?) as u8)
}

#[inline]
fn malformed(at: usize, problem: &'static str) -> Error {
    Error::about(ErrorKind::Syntax, problem).at::<str>(at)
}
