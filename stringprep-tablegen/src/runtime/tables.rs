//! Writes the RFC's tables as bitsets and perfect-hash maps.

use std::collections::BTreeMap;

use proc_macro2::TokenStream;
use quote::{format_ident, quote};

use crate::bytes::{Statics, string};
use crate::profile::builtins;
use crate::set::{CODE_SPACE, Set};
use crate::source::{Rfc3454, Standards, ldap_marks};
use crate::trie::{Trie, sparse_runs};

/// The titles of the RFC's tables, in order.
const TITLES: [&str; 17] = [
    "Unassigned code points in Unicode 3.2",
    "Commonly mapped to nothing",
    "Mapping for case-folding used with NFKC",
    "Mapping for case-folding used with no normalization",
    "ASCII space characters",
    "Non-ASCII space characters",
    "ASCII control characters",
    "Non-ASCII control characters",
    "Private use",
    "Non-character code points",
    "Surrogate codes",
    "Inappropriate for plain text",
    "Inappropriate for canonical representation",
    "Change display properties or are deprecated",
    "Tagging characters",
    "Characters with bidirectional property R or AL",
    "Characters with bidirectional property L",
];

pub fn rfc3454(rfc: &Rfc3454) -> Result<TokenStream, String> {
    let tables = rfc.tables.iter().zip(TITLES).map(|(table, title)| {
        let (name, doc) =
            (format_ident!("{}", table.identifier()), format!(" Table {}: {title}.", table.name));
        let (kind, value) = match &table.map {
            Some(map) => (
                quote!(Map),
                perfect_hash(map)
                    .ok_or(format!("table {}: its mappings are past the limit of 64 KiB", table.name))?,
            ),
            None => (quote!(Set), bitset(&table.set)),
        };
        Ok(quote!(#[doc = #doc] pub static #name: #kind = #value;))
    });
    let tables = tables.collect::<Result<TokenStream, String>>()?;
    Ok(quote!(use crate::tables::{Map, Set}; #tables))
}

/// The sets that RFC 4518 adds. Its mappings are read off the LDAP declaration, their one source.
pub fn ldap(standards: &Standards) -> Result<TokenStream, Box<dyn std::error::Error + Send + Sync>> {
    let declaration = builtins().into_iter().find(|builtin| builtin.name() == "LdapExactSteps");
    let plan = declaration.ok_or("profiles.rs does not declare LdapExactSteps")?.plan(standards)?;
    let mapped_to = |text: &[char]| {
        let replacements = plan.map.won.iter().filter(|replacement| replacement.text == text);
        bitset(&replacements.map(|replacement| (replacement.first, replacement.last)).collect())
    };
    let (marks, to_nothing, to_space) = (bitset(&ldap_marks()?), mapped_to(&[]), mapped_to(&[' ']));
    Ok(quote! {
        use crate::tables::Set;
        pub const MARKS: Set = #marks;
        pub static MAPPED_TO_NOTHING: Set = #to_nothing;
        pub static MAPPED_TO_SPACE: Set = #to_space;
    })
}

/// A trie whose values are eight code points' bits each.
pub fn bitset(set: &Set) -> TokenStream {
    let mut bytes = vec![0; CODE_SPACE as usize / 8];
    for code in set.ranges().iter().flat_map(|&(first, last)| first..=last) {
        bytes[code as usize / 8] |= 1 << (code % 8);
    }
    let trie = Trie::new(&sparse_runs((0..).zip(bytes)), CODE_SPACE / 8, &[4, 3, 3])
        .to_tokens(&mut Statics::inline(quote!(crate::__private)));
    quote!(Set(#trie))
}

/// The values are places in one string: numbers compile faster than strings, and need no relocation.
fn perfect_hash(map: &BTreeMap<char, String>) -> Option<TokenStream> {
    let mut builder = phf_codegen::Map::new();
    builder.phf_path("crate::tables::perfect");
    let mut pool = String::new();
    for (&from, to) in map {
        builder.entry(u32::from(from), format!("{:#x}", pool.len() << 16 | to.len()));
        pool.push_str(to);
    }
    let places: TokenStream = builder.build().to_string().parse().expect("phf_codegen writes Rust");
    let (fits, pool) = (pool.len() < 1 << 16, string(&pool));
    let keys = bitset(&map.keys().copied().collect());
    fits.then(|| quote!(Map { keys: #keys, places: #places, pool: #pool }))
}
