//! What a graph is like and how it was read, to be looked at before it is clustered.

use std::io::{self, Write};

use super::read::{ReadOptions, Reading, Source, read_with_facts};
use super::text::{joined, json_array, json_number, json_text, spaced_id};
use crate::community::Figures;
use crate::graph::{GraphKind, Layer, NodeId, Side};
use crate::{Graph, Message, Result, Run, memory};

/// A description of a graph.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Info {
    /// How its file was read, such as `input_format` and `source_column`. Most have the name of the
    /// option that would say so.
    pub facts: Vec<(&'static str, String)>,
    /// The first few edges of the file, with their weights, before repeats were merged.
    pub first_edges: Vec<([String; 2], f64)>,
    /// Its size, components, degrees and weights. Those that it lacks are NaN.
    pub figures: Figures,
    /// What was done to the input that its owner may not expect.
    pub notes: Vec<String>,
    /// The same notes as data.
    pub messages: Vec<Message>,
}

/// The figures that are 1 or 0.
const FLAGS: [&str; 2] = ["directed", "weighted"];

impl Info {
    /// Reads a graph as [`read_graph`](super::read_graph) does, and describes it.
    pub fn read(source: &Source, options: &ReadOptions, run: &Run) -> Result<Self> {
        let (graph, Reading { facts, first_rows }) =
            run.reported(read_with_facts(source, options, run))?;
        let id = |node| graph.names().id(node).to_string();
        let first_edges =
            first_rows.into_iter().map(|(ends, weight)| (ends.map(id), weight)).collect();
        Ok(Self { facts, first_edges, ..Self::of(&graph, run)? })
    }

    /// Describes a graph that has no file. Degrees, weights and components ignore direction and
    /// self-loops, and are those of [`Graph::edges`].
    pub fn of(graph: &Graph, run: &Run) -> Result<Self> {
        run.stage("describing the graph", 0)?;
        let (components, largest) = components(graph);
        let mut degrees = memory::collect(graph.nodes().map(|node| graph.degree(node) as f64));
        let isolated = degrees.iter().filter(|&&degree| degree == 0.0).count();
        let upper = |node| graph.edges(node).filter(move |edge| edge.0 > node).map(|edge| edge.1);
        let mut weights = memory::collect(graph.nodes().flat_map(upper));
        run.check()?;
        let mut figures = Figures::default();
        for (name, count) in [
            ("nodes", graph.node_count()),
            ("edges", graph.edge_count()),
            ("self_loops", graph.self_loops().len()),
            ("directed", graph.is_directed().into()),
            ("weighted", graph.is_weighted().into()),
            ("components", components),
            ("largest_component", largest),
            ("isolated_nodes", isolated),
        ] {
            figures.push(name, count as f64);
        }
        let edges = || graph.layers().iter().flat_map(Layer::edges);
        let count = |side| graph.sides().into_iter().flatten().filter(|&&own| own == side).count();
        for (kind, name, count) in [
            (GraphKind::Bipartite, "left_nodes", count(Side::Left)),
            (GraphKind::Bipartite, "right_nodes", count(Side::Right)),
            (GraphKind::Signed, "negative_edges", edges().filter(|edge| edge.2 < 0.0).count()),
            (GraphKind::Directed, "arcs", edges().count()),
            (GraphKind::Layered, "layers", graph.layers().len()),
        ] {
            graph.is(kind).then(|| figures.push(name, count as f64));
        }
        let names = ["min_degree", "median_degree", "mean_degree", "max_degree"].into_iter();
        let names = names.chain(["min_weight", "median_weight", "mean_weight", "max_weight"]);
        let values = summary(&mut degrees).into_iter().chain(summary(&mut weights));
        names.zip(values).for_each(|(name, value)| figures.push(name, value));
        Ok(Self {
            facts: Vec::new(),
            first_edges: Vec::new(),
            figures,
            notes: graph.notes().to_vec(),
            messages: graph.messages().to_vec(),
        })
    }

    /// Writes one line for each item, for people.
    pub fn write_text(&self, out: &mut dyn Write) -> io::Result<()> {
        let label = |out: &mut dyn Write, name: &str| write!(out, "{:19}", name.replace('_', " "));
        // A file must not be able to steer the terminal.
        let printable = |text: &str| text.replace(char::is_control, "\u{fffd}");
        for (name, value) in &self.facts {
            label(out, name)?;
            writeln!(out, "{}", printable(value))?;
        }
        for (row, (ends, weight)) in self.first_edges.iter().enumerate() {
            label(out, if row == 0 { "first edges" } else { "" })?;
            joined(out, " ", ends, |out, id| spaced_id(out, NodeId::Text(&printable(id))))?;
            writeln!(out, " {}", rounded(*weight))?;
        }
        for (name, value) in self.figures.iter().filter(|(_, value)| !value.is_nan()) {
            label(out, name)?;
            match FLAGS.contains(&name) {
                true => writeln!(out, "{}", if value == 0.0 { "no" } else { "yes" })?,
                false => writeln!(out, "{}", rounded(value))?,
            }
        }
        self.notes.iter().try_for_each(|note| {
            label(out, "note")?;
            writeln!(out, "{}", printable(note))
        })
    }

    /// Writes one JSON object: the facts, `first_edges`, the figures and `notes`.
    pub fn write_json(&self, out: &mut dyn Write) -> io::Result<()> {
        out.write_all(b"{")?;
        for (name, value) in &self.facts {
            write!(out, "\n  \"{name}\": ")?;
            json_text(out, value)?;
            out.write_all(b",")?;
        }
        out.write_all(b"\n  \"first_edges\": ")?;
        json_array(out, &self.first_edges, |out, (ends, weight)| {
            out.write_all(b"[")?;
            joined(out, ", ", ends, |out, id| json_text(out, id))?;
            out.write_all(b", ")?;
            json_number(out, *weight)?;
            out.write_all(b"]")
        })?;
        for (name, value) in self.figures.iter() {
            write!(out, ",\n  \"{name}\": ")?;
            match FLAGS.contains(&name) {
                true => write!(out, "{}", value != 0.0)?,
                false => json_number(out, value)?,
            }
        }
        out.write_all(b",\n  \"notes\": ")?;
        json_array(out, &self.notes, |out, note| json_text(out, note))?;
        out.write_all(b"\n}\n")
    }
}

/// Six significant digits, unless it is a count.
fn rounded(value: f64) -> String {
    if value.fract() == 0.0 && value < 1e15 {
        return value.to_string();
    }
    format!("{:?}", format!("{value:.5e}").parse().unwrap_or(value))
}

/// The least, the median, the mean and the greatest.
fn summary(values: &mut [f64]) -> [f64; 4] {
    let count = values.len();
    if count == 0 {
        return [f64::NAN; 4];
    }
    let mean = values.iter().sum::<f64>() / count as f64;
    let (below, &mut middle, above) = values.select_nth_unstable_by(count / 2, f64::total_cmp);
    let before = below.iter().copied().reduce(f64::max).filter(|_| count.is_multiple_of(2));
    let least = below.iter().copied().fold(middle, f64::min);
    [
        least,
        before.unwrap_or(middle).midpoint(middle),
        mean,
        above.iter().copied().fold(middle, f64::max),
    ]
}

/// The number of connected components, and the size of the largest.
fn components(graph: &Graph) -> (usize, usize) {
    let mut seen = memory::filled(graph.node_count(), false);
    let (mut waiting, mut count, mut largest) = (Vec::new(), 0, 0);
    for start in graph.nodes() {
        let mut size = 0;
        let mut reached = std::slice::from_ref(&start);
        loop {
            for &node in
                reached.iter().filter(|&&node| !std::mem::replace(&mut seen[node as usize], true))
            {
                memory::push(&mut waiting, node);
            }
            let Some(node) = waiting.pop() else { break };
            (reached, size) = (graph.neighbors(node), size + 1);
        }
        (count, largest) = (count + usize::from(size > 0), largest.max(size));
    }
    (count, largest)
}
