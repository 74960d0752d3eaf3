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
use super::{Unit, Writer};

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

/// Shorter stretches are not worth leaving the scalar loop for.
const LONG: usize = 32;

#[inline(always)]
fn plain<P: Compiled>(lanes: Native) -> Native {
    let mut mask = Native::none();
    for &(first, last) in P::TABLES.plain_ascii {
        mask = mask.or(lanes.within(first, last));
    }
    mask
}

#[inline(always)]
fn all_plain<P: Compiled, const N: usize>(bytes: &[u8; N]) -> bool {
    let mut mask = plain::<P>(Native::load(&bytes[..Native::COUNT]));
    for chunk in bytes[Native::COUNT..].chunks_exact(Native::COUNT) {
        mask = mask.and(plain::<P>(Native::load(chunk)));
    }
    mask.all()
}

/// Whether `text` is a name of everyday length that is all stable ASCII.
///
/// A loop over such a name would spend most of its time mispredicting its end. Four overlapping
/// loads cover it instead.
#[inline(always)]
pub fn is_short_and_plain<P: Compiled>(text: &[u8]) -> bool {
    match text {
        [0x80..=0xFF, ..] => false,
        _ if (8..=32).contains(&text.len()) => all_plain::<P, 32>(&gather(text)),
        _ if (4..8).contains(&text.len()) => all_plain::<P, 16>(&gather(text)),
        _ => false,
    }
}

/// Fills `N` bytes with pieces of `text` that cover all of it. `text` has from `N / 4` to `N` bytes.
#[inline(always)]
fn gather<const N: usize>(text: &[u8]) -> [u8; N] {
    let piece = N / 4;
    let last = text.len() - piece;
    let second = piece.min(last);
    let mut gathered = [0; N];
    for (target, start) in gathered.chunks_exact_mut(piece).zip([0, second, last - second, last]) {
        target.copy_from_slice(&text[start..start + piece]);
    }
    gathered
}

/// The bytes of `text`, if they look like a long stretch of ASCII.
#[inline(always)]
pub fn promising<U: Unit>(text: &[U]) -> Option<&[u8]> {
    U::as_bytes(text).filter(|bytes| bytes.len() >= LONG && bytes[0].is_ascii())
}

/// How many units at the start of `text` are sure to be stable ASCII.
#[inline(always)]
pub fn plain_prefix<P: Compiled, U: Unit>(text: &[U]) -> usize {
    #[inline(never)]
    fn count<P: Compiled>(mut rest: &[u8]) -> usize {
        let length = rest.len();
        while let Some((_, after)) =
            rest.split_first_chunk::<LONG>().filter(|(chunk, _)| all_plain::<P, LONG>(chunk))
        {
            rest = after;
        }
        length - rest.len()
    }
    promising(text).map_or(0, count::<P>)
}

/// Writes the output for some stable or shifted ASCII at the start of `text`, and returns its
/// length. If that is not zero, one more such character follows.
#[inline(always)]
pub fn copy_prefix<P: Compiled, U: Unit>(text: &[U], output: &mut Writer<'_, U>) -> usize {
    #[inline(never)]
    fn copy<P: Compiled, U: Unit>(bytes: &[u8], output: &mut Writer<'_, U>) -> usize {
        let start = output.len();
        for chunk in bytes.chunks_exact(Native::COUNT) {
            let mut lanes = Native::load(chunk);
            let mut known = plain::<P>(lanes);
            if let Some((first, last, distance)) = P::TABLES.shifted_ascii {
                let shifted = lanes.within(first, last);
                (known, lanes) = (known.or(shifted), lanes.add_where(shifted, distance));
            }
            if !known.all() || !U::from_bytes(&lanes.bytes()).is_some_and(|units| output.extend(units)) {
                break;
            }
        }
        let copied = (output.len() - start).saturating_sub(1);
        output.truncate(start + copied);
        copied
    }
    promising(text).map_or(0, |bytes| copy::<P, U>(bytes, output))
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
            let gathered = gather::<32>(&text[..length]);
            assert!(text[..length].iter().all(|byte| gathered.contains(byte)), "length {length}");
        }
    }
}
