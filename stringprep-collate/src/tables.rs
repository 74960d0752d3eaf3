//! The built-in orderings. A program holds only those that it names.
//!
//! None of them will ever change: a new order gets a new name.

use crate::Table;

/// An ordering that is chosen by type, as in [`Collator::of`](crate::Collator::of).
pub trait Order {
    /// Its table.
    const TABLE: &'static Table<'static>;
}

macro_rules! orders {
    ($($(#[$doc:meta])* $order:ident = $name:literal $(or $alias:literal)*, base: $base:expr;)*) => {
        $(
            $(#[$doc])*
            ///
            #[doc = concat!("Its name is `", $name, "`", $(" or `", $alias, "`",)* ".")]
            #[derive(Clone, Copy, Debug)]
            pub struct $order;

            impl Order for $order {
                const TABLE: &'static Table<'static> = {
                    static TABLE: Table<'static> = Table::built_in(include_bytes!(concat!("generated/", $name, ".bin")), $base);
                    &TABLE
                };
            }
        )*

        /// Each table with its name and its other names.
        static ALL: &[(&Table<'static>, &[&str])] = &[$(($order::TABLE, &[$name $(, $alias)*])),*];
    };
}

orders! {
    /// The default: the Common Template Table for Unicode 9.0, as glibc 2.36 ships it.
    Common = "common" or "iso14651_t1", base: None;
    /// Canadian French: accents are compared from the end of the word, and capitals come first.
    CanadianFrench = "fr-CA", base: Some(Common::TABLE);
    /// Traditional Spanish: `ch`, `ll` and `ñ` are letters of their own.
    TraditionalSpanish = "es-traditional", base: Some(Common::TABLE);
    /// Danish: `æ`, `ø` and `å` follow `z`, `aa` is `å`, and capitals come first.
    Danish = "da" or "da-DK", base: Some(Common::TABLE);
    /// Swedish: `å`, `ä` and `ö` follow `z`.
    Swedish = "sv" or "sv-SE", base: Some(Common::TABLE);
    /// The table in annex 1 of the committee draft: Latin, Arabic, Hebrew, Greek, Cyrillic and Han.
    Draft = "draft", base: None;
}

/// The table with this name. Letter case does not matter, and `_` is the same as `-`.
///
/// A program that calls this holds all the tables.
///
/// ```
/// use stringprep_collate::{Collator, tables};
///
/// let danish = Collator::new(tables::by_name("da_DK").unwrap());
/// assert!(danish.compare("Zürich", "Aarhus").is_lt());
/// ```
#[must_use]
pub fn by_name(name: &str) -> Option<&'static Table<'static>> {
    let fold = |byte: u8| if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() };
    let is_called = |known: &&str| known.bytes().map(fold).eq(name.bytes().map(fold));
    ALL.iter().find(|(_, names)| names.iter().any(is_called)).map(|&(table, _)| table)
}

/// The name of each table.
pub fn names() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|(_, names)| names[0])
}
