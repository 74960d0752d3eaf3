//! Sets that name a character which their step never meets, and a normal form that makes what the class refuses.

use super::trial::Trial;
use super::{Finding, if_meant};
use crate::precis::Class;
use crate::profile::check::resolve;
use crate::profile::describe::{self, literal};
use crate::profile::plan::{Edit, Plan};
use crate::profile::read::{Clause, Declaration, Keyword, SetName, Spelled, Unassigned};
use crate::properties;
use crate::set::Set;
use crate::source::Standards;

/// Finds what `allow` names although another rule refuses it.
pub fn allowed_in_vain(declaration: &Declaration, trial: &Trial<'_>) -> Vec<Finding> {
    let find = |set: &Spelled<SetName>| {
        let note =
            set.value.literals().into_iter().find_map(|c| stays_refused(c, trial.plan, trial.standards))?;
        Some(Finding::new("allow_only_narrows", Keyword::Allow, &set.tokens, note))
    };
    declaration.sets_of(Keyword::Allow).into_iter().filter_map(find).collect()
}

pub fn find(declaration: &Declaration, trial: &Trial<'_>) -> Vec<Finding> {
    let mut findings = Vec::new();
    for clause in [Keyword::Prohibit, Keyword::Allow, Keyword::First, Keyword::Last, Keyword::Apart] {
        for set in declaration.sets_of(clause) {
            let note = never_held(clause, &set.value, trial);
            findings.extend(note.map(|note| Finding::new("no_result_holds_this", clause, &set.tokens, note)));
        }
    }
    for set in declaration.sets_of(Keyword::Keep) {
        let note = unseen(&set.value, "keep", trial).or_else(|| keeps_nothing(set, trial));
        findings
            .extend(note.map(|note| Finding::new("keep_has_no_effect", Keyword::Keep, &set.tokens, note)));
    }
    if let Some(Clause::Collapse(Spelled { value, tokens })) = declaration.get(Keyword::Collapse) {
        let note = |result: Vec<char>| {
            let [c, result] = [&[*value], &result[..]].map(describe::chars);
            format!(
                "this has no effect: the steps before it make {result} of {c}; name a character that they leave"
            )
        };
        let result = trial.result(&[*value]).filter(|_| trial.fused.stretch(*value).output.is_none());
        findings.extend(
            result.map(|result| Finding::new("nothing_to_collapse", Keyword::Collapse, tokens, note(result))),
        );
    }
    let mut causes = [Keyword::Normalize, Keyword::Class]
        .into_iter()
        .filter_map(|clause| declaration.written.get_key_value(&clause));
    if let Some((&clause, name)) = causes.next() {
        findings.extend(
            form_defeats_class(trial).map(|note| Finding::new("class_refuses_this_form", clause, name, note)),
        );
    }
    findings
}

/// Finds a character that no result can hold, unless the clause does the same to what it becomes. A table may have such
/// characters, as those of the published profiles do. So may a range, if it has any other.
fn never_held(clause: Keyword, set: &SetName, trial: &Trial<'_>) -> Option<String> {
    let plan = trial.plan;
    let absent = match *set {
        SetName::Range(first, last) if (first..=last).any(|c| trial.can_hold(c)) => return None,
        SetName::Range(first, last) => Vec::from_iter((first..=last).take(256)),
        _ => Vec::from_iter(set.literals().into_iter().filter(|&c| !trial.can_hold(c))),
    };
    let place = match clause {
        Keyword::First => &plan.first,
        Keyword::Last => &plan.last,
        _ => &plan.apart,
    };
    let is_placed = |c: &char| place.as_ref().is_some_and(|place| place.set.contains((*c).into()));
    let misleads = |result: &[char]| match clause {
        Keyword::Prohibit => result.iter().all(|&c| trial.accepts(c)),
        Keyword::Allow => !result.iter().all(|&c| trial.accepts(c)),
        Keyword::First => !result.first().is_none_or(is_placed),
        Keyword::Last => !result.last().is_none_or(is_placed),
        _ => !result.iter().all(is_placed) || result.len() > 1,
    };
    let (c, result) =
        absent.into_iter().find_map(|c| Some((c, trial.result(&[c]).filter(|result| misleads(result))?)))?;
    let consequence = match clause {
        Keyword::Prohibit => "is accepted",
        Keyword::Allow => "is refused",
        _ => "is judged as that",
    };
    let composes =
        plan.normalize.is_some_and(|form| !form.composes()) && plan.composing().normalize(&result) == [c];
    let fix = match () {
        () if composes => "name its pieces, or write `normalize = nfc`",
        () if result.is_empty() => "remove it",
        () => "name what it becomes",
    };
    let [c, result] = [&[c], &result[..]].map(describe::chars);
    Some(format!(
        "`{}` looks at the result, and no result can hold {c}: it becomes {result}, and {consequence}; {fix}{}",
        clause.word(),
        if_meant(clause)
    ))
}

/// Finds a letter that the steps before `respell` and `keep` always change, unless `set` names what it becomes too.
pub fn unseen(set: &SetName, clause: &str, trial: &Trial<'_>) -> Option<String> {
    let literals = set.literals();
    let mut absent = literals
        .iter()
        .filter(|&&c| !trial.is_seen(c))
        .map(|&c| (c, trial.plan.edited(vec![c], ..=Edit::Compose)));
    let (c, seen) = absent.find(|(_, seen)| !matches!(&seen[..], [seen] if literals.contains(seen)))?;
    let fix = if seen.len() == 1 { format!("write {}", literal(&seen)) } else { "remove it".to_owned() };
    let [c, seen] = [&[c], &seen[..]].map(describe::chars);
    Some(format!(
        "`{clause}` sees text after `map`, `case` and composition, and those make {seen} of {c}; {fix}"
    ))
}

fn keeps_nothing(set: &Spelled<SetName>, trial: &Trial<'_>) -> Option<String> {
    let plan = trial.plan;
    let named = resolve(set, true, trial.standards).ok()?.set;
    let accented = plan.composing().decompositions.keys().copied().chain(plan.accents.chars());
    let is_made =
        |c: char| plan.respell.won.iter().any(|to| plan.composing().normalize(&to.text).contains(&c));
    let mut kept = accented.filter(|&c| named.contains(c.into()) && plan.bare(c).is_some());
    let keeps_any =
        kept.any(|c| (trial.is_seen(c) && plan.respell.get(c).is_none_or(|to| to.text == [c])) || is_made(c));
    (!keeps_any && named.intersection(&plan.spared) == Set::default()).then(|| {
        let cause = if plan.drops_accents {
            "`accents = drop` meets nothing here that it would change"
        } else {
            "the profile has no `accents = drop`"
        };
        format!("this has no effect: {cause}; remove it")
    })
}

/// Finds a character that the profile accepts as it is typed, and that is refused once it is decomposed.
fn form_defeats_class(trial: &Trial<'_>) -> Option<String> {
    let plan = trial.plan;
    let form = plan.normalize.filter(|form| plan.is_precis() && !form.composes())?;
    let (of_class, unicode) = (&plan.prohibitions.first()?.set, plan.unicode(trial.standards)?);
    let (c, piece) = trial.changing().find_map(|(c, _)| {
        let is_meant = plan.prohibition(c).is_none() && plan.composing().normalize(&[c]) == [c];
        let piece =
            unicode.decompose(&[c]).into_iter().find(|&piece| is_meant && of_class.contains(piece.into()))?;
        trial.result(&[c])?.contains(&piece).then_some((c, piece))
    })?;
    let [c, piece] = [c, piece].map(|c| describe::chars(&[c]));
    Some(format!(
        "{} makes {piece} of {c}, and the class refuses that, as it does all Korean in this form; write `normalize = nfc`, or `class = any`. If it is meant, add `prohibit(script(Hangul))`",
        form.name()
    ))
}

/// What to tell the author, if `c` is refused although `allow` names it.
fn stays_refused(c: char, plan: &Plan, standards: &Standards) -> Option<String> {
    let is_unassigned =
        plan.unassigned == Unassigned::Deny && plan.unassigned_set(standards).contains(c.into());
    let cause = plan.prohibition(c).or(is_unassigned.then(|| "unassigned".to_owned()));
    let cause = cause.filter(|_| !plan.changes(c, standards))?;
    let advice = match plan.class {
        Some(_) if plan.invisible || !properties::ignorable().contains(c.into()) => "",
        Some(class) if properties::conditional(class).contains(c.into()) => {
            "; to keep it where it has an effect, as in an emoji, write `invisible = drop` instead"
        }
        Some(Class::Identifier | Class::Freeform) => {
            "; to accept such text without it, write `invisible = drop` instead"
        }
        _ => "",
    };
    Some(format!(
        "U+{:04X} stays refused: {cause}. `allow` refuses all that it does not name, and lifts no other rule{advice}",
        u32::from(c)
    ))
}
