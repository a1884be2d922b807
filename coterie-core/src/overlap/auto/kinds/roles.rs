//! Groups that only signs or directions show, by a block model with any pattern between its groups.
//!
//! The members of such a group need not be joined to each other. They are alike in which groups they
//! send to, receive from or oppose. The model is Karrer and Newman's (2011), with one matrix for each
//! sign and direction, and is fitted by mean-field iteration.

use std::ops::RangeInclusive;

use crate::graph::{Csr, EdgeList, MAX_NODES};
use crate::partition::Terms;
use crate::{Partition, Result, Run, memory};

/// Time and memory grow with the number of groups, so there are no more than this.
pub(super) const MAX_GROUPS: usize = 32;

/// The sizes of graph that have roles. The start takes five nodes for each.
pub(super) const NODES: RangeInclusive<usize> = 2..=MAX_NODES / 5;

/// Between two fits, merges leave this share of the groups.
const KEPT_SHARE: f64 = 0.7;

const MAX_STEPS: usize = 30;

/// A step that moves less probability than this for each node is the last.
const SETTLED: f32 = 0.005;

/// A node is also in each other group that has this probability.
const LEAST_CHANCE: f32 = 1.0 / 3.0;

const NODES_PER_TASK: usize = 2048;

pub(super) struct Roles {
    /// For each sign, the edges as their ends see them: by source and then by target, or by both.
    views: Vec<Csr>,
    node_count: usize,
    is_directed: bool,
}

/// The weight in each view from each group to each: `[view][from][to]`.
struct Blocks {
    weights: Vec<f64>,
    sizes: Vec<f64>,
}

/// Each node's probability of being in each of `count` groups.
pub(super) struct Fit {
    chances: Vec<f32>,
    count: usize,
    /// See [`Roles::evidence`].
    pub(super) evidence: f64,
}

impl Roles {
    /// The weights of `edges` count as observations, so they should be near 1.
    pub(super) fn new(node_count: usize, edges: &EdgeList, is_directed: bool) -> Self {
        let groups: &[&[usize]] = if is_directed { &[&[0], &[1]] } else { &[&[0, 1]] };
        let mut views = Vec::new();
        for sign in [1.0, -1.0] {
            let rows = edges.rows().filter(|row| sign * row.2 > 0.0);

            for ends in groups.iter().filter(|_| rows.clone().next().is_some()) {
                let cells = rows.clone().flat_map(|(u, v, w)| {
                    ends.iter().map(move |&end| ([u, v][end], [v, u][end], w.abs()))
                });
                views.push(Csr::from_entries(node_count, cells, true));
            }
        }
        Self { views, node_count, is_directed }
    }

    /// The fit with the most evidence, or the one with `wanted` groups unless that is 0.
    pub(super) fn fit(
        &self,
        edges: &EdgeList,
        wanted: usize,
        seed: u64,
        run: &Run,
    ) -> Result<Option<Fit>> {
        let start = self.start(edges, wanted, seed, run)?;
        let (mut fit, mut best) = (Fit::of(&start), None::<Fit>);
        while fit.count >= wanted.max(2) {
            self.iterate(&mut fit, run)?;
            let (labels, count) = (fit.partition(), fit.count);
            fit.evidence = self.evidence(&labels);
            let mut next = labels
                .community_count()
                .min((KEPT_SHARE * count as f64).ceil() as usize)
                .min(count - 1);
            next = if count > wanted { next.max(wanted) } else { 0 };
            let merged = self.merged(&fit, next.max(1));
            let is_wanted = wanted == 0 || labels.community_count() == wanted;
            if is_wanted && best.as_ref().is_none_or(|best| fit.evidence > best.evidence) {
                best = Some(fit);
            }
            fit = merged;
        }
        Ok(best)
    }

    /// Louvain's groups: by signed modularity, or of nodes that send to and receive from the same.
    fn start(&self, edges: &EdgeList, wanted: usize, seed: u64, run: &Run) -> Result<Partition> {
        let (count, mut cells) = (self.node_count, EdgeList::new());
        for (view, first) in
            self.views.iter().zip((count as u32..).step_by(count)).filter(|_| self.is_directed)
        {
            for node in 0..count {
                view.for_each(node, |other, weight| cells.push(node as u32, first + other, weight));
            }
        }
        let terms = match self.is_directed {
            true => Terms::new(count * (1 + self.views.len()), &[(&cells, 1.0)], true, None, run),
            false => Terms::new(count, &[(edges, 1.0)], false, None, run),
        };
        let mut resolution = 1.0;
        loop {
            let found = terms
                .levels(resolution, None, seed, &run.silent())?
                .pop()
                .expect("there is a level");
            let found = Partition::from_labels(memory::copied(&found.labels()[..count]));
            // Groups can merge later, but not split.
            if found.community_count() >= (2 * wanted).min(MAX_GROUPS) || resolution > 100.0 {
                return Ok(largest(&found));
            }
            resolution *= 1.5;
        }
    }

    /// Alternates between the blocks that the nodes make, and the groups that the blocks suggest.
    fn iterate(&self, fit: &mut Fit, run: &Run) -> Result<()> {
        let (count, width) = (fit.count, self.views.len() * fit.count);
        let mut next = memory::copied(&fit.chances);
        let mut logs = self.blocks(fit.labels(), count).logs();
        for step in 0..MAX_STEPS {
            let old = &fit.chances;
            let mut sums =
                memory::filled(self.node_count.div_ceil(NODES_PER_TASK), (Vec::new(), 0.0));
            run.try_for_each(
                next.chunks_mut(NODES_PER_TASK * count).zip(&mut sums).enumerate(),
                |(task, (rows, (sums, moved)))| {
                    // For each view and far group, the weight from each near group. The sizes come last.
                    *sums = memory::filled((width + 1) * count, 0.0f32);
                    let mut around = vec![0.0; width + 1];
                    for (node, row) in (task * NODES_PER_TASK..).zip(rows.chunks_mut(count)) {
                        around.fill(0.0);
                        around[width] = 1.0;
                        for (view, around) in self.views.iter().zip(around.chunks_mut(count)) {
                            view.for_each(node, |other, weight| {
                                add_scaled(
                                    around,
                                    weight as f32,
                                    &old[other as usize * count..][..count],
                                );
                            });
                        }
                        let before = &old[node * count..][..count];
                        row.fill(0.0);
                        for ((&weight, logs), sums) in
                            around.iter().zip(logs.chunks(count)).zip(sums.chunks_mut(count))
                        {
                            add_scaled(row, weight, logs);
                            add_scaled(sums, weight, before);
                        }
                        let top = row.iter().copied().fold(f32::MIN, f32::max);
                        row.iter_mut().for_each(|score| *score = (*score - top).max(-30.0).exp());
                        let total: f32 = row.iter().sum();
                        // All nodes move at once, and would overshoot with a whole step.
                        for (chance, before) in row.iter_mut().zip(before) {
                            *chance = 0.5 * (*chance / total + before);
                            *moved += (*chance - before).abs();
                        }
                    }
                },
            )?;
            std::mem::swap(&mut fit.chances, &mut next);
            let total = |far: usize, near: usize| {
                sums.iter().map(|it| f64::from(it.0[far * count + near])).sum::<f64>()
            };
            let cell =
                |at: usize| total(at / (count * count) * count + at % count, at / count % count);
            let (weights, sizes) =
                ((0..width * count).map(cell), (0..count).map(|near| total(width, near)));
            logs = Blocks { weights: weights.collect(), sizes: sizes.collect() }.logs();
            if step > 0
                && sums.iter().map(|it| it.1).sum::<f32>() < SETTLED * self.node_count as f32
            {
                break;
            }
        }
        Ok(())
    }

    fn blocks(&self, labels: Vec<u32>, count: usize) -> Blocks {
        let (mut weights, mut sizes) =
            (vec![0.0; self.views.len() * count * count], vec![0.0; count]);
        for (node, &label) in labels.iter().enumerate() {
            sizes[label as usize] += 1.0;
            for (view, weights) in self.views.iter().zip(weights.chunks_mut(count * count)) {
                let row = &mut weights[label as usize * count..];
                view.for_each(node, |other, weight| row[labels[other as usize] as usize] += weight);
            }
        }
        Blocks { weights, sizes }
    }

    /// The nats that the groups of `partition` save in describing the edges, after paying for
    /// themselves. Those beyond the largest count as one.
    pub(super) fn evidence(&self, partition: &Partition) -> f64 {
        let partition = largest(partition);
        let count = partition.community_count();
        let blocks = self.blocks(memory::copied(partition.labels()), count);
        let parameters = (self.views.len() * count * (count - 1)) as f64 / 2.0;
        let edges = blocks.weights.iter().sum::<f64>() / 2.0;
        let one = blocks.merged(&vec![0; count], 1);
        blocks.likelihood() - one.likelihood() - parameters * edges.max(1.0).ln() / 2.0
    }

    /// `fit` after the merges that lose least, down to `count` groups.
    fn merged(&self, fit: &Fit, count: usize) -> Fit {
        let mut blocks = self.blocks(fit.labels(), fit.count);
        let mut groups = Vec::from_iter(0..fit.count);
        for left in (count..fit.count).rev() {
            let joining = |[low, high]: [usize; 2]| {
                Vec::from_iter(
                    (0..=left).map(|at| if at == high { low } else { at - usize::from(at > high) }),
                )
            };
            let pairs = (0..=left).flat_map(|high| (0..high).map(move |low| [low, high]));
            let scored = pairs.map(|pair| (blocks.merged(&joining(pair), left).likelihood(), pair));
            let best = joining(
                scored
                    .reduce(|a, b| if b.0 > a.0 + 1e-6 { b } else { a })
                    .expect("there are two groups")
                    .1,
            );
            blocks = blocks.merged(&best, left);
            groups.iter_mut().for_each(|group| *group = best[*group]);
        }
        let mut chances = memory::filled(self.node_count * count, 0.0);
        for (new, old) in chances.chunks_mut(count).zip(fit.chances.chunks(fit.count)) {
            groups.iter().zip(old).for_each(|(&group, chance)| new[group] += chance);
        }
        Fit { chances, count, evidence: 0.0 }
    }
}

#[inline(always)]
fn add_scaled(sums: &mut [f32], factor: f32, values: &[f32]) {
    sums.iter_mut().zip(values).for_each(|(sum, value)| *sum += factor * value);
}

/// `partition` with all but its largest communities in one, so that there are [`MAX_GROUPS`] at most.
fn largest(partition: &Partition) -> Partition {
    let sizes = partition.sizes();
    let mut order = memory::collect(0..sizes.len());
    crate::sort::by(&mut order, |&a, &b| sizes[b].cmp(&sizes[a]));
    let mut ranks = memory::filled(sizes.len(), 0);
    order
        .iter()
        .enumerate()
        .for_each(|(rank, &label)| ranks[label] = rank.min(MAX_GROUPS - 1) as u32);
    let labels = partition.labels().iter().map(|&label| ranks[label as usize]);
    Partition::from_labels_below(MAX_GROUPS, memory::collect(labels))
}

impl Blocks {
    /// For each view and far group, the logarithm of its share of each near group's weight there.
    /// Last come those of the groups' sizes.
    fn logs(&self) -> Vec<f32> {
        let (count, mut logs) = (self.sizes.len(), Vec::new());
        for view in self.weights.chunks(count * count) {
            let totals = Vec::from_iter(view.chunks(count).map(|row| row.iter().sum::<f64>()));
            let all = totals.iter().sum::<f64>().max(f64::MIN_POSITIVE);
            for far in 0..count {
                // One more edge, spread as all are, keeps every share above 0.
                let usual = (view[far..].iter().step_by(count).sum::<f64>() / all).max(1e-9);
                logs.extend((0..count).map(|near| {
                    ((view[near * count + far] + usual) / (totals[near] + 1.0)).ln() as f32
                }));
            }
        }
        logs.extend(self.sizes.iter().map(|size| size.max(1e-9).ln() as f32));
        logs
    }

    /// The logarithm of the likelihood of the edges and the labels, up to a constant. Each edge is
    /// in two views, or twice in one.
    fn likelihood(&self) -> f64 {
        let x_log_x = |x: f64| if x > 0.0 { x * x.ln() } else { 0.0 };
        let row = |row: &[f64]| {
            row.iter().copied().map(x_log_x).sum::<f64>() / 2.0 - x_log_x(row.iter().sum())
        };
        self.weights
            .chunks(self.sizes.len())
            .map(row)
            .chain(self.sizes.iter().copied().map(x_log_x))
            .sum()
    }

    fn merged(&self, groups: &[usize], count: usize) -> Self {
        let old = self.sizes.len();
        let mut new = Self {
            weights: vec![0.0; self.weights.len() / (old * old) * count * count],
            sizes: vec![0.0; count],
        };
        for (at, row) in self.weights.chunks(old).enumerate() {
            let into = &mut new.weights[(at / old * count + groups[at % old]) * count..];
            groups.iter().zip(row).for_each(|(&far, weight)| into[far] += weight);
        }
        groups.iter().zip(&self.sizes).for_each(|(&group, size)| new.sizes[group] += size);
        new
    }
}

impl Fit {
    fn of(partition: &Partition) -> Self {
        let count = partition.community_count();
        let mut chances = memory::filled(partition.node_count() * count, 0.0);
        chances
            .chunks_mut(count)
            .zip(partition.labels())
            .for_each(|(row, &label)| row[label as usize] = 1.0);
        Self { chances, count, evidence: 0.0 }
    }

    fn labels(&self) -> Vec<u32> {
        let likeliest = |row: &[f32]| {
            (0..row.len()).fold(0, |best, at| if row[at] > row[best] { at } else { best })
        };
        memory::collect(self.chances.chunks(self.count).map(|row| likeliest(row) as u32))
    }

    /// Each node in its likeliest group.
    pub(super) fn partition(&self) -> Partition {
        Partition::from_labels_below(self.count, self.labels())
    }

    /// A row of groups for each node, weighted by probability.
    pub(super) fn memberships(&self) -> Csr {
        let labels = self.labels();
        let (mut rows, mut is_used) =
            (Csr::with_capacity(labels.len(), labels.len()), vec![false; self.count]);
        labels.iter().for_each(|&label| is_used[label as usize] = true);
        for (row, label) in self.chances.chunks(self.count).zip(labels) {
            let kept = (0..).zip(row).filter(|&(at, &chance)| {
                at == label || (chance >= LEAST_CHANCE && is_used[at as usize])
            });
            kept.for_each(|(group, &chance)| rows.push(group, f64::from(chance).min(1.0)));
            rows.end_row();
        }
        rows
    }
}
