//! Prepared text in an array.

use core::marker::PhantomData;

use crate::error::Error;
use crate::mode::Mode;
use crate::plumbing::pipeline::Pipeline;
use crate::plumbing::writer::{self, InlineText};
use crate::profile::Profile;

/// The result of preparing a stored string with the profile `P`, in at most `N` bytes and with no allocator.
///
/// It is `Copy`, and otherwise acts as `Prepared` does: it compares and hashes as its `str`, and `Debug` hides the
/// text of a `secret` profile.
///
/// ```
/// use stringprep_core::{ErrorKind, PreparedBuf, profiles::Nodeprep};
///
/// assert_eq!(PreparedBuf::<Nodeprep, 7>::new("Straße")?, "strasse");
/// assert_eq!(PreparedBuf::<Nodeprep, 6>::new("Straße").unwrap_err().kind(), ErrorKind::BufferTooSmall);
/// # Ok::<(), stringprep_core::Error>(())
/// ```
///
/// # Stack
///
/// It takes `N` bytes and a `usize`. [`new`](Self::new) needs that twice, beside what [`Profile::prepare_into`] does.
/// A profile that can need a second round, such as `DisplayName` or one with `repeat = true`, takes `4 * N + 64` bytes
/// more if the rounds do not fit in `N`.
///
/// # Exception
///
/// The results of all rounds must fit in those `4 * N + 64` bytes together. If not, the error is `BufferTooSmall`, even
/// where the last would fit or the text would be refused. That takes text which shrinks to under a third after its first round.
pub struct PreparedBuf<P, const N: usize> {
    text: InlineText<N>,
    profile: PhantomData<fn() -> P>,
}

/// The room for the rounds.
type Scratch<const N: usize> = ([[u8; N]; 4], [u8; 64]);

impl<P: Profile, const N: usize> PreparedBuf<P, N> {
    /// Prepares `text` as a stored string. The error is `BufferTooSmall` if the result has more than `N` bytes.
    #[inline]
    pub fn new(text: &str) -> Result<Self, Error> {
        let mut prepared = Self { text: InlineText::EMPTY, profile: PhantomData };
        match prepared.text.fill(|buffer| P::prepare_into(text, Mode::Stored, buffer)) {
            Err(error) if const { P::Pipeline::HAS_ROUNDS } && error.is_lack_of_room() => {
                prepared.fill_in_rounds(text)
            }
            result => result,
        }?;
        Ok(prepared)
    }

    #[inline(never)]
    fn fill_in_rounds(&mut self, text: &str) -> Result<(), Error> {
        writer::with_scratch::<str, Scratch<N>, _>(|scratch| {
            P::Pipeline::write_exactly(text, Mode::Stored, scratch)?;
            self.text.fill(|buffer| {
                writer::fill_slice(buffer, |output| Error::unless_fits(output.push_text(scratch.written())))
            })
        })
    }

    #[cfg(feature = "serde")]
    fn from_string(text: alloc::string::String) -> Result<Self, Error> {
        Self::new(&text)
    }
}

impl<P, const N: usize> PreparedBuf<P, N> {
    /// The prepared text.
    #[inline]
    #[must_use]
    pub fn as_str(&self) -> &str {
        self.text.as_str()
    }
}

// Deriving these would require them of `P` too.
impl<P, const N: usize> Clone for PreparedBuf<P, N> {
    fn clone(&self) -> Self {
        *self
    }
}

impl<P, const N: usize> Copy for PreparedBuf<P, N> {}

super::text_traits!(PreparedBuf<P, N>, [P, const N: usize], [P: Profile, const N: usize]);
super::compares_as_text!(PreparedBuf<P, N>, [P, const N: usize]);
