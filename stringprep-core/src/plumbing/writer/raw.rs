//! All that touches uninitialised memory.
//!
//! One invariant carries the `unsafe` blocks here: the first `len` units of a [`Writer`] are
//! initialised and are a `T`, and it never stores an uninitialised unit.
//!
//! The fields are private to this file, and each safe method keeps the invariant whatever its arguments
//! are. So it does not depend on the engine or on any table, but only on what the unsafe trait [`Text`] promises.
//! A method appends whole characters, cuts
//! between two, or puts one in the place of others.

#![allow(unsafe_code)]

use core::mem::MaybeUninit;

use crate::generated::layout::text::SHORT;
use crate::plumbing::lanes::Shift;
use crate::plumbing::lanes::overlap::{gather, starts};
use crate::plumbing::text::{Text, Visited};

/// The units that [`Writer::push_shifted`] moves at once.
const CHUNK: usize = 32;

/// Output of a fixed capacity. A write that does not fit returns `false`.
pub struct Writer<'a, T: Text + ?Sized> {
    space: &'a mut [MaybeUninit<T::Unit>],
    len: usize,
}

impl<T: Text + ?Sized> Writer<'_, T> {
    /// Lets `write` fill the start of `space`. Returns its result, and how many units are now a `T`.
    #[inline(always)]
    pub(super) fn fill<R>(
        space: &mut [MaybeUninit<T::Unit>],
        write: impl FnOnce(&mut Writer<'_, T>) -> R,
    ) -> (R, usize) {
        let mut writer = Writer { space, len: 0 };
        (write(&mut writer), writer.len)
    }

    #[inline]
    pub(crate) fn len(&self) -> usize {
        self.len
    }

    #[inline]
    pub(crate) fn room(&self) -> usize {
        self.space.len() - self.len
    }

    #[inline]
    fn units(&self) -> &[T::Unit] {
        // SAFETY: the invariant; `MaybeUninit<U>` has the layout of `U`.
        unsafe { core::slice::from_raw_parts(self.space.as_ptr().cast(), self.len) }
    }

    #[inline]
    pub(crate) fn written(&self) -> &T {
        // SAFETY: the invariant.
        unsafe { T::from_units(self.units()) }
    }

    #[inline]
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

    /// Lets `write` append `len` units, if they fit.
    ///
    /// # Safety
    ///
    /// `write` must initialise all of them, and they must be a `T`.
    #[inline(always)]
    #[allow(dead_code, reason = "only AVX2 needs it")]
    pub(crate) unsafe fn append(
        &mut self,
        len: usize,
        write: impl FnOnce(&mut [MaybeUninit<T::Unit>]),
    ) -> bool {
        self.spare().get_mut(..len).map(write).map(|()| self.len += len).is_some()
    }

    /// Keeps the first `len` units, if a character starts there.
    #[inline]
    pub(crate) fn truncate(&mut self, len: usize) {
        if self.units().get(len).is_some_and(|&unit| T::may_cut_before(unit)) {
            self.len = len;
        }
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push(&mut self, c: char) -> bool {
        T::encode(c, self.spare()).map(|width| self.len += width).is_some()
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_visited(&mut self, character: &Visited<'_, T>) -> bool {
        self.extend(character.units())
    }

    #[inline]
    pub(crate) fn push_text(&mut self, text: &T) -> bool {
        self.extend(text.units())
    }

    /// Appends the first `len` units of `text` without a call, if they are few, more follow, and there is room to spare.
    #[inline(always)]
    pub(crate) fn push_start(&mut self, text: &T, len: usize) -> bool {
        self.push_shifted_start(text, len, None)
    }

    /// The same, with some of its ASCII moved to other ASCII.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_shifted_start(&mut self, text: &T, len: usize, shift: Option<Shift>) -> bool {
        let (Some(chunk), start) = (text.units().first_chunk::<SHORT>(), self.len) else { return false };
        let is_written = chunk.get(len).is_some_and(|&unit| T::may_cut_before(unit))
            && self.extend(&shift.map_or(*chunk, |shift| T::shift(*chunk, shift)));
        self.len = if is_written { start + len } else { start };
        is_written
    }

    /// Appends `text`, with some of its ASCII moved to other ASCII. It refuses one of under 32 units.
    #[inline(always)]
    pub(crate) fn push_shifted(&mut self, text: &T, shift: Shift) -> bool {
        let units = text.units();
        let Some(spare) = self.spare().get_mut(..units.len()) else { return false };
        let (chunks, rooms) = (units.chunks_exact(CHUNK), spare.chunks_exact_mut(CHUNK));
        for (chunk, room) in chunks.zip(rooms) {
            shift_chunk::<T>(chunk, shift, room);
        }
        // The last chunk overlaps the one before it.
        let Some(last) = units.len().checked_sub(CHUNK) else { return false };
        shift_chunk::<T>(&units[last..], shift, &mut spare[last..]);
        self.len += units.len();
        true
    }

    /// [`push_shifted`](Self::push_shifted) for up to 32 units, in little code.
    #[inline(always)]
    pub(crate) fn push_short_shifted(&mut self, text: &T, shift: Shift) -> bool {
        let mut chunk = [0.into(); CHUNK];
        let Some(start) = chunk.get_mut(..text.len()) else { return false };
        start.copy_from_slice(text.units());
        self.extend(&T::shift(chunk, shift)[..text.units().len()])
    }

    /// [`push_shifted`](Self::push_shifted) for 4 to 32 units, without a loop whose end is hard to predict.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn push_name(&mut self, name: &T, shift: Option<Shift>) -> bool {
        let (Some(shift), units) = (shift, name.units()) else { return self.push_text(name) };
        match (self.spare().get_mut(..units.len()), units.len()) {
            (Some(spare), 8..=32) => scatter(&T::shift::<32>(gather(units), shift), spare),
            (Some(spare), 4..8) => scatter(&T::shift::<16>(gather(units), shift), spare),
            _ => return false,
        }
        self.len += units.len();
        true
    }

    /// Puts `c` at `place`, if whole characters of its width are there.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub(crate) fn overwrite(&mut self, place: usize, c: char) -> bool {
        let Some(old) = self.units().get(place..).filter(|old| old.len() >= T::width(c)) else {
            return false;
        };
        T::may_cut_before(old[0])
            && old.get(T::width(c)).is_none_or(|&unit| T::may_cut_before(unit))
            && T::encode(c, &mut self.space[place..]).is_some()
    }

    /// Runs `write` on a local copy of this writer, which the compiler can keep in registers.
    #[inline(always)]
    pub(crate) fn in_registers<R>(&mut self, write: impl FnOnce(&mut Writer<'_, T>) -> R) -> R {
        // Until the copy reports back, nothing counts as written, even if `write` panics.
        let mut local = Writer { space: &mut *self.space, len: core::mem::take(&mut self.len) };
        let result = write(&mut local);
        self.len = local.len;
        result
    }

    /// Lets `write` append, through a writer that starts out empty.
    #[inline(always)]
    pub(crate) fn nested<R>(&mut self, write: impl FnOnce(&mut Writer<'_, T>) -> R) -> R {
        let (result, written) = Self::fill(self.spare(), write);
        self.len += written;
        result
    }

    /// Replaces the text from `start` with what `write` makes of it. That needs room for both.
    #[inline]
    pub(crate) fn rework<R>(&mut self, start: usize, write: impl FnOnce(&T, &mut Writer<'_, T>) -> R) -> R {
        let end = self.len;
        self.truncate(start);
        let start = self.len;
        let (old, space) = self.spare().split_at_mut(end - start);
        // SAFETY: this was the end of the written text, and it starts at a character boundary.
        let old = unsafe { T::from_units(core::slice::from_raw_parts(old.as_ptr().cast(), old.len())) };
        let (result, written) = Self::fill(space, |new| write(old, new));
        self.space.copy_within(end..end + written, start);
        self.len += written;
        result
    }
}

/// Both slices have [`CHUNK`] units. It initialises all of `room`, or panics.
#[inline(always)]
fn shift_chunk<T: Text + ?Sized>(units: &[T::Unit], shift: Shift, room: &mut [MaybeUninit<T::Unit>]) {
    assert!(units.len() == CHUNK && room.len() == CHUNK);
    let chunk: [_; CHUNK] = core::array::from_fn(|index| units[index]);
    for (slot, unit) in room.iter_mut().zip(T::shift(chunk, shift)) {
        slot.write(unit);
    }
}

/// The reverse of [`gather`]. It initialises all of `name`, or panics.
#[inline(always)]
fn scatter<U: Copy, const N: usize>(gathered: &[U; N], name: &mut [MaybeUninit<U>]) {
    let mut filled = 0;
    for (source, start) in gathered.chunks_exact(N / 4).zip(starts(name.len(), N / 4)) {
        // The caller's test of the length lets the compiler prove both assertions.
        assert!(start <= filled);
        filled = start + N / 4;
        for (slot, &unit) in name[start..filled].iter_mut().zip(source) {
            slot.write(unit);
        }
    }
    assert!(filled == name.len());
}
