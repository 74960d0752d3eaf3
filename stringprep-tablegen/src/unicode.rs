//! One normalization form of one version of Unicode.

use std::collections::{BTreeMap, BTreeSet};

use crate::layout::{hangul, value};

/// Which decompositions a normalization takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    /// The canonical ones.
    Nfc,
    /// The compatibility ones too.
    Nfkc,
    /// The canonical ones, and no composition.
    Nfd,
    /// All, and no composition.
    Nfkd,
}

impl Form {
    /// As Unicode writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Nfc => "NFC",
            Self::Nfkc => "NFKC",
            Self::Nfd => "NFD",
            Self::Nfkd => "NFKD",
        }
    }

    pub(crate) fn composes(self) -> bool {
        matches!(self, Self::Nfc | Self::Nfkc)
    }

    pub(crate) fn is_compatible(self) -> bool {
        matches!(self, Self::Nfkc | Self::Nfkd)
    }
}

/// What normalization needs to know. Where it composes, Hangul syllables are left whole: they would only compose again.
pub struct Unicode {
    /// Full decompositions.
    pub(crate) decompositions: BTreeMap<char, Vec<char>>,
    /// Combining classes other than 0.
    pub(crate) classes: BTreeMap<char, u8>,
    /// The primary composite of each pair.
    pub(crate) compositions: BTreeMap<(char, char), char>,
    /// The pair of each primary composite.
    composites: BTreeMap<char, (char, char)>,
    /// Head and tail of each character that has one, in the bits of [`value`].
    pub(crate) edges: BTreeMap<char, u32>,
}

impl Unicode {
    pub(crate) fn new(
        decompositions: BTreeMap<char, Vec<char>>,
        classes: BTreeMap<char, u8>,
        compositions: BTreeMap<(char, char), char>,
    ) -> Self {
        let jamos = |range: std::ops::Range<u32>| {
            range.filter_map(char::from_u32).filter(|_| !compositions.is_empty())
        };
        let mut firsts: BTreeSet<char> = jamos(hangul::LEADING).collect();
        let mut seconds: BTreeSet<char> = jamos(hangul::VOWELS).chain(jamos(hangul::TRAILING)).collect();
        for &(first, second) in compositions.keys() {
            firsts.insert(first);
            seconds.insert(second);
        }
        let composites: BTreeMap<char, (char, char)> =
            compositions.iter().map(|(&pair, &c)| (c, pair)).collect();
        // A mark can take a composite apart, if it is of a lower class than one in there and composes with what precedes that.
        let class = |c: char| classes.get(&c).copied().unwrap_or(0);
        let comes_apart = |c: &char| {
            let mut pairs = std::iter::successors(composites.get(c), |(rest, _)| composites.get(rest));
            pairs.any(|&(rest, held)| {
                let mut rivals = compositions.range((rest, char::MIN)..=(rest, char::MAX));
                rivals.any(|(&(_, rival), _)| (1..class(held)).contains(&class(rival)))
            })
        };
        firsts.extend(composites.keys().copied().filter(comes_apart));
        let mut edges: BTreeMap<char, u32> = firsts.into_iter().map(|c| (c, value::TAIL_COMPOSES)).collect();
        edges.extend(classes.keys().map(|&c| (c, value::HEAD_MARK | value::TAIL_MARK)));
        for second in seconds {
            let edge = edges.entry(second).or_default();
            *edge = *edge & value::TAIL | value::HEAD_COMPOSES;
        }
        Self { decompositions, classes, compositions, composites, edges }
    }

    /// Head and tail of a character that normalization leaves as it is.
    pub(crate) fn edge(&self, c: char) -> u32 {
        if hangul::SYLLABLES.contains(&c.into()) {
            return value::TAIL_COMPOSES;
        }
        self.edges.get(&c).copied().unwrap_or(0)
    }

    fn composes(&self) -> bool {
        !self.compositions.is_empty()
    }

    /// Whether normalization can make `c` from other characters.
    pub(crate) fn is_composite(&self, c: char) -> bool {
        (self.composes() && hangul::SYLLABLES.contains(&c.into())) || self.composites.contains_key(&c)
    }

    /// The combining class of `c`.
    pub(crate) fn class(&self, c: char) -> u8 {
        self.classes.get(&c).copied().unwrap_or(0)
    }

    /// Decomposes each character, without reordering.
    pub(crate) fn decompose(&self, text: &[char]) -> Vec<char> {
        let mut pieces = Vec::new();
        for c in text {
            if !self.composes() && hangul::SYLLABLES.contains(&u32::from(*c)) {
                let (leading, vowel, trailing) = hangul::jamos(u32::from(*c));
                pieces.extend([leading, vowel].into_iter().chain(trailing).filter_map(char::from_u32));
                continue;
            }
            pieces
                .extend_from_slice(self.decompositions.get(c).map_or(std::slice::from_ref(c), Vec::as_slice));
        }
        pieces
    }

    /// Whether the first piece of `c` may interact with the text before it.
    pub(crate) fn is_attached(&self, c: char) -> bool {
        self.edge(self.decompositions.get(&c).map_or(c, |pieces| pieces[0])) & value::HEAD != 0
    }

    /// `text` in this form.
    pub(crate) fn normalize(&self, text: &[char]) -> Vec<char> {
        self.compose(&self.decompose(text))
    }

    /// Cuts `text` into the shortest pieces that normalize on their own, each with its normal form.
    pub fn normalize_piecewise<'a>(&self, text: &'a [char]) -> Vec<(&'a [char], Vec<char>)> {
        let pieces = text.chunk_by(|_, &next| self.is_attached(next));
        pieces.map(|piece| (piece, self.normalize(piece))).collect()
    }

    /// Reorders and composes decomposed text, with the blocking rule of Corrigendum 5.
    pub(crate) fn compose(&self, pieces: &[char]) -> Vec<char> {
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
        match hangul::compose(first.into(), second.into()).filter(|_| self.composes()) {
            Some(syllable) => char::from_u32(syllable),
            None => self.compositions.get(&(first, second)).copied(),
        }
    }
}
