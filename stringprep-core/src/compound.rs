//! Names made of parts, each of which must be prepared on its own.

use alloc::borrow::Cow;
use alloc::string::String;

use crate::pipeline::Pipeline;
use crate::profiles::{Nameprep, Nfs4MixedPrefix, Nfs4MixedSuffix};
use crate::{Error, ErrorKind, Mode, Profile};

/// What separates labels (RFC 3490, section 3.1).
const DOTS: [char; 4] = ['.', '\u{3002}', '\u{FF0E}', '\u{FF61}'];

/// Prepares a domain name label by label with [`Nameprep`], and joins the labels with full stops.
///
/// Nameprep over the whole name would refuse a Hebrew label followed by `.com`. A character that
/// would become a full stop inside a label, such as U+2488, is prohibited. This is not IDNA: it
/// neither checks the length of a label nor encodes it.
///
/// ```
/// use stringprep_core::{Mode, nameprep, nameprep_domain};
///
/// assert_eq!(nameprep_domain("שלום。COM", Mode::Stored)?, "שלום.com");
/// assert!(nameprep("שלום.com").is_err());
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[inline]
pub fn nameprep_domain(name: &str, mode: Mode) -> Result<Cow<'_, str>, Error> {
    let mut joiner = Joiner { whole: name, mode, output: String::with_capacity(name.len()) };
    joiner.labels::<Nameprep>(0, &['.', '\u{3002}'])?;
    Ok(joiner.finish())
}

/// Prepares an NFSv4 `user@domain` (RFC 3530, section 11.3).
///
/// What precedes the last `@` takes [`Nfs4MixedPrefix`], and each label after it takes
/// [`Nfs4MixedSuffix`]. Without an `@`, all of it is the user. A character that would become an
/// `@`, or a full stop inside a label, is prohibited.
///
/// ```
/// use stringprep_core::{Mode, nfs4_principal};
///
/// assert_eq!(nfs4_principal("Zoë@Example.ORG", Mode::Stored)?, "Zoë@example.org");
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[inline]
pub fn nfs4_principal(name: &str, mode: Mode) -> Result<Cow<'_, str>, Error> {
    let mut joiner = Joiner { whole: name, mode, output: String::with_capacity(name.len()) };
    let user_end = name.rfind('@').unwrap_or(name.len());
    joiner.part::<Nfs4MixedPrefix>(0, user_end, &['@'])?;
    if user_end < name.len() {
        joiner.output.push('@');
        joiner.labels::<Nfs4MixedSuffix>(user_end + 1, &['.', '\u{3002}', '@'])?;
    }
    Ok(joiner.finish())
}

struct Joiner<'a> {
    whole: &'a str,
    mode: Mode,
    output: String,
}

impl<'a> Joiner<'a> {
    /// Appends the labels from `start` to the end.
    fn labels<P: Profile>(&mut self, mut start: usize, separators: &[char]) -> Result<(), Error> {
        let offset = start;
        for (at, dot) in self.whole[offset..].match_indices(DOTS) {
            self.part::<P>(start, offset + at, separators)?;
            self.output.push('.');
            start = offset + at + dot.len();
        }
        self.part::<P>(start, self.whole.len(), separators)
    }

    /// Appends one part, in which preparation must not make any of `separators`.
    fn part<P: Profile>(&mut self, start: usize, end: usize, separators: &[char]) -> Result<(), Error> {
        let part = &self.whole[start..end];
        let mut made = Ok(());
        let streamed = P::Pipeline::stream(part.as_bytes(), self.mode, &mut |c, origin| {
            if made.is_ok() && separators.contains(&c) && !part[origin..].starts_with(c) {
                made = Err(Error::refusal(ErrorKind::Prohibited, c, "a separator made by normalization")
                    .at::<u8>(origin));
            }
            self.output.push(c);
        });
        streamed.and(made).map_err(|error| error.at::<u8>(start))
    }

    #[inline]
    fn finish(self) -> Cow<'a, str> {
        if self.output == self.whole { Cow::Borrowed(self.whole) } else { Cow::Owned(self.output) }
    }
}
