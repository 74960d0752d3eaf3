//! The API of the crate's versions before 1.0, which has transitional processing.

#![allow(deprecated)]

use alloc::borrow::Cow;
use alloc::string::String;

use crate::Errors;
use crate::uts46::{AsciiDenyList, ErrorPolicy, Hyphens, ProcessingSuccess, Uts46, verify_dns_length};

/// The flags of UTS 46. All are off by default.
#[deprecated]
#[derive(Clone, Copy, Default)]
#[must_use]
pub struct Config {
    has_std3_rules: bool,
    is_transitional: bool,
    checks_length: bool,
    checks_hyphens: bool,
}

impl Config {
    /// Whether ASCII is limited to letters, digits, hyphens and dots.
    pub fn use_std3_ascii_rules(self, value: bool) -> Self {
        Self { has_std3_rules: value, ..self }
    }

    /// Whether `ß` becomes `ss`, `ς` becomes `σ` and joiners are dropped, as in IDNA2003. Browsers no longer do that.
    pub fn transitional_processing(self, value: bool) -> Self {
        Self { is_transitional: value, ..self }
    }

    /// Whether `to_ascii` checks the lengths of DNS. A final dot is allowed.
    pub fn verify_dns_length(self, value: bool) -> Self {
        Self { checks_length: value, ..self }
    }

    /// Whether a hyphen is refused at the start and the end of a label.
    pub fn check_hyphens(self, value: bool) -> Self {
        Self { checks_hyphens: value, ..self }
    }

    /// Does nothing.
    ///
    /// # Panics
    ///
    /// If `value` is true.
    pub fn use_idna_2008_rules(self, value: bool) -> Self {
        assert!(
            !value,
            "the `idna` crate no longer has the rules of IDNA2008; stringprep-core has them as `Idna2008`"
        );
        self
    }

    /// The name in lower-case ASCII.
    pub fn to_ascii(self, domain: &str) -> Result<String, Errors> {
        let mut result = String::new();
        Idna::new(self).to_ascii(domain, &mut result).map(|()| result)
    }

    /// The name as a person reads it, with U+FFFD for its faults.
    pub fn to_unicode(self, domain: &str) -> (String, Result<(), Errors>) {
        let mut result = String::new();
        let verdict = Idna::new(self).to_unicode(domain, &mut result);
        (result, verdict)
    }

    fn append(self, domain: &str, to_unicode: bool, out: &mut String) -> Result<(), Errors> {
        let domain = if self.is_transitional { without_deviations(domain) } else { domain.into() };
        let deny_list = if self.has_std3_rules { AsciiDenyList::STD3 } else { AsciiDenyList::EMPTY };
        let hyphens = if self.checks_hyphens { Hyphens::CheckFirstLast } else { Hyphens::Allow };
        let policy = if to_unicode { ErrorPolicy::MarkErrors } else { ErrorPolicy::FailFast };
        let shows = |_: &[char], _: &[char], _| to_unicode;
        let fits = |ascii: &str| to_unicode || !self.checks_length || verify_dns_length(ascii, true);
        match Uts46::new().process(domain.as_bytes(), deny_list, hyphens, policy, shows, out, None) {
            Ok(ProcessingSuccess::Passthrough) if fits(&domain) => out.push_str(&domain),
            // The crate counts what `out` held before, too.
            Ok(ProcessingSuccess::WroteToSink) if fits(out) => {}
            _ => return Err(Errors {}),
        }
        Ok(())
    }
}

/// Maps the characters that UTS 46 calls deviations, and the capital of `ß`.
fn without_deviations(domain: &str) -> Cow<'_, str> {
    if domain.is_ascii() {
        return domain.into();
    }
    domain.replace(['ß', 'ẞ'], "ss").replace('ς', "σ").replace(['\u{200C}', '\u{200D}'], "").into()
}

/// A [`Config`] that appends its results to a string.
#[deprecated]
#[derive(Default)]
pub struct Idna(Config);

impl Idna {
    /// Takes the flags from `config`.
    #[must_use]
    pub fn new(config: Config) -> Self {
        Self(config)
    }

    /// Appends the name in lower-case ASCII.
    #[allow(clippy::wrong_self_convention, reason = "the signature is the crate's")]
    pub fn to_ascii(&mut self, domain: &str, out: &mut String) -> Result<(), Errors> {
        self.0.append(domain, false, out)
    }

    /// Appends the name as a person reads it, with U+FFFD for its faults.
    #[allow(clippy::wrong_self_convention, reason = "the signature is the crate's")]
    pub fn to_unicode(&mut self, domain: &str, out: &mut String) -> Result<(), Errors> {
        self.0.append(domain, true, out)
    }
}
