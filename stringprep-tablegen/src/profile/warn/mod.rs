//! Finds what compiles, but cannot do what its author hopes.
//!
//! In a clause that a release has taken in silence, that is a warning. In `respell`, `keep` and `collapse` it is an error. Only
//! the declaration's own clauses are judged, and never those of a base.

mod rules;
mod sets;
mod stability;
mod strings;
mod trial;

use proc_macro2::TokenStream;
use quote::{ToTokens, format_ident, quote, quote_spanned};

use self::trial::Trial;
use super::errors::Errors;
use super::fuse::Fused;
use super::plan::Plan;
use super::read::{Declaration, Keyword};
use crate::bytes::string;
use crate::source::Standards;

/// One mistake, and the tokens that have it.
struct Finding {
    /// What the compiler calls the warning.
    name: &'static str,
    clause: Keyword,
    tokens: TokenStream,
    note: String,
}

impl Finding {
    fn new(name: &'static str, clause: Keyword, tokens: &dyn ToTokens, note: String) -> Self {
        Self { name, clause, tokens: tokens.to_token_stream(), note }
    }

    /// A macro has no way to warn on stable Rust, but to use something that is deprecated.
    fn warning(&self) -> Option<TokenStream> {
        let span = self.tokens.clone().into_iter().next()?.span();
        let (name, note) = (format_ident!("{}", self.name, span = span), string(&self.note));
        Some(quote_spanned! {span=>
            const _: () = {
                #[deprecated(note = #note)]
                const fn #name() {}
                #name()
            };
        })
    }
}

/// Returns code that makes the compiler give each warning, and adds the rest to `errors`.
pub fn warnings(
    declaration: &Declaration,
    plan: &Plan,
    fused: &Fused,
    standards: &Standards,
    errors: &mut Errors,
) -> TokenStream {
    let trial = Trial { plan, fused, standards };
    let mut code = TokenStream::from_iter(
        sets::allowed_in_vain(declaration, &trial).iter().filter_map(Finding::warning),
    );
    let mut findings = strings::find(declaration, &trial);
    findings.extend(rules::find(declaration, &trial));
    findings.extend(sets::find(declaration, &trial));
    findings.extend(stability::find(declaration, &trial));
    for finding in findings {
        if matches!(finding.clause, Keyword::Respell | Keyword::Keep | Keyword::Collapse) {
            errors.add(finding.tokens, finding.note);
        } else {
            // These came after the first release, so they must not fail a build that denies warnings.
            code.extend(finding.warning().map(|warning| quote!(#[warn(warnings, deprecated)] #warning)));
        }
    }
    code
}

/// How a note ends, if no other spelling says that the mistake is meant.
fn if_meant(clause: Keyword) -> &'static str {
    match clause {
        Keyword::Respell | Keyword::Keep | Keyword::Collapse => "",
        _ => ". If it is meant, put `#[allow(deprecated)]` on the struct",
    }
}
