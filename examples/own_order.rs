//! Sorts names by a tailoring of your own, which `build.rs` compiles from `german_phonebook`.

use stringprep_collate::{Collator, Table};

static PHONEBOOK: Table<'static> =
    Table::from_static(include_bytes!(concat!(env!("OUT_DIR"), "/german_phonebook.bin")));

fn main() {
    let mut names = ["Muller", "Müller", "Mueller", "Muffler", "Mud"];
    Collator::new(&PHONEBOOK).sort(&mut names);
    println!("{names:?}, by table {:032x}", PHONEBOOK.fingerprint());
    assert_eq!(names, ["Mud", "Mueller", "Müller", "Muffler", "Muller"]);
}
