//! Compares look-alikes with the reference.

use std::borrow::Cow;

use stringprep_core::lookalike;
use stringprep_reference::names;

/// Checks the skeleton and the keys of `text`.
pub fn assert_look_alikes_agree(text: &str) {
    let skeleton = lookalike::skeleton(text);
    assert_eq!(skeleton, names::skeleton(text), "{}", text.escape_default());
    assert_eq!(matches!(skeleton, Cow::Borrowed(_)), skeleton == text, "{}", text.escape_default());
    assert_eq!(Vec::from_iter(lookalike::keys(text)), names::keys(text), "{}", text.escape_default());
}
