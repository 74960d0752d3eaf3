//! The attribute types in the names of certificates.
//!
//! Keys are stored, so no row is added or changed: a type that becomes known would get another key.

use self::Matching::{CaseIgnore, Lines, Name, Numeric, Octets, Password, Telephone};

/// The equality rules of RFC 4517. A type that has none, or that does not hold text, has `CaseIgnore`.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Matching {
    CaseIgnore,
    /// `caseExactMatch`, which only a password has.
    Password,
    /// `caseIgnoreListMatch`, of lines with `$` between them.
    Lines,
    Numeric,
    Telephone,
    Octets,
    /// `distinguishedNameMatch`.
    Name,
}

/// An OID, its rule and its names. Keys have the first name. The others are those of the RFCs, OpenSSL (which
/// Python's `ssl` uses), Windows, Java, Go and x509-cert.
const TYPES: &[(&str, Matching, &[&str])] = &[
    // RFC 5280, the commonest first.
    ("2.5.4.3", CaseIgnore, &["cn", "commonName"]),
    ("2.5.4.10", CaseIgnore, &["o", "organizationName"]),
    ("2.5.4.11", CaseIgnore, &["ou", "organizationalUnitName"]),
    ("2.5.4.6", CaseIgnore, &["c", "countryName"]),
    ("2.5.4.7", CaseIgnore, &["l", "localityName"]),
    ("2.5.4.8", CaseIgnore, &["st", "stateOrProvinceName", "S"]),
    ("0.9.2342.19200300.100.1.25", CaseIgnore, &["dc", "domainComponent"]),
    ("1.2.840.113549.1.9.1", CaseIgnore, &["emailAddress", "email", "E", "pkcs-9-at-emailAddress"]),
    ("2.5.4.5", CaseIgnore, &["serialNumber"]),
    ("2.5.4.4", CaseIgnore, &["sn", "surname"]),
    ("2.5.4.42", CaseIgnore, &["givenName", "GN", "G"]),
    ("2.5.4.43", CaseIgnore, &["initials", "I"]),
    ("2.5.4.44", CaseIgnore, &["generationQualifier", "generation"]),
    ("2.5.4.12", CaseIgnore, &["title", "T"]),
    ("2.5.4.41", CaseIgnore, &["name"]),
    ("2.5.4.46", CaseIgnore, &["dnQualifier", "DNQ"]),
    ("2.5.4.65", CaseIgnore, &["pseudonym"]),
    // The rest of RFC 4519.
    ("0.9.2342.19200300.100.1.1", CaseIgnore, &["uid", "userId"]),
    ("2.5.4.9", CaseIgnore, &["street", "streetAddress"]),
    ("2.5.4.13", CaseIgnore, &["description"]),
    ("2.5.4.14", CaseIgnore, &["searchGuide"]),
    ("2.5.4.15", CaseIgnore, &["businessCategory"]),
    ("2.5.4.16", Lines, &["postalAddress"]),
    ("2.5.4.17", CaseIgnore, &["postalCode"]),
    ("2.5.4.18", CaseIgnore, &["postOfficeBox", "POBox"]),
    ("2.5.4.19", CaseIgnore, &["physicalDeliveryOfficeName"]),
    ("2.5.4.20", Telephone, &["telephoneNumber", "Phone"]),
    ("2.5.4.21", CaseIgnore, &["telexNumber"]),
    ("2.5.4.22", CaseIgnore, &["teletexTerminalIdentifier"]),
    ("2.5.4.23", Telephone, &["facsimileTelephoneNumber"]),
    ("2.5.4.24", Numeric, &["x121Address", "X21Address"]),
    ("2.5.4.25", Numeric, &["internationalISDNNumber"]),
    ("2.5.4.26", Lines, &["registeredAddress"]),
    ("2.5.4.27", CaseIgnore, &["destinationIndicator"]),
    ("2.5.4.28", CaseIgnore, &["preferredDeliveryMethod"]),
    ("2.5.4.31", Name, &["member"]),
    ("2.5.4.32", Name, &["owner"]),
    ("2.5.4.33", Name, &["roleOccupant"]),
    ("2.5.4.34", Name, &["seeAlso"]),
    ("2.5.4.35", Octets, &["userPassword"]),
    ("2.5.4.45", CaseIgnore, &["x500UniqueIdentifier"]),
    ("2.5.4.47", CaseIgnore, &["enhancedSearchGuide"]),
    ("2.5.4.49", Name, &["distinguishedName"]),
    ("2.5.4.50", Name, &["uniqueMember"]),
    ("2.5.4.51", CaseIgnore, &["houseIdentifier"]),
    // The rest of X.520 that tools name, and RFC 4524.
    ("2.5.4.54", CaseIgnore, &["dmdName"]),
    ("2.5.4.72", CaseIgnore, &["role", "id-at-role"]),
    ("2.5.4.97", CaseIgnore, &["organizationIdentifier"]),
    ("2.5.4.98", CaseIgnore, &["countryCode3c", "c3"]),
    ("2.5.4.99", Numeric, &["countryCode3n", "n3"]),
    ("2.5.4.100", CaseIgnore, &["dnsName"]),
    ("0.9.2342.19200300.100.1.3", CaseIgnore, &["mail", "rfc822Mailbox"]),
    ("0.9.2342.19200300.100.1.44", CaseIgnore, &["uniqueIdentifier"]),
    // Certificates with extended validation.
    ("1.3.6.1.4.1.311.60.2.1.1", CaseIgnore, &["jurisdictionL", "jurisdictionLocalityName"]),
    ("1.3.6.1.4.1.311.60.2.1.2", CaseIgnore, &["jurisdictionST", "jurisdictionStateOrProvinceName"]),
    ("1.3.6.1.4.1.311.60.2.1.3", CaseIgnore, &["jurisdictionC", "jurisdictionCountryName"]),
    // PKCS #9 (RFC 2985).
    ("1.2.840.113549.1.9.2", CaseIgnore, &["unstructuredName", "pkcs-9-at-unstructuredName"]),
    ("1.2.840.113549.1.9.7", Password, &["challengePassword", "pkcs-9-at-challengePassword"]),
    ("1.2.840.113549.1.9.8", CaseIgnore, &["unstructuredAddress", "pkcs-9-at-unstructuredAddress"]),
    // Russian qualified certificates (RFC 9215).
    ("1.2.643.3.131.1.1", Numeric, &["INN"]),
    ("1.2.643.100.1", Numeric, &["OGRN"]),
    ("1.2.643.100.3", Numeric, &["SNILS"]),
    ("1.2.643.100.5", Numeric, &["OGRNIP"]),
    // Trusted platform modules, as Windows names them, and Java's address of a host.
    ("2.23.133.2.1", CaseIgnore, &["TPMManufacturer"]),
    ("2.23.133.2.2", CaseIgnore, &["TPMModel"]),
    ("2.23.133.2.3", CaseIgnore, &["TPMVersion"]),
    ("1.3.6.1.4.1.42.2.11.2.1", CaseIgnore, &["IP"]),
];

/// The first name and the rule of the type that has this OID or name.
#[inline]
pub fn find(kind: &str) -> Option<(&'static str, Matching)> {
    let is_it =
        |oid: &str, names: &[&str]| oid == kind || names.iter().any(|name| name.eq_ignore_ascii_case(kind));
    TYPES.iter().find(|(oid, _, names)| is_it(oid, names)).map(|&(_, matching, names)| (names[0], matching))
}
