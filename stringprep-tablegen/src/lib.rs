//! The compiler behind `stringprep-core` and `stringprep-collate`.
//!
//! With the feature `collate`, the module of that name compiles an ordering of your own.
//!
//! The hidden modules serve the other crates of this workspace, which pin this one exactly.
//! They may change in any release.

#![cfg_attr(docsrs, feature(doc_cfg))]
#![cfg_attr(not(feature = "expand"), allow(dead_code, reason = "the later stages use the rest"))]

#[cfg(feature = "collate")]
pub mod collate;
#[doc(hidden)]
pub mod precis;
#[doc(hidden)]
pub mod profile;
#[doc(hidden)]
pub mod properties;
#[cfg(feature = "runtime")]
#[doc(hidden)]
pub mod runtime;
#[doc(hidden)]
pub mod source;
#[doc(hidden)]
pub mod unicode;

mod bytes;
#[allow(dead_code, reason = "the runtime's copy of this file uses the rest")]
mod layout;
#[cfg(feature = "expand")]
mod nfc;
mod set;
mod suggest;
mod trie;
