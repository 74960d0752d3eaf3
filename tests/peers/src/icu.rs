//! ICU4C.

use std::cmp::Ordering;
use std::ffi::{CStr, c_char, c_int, c_void};
use std::ptr;

use crate::load;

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
    /// Takes a value of `UStringPrepProfileType`. `None` if the library is not installed.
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

/// One of ICU's functions from UTF-16 to UTF-16.
#[derive(Clone, Copy)]
pub struct Transform {
    function: Function,
    object: *const c_void,
}

#[derive(Clone, Copy)]
enum Function {
    Normalize(unsafe extern "C" fn(*const c_void, *const u16, i32, *mut u16, i32, *mut c_int) -> i32),
    Skeleton(unsafe extern "C" fn(*const c_void, u32, *const u16, i32, *mut u16, i32, *mut c_int) -> i32),
}

type Open = unsafe extern "C" fn(*mut c_int) -> *const c_void;

impl Transform {
    /// `unorm2_normalize` with nfkc_cf. `None` if the library is not installed.
    pub fn nfkc_cf() -> Option<Self> {
        // SAFETY: the types are those of unorm2.h.
        unsafe {
            let object = icu_function::<Open>("icuuc", "unorm2_getNFKCCasefoldInstance")?(&mut 0);
            let function = Function::Normalize(icu_function("icuuc", "unorm2_normalize")?);
            (!object.is_null()).then_some(Self { function, object })
        }
    }

    /// `uspoof_getSkeleton`. Likewise.
    pub fn skeleton() -> Option<Self> {
        // SAFETY: the types are those of uspoof.h.
        unsafe {
            let object = icu_function::<Open>("icui18n", "uspoof_open")?(&mut 0);
            let function = Function::Skeleton(icu_function("icui18n", "uspoof_getSkeleton")?);
            (!object.is_null()).then_some(Self { function, object })
        }
    }

    /// Returns the length of the result.
    pub fn apply(&self, text: &[u16], buffer: &mut [u16]) -> Option<usize> {
        let (from, len, to, room, mut status) =
            (text.as_ptr(), text.len() as i32, buffer.as_mut_ptr(), buffer.len() as i32, 0);
        // SAFETY: both slices are passed with their lengths, and the object is of the function's kind.
        let length = unsafe {
            match self.function {
                Function::Normalize(call) => call(self.object, from, len, to, room, &mut status),
                Function::Skeleton(call) => call(self.object, 0, from, len, to, room, &mut status),
            }
        };
        (status <= 0).then_some(length as usize)
    }
}

/// ICU's collator for one locale, with its default settings.
#[derive(Clone, Copy)]
pub struct Ucol {
    utf8: unsafe extern "C" fn(*const c_void, *const u8, i32, *const u8, i32, *mut c_int) -> c_int,
    utf16: unsafe extern "C" fn(*const c_void, *const u16, i32, *const u16, i32) -> c_int,
    collator: *const c_void,
}

impl Ucol {
    /// `None` if the library is not installed.
    pub fn open(locale: &CStr) -> Option<Self> {
        // SAFETY: the types are those of ucol.h.
        unsafe {
            let open: unsafe extern "C" fn(*const c_char, *mut c_int) -> *const c_void =
                icu_function("icui18n", "ucol_open")?;
            let collator = Some(open(locale.as_ptr(), &mut 0)).filter(|collator| !collator.is_null())?;
            Some(Self {
                utf8: icu_function("icui18n", "ucol_strcollUTF8")?,
                utf16: icu_function("icui18n", "ucol_strcoll")?,
                collator,
            })
        }
    }

    /// Makes it look at the first level only.
    pub fn letters_only(self) -> Option<Self> {
        // SAFETY: the type is that of ucol.h, and 0 is `UCOL_PRIMARY`.
        unsafe {
            icu_function::<unsafe extern "C" fn(*const c_void, c_int)>("icui18n", "ucol_setStrength")?(
                self.collator,
                0,
            )
        };
        Some(self)
    }

    /// `ucol_strcollUTF8`.
    #[inline]
    pub fn compare(&self, a: &str, b: &str) -> Ordering {
        // SAFETY: both strings are passed with their lengths.
        unsafe { (self.utf8)(self.collator, a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32, &mut 0) }
            .cmp(&0)
    }

    /// `ucol_strcoll`.
    #[inline]
    pub fn compare_utf16(&self, a: &[u16], b: &[u16]) -> Ordering {
        // SAFETY: both strings are passed with their lengths.
        unsafe { (self.utf16)(self.collator, a.as_ptr(), a.len() as i32, b.as_ptr(), b.len() as i32) }.cmp(&0)
    }
}

/// ICU's `usearch` for one query in one text, at the primary strength of the root collator.
pub struct Usearch {
    first: Step,
    next: Step,
    search: *mut c_void,
}

type Step = unsafe extern "C" fn(*mut c_void, *mut c_int) -> i32;

impl Usearch {
    /// `None` if the library is not installed. ICU keeps pointers to both texts.
    pub fn open(query: &'static [u16], text: &'static [u16]) -> Option<Self> {
        type Object = *mut c_void;
        type Open = unsafe extern "C" fn(
            *const u16,
            i32,
            *const u16,
            i32,
            *const c_void,
            Object,
            *mut c_int,
        ) -> Object;
        let collator = Ucol::open(c"")?.letters_only()?.collator;
        // SAFETY: the types are those of usearch.h, both texts are passed with their lengths, and the break iterator may be null.
        unsafe {
            let open: Open = icu_function("icui18n", "usearch_openFromCollator")?;
            let (query_len, text_len) = (query.len() as i32, text.len() as i32);
            let search =
                open(query.as_ptr(), query_len, text.as_ptr(), text_len, collator, ptr::null_mut(), &mut 0);
            let (first, next) =
                (icu_function("icui18n", "usearch_first")?, icu_function("icui18n", "usearch_next")?);
            (!search.is_null()).then_some(Self { first, next, search })
        }
    }

    /// How many matches there are.
    pub fn count(&mut self) -> usize {
        let steps = std::iter::once(self.first).chain(std::iter::repeat(self.next));
        // SAFETY: the search is open, and nothing else uses it.
        steps.take_while(|step| unsafe { step(self.search, &mut 0) } >= 0).count()
    }
}

/// The letters of a language, as CLDR's main exemplar set. Some are of several characters.
pub fn alphabet(locale: &CStr) -> Option<Vec<String>> {
    type Object = *const c_void;
    // SAFETY: the types are those of ulocdata.h and uset.h, and the buffer is passed with its length.
    unsafe {
        let open: unsafe extern "C" fn(*const c_char, *mut c_int) -> Object =
            icu_function("icui18n", "ulocdata_open")?;
        let exemplars: unsafe extern "C" fn(Object, Object, u32, c_int, *mut c_int) -> Object =
            icu_function("icui18n", "ulocdata_getExemplarSet")?;
        let count: unsafe extern "C" fn(Object) -> i32 = icu_function("icuuc", "uset_getItemCount")?;
        let item: unsafe extern "C" fn(Object, i32, *mut u32, *mut u32, *mut u16, i32, *mut c_int) -> i32 =
            icu_function("icuuc", "uset_getItem")?;
        let data = Some(open(locale.as_ptr(), &mut 0)).filter(|data| !data.is_null())?;
        let set = Some(exemplars(data, ptr::null(), 0, 0, &mut 0)).filter(|set| !set.is_null())?;
        let mut letters = Vec::new();
        for index in 0..count(set) {
            let (mut first, mut last, mut text) = (0, 0, [0; 16]);
            match item(set, index, &mut first, &mut last, text.as_mut_ptr(), 16, &mut 0) {
                0 => letters.extend((first..=last).filter_map(char::from_u32).map(String::from)),
                len => letters.push(String::from_utf16_lossy(text.get(..len as usize)?)),
            }
        }
        Some(letters)
    }
}
