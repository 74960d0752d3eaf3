//! Prepared text in a `String`.

use alloc::borrow::Cow;
use alloc::string::String;
use core::marker::PhantomData;

use crate::error::Error;
use crate::profile::Profile;

/// The result of preparing a stored string with the profile `P`. There is no other way to make one.
///
/// It compares and hashes as its `str` does. For a `secret` profile, `Debug` hides the text.
/// With the `serde` feature it is serialized as a string, and prepared when it is deserialized.
///
/// ```
/// use std::collections::HashSet;
/// use stringprep_core::{Prepared, profiles::Nodeprep};
///
/// let users: HashSet<Prepared<Nodeprep>> = ["Juliet".parse()?, "JULIET".parse()?].into();
/// assert_eq!(users.len(), 1);
/// assert!(users.contains("juliet"));
/// # Ok::<(), stringprep_core::Error>(())
/// ```
pub struct Prepared<P> {
    text: String,
    profile: PhantomData<fn() -> P>,
}

impl<P: Profile> Prepared<P> {
    /// Prepares `text` as a stored string.
    pub fn new(text: &str) -> Result<Self, Error> {
        Ok(Self { text: P::prepare(text)?.into_owned(), profile: PhantomData })
    }

    fn from_string(mut text: String) -> Result<Self, Error> {
        if let Cow::Owned(changed) = P::prepare(&text)? {
            text = changed;
        }
        Ok(Self { text, profile: PhantomData })
    }
}

impl<P> Prepared<P> {
    /// The prepared text.
    #[must_use]
    pub fn as_str(&self) -> &str {
        &self.text
    }

    /// The prepared text, without a copy.
    #[must_use]
    pub fn into_string(self) -> String {
        self.text
    }
}

/// Keeps the allocation if nothing changes.
impl<P: Profile> TryFrom<String> for Prepared<P> {
    type Error = Error;

    fn try_from(text: String) -> Result<Self, Error> {
        Self::from_string(text)
    }
}

impl<P> From<Prepared<P>> for String {
    fn from(prepared: Prepared<P>) -> Self {
        prepared.text
    }
}

// Deriving this would require it of `P` too.
impl<P> Clone for Prepared<P> {
    fn clone(&self) -> Self {
        Self { text: self.text.clone(), profile: PhantomData }
    }
}

super::text_traits!(Prepared<P>, [P], [P: Profile]);
super::compares_as_text!(Prepared<P>, [P]);
