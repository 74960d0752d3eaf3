//! Looks up the tables and collections that a declaration names.

use std::collections::BTreeMap;

use syn::{Error, Result};

use super::sets::{SetName, Spelled};
use crate::set::Set;
use crate::source::{Collection, Iso10646, Standards, Ucd};
use crate::suggest::{nearest, spelling};

/// The code points that a name stands for.
pub struct Named<'a> {
    /// What messages call them: `table C.1.2`. Characters and ranges have no name.
    pub name: Option<String>,
    pub set: Set,
    /// The mappings of a table in appendix B.
    pub map: Option<&'a BTreeMap<char, String>>,
}

pub fn resolve<'a>(name: &Spelled<SetName>, is_precis: bool, standards: &'a Standards) -> Result<Named<'a>> {
    let named = match &name.value {
        SetName::Table(identifier) => match (identifier.as_str(), is_precis) {
            ("Zs", true) => {
                let set = Ucd::bundled().having("General_Category", "Zs");
                Ok(Named { name: Some("spaces (Zs)".to_owned()), set, map: None })
            }
            ("Zs", false) => Err("`Zs` is a set of PRECIS; add a `class`, or write `C11` and `C12`".to_owned()),
            ("A1", true) => Err("`A1` is what Unicode 3.2 leaves unassigned; remove it, as a PRECIS profile refuses what its own version does".to_owned()),
            _ => table(identifier, standards),
        },
        SetName::Characters(text) if text.is_empty() => Err("this string names no character; remove it".to_owned()),
        SetName::Characters(text) => Ok(Named { name: None, set: text.chars().collect(), map: None }),
        &SetName::Range(first, last) if first > last => {
            Err(format!("this range is reversed; write `{last:?}..={first:?}`"))
        }
        &SetName::Range(first, last) => {
            Ok(Named { name: None, set: Set::range(first.into(), last.into()), map: None })
        }
        &SetName::CollectionNumber(number) => numbered_collection(number).map(Named::from),
        SetName::CollectionName(name) => named_collection(name).map(Named::from),
    };
    named.map_err(|message| Error::new_spanned(&name.tokens, message))
}

fn table<'a>(identifier: &str, standards: &'a Standards) -> std::result::Result<Named<'a>, String> {
    let tables = &standards.rfc3454.tables;
    match tables.iter().find(|table| table.identifier() == identifier) {
        Some(table) => Ok(Named {
            name: Some(format!("table {}", table.name)),
            set: table.set.clone(),
            map: table.map.as_ref(),
        }),
        None if matches!(identifier, "C1" | "C2") => {
            Err(format!("unknown table `{identifier}`; did you mean `{identifier}1, {identifier}2`?"))
        }
        None => {
            let nearest = nearest(identifier, tables.iter().map(|table| table.identifier()));
            let advice = nearest.map_or(
                "those of RFC 3454 are `A1`, `B1` to `B3`, `C11` to `C9`, `D1` and `D2`".to_owned(),
                |nearest| format!("did you mean `{nearest}`?"),
            );
            Err(format!("unknown table `{identifier}`; {advice}"))
        }
    }
}

fn numbered_collection(number: u16) -> std::result::Result<&'static Collection, String> {
    let tables = Iso10646::bundled();
    tables.collection(number).ok_or_else(|| {
        let problem = if tables.withdrawn.contains(&number) { "was withdrawn from" } else { "is not in" };
        format!("collection {number} {problem} ISO/IEC 10646-1:2000; `stringprep collections` lists those to choose from")
    })
}

fn named_collection(name: &str) -> std::result::Result<&'static Collection, String> {
    let collections = &Iso10646::bundled().collections;
    collections.iter().find(|collection| spelling(collection.name) == spelling(name)).ok_or_else(|| {
        let nearest = nearest(name, collections.iter().map(|collection| collection.name));
        let advice = nearest
            .map_or("`stringprep collections` lists those to choose from".to_owned(), |nearest| {
                format!("did you mean {nearest:?}?")
            });
        format!("unknown collection {name:?}; {advice}")
    })
}

impl From<&Collection> for Named<'_> {
    fn from(collection: &Collection) -> Self {
        let name = format!("collection {} {}", collection.number, collection.name);
        Self { name: Some(name), set: collection.set.clone(), map: None }
    }
}
