//! Builds the multi-stage lookup tables that the runtime's `Trie` reads.
//!
//! A key is cut into fields, most significant first. Each stage is an array of equal-sized blocks:
//! a field picks a cell in the current block, and the cell names a block of the next stage or, in
//! the last stage, is the value. Equal blocks are stored once, which is what makes a trie small.
//!
//! The builder takes runs of keys, not keys, because macros run unoptimised: a stretch with one
//! value costs one step however long it is.

use std::collections::HashMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{number, pack, static_bytes};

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
#[cfg(any(feature = "runtime", feature = "collate"))]
pub fn sparse_runs(values: impl IntoIterator<Item = (u32, u32)>) -> Vec<Run> {
    let mut runs = vec![Run { start: 0, value: 0 }];
    for (key, value) in values {
        push_run(&mut runs, key, value);
        push_run(&mut runs, key + 1, 0);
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

    /// The cells of stage `index`.
    #[cfg(feature = "collate")]
    pub fn cells(&self, index: usize) -> impl Iterator<Item = u32> {
        self.stages[index].cells.iter().copied()
    }

    /// An expression of the runtime's type, which is found in the module `runtime`.
    pub fn to_tokens(&self, runtime: &TokenStream) -> TokenStream {
        let stages = self.stages.iter().map(|stage| {
            let bytes = static_bytes(&pack(stage.cells.iter().copied(), stage.width()));
            let (bits, width) = (number(stage.bits as usize), number(stage.width()));
            quote!(#runtime::Stage { bits: #bits, width: #width, bytes: #bytes })
        });
        quote!(#runtime::Trie([#(#stages),*]))
    }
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
