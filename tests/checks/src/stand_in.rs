//! The stand-in against the `idna` crate itself. One text is compiled against each, so their signatures are compared too.

#![allow(deprecated, reason = "the stand-in has the deprecated API too")]

use std::borrow::Cow;
use std::fmt::Debug;

/// A call, and all that a caller can see of its result.
type Answers = Vec<(String, String)>;

macro_rules! answers_of {
    ($module:ident, $idna:ident) => {
        mod $module {
            use $idna::uts46::*;
            use $idna::{Config, Idna, punycode};

            use super::*;

            const DENY_LISTS: [AsciiDenyList; 5] = [
                AsciiDenyList::URL,
                AsciiDenyList::EMPTY,
                AsciiDenyList::STD3,
                AsciiDenyList::new(false, "_<="),
                AsciiDenyList::new(true, "*"),
            ];

            pub fn answers(name: &[u8], is_thorough: bool) -> Answers {
                let mut all = Answers::new();
                let mut note = |call: String, result: &dyn Debug| all.push((call, format!("{result:?}")));
                let uts46 = Uts46::new();
                for (list, deny) in DENY_LISTS.into_iter().enumerate().take(if is_thorough { 5 } else { 2 }) {
                    let ascii = $idna::domain_to_ascii_cow(name, deny);
                    note(format!("domain_to_ascii_cow, list {list}"), &ascii.map(owning));
                    for name in [Cow::Borrowed(name), Cow::Owned(name.to_vec())] {
                        let ascii = $idna::domain_to_ascii_from_cow(name, deny);
                        note(format!("domain_to_ascii_from_cow, list {list}"), &ascii.map(owning));
                    }
                    let modes = [Hyphens::Allow, Hyphens::CheckFirstLast, Hyphens::Check];
                    for (mode, hyphens) in modes.into_iter().enumerate().take(if is_thorough { 3 } else { 1 })
                    {
                        let call = |function: &str| format!("{function}, list {list}, hyphens {mode}");
                        let (shown, verdict) = uts46.to_unicode(name, deny, hyphens);
                        // The crate passes such a name through in spite of its fault, or with debug assertions, panics.
                        let is_unmarked = name.is_ascii() && verdict.is_err() && !shown.contains('\u{FFFD}');
                        note(call("to_unicode"), &(owning(shown), verdict));
                        if !is_thorough {
                            continue;
                        }
                        for length in [DnsLength::Ignore, DnsLength::VerifyAllowRootDot, DnsLength::Verify] {
                            note(call("to_ascii"), &uts46.to_ascii(name, deny, hyphens, length).map(owning));
                        }
                        for pattern in [0b11, 0b01, 0b00]
                            .into_iter()
                            .take(if is_unmarked && cfg!(debug_assertions) { 1 } else { 3 })
                        {
                            let mut asked = Vec::new();
                            let (shown, verdict) =
                                uts46.to_user_interface(name, deny, hyphens, choose(pattern, &mut asked));
                            note(call("to_user_interface"), &(owning(shown), verdict, asked));
                            for policy in [ErrorPolicy::FailFast, ErrorPolicy::MarkErrors] {
                                let (mut sink, mut ascii, mut asked) =
                                    (String::new(), String::new(), Vec::new());
                                let shows = choose(pattern, &mut asked);
                                let result = uts46.process(
                                    name,
                                    deny,
                                    hyphens,
                                    policy,
                                    shows,
                                    &mut sink,
                                    Some(&mut ascii),
                                );
                                note(call("process"), &(result, sink, ascii, asked));
                            }
                        }
                    }
                }
                let Some(name) = std::str::from_utf8(name).ok().filter(|_| is_thorough) else { return all };
                note(
                    "domain_to_ascii".into(),
                    &$idna::domain_to_ascii(name).map_err(|error| error.to_string()),
                );
                note("domain_to_ascii_strict".into(), &$idna::domain_to_ascii_strict(name));
                note("domain_to_unicode".into(), &$idna::domain_to_unicode(name));
                if name.is_ascii() {
                    note(
                        "verify_dns_length".into(),
                        &[false, true].map(|root| verify_dns_length(name, root)),
                    );
                }
                for flags in 0..16 {
                    let config = Config::default()
                        .use_std3_ascii_rules(flags & 1 != 0)
                        .transitional_processing(flags & 2 != 0)
                        .verify_dns_length(flags & 4 != 0)
                        .check_hyphens(flags & 8 != 0)
                        .use_idna_2008_rules(false);
                    let (mut ascii, mut shown) = (String::from("a."), String::from("a."));
                    let appended = [
                        Idna::new(config).to_ascii(name, &mut ascii),
                        Idna::new(config).to_unicode(name, &mut shown),
                    ];
                    let results = (config.to_ascii(name), config.to_unicode(name), appended, ascii, shown);
                    note(format!("Config, flags {flags:04b}"), &results);
                }
                for text in [name, name.rsplit("--").next().unwrap_or_default()] {
                    let encoded =
                        (punycode::encode_str(text), punycode::encode(&Vec::from_iter(text.chars())));
                    let again = encoded.0.as_deref().map(punycode::decode);
                    note(
                        "punycode".into(),
                        &(punycode::decode(text), punycode::decode_to_string(text), encoded, again),
                    );
                }
                all
            }
        }
    };
}

answers_of!(ours, idna_stand_in);
answers_of!(theirs, idna);

fn owning(text: Cow<'_, str>) -> (bool, String) {
    (matches!(text, Cow::Owned(_)), text.into_owned())
}

/// Shows labels by the two bits of `pattern` in turn, and keeps what it is asked.
fn choose(
    pattern: u8,
    asked: &mut Vec<(String, String, bool)>,
) -> impl FnMut(&[char], &[char], bool) -> bool {
    move |label, top, is_bidi| {
        asked.push((String::from_iter(label), String::from_iter(top), is_bidi));
        pattern >> (asked.len() % 2) & 1 != 0
    }
}

/// Compares the two on `name`: if `is_thorough`, in every function and with every combination of options.
pub fn assert_stand_in_agrees(name: &[u8], is_thorough: bool) {
    let theirs = theirs::answers(name, is_thorough);
    for ((call, ours), (_, theirs)) in ours::answers(name, is_thorough).into_iter().zip(theirs) {
        assert_eq!(ours, theirs, "{call}: \"{}\"", String::from_utf8_lossy(name).escape_default());
    }
}
