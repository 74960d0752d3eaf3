//! Names of certificates in DER: any bytes give the key of their printed form, or an error within them.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| stringprep_checks::assert_der_key_is_sound(bytes));
