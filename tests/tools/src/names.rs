//! Asks OpenLDAP's `slapdn` and `dn_key` which names match.

use anyhow::{Result, ensure};
use stringprep_core::ldap::dn_key;
use xshell::{Shell, cmd};

/// Every pair of these is compared, and the two must agree.
const NAMES: &[&str] = &[
    "",
    "cn=a",
    "CN=A",
    "cn = a ",
    "2.5.4.3=a",
    r"cn=\61",
    r"cn=\ a\ ",
    "cn=ａ",
    "cn=b",
    "o=a",
    "cn=a+uid=b",
    "uid=b + cn=a",
    "cn=a,uid=b",
    "uid=b,cn=a",
    r"cn=a\+uid=b",
    "cn=a＋uid=b",
    "cn=a,o=b",
    "cn=a , O=B",
    "cn=a，o=b",
    r"cn=a\,o=b",
    r"cn=a\2Co\3Db",
    "cn=a b",
    "cn=a   b",
    "cn=a\u{A0}b",
    "cn=ab",
    r"cn=\#a",
    r"cn=\23a",
    "cn=a#",
    r#"cn=a\"b"#,
    r"cn=a\22b",
    r"cn=a\\b",
    r"cn=a\5cb",
    "cn=Zoë",
    "cn=ZOE\u{308}",
    r"cn=zo\C3\AB",
    "cn=zoe",
    "cn=ЖУК",
    "cn=жук",
    "cn=ﬁ",
    "cn=fi",
    "cn=日本",
    "dc=Example,dc=COM",
    "0.9.2342.19200300.100.1.25=example,dc=com",
    "uid=Jo",
    "0.9.2342.19200300.100.1.1=jo",
    "l=x,st=x,ou=x,street=x,c=SE",
    "2.5.4.7=X,2.5.4.8=X,2.5.4.11=X,2.5.4.9=X,2.5.4.6=se",
    // Both refuse these.
    "cn",
    "=a",
    "cn=a,",
    "cn=a,,o=b",
    "cn=a+",
    r"cn=a\",
    r"cn=\4",
    r"cn=\C3",
    "cn=a<b",
    "cn=#1",
    "1cn=a",
];

/// Pairs on which they differ, and why. Each must still differ.
const DIFFERENCES: &[(&str, &str, &str)] = &[
    ("cn=Straße", "cn=STRASSE", "OpenLDAP maps to lower case, and RFC 4518 folds case by table B.2"),
    ("cn=ΟΔΟΣ", "cn=οδος", "the same, for final sigma"),
    ("cn=a\u{AD}b", "cn=ab", "OpenLDAP leaves out the mapping to nothing"),
    ("cn=a\tb", "cn=a b", "it leaves out the mapping of controls to a space"),
    ("cn=\u{E000}", "cn=\u{E000}", "it leaves out the prohibition step"),
    ("cn=😀", "cn=😀", "it accepts what Unicode 3.2 does not assign"),
    ("cn=#0C0161", "cn=a", "it refuses `#` values here"),
    ("commonName=a", "cn=a", "its schema has more names for a type"),
    ("labeledURI=A", "labeledURI=a", "its schema makes some types case-sensitive"),
    ("colour=a", "colour=a", "it refuses a type that its schema lacks"),
    ("cn=", "cn=", "its schema refuses an empty value"),
    ("cn=a+cn=b", "cn=b+cn=a", "it refuses a type twice in one RDN"),
    ("cn=a;o=b", "cn=a,o=b", "it still reads the `;` of RFC 1779"),
    ("cn=\"a\"", "cn=a", "and that RFC's quotes"),
];

pub fn compare(shell: &Shell) -> Result<()> {
    shell.write_file("slapd.conf", "include /etc/ldap/schema/core.schema\n")?;
    let keys = |name: &str| {
        let theirs =
            cmd!(shell, "/usr/sbin/slapdn -f slapd.conf -N {name}").quiet().ignore_stderr().read().ok();
        [dn_key(name).ok(), theirs]
    };
    let agree = |a: &[Option<String>; 2], b: &[Option<String>; 2]| {
        let [ours, theirs] = [0, 1].map(|side| Some(a[side].as_ref()? == b[side].as_ref()?));
        ours == theirs
    };
    let all = Vec::from_iter(NAMES.iter().map(|name| (name, keys(name))));
    for ((a, a_keys), (b, b_keys)) in all.iter().flat_map(|a| all.iter().map(move |b| (a, b))) {
        ensure!(agree(a_keys, b_keys), "we and slapdn differ on {a:?} and {b:?}: {a_keys:?} and {b_keys:?}");
    }
    println!("slapdn agrees on every pair of {} names, and differs on these:", NAMES.len());
    for (a, b, reason) in DIFFERENCES {
        ensure!(!agree(&keys(a), &keys(b)), "we and slapdn no longer differ on {a:?} and {b:?}");
        println!("  {a:?} and {b:?}: {reason}");
    }
    Ok(())
}
