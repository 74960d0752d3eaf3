//! Why a string was refused.

mod advice;

use core::fmt;

use crate::generated::layout::rule_name;
use crate::plumbing::text::Text;

/// The reason for an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The output would hold a character that the profile prohibits (RFC 3454, section 5).
    Prohibited,
    /// The output would hold a code point that the profile's version of Unicode does not assign (section 7).
    Unassigned,
    /// The output would break the rules for right-to-left text (section 6).
    Bidi,
    /// The output would be empty, and the profile does not allow that.
    Empty,
    /// The input is not well-formed UTF-8 or UTF-16.
    Encoding,
    /// The buffer is too small. See [`prepare_into`](crate::Profile::prepare_into).
    BufferTooSmall,
    /// The output would hold a character where PRECIS does not allow it (RFC 5892, appendix A), or where a clause such as `marks`
    /// or `first` does not.
    Context,
    /// The output would be longer or shorter than the profile allows.
    Length,
    /// The input is not a well-formed distinguished name or mail address, or a label of a domain name has misplaced hyphens or bad Punycode.
    Syntax,
    /// The output would mix scripts, or sets of digits, as the profile does not allow (UTS 39, section 5).
    Script,
}

/// What [`Error::code`] and [`Error::advice`] need to know beyond the kind.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Detail {
    None,
    FewBytes,
    ManyBytes,
    FewCharacters,
    ManyCharacters,
    ManyMarks,
    Digits,
    HiddenMark,
    /// A label of a domain name is empty or too long, or the name is too long. These have an offset.
    Label,
    Name,
    Hyphen,
    /// A mail address lacks a part.
    Address,
    First,
    Last,
    Apart,
    #[cfg_attr(not(feature = "alloc"), expect(dead_code, reason = "only `precis::username` says so"))]
    SpaceAtEnd,
}

/// Why a string was refused, and where.
///
/// The message names the character, its table and the place. For a `secret` profile, `Display` and
/// `Debug` leave out the character and the table.
///
/// ```
/// use stringprep_core::{Mode, Profile, profiles::Resourceprep};
///
/// let error = Resourceprep::prepare_into("tab\there", Mode::Stored, &mut [0; 16]).unwrap_err();
/// assert_eq!(error.to_string(), "prohibited character U+0009 (table C.2.1) at byte 3");
/// ```
#[derive(Clone, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    detail: Detail,
    character: Option<char>,
    /// For a count of bytes or characters, which has no offset, the bound that is broken.
    offset: usize,
    /// The table or rule that refuses `character`.
    rule: &'static str,
    secret: bool,
    /// Whether `offset` counts UTF-16 code units.
    utf16: bool,
}

impl Error {
    /// The reason.
    #[inline]
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// The refused character, as it would stand in the *output*.
    ///
    /// A `secret` profile returns it too, so do not log it.
    #[inline]
    #[must_use]
    pub fn character(&self) -> Option<char> {
        self.character
    }

    /// Where in the *input* the fault comes from: in bytes, or for UTF-16, in code units.
    ///
    /// A composed character comes from its first piece.
    #[inline]
    #[must_use]
    pub fn offset(&self) -> Option<usize> {
        self.has_offset().then_some(self.offset)
    }

    #[inline]
    const fn has_offset(&self) -> bool {
        !matches!(self.kind, ErrorKind::Empty | ErrorKind::BufferTooSmall | ErrorKind::Length)
            || matches!(self.detail, Detail::Label | Detail::Name)
    }

    /// A word for the reason, to choose a translation by. It never changes.
    ///
    /// It is `prohibited`, `unassigned`, `context`, `bidi`, `script`, `empty`, `too-short`, `too-long`, `encoding`,
    /// `syntax` or `buffer-too-small`. A later release may add more.
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::DisplayName};
    /// assert_eq!(DisplayName::prepare("\u{2800}").unwrap_err().code(), "empty");
    /// ```
    #[inline]
    #[must_use]
    pub fn code(&self) -> &'static str {
        match self.kind {
            ErrorKind::Prohibited => "prohibited",
            ErrorKind::Unassigned => "unassigned",
            ErrorKind::Context => "context",
            ErrorKind::Bidi => "bidi",
            ErrorKind::Script => "script",
            ErrorKind::Empty => "empty",
            ErrorKind::Length if matches!(self.detail, Detail::FewBytes | Detail::FewCharacters) => {
                "too-short"
            }
            ErrorKind::Length => "too-long",
            ErrorKind::Encoding => "encoding",
            ErrorKind::Syntax => "syntax",
            ErrorKind::BufferTooSmall => "buffer-too-small",
        }
    }

    /// One plain English sentence for the person who typed the text. Its wording may change.
    ///
    /// It shows the refused character only if that is visible and the profile is not `secret`. That can be `<` or
    /// `&`, so escape the sentence as any other text that goes into HTML.
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::XmppLocalpart};
    /// let advice = |name| XmppLocalpart::prepare(name).unwrap_err().advice().to_string();
    /// assert_eq!(advice("bob "), "Spaces are not allowed.");
    /// assert_eq!(advice("bob@home"), "“@” is not allowed.");
    /// ```
    #[inline]
    #[must_use]
    pub fn advice(&self) -> impl fmt::Display + use<> {
        advice::Advice(self.clone())
    }

    /// The name of the broken rule, even for a secret. It is for `stringprep explain`, and may change.
    #[doc(hidden)]
    #[inline]
    #[must_use]
    pub fn rule(&self) -> &'static str {
        self.rule
    }

    /// The clause that refused, as it is written in a declaration. For one profile and one text, it never changes.
    ///
    /// It is `class`, `prohibit`, `allow`, `level`, `unassigned`, `repeat`, `marks`, `visible_marks`, `first`, `apart`, `last`,
    /// `bidi`, `scripts`, `length` or `chars`. `class` includes the contextual rules, and `repeat` is for text that never
    /// settles. A `compact` profile says `prohibit` for each of the first four. Where no clause is the cause, it is
    /// `encoding`, `syntax` or `buffer`. A later release may add more.
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::AccountName};
    /// assert_eq!(AccountName::prepare("P\u{430}ul").unwrap_err().clause(), "scripts");
    /// ```
    #[inline]
    #[must_use]
    pub fn clause(&self) -> &'static str {
        match (self.kind, self.detail) {
            (_, Detail::ManyMarks) => "marks",
            (_, Detail::HiddenMark) => "visible_marks",
            (_, Detail::First) => "first",
            (_, Detail::Last) => "last",
            (_, Detail::Apart) => "apart",
            (_, Detail::FewCharacters | Detail::ManyCharacters) => "chars",
            (ErrorKind::Prohibited, _) => match self.rule {
                rule_name::ALLOW => "allow",
                rule_name::UNSETTLED => "repeat",
                rule if rule.starts_with(rule_name::OF_CLASS) => "class",
                rule if rule.starts_with(rule_name::OF_LEVEL) => "level",
                _ => "prohibit",
            },
            (ErrorKind::Unassigned, _) => "unassigned",
            (ErrorKind::Context, _) => "class",
            (ErrorKind::Script, _) => "scripts",
            (ErrorKind::Bidi, _) => "bidi",
            (ErrorKind::Empty | ErrorKind::Length, _) => "length",
            (ErrorKind::Encoding, _) => "encoding",
            (ErrorKind::Syntax, _) => "syntax",
            (ErrorKind::BufferTooSmall, _) => "buffer",
        }
    }

    /// The bound that the text breaks, if the clause `length`, `chars` or `marks` refused it.
    ///
    /// With [`clause`](Self::clause) and [`code`](Self::code), that is all it takes to translate "at most 64 characters".
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::AccountName};
    /// let error = AccountName::prepare(&"a".repeat(70)).unwrap_err();
    /// assert_eq!((error.clause(), error.code(), error.limit()), ("chars", "too-long", Some(64)));
    /// ```
    #[inline]
    #[must_use]
    pub fn limit(&self) -> Option<usize> {
        match self.detail {
            Detail::FewBytes | Detail::ManyBytes | Detail::FewCharacters | Detail::ManyCharacters => {
                Some(self.offset)
            }
            // This error has an offset too. A field for its limit would make every result larger.
            Detail::ManyMarks => self.rule.split(' ').find_map(|word| word.parse().ok()),
            _ => None,
        }
    }

    /// An error about the string as a whole.
    #[inline]
    pub(crate) const fn new(kind: ErrorKind) -> Self {
        Self { kind, detail: Detail::None, character: None, offset: 0, rule: "", secret: false, utf16: false }
    }

    /// An error about no one character, with the rule that is broken.
    #[inline]
    pub(crate) const fn about(kind: ErrorKind, rule: &'static str) -> Self {
        Self { rule, ..Self::new(kind) }
    }

    #[inline(always)]
    pub(crate) const fn unless_fits(fits: bool) -> Result<(), Self> {
        if fits { Ok(()) } else { Err(Self::new(ErrorKind::BufferTooSmall)) }
    }

    #[inline(always)]
    pub(crate) fn is_lack_of_room(&self) -> bool {
        self.kind == ErrorKind::BufferTooSmall
    }

    /// An error about one character.
    #[inline]
    pub(crate) const fn refusal(kind: ErrorKind, character: char, rule: &'static str) -> Self {
        Self { character: Some(character), rule, ..Self::new(kind) }
    }

    #[inline]
    pub(crate) const fn because(self, detail: Detail) -> Self {
        Self { detail, ..self }
    }

    /// Says that a count is beyond `bound`.
    #[inline]
    pub(crate) const fn beyond(self, detail: Detail, bound: u64) -> Self {
        Self { detail, offset: bound as usize, ..self }
    }

    /// Moves the error `offset` units further into the input.
    pub(crate) const fn at<T: Text + ?Sized>(self, offset: usize) -> Self {
        Self {
            offset: self.offset + if self.has_offset() { offset } else { 0 },
            utf16: size_of::<T::Unit>() == 2,
            ..self
        }
    }

    /// Gives the error the offset that `origin` makes of its own, if it has one.
    pub(crate) fn moved(self, origin: impl FnOnce(usize) -> usize) -> Self {
        Self { offset: self.offset().map_or(self.offset, origin), ..self }
    }

    #[inline]
    pub(crate) const fn secret_if(self, secret: bool) -> Self {
        Self { secret, ..self }
    }

    fn printable_character(&self) -> Option<char> {
        self.character.filter(|_| !self.secret)
    }
}

impl fmt::Display for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let start = match self.kind {
            ErrorKind::Prohibited => "prohibited character",
            ErrorKind::Unassigned => "unassigned code point",
            ErrorKind::Bidi => "bidirectional rule broken by character",
            ErrorKind::Empty if self.detail == Detail::Label => "empty label",
            ErrorKind::Empty => "the prepared string is empty",
            ErrorKind::Encoding if self.utf16 => "unpaired surrogate (table C.5)",
            ErrorKind::Encoding => "ill-formed UTF-8",
            ErrorKind::BufferTooSmall => "the prepared string does not fit in the buffer",
            ErrorKind::Context => "contextual rule broken by character",
            ErrorKind::Script => "scripts mixed by character",
            ErrorKind::Length if matches!(self.detail, Detail::FewCharacters | Detail::ManyCharacters) => {
                let end = if self.detail == Detail::FewCharacters { "least" } else { "most" };
                let plural = if self.offset == 1 { "" } else { "s" };
                return write!(f, "the prepared string must have at {end} {} character{plural}", self.offset);
            }
            ErrorKind::Length => f.write_str("the prepared string must have ").map(|()| self.rule)?,
            ErrorKind::Syntax => f.write_str("malformed name: ").map(|()| self.rule)?,
        };
        f.write_str(start)?;
        if let Some(character) = self.printable_character() {
            write!(f, " U+{:04X} ({})", u32::from(character), self.rule)?;
        }
        let unit = if self.utf16 { "code unit" } else { "byte" };
        match self.offset() {
            Some(offset) if self.kind == ErrorKind::Length => write!(f, "; see {unit} {offset}"),
            Some(offset) => write!(f, " at {unit} {offset}"),
            None => Ok(()),
        }
    }
}

impl fmt::Debug for Error {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = f.debug_struct("Error");
        fields.field("kind", &self.kind);
        if let Some(character) = self.printable_character() {
            fields
                .field("character", &format_args!("U+{:04X}", u32::from(character)))
                .field("rule", &self.rule);
        }
        if let Some(offset) = self.offset() {
            fields.field("offset", &offset);
        }
        fields.finish()
    }
}

impl core::error::Error for Error {}
