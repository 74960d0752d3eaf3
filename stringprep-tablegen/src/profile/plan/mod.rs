//! What a profile does, step by step: a declaration with its names looked up and its base merged in.

mod mappings;
mod steps;

use std::ops::RangeInclusive;

use syn::Ident;

pub use self::mappings::{Mappings, Replacement};
pub use self::steps::{Check, Edit};
use super::read::{Case, Scripts, Unassigned};
use crate::layout::place;
use crate::precis::{self, Category, Class, Derived};
use crate::properties;
use crate::set::Set;
use crate::source::{Mapping, Standards, Ucd};
use crate::unicode::{Form, Unicode};

/// The steps of RFC 3454, section 2, or of RFC 8264, section 7.
#[derive(Default)]
pub struct Plan {
    /// The clause `class`. With it, the profile takes a recent Unicode and repeats its steps, as PRECIS does.
    pub class: Option<Class>,
    /// Whether it takes the Unicode of PRECIS and not 3.2.
    pub(crate) is_recent: bool,
    /// PRECIS's derived property, or nothing.
    pub(crate) categories: Vec<Category>,
    /// Whether it maps fullwidth and halfwidth forms, before its own rules.
    pub width: bool,
    /// The rules of `map`.
    pub map: Mappings,
    /// How it maps letter case, after its own rules.
    pub case: Option<Case>,
    /// The default ignorables that it removes after that.
    pub(crate) removed: Set,
    /// The rules of `respell`.
    pub respell: Mappings,
    /// The letters of `keep`, if it has that clause.
    pub(crate) kept: Option<Placement>,
    /// What an inherited map rule names but does not take, because `respell` or `keep` names it too.
    pub(crate) spared: Set,
    /// Whether it removes the marks that writers leave out, after that.
    pub drops_accents: bool,
    /// Those marks.
    pub(crate) accents: Set,
    /// The normalization form, if there is one.
    pub normalize: Option<Form>,
    /// Whether it drops the default ignorables that have no effect.
    pub invisible: bool,
    /// Whether it drops a dot above `i`, and refuses other marks that cannot be seen.
    pub visible_marks: bool,
    /// The character that it trims, and leaves one of for each inner run.
    pub collapse: Option<char>,
    /// The clause `repeat`, if it or a base has that.
    pub(crate) repeat: Option<bool>,
    /// What a result must start with.
    pub first: Option<Placement>,
    /// What it must end with.
    pub last: Option<Placement>,
    /// What it must not have two of in a row.
    pub apart: Option<Placement>,
    /// A refusal names the first of these that holds the character.
    pub(crate) prohibitions: Vec<Prohibition>,
    /// Whether it has the contextual rules of the two joiners, although it has no class that does.
    pub checks_joiners: bool,
    /// Whether it checks bidirectional text.
    pub bidi: bool,
    /// The lengths that it allows, in bytes. No upper limit is `u64::MAX`.
    pub length: Option<RangeInclusive<u64>>,
    /// Likewise, in code points.
    pub chars: Option<RangeInclusive<u64>>,
    /// The most nonspacing marks that it allows in a row.
    pub marks: Option<u32>,
    /// The scripts that it lets a string mix.
    pub scripts: Option<Scripts>,
    pub(crate) unassigned: Unassigned,
    /// Whether its errors hide the input.
    pub secret: bool,
    pub(crate) compact: bool,
    /// What `matches` compares, if not the two results.
    pub(crate) key: Option<Key>,
    /// Whether it is the part for look-alikes, which leaves Hangul syllables whole and never meets an everyday word.
    pub(crate) is_for_look_alikes: bool,
}

/// The clause `compare_by`.
pub(crate) struct Key {
    /// The built-in that makes the keys.
    pub profile: Ident,
    /// Whether it takes the results, and not the strings as they came. It does in an extension, whose own rules must count too.
    pub of_results: bool,
}

/// The characters that a clause names.
pub struct Placement {
    pub(crate) set: Set,
    /// What the documentation calls them.
    pub description: String,
}

pub struct Prohibition {
    /// What a refusal calls it.
    pub name: String,
    /// What the documentation calls it.
    pub description: String,
    pub set: Set,
}

impl Plan {
    /// Everything that any prohibition holds.
    pub(crate) fn prohibited(&self) -> Set {
        self.prohibitions.iter().flat_map(|prohibition| prohibition.set.ranges()).copied().collect()
    }

    /// Whether it has a string class, and with that the contextual rules.
    pub fn is_precis(&self) -> bool {
        self.class.is_some_and(|class| class != Class::Any)
    }

    /// Whether `invisible = drop` keeps the joiners that only choose a letter's shape.
    pub fn keeps_shaping(&self) -> bool {
        self.invisible && self.class != Some(Class::Identifier)
    }

    /// Whether it repeats its steps until the text is stable.
    pub fn repeats(&self) -> bool {
        self.class.is_some() || self.repeat == Some(true)
    }

    /// The code points that have each bit of [`place`] that it needs.
    pub(in crate::profile) fn places(&self) -> Vec<(Set, u32)> {
        let places = [
            self.first.as_ref().map(|first| (first.set.complement(), place::NOT_FIRST)),
            self.last.as_ref().map(|last| (last.set.complement(), place::NOT_LAST)),
            self.apart.as_ref().map(|apart| (apart.set.clone(), place::APART)),
        ];
        places.into_iter().flatten().collect()
    }

    /// The code points that its version of Unicode does not assign.
    pub(in crate::profile) fn unassigned_set(&self, standards: &Standards) -> Set {
        match self.class {
            Some(_) => precis::select(&self.categories, |category| category.derived == Derived::Unassigned),
            None => standards.rfc3454.set("A.1").clone(),
        }
    }

    /// What its case rule does to each character on its own, but for those that it removes.
    pub fn case_mapping(&self) -> Option<&'static Mapping> {
        self.case.map(|case| match case {
            Case::Lower => Ucd::bundled().lowercase(),
            Case::Fold => Ucd::names().fold(),
            Case::DefaultFold => Ucd::names().case_folding(),
        })
    }

    /// The data by which `accents = drop` takes characters apart: its own form's, or else the canonical.
    pub(in crate::profile) fn unicode_for_accents(&self) -> &'static Unicode {
        Ucd::bundled().unicode(self.normalize.unwrap_or(Form::Nfc))
    }

    /// What `accents = drop` leaves of `c`, if that has any and is not kept.
    pub fn without_accents(&self, c: char) -> Option<Vec<char>> {
        let is_kept = self.kept.as_ref().is_some_and(|kept| kept.set.contains(c.into()));
        self.bare(c).filter(|_| !is_kept)
    }

    /// The same, if there were no `keep`.
    pub(in crate::profile) fn bare(&self, c: char) -> Option<Vec<char>> {
        let unicode = self.drops_accents.then(|| self.unicode_for_accents())?;
        let (accents, rest): (Vec<char>, _) =
            unicode.decompose(&[c]).into_iter().partition(|&piece| self.accents.contains(piece.into()));
        (!accents.is_empty()).then(|| unicode.compose(&rest))
    }

    /// Whether it has `respell` or `keep`, and so composes the text for them first.
    pub fn respells(&self) -> bool {
        !self.respell.is_empty() || self.kept.is_some()
    }

    /// Whether either names `c`.
    pub(in crate::profile) fn names(&self, c: char) -> bool {
        self.respell.get(c).is_some() || self.kept.as_ref().is_some_and(|kept| kept.set.contains(c.into()))
    }

    /// All that those two name.
    pub(in crate::profile) fn respelled_or_kept(&self) -> Set {
        self.kept.iter().fold(self.respell.taken.clone(), |all, kept| all.union(&kept.set))
    }

    /// The form in which they see the text.
    pub fn composed_form(&self) -> Form {
        if self.normalize.is_some_and(Form::is_compatible) { Form::Nfkc } else { Form::Nfc }
    }

    /// The data of that form.
    pub fn composing(&self) -> &'static Unicode {
        Ucd::bundled().unicode(self.composed_form())
    }

    /// The steps up to there, as a compact profile that refuses nothing.
    pub(in crate::profile) fn before_respelling(&self) -> Self {
        Self {
            class: Some(Class::Any),
            is_recent: true,
            width: self.width,
            map: self.map.clone(),
            case: self.case,
            removed: self.removed.clone(),
            normalize: Some(self.composed_form()),
            unassigned: Unassigned::Allow,
            compact: true,
            ..Self::default()
        }
    }

    /// Whether it takes Hangul syllables apart.
    pub(in crate::profile) fn splits_syllables(&self) -> bool {
        self.normalize.is_some_and(|form| !form.composes()) && !self.is_for_look_alikes
    }

    /// Whether its values have the bits of `value::EXTRA`.
    pub(in crate::profile) fn has_extra_bits(&self) -> bool {
        self.scripts.is_some() && !self.compact
    }

    /// The marks that its rules on the whole string must look at.
    pub(in crate::profile) fn watched_marks(&self) -> Set {
        match (self.visible_marks, self.marks) {
            (true, _) => properties::may_hide(),
            (false, Some(_)) => properties::nonspacing(),
            (false, None) => Set::default(),
        }
    }

    /// Whether `case = fold` or `invisible = drop` removes `c` wherever it stands.
    pub fn removes(&self, c: char) -> bool {
        self.removed.contains(c.into())
    }

    /// Whether `c` on its own is mapped or decomposed to anything else.
    pub(in crate::profile) fn changes(&self, c: char, standards: &Standards) -> bool {
        self.edited(vec![c], ..) != [c]
            || self.unicode(standards).is_some_and(|unicode| unicode.normalize(&[c]) != [c])
    }

    /// The name of the rule that prohibits `c`, if one does. For a string class, it says why.
    pub fn prohibition(&self, c: char) -> Option<String> {
        let index = self.prohibitions.iter().position(|prohibition| prohibition.set.contains(c.into()))?;
        let name = &self.prohibitions[index].name;
        let is_cause = |category: &&Category| {
            index == 0
                && self.class.is_some_and(|class| category.is_prohibited_in(class))
                && category.set.contains(c.into())
        };
        Some(match self.categories.iter().find(is_cause) {
            Some(category) => format!("{name} (RFC 8264 category: {})", category.name),
            None => name.clone(),
        })
    }

    /// The data of its normalization form, in its version of Unicode.
    pub fn unicode<'a>(&self, standards: &'a Standards) -> Option<&'a Unicode> {
        let form = self.normalize?;
        Some(if self.is_recent { Ucd::bundled().unicode(form) } else { standards.unicode(form) })
    }
}
