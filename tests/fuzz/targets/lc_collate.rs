//! The `LC_COLLATE` compiler, and the runtime on whatever it compiles.

#![no_main]

use stringprep_collate::{Collator, Table};
use stringprep_tablegen::collate::Compiler;

libfuzzer_sys::fuzz_target!(|source: &str| {
    match Compiler::new().compile_text("no-such-directory/order", source) {
        Ok(compiled) => {
            let bytes = compiled.to_bytes();
            let table = Table::from_bytes(&bytes).unwrap();
            let words = ["", "a", "ch", "chh", "abcé", "abcé-", "ab-céch", "abchaé", "abc日", "éab\0c"];
            for (a, b) in words.iter().flat_map(|a| words.map(|b| (a, b))) {
                stringprep_checks::assert_keys_agree(&Collator::new(&table), a, b);
            }
        }
        Err(error) => assert!(!error.to_string().contains(char::is_control)),
    }
});
