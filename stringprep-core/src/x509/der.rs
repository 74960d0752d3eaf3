//! Reads a `Name` in DER (RFC 5280, section 4.1.2.4; X.690). A stated length is only ever compared with the input.

use alloc::string::String;
use core::fmt::Write;

use crate::error::Error;
use crate::ldap::dn::malformed;

const OBJECT_IDENTIFIER: u8 = 0x06;
const SEQUENCE: u8 = 0x30;
const SET: u8 = 0x31;
/// The bit of a tag that says that its content is more values.
const CONSTRUCTED: u8 = 0x20;

/// The values between two offsets of a name.
pub struct Reader<'a> {
    /// The name, up to the end of those.
    bytes: &'a [u8],
    at: usize,
}

impl<'a> Reader<'a> {
    /// The RDNs of `name`.
    #[inline]
    pub fn of_name(name: &'a [u8]) -> Result<Self, Error> {
        let mut whole = Self { bytes: name, at: 0 };
        let rdns = whole.expect(SEQUENCE, "expected the SEQUENCE of a name")?;
        whole.end("bytes follow the name").map(|()| rdns)
    }

    /// The attributes of the next RDN.
    #[inline]
    pub fn rdn(&mut self) -> Result<Option<Self>, Error> {
        let start = self.at;
        match (!self.is_empty()).then(|| self.expect(SET, "expected the SET of an RDN")).transpose()? {
            Some(attributes) if attributes.is_empty() => Err(malformed(start, "an RDN is empty")),
            attributes => Ok(attributes),
        }
    }

    /// Puts the OID of the next attribute in `kind`. Returns the offset of its value, and all of that.
    #[inline]
    pub fn attribute(&mut self, kind: &mut String) -> Result<Option<(usize, &'a [u8])>, Error> {
        if self.is_empty() {
            return Ok(None);
        }
        let mut parts = self.expect(SEQUENCE, "expected the SEQUENCE of an attribute")?;
        parts.expect(OBJECT_IDENTIFIER, "expected the OID of an attribute")?.oid(kind)?;
        let start = parts.at;
        parts.content()?;
        parts.end("bytes follow the value of an attribute")?;
        Self { bytes: parts.bytes, at: start }.refuse_constructed_strings()?;
        Ok(Some((start, &parts.bytes[start..])))
    }

    /// BER may cut a string into pieces, and DER may not (X.690, section 10.2). The pieces would get another key than the
    /// whole. This looks into a value such as a postal address too, for as far as that can be read.
    #[inline]
    fn refuse_constructed_strings(mut self) -> Result<(), Error> {
        while let Some(&tag) = self.bytes.get(self.at) {
            // BIT STRING, OCTET STRING, ObjectDescriptor, UTF8String, and the other strings and times.
            if matches!(tag ^ CONSTRUCTED, 0x03 | 0x04 | 0x07 | 0x0C | 0x12..=0x1C | 0x1E) {
                return Err(malformed(self.at, "a string is constructed, which DER does not allow"));
            }
            match self.content() {
                Ok(inner) if tag & CONSTRUCTED != 0 => self.at = inner.at,
                Ok(_) => {}
                Err(_) => break,
            }
        }
        Ok(())
    }

    #[inline]
    fn is_empty(&self) -> bool {
        self.at == self.bytes.len()
    }

    #[inline]
    fn end(&self, problem: &'static str) -> Result<(), Error> {
        if self.is_empty() { Ok(()) } else { Err(malformed(self.at, problem)) }
    }

    #[inline]
    fn byte(&mut self) -> Result<u8, Error> {
        let byte = *self.bytes.get(self.at).ok_or(malformed(self.at, "a value is cut short"))?;
        self.at += 1;
        Ok(byte)
    }

    #[inline]
    fn expect(&mut self, tag: u8, problem: &'static str) -> Result<Self, Error> {
        if self.bytes.get(self.at) == Some(&tag) { self.content() } else { Err(malformed(self.at, problem)) }
    }

    /// Moves past one value, and returns what is in it.
    #[inline]
    fn content(&mut self) -> Result<Self, Error> {
        let start = self.at;
        let tag = self.byte()?;
        if tag == 0 || (tag & 0x1F == 0x1F && self.number()? < 0x1F) {
            return Err(malformed(start, "a tag is not in DER's form"));
        }
        let length_at = self.at;
        let length = self.length()?;
        let end = self.at.checked_add(length).filter(|&end| end <= self.bytes.len());
        let end = end.ok_or(malformed(length_at, "a length runs past the end"))?;
        Ok(Self { bytes: &self.bytes[..end], at: core::mem::replace(&mut self.at, end) })
    }

    #[inline]
    fn length(&mut self) -> Result<usize, Error> {
        let start = self.at;
        let first = self.byte()?;
        let Some(count) = first.checked_sub(0x80) else { return Ok(first.into()) };
        let mut length = 0_usize;
        for _ in 0..count {
            length = length.saturating_mul(256).saturating_add(self.byte()?.into());
        }
        let is_shortest = length >= 0x80 && self.bytes[start + 1] != 0;
        if is_shortest {
            Ok(length)
        } else {
            Err(malformed(start, "a length is indefinite, or longer than DER writes it"))
        }
    }

    /// Reads a number in base 128. The largest in use are the UUIDs under the OID 2.25.
    #[inline]
    fn number(&mut self) -> Result<u128, Error> {
        let (start, mut number) = (self.at, 0_u128);
        loop {
            let byte = self.byte()?;
            if number == 0 && byte == 0x80 {
                return Err(malformed(start, "a number starts with a zero"));
            }
            let shifted =
                number.checked_mul(128).ok_or(malformed(start, "a number is past the limit of 128 bits"))?;
            number = shifted + u128::from(byte & 0x7F);
            if byte < 0x80 {
                return Ok(number);
            }
        }
    }

    /// Writes all that is left as an OID with dots.
    #[inline]
    fn oid(mut self, text: &mut String) -> Result<(), Error> {
        text.clear();
        let both = self.number()?;
        let first = (both / 40).min(2);
        text.push(digit(first as u8));
        push_arc(both - 40 * first, text);
        while !self.is_empty() {
            push_arc(self.number()?, text);
        }
        Ok(())
    }
}

/// Writes a dot and `number`. The usual ones are too small to be worth the time that formatting takes.
#[inline]
fn push_arc(number: u128, text: &mut String) {
    text.push('.');
    match u8::try_from(number) {
        Ok(small @ ..10) => text.push(digit(small)),
        Ok(small @ ..100) => text.extend([digit(small / 10), digit(small % 10)]),
        _ => _ = write!(text, "{number}"),
    }
}

#[inline]
fn digit(value: u8) -> char {
    char::from(b'0' + value)
}
