//! Compiles every locale source that glibc ships, and compares some of the orders with glibc's own.
//!
//! glibc's `strcoll` and `strxfrm` do not always agree, so a pair is wrong only if both contradict us.
//! With locale names as arguments, it compares those instead.

use std::collections::BTreeSet;
use std::ffi::CString;
use std::fs;
use std::path::Path;

use anyhow::{Context, Result, ensure};
use stringprep_collate::{Collator, Table};
use stringprep_peers::Locale;
use stringprep_tablegen::collate::Compiler;

const SOURCES: &str = "/usr/share/i18n/locales";

/// The locales to compare, some with a list in `/usr/share/dict`.
const LOCALES: &str = "en_US:american-english fr_FR:french fr_CA:french de_DE:ngerman es_ES:spanish da_DK:danish sv_SE:swedish \
    uk_UA:ukrainian bg_BG:bulgarian cs_CZ hu_HU tr_TR vi_VN el_GR hy_AM ka_GE he_IL yi_US ar_EG fa_IR hi_IN mr_IN bn_IN ta_IN ml_IN \
    si_LK th_TH lo_LA km_KH my_MM dz_BT am_ET ber_MA zh_CN cmn_TW ja_JP ko_KR \
    hr_HR nl_NL et_EE fi_FI ga_IE it_IT lv_LV lt_LT mt_MT pl_PL pt_PT ro_RO sk_SK sl_SI nb_NO nn_NO is_IS ru_RU sr_RS en_CA";

fn main() -> Result<()> {
    let mut locales: Vec<String> = std::env::args().skip(1).collect();
    if locales.is_empty() {
        compile_all()?;
        locales.extend(LOCALES.split_whitespace().map(String::from));
    }
    let mut wrong = 0;
    for locale in &locales {
        let (name, list) =
            locale.split_once(':').map_or((locale.as_str(), None), |(name, list)| (name, Some(list)));
        wrong += compare(name, strings(name, list)?)?;
    }
    ensure!(wrong == 0, "{wrong} pairs are ordered against both strcoll and strxfrm");
    println!("{} locales: no pair is ordered against both strcoll and strxfrm", locales.len());
    Ok(())
}

fn compile_all() -> Result<()> {
    let mut count = 0;
    for entry in fs::read_dir(SOURCES)? {
        let path = entry?.path();
        if fs::read_to_string(&path)?.lines().any(|line| line.starts_with("LC_COLLATE")) {
            Table::from_bytes(&Compiler::new().compile(&path)?.to_bytes())?;
            count += 1;
        }
    }
    println!("all {count} sources with an LC_COLLATE section compile");
    Ok(())
}

/// The corpus, the word list, random strings of the characters that the locale's source names, and
/// many of those again with punctuation.
fn strings(name: &str, list: Option<&str>) -> Result<BTreeSet<String>> {
    let corpus = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../data/corpus"))?
        .map(|entry| Ok(entry?.path()));
    let mut strings = Vec::new();
    for path in
        corpus.chain(list.map(|list| Ok::<_, std::io::Error>(Path::new("/usr/share/dict").join(list))))
    {
        let path = path?;
        let bytes = fs::read(&path).with_context(|| format!("cannot read {}", path.display()))?;
        // Some of Debian's lists are in Latin-1.
        let text = String::from_utf8(bytes)
            .unwrap_or_else(|error| error.as_bytes().iter().copied().map(char::from).collect());
        strings.extend(text.lines().map(String::from));
    }

    let source = fs::read_to_string(Path::new(SOURCES).join(name))?;
    let named = source
        .split("<U")
        .filter_map(|rest| char::from_u32(u32::from_str_radix(rest.split_once('>')?.0, 16).ok()?));
    let alphabet =
        Vec::from_iter(BTreeSet::from_iter(named.chain(source.chars()).filter(|c| !c.is_control())));
    let rng = &mut fastrand::Rng::with_seed(14651);
    for _ in 0..2000 {
        let few: Vec<char> = (0..3).filter_map(|_| rng.choice(&alphabet).copied()).collect();
        strings.extend(
            (0..10).map(|_| (0..rng.usize(1..5)).filter_map(|_| rng.choice(&few)).collect::<String>()),
        );
    }
    for _ in 0..5000 {
        let word: Vec<char> = strings[rng.usize(..strings.len())].chars().collect();
        for _ in 0..4 {
            let mut changed = word.clone();
            changed.insert(
                rng.usize(..=word.len()),
                rng.choice(['-', '\'', ' ', '.', ',', '_', '’', '/', '1']).unwrap_or('-'),
            );
            strings.push(changed.into_iter().collect());
        }
    }
    Ok(strings.into_iter().collect())
}

/// Returns how many pairs are wrong.
fn compare(name: &str, strings: BTreeSet<String>) -> Result<usize> {
    let compiled = Compiler::new().compile(Path::new(SOURCES).join(name))?;
    let bytes = compiled.to_bytes();
    let table = Table::from_bytes(&bytes)?;
    let mut ours: Vec<String> =
        strings.into_iter().filter(|text| text.chars().all(|c| compiled.has(c))).collect();
    Collator::new(&table).sort(&mut ours);
    // Persian follows CLDR.
    if let Some(built_in) = Collator::for_language(name).filter(|_| name != "fa_IR") {
        let fingerprint = table.with_missing_as_letters().fingerprint();
        ensure!(built_in.table().fingerprint() == fingerprint, "{name}: the built-in table is not glibc's");
        let composed = Vec::from_iter(ours.iter().filter(|text| unicode_normalization::is_nfc(text)));
        ensure!(
            composed.is_sorted_by(|a, b| built_in.compare(a, b).is_lt()),
            "{name}: the built-in order differs"
        );
        print!("built in, ");
    }
    // SAFETY: this program has one thread.
    #[allow(unsafe_code)]
    let glibc = unsafe { Locale::compile(name)? };

    // Insertion sort by strxfrm's keys meets exactly the pairs that it orders against us.
    let mut by_key: Vec<(Vec<u8>, CString)> = Vec::new();
    let (mut against_keys, mut wrong) = (0, 0);
    for text in &ours {
        let text = CString::new(text.as_str())?;
        let key = glibc.key(&text);
        let place = by_key.partition_point(|(earlier, _)| *earlier <= key);
        against_keys += by_key.len() - place;
        for (_, earlier) in
            by_key[place..].iter().filter(|(_, earlier)| glibc.compare(earlier, &text).is_gt())
        {
            wrong += 1;
            if wrong <= 3 {
                println!(
                    "{name}: we put {:?} before {:?}",
                    earlier.to_string_lossy(),
                    text.to_string_lossy()
                );
            }
        }
        by_key.insert(place, (key, text));
    }
    println!(
        "{name}: {} strings, {against_keys} pairs against strxfrm, {wrong} of them against strcoll too",
        ours.len()
    );
    Ok(wrong)
}
