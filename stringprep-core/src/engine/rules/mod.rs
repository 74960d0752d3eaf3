//! The rules on a whole result, as machines that follow it a character at a time.

mod bidi;
mod bidi_rule;
mod context;

use core::marker::PhantomData;

use super::pieces::{Order, Piece};
use super::stop::{self, Culprit};
use super::tables::Compiled;
use crate::error::{Error, ErrorKind};
use crate::text::Text;

/// All the rules of `P` that come after prohibition.
pub struct Rules<P> {
    bidi: bidi::Bidi,
    context: context::Context,
    bidi_rule: bidi_rule::BidiRule,
    utf8_len: usize,
    profile: PhantomData<P>,
}

impl<P: Compiled> Rules<P> {
    /// The order in which `add` needs the characters.
    pub const ORDER: Order = if P::TABLES.properties.is_some() { Order::Output } else { Order::Any };

    #[inline(always)]
    pub fn new() -> Self {
        Self {
            bidi: Default::default(),
            context: Default::default(),
            bidi_rule: Default::default(),
            utf8_len: 0,
            profile: PhantomData,
        }
    }

    #[inline(always)]
    pub fn add(&mut self, piece: Piece, place: usize) {
        let culprit = Culprit::new(piece, place);
        if let Some(trie) = const { &P::TABLES.properties } {
            let properties = trie.get(piece.c.into());
            self.context.add(culprit, properties);
            if const { P::TABLES.bidi } {
                self.bidi_rule.add(culprit, properties);
            }
        } else if const { P::TABLES.bidi } {
            self.bidi.add(culprit, piece.value);
        }
        if const { P::TABLES.length.is_some() } {
            self.utf8_len = self.utf8_len.saturating_add(piece.c.len_utf8());
        }
    }

    #[inline(always)]
    pub fn verdict<T: Text + ?Sized>(&self) -> Result<(), Error> {
        let blame = |kind, fault: Option<(Culprit, &'static str)>| {
            fault.map_or(Ok(()), |(culprit, rule)| Err(stop::blame::<P, T>(kind, culprit, rule)))
        };
        if const { P::TABLES.properties.is_some() } {
            blame(ErrorKind::Context, self.context.fault())?;
            blame(ErrorKind::Bidi, self.bidi_rule.fault())?;
        } else if const { P::TABLES.bidi } {
            blame(ErrorKind::Bidi, self.bidi.fault())?;
        }
        match const { &P::TABLES.length } {
            Some((allowed, words)) if !allowed.contains(&self.utf8_len) => Err(if self.utf8_len == 0 {
                Error::new(ErrorKind::Empty)
            } else {
                Error::about(ErrorKind::Length, words)
            }),
            _ => Ok(()),
        }
    }
}
