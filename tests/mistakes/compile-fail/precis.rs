use stringprep_core::stringprep_profile;

#[stringprep_profile(width, case = lower, map(Zs => ' '), normalize = nfc)]
struct WithoutClass;

#[stringprep_profile(class = identifier, map(B2), normalize = none, prohibit(A1), unassigned = allow)]
struct WithStringprep;

#[stringprep_profile(extends = Nodeprep, class = freeform)]
struct Turned;

#[stringprep_profile(extends = UsernameCaseMapped, map('x' => "ΣΣ", 'Ａ' => 'b'))]
struct Rules;

#[stringprep_profile(class = letters, case = upper, normalize = nfd, spaces)]
struct Choices;

fn main() {}
