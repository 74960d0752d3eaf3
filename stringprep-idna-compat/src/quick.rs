//! The verdict on most names, without marking their faults.

use alloc::borrow::Cow;

use stringprep_core::__private::uts46 as core46;
use stringprep_core::{Error, ErrorKind};

use crate::marked;
use crate::options::{Checks, Hyphens};

/// No name of this many bytes is mapped to more Punycode than the crate decodes. The core decodes more.
const LONGEST: usize = marked::LONGEST_PUNYCODE / 2;

/// Why there is no result.
pub enum Stop {
    Refused,
    /// Only `marked` can tell.
    Unsure,
}

/// `name`, if it has only small letters, digits and dots. Every deny list and every rule on hyphens takes that as it is.
#[inline(always)]
pub fn ordinary(name: &[u8]) -> Option<&str> {
    core46::from_ascii(name, &[(b'a', b'z'), (b'0', b'9'), (b'.', b'.')])
}

/// The name in ASCII, or `TO_UNICODE`. It is borrowed only if it is ASCII and nothing changed.
#[inline(always)]
pub fn convert<const TO_UNICODE: bool>(name: &[u8], checks: Checks) -> Result<Cow<'_, str>, Stop> {
    match core46::from_ascii(name, &[(0, 0x7F)]) {
        Some(name) => convert_ascii::<TO_UNICODE>(name, checks),
        // On a short name, this is quicker than `from_utf8`.
        None => match name.utf8_chunks().next() {
            Some(chunk) if chunk.invalid().is_empty() => ask_core::<TO_UNICODE>(chunk.valid(), checks),
            _ => Err(Stop::Refused),
        },
    }
}

#[inline(never)]
fn convert_ascii<const TO_UNICODE: bool>(name: &str, checks: Checks) -> Result<Cow<'_, str>, Stop> {
    let (mut has_capitals, mut has_two_hyphens, mut previous) = (false, false, 0);
    for byte in name.bytes() {
        match byte {
            b'a'..=b'z' | b'0'..=b'9' | b'.' => {}
            b'A'..=b'Z' => has_capitals = true,
            b'-' => has_two_hyphens |= previous == b'-',
            _ if checks.deny_list.denies(byte.into()) => return Err(Stop::Refused),
            _ => {}
        }
        previous = byte;
    }
    if !(has_two_hyphens && has_punycode(name)) {
        check_hyphens(name, checks.hyphens)?;
    } else if TO_UNICODE {
        return ask_core::<true>(name, checks);
    } else if checks.hyphens == Hyphens::Allow && name.len() <= LONGEST {
        core46::check(name).map_err(|error| stop(&error, checks))?;
    } else {
        ask_core::<true>(name, checks)?;
    }
    Ok(if has_capitals { Cow::Owned(name.to_ascii_lowercase()) } else { Cow::Borrowed(name) })
}

fn has_punycode(name: &str) -> bool {
    name.as_bytes().split(|&byte| byte == b'.').any(marked::has_prefix)
}

fn check_hyphens(decoded: &str, hyphens: Hyphens) -> Result<(), Stop> {
    let is_sound = hyphens == Hyphens::Allow
        || !decoded.contains('-')
        || decoded.split('.').all(|label| hyphens.take(label));
    if is_sound { Ok(()) } else { Err(Stop::Refused) }
}

#[inline]
fn ask_core<const TO_UNICODE: bool>(name: &str, checks: Checks) -> Result<Cow<'static, str>, Stop> {
    if name.len() > LONGEST {
        return Err(Stop::Unsure);
    }
    let result = core46::convert::<TO_UNICODE>(name).map_err(|error| stop(&error, checks))?;
    // Punycode leaves the ASCII of a label as it is, so it can be searched in either form.
    if checks.deny_list.goes_beyond_url() && result.bytes().any(|byte| checks.deny_list.denies(byte.into())) {
        return Err(Stop::Refused);
    }
    if TO_UNICODE {
        check_hyphens(&result, checks.hyphens)?;
    } else if checks.hyphens != Hyphens::Allow && may_break_hyphens(&result) {
        ask_core::<true>(name, checks)?;
    }
    Ok(Cow::Owned(result))
}

/// Whether a name in ASCII has a hyphen that Punycode did not add, or a label that must be decoded to tell.
fn may_break_hyphens(ascii: &str) -> bool {
    ascii.as_bytes().split(|&byte| byte == b'.').any(|label| match label.strip_prefix(b"xn--") {
        Some(encoded) => encoded.iter().filter(|&&byte| byte == b'-').count() > 1,
        None => label.contains(&b'-'),
    })
}

/// The crate takes some names that the core refuses: an empty one, ASCII that is not denied, and Punycode of `xn--..`.
fn stop(error: &Error, checks: Checks) -> Stop {
    let is_allowed = |c: char| c.is_ascii() && !checks.deny_list.denies(c);
    match error.kind() {
        ErrorKind::Prohibited if error.character().is_some_and(is_allowed) => Stop::Unsure,
        ErrorKind::Prohibited | ErrorKind::Unassigned | ErrorKind::Context | ErrorKind::Bidi => Stop::Refused,
        _ => Stop::Unsure,
    }
}
