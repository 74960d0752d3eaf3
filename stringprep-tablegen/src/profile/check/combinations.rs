//! Reports clauses that are right on their own, but not together.

use proc_macro2::Span;
use syn::Ident;

use crate::profile::errors::Errors;
use crate::profile::plan::Plan;
use crate::profile::read::{Case, Clause, Declaration, Keyword, Scope, Unassigned};
use crate::source::Standards;
use crate::unicode::Form;

pub fn check(
    plan: &Plan,
    declaration: &Declaration,
    bases: &[Declaration],
    standards: &Standards,
    errors: &mut Errors,
) {
    if !declaration.has(Keyword::Normalize) && !declaration.has(Keyword::Extends) {
        let choices = if plan.class.is_some() {
            "`normalize = nfc` or `normalize = nfkc`"
        } else {
            "`normalize = nfkc` or `normalize = none`"
        };
        errors.add(Ident::new("normalize", Span::call_site()), format!("missing clause: add {choices}"));
    }
    // A `class` or a base that could not be read is reported already, and leaves the rest in doubt.
    let is_known = declaration.has(Keyword::Class) == declaration.get(Keyword::Class).is_some()
        && declaration.has(Keyword::Extends) != bases.is_empty();
    let (is_precis, is_stringprep) = (plan.is_precis(), plan.class.is_none() && is_known);
    for (keyword, name) in declaration.written.iter().filter(|_| is_stringprep) {
        if let Scope::WithClass(advice) = keyword.facts().scope {
            errors.add(name, format!("`{}` {advice}", keyword.word()));
        }
    }
    let folds_without_nfkc =
        plan.class.is_some() && plan.case == Some(Case::Fold) && plan.normalize != Some(Form::Nfkc);
    const FOLD: &str = "`case = fold` is Unicode's NFKC_Casefold, so it needs `normalize = nfkc`; write that, or `case = default_fold` or `case = lower`";
    let lacks_form = plan.respells()
        && plan.normalize.is_none()
        && (declaration.has(Keyword::Normalize) || !bases.is_empty());
    let respells = declaration.has(Keyword::Respell) || declaration.has(Keyword::Keep);
    const FORM: &str = "`respell` and `keep` see composed letters, so they need a normal form; write `normalize = nfc` or `normalize = nfkc`";
    let mistakes = [
        (Keyword::Respell, lacks_form, FORM),
        (Keyword::Keep, lacks_form && !declaration.has(Keyword::Respell), FORM),
        (Keyword::Normalize, lacks_form && !respells, FORM),
        (
            Keyword::Collapse,
            declaration.has(Keyword::Spaces),
            "a profile collapses one character, so this and `spaces = collapse` replace each other; keep one, and map the other character to it",
        ),
        (
            Keyword::Bidi,
            is_stringprep && !standards.rfc3454.set("C.8").without(&plan.prohibited()).is_empty(),
            "`bidi` needs table C.8 prohibited (RFC 3454, section 6); add `C8` to `prohibit(..)`",
        ),
        (
            Keyword::Case,
            folds_without_nfkc && (declaration.has(Keyword::Normalize) || declaration.has(Keyword::Extends)),
            FOLD,
        ),
        (Keyword::Normalize, folds_without_nfkc && !declaration.has(Keyword::Case), FOLD),
        (
            Keyword::Class,
            plan.class.is_none() && declaration.get(Keyword::Class).is_some(),
            "`class` cannot turn a stringprep profile into a PRECIS one; remove it, or extend a PRECIS profile such as `UsernameCaseMapped`",
        ),
        (
            Keyword::Repeat,
            plan.class.is_some() && matches!(declaration.get(Keyword::Repeat), Some(Clause::Repeat(false))),
            "a profile with a `class` always repeats its steps until the text is stable; remove this clause",
        ),
        (
            Keyword::Unassigned,
            is_precis
                && matches!(
                    declaration.get(Keyword::Unassigned),
                    Some(Clause::Unassigned(Unassigned::Allow))
                ),
            "PRECIS always refuses unassigned code points (RFC 8264, section 4); remove this clause",
        ),
        (
            Keyword::Normalize,
            is_precis && matches!(declaration.get(Keyword::Normalize), Some(Clause::Normalize(None))),
            "a PRECIS profile must normalize (RFC 8264, section 5.2.4); write `normalize = nfc` or `normalize = nfkc`",
        ),
    ];
    for (keyword, is_mistake, problem) in mistakes {
        if let Some(name) = declaration.written.get(&keyword).filter(|_| is_mistake) {
            errors.add(name, problem);
        }
    }
}
