//! Edge weights as evidence: how much likelier a weight is inside a community than outside.
//!
//! Weights are put in classes and the two distributions are counted, so nothing is assumed about
//! their shape or scale.

use super::assignment::Assignment;
use super::model::PSEUDOCOUNT;
use crate::graph::csr::split_rows;
use crate::overlap::auto::activity::activities;
use crate::{Graph, Run, memory};

const CLASS_COUNT: usize = 32;
const CLASSES_PER_DOUBLING: f64 = 3.0;

/// Where a typical weight falls. The odd fraction keeps simple ratios away from a border, where
/// rounding would decide.
const CLASS_OF_MEAN: f64 = 20.4142;

/// The class of each arc's weight. Unweighted graphs store none: all are of class 0.
pub(crate) struct WeightClasses(Vec<u8>);

impl WeightClasses {
    /// Classes are steps in the logarithm of a weight over what the activities of its ends give.
    pub(crate) fn new(graph: &Graph, run: &Run) -> Self {
        let rows = graph.adjacency();
        let Some(weights) = &rows.weights else { return Self(Vec::new()) };
        let typical = activities(graph.adjacency(), run);
        let mut classes = memory::filled(weights.len(), 0);
        run.for_each(
            split_rows(&rows.offsets, &mut classes, 256).into_iter().enumerate(),
            |(part, (offsets, classes))| {
                for (node, ends) in (part * 256..).zip(offsets.windows(2)) {
                    for arc in ends[0]..ends[1] {
                        let relative =
                            weights[arc] / (typical[node] * typical[rows.indices[arc] as usize]);
                        let class =
                            (CLASSES_PER_DOUBLING * relative.log2() + CLASS_OF_MEAN) as usize;
                        classes[arc - offsets[0]] = class.min(CLASS_COUNT - 1) as u8;
                    }
                }
            },
        );
        Self(classes)
    }

    #[inline(always)]
    pub(super) fn of(&self, arc: usize) -> usize {
        self.0.get(arc).map_or(0, |&class| usize::from(class) % CLASS_COUNT)
    }

    /// What the weights say about the edges that `assignment` puts inside communities.
    pub(super) fn evidence(&self, assignment: &Assignment, run: &Run) -> WeightEvidence {
        let mut evidence = WeightEvidence {
            ratios: [1.0; CLASS_COUNT],
            log_ratios: [0.0; CLASS_COUNT],
            largest_ratio: 1.0,
            baseline: 0.0,
            counts: [[0.0; 2]; CLASS_COUNT],
        };
        if self.0.is_empty() {
            return evidence;
        }
        let rows = assignment.graph.adjacency();
        let none = [[0u64; 2]; CLASS_COUNT];
        let parts = run.map(rows.row_count().div_ceil(512), 1, |part| {
            let mut counts = none;
            for node in assignment.graph.nodes().skip(512 * part).take(512) {
                rows.prefetch_values(node as usize + 2, &assignment.nodes);
                let own = assignment.of(node);
                for arc in rows.span(node as usize).filter(|&arc| rows.indices[arc] > node) {
                    counts[self.of(arc)]
                        [usize::from(assignment.holds_any(own, rows.indices[arc]))] += 1;
                }
            }
            counts
        });
        let counts = parts.into_iter().fold(none, |a, b| {
            std::array::from_fn(|class| [0, 1].map(|side| a[class][side] + b[class][side]))
        });
        let counts = counts.map(|class| class.map(|count| count as f64));
        evidence.counts = counts;
        let totals = [0, 1].map(|side| counts.iter().map(|class| class[side]).sum::<f64>() + 1.0);
        let edges = totals[0] + totals[1];
        for (class, counts) in
            counts.iter().enumerate().filter(|(_, counts)| counts[0] + counts[1] > 0.0)
        {
            let [outside, inside] = [0, 1].map(|side| {
                (counts[side] * edges / totals[side] + PSEUDOCOUNT)
                    / (counts[0] + counts[1] + PSEUDOCOUNT)
            });
            evidence.ratios[class] = inside / outside;
            evidence.largest_ratio = evidence.largest_ratio.max(inside / outside);
            evidence.log_ratios[class] = (inside / outside).ln();
            evidence.baseline +=
                (counts[0] + counts[1]) * outside.ln() - 0.5 * (counts[0] + counts[1]).ln();
        }
        evidence
    }
}

#[derive(Clone)]
pub(super) struct WeightEvidence {
    /// The likelihood of each class inside over that outside.
    pub(super) ratios: [f64; CLASS_COUNT],
    pub(super) log_ratios: [f64; CLASS_COUNT],
    pub(super) largest_ratio: f64,
    /// The log-likelihood of the weights if all edges were outside, over that with no distinction
    /// made, less the cost of stating the ratios.
    pub(super) baseline: f64,
    /// The edges of each class that are outside, and inside.
    counts: [[f64; 2]; CLASS_COUNT],
}

impl WeightEvidence {
    /// The ratios as two normal distributions of one variance would give them.
    ///
    /// A partition leaves the middling weights of overlapping nodes outside, and plain counts would
    /// learn that they belong there. This puts the border midway between the two means instead.
    pub(super) fn smoothed(mut self) -> Self {
        // The square root of the class's weight, whose spread depends less on its mean.
        let value = |class: usize| (class as f64 / (2.0 * CLASSES_PER_DOUBLING)).exp2();
        let sum = |term: &dyn Fn(f64, [f64; 2]) -> f64| {
            (0..CLASS_COUNT).map(|class| term(value(class), self.counts[class])).sum::<f64>()
        };
        let totals = [0, 1].map(|side| sum(&|_, counts| counts[side]));
        if totals.iter().all(|&total| total > PSEUDOCOUNT) {
            let means =
                [0, 1].map(|side| sum(&|value, counts| value * counts[side]) / totals[side]);
            let squares = sum(&|value, counts| {
                (0..2).map(|side| counts[side] * (value - means[side]).powi(2)).sum()
            });
            let slope = (means[1] - means[0]) / (squares / (totals[0] + totals[1]) + 1e-9);
            let range = self
                .log_ratios
                .iter()
                .fold((0.0, 0.0), |(low, high), &ratio| (ratio.min(low), ratio.max(high)));
            self.log_ratios = std::array::from_fn(|class| {
                (slope * (value(class) - means[0].midpoint(means[1]))).clamp(range.0, range.1)
            });
            self.ratios = self.log_ratios.map(f64::exp);
        }
        self
    }
}
