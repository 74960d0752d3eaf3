//! Seeded awkward strings.

use std::sync::LazyLock;

use fastrand::Rng;
use unicode_normalization::UnicodeNormalization;
use unicode_normalization::char::canonical_combining_class;

use crate::precis;
use crate::tables::{from_hex, ldap_marks, rfc3454};

/// Few enough characters that rules and strings keep meeting: ASCII, marks and what they compose,
/// right-to-left letters, jamos, spaces, compatibility characters and unassigned code points.
pub(crate) static SMALL_POOL: LazyLock<Vec<char>> = LazyLock::new(|| {
    let others = "0301 0323 0338 0304 0345 0316 0344 00E9 1EA1 00E6 01E3 00DF 226E 01F0 03B1 1FB3 05D0 05D1 0627 0653 \
        0622 1100 1161 11A8 AC00 AC01 09C7 09BE 09CB 00A0 00AD 00A8 FF21 FB01 FDFA 0221 1F600 10400 1D400 2F874 4E00 0000 03A3 03C2";
    "abeAB<=_- 1".chars().chain(from_hex(others).chars()).collect()
});

/// Letters that those compose to.
pub(crate) const COMPOSITES: [char; 12] = ['é', 'ạ', 'ǣ', 'ǰ', '≮', 'آ', 'ো', '가', '각', 'ẹ', 'ā', 'á'];

/// Each kind of character that some step treats specially.
static POOLS: LazyLock<Vec<Vec<char>>> = LazyLock::new(|| {
    let assigned = || {
        ('\0'..'\u{30000}').filter(|&c| !rfc3454("A1").contains(c) && !('\u{AC00}'..'\u{D7A4}').contains(&c))
    };
    let mut pools: Vec<Vec<char>> =
        ["B1", "B2", "C12", "C22", "D1"].map(|name| rfc3454(name).chars().collect()).into();
    pools.extend([
        SMALL_POOL.clone(),
        (' '..='~').collect(),
        ldap_marks().chars().collect(),
        assigned().filter(|&c| canonical_combining_class(c) != 0).collect(),
        assigned().filter(|&c| c.nfkd().ne([c])).collect(),
        assigned().filter(|&c| c.nfd().count() > 1).collect(),
        assigned().filter(|&c| c.nfd().count() > 1).flat_map(|c| c.nfd()).collect(),
        ('\u{1100}'..='\u{11FF}').chain(['가', '각', '힣', 'ㄱ', 'ㅏ', 'ㄳ']).collect(),
        from_hex("0020 0020 002D 058A 2010 2011 2212 FE63 FF0D 05BD 0301 0061").chars().collect(),
    ]);
    pools.extend(precis::awkward_pools());
    pools
});

pub(crate) fn pick<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.usize(..items.len())].clone()
}

/// Sometimes puts enough ASCII around `text` to reach the vector loops.
fn padded(rng: &mut Rng, text: String) -> String {
    let mut padding = || {
        let (length, letters) =
            (if rng.u8(..5) == 0 { rng.usize(..80) } else { 0 }, pick(rng, &["e", "1", "eEZz.", "ab"]));
        (0..length).map(|_| char::from(pick(rng, letters.as_bytes()))).collect::<String>()
    };
    [padding(), text, padding()].concat()
}

/// A string from a few kinds of awkward character.
pub fn string(rng: &mut Rng) -> String {
    let pools: Vec<usize> = (0..rng.usize(1..=4)).map(|_| rng.usize(..POOLS.len())).collect();
    let mut text = String::new();
    for _ in 0..pick(rng, &[1, 2, 2, 3, 3, 4, 6, 9, 40]) {
        let pool = pick(rng, &pools);
        let c = pick(rng, &POOLS[pool]);
        if rng.u8(..5) == 0 { text.extend(c.nfd()) } else { text.push(c) }
    }
    padded(rng, text)
}

/// A few parts, most of them repeated: long runs of marks in and out of order, between starters of each direction.
pub fn long_string(rng: &mut Rng) -> String {
    static MARKS: LazyLock<Vec<char>> = LazyLock::new(|| {
        let composing =
            "0300 0301 0302 0304 0308 0313 031B 0323 0327 0328 0338 0345 0653 0654 0655 093C 0DCA 3099";
        from_hex(&format!("{composing} 0316 0334 05B0 05BC 20D0 1D165 1D166 1D16D 0340 0344 0F73 FF9E 00AD"))
            .chars()
            .collect()
    });
    let starters = "05D0 0627 FDFA FB2C 0031 0061 0041 03B1 1F82 1EBF 01D6 30AB 3300 0CC6 0CC2 0CD5 0C46 0C56 1D160 00A8 0020";
    let starters = Vec::from_iter(from_hex(starters).chars());
    let mut text = String::new();
    for _ in 0..rng.usize(1..8) {
        let count = pick(rng, &[1, 1, 2, 4, 14, 15, 16, 40, 70]);
        let few =
            |rng: &mut Rng, pool: &[char]| Vec::from_iter((0..rng.usize(1..5)).map(|_| pick(rng, pool)));
        match rng.u8(..12) {
            0 => text += &small_string(rng),
            1 | 2 => text += &String::from_iter(few(rng, &starters)).repeat(count.min(16)),
            3..=5 => text.push(pick(rng, &starters)),
            6..=8 => text.extend(std::iter::repeat_n(pick(rng, &MARKS), count)),
            9 => text.extend((0..count).map(|_| pick(rng, &MARKS))),
            _ => {
                let marks = few(rng, &MARKS);
                text.extend((0..count).map(|_| pick(rng, &marks)));
            }
        }
    }
    text
}

/// A string from the characters that random declarations make rules about.
pub fn small_string(rng: &mut Rng) -> String {
    let text = (0..rng.usize(..6)).map(|_| pick(rng, &SMALL_POOL)).collect();
    padded(rng, text)
}

/// A few of those characters, and of the letters that random declarations respell. Some are decomposed.
pub fn letters(rng: &mut Rng) -> String {
    let mut text = String::new();
    for _ in 0..rng.usize(1..5) {
        let c = if rng.bool() { pick(rng, &COMPOSITES) } else { pick(rng, &SMALL_POOL) };
        if rng.bool() { text.extend(c.nfd()) } else { text.push(c) }
    }
    text
}
