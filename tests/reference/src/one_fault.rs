//! Text that is regular but for one character. Only that can show a shortcut which overlooks something:
//! a second fault would send the text to the slow path, and the first would be found there.

/// Letters that everyday text repeats: of each script, in each case, and in the forms that keyboards type.
const FILLERS: [&str; 24] = [
    "ae",
    "AE",
    "17",
    "éš",
    "яаб",
    "ЯАБ",
    "αόω",
    "աբ",
    "אבת",
    "اكي",
    "٣٤",
    "कि",
    "ক্লা",
    "ทม่า",
    "அல்",
    "აბ",
    "中文",
    "アーあ",
    "한가",
    "\u{1112}\u{1161}\u{11AB}",
    "ａＺ",
    "e\u{301}o",
    "𐐨𠮷",
    "я ",
];

/// More for long text: other scripts, and words that span two pages of 128 code points, three, or more than are at hand.
const LONG_FILLERS: [&str; 14] = [
    "čeština á",
    "հայր ",
    "پارسی ہے",
    "שָׁלם ",
    "ਪੰਜਾਬੀ ",
    "ગુજ્રાતી",
    "ಕನ್ನಡ ",
    "ພາສາລາວ່",
    "မြန်မာ",
    "አማርኛ",
    "ខ្មែរ",
    "の日。ア，",
    "힘 각",
    "яяяяяαααααաաաաաកកកកកếếếếế",
];

/// What can be wrong with such text, or change in it, and the neighbours of the ranges that its letters lie in.
/// It ends in unassigned code points: in Unicode 3.2 alone, and in blocks of either direction.
const ODD: &str = "aM1 -@\u{7}ÉßяЯΣς\u{3A2}\u{482}א\u{5EB}\u{5F3}\u{63B}\u{64B}٣\u{93C}\u{94D}\u{9BE}\u{9C7}\u{E33}\u{E38}\
    中\u{3040}\u{3099}・한\u{D7A4}\u{1161}\u{11A8}\u{301}\u{316}\u{AD}\u{200D}\u{E000}\u{FF00}＠\u{FF5F}😀\
    \u{221}\u{378}\u{5FF}\u{2FE0}\u{50000}";

/// The most letters in a name that a shortcut takes whole, and one more.
const NAME: usize = 17;
/// The bytes in the longest text: three blocks of the vector loops, and a rest.
const LONG: usize = 210;

/// `len` characters of a filler, but for an odd one at `at`. The numbers wrap around.
pub fn text(filler: usize, odd: usize, len: usize, at: usize) -> String {
    text_with(filler, ODD.chars().cycle().nth(odd).unwrap_or_default(), len, at)
}

/// [`text`] with any character as the odd one.
pub fn text_with(filler: usize, odd: char, len: usize, at: usize) -> String {
    let letters = FILLERS[filler % FILLERS.len()].chars().cycle();
    (0..len).zip(letters).map(|(index, c)| if index == at % len { odd } else { c }).collect()
}

/// For each filler and each odd character: names of every length with it at every offset, and longer text of every
/// length with it at some. This takes one in `every` of those, and the `seed` says which.
pub fn texts(every: usize, seed: u64) -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let shapes = |filler: &str| {
        let longest = LONG * filler.chars().count() / filler.len();
        let names = (1..=NAME).flat_map(|len| (0..len).map(move |at| (len, Some(at))));
        names.chain((NAME + 1..=longest).map(|len| (len, None)))
    };
    let pairs = (0..FILLERS.len()).flat_map(|filler| (0..ODD.chars().count()).map(move |odd| (filler, odd)));
    let all =
        pairs.flat_map(move |(filler, odd)| shapes(FILLERS[filler]).map(move |shape| (filler, odd, shape)));
    all.filter_map(move |(filler, odd, (len, at))| match rng.usize(..every) {
        0 => Some(text(filler, odd, len, at.unwrap_or_else(|| rng.usize(..len)))),
        _ => None,
    })
}

/// For each filler of any script and each odd character: text of two blocks and a rest, with it at every offset. A few
/// ASCII digits in front move the letters against the blocks. This takes one in `every` of those.
pub fn long_texts(every: usize, seed: u64) -> impl Iterator<Item = String> {
    let mut rng = fastrand::Rng::with_seed(seed);
    let pairs =
        FILLERS.iter().chain(&LONG_FILLERS).flat_map(|filler| ODD.chars().map(move |odd| (*filler, odd)));
    let all = pairs.flat_map(|(filler, odd)| {
        let len = 150 * filler.chars().count() / filler.len();
        (0..len).map(move |at| (filler, odd, len, at))
    });
    all.filter_map(move |(filler, odd, len, at)| {
        if rng.usize(..every) > 0 {
            return None;
        }
        let letters = (0..len - rng.usize(..len / 3)).zip(filler.chars().cycle());
        let mut text = String::from_iter(letters.map(|(index, c)| if index == at { odd } else { c }));
        text.insert_str(text.chars().next().map_or(0, char::len_utf8), &"123"[..rng.usize(..3)]);
        // Text that starts in ASCII reaches the blocks only at its first odd character.
        if text.as_bytes()[0].is_ascii() && rng.bool() {
            text.insert(0, 'é');
        }
        Some(text)
    })
}
