//! What a move saves in the two-level map equation.
//!
//! With `p` a module's share of the visits, `q` the rate at which the walk leaves it, `Q` the sum
//! of all `q` and `f(x) = x log x`, the length of a step is
//! `f(Q) + sum over modules of (f(p + q) - 2 f(q)) - sum over nodes of f(visits)`.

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

#[derive(Clone, Copy, Default)]
struct Module {
    visits: f64,
    exit: f64,
    /// What it adds to the length.
    term: f64,
}

impl Module {
    #[inline(always)]
    fn new(visits: f64, exit: f64) -> Self {
        Self { visits, exit, term: x_log_x(visits + exit) - 2.0 * x_log_x(exit) }
    }
}

/// It knows a node, or a module, by its volume and the weight that leaves it.
pub(in crate::partition) struct MapEquation {
    modules: Vec<Module>,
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

impl MapEquation {
    /// For a level whose nodes have these `totals`.
    pub(in crate::partition) fn new(
        level: &Level,
        totals: &[[f64; 2]],
        start: Start,
        resolution: f64,
        run: &Run,
    ) -> Self {
        let mut new = Self::with_capacity(0, level.total_volume, resolution);
        let given;
        let totals = match start {
            Start::Singletons => totals,
            Start::From(partition) => {
                let weights = level.community_weights(partition, run).map(<[f64; 2]>::from);
                (given, new.may_leave) = (memory::collect(weights.chain([[0.0; 2]])), true);
                &given
            }
        };
        new.modules = run.map(totals.len(), 4096, |module| new.module(totals[module]));
        new.set_exit_rate(new.modules.iter().map(|module| module.exit).sum());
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
    fn module(&self, [volume, cut]: [f64; 2]) -> Module {
        Module::new(volume * self.per_visit, cut * self.per_exit)
    }

    /// Adds modules with these totals. The exit rate is set apart from them.
    pub(super) fn extend(&mut self, totals: &[[f64; 2]]) {
        for &totals in totals {
            let module = self.module(totals);
            memory::push(&mut self.modules, module);
        }
    }

    /// A module's rates of visits and of exits.
    #[inline]
    pub(super) fn totals(&self, module: u32) -> [f64; 2] {
        let Module { visits, exit, .. } = self.modules[module as usize];
        [visits, exit]
    }

    #[inline]
    pub(super) fn set_totals(&mut self, module: u32, [visits, exit]: [f64; 2]) {
        self.modules[module as usize] = Module::new(visits, exit);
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
    pub(super) fn joining_gain(&self, [a, b]: [[f64; 2]; 2], weight: f64, total_cut: f64) -> f64 {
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
    fn changed(&self, module: &Module, sign: f64, totals: [f64; 2], weight: f64) -> (Module, f64) {
        let [volume, cut] = totals;
        let exit = (cut - 2.0 * weight) * self.per_exit;
        let after =
            Module::new(module.visits + sign * volume * self.per_visit, module.exit + sign * exit);
        (after, after.term - module.term)
    }

    /// [`MapEquation::changed`] for a label. [`FRESH`] is the last, which is empty.
    #[inline(always)]
    fn joined(&self, module: u32, sign: f64, totals: [f64; 2], weight: f64) -> (Module, f64) {
        let module = &self.modules[(module as usize).min(self.modules.len() - 1)];
        self.changed(module, sign, totals, weight)
    }

    #[inline(always)]
    fn total_exit_after(&self, weight_from: f64, weight_to: f64) -> f64 {
        self.total_exit + 2.0 * (weight_from - weight_to) * self.per_exit
    }

    /// Logarithms are the whole cost here, so only likely winners are worked out: the module with
    /// most of the node's weight, the one with most for its size, and those between the two.
    fn best_module(&self, totals @ [volume, _]: [f64; 2]) -> Option<(u32, f64)> {
        let links = &self.tally;
        let (own, weight_from) = (links.keys()[0], links.sums()[0]);
        let visits = |module: u32| self.modules[module as usize].visits;
        let tie = moving::TIE * volume;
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
        let empty = (self.may_leave && 4.0 * weight_from < volume).then_some((FRESH, 0.0));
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

impl Objective<2> for MapEquation {
    #[inline(always)]
    fn choose(&mut self, visit: &Visit<2>, around: impl Labels) -> Option<Move> {
        visit.tally(around, self.modules.len(), &mut self.tally);
        Some(visit.move_to(self.best_module(visit.totals)?, self.tally.sums()[0]))
    }

    fn record(&mut self, step: &Move, totals: [f64; 2]) -> Option<f64> {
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

impl Renumber for MapEquation {
    fn renumber(&mut self, numbers: &[u32], count: usize) {
        renumber(&mut self.modules, numbers, count);
    }
}
