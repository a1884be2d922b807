//! The recurrence `F <- alpha P F + (1 - alpha) Y`, as one pass over the rows per iteration.
//!
//! `P` is never built, as a row is divided by its sum when it is read, and `Y` is the list of seeds.

use std::hint::select_unpredictable;

use super::PropagateOptions;
use super::arcs::Arcs;
use super::bands::Bands;
use super::seeds::{Seed, count_by_label};
use crate::community::NO_LABEL;
use crate::graph::Csr;
use crate::headroom::{self, Bytes};
use crate::{Error, Result, Run, memory};

const CACHE_LINE: usize = 64;
const SCORES_PER_LINE: usize = CACHE_LINE / size_of::<f64>();
/// How many entries ahead a neighbour's scores are fetched.
const LOOKAHEAD: usize = 40;
/// Additions in a task: enough to pay for handing it to a thread.
const TASK_SIZE: usize = 1 << 17;
/// Beside its scores a row has a node, a label, a confidence and two marks.
const OTHER_BYTES_PER_ROW: u128 = 18;

/// The size of one array of scores.
pub(super) fn score_bytes(rows: usize, labels: usize) -> u128 {
    rows as u128 * labels as u128 * size_of::<f64>() as u128
}

/// The size of a finished result. A run takes one more array of scores.
pub(super) fn result_bytes(rows: usize, labels: usize) -> u128 {
    score_bytes(rows, labels) + rows as u128 * OTHER_BYTES_PER_ROW
}

/// Rows by labels, starting on a cache line so that a row lies across as few as it can.
struct Scores {
    padded: Vec<f64>,
    start: usize,
}

impl Scores {
    /// Two arrays of zeros. Neither is touched before both are known to fit.
    fn pair(rows: usize, labels: usize) -> Result<[Self; 2]> {
        let bytes = result_bytes(rows, labels) + score_bytes(rows, labels);
        let purpose = format!("propagating {labels} labels over {rows} nodes");
        headroom::require(bytes, &purpose)?;
        let length = rows.saturating_mul(labels);
        let reserve = || memory::with_capacity::<f64>(length.saturating_add(SCORES_PER_LINE));
        let (first, second) = memory::catch(|| Ok((reserve(), reserve()))).map_err(|_| {
            let need = format!("{purpose} needs {}", Bytes(bytes));
            Error::OutOfMemory(format!("{need}, which is more than this process may allocate"))
        })?;
        let zeroed = |mut padded: Vec<f64>| {
            let start = padded.as_ptr().align_offset(CACHE_LINE).min(SCORES_PER_LINE);
            padded.resize(start + length, 0.0);
            Self { padded, start }
        };
        Ok([zeroed(first), zeroed(second)])
    }

    fn values(&mut self) -> &mut [f64] {
        &mut self.padded[self.start..]
    }

    fn into_values(mut self) -> Vec<f64> {
        self.padded.drain(..self.start);
        self.padded
    }
}

/// What an iteration changed.
#[derive(Clone, Copy, Default)]
pub(super) struct Step {
    pub(super) change: f64,
    pub(super) changed_labels: usize,
}

/// Where the recurrence ended.
pub(super) struct Spread {
    pub(super) scores: Vec<f64>,
    pub(super) dominant: Vec<u32>,
    /// One for each iteration, of which there is at least one.
    pub(super) steps: Vec<Step>,
    pub(super) converged: bool,
}

/// Iterates from `seeds`, which are ascending and have every label among them.
pub(super) fn spread(
    arcs: &Arcs,
    seeds: &[Seed],
    width: usize,
    options: &PropagateOptions,
    run: &Run,
) -> Result<Spread> {
    let (rows, row_count) = (arcs.influences(), arcs.row_count());
    let [mut current, mut next] = Scores::pair(row_count, width)?;
    run.stage("propagating labels", options.iterations)?;
    let counts = count_by_label(seeds, width).into_iter();
    let seed_weights =
        memory::collect(counts.map(|count| if options.balance { 1.0 / count as f64 } else { 1.0 }));
    let mut dominant = memory::filled(row_count, NO_LABEL);
    for &Seed { node, label } in seeds {
        current.values()[node as usize * width + label as usize] = seed_weights[label as usize];
        dominant[node as usize] = label;
    }

    let bands = Bands::if_worthwhile(rows, score_bytes(row_count, width), options.iterations, run)?;
    let (mut steps, mut converged) = (Vec::new(), false);
    while steps.len() < options.iterations && !converged {
        let pass = Pass {
            rows,
            band: Band::default(),
            self_loops: arcs.self_loops(),
            seeds,
            seed_weights: &seed_weights,
            alpha: options.alpha,
            current: current.values(),
        };
        let step = pass.iterate(bands.as_ref(), next.values(), &mut dominant, run)?;
        std::mem::swap(&mut current, &mut next);
        converged = step.change < options.tolerance;
        memory::push(&mut steps, step);
        run.advance(1)?;
    }
    let mut found = Spread { scores: current.into_values(), dominant, steps, converged };
    if options.class_mass {
        super::mass::normalise(&mut found, seeds, options, run);
    }
    Ok(found)
}

/// Which part of the rows a pass has. The default is all.
#[derive(Clone, Copy, Default)]
struct Band<'a> {
    follows_another: bool,
    precedes_another: bool,
    /// The sums of the whole rows.
    totals: Option<&'a [f64]>,
}

/// What one pass over the rows reads.
#[derive(Clone, Copy)]
struct Pass<'a> {
    rows: &'a Csr,
    band: Band<'a>,
    self_loops: &'a [(u32, f64)],
    seeds: &'a [Seed],
    /// The entry of `Y` for a seed of each label.
    seed_weights: &'a [f64],
    alpha: f64,
    current: &'a [f64],
}

impl Pass<'_> {
    /// One iteration: this pass, or one for each of `bands`.
    fn iterate(
        &self,
        bands: Option<&Bands>,
        next: &mut [f64],
        dominant: &mut [u32],
        run: &Run,
    ) -> Result<Step> {
        let Some(Bands { bands, totals }) = bands else { return self.run(next, dominant, run) };
        bands.iter().enumerate().try_fold(Step::default(), |_, (place, rows)| {
            let (follows_another, precedes_another) = (place > 0, place + 1 < bands.len());
            let band = Band { follows_another, precedes_another, totals: Some(totals) };
            Pass { rows, band, ..*self }.run(next, dominant, run)
        })
    }

    fn run(&self, next: &mut [f64], dominant: &mut [u32], run: &Run) -> Result<Step> {
        let (rows, width) = (self.rows, self.seed_weights.len());
        let task_rows = (TASK_SIZE / width / (rows.indices.len() / rows.row_count() + 1)).max(1);
        let tasks = next.chunks_mut(task_rows * width).zip(dominant.chunks_mut(task_rows));
        let total = std::sync::Mutex::new(Step::default());
        run.try_for_each(tasks.enumerate(), |(task, (next, dominant))| {
            let own = self.update(task * task_rows, next, dominant);
            let mut total = crate::run::lock(&total);
            total.change = total.change.max(own.change);
            total.changed_labels += own.changed_labels;
        })?;
        Ok(std::mem::take(&mut crate::run::lock(&total)))
    }

    /// Computes the rows from `first` on that `next` and `dominant` have room for.
    fn update(&self, first: usize, next: &mut [f64], dominant: &mut [u32]) -> Step {
        let update = match self.seed_weights.len() {
            2 => Self::update_rows::<2>,
            3 => Self::update_rows::<3>,
            4 => Self::update_rows::<4>,
            5 => Self::update_rows::<5>,
            6 => Self::update_rows::<6>,
            7 => Self::update_rows::<7>,
            8 => Self::update_rows::<8>,
            _ => Self::update_rows::<0>,
        };
        update(self, first, next, dominant)
    }

    /// `WIDTH` is the number of labels, which keeps a row's sums in registers, or 0 for any number.
    fn update_rows<const WIDTH: usize>(
        &self,
        first: usize,
        next: &mut [f64],
        dominant: &mut [u32],
    ) -> Step {
        let Self { rows, band, current, alpha, .. } = *self;
        let width = if WIDTH == 0 { self.seed_weights.len() } else { WIDTH };
        let scores_of = |row: usize| &current[row * width..row * width + width];
        let mut seeds = &self.seeds[self.seeds.partition_point(|seed| seed.node < first as u32)..];
        let mut loops = &self.self_loops[self.self_loops.partition_point(|l| l.0 < first as u32)..];
        let mut step = Step::default();

        for (row, (new, dominant)) in (first..).zip(next.chunks_exact_mut(width).zip(dominant)) {
            let mut fixed = [0.0; WIDTH];
            match band.follows_another {
                true => fixed.copy_from_slice(&new[..WIDTH]),
                false if WIDTH == 0 => new.fill(0.0),
                false => {}
            }
            let sums = if WIDTH == 0 { &mut *new } else { &mut fixed[..] };
            let mut add = |other: u32, share: f64| {
                let terms = sums.iter_mut().zip(scores_of(other as usize));
                terms.for_each(|(sum, score)| *sum += share * score);
            };
            let fetch_ahead = |entry: usize| {
                if let Some(&other) = rows.indices.get(entry + LOOKAHEAD) {
                    memory::prefetch(current, other as usize * width);
                    if WIDTH == 0 || !SCORES_PER_LINE.is_multiple_of(WIDTH) {
                        memory::prefetch(current, other as usize * width + width - 1);
                    }
                }
            };
            let own_weight = match loops {
                [(node, weight), rest @ ..] if *node as usize == row => {
                    loops = rest;
                    *weight
                }
                _ => 0.0,
            };
            let entries = rows.span(row).zip(rows.row(row));
            let total =
                || band.totals.map_or_else(|| rows.row_sum(row), |all| all[row]) + own_weight;
            let scale = if rows.weights.is_none() && own_weight == 0.0 {
                for (entry, &other) in entries {
                    fetch_ahead(entry);
                    add(other, 1.0);
                }
                if band.precedes_another { 1.0 } else { alpha / total().max(1.0) }
            } else {
                let total = total();
                // Dividing each weight, not the sums, keeps the tiniest weights from underflowing.
                for (entry, &other) in entries {
                    fetch_ahead(entry);
                    add(other, rows.weights.as_ref().map_or(1.0, |all| all[entry]) / total);
                }
                if own_weight > 0.0 && !band.precedes_another {
                    add(row as u32, own_weight / total);
                }
                if band.precedes_another { 1.0 } else { alpha }
            };
            for label in 0..width {
                new[label] = scale * if WIDTH == 0 { new[label] } else { fixed[label] };
            }
            if band.precedes_another {
                continue;
            }
            if let [seed, rest @ ..] = seeds
                && seed.node as usize == row
            {
                new[seed.label as usize] += (1.0 - alpha) * self.seed_weights[seed.label as usize];
                seeds = rest;
            }

            // `f64::max` pays to handle NaN, which cannot occur here.
            let larger = |a: f64, b: f64| if a > b { a } else { b };
            let (mut best, mut change, mut winner) = (0.0, 0.0, NO_LABEL);
            for (label, (&score, &old)) in (0..).zip(new.iter().zip(scores_of(row))) {
                winner = select_unpredictable(score > best, label, winner);
                best = larger(score, best);
                change = larger((score - old).abs(), change);
            }
            step.change = larger(change, step.change);
            step.changed_labels += usize::from(std::mem::replace(dominant, winner) != winner);
        }
        step
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::{Runner, random};

    #[test]
    fn bands_give_the_very_same_scores() {
        const ROWS: usize = 50;
        let draw = |at: usize| random::hash(1, at as u64) % 8;
        for (width, is_weighted) in [(3, false), (3, true), (9, false), (9, true)] {
            let mut rows = Csr::with_capacity(ROWS, 0);
            for row in 0..ROWS {
                for other in (0..ROWS).filter(|other| draw(row * ROWS + other) < 2) {
                    rows.push(
                        other as u32,
                        if is_weighted { 0.3 + draw(other) as f64 } else { 1.0 },
                    );
                }
                rows.end_row();
            }
            let current = Vec::from_iter((0..ROWS * width).map(|at| draw(at) as f64 / 7.0));
            let pass = Pass {
                rows: &rows,
                band: Band::default(),
                self_loops: &[(4, 2.0), (30, 0.5)],
                seeds: &[Seed { node: 4, label: 1 }, Seed { node: 9, label: 2 }],
                seed_weights: &vec![1.0; width],
                alpha: 0.8,
                current: &current,
            };
            let [whole, banded] = [None, Some(3)].map(|count| {
                let (mut next, mut dominant) = (vec![5.0; ROWS * width], vec![0; ROWS]);
                let step = Runner::new().run(|run| {
                    let bands = count.map(|count| Bands::new(&rows, count, run)).transpose()?;
                    pass.iterate(bands.as_ref(), &mut next, &mut dominant, run)
                });
                (step.map(|step| (step.change, step.changed_labels)).unwrap(), next, dominant)
            });
            assert_eq!(whole, banded);
            assert!(whole.0.1 > 0);
        }
    }
}
