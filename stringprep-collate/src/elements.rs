//! Cuts text into collating elements, forward and backward, and finds their records.

use crate::Table;
use crate::format::{CONTRACTION_SIZE, IN_BASE, MAX_ELEMENT_BYTES, MOVE_SIZE, flag, part};

/// The record of a missing character that counts as a letter, by its flags. It is of no script, and
/// so is read forward. Its weights, at the first level alone, are 1,918,461, the largest that a key can
/// hold, and one more than its code point. Stored keys depend on this.
static MISSING: [[u8; 8]; 4] = {
    const fn record(flags: u8) -> [u8; 8] {
        [flags, u8::MAX, 5, 0xFA, 0x97, 0xEA, 0x01, 0x05]
    }
    [record(0), record(1), record(2), record(3)]
};

/// A character, or several that sort as one.
#[derive(Clone, Copy, Default)]
pub struct Element<'a> {
    /// Its first code point.
    pub code: u32,
    /// Its record, and whatever follows that.
    record: &'a [u8],
    /// Whether the record is the base's, so that its weights must be moved.
    pub inherited: bool,
}

impl<'a> Element<'a> {
    #[inline]
    pub fn has(&self, flag: u8) -> bool {
        self.record.first().is_some_and(|flags| flags & flag != 0)
    }

    /// The encoded weights at `level`.
    #[inline]
    pub fn weights(&self, level: u8) -> &'a [u8] {
        let length = |at: usize| self.record.get(at).map_or(0, |&length| usize::from(length));
        let at = (0..level).fold(2, |at, _| at + 1 + length(at));
        self.record.get(at + 1..at + 1 + length(at)).unwrap_or_default()
    }

    /// The encoded weights at the last of several `levels`, if no other level has any. Otherwise it is empty.
    #[inline]
    pub fn weights_if_special(&self, levels: u8) -> &'a [u8] {
        let lengths = self.record.get(2..=usize::from(levels)).unwrap_or_default();
        let is_special = !lengths.is_empty() && lengths.iter().all(|&length| length == 0);
        if is_special { self.weights(levels - 1) } else { &[] }
    }
}

/// The little-endian number of `N` bytes at `at`, or 0 if the table is damaged.
#[inline]
fn number<const N: usize>(bytes: &[u8], at: usize) -> u32 {
    bytes
        .get(at..at + N)
        .map_or(0, |bytes| bytes.iter().rev().fold(0, |number, &byte| number << 8 | u32::from(byte)))
}

/// How many of the first `count` indices are `before`. Those that are come first.
#[inline]
fn partition_point(count: usize, before: impl Fn(usize) -> bool) -> usize {
    let (mut low, mut high) = (0, count);
    while low < high {
        let middle = low.midpoint(high);
        if before(middle) { low = middle + 1 } else { high = middle }
    }
    low
}

impl<'a> Table<'a> {
    #[inline]
    fn record_offset(&self, code: u32) -> u32 {
        let (code, top) = (code as usize, self.parts[part::TOP]);
        let block = number::<2>(top, (code >> 9 << 1).min(top.len().saturating_sub(2))) as usize;
        let block = number::<2>(self.parts[part::MIDDLE], (block << 5 | code >> 4 & 31) * 2) as usize;
        number::<3>(self.parts[part::LEAVES], (block << 4 | code & 15) * 3)
    }

    #[inline]
    fn element(&self, code: u32, offset: u32, base: Option<&Self>) -> Element<'a> {
        let record = base.unwrap_or(self).parts[part::RECORDS].get(offset as usize..).unwrap_or_default();
        Element { code, record, inherited: base.is_some() }
    }

    /// The element of `c` alone.
    #[inline(always)]
    pub(crate) fn single(&self, c: char) -> Element<'a> {
        let offset = self.record_offset(c.into());
        let (element, is_listed) =
            match self.base.filter(|_| offset == 0).map(|base| base.record_offset(c.into())) {
                Some(inherited @ 1..) => (self.element(c.into(), inherited, self.base), true),
                _ => (self.element(c.into(), offset, None), offset != 0),
            };
        if self.counts_missing && (!is_listed || element.has(flag::STARTS | flag::JOINS)) {
            return self.as_letter_if_missing(element, is_listed);
        }
        element
    }

    /// An element is missing too if it is listed only for the flags that it has as a part of longer ones.
    #[inline(never)]
    fn as_letter_if_missing(&self, element: Element<'a>, is_listed: bool) -> Element<'a> {
        let lacking = self.element(element.code, 0, self.base.filter(|_| element.inherited));
        if is_listed && (0..self.levels()).any(|level| element.weights(level) != lacking.weights(level)) {
            return element;
        }
        let record = &MISSING[usize::from(element.record.first().unwrap_or(&0) % 4)];
        Element { record, inherited: false, ..element }
    }

    /// The longest element at `at`, and where it ends.
    #[inline(always)]
    pub(crate) fn element_at(&self, text: &str, at: usize) -> Option<(Element<'a>, usize)> {
        let mut chars = text.get(at..)?.chars();
        let first = self.single(chars.next()?);
        let rest = chars.as_str();
        let may_contract =
            first.has(flag::STARTS) && chars.next().is_some_and(|next| self.single(next).has(flag::JOINS));
        let (element, length) =
            may_contract.then(|| self.contraction(first.code, rest)).flatten().unwrap_or((first, 0));
        Some((element, text.len() - rest.len() + length))
    }

    /// The longest element that is `code` and then a start of `rest`, and the length of that start.
    fn contraction(&self, code: u32, rest: &str) -> Option<(Element<'a>, usize)> {
        let all = self.parts[part::CONTRACTIONS];
        let first = partition_point(all.len() / CONTRACTION_SIZE, |index| {
            number::<3>(all, index * CONTRACTION_SIZE) < code
        });
        let entries = all[first * CONTRACTION_SIZE..].chunks_exact(CONTRACTION_SIZE);
        entries.take_while(|entry| number::<3>(entry, 0) == code).find_map(|entry| {
            let (record, start, length) =
                (number::<3>(entry, 3), number::<3>(entry, 6) as usize, usize::from(entry[9]));
            let matches =
                rest.get(..length)?.as_bytes() == self.parts[part::SUFFIXES].get(start..start + length)?;
            matches.then(|| {
                (self.element(code, record & !IN_BASE, self.base.filter(|_| record & IN_BASE != 0)), length)
            })
        })
    }

    /// The element that ends at `end`, and where it starts. Elements start at `start` and at `end`.
    pub(crate) fn element_before(
        &self,
        text: &str,
        start: usize,
        end: usize,
    ) -> Option<(Element<'a>, usize)> {
        let last = text.get(start..end)?.chars().next_back()?;
        let single = self.single(last);
        if !single.has(flag::JOINS) {
            return Some((single, end - last.len_utf8()));
        }
        let at = end - self.length_before(text, start, end)?;
        Some((self.element_at(text, at)?.0, at))
    }

    /// Elements are matched from the left, so the right end of `aaa` does not show whether the last
    /// is `aa` or `a`. This goes back, and notes for each offset what the last element would be if
    /// one started there. Some element starts in any stretch as long as the longest, so once such a
    /// stretch is unanimous, that is the answer.
    ///
    /// Going further takes two readings that only meet at `end`. Few readings pass any one offset,
    /// so it is gone over a bounded number of times, and a whole text takes linear time.
    fn length_before(&self, text: &str, start: usize, end: usize) -> Option<usize> {
        const WINDOW: usize = MAX_ELEMENT_BYTES + 1;
        // By offset. Zero means that no element would end at `end`.
        let mut lengths = [0u8; WINDOW];
        let (mut answer, mut answer_at, mut dissent_at) = (0, end, end);
        for at in (start..end).rev() {
            let length = match self.element_at(text, at) {
                Some((_, next)) if next == end => (end - at) as u8,
                Some((_, next)) if next < end => lengths[next % WINDOW],
                _ => 0,
            };
            lengths[at % WINDOW] = length;
            if length != 0 {
                if length != answer {
                    dissent_at = answer_at;
                }
                (answer, answer_at) = (length, at);
            }
            if dissent_at >= at + self.longest() {
                break;
            }
        }
        (answer != 0).then_some(answer.into())
    }

    /// Whether the script of `element` reads `level` backward.
    #[inline]
    pub(crate) fn is_backward(&self, element: &Element<'_>, level: u8) -> bool {
        let directions =
            element.record.get(1).and_then(|&script| self.parts[part::SCRIPTS].get(usize::from(script)));
        directions.is_some_and(|mask| mask >> level & 1 == 1)
    }

    /// What a weight of the base is in this overlay.
    pub(crate) fn moved(&self, level: u8, weight: u32) -> u32 {
        let moves = self.parts[part::MOVES];
        let key = u32::from(level) << 24 | weight;
        let after =
            partition_point(moves.len() / MOVE_SIZE, |index| number::<4>(moves, index * MOVE_SIZE) <= key);
        weight.wrapping_add(number::<4>(moves, after.saturating_sub(1) * MOVE_SIZE + 4))
    }
}
