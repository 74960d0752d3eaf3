#![deny(deprecated)]

use stringprep_core::stringprep_profile;

#[stringprep_profile(class = any, normalize = nfc, allow(script(Latin, Cyrilic), category(Letter)))]
struct Misspelt;

#[stringprep_profile(normalize = nfkc, invisible = drop, marks = ..=4, scripts = single, allow(script(Greek)))]
struct WithoutClass;

#[stringprep_profile(class = any, case = fold, normalize = nfc, marks = 4, chars = 9..=8)]
struct Folded;

// This is only a warning.
#[stringprep_profile(extends = Nickname, allow('\u{FE0F}'))]
struct Widened;

fn main() {}
