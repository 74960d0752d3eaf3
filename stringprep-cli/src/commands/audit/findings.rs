//! Compares what names are now with what they would become.

use std::hash::{BuildHasher, RandomState};

use rayon::prelude::*;

use super::name_list::{Name, Names, Prepared};

/// Names that share a key.
pub struct Group {
    pub shared: Box<str>,
    /// Their indices, in the order of the input.
    pub members: Vec<u32>,
}

pub struct Findings {
    pub refused: Vec<u32>,
    pub changed: Vec<u32>,
    /// How many names the earlier profile refuses too. They are no finding, but were stored somehow.
    pub refused_by_both: usize,
    /// Names that were different and would be the same.
    pub collisions: Vec<Group>,
    /// Names that were the same and would be different, if there is an earlier profile.
    pub splits: Option<Vec<Group>>,
    /// Names that would be different and look alike, if those were asked for.
    pub lookalikes: Option<Vec<Group>>,
    /// Names that are the same as they stand, likewise.
    pub duplicates: Option<Vec<Group>>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Verdict {
    Same,
    Changed,
    Refused,
    RefusedByBoth,
}

impl Findings {
    pub fn new(names: &Names, wants_lookalikes: bool, wants_duplicates: bool) -> Self {
        let judge = |index| {
            let name = names.get(index);
            match (&name.before.result, &name.after.result) {
                (Ok(_), Err(_)) => Verdict::Refused,
                (Err(_), Err(_)) => Verdict::RefusedByBoth,
                _ if name.change().is_some() => Verdict::Changed,
                _ => Verdict::Same,
            }
        };
        let verdicts: Vec<Verdict> = (0..names.len()).into_par_iter().map(judge).collect();
        let having = |wanted: Verdict| {
            (0..).zip(&verdicts).filter_map(move |(index, &verdict)| (verdict == wanted).then_some(index))
        };
        let earlier_keys = |name: &Name<'_>, take: &mut dyn FnMut(&str)| {
            name.after.accepted().into_iter().for_each(|_| name.before.keys(take))
        };
        Self {
            collisions: groups(names, |name, take| name.after.keys(take), Some(|name| name.before)),
            splits: names.earlier.map(|_| groups(names, earlier_keys, Some(|name| name.after))),
            lookalikes: wants_lookalikes
                .then(|| groups(names, |name, take| name.look_alike_keys(take), Some(|name| name.after))),
            duplicates: wants_duplicates.then(|| groups(names, |name, take| take(name.text), None)),
            refused: having(Verdict::Refused).collect(),
            changed: having(Verdict::Changed).collect(),
            refused_by_both: having(Verdict::RefusedByBoth).count(),
        }
    }

    pub fn are_harmless(&self) -> bool {
        self.refused.is_empty()
            && self.collisions.is_empty()
            && [&self.lookalikes, &self.duplicates].into_iter().flatten().all(Vec::is_empty)
    }
}

/// Gives a function each key of a name.
type Keys = fn(&Name<'_>, &mut dyn FnMut(&str));

/// A name under one of the two profiles.
type Side = fn(Name<'_>) -> Prepared<'_>;

/// The groups of names of several accounts that share one of their `keys`, but are not all the same on any `other` side.
fn groups(names: &Names, keys: Keys, other: Option<Side>) -> Vec<Group> {
    // Sorting brings equal hashes together at eight bytes a key: the hash, above the index.
    let hasher = RandomState::new();
    let hash = |key: &str| hasher.hash_one(key) >> 32;
    let add_keys = |mut entries: Vec<u64>, index| {
        keys(&names.get(index), &mut |key| {
            let entry = hash(key) << 32 | u64::from(index);
            entries.extend((entries.last() != Some(&entry)).then_some(entry));
        });
        entries
    };
    let mut entries = (0..names.len()).into_par_iter().fold(Vec::new, add_keys).collect::<Vec<_>>().concat();
    entries.par_sort_unstable();

    let may_be_mixed = |run: &&[u64]| {
        run[1..]
            .iter()
            .any(|&entry| other.is_none() || names.texts.get(entry as u32) != names.texts.get(run[0] as u32))
    };
    let split_by_key = |run: &[u64]| {
        let mut groups: Vec<Group> = Vec::new();
        for index in run.iter().map(|&entry| entry as u32) {
            keys(&names.get(index), &mut |key| match groups.iter_mut().find(|group| *group.shared == *key) {
                Some(group) => group.members.extend((group.members.last() < Some(&index)).then_some(index)),
                None => groups.extend(
                    (hash(key) == run[0] >> 32).then(|| Group { shared: key.into(), members: vec![index] }),
                ),
            });
        }
        groups
    };
    let is_mixed = |group: &Group| {
        let differ = |other: Side| {
            let mut identities = group.members.iter().map(|&index| other(names.get(index)).identity());
            identities.next().is_some_and(|first| identities.any(|identity| identity != first))
        };
        names.have_several_owners(&group.members) && other.is_none_or(differ)
    };
    let runs = entries.par_chunk_by(|a, b| a >> 32 == b >> 32).filter(may_be_mixed);
    let mut groups: Vec<Group> = runs.flat_map_iter(split_by_key).filter(is_mixed).collect();
    groups.par_sort_unstable_by(|a, b| (&a.members, &a.shared).cmp(&(&b.members, &b.shared)));
    groups.dedup_by(|a, b| a.members == b.members);
    groups
}
