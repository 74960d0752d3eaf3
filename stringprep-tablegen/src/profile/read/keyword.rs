//! The word that starts each clause, and what holds for the clause whatever its value is.

in_order! {
    /// The first word of a clause.
    pub enum Keyword {
        Class, Width, Map, Case, Respell, Keep, Accents, Normalize, Invisible, VisibleMarks, Spaces, Collapse, Repeat,
        Prohibit, Level, Allow, First, Last, Apart, Bidi, Marks, Scripts, Length, Chars, Unassigned,
        Secret, Compact, Extends, Extendable, Crate,
        RecentUnicode, ForLookAlikes, ChecksJoiners, CompareBy,
    }
}

/// Who wrote a declaration.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Author {
    User,
    /// It stands in `profiles.rs`, and may have internal clauses.
    Builtin,
}

/// Where a clause may be written, and whom it binds.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Scope {
    /// In any declaration, and extensions inherit it.
    Inherited,
    /// Likewise, but only with a `class`. The text says what to write without one.
    WithClass(&'static str),
    /// In any declaration, for that one alone.
    Own,
    /// Only in a built-in. Extensions inherit it.
    Internal,
}

pub struct Facts {
    pub word: &'static str,
    /// What a message offers if the clause is malformed. It goes between backticks.
    pub example: &'static str,
    pub scope: Scope,
}

impl Keyword {
    pub fn facts(self) -> Facts {
        use Scope::{Inherited, Internal, Own, WithClass};
        const RECENT: Scope = WithClass("needs a recent Unicode; add a `class`, such as `class = any`");
        let (word, example, scope) = match self {
            Self::Class => ("class", "class = identifier`, `class = freeform` or `class = any", Inherited),
            Self::Width => (
                "width",
                "width",
                WithClass(
                    "is a PRECIS rule; add `class = identifier` or `class = freeform`, or remove it and let `normalize = nfkc` map these forms",
                ),
            ),
            Self::Map => ("map", "map('_' => '-', B1, B2)", Inherited),
            Self::Case => (
                "case",
                "case = lower`, `case = fold` or `case = default_fold",
                WithClass(
                    "is a PRECIS rule; add `class = identifier` or `class = freeform`, or fold case with `map(B2)` instead",
                ),
            ),
            Self::Respell => ("respell", "respell('ö' => \"oe\")", RECENT),
            Self::Keep => ("keep", "keep(\"æøå\")", RECENT),
            Self::Accents => ("accents", "accents = drop", RECENT),
            Self::Normalize => ("normalize", "normalize = nfkc`, `nfc`, `nfkd`, `nfd` or `none", Inherited),
            Self::Invisible => (
                "invisible",
                "invisible = drop",
                WithClass(
                    "needs a recent Unicode; add a `class`, such as `class = any`, or write `map(B1)` instead",
                ),
            ),
            Self::VisibleMarks => ("visible_marks", "visible_marks", RECENT),
            Self::Spaces => ("spaces", "spaces = collapse", Inherited),
            Self::Collapse => ("collapse", "collapse('-')", Inherited),
            Self::Repeat => ("repeat", "repeat = true` or `repeat = false", Inherited),
            Self::Prohibit => ("prohibit", "prohibit(C12, '@', 'a'..='z')", Inherited),
            Self::Level => ("level", "level = 1`, `level = 2` or `level = 3", Inherited),
            Self::Allow => ("allow", "allow(collection(1), '-')", Inherited),
            Self::First => ("first", "first('a'..='z')", Inherited),
            Self::Last => ("last", "last('a'..='z', '0'..='9')", Inherited),
            Self::Apart => ("apart", "apart(\"._\")", Inherited),
            Self::Bidi => ("bidi", "bidi", Inherited),
            Self::Marks => ("marks", "marks = ..=4", RECENT),
            Self::Scripts => ("scripts", "scripts = single` or `scripts = highly_restrictive", RECENT),
            Self::Length => ("length", "length = 1..=1023`, `length = 1..` or `length = ..=223", Inherited),
            Self::Chars => ("chars", "chars = 8..=64`, `chars = 8..` or `chars = ..=64", Inherited),
            Self::Unassigned => ("unassigned", "unassigned = allow` or `unassigned = deny", Inherited),
            Self::Secret => ("secret", "secret", Inherited),
            Self::Compact => ("compact", "compact", Inherited),
            Self::Extends => ("extends", "extends = Nodeprep", Own),
            Self::Extendable => ("extendable", "extendable", Own),
            Self::Crate => ("crate", "crate = ::stringprep_core", Own),
            Self::RecentUnicode => ("recent_unicode", "recent_unicode", Internal),
            Self::ForLookAlikes => ("for_look_alikes", "for_look_alikes", Internal),
            Self::ChecksJoiners => ("checks_joiners", "checks_joiners", Internal),
            Self::CompareBy => ("compare_by", "compare_by = Builtin` or `compare_by = Self", Internal),
        };
        Facts { word, example, scope }
    }

    pub fn word(self) -> &'static str {
        self.facts().word
    }

    /// Those that `author` may write.
    pub fn open_to(author: Author) -> impl Iterator<Item = Self> {
        let is_open =
            move |keyword: &Self| author == Author::Builtin || keyword.facts().scope != Scope::Internal;
        Self::ALL.iter().copied().filter(is_open)
    }
}
