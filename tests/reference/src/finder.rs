//! What a `Finder` is defined to find. It keys the whole text at once, and each character of the key carries its origin.

use std::ops::Range;

use icu_properties::props::*;
use unicode_normalization::char::canonical_combining_class;
use unicode_normalization::{IsNormalized, UnicodeNormalization, is_nfc_quick};

use crate::{Form, Rules, names};

/// Characters, each with the offset in the input that it comes from.
type Traced = Vec<(char, usize)>;

/// The ranges of `text` in which `query` is found under `rules`.
pub fn find(rules: &Rules, query: &str, text: &str) -> Vec<Range<usize>> {
    let (needle, key) = (plain(&key(rules, query)), key(rules, text));
    let length = needle.chars().count();
    let (mut ranges, mut at, mut taken) = (Vec::new(), 0, 0);
    while let Some(window) = key.get(at..at + length).filter(|_| length > 0) {
        if plain(window) != needle || window[0].1 < taken {
            at += 1;
            continue;
        }
        let origins = || window.iter().map(|&(_, origin)| origin);
        let end = end_of_marks(rules, text, origins().max().unwrap_or(0));
        ranges.push(origins().min().unwrap_or(0).max(taken)..end);
        (at, taken) = (at + length, end);
    }
    ranges
}

fn plain(text: &[(char, usize)]) -> String {
    text.iter().map(|&(c, _)| c).collect()
}

fn key(rules: &Rules, text: &str) -> Traced {
    let rounds = if rules.class.is_some() || rules.repeat { 3 } else { 1 };
    (0..rounds).fold(text.char_indices().map(|(at, c)| (c, at)).collect(), |text, _| round(rules, text))
}

/// Takes the text of each step from the plain reference, and works out the origins beside it.
fn round(rules: &Rules, text: Traced) -> Traced {
    let each = |text: &Traced, step: &dyn Fn(String) -> String| -> Traced {
        text.iter()
            .flat_map(|&(c, origin)| Vec::from_iter(step(c.into()).chars().map(|c| (c, origin))))
            .collect()
    };
    // A sigma depends on its neighbours, but is one character either way.
    let origins = each(&text, &|c| rules.cased(&c)).into_iter().map(|(_, origin)| origin);
    let mut cased = Vec::from_iter(rules.cased(&plain(&text)).chars().zip(origins));
    let is_compatible = matches!(rules.normalize, Some(Form::Nfkc | Form::Nfkd));
    if !rules.respell.is_empty() || !rules.keep.is_empty() {
        let composed = if is_compatible { Form::Nfkc } else { Form::Nfc }.apply(&plain(&cased));
        cased = regrouped(&cased, &composed, is_compatible);
    }
    let respelled = each(&cased, &|c| rules.respelled(c));
    let normalized =
        regrouped(&each(&respelled, &|c| rules.normalized(c)), &rules.normalized(plain(&respelled)), false);
    let mut rest = normalized.iter();
    let result = rules.after_normalizing(plain(&normalized));
    assert_eq!(result, rules.round(&plain(&text)));
    // What is left is a part of the normalized text, but for the spaces at its start.
    result.chars().filter_map(|c| rest.find(|&&(other, _)| other == c).copied()).collect()
}

/// `after` is a normal form of `before`. Each of its characters comes from where its first piece does.
fn regrouped(before: &Traced, after: &str, is_compatible: bool) -> Traced {
    let pieces =
        |c: char| -> Vec<char> { if is_compatible { c.nfkd().collect() } else { c.nfd().collect() } };
    let mut pool = Vec::from_iter(
        before.iter().flat_map(|&(c, origin)| pieces(c).into_iter().map(move |piece| (piece, origin))),
    );
    let mut take = |piece: char| {
        pool.remove(pool.iter().position(|&(other, _)| other == piece).expect("no piece is new")).1
    };
    after.chars().map(|c| (c, Vec::from_iter(pieces(c).into_iter().map(&mut take))[0])).collect()
}

fn end_of_marks(rules: &Rules, text: &str, last: usize) -> usize {
    let respells = !rules.respell.is_empty() || !rules.keep.is_empty();
    let holds_on = |text: &str, composes: bool| {
        let first = text.nfd().next().filter(|_| rules.normalize.is_some());
        first.is_some_and(|c| {
            canonical_combining_class(c) != 0
                || (composes && is_nfc_quick([c].into_iter()) == IsNormalized::Maybe)
        })
    };
    let mut end = last;
    for (at, c) in text[last..].char_indices() {
        let cased = rules.cased(&c.to_string());
        let whole = rules.normalized(rules.respelled(cased.clone()));
        let is_mark = GeneralCategory::for_char(c).short_name().starts_with('M')
            || holds_on(&whole, matches!(rules.normalize, Some(Form::Nfc | Form::Nfkc)))
            || (respells && holds_on(&rules.normalized(cased), true));
        let is_removed =
            whole.is_empty() || (rules.invisible && names::is_conditional(c, crate::precis::Class::Any));
        if at == 0 || is_mark {
            end = last + at + c.len_utf8();
        } else if !is_removed {
            break;
        }
    }
    end
}
