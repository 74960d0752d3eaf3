use stringprep_core::stringprep_profile;

#[stringprep_profile(normalize = nfkc, prohibit('z'..='a', '0'..'9'))]
struct Profile;

fn main() {}
