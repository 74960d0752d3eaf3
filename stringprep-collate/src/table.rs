//! A compiled ordering: its bytes, cut into the parts that `generated/format.rs` describes.

use core::fmt;

use crate::format::{MAGIC, MAX_ELEMENT_BYTES, MAX_LEVELS, QUICK_LIMIT, VERSION, flag, header, part};

/// A compiled ordering: one of [`tables`](crate::tables), or your own from `stringprep-tablegen`.
#[derive(Clone, Copy)]
pub struct Table<'a> {
    header: &'a [u8; header::SIZE],
    pub(crate) quick: &'a [u8; QUICK_LIMIT as usize * 4],
    pub(crate) parts: [&'a [u8]; part::COUNT],
    /// What an overlay lies on.
    pub(crate) base: Option<&'a Table<'a>>,
    /// Whether the characters that it lacks count as letters.
    pub(crate) counts_missing: bool,
}

impl<'a> Table<'a> {
    /// Opens the bytes that `stringprep-tablegen` made, without copying them.
    ///
    /// This checks the header and the length. Damage within can give a wrong order, but no panic.
    ///
    /// ```
    /// let error = stringprep_collate::Table::from_bytes(b"LC_COLLATE").unwrap_err();
    /// assert_eq!(error.to_string(), "this is not a compiled ordering");
    /// ```
    pub const fn from_bytes(bytes: &'a [u8]) -> Result<Self, FormatError> {
        Self::open(bytes, None)
    }

    /// [`from_bytes`](Self::from_bytes) for a `static`, where bad bytes are a compile error.
    ///
    /// # Panics
    ///
    /// If `from_bytes` would return an error.
    #[must_use]
    pub const fn from_static(bytes: &'a [u8]) -> Self {
        Self::built_in(bytes, None)
    }

    pub(crate) const fn built_in(bytes: &'a [u8], base: Option<&'a Self>) -> Self {
        match Self::open(bytes, base) {
            Ok(table) => table,
            Err(FormatError(message)) => panic!("{}", message),
        }
    }

    const fn open(bytes: &'a [u8], base: Option<&'a Self>) -> Result<Self, FormatError> {
        const DAMAGED: FormatError = FormatError("this compiled ordering is cut short or damaged");
        match bytes.first_chunk() {
            Some(magic) if u64::from_le_bytes(*magic) == u64::from_le_bytes(MAGIC) => {}
            _ => return Err(FormatError("this is not a compiled ordering")),
        }
        let Some((header, mut rest)) = bytes.split_first_chunk::<{ header::SIZE }>() else {
            return Err(DAMAGED);
        };
        if header[header::VERSION] != VERSION {
            return Err(FormatError("this compiled ordering needs a later release of stringprep-collate"));
        }
        let mut parts: [&[u8]; part::COUNT] = [&[]; part::COUNT];
        let mut index = 0;
        while index < part::COUNT {
            let at = header::LENGTHS + 4 * index;
            let length = u32::from_le_bytes([header[at], header[at + 1], header[at + 2], header[at + 3]]);
            let Some(split) = rest.split_at_checked(length as usize) else { return Err(DAMAGED) };
            (parts[index], rest) = split;
            index += 1;
        }
        let plausible = rest.is_empty()
            && matches!(header[header::LEVELS] as usize, 1..=MAX_LEVELS)
            && matches!(header[header::LONGEST] as usize, 4..=MAX_ELEMENT_BYTES)
            && header[header::OVERLAY] == base.is_some() as u8;
        match parts[part::QUICK].first_chunk() {
            Some(quick) if plausible => Ok(Self { header, quick, parts, base, counts_missing: false }),
            _ => Err(DAMAGED),
        }
    }

    /// The same order, but a character that the table lacks counts at the first level: after all of
    /// the table's letters, by code point. Its fingerprint is another, and so are the keys of such text.
    ///
    /// ```
    /// use stringprep_collate::tables::{Common, Order};
    /// use stringprep_collate::{Collator, Precision};
    ///
    /// let table = Common::TABLE.with_missing_as_letters();
    /// assert!(!Collator::new(&table).compare_at("부산", "서울", Precision::levels(1)).is_equivalent());
    /// ```
    #[must_use]
    pub const fn with_missing_as_letters(&self) -> Self {
        /// Sends every character to the full comparison.
        static NOT_QUICK: [u8; QUICK_LIMIT as usize * 4] =
            [flag::COMPLEX | flag::JOINS; QUICK_LIMIT as usize * 4];
        // If `UNDEFINED` has a first weight, the quick entries do not tell it from that of a letter.
        let quick = if matches!(self.parts[part::RECORDS], [_, _, 0, ..]) { self.quick } else { &NOT_QUICK };
        Self { quick, counts_missing: true, ..*self }
    }

    /// The number of levels, from 1 to 7.
    #[must_use]
    pub const fn levels(&self) -> u8 {
        self.header[header::LEVELS]
    }

    /// A digest of the order. Tables with the same fingerprint make the same keys, so store it with them.
    #[must_use]
    pub fn fingerprint(&self) -> u128 {
        let stored =
            u128::from_be_bytes(core::array::from_fn(|index| self.header[header::FINGERPRINT + index]));
        if self.counts_missing { !stored } else { stored }
    }

    /// Whether `level`, counted from 0, counts positions.
    pub(crate) fn counts_positions(&self, level: u8) -> bool {
        self.header[header::POSITION] >> level & 1 == 1
    }

    /// Whether any script reads `level` backward.
    pub(crate) fn has_backward(&self, level: u8) -> bool {
        self.header[header::BACKWARD] >> level & 1 == 1
    }

    /// The most bytes in one element.
    pub(crate) fn longest(&self) -> usize {
        self.header[header::LONGEST].into()
    }
}

impl fmt::Debug for Table<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_struct("Table")
            .field("fingerprint", &format_args!("{:032x}", self.fingerprint()))
            .finish_non_exhaustive()
    }
}

/// The error for bytes that are not a table that this release can read.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct FormatError(&'static str);

impl fmt::Display for FormatError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(self.0)
    }
}

impl core::error::Error for FormatError {}
