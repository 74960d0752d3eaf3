//! Finds the *misses* in a long text: the characters that a profile's bitmaps do not pass. `layout::bitmaps` describes those.
//!
//! The bitmaps are data, so this is compiled once for all profiles. `pages` is the loop for processors with a byte shuffle, which
//! `avx2` and `neon` supply, and `portable` is the loop for all others, and for UTF-16.

#[cfg(all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(miri)))]
#[path = "avx2.rs"]
mod shuffle;
#[cfg(all(target_arch = "aarch64", target_feature = "neon"))]
#[path = "neon.rs"]
mod shuffle;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2", not(target_env = "sgx"), not(miri)),
    all(target_arch = "aarch64", target_feature = "neon")
)))]
#[path = "no_shuffle.rs"]
mod shuffle;

#[allow(dead_code, reason = "some targets have no byte shuffle")]
mod pages;
mod portable;

use core::sync::atomic::{AtomicU8, Ordering};

use self::pages::Pages;
use crate::generated::layout::bitmaps::{MANNER, Manner};
use crate::plumbing::lanes::Shift;
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// The units that make one mask.
const BLOCK: usize = 64;
/// The shortest text for a sieve: a block, and the rest of a character of three bytes at its end.
pub const WINDOW: usize = BLOCK + 2;
/// A batch ends once it has this many misses, or this many units. It would take a call to clear the room for more misses.
const MOST_MISSES: usize = 56;
const MOST_UNITS: usize = 1 << 15;

const UNKNOWN: u8 = 0;
const PORTABLE: u8 = 1;
const SHUFFLING: u8 = 2;

/// Which loop this processor takes. It is asked on first use.
static LOOP: AtomicU8 = AtomicU8::new(UNKNOWN);

/// Makes every thread take the portable loop, or again the best that the processor has. It is for tests. Returns whether that has a shuffle.
pub fn force_portable_loop(is_forced: bool) -> bool {
    let has_shuffle = !is_forced && shuffle::is_available();
    LOOP.store(if has_shuffle { SHUFFLING } else { PORTABLE }, Ordering::Relaxed);
    has_shuffle
}

#[inline(always)]
fn has_shuffle() -> bool {
    match LOOP.load(Ordering::Relaxed) {
        UNKNOWN => force_portable_loop(false),
        known => known == SHUFFLING,
    }
}

/// [`Writer::push_any_shifted`] for running text, with the wide vectors that may come with the shuffle.
#[inline(never)]
pub fn push_long_shifted<T: Text + ?Sized>(text: &T, shift: Shift, output: &mut Writer<'_, T>) -> bool {
    (has_shuffle() && shuffle::push_shifted(text, shift, output)) || output.push_any_shifted(text, shift)
}

/// Reads one text from left to right, a batch of misses at a time.
pub struct Sieve {
    pages: Pages,
    batch: Batch,
}

/// The misses between two offsets.
pub struct Batch {
    /// The two bitmaps of the bytes that pass by themselves.
    plain: &'static [u8],
    start: usize,
    end: usize,
    /// It may end once it has this many.
    enough: usize,
    count: usize,
    /// Counted from `start`. There is room for a block and the last units, once it has nearly enough.
    misses: [u16; MOST_MISSES + WINDOW],
}

/// What a loop finds in a block.
enum Block {
    /// Each byte passes by itself. As a rule, so do those of the next blocks.
    Plain,
    Misses(u64),
}

impl Sieve {
    /// Starts at the unit `start`. The first batch may end after `enough` misses, and later ones are longer.
    #[inline]
    pub fn new(table: &'static [u8], manner: Manner, start: usize, enough: usize) -> Self {
        let plain = table.get(manner as usize * MANNER..).unwrap_or_default();
        let batch = Batch { plain, start, end: start, enough, count: 0, misses: [0; MOST_MISSES + WINDOW] };
        Self { pages: Pages::new(table, manner), batch }
    }

    /// The offsets of the next misses in `text`, which has at least [`WINDOW`] units. Where UTF-16 has a pair, both are misses.
    ///
    /// The caller has dealt with all before the unit `from`.
    #[inline(always)]
    pub fn next<T: Text + ?Sized>(&mut self, text: &T, from: usize) -> Option<impl Iterator<Item = usize>> {
        self.batch.end = self.batch.end.max(from);
        if self.batch.end >= text.len() {
            return None;
        }
        match text.as_str() {
            Some(text) => self.fill_from_utf8(text.as_bytes()),
            None => portable::fill(text.units(), self.pages.pairs(), &mut self.batch),
        }
        let Batch { start, count, ref misses, .. } = self.batch;
        Some(misses.iter().take(count).map(move |&miss| start + usize::from(miss)))
    }

    #[inline(never)]
    fn fill_from_utf8(&mut self, bytes: &[u8]) {
        if has_shuffle() {
            shuffle::fill(bytes, &mut self.pages, &mut self.batch);
        } else {
            portable::fill(bytes, self.pages.pairs(), &mut self.batch);
        }
    }
}

impl Batch {
    /// Becomes the next batch of `units`. `read` gets the block that starts a window, and whether that follows the one before it directly.
    #[inline(always)]
    fn fill<U: Copy + Into<u32>>(
        &mut self,
        units: &[U],
        is_plain: impl Fn(&[U]) -> bool,
        mut read: impl FnMut(&[U; WINDOW], bool) -> Block,
    ) {
        let (start, enough) = (self.end, self.enough.min(MOST_MISSES));
        let last = units.len().saturating_sub(WINDOW);
        let stop = (last + BLOCK).min(start + MOST_UNITS);
        let (mut at, mut count) = (start, 0);
        while at < stop && count < enough {
            // The last block overlaps the one before it.
            let base = at.min(last);
            let Some(window) = units.get(base..).and_then(<[U]>::first_chunk) else { break };
            let mut next = base + BLOCK;
            match read(window, base == at && at != start) {
                Block::Misses(mask) if mask >> (at - base) == 0 => {}
                Block::Misses(mask) => count += self.note(count, mask >> (at - base), (at - start) as u16),
                Block::Plain => {
                    for block in units.get(next..stop).unwrap_or_default().chunks_exact(BLOCK) {
                        if !is_plain(block) {
                            break;
                        }
                        next += BLOCK;
                    }
                }
            }
            at = next;
        }
        // No block has room to start at the last two units.
        if at >= last + BLOCK {
            for (offset, &unit) in units.iter().enumerate().skip(at) {
                if let Some(slot) = self.misses.get_mut(count) {
                    *slot = (offset - start) as u16;
                    count += usize::from(!self.passes(unit));
                }
            }
            at = units.len();
        }
        (self.start, self.end, self.count) = (start, at, count);
        self.enough = 8 * enough;
    }

    /// Whether `unit` passes by itself. In UTF-16, only ASCII can.
    #[inline(always)]
    fn passes<U: Into<u32>>(&self, unit: U) -> bool {
        let unit = unit.into() as usize;
        let row = self.plain.get(unit / 128 * 16 + unit % 16).filter(|_| size_of::<U>() == 1 || unit < 0x80);
        row.is_some_and(|row| row >> (unit / 16 % 8) & 1 != 0)
    }

    /// Notes the misses of `mask` after the first `count`, and returns how many they are.
    #[inline(always)]
    fn note(&mut self, count: usize, mut mask: u64, offset: u16) -> usize {
        let total = mask.count_ones() as usize;
        // Four are written whether there are so many or not, because their number cannot be predicted.
        for slots in self.misses[count.min(MOST_MISSES)..].chunks_exact_mut(4) {
            for slot in slots {
                *slot = offset + mask.trailing_zeros() as u16;
                mask &= mask.wrapping_sub(1);
            }
            if mask == 0 {
                break;
            }
        }
        total
    }
}
