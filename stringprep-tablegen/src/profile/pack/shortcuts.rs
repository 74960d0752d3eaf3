//! The fields of `Tables` that only the fast loops read.

use proc_macro2::TokenStream;
use quote::quote;

use super::ascii::{self, Shift};
use super::{alphabets, bitmaps};
use crate::bytes::{Statics, option};
use crate::layout::{hangul, value};
use crate::precis::Class;
use crate::profile::plan::Plan;
use crate::source::Standards;
use crate::trie::{Run, value_at};
use crate::unicode::Form;

/// The fields for a profile with these `values`.
pub fn fields(
    plan: &Plan,
    values: &[Run],
    shifted: Option<Shift>,
    standards: &Standards,
    statics: &mut Statics,
) -> TokenStream {
    let latin_leads = option(
        ascii::latin_leads(values).filter(|_| !plan.compact).map(|(first, last)| quote!((#first, #last))),
    );
    let shifted = shifted.map(|(first, last, _)| (first, last));
    let bitmaps = statics.bytes(&if plan.compact || !is_for_running_text(plan) {
        Vec::new()
    } else {
        bitmaps::table(values, shifted, plan.unicode(standards))
    });
    let has_alphabets = !plan.compact && !plan.is_for_look_alikes;
    let alphabets = statics.bytes(&if has_alphabets { alphabets::table(values) } else { Vec::new() });
    let syllables = option(syllable_value(values).filter(|_| plan.normalize.is_some_and(Form::composes)));
    let jamos = option(plan.splits_syllables().then(|| jamo_summary(values)).flatten());
    quote!(latin_leads: #latin_leads, bitmaps: #bitmaps, alphabets: #alphabets, syllables: #syllables, jamos: #jamos,)
}

/// Pages and their loop cost some kilobytes. Any other class, a rule of direction or a least length shows that a profile is for names.
fn is_for_running_text(plan: &Plan) -> bool {
    let takes_empty_text =
        [&plan.length, &plan.chars].into_iter().flatten().all(|allowed| allowed.contains(&0));
    plan.class == Some(Class::Any) && !plan.bidi && takes_empty_text && !plan.is_for_look_alikes
}

/// The stable value of all Hangul syllables, if they have one and their jamos do not change.
fn syllable_value(values: &[Run]) -> Option<u32> {
    let (syllable, bits) = (value_at(values, hangul::SYLLABLES.start), |value: u32| value & !value::EXTRA);
    let mut jamos = hangul::all_jamos();
    let is_regular =
        values.iter().all(|run| !hangul::SYLLABLES.contains(&run.start) || run.value == syllable)
            && jamos.all(|jamo| bits(value_at(values, jamo)) < value::CHANGED);
    (is_regular && bits(syllable) < value::UNSTABLE).then_some(syllable)
}

/// The union of the values of the jamos, if all are stable boundaries.
fn jamo_summary(values: &[Run]) -> Option<u32> {
    let summary = hangul::all_jamos().fold(0, |summary, jamo| summary | value_at(values, jamo));
    (summary & !value::SUMMARY == 0).then_some(summary)
}
