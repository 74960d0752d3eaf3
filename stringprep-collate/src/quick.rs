//! Reads the part `QUICK` of a table: one entry for each character of one or two bytes.

use crate::Table;
use crate::format::QUICK_LIMIT;

impl Table<'_> {
    #[inline(always)]
    pub(crate) fn quick_entry(&self, code: u32) -> u32 {
        self.quick[(code % QUICK_LIMIT) as usize * 4..]
            .first_chunk()
            .map_or(0, |bytes| u32::from_le_bytes(*bytes))
    }

    /// The entry of the first character, if it has one, and the text after it.
    #[inline(always)]
    pub(crate) fn quick<'t>(&self, text: &'t [u8]) -> Option<(u32, &'t [u8])> {
        let (code, rest) = code(text)?;
        Some((self.quick_entry(code), rest))
    }

    /// Whether the first character, whose entry has no weight, has one after all.
    #[inline(never)]
    pub(crate) fn is_missing_letter(&self, text: &[u8]) -> bool {
        code(text)
            .and_then(|(code, _)| char::from_u32(code))
            .is_some_and(|c| !self.single(c).weights(0).is_empty())
    }
}

/// The first code point, if it has one or two bytes, and the text after it.
#[inline(always)]
fn code(text: &[u8]) -> Option<(u32, &[u8])> {
    match *text {
        [byte @ 0..0x80, ref rest @ ..] => Some((byte.into(), rest)),
        [lead @ 0xC0..0xE0, trail, ref rest @ ..] => {
            Some((u32::from(lead & 0x1F) << 6 | u32::from(trail & 0x3F), rest))
        }
        _ => None,
    }
}
