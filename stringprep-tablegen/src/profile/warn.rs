//! Warns of a declaration that compiles, but cannot do what its author hopes.

use proc_macro2::TokenStream;
use quote::{format_ident, quote_spanned};

use super::plan::Plan;
use super::sets::{SetName, Spelled};
use super::syntax::{Declaration, Unassigned};
use crate::names;
use crate::precis::Class;
use crate::source::Standards;

/// Code that makes the compiler warn of each character that `allow` names in vain.
pub fn warnings(declaration: &Declaration, plan: &Plan, standards: &Standards) -> TokenStream {
    let warn = |Spelled { value, tokens }: &Spelled<SetName>| {
        let named = match value {
            &SetName::Range(first, last) if first == last => vec![first],
            SetName::Characters(text) => text.chars().collect(),
            _ => Vec::new(),
        };
        let note = named.into_iter().find_map(|c| stays_refused(c, plan, standards))?;
        // A macro has no way to warn on stable Rust, but to use something that is deprecated.
        let span = tokens.clone().into_iter().next()?.span();
        let name = format_ident!("allow_only_narrows", span = span);
        Some(quote_spanned! {span=>
            const _: () = {
                #[deprecated(note = #note)]
                const fn #name() {}
                #name()
            };
        })
    };
    declaration.allow.iter().flatten().filter_map(warn).collect()
}

/// What to tell the author, if `c` is refused although `allow` names it.
fn stays_refused(c: char, plan: &Plan, standards: &Standards) -> Option<String> {
    let is_unassigned =
        plan.unassigned == Unassigned::Deny && plan.unassigned_set(standards).contains(c.into());
    let cause = plan.prohibition(c).or(is_unassigned.then(|| "unassigned".to_owned()));
    let cause = cause.filter(|_| !plan.changes(c, standards))?;
    let advice = match plan.class {
        Some(_) if plan.invisible || !names::ignorable().contains(c.into()) => "",
        Some(class) if names::conditional(class).contains(c.into()) => {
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
