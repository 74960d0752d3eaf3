//! What runs before and after the table (ISO/IEC 14651, 5.1.2 and 5.3.2.5).

#[cfg(feature = "alloc")]
pub use self::ready::{Nfc, Numeric, Prepare};

/// What [`Hook::before`] may do to text. Each includes those below it.
pub(crate) mod effect {
    pub const NONE: u8 = 0;
    pub const NORMALIZES: u8 = 1;
    pub const ANY: u8 = 2;
}

/// A step around the table. Add it with [`Collator::with`](crate::Collator::with).
///
/// Each method must give the same result for the same text every time.
///
/// ```
/// use stringprep_collate::{Collator, hooks::Hook};
///
/// struct WithoutArticle;
///
/// impl Hook for WithoutArticle {
///     fn before<R>(&self, text: &str, then: impl FnOnce(&str) -> R) -> R {
///         then(text.strip_prefix("The ").unwrap_or(text))
///     }
/// }
///
/// assert!(Collator::default().with(WithoutArticle).compare("The Beatles", "Queen").is_lt());
/// ```
pub trait Hook {
    #[doc(hidden)]
    const EFFECT: u8 = effect::ANY;

    /// Calls `then` with the text that the table should see. That text may live on the stack.
    #[inline]
    fn before<R>(&self, text: &str, then: impl FnOnce(&str) -> R) -> R {
        then(text)
    }

    /// A subkey of the original `text`. It is one more level, after those of the table.
    #[inline]
    fn after(&self, text: &str) -> impl Iterator<Item = u8> {
        _ = text;
        core::iter::empty()
    }
}

/// No hook.
impl Hook for () {
    const EFFECT: u8 = effect::NONE;
}

/// One hook, then another. Their subkeys are joined.
impl<A: Hook, B: Hook> Hook for (A, B) {
    const EFFECT: u8 = if A::EFFECT > B::EFFECT { A::EFFECT } else { B::EFFECT };

    #[inline]
    fn before<R>(&self, text: &str, then: impl FnOnce(&str) -> R) -> R {
        self.0.before(text, |text| self.1.before(text, then))
    }

    #[inline]
    fn after(&self, text: &str) -> impl Iterator<Item = u8> {
        self.0.after(text).chain(self.1.after(text))
    }
}

#[cfg(feature = "alloc")]
mod ready {
    use alloc::string::{String, ToString};
    use core::marker::PhantomData;

    use stringprep_core::__private::PlainNfc;
    use stringprep_core::Profile;

    use super::{Hook, effect};

    /// Compares text in NFC, so that a letter sorts the same whether it is composed or not.
    ///
    /// It allocates only for text that is not in NFC, and most comparisons do not even need to find that out.
    ///
    /// ```
    /// use stringprep_collate::{Collator, Precision, hooks::Nfc, tables::Swedish};
    ///
    /// let collator = Collator::of::<Swedish>().with(Nfc);
    /// assert!(collator.compare_at("Åsa", "A\u{30A}sa", Precision::levels(4)).is_equivalent());
    /// ```
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Nfc;

    impl Hook for Nfc {
        const EFFECT: u8 = effect::NORMALIZES;

        #[inline]
        fn before<R>(&self, text: &str, then: impl FnOnce(&str) -> R) -> R {
            Prepare::<PlainNfc>::new().before(text, then)
        }
    }

    /// Puts runs of ASCII digits in numeric order, however long they are.
    ///
    /// Signs and decimal points are not a part of a number. Leading zeros only break ties.
    ///
    /// ```
    /// use stringprep_collate::{Collator, hooks::Numeric};
    ///
    /// assert!(Collator::default().with(Numeric).compare("file9", "file10").is_lt());
    /// ```
    #[derive(Clone, Copy, Debug, Default)]
    pub struct Numeric;

    impl Hook for Numeric {
        fn before<R>(&self, text: &str, then: impl FnOnce(&str) -> R) -> R {
            let (mut rewritten, mut rest) = (String::new(), text);
            while let Some(start) = rest.find(|c: char| c.is_ascii_digit()) {
                rewritten.push_str(&rest[..start]);
                let after = rest[start..].trim_start_matches(|c: char| c.is_ascii_digit());
                push_number(rest[start..rest.len() - after.len()].trim_start_matches('0'), &mut rewritten);
                rest = after;
            }
            if rewritten.is_empty() { then(text) } else { then(&(rewritten + rest)) }
        }
    }

    /// Writes the count of digits and then the digits, so that a longer number comes later.
    /// A count above 8 is a 9 and then that count, written the same way. Stored keys depend on this.
    fn push_number(digits: &str, output: &mut String) {
        output.push(char::from(b'0' + digits.len().min(9) as u8));
        if digits.len() >= 9 {
            push_number(&digits.len().to_string(), output);
        }
        output.push_str(digits);
    }

    /// Prepares text as a query with the stringprep profile `P`. Text that it refuses is sorted as it is.
    ///
    /// ```
    /// use stringprep_collate::{Collator, Precision, hooks::Prepare};
    /// use stringprep_core::profiles::Nodeprep;
    ///
    /// let collator = Collator::default().with(Prepare::<Nodeprep>::new());
    /// assert!(collator.compare_at("Straße", "STRASSE", Precision::levels(4)).is_equivalent());
    /// ```
    #[derive(Clone, Copy, Debug)]
    pub struct Prepare<P>(PhantomData<fn() -> P>);

    impl<P: Profile> Prepare<P> {
        /// The hook.
        #[must_use]
        pub const fn new() -> Self {
            Self(PhantomData)
        }
    }

    impl<P: Profile> Default for Prepare<P> {
        fn default() -> Self {
            Self::new()
        }
    }

    impl<P: Profile> Hook for Prepare<P> {
        fn before<R>(&self, text: &str, then: impl FnOnce(&str) -> R) -> R {
            then(P::prepare_query(text).as_deref().unwrap_or(text))
        }
    }
}
