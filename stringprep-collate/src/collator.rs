//! A table and its hooks, and the operations on them.

use core::cmp::Ordering;

#[cfg(feature = "alloc")]
use crate::hooks::Nfc;
use crate::hooks::{Hook, effect};
use crate::tables::{Common, Order};
use crate::{BufferTooSmall, Comparison, Precision, Table, compare, glance, key};

/// Orders strings by one table. The default has [`Common`].
///
/// Two different strings never tie: if no level tells them apart, their code points do.
#[derive(Clone, Copy, Debug)]
pub struct Collator<'a, H = ()> {
    table: &'a Table<'a>,
    pub(crate) specials_first: bool,
    pub(crate) hook: H,
}

impl<'a> Collator<'a> {
    /// Orders by `table`.
    #[must_use]
    pub const fn new(table: &'a Table<'a>) -> Self {
        Self { table, specials_first: false, hook: () }
    }

    /// Orders by the table of `O`, such as one of [`tables`](crate::tables).
    #[must_use]
    pub const fn of<O: Order>() -> Self {
        Self::new(O::TABLE)
    }
}

#[cfg(feature = "alloc")]
impl Collator<'static, ((), Nfc)> {
    /// Orders any text as readers of a language expect, or is `None` if that is not built in.
    ///
    /// It takes a name such as `pl`, `pl-PL` or `pl_PL.UTF-8`, or that of one of [`tables`](crate::tables).
    /// The result is that table [with missing characters as letters](Table::with_missing_as_letters),
    /// and the hook [`Nfc`]. A program that calls this holds all the tables.
    ///
    /// For Lithuanian, Slovak, Slovenian and Vietnamese, ask for `lt-v2`, `sk-v2`, `sl-v2` and `vi-v2`. Their plain
    /// names keep the orders of glibc, mistakes included, because keys of those are stored.
    ///
    /// ```
    /// let swedish = stringprep_collate::Collator::for_language("sv_SE.UTF-8").unwrap();
    /// assert!(swedish.compare("Zorn", "A\u{30A}sa").is_lt());
    /// ```
    #[must_use]
    pub fn for_language(name: &str) -> Option<Self> {
        Some(Collator::new(crate::tables::for_language(name)?).with(Nfc))
    }
}

impl Default for Collator<'_> {
    #[inline]
    fn default() -> Self {
        Self::of::<Common>()
    }
}

impl<'a, H: Hook> Collator<'a, H> {
    /// Adds a [`Hook`], which runs after those already there.
    #[must_use]
    pub fn with<Next: Hook>(self, hook: Next) -> Collator<'a, (H, Next)> {
        Collator { table: self.table, specials_first: self.specials_first, hook: (self.hook, hook) }
    }

    /// Sorts word by word: spaces and punctuation count at the first level, before digits and letters.
    ///
    /// That holds for each special, which is whatever only the last level weighs. Among themselves they keep the order of that level.
    /// The keys are others, and the table's fingerprint does not show that.
    ///
    /// ```
    /// let mut names = ["Jana Roth", "Jan Weber", "Jan Berg"];
    /// stringprep_collate::Collator::default().with_specials_first().sort(&mut names);
    /// assert_eq!(names, ["Jan Berg", "Jan Weber", "Jana Roth"]);
    /// ```
    #[must_use]
    pub const fn with_specials_first(mut self) -> Self {
        self.specials_first = true;
        self
    }

    /// Its table, whose [fingerprint](Table::fingerprint) to store with keys.
    #[must_use]
    pub const fn table(&self) -> &'a Table<'a> {
        self.table
    }

    /// The order of two strings. It stops at the first difference, and allocates only if a hook does.
    ///
    /// ```
    /// assert!(stringprep_collate::Collator::default().compare("été", "Zoo").is_lt());
    /// ```
    #[inline]
    #[must_use]
    pub fn compare(&self, a: &str, b: &str) -> Ordering {
        self.compare_at(a, b, Precision::EXACT).ordering()
    }

    /// The order of two strings, and whether they are equivalent at `precision` (COMPCAR).
    ///
    /// ```
    /// use std::cmp::Ordering::Less;
    /// use stringprep_collate::{Collator, Comparison, Precision};
    ///
    /// let collator = Collator::default();
    /// assert_eq!(collator.compare_at("alpha", "ALPHA", Precision::levels(2)), Comparison::Equivalent(Less));
    /// assert_eq!(collator.compare_at("alpha", "ALPHA", Precision::levels(3)), Comparison::Different(Less));
    /// ```
    #[inline]
    #[must_use]
    pub fn compare_at(&self, a: &str, b: &str, precision: Precision) -> Comparison {
        // Most comparisons need no normalization, so that waits until one does.
        if const { H::EFFECT == effect::NORMALIZES } {
            return match glance::in_ascii(self.table, a, b, true) {
                Some(order) => Comparison::Different(order),
                None => self.compare_normalized(a, b, precision),
            };
        }
        self.hook.before(a, |x| {
            self.hook.before(b, |y| match glance::in_ascii(self.table, x, y, false) {
                Some(order) => Comparison::Different(order),
                None => self.compare_closely([x, y], [a, b], precision),
            })
        })
    }

    #[inline(never)]
    fn compare_normalized(&self, a: &str, b: &str, precision: Precision) -> Comparison {
        match glance::anywhere(self.table, a, b, true) {
            Ok(order) => Comparison::Different(order),
            Err(equal) => self.compare_normalized_in_full(a, b, equal, precision),
        }
    }

    #[inline(never)]
    fn compare_normalized_in_full(&self, a: &str, b: &str, equal: usize, precision: Precision) -> Comparison {
        if glance::is_calm(a) && glance::is_calm(b) {
            return self.compare_in_full([a, b], [a, b], equal, precision);
        }
        self.hook.before(a, |x| self.hook.before(b, |y| self.compare_closely([x, y], [a, b], precision)))
    }

    /// `x` and `y` are what the hooks made of `a` and `b`.
    #[inline(never)]
    fn compare_closely(&self, [x, y]: [&str; 2], originals: [&str; 2], precision: Precision) -> Comparison {
        match glance::anywhere(self.table, x, y, false) {
            Ok(order) => Comparison::Different(order),
            Err(equal) => self.compare_in_full([x, y], originals, equal, precision),
        }
    }

    #[inline(always)]
    fn compare_in_full(
        &self,
        [x, y]: [&str; 2],
        [a, b]: [&str; 2],
        equal: usize,
        precision: Precision,
    ) -> Comparison {
        if let Some((order, level)) = compare::first_difference(self.table, self.specials_first, x, y, equal)
        {
            return precision.judge(order, Some(level.into()));
        }
        match self.hook.after(a).cmp(self.hook.after(b)) {
            Ordering::Equal => precision.judge(a.cmp(b), None),
            order => precision.judge(order, Some(usize::from(self.table.levels()) + 1)),
        }
    }

    /// The sort key of `text` (CARABIN). Keys order as bytes exactly as their strings do.
    ///
    /// ```
    /// let collator = stringprep_collate::Collator::default();
    /// assert!(collator.key("été") < collator.key("Zoo"));
    /// ```
    #[cfg(feature = "alloc")]
    #[must_use]
    pub fn key(&self, text: &str) -> alloc::vec::Vec<u8> {
        let mut key = alloc::vec::Vec::with_capacity(text.len().saturating_mul(8) + 8);
        self.write_key(text, |byte| key.push(byte));
        key
    }

    /// Writes the sort key of `text` into `buffer`, and returns the part that it filled.
    ///
    /// ```
    /// let collator = stringprep_collate::Collator::default();
    /// let needed = collator.key_into("été", &mut []).unwrap_err().needed();
    /// assert_eq!(collator.key_into("été", &mut [0; 64]).unwrap().len(), needed);
    /// ```
    pub fn key_into<'b>(&self, text: &str, buffer: &'b mut [u8]) -> Result<&'b [u8], BufferTooSmall> {
        let mut needed = 0;
        self.write_key(text, |byte| {
            if let Some(slot) = buffer.get_mut(needed) {
                *slot = byte;
            }
            needed = needed.saturating_add(1);
        });
        buffer.get(..needed).ok_or(BufferTooSmall { needed })
    }

    fn write_key(&self, text: &str, mut push: impl FnMut(u8)) {
        self.hook.before(text, |prepared| {
            key::write(self.table, self.specials_first, text, prepared, self.hook.after(text), &mut push)
        });
    }

    /// Sorts a slice in place. Only equal strings can change places with each other.
    ///
    /// With the feature `alloc`, a long slice takes 16 bytes a string meanwhile, and is sorted in a fraction of the time.
    ///
    /// ```
    /// let mut words = ["Zoo", "été", "arbre"];
    /// stringprep_collate::Collator::default().sort(&mut words);
    /// assert_eq!(words, ["arbre", "été", "Zoo"]);
    /// ```
    pub fn sort<S: AsRef<str>>(&self, strings: &mut [S]) {
        #[cfg(feature = "alloc")]
        if crate::prefix::sort(self, strings).is_some() {
            return;
        }
        strings.sort_unstable_by(|a, b| self.compare(a.as_ref(), b.as_ref()));
    }
}
