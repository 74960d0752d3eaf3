//! `compact` changes no result. The random declarations test it too.

use stringprep_checks::{BUILTINS, Subject};
use stringprep_core::{ErrorKind, Mode, Profile, max_output_len, stringprep_profile};
use stringprep_reference::{builtin, names, random};

macro_rules! compact_twins {
    ($($base:ident as $name:literal),*) => {
        [$({
            #[stringprep_profile(extends = $base, compact)]
            struct Twin;
            ($name, Subject::declared::<Twin>())
        }),*]
    };
}

/// Every built-in that can be extended, but for the two that are second names for `Nameprep`.
static TWINS: [(&str, Subject); 20] = compact_twins!(
    Nameprep as "nameprep", Saslprep as "saslprep", Nodeprep as "nodeprep", Resourceprep as "resourceprep",
    Iscsi as "iscsi", Trace as "trace", PolicyMib as "policy-mib", Nfs4Cs as "nfs4-cs", Nfs4CsFolded as "nfs4-cs-folded",
    Nfs4MixedPrefix as "nfs4-mixed-prefix", UsernameCaseMapped as "username-case-mapped",
    UsernameCasePreserved as "username-case-preserved", OpaqueString as "opaque-string", Nickname as "nickname",
    NicknameKey as "nickname-key", XmppLocalpart as "xmpp-localpart", XmppResourcepart as "xmpp-resourcepart",
    Caseless as "caseless", UsernameRestricted as "username-restricted", DisplayName as "display-name"
);

#[stringprep_profile(map(B1, B2), normalize = nfkc, allow(collection(1), collection(2)))]
struct Latin1;

#[stringprep_profile(map(B1, B2), normalize = nfkc, allow(collection(1), collection(2)), compact)]
struct CompactLatin1;

#[stringprep_profile(normalize = nfc, allow('a'..='z', '\u{301}', '≮', '가'), prohibit('<'), compact)]
struct Crossing;

fn assert_same(full: &Subject, compact: &Subject, text: &str, mode: Mode) {
    assert_eq!(
        (full.prepare)(text, mode).ok(),
        (compact.prepare)(text, mode).ok(),
        "{:?}",
        text.escape_default()
    );
}

#[test]
#[ignore = "an exhaustive sweep"]
fn every_code_point_fares_as_without_the_clause() {
    let latin = (&Subject::of::<Latin1>(), &Subject::of::<CompactLatin1>());
    let twins =
        TWINS.iter().map(|(name, twin)| (&BUILTINS.iter().find(|(other, _)| other == name).unwrap().1, twin));
    for (full, compact) in twins.chain([latin]) {
        for c in crate::all_chars() {
            assert_same(full, compact, c.encode_utf8(&mut [0; 4]), Mode::Stored);
            assert_eq!((full.category)(c), (compact.category)(c), "{c:?}");
        }
    }
    for c in crate::all_chars() {
        for text in [format!("e{c}"), format!("{c}\u{308}")] {
            assert_same(latin.0, latin.1, &text, Mode::Query);
        }
    }
    assert_eq!(max_output_len::<CompactLatin1>(5), max_output_len::<Latin1>(5));
}

#[test]
#[ignore = "it takes some seconds"]
fn random_strings_agree_with_the_reference() {
    let rng = &mut fastrand::Rng::with_seed(11);
    for (name, twin) in &TWINS {
        let reference = builtin::profile(name);
        (0..crate::share(1000)).for_each(|_| twin.assert_agrees(&reference, &random::string(rng)));
        (0..crate::share(300)).for_each(|_| twin.assert_agrees(&reference, &names::awkward_string(rng)));
    }
}

#[test]
fn composition_can_save_a_character_or_spoil_it() {
    assert_eq!(CompactLatin1::prepare("E\u{301}ｕ\u{308}\u{AD}ﬁ").unwrap(), "éüfi");
    assert_eq!(Crossing::prepare("<\u{338}\u{1100}\u{1161}q\u{301}").unwrap(), "≮가q\u{301}");
    for text in ["<", "\u{338}", "e\u{301}", "가\u{11A8}", "\u{1100}"] {
        assert_eq!(Crossing::prepare(text).unwrap_err().kind(), ErrorKind::Prohibited, "{text}");
    }
}
