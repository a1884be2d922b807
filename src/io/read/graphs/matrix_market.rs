//! Matrix Market: a matrix as its entries, or as an array by columns. Ids count from 1.

use super::matrix::with_two_sides;
use super::parsed::{ParsedGraph, declared_nodes, node_from_one};
use crate::io::read::bytes::stream::{Block, Stream, shown};
use crate::io::read::options::ReadOptions;
use crate::io::read::table::clean_row::clean_row;
use crate::message::switch;
use crate::{Message, Result, memory};

#[derive(Clone, Copy, PartialEq)]
enum Symmetry {
    General,
    Symmetric,
    Skew,
}

struct Banner {
    is_array: bool,
    /// Whether every entry must have a value.
    has_values: bool,
    /// None without a banner.
    symmetry: Option<Symmetry>,
}

impl Banner {
    fn parse(line: &str) -> Result<Self, String> {
        let words: Vec<_> = line.split_whitespace().take(6).map(str::to_ascii_lowercase).collect();
        let has = |word: &str| words.iter().any(|found| found == word);
        if !words.iter().take(2).any(|word| word.ends_with("matrixmarket")) {
            return Ok(Self { is_array: false, has_values: false, symmetry: None });
        } else if has("complex") || !has("matrix") {
            return Err("only a matrix of real, integer or pattern entries is a graph".into());
        }
        let symmetries = [
            ("general", Symmetry::General),
            ("symmetric", Symmetry::Symmetric),
            ("hermitian", Symmetry::Symmetric),
            ("skew-symmetric", Symmetry::Skew),
        ];
        let symmetry = symmetries.into_iter().find(|(word, _)| has(word)).map(|found| found.1);
        symmetry.ok_or("the banner does not say general, symmetric or skew-symmetric")?;
        Ok(Self { is_array: has("array"), has_values: !has("pattern"), symmetry })
    }
}

struct Reader {
    banner: Banner,
    network: ParsedGraph,
    /// Whether the rows are other nodes than the columns.
    is_incidence: bool,
    /// The numbers of rows and columns, and of entries, once the size line is read.
    size: Option<([usize; 2], usize)>,
    entries: usize,
    /// The row and column of an array's next value.
    next: [u32; 2],
}

pub(crate) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let place = stream.place;
    let first = stream.start().trim_start().lines().next().unwrap_or_default();
    let banner = Banner::parse(first).map_err(|problem| place.at(1, problem))?;
    let next = [u32::from(banner.symmetry == Some(Symmetry::Skew)), 0];
    let is_incidence =
        options.graph.bipartite && matches!(banner.symmetry, None | Some(Symmetry::General));
    let mut reader = Reader {
        banner,
        is_incidence,
        network: ParsedGraph::new(options),
        size: None,
        entries: 0,
        next,
    };
    while let Some(Block::Lines { text, first_line }) = stream.block(str::len)? {
        for (number, line) in (first_line..).zip(text.split_inclusive('\n')) {
            reader.line(line).map_err(|problem| place.at(number, problem))?;
        }
    }
    let Reader { banner, mut network, size, entries, .. } = reader;
    let ([order, width], declared) = size.ok_or_else(|| place.whole("the size line is missing"))?;
    if entries != declared {
        let problem = format!("the size line declares {declared} entries, but there are {entries}");
        return Err(place.whole(problem));
    }
    if is_incidence {
        declared_nodes(place, order + width, entries)?;
        let ids =
            |count: usize| memory::collect((1..=count).map(|at| memory::text(&at.to_string())));
        return with_two_sides(network, stream, [ids(order), ids(width)], true);
    }
    network.names = declared_nodes(place, order, entries)?;
    network.directed = matches!(banner.symmetry, Some(Symmetry::General | Symmetry::Skew));
    Ok(network)
}

impl Reader {
    fn line(&mut self, line: &str) -> Result<(), Message> {
        if let (Some((shape, _)), Some(row)) = (self.size, clean_row(line, 0, [b' ', b'\t'])) {
            let in_range =
                row.ends.iter().zip(shape).all(|(end, count)| (1..=count as i64).contains(end));
            if in_range && !self.banner.is_array && row.weight.is_some() == self.banner.has_values {
                return self.entry(row.ends.map(|end| end as u32 - 1), row.weight.unwrap_or(1.0));
            }
        }
        let mut fields = line.split_whitespace().peekable();
        if fields.peek().is_none_or(|first| first.starts_with('%')) {
            return Ok(());
        }
        let Some(([order, width], _)) = self.size else {
            self.size = Some(self.size_line(line)?);
            return Ok(());
        };
        if self.banner.is_array {
            return fields.try_for_each(|field| {
                let [row, column] = self.next;
                self.entry(self.next, self.network.weights.number(field)?)?;
                self.next = match self.banner.symmetry {
                    _ if row as usize + 1 < order => [row + 1, column],
                    Some(Symmetry::Symmetric) => [column + 1, column + 1],
                    Some(Symmetry::Skew) => [column + 2, column + 1],
                    Some(Symmetry::General) | None => [0, column + 1],
                };
                Ok(())
            });
        }
        match [fields.next(), fields.next(), fields.next(), fields.next()] {
            [Some(row), Some(column), value, None]
                if value.is_some() || !self.banner.has_values =>
            {
                let value = value.map_or(Ok(1.0), |value| self.network.weights.number(value))?;
                self.entry([node_from_one(row, order)?, node_from_one(column, width)?], value)
            }
            _ => {
                Err(format!("expected a row, a column and a value, not {}", shown(line.trim()))
                    .into())
            }
        }
    }

    fn size_line(&self, line: &str) -> Result<([usize; 2], usize), Message> {
        let numbers: Vec<_> =
            line.split_whitespace().take(4).map(|n| n.parse::<usize>().ok()).collect();
        match (&numbers[..], self.banner.is_array) {
            (&[Some(rows), Some(columns), ..], _) if rows != columns && !self.is_incidence => {
                Err(message!(
                    "not_square",
                    "a graph needs a square matrix, not {rows} by {columns}; ",
                    switch("bipartite"),
                    " reads a general one as two sides"
                ))
            }
            (&[Some(order), Some(width), Some(entries)], false) => Ok(([order, width], entries)),
            (&[Some(order), Some(width)], true) => Ok((
                [order, width],
                match self.banner.symmetry {
                    Some(Symmetry::Symmetric) => order.saturating_mul(order.saturating_add(1)) / 2,
                    Some(Symmetry::Skew) => order.saturating_mul(order.saturating_sub(1)) / 2,
                    Some(Symmetry::General) | None => order.saturating_mul(width),
                },
            )),
            _ => Err(format!("expected the size of the matrix, not {}", shown(line.trim())).into()),
        }
        .and_then(|size @ ([order, width], _)| {
            let count = if self.is_incidence { order.saturating_add(width) } else { order };
            crate::graph::check_node_count(count).map(|()| size).map_err(|e| e.to_string().into())
        })
    }

    fn entry(&mut self, [row, column]: [u32; 2], value: f64) -> Result<(), Message> {
        self.entries += 1;
        if let Some((_, declared)) = self.size.filter(|size| self.entries > size.1) {
            return Err(
                format!("there are more entries than the {declared} that are declared").into()
            );
        }
        self.network.weights.zeros += usize::from(value == 0.0 && !self.banner.is_array);
        let weight = self.network.weights.admit(value)?;
        self.network.push([row, column], weight, self.banner.symmetry == Some(Symmetry::Symmetric));
        if self.banner.symmetry == Some(Symmetry::Skew) {
            let weight = self.network.weights.admit(-value)?;
            self.network.push([column, row], weight, false);
        }
        Ok(())
    }
}
