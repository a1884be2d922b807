//! The local, multi-step and hierarchical engines.

use rustc_hash::FxHashSet;

use super::neighbors::NeighborSource;
use super::region::Region;
use super::{Detail, Engine, Judge, LocalOptions, Verdict};
use crate::community::{Action, Cluster, Decision};
use crate::graph::Csr;
use crate::{Error, Result, memory};

/// Relaxing multiplies the coefficient by at least this.
const LEAST_RELAXATION: f64 = 1.05;

/// At the least relaxation, this many levels span every finite coefficient. Only a caller's
/// definition that never gives up can ask for more.
const MAX_LEVELS: usize = 30_000;

/// Answers one query, whose sources and options are valid. `check` is called for every node read.
pub(super) fn search<J: Judge + ?Sized>(
    network: &mut NeighborSource,
    judge: &mut J,
    sources: &[u32],
    options: &LocalOptions,
    check: impl FnMut() -> Result<()>,
) -> Result<Cluster> {
    let mut sources = memory::copied(sources);
    sources.sort_unstable();
    sources.dedup();
    let mut growth = Growth {
        network,
        judge,
        options,
        check,
        region: Region::new(&sources),
        coefficient: options.coefficient,
        level: 0,
        iteration: 0,
        step: 0,
        history: Vec::new(),
        narrowest_failure: f64::INFINITY,
    };
    let (mut levels, mut coefficients) = (Csr::with_capacity(1, 0), Vec::new());
    let is_hierarchy = options.engine == Engine::Hierarchical;
    let wants_more = |members: &[u32]| is_hierarchy && members.len() < options.min_size;
    let mut truncated = false;
    loop {
        if !is_hierarchy || wants_more(&growth.region.members) {
            truncated = growth.settle()?;
        }
        memory::reserve(&mut levels.indices, growth.region.members.len());
        levels.indices.extend_from_slice(&growth.region.members);
        levels.end_row();
        memory::push(&mut coefficients, growth.coefficient);
        if !(wants_more(&growth.region.members) && growth.relax()?) {
            break;
        }
    }
    growth.region.count(growth.network, &mut growth.check)?;
    let (ranked, ranks) = growth.ranks();
    Ok(Cluster {
        sources,
        conductance: growth.region.conductance(),
        members: growth.region.members,
        ranked,
        ranks,
        levels,
        coefficients,
        history: growth.history,
        iterations: growth.iteration,
        truncated,
    })
}

#[derive(Clone, Copy, PartialEq)]
enum Step {
    Expand,
    Reduce,
}

struct Growth<'a, 'n, J: ?Sized, C> {
    network: &'a mut NeighborSource<'n>,
    judge: &'a mut J,
    options: &'a LocalOptions,
    check: C,
    region: Region,
    coefficient: f64,
    level: u32,
    iteration: u32,
    step: u32,
    history: Vec<Decision>,
    /// The smallest threshold over quality among the latest iteration's failures.
    narrowest_failure: f64,
}

impl<J: Judge + ?Sized, C: FnMut() -> Result<()>> Growth<'_, '_, J, C> {
    /// Iterates until a cluster comes back, or until one is too large, which it says.
    fn settle(&mut self) -> Result<bool> {
        let (expansions, reductions) = match self.options.engine {
            Engine::MultiStep => (self.options.expansions, self.options.reductions),
            Engine::Local | Engine::Hierarchical => (1, 1),
        };
        let mut earlier = FxHashSet::default();
        loop {
            memory::reserve_set(&mut earlier, 4);
            if !earlier.insert(self.region.fingerprint) {
                return Ok(false);
            }
            if earlier.len() > 1 && self.region.members.len() >= self.options.max_size {
                return Ok(true);
            }
            (self.step, self.narrowest_failure) = (0, f64::INFINITY);
            for (step, times) in [(Step::Expand, expansions), (Step::Reduce, reductions)] {
                for _ in 0..times {
                    if !self.take(step)? {
                        break;
                    }
                }
            }
            self.iteration += 1;
        }
    }

    /// Judges every neighbour or every member against the same cluster, then moves those that
    /// should. Says whether any did.
    fn take(&mut self, step: Step) -> Result<bool> {
        let Self { region, network, judge, options, .. } = self;
        region.count(network, &mut self.check)?;
        let expands = step == Step::Expand;
        let count = if expands { region.frontier.len() } else { region.inside.len() };
        let (first, records) = (self.history.len(), options.detail == Detail::History);
        memory::reserve(&mut self.history, if records { count } else { 0 });
        for index in 0..count {
            (self.check)()?;
            let place = if expands { region.frontier[index] } else { region.inside[index] };
            let may_leave = options.release_sources || !region.seen[place as usize].is_source;
            let candidate = region.candidate(place, self.coefficient, network)?;
            let Verdict { moves, quality, threshold } = match step {
                Step::Expand => judge.should_add(&candidate)?,
                Step::Reduce => judge.should_remove(&candidate)?,
            };
            let node = candidate.node;
            let action = match step {
                Step::Expand if moves => Action::Added,
                Step::Expand => Action::Refused,
                Step::Reduce if moves && may_leave => Action::Removed,
                Step::Reduce => Action::Kept,
            };
            if matches!(action, Action::Added | Action::Removed) {
                region.schedule_move(place);
            }
            if moves != expands && quality > 0.0 {
                self.narrowest_failure = self.narrowest_failure.min(threshold / quality);
            }
            let (seen, role) = (&mut region.seen[place as usize], usize::from(!expands));
            seen.judged[role] = self.iteration + 1;
            seen.ranks[role] =
                if threshold == 0.0 { 0.0 } else { self.coefficient * quality / threshold };
            if records {
                self.history.push(Decision {
                    level: self.level,
                    iteration: self.iteration,
                    step: self.step,
                    node,
                    action,
                    quality,
                    threshold,
                });
            }
        }
        self.history[first..].sort_unstable_by_key(|decision| decision.node);
        self.step += 1;
        Ok(region.make_moves())
    }

    /// Moves on to the next level, if the definition has one.
    fn relax(&mut self) -> Result<bool> {
        let suggested = self.coefficient * self.narrowest_failure.max(LEAST_RELAXATION);
        // Rounding can swallow the step where the coefficient is subnormal.
        let suggested = Some(suggested).filter(|&next| next.is_finite() && next > self.coefficient);
        let Some(next) = self.judge.relax(self.coefficient, suggested)? else { return Ok(false) };
        if !(next.is_finite() && next > 0.0) {
            let problem = format!("relax gave {next}, which is not a finite number above 0");
            return Err(Error::Callback(problem));
        }
        self.coefficient = next;
        self.level += 1;
        if self.level as usize >= MAX_LEVELS {
            let problem = format!("the cluster is below min_size after {MAX_LEVELS} levels");
            return Err(Error::Limit(problem));
        }
        Ok(true)
    }

    /// The nodes of the latest iteration, ascending, and their ranks. As in the original package, a
    /// node that ends outside is ranked as a neighbour, even if it was a member in between.
    fn ranks(&self) -> (Vec<u32>, Vec<f64>) {
        if self.options.detail == Detail::Members {
            return (Vec::new(), Vec::new());
        }
        let mut ranks = memory::with_capacity(self.region.seen.len());
        for seen in &self.region.seen {
            // Where the sources were enough, there was no iteration and they rank 0.
            let role = usize::from(seen.is_member || seen.judged[0] != self.iteration);
            if seen.judged[role] == self.iteration && (seen.is_member || self.iteration > 0) {
                ranks.push((seen.node, seen.ranks[role]));
            }
        }
        ranks.sort_unstable_by_key(|&(node, _)| node);
        let nodes = memory::collect(ranks.iter().map(|&(node, _)| node));
        (nodes, memory::collect(ranks.iter().map(|&(_, rank)| rank)))
    }
}
