//! Tries a profile on a character or two, with all its rules or without one.

use crate::layout::value;
use crate::profile::fuse::{Change, Fused};
use crate::profile::plan::{Edit, Plan};
use crate::profile::read::Unassigned;
use crate::source::Standards;

/// Rounds can multiply a length by thousands. Past this many characters, a trial gives up.
const LONGEST: usize = 4096;

pub struct Trial<'a> {
    pub plan: &'a Plan,
    pub fused: &'a Fused,
    pub standards: &'a Standards,
}

/// A rule of `map` or of `respell`, by its index.
pub type Rule = (Edit, usize);

/// What the steps up to normalization come to, in all their rounds.
#[derive(PartialEq, Eq)]
pub enum Outcome {
    Settled(Vec<char>),
    Unsettled,
    TooLong,
}

impl Trial<'_> {
    /// The outcome for `text`, if the rule to leave out is `without`.
    pub fn run(&self, text: &[char], without: Option<Rule>) -> Outcome {
        let mut text = self.round(text, without);
        if !self.plan.repeats() {
            return Outcome::Settled(text);
        }
        // Three results may differ, and a fourth confirms the third.
        for _ in 0..3 {
            if text.len() > LONGEST {
                return Outcome::TooLong;
            }
            let again = self.round(&text, without);
            if again == text {
                return Outcome::Settled(text);
            }
            text = again;
        }
        Outcome::Unsettled
    }

    /// The result for `text`, if it has one.
    pub fn result(&self, text: &[char]) -> Option<Vec<char>> {
        let Outcome::Settled(result) = self.run(text, None) else { return None };
        Some(result)
    }

    pub fn round(&self, text: &[char], without: Option<Rule>) -> Vec<char> {
        let plan = self.plan;
        let edited = plan.edited_by(text.to_vec(), .., &|step, c| match (step, without) {
            (Edit::Map, Some((Edit::Map, index))) => Some(plan.map.get_without(index, c)?.text.clone()),
            (Edit::Respell, Some((Edit::Respell, index))) => {
                Some(plan.composing().normalize(&plan.respell.get_without(index, c)?.text))
            }
            _ => step.of_character(plan, c),
        });
        plan.unicode(self.standards).map(|unicode| unicode.normalize(&edited)).unwrap_or(edited)
    }

    /// The first character of each stretch that a round may change.
    pub fn changing(&self) -> impl Iterator<Item = (char, &Change)> {
        let stretches = self.fused.stretches.iter();
        stretches.filter_map(|stretch| char::from_u32(stretch.start).zip(stretch.change.as_ref()))
    }

    /// Whether the text that `respell` and `keep` see can hold `c`.
    pub fn is_seen(&self, c: char) -> bool {
        self.fused.respelling.as_ref().is_some_and(|respelling| respelling.first.stretch(c).output.is_some())
    }

    /// Whether the text that is checked can hold `c`, accepted or not.
    pub fn can_hold(&self, c: char) -> bool {
        let is_held =
            self.fused.respelling.as_ref().is_some_and(|respelling| respelling.held.contains(c.into()));
        let is_final =
            || !self.plan.repeats() || is_held || self.result(&[c]).is_some_and(|result| result.contains(&c));
        self.fused.stretch(c).output.is_some() && is_final()
    }

    /// Whether an accepted result can hold `c`, for all that the character alone tells.
    pub fn accepts(&self, c: char) -> bool {
        let refusals =
            value::PROHIBITED | if self.plan.unassigned == Unassigned::Deny { value::UNASSIGNED } else { 0 };
        self.fused.stretch(c).output.is_some_and(|output| output & refusals == 0)
    }
}
