//! `Finder` against its definition.

#![no_main]

use std::sync::LazyLock;

use stringprep_checks::{Find, assert_finds, find_with};
use stringprep_core::profiles::*;
use stringprep_core::stringprep_profile;
use stringprep_reference::{Rules, builtin};

#[stringprep_profile(extends = SearchKey, respell('ö' => "oe"))]
struct German;

static FINDERS: LazyLock<[(Find, Rules); 5]> = LazyLock::new(|| {
    [
        (find_with!(SearchKey), builtin::rules("search-key")),
        (find_with!(AccountName), builtin::rules("account-name")),
        (find_with!(NicknameKey), builtin::rules("nickname-key")),
        (find_with!(DisplayName), builtin::rules("display-name")),
        (find_with!(German), Rules { respell: builtin::spellings("ö=oe"), ..builtin::rules("search-key") }),
    ]
});

libfuzzer_sys::fuzz_target!(|data: &[u8]| {
    let [choice, start, length, bytes @ ..] = data else { return };
    let (find, rules) = &FINDERS[usize::from(*choice) % FINDERS.len()];
    let text = String::from_iter(bytes.utf8_chunks().map(|chunk| chunk.valid()));
    let query = String::from_iter(text.chars().skip(usize::from(*start)).take(usize::from(length % 8)));
    assert_finds(*find, rules, &query, &text);
});
