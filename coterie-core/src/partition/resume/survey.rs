//! Looking at whole communities, in parallel, for the parts that should leave and for merges.

use super::interior::{Cut, Interior};
use super::{Goal, Resumed};
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Result, Run, memory, sort};

/// The scale of a partition is judged by about this many of its communities.
const SAMPLED: usize = 300;

/// What should become of one community.
#[derive(Default)]
pub(super) struct Finding {
    pub(super) community: u32,
    /// Its components but the largest.
    pub(super) strays: Vec<Vec<u32>>,
    /// One side of a cut that pays, or all members if a merge does.
    pub(super) group: Vec<u32>,
    /// The highest resolution at which modularity would merge it with a neighbour.
    merges_below: f64,
}

impl Resumed<'_> {
    /// Looks at the communities that are `due`.
    pub(super) fn survey(&self, due: &[bool], run: &Run) -> Result<Vec<Finding>> {
        let labelled = (0u32..).zip(&self.labels).filter(|(_, label)| due[**label as usize]);
        let members = match due.contains(&false) {
            false => Csr::grouped(&self.labels, due.len()),
            true => {
                let nodes = memory::collect(labelled.map(|(node, _)| node));
                let labels = memory::collect(nodes.iter().map(|&v| self.labels[v as usize]));
                let mut members = Csr::grouped(&labels, due.len());
                members.indices.iter_mut().for_each(|place| *place = nodes[*place as usize]);
                members
            }
        };
        let mut positions = memory::filled(self.labels.len(), u32::MAX);
        (0..).zip(&members.indices).for_each(|(at, &node)| positions[node as usize] = at);
        let filled = |&community: &u32| !members.row(community as usize).is_empty();
        let communities = memory::collect((0..due.len() as u32).filter(filled));
        let scratch = PerThread::<(Interior, Tally)>::new(run);
        let per_task = communities.len().div_ceil(1024).max(1);
        let findings = run.map(communities.len(), per_task, |index| {
            let community = communities[index];
            scratch.with(Default::default, |(interior, tally)| {
                if run.check().is_err() {
                    return Finding::default();
                }
                let list = (&members.indices[..], members.span(community as usize));
                interior.load(self.level, list, &positions, self.communities.unit);
                self.examine(community, members.row(community as usize), interior, tally)
            })
        });
        run.check().map(|()| findings)
    }

    fn examine(
        &self,
        community: u32,
        nodes: &[u32],
        interior: &mut Interior,
        tally: &mut Tally,
    ) -> Finding {
        let (all, mut finding) = (&self.communities, Finding { community, ..Default::default() });
        interior.traverse();
        let members = |places: &[u32]| memory::collect(places.iter().map(|&at| nodes[at as usize]));
        let fixed =
            |nodes: &[u32]| nodes.iter().filter(|&&node| all.earlier.is_fixed(node)).count();
        let main =
            interior.components.iter().max_by_key(|span| span.len()).cloned().unwrap_or_default();
        let strays = interior.components.iter().filter(|&span| *span != main);
        finding.strays = memory::collect(strays.map(|span| members(&interior.order[span.clone()])));

        tally.add_all(interior.leaving.len().min(self.communities.sums.len()), |adder| {
            for &(other, weight) in &interior.leaving {
                adder.add(self.labels[other as usize], weight);
            }
        });
        let (own, mut merges) = (all.sums(community), false);
        for (partner, tie) in tally.iter() {
            let other = all.sums(partner);
            let resolution = tie / own.volume * (self.total_volume() / other.volume);
            finding.merges_below = finding.merges_below.max(resolution);
            // The smaller moves, unless it is held in place.
            merges |= (own.size <= other.size || !all.earlier.fixed.is_empty())
                && all.may_merge(own, other, tie)
                && all.is_clear(all.joining_gain(own, other, tie), own, other, tie, all.unit);
        }

        let pays = |&Cut { sides: [a, b], tie }: &Cut| {
            all.is_clear(-all.joining_gain(a, b, tie), a, b, tie, all.unit)
        };
        if interior.cut(main.clone(), pays).is_some() {
            let sides = [true, false].map(|side| {
                let places = interior.order[main.clone()].iter();
                let places = places.filter(|&&place| interior.sides[place as usize] == side);
                memory::collect(places.map(|&place| nodes[place as usize]))
            });
            let leaves = sides.into_iter().min_by_key(|side| (fixed(side), side.len()));
            finding.group = leaves.unwrap_or_default();
        } else if merges && fixed(nodes) == 0 {
            finding.group = memory::copied(nodes);
        }
        finding
    }

    fn total_volume(&self) -> f64 {
        self.level.total_volume.max(f64::MIN_POSITIVE)
    }

    fn sample(&self, run: &Run) -> Result<Vec<Finding>> {
        // Drawn along the volume, so that no large community is missed.
        let (step, mut passed) = (self.total_volume() / SAMPLED as f64, 0.0);
        let due = memory::collect(self.communities.sums.iter().map(|sums| {
            let before = (passed / step) as usize;
            passed += sums.volume;
            sums.size > 2 && (passed / step) as usize > before
        }));
        self.survey(&due, run)
    }

    /// The share of the graph that a community of the sample stands for.
    fn share(&self, finding: &Finding) -> f64 {
        let volume = self.communities.sums(finding.community).volume;
        (volume / self.total_volume()).max(1.0 / SAMPLED as f64)
    }

    /// The scale of the partition: the resolution below which modularity would merge half of it.
    pub(crate) fn resolution(&self, run: &Run) -> Result<f64> {
        let mut findings = self.sample(run)?;
        sort::by(&mut findings, |a, b| a.merges_below.total_cmp(&b.merges_below));
        let mut left = findings.iter().map(|finding| self.share(finding)).sum::<f64>() / 2.0;
        let median = findings.iter().find(|finding| {
            left -= self.share(finding);
            left <= 1e-9
        });
        Ok(median.map_or(0.0, |finding| finding.merges_below))
    }

    /// The share of the graph in communities that `goal` would merge or split.
    pub(crate) fn unrest(&mut self, goal: Goal, run: &Run) -> Result<f64> {
        self.communities.set_goal(goal);
        let findings = self.sample(run)?;
        let unstable = findings.iter().filter(|finding| !finding.group.is_empty());
        Ok(unstable.map(|finding| self.share(finding)).sum())
    }
}
