//! The overlapping benchmark of Lancichinetti and Fortunato.

use rand::RngExt;

use super::power_law::PowerLaw;
use super::{seating, weights, wiring};
use crate::Message;
use crate::error::require_within;
use crate::graph::{EdgeList, GraphOptions, MAX_NODES, Names, check_edge_count};
use crate::message::texts;
use crate::{Cover, DEFAULT_SEED, Error, Graph, Result, Run, memory, random};

/// The share of the edges that may find no place before that is worth a warning, and an error.
const NOTABLE_LOSS: f64 = 0.03;
const FATAL_LOSS: f64 = 0.25;

/// Options of [`lfr`]. The original program's name for each is in brackets.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct LfrOptions {
    /// The number of nodes (`N`).
    pub nodes: usize,
    /// The mean degree (`k`).
    pub mean_degree: f64,
    /// The largest degree (`maxk`).
    pub max_degree: usize,
    /// The share of a node's edges that go to nodes with which it shares no community (`mu`).
    pub mixing: f64,
    /// Minus the exponent of the degree distribution (`t1`).
    pub degree_exponent: f64,
    /// Minus the exponent of the distribution of community sizes (`t2`).
    pub size_exponent: f64,
    /// The smallest community (`minc`).
    pub min_size: usize,
    /// The largest community (`maxc`).
    pub max_size: usize,
    /// The number of nodes in several communities (`on`).
    pub overlapping_nodes: usize,
    /// The number of communities of each of those (`om`).
    pub memberships: usize,
    /// Give the edges weights.
    pub weighted: bool,
    /// `mixing` for a node's strength (`muw`); by default the same number.
    pub weight_mixing: Option<f64>,
    /// A node's strength is its degree to this power (`beta`).
    pub strength_exponent: f64,
    /// Chooses the graph.
    pub seed: u64,
}

impl Default for LfrOptions {
    fn default() -> Self {
        Self {
            nodes: 1000,
            mean_degree: 20.0,
            max_degree: 50,
            mixing: 0.3,
            degree_exponent: 2.0,
            size_exponent: 1.0,
            min_size: 20,
            max_size: 100,
            overlapping_nodes: 0,
            memberships: 2,
            weighted: false,
            weight_mixing: None,
            strength_exponent: 1.5,
            seed: DEFAULT_SEED,
        }
    }
}

impl LfrOptions {
    /// The sum of the community sizes.
    pub(super) fn membership_count(&self) -> usize {
        self.nodes + self.overlapping_nodes * (self.memberships - 1)
    }

    fn check(&self) -> Result<()> {
        let Self { nodes, min_size, max_size, max_degree, memberships, mixing, .. } = *self;
        require_within("nodes", nodes, 2..=MAX_NODES)?;
        require_within("max_degree", max_degree, 1..=nodes - 1)?;
        require_within("mean_degree", self.mean_degree, 1.0..=max_degree as f64)?;
        require_within("mixing", mixing, 0.0..=1.0)?;
        require_within("degree_exponent", self.degree_exponent, 0.0..=10.0)?;
        require_within("size_exponent", self.size_exponent, 0.0..=10.0)?;
        require_within("max_size", max_size, 2..=nodes)?;
        require_within("min_size", min_size, 2..=max_size)?;
        require_within("overlapping_nodes", self.overlapping_nodes, 0..=nodes)?;
        require_within("memberships", memberships, 1..=1000)?;
        require_within("weight_mixing", self.weight_mixing.unwrap_or(mixing), 0.0..=1.0)?;
        require_within("strength_exponent", self.strength_exponent, 0.0..=4.0)?;
        check_edge_count((nodes as f64 * self.mean_degree / 2.0) as usize)?;

        let total = self.membership_count();
        let most = total / min_size;
        if self.overlapping_nodes > 0 && memberships == 1 {
            return Err(Error::argument("memberships", "must be 2 or more for nodes to overlap"));
        }
        if total.div_ceil(max_size) > most {
            let sizes = format!("no sizes from {min_size} to {max_size}");
            return Err(Error::argument("min_size", format!("{sizes} add up to {total} members")));
        }
        if self.overlapping_nodes > 0 && memberships > most {
            let limit = format!("there can be only {most} communities of {min_size} or more");
            return Err(Error::argument("memberships", format!("is {memberships}, but {limit}")));
        }
        if most == 1 && mixing > 0.0 {
            return Err(Error::argument("min_size", "leaves one community, so nothing can mix"));
        }
        let inside = ((1.0 - mixing) * max_degree as f64) as usize;
        let shared_among = if self.overlapping_nodes == nodes { memberships } else { 1 };
        if inside > (max_size - 1) * shared_among {
            let need = format!("a node of degree {max_degree} has {inside} neighbours inside");
            let least = inside.div_ceil(shared_among) + 1;
            return Err(Error::argument("max_size", format!("must be {least} or more: {need}")));
        }
        Ok(())
    }
}

/// A graph and the communities that it was built around.
#[derive(Debug, PartialEq)]
#[non_exhaustive]
pub struct Planted {
    /// Its ids run from 1.
    pub graph: Graph,
    /// The communities.
    pub truth: Cover,
    /// Where the graph falls short of what was asked.
    pub warnings: Vec<String>,
    /// The same warnings as data.
    pub messages: Vec<Message>,
}

/// The LFR benchmark: power-law degrees and community sizes, with overlap and weights if asked.
///
/// Lancichinetti and Fortunato, "Benchmarks for testing community detection algorithms on
/// directed and weighted graphs with overlapping communities", 2009.
pub fn lfr(options: &LfrOptions, run: &Run) -> Result<Planted> {
    options.check()?;
    let LfrOptions { nodes, mean_degree, max_degree, degree_exponent, mixing, seed, .. } = *options;
    let law = PowerLaw::with_mean(mean_degree, max_degree, degree_exponent).map_err(|least| {
        let least = (least * 100.0).ceil() / 100.0;
        let given = format!("degrees up to {max_degree} with exponent {degree_exponent}");
        Error::argument("mean_degree", format!("must be {least} or more for {given}"))
    })?;

    run.stage("placing nodes", 0)?;
    let rng = &mut random::stream(seed, 0);
    let degrees = memory::collect((0..nodes).map(|_| law.draw(rng) as u32));
    let inside = memory::collect(degrees.iter().map(|&degree| {
        degree.min(((1.0 - mixing) * f64::from(degree) + rng.random::<f64>()) as u32)
    }));
    let memberships = seating::seat(&inside, options, rng, run)?;
    let wired = wiring::wire(&memberships, &degrees, &inside, rng, run)?;

    let wanted = degrees.iter().map(|&degree| f64::from(degree)).sum::<f64>() / 2.0;
    let loss = 1.0 - wired.pairs.len() as f64 / wanted.floor();
    let mut warnings = Vec::new();
    if loss > NOTABLE_LOSS {
        let lost_inside = wanted * (1.0 - mixing) - wired.inside_count as f64;
        let (name, cause) = match lost_inside > wanted * loss / 2.0 {
            true => ("min_size", "the communities are too small for their members' degrees"),
            false => ("mixing", "there are too few nodes outside the largest communities"),
        };
        let message = format!("{:.0}% of the edges found no place: {cause}", 100.0 * loss);
        if loss > FATAL_LOSS {
            return Err(Error::argument(name, message));
        }
        warnings.push(message!("edges_lost", message));
    }

    let weights = options.weighted.then(|| weights::fit(&wired, options, run)).transpose()?;
    let edges = EdgeList { pairs: wired.pairs, weights };
    let graph = Graph::build(Names::consecutive(1, nodes), edges, &GraphOptions::default(), run)?;
    let truth = Cover::from_rows(nodes, memberships.by_node.transposed(memberships.sizes.len()));
    Ok(Planted { graph, truth, warnings: texts(&warnings), messages: warnings })
}
