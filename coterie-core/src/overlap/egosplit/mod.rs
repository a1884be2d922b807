//! Ego-splitting (Epasto, Lattanzi and Paes Leme, 2017).

mod method;

use super::representative::{RepresentativeOptions, choose_base};
use super::{LEAST_SIZE, LEAST_STRENGTH, Partitioner};
use crate::disjoint_sets::DisjointSets;
use crate::graph::{Csr, EdgeList, Names, Oriented, Places, Tally, check_node_count};
use crate::method::OptionTable;
use crate::partition::{LeidenOptions, LouvainOptions, LpaOptions, MapeqOptions};
use crate::partition::{leiden, louvain, lpa, mapeq};
use crate::run::PerThread;
use crate::{DEFAULT_SEED, Detection, Graph, Partition, Result, Run, memory, random};

const NODES_PER_TASK: usize = 64;

choice! {
    /// What divides the neighbours of a node.
    pub enum EgoPartitioner {
        /// Their connected components.
        Components = "components",
        /// Louvain.
        Louvain = "louvain",
        /// Leiden.
        Leiden = "leiden",
        /// Label propagation.
        Lpa = "lpa",
        /// The map equation.
        Mapeq = "mapeq",
    }
}

/// Options of [`egosplit`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EgosplitOptions {
    /// What divides the neighbours of each node. Default: their connected components.
    pub ego_partitioner: EgoPartitioner,
    /// What divides the graph of personas. Default: the map equation. [`Partitioner::All`] keeps
    /// the result that the representative-node method would start from.
    pub partitioner: Partitioner,
    /// The resolution of that partitioner, if it is Louvain, Leiden or the map equation. From 0.001
    /// to 1000; default 1.
    pub resolution: f64,
    /// The seed of the partitioners.
    pub seed: u64,
}

impl Default for EgosplitOptions {
    fn default() -> Self {
        Self {
            ego_partitioner: EgoPartitioner::default(),
            partitioner: Partitioner::Mapeq,
            resolution: 1.0,
            seed: DEFAULT_SEED,
        }
    }
}

/// Ego-splitting. Each node becomes one *persona* for each group of its neighbours, and each edge
/// joins the two personas that it belongs to. A node is in the communities of its personas in a
/// partition of that graph. Those with fewer than three nodes are left out.
///
/// The result has the figure `personas`. A strength is the share of the node's weight that its
/// personas in the community have.
pub fn egosplit(graph: &Graph, options: &EgosplitOptions, run: &Run) -> Result<Detection> {
    options.check_ranges()?;
    run.reported(graph.check_plain("egosplit"))?;
    let (adjacency, (persona_of, count)) = (graph.adjacency(), personas(graph, options, run)?);
    let (mut edges, reverse) = (EdgeList::new(), graph.reverse_places());
    for node in 0..graph.node_count() {
        for ((other, weight), arc) in adjacency.entries(node).zip(adjacency.span(node)) {
            if node < other as usize {
                let back = adjacency.offsets[other as usize] + reverse[arc] as usize;
                edges.push(persona_of[arc], persona_of[back], weight / graph.max_weight());
            }
        }
    }
    drop(reverse);
    let split = graph.with_edges(Names::indices(count), edges, run)?;
    let groups = partition(&split, options.partitioner, options.resolution, options.seed, run)?;
    drop(split);

    let (mut by_node, mut tally) = (Csr::with_capacity(graph.node_count(), 0), Tally::default());
    for node in 0..graph.node_count() {
        let (own, strength) = (&persona_of[adjacency.span(node)], adjacency.row_sum(node));
        let labels = own.iter().map(|&persona| groups.labels()[persona as usize]);
        let weights = adjacency.row_weights(node);
        tally.add_rows(groups.community_count(), own.len(), |it| it.add_each(labels, weights));
        for (label, weight) in tally.iter() {
            by_node.push(label, (weight / strength).clamp(LEAST_STRENGTH, 1.0));
        }
        by_node.end_row();
    }
    let rows = by_node.transposed(groups.community_count());
    let is_large = |&row: &u32| rows.span(row as usize).len() >= LEAST_SIZE;
    let kept = memory::collect((0..rows.row_count() as u32).filter(is_large));
    let mut found = Detection::from_rows(graph.node_count(), &rows.select(&kept), &[]);
    found.figures.push("personas", count as f64);
    if kept.is_empty() && graph.edge_count() > 0 {
        found.warn(message!(
            "no_communities",
            "no community has three nodes: ego-splitting needs edges that lie on triangles"
        ));
    }
    Ok(found)
}

/// The persona that each arc leaves from, and their number.
fn personas(graph: &Graph, options: &EgosplitOptions, run: &Run) -> Result<(Vec<u32>, usize)> {
    let (node_count, oriented) = (graph.node_count(), Oriented::of(graph, run));
    let partitioner = match options.ego_partitioner {
        EgoPartitioner::Components => None,
        EgoPartitioner::Louvain => Some(Partitioner::Louvain),
        EgoPartitioner::Leiden => Some(Partitioner::Leiden),
        EgoPartitioner::Lpa => Some(Partitioner::Lpa),
        EgoPartitioner::Mapeq => Some(Partitioner::Mapeq),
    };
    // Appends a label for each neighbour, which are numbered from 0 as they first appear.
    let split = |ego: u32, scratch: &mut (Places, DisjointSets), labels: &mut Vec<u32>| {
        let (neighbors, (places, sets)) = (graph.neighbors(ego), scratch);
        memory::reserve(labels, neighbors.len());
        let Some(partitioner) = partitioner.filter(|_| neighbors.len() > 2) else {
            sets.reset(neighbors.len());
            oriented.edges_among(neighbors, places, |a, b, _| sets.unite(a, b));
            let (start, mut fresh) = (labels.len(), 0..);
            for place in 0..neighbors.len() as u32 {
                let earlier = labels.get(start + sets.find(place) as usize).copied();
                labels.extend(earlier.or_else(|| fresh.next()));
            }
            return run.check();
        };
        let (mut inner, mut edges) = (Vec::new(), EdgeList::new());
        oriented.edges_among(neighbors, places, |a, b, w| memory::push(&mut inner, (a, b, w)));
        let unit = inner.iter().map(|edge| edge.2).fold(0.0, f64::max);
        inner.iter().for_each(|&(a, b, weight)| edges.push(a, b, weight / unit));
        let (alone, seed) = (&run.alone(), random::hash(options.seed, ego.into()));
        let ego_net = graph.with_edges(Names::indices(neighbors.len()), edges, alone)?;
        labels.extend(partition(&ego_net, partitioner, 1.0, seed, alone)?.labels());
        Ok(())
    };

    let (tasks, scratch) = (node_count.div_ceil(NODES_PER_TASK), PerThread::new(run));
    run.stage("splitting nodes", tasks)?;
    let parts = run.try_map(tasks, |task| {
        let mut egos = graph.nodes().skip(task * NODES_PER_TASK).take(NODES_PER_TASK);
        let (fresh, mut labels) = (|| (Places::new(node_count), Default::default()), Vec::new());
        scratch.with(fresh, |scratch| egos.try_for_each(|ego| split(ego, scratch, &mut labels)))?;
        run.advance(1).map(|()| labels)
    })?;
    let (mut persona_of, mut count) = (memory::with_capacity(2 * graph.edge_count()), 0);
    parts.into_iter().for_each(|labels| persona_of.extend(labels));
    for node in 0..node_count {
        let (own, first) = (&mut persona_of[graph.adjacency().span(node)], count as u32);
        count += own.iter().max().map_or(0, |&last| last as usize + 1);
        check_node_count(count)?;
        own.iter_mut().for_each(|label| *label += first);
    }
    Ok((persona_of, count))
}

fn partition(
    graph: &Graph,
    partitioner: Partitioner,
    resolution: f64,
    seed: u64,
    run: &Run,
) -> Result<Partition> {
    if graph.edge_count() == 0 {
        return Ok(Partition::from_labels(memory::collect(graph.nodes())));
    }
    let found = match partitioner {
        Partitioner::Louvain => {
            louvain(graph, &LouvainOptions { resolution, seed, ..Default::default() }, run)
        }
        Partitioner::Leiden => {
            leiden(graph, &LeidenOptions { resolution, seed, ..Default::default() }, run)
        }
        Partitioner::Lpa => lpa(graph, &LpaOptions { seed, ..Default::default() }, run),
        Partitioner::Mapeq => {
            mapeq(graph, &MapeqOptions { resolution, seed, ..Default::default() }, run)
        }
        Partitioner::All => {
            let options = RepresentativeOptions { seed, ..Default::default() };
            return Ok(choose_base(graph, &options, run)?.partition);
        }
    };
    Ok(found?.levels.pop().expect("a partitioner gives at least one level"))
}
