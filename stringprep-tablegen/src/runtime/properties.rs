//! Writes the properties that some clauses and `Error::advice` ask about. A program links those that it uses.

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::Statics;
use crate::profile::Shared;
use crate::properties;
use crate::source::Standards;
use crate::trie::{Trie, set_runs};

pub fn generate(standards: &Standards) -> TokenStream {
    let statics = &mut Statics::inline(quote!(crate::__private));
    let [invisible, nonspacing, scripts, hiding] =
        [Shared::Invisible, Shared::Nonspacing, Shared::Scripts, Shared::Hiding]
            .map(|shared| shared.build(standards, statics));
    let appearance = Trie::smallest(&set_runs(&properties::appearances())).to_tokens(statics);
    quote! {
        use crate::plumbing::trie::Trie;
        #[doc = " The bits of `layout::invisible`."]
        pub const INVISIBLE: Trie = #invisible;
        #[doc = " One for a character of the category Mn or Me."]
        pub const NONSPACING: Trie = #nonspacing;
        #[doc = " The values of `layout::script`, the lists that they point to, and the zero of each set of digits in three bytes."]
        pub const SCRIPTS: (Trie, &[u8], &[u8]) = #scripts;
        #[doc = " The values of `layout::hiding`, and the decompositions that they point to."]
        pub const HIDING: (Trie, &str) = #hiding;
        #[doc = " The values of `layout::appearance`."]
        pub const APPEARANCE: Trie = #appearance;
    }
}
