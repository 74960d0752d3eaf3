use stringprep_core::stringprep_profile;

#[stringprep_profile(normalize = none)]
struct Fields(u8);

#[stringprep_profile(normalize = none)]
enum Enumeration {}

#[stringprep_profile(normalize = none)]
struct Generic<const N: usize>;

#[stringprep_profile(normalize = none)]
fn function() {}

fn main() {}
