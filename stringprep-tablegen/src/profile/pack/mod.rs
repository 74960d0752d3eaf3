//! Lays a fused profile out as the runtime's `Tables`. Each file here writes some of its fields.

mod alphabets;
mod ascii;
mod bitmaps;
mod checks;
mod constants;
mod pool;
mod prune;
mod shared;
mod shortcuts;

use proc_macro2::{Ident, TokenStream};
use quote::quote;

use self::pool::Pool;
use self::prune::{Pruned, prune};
#[cfg(feature = "runtime")]
pub use self::shared::Shared;
use super::fuse::{Change, Fused, Respelling, Stretch};
use super::plan::Plan;
use crate::bytes::{Statics, number, option};
use crate::layout::{exception, value};
use crate::properties;
use crate::set::CODE_SPACE;
use crate::source::Standards;
use crate::trie::{Run, Trie, add_bits, bmp, push_run, set_runs, value_at};

/// An expression of the type `Tables`, for the profile `name` and the runtime crate at `root`.
pub fn tables(
    name: &Ident,
    plan: &Plan,
    mut fused: Fused,
    standards: &Standards,
    root: &TokenStream,
    statics: &mut Statics,
) -> syn::Result<TokenStream> {
    // What `respell` makes of a letter depends on marks that may be refused on their own, so none can be forgotten.
    let pruned = (plan.compact && !plan.respells()).then(|| prune(&mut fused, plan, plan.unicode(standards)));
    let message =
        "the replacements of this profile have over 8 MB in all; map fewer characters, or to shorter text";
    Packer { standards, root, statics }
        .tables(plan, &fused, pruned)
        .ok_or_else(|| syn::Error::new_spanned(name, message))
}

struct Packer<'a> {
    standards: &'a Standards,
    root: &'a TokenStream,
    statics: &'a mut Statics,
}

impl Packer<'_> {
    /// It is `None` if the texts are too long.
    fn tables(&mut self, plan: &Plan, fused: &Fused, pruned: Option<Pruned>) -> Option<TokenStream> {
        let (root, mut pool) = (self.root, Pool::new(fused, plan.compact));
        let values = runs(fused, |stretch| pool.value(stretch));
        let respelling = match &fused.respelling {
            Some(respelling) => Some(self.respelling(plan, fused, respelling, &mut pool)?),
            None => None,
        };
        let (respelling, statics) = (option(respelling), &mut *self.statics);
        let fields = [
            constants::fields(plan, fused),
            pool.fits().then(|| value_fields(plan, fused, values, pool, self.standards, statics))?,
            shared::fields(plan, pruned.as_ref(), self.standards, statics),
            checks::place_fields(plan, statics),
            checks::rule_fields(plan, statics),
            category_fields(plan, fused, pruned, root, statics),
        ];
        let restored =
            if plan.compact { u64::MAX } else { fused.restored_regions(plan, plan.unicode(self.standards)) };
        Some(
            quote!(#root::__private::Tables { #(#fields)* restored_regions: #restored, respelling: #respelling }),
        )
    }

    /// The runtime's `Respelling`. The texts of the second half go into the profile's own `pool`.
    fn respelling(
        &mut self,
        plan: &Plan,
        fused: &Fused,
        respelling: &Respelling,
        pool: &mut Pool<'_>,
    ) -> Option<TokenStream> {
        let Respelling { first_plan, first, second, growth, has_boundaries, .. } = respelling;
        let mut changes = second.iter();
        let second = runs(fused, |_| pool.of_change(changes.next().and_then(Option::as_ref)).unwrap_or(0));
        let (first, second) =
            (self.tables(first_plan, first, None)?, Trie::smallest(&second).to_tokens(self.statics));
        // If both halves compose, they point to the same data, which counts once.
        if plan.normalize == first_plan.normalize {
            self.statics.size -= shared::Shared::Nfc.size(self.standards);
        }
        let (root, growth) = (self.root, number(*growth));
        Some(quote!(const {
            &#root::__private::Respelling { first: #first, second: #second, growth: #growth, has_boundaries: #has_boundaries }
        }))
    }
}

/// The `values` of the code points, and all that is made of those.
fn value_fields(
    plan: &Plan,
    fused: &Fused,
    values: Vec<Run>,
    pool: Pool<'_>,
    standards: &Standards,
    statics: &mut Statics,
) -> TokenStream {
    let has_sigma = fused.stretches.iter().any(|stretch| stretch.change == Some(Change::Sigma));
    let has_segments =
        plan.normalize.is_some() || has_sigma || plan.invisible || plan.visible_marks || !pool.is_ready();
    let ascii = Vec::from_iter((0..0x80).map(|code| value_at(&values, code)));
    let (shifted, ascii) = (ascii::shifted(&ascii), ascii::fields(&ascii, plan.compact, statics));

    let extra_bits = plan
        .has_extra_bits()
        .then(|| set_runs(&[properties::script_codes(), vec![(plan.watched_marks(), value::MARK)]].concat()));
    let with_extra_bits = |runs: Vec<Run>| match &extra_bits {
        Some(bits) => add_bits(&runs, bits, value::CHANGED),
        None => runs,
    };
    let mut values = with_extra_bits(values);
    let shortcuts = shortcuts::fields(plan, &values, shifted, standards, statics);
    let bmp = option((!plan.compact).then(|| bmp(&mut values, statics)));
    let (values, pool) = (Trie::smallest(&values).to_tokens(statics), statics.text(&pool.finish()));

    let as_output =
        |stretch: &Stretch| stretch.output.filter(|_| stretch.change.is_some()).unwrap_or(value::CHANGED);
    let output_values = with_extra_bits(runs(fused, as_output));
    let has_any = output_values.iter().any(|run| run.value != value::CHANGED);
    let output_values = option(has_any.then(|| side_trie(plan, &output_values, statics)));
    let casing = option(has_sigma.then(|| side_trie(plan, &runs(fused, |stretch| stretch.casing), statics)));
    quote! {
        #ascii
        #shortcuts
        has_segments: #has_segments,
        bmp: #bmp,
        values: #values,
        pool: #pool,
        output_values: #output_values,
        casing: #casing,
    }
}

/// What only `Profile::category` reads. Few programs link that, so it does not count towards the size.
fn category_fields(
    plan: &Plan,
    fused: &Fused,
    pruned: Option<Pruned>,
    root: &TokenStream,
    statics: &mut Statics,
) -> TokenStream {
    let size = statics.size;
    let held = fused.respelling.as_ref().map(|respelling| (respelling.held.clone(), exception::HELD));
    let exceptions = pruned
        .map(|pruned| (pruned.forgotten, exception::FORGOTTEN))
        .or(held)
        .filter(|(set, _)| !set.is_empty());
    let exceptions =
        option(exceptions.map(|set| Trie::new(&set_runs(&[set]), CODE_SPACE, &[5, 4, 3]).to_tokens(statics)));
    statics.size = size;
    let unassigned =
        if plan.is_recent { quote!(#root::__private::UNASSIGNED) } else { quote!(#root::tables::A1) };
    quote!(unassigned: &#unassigned, exceptions: #exceptions,)
}

/// A trie that is seldom read. Looking for its smallest shape takes time, so only a compact profile does.
fn side_trie(plan: &Plan, runs: &[Run], statics: &mut Statics) -> TokenStream {
    if plan.compact { Trie::smallest(runs) } else { Trie::new(runs, CODE_SPACE, &[5, 4, 3]) }
        .to_tokens(statics)
}

fn runs(fused: &Fused, mut value: impl FnMut(&Stretch) -> u32) -> Vec<Run> {
    let mut runs = Vec::new();
    fused.stretches.iter().for_each(|stretch| push_run(&mut runs, stretch.start, value(stretch)));
    runs
}
