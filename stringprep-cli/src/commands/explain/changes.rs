//! The steps that change text.

use std::collections::BTreeSet;

use stringprep_core::__private::rules::idle_invisibles;
use stringprep_tablegen::profile::{Case, Edit, Plan};
use stringprep_tablegen::source::{Standards, Ucd};
use stringprep_tablegen::unicode::Unicode;

use super::table::Step;

/// What a character becomes, and why.
type Change<'a> = (Vec<char>, &'a str);

/// All of them, once. Mapping and normalization are shown even if the profile has neither.
pub fn round(rules: &Plan, text: &mut Vec<char>) -> Vec<Step> {
    let is_shown = |edit: &&Edit| edit.is_in(rules) || matches!(edit, Edit::Map | Edit::Normalize);
    Edit::ALL.iter().filter(is_shown).map(|&edit| apply(edit, rules, text)).collect()
}

fn apply(edit: Edit, rules: &Plan, text: &mut Vec<char>) -> Step {
    let mut each =
        |name, reason| replace(name, text, &|text, at| Some((edit.of_character(rules, text[at])?, reason)));
    match edit {
        Edit::Width => each("width", "width mapping"),
        Edit::Map => map(rules, text),
        Edit::Case => replace("case", text, &|text, at| case(rules, text, at)),
        Edit::Ignorables => each("invisible", "it never has an effect"),
        Edit::Compose => {
            recompose("compose", rules.composing(), rules.composed_form().name(), &text.clone(), text)
        }
        Edit::Respell => replace("respell", text, &|text, at| {
            Some((edit.of_character(rules, text[at])?, rules.respell.rule(rules.respell.get(text[at])?)))
        }),
        Edit::Accents => each("accents", "the rule for accents"),
        Edit::Normalize => normalize(rules, text, false),
        Edit::IdleInvisibles => drop_idle(rules, text),
        Edit::Dots => replace("dots", text, &|text, at| {
            let is_after_i =
                text[at] == '\u{307}' && text[..at].iter().rfind(|&&c| c != '\u{307}') == Some(&'i');
            is_after_i.then_some((Vec::new(), "`visible_marks`: `i` has a dot already"))
        }),
        Edit::Collapse => {
            let is_separator = |c: &char| Some(*c) == rules.collapse;
            let (name, reason) = if is_separator(&' ') {
                ("spaces", "the rule for spaces")
            } else {
                ("collapse", "`collapse`")
            };
            replace(name, text, &|text, at| {
                let is_loose = at == 0 || is_separator(&text[at - 1]) || text[at..].iter().all(is_separator);
                (is_separator(&text[at]) && is_loose).then_some((Vec::new(), reason))
            })
        }
    }
}

fn case(rules: &Plan, text: &[char], at: usize) -> Option<Change<'static>> {
    let reason = match rules.case? {
        Case::Lower if text[at] == 'Σ' && Ucd::bundled().is_final_sigma(text, at) => {
            return Some((vec!['ς'], "toLowercase, at the end of a word"));
        }
        Case::Lower => "toLowercase",
        Case::Fold if rules.removes(text[at]) => "NFKC_Casefold: a default ignorable",
        Case::Fold => "NFKC_Casefold",
        Case::DefaultFold => "case folding",
    };
    Some((Edit::Case.of_character(rules, text[at])?, reason))
}

/// The rest of `invisible = drop`, which judges by neighbours.
fn drop_idle(rules: &Plan, text: &mut Vec<char>) -> Step {
    let mut idle = BTreeSet::new();
    idle_invisibles(text, rules.keeps_shaping(), |at| _ = idle.insert(at));
    replace("invisible", text, &|_, at| idle.contains(&at).then_some((Vec::new(), "it has no effect here")))
}

/// A step that replaces single characters. `rule` is asked about each index.
fn replace<'a>(
    name: &'static str,
    text: &mut Vec<char>,
    rule: &dyn Fn(&[char], usize) -> Option<Change<'a>>,
) -> Step {
    let before = text.clone();
    let pieces = before.chunks(1).enumerate().map(|(at, from)| {
        let (to, reason) = rule(&before, at).unwrap_or((from.to_vec(), ""));
        (from, to, reason)
    });
    Step::changing(name, pieces.collect(), text)
}

pub fn map(rules: &Plan, text: &mut Vec<char>) -> Step {
    replace("map", text, &|text, at| {
        rules.map.get(text[at]).map(|replacement| (replacement.text.clone(), rules.map.rule(replacement)))
    })
}

/// With `corrected`, the map rules stand for decompositions that are newer than Unicode 3.2.
pub fn normalize(rules: &Plan, text: &mut Vec<char>, corrected: bool) -> Step {
    let (Some(form), Some(unicode)) = (rules.normalize, rules.unicode(Standards::bundled())) else {
        return Step::told("normalize", "not in this profile");
    };
    let correct =
        |&c: &char| rules.map.get(c).filter(|_| corrected).map_or(c, |replacement| replacement.text[0]);
    recompose("normalize", unicode, form.name(), &Vec::from_iter(text.iter().map(correct)), text)
}

/// A step that gives `text` the normal form of `source`, which has as many characters.
fn recompose(
    name: &'static str,
    unicode: &Unicode,
    form: &str,
    source: &[char],
    text: &mut Vec<char>,
) -> Step {
    let before = text.clone();
    let mut rest = &before[..];
    let pieces = unicode.normalize_piecewise(source).into_iter().map(|(piece, to)| {
        let from;
        (from, rest) = rest.split_at(piece.len());
        (from, to, form)
    });
    Step::changing(name, pieces.collect(), text)
}
