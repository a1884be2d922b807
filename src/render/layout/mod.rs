//! A multilevel force-directed layout.
//!
//! Bodies repel with the inverse of their distance, and linear springs and gravity hold them in.
//! Under those laws a body of mass `m` takes up a disc of radius `sqrt(m)`, and a group whose springs
//! have stiffness `k` per unit of mass shrinks to `1 / (1 + k)` of its area. Components need no
//! packing.

mod overlaps;
mod repulsion;

pub(super) use overlaps::{Grid, avoid, separate};
use repulsion::Tree;

use super::scene::Point;
use crate::graph::Csr;
use crate::{Result, Run, memory, random, sort};

/// So few bodies are laid out from several starts, and not aggregated further.
const COARSEST: usize = 40;
const BODIES_PER_TASK: usize = 256;
const STARTS: u64 = 12;

/// The share of its last move that a body repeats.
const MOMENTUM: f64 = 0.7;

/// Two bodies and the stiffness between them.
pub(super) type Spring = (u32, u32, f64);

pub(super) struct Bodies {
    masses: Vec<f64>,
    /// Symmetric.
    springs: Csr,
}

impl Bodies {
    /// Springs between the same two bodies add up.
    pub(super) fn new(masses: Vec<f64>, springs: impl Iterator<Item = Spring>) -> Self {
        let both = springs.filter(|s| s.0 != s.1).flat_map(|(a, b, k)| [(a, b, k), (b, a, k)]);
        let mut all = memory::collect(both);
        sort::by_key(&mut all, |&(from, to, stiffness)| (from, to, stiffness.to_bits()));
        let mut pairs = all.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)).peekable();
        let mut springs = Csr::with_capacity(masses.len(), all.len());
        for body in 0..masses.len() as u32 {
            while let Some(same) = pairs.next_if(|same| same[0].0 == body) {
                springs.push(same[0].1, same.iter().map(|spring| spring.2).sum());
            }
            springs.end_row();
        }
        Self { masses, springs }
    }

    /// A place for each body, within an ellipse that is about `aspect` times as wide as high.
    pub(super) fn arrange(&self, aspect: f64, seed: u64, run: &Run) -> Result<Vec<Point>> {
        let count = self.masses.len();
        let gravity = [2.0 / (1.0 + aspect), 2.0 * aspect / (1.0 + aspect)];
        let (groups, group_count) = self.groups(seed);
        if count > COARSEST && group_count < count - count / 20 {
            let coarse = self.aggregated(&groups, group_count);
            let centres = coarse.arrange(aspect, random::hash(seed, 0), run)?;
            let mut places = memory::collect(groups.iter().enumerate().map(|(body, &group)| {
                let reach = 0.4 * coarse.masses[group as usize].sqrt();
                scattered(centres[group as usize], reach, seed, body)
            }));
            self.settle(&mut places, gravity, 2.0, run)?;
            return Ok(places);
        }
        let reach = self.masses.iter().sum::<f64>().sqrt();
        let mut best = (f64::INFINITY, Vec::new());
        for start in 0..if count > COARSEST { 1 } else { STARTS } {
            let seed = random::hash(seed, start);
            let mut places =
                memory::collect((0..count).map(|b| scattered([0.0; 2], reach, seed, b)));
            self.settle(&mut places, gravity, 2.0 + (count as f64).sqrt() / 2.0, run)?;
            let tension = self.tension(&places);
            if start == 0 || tension < best.0 {
                best = (tension, places);
            }
        }
        Ok(best.1)
    }

    fn pairs(&self) -> impl Iterator<Item = Spring> {
        (0..self.masses.len() as u32).flat_map(|from| {
            let later = self.springs.entries(from as usize).filter(move |&(to, _)| to > from);
            later.map(move |(to, stiffness)| (from, to, stiffness))
        })
    }

    fn tension(&self, places: &[Point]) -> f64 {
        self.pairs().map(|(a, b, k)| k * squared(places[a as usize], places[b as usize])).sum()
    }

    /// Puts each body with the one that holds it most tightly. Returns the groups and their number.
    fn groups(&self, seed: u64) -> (Vec<u32>, usize) {
        let mut order = memory::collect(0..self.masses.len());
        sort::by_key(&mut order, |&b| (self.masses[b].to_bits(), random::hash(seed, b as u64)));
        let mut groups = memory::filled(order.len(), u32::MAX);
        let mut masses: Vec<f64> = Vec::new();
        for body in order {
            if groups[body] != u32::MAX {
                continue;
            }
            let mass_at = |other: u32| {
                let group = masses.get(groups[other as usize] as usize);
                group.unwrap_or(&self.masses[other as usize]).max(1.0)
            };
            let holds = self.springs.entries(body).map(|(other, k)| (k / mass_at(other), other));
            let partner = holds.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(body, |h| h.1 as usize);
            if groups[partner] == u32::MAX {
                groups[partner] = masses.len() as u32;
                memory::push(&mut masses, self.masses[partner]);
            }
            if partner != body {
                groups[body] = groups[partner];
                masses[groups[body] as usize] += self.masses[body];
            }
        }
        (groups, masses.len())
    }

    fn aggregated(&self, groups: &[u32], count: usize) -> Self {
        let mut masses = memory::filled(count, 0.0);
        groups.iter().zip(&self.masses).for_each(|(&group, mass)| masses[group as usize] += mass);
        Self::new(masses, self.pairs().map(|(a, b, k)| (groups[a as usize], groups[b as usize], k)))
    }

    /// Moves all bodies at once, again and again, by at most `heat` typical radii at first and by
    /// nearly nothing in the end.
    fn settle(&self, places: &mut [Point], gravity: Point, heat: f64, run: &Run) -> Result<()> {
        let count = places.len();
        let rounds = (500_000 / count.max(1)).clamp(60, 250);
        let typical = (self.masses.iter().sum::<f64>() / count as f64).sqrt();
        let mut moves = memory::filled(count, [0.0; 2]);
        let mut tree = Tree::default();
        for round in 0..rounds {
            run.check()?;
            tree.rebuild(places, &self.masses);
            let left = 1.0 - round as f64 / rounds as f64;
            let longest = typical * (0.01 + heat * left * left);
            let at = &*places;
            let advance = |body: usize, step: &mut Point| {
                let (here, mass) = (at[body], self.masses[body]);
                let push = tree.push(here, mass);
                let (mut pull, mut stiffness) = ([0.0; 2], 0.0);
                self.springs.for_each(body, |other, k| {
                    pull = [0, 1].map(|i| pull[i] + k * (at[other as usize][i] - here[i]));
                    stiffness += k;
                });
                *step = [0, 1].map(|i| {
                    let force = push[i] + pull[i] / mass - gravity[i] * here[i];
                    MOMENTUM * step[i] + 0.6 * force / (2.0 + stiffness / mass)
                });
                let length = squared(*step, [0.0; 2]).sqrt();
                if length > longest {
                    *step = step.map(|part| part * longest / length);
                }
            };
            run.for_each(moves.chunks_mut(BODIES_PER_TASK).enumerate(), |(task, steps)| {
                (task * BODIES_PER_TASK..).zip(steps).for_each(|(body, step)| advance(body, step));
            });
            for (place, step) in places.iter_mut().zip(&moves) {
                *place = [place[0] + step[0], place[1] + step[1]];
            }
        }
        Ok(())
    }
}

/// The square of a distance.
pub(super) fn squared(a: Point, b: Point) -> f64 {
    (a[0] - b[0]) * (a[0] - b[0]) + (a[1] - b[1]) * (a[1] - b[1])
}

/// A random point within `reach` of `centre` on each axis.
fn scattered(centre: Point, reach: f64, seed: u64, body: usize) -> Point {
    let bits = random::hash(seed, body as u64);
    let draws = [bits as i32, (bits >> 32) as i32];
    [0, 1].map(|i| centre[i] + reach * f64::from(draws[i]) / f64::from(i32::MAX))
}

/// The lowest and the highest corner of the box around some discs.
pub(super) fn bounds(discs: impl Iterator<Item = (Point, f64)>) -> [Point; 2] {
    discs.fold([[f64::MAX; 2], [f64::MIN; 2]], |[low, high], (at, radius)| {
        [[0, 1].map(|i| low[i].min(at[i] - radius)), [0, 1].map(|i| high[i].max(at[i] + radius))]
    })
}
