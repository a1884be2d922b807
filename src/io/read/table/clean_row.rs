//! The fast path: a row of two plain integers and perhaps a weight.

/// A row that [`clean_row`] accepted.
pub(crate) struct CleanRow {
    pub(crate) ends: [i64; 2],
    /// Finite and not negative.
    pub(crate) weight: Option<f64>,
    /// Where the next line starts.
    pub(crate) next: usize,
}

/// Parses the line that starts at byte `at`, if it is `u v [weight]` and ends in `\n` or `\r\n`.
///
/// The ids have at most 18 digits, no sign and no leading zero. One of the two `separators` stands
/// between fields, and one may end the line. Any other line gives `None`, and is for the general
/// reader to judge.
#[inline(always)]
pub(crate) fn clean_row(text: &str, at: usize, separators: [u8; 2]) -> Option<CleanRow> {
    let bytes = text.as_bytes();
    let separates = |at: usize| bytes.get(at).is_some_and(|byte| separators.contains(byte));
    let (source, at) = integer(bytes, at)?;
    if !separates(at) {
        return None;
    }
    let (target, mut at) = integer(bytes, at + 1)?;
    let mut weight = None;
    if *bytes.get(at)? != b'\n' {
        if separates(at) && bytes.get(at + 1)?.is_ascii_digit() {
            let numeric =
                |byte: &u8| matches!(byte, b'0'..=b'9' | b'.' | b'e' | b'E' | b'-' | b'+');
            let end = at + 1 + bytes[at + 1..].iter().position(|byte| !numeric(byte))?;
            weight = Some(text[at + 1..end].parse().ok().filter(|w: &f64| w.is_finite())?);
            at = end;
        }
        at += usize::from(separates(at));
        at += usize::from(*bytes.get(at)? == b'\r');
        if *bytes.get(at)? != b'\n' {
            return None;
        }
    }
    Some(CleanRow { ends: [source, target], weight, next: at + 1 })
}

/// The integer at `start`, and where it ends.
#[inline(always)]
fn integer(bytes: &[u8], start: usize) -> Option<(i64, usize)> {
    const EACH: u64 = u64::MAX / 255;
    let rest = bytes.get(start..)?;
    if let Some(word) = rest.first_chunk() {
        // Eight bytes at once: the length of an id is what a branch predictor cannot guess.
        let digits = u64::from_le_bytes(*word) ^ (EACH * u64::from(b'0'));
        let others = (digits.wrapping_add(EACH * 0x76) | digits) & (EACH * 0x80);
        let length = others.trailing_zeros() as usize / 8;
        if length == 0 || (digits as u8 == 0 && length > 1) {
            return None;
        } else if length < 8 {
            let digits = digits << (64 - 8 * length);
            let twos = (digits.wrapping_mul(10 << 8 | 1) >> 8) & 0x00ff_00ff_00ff_00ff;
            let fours = (twos.wrapping_mul(100 << 16 | 1) >> 16) & 0x0000_ffff_0000_ffff;
            return Some(((fours.wrapping_mul(10_000 << 32 | 1) >> 32) as i64, start + length));
        }
    }
    let (mut value, mut length) = (0, 0);
    while length < 18 && rest.get(length)?.is_ascii_digit() {
        value = 10 * value + i64::from(rest[length] - b'0');
        length += 1;
    }
    (length == 1 || (length > 1 && rest[0] != b'0')).then_some((value, start + length))
}
