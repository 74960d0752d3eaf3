//! Unicode 3.2 normalization data, derived from the current data of `unicode-normalization`.
//!
//! Unicode's stability policy freezes the decomposition and class of an assigned character. So the
//! current data, cut down to what table A.1 leaves assigned, is 3.2 but for one corrigendum.

use std::collections::{BTreeMap, BTreeSet};

use unicode_normalization::char as current;

use crate::layout::{hangul, value};
use crate::set::Set;

/// The decompositions that Corrigendum 4 changed after 3.2, as they were in 3.2.
const BEFORE_CORRIGENDUM_4: [(char, char); 5] = [
    ('\u{2F868}', '\u{2136A}'),
    ('\u{2F874}', '\u{5F33}'),
    ('\u{2F91F}', '\u{43AB}'),
    ('\u{2F95F}', '\u{7AAE}'),
    ('\u{2F9BF}', '\u{4D57}'),
];

/// Unified ideographs, Yi, Hangul syllables, surrogates and private use: nothing to look up there.
const WITHOUT_DATA: [(u32, u32); 3] = [(0x3400, 0xF8FF), (0x2_0000, 0x2_A6FF), (0xF_0000, 0x10_FFFF)];

/// What NFKC needs to know. Hangul syllables are left whole: they would only compose again.
pub struct Unicode {
    /// Full compatibility decompositions.
    pub decompositions: BTreeMap<char, Vec<char>>,
    /// Combining classes other than 0.
    pub classes: BTreeMap<char, u8>,
    /// The primary composite of each pair.
    pub compositions: BTreeMap<(char, char), char>,
    /// Head and tail of each character that has one, in the bits of [`value`].
    pub edges: BTreeMap<char, u8>,
}

impl Unicode {
    /// No data at all.
    pub const EMPTY: Self = Self {
        decompositions: BTreeMap::new(),
        classes: BTreeMap::new(),
        compositions: BTreeMap::new(),
        edges: BTreeMap::new(),
    };

    /// Derives the data for the characters outside `unassigned`.
    pub fn derive(unassigned: &Set) -> Self {
        let mut unicode = Self::EMPTY;
        let assigned = unassigned.complement().without(&WITHOUT_DATA.into_iter().collect());
        let mut pieces = Vec::new();
        for c in assigned.ranges().iter().flat_map(|&(first, last)| first..=last).filter_map(char::from_u32) {
            match current::canonical_combining_class(c) {
                0 => {}
                class => _ = unicode.classes.insert(c, class),
            }
            pieces.clear();
            current::decompose_compatible(c, |piece| pieces.push(piece));
            if pieces != [c] {
                unicode.decompositions.insert(c, pieces.clone());
                unicode.compositions.extend(composing_pair(c).map(|pair| (pair, c)));
            }
        }
        for (c, old) in BEFORE_CORRIGENDUM_4 {
            unicode.decompositions.insert(c, vec![old]);
        }
        unicode.edges = unicode.find_edges();
        unicode
    }

    fn find_edges(&self) -> BTreeMap<char, u8> {
        let jamos = |range: std::ops::Range<u32>| range.filter_map(char::from_u32);
        let mut firsts: BTreeSet<char> = jamos(hangul::LEADING).collect();
        let mut seconds: BTreeSet<char> = jamos(hangul::VOWELS).chain(jamos(hangul::TRAILING)).collect();
        for (&(first, second), &composite) in &self.compositions {
            // A composite counts too: a mark of lower class can take it apart again.
            firsts.extend([first, composite]);
            seconds.insert(second);
        }
        let mut edges: BTreeMap<char, u8> = firsts.into_iter().map(|c| (c, value::TAIL_COMPOSES)).collect();
        edges.extend(self.classes.keys().map(|&c| (c, value::HEAD_MARK | value::TAIL_MARK)));
        for second in seconds {
            let edge = edges.entry(second).or_default();
            *edge = *edge & value::TAIL | value::HEAD_COMPOSES;
        }
        edges
    }

    /// Head and tail of a character that NFKC leaves as it is.
    pub fn edge(&self, c: char) -> u8 {
        if hangul::SYLLABLES.contains(&c.into()) {
            return value::TAIL_COMPOSES;
        }
        self.edges.get(&c).copied().unwrap_or(0)
    }

    /// The combining class of `c`.
    pub fn class(&self, c: char) -> u8 {
        self.classes.get(&c).copied().unwrap_or(0)
    }

    /// Decomposes each character, without reordering.
    pub fn decompose(&self, text: &[char]) -> Vec<char> {
        let mut pieces = Vec::new();
        for c in text {
            pieces
                .extend_from_slice(self.decompositions.get(c).map_or(std::slice::from_ref(c), Vec::as_slice));
        }
        pieces
    }

    /// Reorders and composes decomposed text, with the blocking rule of Corrigendum 5.
    pub fn compose(&self, pieces: &[char]) -> Vec<char> {
        if pieces.len() < 2 {
            return pieces.to_vec();
        }
        let mut pieces: Vec<(char, u8)> = pieces.iter().map(|&c| (c, self.class(c))).collect();
        for marks in pieces.split_mut(|&(_, class)| class == 0) {
            marks.sort_by_key(|&(_, class)| class);
        }
        let mut output: Vec<char> = Vec::new();
        let mut starter: Option<usize> = None;
        let mut last_class = 0;
        for (c, class) in pieces {
            let unblocked = starter.filter(|&at| at + 1 == output.len() || last_class < class);
            if let Some((at, composite)) = unblocked.and_then(|at| Some((at, self.composite(output[at], c)?)))
            {
                output[at] = composite;
                continue;
            }
            if class == 0 {
                starter = Some(output.len());
            }
            last_class = class;
            output.push(c);
        }
        output
    }

    fn composite(&self, first: char, second: char) -> Option<char> {
        match hangul::compose(first.into(), second.into()) {
            Some(syllable) => char::from_u32(syllable),
            None => self.compositions.get(&(first, second)).copied(),
        }
    }
}

/// The two characters that compose to `c`, unless it is excluded from composition.
fn composing_pair(c: char) -> Option<(char, char)> {
    let mut pieces = Vec::new();
    current::decompose_canonical(c, |piece| pieces.push(piece));
    let second = pieces.pop()?;
    let (&base, marks) = pieces.split_first()?;
    let first = marks.iter().try_fold(base, |first, &mark| current::compose(first, mark))?;
    (current::compose(first, second) == Some(c)).then_some((first, second))
}
