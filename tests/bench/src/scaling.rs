//! Shows that ten times the input costs ten times the time and memory, on the worst inputs.

use std::borrow::Cow;

use stringprep_core::profiles::*;
use stringprep_core::{Error, Profile, stringprep_profile};

use crate::prepare::German;
use crate::prepare::workloads::{self, Workloads, workload};
use crate::timing::{cell, over, race_rows};

#[stringprep_profile(extends = Saslprep, compact)]
struct CompactSaslprep;

type Prepare = fn(&str) -> Result<Cow<'_, str>, Error>;

/// The worst inputs, and those for PRECIS's rules that look far.
fn inputs(length: usize) -> Workloads {
    let repeated = |name, part: &str| workload(name, vec![part.chars().cycle().take(length).collect()]);
    let far = |start: &str, between: &str| format!("{start}{}", between.repeat(length / 10 - 2));
    let longest_label =
        String::from_iter(('\u{4E00}'..).take(1000).collect::<Vec<_>>().into_iter().rev().chain(['.']));
    let encoded = UrlDomain::prepare(&longest_label).expect("the label is within the limit").into_owned();
    let others = [
        repeated("ASCII capitals", "A"),
        repeated("sigmas, far apart", &far("αΣ", "\u{2B0}")),
        repeated("non-joiners, far apart", &far("ب\u{200C}", "\u{64E}")),
        repeated("katakana middle dots", "・"),
        repeated("labels of 1,000 ideographs, descending", &longest_label),
        workload("those labels in Punycode", vec![encoded.repeat(length / encoded.len()) + "é"]),
    ];
    [workloads::hostile(length), others.into()].concat()
}

pub fn run() {
    println!("### From 100,000 characters to 1,000,000\n");
    println!(
        "| Profile | Slowest input | Its time, ms | Time ratios | Memory ratios |\n|---|---|--:|--:|--:|"
    );
    let (small, large) = (inputs(100_000), inputs(1_000_000));
    let profiles: [(&str, Prepare); 10] = [
        ("nameprep", Nameprep::prepare),
        ("ldap-case-ignore", LdapCaseIgnore::prepare),
        ("username-case-mapped", UsernameCaseMapped::prepare),
        ("nickname-key", NicknameKey::prepare),
        ("account-name", AccountName::prepare),
        ("search-key", SearchKey::prepare),
        ("German search key", German::prepare),
        ("url-domain", UrlDomain::prepare),
        ("to_unicode", stringprep_core::idna::to_unicode::<UrlDomain>),
        ("compact saslprep", CompactSaslprep::prepare),
    ];
    for (name, prepare) in profiles {
        let pairs = || small.iter().zip(&large).map(|(small, large)| [&small.utf8, &large.utf8]);
        let times = race_rows(
            3,
            pairs().map(|pair| pair.map(|texts| over(texts, move |text| prepare(text))).into()).collect(),
        );
        let (slowest, input) =
            times.iter().zip(&large).max_by(|a, b| a.0[1].total_cmp(&b.0[1])).expect("there are inputs");
        let capacity = |texts: &Vec<String>| Some(prepare(&texts[0]).ok()?.into_owned().capacity() as f64);
        println!(
            "| {name} | {} | {} | {} | {} |",
            input.name,
            cell(Some(slowest[1] / 1e6)),
            // An input that is refused at its start takes no time at either length.
            span(times.iter().filter(|times| times[0] > 1e3).map(|times| times[1] / times[0])),
            span(pairs().filter_map(|[small, large]| Some(capacity(large)? / capacity(small)?))),
        );
    }
    println!();
}

fn span(ratios: impl Iterator<Item = f64>) -> String {
    let (least, most) =
        ratios.fold((f64::INFINITY, 0.0), |(least, most), ratio| (ratio.min(least), ratio.max(most)));
    format!("{least:.1} to {most:.1}")
}
