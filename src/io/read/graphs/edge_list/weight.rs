//! Which column holds the weights, if any.

use super::sample::{Convention, Sample, column_options};
use super::signs::as_lists;
use crate::io::read::bytes::cells::Type;
use crate::io::read::bytes::stream::{listed, shown};
use crate::io::read::table::column::Kind;
use crate::io::read::table::head::{MAX_ROWS, counts_rows};
use crate::io::read::table::number::is_number;
use crate::io::read::table::words;
use crate::message::{option, text};
use crate::{Message, Result};

#[derive(PartialEq)]
pub(crate) enum WeightSource {
    None,
    /// The third field, in the rows that have one.
    Optional,
    Column(usize),
    /// A key in the dict that NetworkX writes as the third field.
    Attribute(String),
}

/// The note for weights that an option took from a column of distances.
pub(crate) fn distance_taken(name: &str) -> Message {
    message!(
        "distance_as_weight",
        shown(name),
        " looks like a distance, but as a weight, a larger one binds more"
    )
}

/// The note for a column of distances that was left alone.
pub(crate) fn distance_ignored(name: &str) -> Message {
    message!(
        "distance_as_weight",
        "read without weights: ",
        shown(name),
        " looks like a distance, and as a weight, a larger one binds more; ",
        option("weight_column"),
        " takes it even so"
    )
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
            return self.doubt(message!(
                "unclear_weights",
                "say with ",
                option("weight_column"),
                " which column holds the weights, or none"
            ));
        }
        let is_aside = |column| {
            let column = self.column(column);
            column.holds_times() || !column.values().any(is_number)
        };
        // SocioPatterns follows two numbers with the class of each.
        let are_words = |column| {
            self.column(column).values().any(|value| !is_number(value) && !words::is_missing(value))
        };
        if widest.width > 3
            && self.width() == widest.width
            && ends.iter().all(|&end| self.column(end).all(is_number))
            && (2..widest.fields.len())
                .all(|column| self.column(column).kind() == Kind::Text && are_words(column))
            && !widest.get(2).starts_with('{')
        {
            self.notes.push(message!(
                "no_weights",
                "read without weights, as only words follow the two ends"
            ));
            return Ok(WeightSource::None);
        }
        let (third, uniform) = (self.column(2), self.width() == widest.width);
        let extras_are_aside =
            (3..widest.fields.len()).all(is_aside) && (uniform || third.all(is_number));
        if widest.width > 3 && !extras_are_aside {
            let advice = match uniform {
                true => message!("", column_options(), " choose columns"),
                false => as_lists(),
            };
            let count = widest.width;
            return Err(self.place.at(
                widest.line,
                message!(
                    "wide_row",
                    "{count} fields and no header, where `u v [weight]` was expected; ",
                    advice,
                    ", and ",
                    option("separator"),
                    " and ",
                    option("input_format"),
                    " say if it is something else"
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
        self.doubt(message!(
            "unclear_weights",
            "the third column looks like {what}, not weights; ",
            text("weight_column", "none"),
            " ignores it, and ",
            text("weight_column", 3),
            " takes it"
        ))
    }

    pub(super) fn named_weight(&mut self, ends: [usize; 2]) -> Result<WeightSource> {
        let others = (0..self.names.len()).filter(|column| !ends.contains(column));
        let holds_numbers = |&column: &usize| self.column(column).values().any(is_number);
        let is_open = self.convention != Convention::Interactions;
        let rank = |column| {
            let rank = words::weight_rank(self.name(column));
            let is_usable = || holds_numbers(&column) || self.column(column).is_flag();
            rank.filter(|&rank| rank == 0 || is_open && is_usable())
        };
        let mut candidates = words::best(others.clone(), rank);
        let is_sure = candidates.first().is_some_and(|&column| rank(column) == Some(0));
        let is_tie = |&column: &usize| {
            is_open
                && rank(column).is_none()
                && self.column(column).is_flag()
                && !words::is_not_weight(self.name(column))
        };
        let flags: Vec<_> = others.clone().filter(is_tie).collect();
        let presence = flags.iter().copied().find(|&column| words::is_presence(self.name(column)));
        if candidates.is_empty()
            && let Some(column) =
                presence.or(flags.first().copied().filter(|_| self.lists_all_pairs(ends)))
        {
            return self.doubt(self.may_be_ties(column));
        }
        let numeric = others
            .filter(|column| holds_numbers(column) && !flags.contains(column))
            .filter(|&column| column > 0 || !words::is_row_number(self.name(0)));
        let (distances, unknown): (Vec<_>, Vec<_>) = numeric
            .filter(|&column| !self.is_no_weight(column))
            .partition(|&column| words::is_distance(self.name(column)));
        let names = |columns: &[usize]| listed(columns.iter().map(|&at| self.name(at)));
        let mut notes = Vec::new();
        if candidates.is_empty() && is_open {
            candidates = unknown;
        } else if candidates.is_empty() {
            let is_score = |&column: &usize| words::plain(self.name(column)).contains("score");
            let scores: Vec<_> = unknown.into_iter().filter(is_score).collect();
            notes.extend((!scores.is_empty()).then(|| {
                message!(
                    "no_weights",
                    "read without weights; ",
                    option("weight_column"),
                    " can take ",
                    names(&scores)
                )
            }));
        }
        let flag = presence.or(flags.first().copied().filter(|_| candidates.is_empty()));
        notes.extend(flag.map(|column| {
            message!("tie_column", "every row was read as an edge, but ", self.may_be_ties(column))
        }));
        let source = match candidates[..] {
            [] => {
                notes.extend(distances.first().map(|&column| distance_ignored(self.name(column))));
                WeightSource::None
            }
            // Gephi writes the column even where it has nothing to put in it.
            [column] if !self.rows.is_empty() && self.column(column).distinct() == 0 => {
                notes.push(message!(
                    "no_weights",
                    "read without weights, as ",
                    self.title(column),
                    " starts empty"
                ));
                WeightSource::None
            }
            [column] if is_sure => WeightSource::Column(column),
            [column] => {
                self.note_p_values(column);
                let name = self.title(column);
                notes.push(message!(
                    "weight_guess",
                    "took {name} for the weights; ",
                    option("weight_column"),
                    " names another column, or none"
                ));
                WeightSource::Column(column)
            }
            _ => {
                let names = names(&candidates);
                return self.doubt(message!(
                    "unclear_weights",
                    "any of {names} could be the weights; name one with ",
                    option("weight_column"),
                    ", or none"
                ));
            }
        };
        self.notes.append(&mut notes);
        Ok(source)
    }

    fn may_be_ties(&self, column: usize) -> Message {
        let values = match self.column(column) {
            cells if cells.holds_ticks() => "ticks",
            cells if cells.kind() == Kind::Text => "yes and no",
            _ => "0 and 1",
        };
        message!(
            "tie_column",
            self.title(column),
            " holds {values}, which may say whether a row is an edge; ",
            option("weight_column"),
            " takes it so, or ignores it with none"
        )
    }

    /// Whether the rows are every pair of nodes, or the start of that, so that some are no edges.
    fn lists_all_pairs(&self, ends: [usize; 2]) -> bool {
        let [source, target] = ends.map(|end| self.column(end));
        let rows_of = |id: &&str| source.count(|other| other == *id);
        let nodes = source.distinct() + target.distinct() - source.shared(&target);
        let pairs =
            (nodes * nodes.saturating_sub(1) / 2).min(source.distinct() * target.distinct());
        let is_start = self.rows.len() + 1 >= MAX_ROWS
            && source.cells.first().is_some_and(|id| rows_of(id) + 1 >= target.distinct());
        nodes > 3 && source.distinct() > 1 && self.rows.len() >= pairs || is_start
    }

    /// Whether a column of numbers is something else, by its type, its name or its values.
    fn is_no_weight(&self, at: usize) -> bool {
        let (name, column) = (self.name(at), self.column(at));
        let numbers_rows = self.rows.len() > 4 && column.is_key() && column.ascends() && at == 0
            || self.rows.len() > 9 && counts_rows(self.rows, at);
        !matches!(column.declared, Type::Unknown | Type::Number)
            || words::is_not_weight(name)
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
            self.notes.push(message!(
                "p_values",
                "the weights in column ",
                self.title(at),
                " look like p-values, of which the smallest would count least; ",
                text("weight_column", "none"),
                " ignores them"
            ));
        }
    }
}
