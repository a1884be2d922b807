//! Numbers as people and programs write them, and the rules for weights.

use crate::Message;
use crate::graph::zero_weights;
use crate::io::read::bytes::stream::shown;
use crate::io::read::options::{Decimal, NegativeWeights, ReadOptions};
use crate::message::{choice, option, switch, text as advised};

/// Marks that group thousands whatever the decimal mark is.
const SPACERS: [char; 6] = [' ', '\u{a0}', '\u{202f}', '\u{2009}', '\'', '’'];

/// The value of `text` if `mark` is its decimal mark and any other mark groups thousands.
fn with_mark(text: &str, mark: char) -> Option<f64> {
    if text.len() > 400 || !text.ends_with(|c: char| c.is_ascii_digit()) {
        return None;
    }
    let text = text.replace('\u{2212}', "-");
    let (whole, fraction) = text.split_once(mark).unwrap_or((&text, ""));
    let groups = |c: char| matches!(c, '.' | ',') || SPACERS.contains(&c);
    if whole.contains(groups) {
        let mut parts = whole.trim_start_matches(['-', '+']).split(groups);
        let first = parts.next()?;
        let leads = (1..=3).contains(&first.len()) && !first.starts_with('0');
        let is_group = |part: &str| part.len() == 3 && part.bytes().all(|b| b.is_ascii_digit());
        if !(leads && parts.all(is_group)) {
            return None;
        }
    }
    let point = if fraction.is_empty() { "" } else { "." };
    format!("{}{point}{fraction}", whole.replace(groups, "")).parse().ok()
}

/// The value of `text` with a decimal point, and with a decimal comma.
fn readings(text: &str) -> (Option<f64>, Option<f64>) {
    (text.parse().ok().or_else(|| with_mark(text, '.')), with_mark(text, ','))
}

/// Whether `text` is a finite number under either decimal mark.
pub(crate) fn is_number(text: &str) -> bool {
    let numeric = |c: char| c.is_ascii_digit() || matches!(c, '-' | '+' | '.' | ',' | '\u{2212}');
    text.starts_with(numeric)
        && (text.parse().is_ok_and(f64::is_finite)
            || with_mark(text, '.').or_else(|| with_mark(text, ',')).is_some())
}

/// Whether `text` is a number with a fraction.
pub(crate) fn is_fraction(text: &str) -> bool {
    let value = text.parse().ok().or_else(|| with_mark(text, '.')).or_else(|| with_mark(text, ','));
    value.is_some_and(|value: f64| value.is_finite() && value.fract() != 0.0)
}

/// The value of a yes or a no, as programs and spreadsheets write them.
pub(crate) fn boolean(text: &str) -> Option<bool> {
    let is_in = |words: &str| words.split(' ').any(|word| word.eq_ignore_ascii_case(text));
    match text.len() {
        1..=7 if is_in("true t yes y present wahr ja vrai oui si sí") => Some(true),
        1..=6 if is_in("false f no n absent falsch nein faux non") => Some(false),
        _ => None,
    }
}

/// 1 or -1, for a sign that stands alone or is spelled out.
pub(crate) fn sign(text: &str) -> Option<f64> {
    let is_in = |words: [&str; 3]| words.iter().any(|word| word.eq_ignore_ascii_case(text));
    let is_negative = text == "\u{2212}" || is_in(["-", "neg", "negative"]);
    (is_negative || is_in(["+", "pos", "positive"])).then_some(if is_negative { -1.0 } else { 1.0 })
}

/// Whether a cell is ticked, in a column whose other cells are empty.
pub(crate) fn is_tick(text: &str) -> bool {
    matches!(text, "x" | "X" | "✓" | "✔") || boolean(text) == Some(true)
}

/// The decimal mark that a sample of numbers shows. Where semicolons separate fields, the comma
/// is the likelier one.
pub(crate) fn decimal_of<'a>(sample: impl Iterator<Item = &'a str>, semicolons: bool) -> Decimal {
    let (mut points, mut commas, mut has_comma) = (false, false, false);
    for text in sample.filter(|text| text.contains(['.', ','])) {
        let (point, comma) = readings(text);
        points |= point.is_some() && comma.is_none();
        commas |= comma.is_some() && point.is_none();
        has_comma |= text.contains(',');
    }
    match (points, commas) {
        (true, false) => Decimal::Point,
        (false, true) => Decimal::Comma,
        (false, false) if semicolons && has_comma => Decimal::Comma,
        _ => Decimal::Auto,
    }
}

/// Turns fields into weights.
#[derive(Clone, Copy)]
pub(crate) struct Weights {
    pub(crate) decimal: Decimal,
    /// Whether yes and no are 1 and 0. In a column without a name they may be anything.
    pub(crate) booleans: bool,
    /// Whether a tick is 1, and an empty field 0.
    pub(crate) ticks: bool,
    negative: NegativeWeights,
    signed: bool,
    ignored: bool,
    /// How many negative weights were dropped or turned round.
    pub(crate) negatives: usize,
    /// How many rows had a weight of zero. The cells of a matrix are not rows.
    pub(crate) zeros: usize,
}

impl Weights {
    pub(crate) fn new(options: &ReadOptions) -> Self {
        let (negative, ignored) = (options.negative_weights, options.ignores_weights());
        Self {
            decimal: options.decimal,
            booleans: false,
            ticks: false,
            negative,
            signed: options.graph.signed,
            ignored,
            negatives: 0,
            zeros: 0,
        }
    }

    /// Takes the decimal mark from a sample, unless an option gave it.
    pub(crate) fn learn<'a>(&mut self, sample: impl Iterator<Item = &'a str>, semicolons: bool) {
        if self.decimal == Decimal::Auto {
            self.decimal = decimal_of(sample, semicolons);
        }
    }

    /// A finite number of either sign.
    pub(crate) fn number(&self, text: &str) -> Result<f64, Message> {
        let plain =
            text.parse().ok().filter(|_| self.decimal != Decimal::Comma || !text.contains('.'));
        let value = match (plain, self.decimal) {
            (Some(value), _) => Some(value),
            (None, Decimal::Point) => with_mark(text, '.'),
            (None, Decimal::Comma) => with_mark(text, ','),
            (None, Decimal::Auto) => match readings(text) {
                (Some(point), Some(comma)) if point != comma => None,
                (point, comma) => point.or(comma),
            },
        };
        let value = value.or_else(|| boolean(text).filter(|_| self.booleans).map(f64::from));
        match value.or_else(|| sign(text).filter(|_| self.signed)) {
            None if self.ticks && (text.is_empty() || is_tick(text)) => Ok(is_tick(text).into()),
            Some(value) if value.is_finite() => Ok(value),
            _ => Err(unusable(text, value.is_some())),
        }
    }

    /// The weight of an edge that the file gives this number.
    pub(crate) fn admit(&mut self, value: f64) -> Result<f64, Message> {
        if self.ignored {
            return Ok(f64::from(value != 0.0));
        } else if self.signed {
            return Ok(value);
        }
        self.negatives += usize::from(value < 0.0);
        match self.negative {
            NegativeWeights::Error if value < 0.0 => Err(message!(
                "negative_weight",
                "the weight {value} is negative; ",
                choice("negative_weights", NegativeWeights::Drop),
                " or ",
                choice("negative_weights", NegativeWeights::Absolute),
                " accepts it, and ",
                switch("signed"),
                " keeps its sign"
            )),
            NegativeWeights::Drop if value < 0.0 => Ok(0.0),
            _ => Ok(value.abs()),
        }
    }

    pub(crate) fn parse(&mut self, text: &str) -> Result<f64, Message> {
        let value = if self.ignored { 1.0 } else { self.number(text)? };
        self.zeros += usize::from(value == 0.0);
        self.admit(value)
    }

    /// How many negative weights became zeros.
    pub(crate) fn dropped(&self) -> usize {
        if self.negative == NegativeWeights::Drop { self.negatives } else { 0 }
    }

    pub(crate) fn notes(&self) -> impl Iterator<Item = Message> + use<> {
        let fate = if self.negative == NegativeWeights::Drop { "dropped" } else { "made positive" };
        let count = self.negatives;
        let negatives = message!("negative_weights", "negative weights were {fate} ({count})");

        (self.negatives > 0).then_some(negatives).into_iter().chain(zero_weights(self.zeros))
    }
}

#[cold]
fn unusable(text: &str, is_infinite: bool) -> Message {
    let weight = shown(text);
    if is_infinite {
        message!("bad_weight", "the weight {weight} is not finite")
    } else if is_number(text) {
        let [point, comma] = [Decimal::Point, Decimal::Comma].map(|mark| choice("decimal", mark));
        message!(
            "decimal_mark",
            "the weight {weight} leaves the decimal mark in doubt; ",
            point,
            " or ",
            comma,
            " settles it"
        )
    } else if text.is_empty() {
        message!(
            "bad_weight",
            "the weight is missing; ",
            advised("weight_column", "none"),
            " ignores weights"
        )
    } else {
        message!(
            "bad_weight",
            "the weight {weight} is not a number; ",
            option("weight_column"),
            " names another column, or none"
        )
    }
}
