//! The operations of a profile, for domain names.

use core::marker::PhantomData;

use super::rules::Rules;
use super::shape::{Shape, is_ascii, is_plain_host};
use super::{label, name};
use crate::declared::Standard;
use crate::engine::Engine;
use crate::error::{Error, ErrorKind};
use crate::mode::{Category, Mode};
use crate::plumbing::pipeline::{Growth, Pipeline, Progress};
use crate::plumbing::text::Text;
use crate::plumbing::writer::{Writer, with_scratch};

/// The pipeline of `D`, to ASCII or `TO_UNICODE`.
pub struct Domain<D, const TO_UNICODE: bool>(PhantomData<D>);

impl<D: Rules, const TO_UNICODE: bool> Domain<D, TO_UNICODE> {
    const IS_URL: bool = matches!(D::STANDARD, Standard::Url);

    /// The length of the result, with nowhere to write it.
    pub fn measure<T: Text + ?Sized>(name: &T, mode: Mode) -> Result<usize, Error> {
        with_scratch::<T, [T::Unit; 0], _>(|nowhere| name::convert::<D, TO_UNICODE, T>(name, mode, nowhere))
    }

    /// The URL Standard only puts a name that is all ASCII in lower case, and the steps of a label do that.
    #[inline(always)]
    fn write_ascii<T: Text + ?Sized>(name: &T, mode: Mode, output: &mut Writer<'_, T>) -> Result<(), Error> {
        if name.len() == 0 {
            return Err(Error::new(ErrorKind::Empty));
        }
        label::write::<D::Label, T>(name, mode, Progress::START, output)
    }
}

impl<D: Rules, const TO_UNICODE: bool> Pipeline for Domain<D, TO_UNICODE> {
    const SECRET: bool = false;
    // A code point that is not ASCII has two bytes or one code unit. It takes at most nine digits, `xn--` and a hyphen.
    const GROWTH: Growth = Growth {
        utf8: 7 * Engine::<D::Label>::GROWTH.utf8,
        utf16: 14 * Engine::<D::Label>::GROWTH.utf16,
        padding: 0,
        limit: if Self::IS_URL { usize::MAX } else { name::LONGEST_NAME + 1 },
    };

    fn category(c: char) -> Category {
        match c {
            '.' => Category::AO,
            '\u{3002}' => Category::MN,
            _ => Engine::<D::Label>::category(c),
        }
    }

    #[inline(always)]
    fn quick_check<T: Text + ?Sized>(name: &T) -> bool {
        if Self::IS_URL && !TO_UNICODE {
            is_plain_host(name)
        } else {
            Shape::of(name).is_some_and(Shape::is_ordinary)
        }
    }

    #[inline(always)]
    fn check<T: Text + ?Sized>(name: &T, mode: Mode) -> Result<Option<Progress>, Error> {
        // Anything but ASCII changes. Whether decoding changes a name is for the caller to compare.
        if TO_UNICODE
            || !is_ascii(name)
            || name.units().iter().any(|&unit| (0x41..=0x5A).contains(&unit.into()))
        {
            Ok(Some(Progress::START))
        } else if Self::IS_URL && name.len() > 0 {
            label::check::<D::Label, T>(name, mode)
        } else {
            Self::measure(name, mode).map(|_| None)
        }
    }

    #[inline(always)]
    fn write<T: Text + ?Sized>(
        name: &T,
        mode: Mode,
        _: &mut Progress,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        Self::write_exactly(name, mode, output)
    }

    #[inline(always)]
    fn write_exactly<T: Text + ?Sized>(
        name: &T,
        mode: Mode,
        output: &mut Writer<'_, T>,
    ) -> Result<(), Error> {
        if Self::IS_URL && !TO_UNICODE && is_ascii(name) {
            return Self::write_ascii(name, mode, output);
        }
        match name::convert::<D, TO_UNICODE, T>(name, mode, output) {
            Ok(len) => Error::unless_fits(output.len() == len),
            Err(_) if Self::IS_URL && TO_UNICODE && is_ascii(name) => {
                output.truncate(0);
                Self::write_ascii(name, mode, output)
            }
            Err(error) => Err(error),
        }
    }

    fn room<T: Text + ?Sized>(name: &T) -> usize {
        // A query accepts all that a stored name does, with the same result. But it would decode more.
        let mode = if TO_UNICODE { Mode::Stored } else { Mode::Query };
        Self::measure(name, mode).unwrap_or(0).max(name.len())
    }
}
