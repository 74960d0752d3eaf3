//! Carries out the statements that build an order.

use std::collections::HashMap;
use std::path::PathBuf;
use std::rc::Rc;

use super::format::{MAX_ELEMENT_BYTES, MAX_LEVELS};
use super::lexer::Token;
use super::name::{Name, Range};
use super::order::{Directions, Id, Order, Place, Placing, Weights};
use super::scripts;
use crate::source::excerpt;

const MAX_SCRIPTS: usize = 256;
/// The most weights of one element at one level. U+FDFA has 15.
const MAX_WEIGHTS: usize = 60;
/// The most weights that the sources spell out. The largest of glibc's have half a million.
const MAX_WRITTEN_WEIGHTS: usize = 4_000_000;

/// What the statements of all files have built so far.
#[derive(Default)]
pub struct Builder {
    pub order: Order,
    /// The files that were read, which a [`Place`] refers to.
    pub files: Vec<PathBuf>,
    /// The names given to `script`, each with the indices of its sections in [`Order::scripts`].
    scripts: HashMap<Name, Vec<usize>>,
    written_weights: usize,
}

/// Where the lines of one file go.
#[derive(Default)]
pub struct Cursor {
    pub place: Place,
    block: Block,
    /// The item that the next line follows.
    after: Id,
    script: Option<usize>,
    /// An ellipsis that waits for the line that ends its range: its dots and its weights.
    ellipsis: Option<(usize, Rc<[Weights]>)>,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Block {
    #[default]
    None,
    Order,
    Reorder,
}

impl Builder {
    pub fn statement(
        &mut self,
        keyword: &str,
        arguments: &[Token],
        cursor: &mut Cursor,
    ) -> Result<(), String> {
        if cursor.ellipsis.is_some() && !matches!((keyword, arguments), ("", [Token::Name(_), ..])) {
            return Err(Cursor::OPEN_ELLIPSIS.to_owned());
        }
        match (keyword, arguments) {
            ("", [Token::Name(name), weights @ ..]) => self.line(name, weights, cursor)?,
            ("UNDEFINED", weights) => self.line(&Name::Undefined, weights, cursor)?,
            ("", [Token::Dots(dots @ 2..=4), weights @ ..]) => {
                cursor.ellipsis = Some((*dots, self.weights(weights, &"the ellipsis")?))
            }
            ("codepoint_collation", []) => self.order.by_code_point = true,
            ("script", [Token::Name(name)]) => _ = self.scripts.entry(name.clone()).or_default(),
            // As in glibc, a symbol exists once it has a place in the order, declared or not.
            ("collating-symbol", [Token::Name(Name::Symbol(_))]) => {}
            ("collating-symbol", [Token::Name(first), Token::Dots(dots @ 2..=4), Token::Name(last)]) => {
                _ = Range::new(first, last, *dots)?
            }
            ("symbol-equivalence", [Token::Name(alias @ Name::Symbol(_)), Token::Name(target)]) => {
                self.order.alias(alias, target)?
            }
            (
                "collating-element",
                [Token::Name(name @ Name::Symbol(_)), Token::Word(from), Token::Text(text)],
            ) if from == "from" => self.element(name, text)?,
            // The draft's table goes from one script to the next without an `order_end`.
            ("order_start", directions) => {
                self.start_script(directions, cursor.place)?;
                (cursor.block, cursor.after, cursor.script) =
                    (Block::Order, self.order.last(), Some(self.order.scripts.len() - 1));
            }
            ("reorder-after", [Token::Name(name)]) => {
                let anchor = self.order.id(name)?;
                let placing = self.order.items[anchor]
                    .placing
                    .as_ref()
                    .ok_or(format!("cannot reorder after {name}: it has no place in the order"))?;
                // What is moved joins the script around it (5.3.2.1). Among symbols, it joins the last, as in glibc.
                let script = placing.script.or(self.order.scripts.len().checked_sub(1));
                (cursor.block, cursor.after, cursor.script) = (Block::Reorder, anchor, script);
            }
            ("reorder-script", [Token::Name(moved), Token::Word(word), Token::Name(next)])
                if word == "before" && cursor.is_outside() =>
            {
                let sections = |name| {
                    self.scripts
                        .get(name)
                        .map(|sections| (name, &sections[..]))
                        .ok_or(format!("{name} is not a script"))
                };
                scripts::move_before(&mut self.order, sections(moved)?, sections(next)?)?
            }
            ("order_end", []) if cursor.block == Block::Order => {
                (cursor.block, cursor.script) = (Block::None, None)
            }
            ("reorder-end", []) if cursor.block == Block::Reorder => {
                (cursor.block, cursor.script) = (Block::None, None)
            }
            _ => return Err(misuse(keyword)),
        }
        Ok(())
    }

    fn element(&mut self, name: &Name, text: &[Name]) -> Result<(), String> {
        let text = characters(text).filter(|text| (1..=MAX_ELEMENT_BYTES).contains(&text.len()));
        let text = text.ok_or(format!(
            "{name} must be made from characters, and at most {MAX_ELEMENT_BYTES} bytes of them"
        ))?;
        let id = self.order.id(name)?;
        match self.order.items[id].text.replace(text.clone()) {
            Some(old) if old != text => Err(format!("{name} is already another collating element")),
            _ => Ok(()),
        }
    }

    fn start_script(&mut self, mut tokens: &[Token], place: Place) -> Result<(), String> {
        if let [Token::Name(name), rest @ ..] = tokens {
            let sections = self.scripts.get_mut(name);
            sections
                .ok_or(format!("{name} is not declared; add `script {name}` before this line"))?
                .push(self.order.scripts.len());
            tokens = rest.strip_prefix(&[Token::Semicolon]).unwrap_or(rest);
        }
        let mut directions = Directions::default();
        for words in tokens.split(|token| *token == Token::Semicolon) {
            if directions.levels == MAX_LEVELS {
                return Err(format!("more than {MAX_LEVELS} levels"));
            }
            let level = 1 << directions.levels;
            directions.levels += 1;
            for token in words.iter().filter(|token| **token != Token::Comma) {
                match token {
                    Token::Word(word) if word == "forward" => {}
                    Token::Word(word) if word == "backward" => directions.backward |= level,
                    Token::Word(word) if word == "position" && level > 1 => directions.position |= level,
                    _ => return Err("expected `forward` or `backward` for each level, and after the first, optionally `,position`".to_owned()),
                }
            }
        }
        if (directions.backward & directions.position) >> (directions.levels - 1) != 0 {
            self.order.backward_positions.push(place);
        }
        match self.order.scripts.first() {
            Some(first) if first.levels != directions.levels => Err(format!(
                "{} levels, where the first `order_start` has {}",
                directions.levels, first.levels
            )),
            Some(first) if first.position != directions.position => {
                Err("`position` must be on the same levels in every `order_start`".to_owned())
            }
            _ if self.order.scripts.len() == MAX_SCRIPTS => Err(format!("more than {MAX_SCRIPTS} scripts")),
            _ => {
                self.order.scripts.push(directions);
                Ok(())
            }
        }
    }

    /// A line that gives `name` its place, after the range that it ends, if any.
    fn line(&mut self, name: &Name, weights: &[Token], cursor: &mut Cursor) -> Result<(), String> {
        if cursor.block == Block::None {
            cursor.after = self.order.last();
        }
        if let Some((dots, weights)) = cursor.ellipsis.take() {
            for inner in Range::new(&self.order.items[cursor.after].name, name, dots)?.inner() {
                self.place(&inner, weights.clone(), cursor)?;
            }
        }
        let weights = self.weights(weights, name)?;
        self.place(name, weights, cursor)
    }

    fn place(&mut self, name: &Name, weights: Rc<[Weights]>, cursor: &mut Cursor) -> Result<(), String> {
        let id = self.order.id(name)?;
        let item = &self.order.items[id];
        if let Some(Placing { place, .. }) = item.placing.as_ref().filter(|_| cursor.block != Block::Reorder)
        {
            return Err(format!(
                "{name} already has its place, at {}:{}; `reorder-after` can move it",
                self.files[place.file].display(),
                place.line
            ));
        }

        if !item.is_symbol() && cursor.script.is_none() {
            return Err(format!("{name} is not a symbol, so it needs an `order_start` before it"));
        }
        self.order.place(
            id,
            cursor.after,
            Placing { place: cursor.place, script: cursor.script, weights },
        )?;
        cursor.after = id;
        Ok(())
    }

    fn weights(&mut self, tokens: &[Token], owner: &dyn std::fmt::Display) -> Result<Rc<[Weights]>, String> {
        let levels = self.order.scripts.first().map_or(0, |directions| directions.levels);
        let columns: Vec<&[Token]> = if tokens.is_empty() {
            Vec::new()
        } else {
            tokens.split(|token| *token == Token::Semicolon).collect()
        };
        if columns.len() > levels {
            return Err(format!(
                "{owner} has weights for {} levels, and the order has {levels}",
                columns.len()
            ));
        }
        let column = |tokens: &[Token]| match tokens {
            [] | [Token::Dots(_)] => Ok(vec![None]),
            [Token::Word(word)] if word == "IGNORE" => Ok(Vec::new()),
            [Token::Name(name)] => Ok(vec![Some(self.order.id(name)?)]),
            [Token::Text(names)] if (1..=MAX_WEIGHTS).contains(&names.len()) => {
                names.iter().map(|name| self.order.id(name).map(Some)).collect()
            }
            _ => Err(format!(
                "{owner} has a malformed weight; expected `IGNORE`, `<NAME>`, or up to {MAX_WEIGHTS} names in quotes"
            )),
        };
        let weights: Rc<[Weights]> = columns.into_iter().map(column).collect::<Result<_, _>>()?;
        self.written_weights += weights.iter().map(|level| level.len().max(1)).sum::<usize>();
        if self.written_weights > MAX_WRITTEN_WEIGHTS {
            return Err(format!("{owner} is past the limit of {MAX_WRITTEN_WEIGHTS} written weights"));
        }
        Ok(weights)
    }
}

impl Cursor {
    const OPEN_ELLIPSIS: &str = "the line after an ellipsis must be the end of its range";

    /// Whether it is outside `order_start` and `reorder-after`.
    pub fn is_outside(&self) -> bool {
        self.block == Block::None
    }

    /// Checks that the file may end here.
    pub fn end(&self) -> Result<(), String> {
        match self.block {
            _ if self.ellipsis.is_some() => Err(Self::OPEN_ELLIPSIS.to_owned()),
            Block::Order => Err("`order_end` is missing".to_owned()),
            Block::Reorder => Err("`reorder-end` is missing".to_owned()),
            Block::None => Ok(()),
        }
    }
}

/// The text of a string, if it names no symbols.
pub fn characters(names: &[Name]) -> Option<String> {
    names.iter().map(|name| if let Name::Code(code) = name { char::from_u32(*code) } else { None }).collect()
}

/// The message for a statement that fits no form.
fn misuse(keyword: &str) -> String {
    let form = match keyword {
        "" => "a keyword, a `<NAME>`, or an ellipsis of two to four dots",
        "define" | "undef" => "one word after it",
        "script" | "reorder-after" => "one `<NAME>` after it",
        "collating-symbol" => "`collating-symbol <NAME>` or `collating-symbol <FIRST>..<LAST>`",
        "collating-element" => "`collating-element <NAME> from \"CHARACTERS\"`",
        "symbol-equivalence" => "`symbol-equivalence <NEW> <OLD>`",
        "reorder-script" => {
            "`reorder-script <SCRIPT> before <SCRIPT>`, outside `order_start` and `reorder-after`"
        }
        "order_end" => "it alone on its line, after an `order_start`",
        "reorder-end" => "it alone on its line, after a `reorder-after`",
        _ => return format!("unknown keyword `{}`", excerpt(keyword)),
    };
    if keyword.is_empty() {
        format!("expected {form}")
    } else {
        format!("misplaced or malformed `{keyword}`; expected {form}")
    }
}
