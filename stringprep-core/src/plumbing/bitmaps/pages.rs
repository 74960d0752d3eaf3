//! The loop with a byte shuffle. It tests each character of two or three bytes against the bitmap of its page, without decoding it.
//!
//! A text keeps to a few pages, so only those are at hand. A block meets one after another, until none of its characters is left. A
//! character of any other page is a miss, and some of those bring their page in.

use super::{BLOCK, Batch, Block, WINDOW};
use crate::generated::layout::bitmaps::*;

/// How many pages are at hand. Japanese takes four, and Persian or Czech two.
const SLOTS: usize = 4;
/// With this many misses in a block, a page is brought in even if it replaces another, or the character that asks for it fails.
const MANY: u32 = 6;

/// The bit for each of the eight parts of a bitmap, twice.
const BITS: [u8; 16] = [1, 2, 4, 8, 16, 32, 64, 128, 1, 2, 4, 8, 16, 32, 64, 128];
/// By the high half of the last byte of a character: its bit in the first 64 code points of a page, and in the second.
const TWO_BITS: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 0x11, 0x22, 0x44, 0x88, 0, 0, 0, 0];
/// The bits of those two halves of a page, in the last two places.
const HALVES: [u8; 16] = [0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0, 0x0F, 0xF0];

/// Thirty-two bytes, handled as one. In a *mask*, each is all ones or all zeros.
pub trait Shuffle: Copy {
    fn load(bytes: &[u8; 32]) -> Self;
    fn splat(byte: u8) -> Self;
    /// For each byte: zero if its top bit is set, and else the entry of `table` at its low four bits.
    fn select(self, table: &[u8; 16]) -> Self;
    fn and(self, other: Self) -> Self;
    fn or(self, other: Self) -> Self;
    fn xor(self, other: Self) -> Self;
    /// Adds, and stops at 255.
    fn add(self, other: Self) -> Self;
    /// The high four bits of each byte, as a number.
    fn high(self) -> Self;
    fn equals(self, other: Self) -> Self;
    /// Compares as signed numbers.
    fn above(self, other: Self) -> Self;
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
    slots: [Option<Page>; SLOTS],
    /// How many have been brought in.
    loads: usize,
    /// It takes this many misses in a block to look for another. Each look in vain makes it more.
    enough: u32,
}

/// The characters that start alike, and which of those pass.
#[derive(Clone, Copy)]
struct Page {
    kind: Kind,
    /// The lead byte if the kind is `ThreeBytes`, and else zero.
    lead: u8,
    /// The byte before the last in the first character of the page. It is zero if the kind is `EastAsian`.
    before: u8,
    has_touchy: bool,
    /// The bitmap of the characters that pass, and that of the touchy ones.
    tables: Two,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    TwoBytes,
    ThreeBytes,
    /// All the ideographs and syllables count as one page. Its tables are the bounds on second bytes.
    EastAsian,
}

impl Pages {
    #[inline]
    pub fn new(table: &'static [u8], manner: Manner) -> Self {
        Self { table, manner, slots: [None; SLOTS], loads: 0, enough: 2 }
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
        // Whether the last character that has started may be touchy or a miss.
        let mut is_after_touchy = true;
        batch.fill(
            bytes,
            #[inline(always)]
            |block| wanted::<V>(block, 0, bitmaps).or(wanted::<V>(block, 32, bitmaps)).bits() == 0,
            #[inline(always)]
            |window, is_next| {
                let mut misses = mask(
                    #[inline(always)]
                    |start| wanted::<V>(window, start, bitmaps),
                );
                if misses == 0 {
                    is_after_touchy = false;
                    return Block::Plain;
                }
                let (mut touchy, mut slot) = (0, 0);
                while misses != 0 {
                    if let Some(Some(page)) = self.slots.get(slot) {
                        misses &= page.fails::<V>(window, &mut touchy);
                        slot += 1;
                        continue;
                    }
                    let count = misses.count_ones();
                    // A page that has replaced another serves from the next block on.
                    if count < self.enough || !self.bring_in(window, misses, count) || slot == SLOTS {
                        break;
                    }
                }
                let wary = touchy | misses;
                if touchy != 0 {
                    // A carry runs through the continuation bytes, from each character to the next.
                    let continuations = mask(
                        #[inline(always)]
                        |start| V::splat(0xC0).above(load(window, start)),
                    );
                    misses |= touchy
                        & continuations.wrapping_add(wary << 1 | u64::from(is_after_touchy || !is_next));
                }
                is_after_touchy = wary >> (BLOCK - 4) != 0;
                Block::Misses(misses)
            },
        );
    }

    /// Brings in the page of the last of the `count` `misses`, if there is one and it is worth a slot.
    #[inline(never)]
    fn bring_in(&mut self, window: &[u8; WINDOW], misses: u64, count: u32) -> bool {
        let at = (misses | 1).ilog2() as usize;
        let is_at_hand = |new: &Page| self.slots.iter().flatten().any(|page| page.start() == new.start());
        let found = self
            .page_of([window[at], window[at + 1], window[at + 2]])
            .filter(|(page, passes)| ((*passes && self.loads < SLOTS) || count >= MANY) && !is_at_hand(page));
        match found {
            Some((page, _)) => {
                self.slots[self.loads % SLOTS] = Some(page);
                self.loads += 1;
            }
            None => self.enough = MANY.min(self.enough + 1),
        }
        found.is_some()
    }

    /// The page of the character that starts with these bytes, and whether that character may pass by it.
    #[inline(always)]
    fn page_of(&self, [first, second, third]: [u8; 3]) -> Option<(Page, bool)> {
        let (kind, lead, before, last) = match first {
            0xC2..0xE0 => (Kind::TwoBytes, 0, first, second),
            0xE0..0xE4 | 0xEF => (Kind::ThreeBytes, first, second, third),
            0xE4..0xEF => (Kind::EastAsian, 0, 0, 0),
            _ => return None,
        };
        let tables = self.two_at(match kind {
            Kind::EastAsian => SECONDS,
            _ => {
                let place = self.table.get(INDEX + usize::from(page(first, second)))?;
                BITMAPS + 16 * usize::from(place.checked_sub(1)?)
            }
        });
        let bit = tables[0][usize::from(last % 16)] >> (before % 2 * 4 + last / 16 % 4) & 1;
        let page = Page { kind, lead, before: before & !1, has_touchy: *tables[1] != [0; 16], tables };
        Some((page, kind == Kind::EastAsian || bit != 0))
    }
}

impl Page {
    /// The bytes that tell it from other pages.
    #[inline(always)]
    fn start(&self) -> [u8; 2] {
        [self.lead, self.before]
    }

    /// All but the first bytes of the characters that pass by this page. Those that are touchy are added to `touchy`.
    #[inline(always)]
    fn fails<V: Shuffle>(&self, window: &[u8; WINDOW], touchy: &mut u64) -> u64 {
        if self.kind == Kind::EastAsian {
            let [lower, upper] = self.tables;
            return !mask(
                #[inline(always)]
                |start| {
                    // Only a lead byte of three is left below 0x80, and keeps its low bits.
                    let index = load::<V>(window, start).xor(V::splat(0xE0)).add(V::splat(0x70));
                    let second = load::<V>(window, start + 1);
                    second.above(index.select(lower)).and(index.select(upper).above(second))
                },
            );
        }
        let halves = [self.locate::<V>(window, 0), self.locate(window, 32)];
        if self.has_touchy {
            *touchy |= !outside(halves, self.tables[1]);
        }
        outside(halves, self.tables[0])
    }

    /// For each character of this page from `start` on: its place in a bitmap, and its bit there. Any other byte has no bit.
    #[inline(always)]
    fn locate<V: Shuffle>(&self, window: &[u8; WINDOW], start: usize) -> (V, V) {
        let is_long = self.kind == Kind::ThreeBytes;
        let at = start + usize::from(is_long);
        let last = load::<V>(window, at + 1);
        // Only this page's two values of the byte before the last are left below 0x80.
        let half = load::<V>(window, at).xor(V::splat(self.before)).add(V::splat(0x7E)).select(&HALVES);
        let mut bit = last.high().select(&TWO_BITS).and(half);
        if is_long {
            bit = bit.and(load::<V>(window, start).equals(V::splat(self.lead)));
        }
        (last.xor(V::splat(0x80)), bit)
    }
}

/// The mask of the bytes whose place and bit are not set in `bitmap`.
#[inline(always)]
fn outside<V: Shuffle>(halves: [(V, V); 2], bitmap: &[u8; 16]) -> u64 {
    mask(
        #[inline(always)]
        |start| {
            let (place, bit) = halves[start / 32];
            place.select(bitmap).and(bit).equals(V::splat(0))
        },
    )
}

/// The mask of a block, from those of the halves that start at 0 and at 32.
#[inline(always)]
fn mask<V: Shuffle>(half: impl Fn(usize) -> V) -> u64 {
    u64::from(half(0).bits()) | u64::from(half(32).bits()) << 32
}

/// The mask of the bytes from `start` on that do not pass by themselves.
#[inline(always)]
fn wanted<V: Shuffle>(block: &[u8], start: usize, [ascii, others]: Two) -> V {
    let bytes = load::<V>(block, start);
    let row = bytes.select(ascii).or(bytes.xor(V::splat(0x80)).select(others));
    row.and(bytes.high().select(&BITS)).equals(V::splat(0))
}

#[inline(always)]
fn load<V: Shuffle>(window: &[u8], start: usize) -> V {
    V::load(window[start..].first_chunk().unwrap_or(&[0; 32]))
}
