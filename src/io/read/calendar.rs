//! The Gregorian calendar. An instant is seconds since 1970, in UTC.

pub(crate) const DAY: f64 = 86_400.0;

/// The days before each month of a year that starts in March, so that a leap day comes last.
fn days_before(month_from_march: i64) -> i64 {
    (153 * month_from_march + 2) / 5
}

/// The start of a month, counted from January of the year 0.
pub(crate) fn month_start(month: i64) -> f64 {
    let (year, from_march) = ((month - 2).div_euclid(12), (month - 2).rem_euclid(12));
    let leap_days = year.div_euclid(4) - year.div_euclid(100) + year.div_euclid(400);
    (365 * year + leap_days + days_before(from_march) - 719_468) as f64 * DAY
}

/// The month that an instant lies in.
pub(crate) fn month_of(instant: f64) -> i64 {
    let guess = 1970 * 12 + (instant / (30.436_875 * DAY)).floor() as i64;
    (guess - 1..=guess + 1).rfind(|&month| month_start(month) <= instant).unwrap_or(guess)
}

/// An instant as a date, with the time of day if `clock`.
pub(crate) fn date_text(instant: f64, clock: bool) -> String {
    let month = month_of(instant);
    let since = instant - month_start(month);
    let (seconds, fraction) = (since as i64, format!("{:.6}", since.fract().min(0.999_999)));
    let date = format!("{}-{:02}", month_text(month), seconds / 86_400 + 1);
    let [hour, minute, second] = [seconds / 3600 % 24, seconds / 60 % 60, seconds % 60];
    let fraction = fraction[1..].trim_end_matches('0').trim_end_matches('.');
    if clock { format!("{date}T{hour:02}:{minute:02}:{second:02}{fraction}") } else { date }
}

pub(crate) fn month_text(month: i64) -> String {
    format!("{:04}-{:02}", month.div_euclid(12), month.rem_euclid(12) + 1)
}
