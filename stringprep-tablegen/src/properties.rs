//! The properties of a recent Unicode that clauses ask about, beyond those of PRECIS: invisibles, accents, marks and scripts.

use std::collections::{BTreeMap, BTreeSet};

use crate::layout::{appearance, hiding, invisible, script, value};
use crate::precis::{self, Class, Derived};
use crate::set::Set;
use crate::source::Ucd;
use crate::unicode::Form;

/// The default ignorables that `invisible = drop` judges by their neighbours. An identifier keeps only joiners.
pub(crate) fn conditional(class: Class) -> Set {
    let ranges =
        invisible::CONDITIONAL.iter().map(|range| (u32::from(*range.start()), u32::from(*range.end())));
    ranges.filter(|&(first, _)| class != Class::Identifier || first == 0x200C).collect()
}

/// The default ignorables, unassigned ones included.
pub(crate) fn ignorable() -> Set {
    Ucd::bundled().with("Default_Ignorable_Code_Point")
}

/// The code points that have each bit of [`invisible`].
pub(crate) fn invisible_properties() -> Vec<(Set, u32)> {
    let (ucd, names) = (Ucd::bundled(), Ucd::names());
    vec![
        (names.with("Emoji"), invisible::EMOJI),
        (names.with("Extended_Pictographic"), invisible::PICTOGRAPH),
        (names.having("Script", "Hani=Han"), invisible::HAN),
        (names.having("Script", "Mong=Mongolian"), invisible::MONGOLIAN),
        (ucd.having("Canonical_Combining_Class", "9"), invisible::VIRAMA),
        (ucd.having("Joining_Type", "L D"), invisible::JOINS_NEXT),
        (ucd.having("Joining_Type", "R D"), invisible::JOINS_PREVIOUS),
        (ucd.having("Joining_Type", "T"), invisible::TRANSPARENT),
        (shaped(), invisible::SHAPED),
    ]
}

/// The letters and marks of every script but Latin, Greek, Cyrillic and those of Chinese, Japanese and Korean.
fn shaped() -> Set {
    const UNSHAPED: [&str; 10] =
        ["Zyyy", "Zinh", "Latn", "Grek", "Cyrl", "Hani", "Hira", "Kana", "Hang", "Bopo"];
    let mut parts = script_extensions();
    parts.retain(|(scripts, _)| !scripts.iter().any(|script| UNSHAPED.contains(script)));
    let of_scripts: Set = parts.iter().flat_map(|(_, set)| set.ranges()).copied().collect();
    let letters_and_marks = Ucd::bundled().having("General_Category", "Lu Ll Lt Lm Lo Mn Mc Me");
    of_scripts.without(&letters_and_marks.complement()).without(&ignorable())
}

/// The marks that `marks` counts.
pub(crate) fn nonspacing() -> Set {
    Ucd::bundled().having("General_Category", "Mn Me")
}

/// The marks that writers leave out, which `accents = drop` removes. U+0338 negates, and stays.
pub(crate) fn accents() -> Set {
    let blocks = [
        (0x0300, 0x0337),
        (0x0339, 0x036F), // Combining Diacritical Marks
        (0x0483, 0x0487), // Cyrillic
        (0x0591, 0x05C7), // Hebrew
        (0x0610, 0x065F),
        (0x0670, 0x0670),
        (0x06D6, 0x06ED), // Arabic
        (0x0730, 0x074A), // Syriac
        (0x1AB0, 0x1AFF),
        (0x1DC0, 0x1DFF),
        (0xFE20, 0xFE2F), // More diacritical marks, and half marks
    ];
    Set::from_iter(blocks).without(&Ucd::bundled().having("General_Category", "Mn").complement())
}

/// What `visible_marks` must look at: all that starts with a nonspacing mark, or with one that has a combining class.
pub(crate) fn may_hide() -> Set {
    let nfd = Ucd::bundled().unicode(Form::Nfd);
    let marks = nonspacing().union(&nfd.classes.keys().copied().collect());
    let starting = nfd.decompositions.iter().filter(|(_, pieces)| marks.contains(pieces[0].into()));
    marks.union(&starting.map(|(&c, _)| c).collect())
}

/// The value in [`hiding`] of each character that has one, and the decompositions that those point to.
pub(crate) fn hiding() -> (BTreeMap<u32, u32>, String) {
    let (ucd, nfd) = (Ucd::bundled(), Ucd::bundled().unicode(Form::Nfd));
    let mut values = BTreeMap::<char, u32>::new();
    let dotted = Ucd::names().with("Soft_Dotted").union(&"l\u{131}\u{237}".chars().collect());
    let below = nfd.classes.iter().filter(|&(_, &class)| class != 230).map(|(&c, _)| c).collect();
    let marks = ucd.having("General_Category", "Mn Mc Me");
    for (set, bit) in [(marks, hiding::MARK), (dotted, hiding::DOTTED), (below, hiding::NOT_ABOVE)] {
        Set::chars(&set).for_each(|c| *values.entry(c).or_default() |= bit);
    }
    for (number, c) in (1..).zip(ucd.having("General_Category", "Mn").chars()) {
        assert!(number < hiding::MOST_MARKS, "the runtime's set of marks is too small");
        *values.entry(c).or_default() |= number;
    }

    let (own, mut pool) = (values.clone(), String::new());
    // Of a letter, all that matters is whether it has a dot.
    let stand_in = |c: &char| own.get(c).map_or('a', |&value| if value == hiding::DOTTED { 'i' } else { *c });
    for (&c, pieces) in
        nfd.decompositions.iter().filter(|(_, pieces)| pieces.iter().any(|c| own.contains_key(c)))
    {
        let text = String::from_iter(pieces.iter().map(stand_in)) + " ";
        let offset = pool.find(&text).unwrap_or_else(|| {
            pool.push_str(&text);
            pool.len() - text.len()
        });
        assert!(offset as u32 <= hiding::NUMBER, "the decompositions outgrow their offsets");
        let value = values.entry(c).or_default();
        *value = *value & hiding::MARK | hiding::PIECES | offset as u32;
    }
    (values.into_iter().map(|(c, value)| (c.into(), value)).collect(), pool)
}

/// The code points of each [`appearance`].
#[cfg_attr(not(feature = "runtime"), allow(dead_code, reason = "only the generator writes the table"))]
pub(crate) fn appearances() -> Vec<(Set, u32)> {
    let general = |values| Ucd::bundled().having("General_Category", values);
    // The last three are the braille blank, the object replacement character and the null notehead.
    let blank =
        ignorable().union(&general("Cc Cf Zl Zp")).union(&"\u{2800}\u{FFFC}\u{1D159}".chars().collect());
    let marks = general("Mn Mc Me").without(&blank);
    let visible = general("Cn Co Cs Zs").union(&blank).union(&marks).complement();
    vec![
        (visible, appearance::VISIBLE),
        (marks, appearance::MARK),
        (general("Zs"), appearance::SPACE),
        (blank, appearance::INVISIBLE),
    ]
}

/// The short and the long name of each script.
pub(crate) fn script_names() -> impl Iterator<Item = (&'static str, &'static str)> {
    Ucd::names().values("Script").filter_map(|(names, _)| names.split_once('='))
}

/// Cuts the assigned characters by their Script_Extensions, as short names.
pub(crate) fn script_extensions() -> Vec<(Vec<&'static str>, Set)> {
    let names = Ucd::names();
    let shared: Set = names.values("Script_Extensions").flat_map(|(_, set)| set.ranges()).copied().collect();
    let own = names
        .values("Script")
        .map(|(names, set)| (Vec::from_iter(names.split('=').take(1)), set.without(&shared)));
    let several =
        names.values("Script_Extensions").map(|(scripts, set)| (scripts.split(' ').collect(), set.clone()));
    own.chain(several).collect()
}

/// Cuts the code space by augmented script sets (UTS 39, section 5.1), as the numbers of [`script`].
/// What belongs to every script is left out.
pub(crate) fn script_sets() -> Vec<(BTreeSet<u8>, Set)> {
    let mut numbers = BTreeMap::from([("Latn", script::LATIN)]);
    let mut all = script_extensions();
    let assigned: Set = all.iter().flat_map(|(_, set)| set.ranges()).copied().collect();
    all.push((vec!["Zzzz"], assigned.complement()));
    all.retain(|(scripts, _)| !scripts.iter().any(|&name| name == "Zyyy" || name == "Zinh"));
    let mut augment = |name: &'static str| {
        let systems: &[u8] = match name {
            "Hani" => &[script::HANB, script::HNTL, script::JPAN, script::KORE],
            "Hira" | "Kana" => &[script::JPAN],
            "Hang" => &[script::KORE],
            "Bopo" => &[script::HANB],
            "Latn" => &[script::HNTL],
            _ => &[],
        };
        let fresh =
            u8::try_from(usize::from(script::LATIN) + numbers.len()).expect("Unicode has under 250 scripts");
        [systems, &[*numbers.entry(name).or_insert(fresh)]].concat()
    };
    all.into_iter()
        .map(|(scripts, set)| (scripts.into_iter().flat_map(&mut augment).collect(), set))
        .collect()
}

/// The [`value::SCRIPT`] bits of the characters that have any.
pub(crate) fn script_codes() -> Vec<(Set, u32)> {
    // A character of several scripts takes the code of the first here. Han and kana are all Japanese.
    const EVERYDAY: &str = "Latn Hani,Hira,Kana Hang Cyrl Grek Arab Hebr Deva Beng Guru Gujr Orya Taml Telu Knda Mlym Sinh \
        Thai Laoo Mymr Khmr Tibt Ethi Geor Armn Thaa";
    let codes = (0..=u8::MAX).filter(|code| code.count_ones() == value::LATIN.count_ones());
    let codes = Vec::from_iter(
        EVERYDAY.split(' ').zip(codes.map(|code| u32::from(code) << value::SCRIPT.trailing_zeros())),
    );
    let digits = Ucd::bundled().having("General_Category", "Nd").without(&Set::range(0, 0x7F));
    let (mut coded, mut taken) = (Vec::new(), Set::default());
    for (scripts, set) in script_extensions() {
        let code = codes.iter().find(|(group, _)| group.split(',').any(|name| scripts.contains(&name)));
        if let Some(code) =
            code.map(|&(_, code)| code).or(matches!(scripts[..], ["Zyyy" | "Zinh"]).then_some(0))
        {
            let set = set.without(&digits);
            taken = taken.union(&set);
            coded.push((set, code));
        }
    }
    coded.push((taken.complement(), value::SCRIPT));
    coded
}

/// The code points for which a new version could change or refuse an accepted name, or change a key, each with
/// the property that differs. Each argument is the data of PRECIS, and that of names.
pub fn instabilities(old: [&Ucd; 2], new: [&Ucd; 2]) -> BTreeSet<(char, String)> {
    let assigned =
        precis::select(&precis::categories(old[0]), |category| category.derived != Derived::Unassigned);
    let mut found = BTreeSet::new();
    let mut report = |set: Set, what: &str| {
        // A key can be made of any text.
        let matters = |&c: &char| what == "Skeleton" || assigned.contains(c.into());
        found.extend(set.chars().filter(matters).map(|c| (c, what.to_owned())));
    };
    let lost = |[old, new]: [&Ucd; 2], table: &str| -> Set {
        let kept =
            |value: &str| new.values(table).find(|(other, _)| *other == value).map(|(_, set)| set.clone());
        old.values(table)
            .flat_map(|(value, set)| set.without(&kept(value).unwrap_or_default()).ranges().to_vec())
            .collect()
    };
    let tables = [
        (0, "Default_Ignorable_Code_Point"),
        (1, "Script"),
        (1, "Script_Extensions"),
        (1, "Emoji"),
        (1, "Extended_Pictographic"),
        (1, "Soft_Dotted"),
    ];
    for (file, table) in tables {
        report(lost([old[file], new[file]], table).union(&lost([new[file], old[file]], table)), table);
    }
    for table in ["Identifier_Allowed", "XID_Start", "XID_Continue"] {
        report(lost([old[1], new[1]], table), table);
    }
    // `DisplayName` counts or refuses the first two, and `scripts` looks at the third.
    for values in ["Mn Me", "Cc Co Zl Zp", "Nd"] {
        let [was, is] = [old[0], new[0]].map(|ucd| ucd.having("General_Category", values));
        report(was.without(&is).union(&is.without(&was)), values);
    }
    for table in ["Fold", "Case_Folding", "Skeleton"] {
        let [was, is] = [old[1], new[1]].map(|ucd| &ucd.mappings[table]);
        report(was.keys().chain(is.keys()).copied().filter(|c| was.get(c) != is.get(c)).collect(), table);
    }
    found
}
