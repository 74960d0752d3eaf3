//! What the fast loops do when marks meet: the whole run at once, in one reading.

use super::marks::{self, Mark, Marks};
use super::tables::{Becomes, Compiled, Value};
use crate::generated::layout::value::{HEAD_COMPOSES, TAIL_COMPOSES, TAIL_MARK};
use crate::pipeline::Resume;
use crate::text::Text;
use crate::writer::{Writable, Writer};

/// Passes over the stable marks from `start`, which follow `starter`. Returns where they end and
/// the union of their values, or `None` if one of them moves or composes.
#[inline(never)]
pub fn pass_marks<P: Compiled, T: Text + ?Sized>(
    input: &T,
    start: usize,
    starter: Option<char>,
) -> Option<Resume> {
    let (mut passed, mut reached) = (Resume { at: start, seen: 0 }, 0);
    while let Some(c) = input.char_at(passed.at) {
        let value = Value::of::<P>(c.into());
        if !value.is_stable() || !value.has(TAIL_MARK) {
            break;
        }
        let mark = Mark::new::<P>(c, value);
        // A mark of its own class keeps it from the starter.
        let is_free = mark.class() > reached && mark.may_compose();
        if mark.class() < reached || (is_free && starter.is_some_and(|starter| composes::<P>(starter, mark)))
        {
            return None;
        }
        (reached, passed) =
            (mark.class(), Resume { at: passed.at + T::width(c), seen: passed.seen | value.0 });
    }
    Some(passed)
}

/// Whether `mark` composes with `starter`, before any marks of higher classes that this holds.
#[inline(never)]
fn composes<P: Compiled>(mut starter: char, mark: Mark) -> bool {
    while let Some((rest, _)) = marks::peel::<P>(starter).filter(|(_, held)| held.class() > mark.class()) {
        starter = rest;
    }
    marks::compose::<P>(starter, mark.c()).is_some()
}

/// Writes the run of marks at `at`, together with the starter and the marks that `output` ends in.
/// Returns where it ends and the union of the values. It gives up if the run is long, holds anything
/// that is not stable, or does not fit.
#[inline(never)]
pub fn write_marks<P: Compiled, T: Writable + ?Sized>(
    input: &T,
    at: usize,
    output: &mut Writer<'_, T>,
) -> Option<Resume> {
    let (mut marks, mut seen) = (Marks::new(), 0);
    let (mut start, mut starter) = (output.len(), None);
    while let Some(c) = output.written().char_before(start) {
        let value = Value::of_output::<P>(c);
        if !value.has(TAIL_MARK) {
            starter = value.has(TAIL_COMPOSES).then_some(c);
            break;
        }
        start -= T::width(c);
        marks.prepend(Mark::new::<P>(c, value)).then_some(())?;
    }

    let (mut end, mut may_compose) = (at, false);
    while let Some(c) = input.char_at(end) {
        let mut value = Value::of::<P>(c.into());
        if value.changes() {
            value = append_changed::<P>(value, &mut marks)?;
        } else if value.has(TAIL_MARK) {
            (value.is_stable() && marks.append(Mark::new::<P>(c, value))).then_some(())?;
        }
        if !value.has(TAIL_MARK) {
            break;
        }
        (end, seen, may_compose) =
            (end + T::width(c), seen | value.0, may_compose | value.has(HEAD_COMPOSES));
    }

    let starter = match starter.filter(|_| may_compose) {
        Some(mut starter) => {
            start -= T::width(starter);
            while let Some((rest, held)) = marks::peel::<P>(starter) {
                // A mark that the starter gives up may be one that the profile refuses.
                let value = Value::of_output::<P>(held.c());
                (value.is_stable() && marks.prepend(held)).then_some(())?;
                (starter, seen) = (rest, seen | value.0);
            }
            starter = marks.compose::<P>(starter);
            seen |= Some(Value::of_output::<P>(starter)).filter(|value| value.is_stable())?.0;
            Some(starter)
        }
        None => None,
    };
    // The output changes only once all is sure to go well.
    if end == at || output.capacity() - start < 4 * (marks.as_slice().len() + 1) {
        return None;
    }
    output.truncate(start);
    starter.into_iter().for_each(|starter| _ = output.push_shared(starter));
    marks
        .as_slice()
        .iter()
        .filter(|mark| !mark.has_composed())
        .for_each(|mark| _ = output.push_shared(mark.c()));
    Some(Resume { at: end, seen })
}

/// Appends what a character becomes, if that is all stable marks, and returns the union of their
/// values and `TAIL_MARK`. If it starts with a starter instead, returns a value without that.
#[inline(never)]
fn append_changed<P: Compiled>(value: Value, marks: &mut Marks) -> Option<Value> {
    let (mut single, text) = match value.becomes::<P>() {
        Becomes::Single(c) => (Some(c), ""),
        Becomes::Text(text) => (None, text),
        Becomes::Itself | Becomes::Sigma => return Some(Value::INERT),
    };
    let (mut rest, mut union) = (text.chars(), 0);
    while let Some(c) = single.take().or_else(|| rest.next()) {
        let value = Value::of_output::<P>(c);
        if !value.has(TAIL_MARK) {
            return (union == 0).then_some(Value::INERT);
        }
        (value.is_stable() && marks.append(Mark::new::<P>(c, value))).then_some(())?;
        union |= value.0;
    }
    Some(Value(union | TAIL_MARK))
}
