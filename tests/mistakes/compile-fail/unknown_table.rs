use stringprep_core::stringprep_profile;

#[stringprep_profile(map(b2), normalize = nfkc, prohibit(C13, C.2.1, C2))]
struct Profile;

fn main() {}
