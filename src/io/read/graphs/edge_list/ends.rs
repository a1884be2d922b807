//! Which two columns hold the ends of the edges.
//!
//! Options come first, then names, then position. A guess from position is put to the tests of
//! [`signs`](super::signs), since a wrong graph clusters as well as the right one.

use super::sample::{Convention, Sample, column_options, end_options};
use super::signs::ids_or_row_numbers;
use crate::Result;
use crate::io::read::bytes::cells::Type;
use crate::io::read::table::column::{Kind, determines};
use crate::io::read::table::head::counts_rows;
use crate::io::read::table::number::is_number;
use crate::io::read::table::pairs::{Sureness, end_pairs};
use crate::io::read::table::words;
use crate::message::switch;
use crate::sort;

impl Sample<'_> {
    /// `weight` is the column of weights, if an option gave it.
    pub(super) fn ends(
        &mut self,
        given: [Option<usize>; 2],
        weight: Option<usize>,
    ) -> Result<[usize; 2]> {
        if let [Some(source), Some(target)] = given {
            return Ok([source, target]);
        }
        let pairs = self.named_pairs(weight);
        let (first, end) = (usize::from(self.is_numbered()), given[0].or(given[1]));
        if let Some(end) = end {
            let usual = pairs.iter().find(|pair| pair.contains(&end)).or(pairs.first()).copied();
            let (usual, side) =
                (usual.unwrap_or([first, first + 1]), usize::from(given[0].is_some()));
            let other = if usual[side] == end { usual[1 - side] } else { usual[side] };
            let ends = if side == 1 { [end, other] } else { [other, end] };
            if !usual.contains(&end) && self.width() > 2 {
                self.notes.push(message!(
                    "ends_guess",
                    "took column ",
                    self.title(other),
                    " for the other end"
                ));
            }
            return Ok(ends);
        }
        if self.convention == Convention::None {
            self.check_not_nominations(first)?;
        }
        let ends = match &pairs[..] {
            [] if self.convention != Convention::None && self.names.is_empty() => [0, 1],
            [] if first == 1 && self.may_count_nodes() => {
                return self.doubt(ids_or_row_numbers());
            }
            [] => self.by_position(first, weight)?,
            pairs => self.finest(pairs)?,
        };
        if !pairs.is_empty() && self.may_be_attributes(first, ends) {
            let [a, b, c, d] = [first, first + 1, ends[0], ends[1]].map(|at| self.title(at));
            return self.doubt(message!(
                "unclear_ends",
                "the ends may be {a} and {b}, or {c} and {d}; ",
                end_options(),
                " name them"
            ));
        }
        if self.convention == Convention::None {
            self.check_ids(ends)?;
            self.note_two_kinds(ends);
        }
        Ok(ends)
    }

    /// Two kinds of things that are numbered apart become one node where their numbers meet.
    fn note_two_kinds(&mut self, ends: [usize; 2]) {
        let [source, target] = ends.map(|end| self.column(end));
        if self.is_by_position
            && words::name_two_kinds(ends.map(|end| self.name(end)))
            && source.kind() == Kind::Whole
            && (source.shared(&target) > 0 || source.overlaps(&target))
        {
            let [first, second] = ends.map(|end| self.title(end));
            self.notes.push(message!(
                "shared_numbers",
                "{first} and {second} look like two sides that share numbers, and a number in both \
                 was read as one node; ",
                switch("bipartite"),
                " keeps them apart"
            ));
        }
    }

    /// Whether a pair such as `from_city` and `to_city` may only be about two columns before it.
    fn may_be_attributes(&self, first: usize, ends: [usize; 2]) -> bool {
        let could_be_ids =
            |at: usize| !words::is_not_weight(self.name(at)) && !self.column(at).holds_times();
        ends[0].min(ends[1]) > first + 1
            && end_pairs(self.names).contains(&(Sureness::Sides, ends))
            && could_be_ids(first)
            && could_be_ids(first + 1)
            && self.column(first).kind() == self.column(first + 1).kind()
    }

    /// Whether the first column holds row names, as R and pandas write them.
    pub(super) fn is_numbered(&self) -> bool {
        let name = self.name(0);
        let ends_in_weights =
            || self.names.len() == 3 && words::weight_rank(self.name(2)).is_some();
        self.names.len() > 2
            && (name.is_empty()
                || self.schema.index.len() == 1
                    && self.column(0).is_key()
                    && self.column(1).resembles(&self.column(2))
                    && !self.column(0).resembles(&self.column(1))
                || (words::is_row_number(name) || words::is_not_weight(name))
                    && !ends_in_weights()
                    && counts_rows(self.rows, 0))
    }

    /// Whether a named first column that counts the rows may be a list of nodes, as in a table of
    /// each node's parent: the second column is like it, and unlike the third.
    fn may_count_nodes(&self) -> bool {
        let [first, second, third] = [0, 1, 2].map(|at| self.column(at));
        !self.name(0).is_empty() && second.resembles(&first) && !second.resembles(&third)
    }

    /// The pairs that have the surest names among those whose values could be ids.
    fn named_pairs(&self, weight: Option<usize>) -> Vec<[usize; 2]> {
        let all = end_pairs(self.names);
        let is_usable = |&&(sureness, ends): &&(Sureness, [usize; 2])| {
            let [source, target] = ends.map(|end| self.column(end));
            let is_blank = |value: &str| value == "-" || words::is_missing(value);
            let first = usize::from(self.is_numbered());
            let leads = ends[0].max(ends[1]) <= first + 1;
            let are_ids = || {
                source.kind() == target.kind()
                    && source.kind() != Kind::Fraction
                    && !source.holds_times()
            };
            let follows_ids = || {
                !words::is_time(self.name(first))
                    && self.column(first).resembles(&self.column(first + 1))
            };
            let holds_weights = ends.iter().any(|&end| weight == Some(end));
            let is_interval = self.names.len() > 3 && source.holds_dates() && target.holds_dates();
            let yields = all.len() > 1 && (source.most(is_blank) || target.most(is_blank));
            !(holds_weights || is_interval || yields)
                && match sureness {
                    Sureness::Bare | Sureness::Nodes => true,
                    Sureness::Sides => leads || are_ids() && (ends[0] == first || !follows_ids()),
                    // In the first two columns they say no more than their place does, and further
                    // on they are likely to be about those.
                    Sureness::Letters => {
                        !leads
                            && ends[0] <= first + 1
                            && are_ids()
                            && !follows_ids()
                            && (source.kind() == Kind::Text || source.resembles(&target))
                    }
                }
        };
        let usable: Vec<_> = all.iter().filter(is_usable).collect();
        let surest = usable.first().map(|pair| pair.0);
        let count = if surest == Some(Sureness::Bare) { 1 } else { usize::MAX };
        usable.iter().filter(|pair| Some(pair.0) == surest).take(count).map(|pair| pair.1).collect()
    }

    /// Of several pairs, such as ids and names, that of ids, or else the one that tells most nodes
    /// apart. The others must follow from it, but for names, which may be misspelled.
    fn finest(&mut self, pairs: &[[usize; 2]]) -> Result<[usize; 2]> {
        let rows = self.rows;
        let cells =
            |ends: [usize; 2]| rows.iter().flat_map(move |row| ends.map(|end| row.get(end)));
        let says = |ends: [usize; 2], list: &str| {
            words::split(self.name(ends[0])).iter().any(|word| words::has(list, word))
        };
        let merit = |&ends: &[usize; 2]| {
            let mut ids: Vec<_> = cells(ends).collect();
            let whole = !ids.iter().any(|&id| id == "-" || words::is_missing(id));
            sort::all(&mut ids);
            ids.dedup();
            (whole, says(ends, "id"), ids.len())
        };
        let best = pairs.iter().copied().rev().max_by_key(merit).unwrap_or([0, 1]);
        let titles =
            |ends: [usize; 2]| format!("{} and {}", self.title(ends[0]), self.title(ends[1]));
        let mut others = pairs.iter().copied().filter(|&other| other != best);
        if let Some(other) = others.clone().find(|&other| {
            let is_name = says(best, "id") && says(other, "name username label symbol");
            self.convention == Convention::None
                && !is_name
                && !determines(cells(best).zip(cells(other)))
        }) {
            let (best, other) = (titles(best), titles(other));
            return self.doubt(message!(
                "unclear_ends",
                "the ends may be {best}, or {other}; ",
                end_options(),
                " name them"
            ));
        }
        let note = match others.next_back() {
            Some(other) => {
                Some(message!("", "; ", end_options(), " can name others, such as ", titles(other)))
            }
            None => (end_pairs(self.names)[0].0 > Sureness::Nodes && best != [0, 1])
                .then(crate::Message::default),
        };
        let note =
            note.map(|more| message!("ends_guess", "took ", titles(best), " for the ends", more));
        self.notes.extend(note);
        Ok(best)
    }

    /// The two columns from `first` on, unless their names or values speak against it.
    fn by_position(&mut self, first: usize, weight: Option<usize>) -> Result<[usize; 2]> {
        let is_aside = |column: usize| {
            // One letter, as in `s,t` or `v,w`, says too little.
            let name = Some(self.name(column)).filter(|name| name.len() > 1).unwrap_or_default();
            weight == Some(column)
                || matches!(self.schema.of(column), Type::Time | Type::Boolean | Type::Nested)
                || words::is_time(name)
                || words::is_relation(name)
                || words::is_p_value(name)
                || words::weight_rank(name) == Some(0)
                || (words::weight_rank(name).is_some() && self.column(column).most(is_number))
        };
        let mut ends = [first, first + 1];
        if self.names.len() > 2 && ends.into_iter().any(is_aside) {
            let rest: Vec<_> =
                (first..self.names.len()).filter(|&column| !is_aside(column)).collect();
            // Two columns that are left over are the ends only if they hold like things.
            match rest[..] {
                [source, target] if self.column(source).kind() == self.column(target).kind() => {
                    ends = [source, target];
                    let (source, target) = (self.title(source), self.title(target));
                    self.notes
                        .push(message!("ends_guess", "took {source} and {target} for the ends"));
                }
                _ if !ends.into_iter().any(|end| words::weight_rank(self.name(end)) == Some(0)) => {
                    return self.doubt(message!(
                        "unclear_ends",
                        "the names do not say which columns are the ends; ",
                        column_options(),
                        " do"
                    ));
                }
                _ => {}
            }
        }
        self.check_guess(ends, weight)?;
        self.is_by_position = !self.names.is_empty();
        Ok(ends)
    }
}
