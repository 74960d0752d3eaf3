//! Describes a profile's rules for its documentation.
//!
//! A declaration's characters are written as `U+XXXX`, so none can act as Markdown or HTML.

use super::plan::Plan;
use super::syntax::Unassigned;
use crate::set::Set;

/// The lines of a `# Rules` section.
pub fn lines(plan: &Plan) -> Vec<String> {
    let list = |items: Vec<&str>| if items.is_empty() { "nothing".to_owned() } else { items.join("; ") };
    let unassigned = match plan.unassigned {
        Unassigned::ByMode => "refused in stored strings, allowed in queries",
        Unassigned::Allow => "allowed",
        Unassigned::Deny => "refused",
    };
    let mut lines = vec![
        String::new(),
        "# Rules".to_owned(),
        String::new(),
        format!("- **Maps:** {}.", list(plan.map_rules.iter().map(String::as_str).collect())),
        format!("- **Normalization:** {}.", if plan.normalize { "NFKC of Unicode 3.2" } else { "none" }),
        format!(
            "- **Prohibits:** {}.",
            list(plan.prohibitions.iter().map(|rule| rule.description.as_str()).collect())
        ),
        format!("- **Bidirectional text:** {}.", if plan.bidi { "checked" } else { "not checked" }),
        format!("- **Unassigned code points:** {unassigned}."),
    ];
    if plan.secret {
        lines.push("- **Secret:** errors print no part of the input.".to_owned());
    }
    lines
}

pub fn text(text: &str) -> String {
    if text.is_empty() {
        return "nothing".to_owned();
    }
    text.chars().map(|c| format!("U+{:04X}", u32::from(c))).collect::<Vec<_>>().join(" ")
}

pub fn ranges(set: &Set) -> String {
    let range = |&(first, last): &(u32, u32)| {
        if first == last { format!("U+{first:04X}") } else { format!("U+{first:04X}..U+{last:04X}") }
    };
    set.ranges().iter().map(range).collect::<Vec<_>>().join(", ")
}
