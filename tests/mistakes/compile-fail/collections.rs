use stringprep_core::stringprep_profile;

#[stringprep_profile(normalize = none, allow(collection(57), collection(92), collection("BASIC GREK")), level = 4)]
struct Profile;

fn main() {}
