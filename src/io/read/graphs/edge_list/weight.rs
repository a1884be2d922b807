//! Which column holds the weights, if any.

use super::sample::{COLUMN_FLAGS, Convention, Sample};
use crate::Result;
use crate::io::read::bytes::stream::{listed, shown};
use crate::io::read::table::number::is_number;
use crate::io::read::table::words;

#[derive(PartialEq)]
pub(crate) enum WeightSource {
    None,
    /// The third field, in the rows that have one.
    Optional,
    Column(usize),
    /// A key in the dict that NetworkX writes as the third field.
    Attribute(String),
}

impl Sample<'_> {
    pub(super) fn unnamed_weight(&mut self, ends: [usize; 2]) -> Result<WeightSource> {
        let Some(widest) = self.rows.iter().max_by_key(|row| (row.width, !row.line)) else {
            return Ok(WeightSource::Optional);
        };
        match self.convention {
            Convention::Interactions => return Ok(WeightSource::None),
            Convention::Konect if ends[0].max(ends[1]) == 1 => return Ok(WeightSource::Optional),
            Convention::Konect | Convention::None => {}
        }
        if ends[0].max(ends[1]) > 1 {
            if widest.width <= 3 {
                return Ok(WeightSource::None);
            }
            return self.doubt("say with --weight-column which column holds the weights, or none");
        }
        let is_aside = |column| {
            let column = self.column(column);
            column.holds_times() || !column.values().any(is_number)
        };
        let (third, uniform) = (self.column(2), self.width() == widest.width);
        let extras_are_aside =
            (3..widest.fields.len()).all(is_aside) && (uniform || third.all(is_number));
        if widest.width > 3 && !extras_are_aside {
            let advice = match uniform {
                true => format!("{COLUMN_FLAGS} choose columns"),
                false => "if each row is a node and its neighbours, --input-format adjacency-list \
                          reads it"
                    .to_owned(),
            };
            return Err(self.place.at(
                widest.line,
                format_args!(
                    "{} fields and no header, where `u v [weight]` was expected; {advice}, and \
                 --separator and --input-format say if it is something else",
                    widest.width
                ),
            ));
        }
        let zeros = third.count(|value| value.parse() == Ok(0.0));
        let what = if third.holds_timestamps() {
            "times"
        } else if third.is_flag() && self.rows.len() > 4 && 4 * zeros >= self.rows.len() {
            "a flag of 0 or 1"
        } else {
            self.note_p_values(2);
            return Ok(WeightSource::Optional);
        };
        self.doubt(format_args!(
            "the third column looks like {what}, not weights; --weight-column none ignores it, \
             and --weight-column 3 takes it"
        ))
    }

    pub(super) fn named_weight(&mut self, ends: [usize; 2]) -> Result<WeightSource> {
        let others = (0..self.names.len()).filter(|column| !ends.contains(column));
        let holds_numbers = |&column: &usize| self.column(column).values().any(is_number);
        let is_open = self.convention != Convention::Interactions;
        let rank = |column| {
            let rank = words::weight_rank(self.name(column));
            rank.filter(|&rank| rank == 0 || is_open && holds_numbers(&column))
        };
        let mut candidates = words::best(others.clone(), rank);
        let is_sure = candidates.first().is_some_and(|&column| rank(column) == Some(0));
        let numeric = others
            .filter(holds_numbers)
            .filter(|&column| column > 0 || !words::is_row_number(self.name(0)));
        let (aside, unknown): (Vec<_>, Vec<_>) =
            numeric.partition(|&column| !is_open || self.is_no_weight(column));
        if candidates.is_empty() {
            candidates = unknown;
        }
        let names = |columns: Vec<usize>| listed(columns.into_iter().map(|at| self.name(at)));
        let (note, source) = match candidates[..] {
            [] if aside.is_empty() => return Ok(WeightSource::None),
            [] => {
                let note =
                    format!("read without weights; --weight-column can take {}", names(aside));
                (note, WeightSource::None)
            }
            // Gephi writes the column even where it has nothing to put in it.
            [column] if !self.rows.is_empty() && self.column(column).distinct() == 0 => {
                let name = shown(self.name(column));
                (format!("read without weights, as {name} starts empty"), WeightSource::None)
            }
            [column] if is_sure => return Ok(WeightSource::Column(column)),
            [column] if rank(column).is_none() && self.column(column).is_flag() => {
                return self.doubt(format_args!(
                    "{} holds 0 and 1, which may say whether a row is an edge; --weight-column \
                     takes it so, or ignores it with none",
                    self.title(column)
                ));
            }
            [column] => {
                self.note_p_values(column);
                let name = self.title(column);
                let advice = "--weight-column names another column, or none";
                (format!("took {name} for the weights; {advice}"), WeightSource::Column(column))
            }
            _ => {
                return self.doubt(format_args!(
                    "any of {} could be the weights; name one with --weight-column, or none",
                    names(candidates)
                ));
            }
        };
        self.notes.push(note);
        Ok(source)
    }

    /// Whether a column of numbers is something else, by its name or by its values.
    fn is_no_weight(&self, at: usize) -> bool {
        let (name, column) = (self.name(at), self.column(at));
        let numbers_rows = self.rows.len() > 4 && column.is_key() && column.ascends() && at == 0;
        words::is_not_weight(name)
            || (column.is_flag() && !words::is_presence(name))
            || numbers_rows
            || column.holds_times()
            || 2 * column.count(is_number) < column.values().count()
    }

    /// The smaller a p-value, the surer its edge, so as a weight it says the opposite.
    fn note_p_values(&mut self, at: usize) {
        let column = self.column(at);
        let is_below = |limit: f64| move |value: &str| value.parse().is_ok_and(|v: f64| v <= limit);
        let tiny = column.count(is_below(1e-6));
        if column.all(is_below(0.1)) && tiny > 0 && column.count(is_below(1e-3)) < self.rows.len() {
            self.notes.push(format!(
                "the weights in column {} look like p-values, of which the smallest would count \
                 least; --weight-column none ignores them",
                self.title(at)
            ));
        }
    }
}
