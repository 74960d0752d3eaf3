//! The profiles: the compiled steps for a label, and the standard for the rest.

use super::mail::Mail;
use super::pipeline::Domain;
use super::rules::{DomainProfile, Rules};
use crate::declared::{About, Frame, Standard};
use crate::generated::profiles::{DnsLabel, Idna2003Label, Idna2008Label, UrlLabel, Uts46Label, about};
use crate::profile::Profile;

macro_rules! domain_profile {
    ($(#[$doc:meta])* $name:ident: $label:ty, $standard:ident, $about:ident) => {
        $(#[$doc])*
        ///
        /// It takes a whole name, and gives it in lower-case ASCII. [`idna`](crate::idna) decodes that.
        /// Its `category` is that of a character within a label, before Punycode.
        #[derive(Clone, Copy, Debug)]
        pub struct $name;

        impl Rules for $name {
            type Label = $label;
            const STANDARD: Standard = Standard::$standard;
        }

        impl Profile for $name {
            type Pipeline = Domain<Self, false>;
            const __ABOUT: About = About { frame: Frame::Domain(Standard::$standard), ..about::$about };
        }

        impl DomainProfile for $name {}
    };
}

domain_profile! {
    /// The name that a browser would reach: the domain parser of the URL Standard, not strict.
    ///
    /// It takes `_dmarc` and `*`, and does not check the lengths of DNS. A name that is all ASCII is only put in lower
    /// case and searched for forbidden code points.
    UrlDomain: UrlLabel, Url, URL_DOMAIN
}

domain_profile! {
    /// A valid host name, emoji included: UTS 46 with every check, not transitional. It refuses a final full stop.
    Uts46: Uts46Label, Uts46, UTS46
}

domain_profile! {
    /// A name to register: [`Uts46`] with only what RFC 5892 allows. A final full stop is kept.
    Idna2008: Idna2008Label, Idna2008, IDNA2008
}

domain_profile! {
    /// What libidn, Java and Python make of a valid host name: RFC 3490 with `UseSTD3ASCIIRules`. A final full stop is kept,
    /// and a query may hold unassigned code points.
    ///
    /// Java and Python leave those rules off by default, so they also take `my_host.example`, which this refuses.
    Idna2003: Idna2003Label, Idna2003, IDNA2003
}

domain_profile! {
    /// The owner of a DNS record, such as `_dmarc`, `*`, `r3---sn` or `64/26`, with the lengths of DNS. A final full stop is kept.
    ///
    /// UTS 46 judges each label alone, so `_dmarc` may precede a Hebrew label. Of ASCII it takes letters, digits and `-_*/`.
    DnsName: DnsLabel, Dns, DNS_NAME
}

/// The key to find the account of a mail address by. Send mail to the address that was stored, and never to its key.
///
/// Before the last `@`, it puts the text in lower case and NFC, and drops idle invisible characters. That part must then be a
/// `Dot-string` of RFC 6531 in 64 bytes. The host after it is given in ASCII, and the whole has at most 254 bytes.
/// It takes no quoted form and no address literal. Its `category` is that of a character before the `@`.
///
/// ```
/// use stringprep_core::{Mode, Profile, profiles::MailKey};
///
/// assert_eq!(MailKey::prepare_into("Jo@Café.example", Mode::Stored, &mut [0; 254])?, "jo@xn--caf-dma.example");
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[derive(Clone, Copy, Debug)]
pub struct MailKey;

impl Profile for MailKey {
    type Pipeline = Mail;
    const __ABOUT: About = About { frame: Frame::Mail, ..about::MAIL_KEY };
}
