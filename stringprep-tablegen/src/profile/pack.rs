//! Lays a fused profile out as the runtime's `Tables`.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use proc_macro2::{Span, TokenStream};
use quote::quote;

use super::fuse::{Fate, Stretch, fuse};
use super::plan::Plan;
use super::syntax::Unassigned;
use crate::bytes::{number, pack, static_bytes, string};
use crate::layout::{entry, record, value};
use crate::set::{CODE_SPACE, Set};
use crate::source::Standards;
use crate::trie::{Run, Trie, push_run};

/// Each range costs the vector loop three instructions. ASCII outside them takes the scalar loop.
const MAX_ASCII_RANGES: usize = 8;

/// An expression of the type `Tables`, which is found in the module `runtime`.
pub fn tables(plan: &Plan, standards: &Standards, runtime: &TokenStream) -> syn::Result<TokenStream> {
    let fused = fuse(plan, standards);
    let entries = choose_entries(&fused.stretches, plan.normalize);
    let mut runs = Vec::new();
    let mut replacements = TextMap::default();
    for stretch in &fused.stretches {
        let value = match stretch.fate {
            Fate::Stable(value) => value,
            Fate::Entry { shift: Some(shift), .. } if entries.contains_key(&shift) => entries[&shift],
            Fate::Entry { general, ref replacement, .. } => {
                if let Some(text) = replacement.as_ref().filter(|text| !text.is_empty()) {
                    replacements.push(stretch.start, text.clone())?;
                }
                entries[&general]
            }
        };
        push_run(&mut runs, stretch.start, value.into());
    }
    let entries: Vec<u32> = entries.into_keys().collect();

    let ascii: Vec<u8> = (0..0x80).map(|code| value_at(&runs, code)).collect();
    let plain_ascii = plain_ascii(&ascii).into_iter().map(|(first, last)| quote!((#first, #last)));
    let shifted_ascii = match shifted_ascii(&ascii, &entries) {
        Some((first, last, distance)) => quote!(::core::option::Option::Some((#first, #last, #distance))),
        None => quote!(::core::option::Option::None),
    };
    let (bmp, compact) = tries(runs, plan.normalize, runtime);
    let (ascii, entries) = (static_bytes(&ascii), static_bytes(&pack(entries, 4)));
    let (replacements, rules) = (replacements.to_tokens(runtime), rule_names(plan)?.to_tokens(runtime));
    let Plan { normalize, bidi, secret, .. } = plan;
    let strict_queries = plan.unassigned == Unassigned::Deny;
    let [utf8_growth, utf16_growth] = fused.growth.map(number);
    Ok(quote!(#runtime::Tables {
        normalize: #normalize,
        bidi: #bidi,
        secret: #secret,
        strict_queries: #strict_queries,
        utf8_growth: #utf8_growth,
        utf16_growth: #utf16_growth,
        plain_ascii: &[#(#plain_ascii),*],
        shifted_ascii: #shifted_ascii,
        ascii: #ascii,
        bmp: #bmp,
        compact: #compact,
        entries: #entries,
        replacements: #replacements,
        rules: #rules,
    }))
}

/// Gives each entry its value. A byte has room for every general entry, but not for every shift.
fn choose_entries(stretches: &[Stretch], normalize: bool) -> BTreeMap<u32, u8> {
    /// Below this are the alphabets with letter case, whose mappings are everyday text.
    const CASED_ALPHABETS_END: u32 = 0x600;
    let mut chosen = BTreeMap::new();
    let mut shifts: BTreeMap<u32, (u32, usize)> = BTreeMap::new();
    for stretch in stretches {
        let Fate::Entry { general, shift, ref replacement } = stretch.fate else { continue };
        chosen.insert(general, 0);
        // Outside the BMP, a shift for a mere decomposition would only make the trie larger.
        if let Some(shift) =
            shift.filter(|_| replacement.is_some() || (normalize && stretch.start < 0x1_0000))
        {
            shifts.entry(shift).or_insert((stretch.start, 0)).1 += 1;
        }
    }
    let mut shifts = Vec::from_iter(shifts);
    shifts.sort_by_key(|&(_, (first, uses))| {
        (first >= 0x80, first >= CASED_ALPHABETS_END, Reverse(uses), first)
    });
    let room = (value::FIRST_ENTRY..=u8::MAX).len() - chosen.len();
    chosen.extend(shifts.iter().take(room).map(|&(shift, _)| (shift, 0)));
    chosen.into_keys().zip(value::FIRST_ENTRY..=u8::MAX).collect()
}

fn value_at(runs: &[Run], code: u32) -> u8 {
    runs[runs.partition_point(|run| run.start <= code) - 1].value as u8
}

/// A profile that normalizes already links far larger tables, so it gets a two-stage trie for the
/// BMP. One that does not is kept small, with four stages for everything.
fn tries(mut runs: Vec<Run>, normalize: bool, runtime: &TokenStream) -> (TokenStream, TokenStream) {
    let mut bmp = quote!(::core::option::Option::None);
    if normalize {
        let trie = Trie::new(&runs, 0x1_0000, &[6]).to_tokens(runtime);
        bmp = quote!(::core::option::Option::Some(#trie));
        runs.drain(..runs.partition_point(|run| run.start <= 0x1_0000) - 1);
        runs[0].start = 0;
    }
    (bmp, Trie::new(&runs, CODE_SPACE, &[5, 4, 3]).to_tokens(runtime))
}

/// The widest ranges of stable ASCII.
fn plain_ascii(values: &[u8]) -> Vec<(u8, u8)> {
    let stable: Set = (0u8..)
        .zip(values)
        .filter(|&(_, &value)| value < value::FIRST_ENTRY)
        .map(|(code, _)| char::from(code))
        .collect();
    let mut ranges: Vec<(u8, u8)> =
        stable.ranges().iter().map(|&(first, last)| (first as u8, last as u8)).collect();
    ranges.sort_by_key(|&(first, last)| Reverse(last - first));
    ranges.truncate(MAX_ASCII_RANGES);
    ranges
}

/// The widest range of ASCII that one distance maps to other ASCII: `A` to `Z`, as a rule.
fn shifted_ascii(values: &[u8], entries: &[u32]) -> Option<(u8, u8, u8)> {
    let distance = |code: u8| {
        let entry = entries[usize::from(values[usize::from(code)].checked_sub(value::FIRST_ENTRY)?)];
        let distance = entry as i32 >> entry::DISTANCE_AT;
        (entry & entry::ACTION == entry::SHIFT && i32::from(code) + distance < 0x80).then_some(distance as u8)
    };
    let codes = Vec::from_iter(0..0x80);
    let ranges = codes.chunk_by(|&a, &b| distance(a) == distance(b));
    ranges
        .filter_map(|range| Some((range[0], range[range.len() - 1], distance(range[0])?)))
        .max_by_key(|&(first, last, _)| last - first)
}

/// Which prohibition refuses each prohibited code point.
fn rule_names(plan: &Plan) -> syn::Result<TextMap> {
    let mut named = Vec::new();
    let mut taken = Set::surrogates();
    for prohibition in &plan.prohibitions {
        named.extend(
            prohibition.set.without(&taken).ranges().iter().map(|&(first, _)| (first, &prohibition.name)),
        );
        taken = taken.union(&prohibition.set);
    }
    named.sort();
    let mut names = TextMap::default();
    named.into_iter().try_for_each(|(first, name)| names.push(first, name.clone()))?;
    Ok(names)
}

/// Builds the runtime's `TextMap`. Only code points known to be in it are ever looked up, so a
/// record reaches up to the next one.
#[derive(Default)]
struct TextMap {
    /// First code point, and offset and length of the text, as laid out by [`record`].
    records: Vec<u64>,
    pool: String,
}

impl TextMap {
    fn push(&mut self, first: u32, text: String) -> syn::Result<()> {
        const PLACE_BITS: u32 = record::OFFSET_BITS + record::LENGTH_BITS;
        let length = text.len();
        let offset = self.pool.find(&text).unwrap_or_else(|| {
            self.pool.push_str(&text);
            self.pool.len() - length
        });
        if self.pool.len() > 1 << record::OFFSET_BITS || length >= 1 << record::LENGTH_BITS {
            let problem = format!(
                "the replacements are too long; once decomposed, each must be under 1 KiB, and all under {} KiB",
                1 << (record::OFFSET_BITS - 10)
            );
            return Err(syn::Error::new(Span::call_site(), problem));
        }
        let place = (offset << record::LENGTH_BITS | length) as u64;
        if self.records.last().is_none_or(|last| last % (1 << PLACE_BITS) != place) {
            self.records.push(u64::from(first) << PLACE_BITS | place);
        }
        Ok(())
    }

    fn to_tokens(&self, runtime: &TokenStream) -> TokenStream {
        let records = static_bytes(&pack(self.records.iter().copied(), record::SIZE));
        let pool = string(&self.pool);
        quote!(#runtime::TextMap { records: #records, pool: #pool })
    }
}
