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
    use crate::engine::{Engine, Resume, Unit, Writer};
    use crate::generated::profiles::{PostgresOutput, PostgresScreen};
    use crate::pipeline::{Growth, Pipeline, Sink};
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

    fn screen<U: Unit>(input: &[U], mode: Mode) -> Result<(), Error> {
        if Screen::check(input, mode)?.is_some() && Screen::measure(input, mode)? == 0 {
            return Err(Error::new(ErrorKind::Empty));
        }
        Ok(())
    }

    impl Pipeline for Steps {
        const SECRET: bool = true;
        const GROWTH: Growth = Output::GROWTH;

        fn stream<U: Unit>(input: &[U], mode: Mode, sink: &mut Sink<'_>) -> Result<(), Error> {
            screen(input, mode)?;
            Output::stream(input, mode, sink)
        }

        #[inline]
        fn category(c: char) -> Category {
            match Screen::category(c) {
                Category::AO => Output::category(c),
                other => other,
            }
        }

        #[inline]
        fn is_plain(text: &str) -> bool {
            Screen::is_plain(text)
        }

        fn check<U: Unit>(input: &[U], mode: Mode) -> Result<Option<Resume>, Error> {
            screen(input, mode)?;
            Output::check(input, mode)
        }

        fn write<U: Unit>(
            input: &[U],
            mode: Mode,
            from: Resume,
            output: &mut Writer<'_, U>,
        ) -> Result<(), Error> {
            screen(input, mode)?;
            Output::write(input, mode, from, output)
        }
    }
}
