//! Pajek: `*Vertices`, then sections of arcs, edges, lists or a matrix.
//!
//! A project file has partitions and vectors around its network. Orange adds a `*Description`.
//! Infomap says `*Links`, and may leave out the number of vertices or all of them.

use std::borrow::Cow;

use super::entities;
use super::parsed::{ParsedGraph, declared_nodes, node_from_one};
use crate::Message;
use crate::graph::check_node_count;
use crate::io::read::bytes::stream::{Stream, shown};
use crate::io::read::options::{ReadOptions, Separator};
use crate::io::read::table::rows::{Dialect, each_row};
use crate::io::read::table::words;
use crate::{Result, memory, sort};

#[derive(Clone, Copy, PartialEq)]
enum Section {
    Start,
    Vertices,
    Pairs {
        mutual: bool,
    },
    Lists {
        mutual: bool,
    },
    /// With the number of cells read.
    Matrix(usize),
    /// A project file's partitions and vectors.
    Other,
}

struct Reader {
    network: ParsedGraph,
    section: Section,
    /// Whether the network has begun.
    begun: bool,
    /// Whether `count` was declared, and is not just the highest vertex so far.
    counted: bool,
    /// Whether the section is one of Infomap's, whose rows do not make the graph directed.
    is_links: bool,
    count: usize,
    /// The nodes of the first mode, in a two-mode network.
    first_mode: Option<usize>,
    labels: Vec<(u32, String)>,
    rows: usize,
    /// The number of rows under `*Vertices`.
    listed: usize,
    /// Whether one of them did not have the next number.
    repeats: bool,
}

pub(crate) fn read(stream: &mut Stream, options: &ReadOptions) -> Result<ParsedGraph> {
    let (place, network) = (stream.place, ParsedGraph::new(options));
    let mut reader = Reader {
        network,
        section: Section::Start,
        begun: false,
        counted: false,
        is_links: false,
        count: 0,
        first_mode: None,
        labels: Vec::new(),
        rows: 0,
        listed: 0,
        repeats: false,
    };
    each_row(
        stream,
        Dialect { comments: true, is_wide: true, ..Dialect::of(Separator::Space) },
        |line, fields| reader.row(fields).map_err(|problem| place.at(line, problem)),
    )?;
    reader.end_section().map_err(|problem| place.whole(problem))?;
    let Reader { mut network, begun, count, mut labels, rows, listed, repeats, first_mode, .. } =
        reader;
    network.left_count = first_mode;
    if !begun {
        return Err(place.whole("there is no network, as no *Vertices line starts one"));
    }
    if listed > 1 && listed == rows && network.edges.pairs.is_empty() && listed == count && repeats
    {
        return Err(
            place.whole("a number for each vertex and no edges: this is a partition, not a graph")
        );
    }
    network.names = declared_nodes(place, count, rows)?;
    sort::by_key(&mut labels, |label| label.0);
    if let Some(pair) = labels.windows(2).find(|pair| pair[0].0 == pair[1].0) {
        return Err(place.whole(format!("vertex {} is listed twice", pair[0].0 + 1)));
    }
    let labels = memory::collect(labels.iter().map(|label| label.1.as_str()));
    let named = labels.len() == count && network.name_nodes(&labels, stream.run)?;
    if !named && !labels.is_empty() {
        stream.note(message!(
            "unnamed_nodes",
            "not every vertex has a label of its own, so their numbers are the ids"
        ));
    }
    Ok(network)
}

impl Reader {
    fn row(&mut self, fields: &[Cow<str>]) -> Result<(), Message> {
        if let Some(keyword) = fields[0].strip_prefix('*') {
            self.end_section()?;
            return Ok(self.begin_section(&keyword.to_ascii_lowercase(), fields)?);
        }
        self.rows += fields.len();
        if !self.counted {
            let vertices = match self.section {
                Section::Vertices => 1,
                Section::Pairs { .. } => 2,
                Section::Lists { .. } => usize::MAX,
                Section::Start | Section::Matrix(_) | Section::Other => 0,
            };
            let numbers = fields.iter().take(vertices).filter_map(|field| field.parse().ok());
            self.count = numbers.fold(self.count, usize::max);
            check_node_count(self.count).map_err(|error| error.to_string())?;
        }
        let count = self.count;
        let node = |field: &str| node_from_one(field, count);
        match self.section {
            Section::Start => return Err("expected *Vertices".into()),
            Section::Other => {}
            Section::Vertices => {
                let vertex = node(&fields[0])?;
                self.repeats |= vertex as usize != self.listed;
                self.listed += 1;
                if let Some(label) = fields.get(1) {
                    memory::push(
                        &mut self.labels,
                        (vertex, memory::text(&entities::decoded(label, entities::numeric))),
                    );
                }
            }
            Section::Pairs { mutual } => {
                // A relation's number, such as `2:`, may come first.
                let [source, target, rest @ ..] = &fields[usize::from(fields[0].ends_with(':'))..]
                else {
                    return Err("expected two vertices".into());
                };
                // So may a drawing attribute, such as `c Blue`, in place of the weight.
                let is_attribute = rest.len() > 1
                    && rest[0].len() <= 2
                    && !words::is_missing(&rest[0])
                    && rest[0].starts_with(char::is_alphabetic);
                let weight = rest.first().filter(|_| !is_attribute);
                let weight = weight.map_or(Ok(1.0), |weight| self.network.weights.parse(weight))?;
                self.link([node(source)?, node(target)?], weight, mutual);
            }
            Section::Lists { mutual } => {
                let source = node(&fields[0])?;
                for target in &fields[1..] {
                    self.link([source, node(target)?], 1.0, mutual);
                }
            }
            Section::Matrix(first) => {
                let (rows, columns) = self.matrix_size();
                self.section = Section::Matrix(first + fields.len());
                if first + fields.len() > rows.saturating_mul(columns) {
                    return Err(
                        format!("the matrix has more than {rows} by {columns} cells").into()
                    );
                }
                for (cell, field) in (first..).zip(fields) {
                    let weight = self.network.weights.admit(self.network.weights.number(field)?)?;
                    let ends =
                        [cell / columns, count - columns + cell % columns].map(|end| end as u32);
                    self.link(ends, weight, self.first_mode.is_some());
                }
            }
        }
        Ok(())
    }

    fn link(&mut self, ends: [u32; 2], weight: f64, mutual: bool) {
        self.network.directed |= !mutual && !self.is_links;
        self.network.push(ends, weight, mutual);
    }

    fn matrix_size(&self) -> (usize, usize) {
        self.first_mode.map_or((self.count, self.count), |first| (first, self.count - first))
    }

    fn begin_section(&mut self, keyword: &str, fields: &[Cow<str>]) -> Result<(), String> {
        self.section = match (self.section, keyword) {
            (section, "description") => section,
            (_, "network") if !self.begun => Section::Start,
            (Section::Other, "vertices") => Section::Other,
            (Section::Start, "vertices") => {
                let number = |at: usize| fields.get(at)?.parse::<usize>().ok();
                (self.begun, self.counted) = (true, fields.len() > 1);
                if self.counted {
                    self.count = number(1).ok_or("*Vertices must be followed by their number")?;
                }
                check_node_count(self.count).map_err(|error| error.to_string())?;
                self.first_mode = number(2).filter(|&first| first > 0 && first < self.count);
                Section::Vertices
            }
            (_, "network" | "vertices") => {
                return Err("a second network starts; keep one to a file".into());
            }
            (_, "links" | "bipartite") => Section::Pairs { mutual: false },
            (_, "arcs" | "edges") => Section::Pairs { mutual: keyword == "edges" },
            (_, "arcslist" | "edgeslist") => Section::Lists { mutual: keyword == "edgeslist" },
            (_, "matrix") => Section::Matrix(0),
            (_, "partition" | "vector" | "permutation" | "cluster" | "hierarchy") => Section::Other,
            _ => return Err(format!("{} is not a section of a Pajek network", shown(&fields[0]))),
        };
        self.begun |= !matches!(self.section, Section::Start | Section::Other);
        self.is_links = matches!(keyword, "links" | "bipartite");
        Ok(())
    }

    fn end_section(&self) -> Result<(), String> {
        let (rows, columns) = self.matrix_size();
        match self.section {
            Section::Matrix(cells) if cells != rows.saturating_mul(columns) => {
                Err(format!("the matrix has {cells} cells, not {rows} by {columns}"))
            }
            _ => Ok(()),
        }
    }
}
