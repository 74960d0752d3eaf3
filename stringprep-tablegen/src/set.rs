//! Sets of code points, kept as ranges.

/// One past the last code point.
pub const CODE_SPACE: u32 = 0x11_0000;

/// A set of code points, surrogates included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Set {
    /// First and last code point of each range. Sorted; no two overlap or touch.
    ranges: Vec<(u32, u32)>,
}

impl Set {
    /// The code points from `first` to `last`, inclusive.
    pub fn range(first: u32, last: u32) -> Self {
        Self { ranges: vec![(first, last)] }
    }

    /// The code points that are not characters.
    pub fn surrogates() -> Self {
        Self::range(0xD800, 0xDFFF)
    }

    /// First and last code point of each range, in order.
    pub fn ranges(&self) -> &[(u32, u32)] {
        &self.ranges
    }

    /// Its characters, in order.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        self.ranges.iter().flat_map(|&(first, last)| first..=last).filter_map(char::from_u32)
    }

    /// Whether the set holds nothing.
    pub fn is_empty(&self) -> bool {
        self.ranges.is_empty()
    }

    /// Whether the set holds `code`.
    pub fn contains(&self, code: u32) -> bool {
        self.contains_all(code, code)
    }

    /// Whether the set holds every code point from `first` to `last`.
    pub(crate) fn contains_all(&self, first: u32, last: u32) -> bool {
        let after = self.ranges.partition_point(|range| range.0 <= first);
        after > 0 && last <= self.ranges[after - 1].1
    }

    /// What is in either set.
    pub fn union(&self, other: &Self) -> Self {
        self.ranges.iter().chain(&other.ranges).copied().collect()
    }

    /// What is in both sets.
    pub fn intersection(&self, other: &Self) -> Self {
        self.without(&other.complement())
    }

    /// What is not in this set.
    pub fn complement(&self) -> Self {
        let mut ranges = Vec::new();
        let mut next = 0;
        for &(first, last) in self.ranges.iter().chain(&[(CODE_SPACE, CODE_SPACE)]) {
            if next < first {
                ranges.push((next, first - 1));
            }
            next = last + 1;
        }
        Self { ranges }
    }

    /// What is in this set and not in `other`.
    pub fn without(&self, other: &Self) -> Self {
        self.complement().union(other).complement()
    }
}

impl FromIterator<(u32, u32)> for Set {
    fn from_iter<I: IntoIterator<Item = (u32, u32)>>(ranges: I) -> Self {
        let mut ranges = Vec::from_iter(ranges);
        ranges.sort();
        ranges.dedup_by(|next, kept| {
            let joins = next.0 <= kept.1 + 1;
            if joins {
                kept.1 = kept.1.max(next.1);
            }
            joins
        });
        Self { ranges }
    }
}

impl FromIterator<char> for Set {
    fn from_iter<I: IntoIterator<Item = char>>(chars: I) -> Self {
        chars.into_iter().map(|c| (c.into(), c.into())).collect()
    }
}
