//! Tells whether a text can be its own result although one of its characters becomes another.
//!
//! Something else in that text must then make the character again: `'b' => ' ', 'c' => "bc"` leaves `bc` as it is, if
//! spaces are trimmed. All of such a text is in an output, so only what an output can hold counts. Persian yeh changes in a
//! search key, and a first round makes it of a presentation form. No output holds that form, so a text with a yeh changes.

use std::collections::BTreeSet;

use super::{Change, Fused, Stretch};
use crate::layout::{hangul, value};
use crate::profile::plan::Plan;
use crate::set::CODE_SPACE;
use crate::unicode::Unicode;

impl Fused {
    /// The bits of [`value::region`] for each character that becomes a single other one, and of which that may be so.
    pub fn restored_regions(&self, plan: &Plan, unicode: Option<&Unicode>) -> u64 {
        let made = self.made_of_output(plan, unicode);
        let ends = self.stretches.iter().skip(1).map(|stretch| stretch.start).chain([CODE_SPACE]);
        let restored = self.stretches.iter().zip(ends).filter(|&(stretch, end)| {
            let is_single = matches!(&stretch.change, Some(Change::Text(text)) if text.len() == 1);
            is_single
                && stretch.output.is_some()
                && (made.range(stretch.start..end).next().is_some()
                    || self.first_half(stretch).change.is_none()
                    || (stretch.start < hangul::SYLLABLES.end && hangul::SYLLABLES.start < end))
        });
        restored
            .flat_map(|(stretch, end)| stretch.start..end)
            .fold(0, |bits, code| bits | value::region(code))
    }

    /// All that a round may make, in any company, of characters that an output can hold.
    fn made_of_output(&self, plan: &Plan, unicode: Option<&Unicode>) -> BTreeSet<u32> {
        let mut made = Vec::from_iter(plan.respell.won.iter().flat_map(|rule| rule.text.iter().copied()));
        for stretch in self.stretches.iter().filter(|stretch| stretch.output.is_some()) {
            for change in [&stretch.change, &self.first_half(stretch).change] {
                match change {
                    Some(Change::Text(text)) => made.extend(text),
                    Some(Change::Sigma) => made.extend(['σ', 'ς']),
                    Some(Change::Syllable | Change::Attached) | None => {}
                }
            }
        }
        if let Some(unicode) = unicode {
            made.extend(unicode.decompose(&made));
            let held = unicode.decompositions.iter().filter(|&(&c, _)| self.stretch(c).output.is_some());
            made.extend(held.flat_map(|(_, pieces)| pieces));
            made.extend(unicode.compositions.values());
        }
        made.into_iter().map(u32::from).chain(hangul::all_jamos()).collect()
    }

    /// What happens to `stretch` before `respell`, or in all if there is none.
    fn first_half<'a>(&'a self, stretch: &'a Stretch) -> &'a Stretch {
        match (&self.respelling, char::from_u32(stretch.start)) {
            (Some(respelling), Some(c)) => respelling.first.stretch(c),
            _ => stretch,
        }
    }
}
