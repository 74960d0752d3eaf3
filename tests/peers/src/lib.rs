//! The peers written in C. They are loaded at run time, so nothing needs them to build.

#![allow(unsafe_code)]

mod glibc;
mod icu;
mod libidn;

use libloading::Library;

pub use crate::glibc::Locale;
pub use crate::icu::{Transform, Ucol, Usearch, Usprep, alphabet};
pub use crate::libidn::{Libidn, ToAscii};

/// Loads a library for the rest of the run.
fn load(name: &str) -> Option<&'static Library> {
    // SAFETY: these are the system's own libraries, whose initialisers are harmless.
    let library = unsafe { Library::new(libloading::library_filename(name)) };
    library.ok().map(|library| &*Box::leak(Box::new(library)))
}
