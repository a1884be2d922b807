//! A look inside one community: its components, and the sparsest cut that is quick to find.
//!
//! Members are taken one by one, each time that with the largest share of its weight in those taken
//! so far. Such an order exhausts one side of a weak cut before it starts on the other.

use super::communities::Sums;
use crate::memory;
use crate::partition::Level;

/// Shares are ranked in this many steps.
const STEPS: usize = 16;
const TAKEN: u8 = u8::MAX;

/// The most passes in which members go over to the side that has most of their weight.
const PASSES: usize = 6;

/// One member, filed under its place in the community's list.
#[derive(Clone, Copy)]
struct Member {
    /// Its weight to the members taken so far, and one over its weight to all.
    toward: f32,
    per_weight: f32,
    /// The queue that it waits in, counted from 1, or [`TAKEN`].
    rank: u8,
}

/// A division of the largest component.
pub(super) struct Cut {
    pub(super) sides: [Sums; 2],
    pub(super) tie: f64,
}

/// One community's subgraph. Working memory for one thread.
#[derive(Default)]
pub(super) struct Interior {
    offsets: Vec<usize>,
    /// In units of the level's mean weight, so that their scale changes nothing.
    links: Vec<(u32, f32)>,
    members: Vec<Member>,
    /// Each member's volume, and its weight inside and outside the community.
    weights: Vec<[f64; 3]>,
    /// The far end and the weight of each edge that leaves the community.
    pub(super) leaving: Vec<(u32, f64)>,
    queues: [(Vec<u32>, usize); STEPS + 1],
    /// The places in the order in which they were taken, and the cut after each.
    pub(super) order: Vec<u32>,
    cuts: Vec<f64>,
    /// Where each component lies in `order`.
    pub(super) components: Vec<std::ops::Range<usize>>,
    /// Whether each place is on the first side of the last cut.
    pub(super) sides: Vec<bool>,
    unit: f64,
}

fn emptied<T>(items: &mut Vec<T>, room: usize) {
    items.clear();
    memory::reserve(items, room);
}

impl Interior {
    /// Copies the subgraph of `all[span]`. `positions` has each node's position in `all`.
    pub(super) fn load(
        &mut self,
        level: &Level,
        (all, span): (&[u32], std::ops::Range<usize>),
        positions: &[u32],
        unit: f64,
    ) {
        let (first, count, per_unit) = (span.start as u32, span.len(), unit.recip());
        self.unit = unit;
        emptied(&mut self.offsets, count + 1);
        emptied(&mut self.members, count);
        emptied(&mut self.weights, count);
        self.offsets.push(0);
        let (mut inner, mut outer) = (0, 0);
        for position in span {
            level.links.prefetch_ahead(all, position, positions);
            memory::prefetch(&level.volumes, all.get(position + 8).map_or(0, |&v| v as usize));
            let node = all[position] as usize;
            let degree = level.links.span(node).len();
            if self.links.len() < inner + degree {
                memory::reserve(&mut self.links, degree);
                self.links.resize(inner + degree, (0, 0.0));
            }
            if self.leaving.len() < outer + degree {
                memory::reserve(&mut self.leaving, degree);
                self.leaving.resize(outer + degree, (0, 0.0));
            }
            let (links, leaving) = (&mut self.links[..], &mut self.leaving[..]);
            let (mut inside, mut strength) = (0.0, 0.0);
            level.links.for_each(node, |other, weight| {
                let place = positions[other as usize].wrapping_sub(first);
                let is_inside = (place as usize) < count;
                (links[inner], leaving[outer]) =
                    ((place, (weight * per_unit) as f32), (other, weight));
                inner += usize::from(is_inside);
                outer += usize::from(!is_inside);
                inside += weight * f64::from(u8::from(is_inside));
                strength += weight;
            });
            self.offsets.push(inner);
            self.weights.push([level.volumes[node], inside, strength - inside]);
            let per_weight = (STEPS as f64 * unit / inside) as f32;
            self.members.push(Member { toward: 0.0, per_weight, rank: 0 });
        }
        self.leaving.truncate(outer);
    }

    /// Orders the members, which also finds the components.
    pub(super) fn traverse(&mut self) {
        let Self { offsets, links, members, weights, queues, order, cuts, components, .. } = self;
        let count = members.len();
        emptied(order, count);
        emptied(cuts, count);
        components.clear();
        let hub = (0..count).max_by_key(|&place| offsets[place + 1] - offsets[place]);
        for root in hub.into_iter().chain(0..count) {
            if members[root].rank == TAKEN {
                continue;
            }
            let (start, mut cut, mut top) = (order.len(), 0.0, 0);
            queues.iter_mut().for_each(|(queue, head)| {
                queue.clear();
                *head = 0;
            });
            let mut next = Some(root);
            while let Some(place) = next {
                members[place].rank = TAKEN;
                cut += weights[place][1] - 2.0 * self.unit * f64::from(members[place].toward);
                order.push(place as u32);
                cuts.push(cut);
                if order.len() == count {
                    break;
                }
                for &(other, weight) in &links[offsets[place]..offsets[place + 1]] {
                    let member = &mut members[other as usize];
                    member.toward += weight;
                    let step = ((member.toward * member.per_weight + 1e-3) as usize).min(STEPS);
                    if step as u8 >= member.rank {
                        member.rank = step as u8 + 1;
                        memory::push(&mut queues[step].0, other);
                        top = top.max(step);
                    }
                }
                next = loop {
                    let (queue, head) = &mut queues[top];
                    match queue.get(*head) {
                        Some(&other) => {
                            *head += 1;
                            if members[other as usize].rank != TAKEN {
                                break Some(other as usize);
                            }
                        }
                        None if top == 0 => break None,
                        None => top -= 1,
                    }
                };
            }
            memory::push(components, start..order.len());
        }
    }

    /// The sparsest cut of `component` that its order offers, unless its members can improve on it.
    /// Returns the first of the two that `pays`, with its `sides`.
    pub(super) fn cut(
        &mut self,
        component: std::ops::Range<usize>,
        pays: impl Fn(&Cut) -> bool,
    ) -> Option<Cut> {
        let Self { offsets, links, members, weights, sides, unit, .. } = self;
        let (order, cuts) = (&self.order[component.clone()], &self.cuts[component]);
        let volume: f64 = order.iter().map(|&place| weights[place as usize][0]).sum();
        let (mut share, mut best) = (0.0, (f64::INFINITY, 0));
        for (size, (&place, cut)) in (1..order.len()).zip(order.iter().zip(cuts)) {
            share += weights[place as usize][0] / volume;
            // One more edge keeps a mere leaf from hiding a real division.
            let density = (cut + *unit) / (share * (1.0 - share)).max(1e-300);
            if density < best.0 {
                best = (density * (1.0 - 1e-6), size);
            }
        }
        let (before, after) = order.split_at(best.1);
        let smaller = if before.len() <= after.len() { before } else { after };
        if smaller.is_empty() {
            return None;
        }
        emptied(sides, members.len());
        sides.resize(members.len(), false);
        members.iter_mut().for_each(|member| member.toward = 0.0);
        let flip = |place: usize, sides: &mut [bool], members: &mut [Member]| {
            sides[place] ^= true;
            let sign = if sides[place] { 1.0 } else { -1.0 };
            for &(other, weight) in &links[offsets[place]..offsets[place + 1]] {
                members[other as usize].toward += sign * weight;
            }
        };
        let measured = |sides: &[bool], members: &[Member]| {
            let mut cut = Cut { sides: Default::default(), tie: 0.0 };
            for place in order.iter().map(|&place| place as usize) {
                let ([volume, _, outside], is_first) = (weights[place], sides[place]);
                let side = &mut cut.sides[usize::from(!is_first)];
                *side = side.with(Sums { volume, cut: outside, size: 1 }, 0.0);
                cut.tie += if is_first { 0.0 } else { *unit * f64::from(members[place].toward) };
            }
            cut.sides.iter_mut().for_each(|side| side.cut += cut.tie);
            Some(cut).filter(|cut| cut.sides.iter().all(|side| side.size > 0) && pays(cut))
        };
        smaller.iter().for_each(|&place| flip(place as usize, sides, members));
        let plain = measured(sides, members);
        if plain.is_some() {
            return plain;
        }
        let mut flips = 0;
        for _ in 0..PASSES {
            let before = flips;
            for place in order.iter().map(|&place| place as usize) {
                let Member { toward, per_weight, .. } = members[place];
                let lead = toward * per_weight / STEPS as f32 - 0.5;
                if lead.abs() > 1e-3 && (lead > 0.0) != sides[place] {
                    flip(place, sides, members);
                    flips += 1;
                }
            }
            if flips == before {
                break;
            }
        }
        (flips > 0).then(|| measured(sides, members))?
    }
}
