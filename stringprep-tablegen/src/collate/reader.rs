//! Reads a source and those that it copies, and decides which of their statements apply.

use std::collections::HashSet;
use std::path::{Path, PathBuf};

use super::Error;
use super::lexer::{Lexer, Token};
use super::order::Order;
use super::statements::{Builder, Cursor, characters};
use crate::source::{self, excerpt};

const MAX_FILES: usize = 64;

/// Returns the order, and the files that were read.
pub fn read(path: &Path, text: &str, directories: &[PathBuf]) -> Result<(Order, Vec<PathBuf>), Error> {
    let mut reader = Reader { directories, ..Reader::default() };
    reader.file(path, text)?;
    Ok((reader.builder.order, reader.builder.files))
}

#[derive(Default)]
struct Reader<'a> {
    directories: &'a [PathBuf],
    builder: Builder,
    /// The files that are being read, outermost first.
    open: Vec<usize>,
    /// The words given to `define`.
    defined: HashSet<String>,
    /// The size of all files so far.
    bytes: usize,
}

impl Reader<'_> {
    fn file(&mut self, path: &Path, text: &str) -> Result<(), Error> {
        let file = path.display().to_string();
        self.bytes += text.len();
        if self.bytes > source::MAX_BYTES {
            return Err(Error::new(
                &file,
                None,
                format!("takes the sources past the limit of {} MiB in all", source::MAX_BYTES >> 20),
            ));
        }
        let mut lexer = Lexer::new(text).ok_or_else(|| {
            Error::new(&file, text.lines().count().max(1), "the file ends without an LC_COLLATE section")
        })?;
        let mut cursor = Cursor::default();
        cursor.place.file = self.builder.files.len();
        // For each open `ifdef`, whether its current branch is taken.
        let mut conditions = Vec::new();
        self.open.push(self.builder.files.len());
        self.builder.files.push(path.to_owned());
        loop {
            let tokens = lexer.statement();
            cursor.place.line = lexer.line;
            let fail = |problem| Error::new(&file, lexer.line, problem);
            let tokens = tokens
                .and_then(|tokens| tokens.ok_or("the file ends without `END LC_COLLATE`".to_owned()))
                .map_err(fail)?;
            let (keyword, arguments) = match &tokens[..] {
                [Token::Word(keyword), arguments @ ..] => (keyword.as_str(), arguments),
                line => ("", line),
            };
            match (keyword, arguments) {
                ("END", _) if !conditions.is_empty() => return Err(fail("`endif` is missing".to_owned())),
                ("END", _) => break cursor.end().map_err(fail)?,
                ("ifdef" | "ifndef" | "else" | "endif", _) => {
                    self.condition(keyword, arguments, &mut conditions).map_err(fail)?
                }
                _ if conditions.last() == Some(&false) => {}
                ("define", [Token::Word(word)]) => _ = self.defined.insert(word.clone()),
                ("undef", [Token::Word(word)]) => _ = self.defined.remove(word),
                ("copy", _) => {
                    if let Some(path) = self.find_copy(path, arguments, &cursor).map_err(fail)? {
                        self.file(&path, &source::read(&path)?)?;
                    }
                }
                _ => self.builder.statement(keyword, arguments, &mut cursor).map_err(fail)?,
            }
        }
        self.open.pop();
        Ok(())
    }

    fn condition(
        &self,
        keyword: &str,
        arguments: &[Token],
        conditions: &mut Vec<bool>,
    ) -> Result<(), String> {
        let holds = match (keyword, arguments) {
            ("ifdef" | "ifndef", [Token::Word(word)]) => {
                Some(self.defined.contains(word) == (keyword == "ifdef"))
            }
            ("else" | "endif", []) => {
                let was_taken = conditions.pop().ok_or(format!("`{keyword}` without `ifdef`"))?;
                (keyword == "else").then_some(!was_taken)
            }
            _ => return Err("expected `ifdef WORD`, `ifndef WORD`, `else` or `endif`".to_owned()),
        };
        let outer = conditions.last() != Some(&false);
        conditions.extend(holds.map(|holds| outer && holds));
        Ok(())
    }

    /// The file that `copy` names, unless it has been copied already.
    fn find_copy(
        &self,
        from: &Path,
        arguments: &[Token],
        cursor: &Cursor,
    ) -> Result<Option<PathBuf>, String> {
        let name = match arguments {
            [Token::Text(names)] if cursor.is_outside() => characters(names),
            _ => None,
        };
        let name = name.ok_or("expected `copy \"FILE\"`, outside `order_start` and `reorder-after`")?;
        let fail = |problem: &str| format!("cannot copy \"{}\": {problem}", excerpt(&name));
        if name.contains(['/', '\\']) {
            return Err(fail("name a file, not a path"));
        }
        let directories = || from.parent().into_iter().chain(self.directories.iter().map(PathBuf::as_path));
        let path = directories()
            .map(|directory| directory.join(&name))
            .find(|path| path.is_file())
            .ok_or_else(|| {
                let others: String = self
                    .directories
                    .iter()
                    .map(|directory| format!(" or in {}", directory.display()))
                    .collect();
                fail(&format!("there is no such file beside this one{others}"))
            })?;
        match self.builder.files.iter().position(|read| read.canonicalize().ok() == path.canonicalize().ok())
        {
            Some(index) if self.open.contains(&index) => Err(fail("that is a cycle, as it copies this file")),
            Some(_) => Ok(None),
            None if self.builder.files.len() == MAX_FILES => {
                Err(fail(&format!("the limit is {MAX_FILES} files")))
            }
            None => Ok(Some(path)),
        }
    }
}
