//! Turns places in the order into numeric weights (ISO/IEC 14651, 5.1.1).
//!
//! At each level, the names used as weights are numbered from 1 in their order. Sort keys hold
//! these numbers, so the numbering must never change.

use std::collections::BTreeMap;
use std::path::PathBuf;

use sha2::{Digest, Sha256};

use super::Error;
use super::name::Name;
use super::order::{Directions, Id, Item, Order, Placing};

/// The most weights in one table, with ranges spelled out.
const MAX_WEIGHTS: usize = 12_000_000;

const MAX_WARNINGS: usize = 20;

/// Among an element's weights, this stands for one more than its code point.
pub const CODE_POINT: u32 = u32::MAX;

/// A character, or several that sort as one.
#[derive(Clone)]
pub struct Element {
    pub script: usize,
    /// The weights of each level in turn, with a 0 after each level.
    pub weights: Vec<u32>,
}

impl Element {
    pub fn levels(&self) -> impl Iterator<Item = &[u32]> {
        self.weights[..self.weights.len() - 1].split(|&weight| weight == 0)
    }
}

pub struct Ranked {
    pub scripts: Vec<Directions>,
    pub elements: BTreeMap<String, Element>,
    /// What any other character weighs.
    pub lacking: Element,
    /// For each level, the names that have the weights 1, 2, 3 and so on.
    pub names: Vec<Vec<Name>>,
}

pub fn rank(order: &Order, files: &[PathBuf]) -> Result<Ranked, Error> {
    if order.by_code_point {
        let (scripts, lacking) = (
            vec![Directions { levels: 1, ..Directions::default() }],
            Element { script: 0, weights: vec![CODE_POINT, 0] },
        );
        return Ok(Ranked { scripts, elements: BTreeMap::new(), lacking, names: vec![Vec::new()] });
    }
    let no_order = || {
        Error::new(
            &files[0].display().to_string(),
            None,
            "defines no order: it has no `order_start`, and copies none",
        )
    };
    let levels = order.scripts.first().ok_or_else(no_order)?.levels;
    let weighed: Vec<(Id, &Placing)> =
        order.sequence().filter(|&(id, _)| !order.items[id].is_symbol()).collect();
    let undefined = weighed.iter().find(|&&(id, _)| order.items[id].name == Name::Undefined);
    let fail = |placing: &Placing, problem| placing.place.error(files, problem);

    // Without `UNDEFINED`, what the table lacks is a special that comes before all others (annex 1).
    let mut names = vec![Vec::new(); levels];
    names[levels - 1].extend(undefined.is_none().then_some(Name::Undefined));
    let mut ranks = vec![vec![0; order.items.len()]; levels];
    let mut count = 0;
    for (level, (ranks, names)) in ranks.iter_mut().zip(&mut names).enumerate() {
        for &(id, placing) in &weighed {
            for weight in placing.weights(id, level) {
                if order.items[weight].placing.is_none() {
                    let [owner, weight] = [id, weight].map(|id| &order.items[id].name);
                    return Err(fail(
                        placing,
                        format!("{owner} has the weight {weight}, which has no place in the order"),
                    ));
                }
                (ranks[weight], count) = (1, count + 1);
            }
            if count > MAX_WEIGHTS {
                return Err(fail(
                    placing,
                    format!("{} is past the limit of {MAX_WEIGHTS} weights", order.items[id].name),
                ));
            }
        }
        for (id, _) in order.sequence() {
            if ranks[id] != 0 {
                names.push(order.items[id].name.clone());
                ranks[id] = names.len() as u32;
            }
        }
    }

    let element = |&(id, placing): &(Id, &Placing)| {
        let mut all = Vec::new();
        for (level, ranks) in ranks.iter().enumerate() {
            for weight in placing.weights(id, level) {
                all.push(ranks[weight]);
                // The characters that share the place of `UNDEFINED` sort by code point.
                all.extend((order.items[weight].name == Name::Undefined).then_some(CODE_POINT));
            }
            all.push(0);
        }
        Element { script: placing.script.unwrap_or(0), weights: all }
    };
    let lacking = undefined.map_or_else(
        || Element { script: 0, weights: [&vec![0; levels - 1][..], &[1, CODE_POINT, 0]].concat() },
        element,
    );
    let mut elements = BTreeMap::new();
    for entry in &weighed {
        let text = match &order.items[entry.0] {
            Item { name: Name::Code(code), .. } => char::from_u32(*code).map(String::from),
            item => item.text.clone(),
        };
        // Of two names for the same characters, the first in the order wins, as in glibc.
        if let Some(text) = text {
            elements.entry(text).or_insert_with(|| element(entry));
        }
    }
    Ok(Ranked { scripts: order.scripts.clone(), elements, lacking, names })
}

/// Lines that the standard forbids, and those whose weights nothing uses, most likely for a misspelled name. Some of glibc's sources have them.
pub fn warnings(order: &Order, files: &[PathBuf]) -> Vec<Error> {
    let idle =
        order.sequence().filter(|&(id, placing)| order.items[id].is_symbol() && !placing.weights.is_empty());
    let problem = |id: Id| {
        format!(
            "{} is neither a character nor a `collating-element`, so its weights have no effect",
            order.items[id].name
        )
    };
    let backward = order.backward_positions.iter().map(|place| {
        let problem = "`backward,position` at the last level does not conform to ISO/IEC 14651 (5.3.2.3); write `forward,position`";
        place.error(files, problem.to_owned())
    });
    backward
        .chain(idle.map(|(id, placing)| placing.place.error(files, problem(id))))
        .take(MAX_WARNINGS)
        .collect()
}

impl Ranked {
    /// A digest of all that sort keys depend on, and of nothing else.
    pub fn fingerprint(&self) -> [u8; 16] {
        let mut hasher = Sha256::new_with_prefix([self.scripts[0].position]);
        for (text, element) in [("", &self.lacking)]
            .into_iter()
            .chain(self.elements.iter().map(|(text, element)| (text.as_str(), element)))
        {
            hasher.update([self.scripts[element.script].backward, text.len() as u8]);
            hasher.update(text);
            hasher.update((element.weights.len() as u32).to_le_bytes());
            element.weights.iter().for_each(|weight| hasher.update(weight.to_le_bytes()));
        }
        let digest = hasher.finalize();
        std::array::from_fn(|index| digest[index])
    }
}
