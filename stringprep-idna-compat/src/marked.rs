//! Section 4 of UTS 46, a step at a time. A character that breaks a rule becomes U+FFFD, and the rest goes on.

use alloc::string::String;
use alloc::vec::Vec;

use stringprep_core::__private::uts46::{self as core46, BidiClass, bidi_class};

use crate::options::{Checks, Hyphens};

pub const FAULT: char = char::REPLACEMENT_CHARACTER;

/// The most bytes after `xn--` that are decoded.
pub const LONGEST_PUNYCODE: usize = 2000;

const PREFIX: [char; 4] = ['x', 'n', '-', '-'];

pub struct Marked {
    /// The name as a person reads it.
    pub text: String,
    pub is_sound: bool,
    /// The top-level label, and whether any label was right-to-left before its faults were marked.
    pub top: Vec<char>,
    pub is_bidi: bool,
}

#[cold]
pub fn decode(name: &[u8], checks: Checks) -> Marked {
    let name = String::from_utf8_lossy(name);
    let (mut labels, mut is_sound, mut plain) = (Vec::new(), true, Vec::new());
    for typed in name.split('.') {
        let first = labels.len();
        decode_typed(typed, checks, &mut labels);
        is_sound &= !labels[first..].iter().flatten().any(|&c| c == FAULT);
        plain.extend(
            (is_sound && typed.is_ascii() && !has_prefix(typed.as_bytes())).then_some((first, typed)),
        );
    }
    let is_bidi = labels.iter().flatten().any(|&c| is_right_to_left(c));
    labels.iter_mut().filter(|_| is_bidi).for_each(|label| mark_directions(label));
    is_sound &= !labels.iter().flatten().any(|&c| c == FAULT);
    let top = top_label(&labels.join(&'.')).into();
    // The crate shows no fault of direction in a label that was typed in ASCII, unless another fault has come before.
    for (index, typed) in plain {
        labels[index] = typed.to_ascii_lowercase().chars().collect();
    }
    Marked { text: String::from_iter(labels.join(&'.')), is_sound, top, is_bidi }
}

/// Whether `label` starts with `xn--`, in any case.
pub fn has_prefix(label: &[u8]) -> bool {
    label.get(..PREFIX.len()).is_some_and(|start| start.eq_ignore_ascii_case(b"xn--"))
}

/// The last label of `name` that is not the root.
pub fn top_label(name: &[char]) -> &[char] {
    name.strip_suffix(&['.']).unwrap_or(name).rsplit(|&c| c == '.').next().unwrap_or_default()
}

/// Whether `c` makes its name a bidi domain name (RFC 5893, section 1.4).
pub fn is_right_to_left(c: char) -> bool {
    !c.is_ascii() && matches!(bidi_class(c), BidiClass::RightToLeft | BidiClass::ArabicNumber)
}

fn map(text: &str, checks: Checks) -> Vec<char> {
    let mut mapped = Vec::with_capacity(text.len());
    core46::map(text, &mut |c| mapped.push(if checks.deny_list.denies(c) { FAULT } else { c }));
    mapped
}

/// Adds the labels that `typed` is mapped to. It has no full stop, but may have the other dots.
fn decode_typed(typed: &str, checks: Checks, labels: &mut Vec<Vec<char>>) {
    let is_encoded = typed.is_ascii() && has_prefix(typed.as_bytes()) && !typed.ends_with('-');
    // Punycode that was typed in ASCII is decoded before the deny list sees it.
    if is_encoded && typed.len() <= PREFIX.len() + LONGEST_PUNYCODE {
        let mut label = Vec::from_iter(typed.to_ascii_lowercase().chars());
        match decode_punycode(&mut label, checks) {
            true => mark_label(&mut label, checks, true),
            false => label.iter_mut().filter(|c| checks.deny_list.denies(**c)).for_each(|c| *c = FAULT),
        }
        return labels.push(label);
    }
    for mut label in map(typed, checks).split(|&c| c == '.').map(Vec::from) {
        let is_text = !label.starts_with(&PREFIX) || decode_punycode(&mut label, checks);
        mark_label(&mut label, checks, is_text);
        labels.push(label);
    }
}

/// The rules on marks and joiners apply only if the label `is_text`, and not Punycode that could not be decoded.
fn mark_label(label: &mut [char], checks: Checks, is_text: bool) {
    mark_hyphens(label, checks.hyphens);
    if is_text {
        if let Some(first) = label.first_mut().filter(|first| !core46::may_start(**first)) {
            *first = FAULT;
        }
        mark_joiners(label);
    }
    if label.len() > core46::LONGEST && !label.iter().all(char::is_ascii) {
        label[core46::LONGEST] = FAULT;
    }
}

/// Puts what `label` stands for in its place. If it is no Punycode, this marks it and returns false.
fn decode_punycode(label: &mut Vec<char>, checks: Checks) -> bool {
    let last = label.len() - 1;
    for (place, c) in label.iter_mut().enumerate() {
        if !c.is_ascii() || (place == last && *c == '-') || place == PREFIX.len() + LONGEST_PUNYCODE {
            *c = FAULT;
        }
    }
    if label.contains(&FAULT) {
        return false;
    }
    let Some(decoded) = crate::punycode::decode(&String::from_iter(&label[PREFIX.len()..])) else {
        label[0] = FAULT;
        return false;
    };
    // What is encoded must have been mapped. The first character that shows otherwise is the fault.
    let visible = decoded.iter().map(|&c| if core46::is_ignored(c) { FAULT } else { c });
    *label = map(&String::from_iter(visible), checks);
    label.iter_mut().filter(|c| **c == '.').for_each(|dot| *dot = FAULT);
    if let Some((mapped, _)) = label.iter_mut().zip(decoded).find(|(mapped, decoded)| **mapped != *decoded) {
        *mapped = FAULT;
    }
    true
}

fn mark_hyphens(label: &mut [char], hyphens: Hyphens) {
    if hyphens == Hyphens::Allow {
        return;
    }
    for end in [0, label.len().saturating_sub(1)] {
        if let Some(c @ '-') = label.get_mut(end) {
            *c = FAULT;
        }
    }
    if let (Hyphens::Check, Some(pair @ ['-', '-'])) = (hyphens, label.get_mut(2..4)) {
        pair.fill(FAULT);
    }
}

/// The rule for a joiner looks no further than the joiners on either side of it.
fn mark_joiners(label: &mut [char]) {
    let next_joiner = |label: &[char], from: usize| {
        (from..label.len()).find(|&at| matches!(label[at], '\u{200C}' | '\u{200D}')).unwrap_or(label.len())
    };
    let (mut start, mut joiner) = (0, next_joiner(label, 0));
    while joiner < label.len() {
        let end = next_joiner(label, joiner + 1);
        if !core46::has_sound_joiners(&label[start..end]) {
            label[joiner] = FAULT;
        }
        (start, joiner) = (joiner + 1, end);
    }
}

/// The six conditions of RFC 5893, section 2.
fn mark_directions(label: &mut [char]) {
    use BidiClass::*;

    let Some((first, rest)) = label.split_first_mut() else { return };
    let direction = bidi_class(*first);
    if !matches!(direction, LeftToRight | RightToLeft) {
        *first = FAULT;
        return;
    }
    let last = rest.iter().rposition(|&c| bidi_class(c) != Nonspacing);
    let mut digits = (direction == LeftToRight).then_some(EuropeanNumber);
    for (place, c) in rest.iter_mut().enumerate() {
        let is_allowed = match bidi_class(*c) {
            class @ (EuropeanNumber | ArabicNumber) => *digits.get_or_insert(class) == class,
            Nonspacing | Neutral => Some(place) != last,
            class => class == direction,
        };
        if !is_allowed {
            *c = FAULT;
        }
    }
}
