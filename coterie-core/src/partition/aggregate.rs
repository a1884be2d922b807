//! Building the next level, whose nodes are the communities of this one.

use std::borrow::Cow;

use super::Level;
use super::moving::CACHED_NODES;
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Partition, Result, Run, memory};

/// One in this many communities is looked at to see whether parallel links are worth merging.
const SAMPLED: usize = 64;

/// A link takes a third of the memory without a weight, but each costs time in every sweep. So
/// they stay apart if merging would keep more than this share of them.
const MAX_KEPT_BY_MERGING: f64 = 0.7;

/// Less work than this costs more to share out than to do.
const MIN_ARCS_PER_PART: usize = 4096;

/// Links that leave a community are tallied in runs of about this many.
const RUN: usize = 1024;

/// Links that leave a community and wait to be tallied. Leaving out the others first spares the
/// tally a long chain of additions to one sum.
#[derive(Default)]
struct Leaving {
    ends: Vec<u32>,
    weights: Vec<f64>,
}

struct Communities<'a> {
    links: &'a Csr,
    labels: &'a [u32],
    members: Csr,
}

impl<const N: usize> Level<'_, N> {
    /// The graph whose nodes are the communities of `partition`.
    pub(crate) fn aggregate(&self, partition: &Partition, run: &Run) -> Result<Level<'static, N>> {
        let (links, labels, count) =
            (&*self.links, partition.labels(), partition.community_count());
        let (members, volumes) =
            run.join(|| partition.members(), || self.community_volumes(labels, count));
        let communities = Communities { links, labels, members };
        let apart = links.common_weight().filter(|&unit| !communities.are_worth_merging(unit));
        let (merges, arcs) = (apart.is_none(), links.indices.len());
        let room = (count, if merges { arcs.min(count.saturating_mul(count)) } else { arcs });
        let rows_per_part = count.div_ceil((arcs / MIN_ARCS_PER_PART).clamp(1, 256)).clamp(1, 512);
        let scratch = PerThread::<(Tally, Leaving)>::new(run);
        let mut aggregated = Csr::from_parts(room, rows_per_part, run, |rows, part| {
            scratch.with(Default::default, |(tally, leaving)| {
                for community in rows {
                    if merges {
                        communities.tally(community, tally, leaving);
                        let (others, sums) = (&tally.keys()[1..], &tally.sums()[1..]);
                        part.push_row(others.iter().copied(), sums.iter().copied());
                    } else {
                        communities.list(community, leaving, &mut part.indices);
                        part.end_row();
                    }
                }
            });
        })?;
        // Equal weights take the same course as none, so that their scale changes nothing.
        if let Some(unit) = apart.filter(|_| links.weights.is_some()) {
            aggregated.weights = Some(memory::filled(aggregated.indices.len(), unit));
        }
        Ok(Level { links: Cow::Owned(aggregated), volumes, total_volume: self.total_volume })
    }
}

impl Communities<'_> {
    /// `unit` is the weight of every link.
    fn are_worth_merging(&self, unit: f64) -> bool {
        let count = self.members.row_count();
        if count < 16 * SAMPLED {
            return true;
        }
        let (mut tally, mut leaving) = (Tally::default(), Leaving::default());
        let (mut merged, mut apart) = (0.0, 0.0);
        for community in (SAMPLED / 2..count).step_by(SAMPLED) {
            self.tally(community, &mut tally, &mut leaving);
            merged += (tally.keys().len() - 1) as f64;
            apart += (tally.sums()[1..].iter().sum::<f64>() / unit).round();
        }
        merged <= MAX_KEPT_BY_MERGING * apart
    }

    /// Sums a community's weight into each other one. It comes first itself, with any weight.
    fn tally(&self, community: usize, tally: &mut Tally, leaving: &mut Leaving) {
        let Self { links, members, .. } = self;
        let count = members.row_count();
        let degrees = members.row(community).iter().map(|&node| links.span(node as usize).len());
        let most = if Tally::is_direct(count) { count } else { degrees.sum::<usize>() + 1 };
        tally.add_rows(
            count,
            most,
            #[inline(always)]
            |rows| {
                rows.add(&[community as u32], Some(&[0.0]));
                let (span, mut length) = (members.span(community), 0);
                for place in span.clone() {
                    length = self.gather_leaving(community, place, leaving, length);
                    if length >= RUN || place + 1 == span.end {
                        let weights = links.weights.as_ref().map(|_| &leaving.weights[..length]);
                        rows.add(&leaving.ends[..length], weights);
                        length = 0;
                    }
                }
            },
        );
    }

    /// Appends the community at the far end of each link that leaves this one.
    fn list(&self, community: usize, leaving: &mut Leaving, ends: &mut Vec<u32>) {
        let places = self.members.span(community);
        let length =
            places.fold(0, |length, place| self.gather_leaving(community, place, leaving, length));
        memory::reserve(ends, length);
        ends.extend_from_slice(&leaving.ends[..length]);
    }

    /// Writes the links that leave `community` from the member at `place`, after the first `length`
    /// of `leaving`. Returns the new length.
    #[inline(always)]
    fn gather_leaving(
        &self,
        community: usize,
        place: usize,
        leaving: &mut Leaving,
        mut length: usize,
    ) -> usize {
        let Self { links, labels, members } = self;
        match labels.len() > CACHED_NODES {
            true => links.prefetch_ahead(&members.indices, place, labels),
            false => links.prefetch_rows(&members.indices, place),
        }
        let node = members.indices[place] as usize;
        let (row, room) = (links.row(node), length + links.span(node).len());
        let around = row.iter().map(|&other| labels[other as usize]);
        let ends = memory::at_least(&mut leaving.ends, room);
        if let Some(own_weights) = links.row_weights(node) {
            let weights = memory::at_least(&mut leaving.weights, room);
            for (label, &weight) in around.zip(own_weights) {
                (ends[length], weights[length]) = (label, weight);
                length += usize::from(label as usize != community);
            }
        } else {
            for label in around {
                ends[length] = label;
                length += usize::from(label as usize != community);
            }
        }
        length
    }
}
