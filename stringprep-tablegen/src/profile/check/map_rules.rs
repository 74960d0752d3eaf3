//! Checks a rule of `map` or of `respell`, and adds it to the plan.

use std::borrow::Cow;

use super::named_sets::resolve;
use crate::profile::describe;
use crate::profile::plan::{Edit, Plan, Replacement};
use crate::profile::read::{Case, MapRule, SetName, Spelled, Target};
use crate::set::Set;
use crate::source::{Standards, Ucd};

/// The longest replacement, in bytes.
const MAX_REPLACEMENT: usize = 1023;
/// The most characters that one rule may map onto a range.
const MAX_SHIFTED: usize = 1 << 16;

/// What the `respell` and `keep` that `plan` has so far name, in any case or spelling. An inherited map rule leaves that to them.
pub fn spared(plan: &Plan) -> Set {
    if !plan.respells() {
        return Set::default();
    }
    let named = plan.respelled_or_kept();
    let is_named = |text: &[char]| matches!(text, &[c] if named.contains(c.into()));
    let cased = plan.case_mapping().into_iter().flat_map(|mapping| mapping.keys());
    let changing = Vec::from_iter(cased.chain(plan.composing().decompositions.keys()).copied());
    let arriving =
        changing.iter().copied().filter(|&c| is_named(&plan.edited(vec![c], Edit::Case..=Edit::Compose)));
    let mut spared = named.without(&changing.iter().copied().collect()).union(&arriving.collect());
    if plan.case.is_none() {
        let pairs =
            Ucd::names().case_folding().iter().filter(|(c, folded)| is_named(&[**c]) || is_named(folded));
        spared = spared.union(
            &pairs.filter(|(_, folded)| folded.len() == 1).flat_map(|(&c, folded)| [c, folded[0]]).collect(),
        );
    }
    spared
}

/// Adds `rule` to the rules of `step`. If that is `Map`, it does not take what is `spared`. Returns whether it wins any character.
pub fn add(
    plan: &mut Plan,
    step: Edit,
    rule: &MapRule,
    spared: &Set,
    standards: &Standards,
) -> syn::Result<bool> {
    let from = resolve(&rule.from, plan.class.is_some(), standards)?;
    let fail = |message: &str| Err(syn::Error::new_spanned(&rule.from.tokens, message));
    let mappings = match &rule.from.value {
        SetName::File(_, table) => match table.get() {
            // That it cannot be read is reported already.
            None => return Ok(true),
            Some(_) if rule.to.is_some() => None,
            Some(table) => match table.mappings() {
                Ok(mappings) => Some(Cow::Owned(mappings)),
                Err(error) => return fail(&error.to_string()),
            },
        },
        _ => from.map.map(Cow::Borrowed),
    };
    let characters = from.set.without(&Set::surrogates());
    if characters.is_empty() {
        return fail("this rule can never match: no string holds these code points; remove it");
    }
    let is_map = step == Edit::Map;
    if is_map
        && plan.width
        && characters.without(&Ucd::bundled().width().keys().copied().collect()).is_empty()
    {
        return fail(
            "this rule can never match: `width` maps every character that it names first; name what they become",
        );
    }
    let lower = is_map && plan.case == Some(Case::Lower);
    let mut open = characters.clone();
    if is_map && !spared.is_empty() {
        open = characters.without(spared);
        plan.spared = plan.spared.union(&characters.intersection(spared));
    }
    let index = if is_map { &plan.map } else { &plan.respell }.rules.len();
    let single = |(c, text): (char, Vec<char>)| {
        open.contains(c.into()).then(|| Replacement { first: c.into(), last: c.into(), text, rule: index })
    };
    let name = &rule.from.tokens;
    let (description, all) = match (&rule.to, mappings) {
        (Some(to), _) => {
            let target = check_target(to, &rule.from.value, lower)
                .map_err(|problem| syn::Error::new_spanned(&to.tokens, problem))?;
            let all = match &to.value {
                Target::Text(text) => {
                    let replace = |&(first, last)| Replacement {
                        first,
                        last,
                        text: text.chars().collect(),
                        rule: index,
                    };
                    open.ranges().iter().map(replace).collect()
                }
                &Target::Range(first, last) => {
                    characters.chars().zip((first..=last).map(|c| vec![c])).filter_map(single).collect()
                }
            };
            (format!("{} to {target}", from.describe()), all)
        }
        (None, Some(Cow::Borrowed(map)))
            if plan.class.is_some() && map.values().any(|text| !text.is_empty()) =>
        {
            return fail(&format!(
                "`{name}` folds case as Unicode 3.2 does; in a PRECIS profile, write `case = lower` instead"
            ));
        }
        (None, Some(map)) => {
            if lower && map.values().any(|text| hides_sigma(text)) {
                return fail(HIDDEN_SIGMA);
            }
            (
                from.describe(),
                map.iter().map(|(&c, text)| (c, text.chars().collect())).filter_map(single).collect(),
            )
        }
        (None, None) => {
            return fail(&format!(
                "`{name}` has no mappings of its own, as only B1, B2 and B3 have; write `{name} => ' '` or `{name} => \"\"`, or move it to `prohibit(..)`"
            ));
        }
    };
    Ok(if is_map { &mut plan.map } else { &mut plan.respell }.add(description, all))
}

const HIDDEN_SIGMA: &str =
    "the lower case of U+03A3 depends on its neighbours; write `σ` or `ς` in this replacement";

fn hides_sigma(text: &str) -> bool {
    text.contains('Σ') && text != "Σ"
}

/// Describes what `from` is mapped to, or says what is wrong with that.
fn check_target(to: &Spelled<Target>, from: &SetName, lower: bool) -> Result<String, String> {
    match (&to.value, from) {
        (Target::Text(text), _) if text.len() > MAX_REPLACEMENT => {
            Err(format!("this replacement is too long; shorten it to {MAX_REPLACEMENT} bytes"))
        }
        (Target::Text(text), _) if lower && hides_sigma(text) => Err(HIDDEN_SIGMA.to_owned()),
        (Target::Text(text), _) => Ok(describe::text(text)),
        (&Target::Range(first, last), _) if first > last => {
            Err(format!("this range is reversed; write `{last:?}..={first:?}`"))
        }
        (&Target::Range(first, last), &SetName::Range(start, end)) => {
            match ((start..=end).count(), (first..=last).count()) {
                (from, to) if from != to => Err(format!(
                    "this range has {to} characters and the one before `=>` has {from}; make them the same size"
                )),
                (size, _) if size > MAX_SHIFTED => {
                    Err(format!("a rule can map at most {MAX_SHIFTED} characters onto a range; split it"))
                }
                _ => Ok(describe::ranges(&Set::range(first.into(), last.into()))),
            }
        }
        (Target::Range(..), _) => {
            Err("only a range can be mapped onto a range; write it as `'A'..='Z' => 'a'..='z'`".to_owned())
        }
    }
}
