//! Rules of `map` and `respell` that miss a spelling, never settle or have no effect.

use super::trial::{Outcome, Rule, Trial};
use super::{Finding, if_meant};
use crate::layout::{hangul, value};
use crate::profile::describe::{self, literal};
use crate::profile::fuse::Change;
use crate::profile::plan::{Edit, Mappings};
use crate::profile::read::{Case, Declaration, Keyword, MapRule};
use crate::properties;
use crate::source::Ucd;
use crate::unicode::Form;

/// A longer replacement is not tried for its effect: no other step makes such a text of one character.
const LONGEST_TRIED: usize = 64;

pub fn find(declaration: &Declaration, trial: &Trial<'_>) -> Vec<Finding> {
    let mut findings = Vec::new();
    if declaration.rules(Keyword::Map).is_empty() && declaration.rules(Keyword::Respell).is_empty() {
        return findings;
    }
    let unsettled = unsettled(trial);
    let missed = missed_spellings(declaration.rules(Keyword::Map).len(), trial);
    for (clause, step) in [(Keyword::Map, Edit::Map), (Keyword::Respell, Edit::Respell)] {
        for (index, rule) in declaration.rules(clause).iter().enumerate() {
            let id = (step, index);
            let misses =
                || missed.iter().find(|(other, _)| id == (Edit::Map, *other)).map(|(_, note)| note.clone());
            let found = (never_settles(id, &unsettled, trial)
                .map(|note| ("rule_never_settles", note + if_meant(clause))))
            .or_else(|| Some(("rule_never_matches", never_seen(id, rule, trial)?)))
            .or_else(|| Some(("rule_has_no_effect", no_effect(id, trial)? + if_meant(clause))))
            .or_else(|| Some(("rule_misses_a_spelling", misses()?)))
            .or_else(|| Some(("mark_becomes_invisible", makes_invisible(id, trial)?)));
            findings.extend(found.map(|(name, note)| Finding::new(name, clause, &rule.from.tokens, note)));
        }
    }
    findings
}

fn mappings<'a>(step: Edit, trial: &Trial<'a>) -> &'a Mappings {
    if step == Edit::Map { &trial.plan.map } else { &trial.plan.respell }
}

/// Some of the characters that are refused on their own, because each round changes them again.
fn unsettled(trial: &Trial<'_>) -> Vec<char> {
    let changes_again =
        |c: &char| trial.fused.stretch(*c).output.is_none_or(|output| output & value::CHANGES_AGAIN != 0);
    let doubtful = trial.changing().filter(|(_, change)| match change {
        Change::Text(text) => text.iter().any(changes_again),
        Change::Sigma | Change::Attached | Change::Syllable => true,
    });
    let all = doubtful
        .map(|(c, _)| c)
        .filter(|&c| trial.plan.repeats() && trial.run(&[c], None) == Outcome::Unsettled);
    all.take(64).collect()
}

fn never_settles(rule: Rule, unsettled: &[char], trial: &Trial<'_>) -> Option<String> {
    let is_named =
        |c: &&char| mappings(rule.0, trial).get(**c).is_some_and(|replacement| replacement.rule == rule.1);
    let mut suspects = unsettled.iter().filter(is_named).chain(unsettled);
    let &c = suspects.find(|&&c| matches!(trial.run(&[c], Some(rule)), Outcome::Settled(_)))?;
    let first = trial.round(&[c], None);
    let [c, second, first] = [vec![c], trial.round(&first, None), first].map(|text| describe::chars(&text));
    Some(format!(
        "the steps repeat until the text is stable, and with this rule {c} gives {first}, then {second}, and so on. Any text with {c} is refused; write a replacement that the profile leaves as it is"
    ))
}

/// Finds a letter in `respell` that the earlier steps always change, unless the rule names what it becomes too.
fn never_seen((step, _): Rule, rule: &MapRule, trial: &Trial<'_>) -> Option<String> {
    (step == Edit::Respell).then(|| super::sets::unseen(&rule.from.value, "respell", trial))?
}

fn no_effect((step, index): Rule, trial: &Trial<'_>) -> Option<String> {
    let plan = trial.plan;
    let won = || mappings(step, trial).won_by(index);
    let has_effect = |c: char| match step {
        Edit::Map if c == 'Σ' && plan.case == Some(Case::Lower) => true,
        Edit::Respell if !trial.is_seen(c) => false,
        Edit::Respell if plan.spared.contains(c.into()) => true,
        _ => {
            // A letter that only `respell` sees is tried as it is, and as its pieces.
            let spellings = [vec![c], Ucd::bundled().unicode(Form::Nfd).decompose(&[c])];
            let tried = &spellings[..if step == Edit::Respell { 2 } else { 1 }];
            tried.iter().any(|text| {
                let outcome = trial.run(text, None);
                outcome == Outcome::TooLong || outcome != trial.run(text, Some((step, index)))
            })
        }
    };
    // Mapping a character to itself says that it is meant to stay.
    let is_identity =
        step == Edit::Map && won().all(|to| to.first == to.last && to.chars().eq(to.text.iter().copied()));
    if is_identity || won().any(|to| to.text.len() > LONGEST_TRIED || to.chars().any(has_effect)) {
        return None;
    }
    let replacement = won().next()?;
    let c = replacement.chars().next()?;
    let lost = plan
        .edited(replacement.text.clone(), Edit::Case..Edit::Respell)
        .into_iter()
        .find(|&c| plan.without_accents(c).is_some());
    Some(match (lost, trial.result(&[c])) {
        (Some(letter), _) => format!(
            "this rule has no effect, because `accents = drop` comes after it; to leave the letter whole, write `keep({})`",
            literal(&[letter])
        ),
        _ if step == Edit::Respell && !trial.is_seen(c) => {
            "this rule can never match: the steps before `respell` change every character that it names; name what they become".to_owned()
        }
        (None, result) => format!(
            "this rule has no effect: {} gives {} without it too; remove it",
            describe::chars(&[c]),
            describe::chars(&result.unwrap_or_default())
        ),
    })
}

/// For each of the first `own` map rules: another case or spelling of a letter that it names, if that gets another result.
fn missed_spellings(own: usize, trial: &Trial<'_>) -> Vec<(usize, String)> {
    let plan = trial.plan;
    let mut missed: Vec<(usize, String)> = Vec::new();
    if plan.class.is_none() || own == 0 {
        return missed;
    }
    let (nfc, nfd) = (Ucd::bundled().unicode(Form::Nfc), Ucd::bundled().unicode(Form::Nfd));
    let rule_of = |c: char| plan.map.get(c).map(|replacement| replacement.rule).filter(|&rule| rule < own);

    // Pairs of a character and a text that the profile is declared to take for the same.
    let mut pairs: Vec<(char, Vec<char>)> = Vec::new();
    if plan.normalize.is_some() {
        pairs.extend(
            nfd.decompositions
                .iter()
                .flat_map(|(&c, pieces)| [(c, nfc.compose(pieces)), (c, pieces.clone())]),
        );
        let syllables = plan.map.won.iter().filter(|to| hangul::SYLLABLES.contains(&to.first));
        pairs.extend(syllables.filter_map(|to| to.chars().next()).map(|c| (c, nfd.decompose(&[c]))));
    }
    let cases = match plan.case {
        Some(Case::Lower) => Some(Ucd::bundled().lowercase()),
        Some(Case::Fold | Case::DefaultFold) => Some(Ucd::names().case_folding()),
        None => None,
    };
    pairs.extend(cases.into_iter().flatten().map(|(&c, other)| (c, other.clone())));
    for (c, other) in pairs {
        // A spelling that has a rule of its own is meant to differ.
        let (named, rule, spelling) = match (
            rule_of(c),
            other.first().filter(|_| other.len() == 1).and_then(|&other| rule_of(other)),
        ) {
            (Some(rule), None) => (c, rule, other),
            (None, Some(rule)) => (other[0], rule, vec![c]),
            _ => continue,
        };
        if missed.iter().any(|(earlier, _)| *earlier == rule) {
            continue;
        }
        let (Some(result), Some(other_result)) = (trial.result(&[named]), trial.result(&spelling)) else {
            continue;
        };
        if result != other_result
            && [&result, &other_result].iter().any(|text| text.iter().all(|&c| trial.accepts(c)))
        {
            missed.push((rule, advise_respelling(named, &result, &spelling, &other_result, trial)));
        }
    }
    missed
}

fn advise_respelling(
    named: char,
    result: &[char],
    spelling: &[char],
    other_result: &[char],
    trial: &Trial<'_>,
) -> String {
    let plan = trial.plan;
    let seen = plan.composing().normalize(&plan.edited(vec![named], Edit::Case..Edit::Compose));
    let [shown, result, other, other_result] =
        [&[named], result, spelling, other_result].map(describe::chars);
    let respell = match (&seen[..], plan.map.get(named)) {
        ([_], Some(to)) => format!("`respell({} => {})`", literal(&seen), literal(&to.text)),
        _ => "`respell`, with the letter as `case` leaves it,".to_owned(),
    };
    let if_meant = match spelling {
        [_] => format!(". If the difference is meant, add the rule `{0} => {0}`", literal(spelling)),
        _ => if_meant(Keyword::Map).to_owned(),
    };
    format!(
        "`map` sees text as it was typed: {shown} gives {result}, but {other} gives {other_result}. Write {respell} instead, which takes a letter in any case and spelling{if_meant}"
    )
}

/// `invisible = drop` judges a joiner by reading on from where it was typed, and a mark may have moved from there.
fn makes_invisible((step, index): Rule, trial: &Trial<'_>) -> Option<String> {
    let plan = trial.plan;
    let conditional =
        properties::conditional(plan.class.filter(|_| plan.invisible && step == Edit::Respell)?);
    let mut making =
        plan.respell.won_by(index).filter(|to| to.text.iter().any(|&c| conditional.contains(c.into())));
    making.any(|to| to.chars().any(|c| plan.composing().is_attached(c))).then(|| {
        "with `invisible = drop`, a combining mark cannot be respelled as a joiner, selector or tag; do that in `map`".to_owned()
    })
}
