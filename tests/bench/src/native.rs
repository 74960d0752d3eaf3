//! The peers written in C. They are loaded at run time, so nothing needs them to build.

#![allow(unsafe_code)]

use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;

use libloading::Library;

/// Loads a library for the rest of the run.
fn load(name: &str) -> Option<&'static Library> {
    // SAFETY: these are the system's own libraries, whose initialisers are harmless.
    let library = unsafe { Library::new(libloading::library_filename(name)) };
    library.ok().map(|library| &*Box::leak(Box::new(library)))
}

/// Finds `name` in one of ICU's libraries, whose symbols end in its version.
///
/// # Safety
///
/// `F` must be the function's type.
unsafe fn icu_function<F: Copy>(library: &str, name: &str) -> Option<F> {
    let library = load(library)?;
    // SAFETY: the caller vouches for the type.
    (50..100)
        .find_map(|version| Some(*unsafe { library.get::<F>(format!("{name}_{version}").as_bytes()) }.ok()?))
}

/// GNU libidn's `stringprep`, with one profile.
#[derive(Clone, Copy)]
pub struct Libidn {
    function: unsafe extern "C" fn(*mut c_char, usize, c_int, *const c_void) -> c_int,
    profile: *const c_void,
}

impl Libidn {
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

/// ICU's `usprep`, with one profile.
#[derive(Clone, Copy)]
pub struct Usprep {
    function: unsafe extern "C" fn(
        *const c_void,
        *const u16,
        i32,
        *mut u16,
        i32,
        i32,
        *mut c_void,
        *mut c_int,
    ) -> i32,
    profile: *const c_void,
}

impl Usprep {
    /// Takes a value of `UStringPrepProfileType`.
    pub fn open(profile: c_int) -> Option<Self> {
        // SAFETY: the types are those of usprep.h.
        unsafe {
            let open: unsafe extern "C" fn(c_int, *mut c_int) -> *const c_void =
                icu_function("icuuc", "usprep_openByType")?;
            let profile = Some(open(profile, &mut 0)).filter(|profile| !profile.is_null())?;
            Some(Self { function: icu_function("icuuc", "usprep_prepare")?, profile })
        }
    }

    /// Returns the length of the result.
    pub fn prepare(&self, text: &[u16], buffer: &mut [u16]) -> Option<usize> {
        let mut status = 0;
        // SAFETY: both slices are passed with their lengths, and the parse error may be null.
        let length = unsafe {
            (self.function)(
                self.profile,
                text.as_ptr(),
                text.len() as i32,
                buffer.as_mut_ptr(),
                buffer.len() as i32,
                0,
                ptr::null_mut(),
                &mut status,
            )
        };
        (status <= 0).then_some(length as usize)
    }
}
