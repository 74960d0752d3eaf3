//! Writes the collections, blocks and implementation levels of ISO/IEC 10646.

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use super::tables::bitset;
use crate::bytes::pack;
use crate::source::{Collection, Iso10646};

pub fn generate(tables: &Iso10646) -> TokenStream {
    let collections = tables.collections.iter().map(|Collection { number, name, set, fixed }| {
        let ranges =
            Literal::byte_string(&pack(set.ranges().iter().flat_map(|&(first, last)| [first, last]), 3));
        quote!(Collection { number: #number, name: #name, fixed: #fixed, ranges: #ranges })
    });
    let blocks = tables.blocks.iter().map(|&((first, last), name)| {
        let [first, last] = [first, last].map(|code| {
            format!("'\\u{{{code:04X}}}'").parse::<Literal>().expect("no block ends on a surrogate")
        });
        quote!(Block { name: #name, first: #first, last: #last })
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
