//! Which levels a graph has evidence for.
//!
//! A chain of partitions is a nested block model: an edge belongs to the finest community that
//! holds it, and each community has a rate of its own, against a random graph with the same
//! degrees. Stating the finest partition costs a label for each node, and each further one a label
//! for each community of the last. A level is supported if it shortens the whole description.
//!
//! The partitions do not nest exactly, so each community counts as part of the one above it that
//! holds most of its volume.

use rayon::prelude::*;

use super::candidates::{Candidate, Support};
use crate::graph::{Csr, Tally};
use crate::partition::Level;
use crate::{Partition, Result, Run, memory};

/// In nats, for each edge between the communities of the level below. Nodes that overlap tie some
/// communities together a little, which is significant but makes no level.
const LEAST_GAIN_PER_EDGE: f64 = 0.1;

/// Finds the support of each of `all`, which go from fine to coarse. The best chain is what is
/// left when the least useful are dropped, one by one, for as long as that helps.
pub(super) fn assess(input: &Level, all: &mut [Candidate], run: &Run) -> Result<()> {
    run.stage("testing the levels", 0)?;
    let input = input.unweighted();
    let whole = Partition::from_labels_below(1, memory::filled(input.node_count(), 0));
    let partitions: Vec<_> =
        all.iter().map(|candidate| &candidate.partition).chain([&whole]).collect();
    let stages = (0..all.len())
        .map(|lower| Stage::new(&input, partitions[lower], &partitions[lower + 1..], run));
    let stages = stages.collect::<Result<Vec<_>>>()?;

    let evidence = |chain: &[usize]| {
        let first = &stages[chain[0]];
        let (mut total, mut groups) =
            (first.evidence, memory::collect(0..first.top.node_count() as u32));
        for (&lower, &upper) in chain.iter().zip(chain[1..].iter().chain([&all.len()])) {
            let parents = &stages[lower].parents[upper - lower - 1];
            total += step(&first.top, Some(&groups), parents);
            total -=
                if upper < all.len() { LEAST_GAIN_PER_EDGE * stages[lower].between } else { 0.0 };
            groups.iter_mut().for_each(|group| *group = parents[*group as usize]);
        }
        total
    };
    let mut chain: Vec<_> = (0..all.len()).collect();
    loop {
        let without = |&gone: &usize| {
            let rest: Vec<_> =
                chain.iter().copied().filter(|&candidate| candidate != gone).collect();
            (all[gone].support != Support::Default && run.check().is_ok())
                .then(|| (evidence(&rest), rest))
        };
        let shorter = memory::par_collect(chain.par_iter().map(without));
        run.check()?;
        match shorter.into_iter().flatten().max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((best, rest)) if best > evidence(&chain) - 1e-6 => chain = rest,
            _ => break,
        }
    }
    let alone: Vec<_> = (0..all.len()).map(|candidate| evidence(&[candidate]) > 0.0).collect();
    for (index, candidate) in all.iter_mut().enumerate() {
        let found = if chain.contains(&index) {
            Support::InChain
        } else if alone[index] {
            Support::Alone
        } else {
            Support::None
        };
        candidate.support = candidate.support.max(found);
    }
    Ok(())
}

/// What is needed of one partition, wherever it stands in a chain.
struct Stage {
    /// The graph of its communities.
    top: Level<'static>,
    /// For each coarser partition, the parent there of each community.
    parents: Vec<Vec<u32>>,
    /// What it adds as the finest of a chain.
    evidence: f64,
    /// The edges between its communities.
    between: f64,
}

impl Stage {
    fn new(
        input: &Level,
        partition: &Partition,
        coarser: &[&Partition],
        run: &Run,
    ) -> Result<Self> {
        let members = partition.members();
        let parents = coarser.par_iter().map(|upper| majorities(input, &members, upper)).collect();
        let evidence = step(input, None, partition.labels());
        let top = input.aggregate(partition, run)?;
        let between =
            (0..top.node_count()).map(|group| top.links.row_sum(group)).sum::<f64>() / 2.0;
        Ok(Self { top, parents, evidence, between })
    }
}

/// For each row of `members`, the community of `upper` with the most of its volume.
fn majorities(input: &Level, members: &Csr, upper: &Partition) -> Vec<u32> {
    let mut tally = Tally::default();
    memory::collect((0..members.row_count()).map(|community| {
        let nodes = members.row(community).iter().map(|&node| node as usize);
        tally.add_all(nodes.len(), |adder| {
            nodes.for_each(|node| _ = adder.add(upper.labels()[node], input.volumes[node]));
        });
        tally.iter().max_by(|a, b| a.1.total_cmp(&b.1)).map_or(0, |best| best.0)
    }))
}

/// The nats gained by putting each of `groups` of `level`'s nodes in its one of `parents`. Without
/// groups, the nodes are those of the graph itself.
fn step(level: &Level, groups: Option<&[u32]>, parents: &[u32]) -> f64 {
    #[derive(Clone, Default)]
    struct Parent {
        children: f64,
        volume: f64,
        /// The sum of the squares of its children's volumes.
        squares: f64,
        /// Twice the edges between its children.
        arcs: f64,
    }
    let group = |node: u32| groups.map_or(node, |groups| groups[node as usize]) as usize;
    let count = parents.iter().max().map_or(0, |&last| last as usize + 1);
    let (mut volumes, mut sums) =
        (memory::filled(parents.len(), 0.0), memory::filled(count, Parent::default()));
    for node in 0..level.node_count() as u32 {
        let (own, mut arcs) = (group(node), 0.0);
        level.links.for_each(node as usize, |other, weight| {
            let joins = group(other) != own && parents[group(other)] == parents[own];
            arcs += weight * f64::from(u8::from(joins));
        });
        volumes[own] += level.volumes[node as usize];
        sums[parents[own] as usize].arcs += arcs;
    }
    for (&parent, &volume) in parents.iter().zip(&volumes).filter(|child| *child.1 > 0.0) {
        let sum = &mut sums[parent as usize];
        sum.children += 1.0;
        sum.volume += volume;
        // Chance is free to give a node loops, or its lack of them would count as structure.
        sum.squares += if groups.is_some() { volume * volume } else { 0.0 };
    }
    let children: f64 = sums.iter().map(|sum| sum.children).sum();
    let term = |sum: &Parent| {
        let expected = (sum.volume * sum.volume - sum.squares) / level.total_volume;
        let fit = if sum.arcs > 0.0 { 0.5 * sum.arcs * (sum.arcs / expected).ln() } else { 0.0 };
        fit - sum.children * (children / sum.children).ln()
    };
    sums.iter().filter(|sum| sum.children > 0.0).map(term).sum()
}
