//! A column of times. Its spelling is settled by all its values together, or by an option.

use super::time::{self, Span, Unit};
use crate::io::read::bytes::stream::shown;
use crate::io::read::calendar::{DAY, date_text, month_start};
use crate::io::read::options::TimeUnit;
use crate::message::{choice, option, text};
use crate::{Choice, Error, Message, Result, memory};

/// The orders that a date of three numbers may have, each with its patterns. The last two count
/// only if an option names the order.
const ORDERS: [(&str, [&str; 4]); 3] = [
    ("dmy", ["%d~%m~%Y", "%d~%m~%y", "%d%m%Y", "%d%m%y"]),
    ("mdy", ["%m~%d~%Y", "%m~%d~%y", "%m%d%Y", "%m%d%y"]),
    ("ymd", ["%Y~%m~%d", "%y-%m-%d", "%y~%m~%d", "%y%m%d"]),
];

/// Dates that are written as one number, by their count of digits.
const COMPACT: [(usize, &str); 6] = [
    (4, "%Y"),
    (6, "%Y%m"),
    (8, "%Y%m%d"),
    (10, "%Y%m%d%H"),
    (12, "%Y%m%d%H%M"),
    (14, "%Y%m%d%H%M%S"),
];

/// The instants of the years 1 to 9999.
const INSTANTS: std::ops::Range<f64> = -6.2e10..2.5e11;

/// One way to read the column, which has fitted every value so far.
struct Reading {
    name: &'static str,
    patterns: Vec<String>,
    values: Vec<f64>,
}

pub(crate) struct TimeColumn {
    readings: Vec<Reading>,
    /// Whether an option gave the spelling, so that no value is a plain number.
    is_given: bool,
    /// Whether that spelling is the only one to be read.
    is_pattern: bool,
    are_dates: Option<bool>,
    /// The first value that the readings differ on.
    example: Option<String>,
    /// The first value whose year has two digits, with its row.
    short_year: Option<(String, usize)>,
}

/// The time of each row.
pub(crate) struct Times {
    pub(crate) values: Vec<f64>,
    /// Whether they are instants, and not numbers in a unit of the file's own.
    pub(crate) are_dates: bool,
    pub(crate) note: Option<Message>,
}

impl TimeColumn {
    pub(crate) fn new(format: Option<&str>) -> Result<Self> {
        let reading = |name, patterns: &[&str]| Reading {
            name,
            patterns: patterns.iter().map(|&pattern| pattern.into()).collect(),
            values: Vec::new(),
        };
        let order =
            format.and_then(|name| ORDERS.iter().find(|it| it.0.eq_ignore_ascii_case(name)));
        let readings = match (format, order) {
            (None, _) => ORDERS.iter().map(|(name, all)| reading(name, &all[..2])).collect(),
            (_, Some((name, all))) => vec![reading(name, all)],
            (Some(given), None) => {
                let problem = "is not dmy, mdy, ymd or a pattern such as %d/%m/%Y";
                let wrong =
                    || Error::argument("time_format", format!("{} {problem}", shown(given)));
                vec![reading("", &[&time::pattern(given).ok_or_else(wrong)?])]
            }
        };
        let (is_given, is_pattern) = (format.is_some(), format.is_some() && order.is_none());
        Ok(Self {
            readings,
            is_given,
            is_pattern,
            are_dates: None,
            example: None,
            short_year: None,
        })
    }

    pub(crate) fn push(&mut self, cell: &str) -> Result<(), Message> {
        let number = cell.parse().ok().filter(|time: &f64| time.is_finite());
        let plain = number.filter(|_| !self.is_given);
        if *self.are_dates.get_or_insert(plain.is_none()) != plain.is_none() {
            let cell = shown(cell);
            return Err(
                format!("the times are partly numbers and partly not, such as {cell}").into()
            );
        } else if let Some(number) = plain {
            self.readings.truncate(1);
            memory::push(&mut self.readings[0].values, number);
            return Ok(());
        }
        let is_open = !self.is_pattern && number.is_none();
        let sure = is_open.then(|| time::unambiguous(cell)).flatten();
        let (mut last, mut differ, mut is_short) = (None, false, false);
        self.readings.retain_mut(|Reading { patterns, values, .. }| {
            let by_pattern = |pattern: &String| {
                time::instant(pattern, cell).inspect(|_| is_short |= pattern.contains("%y"))
            };
            let value = sure
                .or_else(|| patterns.iter().find_map(by_pattern))
                .or_else(|| time::unambiguous(cell).filter(|_| !self.is_pattern));
            let Some(value) = value else { return false };
            differ |= last.replace(value).is_some_and(|other| other != value);
            memory::push(values, value);
            true
        });
        let Some(Reading { values, .. }) = self.readings.first() else {
            let cell = shown(cell);
            return Err(match self.is_given {
                true => {
                    message!("time_unread", "the time {cell} does not fit ", option("time_format"))
                }
                false => message!(
                    "time_unread",
                    "the time {cell} is neither a number nor a date such as 2024-03-01, or its day \
                     and month are not in the order of those above; ",
                    option("time_format"),
                    " gives a pattern such as %d/%m/%Y"
                ),
            });
        };
        if differ && self.example.is_none() {
            self.example = Some(shown(cell));
        }
        if is_short && !self.is_given && self.short_year.is_none() {
            self.short_year = Some((shown(cell), values.len() - 1));
        }
        Ok(())
    }

    /// Numbers become instants if the `window` has a unit, or if there is none and they have one.
    pub(crate) fn finish(mut self, unit: TimeUnit, window: Option<Span>) -> Result<Times, Message> {
        let first = self.readings.swap_remove(0);
        if let Some(other) = self.readings.iter().rfind(|other| other.values != first.values) {
            let example = self.example.unwrap_or_default();
            return Err(message!(
                "date_order",
                "dates such as {example} leave the order of their parts in doubt; ",
                text("time_format", first.name),
                " or ",
                text("time_format", other.name),
                " settles it"
            ));
        }
        let mut times = Times { values: first.values, are_dates: true, note: None };
        if self.are_dates == Some(true) {
            times.note = self.short_year.map(|(cell, row)| {
                let date = date_text(times.values[row], false);
                message!(
                    "short_year",
                    "took {cell} for {date}; ",
                    option("time_format"),
                    " says otherwise"
                )
            });
            return Ok(times);
        }
        match (window.filter(|span| span.unit != Unit::Plain), unit) {
            (Some(window), TimeUnit::Auto) => times.tell_unit(window)?,
            (None, TimeUnit::Auto) => {
                times.are_dates = false;
                let are_days = || compact_dates(&times.values).is_some_and(|it| it.0 == 8);
                times.note = (window.is_some() && are_days()).then(|| {
                    message!(
                        "dates_as_numbers",
                        "the times look like dates, but were cut up as numbers, since ",
                        option("window"),
                        " has no unit such as 7d"
                    )
                });
            }
            (None, _) if window.is_some() => times.are_dates = false,
            (_, unit) => times.convert(unit)?,
        }
        Ok(times)
    }
}

impl Times {
    fn convert(&mut self, unit: TimeUnit) -> Result<(), Message> {
        for value in &mut self.values {
            let number = *value;
            *value = match unit {
                TimeUnit::Auto | TimeUnit::Seconds => number,
                TimeUnit::Milliseconds => number / 1e3,
                TimeUnit::Microseconds => number / 1e6,
                TimeUnit::Nanoseconds => number / 1e9,
                TimeUnit::Days => number * DAY,
                TimeUnit::Excel => (number - 25_569.0) * DAY,
                TimeUnit::Years => {
                    let year = number.clamp(-1e6, 1e6).floor();
                    let [start, end] = [0, 12].map(|month| month_start(12 * year as i64 + month));
                    start + (number - year) * (end - start)
                }
            };
            if !INSTANTS.contains(value) {
                let unit = unit.name();
                return Err(message!(
                    "time_unit",
                    "in {unit}, the time {number} is not in the years 1 to 9999; see ",
                    option("time_unit")
                ));
            }
        }
        Ok(())
    }

    /// Numbers are seconds since 1970, unless their digits or their size say otherwise.
    fn tell_unit(&mut self, window: Span) -> Result<(), Message> {
        let sizes = || self.values.iter().map(|value| value.abs());
        let (least, most) = (sizes().fold(f64::MAX, f64::min), sizes().fold(0.0, f64::max));
        let is_calendar = window.unit == Unit::Months;
        let is_long = !is_calendar && window.length >= DAY;
        let first = self.values.first().copied().unwrap_or_default();
        let doubt = |finding: &str| {
            message!(
                "time_unit",
                "times such as {first} {finding}; ",
                option("time_unit"),
                " or ",
                option("time_format"),
                " says what they are, and a ",
                option("window"),
                " without a unit takes them as numbers"
            )
        };
        let took = |what: &str| {
            let otherwise = choice("time_unit", TimeUnit::Seconds);
            Some(message!(
                "time_unit_guess",
                "took times such as {first} for {what}; ",
                otherwise,
                " takes them for seconds"
            ))
        };
        let compact = compact_dates(&self.values);
        let may_be_dates = compact.is_some();
        match compact {
            Some((10, _)) => return Err(doubt("may be seconds since 1970, or dates with an hour")),
            Some((4 | 6, _)) if is_long => {
                return Err(doubt("may be years or months, which are longer than the window"));
            }
            Some((digits, dates)) if digits > 6 || is_calendar => {
                (self.values, self.note) =
                    (dates, took(if digits == 4 { "years" } else { "dates" }));
                return Ok(());
            }
            None if is_long && spell_short_dates(&self.values) => {
                return Err(doubt("may be seconds, or dates without marks"));
            }
            _ => {}
        }
        // Each unit puts the years from 1973 to 5138 in a range of its own.
        let finer = [
            (1e17, TimeUnit::Nanoseconds),
            (1e14, TimeUnit::Microseconds),
            (1e11, TimeUnit::Milliseconds),
        ];
        match finer.into_iter().find(|&(start, _)| most >= start) {
            Some((start, _)) if least < start => Err(doubt("are not all in one unit")),
            Some((_, unit)) => {
                self.note = took(&format!("{} since 1970", unit.name()));
                self.convert(unit)
            }
            // Seconds since the start of a study have no months, and do not all lie in one day.
            None if most < 1e8 && is_calendar || most < DAY && is_long => {
                Err(doubt("are not seconds since 1970"))
            }
            None => {
                self.note = (most < 1e8 && is_long || may_be_dates).then(|| {
                    message!(
                        "time_unit_guess",
                        "took times such as {first} for seconds; ",
                        option("time_unit"),
                        " names another unit"
                    )
                });
                self.convert(TimeUnit::Seconds)
            }
        }
    }
}

/// Whether every number spells a date whose order is open, as 230115 and 15012023 do. A leading
/// zero may have been lost.
fn spell_short_dates(numbers: &[f64]) -> bool {
    let patterns = [(6, "%y%m%d"), (6, "%d%m%y"), (6, "%m%d%y"), (8, "%d%m%Y"), (8, "%m%d%Y")];
    patterns.into_iter().any(|(digits, pattern)| {
        numbers.iter().all(|&number| {
            number.fract() == 0.0
                && time::instant(pattern, &format!("{:0digits$}", number as i64)).is_some()
        })
    })
}

/// The count of digits and the instants, if every number spells a date as 20240115 does.
fn compact_dates(numbers: &[f64]) -> Option<(usize, Vec<f64>)> {
    let mut buffer = itoa::Buffer::new();
    let digits = buffer.format(*numbers.first()? as i64).len();
    let (_, pattern) = COMPACT.iter().find(|compact| compact.0 == digits)?;
    let years = if digits == 4 { "1000".."2200" } else { "1800".."2100" };
    let dates = memory::collect(numbers.iter().map_while(|&number| {
        let text = buffer.format(number as i64);
        let fits = number.fract() == 0.0 && text.len() == digits && years.contains(&&text[..4]);
        fits.then(|| time::instant(pattern, text)).flatten()
    }));
    (dates.len() == numbers.len()).then_some((digits, dates))
}
