//! The loop with a byte shuffle. It tests each character of two or three bytes against the bitmap of its page, without decoding it.
//!
//! A text keeps to a few pages, so only those are at hand. A character of any other is a miss, and some of those bring their page in.

use super::{BLOCK, Batch, Block, WINDOW};
use crate::generated::layout::bitmaps::*;

/// How many pages are at hand. Japanese takes three, and Persian or Czech two.
const SLOTS: usize = 3;
/// Once all are taken, it takes this many misses in one block to replace one.
const MISSES_TO_REPLACE: u32 = 4;

/// So few characters in a block are quicker to look up than to test, as the accents of French are.
const FEW: u32 = 3;

/// The bit for each of the eight parts of a bitmap, twice.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];

/// Thirty-two bytes, handled as one. In a *mask*, each is all ones or all zeros.
pub trait Shuffle: Copy {
    fn load(bytes: &[u8; 32]) -> Self;
    fn splat(byte: u8) -> Self;
    /// For each byte: zero if its top bit is set, and else the entry of `table` at its low four bits.
    fn select(self, table: &[u8; 16]) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn add(self, other: Self) -> Self;
    /// Shifts right. The bits that come in may be any.
    fn right<const BITS: i32>(self) -> Self;
    fn equals(self, other: Self) -> Self;
    /// Compares as signed numbers.
    fn above(self, other: Self) -> Self;
    /// Takes each byte from `yes` or from `no`, by this mask.
    fn choose(self, yes: Self, no: Self) -> Self;
    /// A mask as a number, with the first byte in the lowest bit.
    fn bits(self) -> u32;
}

/// Two bitmaps, or two tables of bounds. They stay in the profile's table, from which each is one load.
type Two = [&'static [u8; 16]; 2];

/// It passes nothing.
const EMPTY: Two = [&[0; 16]; 2];

/// A profile's bitmaps, and the pages that are at hand.
pub struct Pages {
    table: &'static [u8],
    manner: Manner,
    /// The number of each page, and its two bitmaps.
    slots: [(u8, Two); SLOTS],
    /// How many have been brought in.
    loads: usize,
}

/// What the pages say of a block, with a bit at the first byte of each character.
struct Verdict {
    passing: u64,
    touchy: u64,
    /// Of two or three bytes, and on no page that is at hand.
    foreign: u64,
    continuations: u64,
}

impl Pages {
    #[inline]
    pub fn new(table: &'static [u8], manner: Manner) -> Self {
        Self { table, manner, slots: [(0, EMPTY); SLOTS], loads: 0 }
    }

    /// The ranges of bytes that pass, for the portable loop.
    #[inline]
    pub fn pairs(&self) -> &'static [u8] {
        let start = self.manner as usize * MANNER;
        self.table.get(start + 32..start + MANNER).unwrap_or_default()
    }

    #[inline(always)]
    fn two_at(&self, start: usize) -> Two {
        let two = || {
            let (first, rest) = self.table.get(start..)?.split_first_chunk()?;
            Some([first, rest.first_chunk()?])
        };
        two().unwrap_or(EMPTY)
    }

    #[inline(always)]
    pub fn fill<V: Shuffle>(&mut self, bytes: &[u8], batch: &mut Batch) {
        let bitmaps = self.two_at(self.manner as usize * MANNER);
        let seconds = self.two_at(SECONDS);
        // Whether the last character that has started is touchy or a miss.
        let mut is_after_touchy = true;
        let mut tries = 0;
        batch.fill(
            bytes,
            #[inline(always)]
            |block| wanted::<V>(block, 0, bitmaps).or(wanted::<V>(block, 32, bitmaps)).bits() == 0,
            #[inline(always)]
            |window, is_next| {
                let low = u64::from(wanted::<V>(window, 0, bitmaps).bits());
                let wanted = low | u64::from(wanted::<V>(window, 32, bitmaps).bits()) << 32;
                if wanted == 0 {
                    is_after_touchy = false;
                    return Block::Plain;
                }
                if wanted.count_ones() <= FEW {
                    is_after_touchy = true;
                    return Block::Misses(wanted);
                }
                let Verdict { passing, touchy, foreign, continuations } = self.judge::<V>(window, seconds);
                let foreign = wanted & foreign & !passing;
                if foreign != 0 && tries < SLOTS && self.bring_in(window, foreign) {
                    tries += 1;
                    return Block::Again;
                }
                tries = 0;
                // A carry runs through the continuation bytes, from each character to the next.
                let wary = touchy | (wanted & !passing);
                let (followers, carry) =
                    continuations.overflowing_add(wary << 1 | u64::from(is_after_touchy || !is_next));
                is_after_touchy = carry || wary >> (BLOCK - 1) != 0;
                Block::Misses((wanted & !passing) | (touchy & followers))
            },
        );
    }

    #[inline(always)]
    fn judge<V: Shuffle>(&self, window: &[u8; WINDOW], seconds: Two) -> Verdict {
        let (low, high) = (Half::<V>::new(window, 0, seconds), Half::<V>::new(window, 32, seconds));
        let both = |low: u32, high: u32| u64::from(low) | u64::from(high) << 32;
        let leads = both(low.leads, high.leads);
        let (mut passing, mut touchy, mut foreign) = (both(low.within, high.within), 0, leads);
        for &(number, [own_passing, own_touchy]) in self.slots.iter().take(self.loads) {
            let on_page = both(low.on_page(number), high.on_page(number));
            passing |= on_page & both(low.members(own_passing), high.members(own_passing));
            touchy |= on_page & both(low.members(own_touchy), high.members(own_touchy));
            foreign &= !on_page;
        }
        let continuations = both(low.continuations, high.continuations);
        Verdict { passing: passing & leads, touchy: touchy & leads, foreign, continuations }
    }

    /// Brings in the page of the first `foreign` character, if there is one and it is worth a slot.
    #[inline(never)]
    fn bring_in(&mut self, window: &[u8; WINDOW], foreign: u64) -> bool {
        let at = foreign.trailing_zeros() as usize % BLOCK;
        let number = page(window[at], window[at + 1]);
        let place = self
            .table
            .get(INDEX..BITMAPS)
            .and_then(|index| index.get(usize::from(number)))
            .copied()
            .unwrap_or(0);
        let is_due = place > 0 && (self.loads < SLOTS || foreign.count_ones() >= MISSES_TO_REPLACE);
        if is_due {
            self.slots[self.loads % SLOTS] = (number, self.two_at(BITMAPS + 16 * usize::from(place - 1)));
            self.loads += 1;
        }
        is_due
    }
}

/// Half a block, in which each byte is read as if it started a character.
struct Half<V> {
    /// Its page, and the byte and the bit that stand for it in a bitmap.
    page: V,
    column: V,
    bit: V,
    /// Which bytes do start one of two or three bytes, which of those pass by their second, and which continue one.
    leads: u32,
    within: u32,
    continuations: u32,
}

impl<V: Shuffle> Half<V> {
    #[inline(always)]
    fn new(window: &[u8; WINDOW], start: usize, [lower, upper]: Two) -> Self {
        let [lead, second, third] =
            [load::<V>(window, start), load(window, start + 1), load(window, start + 2)];
        // From 0 to 15 for a lead byte of three, and from -32 to -1 for one of two.
        let nibble = lead.add(V::splat(0x20));
        let has_two = V::splat(0).above(nibble);
        let (before, last) = (has_two.choose(lead, second), has_two.choose(second, third));
        let twice = before.add(before);
        Self {
            page: before.right::<1>().and(V::splat(0x1F)).or(nibble.select(&FIRST_PAGES)),
            column: last.and(V::splat(0x0F)),
            bit: last.right::<4>().and(V::splat(3)).or(twice.add(twice).and(V::splat(4))).select(&BITS),
            leads: nibble.above(V::splat(0xDF)).and(V::splat(0x10).above(nibble)).bits(),
            within: second.above(nibble.select(lower)).and(nibble.select(upper).above(second)).bits(),
            continuations: V::splat(0xC0).above(lead).bits(),
        }
    }

    #[inline(always)]
    fn on_page(&self, number: u8) -> u32 {
        self.page.equals(V::splat(number)).bits()
    }

    #[inline(always)]
    fn members(&self, bitmap: &[u8; 16]) -> u32 {
        self.column.select(bitmap).and(self.bit).equals(self.bit).bits()
    }
}

/// The mask of the bytes from `start` on that do not pass by themselves.
#[inline(always)]
fn wanted<V: Shuffle>(block: &[u8], start: usize, [ascii, others]: Two) -> V {
    let bytes = load::<V>(block, start);
    let row = bytes.select(ascii).or(bytes.add(V::splat(0x80)).select(others));
    row.and(bytes.right::<4>().and(V::splat(7)).select(&BITS)).equals(V::splat(0))
}

#[inline(always)]
fn load<V: Shuffle>(window: &[u8], start: usize) -> V {
    V::load(window[start..].first_chunk().unwrap_or(&[0; 32]))
}
