//! String types that prove preparation, and the traits that make them act as their text.

#[cfg(feature = "alloc")]
mod as_typed;
mod buffer;
#[cfg(feature = "alloc")]
mod owned;

#[cfg(feature = "alloc")]
pub use self::as_typed::AsTyped;
pub use self::buffer::PreparedBuf;
#[cfg(feature = "alloc")]
pub use self::owned::Prepared;

/// Makes a type with `as_str` compare, order and hash as that text.
macro_rules! compares_as_text {
    ($kind:ty, [$($any:tt)*]) => {
        impl<$($any)*> core::borrow::Borrow<str> for $kind {
            fn borrow(&self) -> &str {
                self.as_str()
            }
        }

        impl<$($any)*> PartialEq for $kind {
            fn eq(&self, other: &Self) -> bool {
                self.as_str() == other.as_str()
            }
        }

        impl<$($any)*> Eq for $kind {}

        $crate::prepared::compares_as_text!(@compare $kind, str, [$($any)*]);
        $crate::prepared::compares_as_text!(@compare $kind, &str, [$($any)*]);

        impl<$($any)*> PartialOrd for $kind {
            fn partial_cmp(&self, other: &Self) -> Option<core::cmp::Ordering> {
                Some(self.cmp(other))
            }
        }

        impl<$($any)*> Ord for $kind {
            fn cmp(&self, other: &Self) -> core::cmp::Ordering {
                self.as_str().cmp(other.as_str())
            }
        }

        impl<$($any)*> core::hash::Hash for $kind {
            fn hash<H: core::hash::Hasher>(&self, state: &mut H) {
                self.as_str().hash(state);
            }
        }
    };
    (@compare $kind:ty, $text:ty, [$($any:tt)*]) => {
        /// The other text is taken as it is, and not prepared.
        impl<$($any)*> PartialEq<$text> for $kind {
            fn eq(&self, other: &$text) -> bool {
                self.as_str() == &other[..]
            }
        }

        impl<$($any)*> PartialEq<$kind> for $text {
            fn eq(&self, other: &$kind) -> bool {
                other == self
            }
        }
    };
}

/// Makes a type with `new`, `from_string` and `as_str` parse, print and serialize as text. Its parameters come without bounds, and with them.
macro_rules! text_traits {
    ($name:ident<$($argument:ident),*>, [$($any:tt)*], [$($profile:tt)*]) => {
        $crate::prepared::text_traits!(@ $name, $name<$($argument),*>, [$($any)*], [$($profile)*]);
    };
    (@ $name:ident, $kind:ty, [$($any:tt)*], [$($profile:tt)*]) => {
        impl<$($profile)*> core::str::FromStr for $kind {
            type Err = Error;

            fn from_str(text: &str) -> Result<Self, Error> {
                Self::new(text)
            }
        }

        impl<$($profile)*> TryFrom<&str> for $kind {
            type Error = Error;

            fn try_from(text: &str) -> Result<Self, Error> {
                Self::new(text)
            }
        }

        impl<$($any)*> core::ops::Deref for $kind {
            type Target = str;

            fn deref(&self) -> &str {
                self.as_str()
            }
        }

        impl<$($any)*> AsRef<str> for $kind {
            fn as_ref(&self) -> &str {
                self.as_str()
            }
        }

        /// Prints the text, even for a `secret` profile. Only `Debug` hides it.
        impl<$($any)*> core::fmt::Display for $kind {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                f.pad(self)
            }
        }

        impl<$($profile)*> core::fmt::Debug for $kind {
            fn fmt(&self, f: &mut core::fmt::Formatter<'_>) -> core::fmt::Result {
                if $crate::prepared::is_secret::<P>() {
                    f.write_str(concat!(stringify!($name), "(<secret>)"))
                } else {
                    f.debug_tuple(stringify!($name)).field(&self.as_str()).finish()
                }
            }
        }

        #[cfg(feature = "serde")]
        impl<$($any)*> serde::Serialize for $kind {
            fn serialize<S: serde::Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
                serializer.serialize_str(self)
            }
        }

        #[cfg(feature = "serde")]
        impl<'de, $($profile)*> serde::Deserialize<'de> for $kind {
            fn deserialize<D: serde::Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
                Self::from_string($crate::prepared::string::<P, D>(deserializer)?).map_err(serde::de::Error::custom)
            }
        }
    };
}

use {compares_as_text, text_traits};

use crate::plumbing::pipeline::Pipeline;
use crate::profile::Profile;

const fn is_secret<P: Profile>() -> bool {
    P::Pipeline::SECRET
}

/// Deserializes the text to prepare. A format's own message may quote the value that it found.
#[cfg(feature = "serde")]
fn string<'de, P: Profile, D: serde::Deserializer<'de>>(
    deserializer: D,
) -> Result<alloc::string::String, D::Error> {
    let hide = |error| match is_secret::<P>() {
        true => serde::de::Error::custom("expected a string (what was found is secret)"),
        false => error,
    };
    serde::Deserialize::deserialize(deserializer).map_err(hide)
}
