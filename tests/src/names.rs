//! What must hold for the key of any distinguished name.

use stringprep_core::Profile;
use stringprep_core::ldap::dn_key;
use stringprep_core::profiles::LdapCaseIgnore;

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
