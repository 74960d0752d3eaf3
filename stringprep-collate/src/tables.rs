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

        /// The same tables, in which the characters that they lack count as letters.
        #[cfg(feature = "alloc")]
        static COMPLETE: &[Table<'static>] = &[$($order::TABLE.with_missing_as_letters()),*];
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
    /// Bulgarian: Cyrillic comes before Latin.
    Bulgarian = "bg", base: Some(Common::TABLE);
    /// Czech: `č`, `ř`, `š` and `ž` are letters of their own, and `ch` follows `h`. For Slovak, prefer [`SlovakV2`].
    Czech = "cs" or "sk", base: Some(Common::TABLE);
    /// Spanish: `ñ` follows `n`.
    Spanish = "es", base: Some(Common::TABLE);
    /// Estonian: `š`, `z` and `ž` follow `s`, and `õ`, `ä`, `ö` and `ü` follow `w`.
    Estonian = "et", base: Some(Common::TABLE);
    /// Finnish: `å`, `ä` and `ö` follow `z`.
    Finnish = "fi", base: Some(Common::TABLE);
    /// Croatian, Serbian and Bosnian: `č`, `ć`, `dž`, `đ`, `lj`, `nj`, `š` and `ž` are letters of their own.
    Croatian = "hr" or "sr" or "bs", base: Some(Common::TABLE);
    /// Hungarian: `cs`, `gy`, `sz` and the other digraphs are letters of their own, as are `ö` and `ü`.
    Hungarian = "hu", base: Some(Common::TABLE);
    /// Icelandic: vowels with an acute accent are letters of their own, and `þ`, `æ` and `ö` follow `z`.
    Icelandic = "is", base: Some(Common::TABLE);
    /// Lithuanian as glibc has it, which splits letters that dictionaries mix. Prefer [`LithuanianV2`].
    Lithuanian = "lt", base: Some(Common::TABLE);
    /// Latvian: letters with a caron or a cedilla are letters of their own.
    Latvian = "lv", base: Some(Common::TABLE);
    /// Maltese: `ċ`, `ġ`, `għ`, `ħ` and `ż` are letters of their own.
    Maltese = "mt", base: Some(Common::TABLE);
    /// Norwegian: `æ`, `ø` and `å` follow `z`.
    Norwegian = "nb" or "no" or "nn", base: Some(Common::TABLE);
    /// Polish: each letter with a diacritic follows the one without.
    Polish = "pl", base: Some(Common::TABLE);
    /// Romanian: `ă`, `â`, `î`, `ș` and `ț` are letters of their own.
    Romanian = "ro", base: Some(Common::TABLE);
    /// Slovenian as glibc has it, which misplaces `ć` and `đ`. Prefer [`SlovenianV2`].
    Slovenian = "sl", base: Some(Common::TABLE);
    /// Turkish: `ı` comes before `i`, and `ç`, `ğ`, `ö`, `ş` and `ü` are letters of their own.
    Turkish = "tr", base: Some(Common::TABLE);
    /// Ukrainian: `ґ` and `ї` are letters of their own.
    Ukrainian = "uk", base: Some(Common::TABLE);
    /// Vietnamese as glibc has it, which misplaces a letter such as `ô` if it has a tone. Prefer [`VietnameseV2`].
    Vietnamese = "vi", base: Some(Common::TABLE);
    /// Canadian English: capitals come first.
    CanadianEnglish = "en-CA", base: Some(Common::TABLE);
    /// Lithuanian: `č`, `š` and `ž` are letters of their own, and `y` is mixed with `i`.
    LithuanianV2 = "lt-v2", base: Some(Common::TABLE);
    /// Slovak: `ä`, `č`, `ô`, `š` and `ž` are letters of their own, and `ch` follows `h`.
    SlovakV2 = "sk-v2", base: Some(Common::TABLE);
    /// Slovenian: `č`, `ć`, `đ`, `š` and `ž` are letters of their own.
    SlovenianV2 = "sl-v2", base: Some(Common::TABLE);
    /// Vietnamese: `ă`, `â`, `đ`, `ê`, `ô`, `ơ` and `ư` are letters of their own, with any tone.
    VietnameseV2 = "vi-v2", base: Some(Common::TABLE);
    /// Azerbaijani: `x` follows `h`, `q` follows `k`, and `ç`, `ə`, `ğ`, `ı`, `ö`, `ş` and `ü` are letters of their own.
    Azerbaijani = "az", base: Some(Common::TABLE);
    /// Belarusian: `ё` and `ў` are letters of their own, and Cyrillic comes before Latin.
    Belarusian = "be", base: Some(Common::TABLE);
    /// Persian: waw comes before heh, the Arabic kaf and yeh are mixed with the Persian, and Latin comes later.
    Persian = "fa", base: Some(Common::TABLE);
    /// Macedonian: `ѓ` follows `д`, `ќ` follows `т`, and Cyrillic comes before Latin.
    Macedonian = "mk", base: Some(Common::TABLE);
    /// Albanian: `ç`, `ë`, `dh`, `sh` and the other digraphs are letters of their own.
    Albanian = "sq", base: Some(Common::TABLE);
}

/// The built-in languages whose order is that of [`Common`].
const TEMPLATE_LANGUAGES: [&str; 9] = ["de", "el", "en", "fr", "ga", "it", "nl", "pt", "ru"];

/// The table with this name. Letter case does not matter, and `_` is the same as `-`. A language that needs no
/// tailoring, such as `de`, gives [`Common`].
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
    Some(ALL[position(name)?].0)
}

fn position(name: &str) -> Option<usize> {
    let fold = |byte: u8| if byte == b'_' { b'-' } else { byte.to_ascii_lowercase() };
    let is_called = |known: &&str| known.bytes().map(fold).eq(name.bytes().map(fold));
    ALL.iter()
        .position(|(_, names)| names.iter().any(is_called))
        .or(TEMPLATE_LANGUAGES.iter().any(is_called).then_some(0))
}

/// The table for a locale's name, with the characters that it lacks as letters.
#[cfg(feature = "alloc")]
pub(crate) fn for_language(locale: &str) -> Option<&'static Table<'static>> {
    let (name, modifier) = locale.split_once('@').unwrap_or((locale, ""));
    let name = name.split('.').next().filter(|_| matches!(modifier, "" | "euro" | "latin" | "cyrillic"))?;
    let (language, rest) = name.split_once(['-', '_']).unwrap_or((name, ""));
    // Only a script or a region may be left out. Anything else could ask for another order.
    let is_place =
        |tag: &str| (2..=4).contains(&tag.len()) && tag.bytes().all(|byte| byte.is_ascii_alphanumeric());
    let of_language =
        || position(language).filter(|_| language.len() == 2 && rest.split(['-', '_']).all(is_place));
    COMPLETE.get(position(name).or_else(of_language)?)
}

/// Each name that is a language's, for the command's help and the comparison with CLDR.
#[doc(hidden)]
pub fn languages() -> impl Iterator<Item = &'static str> {
    let names = ALL.iter().flat_map(|(_, names)| *names).copied();
    names
        .filter(|name| name.split('-').next().is_some_and(|first| first.len() == 2) && !name.ends_with("-v2"))
        .chain(TEMPLATE_LANGUAGES)
}

/// The name of each table.
pub fn names() -> impl Iterator<Item = &'static str> {
    ALL.iter().map(|(_, names)| names[0])
}
