//! The macro, on any arguments.

#![no_main]

libfuzzer_sys::fuzz_target!(|text: &str| {
    let Ok(arguments) = text.parse() else { return };
    let expansion =
        stringprep_tablegen::profile::expand(arguments, "struct Fuzzed;".parse().unwrap()).to_string();
    assert!(expansion.contains("const TABLES") || expansion.contains("compile_error"));
});
