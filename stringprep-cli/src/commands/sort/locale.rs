//! `--locale`: from a name, or from the environment, to a built-in order.

use std::env;
use std::io::{self, IsTerminal};

use stringprep_collate::hooks::Nfc;
use stringprep_collate::{Collator, tables};

use crate::shared::terminal;

pub type BuiltIn = Collator<'static, ((), Nfc)>;

#[derive(Clone)]
pub enum Locale {
    Environment,
    Named(BuiltIn),
}

pub fn built_in_orders() -> String {
    let mut names = Vec::from_iter(tables::names().chain(tables::languages().filter(|name| name.len() == 2)));
    names.sort_unstable();
    names.dedup();
    format!("built-in orders are {}", names.join(", "))
}

pub fn parse(name: &str) -> Result<Locale, String> {
    let known = if name == "env" { Some(Locale::Environment) } else { by_name(name).map(Locale::Named) };
    known.ok_or_else(|| format!("the {}; --table reads any other from its source", built_in_orders()))
}

/// The command stores no keys, so a language gets its corrected order unless the name ends in `-v1`.
fn by_name(name: &str) -> Option<BuiltIn> {
    let (released, name) = (Collator::for_language(name)?, name.to_ascii_lowercase());
    let corrected = format!("{}-v2", name.split(['-', '_', '.', '@']).next()?);
    let is_corrected = tables::by_name(&corrected).is_some() && !name.ends_with("v1");
    if is_corrected { Collator::for_language(&corrected) } else { Some(released) }
}

/// The variable that decides the order, and its value, unless that names no language.
fn environment() -> Option<(&'static str, String)> {
    let set = |variable| Some((variable, env::var(variable).ok().filter(|value| !value.is_empty())?));
    let (variable, value) = ["LC_ALL", "LC_COLLATE", "LANG"].into_iter().find_map(set)?;
    (!matches!(value.split('.').next(), Some("C" | "POSIX"))).then_some((variable, value))
}

/// The order for `--locale`, or for its absence.
pub fn choose(locale: Option<&Locale>) -> BuiltIn {
    let common = by_name("common").expect("it is built in");
    if let Some(Locale::Named(order)) = locale {
        return *order;
    }
    let Some((variable, value)) = environment() else { return common };
    match (locale, by_name(&value)) {
        (Some(_), Some(order)) => return order,
        (Some(_), None) => {
            terminal::warn(&format!("{variable} is {value}, which has no built-in order; sorting by common"))
        }
        (None, Some(order))
            if order.table().fingerprint() != common.table().fingerprint() && io::stderr().is_terminal() =>
        {
            terminal::report(&format!(
                "note: sorting by common; {variable} is {value}, whose own order --locale env takes"
            ));
        }
        _ => {}
    }
    common
}
