#![deny(warnings)]
#![allow(dead_code)]

use stringprep_core::stringprep_profile;

// Each of these compiles, and does not do what its author meant.

// "Köln" gives "koeln", but "KÖLN" and "Ko\u{308}ln" give "koln".
#[stringprep_profile(extends = SearchKey, map('ö' => "oe"))]
struct German;

// The string is two characters, so "o" is mapped too, and "Bonn" is refused: the text never settles.
#[stringprep_profile(extends = SearchKey, map("o\u{308}" => "oe"))]
struct Decomposed;

// "a&b" is refused for the same reason.
#[stringprep_profile(class = any, normalize = nfc, map('&' => "&amp;"))]
struct Escaped;

// The rule has no effect, because the accent is dropped after it.
#[stringprep_profile(extends = SearchKey, map('Å' => 'å'))]
struct Swedish;

// Refuses "bob".
#[stringprep_profile(extends = UsernameCaseMapped, prohibit("admin", "root"))]
struct Reserved;

// No decomposed result holds "é". So the first refuses it, and the second accepts it.
#[stringprep_profile(class = any, normalize = nfd, allow('a'..='z', 'é'))]
struct Allowed;

#[stringprep_profile(class = any, normalize = nfd, prohibit('é'))]
struct Prohibited;

// Refuses all Korean, because the class has no jamos.
#[stringprep_profile(class = identifier, normalize = nfd)]
struct Identifier;

// Those stay warnings. In the later clauses, such mistakes are errors.
#[stringprep_profile(extends = SearchKey, respell('Ö' => "oe"), keep('x'), collapse('X'))]
struct Mistaken;

fn main() {}
