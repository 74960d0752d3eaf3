//! Writes the Unicode data that profiles share, unless they are compact.

use proc_macro2::TokenStream;
use quote::quote;

use super::tables::bitset;
use crate::bytes::Statics;
use crate::precis::{self, Derived};
use crate::profile::Shared;
use crate::source::{Standards, Ucd};

pub fn generate(standards: &Standards) -> TokenStream {
    let statics = &mut Statics::inline(quote!(crate::__private));
    let [old, new, properties] =
        [Shared::OldNfc, Shared::Nfc, Shared::Properties].map(|shared| shared.build(standards, statics));
    let ucd = Ucd::bundled();
    let unassigned =
        bitset(&precis::select(&precis::categories(ucd), |category| category.derived == Derived::Unassigned));
    let (major, minor, update) = ucd.version;
    quote! {
        use crate::tables::Set;
        #[doc = " The canonical equivalences of Unicode 3.2."]
        pub const NFC_3_2: &crate::__private::Nfc = &#old;
        #[doc = " Those of the version that PRECIS uses."]
        pub const NFC: &crate::__private::Nfc = &#new;
        #[doc = " What PRECIS's rules ask about each character."]
        pub const PROPERTIES: crate::__private::Trie = #properties;
        #[doc = " The code points that are unassigned for PRECIS."]
        pub static UNASSIGNED: Set = #unassigned;
        #[doc = " The version of Unicode that PRECIS uses."]
        pub const VERSION: (u8, u8, u8) = (#major, #minor, #update);
    }
}
