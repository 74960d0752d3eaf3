use stringprep_core::stringprep_profile;

#[stringprep_profile(normalize = nfkc, prohibit(C3), prohibit(C4))]
struct Profile;

fn main() {}
