//! Reads the multi-stage tables that tablegen's `trie.rs` builds and explains.
//!
//! A trie is always a constant, so once inlined, a lookup is one load per stage.

/// A table from keys to numbers, in `N` stages.
pub struct Trie<const N: usize>(pub [Stage; N]);

/// One array of a [`Trie`].
pub struct Stage {
    /// How many bits of the key pick a cell within a block. Zero in the first stage.
    pub bits: u32,
    /// Bytes per cell, in little-endian order.
    pub width: usize,
    /// The cells.
    pub bytes: &'static [u8],
}

impl Trie<4> {
    /// The value of `key`.
    #[inline(always)]
    pub fn get(&self, key: u32) -> u32 {
        let [a, b, c, d] = &self.0;
        let block = a.clamped(key >> (b.bits + c.bits + d.bits));
        let block = b.cell(block, (key >> (c.bits + d.bits)) % (1 << b.bits));
        let block = c.cell(block, (key >> d.bits) % (1 << c.bits));
        d.cell(block, key % (1 << d.bits))
    }
}

impl Trie<2> {
    /// The value of `key`.
    #[inline(always)]
    pub(crate) fn get(&self, key: u32) -> u32 {
        let [index, leaves] = &self.0;
        // Unlike the bounds check that it makes needless, `min` takes no branch.
        let last = (leaves.bytes.len() / leaves.width) as u32 >> leaves.bits;
        leaves.cell(index.clamped(key >> leaves.bits).min(last - 1), key % (1 << leaves.bits))
    }
}

impl Stage {
    /// A cell of the first stage, whose last cell stands for all later ones.
    #[inline(always)]
    fn clamped(&self, index: u32) -> u32 {
        self.cell(0, index.min((self.bytes.len() / self.width) as u32 - 1))
    }

    #[inline(always)]
    fn cell(&self, block: u32, index: u32) -> u32 {
        number(self.bytes, (block << self.bits | index) as usize, self.width) as u32
    }
}

/// The number at `index` in an array of little-endian numbers, `width` bytes each.
#[inline(always)]
pub fn number(bytes: &[u8], index: usize, width: usize) -> u64 {
    let mut number = [0; 8];
    // No index is out of bounds. Not panicking on one keeps the loops free of calls.
    if let Some(cell) = bytes.get(index * width..index * width + width) {
        number[..width].copy_from_slice(cell);
    }
    u64::from_le_bytes(number)
}
