//! The Unicode data that profiles point to. The runtime holds it whole; a compact profile has its own, cut down.

use proc_macro2::TokenStream;
use quote::quote;

use super::prune::Pruned;
use crate::bytes::{Statics, option, pack};
use crate::layout::script;
use crate::profile::plan::Plan;
use crate::set::Set;
use crate::source::{Standards, Ucd};
use crate::trie::{Trie, set_runs, sparse_runs};
use crate::unicode::Form;
use crate::{nfc, precis, properties};

/// The fields of `Tables` that point to such data. What a clause reads from the runtime is only counted.
pub fn fields(
    plan: &Plan,
    pruned: Option<&Pruned>,
    standards: &Standards,
    statics: &mut Statics,
) -> TokenStream {
    let nfc = option(plan.unicode(standards).map(|unicode| {
        let own = match pruned {
            Some(pruned) => nfc::to_tokens(unicode, Some(&|c| pruned.useful.contains(c.into())), statics),
            None if !plan.normalize.is_some_and(Form::composes) => nfc::to_tokens(unicode, None, statics),
            None if plan.is_recent => return Shared::Nfc.refer(quote!(NFC), standards, statics),
            None => return Shared::OldNfc.refer(quote!(NFC_3_2), standards, statics),
        };
        quote!(const { &#own })
    }));
    let properties = option(plan.class.filter(|_| plan.is_precis() || plan.bidi).map(|_| match pruned {
        Some(pruned) => properties_of(&pruned.useful, statics),
        None => Shared::Properties.refer(quote!(PROPERTIES), standards, statics),
    }));
    for (is_used, shared) in [
        (plan.invisible, Shared::Invisible),
        (plan.marks.is_some(), Shared::Nonspacing),
        (plan.scripts.is_some(), Shared::Scripts),
        (plan.visible_marks, Shared::Hiding),
    ] {
        if is_used {
            statics.size += shared.size(standards);
        }
    }
    quote!(nfc: #nfc, properties: #properties,)
}

#[derive(Clone, Copy)]
pub enum Shared {
    /// The canonical equivalences of Unicode 3.2.
    OldNfc,
    /// Those of the version that PRECIS uses.
    Nfc,
    /// What PRECIS's rules ask about each character.
    Properties,
    /// What the clause `invisible` asks.
    Invisible,
    /// What `marks` asks.
    Nonspacing,
    /// What `scripts` asks.
    Scripts,
    /// What `visible_marks` asks.
    Hiding,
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
            Self::Invisible => {
                Trie::smallest(&set_runs(&properties::invisible_properties())).to_tokens(statics)
            }
            Self::Nonspacing => {
                Trie::smallest(&set_runs(&[(properties::nonspacing(), 1)])).to_tokens(statics)
            }
            Self::Scripts => scripts(statics),
            Self::Hiding => {
                let (values, pieces) = properties::hiding();
                let (trie, pieces) =
                    (Trie::smallest(&sparse_runs(values)).to_tokens(statics), statics.text(&pieces));
                quote!((#trie, #pieces))
            }
        }
    }

    /// Its bytes.
    pub fn size(self, standards: &Standards) -> usize {
        *standards.shared_sizes[self as usize].get_or_init(|| {
            let mut scratch = Statics::inline(TokenStream::new());
            self.build(standards, &mut scratch);
            scratch.size
        })
    }

    /// Counts it, and refers to it by the runtime's `name` for it.
    fn refer(self, name: TokenStream, standards: &Standards, statics: &mut Statics) -> TokenStream {
        statics.size += self.size(standards);
        let runtime = statics.runtime();
        quote!(#runtime::#name)
    }
}

/// The trie of [`script`] values, its lists, and the zeros.
fn scripts(statics: &mut Statics) -> TokenStream {
    let (mut lists, mut values) =
        (vec![0], vec![(Ucd::bundled().having("General_Category", "Nd"), script::DIGIT)]);
    for (scripts, set) in properties::script_sets() {
        values.push((set, 2 * lists.len() as u32));
        lists.extend(scripts.into_iter().chain([0]));
    }
    let trie = Trie::smallest(&set_runs(&values)).to_tokens(statics);
    let (lists, zeros) = (statics.bytes(&lists), statics.bytes(&pack(Ucd::bundled().zeros(), 3)));
    quote!((#trie, #lists, #zeros))
}

/// [`Shared::Properties`] for the `useful` characters alone.
fn properties_of(useful: &Set, statics: &mut Statics) -> TokenStream {
    let useless = useful.complement();
    let kept =
        precis::properties(Ucd::bundled()).into_iter().map(|(set, bits)| (set.without(&useless), bits));
    Trie::smallest(&set_runs(&Vec::from_iter(kept))).to_tokens(statics)
}
