//! What must hold for any domain name.

use std::borrow::Cow;

use idna::AsciiDenyList;
use idna::uts46::{DnsLength, Hyphens};
use stringprep_core::idna::{DomainProfile, to_unicode, to_unicode_into};
use stringprep_core::profiles::{DnsName, Idna2003, Idna2008, UrlDomain, Uts46};
use stringprep_core::{ErrorKind, Profile};
use stringprep_reference::{builtin, domains};

use crate::BUILTINS;

/// Compares every operation of the profiles of domain names and of mail with the reference, and two of them with the `idna` crate.
pub fn assert_domain_agrees(name: &str) {
    for (profile, subject) in BUILTINS.iter().filter(|(profile, _)| domains::NAMES.contains(profile)) {
        subject.assert_agrees(&builtin::profile(profile), name);
        if *profile == "mail-key" {
            subject.assert_agrees(&builtin::profile(profile), &format!("jo@{name}"));
        }
    }
    assert_decodes::<UrlDomain>("url-domain", name);
    assert_decodes::<Uts46>("uts46", name);
    assert_decodes::<Idna2008>("idna2008", name);
    assert_decodes::<Idna2003>("idna2003", name);
    assert_decodes::<DnsName>("dns-name", name);

    let strict = idna::uts46::Uts46::new().to_ascii(
        name.as_bytes(),
        AsciiDenyList::STD3,
        Hyphens::Check,
        DnsLength::Verify,
    );
    assert_eq!(Uts46::prepare(name).ok(), strict.ok(), "{name:?}");
    let ours = UrlDomain::prepare(name).ok();
    let theirs =
        idna::domain_to_ascii_cow(name.as_bytes(), AsciiDenyList::URL).ok().filter(|ascii| !ascii.is_empty());
    // docs/domains.md explains these.
    let is_known = match (&ours, &theirs) {
        (Some(ascii), None) if name.is_ascii() => ascii.contains("xn--"),
        (Some(ascii), None) => ascii.split('.').any(|label| label.starts_with("xn--") && label.len() > 2000),
        (None, Some(ascii)) => {
            idna::domain_to_unicode(ascii).0.split('.').any(|label| label.starts_with("xn--"))
        }
        _ => false,
    };
    assert!(ours == theirs || is_known, "{name:?}: {ours:?}, and the crate {theirs:?}");
}

fn assert_decodes<P: DomainProfile>(profile: &str, name: &str) {
    let readable = to_unicode::<P>(name);
    assert_eq!(
        readable.as_deref().ok(),
        domains::to_unicode(profile, name).as_deref(),
        "{profile}: {name:?}"
    );
    assert_eq!(readable.as_ref().err(), P::prepare(name).err().as_ref(), "{profile}: {name:?}");
    let Ok(readable) = readable else { return };
    assert_eq!(matches!(readable, Cow::Borrowed(_)), readable == name, "{profile}: {name:?}");
    assert_eq!(P::prepare(&readable), P::prepare(name), "{profile}: {name:?}");
    let mut buffer = vec![0; readable.len()];
    assert_eq!(to_unicode_into::<P>(name, &mut buffer), Ok(&*readable), "{profile}: {name:?}");
    let short = to_unicode_into::<P>(name, &mut buffer[1..]).map_err(|error| error.kind());
    assert_eq!(short, Err(ErrorKind::BufferTooSmall), "{profile}: {name:?}");
}
