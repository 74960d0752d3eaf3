//! Sort keys against direct comparison, in every built-in table.

#![no_main]

use stringprep_checks::assert_keys_agree;
use stringprep_collate::hooks::Numeric;
use stringprep_collate::{Collator, tables};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, bytes @ ..] = data else { return };
    let names = Vec::from_iter(tables::names());
    let name = names[usize::from(*choice) % names.len()];
    let collator = Collator::new(tables::by_name(name).unwrap());
    // Two texts that share a start and an end, so that the later levels decide.
    let text: String = bytes.utf8_chunks().map(|chunk| chunk.valid()).collect();
    let [start, a, b, end] = text.splitn(4, '\n').collect::<Vec<_>>()[..] else { return };
    let (a, b) = ([start, a, end].concat(), [start, b, end].concat());
    assert_keys_agree(&collator, &a, &b);
    assert_keys_agree(&collator.with_specials_first(), &a, &b);
    assert_keys_agree(&collator.with(Numeric), &a, &b);
    assert_keys_agree(&Collator::for_language(name).unwrap(), &a, &b);
});
