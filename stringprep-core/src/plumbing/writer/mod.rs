//! Writes text into memory that may be uninitialised. `raw` and `fill` hold the `unsafe`, and this file builds on them.

mod fill;
mod raw;

pub use self::fill::{InlineText, fill_slice, with_scratch};
#[cfg(feature = "alloc")]
pub use self::fill::{Ownable, fill_owned};
pub use self::raw::Writer;
use crate::plumbing::lanes::Shift;
use crate::plumbing::text::Text;

impl<T: Text + ?Sized> Writer<'_, T> {
    /// One copy of [`push`](Self::push), for all but the fast loops.
    #[inline(never)]
    pub(crate) fn push_slowly(&mut self, c: char) -> bool {
        self.push(c)
    }

    /// Appends the low seven bits of `byte`.
    #[inline(always)]
    pub(crate) fn push_ascii(&mut self, byte: u8) -> bool {
        self.push((byte & 0x7F).into())
    }

    /// Appends `text` of any length, with some of its ASCII moved to other ASCII. One copy of this serves every shift.
    #[inline(never)]
    pub(crate) fn push_any_shifted(&mut self, text: &T, shift: Shift) -> bool {
        self.push_shifted(text, shift) || self.push_short_shifted(text, shift)
    }

    /// Appends the first `len` bytes of `text`.
    #[inline]
    pub(crate) fn push_prefix(&mut self, text: &str, len: usize) -> bool {
        match T::from_str(text) {
            Some(text) => self.push_start(text, len) || self.push_text(text.part(0..len)),
            None => text.get(..len).unwrap_or_default().chars().all(|c| self.push_slowly(c)),
        }
    }

    /// Puts `c` in the place of `last`, which the text ends in. If it does not fit, that is lost.
    #[inline]
    pub(crate) fn replace_last(&mut self, last: char, c: char) -> bool {
        self.truncate(self.len().wrapping_sub(T::width(last)));
        self.push_slowly(c)
    }

    /// Puts `c` at `place`. A gap before it is filled with zeros, which later calls replace.
    #[inline(never)]
    pub(crate) fn put(&mut self, place: usize, c: char) -> bool {
        (self.len()..place + T::width(c)).all(|_| self.push_ascii(0)) && self.overwrite(place, c)
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::plumbing::bitmaps::push_long_shifted;
    use crate::plumbing::lanes::shift_unit;

    type Edit<'a> = &'a dyn Fn(&mut Writer<'_, str>) -> bool;

    #[test]
    fn long_text_of_any_length_is_shifted_like_its_bytes() {
        let text = alloc::string::String::from_iter(('\0'..'\u{100}').chain(['日', '𐐀']));
        let shifts = [(b'A', b'Z', 32), (b'a', b'z', 96), (0, 0xFF, 0xC1), (0x7F, 0x7F, 1), (0x80, 0xFF, 1)];
        let parts = (0..text.len()).flat_map(|start| (0..100).map(move |len| start..start + len));
        for (part, shift) in
            parts.filter_map(|part| text.get(part)).flat_map(|part| shifts.map(|shift| (part, shift)))
        {
            let mut buffer = [0xFF; 100];
            let shifted = fill_slice::<str, ()>(&mut buffer, |writer| {
                push_long_shifted(part, shift, writer).then_some(()).ok_or(())
            });
            assert!(
                shifted.unwrap().bytes().eq(part.bytes().map(|byte| shift_unit(byte, shift))),
                "{part:?}, {shift:?}"
            );
        }
    }

    #[test]
    fn no_arguments_break_a_character() {
        for (place, c) in (0..14).flat_map(|place| ['a', 'é', '日', '𐐀'].map(|c| (place, c))) {
            let edits: [Edit<'_>; 10] = [
                &|writer| writer.push_shifted_start("a𐐀é日日日日日日日日日日", place, Some((0, 0xFF, 0xC1))),
                &|writer| writer.push_name("aé日𐐀aé日𐐀".get(place..).unwrap_or(""), Some((0, 0xFF, 0xC1))),
                &|writer| writer.replace_last(['a', 'é', '日', '𐐀'][place % 4], c),
                &|writer| writer.push_start("a𐐀é日日日日日日日日日日", place),
                &|writer| writer.put(place, c),
                &|writer| writer.overwrite(place, c),
                &|writer| {
                    let text = "aé日𐐀aé日𐐀aé日𐐀aé日𐐀".get(place..).unwrap_or("");
                    push_long_shifted(text, (0, 0xFF, 0xC1), writer)
                },
                &|writer| (writer.truncate(place), writer.push(c)).1,
                &|writer| writer.rework(place, |old, new| new.push(c) && new.push_text(old)),
                &|writer| writer.push_ascii(0xF0 + place as u8),
            ];
            for edit in edits {
                let mut buffer = [0xFF; 64];
                let text = fill_slice::<str, ()>(&mut buffer, |writer| {
                    _ = writer.push_text("é\0\0𐐀\0") && edit(writer);
                    Ok(())
                });
                assert!(core::str::from_utf8(text.unwrap().as_bytes()).is_ok(), "{c} at {place}");
            }
        }
    }
}
