//! The standards' code point tables as text. The README says where each comes from.

#![no_std]

/// The 17 tables of RFC 3454, appendices A to D.
pub const RFC3454: &str = include_str!("../rfc3454/tables.txt");

/// The combining marks of RFC 4518, appendix A.
pub const RFC4518: &str = include_str!("../rfc4518/marks.txt");

/// What PRECIS needs of the Unicode Character Database.
pub const UNICODE: &str = include_str!("../unicode/properties.txt");

/// What the clauses for names, and look-alikes, need of Unicode besides. Its form may change in any release.
#[doc(hidden)]
pub const UNICODE_NAMES: &str = include_str!("../unicode/names.txt");

/// The title and the rows of each table that the profiles of domain names read. They may change in any release.
#[doc(hidden)]
pub const UTS46: [(&str, &str); 2] = [
    ("the mapping of UTS 46", include_str!("../unicode/uts46-mapping.txt")),
    ("disallowed by UTS 46", include_str!("../unicode/uts46-disallowed.txt")),
];

/// The collections, blocks and combining characters of ISO/IEC 10646-1:2000, annexes A and B.
pub const ISO10646: &str = include_str!("../iso10646/tables.txt");
