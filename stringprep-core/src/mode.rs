//! The terms of RFC 3454, section 7, which every layer uses.

/// What a string is prepared for (RFC 3454, section 7).
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Mode {
    /// It will be kept, so unassigned code points are refused.
    #[default]
    Stored,
    /// It will only be compared with stored strings, so unassigned code points pass.
    Query,
}

/// How a code point fares under a profile (RFC 3454, section 7.1).
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Category {
    /// It can be in the output.
    AO,
    /// Mapping and normalization never let it through, whether or not it is also prohibited.
    MN,
    /// The prohibition step refuses it.
    D,
    /// The profile's version of Unicode does not assign it.
    U,
}
