//! Signs in the names themselves.

/// What a database or a tool writes for no value. In JSON and LDIF these are names.
const NO_VALUE: [&str; 5] = ["NULL", "\\N", "(null)", "<null>", "[NULL]"];

const PADDED: &str = "this name has a space at one end, which may be padding; if so, export the table as CSV";
const GAP: &str =
    "this name has a tab or a run of spaces, so it may be several columns; if so, export the table as CSV";
const QUOTED: &str = "this name stands in quotes, which are taken as a part of it";
const ITEM: &str = "this name starts as an item of a list does, and YAML is not read; export CSV or JSON";
const MARK: &str =
    "this is a database's mark for no value, and is taken as a name; export such a value as an empty field";
const MARKUP: &str = "this name stands in angle brackets, and HTML and XML are not read; export CSV or JSON";
const CONTROL: &str =
    "this name has an escape or a Ctrl-Z, which may be a colour code or the end of the file";

/// Looks at the names of one file. Each sign is told once.
#[derive(Default)]
pub struct NameSigns {
    /// Whether the format can tell no value from a name.
    pub has_null: bool,
    told: Vec<&'static str>,
    /// How many names there were, and the first three with their lines.
    pub count: usize,
    pub first: Vec<(usize, String)>,
}

impl NameSigns {
    /// Takes a name that is not blank, and returns its sign if that is new.
    pub fn about(&mut self, line: usize, name: &str) -> Option<&'static str> {
        self.count += 1;
        if self.count <= 3 {
            self.first.push((line, name.to_owned()));
        }
        let sign = match name.as_bytes() {
            [b' ', ..] | [.., b' '] => PADDED,
            [b'-', b' ', ..] => ITEM,
            [first @ (b'"' | b'\''), .., last] if first == last => QUOTED,
            _ if !self.has_null && NO_VALUE.contains(&name) => MARK,
            [b'<', .., b'>'] => MARKUP,
            bytes if bytes.iter().fold(true, |all, &byte| all & (byte > b' ')) => return None,
            _ if name.contains('\t') || name.contains("  ") => GAP,
            bytes if bytes.iter().any(|byte| matches!(byte, 0x1A | 0x1B)) => CONTROL,
            _ => return None,
        };
        (!self.told.contains(&sign)).then(|| self.told.push(sign)).map(|()| sign)
    }

    /// The line of the only name, if that may be a list or one item of a list.
    pub fn lone_name(&self, is_of_a_list: bool) -> Option<usize> {
        let (line, name) = self.first.first().filter(|_| self.count == 1)?;
        (is_of_a_list || name.contains([',', ';', '|', ' '])).then_some(*line)
    }
}
