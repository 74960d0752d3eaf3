//! Orders a run of combining marks of any length on its way to the output, and composes it with its starter.
//!
//! The first marks are sorted on the stack. Any more *spill* into the output, where they get a
//! counting sort unless they came in order. That takes room for a copy of them.

use super::marks::{self, Mark, Marks};
use super::stop::Why;
use super::tables::{Compiled, Value};
use crate::generated::layout::kind::MOST_MARKS;
use crate::generated::layout::text::MOST_TRAILING_MARKS;
use crate::generated::layout::value::{HEAD_COMPOSES, SUMMARY, TAIL_COMPOSES, TAIL_MARK};
use crate::writer::{Writable, Writer};

// With its fields in another order, the compiler builds `kept` apart and copies it, which costs stack.
#[repr(C)]
pub struct Run {
    /// The first marks, and later ones that may yet compose. Within a class, they precede the spilled ones.
    kept: Marks,
    spilled: Option<Spilled>,
    /// Where the marks start in the output.
    start: usize,
    /// The value of the character before that.
    before: Value,
    /// The union of the marks' values.
    seen: Value,
}

impl Run {
    #[inline(always)]
    pub fn new() -> Self {
        Self { kept: Marks::new(), spilled: None, start: 0, before: Value::INERT, seen: Value::INERT }
    }

    #[inline(always)]
    pub fn is_open(&self) -> bool {
        self.seen.0 != 0
    }

    /// Adds the stable mark `c`. If it opens the run, `previous` is the value of the output's last character.
    #[inline(always)]
    pub fn add<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        c: char,
        value: Value,
        previous: Value,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Why> {
        if !self.is_open() {
            (self.start, self.before) = (output.len(), previous);
            if previous.has(TAIL_MARK) {
                self.take_back::<P, T>(output);
            }
        }
        self.seen.0 |= value.0;
        let class = marks::class::<P>(c);
        if self.kept.as_slice().len() >= MOST_TRAILING_MARKS {
            let spilled = self.spilled.get_or_insert_with(Spilled::new);
            let is_free = spilled.lengths[class] == 0 && value.has(HEAD_COMPOSES);
            if !is_free || self.kept.count_of(class) >= MOST_MARKS {
                spilled.count(class, T::width(c));
                return output.push(c).then_some(()).ok_or(Why::Full);
            }
        }
        self.kept.append(Mark::of_class(c, value, class));
        Ok(())
    }

    /// Moves the marks that `output` ends in to the run.
    #[inline(never)]
    fn take_back<P: Compiled, T: Writable + ?Sized>(&mut self, output: &mut Writer<'_, T>) {
        while let Some(c) = output.written().char_before(self.start) {
            self.before = Value::of_output::<P>(c);
            if !self.before.has(TAIL_MARK) {
                break;
            }
            self.start -= T::width(c);
            self.kept.prepend(Mark::new::<P>(c, self.before));
        }
        output.truncate(self.start);
    }

    /// Finishes the run in `output`. Returns the summary of its values, and a tail for the starter that follows.
    #[inline(always)]
    pub fn close<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        output: &mut Writer<'_, T>,
    ) -> Result<Value, Why> {
        let (mut start, mut starter) = (self.start, None);
        if self.seen.has(HEAD_COMPOSES) && self.before.has(TAIL_COMPOSES) {
            if let Some(old) = output.written().char_before(start) {
                (start, starter) = (start - T::width(old), Some(self.compose::<P>(old).ok_or(Why::Doubt)?));
            }
        }
        let mut kept = self.kept.as_slice().iter().copied().filter(|mark| !mark.has_composed());
        let fits = if let Some(spilled) = &mut self.spilled {
            let skipped = self.start - start;
            let fits = output.rework(start, |old, output| {
                starter.is_none_or(|starter| output.push_shared(starter))
                    && spilled.merge::<P, T>(&mut kept, old.part(skipped..old.len()), output)
            });
            self.spilled = None;
            fits
        } else {
            output.truncate(start);
            starter.is_none_or(|starter| output.push(starter)) && kept.all(|mark| output.push(mark.c()))
        };
        self.kept.clear();
        // What follows is no mark, so only a starter that stands last matters to it.
        let value = Value(core::mem::take(&mut self.seen.0) & SUMMARY | TAIL_COMPOSES);
        fits.then_some(value).ok_or(Why::Full)
    }

    /// What `starter` becomes, unless that or a mark that it gives up is not stable.
    #[inline(always)]
    fn compose<P: Compiled>(&mut self, mut starter: char) -> Option<char> {
        let lowest = self.kept.as_slice().first()?.class();
        while let Some((rest, held)) = marks::peel::<P>(starter, lowest) {
            if const { !P::TABLES.has_plain_faults } {
                self.seen.0 |= Value::of_normalized::<P>(held.c())?.0;
            }
            self.kept.prepend(held);
            starter = rest;
        }
        starter = self.kept.compose::<P>(starter);
        self.seen.0 |= Value::of_normalized::<P>(starter)?.0;
        Some(starter)
    }
}

/// What is known of the marks in the output.
struct Spilled {
    /// For each class, the length of its marks, and in the sort the place of the next one.
    lengths: [usize; 64],
    /// A bit for each class that has any.
    classes: u64,
    is_sorted: bool,
}

impl Spilled {
    #[inline(always)]
    fn new() -> Self {
        Self { lengths: [0; 64], classes: 0, is_sorted: true }
    }

    #[inline(always)]
    fn count(&mut self, class: usize, width: usize) {
        self.lengths[class] += width;
        if self.classes >> class != 1 {
            self.is_sorted &= self.classes >> class == 0;
            self.classes |= 1 << class;
        }
    }

    /// Appends the `kept` marks and the `spilled` ones, class by class. Returns whether they fit.
    #[inline(always)]
    fn merge<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        kept: impl Iterator<Item = Mark>,
        spilled: &T,
        output: &mut Writer<'_, T>,
    ) -> bool {
        let (mut kept, mut copied, mut fits) = (kept.peekable(), 0, true);
        loop {
            let class = self.classes.trailing_zeros() as usize;
            while let Some(mark) = kept.next_if(|mark| mark.class() <= class) {
                fits &= output.push_shared(mark.c());
            }
            let Some(length) =
                self.lengths.get_mut(class).map(|length| core::mem::replace(length, output.len()))
            else {
                break;
            };
            fits &= if self.is_sorted {
                output.push_text(spilled.part(copied..copied + length))
            } else {
                output.pad(output.len() + length)
            };
            (copied, self.classes) = (copied + length, self.classes & (self.classes - 1));
        }
        fits && (self.is_sorted || self.scatter::<P, T>(spilled, output))
    }

    /// Puts each mark in the gap that is left for its class.
    #[inline(never)]
    fn scatter<P: Compiled, T: Writable + ?Sized>(
        &mut self,
        spilled: &T,
        output: &mut Writer<'_, T>,
    ) -> bool {
        output.in_registers(|output| {
            spilled.characters().all(|(_, c)| {
                let place = &mut self.lengths[marks::class::<P>(c)];
                output.fill(core::mem::replace(place, *place + T::width(c)), c)
            })
        })
    }
}
