//! A cluster and its surroundings. Nodes get a place as they are met, so nothing here is as long as
//! the graph.

use rustc_hash::FxHashMap;

use super::Candidate;
use super::neighbors::NeighborSource;
use crate::graph::Csr;
use crate::{Result, memory, random};

/// Enough for a small query never to grow its tables.
const USUAL_NODES: usize = 112;

#[derive(Clone, Copy, Default)]
pub(super) struct Seen {
    pub(super) node: u32,
    pub(super) is_source: bool,
    pub(super) is_member: bool,
    /// 1 more than the iteration in which it was last judged as a neighbour and as a member, or 0.
    pub(super) judged: [u32; 2],
    /// Its rank at those two judgements.
    pub(super) ranks: [f64; 2],
    /// Its row of `Region::edges`, once it has been a member.
    row: Option<u32>,
    /// Its degree and strength, once it has been judged.
    size: Option<(u32, f64)>,
}

pub(super) struct Region {
    place_of: FxHashMap<u32, u32>,
    pub(super) seen: Vec<Seen>,
    /// For each place, the number and the weight of its edges into the cluster.
    inner: Vec<(u32, f64)>,
    /// Edges between places.
    edges: Csr,
    /// Ascending.
    pub(super) members: Vec<u32>,
    /// The places of `members`, in the same order.
    pub(super) inside: Vec<u32>,
    /// The places of their other neighbours.
    pub(super) frontier: Vec<u32>,
    /// 128 bits that stand for the members, so that remembering them costs the same at any size.
    pub(super) fingerprint: [u64; 2],
    /// The places that have moved in or out since the frontier and the sums were counted.
    uncounted: Vec<u32>,
    degree: usize,
    strength: f64,
    inner_strength: f64,
}

impl Region {
    /// Takes distinct sources.
    pub(super) fn new(sources: &[u32]) -> Self {
        let room = USUAL_NODES.max(sources.len());
        let mut region = Self {
            place_of: FxHashMap::default(),
            seen: memory::with_capacity(room),
            inner: memory::with_capacity(room),
            edges: Csr::with_capacity(room / 2, 2 * room),
            members: Vec::new(),
            inside: memory::with_capacity(room),
            frontier: memory::with_capacity(room),
            fingerprint: [0; 2],
            uncounted: memory::with_capacity(room),
            degree: 0,
            strength: 0.0,
            inner_strength: 0.0,
        };
        memory::reserve_entries(&mut region.place_of, room);
        for (place, &node) in (0..).zip(sources) {
            region.place_of.insert(node, place);
            region.seen.push(Seen { node, is_source: true, ..Seen::default() });
            region.schedule_move(place);
        }
        region.make_moves();
        region
    }

    /// Notes that the node at `place` is to move in or out. The region must be counted.
    #[inline]
    pub(super) fn schedule_move(&mut self, place: u32) {
        memory::push(&mut self.uncounted, place);
    }

    /// Makes the scheduled moves, and says whether there were any.
    pub(super) fn make_moves(&mut self) -> bool {
        let Self { seen, inside, members, uncounted, fingerprint, .. } = self;
        if uncounted.is_empty() {
            return false;
        }
        for &place in uncounted.iter() {
            let Seen { node, is_member, .. } = &mut seen[place as usize];
            *is_member = !*is_member;
            if *is_member {
                memory::push(inside, place);
            }
            let first = random::hash(0, u64::from(*node));
            *fingerprint = [fingerprint[0] ^ first, fingerprint[1] ^ random::hash(first, 0)];
        }
        inside.retain(|&place| seen[place as usize].is_member);
        inside.sort_unstable_by_key(|&place| seen[place as usize].node);
        members.clear();
        memory::reserve(members, inside.len());
        members.extend(inside.iter().map(|&place| seen[place as usize].node));
        true
    }

    /// Brings the frontier and the sums up to date.
    pub(super) fn count(
        &mut self,
        network: &mut NeighborSource,
        check: &mut impl FnMut() -> Result<()>,
    ) -> Result<()> {
        if self.uncounted.is_empty() {
            return Ok(());
        }
        for index in 0..self.uncounted.len() {
            check()?;
            self.load(self.uncounted[index], network)?;
        }
        let Self { edges, seen, inner, inside, frontier, uncounted, .. } = self;
        memory::reserve(inner, seen.len() - inner.len());
        inner.resize(seen.len(), (0, 0.0));
        // Sums of weights start afresh. Updating them would make their rounding, and so a verdict,
        // depend on how a cluster was reached.
        let afresh = edges.weights.is_some();
        if afresh {
            inner.fill((0, 0.0));
            (self.degree, self.strength) = (0, 0.0);
        }
        for &place in if afresh { inside.iter() } else { uncounted.iter() } {
            let Seen { row, is_member, .. } = seen[place as usize];
            let row = row.expect("a node is loaded when it first joins") as usize;
            let sign = if is_member { 1 } else { -1 };
            let inner = &mut inner[..];
            edges.for_each(row, |other, weight| {
                let (degree, strength) = &mut inner[other as usize];
                *degree = degree.wrapping_add_signed(sign);
                *strength += f64::from(sign) * weight;
            });
            let degree = edges.span(row).len();
            self.degree = if is_member { self.degree + degree } else { self.degree - degree };
            self.strength += f64::from(sign) * edges.row_sum(row);
        }
        uncounted.clear();
        self.inner_strength = inside.iter().map(|&place| inner[place as usize].1).sum();

        // Whether a node is a neighbour cannot be predicted, so this does not branch on it.
        memory::reserve(frontier, seen.len() - frontier.len());
        frontier.resize(seen.len(), 0);
        let mut count = 0;
        for (place, (seen, &(degree, _))) in (0..).zip(seen.iter().zip(inner.iter())) {
            frontier[count] = place;
            count += usize::from((degree > 0) & !seen.is_member);
        }
        frontier.truncate(count);
        Ok(())
    }

    /// Gives the node at `place` its row of edges, and each of its neighbours a place.
    fn load(&mut self, place: u32, network: &mut NeighborSource) -> Result<()> {
        let Self { place_of, seen, edges, .. } = self;
        if seen[place as usize].row.is_some() {
            return Ok(());
        }
        let (rows, row) = network.edges(seen[place as usize].node)?;
        memory::reserve_entries(place_of, rows.span(row).len());
        memory::reserve(seen, rows.span(row).len());
        for (node, weight) in rows.entries(row) {
            let other = *place_of.entry(node).or_insert_with(|| {
                memory::prefetch(&rows.offsets, node as usize);
                seen.push(Seen { node, ..Seen::default() });
                seen.len() as u32 - 1
            });
            edges.push(other, weight);
        }
        seen[place as usize].row = Some(edges.row_count() as u32);
        edges.end_row();
        Ok(())
    }

    /// What a definition is told about the node at `place`. The region must be counted.
    #[inline(always)]
    pub(super) fn candidate(
        &mut self,
        place: u32,
        coefficient: f64,
        network: &mut NeighborSource,
    ) -> Result<Candidate<'_>> {
        let seen = &mut self.seen[place as usize];
        let (degree, strength) = match seen.size {
            Some(size) => size,
            None => {
                let (rows, row) = network.edges(seen.node)?;
                *seen.size.insert((rows.span(row).len() as u32, rows.row_sum(row)))
            }
        };
        let (inner_degree, inner_strength) = self.inner[place as usize];
        Ok(Candidate {
            node: seen.node,
            degree: degree as usize,
            strength,
            inner_degree: inner_degree as usize,
            inner_strength,
            members: &self.members,
            cluster_degree: self.degree,
            cluster_strength: self.strength,
            cluster_inner_strength: self.inner_strength,
            coefficient,
        })
    }

    /// The share of the members' edge weight that leaves, or 0 if they have no edge. The region
    /// must be counted.
    pub(super) fn conductance(&self) -> f64 {
        if self.frontier.is_empty() {
            return 0.0;
        }
        (1.0 - self.inner_strength / self.strength).max(0.0)
    }
}
