//! Reads the arguments of `#[stringprep_profile(..)]`.
//!
//! Each comma-separated piece is parsed on its own, so one mistake does not hide the next.

use proc_macro2::{TokenStream, TokenTree};
use syn::ext::IdentExt;
use syn::parse::{ParseStream, Parser};
use syn::{Error, Ident, Lit, LitChar, LitInt, Path, Result, Token};

use super::Errors;
use crate::suggest::nearest;

/// Each clause, with an example of it for messages.
const CLAUSES: [(&str, &str); 10] = [
    ("map", "map('_' => '-', B1, B2)"),
    ("normalize", "normalize = nfkc` or `normalize = none"),
    ("prohibit", "prohibit(C12, '@', 'a'..='z')"),
    ("allow", "allow(collection(1), '-')"),
    ("bidi", "bidi"),
    ("unassigned", "unassigned = allow` or `unassigned = deny"),
    ("secret", "secret"),
    ("level", "level = 1`, `level = 2` or `level = 3"),
    ("extends", "extends = Nodeprep"),
    ("crate", "crate = ::stringprep_core"),
];

/// The clauses as they were written.
#[derive(Default)]
pub struct Declaration {
    pub map: Vec<MapRule>,
    pub normalize: Option<bool>,
    pub prohibit: Vec<Spelled<SetName>>,
    pub allow: Option<Vec<Spelled<SetName>>>,
    pub bidi: Option<Ident>,
    pub unassigned: Option<Unassigned>,
    pub secret: bool,
    pub level: Option<u8>,
    pub extends: Option<Ident>,
    pub runtime: Option<Path>,
    /// The name of each clause that was written, well or badly.
    pub written: Vec<&'static str>,
    /// Whether it comes from `profiles.rs`.
    pub is_builtin: bool,
}

/// What a profile does with the code points of table A.1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unassigned {
    /// Refuses them in stored strings, and lets them pass in queries.
    #[default]
    ByMode,
    /// Lets them pass.
    Allow,
    /// Refuses them.
    Deny,
}

/// Something with the tokens that spelled it, for messages.
pub struct Spelled<T> {
    pub value: T,
    pub tokens: TokenStream,
}

pub enum SetName {
    Table(String),
    Range(char, char),
    CollectionNumber(u16),
    CollectionName(String),
}

pub struct MapRule {
    pub from: Spelled<SetName>,
    /// Absent if `from` is a table that brings its own mappings.
    pub to: Option<Spelled<String>>,
}

impl Declaration {
    pub fn parse(arguments: TokenStream, errors: &mut Errors) -> Self {
        let mut declaration = Self::default();
        for clause in comma_separated(arguments) {
            let parsed = (|input: ParseStream<'_>| declaration.clause(input, errors)).parse2(clause);
            errors.keep(parsed);
        }
        declaration
    }

    fn clause(&mut self, input: ParseStream<'_>, errors: &mut Errors) -> Result<()> {
        let name = Ident::parse_any(input)
            .map_err(|error| Error::new(error.span(), "expected a clause, such as `map(..)` or `bidi`"))?;
        let Some(&(clause, example)) = CLAUSES.iter().find(|(clause, _)| name == clause) else {
            let nearest = nearest(&name.to_string(), CLAUSES.map(|(clause, _)| clause));
            self.written.push(nearest);
            return Err(Error::new_spanned(
                &name,
                format!("unknown clause `{name}`; did you mean `{nearest}`?"),
            ));
        };
        if self.written.contains(&clause) {
            errors
                .add(&name, format!("`{clause}` is repeated; write one `{clause}` clause that says it all"));
        }
        self.written.push(clause);

        let rest: TokenStream = input.parse()?;
        let parse = |input: ParseStream<'_>| self.clause_body(&name, input, errors);
        parse.parse2(rest.clone()).map_err(|error| {
            let span = if rest.is_empty() { name.span() } else { error.span() };
            Error::new(span, format!("expected `{example}`"))
        })
    }

    fn clause_body(&mut self, name: &Ident, input: ParseStream<'_>, errors: &mut Errors) -> Result<()> {
        match name.to_string().as_str() {
            "map" => self.map.extend(list(input, map_rule, errors)?),
            "prohibit" => self.prohibit.extend(list(input, set, errors)?),
            "allow" => self.allow = Some(list(input, set, errors)?),
            "normalize" => self.normalize = Some(choice(input, [("nfkc", true), ("none", false)])?),
            "unassigned" => {
                self.unassigned =
                    Some(choice(input, [("allow", Unassigned::Allow), ("deny", Unassigned::Deny)])?)
            }
            "level" => self.level = Some(choice(input, [("1", 1), ("2", 2), ("3", 3)])?),
            "bidi" => self.bidi = Some(name.clone()),
            "secret" => self.secret = true,
            "extends" => {
                self.extends = assigned_path(input)?.segments.into_iter().last().map(|segment| segment.ident)
            }
            _ => self.runtime = Some(assigned_path(input)?),
        }
        Ok(())
    }
}

fn comma_separated(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let pieces = tokens.split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','));
    pieces.filter(|piece| !piece.is_empty()).map(|piece| piece.iter().cloned().collect()).collect()
}

/// Reads `(item, item, ..)`, and keeps the items that are well-formed.
fn list<T>(
    input: ParseStream<'_>,
    item: fn(TokenStream) -> Result<T>,
    errors: &mut Errors,
) -> Result<Vec<T>> {
    let content;
    syn::parenthesized!(content in input);
    Ok(comma_separated(content.parse()?).into_iter().filter_map(|tokens| errors.keep(item(tokens))).collect())
}

/// Reads `= word`.
fn choice<T, const N: usize>(input: ParseStream<'_>, choices: [(&str, T); N]) -> Result<T> {
    input.parse::<Token![=]>()?;
    let word: TokenTree = input.parse()?;
    let chosen = choices.into_iter().find(|(name, _)| word.to_string() == *name);
    chosen.map(|(_, value)| value).ok_or_else(|| Error::new(word.span(), "not one of the choices"))
}

fn assigned_path(input: ParseStream<'_>) -> Result<Path> {
    input.parse::<Token![=]>()?;
    Path::parse_mod_style(input)
}

fn map_rule(tokens: TokenStream) -> Result<MapRule> {
    let split = |input: ParseStream<'_>| {
        let mut from = TokenStream::new();
        while !input.is_empty() && !input.peek(Token![=>]) {
            from.extend([input.parse::<TokenTree>()?]);
        }
        Ok((from, input.parse::<Option<Token![=>]>>()?, input.parse::<TokenStream>()?))
    };
    let (from, arrow, to) = split.parse2(tokens.clone())?;
    if from.is_empty() {
        return Err(Error::new_spanned(tokens, "expected what to map before `=>`, as in `'_' => '-'`"));
    }
    let from = set(from)?;
    let Some(arrow) = arrow else { return Ok(MapRule { from, to: None }) };
    const EXPECTED: &str = "expected a character or a string after `=>`; `\"\"` maps to nothing";
    let value = match syn::parse2(to.clone()) {
        Ok(Lit::Char(c)) => c.value().to_string(),
        Ok(Lit::Str(text)) => text.value(),
        _ if to.is_empty() => return Err(Error::new_spanned(arrow, EXPECTED)),
        _ => return Err(Error::new_spanned(to, EXPECTED)),
    };
    Ok(MapRule { from, to: Some(Spelled { value, tokens: to }) })
}

fn set(tokens: TokenStream) -> Result<Spelled<SetName>> {
    let parse = |input: ParseStream<'_>| {
        if input.peek(LitChar) {
            return range(input);
        }
        let Ok(name) = input.parse::<Ident>() else {
            return Err(Error::new_spanned(
                &tokens,
                "expected a table (`C12`), a character (`'@'`), a range (`'a'..='z'`) or `collection(N)`",
            ));
        };
        if name == "collection" {
            return collection(input).map_err(|_| {
                Error::new_spanned(&tokens, "expected `collection(8)` or `collection(\"BASIC GREEK\")`")
            });
        }
        // The RFC's own `C.1.2` is several tokens. Taking them all lets the message suggest `C12`.
        let rest =
            if input.peek(Token![.]) { input.parse::<TokenStream>()?.to_string() } else { String::new() };
        Ok(SetName::Table(format!("{name}{}", rest.replace(' ', ""))))
    };
    let whole = |input: ParseStream<'_>| match parse(input)? {
        value if input.is_empty() => Ok(value),
        _ => Err(input.error("expected `,` before this")),
    };
    Ok(Spelled { value: whole.parse2(tokens.clone())?, tokens })
}

fn range(input: ParseStream<'_>) -> Result<SetName> {
    let first = input.parse::<LitChar>()?.value();
    if !input.peek(Token![..]) && !input.peek(Token![-]) {
        return Ok(SetName::Range(first, first));
    }
    const EXPECTED: &str = "a range includes both ends: write it as `'a'..='z'`";
    let span = input.span();
    input.parse::<Token![..=]>().map_err(|_| Error::new(span, EXPECTED))?;
    let last = input.parse::<LitChar>().map_err(|_| Error::new(span, EXPECTED))?;
    Ok(SetName::Range(first, last.value()))
}

fn collection(input: ParseStream<'_>) -> Result<SetName> {
    let content;
    syn::parenthesized!(content in input);
    let name: TokenStream = content.parse()?;
    match syn::parse2::<LitInt>(name.clone()) {
        Ok(number) => number.base10_parse().map(SetName::CollectionNumber),
        Err(error) if name.is_empty() => Err(error),
        Err(_) => Ok(SetName::CollectionName(name.to_string().trim_matches('"').to_owned())),
    }
}
