//! Checks and folds ASCII a vector at a time, against the ranges that tablegen found for a profile.

#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
))]
mod vector;
#[cfg(any(
    test,
    not(any(
        all(target_arch = "x86_64", target_feature = "sse2"),
        all(target_arch = "aarch64", target_feature = "neon")
    ))
))]
mod word;

#[cfg(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
))]
use self::vector::Vector as Native;
#[cfg(not(any(
    all(target_arch = "x86_64", target_feature = "sse2"),
    all(target_arch = "aarch64", target_feature = "neon")
)))]
use self::word::Word as Native;
use super::tables::Compiled;
use crate::text::Text;
use crate::writer::{Writable, Writer};

/// Some bytes, handled as one. In a *mask*, a lane's top bit is its truth.
trait Lanes: Copy {
    const COUNT: usize;
    type Bytes: AsRef<[u8]>;

    /// Takes exactly `COUNT` bytes.
    fn load(bytes: &[u8]) -> Self;
    fn bytes(self) -> Self::Bytes;
    /// The mask that is false everywhere.
    fn none() -> Self;
    /// The mask of the lanes from `first` to `last`, which are both ASCII.
    fn within(self, first: u8, last: u8) -> Self;
    fn or(self, mask: Self) -> Self;
    fn and(self, mask: Self) -> Self;
    fn all(self) -> bool;
    /// Adds `distance`, modulo 128, to the lanes of `mask`. All lanes are ASCII.
    fn add_where(self, mask: Self, distance: u8) -> Self;
}

/// Shorter stretches are not worth leaving a scalar loop for.
const LONG: usize = 32;

/// A scalar loop goes this many units before the vector loop gets another try.
pub const WINDOW: usize = 128;

/// `input` up to a [`WINDOW`] after `at`.
#[inline(always)]
pub fn window<T: Text + ?Sized>(input: &T, at: usize) -> &T {
    if input.len() - at <= WINDOW {
        input
    } else {
        input.part(0..input.start_before(at + WINDOW + 1).max(at))
    }
}

/// Whether `text` has at least a [`WINDOW`] of units, and the first 1,024 are ASCII.
#[inline(always)]
pub fn starts_long_stretch<T: Text + ?Sized>(text: &T) -> bool {
    let is_ascii = |units: &[T::Unit; WINDOW]| {
        units.iter().fold(0.into(), |union: T::Unit, &unit| union | unit).into() < 0x80
    };
    let start = text.units().get(..1024).unwrap_or(text.units());
    let mut rest = start;
    while let Some((_, after)) = rest.split_first_chunk().filter(|(chunk, _)| is_ascii(chunk)) {
        rest = after;
    }
    rest.len() < WINDOW && start.last_chunk().is_some_and(is_ascii)
}

/// Units as bytes. What is not ASCII stays so.
#[inline(always)]
fn narrow<U: Copy + Into<u32>, const N: usize>(units: &[U; N]) -> [u8; N] {
    let mut bytes = [0; N];
    for (byte, &unit) in bytes.iter_mut().zip(units) {
        *byte = (unit.into() as u16).min(0xFF) as u8;
    }
    bytes
}

#[inline(always)]
fn plain<P: Compiled>(lanes: Native) -> Native {
    let mut mask = Native::none();
    for &(first, last) in const { P::TABLES.plain_ascii } {
        mask = mask.or(lanes.within(first, last));
    }
    mask
}

#[inline(always)]
fn all_plain<P: Compiled, const N: usize>(bytes: [u8; N]) -> bool {
    let mut mask = plain::<P>(Native::load(&bytes[..Native::COUNT]));
    for chunk in bytes[Native::COUNT..].chunks_exact(Native::COUNT) {
        mask = mask.and(plain::<P>(Native::load(chunk)));
    }
    mask.all()
}

/// A quick test for a name that is all stable ASCII.
///
/// A loop over a name of everyday length would spend most of its time mispredicting its end.
/// Four overlapping loads cover it instead. A compact profile has the loop.
#[inline(always)]
pub fn is_plain<P: Compiled, T: Text + ?Sized>(text: &T) -> bool {
    let units = text.units();
    if const { P::TABLES.compact } {
        let is_within = |unit: u32, &(first, last): &(u8, u8)| (first.into()..=last.into()).contains(&unit);
        return units
            .iter()
            .all(|&unit| const { P::TABLES.plain_ascii }.iter().any(|range| is_within(unit.into(), range)));
    }
    match units {
        &[first, ..] if first.into() >= 0x80 => false,
        _ if (8..=32).contains(&units.len()) => all_plain::<P, 32>(narrow(&gather(units))),
        _ if (4..8).contains(&units.len()) => all_plain::<P, 16>(narrow(&gather(units))),
        _ => false,
    }
}

/// Fills `N` units with pieces of `text` that cover all of it. `text` has from `N / 4` to `N` units.
#[inline(always)]
fn gather<U: Copy + From<u8>, const N: usize>(text: &[U]) -> [U; N] {
    let piece = N / 4;
    let mut gathered = [0.into(); N];
    for (target, start) in gathered.chunks_exact_mut(piece).zip(starts(text.len(), piece)) {
        target.copy_from_slice(&text[start..start + piece]);
    }
    gathered
}

/// Where four pieces start that cover `len` units. None starts after the end of the one before.
#[inline(always)]
fn starts(len: usize, piece: usize) -> [usize; 4] {
    let last = len - piece;
    let second = piece.min(last);
    [0, second, last - second, last]
}

/// What stable or shifted ASCII becomes, and the mask of the lanes that hold such.
#[inline(always)]
fn shift<P: Compiled>(lanes: Native) -> (Native, Native) {
    let Some((first, last, distance)) = (const { P::TABLES.shifted_ascii }) else {
        return (lanes, plain::<P>(lanes));
    };
    let shifted = lanes.within(first, last);
    (lanes.add_where(shifted, distance), plain::<P>(lanes).or(shifted))
}

/// The counterpart of [`is_plain`] for a name with capitals. If it succeeds, it has replaced all of `output`.
#[inline(always)]
pub fn write_name<P: Compiled, T: Writable + ?Sized>(text: &T, output: &mut Writer<'_, T>) -> bool {
    #[inline(always)]
    fn write<P: Compiled, T: Writable + ?Sized, const N: usize, const PIECE: usize>(
        units: &[T::Unit],
        output: &mut Writer<'_, T>,
    ) -> bool {
        let (bytes, mut shifted, mut is_known) = (narrow::<_, N>(&gather(units)), [0; N], true);
        for index in 0..N / Native::COUNT {
            let chunk = index * Native::COUNT..(index + 1) * Native::COUNT;
            let (lanes, known) = shift::<P>(Native::load(&bytes[chunk.clone()]));
            shifted[chunk].copy_from_slice(lanes.bytes().as_ref());
            is_known &= known.all();
        }
        if is_known {
            let starts = starts(units.len(), PIECE);
            for index in 0..4 {
                output.truncate(starts[index]);
                is_known &=
                    output.push_ascii::<PIECE>(core::array::from_fn(|at| shifted[index * PIECE + at]));
            }
        }
        is_known
    }
    match text.units() {
        _ if const { P::TABLES.shifted_ascii.is_none() } => false,
        &[first, ..] if first.into() >= 0x80 || output.capacity() < text.len() => false,
        units if (8..=32).contains(&units.len()) => write::<P, T, 32, 8>(units, output),
        units if (4..8).contains(&units.len()) => write::<P, T, 16, 4>(units, output),
        _ => false,
    }
}

/// The units from `at`, if they look like a long stretch of ASCII.
#[inline(always)]
fn promising<T: Text + ?Sized>(text: &T, at: usize) -> Option<&[T::Unit]> {
    text.units().get(at..).filter(|units| units.len() >= LONG && units[0].into() < 0x80)
}

/// How many units from `at` are sure to be stable ASCII.
#[inline(always)]
pub fn plain_prefix<P: Compiled, T: Text + ?Sized>(text: &T, at: usize) -> usize {
    #[inline(never)]
    fn count<P: Compiled, U: Copy + Into<u32>>(mut rest: &[U]) -> usize {
        let length = rest.len();
        while let Some((_, after)) =
            rest.split_first_chunk().filter(|(chunk, _)| all_plain::<P, LONG>(narrow(chunk)))
        {
            rest = after;
        }
        length - rest.len()
    }
    promising(text, at).map_or(0, count::<P, T::Unit>)
}

/// Writes the output for some stable or shifted ASCII from `at`, and returns its length. If that is
/// not zero, one more such character follows, so that the scalar loop knows what it wrote last.
#[inline(always)]
pub fn copy_prefix<P: Compiled, T: Writable + ?Sized>(
    text: &T,
    at: usize,
    output: &mut Writer<'_, T>,
) -> usize {
    #[inline(never)]
    fn copy<P: Compiled, T: Writable + ?Sized>(mut rest: &[T::Unit], output: &mut Writer<'_, T>) -> usize {
        output.in_registers(|output| {
            let start = output.len();
            while let Some((chunk, after)) = rest.split_first_chunk::<{ Native::COUNT }>() {
                let (lanes, known) = shift::<P>(Native::load(&narrow(chunk)));
                if !known.all() || !output.push_ascii(lanes.bytes()) {
                    break;
                }
                rest = after;
            }
            let copied = (output.len() - start).saturating_sub(1);
            output.truncate(start + copied);
            copied
        })
    }
    promising(text, at).map_or(0, |units| copy::<P, T>(units, output))
}

#[cfg(test)]
mod tests {
    use super::*;

    /// Compares `L` with plain byte arithmetic, for every range and every byte in every lane.
    fn agrees_with_bytes<L: Lanes>() {
        for (first, last) in (0..0x80).flat_map(|last| (0..=last).map(move |first| (first, last))) {
            for byte in 0..=u8::MAX {
                let mut bytes = [first; 16];
                let lane = usize::from(byte ^ last) % L::COUNT;
                bytes[lane] = byte;
                let lanes = L::load(&bytes[..L::COUNT]);
                let mask = lanes.within(first, last);
                let inside = (first..=last).contains(&byte);
                assert_eq!(
                    [mask.all(), L::none().or(mask).all(), mask.and(L::none()).all()],
                    [inside, inside, false]
                );

                if byte.is_ascii() {
                    let distance = last.wrapping_mul(37);
                    let add = |&old: &u8| {
                        if (first..=last).contains(&old) { old.wrapping_add(distance) & 0x7F } else { old }
                    };
                    assert!(
                        lanes
                            .add_where(mask, distance)
                            .bytes()
                            .as_ref()
                            .iter()
                            .copied()
                            .eq(bytes[..L::COUNT].iter().map(add))
                    );
                }
            }
        }
    }

    #[test]
    fn native_lanes_agree_with_bytes() {
        agrees_with_bytes::<Native>();
    }

    #[test]
    fn word_lanes_agree_with_bytes() {
        agrees_with_bytes::<word::Word>();
    }

    #[test]
    fn gathering_covers_every_byte() {
        let text: [u8; 32] = core::array::from_fn(|index| index as u8);
        for length in 8..=32 {
            let gathered = gather::<u8, 32>(&text[..length]);
            assert!(text[..length].iter().all(|byte| gathered.contains(byte)), "length {length}");
        }
    }
}
