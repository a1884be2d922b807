//! Testing propagation on labels that it is not given.

use super::arcs::Arcs;
use super::scores::Scoreboard;
use super::seeds::Seed;
use super::spread::spread;
use super::{PropagateOptions, Seeds, counted, require_share};
use crate::Message;
use crate::community::{NO_LABEL, Validation};
use crate::message::{option, texts};
use crate::{DEFAULT_SEED, Error, Graph, Result, Run, headroom, memory, random, sort};

/// The fold of a node that is a seed in every fold.
const NEVER_TESTED: u32 = u32::MAX;

/// How [`validate`] divides the seeds.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ValidateOptions {
    /// The share of each label's seeds to hold out, between 0 and 1. Default 0.2.
    pub holdout: f64,
    /// From 2, test every seed once in this many folds instead. Default 0: one hold-out.
    pub folds: usize,
    /// Chooses which seeds go where.
    pub seed: u64,
}

impl Default for ValidateOptions {
    fn default() -> Self {
        Self { holdout: 0.2, folds: 0, seed: DEFAULT_SEED }
    }
}

/// Scores propagation by a stratified hold-out, by stratified folds, or on an `external` set.
///
/// A node is never a seed of the run that tests it, so external nodes that are also seeds are not
/// tested. A node that gets no label counts as wrong.
pub fn validate(
    graph: &Graph,
    seeds: &Seeds,
    external: Option<&Seeds>,
    propagation: &PropagateOptions,
    options: &ValidateOptions,
    run: &Run,
) -> Result<Validation> {
    propagation.check()?;
    require_share("holdout", options.holdout)?;
    if options.folds == 1 {
        return Err(Error::argument("folds", "must be at least 2"));
    }
    if options.folds > 0 && external.is_some() {
        return Err(Error::argument("folds", "cannot be used with an external set"));
    }
    let (width, fold_count) = (seeds.labels().len(), options.folds.max(1));
    let mut warnings = Vec::new();
    let mut known = run.reported(seeds.plant(graph.names(), propagation, &mut warnings))?;
    let (mut outside, mut folds) = match external {
        None => (Vec::new(), divide(seeds, &known, options, &mut warnings)?),
        Some(external) => {
            let found = run.reported(external.find(
                graph.names(),
                "external node",
                propagation,
                &mut warnings,
            ))?;
            let outside = unseen(external, found, seeds, &known, &mut warnings)?;
            (outside, memory::filled(known.len(), NEVER_TESTED))
        }
    };
    let labelled = &mut [&mut known[..], &mut outside];
    let arcs = run.reported(Arcs::new(graph, labelled, propagation, &mut warnings, run))?;
    let cells = width.saturating_mul(width + 1);
    let purpose = format_args!("the confusion matrix of {width} labels");
    headroom::require(cells as u128 * size_of::<usize>() as u128, purpose)?;
    let mut confusion = memory::filled(cells, 0);

    let all = memory::collect(known.into_iter().chain(outside));
    memory::reserve(&mut folds, all.len());
    folds.resize(all.len(), 0);
    run.stage("validating", fold_count)?;
    let (mut board, mut tests, mut unconverged) = (Scoreboard::new(width), Vec::new(), 0);
    for fold in 0..fold_count as u32 {
        let part = |tested: bool| {
            let members = all.iter().zip(&folds).filter(move |&(_, &own)| (own == fold) == tested);
            members.map(|(&seed, _)| seed)
        };
        let found =
            spread(&arcs, &memory::collect(part(false)), width, propagation, &run.silent())?;
        let prediction = |seed: Seed| found.dominant[seed.node as usize];
        board.add_fold(
            part(true).map(|seed| (seed.label, prediction(seed))),
            [("iterations", found.steps.len() as f64), ("converged", f64::from(found.converged))],
        );
        part(true).for_each(|seed| memory::push(&mut tests, (seed, fold, prediction(seed))));
        unconverged += usize::from(!found.converged);
        run.advance(1)?;
    }

    tests.sort_unstable();
    for &(seed, _, predicted) in &tests {
        confusion[seed.label as usize * (width + 1) + width.min(predicted as usize)] += 1;
    }
    if unconverged > 0 {
        let (runs, most) =
            (counted(fold_count, "run"), counted(propagation.iterations, "iteration"));
        warnings.push(message!(
            "not_converged",
            "{unconverged} of {runs} did not converge in {most}; raise ",
            option("iterations")
        ));
    }
    let unlabelled = tests.iter().filter(|test| test.2 == NO_LABEL).count();
    if unlabelled > 0 {
        let nodes = counted(unlabelled, "tested node");
        warnings.push(message!(
            "not_reached",
            "no seed reached {nodes}, which counts as a wrong prediction"
        ));
    }
    let (figures, per_label, per_fold) = board.finish();
    Ok(Validation {
        labels: memory::copied(seeds.labels()),
        figures,
        per_label,
        per_fold,
        confusion,
        nodes: memory::collect(tests.iter().map(|test| arcs.node(test.0.node))),
        folds: memory::collect(tests.iter().map(|test| test.1)),
        truth: memory::collect(tests.iter().map(|test| test.0.label)),
        predicted: memory::collect(tests.iter().map(|test| test.2)),
        warnings: texts(&warnings),
        messages: warnings,
    })
}

/// The fold that tests each of `known`. Every fold leaves each label a seed to propagate from.
fn divide(
    seeds: &Seeds,
    known: &[Seed],
    options: &ValidateOptions,
    warnings: &mut Vec<Message>,
) -> Result<Vec<u32>> {
    let mut order = memory::collect(0..known.len());
    sort::by_key(&mut order, |&index| {
        (known[index].label, random::hash(options.seed, known[index].node.into()))
    });
    let strata = order.chunk_by(|&a, &b| known[a].label == known[b].label);
    let sizes = strata.clone().map(<[usize]>::len).zip(seeds.labels());
    match sizes.min() {
        Some((1, label)) => {
            let problem = "has one seed, but needs one to propagate from and one to test";
            return Err(seeds.error(None, format!("the label {label:?} {problem}")));
        }
        _ if options.folds > known.len() => {
            let problem = format!("is {}, but there are only {} seeds", options.folds, known.len());
            return Err(Error::argument("folds", problem));
        }
        Some((size, label)) if size < options.folds => {
            warnings.push(message!(
                "few_seeds",
                "the label {label:?} has only {size} seeds, so some folds lack it"
            ));
        }
        _ => {}
    }
    let mut folds = memory::filled(known.len(), NEVER_TESTED);
    if options.folds > 0 {
        // Dealing on from one label to the next keeps the folds within one seed of each other.
        let deal = order.iter().zip((0..options.folds as u32).cycle());
        deal.for_each(|(&index, fold)| folds[index] = fold);
    } else {
        for stratum in strata {
            let held = (options.holdout * stratum.len() as f64).round() as usize;
            stratum[..held.clamp(1, stratum.len() - 1)].iter().for_each(|&index| folds[index] = 0);
        }
    }
    Ok(folds)
}

/// The nodes `found` for `external` that are not `known`, with labels numbered as in `seeds`.
fn unseen(
    external: &Seeds,
    mut found: Vec<Seed>,
    seeds: &Seeds,
    known: &[Seed],
    warnings: &mut Vec<Message>,
) -> Result<Vec<Seed>> {
    let given = found.len();
    found.retain(|seed| known.binary_search_by_key(&seed.node, |known| known.node).is_err());
    if found.is_empty() {
        return Err(external.error(None, "no external node is in the graph and not a seed"));
    }
    if found.len() < given {
        let nodes = counted(given - found.len(), "external node");
        warnings.push(message!("not_tested", "{nodes} among the seeds could not be tested"));
    }
    let mut positions = memory::collect(seeds.labels().iter().zip(0u32..));
    positions.sort_unstable();
    for seed in &mut found {
        let label = &external.labels()[seed.label as usize];
        let place = positions.binary_search_by_key(&label, |&(label, _)| label);
        let missing = |_| external.error(None, format!("the label {label:?} has no seed"));
        seed.label = positions[place.map_err(missing)?].1;
    }
    Ok(found)
}
