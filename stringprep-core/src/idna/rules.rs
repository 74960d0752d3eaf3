//! What the rest of this module knows about a profile of domain names.

use crate::declared::Standard;
use crate::engine::Steps;
use crate::profile::Profile;

/// One of the five profiles of domain names. No other type can be one.
pub trait DomainProfile: Profile + Rules {}

/// What tells them apart.
pub trait Rules {
    #[doc(hidden)]
    type Label: Steps;
    #[doc(hidden)]
    const STANDARD: Standard;
}
