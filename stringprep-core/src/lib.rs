//! Stringprep (RFC 3454) and PRECIS (RFC 8264), compiled: exact, fast, and usable without an allocator.
//!
//! ```
//! use stringprep_core::{ErrorKind, Mode, Profile, profiles::Nodeprep};
//!
//! let mut buffer = [0; 32];
//! assert_eq!(Nodeprep::prepare_into("Straße", Mode::Stored, &mut buffer)?, "strasse");
//!
//! let error = Nodeprep::prepare_into("juliet@home", Mode::Stored, &mut buffer).unwrap_err();
//! assert_eq!((error.kind(), error.character(), error.offset()), (ErrorKind::Prohibited, Some('@'), Some(6)));
//! # Ok::<(), stringprep_core::Error>(())
//! ```
//!
//! People can type one name in many ways: in capitals, in fullwidth letters, or with an accent as a character of its own. A
//! *profile* turns all of those into one string, and refuses characters that do not belong. Prepare text before you store it, and
//! again before you compare with it. [`Profile`] has the operations.
//!
//! # Which profile?
//!
//! If no protocol chooses for you:
//!
//! | You have | Use | What it does |
//! |---|---|---|
//! | A name to log in by | [`AccountName`](profiles::AccountName) | Ignores case, and refuses mixed scripts and hidden marks. Store it beside the name as typed |
//! | A name to show | [`DisplayName`](profiles::DisplayName) | Keeps case and emoji, and drops what cannot be seen |
//! | A password | [`OpaqueString`](profiles::OpaqueString) | Changes as little as it can. Its errors show no part of the text |
//! | Text to search | [`SearchKey`](profiles::SearchKey) | Ignores case and accents. `Finder` says where in the text a query matched |
//! | Keys in which only case must not count | [`Caseless`](profiles::Caseless) | Folds case, and keeps accents |
//! | A host name | [`UrlDomain`](profiles::UrlDomain) | Gives the name that a browser would reach. [`idna`] has stricter ones |
//! | Rules of your own | `#[stringprep_profile]` | Compiles them, from nothing or on top of one of these. It needs the feature `macros` |
//!
//! If one does, use just what it names, or the two sides will disagree:
//!
//! | Protocol | Use |
//! |---|---|
//! | SASL and SCRAM, MongoDB | [`Saslprep`](profiles::Saslprep) |
//! | PostgreSQL's passwords | [`postgres`], because the server differs from the RFC |
//! | Those that cite RFC 8265 or 8266 | [`UsernameCaseMapped`](profiles::UsernameCaseMapped), [`UsernameCasePreserved`](profiles::UsernameCasePreserved), [`OpaqueString`](profiles::OpaqueString), [`Nickname`](profiles::Nickname) |
//! | XMPP by RFC 7622 | [`XmppLocalpart`](profiles::XmppLocalpart), [`XmppResourcepart`](profiles::XmppResourcepart) |
//! | XMPP by RFC 6122 | [`Nodeprep`](profiles::Nodeprep), [`Resourceprep`](profiles::Resourceprep), [`Nameprep`](profiles::Nameprep) |
//! | LDAP | [`LdapCaseIgnore`](profiles::LdapCaseIgnore) and its siblings; [`ldap`] for substrings and distinguished names |
//! | Certificates, PDF | The modules `x509` and `pdf`, which need an allocator |
//! | iSCSI, NFSv4 and others | See [`profiles`] |
//!
//! The profiles of stringprep, such as `Saslprep` and `Nodeprep`, are fixed at Unicode 3.2, so they refuse to store an emoji or any
//! other later character. Those in the first table know [a recent Unicode](precis::UNICODE_VERSION).
//!
//! # Features
//!
//! | Feature | Adds |
//! |---|---|
//! | `std` (default) | `alloc`; nothing here needs more of the standard library |
//! | `alloc` | Everything that returns a `Cow` or holds a `String` |
//! | `macros` | `#[stringprep_profile]`, to declare a profile of your own |
//! | `serde` | `Serialize` and `Deserialize` for `Prepared`, `PreparedBuf` and `AsTyped` |

#![no_std]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod idna;
pub mod ldap;
#[cfg(feature = "alloc")]
pub mod lookalike;
#[cfg(feature = "alloc")]
pub mod pdf;
pub mod postgres;
pub mod precis;
pub mod profiles;
pub mod tables;
pub mod ucs;
#[cfg(feature = "alloc")]
pub mod x509;

mod any_profile;
mod declared;
mod engine;
mod error;
#[cfg(feature = "alloc")]
mod finder;
#[rustfmt::skip]
#[cfg_attr(not(feature = "alloc"), allow(dead_code, unused_imports, reason = "look-alikes need an allocator"))]
mod generated;
mod mode;
#[cfg(feature = "alloc")]
mod multipart_names;
mod plumbing;
mod prepared;
mod profile;
#[cfg(feature = "alloc")]
mod shorthands;

pub use crate::{
    any_profile::{AnyProfile, UnknownProfile},
    error::{Error, ErrorKind},
    mode::{Category, Mode},
    prepared::PreparedBuf,
    profile::{Profile, max_output_len, max_output_len_utf16},
};
#[cfg(feature = "alloc")]
pub use crate::{
    finder::Finder,
    ldap::x520::x520prep,
    multipart_names::{nameprep_domain, nfs4_principal},
    prepared::{AsTyped, Prepared},
    shorthands::{nameprep, nodeprep, resourceprep, saslprep},
};

/// Declares a profile of your own.
///
/// ```
/// use stringprep_core::{Mode, Profile, stringprep_profile};
///
/// #[stringprep_profile(
///     map('_' => '-', 'æ' => "ae", C12 => ' ', B1, B2), // the first rule that matches wins
///     normalize = nfkc,
///     prohibit(C11, C12, C21, C22, C3, C4, C5, C6, C7, C8, C9, '@', '['..='^'),
///     bidi,
///     repeat = true, // or `Æ` would give `æ`, and only a second call `ae`
/// )]
/// pub struct Username;
///
/// #[stringprep_profile(extends = Nodeprep, prohibit('+'))]
/// pub struct Mailbox;
///
/// assert_eq!(Username::prepare_into("Cæsar_I", Mode::Stored, &mut [0; 16])?, "caesar-i");
/// assert!(!Mailbox::is_prepared("me+tag"));
/// # Ok::<(), stringprep_core::Error>(())
/// ```
///
/// # A profile as a type
///
/// The struct may have one field: `Prepared<Self>`, [`PreparedBuf<Self, N>`](PreparedBuf) or `AsTyped<Self>`. The macro then adds
/// `new`, `as_str`, `FromStr`, `TryFrom<&str>`, `Display`, `Deref<Target = str>` and `AsRef<str>`, and but for `AsTyped`, `Borrow<str>`.
/// Derive the rest, and implement any other crate's traits.
///
/// ```
/// use stringprep_core::{Prepared, stringprep_profile};
///
/// #[stringprep_profile(extends = SearchKey, respell('ö' => "oe"))]
/// #[derive(Clone, Debug, PartialEq, Eq, Hash)]
/// pub struct Town(Prepared<Self>);
///
/// assert_eq!(Town::new("KÖLN")?, "Koeln".parse()?);
/// # Ok::<(), stringprep_core::Error>(())
/// ```
///
/// # Clauses
///
/// | Clause | Meaning |
/// |---|---|
/// | `map(..)` | `B1`, `B2`, `B3`, `file("path")`, `SET => 'c'`, `SET => "text"` or `'A'..='Z' => 'a'..='z'` |
/// | `normalize = nfkc`, `nfc`, `nfkd`, `nfd` or `none` | Must be stated, unless the profile extends another |
/// | `prohibit(SET, ..)` | Refused in the output |
/// | `allow(SET, ..)` | Anything else is refused in the output |
/// | `first(SET, ..)`, `last(SET, ..)` | What a result that is not empty must start or end with |
/// | `apart(SET, ..)` | No two of these in a row |
/// | `repeat = true` or `false` | Whether the steps repeat until the text is stable. With a `class` they always do |
/// | `bidi` | The rules of RFC 3454, section 6. Needs `C8` prohibited. With `class`, the rule of RFC 5893 |
/// | `unassigned = allow` or `deny` | Table A.1 in both modes. By default it passes in queries only |
/// | `level = 1`, `2` or `3` | The implementation level of ISO/IEC 10646 |
/// | `spaces = collapse` | Removes spaces at both ends, and makes each inner run one space |
/// | `collapse('-')` | The same for another character of ASCII, instead |
/// | `length = 1..=1023` | The bytes of UTF-8 that the result may have |
/// | `chars = 8..=64` | The code points that it may have |
/// | `class = identifier` or `freeform` | Makes it a PRECIS profile, on a [recent Unicode](precis::UNICODE_VERSION) |
/// | `class = any` | That Unicode with no class: only the other clauses refuse |
/// | `width`, `case = lower` | The width and case rules of PRECIS |
/// | `case = fold` | Unicode's `NFKC_Casefold`. Needs a `class` and `normalize = nfkc` |
/// | `case = default_fold` | Unicode's full case folding, and nothing else. Needs a `class` |
/// | `respell(..)` | Rules as in `map`, for text that is case-mapped and composed, so that they take a letter however it is typed. Needs a `class` and a normal form |
/// | `keep(SET, ..)` | Letters, seen in the same way, that `accents = drop` leaves whole |
/// | `accents = drop` | Removes the marks that writers leave out. Needs a `class` |
/// | `visible_marks` | Drops a dot above `i`, and refuses other marks that cannot be seen. Needs a `class` |
/// | `invisible = drop` | Drops default ignorables, unless they change how their neighbours are drawn. Needs a `class` |
/// | `marks = ..=4` | The most nonspacing marks in a row. Needs a `class` |
/// | `scripts = single` or `highly_restrictive` | The restriction levels of UTS 39, and one set of digits. Needs a `class` |
/// | `compact` | The smallest code and tables. Results are the same, and errors may differ |
/// | `secret` | Errors print no part of the input |
/// | `extends = Nodeprep` or `self::Base` | Starts from a built-in profile, or from the declared one at a path. The new map rules come first |
/// | `extendable` | Lets other declarations extend this one |
/// | `crate = path` | Where this crate is, if it was renamed |
///
/// A `SET` is a table such as `C12`, a character, a range such as `'a'..='z'`, the characters of a string
/// such as `"<>&"`, `collection(8)`, `collection("BASIC GREEK")`, or `file("path")` for rows as in the appendices
/// of RFC 3454. With `class`, there are also `Zs` for every space, `script(Latin, Greek)`, `category(L, Nd)`,
/// `IdentifierAllowed`, `XidStart` and `XidContinue`.
///
#[cfg(feature = "macros")]
pub use stringprep_macros::stringprep_profile;

/// What generated code refers to. It may change in any release.
#[doc(hidden)]
pub mod __private {
    #[cfg(feature = "macros")]
    pub use stringprep_macros::extend;

    pub use crate::declared::*;
    pub use crate::engine::compiled::{Compiled, Nfc, Respelling, Tables};
    pub use crate::engine::{Engine, Steps, rules};
    pub use crate::generated::profiles::PlainNfc;
    pub use crate::generated::unicode::*;
    /// For the stand-in of the `idna` crate.
    #[cfg(feature = "alloc")]
    pub mod uts46 {
        pub use crate::idna::parts::*;
    }
    pub use crate::plumbing::bitmaps::force_portable_loop;
    pub use crate::plumbing::trie::{Bmp, Stage, Trie};
    pub use crate::profile::Comparison;
}
