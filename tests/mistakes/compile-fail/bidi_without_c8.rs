use stringprep_core::stringprep_profile;

#[stringprep_profile(normalize = nfkc, prohibit(C9), bidi)]
struct Profile;

fn main() {}
