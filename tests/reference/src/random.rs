//! Seeded awkward strings and declarations.

use std::sync::LazyLock;

use fastrand::Rng;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use crate::precis::{self, Class};
use crate::tables::{from_hex, ldap_marks, rfc3454};
use crate::{Form, Rules, Set};

/// Few enough characters that rules and strings keep meeting: ASCII, marks and what they compose,
/// right-to-left letters, jamos, spaces, compatibility characters and unassigned code points.
static SMALL_POOL: LazyLock<Vec<char>> = LazyLock::new(|| {
    let others = "0301 0323 0338 0304 0345 0316 0344 00E9 1EA1 00E6 01E3 00DF 226E 01F0 03B1 1FB3 05D0 05D1 0627 0653 \
        0622 1100 1161 11A8 AC00 AC01 09C7 09BE 09CB 00A0 00AD 00A8 FF21 FB01 FDFA 0221 1F600 10400 1D400 2F874 4E00 0000 03A3 03C2";
    "abeAB<=_- 1".chars().chain(from_hex(others).chars()).collect()
});

/// Each kind of character that some step treats specially.
static POOLS: LazyLock<Vec<Vec<char>>> = LazyLock::new(|| {
    let assigned = || {
        ('\0'..'\u{30000}').filter(|&c| !rfc3454("A1").contains(c) && !('\u{AC00}'..'\u{D7A4}').contains(&c))
    };
    let mut pools: Vec<Vec<char>> =
        ["B1", "B2", "C12", "C22", "D1"].map(|name| rfc3454(name).chars().collect()).into();
    pools.extend([
        SMALL_POOL.clone(),
        (' '..='~').collect(),
        ldap_marks().chars().collect(),
        assigned().filter(|&c| canonical_combining_class(c) != 0).collect(),
        assigned().filter(|&c| c.nfkd().ne([c])).collect(),
        assigned().filter(|&c| c.nfd().count() > 1).collect(),
        assigned().filter(|&c| c.nfd().count() > 1).flat_map(|c| c.nfd()).collect(),
        ('\u{1100}'..='\u{11FF}').chain(['가', '각', '힣', 'ㄱ', 'ㅏ', 'ㄳ']).collect(),
        from_hex("0020 0020 002D 058A 2010 2011 2212 FE63 FF0D 05BD 0301 0061").chars().collect(),
    ]);
    pools.extend(precis::awkward_pools());
    pools
});

fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

/// Sometimes puts enough ASCII around `text` to reach the vector loops.
fn padded(rng: &mut Rng, text: String) -> String {
    let mut padding = || {
        let (length, letters) =
            (if rng.u8(..5) == 0 { rng.usize(..80) } else { 0 }, pick(rng, &["e", "1", "eEZz.", "ab"]));
        (0..length).map(|_| char::from(pick(rng, letters.as_bytes()))).collect::<String>()
    };
    [padding(), text, padding()].concat()
}

/// A string from a few kinds of awkward character.
pub fn string(rng: &mut Rng) -> String {
    let pools: Vec<usize> = (0..rng.usize(1..=4)).map(|_| rng.usize(..POOLS.len())).collect();
    let mut text = String::new();
    for _ in 0..pick(rng, &[1, 2, 2, 3, 3, 4, 6, 9, 40]) {
        let pool = pick(rng, &pools);
        let c = pick(rng, &POOLS[pool]);
        if rng.u8(..5) == 0 { text.extend(c.nfd()) } else { text.push(c) }
    }
    padded(rng, text)
}

/// A few parts, most of them repeated: long runs of marks in and out of order, between starters of each direction.
pub fn long_string(rng: &mut Rng) -> String {
    static MARKS: LazyLock<Vec<char>> = LazyLock::new(|| {
        let composing =
            "0300 0301 0302 0304 0308 0313 031B 0323 0327 0328 0338 0345 0653 0654 0655 093C 0DCA 3099";
        from_hex(&format!("{composing} 0316 0334 05B0 05BC 20D0 1D165 1D166 1D16D 0340 0344 0F73 FF9E 00AD"))
            .chars()
            .collect()
    });
    let starters = "05D0 0627 FDFA FB2C 0031 0061 0041 03B1 1F82 1EBF 01D6 30AB 3300 0CC6 0CC2 0CD5 0C46 0C56 1D160 00A8 0020";
    let starters = Vec::from_iter(from_hex(starters).chars());
    let mut text = String::new();
    for _ in 0..rng.usize(1..8) {
        let count = pick(rng, &[1, 1, 2, 4, 14, 15, 16, 40, 70]);
        let few =
            |rng: &mut Rng, pool: &[char]| Vec::from_iter((0..rng.usize(1..5)).map(|_| pick(rng, pool)));
        match rng.u8(..12) {
            0 => text += &small_string(rng),
            1 | 2 => text += &String::from_iter(few(rng, &starters)).repeat(count.min(16)),
            3..=5 => text.push(pick(rng, &starters)),
            6..=8 => text.extend(std::iter::repeat_n(pick(rng, &MARKS), count)),
            9 => text.extend((0..count).map(|_| pick(rng, &MARKS))),
            _ => {
                let marks = few(rng, &MARKS);
                text.extend((0..count).map(|_| pick(rng, &marks)));
            }
        }
    }
    text
}

/// A string from the characters that [`declaration`] makes rules about.
pub fn small_string(rng: &mut Rng) -> String {
    let text = (0..rng.usize(..6)).map(|_| pick(rng, &SMALL_POOL)).collect();
    padded(rng, text)
}

/// A declaration without mistakes. One in five has clauses for names.
pub fn declaration(index: u64) -> Rules {
    if index % 5 == 4 { for_names(index / 5) } else { of_the_standards(index - index / 5) }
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
        collapse: rng.u8(..4) == 0,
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

/// The arguments of `#[stringprep_profile(..)]` that declare `rules`.
pub fn clauses(rules: &Rules) -> String {
    let range =
        |first: char, last: char| format!("'{}'..='{}'", first.escape_unicode(), last.escape_unicode());
    let set = |set: &Set| match set {
        Set::Table(name) => name.to_string(),
        Set::Range(from) => range(*from.start(), *from.end()),
        Set::Moved(from, first) => {
            let last = (*first..).zip(from.clone()).last().map_or(*first, |(last, _)| last);
            format!("{} => {}", range(*from.start(), *from.end()), range(*first, last))
        }
        Set::Characters(all) => format!("\"{}\"", all.escape_unicode()),
        Set::Spaces => "Zs".to_owned(),
        Set::Script(name) => format!("script({name})"),
        Set::Category(name) => format!("category({name})"),
        Set::IdentifierAllowed => "IdentifierAllowed".to_owned(),
    };
    let list = |sets: &[Set]| sets.iter().map(set).collect::<Vec<_>>().join(", ");
    let rule = |(from, to): &(Set, Option<String>)| match to {
        Some(to) => format!("{} => \"{}\"", set(from), to.escape_unicode()),
        None => set(from),
    };
    let mut clauses = vec![
        format!("map({})", rules.map.iter().map(rule).collect::<Vec<_>>().join(", ")),
        format!(
            "normalize = {}",
            rules.normalize.map_or("none".to_owned(), |form| format!("{form:?}").to_lowercase())
        ),
        format!("prohibit({})", list(&rules.prohibit)),
    ];
    clauses.extend(rules.allow.as_ref().map(|sets| format!("allow({})", list(sets))));
    clauses.extend(rules.class.map(|class| format!("class = {class:?}").to_lowercase()));
    let flags = [
        (rules.width, "width"),
        (rules.lower, "case = lower"),
        (rules.fold, "case = fold"),
        (rules.invisible, "invisible = drop"),
        (rules.scripts == Some(false), "scripts = single"),
        (rules.scripts == Some(true), "scripts = highly_restrictive"),
        (rules.collapse, "spaces = collapse"),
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
    clauses.join(", ")
}
