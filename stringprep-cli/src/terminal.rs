//! Keeps users' text from acting on a terminal.

use std::borrow::Cow;
use std::io::{self, BufWriter, IsTerminal, StdoutLock, Write};

use stringprep_core::tables;

/// Whether `c` is a control, a bidirectional control or a tag, which a terminal would obey or hide.
pub fn is_unprintable(c: char) -> bool {
    if c.is_ascii() {
        return c.is_control();
    }
    let newer_bidi_control = matches!(c, '\u{61C}' | '\u{2066}'..='\u{2069}');
    newer_bidi_control || [&tables::C22, &tables::C8, &tables::C9].iter().any(|table| table.contains(c))
}

/// Replaces each unprintable character with what `escape` makes of it.
fn escape_with(text: &str, escape: fn(char) -> String) -> Cow<'_, str> {
    if !text.contains(is_unprintable) {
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
    _ = io::stderr().write_all(format!("stringprep: {}\n", escape(message)).as_bytes());
}

/// Standard output for lines of users' text: exact in a pipe or a file, escaped on a terminal.
pub struct Output {
    writer: BufWriter<StdoutLock<'static>>,
    is_terminal: bool,
    terminator: u8,
}

impl Output {
    pub fn new(is_zero_terminated: bool) -> Self {
        Self {
            writer: BufWriter::with_capacity(1 << 16, io::stdout().lock()),
            is_terminal: io::stdout().is_terminal(),
            terminator: if is_zero_terminated { 0 } else { b'\n' },
        }
    }

    pub fn line(&mut self, text: &str) -> io::Result<()> {
        self.fields(&[text])
    }

    /// Writes a line of `fields` with tabs between them.
    pub fn fields(&mut self, fields: &[impl AsRef<str>]) -> io::Result<()> {
        for (left, field) in (0..fields.len()).rev().zip(fields) {
            let text = if self.is_terminal { escape(field.as_ref()) } else { field.as_ref().into() };
            self.writer.write_all(text.as_bytes())?;
            self.writer.write_all(&[if left == 0 { self.terminator } else { b'\t' }])?;
        }
        Ok(())
    }

    pub fn flush(&mut self) -> io::Result<()> {
        self.writer.flush()
    }
}
