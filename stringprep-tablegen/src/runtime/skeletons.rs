//! Writes the skeletons of look-alikes, as `layout::skeleton` describes them.

use std::collections::{BTreeSet, HashMap};

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::Statics;
use crate::layout::{hangul, skeleton, text};
use crate::properties;
use crate::source::Ucd;
use crate::trie::{Trie, bmp, sparse_runs};
use crate::unicode::Form;

pub fn generate() -> TokenStream {
    let (nfd, prototypes, ignorable) =
        (Ucd::bundled().unicode(Form::Nfd), &Ucd::names().mappings["Skeleton"], properties::ignorable());
    let jamos = hangul::all_jamos();
    let copied = BTreeSet::from_iter((0..0x800).chain(jamos).filter_map(char::from_u32));
    let mut special = copied.clone();
    special.extend(nfd.decompositions.keys().chain(nfd.classes.keys()).chain(prototypes.keys()));
    special.extend(ignorable.chars().chain(hangul::SYLLABLES.filter_map(char::from_u32)));

    let (mut pool, mut offsets) = ("\0".repeat(skeleton::TEXT as usize), HashMap::new());
    let mut value = |c: char| {
        let pieces = nfd.decompose(&[c]);
        let kept = pieces.iter().filter(|&&piece| !ignorable.contains(piece.into()));
        let result = nfd.compose(&Vec::from_iter(
            kept.flat_map(|piece| prototypes.get(piece).cloned().unwrap_or(vec![*piece])),
        ));
        let bit = |ends: [Option<&char>; 2], bit| {
            if ends.iter().any(|end| end.is_none_or(|&c| nfd.class(c) != 0)) { bit } else { 0 }
        };
        let flags = bit([pieces.first(), result.first()], skeleton::STARTS_WITH_MARK)
            | bit([pieces.last(), result.last()], skeleton::ENDS_IN_MARK)
            | if result == [c] { 0 } else { skeleton::CHANGES };
        assert!(
            !(0x1100..0x1200).contains(&u32::from(c))
                || !copied.contains(&c)
                || flags & !skeleton::CHANGES == 0,
            "a jamo has marks"
        );
        if hangul::SYLLABLES.contains(&c.into()) {
            return skeleton::SYLLABLE;
        } else if result == [c] && !copied.contains(&c) {
            return flags;
        }
        let result = String::from_iter(result);
        let header = [
            flags as u8,
            u8::try_from(result.len())
                .ok()
                .filter(|&len| usize::from(len) <= skeleton::LONGEST)
                .expect("a short text"),
        ];
        *offsets.entry(String::from_iter(header.map(char::from)) + &result).or_insert_with_key(|entry| {
            pool.push_str(entry);
            (pool.len() - entry.len()) as u32
        })
    };
    let mut runs = sparse_runs(special.into_iter().map(|c| (c.into(), value(c))));
    pool.push_str(&"\0".repeat(text::SHORT));

    let statics = &mut Statics::inline(quote!(crate::__private));
    let bmp = bmp(&mut runs, statics);
    let (rest, pool) = (Trie::smallest(&runs).to_tokens(statics), statics.text(&pool));
    let (major, minor, update) = Ucd::names().version;
    quote! {
        #[doc = " The version of the confusables."]
        pub const VERSION: (u8, u8, u8) = (#major, #minor, #update);
        #[doc = " The values of the BMP."]
        pub const BMP: crate::plumbing::trie::Bmp = #bmp;
        #[doc = " Those of all other code points."]
        pub const REST: crate::plumbing::trie::Trie = #rest;
        #[doc = " The texts that they point to."]
        pub const POOL: &str = #pool;
    }
}
