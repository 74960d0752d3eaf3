//! A search that says where it matched. `allocation` tests its memory, and the benchmark its time.

use stringprep_checks::{Find, assert_finds, assert_finds_at_random, find_with};
use stringprep_core::Finder;
use stringprep_core::profiles::*;
use stringprep_reference::builtin;

macro_rules! finders {
    ($($kind:ident as $name:literal),*) => { [$(($name, find_with!($kind))),*] };
}

/// Every built-in that can be extended, but for the two that are second names for `Nameprep`.
const FINDERS: [(&str, Find); 22] = finders!(
    SearchKey as "search-key", Caseless as "caseless", AccountName as "account-name", DisplayName as "display-name",
    Nameprep as "nameprep", Saslprep as "saslprep", Nodeprep as "nodeprep", Resourceprep as "resourceprep",
    Iscsi as "iscsi", Trace as "trace", PolicyMib as "policy-mib", Nfs4Cs as "nfs4-cs", Nfs4CsFolded as "nfs4-cs-folded",
    Nfs4MixedPrefix as "nfs4-mixed-prefix", UsernameCaseMapped as "username-case-mapped",
    UsernameCasePreserved as "username-case-preserved", OpaqueString as "opaque-string", Nickname as "nickname",
    NicknameKey as "nickname-key", XmppLocalpart as "xmpp-localpart", XmppResourcepart as "xmpp-resourcepart",
    UsernameRestricted as "username-restricted"
);

#[test]
fn a_range_is_whole_characters_with_their_marks() {
    for (query, text, expected) in [
        ("s", "Maß", &["ß"][..]),
        ("ss", "sßss", &["sß", "ss"]),
        ("cafe", "CAFE\u{301}s, Café\u{AD}", &["CAFE\u{301}", "Café"]),
        ("istanbul", "İSTANBUL'da", &["İSTANBUL"]),
        ("ガラス", "ｶﾞﾗｽﾄ ガラズ", &["ｶﾞﾗｽ"]),
        ("ガ", "ｶﾞｶ", &["ｶﾞ"]),
        (" a  b ", "xa \u{3000} b c", &["a \u{3000} b"]),
        ("한", "\u{1112}\u{1161}\u{11AB}\u{1112}\u{1161}", &["\u{1112}\u{1161}\u{11AB}"]),
        ("क", "कि", &["कि"]),
        ("aa", "aaaaa", &["aa", "aa"]),
        ("\u{AD} ", "a \u{AD} b", &[]),
    ] {
        let finder = Finder::<SearchKey>::new(query);
        assert_eq!(Vec::from_iter(finder.find_iter(text).map(|range| &text[range])), expected, "{query:?}");
        assert_eq!(finder.find(text).map(|range| &text[range]), expected.first().copied(), "{query:?}");
    }
}

#[test]
fn nothing_is_refused() {
    assert_eq!(Finder::<UsernameCaseMapped>::new("A \u{7}").find("אב\u{378} a \u{7}"), Some(7..10));
    assert_eq!(format!("{:?}", Finder::<Saslprep>::new("hunter2")), "Finder { .. }");
}

#[test]
#[ignore = "it takes some seconds"]
fn it_agrees_with_its_definition() {
    for (seed, (name, find)) in (0..).zip(FINDERS) {
        let count = crate::share(if seed < 4 { 2000 } else { 400 });
        assert!(assert_finds_at_random(find, &builtin::rules(name), seed, count) > count / 2, "{name}");
    }
}

#[test]
fn it_finds_words_in_prose() {
    let files = std::fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/data/prose")).unwrap();
    for file in files.step_by(crate::step()) {
        let text = std::fs::read_to_string(file.unwrap().path()).unwrap();
        // The second is longer than a part.
        for (start, length) in [(700, 4), (900, 1500)] {
            let query = String::from_iter(text.chars().skip(start).take(length)).to_uppercase();
            assert!(!FINDERS[0].1(&query, &text).is_empty(), "{query}");
            assert_finds(FINDERS[0].1, &builtin::rules("search-key"), &query, &text);
        }
    }
}

/// Each of these would take hours if the time were quadratic.
#[test]
fn hostile_searches_end() {
    let length = crate::share(400_000);
    let [many, marks] = ["a", "\u{316}\u{3099}"].map(|part| part.repeat(length));
    let find = FINDERS[1].1;
    assert_eq!(find("A", &many).len(), length);
    assert_eq!(find(&(many[length / 2..].to_owned() + "b"), &many), []);
    assert_eq!(find(&format!("{0}b{0}", &many[..length / 4]), &many), []);
    assert_eq!(find("\u{316}", &marks), Vec::from_iter(std::iter::once(0..marks.len())));
}
