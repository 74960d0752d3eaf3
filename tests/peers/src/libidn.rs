//! GNU libidn.

use std::ffi::{CStr, c_char, c_int, c_void};

use crate::load;

/// GNU libidn's `stringprep`, with one profile.
#[derive(Clone, Copy)]
pub struct Libidn {
    function: unsafe extern "C" fn(*mut c_char, usize, c_int, *const c_void) -> c_int,
    profile: *const c_void,
}

impl Libidn {
    /// `None` if the library is not installed.
    pub fn open(profile: &str) -> Option<Self> {
        let library = load("idn")?;
        // SAFETY: the types are those of stringprep.h.
        unsafe {
            Some(Self {
                function: *library.get(b"stringprep").ok()?,
                profile: *library.get(format!("stringprep_{profile}").as_bytes()).ok()?,
            })
        }
    }

    /// Prepares in place, as its interface demands. `buffer` must be larger than `text`.
    pub fn prepare(&self, text: &CStr, buffer: &mut [u8]) -> bool {
        const NO_UNASSIGNED: c_int = 4;
        buffer[..=text.count_bytes()].copy_from_slice(text.to_bytes_with_nul());
        // SAFETY: `buffer` holds a terminated string, and its length is passed along.
        unsafe { (self.function)(buffer.as_mut_ptr().cast(), buffer.len(), NO_UNASSIGNED, self.profile) == 0 }
    }
}
