//! One clause with its value.

use std::ops::RangeInclusive;

use syn::ext::IdentExt;
use syn::parse::ParseStream;
use syn::{Ident, Path, Result, Token};

use super::keyword::Keyword;
use super::sets::{MapRule, SetName, Spelled, map_rule, set};
use super::values::{ascii, assigned_path, at_most, choice, filled_list, length, list};
use crate::precis::Class;
use crate::profile::errors::Errors;
use crate::unicode::Form;

pub type Sets = Vec<Spelled<SetName>>;

/// A clause as it was written. The manual says what each means.
pub enum Clause {
    Class(Class),
    Width,
    Map(Vec<MapRule>),
    Case(Case),
    Respell(Vec<MapRule>),
    Keep(Sets),
    Accents,
    Normalize(Option<Form>),
    Invisible,
    VisibleMarks,
    Spaces,
    Collapse(Spelled<char>),
    Repeat(bool),
    Prohibit(Sets),
    Level(u8),
    Allow(Sets),
    First(Sets),
    Last(Sets),
    Apart(Sets),
    Bidi,
    Marks(u32),
    Scripts(Scripts),
    Length(RangeInclusive<u64>),
    Chars(RangeInclusive<u64>),
    Unassigned(Unassigned),
    Secret,
    Compact,
    Extends(Path),
    Extendable,
    Crate(Path),
    /// Internal: the profile has no class, but takes the Unicode of PRECIS.
    RecentUnicode,
    /// Internal: it leaves Hangul syllables whole, and has no tables for everyday words.
    ForLookAlikes,
    /// Internal: it has the contextual rules of the two joiners, even if its class has none.
    ChecksJoiners,
    /// Internal: `matches` compares what this built-in makes of two strings. `Self` is `None`.
    CompareBy(Option<Ident>),
}

/// How a profile maps letter case.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Case {
    /// By toLowercase.
    Lower,
    /// By NFKC_Casefold.
    Fold,
    /// By full case folding.
    DefaultFold,
}

/// A restriction level of UTS 39, section 5.2.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Scripts {
    /// One script.
    Single,
    /// Or Latin with Chinese, Japanese or Korean.
    HighlyRestrictive,
}

/// What a profile does with the code points of table A.1.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Unassigned {
    /// Refuses them in stored strings, and lets them pass in queries.
    #[default]
    ByMode,
    /// Lets them pass.
    Allow,
    /// Refuses them.
    Deny,
}

impl Clause {
    /// Reads what follows `keyword`. It is `None` if that is well-formed but has a mistake, which is then in `errors`.
    pub fn parse(keyword: Keyword, input: ParseStream<'_>, errors: &mut Errors) -> Result<Option<Self>> {
        const CLASSES: [(&str, Class); 3] =
            [("identifier", Class::Identifier), ("freeform", Class::Freeform), ("any", Class::Any)];
        const CASES: [(&str, Case); 3] =
            [("lower", Case::Lower), ("fold", Case::Fold), ("default_fold", Case::DefaultFold)];
        const FORMS: [(&str, Option<Form>); 5] = [
            ("nfkc", Some(Form::Nfkc)),
            ("nfc", Some(Form::Nfc)),
            ("nfkd", Some(Form::Nfkd)),
            ("nfd", Some(Form::Nfd)),
            ("none", None),
        ];
        const SCRIPTS: [(&str, Scripts); 2] =
            [("single", Scripts::Single), ("highly_restrictive", Scripts::HighlyRestrictive)];
        const UNASSIGNED: [(&str, Unassigned); 2] =
            [("allow", Unassigned::Allow), ("deny", Unassigned::Deny)];
        Ok(Some(match keyword {
            Keyword::Class => Self::Class(choice(input, CLASSES)?),
            Keyword::Width => Self::Width,
            Keyword::Map => Self::Map(list(input, map_rule, errors)?),
            Keyword::Case => Self::Case(choice(input, CASES)?),
            Keyword::Respell => Self::Respell(filled_list(input, map_rule, errors)?),
            Keyword::Keep => Self::Keep(filled_list(input, set, errors)?),
            Keyword::Accents => choice(input, [("drop", Self::Accents)])?,
            Keyword::Normalize => Self::Normalize(choice(input, FORMS)?),
            Keyword::Invisible => choice(input, [("drop", Self::Invisible)])?,
            Keyword::VisibleMarks => Self::VisibleMarks,
            Keyword::Spaces => choice(input, [("collapse", Self::Spaces)])?,
            Keyword::Collapse => return Ok(errors.keep(ascii(input)?).map(Self::Collapse)),
            Keyword::Repeat => Self::Repeat(choice(input, [("true", true), ("false", false)])?),
            Keyword::Prohibit => Self::Prohibit(list(input, set, errors)?),
            Keyword::Level => Self::Level(choice(input, [("1", 1), ("2", 2), ("3", 3)])?),
            Keyword::Allow => Self::Allow(list(input, set, errors)?),
            Keyword::First => Self::First(filled_list(input, set, errors)?),
            Keyword::Last => Self::Last(filled_list(input, set, errors)?),
            Keyword::Apart => Self::Apart(list(input, set, errors)?),
            Keyword::Bidi => Self::Bidi,
            Keyword::Marks => Self::Marks(at_most(input)?),
            Keyword::Scripts => Self::Scripts(choice(input, SCRIPTS)?),
            Keyword::Length => return Ok(errors.keep(length(input)?).map(Self::Length)),
            Keyword::Chars => return Ok(errors.keep(length(input)?).map(Self::Chars)),
            Keyword::Unassigned => Self::Unassigned(choice(input, UNASSIGNED)?),
            Keyword::Secret => Self::Secret,
            Keyword::Compact => Self::Compact,
            Keyword::Extends => Self::Extends(assigned_path(input)?),
            Keyword::Extendable => Self::Extendable,
            Keyword::Crate => Self::Crate(assigned_path(input)?),
            Keyword::RecentUnicode => Self::RecentUnicode,
            Keyword::ForLookAlikes => Self::ForLookAlikes,
            Keyword::ChecksJoiners => Self::ChecksJoiners,
            Keyword::CompareBy => {
                input.parse::<Token![=]>()?;
                Self::CompareBy(Some(Ident::parse_any(input)?).filter(|name| name != "Self"))
            }
        }))
    }

    /// The sets that it names.
    pub fn sets(&self) -> Vec<&Spelled<SetName>> {
        match self {
            Self::Map(rules) | Self::Respell(rules) => rules.iter().map(|rule| &rule.from).collect(),
            Self::Keep(sets)
            | Self::Prohibit(sets)
            | Self::Allow(sets)
            | Self::First(sets)
            | Self::Last(sets)
            | Self::Apart(sets) => sets.iter().collect(),
            Self::Class(_)
            | Self::Width
            | Self::Case(_)
            | Self::Accents
            | Self::Normalize(_)
            | Self::Invisible
            | Self::VisibleMarks
            | Self::Spaces
            | Self::Collapse(_)
            | Self::Repeat(_)
            | Self::Level(_)
            | Self::Bidi
            | Self::Marks(_)
            | Self::Scripts(_)
            | Self::Length(_)
            | Self::Chars(_)
            | Self::Unassigned(_)
            | Self::Secret
            | Self::Compact
            | Self::Extends(_)
            | Self::Extendable
            | Self::Crate(_)
            | Self::RecentUnicode
            | Self::ForLookAlikes
            | Self::ChecksJoiners
            | Self::CompareBy(_) => Vec::new(),
        }
    }
}
