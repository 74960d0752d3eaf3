//! Reads the standards' text into tables.

mod error;
mod iso10646;
mod rfc3454;
mod sections;
mod text;

use std::sync::OnceLock;

pub use error::Error;
#[cfg(feature = "collate")]
pub(crate) use error::excerpt;
pub use iso10646::{Collection, Iso10646};
pub use rfc3454::Rfc3454;
pub use text::{MAX_BYTES, decode, read};

use crate::layout::value;
use crate::unicode::Unicode;

/// Everything that a profile is compiled against.
pub struct Standards {
    pub(crate) rfc3454: Rfc3454,
    pub(crate) unicode: Unicode,
}

impl Standards {
    /// Takes the RFC's tables from the caller.
    pub fn new(rfc3454: Rfc3454) -> Self {
        Self { unicode: Unicode::derive(rfc3454.set("A.1")), rfc3454 }
    }

    /// Cuts `text` into the shortest pieces that normalize on their own, each with its NFKC.
    pub fn normalize_piecewise<'a>(&self, text: &'a [char]) -> Vec<(&'a [char], Vec<char>)> {
        let unicode = &self.unicode;
        let joins = |_: &char, &next: &char| unicode.edge(unicode.decompose(&[next])[0]) >= value::HEAD_MARK;
        text.chunk_by(joins).map(|piece| (piece, unicode.compose(&unicode.decompose(piece)))).collect()
    }

    /// The tables of `stringprep-rfc-data`, read once however many profiles a crate declares.
    pub fn bundled() -> &'static Self {
        static BUNDLED: OnceLock<Standards> = OnceLock::new();
        BUNDLED.get_or_init(|| {
            let tables = Rfc3454::parse("rfc3454/tables.txt", stringprep_rfc_data::RFC3454);
            Self::new(tables.expect("the bundled tables are well-formed"))
        })
    }
}

/// The combining marks of RFC 4518.
#[cfg(feature = "runtime")]
pub(crate) fn ldap_marks() -> Result<crate::set::Set, Error> {
    let [marks] = sections::split("rfc4518/marks.txt", stringprep_rfc_data::RFC4518, ["A"])?;
    marks.set()
}
