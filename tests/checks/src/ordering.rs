//! Compares sort keys with direct comparison.

use stringprep_collate::hooks::Hook;
use stringprep_collate::{Collator, Precision, compare_keys};

/// Checks that `a` and `b` compare the same from either side, as strings and as keys, at every precision.
pub fn assert_keys_agree(collator: &Collator<'_, impl Hook>, a: &str, b: &str) {
    let (key_a, key_b) = (collator.key(a), collator.key(b));
    let order = collator.compare(a, b);
    assert_eq!((order, order.is_eq()), (key_a.cmp(&key_b), a == b), "{a:?} and {b:?}");
    assert_eq!(order.reverse(), collator.compare(b, a), "{a:?} and {b:?}");
    for precision in (0..=9).map(Precision::levels) {
        assert_eq!(
            collator.compare_at(a, b, precision),
            compare_keys(&key_a, &key_b, precision),
            "{a:?} and {b:?} at {precision:?}"
        );
    }
    assert_eq!(collator.key_into(a, &mut vec![0; key_a.len()]), Ok(&key_a[..]));
    assert_eq!(
        collator.key_into(a, &mut vec![0; key_a.len() - 1]).map_err(|error| error.needed()),
        Err(key_a.len())
    );
}
