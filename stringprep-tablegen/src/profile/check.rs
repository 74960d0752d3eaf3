//! Makes a plan of a declaration: looks up its names, settles which rule wins, and reports mistakes.

use proc_macro2::Span;
use syn::Ident;

use super::describe;
use super::errors::Errors;
use super::names::{Named, resolve};
use super::plan::{Plan, Prohibition, Replacement};
use super::sets::{MapRule, SetName, Spelled, Target};
use super::syntax::{Case, Declaration, Unassigned};
use crate::names;
use crate::precis::{self, Class};
use crate::set::Set;
use crate::source::{Iso10646, Standards, Ucd};
use crate::unicode::Form;

/// The longest replacement, in bytes.
const MAX_REPLACEMENT: usize = 1023;
/// The most characters that one rule may map onto a range.
const MAX_SHIFTED: usize = 1 << 16;

/// `bases` are the built-in declarations that `declaration` extends, the nearest last.
pub fn plan(
    declaration: &Declaration,
    bases: &[Declaration],
    standards: &Standards,
    errors: &mut Errors,
) -> Plan {
    let mut plan = Plan::default();
    for clauses in bases.iter().chain([declaration]) {
        plan.class = clauses.class.or(plan.class);
        plan.normalize = clauses.normalize.unwrap_or(plan.normalize);
        plan.unassigned = clauses.unassigned.unwrap_or(plan.unassigned);
        plan.length = clauses.length.clone().or(plan.length);
        plan.width |= clauses.has("width");
        plan.chars = clauses.chars.clone().or(plan.chars);
        plan.marks = clauses.marks.or(plan.marks);
        plan.scripts = clauses.scripts.or(plan.scripts);
        plan.case = clauses.case.or(plan.case);
        plan.invisible |= clauses.has("invisible");
        plan.collapse |= clauses.has("spaces");
        plan.bidi |= clauses.has("bidi");
        plan.secret |= clauses.has("secret");
        plan.compact |= clauses.has("compact");
    }
    // That is a mistake, and reading the base's rules as PRECIS would only add more.
    if bases.first().is_some_and(|base| base.class.is_none()) {
        plan.class = None;
    }
    if let Some(class) = plan.class {
        add_class(&mut plan, class);
    }

    for rule in &declaration.map {
        if errors.keep(add_map_rule(&mut plan, rule, standards)) == Some(false) {
            let problem = "this rule can never match: earlier rules take every character that it names; move it before them, or remove it";
            errors.add(&rule.from.tokens, problem);
        }
    }
    // An inherited rule that the new ones override completely is no mistake.
    for rule in bases.iter().rev().flat_map(|base| &base.map) {
        errors.keep(add_map_rule(&mut plan, rule, standards));
    }
    plan.replacements.sort_by_key(|replacement| replacement.first);
    for clauses in bases.iter().chain([declaration]) {
        add_prohibitions(&mut plan, clauses, standards, errors);
    }
    check_combinations(&plan, declaration, bases, standards, errors);
    plan
}

fn add_class(plan: &mut Plan, class: Class) {
    (plan.is_recent, plan.categories) = (true, precis::categories(Ucd::bundled()));
    // The class does not judge what `invisible = drop` keeps.
    let kept = if plan.invisible { names::conditional(class) } else { Set::default() };
    if plan.case == Some(Case::Fold) {
        plan.removed = names::ignorable();
    } else if plan.invisible {
        plan.removed =
            names::ignorable().without(&kept).without(&Ucd::bundled().having("General_Category", "Cn"));
    }
    if plan.is_precis() {
        let set =
            precis::select(&plan.categories, |category| category.is_prohibited_in(class)).without(&kept);
        let (name, description) =
            (format!("not in the {}", class.name()), "what the class disallows".to_owned());
        plan.prohibitions.push(Prohibition { name, description, set });
        plan.unassigned = Unassigned::Deny;
    }
}

fn check_combinations(
    plan: &Plan,
    declaration: &Declaration,
    bases: &[Declaration],
    standards: &Standards,
    errors: &mut Errors,
) {
    if !declaration.has("normalize") && !declaration.has("extends") {
        let choices = if plan.class.is_some() {
            "`normalize = nfc` or `normalize = nfkc`"
        } else {
            "`normalize = nfkc` or `normalize = none`"
        };
        errors.add(Ident::new("normalize", Span::call_site()), format!("missing clause: add {choices}"));
    }
    // A `class` or a base that could not be read is reported already, and leaves the rest in doubt.
    let is_known = declaration.has("class") == declaration.class.is_some()
        && declaration.has("extends") != bases.is_empty();
    let (is_precis, is_stringprep) = (plan.is_precis(), plan.class.is_none() && is_known);
    let folds_without_nfkc =
        plan.class.is_some() && plan.case == Some(Case::Fold) && plan.normalize != Some(Form::Nfkc);
    const FOLD: &str = "`case = fold` is Unicode's NFKC_Casefold, so it needs `normalize = nfkc`; write that, or `case = lower`";
    let mistakes = [
        (
            "bidi",
            is_stringprep && !standards.rfc3454.set("C.8").without(&plan.prohibited()).is_empty(),
            "`bidi` needs table C.8 prohibited (RFC 3454, section 6); add `C8` to `prohibit(..)`",
        ),
        (
            "width",
            is_stringprep,
            "`width` is a PRECIS rule; add `class = identifier` or `class = freeform`, or remove it and let `normalize = nfkc` map these forms",
        ),
        (
            "case",
            is_stringprep,
            "`case` is a PRECIS rule; add `class = identifier` or `class = freeform`, or fold case with `map(B2)` instead",
        ),
        ("case", folds_without_nfkc && (declaration.has("normalize") || declaration.has("extends")), FOLD),
        ("normalize", folds_without_nfkc && !declaration.has("case"), FOLD),
        (
            "invisible",
            is_stringprep,
            "`invisible` needs a recent Unicode; add a `class`, such as `class = any`, or write `map(B1)` instead",
        ),
        ("marks", is_stringprep, "`marks` needs a recent Unicode; add a `class`, such as `class = any`"),
        ("scripts", is_stringprep, "`scripts` needs a recent Unicode; add a `class`, such as `class = any`"),
        (
            "class",
            plan.class.is_none() && declaration.class.is_some(),
            "`class` cannot turn a stringprep profile into a PRECIS one; remove it, or extend a PRECIS profile such as `UsernameCaseMapped`",
        ),
        (
            "unassigned",
            is_precis && declaration.unassigned == Some(Unassigned::Allow),
            "PRECIS always refuses unassigned code points (RFC 8264, section 4); remove this clause",
        ),
        (
            "normalize",
            is_precis && declaration.normalize == Some(None),
            "a PRECIS profile must normalize (RFC 8264, section 5.2.4); write `normalize = nfc` or `normalize = nfkc`",
        ),
    ];
    for (clause, is_mistake, problem) in mistakes {
        if let Some(name) = declaration.written.get(clause).filter(|_| is_mistake) {
            errors.add(name, problem);
        }
    }
}

/// Adds what `rule` maps and no earlier rule does. Returns whether that is anything.
fn add_map_rule(plan: &mut Plan, rule: &MapRule, standards: &Standards) -> syn::Result<bool> {
    let from = resolve(&rule.from, plan.class.is_some(), standards)?;
    let fail = |message: &str| Err(syn::Error::new_spanned(&rule.from.tokens, message));
    let characters = from.set.without(&Set::surrogates());
    if characters.is_empty() {
        return fail("this rule can never match: no string holds these code points; remove it");
    }
    if plan.width && characters.without(&Ucd::bundled().width().keys().copied().collect()).is_empty() {
        return fail(
            "this rule can never match: `width` maps every character that it names first; name what they become",
        );
    }
    let won = characters.without(&plan.mapped);
    let index = plan.map_rules.len();
    let single = |(c, text): (char, Vec<char>)| {
        won.contains(c.into()).then(|| Replacement { first: c.into(), last: c.into(), text, rule: index })
    };
    let name = &rule.from.tokens;
    match (&rule.to, from.map) {
        (Some(to), _) => {
            let target = check_target(to, &rule.from.value, plan.case == Some(Case::Lower))
                .map_err(|problem| syn::Error::new_spanned(&to.tokens, problem))?;
            match &to.value {
                Target::Text(text) => {
                    let replace = |&(first, last)| Replacement {
                        first,
                        last,
                        text: text.chars().collect(),
                        rule: index,
                    };
                    plan.replacements.extend(won.ranges().iter().map(replace));
                }
                &Target::Range(first, last) => {
                    plan.replacements
                        .extend(characters.chars().zip((first..=last).map(|c| vec![c])).filter_map(single));
                }
            }
            plan.map_rules.push(format!("{} to {target}", describe(&from)));
        }
        (None, Some(map)) if plan.class.is_some() && map.values().any(|text| !text.is_empty()) => {
            return fail(&format!(
                "`{name}` folds case as Unicode 3.2 does; in a PRECIS profile, write `case = lower` instead"
            ));
        }
        (None, Some(map)) => {
            plan.replacements
                .extend(map.iter().map(|(&c, text)| (c, text.chars().collect())).filter_map(single));
            plan.map_rules.push(describe(&from));
        }
        (None, None) => {
            return fail(&format!(
                "`{name}` has no mappings of its own, as only B1, B2 and B3 have; write `{name} => ' '` or `{name} => \"\"`, or move it to `prohibit(..)`"
            ));
        }
    }
    plan.mapped = plan.mapped.union(&won);
    Ok(!won.is_empty())
}

/// Describes what `from` is mapped to, or says what is wrong with that.
fn check_target(to: &Spelled<Target>, from: &SetName, lower: bool) -> Result<String, String> {
    match (&to.value, from) {
        (Target::Text(text), _) if text.len() > MAX_REPLACEMENT => {
            Err(format!("this replacement is too long; shorten it to {MAX_REPLACEMENT} bytes"))
        }
        (Target::Text(text), _) if lower && text.contains('Σ') && text != "Σ" => {
            Err("the lower case of U+03A3 depends on its neighbours; write `σ` or `ς` in this replacement"
                .to_owned())
        }
        (Target::Text(text), _) => Ok(describe::text(text)),
        (&Target::Range(first, last), _) if first > last => {
            Err(format!("this range is reversed; write `{last:?}..={first:?}`"))
        }
        (&Target::Range(first, last), &SetName::Range(start, end)) => {
            match ((start..=end).count(), (first..=last).count()) {
                (from, to) if from != to => Err(format!(
                    "this range has {to} characters and the one before `=>` has {from}; make them the same size"
                )),
                (size, _) if size > MAX_SHIFTED => {
                    Err(format!("a rule can map at most {MAX_SHIFTED} characters onto a range; split it"))
                }
                _ => Ok(describe::ranges(&Set::range(first.into(), last.into()))),
            }
        }
        (Target::Range(..), _) => {
            Err("only a range can be mapped onto a range; write it as `'A'..='Z' => 'a'..='z'`".to_owned())
        }
    }
}

fn add_prohibitions(plan: &mut Plan, clauses: &Declaration, standards: &Standards, errors: &mut Errors) {
    let is_precis = plan.class.is_some();
    let mut resolve_all = |names: &[Spelled<SetName>]| -> Vec<Named<'_>> {
        names.iter().filter_map(|name| errors.keep(resolve(name, is_precis, standards))).collect()
    };
    for named in resolve_all(&clauses.prohibit) {
        let description = describe(&named);
        let name = named.name.unwrap_or_else(|| "the profile's own table".to_owned());
        plan.prohibitions.push(Prohibition { name, description, set: named.set });
    }
    if let Some(level @ (1 | 2)) = clauses.level {
        let name = format!("implementation level {level}");
        let description = format!("what ISO/IEC 10646 excludes at {name}");
        plan.prohibitions.push(Prohibition {
            name,
            description,
            set: Iso10646::bundled().excluded_at(level),
        });
    }
    if let Some(allowed) = &clauses.allow {
        let is_by_property = allowed.iter().any(|name| match &name.value {
            SetName::Table(name) => name == "IdentifierAllowed",
            other => matches!(other, SetName::Scripts(_) | SetName::Categories(_)),
        });
        let allowed = resolve_all(allowed);
        let mut set: Set = allowed.iter().flat_map(|named| named.set.ranges()).copied().collect();
        // A later Unicode may give such a code point the property, so it is refused as unassigned.
        if is_by_property && plan.unassigned == Unassigned::Deny {
            set = set.union(&plan.unassigned_set(standards));
        }
        let description =
            format!("anything outside ({})", allowed.iter().map(describe).collect::<Vec<_>>().join(", "));
        plan.prohibitions.push(Prohibition {
            name: "not in the allow list".to_owned(),
            description,
            set: set.complement(),
        });
    }
}

fn describe(named: &Named<'_>) -> String {
    named.name.clone().unwrap_or_else(|| describe::ranges(&named.set))
}
