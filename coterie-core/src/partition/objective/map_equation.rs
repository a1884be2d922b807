//! What a move saves in the two-level map equation.
//!
//! With `p` a module's share of the visits, `q` the rate at which the walk leaves it, `Q` the sum
//! of all `q` and `f(x) = x log x`, the length of a step is
//! `f(Q) + sum over modules of (f(p + q) - 2 f(q)) - sum over nodes of f(visits)`.
//!
//! A walk along arcs, whose jumps are not counted, enters a module at another rate `e` than it
//! leaves. One `f(q)` is then `f(e)`. The links give the mean of the two rates, and a third total
//! half their difference.

use std::array::from_fn;

use super::totals::plus;
use crate::graph::Tally;
use crate::partition::Level;
use crate::partition::moving::{
    self, FRESH, Labels, Move, Objective, Renumber, Start, Visit, renumber,
};
use crate::{Run, memory};

/// Savings closer than this, in nats per step, are equal: they are differences of terms near 1.
pub(in crate::partition) const TIE: f64 = 1e-13;

#[inline(always)]
pub(in crate::partition) fn x_log_x(x: f64) -> f64 {
    // Rounding can leave an emptied module a little below zero.
    x * x.max(f64::MIN_POSITIVE).ln()
}

#[derive(Clone, Copy)]
struct Module<const N: usize> {
    /// Of visits, of exits and entries on average, and perhaps of entries beyond that.
    rates: [f64; N],
    /// What it adds to the length.
    term: f64,
}

impl<const N: usize> Default for Module<N> {
    fn default() -> Self {
        Self { rates: [0.0; N], term: 0.0 }
    }
}

impl<const N: usize> Module<N> {
    #[inline(always)]
    fn new(rates: [f64; N]) -> Self {
        let term = match rates[..] {
            [visits, mean, surplus] => {
                let (exit, entry) = ((mean - surplus).max(0.0), (mean + surplus).max(0.0));
                x_log_x(visits + exit) - x_log_x(exit) - x_log_x(entry)
            }
            _ => x_log_x(rates[0] + rates[1]) - 2.0 * x_log_x(rates[1]),
        };
        Self { rates, term }
    }
}

/// It knows a node, or a module, by its volume and the weight that leaves it. With three totals, it
/// also knows by how much what arrives exceeds what leaves.
pub(in crate::partition) struct MapEquation<const N: usize = 2> {
    modules: Vec<Module<N>>,
    total_exit: f64,
    /// `x_log_x(total_exit)`.
    index_term: f64,
    /// Turn a weight into a rate of visits, and of exits.
    per_visit: f64,
    per_exit: f64,
    /// Whether a node may leave for an empty module.
    may_leave: bool,
    tally: Tally,
}

impl<const N: usize> MapEquation<N> {
    /// For a level whose nodes have these `totals`.
    pub(in crate::partition) fn new<const M: usize>(
        level: &Level<M>,
        totals: &[[f64; N]],
        start: Start,
        resolution: f64,
        run: &Run,
    ) -> Self {
        let mut new = Self::with_capacity(0, level.total_volume, resolution);
        let given;
        let totals = match start {
            Start::Singletons => totals,
            Start::From(partition) => {
                let (labels, count) = (partition.labels(), partition.community_count());
                let mut sums = memory::filled(count + 1, [0.0; N]);
                for (&label, &totals) in labels.iter().zip(totals) {
                    sums[label as usize] = plus(sums[label as usize], totals);
                }
                let cuts = level.community_cuts(labels, count, run);
                sums.iter_mut().zip(cuts).for_each(|(sums, cut)| sums[1] = cut);
                (given, new.may_leave) = (sums, true);
                &given
            }
        };
        new.modules = run.map(totals.len(), 4096, |module| new.module(totals[module]));
        new.set_exit_rate(new.modules.iter().map(|module| module.rates[1]).sum());
        new
    }

    pub(super) fn with_capacity(capacity: usize, total_volume: f64, resolution: f64) -> Self {
        let per_visit = if total_volume > 0.0 { total_volume.recip() } else { 0.0 };
        Self {
            modules: memory::with_capacity(capacity),
            total_exit: 0.0,
            index_term: 0.0,
            per_visit,
            per_exit: per_visit / resolution,
            may_leave: false,
            tally: Tally::default(),
        }
    }

    pub(in crate::partition) fn copy(&self) -> Self {
        Self { modules: memory::copied(&self.modules), tally: Tally::default(), ..*self }
    }

    #[inline(always)]
    fn module(&self, totals: [f64; N]) -> Module<N> {
        Module::new(from_fn(|at| totals[at] * if at == 0 { self.per_visit } else { self.per_exit }))
    }

    /// Adds modules with these totals. The exit rate is set apart from them.
    pub(super) fn extend(&mut self, totals: &[[f64; N]]) {
        for &totals in totals {
            let module = self.module(totals);
            memory::push(&mut self.modules, module);
        }
    }

    /// A module's rates of visits and of exits.
    #[inline]
    pub(super) fn totals(&self, module: u32) -> [f64; N] {
        self.modules[module as usize].rates
    }

    #[inline]
    pub(super) fn set_totals(&mut self, module: u32, rates: [f64; N]) {
        self.modules[module as usize] = Module::new(rates);
    }

    pub(super) fn exit_rate(&self) -> f64 {
        self.total_exit
    }

    pub(super) fn set_exit_rate(&mut self, rate: f64) {
        (self.total_exit, self.index_term) = (rate, x_log_x(rate));
    }

    /// The saving of joining two modules that have `weight` between them.
    // Inlined, its logarithms may be taken of another objective's bytes, which Valgrind reports.
    #[inline(never)]
    pub(super) fn joining_gain(&self, [a, b]: [[f64; N]; 2], weight: f64, total_cut: f64) -> f64 {
        // The two may be together now, and their weight then no part of the total.
        let apart = total_cut.max(a[1] + b[1]);
        let index =
            x_log_x(apart * self.per_exit) - x_log_x((apart - 2.0 * weight) * self.per_exit);
        index + self.module(a).term - self.changed(&self.module(b), 1.0, a, weight).1
    }

    /// The length of a step without the nodes' own entropy, which no partition changes.
    pub(in crate::partition) fn module_terms(&self) -> f64 {
        self.index_term + self.modules.iter().map(|module| module.term).sum::<f64>()
    }

    /// What `module` becomes when nodes with `weight` into it join, and the change in its term.
    /// With `sign` -1, they leave.
    #[inline(always)]
    fn changed(
        &self,
        module: &Module<N>,
        sign: f64,
        mut totals: [f64; N],
        weight: f64,
    ) -> (Module<N>, f64) {
        totals[1] -= 2.0 * weight;
        let unit = |at: usize| if at == 0 { self.per_visit } else { self.per_exit };
        let after = Module::new(from_fn(|at| module.rates[at] + sign * totals[at] * unit(at)));
        (after, after.term - module.term)
    }

    /// [`MapEquation::changed`] for a label. [`FRESH`] is the last, which is empty.
    #[inline(always)]
    fn joined(&self, module: u32, sign: f64, totals: [f64; N], weight: f64) -> (Module<N>, f64) {
        let module = &self.modules[(module as usize).min(self.modules.len() - 1)];
        self.changed(module, sign, totals, weight)
    }

    #[inline(always)]
    fn total_exit_after(&self, weight_from: f64, weight_to: f64) -> f64 {
        self.total_exit + 2.0 * (weight_from - weight_to) * self.per_exit
    }

    /// Logarithms are the whole cost here, so only likely winners are worked out: the module with
    /// most of the node's weight, the one with most for its size, and those between the two.
    fn best_module(&self, totals: [f64; N]) -> Option<(u32, f64)> {
        let (links, volume) = (&self.tally, totals[0]);
        let (own, weight_from) = (links.keys()[0], links.sums()[0]);
        let visits = |module: u32| self.modules[module as usize].rates[0];
        // A node that no arc reaches has no visits.
        let reach = if N > 2 { volume.max(totals[1]) } else { volume };
        let tie = moving::TIE * reach;
        // The allowances keep rounding from breaking ties.
        let (mut heaviest, mut densest) = ((own, 0.0, f64::MAX), (own, 0.0, 0.0));
        for (module, weight) in links.after_first() {
            let size = visits(module) + volume * self.per_visit;
            if weight > heaviest.1 + tie
                || (weight >= heaviest.1 - tie && size * (1.0 + 1e-9) < heaviest.2)
            {
                heaviest = (module, weight, size);
            }
            if weight / size > densest.2 * (1.0 + 1e-9) {
                densest = (module, weight, weight / size);
            }
        }
        let is_likely = |&(module, weight): &(u32, f64)| {
            let size = (visits(module) + volume * self.per_visit) * (1.0 + 1e-9);
            module == heaviest.0
                || module == densest.0
                || (weight > densest.1 + tie && size < heaviest.2 * (1.0 - 1e-8))
        };
        let empty = (self.may_leave && 4.0 * weight_from < reach).then_some((FRESH, 0.0));
        let mut candidates = links.after_first().filter(is_likely).chain(empty).peekable();
        candidates.peek()?;

        let (_, leaving) = self.joined(own, -1.0, totals, weight_from);
        let (mut best, mut shortest) = (None, self.index_term - leaving - TIE);
        for (module, weight) in candidates {
            let (_, joining) = self.joined(module, 1.0, totals, weight);
            let length = joining + x_log_x(self.total_exit_after(weight_from, weight));
            if length < shortest {
                (best, shortest) = (Some((module, weight)), length - TIE);
            }
        }
        best
    }
}

impl<const N: usize> Objective<N> for MapEquation<N> {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit<N>, around: impl Labels) -> Option<Move> {
        visit.tally(around, self.modules.len(), &mut self.tally);
        Some(visit.move_to(self.best_module(visit.totals)?, self.tally.sums()[0]))
    }

    fn record(&mut self, step: &Move, totals: [f64; N]) -> Option<f64> {
        let (from, leaving) = self.joined(step.from, -1.0, totals, step.weight_from);
        let (to, joining) = self.joined(step.to, 1.0, totals, step.weight_to);
        let total_exit = self.total_exit_after(step.weight_from, step.weight_to);
        let index_term = x_log_x(total_exit);
        let saving = self.index_term - index_term - leaving - joining;
        (saving > TIE).then(|| {
            self.modules[step.from as usize] = from;
            self.modules[step.to as usize] = to;
            (self.total_exit, self.index_term) = (total_exit, index_term);
            saving
        })
    }

    fn label_count(&self) -> usize {
        self.modules.len()
    }

    fn open(&mut self) {
        memory::push(&mut self.modules, Module::default());
    }

    #[inline(always)]
    fn prefetch(&self, community: u32) {
        memory::prefetch(&self.modules, community as usize);
    }
}

impl<const N: usize> Renumber for MapEquation<N> {
    fn renumber(&mut self, numbers: &[u32], count: usize) {
        renumber(&mut self.modules, numbers, count);
    }
}
