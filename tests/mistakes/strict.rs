//! A program with every kind of declaration. The test puts every lint that rustc allows by default on top of it.

use stringprep_core::profiles::Nodeprep;
use stringprep_core::{AsTyped, Prepared, PreparedBuf, Profile, stringprep_profile};

/// A base.
#[stringprep_profile(extends = Nodeprep, map('_' => '-'), repeat = true, length = 1.., first('a'..='z'), extendable)]
#[derive(Clone, Copy, Debug)]
pub struct Base;

#[stringprep_profile(extends = self::Base, chars = ..=9, compact, extendable)]
#[derive(Clone, Copy, Debug)]
struct Inline(PreparedBuf<Self, 9>);

#[stringprep_profile(extends = crate::Inline, extendable, crate = ::stringprep_core)]
#[derive(Debug)]
struct NeverExtended(AsTyped<Self>);

#[stringprep_profile(extends = self::Nodeprep)]
struct ThroughAnImport;

/// A type.
#[stringprep_profile(extends = SearchKey, respell('\u{F6}' => "oe"), collapse('-'), marks = ..=4, scripts = single)]
#[derive(Debug)]
pub struct Key(Prepared<Self>);

#[stringprep_profile(extends = Nickname)]
struct Nick;

#[stringprep_profile(extends = SearchKey, map('\u{F6}' => "oe"))]
struct Warned;

mod inner {
    #[stringprep_core::stringprep_profile(normalize = nfd, extendable)]
    pub(crate) struct Shared;
}

#[stringprep_profile(extends = inner::Shared)]
struct FromAModule;

fn main() {
    assert!(Inline::new("a").is_ok() && NeverExtended::new("a").is_ok() && Key::new("a").is_ok());
    let all = [Nodeprep::is_prepared, ThroughAnImport::is_prepared, Nick::is_prepared, Warned::is_prepared, FromAModule::is_prepared];
    assert!(all.iter().all(|is_prepared| is_prepared("a")));
}
