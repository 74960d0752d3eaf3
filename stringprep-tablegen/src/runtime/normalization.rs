//! Writes the Unicode 3.2 data that all normalizing profiles share.

use std::cmp::Reverse;
use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{pack, static_bytes, string};
use crate::layout::composition::{BUCKETS, SLOTS, hash};
use crate::layout::decomposition::{CLASS, END, POOL};
use crate::set::CODE_SPACE;
use crate::trie::{Trie, sparse_runs};
use crate::unicode::Unicode;

const TOO_MUCH_DATA: &str =
    "table A.1 leaves more assigned than the normalization tables can hold; it should describe Unicode 3.2";

pub fn generate(unicode: &Unicode) -> Result<TokenStream, &'static str> {
    let (trie, pool) = decompositions(unicode)?;
    let trie = trie.to_tokens(&quote!(crate::__private));
    let pool = string(&pool);
    let (displacements, slots) = compositions(unicode)?;
    let (displacements, slots) =
        (static_bytes(&pack(displacements, 2)), static_bytes(&pack(slots.concat(), 2)));
    Ok(quote! {
        pub const DECOMPOSITIONS: crate::__private::Trie<4> = #trie;
        pub static POOL: &str = #pool;
        pub const DISPLACEMENTS: &[u8] = #displacements;
        pub const COMPOSITIONS: &[u8] = #slots;
    })
}

fn decompositions(unicode: &Unicode) -> Result<(Trie, String), &'static str> {
    let mut values: BTreeMap<u32, u32> =
        unicode.classes.iter().map(|(&c, &class)| (c.into(), CLASS + u32::from(class))).collect();
    let mut pool = String::new();
    for (&c, pieces) in &unicode.decompositions {
        let value = match pieces[..] {
            [piece] if matches!(piece.into(), ..POOL | END..=0xFFFF) => piece.into(),
            _ => {
                let text = String::from_iter(pieces);
                let text = format!("{}{text}", char::from(text.len() as u8));
                let offset = pool.find(&text).unwrap_or_else(|| {
                    pool.push_str(&text);
                    pool.len() - text.len()
                });
                Some(POOL + offset as u32).filter(|&value| value < CLASS).ok_or(TOO_MUCH_DATA)?
            }
        };
        values.insert(c.into(), value);
    }
    Ok((Trie::new(&sparse_runs(values), CODE_SPACE, &[4, 4, 3]), pool))
}

/// Hash and displace: each bucket, fullest first, slides along until all its pairs find free slots.
fn compositions(unicode: &Unicode) -> Result<(Vec<u16>, Vec<[u16; 3]>), &'static str> {
    let mut buckets = vec![Vec::new(); BUCKETS];
    for (&(first, second), &composite) in &unicode.compositions {
        let narrow = |c: char| u16::try_from(c).map_err(|_| TOO_MUCH_DATA);
        let (bucket, home) = hash(first.into(), second.into());
        buckets[bucket].push((home, [narrow(first)?, narrow(second)?, narrow(composite)?]));
    }
    let mut buckets = Vec::from_iter(buckets.into_iter().enumerate());
    buckets.sort_by_key(|(_, pairs)| Reverse(pairs.len()));

    let mut displacements = vec![0; BUCKETS];
    let mut slots = vec![[0; 3]; SLOTS];
    for (bucket, pairs) in buckets {
        let fits = |by: &usize| pairs.iter().all(|(home, _)| slots[(home + by) % SLOTS] == [0; 3]);
        let by = (0..SLOTS).find(fits).ok_or(TOO_MUCH_DATA)?;
        displacements[bucket] = by as u16;
        for (home, pair) in pairs {
            if std::mem::replace(&mut slots[(home + by) % SLOTS], pair) != [0; 3] {
                return Err("two composition pairs hash alike; change the multiplier in layout.rs");
            }
        }
    }
    Ok((displacements, slots))
}
