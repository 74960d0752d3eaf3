//! A profile's declaration and those that it extends, as one text. Its extensions and `stringprep explain` read that.
//!
//! The text is the name of the built-in at the root, if there is one, and then a group for each declaration, the
//! nearest last. A group has strings: the clauses, and then the path and the rows of each file.

use proc_macro2::{Ident, TokenStream};
use quote::quote;
use syn::parse::{ParseStream, Parser};
use syn::{LitStr, Result};

use super::builtin;
use crate::bytes::string;
use crate::profile::check;
use crate::profile::errors::Errors;
use crate::profile::plan::Plan;
use crate::profile::read::{Author, Declaration, SetName};
use crate::source::Standards;

/// The declarations that a profile stands on.
#[derive(Default)]
pub struct Lineage {
    /// Those of the built-in at the root and of its own bases, and then the user's. The nearest is last.
    pub declarations: Vec<Declaration>,
    pub text: String,
}

impl Lineage {
    /// That of a built-in. Users cannot name a part.
    pub fn of_builtin(name: &Ident, author: Author) -> Result<Self> {
        let declarations = builtin::lineage(name, author)?;
        Ok(Self { declarations, text: name.to_string() })
    }

    pub fn parse(text: &str) -> Result<Self> {
        let parse = |input: ParseStream<'_>| {
            let root = input.parse::<Option<Ident>>()?;
            let mut lineage =
                root.map_or(Ok(Self::default()), |name| Self::of_builtin(&name, Author::Builtin))?;
            while !input.is_empty() {
                let group;
                syn::braced!(group in input);
                lineage.declarations.push(declaration(&group)?);
            }
            Ok(Self { text: text.to_owned(), ..lineage })
        };
        parse.parse_str(text)
    }

    /// The text for `declaration`, which extends this.
    pub fn text_with(&self, declaration: &Declaration) -> String {
        let files = declaration.sets().filter_map(|set| match &set.value {
            SetName::File(path, table) => Some([string(path), string(&table.get()?.to_text())]),
            _ => None,
        });
        let (clauses, files) = (string(&declaration.inherited.to_string()), files.flatten());
        format!("{} {}", self.text, quote!({ #clauses #(#files)* }))
    }
}

fn declaration(group: ParseStream<'_>) -> Result<Declaration> {
    let clauses: TokenStream = group.parse::<LitStr>()?.value().parse()?;
    let mut files = Vec::new();
    while !group.is_empty() {
        files.push((group.parse::<LitStr>()?.value(), group.parse::<LitStr>()?.value()));
    }
    let mut errors = Errors::default();
    let declaration = Declaration::parse(clauses, Author::User, &mut errors);
    declaration.read_files(&mut |path| builtin::file_among(&files, path), &mut errors);
    errors.0.map_or(Ok(declaration), Err)
}

/// The plan of a compiled profile, from the text of its lineage.
pub fn plan_of(text: &str) -> Result<Plan> {
    if let Some(builtin) = builtin::builtins().into_iter().find(|builtin| builtin.name() == text) {
        return builtin.plan(Standards::bundled());
    }
    let mut bases = Lineage::parse(text)?.declarations;
    let declaration = bases.pop().unwrap_or_default();
    // It has compiled, so what could be reported is only that its `extends` is left out.
    Ok(check::plan(&declaration, &bases, Standards::bundled(), &mut Errors::default()))
}
