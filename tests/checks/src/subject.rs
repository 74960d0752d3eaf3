//! Compares every way of calling a profile with the reference.

use std::borrow::Cow;

use stringprep_core::__private::Compiled;
use stringprep_core::profiles::*;
use stringprep_core::{
    Category, Error, ErrorKind, Mode, Profile, ldap, max_output_len, max_output_len_utf16,
};
use stringprep_reference::Refusal;

type Reference<'a> = &'a dyn Fn(&str, bool) -> Result<String, Refusal>;
type Prepare<T> = for<'a> fn(&'a T, Mode) -> Result<Cow<'a, T>, Error>;
type PrepareInto<T, U> = for<'b> fn(&T, Mode, &'b mut [U]) -> Result<&'b T, Error>;

/// A profile's operations as function pointers, so that the checks are compiled only once.
pub struct Subject {
    /// `prepare` or `prepare_query`, by mode.
    pub prepare: Prepare<str>,
    into: PrepareInto<str, u8>,
    utf16: Prepare<[u16]>,
    utf16_into: PrepareInto<[u16], u16>,
    append: fn(&str, Mode, &mut String) -> Result<(), Error>,
    is_prepared: fn(&str) -> bool,
    /// `Profile::category`.
    pub category: fn(char) -> Category,
    bounds: [fn(usize) -> usize; 2],
    /// A compact profile may refuse a string with another error than the reference.
    is_compact: bool,
    /// A profile that can need a second round may ask for room for the first.
    has_rounds: bool,
}

const fn has_rounds(name: &str) -> bool {
    matches!(
        name.as_bytes(),
        b"nickname-key" | b"display-name" | b"account-name" | b"search-key" | b"mail-key"
    )
}

macro_rules! subjects {
    ($(($kind:ident, $name:literal))*) => {
        &[
            $(($name, Subject { has_rounds: has_rounds($name), ..Subject::of::<$kind>() }),)*
            ("ldap-case-ignore/initial", Subject::of::<ldap::Initial<LdapCaseIgnore>>()),
            ("ldap-case-ignore/any", Subject::of::<ldap::Any<LdapCaseIgnore>>()),
            ("ldap-case-ignore/final", Subject::of::<ldap::Final<LdapCaseIgnore>>()),
            ("ldap-case-exact/any", Subject::of::<ldap::Any<LdapCaseExact>>()),
            ("ldap-telephone/initial", Subject::of::<ldap::Initial<LdapTelephone>>()),
        ]
    };
}

/// The published profiles by command-line name, then LDAP's substring forms.
pub static BUILTINS: &[(&str, Subject)] = stringprep_core::__with_builtins!(subjects);

impl Subject {
    /// The operations of `P`.
    pub const fn of<P: Profile>() -> Self {
        Self {
            prepare: |text, mode| if mode == Mode::Query { P::prepare_query(text) } else { P::prepare(text) },
            into: P::prepare_into,
            utf16: P::prepare_utf16,
            utf16_into: P::prepare_utf16_into,
            append: P::prepare_append,
            is_prepared: P::is_prepared,
            category: P::category,
            bounds: [max_output_len::<P>, max_output_len_utf16::<P>],
            is_compact: false,
            has_rounds: false,
        }
    }

    /// The operations of a declared profile, with the leeway that its declaration gives.
    pub const fn declared<P: Profile + Compiled>() -> Self {
        Self { is_compact: P::TABLES.compact, has_rounds: P::TABLES.rounds_room.is_some(), ..Self::of::<P>() }
    }

    /// Checks every operation on `text` in both modes, with buffers that just fit and just do not.
    pub fn assert_agrees(&self, reference: Reference<'_>, text: &str) {
        for mode in [Mode::Stored, Mode::Query] {
            let (result, wide) = self.assert_results(reference, text, mode);
            let needed = result.as_ref().map_or(1, |output| output.len());
            let needed_wide = wide.as_ref().map_or(1, Vec::len);
            for short in [0, 1] {
                self.assert_buffers(
                    text,
                    mode,
                    needed.saturating_sub(short),
                    needed_wide.saturating_sub(short),
                );
            }
            // A generous buffer takes the fast loop, and the stated bound must do for any profile.
            self.assert_buffers(text, mode, 3 * needed + 64, 3 * needed_wide + 64);
            self.assert_buffers(
                text,
                mode,
                self.bounds[0](text.len()),
                self.bounds[1](text.encode_utf16().count()),
            );

            let mut appended = "é".to_owned();
            assert_eq!(
                (self.append)(text, mode, &mut appended).err(),
                result.clone().err(),
                "{:?}",
                Escaped(text)
            );
            assert_eq!(appended, format!("é{}", result.unwrap_or_default()));
        }
    }

    /// [`assert_results`](Self::assert_results) as a stored string, and as a query if that could differ.
    pub fn assert_both_modes(&self, reference: Reference<'_>, text: &str) {
        _ = self.assert_results(reference, text, Mode::Stored);
        if text.chars().any(|c| (self.category)(c) == Category::U) {
            _ = self.assert_results(reference, text, Mode::Query);
        }
    }

    /// Checks the operations that need no buffer, and returns the results in UTF-8 and UTF-16.
    pub fn assert_results<'a>(
        &self,
        reference: Reference<'_>,
        text: &'a str,
        mode: Mode,
    ) -> (Result<Cow<'a, str>, Error>, Result<Vec<u16>, Error>) {
        let context = format_args!("{:?} as {mode:?}", Escaped(text));
        let result = (self.prepare)(text, mode);
        let expected = reference(text, mode == Mode::Query);
        let is_vague = self.is_compact || expected == Err(Refusal::Domain);
        let detail = |refusal| (!is_vague).then_some(refusal);
        assert_eq!(
            result.as_deref().map_err(|error| (!is_vague).then(|| refusal(error))),
            expected.as_deref().map_err(|&refusal| detail(refusal)),
            "{context}"
        );
        let unchanged = expected.as_deref() == Ok(text);
        assert_eq!(matches!(result, Ok(Cow::Borrowed(_))), unchanged, "borrowing {context}");
        assert!(mode != Mode::Stored || (self.is_prepared)(text) == unchanged, "is_prepared {context}");

        let units: Vec<u16> = text.encode_utf16().collect();
        let wide = (self.utf16)(&units, mode);
        assert_eq!(matches!(wide, Ok(Cow::Borrowed(_))), unchanged, "borrowing UTF-16 {context}");
        match (&result, &wide) {
            (Ok(output), Ok(wide)) => {
                assert!(output.encode_utf16().eq(wide.iter().copied()), "UTF-16 {context}");
                assert!(
                    output.len() <= self.bounds[0](text.len()) && wide.len() <= self.bounds[1](units.len()),
                    "bounds {context}"
                );
                // Rounds settle on `ab` by `'a' => "", 'b' => "ab"`, though both are mapped.
                let renews_itself = |c: char| {
                    reference(&c.to_string(), true)
                        .is_ok_and(|alone| alone.len() > c.len_utf8() && alone.contains(c))
                };
                assert!(
                    output.chars().all(|c| matches!((self.category)(c), Category::AO | Category::U))
                        || (self.has_rounds && output.chars().any(renews_itself)),
                    "categories {context}"
                );
            }
            (Err(error), Err(wide)) => {
                let offset = error.offset().map(|offset| text[..offset].encode_utf16().count());
                assert_eq!(
                    (error.kind(), error.character(), offset),
                    (wide.kind(), wide.character(), wide.offset()),
                    "{context}"
                );
                assert!(error.offset().is_none_or(|offset| offset < text.len()), "offset {context}");
            }
            _ => panic!("UTF-8 gave {result:?} and UTF-16 gave {wide:?} for {context}"),
        }
        (result, wide.map(Cow::into_owned))
    }

    /// Checks that buffers of these sizes give what the allocating operations give, if that fits.
    pub fn assert_buffers(&self, text: &str, mode: Mode, size: usize, wide_size: usize) {
        fn check<U: PartialEq + std::fmt::Debug>(
            got: Result<&[U], Error>,
            wanted: Result<&[U], &Error>,
            size: usize,
            may_lack_room: bool,
            text: &str,
        ) {
            match wanted {
                _ if may_lack_room
                    && got.as_ref().is_err_and(|error| error.kind() == ErrorKind::BufferTooSmall) => {}
                Ok(output) if output.len() > size => assert_eq!(
                    got.map_err(|error| error.kind()),
                    Err(ErrorKind::BufferTooSmall),
                    "{:?}",
                    Escaped(text)
                ),
                _ => assert_eq!(got.as_deref(), wanted, "{:?} into {size} units", Escaped(text)),
            }
        }
        let wanted = (self.prepare)(text, mode);
        check(
            (self.into)(text, mode, &mut vec![0xFF; size]).map(str::as_bytes),
            wanted.as_deref().map(str::as_bytes),
            size,
            self.has_rounds && size < self.bounds[0](text.len()),
            text,
        );
        let units: Vec<u16> = text.encode_utf16().collect();
        check(
            (self.utf16_into)(&units, mode, &mut vec![0xD800; wide_size]),
            (self.utf16)(&units, mode).as_deref(),
            wide_size,
            self.has_rounds && wide_size < self.bounds[1](units.len()),
            text,
        );
    }

    /// Checks that ill-formed UTF-16 is refused at its first unpaired surrogate.
    pub fn assert_refuses_unpaired(&self, units: &[u16]) {
        let valid: usize =
            char::decode_utf16(units.iter().copied()).map_while(Result::ok).map(char::len_utf16).sum();
        if valid < units.len() {
            for error in [
                (self.utf16)(units, Mode::Query).err(),
                (self.utf16_into)(units, Mode::Query, &mut [0; 4]).err(),
            ] {
                assert_eq!(
                    error.map(|error| (error.kind(), error.offset())),
                    Some((ErrorKind::Encoding, Some(valid))),
                    "{units:X?}"
                );
            }
        }
    }
}

fn refusal(error: &Error) -> Refusal {
    match (error.kind(), error.character()) {
        (ErrorKind::Prohibited, Some(_)) if error.rule().contains("never settles") => Refusal::Unsettled,
        (ErrorKind::Context, Some(_)) if error.clause() == "visible_marks" => Refusal::HiddenMark,
        (ErrorKind::Context, Some(c)) => Refusal::Context(c),
        (ErrorKind::Length, None) => Refusal::Length,
        (ErrorKind::Prohibited, Some(c)) => Refusal::Prohibited(c),
        (ErrorKind::Unassigned, Some(c)) => Refusal::Unassigned(c),
        (ErrorKind::Bidi, Some(_)) => Refusal::Bidi,
        (ErrorKind::Script, Some(_)) => Refusal::Script,
        (ErrorKind::Empty, None) => Refusal::Empty,
        _ => Refusal::Domain,
    }
}

/// Shows code points, and only if an assertion fails.
struct Escaped<'a>(&'a str);

impl std::fmt::Debug for Escaped<'_> {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        write!(f, "\"{}\"", self.0.escape_default())
    }
}
