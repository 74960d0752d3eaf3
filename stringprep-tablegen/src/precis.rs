//! PRECIS's derived property (RFC 8264, sections 8 and 9), and what its rules ask about a character.

use std::collections::BTreeSet;

use crate::layout::property;
use crate::set::Set;
use crate::source::Ucd;
use crate::unicode::Form;

/// A string class (section 4).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Letters and digits, for names.
    Identifier,
    /// Also spaces, symbols, punctuation and compatibility characters.
    Freeform,
    /// None: the Unicode of PRECIS, without its rules.
    Any,
}

impl Class {
    /// As the RFC writes it.
    pub fn name(self) -> &'static str {
        match self {
            Self::Identifier => "IdentifierClass",
            Self::Freeform => "FreeformClass",
            Self::Any => "any",
        }
    }
}

/// A value of the derived property.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Derived {
    Valid,
    /// Valid in the FreeformClass alone.
    Free,
    /// CONTEXTJ or CONTEXTO.
    Contextual,
    Disallowed,
    Unassigned,
}

/// The code points that one step of section 8 decides.
pub(crate) struct Category {
    pub name: &'static str,
    pub set: Set,
    pub derived: Derived,
}

impl Category {
    pub fn is_prohibited_in(&self, class: Class) -> bool {
        matches!(
            (self.derived, class),
            (Derived::Disallowed, Class::Freeform) | (Derived::Disallowed | Derived::Free, Class::Identifier)
        )
    }
}

/// Cuts the code space by the first step of section 8 that applies.
pub(crate) fn categories(ucd: &Ucd) -> Vec<Category> {
    use Derived::{Contextual, Disallowed, Free, Unassigned, Valid};
    let list = |ranges: &[(u32, u32)]| ranges.iter().copied().collect::<Set>();
    let general = |values| ucd.having("General_Category", values);
    let noncharacters = ucd.with("Noncharacter_Code_Point");
    let nfkc = ucd.unicode(Form::Nfkc);
    let has_compat = nfkc.decompositions.iter().filter(|&(&c, pieces)| nfkc.compose(pieces) != [c]);

    // The exceptions are those of RFC 5892, section 2.6. BackwardCompatible is empty.
    const EXCEPTIONS: &str = "Exceptions, section 9.6";
    let steps = [
        (
            EXCEPTIONS,
            Valid,
            list(&[(0xDF, 0xDF), (0x3C2, 0x3C2), (0x6FD, 0x6FE), (0xF0B, 0xF0B), (0x3007, 0x3007)]),
        ),
        (
            EXCEPTIONS,
            Contextual,
            list(&[
                (0xB7, 0xB7),
                (0x375, 0x375),
                (0x5F3, 0x5F4),
                (0x660, 0x669),
                (0x6F0, 0x6F9),
                (0x30FB, 0x30FB),
            ]),
        ),
        (
            EXCEPTIONS,
            Disallowed,
            list(&[(0x640, 0x640), (0x7FA, 0x7FA), (0x302E, 0x302F), (0x3031, 0x3035), (0x303B, 0x303B)]),
        ),
        ("Unassigned, section 9.10", Unassigned, general("Cn").without(&noncharacters)),
        ("ASCII7, section 9.11", Valid, Set::range(0x21, 0x7E)),
        ("JoinControl, section 9.8", Contextual, ucd.with("Join_Control")),
        ("OldHangulJamo, section 9.9", Disallowed, ucd.having("Hangul_Syllable_Type", "L V T")),
        (
            "PrecisIgnorableProperties, section 9.13",
            Disallowed,
            ucd.with("Default_Ignorable_Code_Point").union(&noncharacters),
        ),
        ("Controls, section 9.12", Disallowed, general("Cc")),
        ("HasCompat, section 9.17", Free, has_compat.map(|(&c, _)| c).collect()),
        ("LetterDigits, section 9.1", Valid, general("Ll Lu Lo Nd Lm Mn Mc")),
        ("OtherLetterDigits, section 9.18", Free, general("Lt Nl No Me")),
        ("Spaces, section 9.14", Free, general("Zs")),
        ("Symbols, section 9.15", Free, general("Sm Sc Sk So")),
        ("Punctuation, section 9.16", Free, general("Pc Pd Ps Pe Pi Pf Po")),
        ("none that section 8 allows", Disallowed, Set::default().complement()),
    ];
    let mut taken = Set::default();
    let category = |(name, derived, set): (_, _, Set)| {
        let set = set.without(&taken);
        taken = taken.union(&set);
        Category { name, set, derived }
    };
    steps.into_iter().map(category).collect()
}

/// The code points of those `categories` that are `wanted`.
pub(crate) fn select(categories: &[Category], wanted: impl Fn(&Category) -> bool) -> Set {
    categories
        .iter()
        .filter(|category| wanted(category))
        .flat_map(|category| category.set.ranges())
        .copied()
        .collect()
}

/// The code points that have each value of [`property`].
pub(crate) fn properties(ucd: &Ucd) -> Vec<(Set, u32)> {
    let tables = [
        ("Bidi_Class", "R AL", property::RIGHT_TO_LEFT),
        ("Bidi_Class", "AN", property::ARABIC_NUMBER),
        ("Bidi_Class", "EN", property::EUROPEAN_NUMBER),
        ("Bidi_Class", "NSM", property::NONSPACING),
        ("Bidi_Class", "ES CS ET ON BN", property::NEUTRAL),
        ("Joining_Type", "L D", property::JOINS_NEXT),
        ("Joining_Type", "R D", property::JOINS_PREVIOUS),
        ("Joining_Type", "T", property::TRANSPARENT),
        ("Canonical_Combining_Class", "9", property::VIRAMA),
        ("Script", "Grek", property::GREEK),
        ("Script", "Hebr", property::HEBREW),
        ("Script", "Hira Kana Hani", property::JAPANESE),
    ];
    tables.map(|(table, values, bits)| (ucd.having(table, values), bits)).into()
}

/// The code points for which `new` could change or refuse a string that `old` accepts, each with the
/// property that differs.
pub fn instabilities(old: &Ucd, new: &Ucd) -> BTreeSet<(char, String)> {
    let (before, after) = (categories(old), categories(new));
    let assigned = select(&before, |category| category.derived != Derived::Unassigned);
    let mut found = BTreeSet::new();
    let mut report = |set: Set, what: &str| {
        found.extend(set.chars().filter(|&c| assigned.contains(c.into())).map(|c| (c, what.to_owned())));
    };
    let differences = |a: &Set, b: &Set| a.without(b).union(&b.without(a));

    // Each of these must keep what it has.
    let floors: [&[Derived]; 4] = [
        &[Derived::Valid],
        &[Derived::Valid, Derived::Contextual],
        &[Derived::Valid, Derived::Free],
        &[Derived::Valid, Derived::Contextual, Derived::Free],
    ];
    for floor in floors {
        let [was, is] =
            [&before, &after].map(|all| select(all, |category| floor.contains(&category.derived)));
        report(was.without(&is), "the derived property");
    }
    for ((was, _), (is, _)) in properties(old).iter().zip(&properties(new)) {
        report(differences(was, is), "bidi class, joining type or script");
    }
    for property in ["Cased", "Case_Ignorable"] {
        report(differences(&old.with(property), &new.with(property)), property);
    }
    report(differences(&old.having("General_Category", "Zs"), &new.having("General_Category", "Zs")), "Zs");
    let [was, is] = [old, new].map(|ucd| &ucd.unicode(Form::Nfc).classes);
    report(
        was.keys().chain(is.keys()).copied().filter(|c| was.get(c) != is.get(c)).collect(),
        "combining class",
    );
    for ((table, was), is) in old.mappings.iter().zip(new.mappings.values()) {
        report(was.keys().chain(is.keys()).copied().filter(|c| was.get(c) != is.get(c)).collect(), table);
    }
    found
}
