//! Signs that two columns are not the ends of edges.
//!
//! Matchings, stars and bipartite lists show some of them too. So a sign counts only if the table
//! also has a better reading, such as another pair of columns that share their values.

use super::sample::{COLUMN_FLAGS, END_FLAGS, Sample};
use crate::Result;
use crate::io::read::bytes::stream::shown;
use crate::io::read::table::column::{Column, Kind, determines};
use crate::io::read::table::head::counts_rows;
use crate::io::read::table::number::{is_fraction, is_number};
use crate::io::read::table::words;

/// How many columns are tried as rivals to the guess.
const MAX_COLUMNS: usize = 16;

const AS_LISTS: &str =
    "if each row is a node and its neighbours, --input-format adjacency-list reads it";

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
            Guess::named_rows,
            Guess::row_numbers,
            Guess::weights,
            Guess::times,
            Guess::id_and_name,
            Guess::better_pair,
        ];
        signs.iter().find_map(|sign| sign(&guess)).map_or(Ok(()), |problem| self.doubt(problem))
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
            format!("ids such as {id} have a bracket that is not closed; remove the brackets")
        } else if source.most(is_pair) && target.most(is_number) {
            let id = first(source, &is_pair);
            format!("{id} looks like both ends of an edge; give each a column of its own")
        } else if source.most(ends_in(&[':'])) && !target.most(ends_in(&[':'])) {
            format!("ids such as {} end in a colon; {AS_LISTS}", first(source, &ends_in(&[':'])))
        } else if target.most(ends_in(&[';', ','])) != source.most(ends_in(&[';', ','])) {
            let column = if target.most(ends_in(&[';', ','])) { target } else { source };
            let id = first(column, &ends_in(&[';', ',']));
            format!("ids such as {id} end in a separator, in one column only; remove it")
        } else if target.most(has_value) {
            let id = first(target, &has_value);
            format!("{id} looks like a node and a weight; give each a column of its own")
        } else if 5 * target.count(lists) > self.rows.len() {
            let advice = if self.names.is_empty() { AS_LISTS } else { "give each edge a row" };
            format!(
                "{} looks like a list of nodes, not like one id; {advice}",
                first(target, &lists)
            )
        } else {
            return Ok(());
        };
        self.doubt(format_args!("{problem}. With both {END_FLAGS}, ids are taken as they stand"))
    }
}

impl Guess<'_, '_> {
    fn rows(&self) -> usize {
        self.sample.rows.len()
    }

    fn are_apart(&self) -> bool {
        self.source.shared(&self.target) == 0 && !self.source.resembles(&self.target)
    }

    fn not_ids(&self, column: usize, what: &str) -> Option<String> {
        Some(format!(
            "column {} looks like {what}, not node ids; {COLUMN_FLAGS} settle it",
            column + 1
        ))
    }

    /// `a knows b`: the middle column says how the outer two are related.
    fn relation(&self) -> Option<String> {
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
            true => "if more nodes follow on some rows, --input-format sif reads it".to_owned(),
            false => format!(
                "--source-column {} --target-column {} reads it so",
                self.ends[0] + 1,
                at + 1
            ),
        };
        let otherwise = match third.kind() {
            Kind::Text => String::new(),
            _ => format!(", unless column {} holds weights, which --weight-column says", at + 1),
        };
        Some(format!("column {at} looks like a link between two nodes; {advice}{otherwise}"))
    }

    /// `1 2 3 4`: rows of any length, which go on with more nodes.
    fn neighbors(&self) -> Option<String> {
        let rows = self.sample.rows;
        let mut widths: Vec<_> = rows.iter().map(|row| row.width).collect();
        widths.sort_unstable();
        widths.dedup();
        let later = || rows.iter().flat_map(|row| row.filled().skip(2));
        let are_numbers = self.source.all(is_number);
        let is_id = |id: &&str| self.source.has(id) || are_numbers && id.parse::<u64>().is_ok();
        let is_ragged = widths.len() > 2 && self.sample.names.is_empty();
        (is_ragged && 2 * later().filter(is_id).count() > later().count())
            .then(|| format!("the rows differ in length; {AS_LISTS}"))
    }

    fn named_rows(&self) -> Option<String> {
        let (sample, width) = (self.sample, self.sample.width());
        let is_table = self.ends == [1, 2]
            && width > 2
            && sample.name(0).is_empty()
            && !sample.column(0).values().any(is_number)
            && (1..width.min(9)).all(|column| sample.column(column).all(is_number));
        is_table.then(|| {
            format!(
                "a table of named rows that is not square; if it lists edges, {COLUMN_FLAGS} \
                 choose its columns"
            )
        })
    }

    /// A path or a star also has a value for each row in its first column, so that is not enough.
    fn row_numbers(&self) -> Option<String> {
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
        (counts || leads_a_pair).then(|| {
            format!("the first column may be node ids or row numbers; {COLUMN_FLAGS} settle it")
        })
    }

    fn weights(&self) -> Option<String> {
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

    fn times(&self) -> Option<String> {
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
    fn id_and_name(&self) -> Option<String> {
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
            format!(
                "columns {first} and {second} map one to one, as an id and its name do; if the \
                 file lists edges, {END_FLAGS} name their ends"
            )
        })
    }

    /// The guessed ends have nothing in common, and two other columns do.
    fn better_pair(&self) -> Option<String> {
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
                return Some(format!(
                    "columns {a} and {b} have no value in common, but {c} and {d} look like two \
                     ends; {COLUMN_FLAGS} settle it"
                ));
            }
            earlier.push((*at, column));
        }
        None
    }
}
