//! Strings that read as words or as regular expressions. A string in a set only names each of its characters.

use super::Finding;
use super::trial::Trial;
use crate::profile::describe::{self, literal};
use crate::profile::read::{Declaration, Keyword, SetName};
use crate::source::Ucd;
use crate::unicode::Form;

pub fn find(declaration: &Declaration, trial: &Trial<'_>) -> Vec<Finding> {
    let mut findings = Vec::new();
    for &clause in Keyword::ALL {
        for set in declaration.sets_of(clause) {
            let SetName::Characters(text) = &set.value else { continue };
            let letters = Vec::from_iter(text.chars());
            let found = regex(&letters).map(|note| ("string_is_no_regex", note));
            let found = found.or_else(|| Some(("string_is_a_set", word(clause, &letters, trial)?)));
            findings.extend(found.map(|(name, note)| Finding::new(name, clause, &set.tokens, note)));
        }
    }
    findings
}

fn word(clause: Keyword, letters: &[char], trial: &Trial<'_>) -> Option<String> {
    let first = *letters.first()?;
    let is_rule = matches!(clause, Keyword::Map | Keyword::Respell);
    let nfc = Ucd::bundled().unicode(Form::Nfc);
    if let Some(pair) = letters.windows(2).find(|pair| nfc.compose(pair).len() == 1) {
        let letter = literal(&nfc.compose(pair));
        let fix = match clause {
            Keyword::Map if trial.plan.class.is_some() => {
                format!("`respell({letter} => ..)`, which takes both spellings")
            }
            _ => letter,
        };
        return Some(format!(
            "this looks like one letter, but names {} each on its own; write {fix}, or if the two are meant, give each apart",
            describe::chars(pair)
        ));
    }
    let repeats = letters.iter().enumerate().any(|(at, c)| letters[..at].contains(c));
    // Two cases of one letter are no word. A released warning has always taken them for one.
    let is_pair_of_cases =
        clause == Keyword::Respell && matches!(letters, [a, b] if a.eq_ignore_ascii_case(b));
    let is_short =
        matches!(letters.len(), 2 | 3) && letters.iter().all(char::is_ascii_alphabetic) && !is_pair_of_cases;
    let is_word = letters
        .split(|c| !c.is_alphabetic())
        .any(|run| reads_as_word(run, !is_rule && clause != Keyword::Keep));
    if is_rule {
        return (repeats || is_short || is_word).then(|| {
            format!("this maps each of its characters on its own, because no rule can match a sequence; if that is meant, give each character a rule, as in `{first:?} => ..`")
        });
    }
    (repeats || is_word).then(|| {
        let refused = letters.iter().find(|&&c| clause == Keyword::Prohibit && trial.can_hold(c));
        let evidence = refused.map(|&c| format!(", so all text with {} is refused", literal(&[c]))).unwrap_or_default();
        format!(
            "this reads as a word, but names each of its characters on its own{evidence}; compare the result with such words in your own code, or if the characters are meant, write each once, in the order of their code points"
        )
    })
}

/// Whether `letters` are spelled as a word is, and not listed as a set is. People list letters of other alphabets in any
/// order, so those count only if `any_script`.
fn reads_as_word(letters: &[char], any_script: bool) -> bool {
    let ascii = Vec::from_iter(letters.iter().filter(|c| c.is_ascii()).map(char::to_ascii_lowercase));
    let vowels = ascii.iter().filter(|c| "aeiouy".contains(**c)).count();
    let is_latin =
        2 * ascii.len() > letters.len() && letters.len() >= 3 && (1..ascii.len()).contains(&vowels);
    let is_other = any_script
        && letters.len() >= 4
        && letters.iter().all(|&c| ('\u{370}'..'\u{1E00}').contains(&c) || c >= '\u{3040}');
    let has_one_case =
        !letters.iter().skip(1).any(|c| c.is_uppercase()) || !letters.iter().any(|c| c.is_lowercase());
    let folded = Vec::from_iter(letters.iter().flat_map(|c| c.to_lowercase()));
    (is_latin || is_other) && has_one_case && !folded.is_sorted()
}

fn regex(letters: &[char]) -> Option<String> {
    let range = letters.windows(3).find_map(|window| match *window {
        [first, '-', last] if first < last && first.is_alphanumeric() && last.is_alphanumeric() => {
            Some((first, last))
        }
        _ => None,
    });
    let has_escape = letters.windows(2).any(|pair| matches!(pair, ['\\', 'd' | 'w' | 's' | 'p']));
    let is_bracketed = matches!(letters, ['[', inner @ .., ']'] if inner.iter().any(|c| c.is_alphanumeric()));
    let (first, last) = range.or((has_escape || is_bracketed).then_some(('a', 'z')))?;
    Some(format!(
        "this is no regular expression, and names only the characters that stand in it; write a range as `{first:?}..={last:?}`, or if these characters are meant, give `'-'`, `'\\\\'` or `'['` as a set of its own"
    ))
}
