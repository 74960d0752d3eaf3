use std::collections::HashSet;

use stringprep_core::profiles::Caseless;
use stringprep_core::{AsTyped, Prepared, stringprep_profile};

#[stringprep_profile(extends = Caseless)]
struct Plain(String);

#[stringprep_profile(extends = Caseless)]
struct OfAnother(Prepared<Caseless>);

#[stringprep_profile(extends = UrlDomain)]
struct Host;

#[stringprep_profile(extends = Caseless, allow(Latin, Lu, Letters))]
struct Sets;

#[stringprep_profile(extends = Caseless)]
#[derive(PartialEq, Eq, Hash)]
struct Title(AsTyped<Self>);

fn main() {
    _ = HashSet::<Title>::new().contains("not prepared");
}
