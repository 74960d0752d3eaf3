//! Reads the declarations of the built-in profiles from `profiles.rs`.

use syn::parse::{ParseStream, Parser};
use syn::{DeriveInput, Error, Ident, Result};

use super::syntax::Declaration;
use super::{Errors, Plan};
use crate::source::Standards;
use crate::suggest::nearest;

/// One declaration of `profiles.rs`.
pub struct Builtin {
    /// The struct, without the profile attribute.
    pub(super) item: DeriveInput,
    declaration: Declaration,
}

impl Builtin {
    /// The name of the struct.
    pub fn name(&self) -> String {
        self.item.ident.to_string()
    }

    /// Checks the declaration against `standards`.
    pub fn plan(&self, standards: &Standards) -> Result<Plan> {
        let mut errors = Errors::default();
        let plan = Plan::new(&self.declaration, standards, &mut errors);
        errors.0.map_or(Ok(plan), Err)
    }

    /// Whether this is only a part of the LDAP or PostgreSQL profiles.
    pub(super) fn is_part(&self) -> bool {
        is_staged(&self.name())
    }
}

/// Whether `name` belongs to the profiles that add steps of their own to those of RFC 3454.
fn is_staged(name: &str) -> bool {
    name.starts_with("Ldap") || name.starts_with("Postgres")
}

/// Every built-in declaration.
pub fn builtins() -> Vec<Builtin> {
    let parse_all = |input: ParseStream<'_>| {
        let mut all = Vec::new();
        while !input.is_empty() {
            let mut item: DeriveInput = input.parse()?;
            let attribute = item.attrs.pop().ok_or_else(|| input.error("no profile attribute"))?;
            let mut errors = Errors::default();
            let declaration = Declaration::parse(attribute.meta.require_list()?.tokens.clone(), &mut errors);
            errors.0.map_or(Ok(()), Err)?;
            all.push(Builtin { item, declaration: Declaration { is_builtin: true, ..declaration } });
        }
        Ok(all)
    };
    parse_all.parse_str(include_str!("../../profiles.rs")).expect("profiles.rs is well-formed")
}

/// The declaration that `extends = name` refers to. Only a built-in may extend a part.
pub(super) fn extendable(name: &Ident, from_builtin: bool) -> Result<Declaration> {
    let mut all = builtins();
    let wanted = name.to_string();
    if is_staged(&wanted) && !from_builtin {
        let problem = format!(
            "`{name}` has steps beyond those of RFC 3454, so it cannot be extended; write the rules out instead"
        );
        return Err(Error::new_spanned(name, problem));
    }
    match all.iter().position(|builtin| builtin.name() == wanted) {
        Some(index) => {
            let found = all.swap_remove(index).declaration;
            // A public built-in that extends another adds nothing: it is a second name for it.
            found.extends.as_ref().map(|base| extendable(base, true)).unwrap_or(Ok(found))
        }
        None => {
            let nearest =
                nearest(&wanted, all.iter().filter(|builtin| !builtin.is_part()).map(Builtin::name));
            Err(Error::new_spanned(
                name,
                format!("`{name}` is not a built-in profile; did you mean `{nearest}`?"),
            ))
        }
    }
}
