//! How a propagation divides its graph: the size of each label, and how much they mix.

use crate::community::{Figures, NO_LABEL, Propagation, Table};
use crate::{Graph, Result, Run, headroom, memory};

/// The labels of a propagation, and the edges among them.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Summary {
    /// The labels, in the order that everything else here numbers them.
    pub labels: Vec<String>,
    /// For each label: `nodes`, their `share` of all, `seeds`, `mean_confidence`, and `within`, the
    /// share of the weight of its edges that stays in it.
    pub per_label: Table,
    /// For each two labels that an edge joins: `from`, `to` and their `share` of the weight. In an
    /// undirected graph, `from` is at most `to`.
    pub pairs: Table,
    /// `segregation`; the share of the weight `between` labels, and that `expected_between` them;
    /// the share of all weight that is `counted`, since both ends have a label; `unlabelled` nodes.
    pub figures: Figures,
}

/// Sums up a propagation over `graph`.
///
/// The segregation index is `1 - between / expected_between`, where edges are expected to join
/// labels at random while each label keeps the weight of its edges. It equals Newman's assortativity
/// coefficient. After a projection, the edges are those of the projection.
pub fn summarize(graph: &Graph, result: &Propagation, run: &Run) -> Result<Summary> {
    result.check_graph(graph)?;
    run.stage("counting the edges between labels", 0)?;
    let width = result.labels.len();
    let is_projected = result.nodes.len() < graph.node_count();
    let is_directed = graph.is_directed() && !is_projected;
    let weights = mixing(graph, result, run)?;
    let cell = |from: usize, to: usize| weights[from * (width + 1) + to];
    let sum = |term: &dyn Fn(usize) -> f64| (0..width).map(term).fold(0.0, |sum, term| sum + term);
    let outgoing = memory::collect((0..width).map(|from| sum(&|to| cell(from, to))));
    let incoming = memory::collect((0..width).map(|to| sum(&|from| cell(from, to))));
    let total = sum(&|label| outgoing[label]);
    let between = 1.0 - sum(&|label| cell(label, label)) / total;
    let expected = 1.0 - sum(&|label| (outgoing[label] / total) * (incoming[label] / total));

    let mut sums = memory::filled(width + 1, [0.0; 3]);
    for (row, &label) in result.dominant.iter().enumerate() {
        let own = [1.0, f64::from(result.is_seed[row]), result.confidence[row]];
        sums[width.min(label as usize)].iter_mut().zip(own).for_each(|(sum, part)| *sum += part);
    }
    let column = |value: &dyn Fn(usize) -> f64| memory::collect((0..width).map(value));
    let mut per_label = Table::default();
    per_label.push("nodes", column(&|label| sums[label][0]));
    per_label.push("share", column(&|label| sums[label][0] / result.nodes.len() as f64));
    per_label.push("seeds", column(&|label| sums[label][1]));
    per_label.push("mean_confidence", column(&|label| sums[label][2] / sums[label][0]));
    per_label.push("within", column(&|label| cell(label, label) / outgoing[label]));

    let all = (0..width).flat_map(|from| (0..width).map(move |to| (from, to)));
    let joined = memory::collect(all.filter(|&(a, b)| (is_directed || a <= b) && cell(a, b) > 0.0));
    let share = |&(from, to): &(usize, usize)| {
        cell(from, to) / total * if is_directed || from == to { 1.0 } else { 2.0 }
    };
    let mut pairs = Table::default();
    pairs.push("from", memory::collect(joined.iter().map(|pair| pair.0 as f64)));
    pairs.push("to", memory::collect(joined.iter().map(|pair| pair.1 as f64)));
    pairs.push("share", memory::collect(joined.iter().map(share)));

    let mut figures = Figures::default();
    figures.push("segregation", 1.0 - between / expected);
    figures.push("between", between);
    figures.push("expected_between", expected);
    figures.push("counted", total / weights.iter().sum::<f64>());
    figures.push("unlabelled", sums[width][0]);
    Ok(Summary { labels: memory::copied(&result.labels), per_label, pairs, figures })
}

/// The weight from each label to each, with a last row and column for no label. An undirected edge
/// counts in both directions, and a self-loop not at all.
fn mixing(graph: &Graph, result: &Propagation, run: &Run) -> Result<Vec<f64>> {
    let side = result.labels.len() + 1;
    let purpose = format_args!("the edges among {} labels", side - 1);
    headroom::require((side as u128).pow(2) * size_of::<f64>() as u128, purpose)?;
    let mut weights = memory::filled(side * side, 0.0);
    let mut labels = memory::filled(graph.node_count(), NO_LABEL);
    for (&node, &label) in result.nodes.iter().zip(&result.dominant) {
        labels[node as usize] = label.min(side as u32 - 1);
    }
    let label = |node: u32| labels[node as usize] as usize;
    let rows = graph.arcs().map_or(graph.adjacency(), |arcs| &arcs[0]);
    for node in graph.nodes() {
        run.check()?;
        if result.nodes.len() == graph.node_count() {
            for (other, weight) in rows.entries(node as usize).filter(|edge| edge.0 != node) {
                weights[label(node) * side + label(other)] += weight;
            }
        } else if label(node) >= side {
            // A node of the other side joins each two of its neighbours.
            let around = graph.neighbors(node).iter().map(|&other| label(other));
            let mut around = memory::collect(around.filter(|&label| label < side));
            around.sort_unstable();
            let groups = || around.chunk_by(|a, b| a == b);
            for (from, to) in groups().flat_map(|from| groups().map(move |to| (from, to))) {
                let others = to.len() - usize::from(from[0] == to[0]);
                weights[from[0] * side + to[0]] += from.len() as f64 * others as f64;
            }
        }
    }
    Ok(weights)
}
