//! Signs that the names of a file were cut wrongly. They look at what was read, so they hold for layouts that no reader knows.

mod headings;
mod names;
pub mod rows;

pub use self::headings::HeadingSigns;
pub use self::names::NameSigns;

/// Whether `cell` is a number, a date or a mail address. A year or a month can be a heading.
pub fn is_data(cell: &str) -> bool {
    let cell = cell.trim().trim_start_matches('\'');
    let is_number = cell.starts_with(|c: char| c.is_ascii_digit())
        && !cell.contains(|c: char| c.is_alphabetic() && !"TZ".contains(c));
    let is_period = matches!(cell.len(), 4 | 7) && (cell.starts_with("19") || cell.starts_with("20"));
    (is_number && !is_period)
        || cell.split_once('@').is_some_and(|(local, domain)| !local.is_empty() && domain.contains('.'))
}
