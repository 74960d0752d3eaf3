//! Finds the ranges with which the runtime takes a whole word of one script, without a lookup.

use std::cmp::Reverse;

use crate::bytes::pack;
use crate::layout::alphabet::{FIRST_LEAD, LEADS, RANGES, key};
use crate::layout::value::{DIRECTION, LEFT, RIGHT, SCRIPT, TAIL_COMPOSES};
use crate::set::Set;
use crate::trie::{Run, value_at};

/// The everyday scripts whose words need no marks, as blocks of Unicode. Where two share a lead byte, the later has it.
const SCRIPTS: [&[(u32, u32)]; 7] = [
    &[(0x0370, 0x03FF)],                   // Greek and Coptic
    &[(0x0400, 0x04FF)],                   // Cyrillic
    &[(0x0590, 0x05FF)],                   // Hebrew
    &[(0x0530, 0x058F)],                   // Armenian
    &[(0x0600, 0x06FF)],                   // Arabic
    &[(0x3040, 0x30FF), (0x4E00, 0x9FFF)], // Hiragana, Katakana, CJK Unified Ideographs
    &[(0xAC00, 0xD7AF)],                   // Hangul Syllables
];

struct Alphabet {
    ranges: Vec<(u32, u32)>,
    /// The shorter ranges, for which there is no room.
    others: Vec<(u32, u32)>,
    summary: u32,
}

/// The table of [`alphabet`](crate::layout::alphabet), for a profile with these `values`. It is empty if there are none.
pub fn table(values: &[Run]) -> Vec<u8> {
    let (mut leads, mut rows) = ([0; LEADS], Vec::new());
    for Alphabet { ranges, others, summary } in SCRIPTS.iter().filter_map(|blocks| alphabet(blocks, values)) {
        let range = |index: usize| {
            let (first, last) = ranges[index % ranges.len()];
            let offset = 0x7FFF_u16.wrapping_sub(key(last));
            [offset, key(first).wrapping_add(offset).wrapping_sub(1)]
        };
        let twice = |field: usize| (0..RANGES).flat_map(move |index| [range(index)[field]; 2]);
        rows.push([pack(twice(0).chain(twice(1)), 2), pack([summary], 4)].concat());
        // Where the ranges miss two letters in three, as in a profile that picks its ideographs, comparing would be in vain.
        for (index, row) in leads.iter_mut().enumerate() {
            if 2 * count(&ranges, index) > count(&others, index) {
                *row = rows.len() as u8;
            }
        }
    }
    if rows.is_empty() { Vec::new() } else { [leads.to_vec(), rows.concat()].concat() }
}

/// The longest ranges of `blocks` that make an accepted word in any order, and the summary of such a word.
fn alphabet(blocks: &[(u32, u32)], values: &[Run]) -> Option<Alphabet> {
    let mut letters = Vec::new();
    for &(first, last) in blocks {
        let inner = values.iter().map(|run| run.start).filter(|start| (first + 1..=last).contains(start));
        let starts = Vec::from_iter([first].into_iter().chain(inner).chain([last + 1]));
        letters.extend(starts.windows(2).map(|ends| ((ends[0], ends[1] - 1), value_at(values, ends[0]))));
    }
    letters.retain(|&(_, value)| {
        value & !(DIRECTION | SCRIPT | TAIL_COMPOSES) == 0 && value & DIRECTION != DIRECTION
    });

    // The longest run of letters says which direction and which script the others may have.
    let &(_, typical) = letters.iter().max_by_key(|((first, last), _)| last - first)?;
    let summary = typical & SCRIPT | if typical & RIGHT == 0 { LEFT } else { 0 };
    let fits = |value: u32| {
        let is_of_script = [0, summary & SCRIPT].contains(&(value & SCRIPT)) && value & SCRIPT != SCRIPT;
        is_of_script && value & RIGHT == typical & RIGHT
    };
    let set: Set = letters.iter().filter(|&&(_, value)| fits(value)).map(|&(range, _)| range).collect();
    let mut ranges = set.ranges().to_vec();
    ranges.sort_by_key(|&(first, last)| Reverse(last - first));
    let others = ranges.split_off(RANGES.min(ranges.len()));
    (!ranges.is_empty()).then_some(Alphabet { ranges, others, summary })
}

/// How many code points of `ranges` start with the lead byte at `index` in the table.
fn count(ranges: &[(u32, u32)], index: usize) -> u32 {
    let (start, size) = match u32::from(FIRST_LEAD) + index as u32 {
        lead @ ..0xE0 => ((lead - 0xC0) << 6, 1 << 6),
        0xE0 => (0x800, 0x800),
        lead => ((lead - 0xE0) << 12, 1 << 12),
    };
    ranges.iter().map(|&(first, last)| (last + 1).min(start + size).saturating_sub(first.max(start))).sum()
}
