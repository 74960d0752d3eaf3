//! Evaluates LDAP filters such as `(cn=jo*berg)`, as a directory server does.

use stringprep_core::profiles::LdapCaseIgnore;
use stringprep_core::{Error, Profile, ldap};

/// Whether `value` matches `pattern`, in which `*` stands for any text.
fn matches(value: &str, pattern: &str) -> Result<bool, Error> {
    let parts: Vec<&str> = pattern.split('*').collect();
    let [first, middle @ .., last] = &parts[..] else { return LdapCaseIgnore::matches(value, pattern) };

    let value = LdapCaseIgnore::prepare(value)?;
    let mut rest = Some(&*value);
    if !first.is_empty() {
        let first = ldap::Initial::<LdapCaseIgnore>::prepare(first)?;
        rest = rest.and_then(|rest| rest.strip_prefix(&*first));
    }
    for part in middle.iter().filter(|part| !part.is_empty()) {
        let part = ldap::Any::<LdapCaseIgnore>::prepare(part)?;
        rest = rest.and_then(|rest| Some(rest.split_once(&*part)?.1));
    }
    if !last.is_empty() {
        let last = ldap::Final::<LdapCaseIgnore>::prepare(last)?;
        rest = rest.filter(|rest| rest.ends_with(&*last));
    }
    Ok(rest.is_some())
}

fn main() -> Result<(), Error> {
    for (pattern, expected) in
        [("JO VAN STRASSE", true), ("jo*strasse", true), ("* van *", true), ("*va n*", false)]
    {
        let found = matches("Jo   van Straße", pattern)?;
        println!("(cn={pattern}) {found}");
        assert_eq!(found, expected);
    }
    Ok(())
}
