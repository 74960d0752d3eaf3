//! Domain names: IDNA2003, IDNA2008 and UTS 46, with no allocator.
//!
//! Each profile of domain names takes a whole name and gives it in lower-case ASCII, so that equal names are equal
//! strings. This module turns that back into what a person reads.
//!
//! ```
//! use stringprep_core::{Mode, Profile, idna, profiles::UrlDomain};
//!
//! assert_eq!(UrlDomain::prepare_into("Bücher。example", Mode::Stored, &mut [0; 32])?, "xn--bcher-kva.example");
//! assert_eq!(idna::to_unicode_into::<UrlDomain>("XN--BCHER-KVA.example", &mut [0; 32])?, "bücher.example");
//! # Ok::<(), stringprep_core::Error>(())
//! ```

// The engine maps and judges each label. Each of these files uses only those before it:
//
// - `rules` is the trait of a profile, `punycode` the encoding, `shape` a quick look at a name, and `result` the output.
// - `label` has the rules for one label that no declaration can state, and `name` splits and joins.
// - `pipeline` builds the operations on those, `mail` puts a local part before a name, and `profiles` gives them to the types.
// - `parts` lends the steps one by one to the stand-in for the `idna` crate.
mod label;
mod mail;
mod name;
#[cfg(feature = "alloc")]
pub(crate) mod parts;
mod pipeline;
pub(crate) mod profiles;
mod punycode;
mod result;
mod rules;
mod shape;

#[cfg(feature = "alloc")]
use alloc::borrow::Cow;

use self::pipeline::Domain;
pub use self::rules::DomainProfile;
use crate::error::Error;
use crate::mode::Mode;
use crate::plumbing::output;

/// The name as a person reads it: mapped, and with its Punycode decoded. It is borrowed exactly when nothing changed.
///
/// This refuses what `P::prepare` refuses, and preparing its result gives the same name. Where `P` lets Punycode pass
/// that is no valid label, that stays in ASCII: the whole name under `UrlDomain`, and the label under `Idna2003`.
///
/// ```
/// use stringprep_core::{idna, profiles::Idna2008};
///
/// assert_eq!(idna::to_unicode::<Idna2008>("xn--fa-hia.DE")?, "faß.de");
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[cfg(feature = "alloc")]
#[inline]
pub fn to_unicode<P: DomainProfile>(name: &str) -> Result<Cow<'_, str>, Error> {
    Ok(match output::to_cow::<Domain<P, true>, str>(name, Mode::Stored)? {
        Cow::Owned(readable) if readable == name => Cow::Borrowed(name),
        readable => readable,
    })
}

/// `to_unicode` into `buffer`, without an allocator. It returns the part that it filled.
///
/// Four times the length of the prepared name is always enough.
///
/// ```
/// use stringprep_core::{idna, profiles::Uts46};
///
/// assert_eq!(idna::to_unicode_into::<Uts46>("xn--ls8h.la", &mut [0; 16])?, "💩.la");
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[inline]
pub fn to_unicode_into<'b, P: DomainProfile>(name: &str, buffer: &'b mut [u8]) -> Result<&'b str, Error> {
    output::to_slice::<Domain<P, true>, str>(name, Mode::Stored, buffer)
}
