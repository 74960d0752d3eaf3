use stringprep_core::stringprep_profile;

#[stringprep_profile(
    map('a' => 1, 'b' =>),
    normalize = nfd,
    prohibits(C3),
    allow(C3 C4),
    secret = true,
)]
struct Username;

// A use of the profile adds no error of its own.
const _: fn(&str) -> bool = <Username as stringprep_core::Profile>::is_prepared;

fn main() {}
