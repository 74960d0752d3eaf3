//! Reads the arguments of `#[stringprep_profile(..)]`.
//!
//! Each comma-separated piece is parsed on its own, so one mistake does not hide the next.

mod clause;
mod keyword;
mod sets;
mod values;

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Path, Result};

pub use self::clause::{Case, Clause, Scripts, Unassigned};
pub use self::keyword::{Author, Keyword, Scope};
pub use self::sets::{MapRule, SetName, Spelled, Target};
use super::errors::Errors;
use crate::source::OwnTable;
use crate::suggest::nearest;

/// The clauses as they were written.
#[derive(Default)]
pub struct Declaration {
    /// Those that are well-formed.
    clauses: BTreeMap<Keyword, Clause>,
    /// The first token of each clause that was written, well or badly.
    pub written: BTreeMap<Keyword, Ident>,
    /// The clauses that an extension inherits, each followed by a comma.
    pub inherited: TokenStream,
}

impl Declaration {
    pub fn parse(arguments: TokenStream, author: Author, errors: &mut Errors) -> Self {
        let mut declaration = Self::default();
        for clause in values::comma_separated(arguments) {
            let parsed = (|input: ParseStream<'_>| declaration.add(input, author, errors)).parse2(clause);
            errors.keep(parsed);
        }
        declaration
    }

    fn add(&mut self, input: ParseStream<'_>, author: Author, errors: &mut Errors) -> Result<()> {
        let name = Ident::parse_any(input)
            .map_err(|error| Error::new(error.span(), "expected a clause, such as `map(..)` or `bidi`"))?;
        let Some(keyword) = Keyword::open_to(author).find(|keyword| name == keyword.word()) else {
            let advice = self.advise(&name, author);
            return Err(Error::new_spanned(&name, format!("unknown clause `{name}`; {advice}")));
        };
        if self.written.insert(keyword, name.clone()).is_some_and(|earlier| earlier == name) {
            errors.add(&name, format!("`{name}` is repeated; write one `{name}` clause that says it all"));
        }

        let rest: TokenStream = input.parse()?;
        if keyword.facts().scope != Scope::Own {
            self.inherited.extend(quote!(#name #rest,));
        }
        let parse = |input: ParseStream<'_>| Clause::parse(keyword, input, errors);
        let clause = parse.parse2(rest.clone()).map_err(|error| {
            let span = if rest.is_empty() { name.span() } else { error.span() };
            Error::new(span, format!("expected `{}`", keyword.facts().example))
        })?;
        if let Some(clause) = clause {
            self.clauses.entry(keyword).or_insert(clause);
        }
        Ok(())
    }

    /// What to write instead of the unknown clause `name`.
    fn advise(&mut self, name: &Ident, author: Author) -> String {
        let (typed, words) = (name.to_string(), Vec::from_iter(Keyword::open_to(author).map(Keyword::word)));
        let nearest = nearest(&typed, words.iter().copied());
        if let Some(meant) = Keyword::open_to(author).find(|keyword| nearest == Some(keyword.word())) {
            // It counts as written, so that it is not reported as missing too.
            self.written.entry(meant).or_insert_with(|| name.clone());
            format!("did you mean `{}`?", meant.word())
        } else if ["len", "max", "min", "size", "limit", "bytes"].iter().any(|hint| typed.contains(hint)) {
            "to limit the result, write `length = 1..=1023` for bytes or `chars = 8..=64` for characters"
                .to_owned()
        } else {
            format!("the clauses are `{}`", words.join("`, `"))
        }
    }

    /// Whether the clause was written, well or badly.
    pub fn has(&self, keyword: Keyword) -> bool {
        self.written.contains_key(&keyword)
    }

    /// The clause, if it is there and well-formed.
    pub fn get(&self, keyword: Keyword) -> Option<&Clause> {
        self.clauses.get(&keyword)
    }

    /// All that are well-formed, in the order of [`Keyword`].
    pub fn clauses(&self) -> impl Iterator<Item = &Clause> {
        self.clauses.values()
    }

    /// The path of `extends`.
    pub fn base(&self) -> Option<&Path> {
        let Clause::Extends(path) = self.get(Keyword::Extends)? else { return None };
        Some(path)
    }

    /// The rules of `map` or of `respell`.
    pub fn rules(&self, keyword: Keyword) -> &[MapRule] {
        let Some(Clause::Map(rules) | Clause::Respell(rules)) = self.get(keyword) else { return &[] };
        rules
    }

    /// The sets that one clause names.
    pub fn sets_of(&self, keyword: Keyword) -> Vec<&Spelled<SetName>> {
        self.get(keyword).map(Clause::sets).unwrap_or_default()
    }

    /// Every set that it names, in any clause.
    pub fn sets(&self) -> impl Iterator<Item = &Spelled<SetName>> {
        self.clauses().flat_map(Clause::sets)
    }

    /// Gives each `file(..)` the table that `read` finds for its path.
    pub fn read_files(
        &self,
        read: &mut dyn FnMut(&str) -> std::result::Result<OwnTable, String>,
        errors: &mut Errors,
    ) {
        for set in self.sets() {
            if let SetName::File(path, table) = &set.value {
                match read(path) {
                    Ok(rows) => _ = table.set(rows),
                    Err(problem) => errors.add(&set.tokens, problem),
                }
            }
        }
    }
}
