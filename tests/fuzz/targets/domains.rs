//! Domain names against the plain reference and the `idna` crate.

#![no_main]

libfuzzer_sys::fuzz_target!(|name: &str| stringprep_checks::assert_domain_agrees(name));
