//! Punycode (RFC 3492) on its own: no `xn--`, no mapping, and no limit but that of its 32-bit numbers.

use alloc::string::String;
use alloc::vec;
use alloc::vec::Vec;

use stringprep_core::__private::uts46 as core46;

/// The room on the stack, in code points. No label of DNS needs more.
const USUAL: usize = 64;

/// Lends `work` room for `len` code points.
#[inline(always)]
fn with_room<R>(len: usize, work: impl FnOnce(&mut [u32]) -> R) -> R {
    let (mut usual, mut more) = ([0; USUAL], Vec::new());
    if len > USUAL {
        more = vec![0; len];
    }
    work(if len > USUAL { &mut more } else { &mut usual })
}

/// The characters that `input` stands for, unless it is malformed or overflows.
#[must_use]
pub fn decode(input: &str) -> Option<Vec<char>> {
    decode_into(input, Vec::with_capacity)
}

/// [`decode`] into a string.
#[must_use]
pub fn decode_to_string(input: &str) -> Option<String> {
    decode_into(input, |len| String::with_capacity(3 * len))
}

fn decode_into<C: Extend<char>>(input: &str, with_capacity: fn(usize) -> C) -> Option<C> {
    with_room(input.len(), |letters| {
        // The core refuses what has no digits, because no label is encoded so.
        let len = match input.strip_suffix('-').filter(|basics| !basics.is_empty()) {
            _ if input.is_empty() => 0,
            Some(basics) if basics.is_ascii() => {
                letters.iter_mut().zip(basics.bytes()).for_each(|(letter, byte)| *letter = byte.into());
                basics.len()
            }
            _ => core46::decode(input.as_bytes(), letters).ok()?,
        };
        let mut decoded = with_capacity(len);
        decoded.extend(letters[..len].iter().map(|&code| char::from_u32(code).unwrap_or_default()));
        Some(decoded)
    })
}

/// The Punycode of `input`, unless it overflows.
#[must_use]
pub fn encode(input: &[char]) -> Option<String> {
    let mut text = String::with_capacity(4 * input.len());
    text.extend(input);
    encode_str(&text)
}

/// [`encode`] for a string.
#[must_use]
pub fn encode_str(input: &str) -> Option<String> {
    let mut encoded = String::with_capacity(input.len() + 16);
    if input.len() <= core46::LONGEST {
        push_short(input, input.len(), &mut encoded);
    } else {
        push_long(input, &mut encoded)?;
    }
    Some(encoded)
}

/// Encodes a label of at most `len` code points. The core's encoder takes up to 1,000, which never overflow.
pub(crate) fn push_short(label: &str, len: usize, output: &mut String) {
    with_room(len, |room| core46::encode(label, room, |byte| output.push((byte & 0x7F).into())));
}

/// Encodes text of any length, by inserting its letters in the order in which a decoder does.
fn push_long(text: &str, output: &mut String) -> Option<()> {
    let mut letters = Vec::from_iter(text.chars().map(u32::from).zip(0_usize..));
    letters.sort_unstable();
    let basics = letters.partition_point(|&(code, _)| code < core46::INITIAL_N);
    output.extend(text.chars().filter(char::is_ascii).chain((basics > 0).then_some('-')));

    // The places in `text` of the letters so far, in order.
    let mut places = Vec::from_iter(letters[..basics].iter().map(|&(_, place)| place));
    places.sort_unstable();
    let (mut previous, mut position, mut bias) = (core46::INITIAL_N, 0, core46::INITIAL_BIAS);
    for &(code, place) in &letters[basics..] {
        let index = places.partition_point(|&other| other < place);
        places.insert(index, place);
        let count = u32::try_from(places.len()).ok()?;
        let delta =
            u32::try_from(u64::from(code - previous) * u64::from(count) + index as u64 - position).ok()?;
        core46::put_number(delta, bias, &mut |byte| output.push(byte.into()));
        bias = core46::adapt(delta, count, places.len() == basics + 1);
        (previous, position) = (code, index as u64 + 1);
    }
    Some(())
}
