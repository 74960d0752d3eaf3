//! Lays a ranked ordering out as `format.rs` describes.

use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};

use super::format::{IN_BASE, MAGIC, QUICK_LIMIT, VERSION, flag, header, part};
use super::rank::{CODE_POINT, Element, Ranked};
use crate::bytes;
use crate::set::CODE_SPACE;
use crate::trie::{Trie, sparse_runs};

const TOO_LARGE: &str =
    "the compiled table would pass the limit of 8 MiB of weights or a million distinct characters";

/// Weights below this are accents and cases, which many characters share. They are stored as they are.
const SHARED_WEIGHTS: u32 = 512;

/// Packs `ranked`, as an overlay if there is a `base`.
pub fn pack(ranked: &Ranked, base: Option<&Ranked>) -> Result<Vec<u8>, &'static str> {
    let table = Elements::new(ranked);
    let base = base.map(|base| Base::new(base, ranked));
    let mut records = Records::new(ranked);
    let (mut singles, mut contractions) = (Vec::new(), Vec::new());
    for (text, &(flags, element)) in &table.0 {
        let first = first_code(text);
        let inherited = base.as_ref().and_then(|base| base.record(text, flags, element));
        match (text.chars().count(), inherited) {
            (1, Some(_)) => {}
            (1, None) => singles.push((first, records.add(flags, element, first))),
            (_, Some(record)) => contractions.push((text.as_str(), record | IN_BASE)),
            (_, None) => contractions.push((text.as_str(), records.add(flags, element, first))),
        }
    }

    let mut parts: [Vec<u8>; part::COUNT] = Default::default();
    let trie = Trie::new(&sparse_runs(singles), CODE_SPACE, &[5, 4]);
    if records.bytes.len() > IN_BASE as usize || trie.cells(1).any(|block| block > 0xFFFF) {
        return Err(TOO_LARGE);
    }
    parts[part::SCRIPTS] = ranked.scripts.iter().map(|script| script.backward).collect();
    parts[part::QUICK] = bytes::pack((0..QUICK_LIMIT).map(|code| table.quick(code, ranked)), 4);
    parts[part::TOP] = bytes::pack(trie.cells(0), 2);
    parts[part::MIDDLE] = bytes::pack(trie.cells(1), 2);
    parts[part::LEAVES] = bytes::pack(trie.cells(2), 3);
    parts[part::RECORDS] = records.bytes;
    (parts[part::CONTRACTIONS], parts[part::SUFFIXES]) = pack_contractions(contractions)?;
    if let Some(base) = &base {
        parts[part::MOVES] =
            bytes::pack(base.moves.iter().flat_map(|(&first, &distance)| [first, distance]), 4);
    }

    let mut output = vec![0; header::LENGTHS];
    output[..MAGIC.len()].copy_from_slice(&MAGIC);
    output[header::VERSION] = VERSION;
    output[header::LEVELS] = ranked.scripts[0].levels as u8;
    output[header::POSITION] = ranked.scripts[0].position;
    output[header::BACKWARD] = ranked.scripts.iter().fold(0, |mask, script| mask | script.backward);
    output[header::LONGEST] = ranked.elements.keys().map(String::len).fold(4, usize::max) as u8;
    output[header::OVERLAY] = base.is_some().into();
    output[header::FINGERPRINT..].copy_from_slice(&ranked.fingerprint());
    output.extend(bytes::pack(parts.iter().map(|part| part.len() as u32), 4));
    output.extend(parts.concat());
    Ok(output)
}

fn first_code(text: &str) -> u32 {
    text.chars().next().map_or(0, u32::from)
}

fn joins_if_backward(ranked: &Ranked, element: &Element) -> u8 {
    if ranked.scripts[element.script].backward & 1 == 1 { flag::JOINS } else { 0 }
}

fn pack_contractions(mut contractions: Vec<(&str, u32)>) -> Result<(Vec<u8>, Vec<u8>), &'static str> {
    contractions.sort_by_key(|(text, _)| (first_code(text), Reverse(text.len())));
    let (mut entries, mut suffixes, mut offsets) = (Vec::new(), Vec::new(), HashMap::new());
    for (text, record) in contractions {
        let suffix = &text[text.chars().next().map_or(0, char::len_utf8)..];
        let offset = *offsets.entry(suffix).or_insert_with(|| {
            suffixes.extend(suffix.bytes());
            (suffixes.len() - suffix.len()) as u32
        });
        entries.extend(bytes::pack([first_code(text), record, offset], 3));
        entries.push(suffix.len() as u8);
    }
    if suffixes.len() < 1 << 24 { Ok((entries, suffixes)) } else { Err(TOO_LARGE) }
}

/// The elements with their flags. A character that is only a part of one is here too, for its flags.
struct Elements<'a>(BTreeMap<String, (u8, &'a Element)>);

impl<'a> Elements<'a> {
    fn new(ranked: &'a Ranked) -> Self {
        let mut all: BTreeMap<String, (u8, &Element)> =
            ranked.elements.iter().map(|(text, element)| (text.clone(), (0, element))).collect();
        for (text, element) in &ranked.elements {
            let starts = if text.chars().count() > 1 { flag::STARTS } else { 0 };
            let backward = joins_if_backward(ranked, element);
            for (index, c) in text.chars().enumerate() {
                all.entry(c.into())
                    .or_insert((joins_if_backward(ranked, &ranked.lacking), &ranked.lacking))
                    .0 |= if index == 0 { starts | backward } else { flag::JOINS };
            }
        }
        Self(all)
    }

    fn quick(&self, code: u32, ranked: &Ranked) -> u32 {
        let text = char::from_u32(code).map(String::from).unwrap_or_default();
        let (flags, element) = self.0.get(&text).copied().unwrap_or((0, &ranked.lacking));
        match element.levels().next() {
            _ if joins_if_backward(ranked, element) != 0 => (flags | flag::JOINS | flag::COMPLEX).into(),
            Some([]) => flags.into(),
            Some(&[weight]) => (if weight == CODE_POINT { code + 1 } else { weight }) << 8 | u32::from(flags),
            _ => (flags | flag::COMPLEX).into(),
        }
    }
}

/// The `RECORDS` part, in which equal records are stored once.
struct Records {
    bytes: Vec<u8>,
    offsets: HashMap<Vec<u8>, u32>,
}

impl Records {
    /// The first record serves many code points, so its plain weights cannot be distances from one.
    fn new(ranked: &Ranked) -> Self {
        Self {
            bytes: record(joins_if_backward(ranked, &ranked.lacking), &ranked.lacking, None),
            offsets: HashMap::new(),
        }
    }

    fn add(&mut self, flags: u8, element: &Element, code: u32) -> u32 {
        *self.offsets.entry(record(flags, element, Some(code))).or_insert_with_key(|record| {
            self.bytes.extend(record);
            (self.bytes.len() - record.len()) as u32
        })
    }
}

fn record(flags: u8, element: &Element, code: Option<u32>) -> Vec<u8> {
    let relative = |distance: i32| ((distance << 1) ^ (distance >> 31)) as u32 * 2 + 1;
    let mut record = vec![flags, element.script as u8];
    for weights in element.levels() {
        let start = record.len();
        record.push(0);
        for &weight in weights {
            let mut number = match code {
                _ if weight == CODE_POINT => relative(1),
                Some(code) if weights.len() == 1 && weight >= SHARED_WEIGHTS => {
                    relative(weight as i32 - code as i32)
                }
                _ => weight * 2,
            };
            while number >= 0x80 {
                record.push(number as u8 | 0x80);
                number >>= 7;
            }
            record.push(number as u8);
        }
        record[start] = (record.len() - start - 1) as u8;
    }
    record
}

/// The table under an overlay.
struct Base<'a> {
    /// Each element with its flags and the offset of its record.
    elements: HashMap<String, (u8, &'a Element, u32)>,
    /// From level and first weight, as in the `MOVES` part, to the distance.
    moves: BTreeMap<u32, u32>,
}

impl<'a> Base<'a> {
    fn new(base: &'a Ranked, tailored: &Ranked) -> Self {
        // Adding the records in the same order as `pack` gives the same offsets.
        let mut records = Records::new(base);
        let with_offset = |(text, (flags, element)): (String, _)| {
            let offset = records.add(flags, element, first_code(&text));
            (text, (flags, element, offset))
        };
        let elements = Elements::new(base).0.into_iter().map(with_offset).collect();

        let mut moves = BTreeMap::new();
        for (level, (old, new)) in (0..).zip(base.names.iter().zip(&tailored.names)) {
            let new: HashMap<_, u32> = new.iter().zip(1..).collect();
            let mut last = 0;
            moves.insert(level << 24, last);
            for (weight, distance) in old
                .iter()
                .zip(1..)
                .filter_map(|(name, weight)| Some((weight, new.get(name)?.wrapping_sub(weight))))
            {
                if std::mem::replace(&mut last, distance) != distance {
                    moves.insert(level << 24 | weight, distance);
                }
            }
        }
        Self { elements, moves }
    }

    /// The base's record for `text`, if moving its weights makes it `element`.
    fn record(&self, text: &str, flags: u8, element: &Element) -> Option<u32> {
        let &(old_flags, old, offset) = self.elements.get(text)?;
        let moved = |level: u32, weight: u32| {
            self.moves
                .range(..=level << 24 | weight)
                .next_back()
                .map(|(_, distance)| weight.wrapping_add(*distance))
        };
        let same_level = |(level, (old, new)): (u32, (&[u32], &[u32]))| {
            old.iter().map(|&weight| moved(level, weight)).eq(new.iter().copied().map(Some))
        };
        let same = (old_flags, old.script) == (flags, element.script) && !old.weights.contains(&CODE_POINT);
        (same && (0..).zip(old.levels().zip(element.levels())).all(same_level)).then_some(offset)
    }
}
