//! The operations of a profile, for mail addresses: a local part, an `@` and a host.

use super::pipeline::Domain;
use super::rules::Rules;
use super::{label, name};
use crate::declared::Standard;
use crate::engine::Engine;
use crate::error::{Detail, Error, ErrorKind};
use crate::generated::profiles::{MailLocalPart, Uts46Label};
use crate::mode::{Category, Mode};
use crate::plumbing::pipeline::{Growth, Pipeline, Progress};
use crate::plumbing::text::Text;
use crate::plumbing::writer::Writer;

/// A path of SMTP has 256 bytes, with its angle brackets (RFC 5321, section 4.5.3.1.3).
const LONGEST: usize = 254;

/// The pipeline of `MailKey`.
pub struct Mail;

struct Host;

impl Rules for Host {
    type Label = Uts46Label;
    const STANDARD: Standard = Standard::MailHost;
}

type Local = Engine<MailLocalPart>;

/// What stands before and after the last `@`.
#[inline(always)]
fn split<T: Text + ?Sized>(address: &T) -> Result<(&T, &T), Error> {
    let malformed = |rule| Err(Error::about(ErrorKind::Syntax, rule).because(Detail::Address).at::<T>(0));
    match address.units().iter().rposition(|&unit| unit == b'@'.into()) {
        _ if address.len() == 0 => Err(Error::new(ErrorKind::Empty)),
        None => malformed("a mail address needs an `@`"),
        Some(0) => malformed("nothing stands before the `@`"),
        Some(at) if at + 1 == address.len() => malformed("nothing follows the `@`"),
        Some(at) => Ok((address.part(0..at), address.part(at + 1..address.len()))),
    }
}

/// Takes the two parts as they are prepared. The host is ASCII, so its units are its bytes.
#[inline(always)]
fn check_length<T: Text + ?Sized>(local: &T, host_len: usize) -> Result<(), Error> {
    if local.utf8_len() + 1 + host_len <= LONGEST {
        return Ok(());
    }
    Err(Error::about(ErrorKind::Length, "at most 254 bytes").beyond(Detail::ManyBytes, LONGEST as u64))
}

impl Pipeline for Mail {
    const SECRET: bool = false;
    const GROWTH: Growth = Growth { padding: 1 + name::LONGEST_NAME, limit: usize::MAX, ..Local::GROWTH };
    const HAS_ROUNDS: bool = Local::HAS_ROUNDS;

    fn category(c: char) -> Category {
        if c == '@' { Category::AO } else { Local::category(c) }
    }

    /// A host that passes this has under 64 bytes, so the whole is short enough.
    #[inline(always)]
    fn quick_check<T: Text + ?Sized>(address: &T) -> bool {
        split(address)
            .is_ok_and(|(local, host)| Domain::<Host, false>::quick_check(host) && Local::quick_check(local))
    }

    #[inline(always)]
    fn check<T: Text + ?Sized>(address: &T, mode: Mode) -> Result<Option<Progress>, Error> {
        let (local, host) = split(address)?;
        let changes = label::check::<MailLocalPart, T>(local, mode)?.is_some()
            || !Domain::<Host, false>::quick_check(host)
                && Domain::<Host, false>::check(host, mode)
                    .map_err(|error| error.at::<T>(local.len() + 1))?
                    .is_some();
        if changes { Ok(Some(Progress::START)) } else { check_length(local, host.len()).map(|()| None) }
    }

    #[inline(always)]
    fn write<T: Text + ?Sized>(
        address: &T,
        mode: Mode,
        _: &mut Progress,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        Self::write_exactly(address, mode, output)
    }

    #[inline(never)]
    fn write_exactly<T: Text + ?Sized>(
        address: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        let (local, host) = split(address)?;
        label::write::<MailLocalPart, T>(local, mode, Progress::START, output)?;
        let local_len = output.len();
        output.push_ascii(b'@');
        let host_len = output
            .nested(|rest| name::convert::<Host, false, T>(host, mode, rest))
            .map_err(|error| error.at::<T>(local.len() + 1))?;
        check_length(output.written().part(0..local_len), host_len)?;
        Error::unless_fits(output.len() == local_len + 1 + host_len)
    }

    fn room<T: Text + ?Sized>(address: &T) -> usize {
        Local::room(address).saturating_add(Self::GROWTH.padding)
    }
}
