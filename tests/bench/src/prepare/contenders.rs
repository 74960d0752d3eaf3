//! Our calls and the peers', each as something to time and something to ask for its answers.

use std::borrow::Cow;
use std::ffi::CStr;
use std::rc::Rc;

use precis_profiles::precis_core::profile::PrecisFastInvocation;
use stringprep_core::profiles::{Nickname, UsernameCaseMapped, UsernameRestricted};
use stringprep_core::{AnyProfile, Error, Mode, Prepared, PreparedBuf, Profile};
use stringprep_peers::{Libidn, Transform, Usprep};
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::is_combining_mark;

use x509_cert::der::Encode;

use super::workloads::Workload;
use crate::timing::{Pass, over};

/// `None` is a refusal.
pub type Answers = Vec<Option<String>>;

#[derive(Clone)]
pub struct Contender {
    pub name: String,
    pub pass: Rc<dyn Fn(&'static Workload) -> Pass<'static>>,
    pub answers: Rc<dyn Fn(&'static Workload) -> Answers>,
}

/// Buffers that are there before the timing starts.
pub struct Scratch {
    pub bytes: Vec<u8>,
    units: Vec<u16>,
}

impl Scratch {
    fn new() -> Self {
        Self { bytes: vec![0; 1 << 18], units: vec![0; 1 << 18] }
    }

    pub fn utf8(length: Option<usize>, scratch: &Self) -> Option<String> {
        Some(String::from_utf8_lossy(&scratch.bytes[..length?]).into_owned())
    }

    fn utf16(length: Option<usize>, scratch: &Self) -> Option<String> {
        Some(String::from_utf16_lossy(&scratch.units[..length?]))
    }
}

/// `call` is timed on the `inputs` of a workload, and `read` makes text of its result.
pub fn contender<I: 'static, R>(
    name: &str,
    inputs: fn(&'static Workload) -> &'static [I],
    call: impl Fn(&'static I, &mut Scratch) -> R + Copy + 'static,
    read: impl Fn(R, &Scratch) -> Option<String> + 'static,
) -> Contender {
    Contender {
        name: name.to_owned(),
        pass: Rc::new(move |workload| {
            let mut scratch = Scratch::new();
            over(inputs(workload), move |input| call(input, &mut scratch))
        }),
        answers: Rc::new(move |workload| {
            let mut scratch = Scratch::new();
            inputs(workload).iter().map(|input| read(call(input, &mut scratch), &scratch)).collect()
        }),
    }
}

/// A function from a string to one of its own.
pub fn function<R: AsRef<[u8]>, E>(
    name: &str,
    call: impl Fn(&'static str) -> Result<R, E> + Copy + 'static,
) -> Contender {
    let read =
        |result: Result<R, E>, _: &_| Some(String::from_utf8_lossy(result.ok()?.as_ref()).into_owned());
    contender(name, |workload| &workload.utf8, move |text, _| call(text), read)
}

/// A function that returns a `Cow`.
pub fn cow<E>(
    name: &str,
    call: impl Fn(&'static str) -> Result<Cow<'static, str>, E> + Copy + 'static,
) -> Contender {
    contender(
        name,
        |workload| &workload.utf8,
        move |text, _| call(text),
        |result, _| result.ok().map(String::from),
    )
}

pub fn prepare<P: Profile + 'static>(name: &str) -> Contender {
    cow(name, P::prepare)
}

/// Into a new string, as the manual does for a password.
pub fn append<P: Profile + 'static>(name: &str) -> Contender {
    function(&format!("{name}, prepare_append"), |text| {
        let mut output = String::new();
        P::prepare_append(text, Mode::Stored, &mut output).map(|()| output)
    })
}

pub fn into<P: Profile + 'static>(name: &str) -> Contender {
    with_buffer(&format!("{name}, prepare_into"), |text, buffer| P::prepare_into(text, Mode::Stored, buffer))
}

/// A function that fills a buffer.
pub fn with_buffer(
    name: &str,
    call: impl for<'b> Fn(&str, &'b mut [u8]) -> Result<&'b str, Error> + Copy + 'static,
) -> Contender {
    let call = move |text: &String, scratch: &mut Scratch| call(text, &mut scratch.bytes).ok().map(str::len);
    contender(name, |workload| &workload.utf8, call, Scratch::utf8)
}

pub fn utf16<P: Profile + 'static>(name: &str) -> Contender {
    contender(
        &format!("{name}, prepare_utf16"),
        |workload| &workload.utf16,
        |units, _| P::prepare_utf16(units, Mode::Stored),
        |result, _| Some(String::from_utf16_lossy(&result.ok()?)),
    )
}

/// The operations of `Profile` that have no function here. The answer of a test is the result that it is about.
pub fn other_operations<P: Profile + 'static>(name: &str) -> Vec<Contender> {
    let name = |operation| format!("{name}, {operation}");
    let prepared =
        |text: &String, is_right: bool| P::prepare(text).ok().filter(|_| is_right).map(String::from);
    vec![
        cow(&name("prepare_query"), P::prepare_query),
        cow(&name("prepare_bytes"), |text| P::prepare_bytes(text.as_bytes(), Mode::Stored)),
        contender(
            &name("prepare_bytes_into"),
            |workload| &workload.utf8,
            |text, scratch| {
                P::prepare_bytes_into(text.as_bytes(), Mode::Stored, &mut scratch.bytes).ok().map(str::len)
            },
            Scratch::utf8,
        ),
        contender(
            &name("prepare_utf16_into"),
            |workload| &workload.utf16,
            |units, scratch| {
                P::prepare_utf16_into(units, Mode::Stored, &mut scratch.units).ok().map(<[u16]>::len)
            },
            Scratch::utf16,
        ),
        contender(
            &name("is_prepared"),
            |workload| &workload.utf8,
            |text, _| (text, P::is_prepared(text)),
            move |(text, is_prepared), _| {
                prepared(text, is_prepared == (P::prepare(text).ok().as_deref() == Some(text)))
            },
        ),
        // A peer prepares one string here, and this prepares two.
        contender(
            &name("matches"),
            |workload| &workload.utf8,
            |text, _| (text, P::matches(text, text)),
            move |(text, matches), _| prepared(text, matches == Ok(true)),
        ),
        function(&name("Prepared::new"), |text| Prepared::<P>::new(text).map(String::from)),
        contender(
            &name("PreparedBuf::new"),
            |workload| &workload.utf8,
            |text, _| PreparedBuf::<P, 255>::new(text),
            |result, _| Some(result.ok()?.to_string()),
        ),
        cow(&name("AnyProfile"), |text| {
            std::hint::black_box(AnyProfile::of::<P>()).prepare(text, Mode::Stored)
        }),
    ]
}

/// ICU's profiles, in the order of `UStringPrepProfileType`.
const ICU_PROFILES: [&str; 14] = [
    "nameprep",
    "nfs4-cs",
    "nfs4-cs-folded",
    "nfs4-cis",
    "nfs4-mixed-prefix",
    "nfs4-mixed-suffix",
    "iscsi",
    "nodeprep",
    "resourceprep",
    "policy-mib",
    "saslprep",
    "trace",
    "ldap-case-exact",
    "ldap-case-ignore",
];

fn open_icu(profile: &str) -> Option<Usprep> {
    Usprep::open(ICU_PROFILES.iter().position(|&name| name == profile)? as i32)
}

pub fn icu(profile: &str) -> Option<Contender> {
    let icu = open_icu(profile)?;
    Some(contender(
        "ICU",
        |workload| &workload.utf16,
        move |units, scratch| icu.prepare(units, &mut scratch.units),
        Scratch::utf16,
    ))
}

fn libidn(profile: &str) -> Option<Contender> {
    let libidn = Libidn::open(profile).or_else(|| Libidn::open(&format!("xmpp_{profile}")))?;
    let read = |accepted: bool, scratch: &Scratch| {
        Scratch::utf8(
            accepted.then_some(CStr::from_bytes_until_nul(&scratch.bytes).ok()?.count_bytes()),
            scratch,
        )
    };
    Some(contender(
        "libidn",
        |workload| &workload.c,
        move |text, scratch| libidn.prepare(text, &mut scratch.bytes),
        read,
    ))
}

pub fn the_crate(profile: &str) -> Option<Contender> {
    Some(match profile {
        "saslprep" => cow("crate", the_crate::saslprep),
        "nameprep" => cow("crate", the_crate::nameprep),
        "nodeprep" => cow("crate", the_crate::nodeprep),
        "resourceprep" => cow("crate", the_crate::resourceprep),
        _ => return None,
    })
}

fn transform(name: &str, icu: Transform) -> Contender {
    contender(
        name,
        |workload| &workload.utf16,
        move |units, scratch| icu.apply(units, &mut scratch.units),
        Scratch::utf16,
    )
}

/// The crate only folds case here. Its matching also normalizes, which takes longer.
fn caseless() -> Vec<Contender> {
    let by_crate = function("caseless", |text| Ok::<_, ()>(caseless::default_case_fold_str(text)));
    [by_crate].into_iter().chain(Transform::nfkc_cf().map(|icu| transform("ICU nfkc_cf", icu))).collect()
}

pub fn skeletons() -> Vec<Contender> {
    let by_crate =
        function("unicode-security", |text| Ok::<_, ()>(String::from_iter(unicode_security::skeleton(text))));
    [by_crate].into_iter().chain(Transform::skeleton().map(|icu| transform("ICU uspoof", icu))).collect()
}

/// What people write for a search key.
fn search_by_hand() -> Contender {
    function("NFKD, a filter and to_lowercase", |text| {
        Ok::<_, ()>(String::from_iter(text.nfkd().filter(|&c| !is_combining_mark(c))).to_lowercase())
    })
}

pub fn nfkd() -> Vec<Contender> {
    let icu = |text| const { icu_normalizer::DecomposingNormalizerBorrowed::new_nfkd() }.normalize(text);
    vec![
        cow("icu_normalizer", move |text| Ok::<_, ()>(icu(text))),
        function("unicode-normalization", |text| Ok::<_, ()>(String::from_iter(text.nfkd()))),
    ]
}

/// Every peer that has `profile`, or the one nearest to it.
pub fn peers(profile: &str) -> Vec<Contender> {
    let precis =
        |call: fn(&'static str) -> Result<Cow<'static, str>, precis_profiles::precis_core::Error>| {
            vec![cow("precis-profiles", call)]
        };
    let profile = match profile {
        "postgres" => "saslprep",
        "ldap-numeric" | "ldap-telephone" => "ldap-case-ignore",
        "username-case-mapped" | "xmpp-localpart" => {
            return precis(precis_profiles::UsernameCaseMapped::enforce);
        }
        "username-case-preserved" => return precis(precis_profiles::UsernameCasePreserved::enforce),
        "opaque-string" | "xmpp-resourcepart" => return precis(precis_profiles::OpaqueString::enforce),
        "nickname" | "nickname-key" => return precis(precis_profiles::Nickname::enforce),
        "caseless" => return caseless(),
        "username-restricted" => return vec![prepare::<UsernameCaseMapped>("our username-case-mapped")],
        "account-name" => return vec![prepare::<UsernameRestricted>("our username-restricted")],
        "search-key" => return vec![search_by_hand()],
        "url-domain" | "uts46" | "idna2008" | "idna2003" | "dns-name" | "mail-key" => {
            return super::domains::peers(profile);
        }
        "display-name" => return vec![prepare::<Nickname>("our nickname")],
        same => same,
    };
    [the_crate(profile), icu(profile), libidn(profile)].into_iter().flatten().collect()
}

/// Nameprep on each label, by the crate and by ICU. They need to know only the ASCII dot here.
pub fn label_by_label() -> Vec<Contender> {
    let by_crate = function("crate", |name| {
        let mut output = String::with_capacity(name.len() + 1);
        for label in name.split('.') {
            output.push_str(&the_crate::nameprep(label)?);
            output.push('.');
        }
        output.pop();
        Ok::<_, the_crate::Error>(output)
    });
    let by_icu = open_icu("nameprep").map(|icu| {
        let call = move |name: &Vec<u16>, scratch: &mut Scratch| {
            let mut length = 0;
            for label in name.split(|&unit| unit == 0x2E) {
                length += icu.prepare(label, &mut scratch.units[length..])? + 1;
                scratch.units[length - 1] = 0x2E;
            }
            Some(length - 1)
        };
        contender("ICU", |workload| &workload.utf16, call, Scratch::utf16)
    });
    [by_crate].into_iter().chain(by_icu).collect()
}

/// precis-profiles on each part of a user name.
pub fn part_by_part() -> Contender {
    function("precis-profiles", |name| {
        let parts = name.split(' ').map(precis_profiles::UsernameCaseMapped::enforce);
        parts.collect::<Result<Vec<_>, _>>().map(|parts| parts.join(" "))
    })
}

/// `name_key_der` on the names of entries, which are encoded before the timing starts.
pub fn name_key_der() -> Contender {
    let encode = |name: &String| name.parse::<x509_cert::name::Name>().ok()?.to_der().ok();
    let encoded = move |workload: &Workload| &*Vec::from_iter(workload.utf8.iter().filter_map(encode)).leak();
    let key = |der: &Vec<u8>| stringprep_core::x509::name_key_der(der).ok();
    Contender {
        name: "name_key_der".to_owned(),
        pass: Rc::new(move |workload| over(encoded(workload), key)),
        answers: Rc::new(move |workload| encoded(workload).iter().map(key).collect()),
    }
}
