//! The order of rows: by each key, and then by the whole text.

use std::borrow::Cow;
use std::cmp::Ordering;

use stringprep_collate::hooks::{Hook, Numeric};
use stringprep_collate::prefix::{Code, LEN};
use stringprep_collate::{Collator, Comparison, Precision};

use super::Options;
use super::keys::{Fields, Modifiers};
use super::numbers::{self, Advice, AnyDigits};

/// A line, or a record of a table.
#[derive(Clone, Copy)]
pub struct Row<'a> {
    pub text: &'a str,
    /// What the keys are cut from: its column, or all of it.
    pub value: &'a str,
}

/// A collator, whatever its hooks.
trait Collation: Sync {
    /// Texts that are equivalent are `Equal`.
    fn order(&self, a: &str, b: &str, precision: Precision) -> Ordering;

    fn code(&self, sample: &mut dyn Iterator<Item = &str>) -> Code;

    fn prefix(&self, code: &Code, text: &str, round: usize) -> [u8; LEN];
}

impl<H: Hook + Sync> Collation for Collator<'_, H> {
    fn order(&self, a: &str, b: &str, precision: Precision) -> Ordering {
        match self.compare_at(a, b, precision) {
            Comparison::Different(order) => order,
            _ => Ordering::Equal,
        }
    }

    fn code(&self, sample: &mut dyn Iterator<Item = &str>) -> Code {
        Code::new(self, sample)
    }

    fn prefix(&self, code: &Code, text: &str, round: usize) -> [u8; LEN] {
        code.prefix(self, text, round)
    }
}

pub struct Order<'a> {
    options: &'a Options,
    plain: Box<dyn Collation + 'a>,
    numeric: Box<dyn Collation + 'a>,
    keys: Vec<(Fields, Modifiers)>,
    precision: Precision,
    /// Whether a key that starts with a number counts for that alone, as in other sorts.
    by_number_alone: bool,
    /// Whether the small letter of `I` is dotless, as in Turkish.
    has_dotless_i: bool,
}

impl<'a> Order<'a> {
    pub fn new(options: &'a Options, collator: Collator<'a, impl Hook + Sync + Copy + 'a>) -> Self {
        let collator = if options.specials_first { collator.with_specials_first() } else { collator };
        let fields = if options.keys.is_empty() { &[Fields::ALL] } else { &options.keys[..] };
        Self {
            options,
            plain: Box::new(collator),
            numeric: Box::new(collator.with(AnyDigits).with(Numeric)),
            keys: fields.iter().map(|&fields| (fields, fields.own.unwrap_or(options.modifiers))).collect(),
            precision: options.precision.map_or(Precision::EXACT, Precision::levels),
            by_number_alone: !options.keys.is_empty() || options.records.column.is_some() || options.stable,
            has_dotless_i: collator.order("I", "ı", Precision::levels(1)).is_eq()
                && collator.order("I", "i", Precision::levels(1)).is_ne(),
        }
    }

    /// Rows that are `Equal` keep their order, and `-u` keeps the first of them.
    pub fn compare(&self, a: Row<'_>, b: Row<'_>) -> Ordering {
        let directed =
            |order: Ordering, modifiers: Modifiers| if modifiers.reverse { order.reverse() } else { order };
        let mut by_keys = self.keys.iter().map(|&(fields, modifiers)| {
            let [a, b] = [a, b].map(|row| self.key(row, fields, modifiers));
            directed(self.compare_keys(&a, &b, modifiers), modifiers)
        });
        let Options { stable, unique, modifiers, .. } = *self.options;
        by_keys.find(|order| order.is_ne()).unwrap_or_else(|| {
            match stable || unique || self.precision != Precision::EXACT || a.text == b.text {
                true => Ordering::Equal,
                false => directed(self.plain.order(a.text, b.text, Precision::EXACT), modifiers),
            }
        })
    }

    fn compare_keys(&self, a: &str, b: &str, modifiers: Modifiers) -> Ordering {
        let by_text = || self.collation(modifiers).order(a, b, self.precision);
        match self
            .reads_a_number(modifiers)
            .then(|| numbers::compare(a, b, !modifiers.general_numeric))
            .flatten()
        {
            Some(order) if order.is_ne() || self.by_number_alone => order,
            _ => by_text(),
        }
    }

    fn key<'r>(&self, row: Row<'r>, fields: Fields, modifiers: Modifiers) -> Cow<'r, str> {
        let key = fields.cut(row.value, self.options.field_separator, modifiers);
        if !modifiers.ignore_case {
            return key.into();
        }
        let unify = |c| match c {
            'I' if self.has_dotless_i => 'ı',
            'İ' if self.has_dotless_i => 'i',
            'ς' => 'σ',
            _ => c,
        };
        let mut folded = String::with_capacity(key.len());
        key.chars().for_each(|c| folded.extend(unify(c).to_lowercase()));
        folded.into()
    }

    fn collation(&self, modifiers: Modifiers) -> &dyn Collation {
        if modifiers.numeric { &*self.numeric } else { &*self.plain }
    }

    fn reads_a_number(&self, modifiers: Modifiers) -> bool {
        modifiers.general_numeric || (modifiers.numeric && self.by_number_alone)
    }

    /// Whether the first key descends, and so the prefixes do.
    pub fn descends(&self) -> bool {
        self.keys[0].1.reverse
    }

    /// A code for the prefixes of rows like these.
    pub fn code<'r>(&self, sample: impl Iterator<Item = Row<'r>>) -> Code {
        let (fields, modifiers) = self.keys[0];
        let keys = Vec::from_iter(sample.map(|row| self.key(row, fields, modifiers)));
        self.plain.code(&mut keys.iter().map(|key| &**key).chain(["0123456789"]))
    }

    /// The prefix of the first key for a round of the sort.
    pub fn prefix(&self, code: &Code, row: Row<'_>, round: usize) -> [u8; LEN] {
        let (fields, modifiers) = self.keys[0];
        let key = self.key(row, fields, modifiers);
        match round.checked_sub(self.reads_a_number(modifiers).into()) {
            Some(round) => self.collation(modifiers).prefix(code, &key, round),
            None => numbers::prefix(&key, !modifiers.general_numeric),
        }
    }

    /// Makes a watcher that says once if a row has a number that is probably meant otherwise than it is read.
    pub fn advisor(&self) -> impl FnMut(Row<'_>) -> Option<&'static str> {
        let keys = self.keys.iter().filter(|(_, modifiers)| modifiers.numeric || modifiers.general_numeric);
        let mut keys = Vec::from_iter(keys.map(|&(fields, modifiers)| {
            (
                fields,
                modifiers,
                if self.reads_a_number(modifiers) { Advice::General } else { Advice::Numeric },
            )
        }));
        move |row| {
            let advice = keys.iter().find_map(|(fields, modifiers, advice)| {
                advice.about(fields.cut(row.value, self.options.field_separator, *modifiers))
            });
            advice.inspect(|_| keys.clear())
        }
    }
}
