//! Passwords of PDF files that are encrypted with AES-256 (ISO 32000-2, revision 6).

use alloc::borrow::Cow;
use alloc::vec::Vec;

use crate::profiles::Saslprep;
use crate::{Error, Profile};

/// A password is cut after this many bytes, even inside a character.
const LONGEST: usize = 127;

/// The bytes that a writer hashes: [`Saslprep`] of a stored string, cut after 127 bytes.
///
/// The result is borrowed unless preparation changed the text.
///
/// ```
/// use stringprep_core::pdf;
///
/// assert_eq!(*pdf::password("open\u{A0}door")?, *b"open door");
/// assert_eq!(pdf::password(&"é".repeat(64))?.len(), 127);
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[inline]
pub fn password(password: &str) -> Result<Cow<'_, [u8]>, Error> {
    Saslprep::prepare(password).map(cut)
}

/// The bytes that a reader tries, in order, because not every writer follows the standard.
///
/// These are the password prepared as a query and cut, the bytes as typed and cut, and the bytes as
/// typed in full. One that is refused or has come before is left out, so there are one to three.
///
/// ```
/// let candidates: Vec<_> = stringprep_core::pdf::candidates("Ⅸ").collect();
/// assert_eq!(candidates, ["IX".as_bytes(), "Ⅸ".as_bytes()]);
/// ```
#[inline]
pub fn candidates(password: &str) -> impl Iterator<Item = Cow<'_, [u8]>> {
    let typed = cut(password.into());
    let prepared = Saslprep::prepare_query(password).ok().map(cut).filter(|prepared| *prepared != typed);
    let whole = (password.len() > LONGEST).then_some(password.as_bytes().into());
    [prepared, Some(typed), whole].into_iter().flatten()
}

#[inline]
fn cut(text: Cow<'_, str>) -> Cow<'_, [u8]> {
    let length = text.len().min(LONGEST);
    match text {
        Cow::Borrowed(text) => Cow::Borrowed(&text.as_bytes()[..length]),
        Cow::Owned(text) => {
            let mut bytes = Vec::from(text);
            bytes.truncate(length);
            Cow::Owned(bytes)
        }
    }
}
