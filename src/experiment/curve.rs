//! The curve of a batch: NMI against what makes a case hard.

use super::Batch;
use super::spread::{deviation, mean};
use crate::render::{Curve, Picture, curve_chart};
use crate::{Choice, Cover, Graph, memory, sort};

choice! {
    /// What the cases of a curve differ in. Each is measured on the truth.
    pub enum Against {
        /// The mean share of a labelled node's edges that go to nodes in none of its communities.
        Mixing = "mixing",
        /// The share of the nodes that are in several communities.
        Overlap = "overlap",
        /// The mean number of communities of those nodes, or 1 if there are none.
        Memberships = "memberships",
    }
}

impl Against {
    /// Each of them, in the order of [`Choice::ALL`].
    pub(super) fn measure(graph: &Graph, truth: &Cover) -> [f64; 3] {
        let (memberships, counts) = (truth.memberships(), truth.membership_counts());
        let mixing = |node: u32| {
            let own = memberships.of(node);
            let is_apart = |&other: &u32| {
                memberships.of(other).iter().all(|community| own.binary_search(community).is_err())
            };
            mean(graph.neighbors(node).iter().map(|other| f64::from(is_apart(other))))
        };
        [
            mean(graph.linked_nodes().filter(|&node| counts[node as usize] > 0).map(mixing)),
            mean(counts.iter().map(|&count| f64::from(count > 1))),
            mean(counts.iter().filter(|&&count| count > 1).map(|&count| count.into())).max(1.0),
        ]
    }

    /// The title of the axis, and how far apart the cases of one point may lie. A generator misses
    /// the mixing that it aims for by a little.
    fn axis(self) -> (&'static str, f64) {
        match self {
            Self::Mixing => ("mixing", 0.03),
            Self::Overlap => ("share of overlapping nodes", 0.005),
            Self::Memberships => ("memberships of an overlapping node", 0.1),
        }
    }
}

impl Batch {
    /// Draws each method's NMI against a property of the cases that all finished. Cases that nearly
    /// agree in it share a point, whose bar is the standard deviation over them and their runs.
    pub fn picture(&self, against: Against) -> Picture {
        let (names, (axis, tolerance)) = (self.names(), against.axis());
        let places = self.properties.column(against.name()).unwrap_or_default();
        let is_finished = |&case: &usize| {
            let errors = &self.errors[case * names.len()..][..names.len()];
            places[case].is_finite() && errors.iter().all(Option::is_none)
        };
        let mut cases = memory::collect((0..places.len()).filter(is_finished));
        sort::by(&mut cases, |&a, &b| places[a].total_cmp(&places[b]));
        let (mut groups, mut rest) = (Vec::new(), &cases[..]);
        while let Some(&first) = rest.first() {
            let (group, later) =
                rest.split_at(rest.partition_point(|&it| places[it] <= places[first] + tolerance));
            memory::push(&mut groups, group);
            rest = later;
        }
        let curve = |(index, &name): (usize, _)| {
            let point = |group: &&[usize]| {
                let runs =
                    |&case: &usize| self.nmi_of_runs[case * names.len() + index].iter().copied();
                let score = mean(group.iter().map(|case| mean(runs(case))));
                let place = mean(group.iter().map(|&case| places[case]));
                [place, score, deviation(group.iter().flat_map(runs))]
            };
            Curve { name, points: memory::collect(groups.iter().map(point)) }
        };
        let curves = memory::collect(names.iter().enumerate().map(curve));
        curve_chart(&curves, format!("NMI against {}", against.name()), cases.len(), axis)
    }
}
