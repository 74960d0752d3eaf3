use stringprep_core::stringprep_profile;

#[stringprep_profile(map(B1, C12), normalize = nfkc)]
struct Profile;

fn main() {}
