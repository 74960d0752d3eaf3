//! Writes the output, at one lookup per character for all everyday text.

use super::tables::{Compiled, Lookup, Value};
use super::{Resume, SCALAR_WINDOW, Unit, Writer, ascii, bidi, segment, unicode};
use crate::generated::layout::entry;
use crate::{Error, ErrorKind, Mode};

/// See [`Pipeline::write`](crate::pipeline::Pipeline::write).
#[inline(never)]
pub fn rewrite<P: Compiled, U: Unit>(
    input: &[U],
    mode: Mode,
    from: Resume,
    output: &mut Writer<'_, U>,
) -> Result<(), Error> {
    let mut progress = from;
    while !write_everyday_text::<P, U>(input, &mut progress, output) {
        let mut fits = true;
        segment::prepare::<P, U>(input, mode, &mut progress, &mut |c, _, _| fits &= output.push(c.into()))?;
        if !fits {
            return Err(Error::new(ErrorKind::BufferTooSmall));
        }
    }
    bidi::check::<P, U>(input, mode, output.written(), progress.seen)
}

/// Handles stable, shifted and removed characters, and pairs that compose. Returns `true` at the
/// end of the input. At anything else, or when room runs out, it takes `progress` and `output` back
/// to the start of the segment and returns `false`.
#[inline(always)]
fn write_everyday_text<P: Compiled, U: Unit>(
    input: &[U],
    progress: &mut Resume,
    output: &mut Writer<'_, U>,
) -> bool {
    let Resume { mut at, mut seen } = *progress;
    // Where the current segment starts, in the input and in the output.
    let mut segment = (at, output.len());
    // The last character written, and its value.
    let (mut last, mut previous) = (0, Value::INERT);
    'text: loop {
        if at >= input.len() {
            progress.seen = seen;
            return true;
        }
        // The vector loop leaves its last character to the scalar loop, which sets the state above.
        let copied = ascii::copy_prefix::<P, U>(&input[at..], output);
        if copied > 0 {
            at += copied;
            seen |= Value::ANY_ASCII.0;
        }
        let window_end = input.len().min(at + SCALAR_WINDOW);
        while at < window_end {
            let Some(read) = U::read::<P>(input, at) else { unreachable!() };
            let (mut code, mut value) = (read.code, read.value);
            if !value.is_stable() {
                let entry = value.entry::<P>();
                if let Some((target, target_value)) = entry.shift(code) {
                    (code, value) = (target.into(), target_value);
                } else if entry.action() == entry::REMOVE {
                    at = read.end;
                    continue;
                } else {
                    if entry.has(entry::BOUNDARY) {
                        segment = (at, output.len());
                    }
                    break 'text;
                }
            }
            if const { !P::TABLES.normalize } || value.is_stable_boundary() {
                segment = (at, output.len());
            } else if value.interrupts::<P>(previous) {
                match unicode::compose(last, code).map(|composite| (composite, P::value(composite))) {
                    Some((composite, composite_value)) if composite_value.is_stable() => {
                        output.truncate(output.len() - U::width(last));
                        (code, value) = (composite, composite_value);
                    }
                    None if unicode::may_follow(last, code, value) => {}
                    _ => break 'text,
                }
            }
            if !output.push(code) {
                break 'text;
            }
            (at, last, previous) = (read.end, code, value);
            seen |= value.0;
        }
    }
    *progress = Resume { at: segment.0, seen };
    output.truncate(segment.1);
    false
}
