//! Registers user names, so that two spellings of one name cannot become two accounts.

use std::collections::HashSet;

use stringprep_core::{Prepared, stringprep_profile};

/// An XMPP local part in Latin or Greek letters, in which `_` and `-` are the same.
#[stringprep_profile(
    extends = Nodeprep,
    map('_' => '-'),
    allow(collection("BASIC LATIN"), collection("LATIN-1 SUPPLEMENT"), collection("BASIC GREEK")),
)]
struct Username;

fn main() {
    let mut users: HashSet<Prepared<Username>> = HashSet::new();
    for wanted in ["Zoë_K", "ZOE\u{308}-k", "Ζωή", "Зоя", "zoe k"] {
        match wanted.parse() {
            Ok(name) if users.contains(&name) => println!("{wanted:?} is taken"),
            Ok(name) => {
                println!("{wanted:?} is registered as {name}");
                users.insert(name);
            }
            Err(error) => println!("{wanted:?} is refused: {error}"),
        }
    }
    assert!(users.len() == 2 && users.contains("zoë-k") && users.contains("ζωή"));
}
