//! Reads the sets and the map rules within a clause.

use std::cell::OnceCell;

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::{Parse, ParseStream, Parser};
use syn::{Error, Ident, Lit, LitChar, LitInt, LitStr, Result, Token};

use crate::source::OwnTable;

/// Something with the tokens that spelled it, for messages.
pub struct Spelled<T> {
    pub value: T,
    pub tokens: TokenStream,
}

pub enum SetName {
    Table(String),
    Range(char, char),
    Characters(String),
    CollectionNumber(u16),
    CollectionName(String),
    Scripts(Vec<Ident>),
    Categories(Vec<Ident>),
    /// A path, and its table once that is read.
    File(String, OnceCell<OwnTable>),
}

impl SetName {
    /// The characters that are written out one by one, and not as a range or by a name.
    pub fn literals(&self) -> Vec<char> {
        match self {
            &Self::Range(first, last) if first == last => vec![first],
            Self::Characters(text) => text.chars().collect(),
            _ => Vec::new(),
        }
    }
}

/// What a set is mapped to.
pub enum Target {
    Text(String),
    Range(char, char),
}

pub struct MapRule {
    pub from: Spelled<SetName>,
    /// Absent if `from` is a table that brings its own mappings.
    pub to: Option<Spelled<Target>>,
}

pub fn map_rule(tokens: TokenStream) -> Result<MapRule> {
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
    const EXPECTED: &str = "expected a character, a string or a range after `=>`; `\"\"` maps to nothing";
    let value = match syn::parse2(to.clone()) {
        Ok(Lit::Char(c)) => Target::Text(c.value().to_string()),
        Ok(Lit::Str(text)) => Target::Text(text.value()),
        _ if to.is_empty() => return Err(Error::new_spanned(arrow, EXPECTED)),
        _ => range
            .parse2(to.clone())
            .map(|(first, last)| Target::Range(first, last))
            .map_err(|_| Error::new_spanned(&to, EXPECTED))?,
    };
    Ok(MapRule { from, to: Some(Spelled { value, tokens: to }) })
}

pub fn set(tokens: TokenStream) -> Result<Spelled<SetName>> {
    let parse = |input: ParseStream<'_>| {
        if input.peek(LitChar) {
            return range(input).map(|(first, last)| SetName::Range(first, last));
        }
        if input.peek(LitStr) {
            return Ok(SetName::Characters(input.parse::<LitStr>()?.value()));
        }
        let Ok(name) = input.parse::<Ident>() else {
            return Err(Error::new_spanned(
                &tokens,
                "expected a table (`C12`), a character (`'@'`), a string of them (`\"<>&\"`), a range (`'a'..='z'`) or `collection(N)`",
            ));
        };
        if name == "collection" {
            return collection(input).map_err(|_| {
                Error::new_spanned(&tokens, "expected `collection(8)` or `collection(\"BASIC GREEK\")`")
            });
        }
        if name == "file" {
            let path = path(input)
                .map_err(|_| Error::new_spanned(&tokens, "expected `file(\"tables/names.txt\")`"))?;
            return Ok(SetName::File(path, OnceCell::new()));
        }
        if name == "script" || name == "category" {
            let example = if name == "script" { "script(Latin, Greek)" } else { "category(L, Nd)" };
            let list =
                words(input).map_err(|_| Error::new_spanned(&tokens, format!("expected `{example}`")))?;
            return Ok(if name == "script" { SetName::Scripts(list) } else { SetName::Categories(list) });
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

fn range(input: ParseStream<'_>) -> Result<(char, char)> {
    let first = input.parse::<LitChar>()?.value();
    if !input.peek(Token![..]) && !input.peek(Token![-]) {
        return Ok((first, first));
    }
    const EXPECTED: &str = "a range includes both ends: write it as `'a'..='z'`";
    let span = input.span();
    input.parse::<Token![..=]>().map_err(|_| Error::new(span, EXPECTED))?;
    let last = input.parse::<LitChar>().map_err(|_| Error::new(span, EXPECTED))?;
    Ok((first, last.value()))
}

/// Reads `(word, word, ..)`.
fn words(input: ParseStream<'_>) -> Result<Vec<Ident>> {
    let content;
    syn::parenthesized!(content in input);
    let words = Vec::from_iter(content.parse_terminated(Ident::parse, Token![,])?);
    if words.is_empty() { Err(content.error("no words")) } else { Ok(words) }
}

fn path(input: ParseStream<'_>) -> Result<String> {
    let content;
    syn::parenthesized!(content in input);
    Ok(syn::parse2::<LitStr>(content.parse()?)?.value())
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
