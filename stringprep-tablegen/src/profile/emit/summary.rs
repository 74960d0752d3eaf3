//! Describes a profile's steps for its documentation, in their order.

use crate::profile::describe;
use crate::profile::plan::{Check, Edit, Plan};
use crate::profile::read::{Case, Scripts, Unassigned};
use crate::source::Ucd;

/// A heading and its text.
type Item = (&'static str, String);

/// The lines of a `# Rules` section, for a profile that links `size` bytes of tables.
pub fn lines(plan: &Plan, size: usize) -> Vec<String> {
    let mut items =
        Vec::from_iter(Edit::ALL.iter().filter(|edit| edit.is_in(plan)).filter_map(|&step| edit(step, plan)));
    if plan.repeats() {
        items.push(("Repeats", "its steps, until the text is stable".to_owned()));
    }
    for &step in Check::ALL.iter().filter(|check| check.is_in(plan)) {
        items.extend(check(step, plan));
        if step == Check::Characters {
            items.push(("Unassigned code points", unassigned(plan).to_owned()));
        }
    }
    if plan.secret {
        items.push(("Secret", "errors print no part of the input".to_owned()));
    }
    if plan.compact {
        items.push(("Compact", "built for size, so an error may be less precise".to_owned()));
    }
    items.push(("Tables", format!("{size} bytes")));
    let version = if plan.is_recent { Ucd::bundled().version.0.to_string() } else { "3.2".to_owned() };
    let head =
        ["", "# Rules", "", &format!("These are its steps, in order. It works on Unicode {version}."), ""];
    let items = items.into_iter().map(|(name, text)| format!("- **{name}:** {text}."));
    head.map(str::to_owned).into_iter().chain(items).collect()
}

fn edit(step: Edit, plan: &Plan) -> Option<Item> {
    let (name, text) = match step {
        Edit::Width => ("Width", "fullwidth and halfwidth forms become the usual ones"),
        Edit::Map => return Some(("Maps", plan.map.describe())),
        Edit::Case => match plan.case? {
            Case::Lower => ("Case", "lower case"),
            Case::Fold => ("Case", "folded by `NFKC_Casefold`"),
            Case::DefaultFold => ("Case", "folded by full case folding"),
        },
        Edit::Ignorables => ("Invisible characters", "those that never have an effect are dropped"),
        Edit::Compose => ("Composition", plan.composed_form().name()),
        Edit::Respell => return Some(("Respells", plan.respell.describe())),
        Edit::Accents => {
            let kept = plan.kept.as_ref().map(|kept| format!(", but for those of {}", kept.description));
            return Some(("Accents", format!("dropped{}", kept.unwrap_or_default())));
        }
        Edit::Normalize => ("Normalization", plan.normalize?.name()),
        Edit::IdleInvisibles => {
            ("Joiners and selectors", "dropped, unless they change how their neighbours are drawn")
        }
        Edit::Dots => ("Dots", "one above `i` is dropped"),
        Edit::Collapse => {
            let separator = describe::text(&plan.collapse?.to_string());
            return Some((
                "Collapses",
                format!("{separator}, so that there is none at either end, and one for each inner run"),
            ));
        }
    };
    Some((name, text.to_owned()))
}

fn check(step: Check, plan: &Plan) -> Option<Item> {
    Some(match step {
        Check::Characters if plan.prohibitions.is_empty() => ("Prohibits", "nothing".to_owned()),
        Check::Characters => (
            "Prohibits",
            Vec::from_iter(plan.prohibitions.iter().map(|rule| rule.description.as_str())).join("; "),
        ),
        Check::Context if plan.is_precis() => ("Contextual rules", "those of RFC 5892".to_owned()),
        Check::Context => ("Contextual rules", "those of RFC 5892 for the two joiners".to_owned()),
        Check::Marks => ("Nonspacing marks", format!("at most {} in a row", plan.marks?)),
        Check::VisibleMarks => ("Hidden marks", "refused".to_owned()),
        Check::First => ("Starts with", plan.first.as_ref()?.description.clone()),
        Check::Apart => ("No two in a row of", plan.apart.as_ref()?.description.clone()),
        Check::Last => ("Ends with", plan.last.as_ref()?.description.clone()),
        Check::Bidi if plan.class.is_some() => ("Bidirectional text", "checked by RFC 5893".to_owned()),
        Check::Bidi => ("Bidirectional text", "checked by RFC 3454".to_owned()),
        Check::Scripts => {
            let level = match plan.scripts? {
                Scripts::Single => "single",
                Scripts::HighlyRestrictive => "highly restrictive",
            };
            ("Scripts", format!("{level} (UTS 39), and one set of digits"))
        }
        Check::Length => ("Length", describe::length(plan.length.as_ref()?, "byte") + " of UTF-8"),
        Check::Chars => ("Characters", describe::length(plan.chars.as_ref()?, "code point")),
    })
}

fn unassigned(plan: &Plan) -> &'static str {
    match plan.unassigned {
        Unassigned::ByMode => "refused in stored strings, allowed in queries",
        Unassigned::Allow => "allowed",
        Unassigned::Deny => "refused",
    }
}
