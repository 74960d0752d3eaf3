//! The names of encodings, and what the start of a file says about its own.

use encoding_rs::{Encoding, UTF_8, UTF_16BE, UTF_16LE};

/// What `--encoding` names.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Named {
    Exactly(&'static Encoding),
    /// UTF-16 in either byte order.
    Utf16,
    /// It is read as windows-1252, but bytes above 127 are a surprise.
    Ascii,
}

/// The web's name for one from Windows, Python or iconv, which has lost its punctuation.
fn web_name(bare: &str) -> Option<&'static str> {
    Some(match bare {
        "cp932" | "windows932" | "mskanji" | "shiftjis" => "shift_jis",
        "cp936" | "ms936" | "windows936" | "euccn" => "gbk",
        "cp949" | "ms949" | "uhc" | "euckr" => "euc-kr",
        "cp950" | "ms950" | "windows950" => "big5",
        "cp874" | "ms874" | "tis620" => "windows-874",
        "eucjp" | "cp51932" => "euc-jp",
        "iso2022jp" => "iso-2022-jp",
        "koi8r" | "cp20866" => "koi8-r",
        "koi8u" | "cp21866" => "koi8-u",
        "macroman" | "cp10000" => "macintosh",
        "maccyrillic" | "cp10007" => "x-mac-cyrillic",
        "latin7" => "iso-8859-13",
        "latin8" => "iso-8859-14",
        "latin9" => "iso-8859-15",
        "latin10" | "iso885916" => "iso-8859-16",
        "cp65001" | "utf8sig" | "utf8bom" => "utf-8",
        "cp1200" | "utf16le" | "ucs2le" => "utf-16le",
        "cp1201" | "utf16be" | "ucs2be" => "utf-16be",
        "cp54936" => "gb18030",
        "cp28591" => "iso-8859-1",
        "cp28592" => "iso-8859-2",
        _ => return None,
    })
}

pub fn parse(label: &str) -> Result<Named, &'static str> {
    let bare: String =
        label.chars().filter(|c| !" -_.".contains(*c)).map(|c| c.to_ascii_lowercase()).collect();
    let alias = web_name(&bare);
    let labels =
        [label, &label.replace('_', "-"), &bare, &bare.replace("windows", "cp"), alias.unwrap_or_default()];
    Ok(match bare.as_str() {
        "ascii" | "usascii" | "ansix341968" | "cp20127" => Named::Ascii,
        "utf16" | "ucs2" | "unicode" | "csunicode" | "iso10646ucs2" => Named::Utf16,
        _ => Named::Exactly(
            (labels.iter().find_map(|label| Encoding::for_label_no_replacement(label.as_bytes())))
                .ok_or("unknown encoding; use a name such as utf-16le, windows-1252, koi8-r or shift_jis")?,
        ),
    })
}

/// Whether `start` holds the end of a line, which is the character `end`.
pub fn holds_a_line(start: &[u8], named: Option<Named>, end: u8) -> bool {
    let is_named_wide = matches!(named, Some(Named::Utf16))
        || [UTF_16LE, UTF_16BE].map(Named::Exactly).map(Some).contains(&named);
    if Encoding::for_bom(start).map_or(is_named_wide, |(marked, _)| marked != UTF_8) {
        start.chunks_exact(2).any(|unit| unit == [end, 0] || unit == [0, end])
    } else {
        start.contains(&end)
    }
}

/// What to say of a file that starts so and is no text. Some encodings would read any bytes.
pub fn not_text(start: &[u8]) -> Option<&'static str> {
    match start {
        [b'P', b'K', 3, 4, ..] => {
            Some("this is a workbook or another ZIP file; save it as CSV, or unpack it")
        }
        [0xD0, 0xCF, 0x11, 0xE0, 0xA1, 0xB1, ..] => Some("this is a workbook; save it as CSV"),
        [0x1F, 0x8B, 8, ..] => Some("this is a gzip file; unpack it, or pipe it in through `gzip -dc`"),
        _ => None,
    }
}

/// The encoding in which to read a file unless it has a byte-order mark, and any doubt about that.
pub fn choose(
    start: &[u8],
    named: Option<Named>,
    is_zero_terminated: bool,
) -> Result<(&'static Encoding, Option<&'static str>), String> {
    if start.starts_with(b"\xFF\xFE\0\0") || start.starts_with(b"\0\0\xFE\xFF") {
        return Err("this is UTF-32, which cannot be read; save it as UTF-8".to_owned());
    }
    let is_marked = Encoding::for_bom(start).is_some();
    match (named, unmarked_utf16(start).filter(|_| !is_marked && !is_zero_terminated)) {
        (Some(Named::Exactly(encoding)), _) => Ok((encoding, None)),
        (Some(Named::Ascii), _) => Ok((encoding_rs::WINDOWS_1252, None)),
        (Some(Named::Utf16), _) if is_marked || start.is_empty() => Ok((UTF_16LE, None)),
        (Some(Named::Utf16), _) => Ok(byte_order(start).map_or(
            (UTF_16LE, Some("nothing shows the byte order, so this is read as utf-16le; if it is not, pass --encoding utf-16be")),
            |encoding| (encoding, None),
        )),
        (None, Some(likely)) => Err(format!(
            "this looks like UTF-16 without a byte-order mark; pass --encoding {}, or --encoding utf-8 if it is not, or -z if zero bytes end its lines",
            likely.name().to_lowercase()
        )),
        (None, None) => Ok((UTF_8, None)),
    }
}

/// The order of text that is known to be UTF-16. A line feed settles it, as U+0A00 is no character.
/// Otherwise, most text has more of Latin-1 than of characters whose code ends in 00.
fn byte_order(start: &[u8]) -> Option<&'static Encoding> {
    let evidence = |low: usize| {
        let narrow = || start.chunks_exact(2).filter(|unit| unit[1 - low] == 0).map(|unit| unit[low]);
        (narrow().filter(|&byte| byte == b'\n').count(), narrow().count().saturating_sub(1))
    };
    match evidence(0).cmp(&evidence(1)) {
        std::cmp::Ordering::Less => Some(UTF_16BE),
        std::cmp::Ordering::Equal => None,
        std::cmp::Ordering::Greater => Some(UTF_16LE),
    }
}

/// UTF-16 can pass for UTF-8 with stray zero bytes, which some profiles would accept.
fn unmarked_utf16(start: &[u8]) -> Option<&'static Encoding> {
    let looks_like = |low: usize| {
        let units = || start.chunks_exact(2).map(|unit| (unit[low], unit[1 - low]));
        let narrow = units().filter(|&(low, high)| low != 0 && high == 0).count();
        let line_feeds = start.iter().filter(|&&byte| byte == b'\n').count();
        let wide_line_feeds = units().filter(|&unit| unit == (b'\n', 0)).count();
        start.len() >= 4 && (narrow == start.len() / 2 || wide_line_feeds * 2 > line_feeds)
    };
    [UTF_16LE, UTF_16BE].into_iter().zip(0..).find_map(|(encoding, low)| looks_like(low).then_some(encoding))
}
