//! Ids that spell whole numbers.

use std::borrow::Cow;
use std::cmp::Ordering;

/// Past this, an id such as `1e400` is more likely a name than a number.
const MAX_EXPONENT: i32 = 30;

/// The digits of the whole number that `id` spells, if it spells one.
///
/// `1e+05` and `7.0` become `100000` and `7`. Plain digits stay as they are, so `007` stays apart
/// from `7`.
#[doc(hidden)]
pub fn digits(id: &str) -> Option<Cow<'_, str>> {
    let is_digits = |text: &str| text.bytes().all(|byte| byte.is_ascii_digit());
    let (sign, magnitude) = id.split_at(usize::from(id.starts_with('-')));
    if !magnitude.is_empty() && is_digits(magnitude) {
        return Some(Cow::Borrowed(id));
    }
    let (mantissa, exponent) = match magnitude.split_once(['e', 'E']) {
        Some((mantissa, exponent)) => (mantissa, exponent.parse::<i32>().ok()?),
        None => (magnitude, 0),
    };
    let (whole, fraction) = mantissa.split_once('.').unwrap_or((mantissa, ""));
    let padded = whole.len() > 1 && whole.starts_with('0');
    if whole.is_empty() || padded || !is_digits(whole) || !is_digits(fraction) {
        return None;
    }
    let fraction = fraction.trim_end_matches('0');
    if !(0..=MAX_EXPONENT).contains(&exponent) || fraction.len() > exponent as usize {
        return None;
    }
    let number = format!("{whole}{fraction}{}", "0".repeat(exponent as usize - fraction.len()));
    Some(Cow::Owned(match number.trim_start_matches('0') {
        "" => "0".to_owned(),
        number => format!("{sign}{number}"),
    }))
}

/// The value of `digits`, if printing it gives the same text back.
#[doc(hidden)]
pub fn exact(digits: &str) -> Option<i64> {
    digits.parse().ok().filter(|&value: &i64| itoa::Buffer::new().format(value) == digits)
}

/// Numeric order of two results of [`digits`], and byte order where they are equal in value.
pub(crate) fn compare(a: &str, b: &str) -> Ordering {
    fn magnitude(number: &str) -> (usize, &str) {
        let significant = number.trim_start_matches(['-', '0']);
        (significant.len(), significant)
    }
    let by_value = match (a.starts_with('-'), b.starts_with('-')) {
        (false, false) => magnitude(a).cmp(&magnitude(b)),
        (true, true) => magnitude(b).cmp(&magnitude(a)),
        (a_negative, b_negative) => b_negative.cmp(&a_negative),
    };
    by_value.then_with(|| a.cmp(b))
}
