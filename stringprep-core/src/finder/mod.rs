//! Finds a query in a text by their keys, and says where in the text it matched.
//!
//! `keys` makes the key of a text, and `cuts` finds where a text can be keyed in two parts. `matches` searches one part after
//! another with `search`, and traces only the few characters around a match back to the text.

mod cuts;
mod keys;
mod matches;
mod search;

use alloc::string::String;
use core::fmt;
use core::iter::FusedIterator;
use core::marker::PhantomData;
use core::ops::Range;

use self::matches::Matches;
use crate::engine::compiled::Compiled;
use crate::engine::{Engine, Steps};
use crate::profile::Profile;

/// Searches text as the profile `P` compares it, and gives the bytes of the text that matched, to highlight them.
///
/// It looks for the key of the query in the key of the text, from left to right. A key is what the steps that change text make
/// of it. No check applies, so nothing is refused. `P` may be any profile that can be declared or extended.
///
/// ```
/// use stringprep_core::{Finder, profiles::SearchKey};
///
/// let text = "Das Café in der  Straße";
/// let range = Finder::<SearchKey>::new("DER STRASSE").find(text).unwrap();
/// assert_eq!(&text[range], "der  Straße");
/// assert_eq!(Vec::from_iter(Finder::<SearchKey>::new("s").find_iter(text)), [2..3, 18..19, 22..24]);
/// ```
///
/// A range is the shortest run of whole characters that gives the match, with the combining marks that follow it. So `s` finds all of
/// `ß`, and `cafe` all of a decomposed `café`. A match that would overlap the range before it is left out. A query with an
/// empty key is found nowhere.
///
/// The time is linear in the text and the query. The text is keyed a few kilobytes at a time, so on ordinary text the memory does
/// not grow with it. A `compact` profile has forgotten what some characters that it refuses become, and takes those as they are.
pub struct Finder<P> {
    key: String,
    profile: PhantomData<fn() -> P>,
}

/// The pipeline of a profile that is all declared.
#[diagnostic::on_unimplemented(
    message = "a `Finder` cannot search by this profile",
    note = "the profiles of LDAP, PostgreSQL and domain names have steps that work on a whole name; try `SearchKey` or `Caseless`"
)]
pub trait Searchable {
    type Steps: Compiled;
}

impl<P: Steps> Searchable for Engine<P> {
    type Steps = P;
}

impl<P: Profile<Pipeline: Searchable>> Finder<P> {
    /// Makes the key of `query`, once for all the texts to search.
    #[must_use]
    pub fn new(query: &str) -> Self {
        let mut key = String::new();
        keys::append::<<P::Pipeline as Searchable>::Steps>(query, &mut key);
        Self { key, profile: PhantomData }
    }

    /// The first match, in bytes of `text`. It reads little of the text after that.
    #[must_use]
    pub fn find(&self, text: &str) -> Option<Range<usize>> {
        self.find_iter(text).next()
    }

    /// All the matches, in order. No two overlap.
    pub fn find_iter<'a>(&'a self, text: &'a str) -> impl FusedIterator<Item = Range<usize>> {
        Matches::<<P::Pipeline as Searchable>::Steps>::new(&self.key, text)
    }
}

// Deriving these would require them of `P` too.
impl<P> Clone for Finder<P> {
    fn clone(&self) -> Self {
        Self { key: self.key.clone(), profile: PhantomData }
    }
}

/// Leaves the query out, because the profile may be `secret`.
impl<P> fmt::Debug for Finder<P> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Finder").finish_non_exhaustive()
    }
}
