//! The steps that only look.

use stringprep_core::{Error, ErrorKind, tables};
use stringprep_tablegen::profile::{Check, Plan};

use super::table::{Mark, Row, Step};

/// All of them, up to the one that refuses.
pub fn checks(rules: &Plan, fault: Option<&Error>) -> Vec<Step> {
    let mut steps = Vec::new();
    for &check in Check::ALL {
        if let Some(error) = fault.filter(|error| step_of(error) == name(check)) {
            steps.push(refusal(rules, error));
            break;
        } else if check.is_in(rules) {
            steps.push(Step::told(name(check), "passed"));
        } else if check == Check::Bidi {
            steps.push(Step::told(name(check), "not in this profile"));
        }
    }
    steps
}

/// The name of the step that refuses. Several clauses share the first two.
fn step_of(error: &Error) -> &'static str {
    match (error.kind(), error.clause()) {
        (ErrorKind::Prohibited | ErrorKind::Unassigned, _) => name(Check::Characters),
        (ErrorKind::Context, "class") => name(Check::Context),
        (_, clause) => clause,
    }
}

/// What the output calls it.
fn name(check: Check) -> &'static str {
    match check {
        Check::Characters => "prohibit",
        Check::Context => "context",
        Check::Marks => "marks",
        Check::VisibleMarks => "visible_marks",
        Check::First => "first",
        Check::Apart => "apart",
        Check::Last => "last",
        Check::Bidi => "bidi",
        Check::Scripts => "scripts",
        Check::Length => "length",
        Check::Chars => "chars",
    }
}

/// Each label meets the checks in turn, so only the one that refuses can be named.
pub fn of_domain(rules: &Plan, fault: Option<&Error>) -> Vec<Step> {
    vec![fault.map_or(Step::told("checks", "passed, for each label and for the name"), |error| {
        refusal(rules, error)
    })]
}

fn refusal(rules: &Plan, error: &Error) -> Step {
    let row = |character| Row { character, mark: Mark::Fault, note: broken_rule(rules, error, character) };
    Step { rows: error.character().map(row).into_iter().collect(), ..Step::told(step_of(error), "refused") }
}

/// A secret profile's message does not say this, but here the string is shown anyway.
fn broken_rule(rules: &Plan, error: &Error, c: char) -> String {
    let placements = [("first", &rules.first), ("last", &rules.last), ("apart", &rules.apart)];
    if let Some((clause, Some(placement))) =
        placements.into_iter().find(|&(clause, _)| clause == error.clause())
    {
        return format!("{}: {clause}({})", error.rule(), placement.description);
    }
    match error.kind() {
        ErrorKind::Unassigned => format!("unassigned: {}", error.rule()),
        ErrorKind::Bidi if rules.class.is_none() && !tables::D2.contains(c) => {
            "right-to-left text must start and end in table D.1".to_owned()
        }
        ErrorKind::Prohibited => {
            format!("prohibited: {}", rules.prohibition(c).as_deref().unwrap_or(error.rule()))
        }
        _ => error.rule().to_owned(),
    }
}
