//! Distinguished names, also as tools print them: any text gives a key that is its own, or an error within the text.

#![no_main]

libfuzzer_sys::fuzz_target!(|name: &str| {
    stringprep_checks::assert_key_is_sound(name);
    stringprep_checks::assert_name_key_is_sound(name);
});
