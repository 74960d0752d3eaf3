//! Domain names, mail addresses and the stand-in for the `idna` crate, against the plain reference and that crate.

#![no_main]

libfuzzer_sys::fuzz_target!(|name: &[u8]| {
    stringprep_checks::assert_stand_in_agrees(name, true);
    std::str::from_utf8(name).into_iter().for_each(stringprep_checks::assert_domain_agrees);
});
