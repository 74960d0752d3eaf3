//! Cuts JSON into tokens, each with its line.
//!
//! It looks neither into a string nor into a word, so a flaw in a field that is not wanted does no harm. A parser of
//! whole values would refuse the record for half an emoji, a number out of range or `NaN`.

use anyhow::{Error, Result};

use crate::shared::input::{Lines, MAX_LINE};

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Token {
    /// One of `{}[]:,`.
    Mark(u8),
    String,
    /// A number, `null` or any other bare word.
    Word,
    End,
}

pub struct Tokens<'a> {
    lines: &'a mut Lines,
    pub current: Token,
    /// The line of that, the text of the line after `passed` bytes, and where in the text it starts and ends.
    pub line: usize,
    passed: usize,
    text: String,
    start: usize,
    end: usize,
}

impl<'a> Tokens<'a> {
    pub fn new(lines: &'a mut Lines) -> Result<Self> {
        // A minified document is one line, of any length.
        lines.gives_pieces = true;
        let mut tokens =
            Self { lines, current: Token::End, line: 1, passed: 0, text: String::new(), start: 0, end: 0 };
        tokens.advance()?;
        Ok(tokens)
    }

    /// The current token as it is written.
    pub fn spelling(&self) -> &str {
        &self.text[self.start..self.end]
    }

    pub fn malformed(&self) -> Error {
        let place = if self.current == Token::End {
            "the end".to_owned()
        } else {
            format!("byte {}", self.passed + self.start + 1)
        };
        self.lines.problem(self.line, format!("not valid JSON at {place}"))
    }

    pub fn advance(&mut self) -> Result<()> {
        loop {
            let rest = self.text.as_bytes()[self.end..].trim_ascii_start();
            self.start = self.text.len() - rest.len();
            let ends_word = |byte: &u8| b"{}[]:,\"".contains(byte) || byte.is_ascii_whitespace();
            let is_cut = self.lines.is_within_line;
            let (token, len) = match rest.first() {
                None => (Token::End, None),
                Some(b'"') => (Token::String, string_len(rest)),
                Some(mark) if ends_word(mark) => (Token::Mark(*mark), Some(1)),
                _ => (Token::Word, rest.iter().position(ends_word).or((!is_cut).then_some(rest.len()))),
            };
            self.current = token;
            match len {
                Some(len) => {
                    self.end = self.start + len;
                    break Ok(());
                }
                None if rest.len() > MAX_LINE => {
                    break Err(self.malformed().context("a value is over the limit of 16 MiB"));
                }
                None if token != Token::End && !is_cut => break Err(self.malformed()),
                None => self.text.replace_range(..self.start, ""),
            }
            (self.passed, self.start, self.end) = (if is_cut { self.passed + self.start } else { 0 }, 0, 0);
            match self.lines.next(|| Ok(()))? {
                Some((line, text)) => {
                    self.line = line;
                    self.text += text;
                }
                None if self.text.is_empty() => break Ok(()),
                None => {}
            }
        }
    }

    /// Moves past `mark`, if that is the current token.
    pub fn take(&mut self, mark: u8) -> Result<bool> {
        let is_there = self.current == Token::Mark(mark);
        if is_there { self.advance().map(|()| true) } else { Ok(false) }
    }

    /// Within an array or object that ends in `close`, and before its `first` item or after any: whether another follows.
    pub fn has_item(&mut self, close: u8, first: bool) -> Result<bool> {
        let is_separated = first || self.take(b',')?;
        match self.take(close)? {
            false if !is_separated => Err(self.malformed()),
            is_closed => Ok(!is_closed),
        }
    }

    /// Moves past the value that starts here.
    pub fn skip_value(&mut self) -> Result<()> {
        let mut depth = 0_usize;
        loop {
            match self.current {
                Token::Mark(b'{' | b'[') => depth += 1,
                Token::Mark(b'}' | b']') if depth > 0 => depth -= 1,
                Token::Mark(_) if depth == 0 => return Err(self.malformed()),
                Token::End => return Err(self.malformed()),
                _ => {}
            }
            self.advance()?;
            if depth == 0 {
                return Ok(());
            }
        }
    }
}

/// The length of the string that `text` starts with, if that is closed.
fn string_len(text: &[u8]) -> Option<usize> {
    let mut at = 1;
    loop {
        at += text.get(at..)?.iter().position(|&byte| byte == b'"' || byte == b'\\')?;
        if text[at] == b'"' {
            return Some(at + 1);
        }
        at += 2;
    }
}
