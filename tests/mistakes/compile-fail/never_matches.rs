use stringprep_core::stringprep_profile;

#[stringprep_profile(map(B2, 'A' => 'x', C5 => ""), normalize = nfkc)]
struct Profile;

fn main() {}
