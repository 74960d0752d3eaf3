//! What a comparison asks for, and what it answers (ISO/IEC 14651, 5.2.1.1).

use core::cmp::Ordering;

/// How many levels must agree for two strings to be equivalent.
///
/// In the built-in tables, level 1 is letters, 2 accents, 3 case and 4 specials such as hyphens.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Precision(u8);

impl Precision {
    /// Strings are equal or different, and never equivalent.
    pub const EXACT: Self = Self(0);

    /// The first `count` levels. As in the standard, 0 means [`EXACT`](Self::EXACT).
    #[must_use]
    pub const fn levels(count: u8) -> Self {
        Self(count)
    }

    /// The verdict on strings that first differ at `level`, or if `None`, only in their code points.
    #[inline]
    pub(crate) fn judge(self, order: Ordering, level: Option<usize>) -> Comparison {
        match order {
            Ordering::Equal => Comparison::Equal,
            _ if self != Self::EXACT && level.is_none_or(|level| level > self.0.into()) => {
                Comparison::Equivalent(order)
            }
            _ => Comparison::Different(order),
        }
    }
}

/// How two strings compare. The order does not depend on the precision.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Comparison {
    /// They are the same string.
    Equal,
    /// They agree up to the precision, and a later level puts them in this order.
    Equivalent(Ordering),
    /// They differ within the precision, in this order.
    Different(Ordering),
}

impl Comparison {
    /// The order of the strings. It is `Equal` only for the same string.
    #[must_use]
    pub const fn ordering(self) -> Ordering {
        match self {
            Self::Equal => Ordering::Equal,
            Self::Equivalent(order) | Self::Different(order) => order,
        }
    }

    /// Whether the strings are equal or equivalent.
    #[must_use]
    pub const fn is_equivalent(self) -> bool {
        !matches!(self, Self::Different(_))
    }
}
