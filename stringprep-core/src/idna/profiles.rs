//! The four profiles: the compiled steps for a label, and the standard for the rest.

use super::pipeline::Domain;
use super::rules::{DomainProfile, Rules};
use crate::declared::{About, Frame, Standard};
use crate::generated::profiles::{Idna2003Label, Idna2008Label, UrlLabel, Uts46Label, about};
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
    /// A name to register, or for mail and XMPP: [`Uts46`] with only what RFC 5892 allows. A final full stop is kept.
    Idna2008: Idna2008Label, Idna2008, IDNA2008
}

domain_profile! {
    /// A name as libidn, Java and Python make it: RFC 3490 with `UseSTD3ASCIIRules`. A final full stop is kept, and a
    /// query may hold unassigned code points.
    Idna2003: Idna2003Label, Idna2003, IDNA2003
}
