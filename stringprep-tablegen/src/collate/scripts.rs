//! `reorder-script`: moves a whole script before another (ISO/IEC 14651, 5.3.1.1).
//!
//! A script's place in the order is that of its first-level weights, and the template lists those
//! apart from its sections. Sections borrow weights too, as `℀` does those of Latin letters. So a
//! weight belongs to the section in which most characters start with it.

use std::collections::{BTreeMap, HashMap};

use super::name::Name;
use super::order::{Id, Order};

/// A script's name, and its indices in [`Order::scripts`].
pub type Script<'a> = (&'a Name, &'a [usize]);

pub fn move_before(order: &mut Order, moved: Script<'_>, next: Script<'_>) -> Result<(), String> {
    if moved.0 == next.0 {
        return Err(format!("{} cannot move before itself", moved.0));
    }
    let owners = owners(order);
    let belongs = |id: &Id, (_, sections): Script<'_>| owners.get(id).map(|owner| sections.contains(owner));
    let sequence: Vec<Id> = order.sequence().map(|(id, _)| id).collect();
    let start = |script: Script<'_>| {
        let first = sequence.iter().position(|id| belongs(id, script) == Some(true));
        first.ok_or(format!("{} has no letters: nothing in it has a weight at the first level", script.0))
    };
    let place = start(moved).and(start(next))?;
    order.count_work(sequence[place], sequence.len())?;

    // A symbol that stands among its weights, such as <AFTER-Z>, goes along unless a later level uses it.
    let later = later_weights(order);
    let mut is_within = false;
    let (mut moving, mut anchor) = (Vec::new(), 0);
    for (index, id) in sequence.iter().enumerate() {
        is_within = belongs(id, moved).unwrap_or(is_within && order.items[*id].is_symbol() && !later[*id]);
        if is_within {
            moving.push(*id);
        } else if index < place {
            anchor = *id;
        }
    }
    for id in moving {
        let placing = order.items[id].placing.clone().expect("it is in the sequence");
        order.place(id, std::mem::replace(&mut anchor, id), placing)?;
    }
    Ok(())
}

/// The section of each item that characters start with at the first level.
fn owners(order: &Order) -> HashMap<Id, usize> {
    let mut uses: HashMap<Id, BTreeMap<usize, usize>> = HashMap::new();
    for (id, placing) in order.sequence().filter(|&(id, _)| !order.items[id].is_symbol()) {
        if let (Some(weight), Some(section)) = (placing.weights(id, 0).next(), placing.script) {
            *uses.entry(weight).or_default().entry(section).or_default() += 1;
        }
    }
    let owner = |(weight, counts): (Id, BTreeMap<usize, usize>)| {
        Some((weight, counts.into_iter().max_by_key(|&(_, count)| count)?.0))
    };
    uses.into_iter().filter_map(owner).collect()
}

/// For each item, whether any line names it as a weight after the first level.
fn later_weights(order: &Order) -> Vec<bool> {
    let mut used = vec![false; order.items.len()];
    let written =
        order.sequence().flat_map(|(_, placing)| placing.weights.iter().skip(1).flatten().flatten());
    written.for_each(|&weight| used[weight] = true);
    used
}
