//! Makes a plan of a declaration and its bases: looks up its names, and reports mistakes.

mod combinations;
mod map_rules;
mod named_sets;

#[cfg(feature = "expand")]
pub use self::named_sets::resolve;
use self::named_sets::{Named, PROPERTIES};
use super::errors::Errors;
use super::plan::{Edit, Key, Placement, Plan, Prohibition};
use super::read::{Case, Clause, Declaration, Keyword, MapRule, SetName, Spelled, Unassigned};
use crate::layout::rule_name;
use crate::precis::{self, Class};
use crate::properties;
use crate::set::Set;
use crate::source::{Iso10646, Standards, Ucd};

type Sets = [Spelled<SetName>];

/// The clauses that name sets. Those can only be looked up once the class is known.
#[derive(Default)]
struct Pending<'a> {
    /// The rules of each declaration, the nearest first.
    layers: Vec<Layer<'a>>,
    refusals: Vec<Refusal<'a>>,
    first: &'a Sets,
    last: &'a Sets,
    apart: &'a Sets,
}

/// What one declaration says about letters.
#[derive(Default)]
struct Layer<'a> {
    map: &'a [MapRule],
    respell: &'a [MapRule],
    keep: &'a Sets,
}

enum Refusal<'a> {
    Within(&'a Sets),
    Level(u8),
    Outside(&'a Sets),
}

/// `bases` are the declarations that `declaration` extends, the nearest last.
pub fn plan(
    declaration: &Declaration,
    bases: &[Declaration],
    standards: &Standards,
    errors: &mut Errors,
) -> Plan {
    let (mut plan, mut pending) = (Plan::default(), Pending::default());
    for (index, clauses) in bases.iter().chain([declaration]).enumerate() {
        pending.layers.insert(0, Layer::default());
        clauses.clauses().for_each(|clause| adopt(clause, index < bases.len(), &mut plan, &mut pending));
    }
    // A class on a stringprep base is a mistake, and reading the base's rules as PRECIS would only add more.
    if bases.first().is_some_and(|base| !base.has(Keyword::Class)) {
        plan.class = None;
    }
    if let Some(class) = plan.class {
        add_class(&mut plan, class);
    }

    add_layers(&mut plan, &pending.layers, standards, errors);
    for refusal in pending.refusals {
        add_prohibitions(&mut plan, refusal, standards, errors);
    }
    [plan.first, plan.last, plan.apart] = [pending.first, pending.last, pending.apart].map(|names| {
        let (set, description) = union(&resolve_all(names, &plan, standards, errors));
        (!names.is_empty()).then_some(Placement { set, description })
    });
    combinations::check(&plan, declaration, bases, standards, errors);
    plan
}

/// Applies `clause` on top of those of the bases. This is the one place that says how a clause is inherited.
fn adopt<'a>(clause: &'a Clause, is_inherited: bool, plan: &mut Plan, pending: &mut Pending<'a>) {
    match clause {
        // These cannot be turned off.
        Clause::Width => plan.width = true,
        Clause::Accents => plan.drops_accents = true,
        Clause::Invisible => plan.invisible = true,
        Clause::VisibleMarks => plan.visible_marks = true,
        Clause::Bidi => plan.bidi = true,
        Clause::Secret => plan.secret = true,
        Clause::Compact => plan.compact = true,
        Clause::RecentUnicode => plan.is_recent = true,
        Clause::ForLookAlikes => plan.is_for_look_alikes = true,
        Clause::ChecksJoiners => plan.checks_joiners = true,

        // These replace the inherited ones.
        &Clause::Class(class) => plan.class = Some(class),
        &Clause::Case(case) => plan.case = Some(case),
        &Clause::Normalize(form) => plan.normalize = form,
        &Clause::Repeat(repeat) => plan.repeat = Some(repeat),
        &Clause::Marks(most) => plan.marks = Some(most),
        &Clause::Scripts(level) => plan.scripts = Some(level),
        &Clause::Unassigned(unassigned) => plan.unassigned = unassigned,
        Clause::Spaces => plan.collapse = Some(' '),
        Clause::Collapse(separator) => plan.collapse = Some(separator.value),
        Clause::Length(allowed) => plan.length = Some(allowed.clone()),
        Clause::Chars(allowed) => plan.chars = Some(allowed.clone()),
        Clause::First(sets) => pending.first = sets,
        Clause::Last(sets) => pending.last = sets,
        Clause::Apart(sets) => pending.apart = sets,
        Clause::CompareBy(name) => {
            plan.key = name.clone().map(|profile| Key { profile, of_results: is_inherited })
        }

        // These add to them.
        Clause::Map(rules) => pending.layers[0].map = rules,
        Clause::Respell(rules) => pending.layers[0].respell = rules,
        Clause::Keep(sets) => pending.layers[0].keep = sets,
        Clause::Prohibit(sets) => pending.refusals.push(Refusal::Within(sets)),
        &Clause::Level(level) => pending.refusals.push(Refusal::Level(level)),
        Clause::Allow(sets) => pending.refusals.push(Refusal::Outside(sets)),

        // These are about the declaration, and not about text.
        Clause::Extends(_) | Clause::Extendable | Clause::Crate(_) => {}
    }
}

fn add_class(plan: &mut Plan, class: Class) {
    (plan.is_recent, plan.categories) = (true, precis::categories(Ucd::bundled()));
    // The class does not judge what `invisible = drop` keeps.
    let kept = if plan.invisible { properties::conditional(class) } else { Set::default() };
    if plan.case == Some(Case::Fold) {
        plan.removed = properties::ignorable();
    } else if plan.invisible {
        plan.removed =
            properties::ignorable().without(&kept).without(&Ucd::bundled().having("General_Category", "Cn"));
    }
    if plan.drops_accents {
        plan.accents = properties::accents();
    }
    if plan.is_precis() {
        let set =
            precis::select(&plan.categories, |category| category.is_prohibited_in(class)).without(&kept);
        let (name, description) = (
            format!("{}{}", rule_name::OF_CLASS, class.name()),
            format!("what the `{}` of PRECIS disallows", class.name()),
        );
        plan.prohibitions.push(Prohibition { name, description, set });
        plan.unassigned = Unassigned::Deny;
        // The class has the rules of the joiners among its own.
        plan.checks_joiners = false;
    }
}

/// Adds `map`, `respell` and `keep`, from the nearest declaration to the farthest.
fn add_layers(plan: &mut Plan, layers: &[Layer<'_>], standards: &Standards, errors: &mut Errors) {
    let mut kept = Vec::new();
    for (depth, layer) in layers.iter().enumerate() {
        let spared = if layer.map.is_empty() { Set::default() } else { map_rules::spared(plan) };
        // Without a class the two clauses are a mistake, which is reported once.
        let (respell, keep) =
            if plan.class.is_some() { (layer.respell, layer.keep) } else { Default::default() };
        for (step, rules) in [(Edit::Map, layer.map), (Edit::Respell, respell)] {
            for rule in rules {
                // An inherited rule that the new ones override completely is no mistake.
                if errors.keep(map_rules::add(plan, step, rule, &spared, standards)) == Some(false)
                    && depth == 0
                {
                    let problem = "this rule can never match: earlier rules take every character that it names; move it before them, or remove it";
                    errors.add(&rule.from.tokens, problem);
                }
            }
        }
        kept.extend(resolve_all(keep, plan, standards, errors));
        let (set, description) = union(&kept);
        plan.kept = (!kept.is_empty()).then_some(Placement { set, description });
    }
}

fn add_prohibitions(plan: &mut Plan, refusal: Refusal<'_>, standards: &Standards, errors: &mut Errors) {
    match refusal {
        Refusal::Within(names) => {
            for named in resolve_all(names, plan, standards, errors) {
                let description = named.describe();
                let name = named.name.unwrap_or_else(|| "the profile's own table".to_owned());
                plan.prohibitions.push(Prohibition { name, description, set: named.set });
            }
        }
        Refusal::Level(3) => {}
        Refusal::Level(level) => {
            let name = format!("{}{level}", rule_name::OF_LEVEL);
            let description = format!("what ISO/IEC 10646 excludes at {name}");
            plan.prohibitions.push(Prohibition {
                name,
                description,
                set: Iso10646::bundled().excluded_at(level),
            });
        }
        Refusal::Outside(names) => {
            let is_by_property = names.iter().any(|name| match &name.value {
                SetName::Table(name) => PROPERTIES.iter().any(|(property, ..)| name == property),
                other => matches!(other, SetName::Scripts(_) | SetName::Categories(_)),
            });
            let (mut set, list) = union(&resolve_all(names, plan, standards, errors));
            // A later Unicode may give such a code point the property, so it is refused as unassigned.
            if is_by_property && plan.unassigned == Unassigned::Deny {
                set = set.union(&plan.unassigned_set(standards));
            }
            let (name, description) = (rule_name::ALLOW.to_owned(), format!("anything outside ({list})"));
            plan.prohibitions.push(Prohibition { name, description, set: set.complement() });
        }
    }
}

fn resolve_all<'a>(
    names: &Sets,
    plan: &Plan,
    standards: &'a Standards,
    errors: &mut Errors,
) -> Vec<Named<'a>> {
    let resolve = |name| errors.keep(named_sets::resolve(name, plan.class.is_some(), standards));
    names.iter().filter_map(resolve).collect()
}

/// All that `sets` hold, and a list of them for the documentation.
fn union(sets: &[Named<'_>]) -> (Set, String) {
    let set = sets.iter().flat_map(|named| named.set.ranges()).copied().collect();
    (set, Vec::from_iter(sets.iter().map(Named::describe)).join(", "))
}
