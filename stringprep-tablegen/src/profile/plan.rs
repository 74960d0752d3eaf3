//! A checked declaration: names looked up, the extended profile merged in, mistakes reported.

use proc_macro2::Span;
use syn::Ident;

use super::names::{Named, resolve};
use super::syntax::{Declaration, MapRule, SetName, Spelled, Unassigned};
use super::{Errors, builtin, summary};
use crate::layout::record;
use crate::set::Set;
use crate::source::{Iso10646, Standards};

/// What a profile does, step by step (RFC 3454, section 2).
#[derive(Default)]
pub struct Plan {
    /// The mappings that won, sorted by code point.
    pub(crate) replacements: Vec<Replacement>,
    /// Everything that `replacements` covers.
    pub(crate) mapped: Set,
    /// A description of each map rule.
    pub(crate) map_rules: Vec<String>,
    /// Whether it normalizes with NFKC.
    pub normalize: bool,
    /// A refusal names the first of these that holds the character.
    pub(crate) prohibitions: Vec<Prohibition>,
    /// Whether it checks bidirectional text.
    pub bidi: bool,
    pub(crate) unassigned: Unassigned,
    pub(crate) secret: bool,
}

/// Each code point from `first` to `last` is mapped to `text`.
pub struct Replacement {
    pub(crate) first: u32,
    pub(crate) last: u32,
    /// What they become.
    pub text: Vec<char>,
    /// An index into `Plan::map_rules`.
    rule: usize,
}

pub struct Prohibition {
    /// What a refusal calls it.
    pub name: String,
    /// What the documentation calls it.
    pub description: String,
    pub set: Set,
}

impl Plan {
    pub(super) fn new(declaration: &Declaration, standards: &Standards, errors: &mut Errors) -> Self {
        let base = declaration
            .extends
            .as_ref()
            .and_then(|name| errors.keep(builtin::extendable(name, declaration.is_builtin)));
        let mut plan = Self::default();
        for rule in &declaration.map {
            if errors.keep(plan.add_map_rule(rule, standards)) == Some(false) {
                let problem = "this rule can never match: earlier rules take every character that it names; move it before them, or remove it";
                errors.add(&rule.from.tokens, problem);
            }
        }
        // An inherited rule that the new ones override completely is no mistake.
        for rule in base.iter().flat_map(|base| &base.map) {
            errors.keep(plan.add_map_rule(rule, standards));
        }
        plan.replacements.sort_by_key(|replacement| replacement.first);

        for clauses in base.iter().chain([declaration]) {
            plan.add_prohibitions(clauses, standards, errors);
            plan.normalize = clauses.normalize.unwrap_or(plan.normalize);
            plan.unassigned = clauses.unassigned.unwrap_or(plan.unassigned);
            plan.bidi |= clauses.bidi.is_some();
            plan.secret |= clauses.secret;
        }

        if !declaration.written.iter().any(|clause| matches!(*clause, "normalize" | "extends")) {
            errors.add(
                Ident::new("normalize", Span::call_site()),
                "missing clause: add `normalize = nfkc` or `normalize = none`",
            );
        }
        if let Some(bidi) = &declaration.bidi {
            if !standards.rfc3454.set("C.8").without(&plan.prohibited()).is_empty() {
                errors.add(
                    bidi,
                    "`bidi` needs table C.8 prohibited (RFC 3454, section 6); add `C8` to `prohibit(..)`",
                );
            }
        }
        plan
    }

    /// Adds what `rule` maps and no earlier rule does. Returns whether that is anything.
    fn add_map_rule(&mut self, rule: &MapRule, standards: &Standards) -> syn::Result<bool> {
        let from = resolve(&rule.from, standards)?;
        let fail = |message: String| Err(syn::Error::new_spanned(&rule.from.tokens, message));
        let characters = from.set.without(&Set::surrogates());
        if characters.is_empty() {
            return fail(
                "this rule can never match: no string holds these code points; remove it".to_owned(),
            );
        }
        let won = characters.without(&self.mapped);
        let index = self.map_rules.len();
        match (&rule.to, from.map) {
            (Some(to), _) if to.value.len() >= 1 << record::LENGTH_BITS => {
                let limit = (1 << record::LENGTH_BITS) - 1;
                return Err(syn::Error::new_spanned(
                    &to.tokens,
                    format!("this replacement is too long; shorten it to {limit} bytes"),
                ));
            }
            (Some(to), _) => {
                let replace = |&(first, last)| Replacement {
                    first,
                    last,
                    text: to.value.chars().collect(),
                    rule: index,
                };
                self.replacements.extend(won.ranges().iter().map(replace));
                self.map_rules.push(format!("{} to {}", describe(&from), summary::text(&to.value)));
            }
            (None, Some(map)) => {
                for (&c, text) in map.iter().filter(|&(&c, _)| won.contains(c.into())) {
                    self.replacements.push(Replacement {
                        first: c.into(),
                        last: c.into(),
                        text: text.chars().collect(),
                        rule: index,
                    });
                }
                self.map_rules.push(describe(&from));
            }
            (None, None) => {
                let name = &rule.from.tokens;
                return fail(format!(
                    "`{name}` has no mappings of its own, as only B1, B2 and B3 have; write `{name} => ' '` or `{name} => \"\"`, or move it to `prohibit(..)`"
                ));
            }
        }
        self.mapped = self.mapped.union(&won);
        Ok(!won.is_empty())
    }

    fn add_prohibitions(&mut self, clauses: &Declaration, standards: &Standards, errors: &mut Errors) {
        let mut resolve_all = |names: &[Spelled<SetName>]| -> Vec<Named<'_>> {
            names.iter().filter_map(|name| errors.keep(resolve(name, standards))).collect()
        };
        for named in resolve_all(&clauses.prohibit) {
            let description = describe(&named);
            let name = named.name.unwrap_or_else(|| "the profile's own table".to_owned());
            self.prohibitions.push(Prohibition { name, description, set: named.set });
        }
        if let Some(level @ (1 | 2)) = clauses.level {
            let name = format!("implementation level {level}");
            let description = format!("what ISO/IEC 10646 excludes at {name}");
            self.prohibitions.push(Prohibition {
                name,
                description,
                set: Iso10646::bundled().excluded_at(level),
            });
        }
        if let Some(allowed) = &clauses.allow {
            let allowed = resolve_all(allowed);
            let set: Set = allowed.iter().flat_map(|named| named.set.ranges()).copied().collect();
            let description =
                format!("anything outside ({})", allowed.iter().map(describe).collect::<Vec<_>>().join(", "));
            self.prohibitions.push(Prohibition {
                name: "not in the allow list".to_owned(),
                description,
                set: set.complement(),
            });
        }
    }

    /// Everything that any prohibition holds.
    pub(crate) fn prohibited(&self) -> Set {
        self.prohibitions.iter().flat_map(|prohibition| prohibition.set.ranges()).copied().collect()
    }

    /// The name of the rule that prohibits `c`, if one does.
    pub fn prohibition(&self, c: char) -> Option<&str> {
        Some(&self.prohibitions.iter().find(|prohibition| prohibition.set.contains(c.into()))?.name)
    }

    /// What the mapping step does with `c`, if anything.
    pub fn replacement(&self, c: char) -> Option<&Replacement> {
        let after = self.replacements.partition_point(|replacement| replacement.first <= c.into());
        self.replacements[..after].last().filter(|replacement| u32::from(c) <= replacement.last)
    }

    /// Describes the rule that `replacement` comes from.
    pub fn rule(&self, replacement: &Replacement) -> &str {
        &self.map_rules[replacement.rule]
    }
}

fn describe(named: &Named<'_>) -> String {
    named.name.clone().unwrap_or_else(|| summary::ranges(&named.set))
}
