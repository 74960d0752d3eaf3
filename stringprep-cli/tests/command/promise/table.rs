//! Random tables of accounts, with one collision.

use fastrand::Rng;

/// Names that collide. Some look like what tools write around a table.
const COLLISIONS: [[&str; 2]; 6] = [
    ["Alice", "alice"],
    ["Straße", "STRASSE"],
    ["(2 Pac)", "(2 pac)"],
    ["ｊｏ", "jo"],
    ["Mary Ann", "mary ann"],
    ["O'Neil", "o'neil"],
];

const NAMES: [&str; 8] =
    ["bob", "zed", "東山", "x7", "(3 rows)", "carol-ann", "Émile", "a-name-that-is-rather-long"];

/// Cells of the other columns, but for those of numbers and addresses.
const NOTES: [&str; 14] = [
    "admin",
    "user",
    "username",
    "email",
    "",
    "Paris, TX",
    "a;b",
    "Dev | Dad",
    "6 ft 2\"",
    "\"Carpe diem",
    "one\ntwo",
    "Hi, you\n-- \nsig",
    "(2 rows)",
    "not set",
];

#[derive(Clone)]
pub struct Table {
    pub headings: Vec<String>,
    pub rows: Vec<Vec<String>>,
    /// The column of the names.
    pub index: usize,
    pub planted: [&'static str; 2],
}

impl Table {
    pub fn random(rng: &mut Rng) -> Self {
        let planted = COLLISIONS[rng.usize(..COLLISIONS.len())];
        let mut names = rng.choose_multiple(NAMES, NAMES.len() / 2);
        names.truncate(rng.usize(..=names.len()));
        names.extend(planted);
        rng.shuffle(&mut names);

        let wanted = ["username", "user"][rng.usize(..2)];
        let mut headings = vec!["id", "email", "role", "note"];
        rng.shuffle(&mut headings);
        headings.truncate(rng.usize(..=headings.len()));
        let index = rng.usize(..=headings.len());
        headings.insert(index, wanted);
        // Without a number or an address, nothing tells a record that holds the heading from a header.
        let has_data = headings.contains(&"id") || headings.contains(&"email");
        let notes = Vec::from_iter(NOTES.into_iter().filter(|&note| has_data || note != wanted));
        let row = |(number, name): (usize, &str)| {
            let cell = |heading: &&str| match *heading {
                "id" => (number + 1).to_string(),
                "email" => format!("u{number}@x.example"),
                "role" | "note" => notes[rng.usize(..notes.len())].to_owned(),
                _ => name.to_owned(),
            };
            headings.iter().map(cell).collect()
        };
        let rows = names.into_iter().enumerate().map(row).collect();
        Self { headings: headings.into_iter().map(String::from).collect(), rows, index, planted }
    }

    pub fn heading(&self) -> &str {
        &self.headings[self.index]
    }

    /// The headings, and then the rows.
    pub fn lines(&self) -> impl Iterator<Item = &Vec<String>> {
        [&self.headings].into_iter().chain(&self.rows)
    }

    /// Two tables, each with one of the planted names. The second may have its columns in another order.
    pub fn halves(&self, rng: &mut Rng) -> [Self; 2] {
        let first = self.rows.iter().position(|row| self.planted.contains(&&*row[self.index])).unwrap();
        let mut halves = [self.clone(), self.clone()];
        halves[1].rows = halves[0].rows.split_off(first + 1);
        let turn = rng.usize(..self.headings.len());
        halves[1].headings.rotate_left(turn);
        halves[1].rows.iter_mut().for_each(|row| row.rotate_left(turn));
        halves
    }
}
