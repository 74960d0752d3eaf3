//! One key for the subject or issuer of a certificate: from its DER, or whichever tool has printed it.

mod der;
mod types;

use alloc::string::String;
use alloc::vec::Vec;
use core::fmt::Write;

use self::types::Matching;
use crate::error::Error;
use crate::ldap::dn::syntax::{Dialect, Parser, Value};
use crate::ldap::dn::text::is_special;
use crate::ldap::dn::{asn1, push_name, push_type, push_value, push_words, sort_parts};
use crate::profile::Profile;
use crate::profiles::{LdapCaseExact, LdapCaseIgnore, LdapNumeric, LdapTelephone};

/// At which end of a printed name its root stands: the country, or the top domain. The text does not tell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Order {
    /// `CN=Jo,O=Acme,C=US`, as in RFC 4514, Java, .NET, x509-cert and `openssl -nameopt RFC2253`.
    RootLast,
    /// `C = US, O = Acme, CN = Jo`, as in the certificate itself, in Node and in OpenSSL's default output.
    RootFirst,
}

/// Turns the name of a certificate, in DER, into a key to compare or store.
///
/// Prefer this to [`name_key`], because a printed name can lose information. The key is the one which that gives for the
/// same name written as `OID=#hex`, and no release changes it.
///
/// Malformed DER, a constructed string and an empty RDN are an [`ErrorKind::Syntax`](crate::ErrorKind::Syntax). The offset of any error is one
/// in `name`. The parts of an RDN may come in any order, as they do in real certificates.
///
/// ```
/// let name = b"\x30\x0D\x31\x0B\x30\x09\x06\x03\x55\x04\x03\x0C\x02Jo";
/// assert_eq!(stringprep_core::x509::name_key_der(name)?, "cn=jo");
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[inline]
pub fn name_key_der(name: &[u8]) -> Result<String, Error> {
    let [mut key, mut prepared, mut kind] = [name.len(), name.len(), 32].map(String::with_capacity);
    let (mut rdns, mut ends) = (der::Reader::of_name(name)?, Vec::new());
    while let Some(mut attributes) = rdns.rdn()? {
        key.extend((!key.is_empty()).then_some(','));
        let start = key.len();
        while let Some((at, value)) = attributes.attribute(&mut kind)? {
            ends.extend((key.len() > start).then_some(key.len()));
            push_attribute(
                &kind,
                &Value::Encoded { at, bytes: value.into() },
                false,
                &mut prepared,
                &mut key,
            )?;
        }
        if !ends.is_empty() {
            sort_parts(&mut key, start, &mut ends);
        }
    }
    Ok(reversed(&key))
}

/// Turns the name of a certificate, as a tool prints it, into a key to compare or store.
///
/// It reads what [`dn_key`](crate::ldap::dn_key) reads, and also quoted values, `;` between RDNs, `OID.` before an
/// OID, and OpenSSL's label `subject=` or `issuer=`. OpenSSL's `/C=US/O=Acme` has its root first whatever `order` says.
/// Under [`Order::RootFirst`], a line feed before `type=` ends an RDN, and a `,`, `+` or `;` before anything else is text.
///
/// The attribute types of RFC 5280 and RFC 4519, and others that certificates carry, are known by their OIDs and
/// by the names that tools give them, and each is compared by its own matching rule. Any other type is compared as
/// in `dn_key`. The key is a name by RFC 4514, with its root last, and no release changes it.
///
/// A malformed name is an [`ErrorKind::Syntax`](crate::ErrorKind::Syntax). The offset of any error is one in `name`.
///
/// ```
/// use stringprep_core::x509::{Order, name_key};
///
/// let key = name_key(r#"E=jo@example.com, O="Acme, Inc", S=Ohio"#, Order::RootLast)?;
/// assert_eq!(key, r"emailaddress=jo@example.com,o=acme\, inc,st=ohio");
/// assert_eq!(name_key("/ST=Ohio/O=Acme, Inc/emailAddress=Jo@example.com", Order::RootFirst)?, key);
/// # Ok::<(), stringprep_core::Error>(())
/// ```
#[inline]
pub fn name_key(name: &str, order: Order) -> Result<String, Error> {
    let name = name.trim_end_matches(['\r', '\n']);
    let unlabelled = name.strip_prefix("subject=").or(name.strip_prefix("issuer=")).unwrap_or(name);
    let start = name.len() - unlabelled.trim_start_matches(' ').len();
    let (parser, order) = if name[start..].starts_with('/') {
        (Parser::new(name, start + 1, Dialect::Slashes), Order::RootFirst)
    } else {
        (
            Parser::new(
                name,
                start,
                if order == Order::RootFirst { Dialect::Loose } else { Dialect::Rfc1779 },
            ),
            order,
        )
    };
    let key = key_of(parser, name.len(), false)?;
    Ok(if order == Order::RootFirst { reversed(&key) } else { key })
}

/// `is_inner` is for a name that is the value of an attribute.
#[inline]
fn key_of(parser: Parser<'_>, length: usize, is_inner: bool) -> Result<String, Error> {
    let (mut key, mut prepared) = (String::with_capacity(length), String::with_capacity(2 * length));
    push_name(parser, &mut key, |kind, value, key| {
        push_attribute(kind, value, is_inner, &mut prepared, key)
    })?;
    Ok(key)
}

/// Writes one attribute. `prepared` is room to work in.
#[inline]
fn push_attribute(
    kind: &str,
    value: &Value<'_>,
    is_inner: bool,
    prepared: &mut String,
    key: &mut String,
) -> Result<(), Error> {
    let (kind, matching) = types::find(kind).unwrap_or((kind, Matching::CaseIgnore));
    // Each level doubles the escapes, so there is only one.
    let matching = if is_inner && matching == Matching::Name { Matching::CaseIgnore } else { matching };
    let decode = |tag, content| {
        let is_text = matching == Matching::Octets && tag == asn1::OCTET_STRING;
        asn1::decode(if is_text { asn1::UTF8_STRING } else { tag }, content)
    };
    push_type(kind, key);
    push_value(value, decode, key, |text, key| push_text(matching, text, prepared, key))
}

#[inline]
fn push_text(matching: Matching, text: &str, prepared: &mut String, key: &mut String) -> Result<(), Error> {
    match matching {
        Matching::CaseIgnore => push_words::<LdapCaseIgnore>(text, prepared, key)?,
        Matching::Password => {
            push_words::<LdapCaseExact>(text, prepared, key).map_err(|error| error.secret_if(true))?
        }
        Matching::Lines => {
            for line in LdapCaseIgnore::prepare(text)?.split('$') {
                push_words::<LdapCaseIgnore>(line, prepared, key)?;
                key.push('$');
            }
            key.pop();
        }
        Matching::Numeric => push_escaped(&LdapNumeric::prepare(text)?, key),
        Matching::Telephone => push_escaped(&LdapTelephone::prepare(text)?, key),
        Matching::Octets => push_escaped(text, key),
        Matching::Name => {
            push_escaped(&key_of(Parser::new(text, 0, Dialect::Rfc1779), text.len(), true)?, key)
        }
    }
    Ok(())
}

/// Writes `text` so that it reads back the same.
#[inline]
fn push_escaped(text: &str, key: &mut String) {
    for (at, c) in text.char_indices() {
        let is_at_edge = (at == 0 && matches!(c, ' ' | '#')) || (at + 1 == text.len() && c == ' ');
        match u8::try_from(c) {
            Ok(byte) if byte.is_ascii_control() => _ = write!(key, "\\{byte:02x}"),
            Ok(byte) if is_at_edge || is_special(byte) => key.extend(['\\', c]),
            _ => key.push(c),
        }
    }
}

/// `key` with its RDNs in the opposite order.
#[inline]
fn reversed(key: &str) -> String {
    let (mut reversed, mut end) = (String::with_capacity(key.len()), key.len());
    let is_escaped = |at: usize| key[..at].bytes().rev().take_while(|&byte| byte == b'\\').count() % 2 == 1;
    for (at, byte) in key.bytes().enumerate().rev() {
        if byte == b',' && !is_escaped(at) {
            reversed.push_str(&key[at + 1..end]);
            reversed.push(',');
            end = at;
        }
    }
    reversed + &key[..end]
}
