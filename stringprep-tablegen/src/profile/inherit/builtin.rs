//! Reads the built-in profiles from `profiles.rs`.

use syn::parse::{ParseStream, Parser};
use syn::{Attribute, DeriveInput, Error, Ident, LitStr, Path, Result, Token};

use crate::profile::check;
use crate::profile::errors::Errors;
use crate::profile::plan::Plan;
use crate::profile::read::{Author, Declaration};
use crate::source::{OwnTable, Standards};
use crate::suggest::nearest;

/// One struct of `profiles.rs`.
pub struct Builtin {
    /// The struct, with its documentation alone.
    pub(in crate::profile) item: DeriveInput,
    /// Absent if the runtime puts the profile together from parts.
    pub(in crate::profile) declaration: Option<Declaration>,
    /// Absent if it is such a part.
    pub(crate) listing: Option<Listing>,
}

/// The arguments of `#[listed(..)]`.
#[cfg_attr(not(feature = "runtime"), allow(dead_code, reason = "only the generator writes the list"))]
pub(crate) struct Listing {
    pub source: LitStr,
    pub purpose: LitStr,
    /// The part that holds its rules, if it has no declaration.
    pub rules: Option<Ident>,
}

impl Builtin {
    /// The name of the struct.
    pub fn name(&self) -> String {
        self.item.ident.to_string()
    }

    /// Checks the declaration against `standards`.
    pub fn plan(&self, standards: &Standards) -> Result<Plan> {
        let mut bases = lineage(&self.item.ident, Author::Builtin)?;
        let mut errors = Errors::default();
        for declaration in &bases {
            declaration.read_files(&mut |path| file_among(&stringprep_rfc_data::UTS46, path), &mut errors);
        }
        let declaration = bases.pop().unwrap_or_default();
        let plan = check::plan(&declaration, &bases, standards, &mut errors);
        errors.0.map_or(Ok(plan), Err)
    }
}

/// The table at `path`, among `files` that are each a path and its rows.
pub(super) fn file_among<S: AsRef<str>>(
    files: &[(S, S)],
    path: &str,
) -> std::result::Result<OwnTable, String> {
    let rows = files.iter().find(|(other, _)| other.as_ref() == path).map_or("", |(_, rows)| rows.as_ref());
    OwnTable::parse(path, rows).map_err(|error| error.to_string())
}

/// Every struct of `profiles.rs`.
pub fn builtins() -> Vec<Builtin> {
    let parse_all = |input: ParseStream<'_>| {
        let mut all = Vec::new();
        while !input.is_empty() {
            let mut item: DeriveInput = input.parse()?;
            let mut take = |name| {
                let index = item.attrs.iter().position(|attribute| attribute.path().is_ident(name))?;
                Some(item.attrs.remove(index))
            };
            let declaration = take("stringprep_profile").map(declaration).transpose()?;
            let listing = take("listed").map(|attribute| attribute.parse_args_with(listing)).transpose()?;
            all.push(Builtin { item, declaration, listing });
        }
        Ok(all)
    };
    parse_all.parse_str(include_str!("../../../profiles.rs")).expect("profiles.rs is well-formed")
}

fn declaration(attribute: Attribute) -> Result<Declaration> {
    let mut errors = Errors::default();
    let declaration =
        Declaration::parse(attribute.meta.require_list()?.tokens.clone(), Author::Builtin, &mut errors);
    errors.0.map_or(Ok(declaration), Err)
}

fn listing(input: ParseStream<'_>) -> Result<Listing> {
    let (source, _, purpose) = (input.parse()?, input.parse::<Token![,]>()?, input.parse()?);
    input.parse::<Option<Token![,]>>()?;
    Ok(Listing { source, purpose, rules: input.parse()? })
}

/// Whether a built-in that users can name is called so.
pub fn is_listed(name: &Ident) -> bool {
    builtins().iter().any(|builtin| builtin.listing.is_some() && builtin.item.ident == *name)
}

/// The declarations that a built-in extends, the nearest last.
fn bases_of(declaration: &Declaration) -> Result<Vec<Declaration>> {
    let name = declaration.base().and_then(Path::get_ident);
    name.map_or(Ok(Vec::new()), |name| lineage(name, Author::Builtin))
}

/// The declarations that `extends = name` brings in, the nearest last. Only a built-in may extend a part.
pub(super) fn lineage(name: &Ident, author: Author) -> Result<Vec<Declaration>> {
    let mut all = builtins();
    all.retain(|builtin| author == Author::Builtin || builtin.listing.is_some());
    let Some(index) = all.iter().position(|builtin| builtin.item.ident == *name) else {
        let extendable = all.iter().filter(|builtin| builtin.declaration.is_some()).map(Builtin::name);
        let advice = nearest(&name.to_string(), extendable).map_or(
            format!("for one of your own, declare it `extendable` and write its path, as in `self::{name}`"),
            |nearest| format!("did you mean `{nearest}`?"),
        );
        let problem = format!("`{name}` is not a built-in profile; {advice}");
        return Err(Error::new_spanned(name, problem));
    };
    let found = all.swap_remove(index).declaration.ok_or_else(|| {
        let problem = format!("`{name}` has steps that no clause can state, so it cannot be extended; call it first, and give its result to a profile of your own");
        Error::new_spanned(name, problem)
    })?;
    let mut bases = bases_of(&found)?;
    bases.push(found);
    Ok(bases)
}
