//! Corrections to a partition by each community's own weights for the attributes.

use std::borrow::Cow;

use super::components::{WIDTH, add, dot};
use super::features::NODES_PER_PART;
use super::{Evidence, Joined};
use crate::graph::{Csr, Tally};
use crate::partition::Level;
use crate::profile::{Centroids, MAX_PER_COLUMN, Products, Profiles};
use crate::{DEFAULT_SEED, Graph, Partition, Result, Run, memory};

/// In a profile, the features count this many times the place, at full trust. Centroids of sparse
/// rows differ far less than those of places do.
const FEATURE_WEIGHT: f64 = 5.0;

/// Profiles are compared with centroids if their cells times the communities are no more than this.
const MAX_PRODUCTS: usize = 60_000_000;

/// Moves and merges take turns this often, or until only one node in so many moves.
const MAX_PASSES: usize = 5;
const FEW_MOVES: usize = 100;

/// Communities merge only if they are joined more than chance would have it by this power of how
/// much more their own members are. Misplaced nodes alone join distinct ones a little.
const MERGE_POWER: f64 = 0.15;

pub(crate) struct Improved {
    pub(crate) partition: Partition,
    /// Ascending: the nodes that changed their community, each with the strength of the new one.
    pub(crate) moved: Vec<(u32, f64)>,
    profiles: Option<Profiles>,
}

impl Improved {
    /// `offered`, a row of communities for each node, without the further ones that it is not like.
    pub(crate) fn confirmed(&self, offered: Csr, run: &Run) -> Result<Csr> {
        let Some(profiles) = &self.profiles else { return Ok(offered) };
        let (labels, count) = (self.partition.labels(), self.partition.community_count());
        Centroids::new(profiles, memory::copied(labels), count, run)?.confirmed(&offered, run)
    }
}

/// A node's cosine with its community, as a share of that and the cosine with the best rival.
fn strength(own: f64, rival: f64) -> f64 {
    if own > rival.max(0.0) { own / (own + rival.max(0.0)) } else { 0.5 }
}

impl Evidence {
    /// Where the attributes lead, moves each node to the community that it is most like. With a
    /// `resolution`, it also merges the communities that only the nearest neighbours kept apart.
    /// Without one, their number stays.
    pub(crate) fn improve(
        &self,
        graph: &Graph,
        joined: &Joined,
        start: Partition,
        resolution: Option<f64>,
        run: &Run,
    ) -> Result<Improved> {
        let (mut partition, mut moved) = (start, Vec::new());
        if !self.leads() {
            return Ok(Improved { partition, moved, profiles: None });
        }
        run.stage("comparing profiles", 0)?;
        let is_placed = |node: &usize| joined.places[*node] != [0.0; WIDTH];
        let mut is_used = memory::filled(partition.community_count(), false);
        (0..graph.node_count())
            .filter(is_placed)
            .for_each(|node| is_used[partition.labels()[node] as usize] = true);
        let count = is_used.iter().filter(|&&it| it).count();
        let cells = self.rows.indices.len() + WIDTH * graph.node_count();
        // Every community has every column of the places, so none may be cut short.
        let is_affordable = count <= MAX_PER_COLUMN && cells * count <= MAX_PRODUCTS;
        let profiles = is_affordable.then(|| self.profiles(joined, run)).transpose()?;

        let mut has_moved = memory::filled(graph.node_count(), false);
        let mut last = None;
        for pass in 1..=MAX_PASSES {
            let (count, mut moves) = (partition.community_count(), 0);
            if let Some(profiles) = &profiles {
                let labels = memory::copied(partition.labels());
                let centroids = last
                    .insert((profiles.refine(labels, count, resolution.is_none(), run)?, count));
                let changes = centroids.0.labels().iter().zip(partition.labels());
                for (has_moved, _) in
                    has_moved.iter_mut().zip(changes).filter(|(_, it)| it.0 != it.1)
                {
                    (*has_moved, moves) = (true, moves + 1);
                }
                partition = Partition::from_labels(memory::copied(centroids.0.labels()));
            }
            if let Some(resolution) = resolution.filter(|_| pass < MAX_PASSES) {
                partition =
                    partition.merged(&self.merges(graph, &partition, resolution, run)?, run);
            }
            if partition.community_count() == count && moves <= graph.node_count() / FEW_MOVES {
                break;
            }
        }
        if let Some((centroids, count)) = last {
            let mut products = Products::new(count);
            for node in graph.nodes().filter(|&node| has_moved[node as usize]) {
                let (own, others) = centroids.cosines(node as usize, &mut products);
                memory::push(
                    &mut moved,
                    (node, strength(own, others.fold(0.0, |most, it| it.1.max(most)))),
                );
            }
        }
        Ok(Improved { partition, moved, profiles })
    }

    /// Each node's features and then its place.
    fn profiles(&self, joined: &Joined, run: &Run) -> Result<Profiles> {
        let (count, factor) = (joined.places.len(), FEATURE_WEIGHT * self.trust);
        let size = (count, self.rows.indices.len() + WIDTH * count);
        let rows = Csr::from_parts(size, NODES_PER_PART, run, |nodes, rows| {
            for (node, place) in nodes.clone().zip(&joined.places[nodes]) {
                let own = if self.rows.row_sum(node) > 0.0 { factor } else { 0.0 };
                let length = (own * own + f64::from(dot(place, place))).sqrt();
                let features = self.rows.entries(node).map(|(at, weight)| (at, own * weight));
                let place = (self.feature_count as u32..).zip(place.map(f64::from));
                let cells = features.chain(place).filter(|cell| cell.1 != 0.0);
                cells.for_each(|(column, cell)| rows.push(column, cell / length));
                rows.end_row();
            }
        })?;
        Ok(Profiles::of_rows(rows))
    }

    /// The merges that modularity makes on the edges, among communities whose attributes agree.
    fn merges(
        &self,
        graph: &Graph,
        partition: &Partition,
        resolution: f64,
        run: &Run,
    ) -> Result<Partition> {
        let mut top = Level::of(graph, run).aggregate(partition, run)?;
        let mut sums = memory::filled(partition.community_count(), [0.0; WIDTH]);
        for (&label, vector) in partition.labels().iter().zip(&self.vectors) {
            add(&mut sums[label as usize], 1.0, vector);
        }
        // Each weight as a multiple of what chance would give.
        let contrast = |[a, b]: [usize; 2], weight: f64| {
            weight / top.volumes[a] * top.total_volume / top.volumes[b]
        };
        let inside = |it: usize| contrast([it, it], top.volumes[it] - top.links.row_sum(it));
        let insides = memory::collect((0..sums.len()).map(inside));
        let (mut links, mut tally) = (Csr::with_capacity(sums.len(), 0), Tally::default());
        for (community, own) in sums.iter().enumerate() {
            let agree = |&(other, weight): &(u32, f64)| {
                let other = other as usize;
                let bar = (insides[community] * insides[other]).sqrt().powf(MERGE_POWER);
                dot(own, &sums[other]) > 0.0 && contrast([community, other], weight) > bar
            };
            tally.add_all(top.links.span(community).len(), |adder| {
                top.links.for_each(community, |other, weight| _ = adder.add(other, weight));
            });
            tally.iter().filter(agree).for_each(|(other, weight)| links.push(other, weight));
            links.end_row();
        }
        top.links = Cow::Owned(links);
        Ok(top.leiden(resolution, DEFAULT_SEED, run)?.pop().expect("there is a level"))
    }

    /// For each of `nodes` that is like some community of `labels`, the one that it is most like, and
    /// the strength of that. A node with edges chooses among its neighbours' communities. `nodes`
    /// themselves, which include all that have no edge, count for no community.
    pub(crate) fn choices(
        self,
        graph: &Graph,
        mut labels: Vec<u32>,
        nodes: &[u32],
        run: &Run,
    ) -> Result<Vec<(u32, u32, f64)>> {
        let none = labels.iter().max().map_or(0, |last| last + 1);
        nodes.iter().for_each(|&node| labels[node as usize] = none);
        let profiles = Profiles::of_rows(self.rows);
        let centroids = Centroids::new(&profiles, labels, none as usize + 1, run)?;
        let (mut choices, mut around) = (Vec::new(), Vec::new());
        let mut products = Products::new(none as usize + 1);
        for &node in nodes {
            graph.adjacency().gather(node as usize, centroids.labels(), &mut around);
            around.sort_unstable();
            let is_open = |label| around.is_empty() || around.binary_search(&label).is_ok();
            let (mut best, mut own, mut rival) = (none, 0.0, 0.0f64);
            for (label, cosine) in centroids.cosines(node as usize, &mut products).1 {
                if is_open(label) && cosine > own + 1e-9 {
                    (best, own, rival) = (label, cosine, own);
                } else if is_open(label) && label != best {
                    rival = rival.max(cosine);
                }
            }
            if best != none {
                memory::push(&mut choices, (node, best, strength(own, rival)));
            }
            run.check()?;
        }
        Ok(choices)
    }
}
