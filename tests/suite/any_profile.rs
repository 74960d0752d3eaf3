//! A profile as a value, and prepared text without an allocator.

use std::collections::HashSet;

use stringprep_checks::BUILTINS;
use stringprep_core::profiles::*;
use stringprep_core::{AnyProfile, ErrorKind, Mode, PreparedBuf, Profile, stringprep_profile};

#[stringprep_profile(map('_' => '-', B1, B2), normalize = nfkc, repeat = true)]
struct XMPPLike2Name;

#[test]
fn each_built_in_is_found_by_its_name() {
    let expected = BUILTINS.iter().filter(|(name, _)| !name.contains('/'));
    assert!(AnyProfile::all().map(AnyProfile::name).eq(expected.clone().map(|&(name, _)| name)));
    for (name, subject) in expected {
        let profile: AnyProfile = name.to_uppercase().parse().unwrap();
        for (text, mode) in [
            ("Ａ ß-1", Mode::Stored),
            ("a\u{378}", Mode::Query),
            ("a\u{378}", Mode::Stored),
            ("ab", Mode::Stored),
        ] {
            let result = (subject.prepare)(text, mode);
            assert_eq!(profile.prepare(text, mode), result, "{profile}");
            assert_eq!(
                profile.prepare_into(text, mode, &mut [0; 64]).ok(),
                result.as_deref().ok(),
                "{profile}"
            );
            assert!(mode == Mode::Query || profile.is_prepared(text) == (result.as_deref() == Ok(text)));
        }
    }
    assert_eq!(AnyProfile::of::<Nickname>().matches("Zoë", "ZOË"), Ok(true));
    assert_eq!(AnyProfile::of::<XMPPLike2Name>().name(), "xmpp-like2-name");
    let message = "saslprepp".parse::<AnyProfile>().unwrap_err().to_string();
    assert!(message.starts_with("unknown profile; the built-in ones are nameprep, saslprep, "), "{message}");
}

fn just_fits<P: Profile, const N: usize, const LESS: usize>(text: &str) {
    assert_eq!(PreparedBuf::<P, N>::new(text).unwrap(), &*P::prepare(text).unwrap());
    assert_eq!(PreparedBuf::<P, LESS>::new(text).unwrap_err().kind(), ErrorKind::BufferTooSmall);
    assert_eq!(N, LESS + 1);
}

#[test]
fn a_buffer_takes_a_result_that_just_fits() {
    just_fits::<Nodeprep, 7, 6>("Straße");
    just_fits::<LdapCaseIgnore, 6, 5>("A B");
    just_fits::<XMPPLike2Name, 3, 2>("A＿B");
    just_fits::<NicknameKey, 3, 2>(" 𝐀𝐁𝐂 ");
    just_fits::<DisplayName, 3, 2>("Bo\u{200D}b\u{FE0F}");
    just_fits::<DisplayName, 2, 1>("e\u{200D}\u{301}");
    assert_eq!(PreparedBuf::<NicknameKey, 2>::new("𝐀𝐁\u{7}").unwrap_err().kind(), ErrorKind::Prohibited);
    assert_eq!(PreparedBuf::<Nameprep, 0>::new("\u{AD}").unwrap(), "");
}

#[test]
fn a_buffer_acts_as_its_text() {
    let name: PreparedBuf<Nodeprep, 16> = "Juliet".parse().unwrap();
    assert!(HashSet::from([name, "JULIET".try_into().unwrap()]).contains("juliet") && "juliet" == name);
    assert_eq!(format!("{name:>7} {name:?}"), r#" juliet PreparedBuf("juliet")"#);
    assert_eq!(format!("{:?}", PreparedBuf::<Saslprep, 8>::new("pw").unwrap()), "PreparedBuf(<secret>)");
    assert_eq!(serde_json::from_str::<PreparedBuf<Nodeprep, 16>>(r#""JULIET""#).unwrap(), name);
    assert_eq!(serde_json::to_string(&name).unwrap(), r#""juliet""#);
}
