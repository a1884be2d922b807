//! What a move gains in modularity where nodes have more totals than two, as in a graph of layers.

use rustc_hash::FxHashMap;

use super::Best;
use super::totals::volume;
use crate::graph::{Csr, Tally};
use crate::memory;
use crate::partition::kinds::Column;
use crate::partition::moving::{FRESH, Labels, Move, Objective, Renumber, Start, TIE, Visit};

/// A table of all communities' totals may have this many cells for each total that a node has.
const MAX_CELLS_PER_TOTAL: usize = 8;

/// Each community's total in each column. With many layers of few nodes each, most are zero.
enum Sums {
    Table { cells: Vec<f64>, width: usize },
    Map(FxHashMap<[u32; 2], f64>),
}

impl Sums {
    /// The sum of a community's totals in these columns, each times its rate.
    #[inline(always)]
    fn dot(&self, community: u32, rates: &[(u32, f64)]) -> f64 {
        match self {
            Self::Table { cells, width } => {
                let row = &cells[community as usize * width..][..*width];
                rates.iter().fold(0.0, |sum, &(column, rate)| sum + rate * row[column as usize])
            }
            Self::Map(map) => rates.iter().fold(0.0, |sum, &(column, rate)| {
                sum + map.get(&[community, column]).map_or(0.0, |total| rate * total)
            }),
        }
    }

    #[inline(always)]
    fn add(&mut self, community: u32, column: u32, change: f64) {
        match self {
            Self::Table { cells, width } => {
                cells[community as usize * *width + column as usize] += change;
            }
            Self::Map(map) => {
                memory::reserve_entries(map, 1);
                let total = map.entry([community, column]).or_default();
                *total += change;
                // What is left of a total that has gone is rounding.
                if *total <= -1e-13 * change {
                    map.remove(&[community, column]);
                }
            }
        }
    }
}

/// The totals that the loop passes only set its tolerance. The null model's are in `totals`.
pub(in crate::partition) struct WideModularity<'a> {
    totals: &'a Csr,
    columns: &'a [Column],
    resolution: f64,
    sums: Sums,
    label_count: usize,
    may_leave: bool,
    /// Whether no term is negative, so that a community gains at most the weight into it.
    is_unsigned: bool,
    tally: Tally,
    /// For the node at hand, the weight that is expected for each unit of a column.
    rates: Vec<(u32, f64)>,
}

impl<'a> WideModularity<'a> {
    pub(in crate::partition) fn new(
        totals: &'a Csr,
        columns: &'a [Column],
        start: Start,
        resolution: f64,
    ) -> Self {
        let (labels, label_count) = match start {
            Start::Singletons => (None, totals.row_count()),
            Start::From(given) => (Some(given.labels()), given.community_count() + 1),
        };
        let width = columns.len();
        let mut sums =
            match totals.row_count() * width <= MAX_CELLS_PER_TOTAL * totals.indices.len() {
                true => Sums::Table { cells: memory::filled(label_count * width, 0.0), width },
                false => Sums::Map(FxHashMap::default()),
            };
        for node in 0..totals.row_count() {
            let label = labels.map_or(node as u32, |labels| labels[node]);
            totals.for_each(node, |column, total| sums.add(label, column, total));
        }
        Self {
            totals,
            columns,
            resolution,
            sums,
            label_count,
            may_leave: labels.is_some(),
            is_unsigned: columns.iter().all(|column| column.rate > 0.0),
            tally: Tally::default(),
            rates: memory::with_capacity(width),
        }
    }

    /// Sets the rates of `node`, and returns the weight that is expected between it and itself.
    #[inline(always)]
    fn turn_to(&mut self, node: u32) -> f64 {
        let (mut own, mut last) = (0.0, (u32::MAX, 0.0));
        self.rates.clear();
        self.totals.for_each(node as usize, |column, total| {
            let Column { partner, rate } = self.columns[column as usize];
            let rate = self.resolution * rate * total;
            self.rates.push((partner, rate));
            // Partners are neighbours, and a row's columns ascend.
            own += match partner {
                _ if partner == column => rate * total,
                _ if partner == last.0 => 2.0 * rate * last.1,
                _ => 0.0,
            };
            last = (column, total);
        });
        own
    }
}

impl Objective<2> for WideModularity<'_> {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit<2>, around: impl Labels) -> Option<Move> {
        visit.tally(around, self.label_count, &mut self.tally);
        let (itself, from) = (self.turn_to(visit.node), self.tally.sums()[0]);
        let staying = from + itself - self.sums.dot(visit.own, &self.rates);
        let (mut best, mut to) = (Best::new(visit.own, staying, visit.totals), from);
        if self.may_leave {
            best.offer(FRESH, 0.0);
            to = if best.label == FRESH { 0.0 } else { to };
        }
        for (label, weight) in self.tally.after_first() {
            if !self.is_unsigned || weight > best.gain {
                best.offer(label, weight - self.sums.dot(label, &self.rates));
                to = if best.label == label { weight } else { to };
            }
        }
        (best.label != visit.own).then(|| visit.move_to((best.label, to), from))
    }

    fn record(&mut self, step: &Move, totals: [f64; 2]) -> Option<f64> {
        let itself = self.turn_to(step.node);
        let [from, to] = [step.from, step.to].map(|label| self.sums.dot(label, &self.rates));
        let gain = step.weight_to - step.weight_from - (to - from + itself);
        (gain > TIE * volume(totals)).then(|| {
            self.totals.for_each(step.node as usize, |column, total| {
                self.sums.add(step.from, column, -total);
                self.sums.add(step.to, column, total);
            });
            gain
        })
    }

    fn label_count(&self) -> usize {
        self.label_count
    }

    fn open(&mut self) {
        self.label_count += 1;
        if let Sums::Table { cells, width } = &mut self.sums {
            memory::reserve(cells, *width);
            cells.resize(self.label_count * *width, 0.0);
        }
    }

    #[inline(always)]
    fn prefetch(&self, community: u32) {
        if let Sums::Table { cells, width } = &self.sums {
            memory::prefetch(cells, community as usize * width);
        }
    }
}

impl Renumber for WideModularity<'_> {
    fn renumber(&mut self, numbers: &[u32], count: usize) {
        let is_kept = |number: u32| (number as usize) < count;
        match &mut self.sums {
            Sums::Table { cells, width } => {
                for (old, &new) in numbers.iter().enumerate().filter(|it| is_kept(*it.1)) {
                    cells.copy_within(old * *width..(old + 1) * *width, new as usize * *width);
                }
                cells.truncate(count * *width);
            }
            Sums::Map(map) => {
                let old = std::mem::take(map);
                memory::reserve_entries(map, old.len());
                let new = old
                    .into_iter()
                    .map(|([at, column], sum)| ([numbers[at as usize], column], sum));
                map.extend(new.filter(|entry| is_kept(entry.0[0])));
            }
        }
        self.label_count = count;
    }
}
