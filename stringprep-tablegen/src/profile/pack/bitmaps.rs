//! Finds the characters that the runtime can pass in long text without a lookup. `layout::bitmaps` describes the table.

use std::cmp::Reverse;
use std::ops::Range;

use crate::layout::bitmaps::{BITMAPS, INDEX, Manner, PAGES, PAIRS, page};
use crate::layout::hangul;
use crate::layout::value::{HEAD, HEAD_COMPOSES, LATIN, LEFT, SPACE, TAIL, TAIL_COMPOSES, TAIL_MARK};
use crate::set::Set;
use crate::trie::{Run, value_at};
use crate::unicode::Unicode;

/// The blocks of Unicode that get pages. Whole lead bytes take the ideographs and the Hangul syllables.
const BLOCKS: [(u32, u32); 7] = [
    (0x0080, 0x10FF), // From Latin-1 to Georgian
    (0x1200, 0x137F), // Ethiopic
    (0x1780, 0x187F), // Khmer, Mongolian
    (0x1E00, 0x1FFF), // Latin Extended Additional, Greek Extended
    (0x2000, 0x207F), // General Punctuation
    (0x3000, 0x30FF), // CJK Symbols and Punctuation, Hiragana, Katakana
    (0xFF00, 0xFF7F), // The fullwidth punctuation of Chinese and Japanese
];

/// The ideographs and the syllables share their first and last lead bytes with rarer scripts.
const EAST_ASIAN: [Range<u32>; 2] = [0x4E00..0xA000, hangul::SYLLABLES];

/// The table for a profile with these `values`, in which a copy shifts the ASCII in `shifted`.
pub fn table(values: &[Run], shifted: Option<(u8, u8)>, unicode: Option<&Unicode>) -> Vec<u8> {
    let pages = Vec::from_iter(
        BLOCKS
            .iter()
            .flat_map(|&(first, last)| (first..last).step_by(128))
            .map(|start| Page::new(start, values, unicode)),
    );
    let touchy: Set = pages.iter().flat_map(|page| &page.touchy).map(|&code| (code, code)).collect();
    let ends = values.iter().skip(1).map(|run| run.start - 1).chain([0x10_FFFF]);
    let plain =
        values.iter().zip(ends).filter(|(run, _)| run.value & !(LEFT | SPACE | TAIL_COMPOSES | LATIN) == 0);
    // No character starts as a surrogate does.
    let plain =
        Set::from_iter(plain.map(|(run, end)| (run.start, end))).without(&touchy).union(&Set::surrogates());
    let is_plain = |first: u32, count: u32| plain.contains_all(first, first + count - 1);

    let mut table = Vec::new();
    let leads = Vec::from_iter((0xC2..0xF0).filter(|&lead| match lead {
        ..0xE0 => is_plain((lead - 0xC0) << 6, 1 << 6),
        _ => is_plain((lead - 0xE0) << 12, 1 << 12),
    }));
    for manner in [Manner::Plain, Manner::Shifting] {
        let passes = |&byte: &u32| match (byte, manner) {
            (0x80..0xC0, _) => true,
            (..0x80, Manner::Shifting)
                if shifted.is_some_and(|(first, last)| (first.into()..=last.into()).contains(&byte)) =>
            {
                true
            }
            (..0x80, _) => plain.contains(byte),
            _ => leads.contains(&byte),
        };
        let bytes = Vec::from_iter((0..0x100).filter(passes));
        let (ascii, others) = bytes.split_at(bytes.partition_point(|&byte| byte < 0x80));
        table.extend([bitmap(ascii), bitmap(others)].concat());
        table.extend(pairs(ascii, others));
    }

    let seconds = Vec::from_iter((0..16).map(|lead| {
        let blocks = Vec::from_iter((0..64).map(|second| (second, is_plain(lead << 12 | second << 6, 64))));
        let runs = blocks.chunk_by(|a, b| a.1 == b.1).filter(|run| run[0].1);
        let worth = |run: &&[(u32, bool)]| {
            let is_everyday = |block: &&(u32, bool)| {
                EAST_ASIAN.iter().any(|range| range.contains(&(lead << 12 | block.0 << 6)))
            };
            (run.iter().filter(is_everyday).count(), run.len())
        };
        // The bounds are compared as signed bytes, and none is below 0x80.
        let best = runs.max_by_key(worth).map(|run| (run[0].0.max(1), run[run.len() - 1].0));
        best.map_or((0, 0), |(first, last)| (0x7F + first as u8, 0x81 + last as u8))
    }));
    table.extend(seconds.iter().map(|bounds| bounds.0).chain(seconds.iter().map(|bounds| bounds.1)));

    table.resize(INDEX + PAGES, 0);
    for page in pages.iter().filter(|page| !page.passing.is_empty()) {
        let both = [bitmap(&page.passing), bitmap(&page.touchy)].concat();
        let known = (BITMAPS..table.len()).step_by(16).find(|&at| table[at..].starts_with(&both));
        let at = known.unwrap_or_else(|| {
            table.extend(&both);
            table.len() - both.len()
        });
        table[INDEX + page.number()] =
            u8::try_from((at - BITMAPS) / 16 + 1).expect("the blocks have few pages");
    }
    table
}

struct Page {
    start: u32,
    passing: Vec<u32>,
    touchy: Vec<u32>,
}

impl Page {
    fn new(start: u32, values: &[Run], unicode: Option<&Unicode>) -> Self {
        let all = Vec::from_iter((start..start + 128).map(|code| (code, value_at(values, code))));
        let allowed = LEFT | SPACE | LATIN | HEAD | TAIL;
        let mut page = Self { start, passing: Vec::new(), touchy: Vec::new() };
        for &(code, value) in all.iter().filter(|(_, value)| value & !allowed == 0 && value & HEAD != HEAD) {
            if value & HEAD == HEAD_COMPOSES {
                // A mark can compose from afar. A starter, such as a vowel sign of Bengali, does so only with its neighbour.
                let firsts = unicode.into_iter().flat_map(|unicode| unicode.compositions.keys());
                let firsts = Vec::from_iter(
                    firsts.filter(|pair| u32::from(pair.1) == code).map(|pair| u32::from(pair.0)),
                );
                if value & TAIL == TAIL_MARK || firsts.iter().any(|first| first / 128 != code / 128) {
                    continue;
                }
                page.touchy.extend(firsts);
            }
            page.passing.push(code);
            page.touchy.extend((value & HEAD != 0).then_some(code));
        }
        page
    }

    fn number(&self) -> usize {
        let mut utf8 = [0; 4];
        char::from_u32(self.start).expect("no block has surrogates").encode_utf8(&mut utf8);
        page(utf8[0], utf8[1]).into()
    }
}

fn bitmap(members: &[u32]) -> [u8; 16] {
    let mut bitmap = [0; 16];
    members.iter().for_each(|member| bitmap[*member as usize % 16] |= 1 << (member % 128 / 16));
    bitmap
}

/// The longest ranges of the bytes that pass. Those that are not ASCII start with all the continuation bytes.
fn pairs(ascii: &[u32], others: &[u32]) -> Vec<u8> {
    let ranges = |bytes: &[u32]| Set::from_iter(bytes.iter().map(|&byte| (byte, byte))).ranges().to_vec();
    let mut all = [ranges(others), ranges(ascii)].concat();
    // ASCII is much more of any text than its share of the bytes.
    all[1..].sort_by_key(|&(first, last)| Reverse((last - first + 1) * if last < 0x80 { 8 } else { 1 }));
    let mut pairs = Vec::from_iter(all.into_iter().flat_map(|(first, last)| [first as u8, last as u8]));
    pairs.resize(2 * PAIRS, 0);
    pairs
}
