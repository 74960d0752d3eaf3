use stringprep_core::stringprep_profile;

#[stringprep_profile(extends = Nodeprep, max_len = 10, colour)]
struct Username;

#[stringprep_profile(extends = Username)]
struct Own;

#[stringprep_profile(normalize = none, map('A'..='Z' => 'a'..='y', C12 => 'a'..='z'), prohibit(""))]
struct Sets;

#[stringprep_profile(normalize = none, length = 1..1024)]
struct Exclusive;

#[stringprep_profile(normalize = none, length = 9..=1)]
struct Reversed;

fn main() {}
