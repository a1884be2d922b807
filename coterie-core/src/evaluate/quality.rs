//! Scores that need no truth: how well a cover fits its graph.

use super::{mean, pairs, ratio};
use crate::community::{Figures, Table};
use crate::error::require_within;
use crate::graph::GraphKind;
use crate::partition::modularity_of;
use crate::run::PerThread;
use crate::{Cover, Graph, Partition, Result, Run, memory};

/// The steepness `p` of Nicosia's logistic link, as in the paper.
const STEEPNESS: f64 = 30.0;

/// Options of [`quality`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QualityOptions {
    /// The weight of the null model in `modularity`. Default 1.
    pub resolution: f64,
}

impl Default for QualityOptions {
    fn default() -> Self {
        Self { resolution: 1.0 }
    }
}

/// How well a cover fits its graph.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Quality {
    /// `modularity` (NaN if the cover overlaps), `shen_modularity`, `lazar_modularity`,
    /// `nicosia_modularity`, `nicosia_logistic`, `mean_conductance` and `coverage`. The first is
    /// the modularity of the graph's [`GraphKind`]. The others are those of [`Graph::edges`].
    pub figures: Figures,
    /// The `size`, `conductance` and `density` of each community.
    pub communities: Table,
}

/// Scores a cover of the nodes of `graph`.
pub fn quality(
    graph: &Graph,
    cover: &Cover,
    options: &QualityOptions,
    run: &Run,
) -> Result<Quality> {
    require_within("resolution", options.resolution, 0.0..=1e12)?;
    run.stage("scoring the communities", 0)?;
    let survey = Survey::new(graph, cover, run)?;
    let column =
        |value: &dyn Fn(&Community) -> f64| memory::collect(survey.communities.iter().map(value));
    let conductance = column(&|c| ratio(c.cut, c.volume.min(survey.volume - c.volume)).min(1.0));
    let covered = survey.counts.iter().filter(|&&count| count > 0).count();

    let mut figures = Figures::default();
    let is_disjoint = survey.counts.iter().all(|&count| count < 2);
    let modularity = match graph.is(GraphKind::Undirected) {
        _ if !is_disjoint => f64::NAN,
        true => survey.modularity(options.resolution),
        false => modularity_of(graph, &completed(cover), options.resolution, run)?,
    };
    figures.push("modularity", modularity);
    survey.overlapping_modularities(&mut figures);
    figures.push("nicosia_logistic", survey.nicosia(|community| &community.logistic));
    figures.push("mean_conductance", mean(conductance.iter().copied()));
    figures.push("coverage", ratio(covered as f64, graph.node_count() as f64));
    let mut communities = Table::default();
    communities.push("size", column(&|community| community.size as f64));
    communities.push("conductance", conductance);
    communities.push("density", column(&Community::density));
    Ok(Quality { figures, communities })
}

/// The partition of a cover without overlaps, in which a node in no community is alone.
fn completed(cover: &Cover) -> Partition {
    let count = cover.community_count();
    let mut labels = memory::collect((count..count + cover.node_count()).map(|it| it as u32));
    for (label, members) in (0..).zip(cover.communities()) {
        members.iter().for_each(|&node| labels[node as usize] = label);
    }
    Partition::from_labels_below(count + labels.len(), labels)
}

/// Adds `shen_modularity`, `lazar_modularity` and `nicosia_modularity` to `figures`.
pub(crate) fn overlapping_modularities(
    graph: &Graph,
    cover: &Cover,
    figures: &mut Figures,
    run: &Run,
) -> Result<()> {
    Survey::new(graph, cover, run)?.overlapping_modularities(figures);
    Ok(())
}

/// Sums over a community in which each member counts by a factor, and each edge by both of its.
#[derive(Default)]
struct Discounted {
    size: f64,
    volume: f64,
    inside: f64,
}

#[derive(Default)]
struct Community {
    size: usize,
    /// Twice the number of edges between members.
    inside_ends: usize,
    volume: f64,
    cut: f64,
    /// The sum over members of `(in - out) / (degree x memberships)`.
    balance: f64,
    product: Discounted,
    logistic: Discounted,
}

impl Community {
    fn density(&self) -> f64 {
        ratio(self.inside_ends as f64 / 2.0, pairs(self.size) as f64)
    }
}

/// The sums from which every score follows. A self-loop adds twice its weight to its node.
struct Survey<'a> {
    graph: &'a Graph,
    volume: f64,
    counts: Vec<u32>,
    communities: Vec<Community>,
}

impl<'a> Survey<'a> {
    fn new(graph: &'a Graph, cover: &Cover, run: &Run) -> Result<Self> {
        cover.check_nodes("cover", graph.node_count())?;
        let counts = cover.membership_counts();

        let strengths = graph
            .is_weighted()
            .then(|| run.map(graph.node_count(), 1 << 14, |v| graph.strength(v as u32)));
        let strength = |node: u32| {
            strengths.as_ref().map_or(graph.degree(node) as f64, |all| all[node as usize])
        };
        let links = memory::collect((0..=counts.iter().copied().max().unwrap_or(0)).map(|count| {
            let belonging = ratio(1.0, f64::from(count));
            [belonging, 1.0 / (1.0 + (STEEPNESS - 2.0 * STEEPNESS * belonging).exp())]
        }));
        let link = |node: u32| links[counts[node as usize] as usize];

        let survey = |members: &[u32], is_member: &mut Vec<bool>| {
            let mut sums = Community { size: members.len(), ..Community::default() };
            for &node in members {
                is_member[node as usize] = true;
                memory::prefetch(&counts, node as usize);
            }
            for (place, &node) in members.iter().enumerate().take_while(|_| run.check().is_ok()) {
                graph.adjacency().prefetch_rows(members, place);
                let (mut inside, mut linked) = (0.0, [0.0; 2]);
                for_each_inside(graph, node, members, is_member, |other, weight| {
                    sums.inside_ends += 1;
                    inside += weight;
                    linked = [0, 1].map(|i| linked[i] + weight * link(other)[i]);
                });
                let (strength, looped) = (strength(node), looped(graph, node));
                sums.volume += strength + looped;
                sums.cut += strength - inside;
                sums.balance += ratio(2.0 * inside - strength, strength) * link(node)[0];
                for (i, sum) in [&mut sums.product, &mut sums.logistic].into_iter().enumerate() {
                    let factor = link(node)[i];
                    sum.size += factor;
                    sum.volume += factor * (strength + looped);
                    sum.inside += factor * (linked[i] + factor * looped);
                }
            }
            members.iter().for_each(|&node| is_member[node as usize] = false);
            sums
        };
        let marks = PerThread::new(run);
        let communities = run.map_uneven(cover.community_count(), |c| {
            marks.with(
                || memory::filled(counts.len(), false),
                |marks| survey(cover.members(c), marks),
            )
        });
        run.check()?;
        Ok(Self { graph, volume: 2.0 * graph.total_weight(), counts, communities })
    }

    /// The share of the weight that is inside, less `expected` times what Newman's null model puts
    /// there.
    fn gain(&self, inside: f64, volume: f64, expected: f64) -> f64 {
        ratio(inside, self.volume) - expected * ratio(volume, self.volume).powi(2)
    }

    fn total(&self, term: impl Fn(&Community) -> f64) -> f64 {
        self.communities.iter().fold(0.0, |sum, community| sum + term(community))
    }

    /// A node in no community counts as one of its own.
    fn modularity(&self, resolution: f64) -> f64 {
        let alone =
            self.graph.nodes().filter(|&node| self.counts[node as usize] == 0).map(|node| {
                let looped = looped(self.graph, node);
                self.gain(looped, self.graph.strength(node) + looped, resolution)
            });
        self.total(|c| self.gain(c.product.inside, c.volume, resolution)) + alone.sum::<f64>()
    }

    fn overlapping_modularities(&self, figures: &mut Figures) {
        figures.push("shen_modularity", self.shen());
        figures.push("lazar_modularity", self.lazar());
        figures.push("nicosia_modularity", self.nicosia(|community| &community.product));
    }

    /// The EQ of Shen, Cheng, Cai and Hu.
    fn shen(&self) -> f64 {
        self.total(|community| self.gain(community.product.inside, community.product.volume, 1.0))
    }

    /// The overlapping modularity of Lázár, Ábel and Vicsek.
    fn lazar(&self) -> f64 {
        mean(self.communities.iter().map(|c| c.density() * c.balance / c.size as f64)) + 0.0
    }

    /// The Q_ov of Nicosia et al., with the paper's null model.
    ///
    /// Both link functions are products of a factor for each end. So an end's expected belonging
    /// is its own factor times the mean factor of all nodes, and the null model is one square.
    fn nicosia(&self, link: impl Fn(&Community) -> &Discounted) -> f64 {
        self.total(|community| {
            let Discounted { size, volume, inside } = *link(community);
            self.gain(inside, volume, (size / self.counts.len() as f64).powi(2))
        })
    }
}

/// What a node's self-loop adds to its strength.
fn looped(graph: &Graph, node: u32) -> f64 {
    let loops = graph.self_loops();
    loops.binary_search_by_key(&node, |edge| edge.0).map_or(0.0, |place| 2.0 * loops[place].1)
}

/// Visits the edges from `node` to `members`. A hub that sits in many small communities must not
/// walk all its edges for each.
#[inline]
fn for_each_inside(
    graph: &Graph,
    node: u32,
    members: &[u32],
    is_member: &[bool],
    mut visit: impl FnMut(u32, f64),
) {
    let neighbors = graph.neighbors(node);
    if neighbors.len() <= 16 * members.len() {
        return graph.adjacency().for_each(node as usize, |other, weight| {
            if is_member[other as usize] {
                visit(other, weight);
            }
        });
    }
    let weights = graph.adjacency().row_weights(node as usize);
    for place in members.iter().filter_map(|member| neighbors.binary_search(member).ok()) {
        visit(neighbors[place], weights.map_or(1.0, |weights| weights[place]));
    }
}
