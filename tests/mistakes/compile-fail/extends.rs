use stringprep_core::stringprep_profile;

#[stringprep_profile(extends = NodePrep)]
struct Misspelled;

#[stringprep_profile(extends = LdapCaseIgnore)]
struct Staged;

fn main() {}
