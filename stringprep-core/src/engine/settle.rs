//! The loop for what two neighbours cannot settle. It normalizes in the output, in one reading of the input.

use super::parts::{Part, Parts};
use super::reorder::Run;
use super::stop::{Progress, Stop, Why};
use super::tables::{Compiled, Value};
use super::{ascii, marks};
use crate::generated::layout::value::{HEAD, RESTLESS, TAIL, TAIL_MARK};
use crate::mode::Mode;
use crate::writer::{Writable, Writer};

/// Writes at least a window of the input, as one obstacle seldom comes alone, and never stops within a run of marks.
#[inline(never)]
pub fn settle<P: Compiled, T: Writable + ?Sized>(
    input: &T,
    mode: Mode,
    progress: &mut Progress,
    output: &mut Writer<'_, T>,
) -> Result<(), Stop> {
    let Progress { at, mut seen, mut previous } = *progress;
    let (mut parts, mut run) = (Parts::<P, T>::new(input, at), Run::new());
    loop {
        let part = parts.next();
        let stop = |why: Why| why.at(parts.origin);
        if let Some(Part::Character(c, value)) = part {
            // Whether a refused character that interacts is in the result takes the exact algorithm to tell.
            if const { !P::TABLES.has_plain_faults }
                && !value.is_stable()
                && value.has(HEAD | TAIL | RESTLESS)
            {
                return Err(stop(Why::Doubt));
            }
            if const { P::TABLES.nfc.is_some() } && value.has(TAIL_MARK) {
                seen |= value.0;
                run.add::<P, T>(c, value, previous, output).map_err(stop)?;
                continue;
            }
        }
        if run.is_open() {
            previous = run.close::<P, T>(output).map_err(stop)?;
            seen |= previous.0;
        }
        previous = match part {
            Some(Part::Character(c, value)) => {
                write_starter::<P, T>(c, value, previous, mode, output).map_err(stop)?
            }
            Some(Part::Ready(text, len, value)) => {
                let fits =
                    output.push_short(text, len) || output.push_str(text.get(..len).unwrap_or_default());
                fits.then_some(value).ok_or(stop(Why::Full))?
            }
            None if parts.end < input.len() => return Err(Why::Unpaired.at(parts.end)),
            None => break,
        };
        seen |= previous.0;
        if parts.end - at >= ascii::WINDOW && parts.is_between_characters() {
            break;
        }
    }
    *progress = Progress { at: parts.end, seen, previous };
    Ok(())
}

/// Writes `c`, or its composite with the last character. Returns the value of what it wrote.
#[inline(always)]
fn write_starter<P: Compiled, T: Writable + ?Sized>(
    c: char,
    value: Value,
    previous: Value,
    mode: Mode,
    output: &mut Writer<'_, T>,
) -> Result<Value, Why> {
    if value.interrupts(previous) {
        if value.is_refused::<P>(mode) {
            return Err(Why::Refused(c));
        }
        let last = output.written().char_before(output.len()).filter(|_| const { P::TABLES.nfc.is_some() });
        if let Some((last, composite)) = last.and_then(|last| Some((last, marks::compose::<P>(last, c)?))) {
            let value = Value::of_normalized::<P>(composite).ok_or(Why::Doubt)?;
            output.truncate(output.len() - T::width(last));
            return output.push_shared(composite).then_some(value).ok_or(Why::Full);
        }
    }
    output.push(c).then_some(value).ok_or(Why::Full)
}
