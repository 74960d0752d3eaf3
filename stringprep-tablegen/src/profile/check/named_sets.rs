//! Looks up the tables and collections that a declaration names.

use std::collections::BTreeMap;

use syn::{Error, Ident, Result};

use crate::profile::describe;
use crate::profile::errors::Errors;
use crate::profile::read::{SetName, Spelled};
use crate::properties;
use crate::set::Set;
use crate::source::{Collection, Iso10646, OwnTable, Standards, Ucd};
use crate::suggest::{nearest, spelling};

/// The code points that a name stands for.
pub struct Named<'a> {
    /// What messages call them: `table C.1.2`. Characters and ranges have no name.
    pub name: Option<String>,
    pub set: Set,
    /// The mappings of a table in appendix B.
    pub map: Option<&'a BTreeMap<char, String>>,
}

impl Named<'_> {
    /// What the documentation calls them.
    pub fn describe(&self) -> String {
        self.name.clone().unwrap_or_else(|| describe::ranges(&self.set))
    }
}

/// The sets that are properties of a recent Unicode, each with its table and its description.
pub const PROPERTIES: [(&str, &str, &str); 3] = [
    ("IdentifierAllowed", "Identifier_Allowed", "what UTS 39 allows in identifiers"),
    ("XidStart", "XID_Start", "what starts an identifier in UAX 31"),
    ("XidContinue", "XID_Continue", "what continues an identifier in UAX 31"),
];

pub fn resolve<'a>(name: &Spelled<SetName>, is_precis: bool, standards: &'a Standards) -> Result<Named<'a>> {
    let property =
        PROPERTIES.iter().find(|(word, ..)| matches!(&name.value, SetName::Table(other) if other == word));
    if let Some((_, table, description)) = property {
        let set = is_precis
            .then(|| Ucd::names().with(table))
            .ok_or_else(|| Error::new_spanned(&name.tokens, NEEDS_CLASS))?;
        return Ok(Named { name: Some((*description).to_owned()), set, map: None });
    }
    let named = match &name.value {
        SetName::Table(identifier) => match (identifier.as_str(), is_precis) {
            ("Zs", true) => {
                let set = Ucd::bundled().having("General_Category", "Zs");
                Ok(Named { name: Some("spaces (Zs)".to_owned()), set, map: None })
            }
            ("Zs", false) => Err("`Zs` is a set of PRECIS; add a `class`, or write `C11` and `C12`".to_owned()),
            ("A1", true) => Err("`A1` is what Unicode 3.2 leaves unassigned; remove it, as a PRECIS profile refuses what its own version does".to_owned()),
            _ => table(identifier, is_precis, standards),
        },
        SetName::Characters(text) if text.is_empty() => Err("this string names no character; remove it".to_owned()),
        SetName::Characters(text) => Ok(Named { name: None, set: text.chars().collect(), map: None }),
        &SetName::Range(first, last) if first > last => {
            Err(format!("this range is reversed; write `{last:?}..={first:?}`"))
        }
        &SetName::Range(first, last) => {
            Ok(Named { name: None, set: Set::range(first.into(), last.into()), map: None })
        }
        SetName::Scripts(_) | SetName::Categories(_) if !is_precis => Err(NEEDS_CLASS.to_owned()),
        SetName::Scripts(words) => return union("script", words, script),
        SetName::Categories(words) => return union("category", words, category),
        SetName::File(path, table) => {
            let set = table.get().map(OwnTable::set).unwrap_or_default();
            Ok(Named { name: Some(describe::file(path)), set, map: None })
        }
        &SetName::CollectionNumber(number) => numbered_collection(number).map(Named::from),
        SetName::CollectionName(name) => named_collection(name).map(Named::from),
    };
    named.map_err(|message| Error::new_spanned(&name.tokens, message))
}

const NEEDS_CLASS: &str = "this set is of a recent Unicode; add a `class`, such as `class = any`";

/// All that `words` stand for. Each mistake is reported on its own word.
fn union(
    kind: &str,
    words: &[Ident],
    look_up: fn(&str) -> std::result::Result<(&'static str, Set), String>,
) -> Result<Named<'static>> {
    let mut errors = Errors::default();
    let found = words
        .iter()
        .map(|word| look_up(&word.to_string()).map_err(|problem| Error::new_spanned(word, problem)));
    let (names, sets): (Vec<&str>, Vec<Set>) = found.filter_map(|found| errors.keep(found)).unzip();
    let set = sets.iter().flat_map(Set::ranges).copied().collect();
    errors.0.map_or(Ok(Named { name: Some(format!("{kind} {}", names.join(" or "))), set, map: None }), Err)
}

/// Takes the long name or the short one, in any letter case.
fn script(word: &str) -> std::result::Result<(&'static str, Set), String> {
    let is_meant = |&(short, long): &(&str, &str)| [short, long].map(spelling).contains(&spelling(word));
    let Some((short, long)) = properties::script_names().find(is_meant) else {
        let (shorts, longs): (Vec<_>, Vec<_>) = properties::script_names().unzip();
        let advice = match nearest(word, longs).or_else(|| nearest(word, shorts)) {
            _ if spelling(word) == "JAPANESE" => "did you mean `Han, Hiragana, Katakana`?".to_owned(),
            _ if spelling(word) == "CHINESE" => "did you mean `Han`?".to_owned(),
            _ if spelling(word) == "KOREAN" => "did you mean `Hangul`?".to_owned(),
            Some(nearest) => format!("did you mean `{nearest}`?"),
            None => "write Unicode's name for it, such as `Latin` or `Cyrillic`".to_owned(),
        };
        return Err(format!("unknown script `{word}`; {advice}"));
    };
    let parts = properties::script_extensions().into_iter().filter(|(scripts, _)| scripts.contains(&short));
    Ok((long, parts.flat_map(|(_, set)| set.ranges().to_vec()).collect()))
}

/// Takes a value of General_Category, or the letter of a group of them.
fn category(word: &str) -> std::result::Result<(&'static str, Set), String> {
    let all = || Ucd::bundled().values("General_Category");
    let is_meant = |name: &str| {
        name == word || name[..1] == *word || (word == "LC" && matches!(name, "Lu" | "Ll" | "Lt"))
    };
    let Some((first, _)) = all().find(|(name, _)| is_meant(name)) else {
        let advice = all().map(|(name, _)| name).find(|name| name.eq_ignore_ascii_case(word));
        let advice = advice.map_or(
            "write a short name such as `Lu` or `Nd`, or one of `L`, `M`, `N`, `P`, `S`, `Z` and `C`"
                .to_owned(),
            |name| format!("did you mean `{name}`?"),
        );
        return Err(format!("unknown category `{word}`; {advice}"));
    };
    let set = all().filter(|(name, _)| is_meant(name)).flat_map(|(_, set)| set.ranges()).copied().collect();
    Ok((if word == "LC" { "LC" } else { &first[..word.len()] }, set))
}

fn table<'a>(
    identifier: &str,
    is_precis: bool,
    standards: &'a Standards,
) -> std::result::Result<Named<'a>, String> {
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
        None if is_precis && script(identifier).is_ok() => {
            Err(format!("unknown set `{identifier}`; did you mean `script({identifier})`?"))
        }
        None if is_precis && category(identifier).is_ok() => {
            Err(format!("unknown set `{identifier}`; did you mean `category({identifier})`?"))
        }
        None => {
            let nearest = nearest(
                identifier,
                tables
                    .iter()
                    .map(|table| table.identifier())
                    .chain(PROPERTIES.map(|(word, ..)| word.to_owned())),
            );
            let advice = nearest.map_or(
                "those of RFC 3454 are `A1`, `B1` to `B3`, `C11` to `C9`, `D1` and `D2`".to_owned(),
                |nearest| format!("did you mean `{nearest}`?"),
            );
            Err(match is_precis {
                true => format!(
                    "unknown set `{identifier}`; write `category(L, Nd)` or `script(Latin)` for a property, or a table: {advice}"
                ),
                false => format!("unknown table `{identifier}`; {advice}"),
            })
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
