//! What must hold for the key of any distinguished name.

use stringprep_core::Profile;
use stringprep_core::ldap::dn_key;
use stringprep_core::profiles::LdapCaseIgnore;
use stringprep_core::x509::{Order, name_key, name_key_der};

/// Checks `text` as a name, and as a value that is spelled in escapes.
pub fn assert_key_is_sound(text: &str) {
    match dn_key(text) {
        Ok(key) => {
            assert_eq!(dn_key(&key).as_ref(), Ok(&key), "{text:?}");
            assert_eq!(
                dn_key(&format!("O=x , {text}")).ok(),
                (!key.is_empty()).then(|| format!("o=x,{key}")),
                "{text:?}"
            );
        }
        Err(error) => {
            assert!(error.offset().is_some_and(|offset| text.is_char_boundary(offset)), "{text:?}: {error}")
        }
    }

    let escaped: String = text.bytes().map(|byte| format!("\\{byte:02X}")).collect();
    match (dn_key(&format!("cn={escaped}")), LdapCaseIgnore::prepare(text)) {
        (Ok(key), Ok(prepared)) => {
            assert_eq!(dn_key(&key).as_ref(), Ok(&key), "{text:?}");
            // The key loses nothing: its value prepares to the same as the text.
            let value =
                Vec::from_iter(key["cn=".len()..].split(r"\\").map(|part| part.replace('\\', ""))).join("\\");
            assert_eq!(LdapCaseIgnore::prepare(&value), Ok(prepared), "{text:?}");
        }
        (key, prepared) => {
            let [key, prepared] =
                [key.err(), prepared.err()].map(|error| error.and_then(|error| error.offset()));
            assert_eq!(key, prepared.map(|offset| "cn=".len() + 3 * offset), "{text:?}");
        }
    }
}

/// Checks `text` as a certificate's name, and as a value in each spelling.
pub fn assert_name_key_is_sound(text: &str) {
    let key_of = |name: &str| name_key(name, Order::RootLast);
    let reversed = name_key(text, Order::RootFirst);
    match key_of(text) {
        Ok(key) => {
            assert!(reversed.is_ok_and(|other| other.len() == key.len()) || text.contains('\n'), "{text:?}");
            // A number loses its spaces after it is normalized, which can leave two jamo that compose.
            let may_compose = key.contains(|c| c >= '\u{300}');
            let again = key_of(&format!(" {key}")).unwrap();
            assert!(again == key || may_compose && again.len() < key.len(), "{text:?}");
        }
        Err(error) => {
            assert!(error.offset().is_some_and(|offset| text.is_char_boundary(offset)), "{text:?}: {error}");
            assert!(reversed == Err(error) || text.contains([',', '+', ';', '\n']), "{text:?}");
        }
    }

    let escaped = |prefix: &str| String::from_iter(text.bytes().map(|byte| format!("\\{prefix}{byte:02X}")));
    let key = dn_key(&format!("cn={},c=se", escaped(""))).ok();
    let quoted = text.replace('\\', r"\\");
    let mut spellings = vec![
        format!("CN={};C=SE", escaped("")),
        format!("CN=\"{}\", C=SE", quoted.replace('"', "\"\"")),
        format!("CN = \"{}\" , C=SE", quoted.replace('"', "\\\"")),
    ];
    spellings.extend((!text.contains(|c| c < '\t')).then(|| format!("/C=SE/CN={}", escaped("x"))));
    for name in spellings {
        assert_eq!(key_of(&name).ok(), key, "{name:?}");
    }
}

/// A value in DER.
pub fn der(tag: u8, content: &[u8]) -> Vec<u8> {
    let digits = Vec::from_iter(content.len().to_be_bytes().into_iter().skip_while(|&digit| digit == 0));
    let length = if content.len() < 0x80 {
        vec![content.len() as u8]
    } else {
        [&[0x80 + digits.len() as u8], &digits[..]].concat()
    };
    [&[tag], &length[..], content].concat()
}

/// Checks `bytes` as a name in DER, and as the tag and the content of a value in one.
pub fn assert_der_key_is_sound(bytes: &[u8]) {
    match name_key_der(bytes) {
        Ok(key) => assert!(name_key(&format!(" {key}"), Order::RootLast).is_ok(), "{bytes:02X?}"),
        Err(error) => assert!(error.offset().is_some_and(|offset| offset <= bytes.len()), "{bytes:02X?}"),
    }
    let [arc, tag, content @ ..] = bytes else { return };
    let (arc, value) = (arc & 0x7F, der(if *tag == 0 || tag & 0x1F == 0x1F { 0x0C } else { *tag }, content));
    let attribute = |arc: u8| der(0x30, &[der(6, &[0x55, 4, arc]), value.clone()].concat());
    let name =
        der(0x30, &[der(0x31, &attribute(10)), der(0x31, &[attribute(arc), attribute(3)].concat())].concat());
    let hex = String::from_iter(value.iter().map(|byte| format!("{byte:02X}")));
    let printed = format!("2.5.4.3=#{hex}+2.5.4.{arc}=#{hex},2.5.4.10=#{hex}");
    match name_key_der(&name) {
        // A printed name may hold BER.
        Err(error) if error.to_string().contains("constructed") => assert!(value[0] & 0x20 != 0, "{printed}"),
        key => assert_eq!(key.ok(), name_key(&printed, Order::RootLast).ok(), "{printed}"),
    }
}
