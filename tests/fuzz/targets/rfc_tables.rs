//! The reader of RFC 3454's tables.

#![no_main]

use stringprep_tablegen::source::{Rfc3454, decode};

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    if let Err(error) = decode("rfc", data).and_then(|text| Rfc3454::parse("rfc", &text)) {
        let message = error.to_string();
        assert!(message.starts_with("rfc:") && !message.contains(char::is_control), "{message:?}");
    }
});
