//! A profile as a value, for when a setting names it.

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;
use core::fmt;
use core::str::FromStr;

#[cfg(feature = "std")]
use crate::declared::About;
use crate::error::Error;
use crate::generated::profiles::about::{BUILTINS, NAMES};
use crate::mode::Mode;
use crate::plumbing::passes::Passes;
#[cfg(feature = "alloc")]
use crate::profile::Comparison;
use crate::profile::Profile;

/// A profile that is chosen at run time. It needs no allocator.
///
/// [`of`](Self::of) links that one profile. [`by_name`](Self::by_name), `parse` and [`all`](Self::all) link every built-in, which
/// [takes time to compile](#cost).
///
/// ```
/// use stringprep_core::{AnyProfile, Mode, profiles::Saslprep};
///
/// let profile: AnyProfile = "nodeprep".parse()?;
/// assert_eq!(profile.prepare_into("Straße", Mode::Stored, &mut [0; 16]), Ok("strasse"));
///
/// const PASSWORDS: AnyProfile = AnyProfile::of::<Saslprep>();
/// assert_eq!(PASSWORDS.name(), "saslprep");
/// # Ok::<(), stringprep_core::UnknownProfile>(())
/// ```
///
/// # Cost
///
/// A call takes a few nanoseconds longer than one on the profile's own type. Naming every built-in adds about 2 MB to a
/// program, and about 30 s of processor time to an optimised build. If a setting can only name a few, list those with `of`.
#[derive(Clone, Copy)]
pub struct AnyProfile(&'static Operations);

struct Operations {
    name: &'static str,
    passes: Passes,
    #[cfg(feature = "alloc")]
    comparison: Comparison,
    #[cfg(feature = "std")]
    about: About,
    #[cfg(feature = "std")]
    is_secret: bool,
}

impl AnyProfile {
    /// The profile `P`, which may be one of your own.
    #[must_use]
    pub const fn of<P: Profile>() -> Self {
        Self(
            const {
                &Operations {
                    name: P::__ABOUT.name,
                    passes: Passes::of::<P::Pipeline>(),
                    #[cfg(feature = "alloc")]
                    comparison: P::COMPARISON,
                    #[cfg(feature = "std")]
                    about: P::__ABOUT,
                    #[cfg(feature = "std")]
                    is_secret: <P::Pipeline as crate::plumbing::pipeline::Pipeline>::SECRET,
                }
            },
        )
    }

    /// The built-in profile that the command has under this name, in any letter case.
    ///
    /// ```
    /// # use stringprep_core::AnyProfile;
    /// assert_eq!(AnyProfile::by_name("SASLprep").map(AnyProfile::name), Some("saslprep"));
    /// ```
    #[inline]
    #[must_use]
    pub fn by_name(name: &str) -> Option<Self> {
        Self::all().find(|profile| profile.name().eq_ignore_ascii_case(name))
    }

    /// Every built-in profile. A later release may have more.
    ///
    /// ```
    /// assert!(stringprep_core::AnyProfile::all().any(|profile| profile.name() == "opaque-string"));
    /// ```
    #[inline]
    pub fn all() -> impl Iterator<Item = Self> + Clone {
        // A constant is compiled in the crate that uses it, and a static in this one.
        #[cfg(all(feature = "__precompiled", not(debug_assertions)))]
        static ALL: &[AnyProfile] = BUILTINS;
        #[cfg(not(all(feature = "__precompiled", not(debug_assertions))))]
        const ALL: &[AnyProfile] = BUILTINS;
        ALL.iter().copied()
    }

    /// Its name in the command. That of a declared profile is the name of its struct, in kebab case.
    #[inline]
    #[must_use]
    pub const fn name(self) -> &'static str {
        self.0.name
    }

    /// [`Profile::prepare`] or [`Profile::prepare_query`], by `mode`.
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn prepare(self, text: &str, mode: Mode) -> Result<Cow<'_, str>, Error> {
        self.0.passes.to_cow(text, mode)
    }

    /// See [`Profile::matches`].
    #[cfg(feature = "alloc")]
    #[inline]
    pub fn matches(self, stored: &str, query: &str) -> Result<bool, Error> {
        self.0.comparison.matches(stored, query, |text, mode| self.prepare(text, mode))
    }

    /// See [`Profile::prepare_into`].
    #[inline]
    pub fn prepare_into<'b>(self, text: &str, mode: Mode, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
        self.0.passes.to_slice(text, mode, buffer)
    }

    /// See [`Profile::is_prepared`].
    #[inline]
    #[must_use]
    pub fn is_prepared(self, text: &str) -> bool {
        self.0.passes.is_prepared(text)
    }

    /// What the command needs to know. It may change in any release.
    #[cfg(feature = "std")]
    #[doc(hidden)]
    #[must_use]
    pub fn about(self) -> (About, Comparison, bool) {
        (self.0.about, self.0.comparison, self.0.is_secret)
    }
}

impl FromStr for AnyProfile {
    type Err = UnknownProfile;

    #[inline]
    fn from_str(name: &str) -> Result<Self, UnknownProfile> {
        Self::by_name(name).ok_or(UnknownProfile(()))
    }
}

/// Prints its name.
impl fmt::Display for AnyProfile {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(self.name())
    }
}

impl fmt::Debug for AnyProfile {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("AnyProfile").field(&self.name()).finish()
    }
}

/// No built-in profile has the name that was parsed. The message lists those that do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct UnknownProfile(());

impl fmt::Display for UnknownProfile {
    #[inline]
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "unknown profile; the built-in ones are {NAMES}")
    }
}

impl core::error::Error for UnknownProfile {}
