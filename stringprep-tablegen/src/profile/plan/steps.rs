//! The order of the steps. It stands here alone: the tables, the documentation and `stringprep explain` all follow it.

use std::ops::RangeBounds;

use super::Plan;
use crate::profile::read::Case;
use crate::source::Ucd;

in_order! {
    /// The steps that change text, in their order. With a class, they repeat until the text is stable.
    pub enum Edit {
        /// The clause `width`.
        Width,
        /// The clause `map`.
        Map,
        /// The clause `case`.
        Case,
        /// The part of `invisible = drop` that removes what never has an effect.
        Ignorables,
        /// Composition, so that the next two steps see each letter whole.
        Compose,
        /// The clause `respell`.
        Respell,
        /// The clause `accents = drop`, with `keep`.
        Accents,
        /// The clause `normalize`.
        Normalize,
        /// The part of `invisible = drop` that judges by neighbours.
        IdleInvisibles,
        /// The part of `visible_marks` that drops a dot above `i`.
        Dots,
        /// The clause `spaces = collapse`, or `collapse`.
        Collapse,
    }
}

in_order! {
    /// The steps that judge the result, in the order in which they report.
    pub enum Check {
        /// What the class, `prohibit`, `allow`, `level` and `unassigned` say of each character.
        Characters,
        /// The contextual rules of RFC 5892.
        Context,
        /// The clause `marks`.
        Marks,
        /// The part of `visible_marks` that refuses.
        VisibleMarks,
        /// The clause `first`.
        First,
        /// The clause `apart`.
        Apart,
        /// The clause `last`.
        Last,
        /// The clause `bidi`.
        Bidi,
        /// The clause `scripts`.
        Scripts,
        /// The clause `length`.
        Length,
        /// The clause `chars`.
        Chars,
    }
}

impl Edit {
    /// Whether `plan` has this step.
    pub fn is_in(self, plan: &Plan) -> bool {
        match self {
            Self::Width => plan.width,
            Self::Map => !plan.map.is_empty(),
            Self::Case => plan.case.is_some(),
            Self::Ignorables => !plan.removed.is_empty() && plan.case != Some(Case::Fold),
            Self::Compose => plan.respells(),
            Self::Respell => !plan.respell.is_empty(),
            Self::IdleInvisibles => plan.invisible,
            Self::Accents => plan.drops_accents,
            Self::Normalize => plan.normalize.is_some(),
            Self::Dots => plan.visible_marks,
            Self::Collapse => plan.collapse.is_some(),
        }
    }

    /// What this step of `plan` makes of `c`, if it takes that whatever its neighbours are. A capital sigma becomes `σ`.
    pub fn of_character(self, plan: &Plan, c: char) -> Option<Vec<char>> {
        match self {
            Self::Width => Ucd::bundled().width().get(&c).cloned(),
            Self::Map => plan.map.get(c).map(|replacement| replacement.text.clone()),
            Self::Case if plan.case == Some(Case::Fold) && plan.removes(c) => Some(Vec::new()),
            Self::Case => plan.case_mapping()?.get(&c).cloned(),
            Self::Ignorables => plan.removes(c).then(Vec::new),
            Self::Respell => {
                plan.respell.get(c).map(|replacement| plan.composing().normalize(&replacement.text))
            }
            Self::Accents => plan.without_accents(c),
            Self::Compose | Self::Normalize | Self::IdleInvisibles | Self::Dots | Self::Collapse => None,
        }
    }
}

impl Check {
    /// Whether `plan` has this step.
    pub fn is_in(self, plan: &Plan) -> bool {
        match self {
            Self::Characters => true,
            Self::Context => plan.is_precis() || plan.checks_joiners,
            Self::Marks => plan.marks.is_some(),
            Self::VisibleMarks => plan.visible_marks,
            Self::First => plan.first.is_some(),
            Self::Apart => plan.apart.is_some(),
            Self::Last => plan.last.is_some(),
            Self::Bidi => plan.bidi,
            Self::Scripts => plan.scripts.is_some(),
            Self::Length => plan.length.is_some(),
            Self::Chars => plan.chars.is_some(),
        }
    }
}

impl Plan {
    /// `text` after those of the `steps` that come before normalization.
    pub(in crate::profile) fn edited(&self, text: Vec<char>, steps: impl RangeBounds<Edit>) -> Vec<char> {
        self.edited_by(text, steps, &|step, c| step.of_character(self, c))
    }

    /// The same, with `edit` in the place of [`Edit::of_character`].
    pub(in crate::profile) fn edited_by(
        &self,
        mut text: Vec<char>,
        steps: impl RangeBounds<Edit>,
        edit: &dyn Fn(Edit, char) -> Option<Vec<char>>,
    ) -> Vec<char> {
        for &step in Edit::ALL {
            if step >= Edit::Normalize || !step.is_in(self) || !steps.contains(&step) {
                continue;
            }
            if step == Edit::Compose {
                text = self.composing().normalize(&text);
                continue;
            }
            for c in std::mem::take(&mut text) {
                match edit(step, c) {
                    Some(mut replacement) => text.append(&mut replacement),
                    None => text.push(c),
                }
            }
        }
        text
    }
}
