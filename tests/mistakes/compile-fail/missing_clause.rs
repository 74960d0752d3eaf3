use stringprep_core::stringprep_profile;

#[stringprep_profile(map(B1))]
struct Profile;

fn main() {}
