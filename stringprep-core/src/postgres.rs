//! SASLprep as a PostgreSQL server does it.
//!
//! The server differs from RFC 4013, and a client that differs from the server cannot log in.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

/// The bytes that a PostgreSQL server hashes for `password` in SCRAM authentication.
///
/// These are the result of [`Postgres`](crate::profiles::Postgres), or the password itself if that
/// refuses it or it is not UTF-8. The result is borrowed exactly when nothing changed.
///
/// ```
/// use stringprep_core::postgres;
///
/// assert_eq!(*postgres::password("open\u{A0}door".as_bytes()), *b"open door");
/// assert_eq!(*postgres::password(b"caf\xE9"), *b"caf\xE9");
/// ```
#[cfg(feature = "alloc")]
#[inline]
#[must_use]
pub fn password(password: &[u8]) -> Cow<'_, [u8]> {
    match <steps::Postgres as crate::Profile>::prepare_bytes(password, crate::Mode::Stored) {
        Ok(Cow::Owned(prepared)) => Cow::Owned(prepared.into_bytes()),
        Ok(Cow::Borrowed(_)) | Err(_) => Cow::Borrowed(password),
    }
}

pub(crate) mod steps {
    use crate::engine::parts::{Part, Parts};
    use crate::engine::pieces::Order;
    use crate::engine::tables::Value;
    use crate::engine::{Engine, exact};
    use crate::generated::layout::value::{LEFT, RIGHT};
    use crate::generated::profiles::{PostgresOutput, PostgresScreen};
    use crate::pipeline::{Growth, Pipeline, Resume};
    use crate::text::Text;
    use crate::writer::{Writable, Writer};
    use crate::{Category, Error, ErrorKind, Mode, Profile};

    type Screen = Engine<PostgresScreen>;
    type Output = Engine<PostgresOutput>;

    /// SASLprep as a PostgreSQL server does it. To log in, call `postgres::password`, which also
    /// falls back as the server does.
    ///
    /// It differs from [`Saslprep`](crate::profiles::Saslprep) in three ways:
    ///
    /// - It checks prohibition, table A.1 (in both modes) and bidirectional text before it normalizes.
    /// - It refuses a password that is not empty but maps to nothing.
    /// - It decomposes five ideographs as Unicode does since Corrigendum 4.
    #[derive(Clone, Copy, Debug)]
    pub struct Postgres;

    impl Profile for Postgres {
        type Pipeline = Steps;
    }

    pub struct Steps;

    impl Pipeline for Steps {
        const SECRET: bool = true;
        const GROWTH: Growth = Output::GROWTH;

        #[inline]
        fn category(c: char) -> Category {
            match Screen::category(c) {
                Category::AO => Output::category(c),
                other => other,
            }
        }

        #[inline(always)]
        fn is_plain<T: Text + ?Sized>(input: &T) -> bool {
            Screen::is_plain(input)
        }

        /// This is where the screen is, so writing finds no fault.
        #[inline(always)]
        fn check<T: Text + ?Sized>(input: &T, mode: Mode) -> Result<Option<Resume>, Error> {
            if let Some(from) = Screen::check(input, mode)? {
                screen_rest(input, mode, from)?;
            }
            Output::check(input, mode)
        }

        #[inline(always)]
        fn write<T: Writable + ?Sized>(
            input: &T,
            mode: Mode,
            from: Resume,
            output: &mut Writer<'_, T>,
        ) -> Result<(), Error> {
            Output::write(input, mode, from, output)
        }

        fn write_exactly<T: Writable + ?Sized>(
            input: &T,
            mode: Mode,
            output: &mut Writer<'_, T>,
        ) -> Result<(), Error> {
            Output::write_exactly(input, mode, output)
        }

        fn room<T: Text + ?Sized>(input: &T) -> usize {
            Output::room(input)
        }
    }

    /// Goes on screening a password at a character that is mapped, which is to a space or to nothing.
    #[inline(never)]
    fn screen_rest<T: Text + ?Sized>(input: &T, mode: Mode, from: Resume) -> Result<(), Error> {
        let kept = |c: Option<char>| c.map(|c| Value::of::<PostgresScreen>(c.into()));
        let mut last = kept(input.char_before(from.at));
        let (mut first, mut seen) = (last.and(kept(input.char_at(0))), Value(from.seen));
        let mut parts = Parts::<PostgresScreen, T>::new(input, from.at);
        for Part::Character(_, value) | Part::Ready(_, _, value) in &mut parts {
            (first, last, seen) = (first.or(Some(value)), Some(value), Value(seen.0 | value.0));
        }
        let has_right_ends = [first, last].iter().all(|end| end.is_some_and(|end| end.has(RIGHT)));
        let has_plain_direction = !seen.has(RIGHT) || (!seen.has(LEFT) && has_right_ends);
        if parts.end < input.len() || seen.is_refused::<PostgresScreen>(mode) || !has_plain_direction {
            // This names the fault.
            return exact::stream::<PostgresScreen, T>(input, mode, Order::Any, |_, _| {});
        }
        first.map(|_| ()).ok_or(Error::new(ErrorKind::Empty))
    }
}
