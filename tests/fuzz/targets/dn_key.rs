//! Distinguished names: any text gives a key that is its own, or an error within the text.

#![no_main]

libfuzzer_sys::fuzz_target!(|name: &str| stringprep_tests::assert_key_is_sound(name));
