//! A few combining marks on the stack, kept in canonical order.

use super::tables::{Compiled, Value};
use crate::generated::layout::kind::{COMMON, MOST_MARKS};
use crate::generated::layout::text::MOST_TRAILING_MARKS;
use crate::generated::layout::value::HEAD_COMPOSES;

/// The rank of `c`'s combining class.
#[inline(always)]
pub fn class<P: Compiled>(c: char) -> usize {
    #[inline(never)]
    fn shared<P: Compiled>(c: char) -> u8 {
        const { P::TABLES.nfc }.map_or(0, |nfc| nfc.class(c))
    }
    let Some(nfc) = (const { P::TABLES.nfc }) else { return 0 };
    let class = match nfc.common.get(u32::from(c).wrapping_sub(COMMON.start) as usize) {
        _ if const { P::TABLES.compact } => shared::<P>(c),
        Some(&class) => class,
        None => nfc.class(c),
    };
    usize::from(class) % 64
}

/// The primary composite of two characters.
#[inline(never)]
pub fn compose<P: Compiled>(first: char, second: char) -> Option<char> {
    const { P::TABLES.nfc }?.compose(first.into(), second.into())
}

/// Takes the last mark off a composite, if its class is above `floor`. Returns the rest and the mark.
#[inline(always)]
pub fn peel<P: Compiled>(c: char, floor: usize) -> Option<(char, Mark)> {
    let (rest, mark) = const { P::TABLES.nfc }?.split(c)?;
    Some((rest, Mark::new::<P>(mark, Value(HEAD_COMPOSES)))).filter(|(_, mark)| mark.class() > floor)
}

/// A character below bit 21, then whether it may compose, and its class in the top byte.
#[derive(Clone, Copy)]
pub struct Mark(u32);

impl Mark {
    const MAY_COMPOSE: u32 = 1 << 21;
    const COMPOSED: u32 = 1 << 22;

    #[inline(always)]
    pub fn new<P: Compiled>(c: char, value: Value) -> Self {
        Self::of_class(c, value, class::<P>(c))
    }

    #[inline(always)]
    pub fn of_class(c: char, value: Value, class: usize) -> Self {
        let may_compose = if value.has(HEAD_COMPOSES) { Self::MAY_COMPOSE } else { 0 };
        Self((class as u32) << 24 | may_compose | u32::from(c))
    }

    #[inline(always)]
    pub fn c(self) -> char {
        char::from_u32(self.0 % Self::MAY_COMPOSE).unwrap_or_default()
    }

    #[inline(always)]
    pub fn class(self) -> usize {
        (self.0 >> 24) as usize % 64
    }

    #[inline(always)]
    pub fn may_compose(self) -> bool {
        self.0 & Self::MAY_COMPOSE != 0
    }

    /// Whether [`Marks::compose`] has put it into the starter.
    #[inline(always)]
    pub fn has_composed(self) -> bool {
        self.0 & Self::COMPOSED != 0
    }
}

/// The start of a run, and as many as one composite holds from the starter and from each of the ten classes that compose.
const CAPACITY: usize = MOST_TRAILING_MARKS + 11 * MOST_MARKS;

pub struct Marks {
    marks: [Mark; CAPACITY],
    len: usize,
}

impl Marks {
    #[inline(always)]
    pub fn new() -> Self {
        Self { marks: [Mark(0); CAPACITY], len: 0 }
    }

    #[inline(always)]
    pub fn as_slice(&self) -> &[Mark] {
        self.marks.get(..self.len).unwrap_or_default()
    }

    #[inline(always)]
    pub fn clear(&mut self) {
        self.len = 0;
    }

    #[inline(never)]
    pub fn count_of(&self, class: usize) -> usize {
        self.as_slice()
            .iter()
            .rev()
            .take_while(|mark| mark.class() >= class)
            .filter(|mark| mark.class() == class)
            .count()
    }

    /// Adds a mark that comes after all the others in the text. Returns whether there was room.
    #[inline(always)]
    pub fn append(&mut self, mark: Mark) -> bool {
        self.insert(mark, mark.class() + 1)
    }

    /// Adds one that comes before them.
    #[inline(always)]
    pub fn prepend(&mut self, mark: Mark) -> bool {
        self.insert(mark, mark.class())
    }

    /// Puts `mark` before all those of class `from` and above.
    #[inline(always)]
    fn insert(&mut self, mark: Mark, from: usize) -> bool {
        let mut place = self.len;
        if place >= CAPACITY {
            return false;
        }
        while place > 0 && self.marks[place - 1].class() >= from {
            self.marks[place] = self.marks[place - 1];
            place -= 1;
        }
        self.marks[place] = mark;
        self.len += 1;
        true
    }

    /// Returns what `starter`, which holds no marks, becomes with these.
    #[inline(never)]
    pub fn compose<P: Compiled>(&mut self, mut starter: char) -> char {
        // A mark that remains blocks the later ones of its class (Corrigendum 5).
        let mut blocked = 0;
        for mark in self.marks.iter_mut().take(self.len) {
            match (mark.may_compose() && mark.class() != blocked)
                .then(|| compose::<P>(starter, mark.c()))
                .flatten()
            {
                Some(composite) => (starter, mark.0) = (composite, mark.0 | Mark::COMPOSED),
                None => blocked = mark.class(),
            }
        }
        starter
    }
}
