//! Reads a name of everyday length at once, to find its dots and the labels that need nothing done.

use crate::plumbing::lanes::overlap::{gather, starts};
use crate::plumbing::lanes::{Lanes, Native, narrow};
use crate::plumbing::text::Text;

/// Masks with a bit for each unit of a name, the first in the lowest.
#[derive(Clone, Copy)]
pub struct Shape {
    /// The full stops, and the place just past the name.
    ends: u64,
    /// All but small letters, digits, hyphens and full stops.
    foreign: u64,
    /// Those, and what any rule must look at: an empty label, one that starts with no letter or ends in a hyphen, and `--`.
    odd: u64,
}

impl Shape {
    /// `None` unless `name` has from 8 to 63 units.
    #[cfg_attr(not(debug_assertions), inline(always))]
    pub fn of<T: Text + ?Sized>(name: &T) -> Option<Self> {
        let [letters, digits, hyphens, dots] = match name.len() {
            8..=32 => classes::<T, 32>(name),
            33..64 => classes::<T, 64>(name),
            _ => return None,
        };
        let past = 1 << name.len();
        let ends = dots | past;
        let foreign = (past - 1) & !(letters | digits | hyphens | dots);
        let firsts = dots << 1 | 1;
        let odd = foreign | firsts & !letters | hyphens & (hyphens | ends) >> 1;
        Some(Self { ends, foreign, odd })
    }

    /// Whether every standard takes each label as it is.
    #[inline(always)]
    pub fn is_ordinary(self) -> bool {
        self.odd == 0
    }

    /// Where the first label that is not ordinary starts, from the one at `start` on.
    #[inline(always)]
    pub fn next_odd_label(self, start: usize) -> Option<usize> {
        let odd = self.odd >> start;
        let ends_before = self.ends >> start & odd.checked_sub(1)? & !odd;
        Some(start + (u64::BITS - ends_before.leading_zeros()) as usize)
    }

    /// The length of the label at `start`, and whether it has only small letters, digits and hyphens.
    #[inline(always)]
    pub fn label(self, start: usize) -> (usize, bool) {
        let len = (self.ends >> start).trailing_zeros();
        (len as usize, (self.foreign >> start).trailing_zeros() > len)
    }
}

/// The masks of the small letters, digits, hyphens and full stops of `name`, which has from `N / 4` to `N` units.
#[inline(always)]
fn classes<T: Text + ?Sized, const N: usize>(name: &T) -> [u64; 4] {
    let (bytes, starts) = (narrow::<_, N>(&gather(name.units())), starts(name.len(), N / 4));
    let mut masks = [0; 4];
    for (mask, (first, last)) in
        masks.iter_mut().zip([(b'a', b'z'), (b'0', b'9'), (b'-', b'-'), (b'.', b'.')])
    {
        let mut pieces = 0;
        for (index, chunk) in bytes.chunks_exact(Native::COUNT).enumerate() {
            pieces |= Native::load(chunk).within(first, last).bits() << (index * Native::COUNT);
        }
        for (index, start) in starts.into_iter().enumerate() {
            *mask |= ((pieces >> (index * N / 4)) % (1 << (N / 4))) << start;
        }
    }
    masks
}

/// Whether `name` has from 8 to 32 units, and only small letters, digits, hyphens and full stops.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn is_plain_host<T: Text + ?Sized>(name: &T) -> bool {
    (8..=32).contains(&name.len()) && {
        let mut all = Native::splat(0xFF);
        for chunk in narrow::<_, 32>(&gather(name.units())).chunks_exact(Native::COUNT) {
            all = all.and(Native::load(chunk).within_any(&[(b'a', b'z'), (b'0', b'9'), (b'-', b'.')]));
        }
        all.is_all()
    }
}

#[inline(always)]
pub fn is_ascii<T: Text + ?Sized>(text: &T) -> bool {
    text.as_str().map_or_else(|| text.units().iter().all(|&unit| unit.into() < 0x80), str::is_ascii)
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The suite compares the results with the reference. This shows that its names come this way.
    #[test]
    fn ordinary_labels_are_passed_over() {
        assert!(Shape::of("www.a-1.example").is_some_and(Shape::is_ordinary));
        let shape = Shape::of("www.a.xn--4db.a-rather-long-label.é.com").unwrap();
        assert_eq!([0, 14, 37].map(|start| shape.next_odd_label(start)), [Some(6), Some(34), None]);
        assert_eq!([6, 34].map(|start| shape.label(start)), [(7, true), (2, false)]);
    }
}
