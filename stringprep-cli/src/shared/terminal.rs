//! Keeps users' text from acting on a terminal.

use std::borrow::Cow;
use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};

use stringprep_core::tables;

/// Whether `c` is a control, a bidirectional control or a tag, which a terminal would obey or hide.
pub fn is_unprintable(c: char) -> bool {
    if c < '\u{61C}' {
        return c.is_control();
    }
    let newer_bidi_control = matches!(c, '\u{61C}' | '\u{2066}'..='\u{2069}');
    newer_bidi_control || [&tables::C22, &tables::C8, &tables::C9].iter().any(|table| table.contains(c))
}

/// Replaces each unprintable character with what `escape` makes of it.
fn escape_with(text: &str, escape: fn(char) -> String) -> Cow<'_, str> {
    // Only these bytes can start one. A fold has no branch, and clears Latin, Greek and Cyrillic without decoding.
    let may_have_one =
        text.bytes().fold(false, |any, byte| any | matches!(byte, ..0x20 | 0x7F | 0xC2 | 0xD8..));
    if !may_have_one || !text.contains(is_unprintable) {
        return text.into();
    }
    text.chars().map(|c| if is_unprintable(c) { escape(c) } else { c.into() }).collect::<String>().into()
}

/// Writes each unprintable character as `\u{1b}`.
pub fn escape(text: &str) -> Cow<'_, str> {
    escape_with(text, |c| c.escape_unicode().to_string())
}

/// Escaped, and in quotes.
pub fn quoted(text: &str) -> String {
    format!("\"{}\"", escape(text))
}

/// One line of JSON. That itself escapes only the ASCII controls.
pub fn json(value: &serde_json::Value) -> String {
    let escape = |c: char| c.encode_utf16(&mut [0; 2]).iter().map(|unit| format!("\\u{unit:04x}")).collect();
    escape_with(&value.to_string(), escape).into_owned()
}

/// `U+00DF`.
pub fn code_point(c: char) -> String {
    format!("U+{:04X}", u32::from(c))
}

/// Writes a line to standard error. If that fails, there is nowhere left to say so.
pub fn report(message: &str) {
    let line = format!("stringprep: {}\n", escape(message));
    crate::shared::progress::interrupt(|| _ = io::stderr().write_all(line.as_bytes()));
}

static WARNINGS: AtomicUsize = AtomicUsize::new(0);

/// Reports a warning, and counts it.
pub fn warn(message: &str) {
    WARNINGS.fetch_add(1, Ordering::Relaxed);
    report(&format!("warning: {message}"));
}

/// How many warnings there have been since the last call.
pub fn take_warnings() -> usize {
    WARNINGS.swap(0, Ordering::Relaxed)
}
