//! Builds the runtime's `Nfc`: combining classes, and a perfect hash of the pairs that compose.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{Statics, number, pack};
use crate::layout::kind::{COMMON, COMPOSITE, hash};
use crate::set::CODE_SPACE;
use crate::trie::{Trie, sparse_runs};
use crate::unicode::Unicode;

type Pair = [char; 3];

/// The data for the characters that are `kept`, or for all of them in the layout that is faster.
pub fn to_tokens(
    unicode: &Unicode,
    kept: Option<&dyn Fn(char) -> bool>,
    statics: &mut Statics,
) -> TokenStream {
    let is_kept = |c| kept.is_none_or(|kept| kept(c));
    let pairs = unicode.compositions.iter().map(|(&(first, second), &composite)| [first, second, composite]);
    let pairs: Vec<Pair> = pairs.filter(|pair| is_kept(pair[2])).collect();
    let (multiplier, displacements, slots) = perfect_hash(&pairs, kept.is_some());

    // Unicode has used 55 classes so far, and a mark of a 64th would fail the tests.
    let classes = Vec::from_iter(BTreeSet::from_iter(unicode.classes.values()));
    let rank = |class| classes.partition_point(|&other| other <= class) as u32;
    let marks =
        unicode.classes.iter().filter(|&(&c, _)| is_kept(c)).map(|(&c, class)| (c.into(), rank(class)));
    let composites =
        (COMPOSITE..).zip(&slots).filter_map(|(kind, pair)| Some((pair.as_ref()?[2].into(), kind)));
    let runs = sparse_runs(BTreeMap::from_iter(marks.chain(composites)));
    let kinds = if kept.is_some() { Trie::smallest(&runs) } else { Trie::new(&runs, CODE_SPACE, &[4, 4, 3]) };

    let width = if pairs.iter().flatten().all(|&c| c <= '\u{FFFF}') { 2 } else { 3 };
    let common = COMMON.filter_map(char::from_u32).map(|c| unicode.classes.get(&c).map_or(0, rank));
    let common = statics.bytes(&pack(common.filter(|_| kept.is_none()), 1));
    let kinds = kinds.to_tokens(statics);
    let displacements = statics.bytes(&pack(displacements, 2));
    let slots = statics.bytes(&pack(slots.into_iter().flat_map(Option::unwrap_or_default), width));
    let (runtime, width) = (statics.runtime(), number(width));
    quote!(#runtime::Nfc { kinds: #kinds, common: #common, multiplier: #multiplier, displacements: #displacements, slots: #slots, width: #width })
}

/// Tries one multiplier after another. Sizes that are powers of two spare the reader two divisions.
fn perfect_hash(pairs: &[Pair], dense: bool) -> (u64, Vec<u16>, Vec<Option<Pair>>) {
    let found = (1u64..).find_map(|attempt| {
        let spare = attempt as usize / 16;
        let sizes =
            [pairs.len() / if dense { 3 } else { 4 } + 1 + spare, pairs.len() + pairs.len() / 64 + 1 + spare];
        let [buckets, slots] = if dense { sizes } else { sizes.map(usize::next_power_of_two) };
        let multiplier = attempt.wrapping_mul(0x9E37_79B9_7F4A_7C15).rotate_left(23) | 1;
        displace(pairs, multiplier, buckets, slots)
            .map(|(displacements, slots)| (multiplier, displacements, slots))
    });
    found.expect("the table grows until the pairs fit")
}

/// Hash and displace: each bucket, fullest first, slides along until all its pairs find free slots.
fn displace(
    pairs: &[Pair],
    multiplier: u64,
    buckets: usize,
    size: usize,
) -> Option<(Vec<u16>, Vec<Option<Pair>>)> {
    let mut members = Vec::from_iter((0..buckets).map(|bucket| (bucket, BTreeMap::new())));
    for &pair in pairs {
        let (bucket, home) = hash(pair[0].into(), pair[1].into(), multiplier);
        if members[bucket % buckets].1.insert(home % size, pair).is_some() {
            return None;
        }
    }
    members.sort_by_key(|(_, pairs)| Reverse(pairs.len()));

    let (mut displacements, mut slots) = (vec![0; buckets], vec![None; size]);
    for (bucket, pairs) in members {
        let homes = Vec::from_iter(pairs.keys());
        let by = (0..size).find(|by| homes.iter().all(|&home| slots[(home + by) % size].is_none()))?;
        displacements[bucket] = by as u16;
        pairs.into_iter().for_each(|(home, pair)| slots[(home + by) % size] = Some(pair));
    }
    Some((displacements, slots))
}
