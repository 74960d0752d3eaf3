//! Seeded declarations, and the source that declares them.

use std::collections::BTreeSet;

use fastrand::Rng;

use crate::precis::{self, Class};
use crate::random::{COMPOSITES, SMALL_POOL, pick};
use crate::tables::rfc3454;
use crate::{Form, Rules, Set};

/// A declaration. One in five has clauses for names.
///
/// Its `respell`, `keep` and `collapse` may have no effect, which is an error. Another `attempt` draws those three again.
pub fn declaration(index: u64, attempt: u64) -> Rules {
    let mut rules = if index % 5 == 4 { for_names(index / 5) } else { of_the_standards(index - index / 5) };
    let rng = &mut Rng::with_seed(!index);
    add_clauses_for_authors(&mut rules, rng);
    add_clauses_for_keys(&mut rules, rng);
    let wants = [rng.u8(..3) > 0, rng.bool(), rng.u8(..5) == 0];
    add_clauses_for_letters(&mut rules, wants, &mut Rng::with_seed(index << 16 | attempt));
    rules
}

/// Adds `respell`, `keep` and `collapse`, as far as each is wanted and can be there.
fn add_clauses_for_letters(rules: &mut Rules, [respell, keep, collapse]: [bool; 3], rng: &mut Rng) {
    if collapse {
        rules.collapse = Some(pick(rng, &['-', '_', '<', 'e', '1']));
    }
    if rules.class.is_none() || rules.normalize.is_none() || !respell {
        return;
    }
    for _ in 0..rng.usize(1..4) {
        let c = if rng.bool() { pick(rng, &COMPOSITES) } else { pick(rng, &SMALL_POOL) };
        let text = (0..pick(rng, &[0, 1, 1, 2, 2, 3])).map(|_| pick(rng, &SMALL_POOL)).collect();
        let last = (c..).nth(rng.usize(1..40)).unwrap_or(c);
        rules.respell.push(match rng.u8(..10) {
            0 => (Set::Moved(c..=last, pick(rng, &SMALL_POOL)), None),
            1 => (Set::Range(c..=last), Some(text)),
            2 => (Set::Category(pick(rng, &["P", "Mn", "Sm"])), Some(text)),
            _ => (Set::Range(c..=c), Some(text)),
        });
    }
    if keep {
        let c = pick(rng, &['é', 'ạ', 'ǣ', 'ǰ', 'آ', 'ā', '\u{301}']);
        rules.accents = true;
        rules.keep = vec![Set::Range(c..=c)];
        rules.respell.truncate(rng.usize(..3));
    }
}

/// Makes some decompose, and gives some of those with a class the clauses for search and for accounts.
fn add_clauses_for_keys(rules: &mut Rules, rng: &mut Rng) {
    if !rules.fold && rng.u8(..4) == 0 {
        rules.normalize = Some(pick(rng, &[Form::Nfd, Form::Nfkd]));
    }
    if rules.class.is_some() {
        rules.default_fold = !rules.fold && !rules.lower && rng.bool();
        rules.accents = rng.u8(..4) == 0;
        rules.visible_marks = rng.u8(..3) == 0;
        rules.allow.iter_mut().for_each(|allowed| allowed.push(Set::Xid { start: rng.bool() }));
    }
}

/// Adds `repeat`, `first`, `last` and `apart` to some, and moves some sets into files.
fn add_clauses_for_authors(rules: &mut Rules, rng: &mut Rng) {
    rules.repeat = rules.class.is_none() && rng.u8(..3) == 0;
    for (clause, size) in [(&mut rules.first, 90), (&mut rules.last, 90), (&mut rules.apart, 8)] {
        let some = Set::Characters((0..size).map(|_| pick(rng, &SMALL_POOL)).collect());
        *clause = (rng.u8(..5) == 0).then(|| vec![Set::File(some.into()), Set::Range('\u{430}'..='\u{5D0}')]);
    }
    for set in rules.map.iter_mut().map(|(set, _)| set).chain(&mut rules.prohibit) {
        // As a string, two letters would draw a warning.
        if matches!(set, Set::Characters(_))
            && (rng.bool() || ['a', 'b', 'e', 'A', 'B'].iter().any(|&c| set.contains(c)))
        {
            *set = Set::File(set.clone().into());
        }
    }
}

/// One in three is compact, and one in four is of PRECIS.
fn of_the_standards(seed: u64) -> Rules {
    let rng = &mut Rng::with_seed(seed);
    let class = (seed % 4 == 3).then(|| pick(rng, &[Class::Identifier, Class::Freeform, Class::Freeform]));
    let is_precis = class.is_some();
    let set = |rng: &mut Rng| match (rng.u8(..11), pick(rng, &SMALL_POOL)) {
        (0, _) if is_precis => pick(rng, &[Set::Spaces, Set::Table("B1"), Set::Table("C11")]),
        (0, _) => Set::Table(pick(rng, &["A1", "B1", "C11", "C12", "C21", "C22", "D1"])),
        (1, c) => Set::Range(c..=(c..=char::MAX).nth(rng.usize(..300)).unwrap_or(c)),
        (2, c) => Set::Characters([c, pick(rng, &SMALL_POOL)].iter().collect()),
        (_, c) => Set::Range(c..=c),
    };
    let forms = [Some(Form::Nfkc), Some(Form::Nfkc), Some(Form::Nfc), None];
    let mut rules = Rules {
        class,
        width: is_precis && rng.bool(),
        lower: is_precis && rng.bool(),
        normalize: pick(rng, &forms[..4 - usize::from(is_precis)]),
        collapse: (rng.u8(..4) == 0).then_some(' '),
        bidi: rng.bool(),
        length: (rng.u8(..4) == 0).then(|| pick(rng, &[1..=usize::MAX, 0..=6, 2..=9, 1..=40])),
        compact: seed % 3 == 2,
        ..Rules::default()
    };
    for _ in 0..rng.usize(..9) {
        let rule = match (rng.u8(..7), pick(rng, &SMALL_POOL)) {
            (0, _) => (Set::Table(if is_precis { "B1" } else { pick(rng, &["B1", "B2", "B3"]) }), None),
            (1, c) => {
                (Set::Moved(c..=(c..).nth(rng.usize(1..40)).unwrap_or(c), pick(rng, &SMALL_POOL)), None)
            }
            _ => (
                set(rng),
                Some((0..pick(rng, &[0, 1, 1, 1, 2, 3])).map(|_| pick(rng, &SMALL_POOL)).collect::<String>()),
            ),
        };
        let is_new = |c| {
            !rules.map.iter().any(|(earlier, _)| earlier.contains(c))
                && (!rules.width || precis::narrow(c) == c)
        };
        let can_match = match &rule.0 {
            Set::Table(name) => rfc3454(name).chars().any(is_new),
            Set::Range(range) | Set::Moved(range, _) => range.clone().any(is_new),
            Set::Characters(all) => all.chars().any(is_new),
            _ => is_new(' '),
        };
        let hides_sigma =
            rules.lower && rule.1.as_ref().is_some_and(|text| text.contains('Σ') && text != "Σ");
        rules.map.extend((can_match && !hides_sigma).then_some(rule));
    }
    rules.prohibit =
        (0..rng.usize(..4)).map(|_| set(rng)).chain(rules.bidi.then_some(Set::Table("C8"))).collect();
    let has_allow_list = rng.u8(..if rules.compact { 2 } else { 8 }) == 0;
    rules.allow = has_allow_list.then(|| {
        (0..20)
            .map(|_| set(rng))
            .chain([Set::Range(if seed.is_multiple_of(2) { ' ' } else { 'a' }..='z')])
            .collect()
    });
    rules.unassigned_pass = pick(rng, &[None, None, Some(true), Some(false)]).filter(|_| !is_precis);
    rules
}

/// One of PRECIS, with more clauses.
fn for_names(seed: u64) -> Rules {
    let (mut rules, rng) = (of_the_standards(4 * seed + 3), &mut Rng::with_seed(seed));
    if rng.u8(..3) > 0 {
        (rules.class, rules.unassigned_pass) =
            (Some(Class::Any), pick(rng, &[None, None, Some(true), Some(false)]));
        rules.normalize = rules.normalize.filter(|_| rng.u8(..6) > 0);
    }
    if rng.u8(..3) == 0 {
        (rules.fold, rules.lower, rules.normalize) = (true, false, Some(Form::Nfkc));
    }
    (rules.invisible, rules.scripts) = (rng.bool(), pick(rng, &[None, None, Some(false), Some(true)]));
    rules.marks = pick(rng, &[None, None, None, Some(0), Some(2), Some(4)]);
    rules.chars = (rng.u8(..3) == 0).then(|| pick(rng, &[1..=usize::MAX, 0..=3, 2..=5, 4..=40]));
    let sets = [
        Set::Script("Grek"),
        Set::Script("Hani"),
        Set::Category("Mn"),
        Set::Category("N"),
        Set::IdentifierAllowed,
    ];
    match (&mut rules.allow, rng.u8(..4)) {
        (Some(allowed), _) => allowed.extend(sets),
        (None, 0) => rules.prohibit.push(pick(rng, &sets[..4])),
        _ => {}
    }
    rules
}

/// The clauses that declare `rules`. `save` puts rows in a file, and returns its path.
pub fn clauses(rules: &Rules, save: &dyn Fn(&str) -> String) -> Vec<String> {
    let file = |set: &Set, column: &str| {
        let Set::Characters(all) = set else { panic!("only a string goes into a file") };
        let rows = BTreeSet::from_iter(all.chars())
            .into_iter()
            .rev()
            .map(|c| format!("{:04X}; {column}note\n", u32::from(c)));
        format!("file({:?})", save(&String::from_iter(rows)))
    };
    let range =
        |first: char, last: char| format!("'{}'..='{}'", first.escape_unicode(), last.escape_unicode());
    let set = |set: &Set| match set {
        Set::Table(name) => name.to_string(),
        Set::Range(from) => range(*from.start(), *from.end()),
        Set::Moved(from, first) => {
            let last = (*first..).zip(from.clone()).last().map_or(*first, |(last, _)| last);
            format!("{} => {}", range(*from.start(), *from.end()), range(*first, last))
        }
        Set::Characters(all) => {
            format!("\"{}\"", String::from_iter(BTreeSet::from_iter(all.chars())).escape_unicode())
        }
        Set::Xid { start } => if *start { "XidStart" } else { "XidContinue" }.to_owned(),
        Set::File(set) => file(set, ""),
        Set::Spaces => "Zs".to_owned(),
        Set::Script(name) => format!("script({name})"),
        Set::Category(name) => format!("category({name})"),
        Set::IdentifierAllowed => "IdentifierAllowed".to_owned(),
    };
    let list = |sets: &[Set]| sets.iter().map(set).collect::<Vec<_>>().join(", ");
    let rule = |(from, to): &(Set, Option<String>)| match (from, to) {
        (Set::File(from), Some(to)) if to.len() % 3 > 0 || to.is_empty() => {
            file(from, &(String::from_iter(to.chars().map(|c| format!("{:04X} ", u32::from(c)))) + "; "))
        }
        (_, Some(to)) => format!("{} => \"{}\"", set(from), to.escape_unicode()),
        (_, None) => set(from),
    };
    let mut clauses = vec![
        format!("map({})", rules.map.iter().map(rule).collect::<Vec<_>>().join(", ")),
        format!(
            "normalize = {}",
            rules.normalize.map_or("none".to_owned(), |form| format!("{form:?}").to_lowercase())
        ),
        format!("prohibit({})", list(&rules.prohibit)),
    ];
    for (clause, sets) in
        [("allow", &rules.allow), ("first", &rules.first), ("last", &rules.last), ("apart", &rules.apart)]
    {
        clauses.extend(sets.as_ref().map(|sets| format!("{clause}({})", list(sets))));
    }
    let respell = Vec::from_iter(rules.respell.iter().map(rule));
    clauses.extend((!respell.is_empty()).then(|| format!("respell({})", respell.join(", "))));
    clauses.extend((!rules.keep.is_empty()).then(|| format!("keep({})", list(&rules.keep))));
    clauses.extend(
        rules
            .collapse
            .map(|c| if c == ' ' { "spaces = collapse".to_owned() } else { format!("collapse({c:?})") }),
    );
    clauses.extend(rules.class.is_none().then(|| format!("repeat = {}", rules.repeat)));
    clauses.extend(rules.class.map(|class| format!("class = {class:?}").to_lowercase()));
    let flags = [
        (rules.width, "width"),
        (rules.lower, "case = lower"),
        (rules.fold, "case = fold"),
        (rules.default_fold, "case = default_fold"),
        (rules.accents, "accents = drop"),
        (rules.visible_marks, "visible_marks"),
        (rules.invisible, "invisible = drop"),
        (rules.scripts == Some(false), "scripts = single"),
        (rules.scripts == Some(true), "scripts = highly_restrictive"),
        (rules.bidi, "bidi"),
        (rules.compact, "compact"),
    ];
    clauses.extend(flags.into_iter().filter(|&(is_set, _)| is_set).map(|(_, clause)| clause.to_owned()));
    for (clause, allowed) in
        [("length", &rules.length), ("chars", &rules.chars), ("marks", &rules.marks.map(|most| 0..=most))]
    {
        clauses.extend(allowed.clone().map(|allowed| match allowed.into_inner() {
            (least, usize::MAX) => format!("{clause} = {least}.."),
            (0, most) => format!("{clause} = ..={most}"),
            (least, most) => format!("{clause} = {least}..={most}"),
        }));
    }
    clauses.extend(
        rules.unassigned_pass.map(|pass| format!("unassigned = {}", if pass { "allow" } else { "deny" })),
    );
    clauses
}
