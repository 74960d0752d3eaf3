//! Works out what a whole profile does to each code point.
//!
//! The code space is cut wherever any table, rule or piece of Unicode data changes. Within each of
//! the few thousand stretches that remain, all code points behave alike, so the first speaks for all.

mod respelling;
mod restoring;

use std::collections::BTreeSet;

pub use self::respelling::Respelling;
use super::plan::{Edit, Plan};
use super::read::{Case, Unassigned};
use crate::layout::{casing, hangul, hiding, value};
use crate::precis::{self, Class, Derived};
use crate::properties;
use crate::set::{CODE_SPACE, Set};
use crate::source::{Standards, Ucd};
use crate::unicode::Unicode;

/// What happens to the code points from `start` up to the next stretch.
pub struct Stretch {
    pub start: u32,
    /// Their value as a part of an output, if any output can hold them.
    pub output: Option<u32>,
    /// What they become on their own, unless they stay as they are.
    pub change: Option<Change>,
    /// The bits of [`casing`], if the profile maps to lower case.
    pub casing: u32,
}

#[derive(Clone, PartialEq, Eq)]
pub enum Change {
    Sigma,
    /// Each becomes its own jamos.
    Syllable,
    /// It can change which letter `respell` or `keep` sees before it.
    Attached,
    Text(Vec<char>),
}

/// A profile's behaviour, ready to be packed.
pub struct Fused {
    pub stretches: Vec<Stretch>,
    /// The most output units that one input unit can become, in UTF-8 and in UTF-16.
    pub growth: [usize; 2],
    /// The most that a further round of PRECIS can multiply the decomposed length by, if there can be one.
    pub round_growth: Option<usize>,
    /// The two halves of a round, if the profile has `respell` or `keep`.
    pub respelling: Option<Box<Respelling>>,
}

impl Fused {
    pub fn stretch(&self, c: char) -> &Stretch {
        &self.stretches[self.stretches.partition_point(|stretch| stretch.start <= c.into()) - 1]
    }
}

/// A character that the profile maps or decomposes.
struct Work {
    is_sigma: bool,
    /// Mapped and decomposed.
    pieces: Vec<char>,
    /// Mapped and normalized.
    result: Vec<char>,
    /// The same, but with no composite that could compose backward, as those of Kirat Rai can.
    finished: Vec<char>,
}

struct Fuser<'a> {
    plan: &'a Plan,
    unicode: Option<&'a Unicode>,
    /// All that any mapping rule takes.
    mapped: Set,
    prohibited: Set,
    unassigned: Set,
    left: Set,
    right: Set,
    cased: Set,
    case_ignorable: Set,
    /// What `invisible = drop` or `visible_marks` judges by its neighbours.
    conditional: Set,
}

pub fn fuse(plan: &Plan, standards: &Standards) -> Fused {
    let table_if = |used: bool, name| if used { standards.rfc3454.set(name).clone() } else { Set::default() };
    let mut fuser = Fuser {
        plan,
        unicode: plan.unicode(standards),
        mapped: plan.map.taken.clone(),
        prohibited: plan.prohibited(),
        unassigned: table_if(plan.unassigned != Unassigned::Allow, "A.1"),
        left: table_if(plan.bidi, "D.2"),
        right: table_if(plan.bidi, "D.1"),
        cased: Set::default(),
        case_ignorable: Set::default(),
        conditional: Set::default(),
    };
    if let Some(class) = plan.class {
        fuser.switch_to_precis(class, Ucd::bundled());
    }
    if plan.respells() { fuser.run_respelling(standards) } else { fuser.run() }
}

impl Fuser<'_> {
    fn switch_to_precis(&mut self, class: Class, ucd: &Ucd) {
        self.unassigned =
            precis::select(&self.plan.categories, |category| category.derived == Derived::Unassigned);
        if self.plan.is_precis() {
            self.left =
                precis::select(&self.plan.categories, |category| category.derived == Derived::Contextual);
        }
        if self.plan.checks_joiners {
            self.left = ucd.with("Join_Control");
        }
        if !self.plan.has_extra_bits() {
            self.left = self.left.union(&self.plan.watched_marks());
        }
        self.right = self.left.clone();
        if self.plan.bidi {
            // Arabic digits get both directions too, as they must not meet European ones.
            self.left = self.left.union(&ucd.having("Bidi_Class", "R AL EN ES CS ET ON BN NSM").complement());
            self.right = self.right.union(&ucd.having("Bidi_Class", "R AL AN"));
        }
        if self.plan.case == Some(Case::Lower) {
            (self.cased, self.case_ignorable) = (ucd.with("Cased"), ucd.with("Case_Ignorable"));
        }
        if self.plan.unassigned == Unassigned::Allow {
            self.unassigned = Set::default();
        }
        if self.plan.invisible {
            self.conditional = properties::conditional(class).without(&self.plan.removed);
        }
        if self.plan.visible_marks {
            self.conditional = self.conditional.union(&Set::from_iter([hiding::DOT_ABOVE]));
        }
        self.mapped = self.mapped.union(&self.mapped_singly().collect()).union(&self.plan.removed);
    }

    /// What the width rule, the case rule and `accents = drop` take.
    fn mapped_singly(&self) -> impl Iterator<Item = char> {
        let Plan { width, drops_accents, accents, .. } = self.plan;
        let width = width.then(|| Ucd::bundled().width());
        let decompositions =
            drops_accents.then(|| &self.plan.unicode_for_accents().decompositions).into_iter().flatten();
        let accented =
            decompositions.filter(|(_, pieces)| pieces.iter().any(|&piece| accents.contains(piece.into())));
        let others = width.into_iter().chain(self.plan.case_mapping()).flat_map(|map| map.keys());
        others.chain(accented.map(|(c, _)| c)).copied().chain(accents.chars())
    }

    fn run(&self) -> Fused {
        let cuts = self.cuts();
        let works: Vec<Option<Work>> = cuts.iter().map(|&code| self.work(char::from_u32(code)?)).collect();
        let produced = self.produced(&works);
        let mut fused = Fused {
            stretches: Vec::with_capacity(cuts.len()),
            growth: [1, 1],
            round_growth: (self.plan.invisible || self.plan.visible_marks).then_some(1),
            respelling: None,
        };
        for (&start, work) in cuts.iter().zip(works) {
            // A surrogate stops the UTF-16 loops, so that they need not test for one.
            let mut stretch = Stretch { start, output: Some(value::PROHIBITED), change: None, casing: 0 };
            if let Some(c) = char::from_u32(start) {
                (stretch.output, stretch.casing) = (Some(self.as_output(c)), self.casing(c));
                if let Some(work) = work {
                    fused.growth =
                        [0, 1].map(|index| growth(&[c], &work.pieces)[index].max(fused.growth[index]));
                    if work.result != [c] {
                        stretch.output = stretch.output.filter(|_| self.can_appear(c, &produced));
                        if let Some(output) = stretch.output.as_mut().filter(|_| self.plan.repeats()) {
                            *output |= value::CHANGES_AGAIN;
                            let growth = growth(&self.decompose(&[c]), &work.pieces).into_iter().max();
                            fused.round_growth = fused.round_growth.max(growth).max(Some(1));
                        }
                    }
                    let change = if work.is_sigma { Change::Sigma } else { Change::Text(work.finished) };
                    stretch.change = Some(change).filter(|change| *change != Change::Text(vec![c]));
                } else if self.plan.splits_syllables() && hangul::SYLLABLES.contains(&start) {
                    (stretch.output, stretch.change) = (None, Some(Change::Syllable));
                    fused.growth = fused.growth.map(|growth| growth.max(3));
                }
            }
            fused.stretches.push(stretch);
        }
        fused
    }

    /// The first code point of each stretch.
    fn cuts(&self) -> Vec<u32> {
        // Where the width of a character changes, its growth does.
        let mut cuts =
            vec![0, 0x80, 0x800, 0x1_0000, 0xD800, 0xE000, hangul::SYLLABLES.start, hangul::SYLLABLES.end];
        for set in [
            &self.prohibited,
            &self.unassigned,
            &self.left,
            &self.right,
            &self.cased,
            &self.case_ignorable,
            &self.conditional,
            &self.plan.removed,
        ] {
            cuts.extend(set.ranges().iter().flat_map(|&(first, last)| [first, last + 1]));
        }
        cuts.extend(
            self.plan.map.won.iter().flat_map(|replacement| [replacement.first, replacement.last + 1]),
        );
        let mut special: Vec<char> = self.mapped_singly().chain([self.separator()]).collect();
        if let Some(unicode) = self.unicode {
            special.extend(unicode.edges.keys().chain(unicode.decompositions.keys()));
        }

        // Within a mapped range, a character that mapping or normalization can produce is special.
        if self.plan.map.won.iter().any(|replacement| replacement.first < replacement.last) {
            let firsts = self.plan.map.won.iter().filter_map(|replacement| char::from_u32(replacement.first));
            let works: Vec<Option<Work>> =
                firsts.chain(special.iter().copied()).map(|c| self.work(c)).collect();
            let produced = self.produced(&works);
            special.extend(produced.whole.union(&produced.pieces));
        }
        cuts.extend(special.into_iter().flat_map(|c| [u32::from(c), u32::from(c) + 1]));
        cuts.sort_unstable();
        cuts.dedup();
        cuts.retain(|&code| code < CODE_SPACE);
        cuts
    }

    /// The character that has the bit `SPACE`.
    fn separator(&self) -> char {
        self.plan.collapse.unwrap_or(' ')
    }

    fn decompose(&self, text: &[char]) -> Vec<char> {
        self.unicode.map_or_else(|| text.to_vec(), |unicode| unicode.decompose(text))
    }

    fn work(&self, c: char) -> Option<Work> {
        let mut is_sigma = false;
        let pieces = if self.mapped.contains(c.into()) {
            let text = self.plan.edited(vec![c], ..Edit::Case);
            is_sigma = self.plan.case == Some(Case::Lower) && text == ['Σ'];
            self.decompose(&self.plan.edited(text, Edit::Case..))
        } else {
            self.unicode?.decompositions.get(&c)?.clone()
        };
        Some(self.finish(pieces, is_sigma))
    }

    fn finish(&self, pieces: Vec<char>, is_sigma: bool) -> Work {
        let result = self.unicode.map_or_else(|| pieces.clone(), |unicode| unicode.compose(&pieces));
        let mut finished = Vec::new();
        for &c in &result {
            match self.unicode.filter(|unicode| unicode.is_attached(c)) {
                Some(unicode) => finished.extend(unicode.decompose(&[c])),
                None => finished.push(c),
            }
        }
        Work { is_sigma, pieces, result, finished }
    }

    /// The mapped characters that come out of other characters.
    fn produced(&self, works: &[Option<Work>]) -> Produced {
        let mut produced = Produced::default();
        let is_mapped = |c: &&char| self.mapped.contains((**c).into());
        if self.plan.splits_syllables() {
            produced.whole.extend(hangul::all_jamos().filter_map(char::from_u32).filter(|c| is_mapped(&c)));
        }
        for work in works.iter().flatten() {
            let final_sigma = work.is_sigma.then_some(&'ς');
            produced
                .whole
                .extend(work.result.iter().chain(&work.finished).chain(final_sigma).filter(is_mapped));
            produced.pieces.extend(work.pieces.iter().filter(is_mapped));
        }
        produced
    }

    /// Whether any output can hold `c`, which on its own does not stay as it is.
    fn can_appear(&self, c: char, produced: &Produced) -> bool {
        if produced.whole.contains(&c) {
            return true;
        }
        let Some(unicode) = self.unicode else { return false };
        let is_available =
            |piece: &char| produced.pieces.contains(piece) || !self.mapped.contains((*piece).into());
        match unicode.decompositions.get(&c) {
            // A composite, made again from its pieces.
            Some(pieces) => {
                unicode.is_composite(c) && pieces.iter().all(is_available) && unicode.compose(pieces) == [c]
            }
            // A syllable made from jamos, or a mark that another mark displaced from its composite.
            None => unicode.is_composite(c) || (unicode.class(c) != 0 && produced.pieces.contains(&c)),
        }
    }

    /// The value of `c` if it does not change.
    fn as_output(&self, c: char) -> u32 {
        let bit = |set: &Set, bit| if set.contains(c.into()) { bit } else { 0 };
        let verdict =
            match (bit(&self.prohibited, value::PROHIBITED), bit(&self.unassigned, value::UNASSIGNED)) {
                (0, 0) => {
                    bit(&self.left, value::LEFT)
                        | bit(&self.right, value::RIGHT)
                        | if c == self.separator() { value::SPACE } else { 0 }
                }
                // In a query it passes, and then its direction counts.
                (0, refusal) if self.plan.unassigned == Unassigned::ByMode => {
                    refusal | bit(&self.left, value::LEFT)
                }
                (0, refusal) | (refusal, _) => refusal,
            };
        verdict
            | bit(&self.conditional, value::CHANGES_AGAIN)
            | self.unicode.map_or(0, |unicode| unicode.edge(c))
    }

    fn casing(&self, c: char) -> u32 {
        if self.plan.case != Some(Case::Lower) {
            return 0;
        }
        let text = self.plan.edited(vec![c], ..Edit::Case);
        let kind = |c: &char| if self.cased.contains((*c).into()) { casing::CASED } else { casing::UNCASED };
        let met = || text.iter().filter(|&&c| !self.case_ignorable.contains(c.into())).map(kind);
        met().next().unwrap_or(0) | met().next_back().unwrap_or(0) << casing::BACKWARD_AT
    }
}

/// How many times as long `to` is as `from`, rounded up, in UTF-8 and in UTF-16.
fn growth(from: &[char], to: &[char]) -> [usize; 2] {
    [char::len_utf8, char::len_utf16].map(|units| {
        let length = |text: &[char]| text.iter().copied().map(units).sum::<usize>();
        length(to).div_ceil(length(from))
    })
}

#[derive(Default)]
struct Produced {
    /// After composition.
    whole: BTreeSet<char>,
    /// Before composition.
    pieces: BTreeSet<char>,
}
