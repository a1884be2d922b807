//! What the columns of an edge list hold.

use std::borrow::Cow;

use super::preamble::{heads_words, is_known_header, preamble};
use super::sample::{Convention, Sample, column_options};
use super::weight::{WeightSource, distance_taken};
use crate::Choice;
use crate::io::read::bytes::cells::Type;
use crate::io::read::bytes::stream::Stream;
use crate::io::read::graphs::parsed::Facts;
use crate::io::read::options::{Decimal, Header, ReadOptions, Separator};
use crate::io::read::table::head::{Head, Row, column_names, given_column};
use crate::io::read::table::number::{Weights, is_number, sign};
use crate::io::read::table::words;
use crate::message::{choice, option};
use crate::{Result, memory};

/// What the first row was taken for, with its line and its two would-be ids.
pub(crate) enum FirstRow {
    /// There is no doubt about it.
    Settled,
    Header(u64, [String; 2]),
    Edge(u64, [String; 2]),
}

/// Where MITAB has its `Negative` column.
const MITAB_NEGATIVE: usize = 35;

pub(crate) struct Columns {
    pub(crate) ends: [usize; 2],
    /// Whether the file gives either end the type of text.
    pub(crate) has_text_ends: bool,
    pub(crate) weight: WeightSource,
    pub(crate) weights: Weights,
    pub(crate) layer: Option<usize>,
    /// In a signed graph, a column beside the weights that has their signs.
    pub(crate) signs: Option<usize>,
    /// Gephi's `Type`.
    pub(crate) direction: Option<usize>,
    pub(crate) max_width: usize,
    pub(crate) directed: bool,
    /// Each end is numbered on its own, as in KONECT's bipartite networks.
    pub(crate) two_sided: bool,
    pub(crate) first_row: FirstRow,
    /// Rows that have a dash for an id name one node only, and are skipped.
    pub(crate) skips_dashes: bool,
    /// MITAB's `Negative`, which is true in a row that says that two nodes do not interact.
    negation: Option<usize>,
    /// Whether the rows may each be about a node, which only the whole file can show.
    pub(crate) may_list_nodes: bool,
    /// The names of the columns, or none.
    pub(crate) names: Vec<String>,
    pub(crate) facts: Facts,
    header: Vec<String>,
}

impl Columns {
    /// Settles the columns, and moves the stream to the first edge.
    pub(crate) fn find(stream: &mut Stream, head: &Head, options: &ReadOptions) -> Result<Self> {
        let place = stream.place;
        let (titles, has_header) = preamble(head, options, place)?;
        let (header, data) = head.rows[titles..].split_at(usize::from(has_header));
        let header = header.first();
        if titles > 0 {
            stream.note(head.title_note());
        }
        if let Some(header) = header {
            // What looks like a comment under the header may be a row.
            let breaks = header.fields.iter().map(|name| name.matches('\n').count() as u64);
            let breaks = if stream.is_cells() { 0 } else { breaks.sum::<u64>() };
            stream.skip_to(header.line + 1 + breaks);
        } else if titles > 0 {
            stream.skip_to(data.first().map_or(u64::MAX, |row| row.line));
        }
        let commented = head.commented_header().filter(|row| {
            let has_headings = head.dialect.separator != Separator::Space
                && head.comments.last().is_some_and(|it| it.contains(head.dialect.byte() as char))
                && row.width > 2
                && row.filled().take(2).all(words::is_heading)
                && !row.filled().any(is_number);
            options.text.header == Header::Auto
                && (is_known_header(row, options) || has_headings)
                && titles == 0
        });
        let names = header.or(commented.as_ref()).map(|row| column_names(row, data));
        let names = names.unwrap_or_default();
        let konect = head.comments.first().and_then(|first| {
            let kind = first.strip_prefix('%')?.split_whitespace().next();
            kind.filter(|kind| matches!(*kind, "sym" | "asym" | "bip"))
        });
        let mut sample = Sample::new(place, &names, data);
        sample.schema = head.schema.clone();
        if konect.is_some() {
            sample.convention = Convention::Konect;
        }
        let (ends, weight, layer) = sample.choose_with_layer(options)?;
        sample.notes.drain(..).for_each(|note| stream.note(note));

        let mut weights = Weights::new(options);
        let weight_column = if let WeightSource::Column(column) = weight { column } else { 2 };
        let semicolons = head.dialect.separator == Separator::Semicolon;
        weights.learn(data.iter().map(|row| row.get(weight_column)), semicolons);
        weights.booleans = matches!(weight, WeightSource::Column(_));
        weights.ticks = weights.booleans && sample.column(weight_column).holds_ticks();
        if head.schema.of(weight_column) == Type::Number {
            weights.decimal = Decimal::Point;
        }
        let shift = header.map_or(0, |header| names.len() - header.fields.len());
        let ids = |row: &Row, shift| ends.map(|end| row.get(end.wrapping_sub(shift)).to_owned());
        let first_row = match (options.text.header, header, data.first()) {
            (Header::Auto, Some(row), _) if row.width == 2 => {
                FirstRow::Header(row.line, ids(row, shift))
            }
            (Header::Auto, None, Some(row)) => FirstRow::Edge(row.line, ids(row, 0)),
            _ => FirstRow::Settled,
        };
        let guessed = |row: &&Row| {
            options.text.header == Header::Auto
                && !is_known_header(row, options)
                && heads_words(row, data)
                && !row.filled().any(words::is_heading)
                && !data.iter().any(|row| row.filled().any(is_number))
        };
        if let Some(row) = header.filter(guessed).map(Row::shown) {
            stream.note(message!(
                "header_guess",
                "took {row} for a header; ",
                choice("header", Header::No),
                " reads it as an edge"
            ));
        }
        if konect == Some("bip") {
            stream.note(message!(
                "sides_marked",
                "the two sides are numbered apart, so their ids were given an L or an R"
            ));
        }
        let widest = data.iter().map(|row| row.width).max().unwrap_or(0);
        let says_directed = |line: &String| words::plain(line).starts_with("directedgraph");
        let title = |column: usize| match sample.name(column) {
            "" => (column + 1).to_string(),
            name => name.to_owned(),
        };
        let mut facts = vec![("source_column", title(ends[0])), ("target_column", title(ends[1]))];
        facts.extend(match &weight {
            WeightSource::Column(column) => Some(("weight_column", title(*column))),
            WeightSource::Optional if widest > 2 => Some(("weight_column", title(2))),
            WeightSource::Attribute(name) => Some(("weight_column", name.clone())),
            WeightSource::Optional | WeightSource::None => None,
        });
        facts.extend(layer.map(|column| ("layer_column", title(column))));
        facts.push(("header", if names.is_empty() { "no" } else { "yes" }.into()));
        if !stream.is_cells() {
            facts.push(("separator", head.dialect.separator.name().into()));
        }
        let negation = match (sample.convention, names.is_empty()) {
            (Convention::Interactions, true) => Some(MITAB_NEGATIVE),
            (Convention::Interactions, false) => {
                names.iter().position(|name| words::same(name, "negative"))
            }
            _ => None,
        };
        let signs = sample
            .signs(options)
            .filter(|&at| weight != WeightSource::Column(at) && Some(at) != layer);
        Ok(Self {
            ends,
            signs,
            layer,
            has_text_ends: ends.iter().any(|&end| head.schema.of(end) == Type::Text),
            facts,
            negation,
            may_list_nodes: sample.is_by_position
                && !options.graph.bipartite
                && sample.column(ends[0]).is_key(),
            skips_dashes: sample.convention == Convention::Interactions,
            max_width: match (names.len(), &weight) {
                (0, WeightSource::Optional) if konect.is_none() => widest.max(3),
                (0, _) => usize::MAX,
                (width, _) => width.max(header.map_or(0, |row| row.width)),
            },
            weight,
            weights,
            direction: (0..names.len()).find(|&column| sample.gives_direction(column)),
            directed: konect == Some("asym") || head.comments.iter().any(says_directed),
            two_sided: konect == Some("bip"),
            first_row,
            header: header
                .filter(|row| !row.filled().all(is_number))
                .map(|row| row.fields.clone())
                .unwrap_or_default(),
            names,
        })
    }

    /// Whether a row of `u v [weight]` means just that.
    pub(crate) fn are_plain(&self) -> bool {
        let weight = match self.weight {
            WeightSource::None | WeightSource::Optional | WeightSource::Column(2) => true,
            WeightSource::Column(_) | WeightSource::Attribute(_) => false,
        };
        self.ends == [0, 1]
            && weight
            && self.direction.is_none()
            && !self.two_sided
            && self.negation.is_none()
            && self.layer.or(self.signs).is_none()
    }

    /// Whether a row, whose fields `get` gives, says that there is no such edge.
    pub(crate) fn is_negated<'t>(&self, get: impl Fn(usize) -> &'t str) -> bool {
        self.negation.is_some_and(|column| get(column).eq_ignore_ascii_case("true"))
    }

    /// Files that were joined with `cat` repeat their header.
    #[inline]
    pub(crate) fn is_header_again(&self, fields: &[Cow<str>]) -> bool {
        fields == self.header
    }
}

impl Sample<'_> {
    /// The one rule by which files and data frames get their columns: the ends, the weights and the
    /// layer. The first two are chosen as if the table lacked the third.
    pub(super) fn choose_with_layer(
        &mut self,
        options: &ReadOptions,
    ) -> Result<([usize; 2], WeightSource, Option<usize>)> {
        let (place, mut options) = (self.place, options.clone());
        let Some(layer) =
            given_column(options.layer_column.as_deref(), self.names, "layer_column", place)?
        else {
            return self.choose(&options).map(|(ends, weight)| (ends, weight, None));
        };
        let widest = self.rows.iter().map(|row| row.width).max().unwrap_or(usize::MAX);
        if layer >= widest.max(self.names.len()) {
            let number = layer + 1;
            return self.doubt(message!(
                "missing_layer",
                option("layer_column"),
                " names column {number}, which no row has"
            ));
        }
        for given in
            [&mut options.source_column, &mut options.target_column, &mut options.weight_column]
        {
            match given_column(given.as_deref(), self.names, "", place) {
                Ok(Some(column)) if column == layer => {
                    return Err(place.whole(message!(
                        "same_column",
                        option("layer_column"),
                        " must name another column than ",
                        column_options()
                    )));
                }
                Ok(Some(column)) => {
                    *given = Some((column + usize::from(column < layer)).to_string())
                }
                _ => {}
            }
        }
        fn without<T: Clone>(items: &[T], column: usize) -> Vec<T> {
            memory::collect(
                items.iter().enumerate().filter(|it| it.0 != column).map(|it| it.1.clone()),
            )
        }
        let rows = memory::collect(self.rows.iter().map(|row| Row {
            line: row.line,
            width: row.width - usize::from(layer < row.width),
            fields: without(&row.fields, layer),
        }));
        let names = without(self.names, layer);
        let mut rest = Sample::new(place, &names, &rows);
        (rest.schema.types, rest.convention) =
            (without(&self.schema.types, layer), self.convention);
        let (ends, weight) = rest.choose(&options)?;
        self.notes.append(&mut rest.notes);
        let restored = |column: usize| column + usize::from(column >= layer);
        let weight = match weight {
            WeightSource::Column(column) => WeightSource::Column(restored(column)),
            WeightSource::Optional if widest > 3 => WeightSource::Column(restored(2)),
            WeightSource::Optional => WeightSource::None,
            other => other,
        };
        Ok((ends.map(restored), weight, Some(layer)))
    }

    fn choose(&mut self, options: &ReadOptions) -> Result<([usize; 2], WeightSource)> {
        let (place, names) = (self.place, self.names);
        let given =
            |column: &Option<String>, option| given_column(column.as_deref(), names, option, place);
        let mut given_ends = [
            given(&options.source_column, "source_column")?,
            given(&options.target_column, "target_column")?,
        ];
        // Two sides need none of the signs that the columns hold the same nodes.
        let is_pair =
            self.rows.iter().all(|row| row.width == 2 || row.width == 3 && is_number(row.get(2)));
        if options.graph.bipartite && given_ends == [None; 2] && is_pair && !self.is_numbered() {
            given_ends = [Some(0), Some(1)];
        }
        let has_dicts = self.rows.first().is_some_and(|row| row.get(2).starts_with('{'));
        let holds_signs = |&at: &usize| {
            !self.rows.is_empty() && self.rows.iter().all(|row| sign(row.get(at)).is_some())
        };
        let given_weight = match &options.weight_column {
            None if options.graph.signed && self.width() == 3 => {
                (0..3).find(holds_signs).map(WeightSource::Column)
            }
            None => None,
            Some(_) if options.ignores_weights() => Some(WeightSource::None),
            Some(name) if has_dicts && names.is_empty() => {
                Some(WeightSource::Attribute(name.clone()))
            }
            Some(_) => given(&options.weight_column, "weight_column")?.map(WeightSource::Column),
        };
        let column =
            if let Some(WeightSource::Column(at)) = given_weight { Some(at) } else { None };
        let given_weight_is_distance = column.is_some_and(|at| words::is_distance(self.name(at)));
        let ends = self.ends(given_ends, column)?;
        self.notes.retain(|note| !(options.graph.bipartite && note.code() == "shared_numbers"));
        if let Some(nested) =
            ends.into_iter().chain(column).find(|&at| self.schema.of(at) == Type::Nested)
        {
            let name = self.title(nested);
            return Err(place.whole(message!(
                "nested_column",
                "the column {name} holds lists; give each of their items a row, or see ",
                column_options()
            )));
        }
        let weight = match given_weight {
            Some(weight) => weight,
            None if names.is_empty() || has_dicts => self.unnamed_weight(ends)?,
            None => match (self.named_weight(ends)?, self.signs(options)) {
                (WeightSource::None, Some(signs)) => WeightSource::Column(signs),
                (weight, _) => weight,
            },
        };
        if ends[0] == ends[1] || ends.iter().any(|&end| weight == WeightSource::Column(end)) {
            return Err(place.whole(message!(
                "same_column",
                column_options(),
                " must be three different columns"
            )));
        }
        if given_weight_is_distance {
            self.notes.push(distance_taken(self.name(column.unwrap_or_default())));
        }
        Ok((ends, weight))
    }

    /// The column that is called `sign`, if the graph is signed.
    fn signs(&self, options: &ReadOptions) -> Option<usize> {
        let is_used = options.graph.signed && !options.ignores_weights();
        self.names.iter().position(|name| is_used && words::same(name, "sign"))
    }

    fn gives_direction(&self, column: usize) -> bool {
        let is_kind =
            |field: &str| matches!(&*words::plain(field), "directed" | "undirected" | "mutual");
        words::plain(self.name(column)) == "type" && self.column(column).all(is_kind)
    }
}
