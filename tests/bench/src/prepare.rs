//! `saslprep` and `nameprep` beside the `stringprep` crate, libidn and ICU.

use std::borrow::Cow;
use std::ffi::{CStr, CString};
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use stringprep_core::profiles::{Nameprep, Saslprep};
use stringprep_core::{Mode, Profile, stringprep_profile};

use crate::timing::{cell, geometric_mean, over, race_rows};
use stringprep_peers::{Libidn, Usprep};

const CORPUS: [&str; 10] = [
    "ascii-lower",
    "ascii-mixed",
    "latin",
    "cyrillic-greek",
    "arabic-hebrew",
    "indic-thai",
    "cjk",
    "hangul",
    "fullwidth",
    "decomposed",
];
const NON_ASCII: std::ops::Range<usize> = 2..10;
const ROUNDS: usize = 51;

#[stringprep_profile(map(C12 => ' ', B1), normalize = nfkc, prohibit(C12, C21, C22, C3, C4, C5, C6, C7, C8, C9), bidi, secret)]
struct OwnSaslprep;

#[stringprep_profile(map(B1, B2), normalize = nfkc, prohibit(C12, C22, C3, C4, C5, C6, C7, C8, C9), bidi)]
struct OwnNameprep;

/// The same strings in each contender's own form, made ready before any timing.
struct Workload {
    name: String,
    utf8: Vec<String>,
    utf16: Vec<Vec<u16>>,
    c: Vec<CString>,
}

impl Workload {
    fn new(name: &str, utf8: Vec<String>) -> Result<Self> {
        let utf16 = utf8.iter().map(|text| text.encode_utf16().collect()).collect();
        let c = utf8.iter().map(|text| CString::new(text.as_str())).collect::<Result<_, _>>()?;
        Ok(Self { name: name.to_owned(), utf8, utf16, c })
    }
}

fn workloads(corpus: &Path) -> Result<Vec<Workload>> {
    let words = |name: &str| -> Result<Vec<String>> {
        let path = corpus.join(name).with_extension("txt");
        Ok(fs::read_to_string(&path)
            .with_context(|| format!("cannot read {}", path.display()))?
            .lines()
            .map(String::from)
            .collect())
    };
    let mut all = CORPUS.iter().map(|name| Workload::new(name, words(name)?)).collect::<Result<Vec<_>>>()?;
    for name in ["ascii-lower", "ascii-mixed", "cyrillic-greek", "cjk"] {
        let mut long = words(name)?.concat();
        long = long.repeat((64usize << 10).div_ceil(long.len()));
        long.truncate(long.floor_char_boundary(64 << 10));
        all.push(Workload::new(&format!("64 KiB {name}"), vec![long])?);
    }
    // A private-use character, an unassigned one, and a Hebrew letter in left-to-right text.
    let faults = ['\u{E000}', '\u{378}', 'א'].into_iter().cycle();
    all.push(Workload::new(
        "refused",
        words("latin")?.iter().zip(faults).map(|(word, fault)| format!("{word}{fault}")).collect(),
    )?);
    // Text that the fast loops hand to the full algorithm, eight characters to a word.
    let rare = [
        ("outside the BMP", ('\u{20000}'..='\u{2A6D6}').collect::<Vec<char>>()),
        ("squared words", ('㌀'..='㍗').collect()),
        ("marks out of order", "o\u{301}\u{316}u\u{308}\u{330}".chars().collect()),
    ];
    for (name, pool) in rare {
        let text: Vec<char> = pool.into_iter().cycle().take(8000).collect();
        all.push(Workload::new(name, text.chunks(8).map(String::from_iter).collect())?);
    }
    Ok(all)
}

/// How many times faster we are than the fastest peer, by workload, for `saslprep` and `nameprep`.
pub type Speedups = Vec<(String, [f64; 2])>;

pub fn run(corpus: &Path) -> Result<Speedups> {
    let workloads = workloads(corpus)?;
    let saslprep = table::<Saslprep, OwnSaslprep>("saslprep", the_crate::saslprep, 10, &workloads)?;
    let nameprep = table::<Nameprep, OwnNameprep>("nameprep", the_crate::nameprep, 0, &workloads)?;
    let pairs = saslprep.into_iter().zip(nameprep).map(<[f64; 2]>::from);
    Ok(workloads.into_iter().map(|workload| workload.name).zip(pairs).take(CORPUS.len()).collect())
}

/// Nanoseconds per string.
struct Row {
    ours: f64,
    declared: f64,
    the_crate: f64,
    fastest_peer: f64,
    /// ICU's time over ours, on UTF-16.
    utf16_speedup: Option<f64>,
}

fn table<P: Profile, Own: Profile>(
    name: &str,
    the_crate: impl Fn(&str) -> Result<Cow<'_, str>, the_crate::Error> + Copy,
    icu_type: i32,
    workloads: &[Workload],
) -> Result<Vec<f64>> {
    let (libidn, icu) = (Libidn::open(name), Usprep::open(icu_type));
    for (package, _) in [("libidn-dev", libidn.is_none()), ("libicu-dev", icu.is_none())]
        .iter()
        .filter(|(_, missing)| *missing)
    {
        eprintln!("note: a peer is left out; install Debian's {package} to measure it");
    }
    println!("### {name}, ns per string\n");
    println!(
        "| Workload | Ours | Speed-up | Crate | libidn | ICU | `from_utf8` | Ours, declared | Ours, UTF-16 |"
    );
    println!("|---|--:|--:|--:|--:|--:|--:|--:|--:|");
    let mut contenders = Vec::new();
    for Workload { name, utf8, utf16, c } in workloads {
        let (mut bytes, mut units) = (vec![0; 1 << 18], vec![0; 1 << 18]);
        for ((text, wide), c) in utf8.iter().zip(utf16).zip(c) {
            let ours = P::prepare(text).ok();
            let mut others = vec![
                ("the declared profile", Own::prepare(text).ok()),
                ("the crate", the_crate(text).ok()),
                (
                    "UTF-16",
                    P::prepare_utf16(wide, Mode::Stored)
                        .ok()
                        .map(|wide| String::from_utf16_lossy(&wide).into()),
                ),
            ];
            let from_c = |bytes: &[u8]| {
                Some(CStr::from_bytes_until_nul(bytes).ok()?.to_string_lossy().into_owned().into())
            };
            others.extend(
                libidn.map(|libidn| {
                    ("libidn", libidn.prepare(c, &mut bytes).then(|| from_c(&bytes)).flatten())
                }),
            );
            others.extend(icu.map(|icu| {
                (
                    "ICU",
                    icu.prepare(wide, &mut units)
                        .map(|length| String::from_utf16_lossy(&units[..length]).into()),
                )
            }));
            for (who, theirs) in others {
                ensure!(theirs == ours, "{name}: {who} makes {theirs:?} of {text:?}, and we make {ours:?}");
            }
        }

        contenders.push([
            Some(over(utf8, |text| P::prepare(text))),
            Some(over(utf8, move |text| the_crate(text))),
            libidn.map(|libidn| over(c, move |text| libidn.prepare(text, &mut bytes))),
            icu.map(|icu| over(utf16, move |text| icu.prepare(text, &mut units))),
            Some(over(utf8, |text| str::from_utf8(text.as_bytes()))),
            Some(over(utf8, |text| Own::prepare(text))),
            Some(over(utf16, |text| P::prepare_utf16(text, Mode::Stored))),
        ]);
    }

    let mut rows = Vec::new();
    for (Workload { name, utf8, .. }, times) in workloads.iter().zip(race_rows(ROUNDS, contenders)) {
        let times = times.map(|time| time.map(|time| time / utf8.len() as f64));
        let [Some(ours), Some(the_crate), libidn, icu, _, Some(declared), Some(wide)] = times else {
            unreachable!("only peers are optional")
        };
        let fastest_peer = [libidn, icu].into_iter().flatten().fold(the_crate, f64::min);
        let [first, rest @ ..] = times.map(cell);
        println!("| {name} | {first} | {:.1}x | {} |", fastest_peer / ours, rest.join(" | "));
        rows.push(Row { ours, declared, the_crate, fastest_peer, utf16_speedup: icu.map(|icu| icu / wide) });
    }
    summarize(&rows);
    Ok(rows.iter().map(|row| row.fastest_peer / row.ours).collect())
}

fn summarize(rows: &[Row]) {
    let non_ascii = |ratio: fn(&Row) -> f64| geometric_mean(rows[NON_ASCII].iter().map(ratio));
    let corpus = &rows[..CORPUS.len()];
    println!("\nGeometric means:\n");
    println!(
        "- Non-ASCII words: {:.1}x the fastest peer, {:.1}x the crate.",
        non_ascii(|row| row.fastest_peer / row.ours),
        non_ascii(|row| row.the_crate / row.ours)
    );
    println!(
        "- All words: the declared profile takes {:.2} of the built-in's time.",
        geometric_mean(corpus.iter().map(|row| row.declared / row.ours))
    );
    if let Some(speedups) = corpus.iter().map(|row| row.utf16_speedup).collect::<Option<Vec<_>>>() {
        println!("- All words, in UTF-16: {:.1}x ICU.", geometric_mean(speedups));
    }
    println!();
}
