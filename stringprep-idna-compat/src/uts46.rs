//! UTS 46 with its flags. Joiners and direction are always checked, and processing is not transitional.

use alloc::borrow::Cow;
use core::fmt::{self, Write};

use crate::Errors;
use crate::labels::{Shows, encode_unless};
use crate::marked::{self, Marked};
use crate::options::Checks;
pub use crate::options::{AsciiDenyList, DnsLength, Hyphens, verify_dns_length};
use crate::quick::{self, Stop};

/// What [`Uts46::process`] writes for a name that has a fault.
#[derive(Clone, Copy, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorPolicy {
    /// Nothing.
    FailFast,
    /// The name with U+FFFD for its faults. That is only fit to be shown.
    MarkErrors,
}

/// Where the result of [`Uts46::process`] is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProcessingSuccess {
    /// The input is ASCII, and is the result. Nothing was written.
    Passthrough,
    /// It is in the sink.
    WroteToSink,
}

/// Why [`Uts46::process`] has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ProcessingError {
    /// The name has a fault.
    ValidityError,
    /// A sink has failed, and what it holds means nothing.
    SinkError,
}

impl From<fmt::Error> for ProcessingError {
    fn from(_: fmt::Error) -> Self {
        Self::SinkError
    }
}

/// The operations of UTS 46. Each takes a name as bytes, and counts ill-formed UTF-8 as a fault.
#[derive(Default)]
pub struct Uts46(());

impl Uts46 {
    /// This costs nothing: the tables are static.
    #[must_use]
    pub const fn new() -> Self {
        Self(())
    }

    /// The name in lower-case ASCII. It is borrowed if nothing changed.
    #[inline]
    pub fn to_ascii<'a>(
        &self,
        domain_name: &'a [u8],
        ascii_deny_list: AsciiDenyList,
        hyphens: Hyphens,
        dns_length: DnsLength,
    ) -> Result<Cow<'a, str>, Errors> {
        let ascii = match quick::ordinary(domain_name) {
            Some(name) => Cow::Borrowed(name),
            None => convert_to_ascii(domain_name, Checks { deny_list: ascii_deny_list, hyphens })?,
        };
        let fits = dns_length == DnsLength::Ignore
            || verify_dns_length(&ascii, dns_length == DnsLength::VerifyAllowRootDot);
        if fits { Ok(ascii) } else { Err(Errors {}) }
    }

    /// The name as a person reads it. Beside an error it has U+FFFD for the faults, and is only fit to be shown.
    #[inline]
    pub fn to_unicode<'a>(
        &self,
        domain_name: &'a [u8],
        ascii_deny_list: AsciiDenyList,
        hyphens: Hyphens,
    ) -> (Cow<'a, str>, Result<(), Errors>) {
        let name = Decoded::new(domain_name, Checks { deny_list: ascii_deny_list, hyphens });
        let verdict = name.verdict();
        (name.into_text(domain_name), verdict)
    }

    /// [`to_unicode`](Self::to_unicode), but a label stays in Punycode unless `output_as_unicode` says yes.
    ///
    /// That is asked about each sound label that is not ASCII. It also gets the top-level label, and whether any label is right-to-left.
    pub fn to_user_interface<'a, OutputUnicode: FnMut(&[char], &[char], bool) -> bool>(
        &self,
        domain_name: &'a [u8],
        ascii_deny_list: AsciiDenyList,
        hyphens: Hyphens,
        mut output_as_unicode: OutputUnicode,
    ) -> (Cow<'a, str>, Result<(), Errors>) {
        let name = match Decoded::new(domain_name, Checks { deny_list: ascii_deny_list, hyphens }) {
            Decoded::Sound(Cow::Borrowed(ascii)) => return (ascii.into(), Ok(())),
            name => name,
        };
        let verdict = name.verdict();
        match name.encode_unless(&mut output_as_unicode) {
            Cow::Owned(shown) => match borrow_if_same(shown.into(), domain_name) {
                // `process` passes such a name through.
                Cow::Borrowed(same) => (same.into(), Ok(())),
                shown => (shown, verdict),
            },
            Cow::Borrowed(_) => (name.into_text(domain_name), verdict),
        }
    }

    /// [`to_user_interface`](Self::to_user_interface) into `sink`.
    ///
    /// If the name is sound and `sink` gets more than ASCII, `ascii_sink` gets the name in ASCII.
    #[allow(clippy::too_many_arguments, reason = "the signature is the crate's")]
    pub fn process<W: Write + ?Sized, OutputUnicode: FnMut(&[char], &[char], bool) -> bool>(
        &self,
        domain_name: &[u8],
        ascii_deny_list: AsciiDenyList,
        hyphens: Hyphens,
        error_policy: ErrorPolicy,
        mut output_as_unicode: OutputUnicode,
        sink: &mut W,
        ascii_sink: Option<&mut W>,
    ) -> Result<ProcessingSuccess, ProcessingError> {
        let name = Decoded::new(domain_name, Checks { deny_list: ascii_deny_list, hyphens });
        let verdict = name.verdict();
        if verdict.is_err() && error_policy == ErrorPolicy::FailFast {
            return Err(ProcessingError::ValidityError);
        }
        let shown = name.encode_unless(&mut output_as_unicode);
        // As in the crate, this comes first, and so can hide a fault of direction that got no mark.
        if shown.as_bytes() == domain_name && domain_name.is_ascii() {
            return Ok(ProcessingSuccess::Passthrough);
        }
        sink.write_str(&shown)?;
        verdict.map_err(|_| ProcessingError::ValidityError)?;
        if let Some(ascii_sink) = ascii_sink.filter(|_| !shown.is_ascii()) {
            ascii_sink.write_str(&name.encode_unless(&mut |_, _, _| false))?;
        }
        Ok(ProcessingSuccess::WroteToSink)
    }
}

/// A name as a person reads it.
enum Decoded<'a> {
    Sound(Cow<'a, str>),
    Marked(Marked),
}

impl<'a> Decoded<'a> {
    #[inline]
    fn new(name: &'a [u8], checks: Checks) -> Self {
        if let Some(name) = quick::ordinary(name) {
            return Self::Sound(name.into());
        }
        quick::convert::<true>(name, checks)
            .map_or_else(|_| Self::Marked(marked::decode(name, checks)), Self::Sound)
    }

    #[inline]
    fn verdict(&self) -> Result<(), Errors> {
        if matches!(self, Self::Marked(Marked { is_sound: false, .. })) { Err(Errors {}) } else { Ok(()) }
    }

    #[inline]
    fn into_text(self, input: &'a [u8]) -> Cow<'a, str> {
        match self {
            Self::Sound(text) => text,
            Self::Marked(marked) => borrow_if_same(marked.text.into(), input),
        }
    }

    fn encode_unless(&self, shows: Shows<'_>) -> Cow<'_, str> {
        match self {
            Self::Sound(text) => encode_unless(text, shows),
            Self::Marked(Marked { text, top, is_bidi, .. }) => {
                encode_unless(text, &mut |label, _, _| shows(label, top, *is_bidi))
            }
        }
    }
}

/// This is apart, so that the test for an ordinary name is small enough to be inlined in `url`.
#[inline(never)]
fn convert_to_ascii(domain_name: &[u8], checks: Checks) -> Result<Cow<'_, str>, Errors> {
    match quick::convert::<false>(domain_name, checks) {
        Ok(ascii) => Ok(ascii),
        Err(Stop::Refused) => Err(Errors {}),
        Err(Stop::Unsure) => to_ascii_slowly(domain_name, checks),
    }
}

#[cold]
fn to_ascii_slowly(domain_name: &[u8], checks: Checks) -> Result<Cow<'_, str>, Errors> {
    let name = Decoded::Marked(marked::decode(domain_name, checks));
    name.verdict().map(|()| borrow_if_same(name.encode_unless(&mut |_, _, _| false), domain_name))
}

/// As in the crate, only ASCII is ever borrowed.
fn borrow_if_same<'a>(result: Cow<'_, str>, input: &'a [u8]) -> Cow<'a, str> {
    let same = core::str::from_utf8(input).ok().filter(|input| input.is_ascii() && *input == result);
    same.map_or_else(|| Cow::Owned(result.into_owned()), Cow::Borrowed)
}
