//! Attributes as evidence for communities.
//!
//! `features` turns them into sparse rows, and `trust` learns from the edges which matter and how
//! much. `components` reduces the rows to a few numbers for each node. From those, `joined` makes
//! one graph of edges and attributes for a method to divide, and `improve` corrects the result.

mod components;
mod features;
mod improve;
mod joined;
mod trust;

use components::{Vector, components, dot};
pub(crate) use improve::Improved;
pub(crate) use joined::Joined;

use crate::graph::{Attributes, Csr};
use crate::{Detection, Graph, Partition, Result, Run, memory, sort};

/// The name of the figure.
pub(crate) const TRUST: &str = "attribute_trust";

/// With more trust than this, the attributes say more than the edges.
const EVEN_TRUST: f64 = 0.5;

/// Edges that close few triangles still say as much as those with this transitivity.
const MIN_TRANSITIVITY: f64 = 0.08;

/// What the attributes of a graph say.
pub(crate) struct Evidence {
    /// From 0 to 1: `a² / (a² + c²)`, where `a` is how much more alike the ends of edges are than
    /// chance would make them, and `c` is the graph's transitivity.
    pub(crate) trust: f64,
    /// Each node's features, weighted by their relevance, at unit length.
    rows: Csr,
    feature_count: usize,
    /// The same among their principal components.
    vectors: Vec<Vector>,
}

impl Evidence {
    /// `None` unless the graph has attributes in which the ends of edges are clearly alike.
    pub(crate) fn of(graph: &Graph, run: &Run) -> Result<Option<Self>> {
        let Some(attributes) = graph.attributes() else { return Ok(None) };
        run.stage("weighing the attributes", 0)?;
        let (mut rows, feature_count) = features::features(attributes, run)?;
        let mut edges = trust::sampled_edges(graph);
        // A node without attributes says nothing for them or against them.
        edges.retain(|edge| edge.iter().all(|&end| attributes.of(end).len() > 0));
        let by_cosine = |rows: &Csr, edges: &[[u32; 2]]| {
            trust::agreement(edges, &|pair| features::cosine(rows, pair), run)
        };
        let plain = by_cosine(&rows, &edges);
        // What is learnt from some edges is tested on the others.
        let (seen, unseen) = edges.split_at(edges.len() / 2);
        let relevance = trust::relevance(&rows, feature_count, seen);
        features::rescale(&mut rows, &relevance, run)?;
        let weighted = by_cosine(&rows, unseen);
        if !plain.is_clear && !weighted.is_clear {
            return Ok(None);
        }

        let vectors = components(&rows, feature_count, run)?;
        let cosine = |[u, v]: [u32; 2]| dot(&vectors[u as usize], &vectors[v as usize]).into();
        let reduced = trust::agreement(unseen, &cosine, run).size;
        let size = reduced.max(plain.size).max(weighted.size);
        let transitivity = trust::transitivity(graph).max(MIN_TRANSITIVITY);
        let trust = size.powi(2) / (size.powi(2) + transitivity.powi(2));
        Ok(Some(Self { trust, rows, feature_count, vectors }))
    }

    /// Whether the attributes say more than the edges.
    pub(crate) fn leads(&self) -> bool {
        self.trust > EVEN_TRUST
    }
}

/// The graph of the edges and the attributes, if there are any that are of use.
pub(crate) fn joined(graph: &Graph, run: &Run) -> Result<Option<Graph>> {
    let evidence = Evidence::of(graph, run)?;
    evidence.map(|evidence| Ok(evidence.joined(graph, run)?.graph)).transpose()
}

/// What `find` makes of the edges of a graph whose attributes are of no use. The nodes that only
/// those brought are in no community, and alone in each partition.
pub(crate) fn on_edges_alone(
    graph: &Graph,
    find: &dyn Fn(&Graph) -> Result<Detection>,
    run: &Run,
) -> Result<Detection> {
    let edges = graph.of_edges_alone(run)?;
    let (mut found, count) = (find(&edges)?, graph.node_count());
    if let Some(nodes) = graph.attributes().and_then(Attributes::own_nodes) {
        let (old, mut members) = (&found.cover, Vec::new());
        let mut rows = Csr::with_capacity(old.community_count(), old.rows().indices.len());
        for community in 0..old.community_count() {
            members.clear();
            old.strengths(community).for_each(|it| memory::push(&mut members, it));
            sort::by_key(&mut members, |member| nodes[member.0 as usize]);
            members.iter().for_each(|&(node, strength)| rows.push(nodes[node as usize], strength));
            rows.end_row();
        }
        let leaders = memory::collect(found.representatives.iter().map(|&it| nodes[it as usize]));
        let mut new = Detection::from_rows(count, &rows, &leaders);
        if old.has_shares() {
            new.cover.measure_shares(graph, run);
        }
        (found.cover, found.representatives) = (new.cover, new.representatives);
        for partition in found.levels.iter_mut().chain(&mut found.base) {
            let mut labels = memory::collect((count..2 * count).map(|alone| alone as u32));
            nodes.iter().zip(partition.labels()).for_each(|(&at, &own)| labels[at as usize] = own);
            *partition = Partition::from_labels_below(2 * count, labels);
        }
    }
    let added = count - edges.node_count();
    let left_out = format!("; the nodes that have only attributes ({added}) are in no community");
    found.figures.push(TRUST, 0.0);
    found.warn(message!(
        "useless_attributes",
        "the attributes were not used: the ends of edges are not clearly more alike than chance \
         would make them, so this is the result of the edges alone",
        (added > 0).then_some(left_out)
    ));
    Ok(found)
}
