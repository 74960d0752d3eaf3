//! The runtime's types for the checks on the whole string.

use std::ops::RangeInclusive;

use proc_macro2::{Literal, TokenStream};
use quote::quote;

use crate::profile::plan::{Check, Plan};
use crate::profile::read::Scripts;

/// A type in the runtime's `engine/rules/`, with its parameters.
#[derive(PartialEq, Eq)]
enum Rule {
    Context,
    Joiners,
    Marks {
        most: u32,
    },
    VisibleMarks,
    /// With the bits of `layout::place` that the profile uses.
    Places(u32),
    Bidi,
    /// The bidi rule of RFC 5893.
    Directions,
    Scripts(Scripts),
    Length,
    Chars(RangeInclusive<u64>),
}

impl Rule {
    /// The rule that does `check`, which `plan` has.
    fn of(check: Check, plan: &Plan) -> Option<Self> {
        Some(match check {
            // The values in the tables do this.
            Check::Characters => return None,
            Check::Context if plan.is_precis() => Self::Context,
            Check::Context => Self::Joiners,
            Check::Marks => Self::Marks { most: plan.marks? },
            Check::VisibleMarks => Self::VisibleMarks,
            Check::First | Check::Apart | Check::Last => {
                Self::Places(plan.places().iter().map(|&(_, bit)| bit).sum())
            }
            Check::Bidi if plan.class.is_some() => Self::Directions,
            Check::Bidi => Self::Bidi,
            Check::Scripts => Self::Scripts(plan.scripts?),
            Check::Length => Self::Length,
            Check::Chars => Self::Chars(plan.chars.clone()?),
        })
    }

    fn to_tokens(&self) -> TokenStream {
        match self {
            Self::Context => quote!(Context),
            Self::Joiners => quote!(Context<false>),
            &Self::Marks { most } => {
                let most = Literal::u32_unsuffixed(most);
                quote!(Marks<#most>)
            }
            Self::VisibleMarks => quote!(VisibleMarks),
            &Self::Places(bits) => {
                let bits = Literal::u32_unsuffixed(bits);
                quote!(Places<#bits>)
            }
            Self::Bidi => quote!(Bidi),
            Self::Directions => quote!(BidiRule),
            Self::Scripts(Scripts::Single) => quote!(Scripts<false>),
            Self::Scripts(Scripts::HighlyRestrictive) => quote!(Scripts<true>),
            Self::Length => quote!(Length),
            Self::Chars(allowed) => {
                let [least, most] = [*allowed.start(), *allowed.end()].map(Literal::u64_unsuffixed);
                quote!(Chars<#least, #most>)
            }
        }
    }
}

/// The rules of `plan` as nested pairs, in the order in which they report.
pub fn of(plan: &Plan, root: &TokenStream) -> TokenStream {
    let checks = Check::ALL.iter().filter(|check| check.is_in(plan));
    let mut rules = Vec::from_iter(checks.filter_map(|&check| Rule::of(check, plan)));
    rules.dedup();
    let types = rules.iter().map(Rule::to_tokens).map(|rule| quote!(#root::__private::rules::#rule));
    types.reduce(|earlier, rule| quote!((#earlier, #rule))).unwrap_or(quote!(()))
}
