//! Domain names as UTS 46, the URL Standard, RFC 5892 and RFC 3490 tell them. The Punycode is the `idna` crate's.

use std::sync::LazyLock;

use fastrand::Rng;
use icu_normalizer::uts46::Uts46Mapper;
use icu_properties::props::*;

use crate::precis::{self, Class};
use crate::random::pick;
use crate::{Rules, builtin};

/// The command-line names of the profiles.
pub const NAMES: [&str; 6] = ["url-domain", "uts46", "idna2008", "idna2003", "dns-name", "mail-key"];

fn require(holds: bool) -> Option<()> {
    holds.then_some(())
}

/// A label in ASCII, unless its Punycode overflows.
pub fn encode(label: &str) -> Option<String> {
    if label.is_ascii() {
        Some(label.into())
    } else {
        Some(format!("xn--{}", idna::punycode::encode_str(label)?))
    }
}

fn decode(label: &str) -> Option<String> {
    let Some(digits) = label.strip_prefix("xn--") else { return Some(label.into()) };
    idna::punycode::decode_to_string(digits)
        .filter(|text| label.is_ascii() && encode(text).as_deref() == Some(label))
        .filter(|text| !text.is_ascii())
}

fn is_host_letter(c: char) -> bool {
    !c.is_ascii() || c.is_ascii_alphanumeric() || c == '-'
}

/// The decoded labels, by section 4 of UTS 46.
fn process(profile: &str, name: &str) -> Option<Vec<String>> {
    let map = |text: &str| String::from_iter(Uts46Mapper::new().map_normalize(text.chars()));
    let labels: Vec<String> = map(name).split('.').map(decode).collect::<Option<_>>()?;
    let class = |c: char| BidiClass::for_char(c).short_name();
    let is_right_to_left = |label: &str| label.chars().any(|c| ["R", "AL", "AN"].contains(&class(c)));
    let judges_alone = ["dns-name", "mail-key"].contains(&profile);
    let has_right_to_left = !judges_alone && labels.iter().any(|label| is_right_to_left(label));
    for label in labels.iter().filter(|label| !label.is_empty()) {
        let letters = Vec::from_iter(label.chars());
        require(map(label) == *label && !label.contains('\u{FFFD}') && !label.starts_with("xn--"))?;
        require(!GeneralCategory::for_char(letters[0]).short_name().starts_with('M'))?;
        require(label.is_ascii() || letters.len() <= 1000)?;
        let is_exempt = |c| profile != "idna2008" && !"\u{200C}\u{200D}".contains(c);
        require(precis::out_of_context(label, is_exempt).is_none() && precis::obeys_bidi_rule(label))?;
        if has_right_to_left && !is_right_to_left(label) {
            let last = label.chars().map(class).rfind(|&class| class != "NSM")?;
            require(class(letters[0]) == "L" && ["L", "EN"].contains(&last))?;
        }
        if profile == "dns-name" {
            require(label.chars().all(|c| is_host_letter(c) || "_*/".contains(c)))?;
        } else if profile != "url-domain" {
            require(label.chars().all(is_host_letter) && label.trim_matches('-') == label)?;
            require(judges_alone || letters.get(2..4) != Some(&['-', '-']))?;
        }
        let is_symbol = |c| matches!(c, '\u{20D0}'..='\u{20FF}' | '\u{1D100}'..='\u{1D24F}');
        require(
            profile != "idna2008"
                || !label.contains(|c| precis::is_disallowed(c, Class::Identifier) || is_symbol(c)),
        )?;
    }
    Some(labels)
}

fn label_of_2003(label: &str, query: bool) -> Option<String> {
    static NAMEPREP: LazyLock<Rules> = LazyLock::new(|| builtin::rules("nameprep"));
    let label = NAMEPREP.prepare(label, query).ok()?;
    require(label.chars().all(is_host_letter) && label.trim_matches('-') == label)?;
    require(label.is_ascii() || !label.starts_with("xn--"))?;
    encode(&label)
}

/// The name in ASCII, if `profile` accepts it.
pub fn to_ascii(profile: &str, name: &str, query: bool) -> Option<String> {
    if profile != "mail-key" {
        return host_to_ascii(profile, name, query);
    }
    static LOCAL_PART: LazyLock<Rules> = LazyLock::new(|| builtin::rules("mail-key"));
    let (local, host) = name.rsplit_once('@')?;
    let local = LOCAL_PART.prepare(local, query).ok()?;
    require(local.len() <= 64 && local.split('.').all(|atom| !atom.is_empty()))?;
    Some(format!("{local}@{}", host_to_ascii(profile, host, query)?)).filter(|key| key.len() <= 254)
}

fn host_to_ascii(profile: &str, name: &str, query: bool) -> Option<String> {
    const DOTS: [char; 4] = ['.', '。', '．', '｡'];
    let labels: Vec<String> = match profile {
        "url-domain" if name.is_ascii() => vec![name.to_ascii_lowercase()],
        "idna2003" => name.split(DOTS).map(|label| label_of_2003(label, query)).collect::<Option<_>>()?,
        _ => process(profile, name)?.iter().map(|label| encode(label)).collect::<Option<_>>()?,
    };
    let ascii = labels.join(".");
    if profile == "url-domain" {
        let is_forbidden = |c: char| c.is_ascii_control() || " #%/:<>?@[\\]^|".contains(c);
        return Some(ascii).filter(|ascii| !ascii.is_empty() && !ascii.contains(is_forbidden));
    }
    let may_have_root =
        ["idna2008", "dns-name"].contains(&profile) || (profile == "idna2003" && name.ends_with(DOTS));
    let counted = ascii.strip_suffix('.').filter(|_| may_have_root).unwrap_or(&ascii);
    require(counted.len() <= 253 && counted.split('.').all(|label| (1..=63).contains(&label.len())))?;
    Some(ascii)
}

/// The name as a person reads it.
pub fn to_unicode(profile: &str, name: &str) -> Option<String> {
    let ascii = to_ascii(profile, name, false)?;
    if profile != "idna2003" {
        return Some(process(profile, &ascii).map_or(ascii, |labels| labels.join(".")));
    }
    let readable = |label: &str| {
        let comes_back = |text: &String| to_ascii(profile, text, false).as_deref() == Some(label);
        decode(label).filter(comes_back).unwrap_or(label.into())
    };
    Some(Vec::from_iter(ascii.split('.').map(readable)).join("."))
}

/// A name of a few labels: typed, encoded, or encoded badly.
pub fn awkward_name(rng: &mut Rng) -> String {
    const GROUPS: [&str; 10] = [
        "xnab09--",
        "XNA_*/ -",
        "üÜßẞςΣİ\u{308}\u{338}<a",
        "юЮб",
        "東京タ・글\u{1100}\u{1161}𠮷",
        "שם\u{5B4}\u{5F3}1-",
        "بد\u{64E}\u{200C}\u{662}\u{6F2}2",
        "क\u{94D}\u{200D}l·",
        "☕💩\u{FE0F}\u{AD}⒈\u{378}㌀",
        "ｘｎ－ａ",
    ];
    let mut name = String::new();
    for index in 0..pick(rng, &[1, 1, 2, 3, 3, 6]) {
        name.extend((index > 0).then(|| pick(rng, &['.', '.', '.', '.', '。', '．', '｡'])));
        let letters =
            Vec::from_iter((0..rng.usize(1..3)).flat_map(|_| pick(rng, &GROUPS).chars().collect::<Vec<_>>()));
        let few = Vec::from_iter((0..rng.usize(1..6)).map(|_| pick(rng, &letters)));
        let len = pick(rng, &[0, 1, 2, 3, 4, 5, 8, 9, 17, 30, 58, 63, 64, 65]);
        let word = String::from_iter((0..len).map(|_| pick(rng, &few)));
        let encoded = encode(&word.to_lowercase()).unwrap_or_default();
        name += &match rng.u8(..9) {
            0 | 1 => encoded,
            2 => encoded.to_uppercase() + pick(rng, &["", "9", "-", "a"]),
            3 => format!("xn--{word}"),
            4 => "w".repeat(len),
            _ => word,
        };
    }
    name
}
