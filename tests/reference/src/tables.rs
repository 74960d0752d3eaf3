//! A plain reader for the tables of `rfc-data`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

/// One table.
pub struct Table {
    members: Vec<bool>,
    /// The mappings, if it is in appendix B of RFC 3454.
    pub mappings: BTreeMap<char, String>,
}

impl Table {
    /// Whether the table lists `c`.
    pub fn contains(&self, c: char) -> bool {
        self.members[c as usize]
    }

    /// Every character that it lists.
    pub fn chars(&self) -> impl Iterator<Item = char> {
        (char::MIN..=char::MAX).filter(|&c| self.contains(c))
    }
}

/// The table of RFC 3454 with a name such as `C12`.
pub fn rfc3454(name: &str) -> &'static Table {
    static TABLES: LazyLock<Vec<(u32, Table)>> = LazyLock::new(|| read(stringprep_rfc_data::RFC3454));
    let wanted = key(name);
    &TABLES.iter().find(|(key, _)| *key == wanted).expect("a table of RFC 3454").1
}

/// The combining marks of RFC 4518.
pub fn ldap_marks() -> &'static Table {
    static TABLES: LazyLock<Vec<(u32, Table)>> = LazyLock::new(|| read(stringprep_rfc_data::RFC4518));
    &TABLES[0].1
}

/// The characters of a line such as `0041 00DF`.
pub fn from_hex(line: &str) -> String {
    line.split_whitespace().map(|word| char::from_u32(hex(word) as u32).expect("not a surrogate")).collect()
}

/// A name as a number. Tests look tables up billions of times.
fn key(name: &str) -> u32 {
    name.bytes().filter(|&byte| byte != b'.').fold(0, |key, byte| key << 8 | u32::from(byte))
}

fn hex(word: &str) -> usize {
    usize::from_str_radix(word, 16).expect("hexadecimal")
}

fn read(text: &str) -> Vec<(u32, Table)> {
    let read_table = |section: &str| {
        let (name, rest) = section.split_once(" -----\n").expect("a start marker");
        let mut table = Table { members: vec![false; 0x11_0000], mappings: BTreeMap::new() };
        for row in rest.lines().take_while(|row| !row.starts_with("-----")) {
            let columns: Vec<&str> = row.split(';').collect();
            let (first, last) = columns[0].split_once('-').unwrap_or((columns[0], columns[0]));
            table.members[hex(first)..=hex(last)].fill(true);
            if name.starts_with('B') {
                table.mappings.extend(from_hex(first).chars().zip([from_hex(columns[1])]));
            }
        }
        (key(name), table)
    };
    text.split("----- Start Table ").skip(1).map(read_table).collect()
}
