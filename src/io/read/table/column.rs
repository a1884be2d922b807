//! What the first values of a column show about it.

use std::cell::OnceCell;

use super::head::Row;
use super::number::{boolean, is_fraction, is_number, is_tick};
use super::words;
use crate::io::read::bytes::cells::Type;
use crate::sort;

#[derive(Clone, Copy, PartialEq)]
pub(crate) enum Kind {
    Whole,
    Fraction,
    Text,
}

pub(crate) struct Column<'a> {
    /// One for each row, so some may be empty.
    pub(crate) cells: Vec<&'a str>,
    /// Sorted, without the empty one.
    distinct: Vec<&'a str>,
    kind: OnceCell<Kind>,
    /// What its file says that it holds, which goes before what its values look like.
    pub(crate) declared: Type,
}

impl<'a> Column<'a> {
    pub(crate) fn of(rows: &'a [Row], column: usize) -> Self {
        let cells: Vec<_> = rows.iter().map(|row| row.get(column)).collect();
        let mut distinct: Vec<_> = cells.iter().copied().filter(|cell| !cell.is_empty()).collect();
        sort::all(&mut distinct);
        distinct.dedup();
        Self { cells, distinct, kind: OnceCell::new(), declared: Type::Unknown }
    }

    pub(crate) fn values(&self) -> impl Iterator<Item = &'a str> + Clone {
        self.cells.iter().copied().filter(|cell| !cell.is_empty())
    }

    pub(crate) fn distinct(&self) -> usize {
        self.distinct.len()
    }

    pub(crate) fn has(&self, value: &str) -> bool {
        self.distinct.binary_search(&value).is_ok()
    }

    pub(crate) fn count(&self, test: impl Fn(&str) -> bool) -> usize {
        self.values().filter(|value| test(value)).count()
    }

    /// Whether there are values, and all pass.
    pub(crate) fn all(&self, test: impl Fn(&str) -> bool) -> bool {
        !self.distinct.is_empty() && self.distinct.iter().all(|value| test(value))
    }

    pub(crate) fn most(&self, test: impl Fn(&str) -> bool) -> bool {
        2 * self.count(test) > self.values().count()
    }

    pub(crate) fn kind(&self) -> Kind {
        *self.kind.get_or_init(|| match self.most(is_number) {
            true if self.values().any(is_fraction) => Kind::Fraction,
            true => Kind::Whole,
            false => Kind::Text,
        })
    }

    /// Whether each row has a value of its own.
    pub(crate) fn is_key(&self) -> bool {
        self.distinct.len() == self.cells.len()
    }

    /// Whether it holds only 0 and 1, or only yes and no, and some 0 or no.
    pub(crate) fn is_flag(&self) -> bool {
        let bit = |value: &str| boolean(value).map(f64::from).or_else(|| value.parse().ok());
        self.values().any(|value| bit(value) == Some(0.0))
            && self.all(|value| matches!(bit(value), Some(0.0 | 1.0)) || words::is_missing(value))
            || self.holds_ticks()
    }

    /// Whether some cells are ticked, and the others empty.
    pub(crate) fn holds_ticks(&self) -> bool {
        self.distinct() == 1 && self.all(is_tick) && self.cells.contains(&"")
    }

    /// Whether it holds dates or times of day, such as `2024-03-01`, `1/3/24` or `09:30:00`.
    pub(crate) fn holds_dates(&self) -> bool {
        self.declared == Type::Time
            || self.most(|value| {
                let start = value.split([' ', 'T']).next().unwrap_or(value);
                ['-', '/', '.', ':'].into_iter().any(|mark| {
                    let digits =
                        |part: &str| part.bytes().all(|b| b.is_ascii_digit()).then_some(part.len());
                    let lengths: Option<Vec<_>> = start.split(mark).take(4).map(digits).collect();
                    match lengths.as_deref() {
                        Some([4, 1..=2, 1..=2] | [1..=2, 1..=2, 4]) => true,
                        Some([1..=2, 1..=2, 2]) => matches!(mark, '/' | ':'),
                        Some([2, 2]) => mark == ':',
                        _ => false,
                    }
                })
            })
    }

    /// Whether it holds seconds or milliseconds since 1970, from 1985 to 2039.
    pub(crate) fn holds_timestamps(&self) -> bool {
        let is_time =
            |value: f64| (4.7e8..2.2e9).contains(&value) || (4.7e11..2.2e12).contains(&value);
        // Large weights tend to be round, or all alike.
        let first = self.values().next();
        self.all(|value| value.parse().is_ok_and(is_time))
            && self.values().any(|value| {
                Some(value) != first
                    && !value.ends_with("00000")
                    && value.bytes().all(|byte| byte.is_ascii_digit())
            })
    }

    pub(crate) fn holds_times(&self) -> bool {
        self.holds_dates() || self.holds_timestamps()
    }

    fn integers(&self) -> impl Iterator<Item = i64> + Clone {
        self.values().filter_map(|value| value.parse().ok())
    }

    /// The step of the grid that its integers lie on, as the ticks of a clock do; 0 if all are equal.
    pub(crate) fn step(&self) -> u64 {
        fn gcd(a: u64, b: u64) -> u64 {
            if b == 0 { a } else { gcd(b, a % b) }
        }
        let first = self.integers().next().unwrap_or(0);
        self.integers().fold(0, |step, value| gcd(step, value.abs_diff(first)))
    }

    pub(crate) fn ascends(&self) -> bool {
        self.kind() == Kind::Whole && self.integers().is_sorted()
    }

    /// The number of distinct values that `other` has too.
    pub(crate) fn shared(&self, other: &Self) -> usize {
        self.distinct.iter().filter(|value| other.has(value) && !words::is_missing(value)).count()
    }

    /// Whether the ranges of their integers meet.
    pub(crate) fn overlaps(&self, other: &Self) -> bool {
        let span = |column: &Self| column.integers().min().zip(column.integers().max());
        span(self).zip(span(other)).is_some_and(|(a, b)| a.0.max(b.0) <= a.1.min(b.1))
    }

    /// Whether the two are drawn from one set of ids: they share many values, or much of a range.
    pub(crate) fn resembles(&self, other: &Self) -> bool {
        let span = |column: &Self| column.integers().min().zip(column.integers().max());
        let same_range = span(self).zip(span(other)).is_some_and(|(a, b)| {
            let length = |low: i64, high: i64| i128::from(high) - i128::from(low);
            2 * length(a.0.max(b.0), a.1.min(b.1)) > length(a.0.min(b.0), a.1.max(b.1))
        });
        let shared = self.shared(other);
        self.kind() == other.kind()
            && match self.kind() {
                Kind::Whole => same_range || 3 * shared > self.distinct().max(other.distinct()),
                Kind::Text => shared > 0 && 5 * shared >= self.distinct().min(other.distinct()),
                Kind::Fraction => false,
            }
    }

    /// Whether the two could be the ends of edges: they resemble each other, and loops are rare.
    pub(crate) fn pairs_with(&self, other: &Self) -> bool {
        let loops = self.cells.iter().zip(&other.cells).filter(|(a, b)| a == b).count();
        self.distinct().min(other.distinct()) > 1
            && self.distinct().max(other.distinct()) > 2
            && 50 * loops <= self.cells.len()
            && self.resembles(other)
    }
}

/// Whether each distinct first value comes with only one second value.
pub(crate) fn determines<'a>(pairs: impl Iterator<Item = (&'a str, &'a str)>) -> bool {
    let mut pairs: Vec<_> = pairs.collect();
    sort::all(&mut pairs);
    pairs.dedup();
    pairs.windows(2).all(|two| two[0].0 != two[1].0)
}
