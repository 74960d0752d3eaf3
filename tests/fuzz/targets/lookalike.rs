//! Skeletons and look-alike keys against the plain reference.

#![no_main]

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let units = bytes.chunks_exact(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]]));
    stringprep_checks::assert_look_alikes_agree(&String::from_iter(char::decode_utf16(units).flatten()));
    stringprep_checks::assert_look_alikes_agree(&String::from_utf8_lossy(bytes));
});
