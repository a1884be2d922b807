//! Part 2: the statistics of each threshold, from one pass over the nodes.

use std::ops::Range;

use super::filter::Filter;
use super::{RepresentativeOptions, Similarities, select};
use crate::community::Table;
use crate::error::require_within;
use crate::{Error, Result, Run, memory};

/// Stability compares a candidate with this many on each side.
const REACH: usize = 2;

/// The coarse pass of the adaptive scan tries one threshold in this many.
const COARSE_STRIDE: usize = 5;

/// A threshold at which some node overlaps.
#[derive(Clone, Copy, Debug, PartialEq)]
#[doc(hidden)]
pub struct Candidate {
    #[doc(hidden)]
    pub threshold: f64,
    /// `|O|`: the nodes with more than one community.
    #[doc(hidden)]
    pub overlapping_nodes: usize,
    /// `|A|`: the memberships of those nodes.
    #[doc(hidden)]
    pub overlapping_memberships: usize,
    /// `Mem`: the mean over those nodes of their smallest share.
    #[doc(hidden)]
    pub membership: f64,
    /// `AffStab`: the mean Jaccard index of those memberships with those of nearby candidates.
    #[doc(hidden)]
    pub stability: f64,
    /// `Sep`: the mean separation in the cliff filter; 0 in sparse mode.
    #[doc(hidden)]
    pub separation: f64,
}

/// The outcome of a scan.
#[derive(Clone, Debug)]
#[doc(hidden)]
pub struct Candidates {
    pub(crate) dense: bool,
    /// By ascending threshold.
    #[doc(hidden)]
    pub rows: Vec<Candidate>,
}

impl Candidates {
    /// Takes a caller's own statistics.
    #[doc(hidden)]
    pub fn new(dense: bool, rows: Vec<Candidate>) -> Result<Self> {
        for row in &rows {
            require_within("thresholds", row.threshold, 0.0..=1.0)?;
            // A mean of shares can round to just above 1.
            let shares = [
                ("membership", row.membership),
                ("stability", row.stability),
                ("separation", row.separation),
            ];
            for (name, value) in shares {
                require_within(name, if value > 1.0 { value - 1e-9 } else { value }, 0.0..=1.0)?;
            }
        }
        if !rows.is_sorted_by(|a, b| a.threshold < b.threshold) {
            return Err(Error::argument("thresholds", "must rise"));
        }
        Ok(Self { dense, rows })
    }

    #[doc(hidden)]
    pub fn table(&self) -> Table {
        let mut table = Table::default();
        let mut column = |name, value: fn(&Candidate) -> f64| {
            table.push(name, memory::collect(self.rows.iter().map(value)));
        };
        column("threshold", |row| row.threshold);
        column("overlapping_nodes", |row| row.overlapping_nodes as f64);
        column("overlapping_memberships", |row| row.overlapping_memberships as f64);
        column("membership", |row| row.membership);
        column("stability", |row| row.stability);
        column("separation", |row| row.separation);
        table
    }
}

/// The fixed or the adaptive scan.
#[doc(hidden)]
pub fn scan(
    similarities: &Similarities,
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Candidates> {
    let mut scan = Scan::new(similarities.dense, options)?;
    loop {
        let sums = measure(similarities, scan.thresholds(), options, run)?;
        if let Some(candidates) = scan.advance(&sums)? {
            return Ok(candidates);
        }
    }
}

/// Which thresholds a scan measures, pass by pass.
pub(crate) struct Scan<'a> {
    dense: bool,
    options: &'a RepresentativeOptions,
    thresholds: Vec<f64>,
    /// During the coarse pass, all thresholds.
    fine: Option<Vec<f64>>,
}

impl<'a> Scan<'a> {
    pub(crate) fn new(dense: bool, options: &'a RepresentativeOptions) -> Result<Self> {
        options.check()?;
        let all = options.thresholds(dense)?;
        if !options.adaptive {
            return Ok(Self { dense, options, thresholds: all, fine: None });
        }
        let last = all.len() - 1;
        let coarse = (0..last).step_by(COARSE_STRIDE).chain([last]).map(|index| all[index]);
        Ok(Self { dense, options, thresholds: coarse.collect(), fine: Some(all) })
    }

    /// Those of the next pass.
    pub(crate) fn thresholds(&self) -> &[f64] {
        &self.thresholds
    }

    /// Takes the sums of a pass over all nodes. Returns the outcome, unless it needs another.
    pub(crate) fn advance(&mut self, sums: &[Sums]) -> Result<Option<Candidates>> {
        let live: Vec<_> = (0..sums.len()).filter(|&index| sums[index].nodes > 0).collect();
        if live.windows(2).any(|pair| pair[0] + 1 < pair[1]) {
            // Candidates on either side of a hole are neighbours, which that pass could not know.
            self.thresholds = live.iter().map(|&index| self.thresholds[index]).collect();
            return Ok(None);
        }
        let found = Candidates { dense: self.dense, rows: rows(&self.thresholds, sums, &live) };
        let Some(all) = self.fine.take() else { return Ok(Some(found)) };
        self.thresholds = match select(&found, self.options)?.threshold() {
            Some(best) => {
                let best = all.partition_point(|&threshold| threshold < best);
                let end = all.len().min(best + COARSE_STRIDE + 1);
                all[best.saturating_sub(COARSE_STRIDE)..end].to_vec()
            }
            // With no coarse candidate, any threshold in between may still be one.
            None => all,
        };
        Ok(None)
    }
}

/// The statistics of the thresholds at the consecutive places `live`.
fn rows(thresholds: &[f64], sums: &[Sums], live: &[usize]) -> Vec<Candidate> {
    let jaccard = |earlier: usize, later: usize| {
        let shared = sums[later].shared[later - earlier - 1];
        shared as f64 / (sums[earlier].memberships + sums[later].memberships - shared) as f64
    };
    let candidate = |(place, &index): (usize, &usize)| {
        let near = &live[place.saturating_sub(REACH)..live.len().min(place + REACH + 1)];
        let others = near.iter().filter(|&&other| other != index);
        let alike: f64 = others.map(|&other| jaccard(other.min(index), other.max(index))).sum();
        let sum = &sums[index];
        Candidate {
            threshold: thresholds[index],
            overlapping_nodes: sum.nodes,
            overlapping_memberships: sum.memberships,
            membership: sum.least_shares.mean(sum.nodes),
            stability: if near.len() > 1 { alike / (near.len() - 1) as f64 } else { 1.0 },
            separation: sum.separations.mean(sum.filtered),
        }
    };
    live.iter().enumerate().map(candidate).collect()
}

/// A sum of numbers from 0 to 1, in fixed point, so that their order does not matter.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct ShareSum(pub(crate) u128);

impl ShareSum {
    const ONE: f64 = (1u64 << 63) as f64;

    fn of(share: f64) -> Self {
        Self(((share * Self::ONE) as u64).into())
    }

    fn mean(self, count: usize) -> f64 {
        self.0 as f64 / Self::ONE / count as f64
    }
}

/// Totals over nodes, at one threshold.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Sums {
    /// Nodes that went through the filter.
    pub(crate) filtered: usize,
    pub(crate) separations: ShareSum,
    /// Nodes that overlap after it. The remaining fields count only these.
    pub(crate) nodes: usize,
    pub(crate) memberships: usize,
    pub(crate) least_shares: ShareSum,
    /// Memberships that also held one threshold earlier, and two.
    pub(crate) shared: [usize; REACH],
}

impl Sums {
    fn add(&mut self, other: &Self) {
        self.filtered += other.filtered;
        self.separations.0 += other.separations.0;
        self.nodes += other.nodes;
        self.memberships += other.memberships;
        self.least_shares.0 += other.least_shares.0;
        self.shared.iter_mut().zip(other.shared).for_each(|(sum, count)| *sum += count);
    }

    /// Adds up what was measured on several sets of nodes.
    pub(crate) fn total(parts: Vec<Vec<Self>>) -> Vec<Self> {
        let add = |mut totals: Vec<Self>, sums: Vec<Self>| {
            totals.iter_mut().zip(&sums).for_each(|(total, sum)| total.add(sum));
            totals
        };
        parts.into_iter().reduce(add).unwrap_or_default()
    }
}

fn measure(
    similarities: &Similarities,
    thresholds: &[f64],
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Vec<Sums>> {
    let node_count = similarities.node_count();
    run.stage("threshold scan", node_count)?;
    let block = node_count.div_ceil(64).max(256);
    let blocks = run.try_map(node_count.div_ceil(block), |at| {
        let nodes = at * block..node_count.min((at + 1) * block);
        let filter = Filter::new(similarities.rows(), options);
        let sums = measure_nodes(filter, nodes.clone(), thresholds, || run.check())?;
        run.advance(nodes.len()).map(|()| sums)
    });
    Ok(Sums::total(blocks?))
}

/// The sums of `nodes` at each threshold. `check` may cancel it.
pub(crate) fn measure_nodes(
    mut filter: Filter,
    nodes: Range<usize>,
    thresholds: &[f64],
    check: impl Fn() -> Result<()>,
) -> Result<Vec<Sums>> {
    let mut sums = memory::filled(thresholds.len(), Sums::default());
    // For each offer, a bit for each recent threshold at which it was an overlapping membership.
    let mut histories = Vec::<u8>::new();
    for node in nodes {
        if !filter.load(node, thresholds[0]) {
            continue;
        }
        check()?;
        histories.clear();
        memory::reserve(&mut histories, filter.offers.len());
        histories.resize(filter.offers.len(), 0);
        let (mut own, mut unchanged_for) = (Sums::default(), 0);
        for (index, (&threshold, sum)) in thresholds.iter().zip(&mut sums).enumerate() {
            if filter.raise(threshold) || index == 0 {
                if filter.offers.len() < 2 {
                    break;
                }
                let separations = ShareSum::of(filter.apply());
                own = Sums { filtered: 1, separations, ..Sums::default() };
                if filter.kept.len() > 1 {
                    (own.nodes, own.memberships) = (1, filter.kept.len());
                    own.least_shares = ShareSum::of(filter.least_share());
                }
                unchanged_for = 0;
            }
            // Once the set has stood for `REACH` thresholds, the histories and counts stand too.
            if unchanged_for <= REACH {
                histories[..filter.offers.len()].iter_mut().for_each(|history| *history <<= 1);
                own.shared = [0; REACH];
                for &place in &filter.kept[..own.memberships] {
                    histories[place] |= 1;
                    for (back, count) in (1..).zip(&mut own.shared) {
                        *count += usize::from(histories[place] >> back & 1);
                    }
                }
                unchanged_for += 1;
            }
            sum.add(&own);
        }
    }
    Ok(sums)
}
