//! Punycode (RFC 3492). The time is quadratic in a label, so the caller limits that.

use crate::plumbing::text::Text;

/// The most code points in a label.
pub const LONGEST: usize = 1000;

const BASE: u32 = 36;
const T_MIN: u32 = 1;
const T_MAX: u32 = 26;
/// The bias before the first number.
pub const INITIAL_BIAS: u32 = 72;
/// The first code point that is encoded.
pub const INITIAL_N: u32 = 0x80;
const DIGITS: &[u8; BASE as usize] = b"abcdefghijklmnopqrstuvwxyz0123456789";

/// A key is a code point above this many bits of its position.
const POSITION_BITS: u32 = 10;
/// How many letters are moved at once, to make room for one.
const CHUNK: usize = 16;

/// Why some text is no Punycode.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It has a character that is no digit, or a number that is cut short or too large.
    Malformed,
    /// It has more code points than there is room for.
    TooLong,
}

/// Gives `put` the Punycode of `label`. `room` has a place for each of its code points.
///
/// One pass sorts the letters into the order in which a decoder inserts them. Each then stands at its index, less
/// the greater letters before it, which are just those that it passes in the sort.
#[cfg_attr(not(debug_assertions), inline(always))]
pub fn encode<T: Text + ?Sized>(label: &T, room: &mut [u32], mut put: impl FnMut(u8)) {
    let (mut basics, mut others) = (0, 0);
    label.visit(
        0,
        #[inline(always)]
        |character| {
            let code = character.code();
            if code < INITIAL_N {
                put(code as u8);
                basics += 1;
                return true;
            }
            // This goes on past the letter's place, because stopping there could not be predicted.
            let (room, mut place) = (&mut room[..=others], others);
            for index in (0..others).rev() {
                let key = room[index];
                room[place] = key;
                place -= usize::from(key >> POSITION_BITS > code);
            }
            room[place] = code << POSITION_BITS | (basics + place as u32);
            others += 1;
            true
        },
    );
    if basics > 0 {
        put(b'-');
    }
    let (mut code, mut position, mut bias) = (INITIAL_N, 0, INITIAL_BIAS);
    for (count, &key) in (basics + 1..).zip(&room[..others]) {
        let (next_code, next_position) = (key >> POSITION_BITS, key % (1 << POSITION_BITS));
        let delta = (next_code - code) * count + next_position - position;
        put_number(delta, bias, &mut put);
        // A label in Korean or Chinese has so few letters that the last bias is worth sparing.
        if count == basics + others as u32 {
            break;
        }
        bias = adapt(delta, count, count == basics + 1);
        code = next_code;
        position = next_position + 1;
    }
}

/// Writes a number of variable length (section 3.3).
#[inline(always)]
pub fn put_number(mut number: u32, bias: u32, put: &mut impl FnMut(u8)) {
    let mut k = BASE;
    loop {
        let threshold = threshold(k, bias);
        let Some(rest) = number.checked_sub(threshold) else { return put(DIGITS[number as usize]) };
        let (quotient, remainder) = divide(rest, BASE - threshold);
        put(DIGITS[(threshold + remainder) as usize]);
        number = quotient;
        k += BASE;
    }
}

/// Decodes `text` into `letters`, and returns how many those are.
///
/// Letter case aside, it refuses all that [`encode`] would not write, and text that has only ASCII to show for it.
#[inline(never)]
pub fn decode<U: Copy + Into<u32>>(text: &[U], letters: &mut [u32]) -> Result<usize, Fault> {
    // A hyphen with nothing before it is no delimiter, and so an invalid digit.
    let basics = text.iter().rposition(|&unit| unit.into() == u32::from(b'-')).unwrap_or(0);
    let digits = &text[basics + usize::from(basics > 0)..];
    if digits.is_empty() {
        return Err(Fault::Malformed);
    }
    for (index, &unit) in text[..basics].iter().enumerate() {
        let basic = Some(unit.into()).filter(|&code| code < INITIAL_N).ok_or(Fault::Malformed)?;
        *letters.get_mut(index).ok_or(Fault::TooLong)? = basic;
    }

    let mut digits = digits.iter().map(|&unit| unit.into());
    let (mut len, mut code, mut position, mut bias) = (basics, INITIAL_N, 0, INITIAL_BIAS);
    while digits.len() > 0 {
        let delta = read_number(&mut digits, bias).ok_or(Fault::Malformed)?;
        let count = len as u32 + 1;
        bias = adapt(delta, count, len == basics);
        let (rounds, remainder) = divide(delta.checked_add(position).ok_or(Fault::Malformed)?, count);
        code = code.saturating_add(rounds);
        position = remainder;
        char::from_u32(code).ok_or(Fault::Malformed)?;
        len += 1;
        insert(code, letters.get_mut(position as usize..).unwrap_or_default(), len - position as usize)?;
        position += 1;
    }
    Ok(len)
}

/// Puts `code` first in `letters`, of which `len` are then in use.
#[inline(always)]
fn insert(code: u32, letters: &mut [u32], len: usize) -> Result<(), Fault> {
    match letters.first_chunk_mut::<{ CHUNK + 1 }>() {
        // Moving more than is in use spares a loop whose end cannot be predicted.
        Some(chunk) if len <= CHUNK => chunk.copy_within(..CHUNK, 1),
        _ => letters.get_mut(..len).ok_or(Fault::TooLong)?.copy_within(..len - 1, 1),
    }
    letters[0] = code;
    Ok(())
}

/// Reads a number of variable length, unless it is cut short or overflows 32 bits (section 6.4).
#[inline(always)]
fn read_number(digits: &mut impl Iterator<Item = u32>, bias: u32) -> Option<u32> {
    let (mut number, mut weight, mut k) = (0, 1, BASE);
    loop {
        let digit = u32::from(*DIGIT_VALUES.get(digits.next()? as usize)?);
        number += u64::from(digit) * weight;
        if digit == BASE || number | weight > u64::from(u32::MAX) {
            return None;
        }
        let threshold = threshold(k, bias);
        if digit < threshold {
            return Some(number as u32);
        }
        weight *= u64::from(BASE - threshold);
        k += BASE;
    }
}

#[inline(always)]
fn threshold(k: u32, bias: u32) -> u32 {
    (k as i32 - bias as i32).clamp(T_MIN as i32, T_MAX as i32) as u32
}

/// The bias after `delta`, which made the label `count` code points long (section 6.1).
#[inline(always)]
pub fn adapt(delta: u32, count: u32, is_first: bool) -> u32 {
    const DAMP: u32 = 700;
    let mut delta = if is_first { delta / DAMP } else { delta / 2 };
    delta += divide(delta, count).0;
    let mut k = 0;
    while delta > SMALL_DELTA {
        delta /= BASE - T_MIN;
        k += BASE;
    }
    k + u32::from(LAST_STEP[delta as usize])
}

/// The quotient and the remainder. Everyday numbers are small enough for a multiplication to give those exactly.
#[inline(always)]
fn divide(number: u32, divisor: u32) -> (u32, u32) {
    const RECIPROCALS: &[u64; BASE as usize] = &{
        let (mut table, mut divisor) = ([0; BASE as usize], 1);
        while divisor < table.len() {
            table[divisor] = (1_u64 << 32).div_ceil(divisor as u64);
            divisor += 1;
        }
        table
    };
    let quotient = match RECIPROCALS.get(divisor as usize) {
        Some(reciprocal) if number < 1 << 26 => ((u64::from(number) * reciprocal) >> 32) as u32,
        _ => number / divisor,
    };
    (quotient, number - quotient * divisor)
}

/// The largest delta that `adapt` does not scale down.
const SMALL_DELTA: u32 = (BASE - T_MIN) * T_MAX / 2;

/// What each such delta adds to the bias. The next number waits for it, and a load is quicker than a division.
const LAST_STEP: &[u8; SMALL_DELTA as usize + 1] = &{
    const SKEW: u32 = 38;
    let (mut table, mut delta) = ([0; SMALL_DELTA as usize + 1], 0);
    while delta <= SMALL_DELTA {
        table[delta as usize] = ((BASE - T_MIN + 1) * delta / (delta + SKEW)) as u8;
        delta += 1;
    }
    table
};

/// The value of each ASCII character as a digit. That of any other is `BASE`.
const DIGIT_VALUES: &[u8; 128] = &{
    let (mut table, mut value) = ([BASE as u8; 128], 0);
    while value < DIGITS.len() {
        table[DIGITS[value] as usize] = value as u8;
        table[DIGITS[value].to_ascii_uppercase() as usize] = value as u8;
        value += 1;
    }
    table
};

#[cfg(test)]
mod tests {
    #[test]
    fn division_is_exact() {
        for (number, divisor) in (0..32).flat_map(|bits| (1..70).map(move |divisor| (1_u32 << bits, divisor)))
        {
            for number in number.saturating_sub(70)..number + 70 {
                assert_eq!(super::divide(number, divisor), (number / divisor, number % divisor));
            }
        }
    }
}
