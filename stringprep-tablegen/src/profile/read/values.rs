//! Reads what follows a keyword: a list, a choice, a range or a path.

use std::ops::RangeInclusive;

use proc_macro2::{TokenStream, TokenTree};
use syn::parse::ParseStream;
use syn::{Error, LitChar, LitInt, Path, Result, Token};

use super::sets::Spelled;
use crate::profile::errors::Errors;

pub fn comma_separated(tokens: TokenStream) -> Vec<TokenStream> {
    let tokens = Vec::from_iter(tokens);
    let pieces = tokens.split(|token| matches!(token, TokenTree::Punct(punct) if punct.as_char() == ','));
    pieces.filter(|piece| !piece.is_empty()).map(|piece| piece.iter().cloned().collect()).collect()
}

/// Reads `(item, item, ..)`, and keeps the items that are well-formed.
pub fn list<T>(
    input: ParseStream<'_>,
    item: fn(TokenStream) -> Result<T>,
    errors: &mut Errors,
) -> Result<Vec<T>> {
    let content;
    syn::parenthesized!(content in input);
    Ok(comma_separated(content.parse()?).into_iter().filter_map(|tokens| errors.keep(item(tokens))).collect())
}

/// Reads a list that would be a mistake if it were empty.
pub fn filled_list<T>(
    input: ParseStream<'_>,
    item: fn(TokenStream) -> Result<T>,
    errors: &mut Errors,
) -> Result<Vec<T>> {
    match input.fork().parse()? {
        TokenTree::Group(group) if group.stream().is_empty() => Err(Error::new(group.span(), "no items")),
        _ => list(input, item, errors),
    }
}

/// Reads `('-')`. The inner error is for a character that is not ASCII.
pub fn ascii(input: ParseStream<'_>) -> Result<Result<Spelled<char>>> {
    let content;
    syn::parenthesized!(content in input);
    let tokens: TokenStream = content.parse()?;
    Ok(match syn::parse2::<LitChar>(tokens.clone())?.value() {
        value if value.is_ascii() => Ok(Spelled { value, tokens }),
        _ => Err(Error::new_spanned(
            tokens,
            "`collapse` takes a character of ASCII; map this one to such a character first",
        )),
    })
}

/// Reads `= word`.
pub fn choice<T, const N: usize>(input: ParseStream<'_>, choices: [(&str, T); N]) -> Result<T> {
    input.parse::<Token![=]>()?;
    let word: TokenTree = input.parse()?;
    let chosen = choices.into_iter().find(|(name, _)| word.to_string() == *name);
    chosen.map(|(_, value)| value).ok_or_else(|| Error::new(word.span(), "not one of the choices"))
}

/// Reads `= 1..=1023`. The inner error is for a range that is well-formed but allows nothing useful.
pub fn length(input: ParseStream<'_>) -> Result<Result<RangeInclusive<u64>>> {
    input.parse::<Token![=]>()?;
    let tokens: TokenStream = input.fork().parse()?;
    let bound = |number: LitInt| number.base10_parse::<u32>().map(u64::from);
    let least = input.parse::<Option<LitInt>>()?.map(bound).transpose()?;
    let most = if least.is_some() && !input.peek(Token![..=]) {
        input.parse::<Token![..]>().map(|_| u64::MAX)?
    } else {
        input.parse::<Token![..=]>()?;
        bound(input.parse()?)?
    };
    Ok(match least.unwrap_or(0) {
        least if least > most => {
            Err(Error::new_spanned(tokens, format!("this range is reversed; write `{most}..={least}`")))
        }
        _ if most == 0 => {
            Err(Error::new_spanned(tokens, "this allows only the empty string; raise the upper limit"))
        }
        least => Ok(least..=most),
    })
}

pub fn assigned_path(input: ParseStream<'_>) -> Result<Path> {
    input.parse::<Token![=]>()?;
    Path::parse_mod_style(input)
}

/// Reads `= ..=4`.
pub fn at_most(input: ParseStream<'_>) -> Result<u32> {
    input.parse::<Token![=]>()?;
    input.parse::<Token![..=]>()?;
    input.parse::<LitInt>()?.base10_parse()
}
