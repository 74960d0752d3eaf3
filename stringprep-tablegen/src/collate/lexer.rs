//! Cuts the `LC_COLLATE` section of a locale source into lines of tokens.

use std::iter::Zip;
use std::ops::RangeFrom;
use std::str::{Chars, Lines};

use super::name::Name;
use crate::source::excerpt;

/// Longer names are mistakes, and ranges would multiply them.
const MAX_NAME_BYTES: usize = 100;
const MAX_STATEMENT_BYTES: usize = 64 << 10;

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Token {
    /// A keyword, or a bare file name.
    Word(String),
    Name(Name),
    /// The contents of a string. Its plain characters are names too.
    Text(Vec<Name>),
    /// An ellipsis, by its number of dots.
    Dots(usize),
    Semicolon,
    Comma,
}

pub struct Lexer<'a> {
    lines: Zip<RangeFrom<usize>, Lines<'a>>,
    comment: char,
    escape: char,
    /// The line on which the last statement started.
    pub line: usize,
}

impl<'a> Lexer<'a> {
    /// Moves to just after the line `LC_COLLATE`, if there is one.
    pub fn new(text: &'a str) -> Option<Self> {
        let mut lexer = Self { lines: (1..).zip(text.lines()), comment: '#', escape: '\\', line: 0 };
        loop {
            let (line, text) = lexer.lines.next()?;
            lexer.line = line;
            let mut words = text.split_whitespace();
            match (words.next(), words.next().and_then(|word| word.chars().next())) {
                (Some("comment_char"), Some(c)) => lexer.comment = c,
                (Some("escape_char"), Some(c)) => lexer.escape = c,
                (Some("LC_COLLATE"), _) => return Some(lexer),
                _ => {}
            }
        }
    }

    /// The tokens of the next statement, or `None` at the end of the file.
    pub fn statement(&mut self) -> Result<Option<Vec<Token>>, String> {
        while let Some((line, first)) = self.lines.next() {
            self.line = line;
            if first.trim_start().starts_with(self.comment) {
                continue;
            }
            let mut text = first.to_owned();
            let mut last = first;
            while last.chars().rev().take_while(|&c| c == self.escape).count() % 2 == 1
                && !last.contains(self.comment)
            {
                text.pop();
                last = self.lines.next().map_or("", |(_, next)| next);
                text.push_str(last);
            }
            if text.len() > MAX_STATEMENT_BYTES {
                return Err(format!(
                    "this statement is longer than the limit of {} KiB",
                    MAX_STATEMENT_BYTES >> 10
                ));
            }
            let tokens = self.tokens(&text)?;
            if !tokens.is_empty() {
                return Ok(Some(tokens));
            }
        }
        Ok(None)
    }

    fn tokens(&self, text: &str) -> Result<Vec<Token>, String> {
        let mut tokens = Vec::new();
        let mut chars = text.chars();
        loop {
            let rest = chars.as_str();
            let mut run = |belongs: fn(char) -> bool| {
                let (run, after) = rest.split_at(rest.find(|c| !belongs(c)).unwrap_or(rest.len()));
                chars = after.chars();
                run
            };
            tokens.push(match rest.chars().next() {
                // Some of glibc's files end lines with `#` remarks, whatever their comment character.
                None | Some('#') => return Ok(tokens),
                Some(c) if c == self.comment => return Ok(tokens),
                Some('.') => Token::Dots(run(|c| c == '.').len()),
                Some(c) if c.is_alphanumeric() => {
                    Token::Word(run(|c| c.is_alphanumeric() || "_-@=".contains(c)).to_owned())
                }
                Some(_) => match chars.next() {
                    Some('<') => Token::Name(self.name(&mut chars)?),
                    Some('"') => Token::Text(self.string(&mut chars)?),
                    Some(';') => Token::Semicolon,
                    Some(',') => Token::Comma,
                    Some(c) if c.is_whitespace() => continue,
                    _ => return Err(format!("unexpected `{}`", excerpt(rest))),
                },
            });
        }
    }

    /// Reads on from just after `<`.
    fn name(&self, chars: &mut Chars<'_>) -> Result<Name, String> {
        let mut name = String::new();
        loop {
            match chars.next() {
                _ if name.len() > MAX_NAME_BYTES => {
                    return Err(format!("<{} is longer than {MAX_NAME_BYTES} bytes", excerpt(&name)));
                }
                Some('>') => break,
                Some(c) if c == self.escape => name.extend(chars.next()),
                Some(c) => name.push(c),
                None => return Err(format!("<{} has no closing `>`", excerpt(&name))),
            }
        }
        match Name::new(&name) {
            beyond @ Name::Code(0x11_0000..) => {
                Err(format!("{beyond} is beyond Unicode, which ends at <U0010FFFF>"))
            }
            name => Ok(name),
        }
    }

    /// Reads on from just after `"`.
    fn string(&self, chars: &mut Chars<'_>) -> Result<Vec<Name>, String> {
        let mut names = Vec::new();
        loop {
            match chars.next() {
                Some('"') => return Ok(names),
                Some('<') => names.push(self.name(chars)?),
                Some(c) if c == self.escape => names.extend(chars.next().map(|c| Name::Code(c.into()))),
                Some(c) => names.push(Name::Code(c.into())),
                None => return Err("a string has no closing `\"`".to_owned()),
            }
        }
    }
}
