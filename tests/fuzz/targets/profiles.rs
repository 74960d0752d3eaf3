//! The profiles against the plain reference, in UTF-8 and UTF-16, with buffers of every size.

#![no_main]

use std::sync::LazyLock;

use stringprep_core::profiles::{Nameprep, Saslprep};
use stringprep_core::{Mode, Profile};
use stringprep_reference::builtin::{self, Prepare};
use stringprep_tests::BUILTINS;

static REFERENCES: LazyLock<Vec<Prepare>> =
    LazyLock::new(|| BUILTINS.iter().map(|(name, _)| builtin::profile(name)).collect());

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, bytes @ ..] = data else { return };
    let index = usize::from(choice / 2) % BUILTINS.len();
    let subject = &BUILTINS[index].1;
    let units: Vec<u16> = bytes.chunks_exact(2).map(|pair| u16::from_le_bytes([pair[0], pair[1]])).collect();
    subject.assert_refuses_unpaired(&units);

    // Mutation reaches ASCII most easily as UTF-8, and the rest of the BMP as UTF-16.
    let text: String = match choice % 2 {
        0 => bytes.utf8_chunks().map(|chunk| chunk.valid()).collect(),
        _ => char::decode_utf16(units).flatten().collect(),
    };
    subject.assert_agrees(&REFERENCES[index], &text);
    let longest = (subject.prepare)(&text, Mode::Query).map_or(text.len(), |output| output.len());
    (0..=longest + 1).for_each(|size| subject.assert_buffers(&text, Mode::Query, size, size));
    check_appending::<Nameprep>(&text);
    check_appending::<Saslprep>(&text);
});

fn check_appending<P: Profile>(text: &str) {
    let (mut output, expected) = ("é".to_owned(), P::prepare(text));
    assert_eq!(P::prepare_append(text, Mode::Stored, &mut output).err(), expected.clone().err());
    assert_eq!(output, format!("é{}", expected.unwrap_or_default()));
}
