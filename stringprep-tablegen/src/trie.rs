//! Builds the multi-stage lookup tables that the runtime's `Trie` reads.
//!
//! A key is cut into fields, most significant first. Each stage is an array of equal-sized blocks:
//! a field picks a cell in the current block, and the cell names a block of the next stage or, in
//! the last stage, is the value. Equal blocks are stored once, which is what makes a trie small.
//!
//! The builder takes runs of keys, not keys, because macros run unoptimised: a stretch with one
//! value costs one step however long it is.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{Statics, number, pack};
use crate::layout::value::PALETTE;
use crate::set::{CODE_SPACE, Set};

/// The keys from `start` up to the next run have `value`.
#[derive(Clone, Copy)]
pub struct Run {
    pub start: u32,
    pub value: u32,
}

/// Appends a run, unless it only continues the last one.
pub fn push_run(runs: &mut Vec<Run>, start: u32, value: u32) {
    if runs.last().is_some_and(|last| last.start == start) {
        runs.pop();
    }
    if runs.last().is_none_or(|last| last.value != value) {
        runs.push(Run { start, value });
    }
}

/// Runs for a few keys, given in ascending order. All other keys have the value 0.
pub fn sparse_runs(values: impl IntoIterator<Item = (u32, u32)>) -> Vec<Run> {
    let mut runs = vec![Run { start: 0, value: 0 }];
    for (key, value) in values {
        push_run(&mut runs, key, value);
        push_run(&mut runs, key + 1, 0);
    }
    runs
}

/// `runs`, with the bits of `extra` added to the values that are below `limit`.
pub fn add_bits(runs: &[Run], extra: &[Run], limit: u32) -> Vec<Run> {
    let mut merged = Vec::new();
    for start in BTreeSet::from_iter(runs.iter().chain(extra).map(|run| run.start)) {
        let value = value_at(runs, start);
        push_run(&mut merged, start, if value < limit { value | value_at(extra, start) } else { value });
    }
    merged
}

pub fn value_at(runs: &[Run], key: u32) -> u32 {
    runs[runs.partition_point(|run| run.start <= key) - 1].value
}

/// Runs in which each key has the bits of the sets that hold it. No two sets with a bit in common overlap.
pub fn set_runs(sets: &[(Set, u32)]) -> Vec<Run> {
    let flips = sets.iter().flat_map(|(set, bits)| {
        set.ranges().iter().flat_map(|&(first, last)| [(first, *bits), (last + 1, *bits)])
    });
    let mut flips = Vec::from_iter(flips);
    flips.sort_unstable();
    let (mut runs, mut value) = (vec![Run { start: 0, value: 0 }], 0);
    for (start, bits) in flips {
        value ^= bits;
        push_run(&mut runs, start, value);
    }
    runs
}

#[derive(Default)]
struct Stage {
    /// The width of this stage's field. The first stage takes whatever the others leave.
    bits: u32,
    cells: Vec<u32>,
    blocks: HashMap<Vec<u32>, u32>,
    /// The block that leads to one value everywhere, by value.
    uniform: HashMap<u32, u32>,
}

impl Stage {
    /// Bytes per cell.
    fn width(&self) -> usize {
        let largest = self.cells.iter().max().map_or(0, |&cell| cell | 1);
        (largest.ilog2() / 8 + 1) as usize
    }
}

/// A finished trie.
pub struct Trie {
    stages: Vec<Stage>,
}

impl Trie {
    /// Covers the keys below `limit`. `fields` are the widths of all stages but the first.
    pub fn new(runs: &[Run], limit: u32, fields: &[u32]) -> Self {
        let stages = [0].iter().chain(fields).map(|&bits| Stage { bits, ..Stage::default() });
        let mut builder = Builder { stages: stages.collect(), runs, current: 0 };
        let span = 1 << fields.iter().sum::<u32>();
        let mut top: Vec<u32> = (0..limit / span).map(|i| builder.cell(1, i * span, span)).collect();
        // The reader clamps its first index, so a repeated ending need not be stored.
        while matches!(top[..], [.., before, last] if before == last) {
            top.pop();
        }
        builder.stages[0].cells = top;
        Self { stages: builder.stages }
    }

    /// The smallest of some four-stage tries over all code points. A last field of no bits makes the
    /// last stage a palette, which pays if the values are few but large.
    pub fn smallest(runs: &[Run]) -> Self {
        let shapes = [[4, 4, 2], [5, 3, 2], [4, 4, 3], [5, 4, 3], [4, 3, 3], [5, 4, 0], [6, 4, 0]];
        let size =
            |trie: &Self| trie.stages.iter().map(|stage| stage.cells.len() * stage.width()).sum::<usize>();
        shapes
            .iter()
            .map(|fields| Self::new(runs, CODE_SPACE, fields))
            .min_by_key(size)
            .expect("there are shapes")
    }

    /// The cells of stage `index`.
    #[cfg(feature = "collate")]
    pub fn cells(&self, index: usize) -> impl Iterator<Item = u32> {
        self.stages[index].cells.iter().copied()
    }

    /// An expression of the runtime's type.
    pub fn to_tokens(&self, statics: &mut Statics) -> TokenStream {
        let runtime = statics.runtime().clone();
        let stages = self.stages.iter().map(|stage| {
            let bytes = statics.bytes(&pack(stage.cells.iter().copied(), stage.width()));
            let (bits, width) = (number(stage.bits as usize), number(stage.width()));
            quote!(#runtime::Stage { bits: #bits, width: #width, bytes: #bytes })
        });
        quote!(#runtime::Trie([#(#stages),*]))
    }
}

/// An expression of the runtime's `Bmp`. Each block is followed by the one that overlaps it most.
/// What is left of `runs` is for the other planes alone.
pub fn bmp(runs: &mut Vec<Run>, statics: &mut Statics) -> TokenStream {
    const BLOCK: usize = 64;
    let Trie { stages } = Trie::new(runs, 0x1_0000, &[BLOCK.ilog2()]);
    runs.drain(..runs.partition_point(|run| run.start <= 0x1_0000) - 1);
    runs[0].start = 0;
    let (index, leaves) = (&stages[0].cells, &stages[1]);
    let mut left = Vec::from_iter(leaves.cells.chunks(BLOCK).enumerate());
    let (mut cells, mut starts) = (Vec::new(), vec![0; left.len()]);
    let number_of = |block: usize| index[block.min(index.len() - 1)] as usize;
    // What has one or two bytes in UTF-8 comes first and in order, so that it takes a single load.
    const FLAT: usize = 0x800 / BLOCK;
    for number in (0..FLAT).map(number_of) {
        starts[number] = cells.len() as u32;
        cells.extend_from_slice(&leaves.cells[number * BLOCK..][..BLOCK]);
        left.retain(|&(other, _)| other != number);
    }
    while !left.is_empty() {
        let tail = &cells[cells.len().saturating_sub(BLOCK)..];
        let mut overlaps = (0..=tail.len()).rev().map(|length| &tail[tail.len() - length..]);
        let best = overlaps.find_map(|overlap: &[u32]| {
            let begins = |(_, block): &(usize, &[u32])| {
                overlap.first().is_none_or(|&first| block[0] == first) && block.starts_with(overlap)
            };
            Some((left.iter().position(begins)?, overlap.len()))
        });
        let (next, overlap) = best.expect("every block starts with nothing");
        let (number, block) = left.remove(next);
        starts[number] = (cells.len() - overlap) as u32;
        cells.extend_from_slice(&block[overlap..]);
    }
    let start = |block: usize| starts[number_of(block)];
    let mut palette = Vec::from_iter(BTreeSet::from_iter(cells.iter().copied()));
    let width = if leaves.width() == 2 && palette.len() <= PALETTE {
        cells.iter_mut().for_each(|cell| *cell = palette.partition_point(|value| value < cell) as u32);
        palette.resize(PALETTE, 0);
        1
    } else {
        palette.clear();
        leaves.width()
    };
    let bytes = statics.bytes(&[pack((0..0x1_0000 / BLOCK).map(start), 2), pack(cells, width)].concat());
    let (palette, width) = (statics.bytes(&pack(palette, 2)), number(width));
    let runtime = statics.runtime();
    quote!(#runtime::Bmp { width: #width, palette: #palette, bytes: #bytes })
}

struct Builder<'a> {
    stages: Vec<Stage>,
    runs: &'a [Run],
    /// The run that holds the key asked for last. Keys are asked for in ascending order.
    current: usize,
}

impl Builder<'_> {
    /// The cell for `span` keys from `start`: a block of stage `depth`, or past the last, a value.
    fn cell(&mut self, depth: usize, start: u32, span: u32) -> u32 {
        let runs = self.runs;
        while self.current + 1 < runs.len() && runs[self.current + 1].start <= start {
            self.current += 1;
        }
        let value = runs[self.current].value;
        if depth == self.stages.len() {
            return value;
        }
        let uniform = runs.get(self.current + 1).is_none_or(|next| next.start >= start + span);
        if let Some(&block) = uniform.then(|| self.stages[depth].uniform.get(&value)).flatten() {
            return block;
        }

        let bits = self.stages[depth].bits;
        let step = span >> bits;
        let cells = (0..1 << bits).map(|i| self.cell(depth + 1, start + i * step, step)).collect();
        let stage = &mut self.stages[depth];
        let fresh = stage.blocks.len() as u32;
        let block = *stage.blocks.entry(cells).or_insert_with_key(|cells| {
            stage.cells.extend_from_slice(cells);
            fresh
        });
        if uniform {
            stage.uniform.insert(value, block);
        }
        block
    }
}
