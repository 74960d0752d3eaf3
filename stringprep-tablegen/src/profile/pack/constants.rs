//! The fields of `Tables` that are flags and numbers. The compiler leaves out the code that they rule out.

use proc_macro2::TokenStream;
use quote::quote;

use crate::bytes::{number, option};
use crate::layout::value;
use crate::profile::describe;
use crate::profile::fuse::Fused;
use crate::profile::plan::Plan;
use crate::profile::read::Unassigned;
use crate::source::Ucd;

pub fn fields(plan: &Plan, fused: &Fused) -> TokenStream {
    let Plan { compact, secret, collapse, invisible, visible_marks, .. } = plan;
    let collapse = option(collapse.map(|c| c as u8));
    let splits_syllables = plan.splits_syllables();
    let mark_bits = if plan.has_extra_bits() { value::MARK } else { value::DIRECTION };
    let changes_text =
        plan.normalize.is_some() || fused.stretches.iter().any(|stretch| stretch.change.is_some());
    let marks_rule =
        plan.marks.map(|most| format!("over {most} nonspacing marks in a row")).unwrap_or_default();
    let keeps_shaping = plan.keeps_shaping();
    let has_scripts = plan.scripts.is_some();
    let version =
        if plan.is_recent { format!("Unicode {}", Ucd::bundled().version.0) } else { "table A.1".to_owned() };
    let strict_queries = plan.unassigned == Unassigned::Deny;
    let length = option(plan.length.as_ref().map(|allowed| {
        let end = |&end: &u64| {
            if end == u64::MAX {
                quote!(::core::primitive::usize::MAX)
            } else {
                quote::ToTokens::into_token_stream(number(end as usize))
            }
        };
        let (least, most, words) =
            (end(allowed.start()), end(allowed.end()), describe::length(allowed, "byte"));
        quote!((#least..=#most, #words))
    }));
    let [utf8_growth, utf16_growth] = fused.growth.map(number);
    // Three results may differ, and a fourth confirms the third.
    let rounds_room = option(
        fused.round_growth.map(|growth| number((1 + growth + 2 * growth * growth).min(u16::MAX.into()))),
    );
    quote! {
        compact: #compact,
        secret: #secret,
        strict_queries: #strict_queries,
        collapse: #collapse,
        drops_invisibles: #invisible,
        keeps_shaping: #keeps_shaping,
        visible_marks: #visible_marks,
        mark_bits: #mark_bits,
        splits_syllables: #splits_syllables,
        has_scripts: #has_scripts,
        unassigned_rule: #version,
        marks_rule: #marks_rule,
        changes_text: #changes_text,
        length: #length,
        utf8_growth: #utf8_growth,
        utf16_growth: #utf16_growth,
        rounds_room: #rounds_room,
    }
}
