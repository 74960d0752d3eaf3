//! Compiles an ISO/IEC 14651 ordering from an `LC_COLLATE` source, as glibc ships them.
//!
//! The result is the bytes that `stringprep_collate::Table::from_bytes` reads. In a build script:
//!
//! ```no_run
//! use stringprep_tablegen::collate::Compiler;
//!
//! let compiled = Compiler::new().search("/usr/share/i18n/locales").compile("my_order")?;
//! std::fs::write(std::env::var("OUT_DIR")? + "/my_order.bin", compiled.to_bytes())?;
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

// The stages, in order: `lexer` makes tokens, `reader` follows the files, `statements` builds an
// `order`, `rank` turns its places into numbers, and `pack` lays those out as `format` says.
#[allow(dead_code, reason = "the runtime's copy of this file uses the rest")]
mod format;
mod lexer;
mod name;
mod order;
mod pack;
mod rank;
mod reader;
mod scripts;
mod statements;

use std::path::{Path, PathBuf};

pub use crate::source::Error;

/// The source of the format module, which the runtime holds a copy of.
#[doc(hidden)]
pub const FORMAT: &str = include_str!("format.rs");

/// Compiles `LC_COLLATE` sources.
#[derive(Clone, Debug, Default)]
pub struct Compiler {
    directories: Vec<PathBuf>,
}

impl Compiler {
    /// A compiler that looks `copy` up beside the file that says it.
    #[must_use]
    pub fn new() -> Self {
        Self::default()
    }

    /// Also looks `copy` up in `directory`, after the places already known.
    #[must_use]
    pub fn search(mut self, directory: impl Into<PathBuf>) -> Self {
        self.directories.push(directory.into());
        self
    }

    /// Compiles the `LC_COLLATE` section of the file at `path`.
    pub fn compile(&self, path: impl AsRef<Path>) -> Result<Compiled, Error> {
        let path = path.as_ref();
        self.compile_text(path, &crate::source::read(path)?)
    }

    /// Compiles `text` as if it were the file at `path`.
    pub fn compile_text(&self, path: impl AsRef<Path>, text: &str) -> Result<Compiled, Error> {
        let (order, sources) = reader::read(path.as_ref(), text, &self.directories)?;
        let ranked = rank::rank(&order, &sources)?;
        let bytes = pack::pack(&ranked, None)
            .map_err(|problem| Error::new(&path.as_ref().display().to_string(), None, problem))?;
        Ok(Compiled { ranked, bytes, warnings: rank::warnings(&order, &sources), sources })
    }
}

/// A compiled ordering.
pub struct Compiled {
    ranked: rank::Ranked,
    bytes: Vec<u8>,
    sources: Vec<PathBuf>,
    warnings: Vec<Error>,
}

impl Compiled {
    /// The table. Every later release of `stringprep-collate` reads it, and makes the same keys with it.
    #[must_use]
    pub fn to_bytes(&self) -> Vec<u8> {
        self.bytes.clone()
    }

    /// The files that were read, for `cargo::rerun-if-changed`.
    pub fn sources(&self) -> impl Iterator<Item = &Path> {
        self.sources.iter().map(PathBuf::as_path)
    }

    /// The first few lines that compile, but have no effect or do not conform.
    pub fn warnings(&self) -> impl Iterator<Item = &Error> {
        self.warnings.iter()
    }

    /// Whether the source gives `c` a place.
    #[doc(hidden)]
    pub fn has(&self, c: char) -> bool {
        self.ranked.elements.contains_key(&*c.encode_utf8(&mut [0; 4]))
    }

    /// Only what differs from `base`, which this ordering must have copied. For the built-in tailorings.
    #[doc(hidden)]
    pub fn to_overlay(&self, base: &Self) -> Result<Vec<u8>, &'static str> {
        pack::pack(&self.ranked, Some(&base.ranked))
    }
}

impl std::fmt::Debug for Compiled {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        f.debug_struct("Compiled").field("sources", &self.sources).finish_non_exhaustive()
    }
}
