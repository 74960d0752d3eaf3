//! For a compact profile: forgets all about the characters that cannot take part in an accepted string.
//!
//! Normalization only ever regroups the pieces that text decomposes to. So a piece is *useful* if
//! it is accepted itself, or is a piece of an accepted composite. One that is not ends up in some
//! refused character, and text that holds it can be refused at once.

use std::collections::BTreeSet;

use crate::layout::{hangul, value};
use crate::profile::fuse::{Change, Fused};
use crate::profile::plan::Plan;
use crate::profile::read::Unassigned;
use crate::set::{CODE_SPACE, Set};
use crate::unicode::Unicode;

pub struct Pruned {
    /// The characters all of whose pieces are useful.
    pub useful: Set,
    /// The characters whose change is forgotten.
    pub forgotten: Set,
}

pub fn prune(fused: &mut Fused, plan: &Plan, unicode: Option<&Unicode>) -> Pruned {
    let useful = useful(fused, plan, unicode);
    let mut forgotten = Vec::new();
    let ends: Vec<u32> = fused.stretches.iter().skip(1).map(|next| next.start).chain([CODE_SPACE]).collect();
    for (stretch, end) in fused.stretches.iter_mut().zip(ends) {
        let is_useless = |text: &[char]| !text.iter().all(|&c| useful.contains(c.into()));
        // One that an output can hold must keep its own value apart from what it becomes, and a
        // refused space could still be trimmed.
        if stretch.output.is_none()
            && plan.collapse.map(u32::from) != Some(stretch.start)
            && matches!(&stretch.change, Some(Change::Text(text)) if is_useless(text))
        {
            (stretch.change, stretch.output) = (None, Some(value::PROHIBITED));
            forgotten.push((stretch.start, end - 1));
        }
        if let Some(output) = &mut stretch.output {
            let unused = if useful.contains(stretch.start) { 0 } else { value::HEAD | value::TAIL };
            *output &= !(unused | value::SPACE);
        }
    }
    Pruned { useful, forgotten: forgotten.into_iter().collect() }
}

fn useful(fused: &Fused, plan: &Plan, unicode: Option<&Unicode>) -> Set {
    let refusals =
        value::PROHIBITED | if plan.unassigned == Unassigned::Deny { value::UNASSIGNED } else { 0 };
    // A further round may yet replace a character, and `spaces` may remove a space.
    let passes = |output: u32| output & refusals == 0 || output & value::CHANGES_AGAIN != 0;
    let ends = fused.stretches.iter().skip(1).map(|next| next.start).chain([CODE_SPACE]);
    let accepted = fused.stretches.iter().zip(ends).filter(|(stretch, _)| stretch.output.is_some_and(passes));
    let accepted: Set = accepted
        .map(|(stretch, end)| (stretch.start, end - 1))
        .chain(plan.collapse.map(|c| (c.into(), c.into())))
        .collect();
    let Some(unicode) = unicode else { return accepted };

    let composites = || unicode.compositions.values().map(|&c| (c, unicode.decompose(&[c])));
    let pieces: BTreeSet<char> =
        composites().filter(|&(c, _)| accepted.contains(c.into())).flat_map(|(_, pieces)| pieces).collect();
    let mut useful = accepted.union(&pieces.into_iter().collect());
    let korean = [hangul::SYLLABLES, hangul::LEADING, hangul::VOWELS, hangul::TRAILING]
        .map(|range| (range.start, range.end - 1));
    let has_any = |(first, last)| useful.without(&Set::range(first, last)) != useful;
    // Jamos that are accepted alone can compose to a syllable that is not.
    if korean.into_iter().any(has_any) {
        useful = useful.union(&korean.into_iter().collect());
    }
    let whole = composites().filter(|(c, pieces)| {
        pieces.iter().all(|&piece| useful.contains(piece.into())) && unicode.compose(pieces) == [*c]
    });
    useful.union(&whole.map(|(c, _)| c).collect())
}
