//! Random simple graphs with given degrees: one inside each community, and one between them.

use std::cmp::Reverse;

use rand::RngExt;
use rand::seq::SliceRandom;
use rustc_hash::FxHashSet;

use super::seating::Seating;
use crate::bits::BitSet;
use crate::graph::{Csr, edge_key};
use crate::random::{self, Rng};
use crate::{Result, Run, memory, sort};

type Pair = [u32; 2];

/// Swaps tried per edge, after which nothing of the first, ordered graph can be measured.
const SWAPS_PER_EDGE: usize = 10;

/// Partners tried for an edge that is not allowed, before it is given up.
const REPAIR_TRIES: usize = 100;

/// Up to this many nodes, a bit for each pair beats a hash set.
const MATRIX_NODES: usize = 4096;

/// Distinct edges, those inside communities first.
pub(super) struct Wired {
    pub(super) pairs: Vec<Pair>,
    pub(super) inside_count: usize,
}

pub(super) fn wire(
    seating: &Seating,
    degrees: &[u32],
    inside: &[u32],
    rng: &mut Rng,
    run: &Run,
) -> Result<Wired> {
    let mut outside = memory::collect(degrees.iter().zip(inside).map(|(all, inside)| all - inside));
    let mut shares = share_out(seating, inside, rng).transposed(seating.sizes.len());
    make_even(&mut shares, &mut outside, rng);

    run.stage("joining nodes within communities", shares.indices.len())?;
    let seed = rng.random();
    let parts = run.try_map(shares.row_count(), |community| {
        let rng = &mut random::stream(seed, community as u64);
        let members =
            memory::collect(shares.entries(community).map(|(v, share)| (v, share as u32)));
        let pairs = random_graph(members, rng, run)?;
        run.advance(shares.span(community).len()).map(|()| pairs)
    })?;

    run.stage("joining communities", 0)?;
    let communities = |node: u32| seating.by_node.row(node as usize);
    let overlapping = memory::collect(seating.by_node.offsets.windows(2).map(|e| e[1] - e[0] > 1));
    let mut pairs = memory::with_capacity(degrees.iter().map(|&d| d as usize).sum::<usize>() / 2);
    // Only two overlapping nodes can have been joined by two communities.
    let is_shared = |pair: &Pair| pair.iter().all(|&node| overlapping[node as usize]);
    let mut shared = FxHashSet::default();
    for mut part in parts {
        if part.iter().any(|pair| is_shared(pair) && shared.contains(&edge_key(*pair))) {
            part = repaired(part, |pair| !shared.contains(&edge_key(pair)), rng, run)?;
        }
        for &pair in part.iter().filter(|pair| is_shared(pair)) {
            memory::reserve_set(&mut shared, 1);
            shared.insert(edge_key(pair));
        }
        memory::reserve(&mut pairs, part.len());
        pairs.extend(part);
        run.check()?;
    }
    let inside_count = pairs.len();

    let mut ends = memory::with_capacity(outside.iter().map(|&count| count as usize).sum());
    (0u32..)
        .zip(outside)
        .for_each(|(v, count)| ends.extend(std::iter::repeat_n(v, count as usize)));
    ends.shuffle(rng);
    let drawn = memory::collect(ends.chunks_exact(2).map(|ends| [ends[0], ends[1]]));
    drop(ends);
    let apart =
        |[u, v]: Pair| communities(u).iter().all(|c| communities(v).binary_search(c).is_err());
    let between = repaired(drawn, apart, rng, run)?;
    memory::reserve(&mut pairs, between.len());
    pairs.extend(between);
    Ok(Wired { pairs, inside_count })
}

/// Each node's communities, weighted by its degree in each: equal parts, as far as they fit.
fn share_out(seating: &Seating, inside: &[u32], rng: &mut Rng) -> Csr {
    let mut shares = seating.by_node.clone();
    let mut weights = memory::filled(shares.indices.len(), 0.0);
    let room = |place: usize| seating.sizes[shares.indices[place] as usize] - 1;
    let mut places = Vec::new();
    for (node, &degree) in inside.iter().enumerate() {
        places.clear();
        places.extend(shares.span(node));
        places.shuffle(rng);
        // Those that an equal part would fill go first, and pass on what they cannot hold.
        let mut left = degree as usize;
        sort::by_key(&mut places, |&place| room(place).min(left));
        for (done, &place) in places.iter().enumerate() {
            let share = room(place).min(left / (places.len() - done));
            weights[place] = share as f64;
            left -= share;
        }
    }
    shares.weights = Some(weights);
    shares
}

/// Degrees must add up to an even number. Where a community's do not, one edge end moves in or
/// out, with equal chances, so that the mixing has no bias.
fn make_even(shares: &mut Csr, outside: &mut [u32], rng: &mut Rng) {
    let may_leave = outside.iter().any(|&count| count > 0);
    let Csr { offsets, indices, weights: Some(weights) } = shares else { return };
    for ends in offsets.windows(2) {
        let (members, shares) = (&indices[ends[0]..ends[1]], &mut weights[ends[0]..ends[1]]);
        if shares.iter().sum::<f64>() % 2.0 == 0.0 {
            continue;
        }
        let size = members.len();
        let first = rng.random_range(0..size);
        let mut order = (first..size).chain(0..first);
        let can_enter =
            |&i: &usize| shares[i] < (size - 1) as f64 && outside[members[i] as usize] > 0;
        if let Some(i) = order.clone().find(can_enter).filter(|_| rng.random()) {
            shares[i] += 1.0;
            outside[members[i] as usize] -= 1;
        } else if let Some(i) = order.find(|&i| shares[i] > 0.0) {
            shares[i] -= 1.0;
            outside[members[i] as usize] += u32::from(may_leave);
        }
    }
}

/// A random graph on `(node, degree)` members. Matching edge ends at random would fail in a dense
/// community, so it builds one graph that fits and then swaps ends.
fn random_graph(mut members: Vec<(u32, u32)>, rng: &mut Rng, run: &Run) -> Result<Vec<Pair>> {
    sort::by_key(&mut members, |&(node, degree)| (Reverse(degree), node));
    let mut pairs = havel_hakimi(memory::collect(members.iter().map(|member| member.1)));
    let mut present = PairSet::new(members.len(), pairs.len());
    pairs.iter().for_each(|&pair| present.flip(pair));
    for step in 0..SWAPS_PER_EDGE * pairs.len() {
        if step % (1 << 16) == 0 {
            run.check()?;
        }
        let (first, (second, [c, d])) = (step % pairs.len(), any_edge(&pairs, rng));
        let [a, b] = pairs[first];
        if a != c && b != d && !present.contains([a, c]) && !present.contains([b, d]) {
            [[a, b], [c, d], [a, c], [b, d]].into_iter().for_each(|pair| present.flip(pair));
            (pairs[first], pairs[second]) = ([a, c], [b, d]);
        }
    }
    pairs.iter_mut().for_each(|pair| *pair = pair.map(|place| members[place as usize].0));
    Ok(pairs)
}

/// A random edge with its position, in a random direction.
fn any_edge(pairs: &[Pair], rng: &mut Rng) -> (usize, Pair) {
    let end = rng.random_range(0..2 * pairs.len());
    (end / 2, [pairs[end / 2][end % 2], pairs[end / 2][1 - end % 2]])
}

/// Joins each node to those that lack the most edges. `lacking` is descending, and stays so. If
/// no graph has these degrees, the largest fall short.
fn havel_hakimi(mut lacking: Vec<u32>) -> Vec<Pair> {
    let mut pairs = memory::with_capacity(lacking.iter().map(|&d| d as usize).sum::<usize>() / 2);
    for node in 0..lacking.len() {
        let wanted = lacking[node] as usize;
        let rest = &mut lacking[node + 1..];
        let count = wanted.min(rest.partition_point(|&degree| degree > 0));
        let Some(&least) = rest[..count].last() else { break };
        let above = rest.partition_point(|&degree| degree > least);
        let end = rest.partition_point(|&degree| degree >= least);
        for other in (0..above).chain(end - (count - above)..end) {
            rest[other] -= 1;
            pairs.push([node as u32, (node + 1 + other) as u32]);
        }
    }
    pairs
}

/// Rewires the loops, repeats and pairs that are not `allowed`, keeping the degrees. Those that
/// cannot be rewired are left out.
fn repaired(
    mut pairs: Vec<Pair>,
    allowed: impl Fn(Pair) -> bool,
    rng: &mut Rng,
    run: &Run,
) -> Result<Vec<Pair>> {
    let mut present = FxHashSet::default();
    memory::reserve_set(&mut present, pairs.len());
    let is_free = |present: &FxHashSet<u64>, pair: Pair| {
        pair[0] != pair[1] && allowed(pair) && !present.contains(&edge_key(pair))
    };
    // The first `good` are settled. The rest are matched afresh for as long as that helps.
    let mut good = 0;
    loop {
        let before = good;
        for place in before..pairs.len() {
            run.check()?;
            if is_free(&present, pairs[place]) {
                present.insert(edge_key(pairs[place]));
                pairs.swap(good, place);
                good += 1;
            }
        }
        if (good - before) * 50 <= pairs.len() - good {
            break;
        }
        pairs[good..].as_flattened_mut().shuffle(rng);
    }
    for place in good..pairs.len() {
        run.check()?;
        let [a, b] = pairs[place];
        for _ in 0..if good > 0 { REPAIR_TRIES } else { 0 } {
            let (other, [c, d]) = any_edge(&pairs[..good], rng);
            if is_free(&present, [a, c]) && is_free(&present, [b, d]) {
                present.remove(&edge_key([c, d]));
                memory::reserve_set(&mut present, 2);
                present.extend([edge_key([a, c]), edge_key([b, d])]);
                (pairs[other], pairs[good]) = ([a, c], [b, d]);
                good += 1;
                break;
            }
        }
    }
    pairs.truncate(good);
    Ok(pairs)
}

/// The edges of one community.
enum PairSet {
    Matrix { bits: BitSet, nodes: usize },
    Hashed(FxHashSet<u64>),
}

impl PairSet {
    fn new(nodes: usize, edges: usize) -> Self {
        if nodes <= MATRIX_NODES {
            return Self::Matrix { bits: BitSet::new(nodes * nodes), nodes };
        }
        let mut keys = FxHashSet::default();
        // Twice the room lets the set clear out removed keys in place, so that it never grows.
        memory::reserve_set(&mut keys, 2 * edges + 2);
        Self::Hashed(keys)
    }

    fn bit(nodes: usize, [u, v]: Pair) -> u32 {
        u.min(v) * nodes as u32 + u.max(v)
    }

    #[inline]
    fn contains(&self, pair: Pair) -> bool {
        match self {
            Self::Matrix { bits, nodes } => bits.contains(Self::bit(*nodes, pair)),
            Self::Hashed(keys) => keys.contains(&edge_key(pair)),
        }
    }

    /// Adds a pair that is absent, or removes one that is present.
    #[inline]
    fn flip(&mut self, pair: Pair) {
        match self {
            Self::Matrix { bits, nodes } => bits.toggle(Self::bit(*nodes, pair)),
            Self::Hashed(keys) => _ = keys.remove(&edge_key(pair)) || keys.insert(edge_key(pair)),
        }
    }
}
