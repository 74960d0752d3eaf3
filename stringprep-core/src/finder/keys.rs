//! The key of a text: what the steps that change text make of it, whether the profile accepts that or not.

use alloc::string::String;
use alloc::vec::Vec;
use core::marker::PhantomData;

use crate::engine::compiled::{Compiled, Tables};
use crate::engine::exact::{self, Order};
use crate::engine::{Engine, Steps};
use crate::generated::layout::value::CHANGES_AGAIN;
use crate::mode::Mode;
use crate::plumbing::output;

/// Text that never settles is taken as the last of these leaves it.
pub const ROUNDS: usize = 3;

/// `P` without its rules on the whole string.
struct Unruled<P>(PhantomData<P>);

impl<P: Compiled> Compiled for Unruled<P> {
    const TABLES: &'static Tables = P::TABLES;
}

impl<P: Compiled> Steps for Unruled<P> {
    type Rules = ();
}

/// Appends the key of `text`.
#[inline(never)]
pub fn append<P: Compiled>(text: &str, key: &mut String) {
    // The fast loops stop at a character that is refused.
    if output::to_string::<Engine<Unruled<P>>>(text, Mode::Query, key).is_err() {
        key.push_str(&trace::<P>(text).0);
    }
}

/// The key of `text`, and at the first byte of each of its characters, the offset in `text` that it comes from.
#[inline(never)]
pub fn trace<P: Compiled>(text: &str) -> (String, Vec<usize>) {
    let (mut key, mut origins, mut changes_again) = round::<P>(text);
    for _ in 1..ROUNDS {
        if const { P::TABLES.rounds_room.is_none() } || !changes_again {
            break;
        }
        let mut later;
        (key, later, changes_again) = round::<P>(&key);
        later.iter_mut().for_each(|origin| *origin = origins.get(*origin).copied().unwrap_or(0));
        origins = later;
    }
    (key, origins)
}

/// [`trace`] for one round, and whether another could change its result.
fn round<P: Compiled>(text: &str) -> (String, Vec<usize>, bool) {
    let (mut bytes, mut origins) = (Vec::with_capacity(2 * text.len()), Vec::with_capacity(2 * text.len()));
    let mut changes_again = false;
    exact::transform::<P, str>(text, Order::Any, &mut |piece, place| {
        let end = place + piece.c.len_utf8();
        while bytes.len() < end {
            bytes.push(0);
            origins.push(piece.origin);
        }
        piece.c.encode_utf8(&mut bytes[place..end]);
        origins[place] = piece.origin;
        changes_again |= piece.value.has(CHANGES_AGAIN);
        true
    });
    (String::from_utf8(bytes).unwrap_or_default(), origins, changes_again)
}
