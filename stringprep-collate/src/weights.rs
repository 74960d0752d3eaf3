//! The weights of a text at one level (ISO/IEC 14651, 5.3.2.2 and 5.3.2.3).
//!
//! Comparing and making keys both read this one iterator, which is why they agree.

use crate::Table;
use crate::elements::Element;

/// A weight, and at a level that counts positions, where it stands. Position is compared first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub struct Weight {
    /// How many elements without a weight came just before, or [`SAME_ELEMENT`](Self::SAME_ELEMENT).
    /// After equal weights, that orders as the standard's absolute position does.
    pub skipped: usize,
    pub value: u32,
}

impl Weight {
    /// Marks the later weights of an element, so that an element with more comes later, as in glibc.
    pub const SAME_ELEMENT: usize = usize::MAX;
    /// With specials first, this value precedes each weight of a special at the first level. No table has it.
    pub const SPECIAL: u32 = 0;
}

pub struct Weights<'a> {
    table: &'a Table<'a>,
    text: &'a str,
    level: u8,
    /// Where reading forward goes on.
    at: usize,
    /// What is left of a run of elements that is being read backward.
    run: (usize, usize),
    element: Element<'a>,
    /// What is left of the encoded weights of `element`.
    pending: &'a [u8],
    /// Whether specials count here, as they do at the first level with specials first.
    lifts_specials: bool,
    /// What is left of the last-level weights of `element`, if it is such a special, and whether the next has been announced.
    lifted: &'a [u8],
    is_announced: bool,
}

impl<'a> Weights<'a> {
    /// `level` is counted from 0.
    #[inline]
    pub fn new(table: &'a Table<'a>, specials_first: bool, text: &'a str, level: u8) -> Self {
        Self {
            table,
            text,
            level,
            at: 0,
            run: (0, 0),
            element: Element::default(),
            pending: &[],
            lifts_specials: specials_first && level == 0,
            lifted: &[],
            is_announced: false,
        }
    }

    /// The next element. A run of elements whose scripts read this level backward comes last first.
    #[inline]
    fn next_element(&mut self) -> Option<Element<'a>> {
        let Self { table, text, level, .. } = *self;
        if self.run.0 < self.run.1 {
            let (element, start) = table.element_before(text, self.run.0, self.run.1)?;
            self.run.1 = start;
            return Some(element);
        }
        let start = self.at;
        let (mut element, end) = table.element_at(text, start)?;
        self.at = end;
        if table.has_backward(level) && table.is_backward(&element, level) {
            while let Some((next, end)) =
                table.element_at(text, self.at).filter(|(next, _)| table.is_backward(next, level))
            {
                (self.run, element, self.at) = ((start, self.at), next, end);
            }
        }
        Some(element)
    }

    /// Decodes the first of `weights`, which `element` has at `level`.
    #[inline]
    fn pop(table: &Table<'_>, element: &Element<'_>, level: u8, weights: &mut &[u8]) -> u32 {
        let (mut number, mut shift) = (0, 0);
        while let Some((&byte, rest)) = weights.split_first() {
            number |= u32::from(byte & 0x7F).wrapping_shl(shift);
            (*weights, shift) = (rest, shift + 7);
            if byte < 0x80 {
                break;
            }
        }
        let half = number >> 1;
        let weight = if number & 1 == 0 {
            half
        } else {
            element.code.wrapping_add((half >> 1) ^ (half & 1).wrapping_neg())
        };
        if element.inherited { table.moved(level, weight) } else { weight }
    }

    #[inline]
    fn pop_lifted(&mut self) -> u32 {
        self.is_announced = !self.is_announced;
        if self.is_announced {
            return Weight::SPECIAL;
        }
        Self::pop(self.table, &self.element, self.table.levels() - 1, &mut self.lifted)
    }
}

impl Iterator for Weights<'_> {
    type Item = Weight;

    #[inline]
    fn next(&mut self) -> Option<Weight> {
        let mut skipped = Weight::SAME_ELEMENT;
        let value = loop {
            if !self.pending.is_empty() {
                break Self::pop(self.table, &self.element, self.level, &mut self.pending);
            } else if !self.lifted.is_empty() {
                break self.pop_lifted();
            }
            self.element = self.next_element()?;
            self.pending = self.element.weights(self.level);
            if self.lifts_specials {
                self.lifted = self.element.weights_if_special(self.table.levels());
            }
            skipped = skipped.wrapping_add(1);
        };
        Some(Weight { skipped: if self.table.counts_positions(self.level) { skipped } else { 0 }, value })
    }
}
