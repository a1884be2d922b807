//! From a graph and seeds to probabilities, flags and warnings.

use super::arcs::Arcs;
use super::mass::fragile_shares;
use super::seeds::Seed;
use super::spread::{Spread, result_bytes, score_bytes, spread};
use super::{PropagateOptions, Seeds, counted};
use crate::Message;
use crate::community::{Figures, NO_LABEL, Propagation, Table};
use crate::message::{option, texts};
use crate::{Graph, Result, Run, headroom, memory};

/// Every node's affinity to each label of `seeds`.
///
/// From `F = Y`, repeats `F <- alpha P F + (1 - alpha) Y`, where `Y` marks the seeds and `P` is the
/// adjacency matrix with each row divided by its sum. A run that does not converge returns its
/// result with a warning.
pub fn propagate(
    graph: &Graph,
    seeds: &Seeds,
    options: &PropagateOptions,
    run: &Run,
) -> Result<Propagation> {
    options.check()?;
    run.reported(Job::new(graph, seeds, options, run))?.finish(options, run)
}

/// [`propagate`] on many graphs in parallel, such as the time slices of one network.
///
/// All seeds, and the memory for all results, are checked before any propagation starts.
pub fn propagate_many(
    inputs: &[(&Graph, &Seeds)],
    options: &PropagateOptions,
    run: &Run,
) -> Result<Vec<Propagation>> {
    if let [(graph, seeds)] = inputs {
        return Ok(vec![propagate(graph, seeds, options, run)?]);
    }
    options.check()?;
    run.stage("placing the seeds", inputs.len())?;
    let silent = run.silent();
    let mut jobs = memory::with_capacity(inputs.len());
    for (graph, seeds) in inputs {
        let place = format!("graph {} of {}", jobs.len() + 1, inputs.len());
        let job = Job::new(graph, seeds, options, &silent);
        jobs.push(run.reported(job.map_err(|error| {
            error.reworded(&|problem| message!(problem.code(), problem, " (in {place})"))
        }))?);
        run.advance(1)?;
    }

    // Waves bound how many jobs hold a second array at once, which work stealing alone would not.
    let waves = jobs.chunks(run.threads());
    let bytes = |jobs: &[Job], size: fn(usize, usize) -> u128| -> u128 {
        jobs.iter().map(|job| size(job.arcs.row_count(), job.labels.len())).sum()
    };
    let working = waves.clone().map(|wave| bytes(wave, score_bytes)).max().unwrap_or(0);
    let purpose = format_args!("propagating over {} graphs", jobs.len());
    headroom::require(bytes(&jobs, result_bytes) + working, purpose)?;

    run.stage("propagating labels", jobs.len())?;
    let mut results = memory::with_capacity(jobs.len());
    for wave in waves {
        results.extend(run.try_map(wave.len(), |at| wave[at].finish(options, &silent))?);
        run.advance(wave.len())?;
    }
    Ok(results)
}

/// A propagation whose input has been checked.
struct Job<'a> {
    arcs: Arcs<'a>,
    labels: &'a [String],
    seeds: Vec<Seed>,
    warnings: Vec<Message>,
}

impl<'a> Job<'a> {
    fn new(
        graph: &'a Graph,
        given: &'a Seeds,
        options: &PropagateOptions,
        run: &Run,
    ) -> Result<Self> {
        let mut warnings = Vec::new();
        let mut seeds = given.plant(graph.names(), options, &mut warnings)?;
        let arcs = Arcs::new(graph, &mut [&mut seeds], options, &mut warnings, run)?;
        Ok(Self { arcs, labels: given.labels(), seeds, warnings })
    }

    fn finish(&self, options: &PropagateOptions, run: &Run) -> Result<Propagation> {
        let (arcs, width) = (&self.arcs, self.labels.len());
        let found = spread(arcs, &self.seeds, width, options, run)?;
        let fragile = match options.class_mass {
            true => None,
            false => fragile_shares(&found, (&self.seeds, self.labels), options, run),
        };
        let Spread { mut scores, mut dominant, steps, converged } = found;
        let mut confidence = memory::filled(dominant.len(), 0.0);
        let tasks = scores.chunks_mut(1024 * width).zip(confidence.chunks_mut(1024));
        run.for_each(tasks, |(rows, highest)| {
            for (row, highest) in rows.chunks_mut(width).zip(highest) {
                if !options.raw_scores {
                    normalise(row);
                }
                *highest = row.iter().copied().fold(0.0, f64::max);
            }
        });

        let mut reachable = memory::collect(dominant.iter().map(|&label| label != NO_LABEL));
        let count_false = |marks: &[bool]| marks.iter().filter(|&&mark| !mark).count();
        let unlabelled = count_false(&reachable);
        arcs.close_paths(&mut reachable, run)?;
        let unreachable = count_false(&reachable);
        let seedless = arcs.seedless_components(&reachable, run)?;

        let mut uncertain = 0;
        for (row, label) in dominant.iter_mut().enumerate().filter(|row| *row.1 != NO_LABEL) {
            let whole =
                if options.raw_scores { scores[row * width..][..width].iter().sum() } else { 1.0 };
            if confidence[row] < options.min_confidence * whole {
                (*label, uncertain) = (NO_LABEL, uncertain + 1);
            }
        }
        let mut is_seed = memory::filled(dominant.len(), false);
        self.seeds.iter().for_each(|seed| is_seed[seed.node as usize] = true);

        let change = steps[steps.len() - 1].change;
        let iterations = counted(steps.len(), "iteration");
        let mut warnings = self.warnings.clone();
        if !converged {
            let tolerance = options.tolerance;
            warnings.push(message!(
                "not_converged",
                "did not converge in {iterations}: the last change was {change:.1e}, and the \
                 tolerance is {tolerance:e}; raise ",
                option("iterations")
            ));
        }
        if unreachable > 0 {
            let nodes = counted(unreachable, "node");
            warnings
                .push(message!("unreachable", "no path to a seed, and so no label, for {nodes}"));
        }
        if seedless > 0 {
            warnings.push(message!("seedless", "no seed in ", counted(seedless, "component")));
        }
        if unlabelled > unreachable {
            let nodes = counted(unlabelled - unreachable, "node");
            warnings.push(message!(
                "not_reached",
                "no label for {nodes} too far from every seed to be reached in {iterations}; lower ",
                option("tolerance"),
                " and raise ",
                option("iterations")
            ));
        }
        warnings.extend(fragile);

        let mut figures = Figures::default();
        figures.push("iterations", steps.len() as f64);
        figures.push("change", change);
        figures.push("converged", f64::from(converged));
        figures.push("seeds", self.seeds.len() as f64);
        figures.push("unreachable", unreachable as f64);
        figures.push("unlabelled", (unlabelled + uncertain) as f64);
        figures.push("seedless_components", seedless as f64);
        if options.min_confidence > 0.0 {
            figures.push("uncertain", uncertain as f64);
        }
        let mut history = Table::default();
        history.push("change", memory::collect(steps.iter().map(|step| step.change)));
        let changed_labels = steps.iter().map(|step| step.changed_labels as f64);
        history.push("changed_labels", memory::collect(changed_labels));

        Ok(Propagation {
            labels: memory::copied(self.labels),
            nodes: memory::collect((0..dominant.len() as u32).map(|row| arcs.node(row))),
            probabilities: scores,
            dominant,
            confidence,
            reachable,
            is_seed,
            seed_column: options.seed_column,
            figures,
            history,
            warnings: texts(&warnings),
            messages: warnings,
            node_count: arcs.graph.node_count(),
        })
    }
}

/// Scales a row to sum to 1. A row of zeros becomes uniform.
fn normalise(row: &mut [f64]) {
    let sum: f64 = row.iter().sum();
    if sum > 0.0 {
        row.iter_mut().for_each(|score| *score /= sum);
    } else {
        row.fill(1.0 / row.len() as f64);
    }
}
