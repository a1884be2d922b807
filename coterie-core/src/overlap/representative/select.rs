//! Part 3: choosing one candidate from the statistics alone.

use super::{Candidate, Candidates, RepresentativeOptions};
use crate::community::Table;
use crate::{Result, memory, sort};

/// A shortlisted candidate has at most this many times the overlapping nodes of any sound one.
const SLACK: f64 = 1.2;

/// The step of the rule that left one candidate. The numbers are those of the C constants.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[doc(hidden)]
pub enum DecidingStep {
    NoCandidate = 0,
    MostMemberships = 1,
    Stability = 2,
    Membership = 3,
    Threshold = 4,
    NoneSound = 5,
    Quality = 6,
    FewestMemberships = 7,
}

/// The chosen candidate, and why.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Selection {
    #[doc(hidden)]
    pub candidates: Candidates,
    #[doc(hidden)]
    pub chosen: Option<usize>,
    #[doc(hidden)]
    pub decision: DecidingStep,
    assessments: Vec<Assessment>,
}

#[derive(Clone, Copy, Debug)]
struct Assessment {
    /// In dense mode: its quality was not halved.
    sound: bool,
    /// In dense mode: always.
    shortlisted: bool,
    quality: f64,
}

impl Selection {
    /// None if there was no candidate.
    #[doc(hidden)]
    pub fn threshold(&self) -> Option<f64> {
        self.chosen.map(|index| self.candidates.rows[index].threshold)
    }

    /// The candidates' table, with what the rule made of each.
    #[doc(hidden)]
    pub fn table(&self) -> Table {
        let mut table = self.candidates.table();
        let mut column = |name, value: &dyn Fn(usize) -> f64| {
            table.push(name, memory::collect((0..self.assessments.len()).map(value)));
        };
        column("sound", &|row| self.assessments[row].sound.into());
        column("shortlisted", &|row| self.assessments[row].shortlisted.into());
        column("quality", &|row| self.assessments[row].quality);
        column("selected", &|row| (self.chosen == Some(row)).into());
        table
    }
}

/// Applies the rule of the candidates' mode.
#[doc(hidden)]
pub fn select(candidates: &Candidates, options: &RepresentativeOptions) -> Result<Selection> {
    options.check()?;
    let rows = &candidates.rows[..];
    let assessments =
        if candidates.dense { judge_dense(rows, options) } else { judge_sparse(rows, options) };
    let quality = |row: usize| assessments[row].quality;
    let memberships = |row: usize| rows[row].overlapping_memberships as f64;

    let mut left = memory::collect((0..rows.len()).filter(|&row| assessments[row].shortlisted));
    let none_sound = left.is_empty();
    if none_sound {
        left = memory::collect(0..rows.len());
    }
    // Keeps those with the highest value, and says whether that settles it.
    let mut narrow = |value: &dyn Fn(usize) -> f64| {
        let highest = left.iter().map(|&row| value(row)).fold(f64::NEG_INFINITY, f64::max);
        left.retain(|&row| value(row) >= highest - options.tolerance);
        left.len() == 1
    };
    let decision = match candidates.dense {
        _ if rows.is_empty() => DecidingStep::NoCandidate,
        true if narrow(&quality) => DecidingStep::Quality,
        true if narrow(&|row| -memberships(row)) => DecidingStep::FewestMemberships,
        false if none_sound => {
            narrow(&quality);
            DecidingStep::NoneSound
        }
        false if narrow(&memberships) => DecidingStep::MostMemberships,
        false if narrow(&|row| rows[row].stability) => DecidingStep::Stability,
        false if narrow(&|row| rows[row].membership) => DecidingStep::Membership,
        _ => DecidingStep::Threshold,
    };
    let candidates = Candidates { dense: candidates.dense, rows: memory::copied(rows) };
    Ok(Selection { candidates, chosen: left.last().copied(), decision, assessments })
}

fn judge_sparse(rows: &[Candidate], options: &RepresentativeOptions) -> Vec<Assessment> {
    let stable = quantile(rows, |row| row.stability, options.stability_quantile);
    let firm = quantile(rows, |row| row.membership, options.membership_quantile);
    let sound = |row: &Candidate| {
        row.stability >= stable - options.tolerance && row.membership >= firm - options.tolerance
    };
    let fewest = rows.iter().filter(|row| sound(row)).map(|row| row.overlapping_nodes).min();
    let most = SLACK * fewest.unwrap_or(0) as f64 + options.tolerance;
    memory::collect(rows.iter().map(|row| Assessment {
        sound: sound(row),
        shortlisted: sound(row) && row.overlapping_nodes as f64 <= most,
        quality: row.stability * row.membership,
    }))
}

fn judge_dense(rows: &[Candidate], options: &RepresentativeOptions) -> Vec<Assessment> {
    let median = quantile(rows, |row| row.separation, 0.5);
    memory::collect(rows.iter().map(|row| {
        let sound = row.separation >= median - options.tolerance;
        let quality = row.stability * row.membership * row.separation;
        Assessment {
            sound,
            shortlisted: true,
            quality: if sound { quality } else { quality / 2.0 },
        }
    }))
}

/// Of k sorted values, the one at index `floor((k - 1) share)`.
fn quantile(rows: &[Candidate], value: fn(&Candidate) -> f64, share: f64) -> f64 {
    let mut values = memory::collect(rows.iter().map(value));
    sort::by(&mut values, f64::total_cmp);
    let index = (values.len().saturating_sub(1) as f64 * share + 1e-9) as usize;
    values.get(index).copied().unwrap_or(0.0)
}
