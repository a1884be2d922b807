//! Dates in their usual spellings, and lengths of time.

use crate::io::read::calendar::{DAY, month_start};

/// The spellings that can mean only one date. See [`instant`] for the notation.
const UNAMBIGUOUS: [&str; 18] = [
    "%Y~%m~%d",
    "%Y~%m",
    "%m~%Y",
    "%Y%m%d",
    "%d~%b~%Y",
    "%d~%b~%y",
    "%d%b%Y",
    "%b~%d~%Y",
    "%b~%Y",
    "%Y~%b~%d",
    "%Y~%b",
    "%b %d %H:%M:%S %z %Y",
    "%Y年%m月%d日",
    "%YQ%q",
    "%Y~Q%q",
    "%YM%m",
    "%Y~W%V",
    "%YW%V",
];

const MONTHS: [&str; 12] = [
    "january",
    "february",
    "march",
    "april",
    "may",
    "june",
    "july",
    "august",
    "september",
    "october",
    "november",
    "december",
];

const WEEKDAYS: [&str; 7] =
    ["monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday"];

/// The names of zones that mean one thing, with their hours east of Greenwich.
const ZONES: [(&str, i64); 11] = [
    ("z", 0),
    ("utc", 0),
    ("gmt", 0),
    ("cet", 1),
    ("cest", 2),
    ("est", -5),
    ("edt", -4),
    ("mst", -7),
    ("mdt", -6),
    ("pst", -8),
    ("pdt", -7),
];

/// The letters that may follow `%` in a pattern.
const DIRECTIVES: &str = "YymdebBjqVHIMSpzZaA%";

/// The instant of a date that needs no pattern, such as `2024-03-01T09:30Z` or `1 March 2024`.
pub(crate) fn unambiguous(text: &str) -> Option<f64> {
    let mut after_weekday = text;
    let text = match name(&mut after_weekday, &WEEKDAYS) {
        Some(_) => after_weekday.trim_start_matches([',', ' ']),
        None => text,
    };
    UNAMBIGUOUS.iter().find_map(|pattern| instant(pattern, text))
}

/// A pattern of `strftime` as [`instant`] takes it, if all its directives are known.
pub(crate) fn pattern(given: &str) -> Option<String> {
    let short = [("%F", "%Y-%m-%d"), ("%T", "%H:%M:%S"), (".%f", ""), (",%f", ""), ("%-", "%")];
    let pattern = short.iter().fold(given.to_owned(), |text, (from, to)| text.replace(from, to));
    let bare = pattern.replace("%%", "");
    let is_known = |rest: &str| rest.starts_with(|letter| DIRECTIVES.contains(letter));
    (bare.contains('%') && bare.split('%').skip(1).all(is_known)).then_some(pattern)
}

/// The instant that `text` spells in a pattern of `strftime`, in which `~` stands for any mark
/// between the parts of a date. A time of day may follow the pattern.
pub(crate) fn instant(pattern: &str, mut text: &str) -> Option<f64> {
    let mut date = Date { year: 1970, month: 1, day: 1, ..Date::default() };
    date.read(pattern, &mut text)?;
    if text.is_empty() {
        return date.instant();
    }
    let (is_iso, clock) =
        (text.starts_with(['T', '_']), text.strip_prefix(['T', ' ', ',', ':', '_']));
    let clocks = ["%H:%M:%S %p %z", "%H:%M %p %z", "%H.%M.%S %p %z", "%H%M%S%z"];
    let whole = |pattern: &str, mut text: &str| {
        let mut date = date;
        date.read(pattern, &mut text).filter(|()| text.is_empty()).and_then(|()| date.instant())
    };
    let timed = |clock: &str| {
        clocks[..3 + usize::from(is_iso)].iter().find_map(|it| whole(it, clock.trim_start()))
    };
    match pattern.contains("%M") {
        true => whole(":%S %p %z", text).or_else(|| whole(" %p %z", text)),
        false => timed(clock?),
    }
}

#[derive(Clone, Copy, Default)]
struct Date {
    year: i64,
    month: i64,
    day: i64,
    /// Counted from 0, in place of the month and the day.
    day_of_year: i64,
    /// Counted from 1, in their place too, or 0.
    week: i64,
    hour: i64,
    minute: i64,
    second: f64,
    /// Minutes east of Greenwich.
    offset: i64,
}

impl Date {
    /// Takes what `pattern` describes from the start of `text`.
    fn read(&mut self, pattern: &str, text: &mut &str) -> Option<()> {
        let mut marks = pattern.chars();
        while let Some(mark) = marks.next() {
            match mark {
                '%' => self.read_part(marks.next()?, text)?,
                ' ' => *text = text.trim_start(),
                '~' => {
                    let rest = text.strip_prefix(['-', '/', '.', ',', ' ', '_', '~'])?;
                    *text = rest.trim_start_matches(' ');
                }
                mark => *text = text.strip_prefix(mark)?,
            }
        }
        Some(())
    }

    fn read_part(&mut self, directive: char, text: &mut &str) -> Option<()> {
        match directive {
            'Y' => self.year = digits(text, 4, 4, 9999)?,
            // POSIX puts the turn of the century there.
            'y' => self.year = 1969 + (digits(text, 2, 2, 99)? + 31) % 100,
            'm' => self.month = digits(text, 1, 2, 12)?,
            'q' => self.month = 3 * digits(text, 1, 1, 4)? - 2,
            'b' | 'B' => self.month = 1 + name(text, &MONTHS)? as i64,
            'd' | 'e' => {
                self.day = digits(text, 1, 2, 31)?;
                name(text, &["st", "nd", "rd", "th"]);
            }
            // The Monday of a week of ISO 8601, whose first week has 4 January.
            'V' => self.week = digits(text, 1, 2, 53).filter(|&week| week > 0)?,
            'j' => self.day_of_year = digits(text, 1, 3, 366).filter(|&day| day > 0)? - 1,
            'a' | 'A' => _ = name(text, &WEEKDAYS)?,
            'H' | 'I' => self.hour = digits(text, 1, 2, 24)?,
            'M' => self.minute = digits(text, 2, 2, 59)?,
            'S' => {
                self.second = digits(text, 2, 2, 60)? as f64;
                let is_digit = |c: char| c.is_ascii_digit();
                if let Some(rest) =
                    text.strip_prefix(['.', ',']).filter(|it| it.starts_with(is_digit))
                {
                    *text = rest.trim_start_matches(is_digit);
                    self.second +=
                        format!("0.{}", &rest[..rest.len() - text.len()]).parse::<f64>().ok()?;
                }
            }
            'p' => {
                if let Some(half) = name(text, &["am", "pm"]) {
                    self.hour = (self.hour <= 12).then_some(self.hour % 12 + 12 * half as i64)?;
                }
            }
            'z' | 'Z' => {
                if let Some(zone) = name(text, &ZONES.map(|zone| zone.0)) {
                    self.offset = 60 * ZONES[zone].1;
                }
                if let Some(rest) = text.strip_prefix(['+', '-']) {
                    let sign = if text.starts_with('-') { -1 } else { 1 };
                    *text = rest;
                    let hours = digits(text, 2, 2, 23)?;
                    *text = text.strip_prefix(':').unwrap_or(text);
                    self.offset = sign * (60 * hours + digits(text, 0, 2, 59)?);
                    // Mail, Java and R add the name of the zone, which the offset makes needless.
                    if text.starts_with(" (") || text.starts_with('[') || *text == " UTC" {
                        *text = "";
                    }
                }
            }
            other => *text = text.strip_prefix(other)?,
        }
        Some(())
    }

    fn instant(self) -> Option<f64> {
        let month = 12 * self.year + self.month - 1;
        let mut day = month_start(month) + (self.day - 1 + self.day_of_year) as f64 * DAY;
        let end = month_start(month + if self.day_of_year > 0 { 12 } else { 1 });
        let is_real = self.month > 0 && self.day > 0 && day < end;
        if self.week > 0 {
            // 1970 started on a Thursday.
            let fourth = (month_start(12 * self.year) / DAY) as i64 + 3;
            day = (fourth - (fourth + 3).rem_euclid(7) + 7 * (self.week - 1)) as f64 * DAY;
        }
        let clock = (60 * (60 * self.hour + self.minute - self.offset)) as f64 + self.second;
        is_real.then_some(day + clock)
    }
}

/// Takes a number of `fewest` to `most` digits that is at most `limit`.
fn digits(text: &mut &str, fewest: usize, most: usize, limit: i64) -> Option<i64> {
    let length = text.bytes().take(most).take_while(u8::is_ascii_digit).count();
    let value = text.bytes().take(length).fold(0, |sum, digit| 10 * sum + i64::from(digit - b'0'));
    *text = &text[length..];
    (length >= fewest && value <= limit).then_some(value)
}

/// Takes one of `names` in any case, or three or more of its first letters.
fn name(text: &mut &str, names: &[&str]) -> Option<usize> {
    let length = text.bytes().take_while(u8::is_ascii_alphabetic).count();
    let fits = |name: &&str| {
        length >= name.len().min(3)
            && name.get(..length).is_some_and(|start| start.eq_ignore_ascii_case(&text[..length]))
    };
    names.iter().position(fits).inspect(|_| *text = &text[length..])
}

/// What a length of time is counted in.
#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Unit {
    /// Whatever the times of the file are.
    Plain,
    Seconds,
    Months,
}

/// A length of time, and the one that the first window starts at a multiple of.
#[derive(Clone, Copy)]
pub(crate) struct Span {
    pub(crate) length: f64,
    pub(crate) grain: f64,
    pub(crate) unit: Unit,
}

impl Span {
    /// Reads `5`, `90s`, `15min`, `6h`, `7d`, `2w`, `3months` or `1y`.
    pub(crate) fn parse(text: &str) -> Option<Self> {
        let number = text.trim_end_matches(|c: char| c.is_ascii_alphabetic());
        let (size, grain, unit) = match &*text[number.len()..].to_ascii_lowercase() {
            "" => (1.0, 0.0, Unit::Plain),
            "s" | "sec" | "second" | "seconds" => (1.0, 1.0, Unit::Seconds),
            "min" | "minute" | "minutes" => (60.0, 60.0, Unit::Seconds),
            "h" | "hour" | "hours" => (3600.0, 3600.0, Unit::Seconds),
            "d" | "day" | "days" => (DAY, DAY, Unit::Seconds),
            "w" | "week" | "weeks" => (7.0 * DAY, DAY, Unit::Seconds),
            "mo" | "month" | "months" => (1.0, 1.0, Unit::Months),
            "y" | "year" | "years" => (12.0, 12.0, Unit::Months),
            _ => return None,
        };
        let count =
            if number.is_empty() && !text.is_empty() { 1.0 } else { number.trim().parse().ok()? };
        let length: f64 = count * size;
        let is_usable =
            length.is_finite() && length > 0.0 && (unit != Unit::Months || length.fract() == 0.0);
        is_usable.then_some(Self { length, grain, unit })
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::io::read::calendar::date_text;

    #[test]
    fn dates_are_those_of_the_calendar() {
        assert_eq!(unambiguous("1970-01-01"), Some(0.0));
        assert_eq!(unambiguous("2001/9/9 03:46:40.5+02:00"), Some(1e9 + 0.5));
        for wrong in ["2023-02-29", "2024-13-01", "01/03/2024", "2024-00", "2024-03-01 25:00", "7"]
        {
            assert_eq!(unambiguous(wrong), None, "{wrong}");
        }
        for day in (-40_000..40_000).step_by(7).map(|day| f64::from(day) * DAY) {
            assert_eq!(unambiguous(&date_text(day, false)), Some(day));
        }
        assert_eq!(
            date_text(unambiguous("2000-02-29 23:59:59.25").unwrap(), true),
            "2000-02-29T23:59:59.25"
        );
    }
}
