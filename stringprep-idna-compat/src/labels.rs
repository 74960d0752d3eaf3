//! Writes a decoded name, with the labels that the caller does not want to show in Punycode.

use alloc::borrow::Cow;
use alloc::string::String;
use alloc::vec::Vec;

use crate::marked::{FAULT, is_right_to_left, top_label};
use crate::punycode;

/// Takes a sound label that is not ASCII, the top-level label, and whether any label is right-to-left.
pub type Shows<'a> = &'a mut dyn FnMut(&[char], &[char], bool) -> bool;

/// It is borrowed if no label is encoded.
pub fn encode_unless<'a>(name: &'a str, shows: Shows<'_>) -> Cow<'a, str> {
    if name.is_ascii() {
        return Cow::Borrowed(name);
    }
    let mut letters = Vec::with_capacity(name.len());
    letters.extend(name.chars());
    let top = top_label(&letters);
    let is_bidi = letters.iter().any(|&c| is_right_to_left(c));

    // Nothing is written until a label is encoded.
    let (mut result, mut copied, mut start) = (String::new(), 0, 0);
    for label in letters.split(|&c| c == '.') {
        let end = start + label.iter().map(|c| c.len_utf8()).sum::<usize>();
        if end - start > label.len() && !label.contains(&FAULT) && !shows(label, top, is_bidi) {
            result.reserve(name.len() - copied + 16);
            result.extend([&name[copied..start], "xn--"]);
            punycode::push_short(&name[start..end], label.len(), &mut result);
            copied = end;
        }
        start = end + 1;
    }
    if copied == 0 { Cow::Borrowed(name) } else { Cow::Owned(result + &name[copied..]) }
}
