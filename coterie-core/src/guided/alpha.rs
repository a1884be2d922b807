//! Choosing alpha by cross-validation.

use super::{PropagateOptions, Seeds, ValidateOptions, validate};
use crate::community::Table;
use crate::{Graph, Result, Run};

const TRIED: [f64; 6] = [0.1, 0.3, 0.5, 0.7, 0.85, 0.95];
const FOLDS: usize = 5;

/// The outcome of [`choose_alpha`].
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct AlphaChoice {
    /// The value with the highest accuracy. Of equals, that nearest to the options' own.
    pub alpha: f64,
    /// For each value tried: `alpha`, `accuracy`, `macro_f1`, and `chosen`, which is 1 in one row.
    pub candidates: Table,
}

/// Tests six values of alpha from 0.1 to 0.95 on the same five stratified folds of `seeds`, which
/// `seed` chooses. Each label needs two seeds. The largest value needs about 300 iterations.
pub fn choose_alpha(
    graph: &Graph,
    seeds: &Seeds,
    options: &PropagateOptions,
    seed: u64,
    run: &Run,
) -> Result<AlphaChoice> {
    options.check()?;
    let count = run.reported(seeds.plant(graph.names(), options, &mut Vec::new()))?.len();
    let split =
        ValidateOptions { folds: count.clamp(2, FOLDS), seed, ..ValidateOptions::default() };
    run.stage("choosing alpha", TRIED.len())?;
    let mut scores = Vec::new();
    for alpha in TRIED {
        let options = PropagateOptions { alpha, ..options.clone() };
        let figures = validate(graph, seeds, None, &options, &split, &run.silent())?.figures;
        scores.push(["accuracy", "macro_f1"].map(|name| figures.get(name).unwrap_or(0.0)));
        run.advance(1)?;
    }
    let merit =
        |&row: &usize| (scores[row][0].to_bits(), !(TRIED[row] - options.alpha).abs().to_bits());
    let alpha = (0..TRIED.len()).max_by_key(merit).map_or(options.alpha, |row| TRIED[row]);
    let mut candidates = Table::default();
    candidates.push("alpha", TRIED.to_vec());
    candidates.push("accuracy", scores.iter().map(|row| row[0]).collect());
    candidates.push("macro_f1", scores.iter().map(|row| row[1]).collect());
    candidates.push("chosen", TRIED.map(|tried| f64::from(tried == alpha)).to_vec());
    Ok(AlphaChoice { alpha, candidates })
}
