//! Finds a result that a profile would change again.

use quote::ToTokens;

use super::Finding;
use super::trial::Trial;
use crate::profile::describe;
use crate::profile::fuse::Change;
use crate::profile::read::{Declaration, Keyword};

/// Marks of low classes, which can take the place of another in a composite.
const DISPLACING: [char; 3] = ['\u{323}', '\u{328}', '\u{31B}'];

struct Instability {
    /// A character that a result can hold, and that the profile changes.
    culprit: char,
    /// A text, its result and the result of that, if a short one shows it.
    example: Option<[String; 3]>,
}

/// Finds a profile that can change its own result, and does not say whether to repeat.
pub fn find(declaration: &Declaration, trial: &Trial<'_>) -> Option<Finding> {
    if trial.plan.class.is_some() || trial.plan.repeat.is_some() {
        return None;
    }
    let found = instability(trial)?;
    let evidence = match found.example.map(|texts| texts.map(|text| describe::text(&text))) {
        Some([text, result, again]) => format!("{text} gives {result}, and that gives {again}"),
        None => format!("a result can hold U+{:04X}, which it maps", u32::from(found.culprit)),
    };
    let note = format!(
        "this profile can change its own result: {evidence}. Add `repeat = true` to repeat the steps until the text is stable, or `repeat = false` to keep one round"
    );
    let rule = trial.plan.map.get(found.culprit).and_then(|to| declaration.rules(Keyword::Map).get(to.rule));
    let clause = [Keyword::Map, Keyword::Normalize, Keyword::Extends]
        .iter()
        .find_map(|clause| declaration.written.get(clause));
    let tokens = rule.map_or(clause.to_token_stream(), |rule| rule.from.tokens.clone());
    Some(Finding::new("profile_is_not_stable", Keyword::Map, &tokens, note))
}

fn instability(trial: &Trial<'_>) -> Option<Instability> {
    let unicode = trial.plan.unicode(trial.standards);
    // The fused results spare this search the steps before normalization.
    let apply = |text: &[char]| {
        let mapped = Vec::from_iter(text.iter().flat_map(|&c| match &trial.fused.stretch(c).change {
            Some(Change::Text(text)) => text.clone(),
            _ => vec![c],
        }));
        unicode.map(|unicode| unicode.normalize(&mapped)).unwrap_or(mapped)
    };
    let changing = Vec::from_iter(trial.changing().map(|(c, _)| c));
    let culprits =
        Vec::from_iter(changing.iter().copied().filter(|&c| trial.accepts(c) && apply(&[c]) != [c]));
    let &first = culprits.first()?;

    // Fullwidth forms make the plainest examples, so the search starts at the top of the BMP.
    let (bmp, others) = changing.split_at(changing.partition_point(|&c| c <= '\u{FFFF}'));
    let singles = bmp.iter().rev().chain(others).map(|&c| vec![c]);
    let decomposed = culprits.iter().map(|&c| unicode.map_or(vec![c], |unicode| unicode.decompose(&[c])));
    let composites = unicode.into_iter().flat_map(|unicode| unicode.compositions.values());
    let displaced = composites.flat_map(|&composite| DISPLACING.map(|mark| vec![composite, mark]));
    let shown = singles.chain(decomposed).chain(displaced).find_map(|text| {
        let result = apply(&text);
        let &culprit = result.iter().find(|c| culprits.binary_search(c).is_ok())?;
        let again = apply(&result);
        let is_shown = again != result && result.iter().all(|&c| trial.accepts(c));
        is_shown.then(|| Instability { culprit, example: Some([text, result, again].map(String::from_iter)) })
    });
    shown.or(Some(Instability { culprit: first, example: None }))
}
