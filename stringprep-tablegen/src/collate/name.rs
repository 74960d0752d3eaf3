//! What stands between angle brackets: `<U00E9>`, `<CAP>`, `<S0061>`.

use std::fmt;
use std::sync::Arc;

use crate::set::CODE_SPACE;
use crate::source::excerpt;

/// A character, or the name of a collating symbol or element.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Name {
    Code(u32),
    Symbol(Arc<str>),
    /// The place of `UNDEFINED`, which is not a name that a source can write.
    Undefined,
}

impl Name {
    pub fn new(text: &str) -> Self {
        let digits = text.strip_prefix('U').filter(|digits| {
            matches!(digits.len(), 4..=8) && digits.bytes().all(|byte| byte.is_ascii_hexdigit())
        });
        match digits.and_then(|digits| u32::from_str_radix(digits, 16).ok()) {
            Some(code) => Self::Code(code),
            None => Self::Symbol(text.into()),
        }
    }
}

impl fmt::Display for Name {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Code(code @ ..=0xFFFF) => write!(f, "<U{code:04X}>"),
            Self::Code(code) => write!(f, "<U{code:08X}>"),
            Self::Symbol(name) => write!(f, "<{}>", excerpt(name)),
            Self::Undefined => f.write_str("UNDEFINED"),
        }
    }
}

/// The names from one to another that differ only in a number at the end.
pub struct Range {
    /// What symbols start with, and the width of their number. `None` for characters.
    pattern: Option<(String, usize)>,
    radix: u32,
    first: u32,
    last: u32,
}

impl Range {
    /// Four dots count in decimal, and two or three in hexadecimal.
    pub fn new(first: &Name, last: &Name, dots: usize) -> Result<Self, String> {
        let radix = if dots == 4 { 10 } else { 16 };
        let range = match (first, last) {
            (&Name::Code(first), &Name::Code(last)) => Some(Self { pattern: None, radix, first, last }),
            (Name::Symbol(first), Name::Symbol(last)) if first.len() == last.len() => {
                Self::of_symbols(first, last, radix)
            }
            _ => None,
        };
        match range {
            None => Err(format!(
                "{first} and {last} are not the ends of a range: they must differ only in a number of at most eight digits"
            )),
            Some(range) if range.first > range.last => {
                Err(format!("the range from {first} to {last} is reversed"))
            }
            Some(range) if range.last - range.first >= CODE_SPACE => Err(format!(
                "the range from {first} to {last} is absurd: it has more names than Unicode has code points"
            )),
            Some(range) => Ok(range),
        }
    }

    fn of_symbols(first: &str, last: &str, radix: u32) -> Option<Self> {
        let shared = first
            .bytes()
            .zip(last.bytes())
            .take_while(|(a, b)| a == b)
            .count()
            .min(first.len().saturating_sub(1));
        let (prefix, digits) = first.split_at_checked(shared)?;
        let number =
            |digits: &str| u32::from_str_radix(digits, radix).ok().filter(|_| !digits.starts_with('+'));
        Some(Self {
            pattern: Some((prefix.to_owned(), digits.len())),
            radix,
            first: number(digits)?,
            last: number(last.get(shared..)?)?,
        })
    }

    /// The names strictly between the ends.
    pub fn inner(&self) -> impl Iterator<Item = Name> {
        (self.first..self.last).skip(1).map(|number| match &self.pattern {
            None => Name::Code(number),
            Some((prefix, width)) if self.radix == 10 => {
                Name::Symbol(format!("{prefix}{number:0width$}").into())
            }
            Some((prefix, width)) => Name::Symbol(format!("{prefix}{number:0width$X}").into()),
        })
    }
}
