//! UTF-16 (ISO/IEC 10646, annex C). `profiles.rs` compares it with UTF-8 on all its inputs.

use std::borrow::Cow;

use stringprep_checks::BUILTINS;
use stringprep_core::profiles::Saslprep;
use stringprep_core::{ErrorKind, Mode, Profile};

/// The worked example of C.3, C.4 and C.7: `Hi`, the first position of plane 1, and `!!`.
const EXAMPLE: [u16; 6] = [0x48, 0x69, 0xD800, 0xDC00, 0x21, 0x21];

#[test]
fn a_pair_is_one_character() {
    assert!(
        matches!(Saslprep::prepare_utf16(&EXAMPLE, Mode::Query), Ok(Cow::Borrowed(units)) if units == EXAMPLE)
    );
    let error = Saslprep::prepare_utf16(&EXAMPLE, Mode::Stored).unwrap_err();
    assert_eq!(
        (error.kind(), error.character(), error.offset()),
        (ErrorKind::Unassigned, Some('\u{10000}'), Some(2))
    );
}

#[test]
fn a_pair_is_never_split() {
    let mut buffer = [0; 3];
    assert_eq!(
        Saslprep::prepare_utf16_into(&EXAMPLE[..4], Mode::Query, &mut buffer).unwrap_err().kind(),
        ErrorKind::BufferTooSmall
    );
    assert_eq!(buffer[2], 0);
}

#[test]
fn an_unpaired_surrogate_is_an_encoding_error() {
    let error = Saslprep::prepare_utf16(&EXAMPLE[..3], Mode::Query).unwrap_err();
    assert_eq!(error.to_string(), "unpaired surrogate (table C.5) at code unit 2");

    let rng = &mut fastrand::Rng::with_seed(16);
    let pool = [0x61, 0x41, 0x07, 0xAD, 0x301, 0x5D0, 0xD800, 0xD834, 0xDD65, 0xDC00, 0xDBFF];
    for _ in 0..5000 {
        let units: Vec<u16> = (0..rng.usize(1..7)).map(|_| pool[rng.usize(..pool.len())]).collect();
        BUILTINS.iter().for_each(|(_, subject)| subject.assert_refuses_unpaired(&units));
    }
}
