//! Fuses a profile that has `respell` or `keep`.
//!
//! Its round has two halves: the steps up to composition, and those after it. The exact algorithm runs them one after the
//! other. The fast loops take the whole result of each character, as in any other profile. That is right unless a mark
//! makes or unmakes a letter that the clauses name, so each mark that could is left to the exact algorithm.

use std::collections::BTreeSet;

use super::{Change, Fused, Fuser, Stretch, Work, fuse, growth};
use crate::layout::{hangul, value};
use crate::profile::plan::{Edit, Plan};
use crate::set::{CODE_SPACE, Set};
use crate::source::Standards;

pub struct Respelling {
    /// The first half, as a profile of its own.
    pub first_plan: Plan,
    pub first: Fused,
    /// For each stretch: what the second half makes of it, if the first can give it and it changes.
    pub second: Vec<Option<Change>>,
    /// The most that the second half multiplies a length by.
    pub growth: usize,
    /// Whether a letter starts a new segment whichever marks follow it.
    pub has_boundaries: bool,
    /// What a result can hold although it is flagged for a further round.
    pub held: Set,
}

/// What the clauses name, seen from the letters that compose.
struct Families {
    /// Each character that can compose with a letter to make or unmake a named one, and each named mark.
    sensitive: Set,
    /// The named characters that are, or are made of, something that composes.
    members: Vec<char>,
}

impl Fuser<'_> {
    pub(super) fn run_respelling(&self, standards: &Standards) -> Fused {
        let first_plan = self.plan.before_respelling();
        let first = fuse(&first_plan, standards);
        let families = self.families();
        let cuts = self.cuts_for_respelling(&first, &families);
        let letters = Vec::from_iter(cuts.iter().map(|&code| char::from_u32(code)));

        let seen = |c: &char| first.stretch(*c).output.is_some();
        let seconds = Vec::from_iter(letters.iter().map(|c| self.second_half(c.filter(seen)?)));
        let made: BTreeSet<char> =
            seconds.iter().flatten().flat_map(|work| work.pieces.iter().copied()).collect();
        let is_available = |piece: &char| {
            made.contains(piece)
                || (seen(piece) && self.second_half(*piece).is_none_or(|work| work.result == [*piece]))
        };

        let (mut stretches, mut second, mut held) = (Vec::new(), Vec::new(), BTreeSet::new());
        let (mut second_growth, mut round_growth) = (1, [1, 1]);
        for ((&start, letter), work) in cuts.iter().zip(letters).zip(seconds) {
            let Some(c) = letter else {
                stretches.push(Stretch { start, output: Some(value::PROHIBITED), change: None, casing: 0 });
                second.push(None);
                continue;
            };
            let is_split = self.plan.splits_syllables() && hangul::SYLLABLES.contains(&start);
            if let Some(work) = &work {
                second_growth = second_growth.max(larger(growth(&[c], &work.pieces)));
                round_growth[1] = round_growth[1].max(larger(growth(&self.decompose(&[c]), &work.pieces)));
            }
            second.push(work.map_or(is_split.then_some(Change::Syllable), |work| change(c, work)));

            let halfway = match &first.stretch(c).change {
                Some(Change::Text(text)) => self.plan.composing().normalize(text),
                Some(Change::Sigma) => vec!['σ'],
                _ => vec![c],
            };
            let is_sigma = first.stretch(c).change == Some(Change::Sigma);
            let is_attached = self.is_attached(&halfway, &families);
            let is_plain_syllable = is_split && halfway == [c] && self.plan.respell.get(c).is_none();
            let whole =
                self.finish(self.decompose(&self.plan.edited(halfway.clone(), Edit::Respell..)), is_sigma);
            let is_stable = whole.result == [c] && !is_sigma;
            let pieces = self.decompose(&[c]);
            if whole.result == pieces
                && halfway == [c]
                && pieces.iter().all(|piece| first.stretch(*piece).change.is_none())
            {
                held.extend(pieces.iter().filter(|_| pieces.len() > 1));
            }
            held.extend((is_stable && is_attached).then_some(c));

            let is_normal = self.unicode.is_some_and(|unicode| unicode.compose(&pieces) == [c]);
            let is_korean =
                hangul::SYLLABLES.contains(&start) || (self.plan.splits_syllables() && is_jamo(start));
            let can_appear = is_stable || (is_normal && (is_korean || pieces.iter().all(is_available)));
            if can_appear {
                round_growth[0] = round_growth[0].max(larger(growth(&pieces, &self.decompose(&halfway))));
            }
            let again = if is_stable && !is_attached { 0 } else { value::CHANGES_AGAIN };
            let change = match () {
                () if is_sigma || is_attached => Some(Change::Attached),
                () if is_plain_syllable => Some(Change::Syllable),
                () => change(c, whole),
            };
            stretches.push(Stretch {
                start,
                output: can_appear.then(|| self.as_output(c) | again),
                change,
                casing: 0,
            });
        }
        if self.plan.splits_syllables() {
            second_growth = second_growth.max(3);
            held.extend(
                hangul::all_jamos().filter_map(char::from_u32).filter(|&c| first.stretch(c).change.is_none()),
            );
        }

        let starts_segment = |&c: &char| {
            let start = self.second_half(c).map_or(Some(c), |work| work.pieces.first().copied());
            self.plan.composing().is_attached(c)
                || start.is_some_and(|start| !self.plan.composing().is_attached(start))
        };
        let has_boundaries = families.members.iter().all(starts_segment);
        let growth = first.growth.map(|growth| growth * second_growth);
        let held = held.into_iter().collect();
        let respelling =
            Respelling { first_plan, first, second, growth: second_growth, has_boundaries, held };
        Fused {
            stretches,
            growth,
            round_growth: Some(round_growth[0] * round_growth[1]),
            respelling: Some(respelling.into()),
        }
    }

    /// What `respell`, `accents` and normalization make of `c`, unless it is plain that they leave it, or only split a syllable.
    fn second_half(&self, c: char) -> Option<Work> {
        let text = self.plan.edited(vec![c], Edit::Respell..);
        let decomposes = self.unicode.is_some_and(|unicode| unicode.decompositions.contains_key(&c));
        let is_named = self.plan.respell.get(c).is_some();
        (text != [c] || decomposes || is_named).then(|| self.finish(self.decompose(&text), false))
    }

    /// Whether a character that the first half makes `text` of can change what the second half makes of its neighbours.
    fn is_attached(&self, text: &[char], families: &Families) -> bool {
        let composing = self.plan.composing();
        let leading = text.iter().take_while(|&&c| composing.is_attached(c));
        let is_named_mark = |&c: &char| composing.is_attached(c) && self.plan.names(c);
        text.iter().any(is_named_mark)
            || composing
                .decompose(&Vec::from_iter(leading.copied()))
                .iter()
                .any(|&c| families.sensitive.contains(c.into()))
    }

    /// A family is a letter and all that is composed of it and marks.
    fn families(&self) -> Families {
        let (composing, named) = (self.plan.composing(), self.plan.respelled_or_kept());
        let is_named = |c: &char| named.contains((*c).into());
        let composites =
            Vec::from_iter(composing.compositions.values().map(|&c| (c, composing.decompose(&[c]))));
        let touched = composites.iter().filter(|(c, pieces)| is_named(c) || pieces.iter().any(is_named));
        let bases = BTreeSet::from_iter(touched.map(|(_, pieces)| pieces[0]));
        let relatives = || composites.iter().filter(|(_, pieces)| bases.contains(&pieces[0]));
        let mut sensitive: Set = relatives().flat_map(|(_, pieces)| pieces[1..].iter().copied()).collect();
        // Which of the two a capital sigma becomes depends on its neighbours too.
        let mut members =
            Vec::from_iter(relatives().map(|&(c, _)| c).chain(bases.iter().copied()).chain(['σ', 'ς']));

        let korean = Set::from_iter(
            [hangul::SYLLABLES, hangul::LEADING, hangul::VOWELS, hangul::TRAILING]
                .map(|range| (range.start, range.end - 1)),
        );
        let korean = korean.intersection(&named);
        if !korean.is_empty() {
            sensitive =
                sensitive.union(&hangul::VOWELS.chain(hangul::TRAILING).map(|code| (code, code)).collect());
            members.extend(korean.chars());
        }
        members.retain(is_named);
        Families { sensitive, members }
    }

    /// [`cuts`](Self::cuts), and wherever either half or a rule of `respell` changes.
    fn cuts_for_respelling(&self, first: &Fused, families: &Families) -> Vec<u32> {
        let mut cuts = self.cuts();
        cuts.extend(first.stretches.iter().map(|stretch| stretch.start));
        for set in [&self.plan.respelled_or_kept(), &families.sensitive] {
            cuts.extend(set.ranges().iter().flat_map(|&(first, last)| [first, last + 1]));
        }
        let mut special = Vec::from_iter(hangul::all_jamos().filter_map(char::from_u32));
        // Within a range that is mapped or respelled, a character that any rule can make is special.
        for replacement in self.plan.respell.won.iter().chain(&self.plan.map.won) {
            cuts.extend([replacement.first, replacement.last + 1]);
            let respelled = self.plan.edited(replacement.text.clone(), Edit::Compose..);
            for text in [&replacement.text, &respelled] {
                special.extend(self.plan.composing().normalize(text).into_iter().chain(self.decompose(text)));
            }
        }
        special.extend(self.plan.composing().decompositions.values().flatten());
        cuts.extend(special.into_iter().flat_map(|c| [u32::from(c), u32::from(c) + 1]));
        cuts.sort_unstable();
        cuts.dedup();
        cuts.retain(|&code| code < CODE_SPACE);
        cuts
    }
}

fn change(c: char, work: Work) -> Option<Change> {
    (work.finished != [c]).then_some(Change::Text(work.finished))
}

fn is_jamo(code: u32) -> bool {
    hangul::LEADING.contains(&code) || hangul::SECONDS.contains(&code)
}

fn larger([utf8, utf16]: [usize; 2]) -> usize {
    utf8.max(utf16)
}
