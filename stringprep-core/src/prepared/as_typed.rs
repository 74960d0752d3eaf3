//! Text as it was typed, beside its prepared form.

use alloc::string::String;
use core::borrow::Borrow;
use core::cmp::Ordering;
use core::hash::{Hash, Hasher};

use super::Prepared;
use crate::error::Error;
use crate::profile::Profile;

/// Text that the profile `P` accepts, in the spelling that it came in. It compares, orders and hashes by its prepared form, the *key*.
///
/// `Display` and `Serialize` give the spelling, and `Deserialize` checks it. For a `secret` profile, `Debug` hides it.
///
/// It borrows as its key and not as a `str`, so a map cannot be asked with text that is not prepared.
///
/// ```
/// use std::collections::HashSet;
/// use stringprep_core::{AsTyped, Prepared, profiles::Caseless};
///
/// let streets = HashSet::from([AsTyped::<Caseless>::new("Straße")?]);
/// let found = streets.get(&Prepared::new("STRASSE")?).unwrap();
/// assert_eq!((found.as_str(), found.key().as_str()), ("Straße", "strasse"));
/// # Ok::<(), stringprep_core::Error>(())
/// ```
pub struct AsTyped<P> {
    /// `None` if that is the key too.
    spelling: Option<String>,
    key: Prepared<P>,
}

impl<P: Profile> AsTyped<P> {
    /// Keeps `text`, and prepares it as a stored string for the key.
    pub fn new(text: &str) -> Result<Self, Error> {
        let key = Prepared::new(text)?;
        Ok(Self { spelling: (key != text).then(|| text.into()), key })
    }

    #[cfg(feature = "serde")]
    fn from_string(text: String) -> Result<Self, Error> {
        Self::new(&text)
    }
}

impl<P> AsTyped<P> {
    /// The text as it was typed.
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.spelling.as_deref().unwrap_or(&self.key)
    }

    /// The prepared text.
    #[must_use]
    pub fn key(&self) -> &Prepared<P> {
        &self.key
    }
}

// Deriving these would require them of `P` too.
impl<P> Clone for AsTyped<P> {
    fn clone(&self) -> Self {
        Self { spelling: self.spelling.clone(), key: self.key.clone() }
    }
}

impl<P> PartialEq for AsTyped<P> {
    fn eq(&self, other: &Self) -> bool {
        self.key == other.key
    }
}

impl<P> Eq for AsTyped<P> {}

impl<P> PartialOrd for AsTyped<P> {
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl<P> Ord for AsTyped<P> {
    fn cmp(&self, other: &Self) -> Ordering {
        self.key.cmp(&other.key)
    }
}

impl<P> Hash for AsTyped<P> {
    fn hash<H: Hasher>(&self, state: &mut H) {
        self.key.hash(state);
    }
}

impl<P> Borrow<Prepared<P>> for AsTyped<P> {
    fn borrow(&self) -> &Prepared<P> {
        &self.key
    }
}

super::text_traits!(AsTyped<P>, [P], [P: Profile]);
