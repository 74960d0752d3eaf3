//! Covers a name with four pieces that overlap, so that no loop need depend on its length.

/// Where the pieces start. `len` is from one piece to four.
#[inline(always)]
pub fn starts(len: usize, piece: usize) -> [usize; 4] {
    let last = len - piece;
    [0, piece.min(last), (2 * piece).min(last), last]
}

/// The pieces of `name`, which has from `N / 4` to `N` units, one after another.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn gather<U: Copy, const N: usize>(name: &[U]) -> [U; N] {
    let (piece, mut gathered) = (N / 4, [name[0]; N]);
    for (target, start) in gathered.chunks_exact_mut(piece).zip(starts(name.len(), piece)) {
        target.copy_from_slice(&name[start..start + piece]);
    }
    gathered
}

#[cfg(test)]
mod tests {
    #[test]
    fn gathering_covers_every_byte() {
        let text: [u8; 32] = core::array::from_fn(|index| index as u8);
        for length in 8..=32 {
            let gathered = super::gather::<u8, 32>(&text[..length]);
            assert!(text[..length].iter().all(|byte| gathered.contains(byte)), "length {length}");
        }
    }
}
