//! The header of a table: which column is wanted, and what is no record below it.

use super::options::{Column, is_called};

pub struct Header {
    pub line: usize,
    pub headings: Vec<String>,
    /// Which of those is wanted.
    pub index: usize,
}

impl Header {
    /// `None` if `headings` lack the column.
    pub fn new<'a>(
        line: usize,
        headings: impl IntoIterator<Item = &'a str>,
        column: &Column,
    ) -> Result<Option<Self>, String> {
        let headings = Vec::from_iter(headings.into_iter().map(String::from));
        let find = |is_wanted: &dyn Fn(&str) -> bool| {
            Vec::from_iter((0..headings.len()).filter(|&index| is_wanted(&headings[index])))
        };
        let found = match column {
            Column::Number(number) => vec![number.get() - 1],
            Column::Name(name) => Some(find(&|heading| heading.trim() == name))
                .filter(|exact| !exact.is_empty())
                .unwrap_or_else(|| find(&|heading| is_called(heading, name))),
        };
        match found[..] {
            [] => Ok(None),
            [index] => Ok(Some(Self { line, headings, index })),
            [first, second, ..] => Err(format!(
                "columns {} and {} both have that name; pass a number, and --header",
                first + 1,
                second + 1
            )),
        }
    }

    pub fn wanted(&self) -> Option<&str> {
        self.headings.get(self.index).map(String::as_str)
    }

    /// Whether `cells` are exactly this header again, as where exports were joined. It is an error if they are in another order.
    #[inline]
    pub fn is_repeated<'a>(&self, cells: impl Iterator<Item = &'a str> + Clone) -> Result<bool, String> {
        // With one column, it may as well be a name.
        let Some(index) =
            cells.clone().position(|cell| Some(cell) == self.wanted()).filter(|_| self.headings.len() > 1)
        else {
            return Ok(false);
        };
        let mut lists = [
            Vec::<&str>::from_iter(cells.map(|cell| cell as &str)),
            Vec::from_iter(self.headings.iter().map(String::as_str)),
        ];
        let is_same = lists[0] == lists[1];
        lists.iter_mut().for_each(|list| list.sort_unstable());
        if index == self.index || lists[0] != lists[1] {
            return Ok(is_same);
        }
        Err(format!(
            "this is another header, and has the column in place {} where line {} has it in place {}; pass each export as a file of its own",
            index + 1,
            self.line,
            self.index + 1
        ))
    }
}

/// Whether `line` is a database's count of rows, such as `(2 rows)` or `2 rows selected.`
pub fn is_footer(line: &str) -> bool {
    let line = line.trim_ascii();
    let bracketed = line.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    let Some((count, words)) = bracketed.unwrap_or(line).split_once(' ') else { return false };
    let are_rows = match bracketed {
        Some(_) => words.chars().all(|c| c.is_alphabetic() || c == ' '),
        None => ["rows selected", "row selected", "rows in set", "row in set"]
            .iter()
            .any(|start| words.starts_with(start)),
    };
    count.parse::<u64>().is_ok() && are_rows
}
