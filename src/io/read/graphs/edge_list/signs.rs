//! Signs that two columns are not the ends of edges.
//!
//! Matchings, stars and bipartite lists show some of them too. So a sign counts only if the table
//! also has a better reading, such as another pair of columns that share their values.

use super::sample::{Sample, column_options, end_options};
use crate::io::read::bytes::stream::shown;
use crate::io::read::options::InputFormat;
use crate::io::read::table::column::{Column, Kind, determines};
use crate::io::read::table::head::counts_rows;
use crate::io::read::table::number::{is_fraction, is_number};
use crate::io::read::table::words;
use crate::message::{choice, option, text};
use crate::{Message, Result, sort};

/// How many columns are tried as rivals to the guess.
const MAX_COLUMNS: usize = 16;

pub(super) fn as_lists() -> Message {
    message!(
        "",
        "if each row is a node and its neighbours, ",
        choice("input_format", InputFormat::AdjacencyList),
        " reads it"
    )
}

pub(super) fn ids_or_row_numbers() -> Message {
    message!(
        "unclear_ends",
        "the first column may be node ids or row numbers; ",
        column_options(),
        " settle it"
    )
}

/// A guess, beside the columns that it leaves unexplained.
struct Guess<'s, 'a> {
    sample: &'s Sample<'a>,
    ends: [usize; 2],
    source: Column<'a>,
    target: Column<'a>,
    others: Vec<(usize, Column<'a>)>,
}

impl Sample<'_> {
    /// Tests ends that were taken for their position alone.
    pub(super) fn check_guess(&self, ends: [usize; 2], weight: Option<usize>) -> Result<()> {
        let is_open = |&column: &usize| {
            column > ends[1]
                && weight != Some(column)
                && words::weight_rank(self.name(column)).is_none()
        };
        let others = (0..self.width().min(MAX_COLUMNS)).filter(is_open);
        let others = others.map(|column| (column, self.column(column))).collect();
        let [source, target] = ends.map(|end| self.column(end));
        let guess = Guess { sample: self, ends, source, target, others };
        let signs = [
            Guess::relation,
            Guess::neighbors,
            Guess::matrix,
            Guess::row_numbers,
            Guess::weights,
            Guess::times,
            Guess::flags,
            Guess::id_and_name,
            Guess::better_pair,
            Guess::context,
        ];
        let sign = signs.iter().find_map(|sign| sign(&guess));
        sign.or_else(|| self.names_node_table(ends)).map_or(Ok(()), |problem| self.doubt(problem))
    }

    /// Tests that the ids are ids, and not pieces of some other notation.
    pub(super) fn check_ids(&self, ends: [usize; 2]) -> Result<()> {
        let columns = ends.map(|end| self.column(end));
        let [source, target] = &columns;
        let first = |column: &Column, test: &dyn Fn(&str) -> bool| {
            shown(column.values().find(|value| test(value)).unwrap_or_default())
        };
        let lists = |id: &str| {
            let bare = id.trim_matches(['[', ']', '(', ')', '{', '}']);
            let parts = bare.split([',', ';', '|', ' ']).map(|part| part.trim_matches(['\'', '"']));
            let parts: Vec<_> = parts.filter(|part| !part.is_empty()).take(50).collect();
            let are_numbers = source.kind() == Kind::Whole && parts.iter().all(|it| is_number(it));
            let known = parts.iter().filter(|part| source.has(part) || target.has(part)).count();
            (parts.len() > 1 || bare != id)
                && !source.has(id)
                && (are_numbers || 2 * known > parts.len())
        };
        // `2:0.5` is a neighbour and its weight.
        let has_value = |id: &str| {
            id.rsplit_once([':', '=']).is_some_and(|(node, value)| {
                is_number(value) && (source.has(node) || is_number(node) && source.all(is_number))
            })
        };
        // SciPy prints an entry as `(1, 2)`, and then its value.
        let is_pair = |id: &str| {
            let inner = id.strip_prefix(['(', '[']).and_then(|id| id.strip_suffix([')', ']']));
            inner.is_some_and(|inner| inner.split(',').count() == 2)
        };
        let ends_in = |marks: &'static [char]| move |id: &str| id.ends_with(marks);
        let problem = if let Some(column) = columns.iter().find(|it| it.most(words::is_cut_off)) {
            let id = first(column, &words::is_cut_off);
            message!(
                "not_ids",
                "ids such as {id} have a bracket that is not closed; remove the brackets"
            )
        } else if source.most(is_pair) && target.most(is_number) {
            let id = first(source, &is_pair);
            message!(
                "not_ids",
                "{id} looks like both ends of an edge; give each a column of its own"
            )
        } else if source.most(ends_in(&[':'])) && !target.most(ends_in(&[':'])) {
            message!(
                "not_ids",
                "ids such as ",
                first(source, &ends_in(&[':'])),
                " end in a colon; ",
                as_lists()
            )
        } else if target.most(ends_in(&[';', ','])) != source.most(ends_in(&[';', ','])) {
            let column = if target.most(ends_in(&[';', ','])) { target } else { source };
            let id = first(column, &ends_in(&[';', ',']));
            message!(
                "not_ids",
                "ids such as {id} end in a separator, in one column only; remove it"
            )
        } else if target.most(has_value) {
            let id = first(target, &has_value);
            message!(
                "not_ids",
                "{id} looks like a node and a weight; give each a column of its own"
            )
        } else if 5 * target.count(lists) > self.rows.len() {
            let advice =
                if self.names.is_empty() { as_lists() } else { "give each edge a row".into() };
            message!(
                "not_ids",
                first(target, &lists),
                " looks like a list of nodes, not like one id; ",
                advice
            )
        } else {
            return Ok(());
        };
        self.doubt(message!(
            "not_ids",
            problem,
            ". With both ",
            end_options(),
            ", ids are taken as they stand"
        ))
    }
}

impl Guess<'_, '_> {
    fn rows(&self) -> usize {
        self.sample.rows.len()
    }

    fn are_apart(&self) -> bool {
        self.source.shared(&self.target) == 0 && !self.source.resembles(&self.target)
    }

    fn not_ids(&self, column: usize, what: &str) -> Option<Message> {
        let number = column + 1;
        Some(message!(
            "unclear_ends",
            "column {number} looks like {what}, not node ids; ",
            column_options(),
            " settle it"
        ))
    }

    /// `a knows b`: the middle column says how the outer two are related.
    fn relation(&self) -> Option<Message> {
        let Self { source, target: middle, .. } = self;
        let (at, third) = self.others.first().filter(|other| other.0 == self.ends[1] + 1)?;
        let is_arrow = |field: &str| {
            matches!(field, "pp" | "pd") || field.chars().all(|c| "-=<>→↔:".contains(c))
        };
        let are_few = self.rows() > 1
            && (middle.distinct() == 1
                || 2 * middle.distinct()
                    <= self.rows().min((2 * third.distinct()).saturating_sub(1)));
        let is_relation = middle.kind() == Kind::Text
            && source.shared(middle) == 0
            && third.kind() == source.kind()
            && match third.kind() {
                Kind::Text => third.shared(source) > 0 || are_few,
                // Ratings are small numbers too, and may fall among the ids of those who give them.
                Kind::Whole => {
                    (self.rows() > 3 && third.pairs_with(source))
                        || (are_few && middle.distinct() == 1 && !source.is_key())
                        || (are_few
                            && third.distinct() > 2 * middle.distinct() + 10
                            && middle.distinct() < 4)
                }
                Kind::Fraction => false,
            };
        if !(middle.all(is_arrow) || is_relation) {
            return None;
        }
        let is_ragged = self.sample.rows.iter().any(|row| row.width != self.sample.width());
        let advice = match is_ragged && self.sample.names.is_empty() {
            true => message!(
                "",
                "if more nodes follow on some rows, ",
                choice("input_format", InputFormat::Sif),
                " reads it"
            ),
            false => message!(
                "",
                text("source_column", self.ends[0] + 1),
                " ",
                text("target_column", at + 1),
                " reads it so"
            ),
        };
        let otherwise = (third.kind() != Kind::Text).then(|| {
            message!(
                "",
                ", unless column ",
                (at + 1).to_string(),
                " holds weights, which ",
                option("weight_column"),
                " says"
            )
        });
        Some(message!(
            "unclear_ends",
            "column {at} looks like a link between two nodes; ",
            advice,
            otherwise
        ))
    }

    /// `1 2 3 4`: rows of any length, which go on with more nodes.
    fn neighbors(&self) -> Option<Message> {
        let rows = self.sample.rows;
        let mut widths: Vec<_> = rows.iter().map(|row| row.width).collect();
        sort::all(&mut widths);
        widths.dedup();
        let later = || rows.iter().flat_map(|row| row.filled().skip(2));
        let are_numbers = self.source.all(is_number);
        let is_id = |id: &&str| self.source.has(id) || are_numbers && id.parse::<u64>().is_ok();
        let is_ragged = widths.len() > 2 && self.sample.names.is_empty();
        (is_ragged && 2 * later().filter(is_id).count() > later().count())
            .then(|| message!("ragged_rows", "the rows differ in length; ", as_lists()))
    }

    /// A matrix in a layout that was not recognised, or measurements of named rows.
    fn matrix(&self) -> Option<Message> {
        let (sample, width) = (self.sample, self.sample.width());
        let has_row_names = self.ends == [1, 2]
            && width > 2
            && sample.name(0).is_empty()
            && !sample.column(0).values().any(is_number)
            && (1..width.min(9)).all(|column| sample.column(column).all(is_number));
        let names_columns = |at: usize| {
            let column = sample.column(at);
            let named = sample.names.iter().skip(at + 1).filter(|name| column.has(name)).count();
            named > 2 && 2 * named > column.distinct().min(sample.names.len()) && column.is_key()
        };
        let holds_cells = self.rows() > 3
            && self.target.is_flag()
            && self.others.first().is_some_and(|(_, next)| next.is_flag());
        let what = if (0..3).any(names_columns) || holds_cells {
            "the table looks like a matrix with extra rows or columns"
        } else if has_row_names {
            "a table of named rows that is not square"
        } else {
            return None;
        };
        Some(message!(
            "matrix_or_edges",
            "{what}; ",
            choice("input_format", InputFormat::Matrix),
            " reads rows of a name and numbers, and if it lists edges, ",
            column_options(),
            " choose its columns"
        ))
    }

    /// `site,plant,pollinator`: the first column only groups the rows, and the ends may follow it.
    fn context(&self) -> Option<Message> {
        let Self { sample, source, target, .. } = self;
        let (at, third) = self.others.first().filter(|other| other.0 == self.ends[1] + 1)?;
        let follows = || determines(target.cells.iter().copied().zip(third.cells.iter().copied()));
        let is_coarse = target.kind() == Kind::Text
            && self.rows() > 4
            && source.distinct() < target.distinct().min(third.distinct())
            && !third.is_key()
            && !follows();
        let is_rival = third.kind() == target.kind() && !third.holds_times();
        let is_named_so = words::is_context(sample.name(self.ends[0]));
        (self.are_apart() && is_rival && (is_coarse || is_named_so && third.kind() == Kind::Text))
            .then(|| {
                let [a, b, c] = [self.ends[0], self.ends[1], *at].map(|at| sample.title(at));
                message!(
                    "unclear_ends",
                    "the ends may be {a} and {b}, or {b} and {c}; ",
                    end_options(),
                    " name them"
                )
            })
    }

    /// A path or a star also has a value for each row in its first column, so that is not enough.
    fn row_numbers(&self) -> Option<Message> {
        let Self { sample, source, target, .. } = self;
        let (at, third) = self.others.first().filter(|_| self.rows() > 2 && source.is_key())?;
        let is_next = *at == self.ends[1] + 1;
        let could_be_ends = third.kind() != Kind::Fraction
            && third.shared(target) > 0
            && third.cells.iter().zip(&target.cells).all(|(a, b)| a != b);
        let evident = self.rows() > 4
            && (2..self.rows()).contains(&target.distinct())
            && third.distinct() > 2;
        let counts = self.ends[0] == 0
            && counts_rows(sample.rows, 0)
            && words::weight_rank(sample.name(2)).is_none()
            && (sample.width() > 3 || could_be_ends && evident);
        // The id of a message or a record, before two columns that are like each other.
        let name = words::split(sample.name(self.ends[0]));
        let is_named_so =
            name.last().is_some_and(|word| words::is_row_number(word) || word == "id");
        let leads_a_pair = is_next
            && self.are_apart()
            && third.kind() == target.kind()
            && 4 * third.distinct() > target.distinct()
            && match target.kind() {
                Kind::Text => source.kind() != Kind::Text || is_named_so,
                Kind::Whole => is_named_so && third.distinct() > 10,
                Kind::Fraction => false,
            };
        (counts || leads_a_pair).then(ids_or_row_numbers)
    }

    fn weights(&self) -> Option<Message> {
        let (sample, columns) = (self.sample, [&self.source, &self.target]);
        let both = sample.width() == 3 && columns.iter().all(|it| it.values().any(is_fraction));
        let is_weight = |&side: &usize| {
            words::weight_rank(sample.name(self.ends[side])) == Some(0)
                || (columns[side].most(is_fraction)
                    && !both
                    && (sample.width() > 2 || !columns[1 - side].values().any(is_number)))
        };
        self.not_ids(self.ends[(0..2).find(is_weight)?], "weights")
    }

    /// A yes or a no about each of many things, which would make two stars of them.
    fn flags(&self) -> Option<Message> {
        let is_flag = self.target.is_flag() && self.source.distinct() > 20;
        self.not_ids(self.ends[1], "a flag").filter(|_| is_flag && !self.others.is_empty())
    }

    fn times(&self) -> Option<Message> {
        let columns = [&self.source, &self.target];
        let (_, third) = self.others.first()?;
        let is_time = |&side: &usize| {
            let (own, other) = (columns[side], columns[1 - side]);
            let ticks = own.ascends() && own.distinct() > 3 && own.step() >= 5 && other.step() < 5;
            let is_rival = third.kind() == other.kind() && third.distinct() > 1;
            (own.holds_dates() && !other.holds_dates())
                || (own.holds_timestamps() && !other.holds_timestamps() && is_rival)
                || (ticks
                    && third.resembles(other)
                    && third.cells.iter().zip(&other.cells).all(|(a, b)| a != b))
        };
        self.not_ids(self.ends[(0..2).find(is_time)?], "times")
    }

    /// Two columns that map one to one, as an id and its name do.
    fn id_and_name(&self) -> Option<Message> {
        let Self { sample, source, target, others, .. } = self;
        let pairs = || source.cells.iter().copied().zip(target.cells.iter().copied());
        let one_to_one = source.distinct() > 1
            && source.shared(target) == 0
            && determines(pairs())
            && determines(pairs().map(|(a, b)| (b, a)));
        let [first, second] =
            self.ends.map(|end| words::split(sample.name(end)).pop().unwrap_or_default());
        let is_name = |word: &str| matches!(word, "name" | "label" | "symbol" | "title");
        let named_so = (first == "id" && is_name(&second)) || (second == "id" && is_name(&first));
        let differ = source.kind() != target.kind();
        let has_more_ids = others.iter().any(|(_, other)| {
            (differ || !source.is_key()) && (other.pairs_with(source) || other.pairs_with(target))
        });
        let repeats = !source.is_key() && differ && others.len() > 1;
        (one_to_one && (named_so || has_more_ids || repeats)).then(|| {
            let [first, second] = self.ends.map(|end| sample.title(end));
            message!("unclear_ends", "columns {first} and {second} map one to one, as an id and its name do; if the file lists edges, ", end_options(), " name their ends")
        })
    }

    /// The guessed ends have nothing in common, and two other columns do.
    fn better_pair(&self) -> Option<Message> {
        let is_star = self.source.distinct() == 1 && self.target.is_key();
        if !self.are_apart() || self.rows() < 4 || is_star {
            return None;
        }
        let guessed = [(self.ends[0], &self.source), (self.ends[1], &self.target)];
        let mut earlier = guessed.to_vec();
        for (at, column) in &self.others {
            // A bipartite list may have counts or ratings that lie among the ids of one side.
            let is_rival = |&&(other_at, other): &&(usize, &Column)| {
                column.pairs_with(other)
                    && (column.kind() == Kind::Text && column.distinct() > 2
                        || other_at != self.ends[0] && 2 * column.distinct() > other.distinct()
                        || self.sample.width() > 3)
                    && (guessed.iter().any(|end| end.0 == other_at) || column.kind() == Kind::Text)
            };
            if let Some(&(other, _)) = earlier.iter().find(is_rival) {
                let [a, b, c, d] =
                    [self.ends[0], self.ends[1], other, *at].map(|at| self.sample.title(at));
                return Some(message!(
                    "unclear_ends",
                    "columns {a} and {b} have no value in common, but {c} and {d} look like two ends; ",
                    column_options(),
                    " settle it"
                ));
            }
            earlier.push((*at, column));
        }
        None
    }
}
