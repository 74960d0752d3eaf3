//! The `Profile` trait: everything that can be done with a profile.

#[cfg(feature = "alloc")]
use alloc::{borrow::Cow, string::String};

use crate::any_profile::AnyProfile;
use crate::declared::About;
use crate::error::{Error, ErrorKind};
use crate::mode::{Category, Mode};
use crate::plumbing::output;
use crate::plumbing::pipeline::{Growth, Pipeline};

/// What [`Profile::matches`] compares.
#[derive(Clone, Copy)]
pub enum Comparison {
    /// The two results.
    Results,
    /// What another profile makes of the two strings.
    KeysOfInputs(AnyProfile),
    /// What it makes of the two results.
    KeysOfResults(AnyProfile),
}

impl Comparison {
    /// The other profile, if there is one.
    #[inline]
    #[must_use]
    pub fn key(self) -> Option<AnyProfile> {
        match self {
            Self::Results => None,
            Self::KeysOfInputs(key) | Self::KeysOfResults(key) => Some(key),
        }
    }

    /// Compares the two strings for the profile that `prepare` stands for.
    #[cfg(feature = "alloc")]
    #[inline(always)]
    pub(crate) fn matches(
        self,
        stored: &str,
        query: &str,
        prepare: impl Fn(&str, Mode) -> Result<Cow<'_, str>, Error>,
    ) -> Result<bool, Error> {
        match self {
            Self::Results => Ok(prepare(stored, Mode::Stored)? == prepare(query, Mode::Query)?),
            Self::KeysOfInputs(key) => key.matches(stored, query),
            Self::KeysOfResults(key) => {
                key.matches(&prepare(stored, Mode::Stored)?, &prepare(query, Mode::Query)?)
            }
        }
    }
}

/// A stringprep or PRECIS profile: one of [`profiles`](crate::profiles), or a struct declared with `#[stringprep_profile]`.
///
/// If a string has several faults, the error is that of the first refused character of the output.
/// Ill-formed input comes before that, and after it come context, direction, script and length.
pub trait Profile {
    #[doc(hidden)]
    type Pipeline: Pipeline;

    #[doc(hidden)]
    const COMPARISON: Comparison = Comparison::Results;

    /// Its name is odd so that it meets no constant of a user's trait.
    #[doc(hidden)]
    const __ABOUT: About = About::new("unnamed", "", "", "");

    /// Prepares a stored string. The result is borrowed exactly when nothing changed.
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::Saslprep};
    /// assert_eq!(Saslprep::prepare("I\u{AD}X")?, "IX");
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    fn prepare(text: &str) -> Result<Cow<'_, str>, Error> {
        output::to_cow::<Self::Pipeline, str>(text, Mode::Stored)
    }

    /// Prepares a query, in which the stringprep profiles let unassigned code points pass.
    ///
    /// PRECIS and LDAP profiles, `Postgres` and any with `unassigned = deny` refuse them here too.
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::Resourceprep};
    /// assert_eq!(Resourceprep::prepare_query("desk🐎")?, "desk🐎");
    /// assert!(Resourceprep::prepare("desk🐎").is_err());
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    fn prepare_query(text: &str) -> Result<Cow<'_, str>, Error> {
        output::to_cow::<Self::Pipeline, str>(text, Mode::Query)
    }

    /// Prepares bytes that should be UTF-8. If they are not, the error is [`ErrorKind::Encoding`].
    ///
    /// ```
    /// # use stringprep_core::{Mode, Profile, profiles::Nameprep};
    /// assert_eq!(Nameprep::prepare_bytes(b"Caf\xC3\xA9", Mode::Stored)?, "café");
    /// assert_eq!(Nameprep::prepare_bytes(b"Caf\xE9", Mode::Stored).unwrap_err().offset(), Some(3));
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    fn prepare_bytes(bytes: &[u8], mode: Mode) -> Result<Cow<'_, str>, Error> {
        output::to_cow::<Self::Pipeline, str>(from_utf8(bytes)?, mode)
    }

    /// Appends the prepared text to `output`, which an error leaves as it was.
    ///
    /// For a `secret` profile, `output` grows at most once, before any of the text is written. So
    /// no copy of the text is left in freed memory, and wiping `output` wipes it all.
    ///
    /// ```
    /// # use stringprep_core::{Mode, Profile, profiles::Saslprep};
    /// let mut password = zeroize::Zeroizing::new(String::new());
    /// Saslprep::prepare_append("open\u{A0}sesame", Mode::Stored, &mut password)?;
    /// assert_eq!(*password, "open sesame");
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    fn prepare_append(text: &str, mode: Mode, output: &mut String) -> Result<(), Error> {
        output::to_string::<Self::Pipeline>(text, mode, output)
    }

    /// Prepares into `buffer`, without an allocator, and returns the part that it filled.
    ///
    /// The error is [`ErrorKind::BufferTooSmall`] if the text is accepted and the result does not fit. A profile that
    /// can need a second round, such as `DisplayName` or one with `repeat = true`, works in the buffer, so it can also give that
    /// error for a result that would fit, or for text that it would refuse. With a buffer of [`max_output_len`], no
    /// profile does. Any of the buffer may be overwritten.
    ///
    /// ```
    /// # use stringprep_core::{Mode, Profile, profiles::Nameprep};
    /// assert_eq!(Nameprep::prepare_into("Ⅸ", Mode::Stored, &mut [0; 2])?, "ix");
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[inline]
    fn prepare_into<'b>(text: &str, mode: Mode, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        output::to_slice::<Self::Pipeline, str>(text, mode, buffer)
    }

    /// [`prepare_into`](Self::prepare_into) for bytes that should be UTF-8.
    ///
    /// ```
    /// # use stringprep_core::{Mode, Profile, profiles::Nameprep};
    /// assert_eq!(Nameprep::prepare_bytes_into(b"HOST", Mode::Stored, &mut [0; 8])?, "host");
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[inline]
    fn prepare_bytes_into<'b>(bytes: &[u8], mode: Mode, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        Self::prepare_into(from_utf8(bytes)?, mode, buffer)
    }

    /// Prepares UTF-16. The result is borrowed exactly when nothing changed.
    ///
    /// An unpaired surrogate is an [`ErrorKind::Encoding`]. Offsets count code units.
    ///
    /// ```
    /// # use stringprep_core::{Mode, Profile, profiles::Nameprep};
    /// assert_eq!(*Nameprep::prepare_utf16(&[0x48, 0xDF], Mode::Stored)?, [0x68, 0x73, 0x73]);
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    fn prepare_utf16(units: &[u16], mode: Mode) -> Result<Cow<'_, [u16]>, Error> {
        output::to_cow::<Self::Pipeline, [u16]>(units, mode).map_err(|error| unpaired_first(units, error))
    }

    /// [`prepare_into`](Self::prepare_into) for UTF-16. A surrogate pair is never split.
    ///
    /// ```
    /// # use stringprep_core::{Mode, Profile, profiles::Nameprep};
    /// assert_eq!(Nameprep::prepare_utf16_into(&[0x48, 0x49], Mode::Stored, &mut [0; 4])?, [0x68, 0x69]);
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[inline]
    fn prepare_utf16_into<'b>(units: &[u16], mode: Mode, buffer: &'b mut [u16]) -> Result<&'b [u16], Error> {
        output::to_slice::<Self::Pipeline, [u16]>(units, mode, buffer)
            .map_err(|error| unpaired_first(units, error))
    }

    /// Whether preparing `text` as a stored string would return it unchanged. Never allocates.
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::Nodeprep};
    /// assert!(Nodeprep::is_prepared("juliet") && !Nodeprep::is_prepared("Juliet"));
    /// ```
    #[inline]
    #[must_use]
    fn is_prepared(text: &str) -> bool {
        Self::Pipeline::quick_check(text) || matches!(Self::Pipeline::check(text, Mode::Stored), Ok(None))
    }

    /// Prepares `stored` as a stored string and `query` as a query, and compares them.
    ///
    /// `Nickname` and its extensions ignore case here, as RFC 8266 asks.
    /// The comparison does not take constant time: compare passwords by their hashes.
    ///
    /// ```
    /// # use stringprep_core::{Profile, profiles::Nodeprep};
    /// assert!(Nodeprep::matches("Straße", "STRASSE")?);
    /// # Ok::<(), stringprep_core::Error>(())
    /// ```
    #[cfg(feature = "alloc")]
    #[inline]
    fn matches(stored: &str, query: &str) -> Result<bool, Error> {
        Self::COMPARISON.matches(stored, query, output::to_cow::<Self::Pipeline, str>)
    }

    /// The category of `c` (RFC 3454, section 7.1).
    ///
    /// ```
    /// # use stringprep_core::{Category, Profile, profiles::Nodeprep};
    /// assert_eq!(['a', 'A', '@', '🐎'].map(Nodeprep::category), [Category::AO, Category::MN, Category::D, Category::U]);
    /// ```
    #[inline]
    #[must_use]
    fn category(c: char) -> Category {
        Self::Pipeline::category(c)
    }
}

/// A buffer size that holds whatever `P` makes of `input_len` bytes.
///
/// ```
/// use stringprep_core::{max_output_len, profiles::Saslprep};
///
/// let buffer = [0u8; max_output_len::<Saslprep>(16)];
/// assert_eq!(buffer.len(), 176); // the 3 bytes of U+FDFA become 33
/// ```
#[must_use]
pub const fn max_output_len<P: Profile>(input_len: usize) -> usize {
    bound(input_len, P::Pipeline::GROWTH.utf8, &P::Pipeline::GROWTH)
}

/// A buffer size that holds whatever `P` makes of `input_len` UTF-16 code units.
///
/// ```
/// use stringprep_core::{max_output_len_utf16, profiles::Saslprep};
///
/// assert_eq!(max_output_len_utf16::<Saslprep>(1), 18);
/// ```
#[must_use]
pub const fn max_output_len_utf16<P: Profile>(input_len: usize) -> usize {
    bound(input_len, P::Pipeline::GROWTH.utf16, &P::Pipeline::GROWTH)
}

#[inline]
const fn bound(input_len: usize, factor: usize, growth: &Growth) -> usize {
    let bound = input_len.saturating_mul(factor).saturating_add(growth.padding);
    if bound < growth.limit { bound } else { growth.limit }
}

#[inline]
fn from_utf8(bytes: &[u8]) -> Result<&str, Error> {
    core::str::from_utf8(bytes)
        .map_err(|error| Error::new(ErrorKind::Encoding).at::<str>(error.valid_up_to()))
}

/// UTF-16 is not validated in advance. This reports what validating it first would have.
#[cold]
#[inline]
fn unpaired_first(units: &[u16], error: Error) -> Error {
    let valid: usize =
        char::decode_utf16(units.iter().copied()).map_while(Result::ok).map(char::len_utf16).sum();
    if valid < units.len() { Error::new(ErrorKind::Encoding).at::<[u16]>(valid) } else { error }
}
