//! Writes into memory that may be uninitialised, and turns what was written into a string.
//!
//! Two invariants carry the `unsafe` blocks here:
//!
//! 1. The first `len` units of a [`Writer`] are initialised, and it stores only initialised units.
//!    Its fields are private to this file.
//! 2. Bytes that the engine writes are UTF-8. It writes whole scalar values, ASCII, and copies of
//!    a `str` up to a character boundary, and it truncates only to the end of one of those. Debug
//!    builds check this with `from_utf8`, the safe twin.

#![allow(unsafe_code)]

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String, vec::Vec};
use core::mem::MaybeUninit;

use super::Unit;
use crate::Error;

/// Output of a fixed capacity. A write that does not fit returns `false` and changes nothing.
pub struct Writer<'a, U> {
    space: &'a mut [MaybeUninit<U>],
    len: usize,
}

impl<U: Unit> Writer<'_, U> {
    #[inline(always)]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline(always)]
    pub(crate) fn truncate(&mut self, len: usize) {
        self.len = self.len.min(len);
    }

    #[inline(always)]
    fn spare(&mut self) -> &mut [MaybeUninit<U>] {
        // SAFETY: `len` grows only by what was just written into this slice, so it stays in bounds.
        unsafe { self.space.get_unchecked_mut(self.len..) }
    }

    /// Appends a scalar value.
    #[inline(always)]
    pub(crate) fn push(&mut self, code: u32) -> bool {
        U::encode(code, self.spare()).map(|width| self.len += width).is_some()
    }

    /// One shared copy of [`push`](Self::push), for the slow paths.
    #[inline(never)]
    pub(crate) fn push_char(&mut self, c: char) -> bool {
        self.push(c.into())
    }

    /// Puts a scalar value in the place of the last one, which is `width` units long.
    #[inline(always)]
    pub(crate) fn replace_last(&mut self, width: usize, code: u32) -> bool {
        let len = self.len;
        self.len = len.saturating_sub(width);
        let replaced = self.push(code);
        if !replaced {
            self.len = len;
        }
        replaced
    }

    /// Runs `write` on a local copy of this writer, which the compiler can keep in registers.
    #[inline(always)]
    pub(crate) fn in_registers<R>(&mut self, write: impl FnOnce(&mut Writer<'_, U>) -> R) -> R {
        let mut local = Writer { space: &mut *self.space, len: self.len };
        let result = write(&mut local);
        self.len = local.len;
        result
    }

    #[inline(always)]
    pub(crate) fn extend(&mut self, units: &[U]) -> bool {
        let Some(spare) = self.spare().get_mut(..units.len()) else { return false };
        // SAFETY: `spare` is as long as `units`, and being borrowed mutably, cannot overlap it.
        unsafe { core::ptr::copy_nonoverlapping(units.as_ptr(), spare.as_mut_ptr().cast(), units.len()) };
        self.len += units.len();
        true
    }

    #[inline(always)]
    pub(crate) fn written(&self) -> &[U] {
        // SAFETY: invariant 1; `MaybeUninit<U>` has the layout of `U`.
        unsafe { core::slice::from_raw_parts(self.space.as_ptr().cast(), self.len) }
    }
}

/// Lets `write` fill the start of `buffer`, and returns how much it wrote.
#[inline(always)]
pub fn fill_slice<U: Unit>(
    buffer: &mut [U],
    write: impl FnOnce(&mut Writer<'_, U>) -> Result<(), Error>,
) -> Result<usize, Error> {
    // SAFETY: the layouts are equal, and by invariant 1 `buffer` stays initialised.
    let space = unsafe { &mut *(core::ptr::from_mut(buffer) as *mut [MaybeUninit<U>]) };
    let mut writer = Writer { space, len: 0 };
    write(&mut writer).map(|()| writer.len)
}

/// Lets `write` append to `vec` within its capacity. An error leaves the length as it was.
#[cfg(feature = "alloc")]
#[inline(always)]
pub fn fill_vec<U: Unit>(
    vec: &mut Vec<U>,
    write: impl FnOnce(&mut Writer<'_, U>) -> Result<(), Error>,
) -> Result<(), Error> {
    let mut writer = Writer { space: vec.spare_capacity_mut(), len: 0 };
    write(&mut writer)?;
    let written = writer.len;
    // SAFETY: by invariant 1, that much of the spare capacity is initialised.
    unsafe { vec.set_len(vec.len() + written) };
    Ok(())
}

/// Lets the engine append to the bytes of `string`.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn fill_string(
    string: &mut String,
    append: impl FnOnce(&mut Vec<u8>) -> Result<(), Error>,
) -> Result<(), Error> {
    let start = string.len();
    // SAFETY: `append` adds bytes only through `fill_vec`, so invariant 2 holds for them.
    let bytes = unsafe { string.as_mut_vec() };
    append(bytes).inspect(|()| _ = as_str(&bytes[start..]))
}

/// The engine's output as a string.
#[inline(always)]
pub(super) fn as_str(output: &[u8]) -> &str {
    debug_assert!(core::str::from_utf8(output).is_ok());
    // SAFETY: invariant 2.
    unsafe { core::str::from_utf8_unchecked(output) }
}

/// The engine's output, or its unchanged input, as a string.
#[cfg(feature = "alloc")]
#[inline(always)]
pub(super) fn into_str(output: Cow<'_, [u8]>) -> Cow<'_, str> {
    debug_assert!(core::str::from_utf8(&output).is_ok());
    match output {
        Cow::Borrowed(bytes) => Cow::Borrowed(as_str(bytes)),
        // SAFETY: invariant 2.
        Cow::Owned(bytes) => Cow::Owned(unsafe { String::from_utf8_unchecked(bytes) }),
    }
}
