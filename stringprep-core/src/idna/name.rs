//! A whole name: splits it into labels, encodes or decodes each, and checks their lengths and directions.

use core::marker::PhantomData;

use super::label::{self, PREFIX, check_hyphens, has_prefix};
use super::punycode;
use super::result::Counted;
use super::rules::Rules;
use super::shape::{Shape, is_ascii};
use crate::declared::{DOTS, Standard};
use crate::engine::Steps;
use crate::engine::exact::{self, Order};
use crate::engine::rules::Directions;
use crate::error::{Detail, Error, ErrorKind};
use crate::mode::Mode;
use crate::plumbing::text::Text;
use crate::plumbing::writer::{Writer, with_scratch};

/// The most bytes in a label of DNS, and in a name without its final full stop.
const LONGEST_LABEL: usize = 63;
pub const LONGEST_NAME: usize = 253;

/// Writes `name` into the empty `output`, in ASCII or `TO_UNICODE`. Returns the length of all of it, even if that does not fit.
#[inline(never)]
pub fn convert<D: Rules, const TO_UNICODE: bool, T: Text + ?Sized>(
    name: &T,
    mode: Mode,
    output: &mut Writer<'_, T>,
) -> Result<usize, Error> {
    let mut converter = Converter::<D, T>::new(output, mode, TO_UNICODE);
    match converter.with_room::<{ LONGEST_LABEL + 1 }, 256, 256>(name, Shape::of(name)) {
        Ok(()) => Ok(converter.result.len),
        Err(error) if Converter::<D, T>::IS_URL && error.is_lack_of_room() => {
            Converter::<D, T>::with_most_room(name, mode, TO_UNICODE, output)
        }
        Err(error) => Err(error),
    }
}

struct Converter<'a, 'b, D, T: Text + ?Sized> {
    result: Counted<'a, 'b, T>,
    mode: Mode,
    to_unicode: bool,
    /// The length of the name so far, in ASCII. For a URL it is not counted.
    ascii_len: usize,
    directions: Directions,
    rules: PhantomData<D>,
}

/// Room for one label: as it is mapped, as it is decoded, and as code points.
struct Room<'a, 'b, 'c, T: Text + ?Sized> {
    mapped: &'a mut Writer<'b, T>,
    decoded: &'a mut Writer<'c, T>,
    letters: &'a mut [u32],
}

impl<'a, 'b, D: Rules, T: Text + ?Sized> Converter<'a, 'b, D, T> {
    const IS_URL: bool = matches!(D::STANDARD, Standard::Url);
    const IS_2003: bool = matches!(D::STANDARD, Standard::Idna2003);
    /// Whether one right-to-left label puts the others under the bidi rule.
    const SHARES_DIRECTION: bool =
        matches!(D::STANDARD, Standard::Url | Standard::Uts46 | Standard::Idna2008);

    #[inline(always)]
    fn new(output: &'a mut Writer<'b, T>, mode: Mode, to_unicode: bool) -> Self {
        let (result, directions) = (Counted::new(output), Directions::default());
        Self { result, mode, to_unicode, ascii_len: 0, directions, rules: PhantomData }
    }

    /// Lends [`name`](Self::name) stack for a label of so many letters, and so many units mapped and decoded.
    #[inline(always)]
    fn with_room<const LETTERS: usize, const MAPPED: usize, const DECODED: usize>(
        &mut self,
        name: &T,
        shape: Option<Shape>,
    ) -> Result<(), Error> {
        let letters = &mut [0; LETTERS];
        with_scratch::<T, [T::Unit; MAPPED], _>(
            #[inline(always)]
            |mapped| {
                with_scratch::<T, [T::Unit; DECODED], _>(
                    #[inline(always)]
                    |decoded| self.name(name, shape, Room { mapped, decoded, letters }),
                )
            },
        )
    }

    /// The Punycode of the longest label has under 8,192 bytes: each tenfold of a delta takes a digit at most.
    #[cold]
    #[inline(never)]
    fn with_most_room(
        name: &T,
        mode: Mode,
        to_unicode: bool,
        output: &'a mut Writer<'b, T>,
    ) -> Result<usize, Error> {
        output.truncate(0);
        let mut converter = Self::new(output, mode, to_unicode);
        converter.with_room::<{ punycode::LONGEST }, 8192, { 4 * punycode::LONGEST }>(name, None)?;
        Ok(converter.result.len)
    }

    #[cfg_attr(not(debug_assertions), inline(always))]
    fn name(
        &mut self,
        name: &T,
        mut shape: Option<Shape>,
        mut room: Room<'_, '_, '_, T>,
    ) -> Result<(), Error> {
        let (mut start, mut has_wide_dots) = (0, false);
        loop {
            if let Some(shape) = shape {
                let odd = shape.next_odd_label(start);
                let ordinary = name.part(start..odd.unwrap_or(name.len()));
                // Near the limit on a name, each label is counted on its own.
                if Self::IS_URL || self.ascii_len + ordinary.len() <= LONGEST_NAME {
                    self.result.push_text(ordinary);
                    self.ascii_len += if Self::IS_URL { 0 } else { ordinary.len() };
                    let Some(odd) = odd else { break };
                    start = odd;
                }
            }
            let (rest, before) = (name.part(start..name.len()), self.result.checkpoint());
            let (len, is_plain) = match shape {
                Some(shape) => shape.label(start),
                None => (label_len(rest, has_wide_dots), false),
            };
            let typed = rest.part(0..len);
            let ascii_len = match self.label(typed, start, is_plain, &mut room) {
                Ok(ascii_len) => ascii_len,
                // The other dots are rare. A label's steps refuse them, and only then are they looked for.
                Err(_) if !has_wide_dots && label_len(rest, true) < len => {
                    self.result.rewind(before);
                    (has_wide_dots, shape) = (true, None);
                    continue;
                }
                Err(error) if !error.is_lack_of_room() => return Err(error.at::<T>(start)),
                Err(_) if !Self::IS_URL => return Err(Self::too_long().at::<T>(start)),
                Err(error) if room.letters.len() < punycode::LONGEST => return Err(error),
                Err(_) => self.endless_label(typed, start).map_err(|error| error.at::<T>(start))?,
            };
            self.check_length(name, start, len, ascii_len)?;
            let Some(dot) = rest.char_at(len) else { break };
            self.result.push_ascii(b'.');
            self.ascii_len += usize::from(!Self::IS_URL);
            start += len + T::width(dot);
        }
        if self.result.len == 0 {
            return Err(Error::new(ErrorKind::Empty));
        }
        if Self::SHARES_DIRECTION { self.directions.verdict::<T>() } else { Ok(()) }
    }

    /// Checks the label that has `len` units at `start`, and `ascii_len` bytes in ASCII.
    #[inline(always)]
    fn check_length(&mut self, name: &T, start: usize, len: usize, ascii_len: usize) -> Result<(), Error> {
        let is_last = start + len == name.len();
        let may_be_root = match D::STANDARD {
            Standard::Url => return Ok(()),
            Standard::Uts46 | Standard::MailHost => false,
            Standard::Idna2008 | Standard::Dns => is_last,
            Standard::Idna2003 => is_last && len == 0,
        };
        self.ascii_len += ascii_len;
        let (error, offset) = match ascii_len {
            0 if may_be_root || (start == 0 && is_last) => return Ok(()),
            // At the end of the name, the dot before it stands for an empty label.
            0 if start == name.len() => (Error::new(ErrorKind::Empty), name.start_before(start)),
            0 => (Error::new(ErrorKind::Empty), start),
            _ if ascii_len > LONGEST_LABEL => return Err(Self::too_long().at::<T>(start)),
            _ if self.ascii_len > LONGEST_NAME => {
                (Error::about(ErrorKind::Length, "at most 253 bytes in ASCII"), start)
            }
            _ => return Ok(()),
        };
        let detail = if ascii_len == 0 { Detail::Label } else { Detail::Name };
        Err(error.because(detail).at::<T>(offset))
    }

    fn too_long() -> Error {
        let rule = if Self::IS_URL {
            "at most 1,000 code points in a label that is not ASCII"
        } else {
            "labels of at most 63 bytes in ASCII"
        };
        Error::about(ErrorKind::Length, rule).because(Detail::Label)
    }

    /// What has outgrown all room is a label only if it is mapped to plain ASCII.
    #[inline(always)]
    fn endless_label(&mut self, typed: &T, start: usize) -> Result<usize, Error> {
        let (mut ends, mut len, mut is_ascii) = ([0; 5], 0, true);
        exact::stream::<D::Label, <D::Label as Steps>::Rules, T>(
            typed,
            self.mode,
            Order::Output,
            |piece, _| {
                is_ascii &= piece.c.is_ascii();
                ends[len.min(4)] = u32::from(piece.c);
                len += 1;
                self.result.push_ascii(piece.c as u8);
            },
        )?;
        self.directions.add_ascii(&ends, start);
        if is_ascii && !has_prefix(&ends) { Ok(len) } else { Err(Self::too_long()) }
    }

    /// Writes the label that is `typed` at `start`, and returns its length in ASCII. An offset is one in the label.
    ///
    /// No standard maps one that `is_plain`. If the error is a lack of `room`, nothing has been written.
    #[inline(always)]
    fn label(
        &mut self,
        typed: &T,
        start: usize,
        is_plain: bool,
        room: &mut Room<'_, '_, '_, T>,
    ) -> Result<usize, Error> {
        let Room { mapped, decoded, letters } = room;
        mapped.truncate(0);
        decoded.truncate(0);
        let label = if is_plain { typed } else { label::map::<D::Label, T>(typed, self.mode, mapped)? };
        let is_ascii = is_plain || is_ascii(label);
        Error::unless_fits(
            is_ascii || label.len() <= letters.len() || label.characters().count() <= letters.len(),
        )?;

        let is_encoded = has_prefix(label.units());
        if is_encoded && !(Self::IS_2003 && is_ascii) {
            label::decode::<D, T>(label, self.mode, letters, decoded)?;
            self.directions.add::<D::Label, T>(decoded.written(), start);
            self.result.push_text(if self.to_unicode { decoded.written() } else { label });
            return Ok(label.len());
        }
        check_hyphens::<D, T>(label, || typed.start_before(typed.len()))?;
        if !is_ascii {
            self.directions.add::<D::Label, T>(label, start);
            return Ok(self.encode(label, letters));
        }
        self.directions.add_ascii(label.units(), start);
        // IDNA2003 lets any Punycode pass, and decodes what it can.
        let is_readable = Self::IS_2003
            && self.to_unicode
            && is_encoded
            && label::decode::<D, T>(label, self.mode, letters, decoded).is_ok();
        self.result.push_text(if is_readable { decoded.written() } else { label });
        Ok(label.len())
    }

    /// Writes a label that is not ASCII, and returns the length of its Punycode.
    #[inline(always)]
    fn encode(&mut self, label: &T, room: &mut [u32]) -> usize {
        if !self.to_unicode {
            return push_encoded(label, room, &mut self.result);
        }
        self.result.push_text(label);
        let mut len = PREFIX.len();
        if !Self::IS_URL {
            punycode::encode(label, room, |_| len += 1);
        }
        len
    }
}

/// Writes `label` in Punycode, and returns the length of that.
#[inline(never)]
fn push_encoded<T: Text + ?Sized>(label: &T, room: &mut [u32], result: &mut Counted<'_, '_, T>) -> usize {
    result.push_with(
        #[inline(always)]
        |result| {
            PREFIX.iter().for_each(|&byte| result.push_ascii(byte));
            punycode::encode(
                label,
                room,
                #[inline(always)]
                |byte| result.push_ascii(byte),
            );
        },
    )
}

/// The offset of the first dot in `rest`, or its length.
#[inline(always)]
fn label_len<T: Text + ?Sized>(rest: &T, takes_wide_dots: bool) -> usize {
    let found = match takes_wide_dots {
        true => rest.characters().find(|(_, c)| DOTS.contains(c)).map(|(at, _)| at),
        false => rest.units().iter().position(|&unit| unit == b'.'.into()),
    };
    found.unwrap_or(rest.len())
}
