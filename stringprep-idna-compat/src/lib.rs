//! The API of `idna` 1.1, served by `stringprep-core`. See `docs/migration.md`.
//!
//! ```
//! let host = idna::domain_to_ascii_cow("Bücher.example".as_bytes(), idna::AsciiDenyList::URL)?;
//! assert_eq!(host, "xn--bcher-kva.example");
//! assert_eq!(idna::domain_to_unicode(&host).0, "bücher.example");
//! # Ok::<(), idna::Errors>(())
//! ```

// A name takes the first of three ways that can tell its result:
//
// 1. `quick` knows names of plain ASCII,
// 2. and asks the core about the others. That stops at the first fault, and knows only the options of a URL.
// 3. `marked` takes the core's steps one by one, and marks every fault.
//
// `labels` then writes a decoded name with some of its labels in Punycode.

#![no_std]

extern crate alloc;

mod deprecated;
mod labels;
mod marked;
mod options;
pub mod punycode;
mod quick;
pub mod uts46;

use alloc::borrow::Cow;
use alloc::string::String;
use core::fmt;

#[allow(deprecated)]
pub use self::deprecated::{Config, Idna};
pub use self::uts46::AsciiDenyList;
use self::uts46::{DnsLength, Hyphens, Uts46};

/// A name has at least one fault. This does not say which.
#[derive(Debug, Default)]
#[non_exhaustive]
pub struct Errors {}

impl From<Errors> for Result<(), Errors> {
    fn from(errors: Errors) -> Self {
        Err(errors)
    }
}

impl fmt::Display for Errors {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Debug::fmt(self, f)
    }
}

impl core::error::Error for Errors {}

/// The name in lower-case ASCII. It is borrowed if nothing changed. For the host of a URL, pass [`AsciiDenyList::URL`].
#[inline]
pub fn domain_to_ascii_cow(domain: &[u8], ascii_deny_list: AsciiDenyList) -> Result<Cow<'_, str>, Errors> {
    Uts46::new().to_ascii(domain, ascii_deny_list, Hyphens::Allow, DnsLength::Ignore)
}

/// [`domain_to_ascii_cow`] for a name that may be owned. If nothing changed, the result takes its memory over.
#[inline]
pub fn domain_to_ascii_from_cow(
    domain: Cow<'_, [u8]>,
    ascii_deny_list: AsciiDenyList,
) -> Result<Cow<'_, str>, Errors> {
    match domain {
        Cow::Borrowed(domain) => domain_to_ascii_cow(domain, ascii_deny_list),
        Cow::Owned(domain) => match domain_to_ascii_cow(&domain, ascii_deny_list)? {
            Cow::Owned(changed) => Ok(Cow::Owned(changed)),
            Cow::Borrowed(_) => String::from_utf8(domain).map(Cow::Owned).map_err(|_| Errors {}),
        },
    }
}

/// The name in lower-case ASCII. No character of ASCII is refused.
pub fn domain_to_ascii(domain: &str) -> Result<String, Errors> {
    domain_to_ascii_cow(domain.as_bytes(), AsciiDenyList::EMPTY).map(Cow::into_owned)
}

/// The name in lower-case ASCII, with every check of UTS 46. That refuses some names which are in use, such as `_dmarc`.
pub fn domain_to_ascii_strict(domain: &str) -> Result<String, Errors> {
    let ascii =
        Uts46::new().to_ascii(domain.as_bytes(), AsciiDenyList::STD3, Hyphens::Check, DnsLength::Verify);
    ascii.map(Cow::into_owned)
}

/// The name as a person reads it. Beside an error it has U+FFFD for the faults, and is only fit to be shown.
pub fn domain_to_unicode(domain: &str) -> (String, Result<(), Errors>) {
    let (name, verdict) = Uts46::new().to_unicode(domain.as_bytes(), AsciiDenyList::EMPTY, Hyphens::Allow);
    (name.into_owned(), verdict)
}
