//! The oracle gap of every case under a folder.

use std::path::Path;

use super::batch::{notes, read};
use super::{Batch, BatchOptions, OracleOptions, cases, oracle};
use crate::community::Table;
use crate::message::texts;
use crate::overlap::RepresentativeOptions;
use crate::{Choice, Error, Result, Run, memory};

/// The means are those of the first five.
const COLUMNS: [&str; 8] = [
    "nmi_oracle",
    "nmi_selected",
    "gap",
    "gap_ratio",
    "nmi_base",
    "threshold_oracle",
    "threshold_selected",
    "verdict",
];

/// Runs [`oracle`] on each case that [`batch`](super::batch) would find, read as `reading` says.
///
/// A row has the oracle's figures and its `verdict`, as a place in `Verdict::ALL`. A case that
/// fails is recorded and does not stop the rest.
pub fn oracle_batch(
    folder: &Path,
    method: &RepresentativeOptions,
    options: &OracleOptions,
    reading: &BatchOptions,
    run: &Run,
) -> Result<Batch> {
    options.check()?;
    method.check()?;
    run.stage("finding cases", 0)?;
    let (cases, mut warnings) = cases::find(folder, run)?;
    run.stage("running cases", cases.len())?;
    let mut outcomes = memory::with_capacity(cases.len());
    for case in &cases {
        outcomes.push(memory::catch(|| {
            let (graph, truth) = read(case, reading, &run.silent())?;
            warnings.extend(notes(&graph, &truth).iter().map(|note| note.at(&case.name)));
            let mut scored = oracle(&graph, &truth.cover, method, options, &run.silent())?;
            scored.figures.push("verdict", f64::from(scored.verdict as u32));
            Ok(COLUMNS.map(|name| scored.figures.get(name).unwrap_or(f64::NAN)))
        }));
        run.advance(1)?;
    }
    // Options that no case accepts are the caller's fault, not the cases'.
    if outcomes.iter().all(|outcome| {
        matches!(outcome.as_ref().map_err(Error::cause), Err(Error::Argument { .. }))
    }) {
        outcomes.swap_remove(0)?;
    }
    let finished = || outcomes.iter().flatten();
    let (mut rows, mut means) = (Table::default(), Table::default());
    means.push("cases", vec![finished().count() as f64]);
    for (column, name) in COLUMNS.into_iter().enumerate() {
        let values = outcomes.iter().map(|row| row.as_ref().map_or(f64::NAN, |row| row[column]));
        rows.push(name, memory::collect(values));
        if column < 5 {
            let sum: f64 = finished().map(|row| row[column]).sum();
            means.push(name, vec![sum / finished().count() as f64]);
        }
    }
    let errors =
        memory::collect(outcomes.iter().map(|row| row.as_ref().err().map(Error::to_string)));
    let shown = vec!["nmi_base", "nmi_selected", "nmi_oracle", "gap", "gap_ratio"];
    Ok(Batch {
        shown,
        cases,
        methods: vec![method.variant.name()],
        programs: Vec::new(),
        properties: Table::default(),
        nmi_of_runs: Vec::new(),
        rows,
        errors,
        means,
        warnings: texts(&warnings),
        messages: warnings,
    })
}
