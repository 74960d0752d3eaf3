//! One program, compiled against the `stringprep` crate and against this library.

macro_rules! program {
    ($name:ident, $stringprep:ident) => {
        mod $name {
            use std::borrow::Cow;

            use $stringprep::tables::*;
            use $stringprep::*;

            pub const PREPARE: [fn(&str) -> Result<Cow<'_, str>, Error>; 6] = [
                saslprep,
                nameprep,
                nodeprep,
                resourceprep,
                |text| x520prep(text, false),
                |text| x520prep(text, true),
            ];

            pub const SAME_PREDICATES: [fn(char) -> bool; 13] = [
                unassigned_code_point,
                commonly_mapped_to_nothing,
                ascii_space_character,
                non_ascii_space_character,
                ascii_control_character,
                non_ascii_control_character,
                private_use,
                non_character_code_point,
                surrogate_code,
                inappropriate_for_plain_text,
                inappropriate_for_canonical_representation,
                change_display_properties_or_deprecated,
                tagging_character,
            ];

            pub const OTHER_PREDICATES: [fn(char) -> bool; 4] =
                [bidi_r_or_al, bidi_l, x520_mapped_to_nothing, x520_mapped_to_space];

            pub fn fold(c: char) -> CaseFoldForNfkc {
                case_fold_for_nfkc(c)
            }

            pub fn boxed(text: &str) -> Result<String, Box<dyn std::error::Error + Send + Sync>> {
                Ok(saslprep(text)?.into_owned())
            }
        }
    };
}

program!(theirs, the_crate);
program!(ours, stringprep_core);

#[test]
fn everyday_results_are_the_same() {
    for text in ["user", "Straße", "I\u{AD}X", "a b", "\u{E000}", "שלום", "aא", ""] {
        assert_eq!(
            ours::PREPARE.map(|prepare| prepare(text).ok()),
            theirs::PREPARE.map(|prepare| prepare(text).ok()),
            "{text}"
        );
        assert_eq!(ours::boxed(text).ok(), theirs::boxed(text).ok());
    }
    for c in ['a', 'א', ' ', '\t', '\u{AD}'] {
        assert_eq!(
            ours::OTHER_PREDICATES.map(|test| test(c)),
            theirs::OTHER_PREDICATES.map(|test| test(c)),
            "{c:?}"
        );
    }
}

#[test]
#[ignore = "an exhaustive sweep"]
fn the_tables_that_the_crate_takes_from_the_rfc_are_the_same() {
    for c in crate::all_chars() {
        assert_eq!(
            ours::SAME_PREDICATES.map(|test| test(c)),
            theirs::SAME_PREDICATES.map(|test| test(c)),
            "{c:?}"
        );
        assert!(ours::fold(c).eq(theirs::fold(c)), "{c:?}");
    }
}
