//! String ordering by ISO/IEC 14651, from tables compiled ahead of time.
//!
//! The order is the same on every platform, and a released table's sort keys never change.
//!
//! ```
//! use stringprep_collate::{Collator, tables::CanadianFrench};
//!
//! let mut words = ["côté", "coté", "Côte", "cote"];
//! Collator::of::<CanadianFrench>().sort(&mut words);
//! assert_eq!(words, ["cote", "Côte", "coté", "côté"]);
//! ```
//!
//! | The standard's operation | Here |
//! |---|---|
//! | COMPCAR | [`Collator::compare`], [`Collator::compare_at`] |
//! | CARABIN | [`Collator::key_into`], and with `alloc`, `Collator::key` |
//! | COMPBIN | [`compare_keys`] |
//!
//! The feature `alloc` adds owned keys, the ready hooks and `Collator::for_language`. The default, `std`, implies it.

#![no_std]
#![forbid(unsafe_code)]
#![cfg_attr(docsrs, feature(doc_cfg))]

#[cfg(feature = "alloc")]
extern crate alloc;

pub mod hooks;
#[cfg(feature = "alloc")]
#[doc(hidden)]
pub mod prefix;
pub mod tables;

mod collator;
mod compare;
mod comparison;
mod elements;
#[rustfmt::skip]
#[allow(dead_code, reason = "tablegen's copy of this file uses the rest")]
#[path = "generated/format.rs"]
mod format;
mod glance;
mod key;
mod quick;
mod table;
mod weights;

pub use crate::collator::Collator;
pub use crate::comparison::{Comparison, Precision};
pub use crate::key::{BufferTooSmall, compare_keys, key_levels};
pub use crate::table::{FormatError, Table};
