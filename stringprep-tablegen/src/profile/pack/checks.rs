//! The fields of `Tables` that only the checks read.

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{Statics, option, pack, string};
use crate::profile::plan::Plan;
use crate::set::Set;
use crate::trie::{Trie, set_runs, value_at};

/// The tables of `first`, `last` and `apart`.
pub fn place_fields(plan: &Plan, statics: &mut Statics) -> TokenStream {
    let runs = Some(plan.places()).filter(|sets| !sets.is_empty()).map(|sets| set_runs(&sets));
    let ascii =
        runs.iter().filter(|_| !plan.compact).flat_map(|runs| (0..0x80).map(|code| value_at(runs, code)));
    let ascii = statics.bytes(&pack(ascii, 1));
    let all = option(runs.map(|runs| Trie::smallest(&runs).to_tokens(statics)));
    quote!(places: #all, ascii_places: #ascii,)
}

/// Which prohibition refuses each prohibited code point. Only those are ever looked up, so a range
/// reaches up to the next one.
pub fn rule_fields(plan: &Plan, statics: &mut Statics) -> TokenStream {
    let (mut names, mut starts, mut taken) = (Vec::new(), Vec::new(), Set::surrogates());
    if plan.compact {
        names.push("the profile's rules");
    }
    for prohibition in plan.prohibitions.iter().filter(|_| !plan.compact) {
        let index = names.iter().position(|name| *name == prohibition.name).unwrap_or_else(|| {
            names.push(&prohibition.name);
            names.len() - 1
        });
        starts
            .extend(prohibition.set.without(&taken).ranges().iter().map(|&(first, _)| (first, index as u32)));
        taken = taken.union(&prohibition.set);
    }
    starts.sort_unstable();
    starts.dedup_by_key(|&mut (_, index)| index);
    let ranges = statics.bytes(&pack(starts.into_iter().map(|(first, index)| first << 11 | index), 4));
    let names = names.into_iter().map(string);
    quote!(rules: &[#(#names),*], rule_ranges: #ranges,)
}
