//! Finds out whether one certificate names another as its issuer (RFC 5280, section 7.1).
//!
//! The two spell the name differently: in letter case, in spaces, and as `UTF8String` and `BMPString`.
//! A path builder would go on to check the signature.

use std::error::Error;

use stringprep_core::ldap::dn_key;
use x509_cert::Certificate;
use x509_cert::der::DecodePem;

fn main() -> Result<(), Box<dyn Error>> {
    let authority = Certificate::from_pem(include_str!("certificates/authority.pem"))?.tbs_certificate;
    let server = Certificate::from_pem(include_str!("certificates/server.pem"))?.tbs_certificate;
    let (subject, issuer) = (authority.subject.to_string(), server.issuer.to_string());
    println!("subject: {subject}\nissuer:  {issuer}\nkey:     {}", dn_key(&issuer)?);

    assert_ne!(subject, issuer);
    assert_eq!(dn_key(&subject)?, dn_key(&issuer)?);
    assert_ne!(dn_key(&server.subject.to_string())?, dn_key(&issuer)?);
    Ok(())
}
