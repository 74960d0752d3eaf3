//! The Unicode data that profiles point to. The runtime holds it whole; a compact profile has its own, cut down.

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::Statics;
use crate::set::Set;
use crate::source::{Standards, Ucd};
use crate::trie::{Trie, set_runs};
use crate::unicode::Form;
use crate::{nfc, precis};

#[derive(Clone, Copy)]
pub enum Shared {
    /// The canonical equivalences of Unicode 3.2.
    OldNfc,
    /// Those of the version that PRECIS uses.
    Nfc,
    /// What PRECIS's rules ask about each character.
    Properties,
}

impl Shared {
    /// An expression for all of it, spelled out.
    pub fn build(self, standards: &Standards, statics: &mut Statics) -> TokenStream {
        match self {
            // Both forms have the same compositions, and most profiles have read this one already.
            Self::OldNfc => nfc::to_tokens(standards.unicode(Form::Nfkc), None, statics),
            Self::Nfc => nfc::to_tokens(Ucd::bundled().unicode(Form::Nfkc), None, statics),
            Self::Properties => {
                Trie::new(&set_runs(&precis::properties(Ucd::bundled())), crate::set::CODE_SPACE, &[5, 4, 3])
                    .to_tokens(statics)
            }
        }
    }

    /// The runtime's name for it. Its size counts towards `statics`.
    pub fn refer(self, standards: &Standards, statics: &mut Statics) -> TokenStream {
        statics.size += *standards.shared_sizes[self as usize].get_or_init(|| {
            let mut scratch = Statics::inline(TokenStream::new());
            self.build(standards, &mut scratch);
            scratch.size
        });
        let runtime = statics.runtime();
        match self {
            Self::OldNfc => quote!(#runtime::NFC_3_2),
            Self::Nfc => quote!(#runtime::NFC),
            Self::Properties => quote!(#runtime::PROPERTIES),
        }
    }
}

/// [`Shared::Properties`] for the `useful` characters alone.
pub fn properties_of(useful: &Set, statics: &mut Statics) -> TokenStream {
    let useless = useful.complement();
    let kept =
        precis::properties(Ucd::bundled()).into_iter().map(|(set, bits)| (set.without(&useless), bits));
    Trie::smallest(&set_runs(&Vec::from_iter(kept))).to_tokens(statics)
}
