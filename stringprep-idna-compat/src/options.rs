//! The flags of UTS 46, and the checks that they ask for.

/// The characters of ASCII that a name must not hold.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct AsciiDenyList {
    /// A bit for each character.
    denied: u128,
}

impl AsciiDenyList {
    /// Denies nothing, not even a space. This is `UseSTD3ASCIIRules=false`.
    pub const EMPTY: Self = Self::new(false, "");

    /// Denies all but letters, digits, hyphens and dots. This is `UseSTD3ASCIIRules=true`.
    pub const STD3: Self = Self::new(true, r##"!"#$%&'()*+,/:;<=>?@[\]^_`{|}~"##);

    /// Denies the forbidden domain code points of the URL Standard.
    pub const URL: Self = Self::new(true, r"#%/:<>?@[\]^|");

    /// Denies the characters of `deny_list`, and with `deny_glyphless` the space and the controls too.
    ///
    /// # Panics
    ///
    /// If `deny_list` holds a letter, a digit, a hyphen or a dot, or is not ASCII.
    #[must_use]
    pub const fn new(deny_glyphless: bool, deny_list: &str) -> Self {
        let mut denied = if deny_glyphless { ((1 << 0x21) - 1) | 1 << 0x7F } else { 0 };
        let mut rest = deny_list.as_bytes();
        while let &[byte, ref after @ ..] = rest {
            assert!(
                byte.is_ascii() && !byte.is_ascii_alphanumeric() && byte != b'-' && byte != b'.',
                "a deny list takes only ASCII, and no letter, digit, hyphen or dot"
            );
            denied |= 1 << byte;
            rest = after;
        }
        Self { denied }
    }

    #[inline]
    pub(crate) fn denies(self, c: char) -> bool {
        c.is_ascii() && self.denied >> u32::from(c) & 1 != 0
    }

    /// Whether it denies something that the core takes in a URL.
    #[inline]
    pub(crate) fn goes_beyond_url(self) -> bool {
        self.denied & !Self::URL.denied != 0
    }
}

/// Where a label may have hyphens.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum Hyphens {
    /// Anywhere, as in a URL.
    Allow,
    /// Not at its start or its end.
    CheckFirstLast,
    /// Nor in both its third and its fourth place. This is `CheckHyphens=true`.
    Check,
}

impl Hyphens {
    /// Whether a decoded label has none where it may not.
    #[inline]
    pub(crate) fn take(self, label: &str) -> bool {
        let is_reserved = || label.chars().skip(2).take(2).eq(['-'; 2]);
        self == Self::Allow
            || !(label.starts_with('-') || label.ends_with('-') || self == Self::Check && is_reserved())
    }
}

/// Whether a name must fit in DNS.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum DnsLength {
    /// It need not.
    Ignore,
    /// It must, and may end in a dot.
    VerifyAllowRootDot,
    /// It must, and may not end in a dot. This is `VerifyDnsLength=true`.
    Verify,
}

/// Whether a name in ASCII has at most 253 bytes, and from 1 to 63 in each label. A final dot that is allowed does not count.
///
/// # Panics
///
/// With debug assertions, if the name is not ASCII.
#[must_use]
pub fn verify_dns_length(domain_name: &str, allow_trailing_dot: bool) -> bool {
    debug_assert!(domain_name.is_ascii(), "the length of a name is that of its ASCII form");
    let counted = domain_name.strip_suffix('.').filter(|_| allow_trailing_dot).unwrap_or(domain_name);
    let mut labels = counted.as_bytes().split(|&byte| byte == b'.');
    counted.len() <= 253 && labels.all(|label| (1..=63).contains(&label.len()))
}

/// What a name is judged by, its length aside.
#[derive(Clone, Copy)]
pub struct Checks {
    pub deny_list: AsciiDenyList,
    pub hyphens: Hyphens,
}
