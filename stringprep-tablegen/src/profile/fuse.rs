//! Works out what a whole profile does to each code point.
//!
//! The code space is cut wherever any table, rule or piece of Unicode data changes. Within each of
//! the few thousand stretches that remain, all code points behave alike, so the first speaks for all.

use std::collections::BTreeSet;

use super::plan::Plan;
use super::syntax::Unassigned;
use crate::layout::{entry, hangul, value};
use crate::set::{CODE_SPACE, Set};
use crate::source::Standards;
use crate::unicode::Unicode;

/// What happens to the code points from `start` up to the next stretch.
pub struct Stretch {
    pub start: u32,
    pub fate: Fate,
}

pub enum Fate {
    /// They are accepted and stay as they are. This is their value.
    Stable(u8),
    /// They need an entry.
    Entry {
        /// An entry that is always right.
        general: u32,
        /// A faster one, to be used if the profile has room for it.
        shift: Option<u32>,
        /// What the mapping step makes of them, decomposed if the profile normalizes.
        replacement: Option<String>,
    },
}

/// A profile's behaviour, ready to be packed.
pub struct Fused {
    pub stretches: Vec<Stretch>,
    /// The most output units that one input unit can become, in UTF-8 and in UTF-16.
    pub growth: [usize; 2],
}

/// A character that the profile maps or decomposes.
struct Change<'a> {
    replacement: Option<&'a [char]>,
    /// Mapped and decomposed.
    pieces: Vec<char>,
    /// Mapped and normalized.
    result: Vec<char>,
}

struct Fuser<'a> {
    plan: &'a Plan,
    /// Empty if the profile does not normalize.
    unicode: &'a Unicode,
    prohibited: Set,
    unassigned: Set,
    left: Set,
    right: Set,
}

pub fn fuse(plan: &Plan, standards: &Standards) -> Fused {
    static NO_NORMALIZATION: Unicode = Unicode::EMPTY;
    let table_if = |used: bool, name| if used { standards.rfc3454.set(name).clone() } else { Set::default() };
    let fuser = Fuser {
        plan,
        unicode: if plan.normalize { &standards.unicode } else { &NO_NORMALIZATION },
        prohibited: plan.prohibited(),
        unassigned: table_if(plan.unassigned != Unassigned::Allow, "A.1"),
        left: table_if(plan.bidi, "D.2"),
        right: table_if(plan.bidi, "D.1"),
    };
    fuser.run()
}

impl<'a> Fuser<'a> {
    fn run(&self) -> Fused {
        let cuts = self.cuts();
        let changes: Vec<Option<Change<'a>>> =
            cuts.iter().map(|&code| self.change(char::from_u32(code)?)).collect();
        let produced = self.produced(&changes);
        let mut fused = Fused { stretches: Vec::with_capacity(cuts.len()), growth: [1, 1] };
        for (index, (&start, change)) in cuts.iter().zip(&changes).enumerate() {
            let fate = match (char::from_u32(start), change) {
                // This stops the UTF-16 loop at each surrogate, so that it need not test for them.
                (None, _) => Fate::Entry { general: entry::PROHIBITED, shift: None, replacement: None },
                (Some(c), None) => self.unchanged(c),
                (Some(c), Some(change)) => {
                    for (growth, units) in fused.growth.iter_mut().zip([char::len_utf8, char::len_utf16]) {
                        let output: usize = change.pieces.iter().copied().map(units).sum();
                        *growth = output.div_ceil(units(c)).max(*growth);
                    }
                    let alone = cuts.get(index + 1).unwrap_or(&CODE_SPACE) - start == 1;
                    if change.result == [c] {
                        self.unchanged(c)
                    } else {
                        self.changed(c, change, alone, &produced)
                    }
                }
            };
            fused.stretches.push(Stretch { start, fate });
        }
        fused
    }

    /// The first code point of each stretch.
    fn cuts(&self) -> Vec<u32> {
        // Where the width of a character changes, its growth does.
        let mut cuts =
            vec![0, 0x80, 0x800, 0x1_0000, 0xD800, 0xE000, hangul::SYLLABLES.start, hangul::SYLLABLES.end];
        for set in [&self.prohibited, &self.unassigned, &self.left, &self.right] {
            cuts.extend(set.ranges().iter().flat_map(|&(first, last)| [first, last + 1]));
        }
        cuts.extend(
            self.plan.replacements.iter().flat_map(|replacement| [replacement.first, replacement.last + 1]),
        );
        let mut isolate = |c: char| cuts.extend([u32::from(c), u32::from(c) + 1]);
        self.unicode.edges.keys().chain(self.unicode.decompositions.keys()).copied().for_each(&mut isolate);

        // Within a mapped range, a character that mapping or normalization can produce is special.
        if self.plan.replacements.iter().any(|replacement| replacement.first < replacement.last) {
            let texts = self.plan.replacements.iter().map(|replacement| &replacement.text);
            let produced = texts.chain(self.unicode.decompositions.values()).flatten();
            produced.filter(|&&c| self.plan.mapped.contains(c.into())).copied().for_each(&mut isolate);
            for replacement in
                self.plan.replacements.iter().filter(|replacement| replacement.first < replacement.last)
            {
                self.normalize(&self.unicode.decompose(&replacement.text)).into_iter().for_each(&mut isolate);
            }
        }
        cuts.sort();
        cuts.dedup();
        cuts.retain(|&code| code < CODE_SPACE);
        cuts
    }

    fn normalize(&self, pieces: &[char]) -> Vec<char> {
        if self.plan.normalize { self.unicode.compose(pieces) } else { pieces.to_vec() }
    }

    fn change(&self, c: char) -> Option<Change<'a>> {
        let replacement = self.plan.replacement(c).map(|replacement| &replacement.text[..]);
        let pieces = match replacement {
            Some(text) => self.unicode.decompose(text),
            None => self.unicode.decompositions.get(&c)?.clone(),
        };
        Some(Change { replacement, result: self.normalize(&pieces), pieces })
    }

    /// The mapped characters that come out of other characters.
    fn produced(&self, changes: &[Option<Change<'_>>]) -> Produced {
        let mut produced = Produced::default();
        let is_mapped = |c: &&char| self.plan.mapped.contains((**c).into());
        for change in changes.iter().flatten() {
            produced.whole.extend(change.result.iter().filter(is_mapped));
            produced.pieces.extend(change.pieces.iter().filter(is_mapped));
        }
        produced
    }

    /// Whether any output can hold `c`, which on its own does not stay as it is.
    fn can_appear(&self, c: char, produced: &Produced) -> bool {
        if produced.whole.contains(&c) {
            return true;
        }
        if !self.plan.normalize {
            return false;
        }
        let is_available =
            |piece: &char| produced.pieces.contains(piece) || !self.plan.mapped.contains((*piece).into());
        match self.unicode.decompositions.get(&c) {
            // A composite, made again from its pieces.
            Some(pieces) => {
                self.unicode.edge(c) != 0 && pieces.iter().all(is_available) && self.normalize(pieces) == [c]
            }
            // A syllable made from jamos, or a mark that another mark displaced from its composite.
            None => {
                hangul::SYLLABLES.contains(&c.into())
                    || (self.unicode.class(c) != 0 && produced.pieces.contains(&c))
            }
        }
    }

    /// The direction of `c` and the reason to refuse it, as the low bits of an entry.
    fn as_output(&self, c: char) -> u32 {
        let code = c.into();
        if self.prohibited.contains(code) {
            entry::PROHIBITED
        } else if self.unassigned.contains(code) {
            entry::UNASSIGNED
        } else if self.left.contains(code) {
            value::LEFT.into()
        } else if self.right.contains(code) {
            value::RIGHT.into()
        } else {
            0
        }
    }

    /// The value of `c`, if it is accepted in every mode.
    fn stable_value(&self, c: char) -> Option<u8> {
        let direction = u8::try_from(self.as_output(c)).ok().filter(|&bits| bits <= value::DIRECTION)?;
        Some(direction | if self.plan.normalize { self.unicode.edge(c) } else { 0 })
    }

    fn boundary_bit(&self, first_piece: Option<char>) -> u32 {
        let is_boundary =
            !self.plan.normalize || first_piece.is_some_and(|c| self.unicode.edge(c) < value::HEAD_MARK);
        if is_boundary { entry::BOUNDARY } else { 0 }
    }

    fn unchanged(&self, c: char) -> Fate {
        match self.stable_value(c) {
            Some(value) => Fate::Stable(value),
            None => Fate::Entry {
                general: entry::KEEP | self.as_output(c) | self.boundary_bit(Some(c)),
                shift: None,
                replacement: None,
            },
        }
    }

    fn changed(&self, c: char, change: &Change<'a>, alone: bool, produced: &Produced) -> Fate {
        let as_output = if self.can_appear(c, produced) { self.as_output(c) } else { entry::VANISHES };
        let flags = as_output | self.boundary_bit(change.pieces.first().copied());
        let action = match change.replacement {
            None => entry::KEEP,
            Some([]) => entry::REMOVE,
            Some(_) => entry::LISTED,
        };
        let shift = match change.result[..] {
            [target] if alone => self.shift(c, target).map(|shift| flags | shift),
            _ => None,
        };
        Fate::Entry {
            general: flags | action,
            shift,
            replacement: change.replacement.map(|_| change.pieces.iter().collect()),
        }
    }

    fn shift(&self, from: char, to: char) -> Option<u32> {
        let distance = (to as i32 - from as i32).checked_mul(1 << entry::DISTANCE_AT)?;
        Some(entry::SHIFT | u32::from(self.stable_value(to)?) << entry::TARGET_AT | distance as u32)
    }
}

#[derive(Default)]
struct Produced {
    /// After composition.
    whole: BTreeSet<char>,
    /// Before composition.
    pieces: BTreeSet<char>,
}
