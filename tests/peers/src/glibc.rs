//! glibc's `strcoll` and `strxfrm`.

use std::cmp::Ordering;
use std::ffi::{CStr, CString, c_char, c_int, c_void};
use std::path::Path;
use std::process::Command;
use std::ptr;

use anyhow::{Context, Result, ensure};
use libloading::Library;

/// The collation of one locale.
#[derive(Clone, Copy)]
pub struct Locale {
    strcoll: unsafe extern "C" fn(*const c_char, *const c_char, *mut c_void) -> c_int,
    strxfrm: unsafe extern "C" fn(*mut u8, *const c_char, usize, *mut c_void) -> usize,
    handle: *mut c_void,
}

impl Locale {
    /// Compiles the source `name` with `localedef`, in the build directory, and loads it.
    ///
    /// # Safety
    ///
    /// It sets an environment variable, so no other thread may be running.
    pub unsafe fn compile(name: &str) -> Result<Self> {
        const LC_COLLATE_MASK: c_int = 1 << 3;
        let directory = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../target/xtask/locales");
        // Under its own name, an alias could send glibc to another locale.
        let compiled = format!("local-{}", name.replace('@', "-"));
        std::fs::create_dir_all(&directory)?;
        let output = Command::new("localedef")
            .args(["-c", "-f", "UTF-8", "-i", name])
            .arg(directory.join(&compiled))
            .output()
            .context("cannot run localedef")?;
        ensure!(
            matches!(output.status.code(), Some(0 | 1)),
            "localedef failed; is Debian's `locales` installed? {}",
            String::from_utf8_lossy(&output.stderr)
        );

        // SAFETY: the caller vouches for the threads, and the types are those of locale.h and string.h.
        unsafe {
            std::env::set_var("LOCPATH", &directory);
            let libc = Box::leak(Box::new(Library::new("libc.so.6")?));
            let newlocale = libc
                .get::<unsafe extern "C" fn(c_int, *const c_char, *mut c_void) -> *mut c_void>(
                    b"newlocale",
                )?;
            let handle = newlocale(LC_COLLATE_MASK, CString::new(compiled)?.as_ptr(), ptr::null_mut());
            ensure!(!handle.is_null(), "glibc cannot load {name}");
            Ok(Self { strcoll: *libc.get(b"strcoll_l")?, strxfrm: *libc.get(b"strxfrm_l")?, handle })
        }
    }

    /// `strcoll_l`.
    #[inline]
    pub fn compare(&self, a: &CStr, b: &CStr) -> Ordering {
        // SAFETY: the strings are terminated and the locale is never freed.
        unsafe { (self.strcoll)(a.as_ptr(), b.as_ptr(), self.handle) }.cmp(&0)
    }

    /// `strxfrm_l`.
    pub fn key(&self, text: &CStr) -> Vec<u8> {
        // SAFETY: the first call only measures, and the second is given the size of its buffer.
        unsafe {
            let mut key = vec![0; (self.strxfrm)(ptr::null_mut(), text.as_ptr(), 0, self.handle) + 1];
            let length = (self.strxfrm)(key.as_mut_ptr(), text.as_ptr(), key.len(), self.handle);
            key.truncate(length);
            key
        }
    }
}
