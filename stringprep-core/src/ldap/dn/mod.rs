//! Keys of distinguished names (RFC 4514, and RFC 5280, section 7.1).

mod asn1;
mod syntax;

use alloc::string::String;
use alloc::vec::Vec;

use self::syntax::{Parser, Value};
use crate::profiles::LdapCaseIgnore;
use crate::{Error, Profile};

/// The names of RFC 4514, section 3, and their OIDs.
const TYPES: [(&str, &str); 9] = [
    ("cn", "2.5.4.3"),
    ("l", "2.5.4.7"),
    ("st", "2.5.4.8"),
    ("o", "2.5.4.10"),
    ("ou", "2.5.4.11"),
    ("c", "2.5.4.6"),
    ("street", "2.5.4.9"),
    ("dc", "0.9.2342.19200300.100.1.25"),
    ("uid", "0.9.2342.19200300.100.1.1"),
];

/// Turns a distinguished name (RFC 4514) into a key that is equal exactly for names that match.
///
/// The key is itself a name, and its own key. There is no schema, so every value is compared as
/// [`LdapCaseIgnore`] does, and only the nine types of RFC 4514, section 3 equal their OIDs. A `#`
/// value is compared as text if it is an ASN.1 string, and otherwise as bytes.
///
/// A malformed name is an [`ErrorKind::Syntax`](crate::ErrorKind::Syntax). The offset of any error is one in `name`.
///
/// ```
/// use stringprep_core::ldap::dn_key;
///
/// assert_eq!(dn_key(r"UID=jo + CN=Berg\2C  Jo, 2.5.4.10=Acme")?, r"cn=berg\, jo+uid=jo,o=acme");
/// assert_ne!(dn_key("cn=a，o=b")?, dn_key("cn=a,o=b")?);
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[inline]
pub fn dn_key(name: &str) -> Result<String, Error> {
    let (mut parser, mut key) = (Parser::new(name), String::with_capacity(name.len()));
    // The parts of the current RDN.
    let mut parts: Vec<String> = Vec::new();
    let mut has_more = !parser.is_at_end();
    while has_more {
        let kind = parser.attribute_type()?;
        let mut part =
            TYPES.iter().find(|&&(_, oid)| oid == kind).map_or(kind, |&(name, _)| name).to_ascii_lowercase();
        part.push('=');
        push_value(&parser.value()?, &mut part)?;
        parts.push(part);

        let separator = parser.separator()?;
        if separator != Some('+') {
            parts.sort_unstable();
            key.push_str(&parts.join("+"));
            key.extend(separator);
            parts.clear();
        }
        has_more = separator.is_some();
    }
    Ok(key)
}

#[inline]
fn push_value(value: &Value<'_>, key: &mut String) -> Result<(), Error> {
    match value {
        Value::Text(text) => {
            push_text(&text.unescaped, key).map_err(|error| error.moved(|at| text.origin(at)))
        }
        Value::Encoded { at, digits, bytes } => match asn1::string(bytes) {
            Some(text) => push_text(&text, key).map_err(|error| error.moved(|_| *at)),
            None => {
                key.push('#');
                key.push_str(&digits.to_ascii_lowercase());
                Ok(())
            }
        },
    }
}

/// Prepares `text`, takes out the spaces that LDAP's last step adds, and only then escapes.
#[inline]
fn push_text(text: &str, key: &mut String) -> Result<(), Error> {
    let prepared = LdapCaseIgnore::prepare(text)?;
    // A space that is left over from the pairs has a combining mark on it.
    let inner = prepared[1..prepared.len() - 1].replace("  ", " ");
    for (at, c) in inner.char_indices() {
        if matches!((at, c), (_, '"' | '+' | ',' | ';' | '<' | '>' | '\\') | (0, ' ' | '#')) {
            key.push('\\');
        }
        key.push(c);
    }
    Ok(())
}
