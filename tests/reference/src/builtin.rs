//! The published profiles, restated from their RFCs.

use unicode_normalization::UnicodeNormalization;

use crate::precis::Class;
use crate::tables::{from_hex, ldap_marks};
use crate::{Form, Refusal, Rules, Set, domains};

/// Prepares a string, as a query or not.
pub type Prepare = Box<dyn Fn(&str, bool) -> Result<String, Refusal> + Sync + Send>;

/// The profile with this command-line name. LDAP's take `/initial`, `/any` or `/final` too.
pub fn profile(name: &'static str) -> Prepare {
    if domains::NAMES.contains(&name) {
        return Box::new(move |text, query| domains::to_ascii(name, text, query).ok_or(Refusal::Domain));
    }
    let (base, part) = name.split_once('/').unwrap_or((name, "value"));
    let rules = rules(base);
    let hyphens = from_hex("0020 002D 058A 2010 2011 2212 FE63 FF0D");
    Box::new(move |text, query| match base {
        "postgres" => postgres(&rules, text),
        "ldap-numeric" => Ok(words(&rules.prepare(text, query)?, " ").concat()),
        "ldap-telephone" => Ok(words(&rules.prepare(text, query)?, &hyphens).concat()),
        "ldap-case-exact" | "ldap-case-ignore" => Ok(ldap_spaces(&rules.prepare(text, query)?, part)),
        _ => rules.prepare(text, query),
    })
}

/// The common steps of a profile.
pub fn rules(name: &str) -> Rules {
    const REST: &str = "C3 C4 C5 C6 C7 C8 C9";
    let plain = |map: &'static str, prohibit: &[&'static str]| Rules {
        map: sets(map).map(|set| (set, None)).collect(),
        prohibit: prohibit.iter().copied().flat_map(sets).collect(),
        normalize: Some(Form::Nfkc),
        bidi: true,
        ..Rules::default()
    };
    let precis = |class| Rules {
        class: Some(class),
        normalize: Some(Form::Nfc),
        length: Some(1..=usize::MAX),
        ..Rules::default()
    };
    match name {
        "username-case-preserved" => Rules { width: true, bidi: true, ..precis(Class::Identifier) },
        "username-case-mapped" => Rules { lower: true, ..rules("username-case-preserved") },
        "opaque-string" => Rules { map: vec![(Set::Spaces, Some(" ".into()))], ..precis(Class::Freeform) },
        "nickname" => Rules { normalize: Some(Form::Nfkc), collapse: Some(' '), ..rules("opaque-string") },
        "nickname-key" => Rules { lower: true, ..rules("nickname") },
        "xmpp-localpart" => Rules {
            prohibit: sets("0022 0026 0027 002F 003A 003C 003E 0040").collect(),
            length: Some(1..=1023),
            ..rules("username-case-mapped")
        },
        "xmpp-resourcepart" => Rules { length: Some(1..=1023), ..rules("opaque-string") },
        "caseless" => {
            Rules { class: Some(Class::Any), fold: true, normalize: Some(Form::Nfkc), ..Rules::default() }
        }
        "username-restricted" => Rules {
            allow: Some(sets("200C-200D").chain([Set::IdentifierAllowed]).collect()),
            scripts: Some(true),
            ..rules("username-case-mapped")
        },
        "display-name" => Rules {
            map: sets("2800 1D159").chain([Set::Spaces]).map(|set| (set, Some(" ".into()))).collect(),
            prohibit: sets("C4 C6").chain(["Cc", "Co", "Zl", "Zp"].map(Set::Category)).collect(),
            invisible: true,
            collapse: Some(' '),
            unassigned_pass: Some(false),
            marks: Some(4),
            ..precis(Class::Any)
        },
        // Its local part, but for the dots and the length.
        "mail-key" => Rules {
            prohibit: (sets("C4 FFF9 FFFA FFFB FFFC FFFD").chain(["Cc", "Co", "Z"].map(Set::Category)))
                .chain([Set::Characters(r#""(),:;<>@[\]"#.into())])
                .collect(),
            lower: true,
            invisible: true,
            unassigned_pass: Some(false),
            ..precis(Class::Any)
        },
        "account-name" => Rules {
            class: Some(Class::Identifier),
            map: spellings("‘’ʼ´\u{1FFD}=' ı=i"),
            visible_marks: true,
            marks: Some(4),
            allow: Some(vec![Set::IdentifierAllowed, Set::Script("Hani")]),
            scripts: Some(true),
            bidi: true,
            chars: Some(1..=64),
            ..rules("caseless")
        },
        "search-key" => {
            let mut map = spellings(
                "‘’ʼ´\u{1FFD}=' ı=i Øø=o Łł=l ĐđÐð=d Ħħ=h Ææ=ae Œœ=oe Þþ=th “”„=\" ‐‑‒–—―−=- \
                \u{6CC}\u{649}=\u{64A} \u{6A9}=\u{643} \u{629}=\u{647} \u{671}=\u{627} \u{640}=",
            );
            map.extend(
                ['\u{660}'..='\u{669}', '\u{6F0}'..='\u{6F9}'].map(|digits| (Set::Moved(digits, '0'), None)),
            );
            Rules { map, accents: true, collapse: Some(' '), ..rules("caseless") }
        }
        "nameprep" | "nfs4-cis" | "nfs4-mixed-suffix" => plain("B1 B2", &["C12 C22", REST]),
        "saslprep" | "postgres" => Rules {
            map: vec![(Set::Table("C12"), Some(" ".into())), (Set::Table("B1"), None)],
            ..plain("", &["C12 C21 C22", REST])
        },
        "nodeprep" => plain("B1 B2", &["C11 C12 C21 C22", REST, "0022 0026 0027 002F 003A 003C 003E 0040"]),
        "resourceprep" => plain("B1", &["C12 C21 C22", REST]),
        "iscsi" => {
            plain("B1 B2", &["C11 C12 C21 C22", REST, "3002 0000-002C 002F 003B-0040 005B-0060 007B-007F"])
        }
        "trace" => Rules {
            normalize: None,
            unassigned_pass: Some(true),
            ..plain("", &["C21 C22 C3 C4 C5 C6 C8 C9"])
        },
        "policy-mib" => Rules { bidi: false, ..plain("B1", &["C21 C22", REST]) },
        "nfs4-cs" => Rules { normalize: None, bidi: false, ..plain("B1", &[REST]) },
        "nfs4-cs-folded" => Rules { normalize: None, bidi: false, ..plain("B1 B2", &[REST]) },
        "nfs4-mixed-prefix" => plain("B1", &["C12 C22", REST]),
        "ldap-case-exact" | "ldap-case-ignore" | "ldap-numeric" | "ldap-telephone" => {
            let mut rules = plain(if name == "ldap-case-exact" { "" } else { "B2" }, &["C3 C4 C5 C8 FFFD"]);
            let to_nothing = "0000-0008 000E-001F 007F-0084 0086-009F 00AD 034F 06DD 070F 1806 180B-180E 200B-200F \
                202A-202E 2060-2063 206A-206F FE00-FE0F FEFF FFF9-FFFC 1D173-1D17A E0001 E0020-E007F";
            let to_space = "0009-000D 0085 00A0 1680 2000-200A 2028 2029 202F 205F 3000";
            rules.map.extend(sets(to_nothing).map(|set| (set, Some(String::new()))));
            rules.map.extend(sets(to_space).map(|set| (set, Some(" ".into()))));
            Rules { bidi: false, unassigned_pass: Some(false), ..rules }
        }
        _ => panic!("no profile {name}"),
    }
}

/// Reads map rules such as `Øø=o Ææ=ae`.
pub fn spellings(list: &str) -> Vec<(Set, Option<String>)> {
    let rules = list.split(' ').filter_map(|rule| rule.split_once('='));
    rules.map(|(from, to)| (Set::Characters(from.into()), Some(to.into()))).collect()
}

/// Reads a list such as `C12 0040 005B-0060`.
pub fn sets(list: &'static str) -> impl Iterator<Item = Set> {
    list.split_whitespace().map(|word| {
        if word.len() < 4 {
            return Set::Table(word);
        }
        let ends: Vec<char> = from_hex(&word.replace('-', " ")).chars().collect();
        Set::Range(ends[0]..=ends[ends.len() - 1])
    })
}

fn postgres(rules: &Rules, text: &str) -> Result<String, Refusal> {
    let mapped = rules.apply_map(text);
    if mapped.is_empty() && !text.is_empty() {
        return Err(Refusal::Empty);
    }
    rules.screen(&mapped, false)?;
    Ok(mapped.nfkc().collect())
}

/// Splits at each separator that no combining mark follows. Words may be empty.
fn words(text: &str, separators: &str) -> Vec<String> {
    let mut words = vec![String::new()];
    for (at, c) in text.char_indices() {
        if separators.contains(c)
            && !text[at + c.len_utf8()..].starts_with(|next| ldap_marks().contains(next))
        {
            words.push(String::new());
        } else {
            words.last_mut().expect("never empty").push(c);
        }
    }
    words
}

fn ldap_spaces(text: &str, part: &str) -> String {
    let mut words = words(text, " ");
    let before = matches!(part, "value" | "initial") || words[0].is_empty();
    let after = matches!(part, "value" | "final") || words[words.len() - 1].is_empty();
    words.retain(|word| !word.is_empty());
    match (words.is_empty(), part) {
        (true, "value") => "  ".to_owned(),
        (true, _) => " ".to_owned(),
        _ => [" ".repeat(before.into()), words.join("  "), " ".repeat(after.into())].concat(),
    }
}
