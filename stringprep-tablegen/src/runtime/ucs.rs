//! Writes the collections, blocks and implementation levels of ISO/IEC 10646.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::bitset;
use crate::source::{Collection, Iso10646};

pub fn generate() -> TokenStream {
    let tables = Iso10646::bundled();
    let collections = tables.collections.iter().map(|Collection { number, name, set, fixed }| {
        let ranges = set.ranges().iter().copied().map(range);
        quote!(Collection { number: #number, name: #name, fixed: #fixed, ranges: &[#(#ranges),*] })
    });
    let blocks = tables.blocks.iter().map(|&(codes, name)| {
        let codes = range(codes);
        quote!(Block { name: #name, range: #codes })
    });
    let withdrawn = &tables.withdrawn;
    let [level_1, level_2] = [1, 2].map(|level| bitset(&tables.excluded_at(level)));
    quote! {
        use crate::tables::Set;
        use crate::ucs::{Block, Collection};
        pub static COLLECTIONS: &[Collection] = &[#(#collections),*];
        pub static WITHDRAWN: &[u16] = &[#(#withdrawn),*];
        pub static BLOCKS: &[Block] = &[#(#blocks),*];
        pub static EXCLUDED_AT_LEVEL_1: Set = #level_1;
        pub static EXCLUDED_AT_LEVEL_2: Set = #level_2;
    }
}

fn range((first, last): (u32, u32)) -> TokenStream {
    let [first, last] = [first, last]
        .map(|code| format!("'\\u{{{code:04X}}}'").parse::<Literal>().expect("no range ends on a surrogate"));
    quote!(#first..=#last)
}
