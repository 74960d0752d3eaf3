//! Collects mistakes, so that all are reported at once.

#[derive(Default)]
pub struct Errors(pub Option<syn::Error>);

impl Errors {
    /// Records a mistake that spans `tokens`.
    pub fn add(&mut self, tokens: impl quote::ToTokens, message: impl std::fmt::Display) {
        self.keep::<()>(Err(syn::Error::new_spanned(tokens, message)));
    }

    /// Returns the value, or records the mistake.
    pub fn keep<T>(&mut self, result: syn::Result<T>) -> Option<T> {
        match (result, &mut self.0) {
            (Ok(value), _) => return Some(value),
            (Err(error), Some(all)) => all.combine(error),
            (Err(error), None) => self.0 = Some(error),
        }
        None
    }
}
