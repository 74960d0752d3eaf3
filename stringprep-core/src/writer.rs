//! Writes into memory that may be uninitialised, and turns what was written into a string.
//!
//! One invariant carries the `unsafe` blocks here: the first `len` units of a [`Writer`] are
//! initialised and are a `T`, and it never stores an uninitialised unit.
//!
//! The fields are private to this file, and each method keeps the invariant whatever its arguments
//! are. So it does not depend on the engine or on any table. A method appends a `char`, a `str`, a
//! `T`, a whole character of one, or ASCII; cuts at a character boundary; or puts a `char` in the
//! place of ASCII. Debug builds check the result with `from_utf8`, the safe twin.

#![allow(unsafe_code)]

#[cfg(feature = "alloc")]
use alloc::{borrow::ToOwned, string::String, vec::Vec};
use core::mem::MaybeUninit;

use crate::generated::layout::text::SHORT;
use crate::text::{Text, Visited};

/// Text that a [`Writer`] can make.
pub trait Writable: Text {
    /// # Safety
    ///
    /// `units` must be valid for this type.
    unsafe fn from_units(units: &[Self::Unit]) -> &Self;

    /// `text` itself, if this type is `str`.
    fn from_str(text: &str) -> Option<&Self>;

    /// Whether text may be cut before `unit` and still be valid for this type.
    fn may_cut_before(unit: Self::Unit) -> bool;
}

impl Writable for str {
    #[inline(always)]
    unsafe fn from_units(bytes: &[u8]) -> &str {
        debug_assert!(core::str::from_utf8(bytes).is_ok());
        // SAFETY: the caller's promise.
        unsafe { core::str::from_utf8_unchecked(bytes) }
    }

    #[inline(always)]
    fn from_str(text: &str) -> Option<&str> {
        Some(text)
    }

    #[inline(always)]
    fn may_cut_before(byte: u8) -> bool {
        byte & 0xC0 != 0x80
    }
}

impl Writable for [u16] {
    #[inline(always)]
    unsafe fn from_units(units: &[u16]) -> &[u16] {
        units
    }

    #[inline(always)]
    fn from_str(_: &str) -> Option<&[u16]> {
        None
    }

    #[inline(always)]
    fn may_cut_before(_: u16) -> bool {
        true
    }
}

/// Output of a fixed capacity. A write that does not fit returns `false` and, but for `put`, changes nothing.
pub struct Writer<'a, T: Text + ?Sized> {
    space: &'a mut [MaybeUninit<T::Unit>],
    len: usize,
}

impl<T: Writable + ?Sized> Writer<'_, T> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn capacity(&self) -> usize {
        self.space.len()
    }

    #[inline(always)]
    fn units(&self) -> &[T::Unit] {
        // SAFETY: the invariant; `MaybeUninit<U>` has the layout of `U`.
        unsafe { core::slice::from_raw_parts(self.space.as_ptr().cast(), self.len) }
    }

    #[inline(always)]
    pub(crate) fn written(&self) -> &T {
        // SAFETY: the invariant.
        unsafe { T::from_units(self.units()) }
    }

    #[inline(always)]
    fn spare(&mut self) -> &mut [MaybeUninit<T::Unit>] {
        // SAFETY: `len` grows only by what was just written into this slice, so it stays in bounds.
        unsafe { self.space.get_unchecked_mut(self.len..) }
    }

    #[inline(always)]
    fn extend(&mut self, units: &[T::Unit]) -> bool {
        let Some(spare) = self.spare().get_mut(..units.len()) else { return false };
        // SAFETY: `spare` is as long as `units`, and being borrowed mutably, cannot overlap it.
        unsafe { core::ptr::copy_nonoverlapping(units.as_ptr(), spare.as_mut_ptr().cast(), units.len()) };
        self.len += units.len();
        true
    }

    /// Keeps the first `len` units, if a character starts there.
    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        if self.units().get(len).is_some_and(|&unit| T::may_cut_before(unit)) {
            self.len = len;
        }
    }

    #[inline(always)]
    pub(crate) fn push(&mut self, c: char) -> bool {
        T::encode(c, self.spare()).map(|width| self.len += width).is_some()
    }

    /// One copy of [`push`](Self::push), for all but the fast loop.
    #[inline(never)]
    pub(crate) fn push_shared(&mut self, c: char) -> bool {
        self.push(c)
    }

    /// Puts `c` in the place of the last `width` units.
    #[inline(always)]
    pub(crate) fn replace_last(&mut self, width: usize, c: char) -> bool {
        let (len, start) = (self.len, self.len.wrapping_sub(width));
        if !self.units().get(start).is_some_and(|&unit| T::may_cut_before(unit)) {
            return false;
        }
        self.len = start;
        // A push that fails has stored nothing.
        let fits = self.push(c);
        if !fits {
            self.len = len;
        }
        fits
    }

    #[inline(always)]
    pub(crate) fn push_visited(&mut self, character: &Visited<'_, T>) -> bool {
        self.extend(character.units())
    }

    /// Appends the low seven bits of each byte.
    #[inline(always)]
    pub(crate) fn push_ascii<const N: usize>(&mut self, bytes: [u8; N]) -> bool {
        let Some(spare) = self.spare().first_chunk_mut::<N>() else { return false };
        for index in 0..N {
            spare[index].write((bytes[index] & 0x7F).into());
        }
        self.len += N;
        true
    }

    #[inline(always)]
    pub(crate) fn push_text(&mut self, text: &T) -> bool {
        self.extend(text.units())
    }

    #[inline(always)]
    pub(crate) fn push_str(&mut self, text: &str) -> bool {
        match T::from_str(text) {
            Some(text) => self.push_text(text),
            None => {
                let len = self.len;
                let fits = text.chars().all(|c| self.push(c));
                if !fits {
                    self.len = len;
                }
                fits
            }
        }
    }

    /// [`push_start`](Self::push_start), if `T` is `str`.
    #[inline(always)]
    pub(crate) fn push_short(&mut self, text: &str, len: usize) -> bool {
        T::from_str(text).is_some_and(|text| self.push_start(text, len))
    }

    /// Appends the first `len` units of `text` without a call, if they are few, more follow, and there is room to spare.
    #[inline(always)]
    pub(crate) fn push_start(&mut self, text: &T, len: usize) -> bool {
        let Some(chunk) = text.units().first_chunk::<SHORT>() else { return false };
        let start = self.len;
        let is_written = chunk.get(len).is_some_and(|&unit| T::may_cut_before(unit)) && self.extend(chunk);
        if is_written {
            self.len = start + len;
        }
        is_written
    }

    /// Puts `c` at `place`. A gap before it is filled with zeros, which later calls replace.
    #[inline]
    pub(crate) fn put(&mut self, place: usize, c: char) -> bool {
        if place < self.len { self.fill(place, c) } else { self.pad(place) && self.push_shared(c) }
    }

    /// Appends zeros up to the length `len`.
    #[inline(always)]
    pub(crate) fn pad(&mut self, len: usize) -> bool {
        let Some(gap) = self.space.get_mut(self.len..len) else { return false };
        gap.fill(MaybeUninit::new(0.into()));
        self.len = len;
        true
    }

    /// Puts `c` in the place of the zeros at `place`.
    #[inline(always)]
    pub(crate) fn fill(&mut self, place: usize, c: char) -> bool {
        let gap = self.units().get(place..place + T::width(c));
        gap.is_some_and(|gap| gap.iter().all(|&unit| unit == 0.into()))
            && Writer::<T> { space: &mut *self.space, len: place }.push(c)
    }

    /// Runs `write` on a local copy of this writer, which the compiler can keep in registers.
    #[inline(always)]
    pub(crate) fn in_registers<R>(&mut self, write: impl FnOnce(&mut Writer<'_, T>) -> R) -> R {
        let mut local = Writer { space: &mut *self.space, len: self.len };
        // Until the copy reports back, nothing counts as written, even if `write` panics.
        self.len = 0;
        let result = write(&mut local);
        self.len = local.len;
        result
    }

    /// Lets `write` append, through a writer that starts out empty.
    #[inline(always)]
    pub(crate) fn nested<R>(&mut self, write: impl FnOnce(&mut Writer<'_, T>) -> R) -> R {
        let mut inner = Writer { space: self.spare(), len: 0 };
        let result = write(&mut inner);
        self.len += inner.len;
        result
    }

    /// Replaces the text from `start` with what `write` makes of it. That needs room for both.
    #[inline(always)]
    pub(crate) fn rework<R>(&mut self, start: usize, write: impl FnOnce(&T, &mut Writer<'_, T>) -> R) -> R {
        let end = self.len;
        self.truncate(start);
        let start = self.len;
        let (old, space) = self.spare().split_at_mut(end - start);
        // SAFETY: this was the end of the written text, and it starts at a character boundary.
        let old = unsafe { T::from_units(core::slice::from_raw_parts(old.as_ptr().cast(), old.len())) };
        let mut new = Writer { space, len: 0 };
        let result = write(old, &mut new);
        let written = new.len;
        self.space.copy_within(end..end + written, start);
        self.len += written;
        result
    }
}

/// Lets `write` fill the start of `buffer`, and returns what it wrote.
#[inline(always)]
pub fn fill_slice<T: Writable + ?Sized, E>(
    buffer: &mut [T::Unit],
    write: impl FnOnce(&mut Writer<'_, T>) -> Result<(), E>,
) -> Result<&T, E> {
    // SAFETY: the layouts are equal, and by the invariant `buffer` stays initialised.
    let space = unsafe { &mut *(core::ptr::from_mut(buffer) as *mut [MaybeUninit<T::Unit>]) };
    let mut writer = Writer { space, len: 0 };
    write(&mut writer)?;
    let len = writer.len;
    // SAFETY: the invariant.
    Ok(unsafe { T::from_units(buffer.get_unchecked(..len)) })
}

/// Text that has an owned form.
#[cfg(feature = "alloc")]
pub trait Ownable: Writable + ToOwned {
    fn with_capacity(capacity: usize) -> Self::Owned;

    /// # Safety
    ///
    /// The caller must leave the units valid for this type.
    unsafe fn units_mut(owned: &mut Self::Owned) -> &mut Vec<Self::Unit>;
}

#[cfg(feature = "alloc")]
impl Ownable for str {
    #[inline(always)]
    fn with_capacity(capacity: usize) -> String {
        String::with_capacity(capacity)
    }

    #[inline(always)]
    unsafe fn units_mut(owned: &mut String) -> &mut Vec<u8> {
        // SAFETY: the caller's promise.
        unsafe { owned.as_mut_vec() }
    }
}

#[cfg(feature = "alloc")]
impl Ownable for [u16] {
    #[inline(always)]
    fn with_capacity(capacity: usize) -> Vec<u16> {
        Vec::with_capacity(capacity)
    }

    #[inline(always)]
    unsafe fn units_mut(owned: &mut Vec<u16>) -> &mut Vec<u16> {
        owned
    }
}

/// Lets `write` append to `owned` within its capacity. An error leaves the length as it was.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn fill_owned<T: Ownable + ?Sized, E>(
    owned: &mut T::Owned,
    write: impl FnOnce(&mut Writer<'_, T>) -> Result<(), E>,
) -> Result<(), E> {
    // SAFETY: all that is added is a `T`, by the invariant.
    let units = unsafe { T::units_mut(owned) };
    let mut writer = Writer { space: units.spare_capacity_mut(), len: 0 };
    write(&mut writer)?;
    let written = writer.written().len();
    // SAFETY: by the invariant, that much of the spare capacity is initialised.
    unsafe { units.set_len(units.len() + written) };
    Ok(())
}

#[cfg(test)]
mod tests {
    use super::*;

    type Edit<'a> = &'a dyn Fn(&mut Writer<'_, str>) -> bool;

    #[test]
    fn no_arguments_break_a_character() {
        for (place, c) in (0..14).flat_map(|place| ['a', 'é', '日', '𐐀'].map(|c| (place, c))) {
            let edits: [Edit<'_>; 8] = [
                &|writer| writer.replace_last(place, c),
                &|writer| writer.push_short("a𐐀é日日日日日日日日日日", place),
                &|writer| writer.put(place, c),
                &|writer| writer.fill(place, c),
                &|writer| writer.pad(place + 4) && writer.fill(place, c),
                &|writer| (writer.truncate(place), writer.push(c)).1,
                &|writer| writer.rework(place, |old, new| new.push(c) && new.push_text(old)),
                &|writer| writer.push_ascii([0xF0 + place as u8; 3]),
            ];
            for edit in edits {
                let mut buffer = [0xFF; 48];
                let text = fill_slice::<str, ()>(&mut buffer, |writer| {
                    _ = writer.push_str("é\0\0𐐀\0") && edit(writer);
                    Ok(())
                });
                assert!(core::str::from_utf8(text.unwrap().as_bytes()).is_ok(), "{c} at {place}");
            }
        }
    }
}
