//! Building a graph that has sides, signs, directions or layers.
//!
//! Each edge is kept once, in its [`Layer`]. The graph's adjacency is then what is left without all
//! that: the positive edges, summed over the layers.

use super::build::{directed_rows, light_edges, mirrored};
use super::csr::{Csr, Slots, split_rows};
use super::repeats::{Entry, Repeated, Weighted};
use super::{EdgeList, Graph, GraphOptions, Names, Side, check_total_weight, sides};
use crate::message::Mention::Index;
use crate::message::option;
use crate::{Error, Message, Result, Run, memory, sort};

const NODES_PER_TASK: usize = 2048;

/// A layer is small if this many like it are less than one of the mean size.
const SMALL_LAYER: usize = 10;

/// What is known of a graph's nodes and rows besides their ends and weights.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Declared {
    /// The side of each node, which makes the graph bipartite.
    pub sides: Option<Vec<Side>>,
    /// The names of the layers. If there are any, the graph is layered.
    pub layer_names: Vec<String>,
    /// The layer of each row, as a position among the names.
    pub layers: Vec<u32>,
    /// How much each layer counts. By default 1, and the default method leaves out layers of noise.
    pub layer_weights: Option<Vec<f64>>,
}

/// One relation on a graph's nodes.
#[derive(Clone, Debug)]
pub struct Layer {
    name: Option<String>,
    weight: Option<f64>,
    pub(crate) edges: EdgeList,
}

impl PartialEq for Layer {
    fn eq(&self, other: &Self) -> bool {
        (&self.name, self.weight) == (&other.name, other.weight) && self.edges().eq(other.edges())
    }
}

impl Layer {
    /// Its name, if the graph is layered.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// How much it counts.
    pub fn weight(&self) -> f64 {
        self.weight.unwrap_or(1.0)
    }

    /// Whether the caller said how much it counts.
    pub(crate) fn has_given_weight(&self) -> bool {
        self.weight.is_some()
    }

    /// Each edge once, with its signed weight. An arc runs from its source, and an edge of a
    /// two-mode graph from the left.
    pub fn edges(&self) -> impl ExactSizeIterator<Item = (u32, u32, f64)> + Clone {
        self.edges.rows()
    }
}

#[derive(Debug, PartialEq)]
pub(super) struct Structure {
    pub(super) sides: Option<Vec<Side>>,
    pub(super) layers: Vec<Layer>,
}

impl Declared {
    pub(super) fn is_empty(&self) -> bool {
        self.sides.is_none()
            && self.layer_names.is_empty()
            && self.layers.is_empty()
            && self.layer_weights.is_none()
    }

    /// Layers without edges yet, for this many rows.
    fn empty_layers(&self, rows: usize) -> Result<Vec<Layer>> {
        let (count, weights) = (self.layer_names.len(), self.layer_weights.as_deref());
        let refuse = |name, problem: String| Err(Error::argument(name, problem));
        if let Some(row) = self.layers.iter().position(|&layer| layer as usize >= count) {
            let (row, layer) = (Index(row), Index(self.layers[row] as usize));
            let problem = message!(
                "missing_layer",
                "the edge at index ",
                row,
                " is in layer ",
                layer,
                ", but there are only {count} layers"
            );
            return Err(Error::explained(Error::Input, problem));
        } else if count > 0 && self.layers.len() != rows {
            return refuse("layers", format!("has {} items for {rows} edges", self.layers.len()));
        } else if count > MAX_LAYERS {
            return refuse("layers", format!("are more than the limit of {MAX_LAYERS}"));
        } else if let Some(weights) = weights {
            let is_usable = |weight: &f64| *weight == 0.0 || (1e-12..=1e12).contains(weight);
            if weights.len() != count || count == 0 {
                let problem = format!("has {} items for {count} layers", weights.len());
                return refuse("layer_weights", problem);
            } else if let Some(bad) = weights.iter().find(|weight| !is_usable(weight)) {
                return refuse(
                    "layer_weights",
                    format!("must be 0, or from 1e-12 to 1e12, not {bad}"),
                );
            } else if weights.iter().all(|&weight| weight == 0.0) {
                return refuse("layer_weights", "are all 0".into());
            }
        }
        let mut sorted = memory::collect(&self.layer_names);
        sort::all(&mut sorted);
        if let Some(same) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
            return refuse("layer_names", format!("has {:?} twice", same[0]));
        }
        Ok(memory::collect((0..count.max(1)).map(|layer| Layer {
            name: self.layer_names.get(layer).map(|name| memory::text(name)),
            weight: weights.map(|weights| weights[layer]),
            edges: EdgeList::new(),
        })))
    }
}

/// A row's key has two bits besides its layer.
const MAX_LAYERS: usize = 1 << 30;

/// A row under its lower end: the higher end, and then its layer, its sign and its direction as the
/// key of its absolute weight.
type Row = (u32, Weighted);

impl Graph {
    pub(super) fn with_structure(
        names: Names,
        edges: EdgeList,
        mut declared: Declared,
        options: &GraphOptions,
        run: &Run,
    ) -> Result<Self> {
        let bipartite = options.bipartite || declared.sides.is_some();
        let options = GraphOptions { bipartite, ..options.clone() };
        options.check()?;
        let mut layers = declared.empty_layers(edges.pairs.len())?;
        let sides = bipartite.then(|| sides::settle(&names, &edges, declared.sides.take(), run));
        let sides = sides.transpose()?;
        let (offsets, rows) = sorted_rows(names.len(), edges, declared.layers, run)?;

        let (mut upper, mut self_loops) = (Csr::with_capacity(names.len(), 0), Vec::new());
        let (mut arcs, mut merger) = (EdgeList::new(), Merger::default());
        for (low, ends) in (0..).zip(offsets.windows(2)) {
            for rows in rows[ends[0]..ends[1]].chunk_by(|a, b| a.0 == b.0) {
                let (high, mut flat) = (rows[0].0, [0.0; 2]);
                let is_reversed = sides.as_ref().is_some_and(|it| it[low as usize] == Side::Right);
                let pairs = if is_reversed { [[high, low]; 2] } else { [[low, high], [high, low]] };
                for rows in rows.chunk_by(|a, b| a.1.key() >> 2 == b.1.key() >> 2) {
                    let layer = &mut layers[rows[0].1.key() as usize >> 2];
                    for (way, weight) in merger.merge(rows, &options).into_iter().enumerate() {
                        if weight != 0.0 {
                            layer.edges.push(pairs[way][0], pairs[way][1], weight);
                            flat[way] += if layer.weight() > 0.0 { weight.max(0.0) } else { 0.0 };
                        }
                    }
                }
                for way in (0..2).filter(|&way| options.use_direction && flat[way] > 0.0) {
                    arcs.push(pairs[way][0], pairs[way][1], flat[way]);
                }
                match options.repeats.edge_weight(flat) {
                    0.0 => {}
                    weight if low == high => memory::push(&mut self_loops, (low, weight)),
                    weight => upper.push(high, weight),
                }
            }
            upper.end_row();
            run.check()?;
        }
        drop(rows);
        for layer in &layers {
            check_total_weight(layer.edges().map(|edge| edge.2.max(0.0)).sum())?;
            check_total_weight(layer.edges().map(|edge| -edge.2.min(0.0)).sum())?;
        }

        let Merger { repeated, light, both_signs, .. } = merger;
        let directed = options.use_direction;
        let mut notes = repeated.notes(&GraphOptions { directed, ..options.clone() });
        let kept: usize = layers.iter().map(|layer| layer.edges.pairs.len()).sum();
        notes.extend(light_edges(options.min_weight, light, light + kept));
        notes.extend((both_signs > 0).then(|| {
            message!(
                "signs_cancel",
                "where an edge has rows of both signs ({both_signs} found), it weighs their difference"
            )
        }));
        let is_negative = |layer: &Layer| layer.edges().any(|edge| edge.2 < 0.0);
        notes.extend((options.signed && kept > 0 && !layers.iter().any(is_negative)).then(|| {
            message!("no_negative_edges", "the graph is signed, but no edge has a negative weight")
        }));
        notes.extend(note_on_small_layers(&layers, kept));
        Ok(Self {
            arcs: directed.then(|| directed_rows(names.len(), arcs)),
            notes: notes.into(),
            structure: Some(Structure { sides, layers }),
            ..Self::new(names, mirrored(&upper, run), self_loops, options)?
        })
    }

    /// An unnamed graph of the same kinds, with the edges and arcs between the nodes that `keeps`
    /// accepts. It is given the lower node first.
    pub(super) fn structured_sample(
        &self,
        keeps: &dyn Fn(u32, u32) -> bool,
        run: &Run,
    ) -> Result<Self> {
        let (all, mut edges) = (self.layers(), EdgeList::new());
        let mut declared = Declared {
            sides: self.sides().map(memory::copied),
            layer_names: memory::collect(all.iter().filter_map(Layer::name).map(memory::text)),
            layers: Vec::new(),
            layer_weights: all[0].weight.map(|_| memory::collect(all.iter().map(Layer::weight))),
        };
        for (index, layer) in (0..).zip(all) {
            for (u, v, weight) in layer.edges().filter(|&(u, v, _)| keeps(u.min(v), u.max(v))) {
                edges.push(u, v, weight);
                layer.name.iter().for_each(|_| memory::push(&mut declared.layers, index));
            }
        }
        Self::with_structure(Names::indices(self.node_count()), edges, declared, &self.options, run)
    }
}

/// A layer with hardly any of all the `edges` may be a misspelling, and each of its edges counts much.
fn note_on_small_layers(layers: &[Layer], edges: usize) -> Option<Message> {
    let is_small = |layer: &&Layer| {
        layer.weight.is_none() && SMALL_LAYER * layer.edges.pairs.len() * layers.len() < edges
    };
    let smallest = layers.iter().filter(is_small).min_by_key(|layer| layer.edges.pairs.len())?;
    let (name, count) = (smallest.name()?, smallest.edges.pairs.len());
    Some(message!(
        "small_layer",
        "the layer \"{name}\" has only {count} of the {edges} edges, but counts as much as any other; ",
        option("layer_weights"),
        " changes that"
    ))
}

fn sorted_rows(
    node_count: usize,
    edges: EdgeList,
    layers: Vec<u32>,
    run: &Run,
) -> Result<(Vec<usize>, Vec<Row>)> {
    let mut slots = Slots::count(node_count, edges.pairs.iter().map(|&[u, v]| u.min(v)));
    let mut rows = memory::filled(edges.pairs.len(), Row::default());
    for (row, (u, v, weight)) in edges.rows().enumerate() {
        let layer = layers.get(row).copied().unwrap_or(0);
        let key = layer << 2 | u32::from(weight < 0.0) << 1 | u32::from(u > v);
        rows[slots.next(u.min(v))] = (u.max(v), Weighted::new(key, weight.abs()));
    }
    let offsets = slots.into_offsets();
    run.try_for_each(
        split_rows(&offsets, &mut rows, NODES_PER_TASK).into_iter(),
        |(ends, rows)| {
            ends.windows(2).for_each(|it| rows[it[0] - ends[0]..it[1] - ends[0]].sort_unstable());
        },
    )?;
    Ok((offsets, rows))
}

#[derive(Default)]
struct Merger {
    repeated: Repeated,
    /// How many edges were below the least weight, and how many had rows of both signs.
    light: usize,
    both_signs: usize,
    one_sign: Vec<Weighted>,
}

impl Merger {
    /// The weight of the arc from the lower end, or of the edge, and of the arc back, from the rows
    /// of one layer. Each sign is merged by the rule for repeats.
    #[inline]
    fn merge(&mut self, rows: &[Row], options: &GraphOptions) -> [f64; 2] {
        let mut weights = [0.0; 2];
        for rows in rows.chunk_by(|a, b| a.1.same_ends(&b.1)) {
            self.one_sign.clear();
            rows.iter().for_each(|row| memory::push(&mut self.one_sign, row.1));
            let (edge, arcs) = self.repeated.merge(&self.one_sign, options.repeats);
            let sign = if rows[0].1.key() & 2 == 0 { 1.0 } else { -1.0 };
            let parts = if options.use_direction { arcs } else { [edge, 0.0] };
            for (weight, part) in weights.iter_mut().zip(parts) {
                self.both_signs += usize::from(*weight != 0.0 && part != 0.0);
                *weight += sign * part;
            }
        }
        for weight in weights.iter_mut().filter(|it| **it != 0.0 && it.abs() < options.min_weight) {
            (*weight, self.light) = (0.0, self.light + 1);
        }
        weights
    }
}
