//! The oracle gap: how much better the representative-node method would do with a perfect choice.

use std::io::Write;
use std::path::Path;

use super::report::csv_rows;
use crate::community::{Figures, Table};
use crate::error::require_within;
use crate::evaluate::{CompareOptions, Omega, compare};
use crate::graph::Names;
use crate::overlap::RepresentativeOptions;
use crate::overlap::representative::{
    Similarities, choose_base, cover_at, scan, select, similarities,
};
use crate::render::{Picture, threshold_chart};
use crate::{Cover, Error, Graph, Result, Run, io, memory};

/// Options of [`oracle`].
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct OracleOptions {
    /// Tell the method the number of true communities. Default true.
    pub tell_count: bool,
    /// The `gap_ratio` from which selection is to blame. Default 0.05.
    pub large_gap: f64,
    /// The `nmi_oracle` below which the candidates are to blame. Default 0.8.
    pub low_nmi: f64,
}

impl Default for OracleOptions {
    fn default() -> Self {
        Self { tell_count: true, large_gap: 0.05, low_nmi: 0.8 }
    }
}

impl OracleOptions {
    pub(super) fn check(&self) -> Result<()> {
        require_within("large_gap", self.large_gap, 0.0..=1.0)?;
        require_within("low_nmi", self.low_nmi, 0.0..=1.0)
    }
}

choice! {
    /// What holds the method back on one graph.
    pub enum Verdict {
        /// Nothing: the gap is small and the NMI is high.
        Good = "good",
        /// The gap is large.
        Selection = "selection",
        /// The gap is small, but the NMI is low.
        Candidates = "candidates",
    }
}

impl Verdict {
    pub(crate) fn explanation(self) -> &'static str {
        match self {
            Self::Good => "the selected candidate is near the best, and the best is good",
            Self::Selection => "a much better candidate was passed over: blame selection (Part 3)",
            Self::Candidates => {
                "no candidate is good: blame the base partition or the scan (Parts 1 and 2)"
            }
        }
    }
}

/// Every candidate of a scan, scored against a truth.
pub struct Oracle {
    /// `nmi_oracle`, `nmi_selected`, `gap`, `gap_ratio`, `nmi_base`, and `threshold_oracle` and
    /// `threshold_selected`, which are NaN if there is no candidate.
    pub figures: Figures,
    /// The scan's table, with `nmi_max`, `precision`, `recall`, `f_score` and `best`.
    pub candidates: Table,
    /// What to blame.
    pub verdict: Verdict,
    similarities: Similarities,
    method: RepresentativeOptions,
}

/// Runs the representative-node method and scores each of its candidates against `truth`.
///
/// With `options.tell_count`, a `method.communities` of 0 stands for the number of true communities.
/// With no candidate, the base partition is both the selected and the best cover.
pub fn oracle(
    graph: &Graph,
    truth: &Cover,
    method: &RepresentativeOptions,
    options: &OracleOptions,
    run: &Run,
) -> Result<Oracle> {
    options.check()?;
    truth.check_nodes("truth", graph.node_count())?;
    let mut method = method.clone();
    method.check()?;
    method.thresholds(method.is_dense(graph))?;
    if options.tell_count && method.communities == 0 {
        method.communities = truth.community_count();
    }
    let base = choose_base(graph, &method, run)?.partition;
    let similarities = similarities(graph, base.labels(), &method, run)?;
    let selection = select(&scan(&similarities, &method, run)?, &method)?;
    let rows = &selection.candidates.rows;

    run.stage("scoring the candidates", rows.len())?;
    let score = |cover: &Cover| -> Result<[f64; 4]> {
        let scores = compare(
            cover,
            truth,
            &options!(CompareOptions { omega: Omega::Never, ..Default::default() }),
            &run.silent(),
        )?;
        Ok(SCORES.map(|name| scores.get(name).unwrap_or(f64::NAN)))
    };
    let mut scores = memory::with_capacity(rows.len());
    for row in rows {
        scores.push(score(&cover_at(&similarities, row.threshold, &method, run)?.cover)?);
        run.advance(1)?;
    }
    // Of equals the selected one is the best, or else the last.
    let rank = |&row: &usize| (scores[row][0].to_bits(), Some(row) == selection.chosen);
    let best = (0..rows.len()).max_by_key(rank);
    let mut candidates = selection.table();
    for (index, name) in SCORES.into_iter().enumerate() {
        candidates.push(name, memory::collect(scores.iter().map(|row| row[index])));
    }
    candidates
        .push("best", memory::collect((0..rows.len()).map(|row| f64::from(Some(row) == best))));

    let nmi_base = score(&base.to_cover())?[0];
    let [nmi_oracle, nmi_selected] =
        [best, selection.chosen].map(|row| row.map_or(nmi_base, |row| scores[row][0]));
    let gap = nmi_oracle - nmi_selected;
    let gap_ratio = if gap > 0.0 { gap / nmi_oracle } else { 0.0 };
    let mut figures = Figures::default();
    figures.push("nmi_oracle", nmi_oracle);
    figures.push("nmi_selected", nmi_selected);
    figures.push("gap", gap);
    figures.push("gap_ratio", gap_ratio);
    figures.push("nmi_base", nmi_base);
    figures.push("threshold_oracle", best.map_or(f64::NAN, |row| rows[row].threshold));
    figures.push("threshold_selected", selection.threshold().unwrap_or(f64::NAN));
    let verdict = match (gap > 0.0 && gap_ratio >= options.large_gap, nmi_oracle < options.low_nmi)
    {
        (true, _) => Verdict::Selection,
        (false, true) => Verdict::Candidates,
        (false, false) => Verdict::Good,
    };
    Ok(Oracle { figures, candidates, verdict, similarities, method })
}

const SCORES: [&str; 4] = ["nmi_max", "precision", "recall", "f_score"];

impl Oracle {
    /// The communities of the candidate in one row of the table.
    pub fn cover(&self, candidate: usize, run: &Run) -> Result<Cover> {
        let thresholds = self.candidates.column("threshold").unwrap_or_default();
        let problem = || format!("is {candidate}, but there are {}", thresholds.len());
        let &threshold =
            thresholds.get(candidate).ok_or_else(|| Error::argument("candidate", problem()))?;
        Ok(cover_at(&self.similarities, threshold, &self.method, run)?.cover)
    }

    /// Writes each candidate, one community per line under `names`, and then `index.csv`, which
    /// lists them with their statistics and scores. `folder` is made if need be.
    pub fn export(&self, folder: &Path, names: &Names, run: &Run) -> Result<()> {
        if names.len() != self.similarities.labels.len() {
            return Err(Error::argument("graph", "is not the one that the oracle was run on"));
        }
        std::fs::create_dir_all(folder).map_err(|error| Error::io(folder.display(), error))?;
        let file = |row: usize| format!("candidate_{row:03}.txt");
        run.stage("writing the candidates", self.candidates.row_count())?;
        for row in 0..self.candidates.row_count() {
            let cover = self.cover(row, run)?;
            io::write_file(&folder.join(file(row)), |out| io::write_cover(out, names, &cover))?;
            run.advance(1)?;
        }
        io::write_file(&folder.join("index.csv"), |out: &mut (dyn Write + Send)| {
            csv_rows(out, &self.candidates, &[("file", &file)])
        })
    }

    /// NMI, AffStab, Mem and Sep against the threshold, with the selected and the best candidate.
    pub fn picture(&self) -> Picture {
        let [gap, ratio] = ["gap", "gap_ratio"].map(|name| self.figures.get(name).unwrap_or(0.0));
        let title = format!("Oracle gap {gap:.3} ({:.1}% of the best NMI)", 100.0 * ratio);
        threshold_chart(&self.candidates, title, self.verdict.explanation().into())
    }
}
