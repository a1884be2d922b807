//! Part 1 of the representative-node method on shares: vectors, representatives and cosines.
//!
//! A node's vector stays with its owner. Each base community has a home among the partitions,
//! which alone holds its direction. To compare the two, the node's vector visits that home: the
//! other way round, every partition would need nearly every direction.

use std::iter::repeat_n;

use super::balance::Shares;
use super::mailbox::Mailbox;
use super::message::{
    Base, COSINES, KeyedRows, LABELS, LEADS, Lead, NODES, PEAKS, QUESTIONS, Questions, VECTOR_SUMS,
};
use super::share::Share;
use crate::graph::Csr;
use crate::overlap::representative::cosine::{Direction, Peaks, push_promising, row_length};
use crate::overlap::representative::similarity::{Connector, lead, leaders, row};
use crate::overlap::{RepresentativeOptions, Variant};
use crate::{Result, memory};

const NODES_PER_CHECK: usize = 1024;

/// A batch of questions has about half the entries of the partition's own vectors, or this many.
const MIN_BATCH: usize = if cfg!(test) { 1 } else { 1 << 16 };

/// Communities are dealt to their homes in turn.
#[derive(Clone, Copy)]
pub(super) struct Homes {
    pub(super) partitions: usize,
    pub(super) communities: usize,
}

impl Homes {
    #[inline]
    fn of(self, community: u32) -> usize {
        (community % self.partitions as u32) as usize
    }

    /// A community's place among those of its home.
    #[inline]
    fn place(self, community: u32) -> u32 {
        community / self.partitions as u32
    }

    fn communities_at(self, home: usize) -> impl ExactSizeIterator<Item = u32> {
        (home as u32..self.communities as u32).step_by(self.partitions)
    }

    /// One list over all communities, from a list for each home.
    pub(super) fn interleave<T: Copy>(self, by_home: &[Vec<T>]) -> Vec<T> {
        let item = |community| by_home[self.of(community)][self.place(community) as usize];
        memory::collect((0..self.communities as u32).map(item))
    }
}

/// What one partition knows after Part 1.
pub(super) struct Compared {
    /// For each of its nodes, the communities that it may overlap in, with its weight to each.
    pub(super) pairs: Csr,
    pub(super) cosines: Vec<f64>,
    /// Of the communities whose home it is.
    pub(super) representatives: Vec<u32>,
}

pub(super) async fn compare(
    share: Share,
    shares: &Shares,
    Base { community_count, labels }: Base,
    options: &RepresentativeOptions,
    mailbox: &Mailbox<'_>,
) -> Result<Compared> {
    let homes = Homes { partitions: shares.len(), communities: community_count };
    let first = share.nodes.start;
    let table = connections(share, shares, &labels, community_count, mailbox).await?;
    let vectors = Vectors { table, first, labels, homes, mailbox };
    let representatives = vectors.representatives(options.tolerance).await;
    let averaged = match options.variant {
        Variant::Centroid => memory::collect(0..vectors.labels.len() as u32),
        Variant::Representative => {
            let mut by_owner = vec![Vec::new(); shares.len()];
            for &node in &representatives {
                memory::push(&mut by_owner[shares.owner(node)], node);
            }
            let own = mailbox.exchange(NODES, by_owner).await;
            memory::collect(own.into_iter().flatten().map(|node| node - first))
        }
    };
    let mut directions = vectors.directions(averaged).await?;
    let pairs = vectors.promising_pairs(&mut directions, options.thresholds(false)?[0]).await?;
    let cosines = vectors.cosines(&pairs, &mut directions).await?;
    Ok(Compared { pairs, cosines, representatives })
}

/// The vector of each node of the share, whose own `labels` are below `count`.
async fn connections(
    share: Share,
    shares: &Shares,
    labels: &[u32],
    count: usize,
    mailbox: &Mailbox<'_>,
) -> Result<Csr> {
    let label = |node: u32| labels[(node - share.nodes.start) as usize];
    let requests = mailbox.exchange(NODES, share.known_by_owner(shares)).await;
    let replies = requests.into_iter().map(|nodes| memory::collect(nodes.into_iter().map(label)));
    let mut known = memory::with_capacity(share.known.len());
    mailbox
        .exchange(LABELS, replies.collect())
        .await
        .into_iter()
        .for_each(|part| known.extend(part));

    let (links, rows) = (&share.links, labels.len());
    let room = links.indices.len().min(rows.saturating_mul(count));
    let mut table =
        Csr { weights: Some(memory::with_capacity(room)), ..Csr::with_capacity(rows, room) };
    let mut connector = Connector::default();
    for start in (0..rows).step_by(NODES_PER_CHECK) {
        mailbox.check()?;
        let nodes = start..rows.min(start + NODES_PER_CHECK);
        connector.push_vectors(links, nodes, &known, count, &mut table);
    }
    Ok(table)
}

/// The directions of one home's communities, of which one at a time is spread out.
struct Directions {
    /// Each partition's part of the sums.
    parts: Vec<KeyedRows>,
    current: Direction,
}

impl Directions {
    fn of(&mut self, community: u32) -> &Direction {
        self.current.clear();
        for KeyedRows { keys, rows } in &self.parts {
            if let Ok(place) = keys.binary_search(&community) {
                self.current.add(rows, &[place as u32]);
            }
        }
        self.current.normalise();
        &self.current
    }

    /// The cosines of each partition's pairs.
    fn answer(&mut self, asked: &[Questions], mailbox: &Mailbox) -> Result<Vec<Vec<f64>>> {
        let lengths = |Questions { vectors: KeyedRows { keys, rows }, .. }: &Questions| {
            memory::collect((0..keys.len()).map(|place| row_length(rows, place)))
        };
        let lengths: Vec<_> = asked.iter().map(lengths).collect();
        let mut answers: Vec<_> =
            asked.iter().map(|it| memory::filled(it.pairs.len(), 0.0)).collect();
        let mut order = memory::collect((0u32..).zip(asked).flat_map(|(asker, questions)| {
            questions.pairs.iter().enumerate().map(move |(at, pair)| (pair[0], asker, at))
        }));
        order.sort_unstable_by_key(|&(community, ..)| community);
        for group in order.chunk_by(|a, b| a.0 == b.0) {
            mailbox.check()?;
            let direction = self.of(group[0].0);
            for &(_, asker, at) in group {
                let (asker, Questions { vectors, pairs, .. }) =
                    (asker as usize, &asked[asker as usize]);
                let place = pairs[at][1] as usize;
                answers[asker][at] =
                    direction.cosine(row(&vectors.rows, place), lengths[asker][place]);
            }
        }
        Ok(answers)
    }
}

/// The vectors and base communities of one partition's nodes.
struct Vectors<'a> {
    table: Csr,
    /// The node in the first row.
    first: u32,
    labels: Vec<u32>,
    homes: Homes,
    mailbox: &'a Mailbox<'a>,
}

impl Vectors<'_> {
    /// Those of this home's communities.
    async fn representatives(&self, tolerance: f64) -> Vec<u32> {
        let Self { homes, mailbox, .. } = *self;
        // Only a member that beats all before it here can beat all before it anywhere.
        let mut highest = memory::filled(homes.communities, f64::NEG_INFINITY);
        let mut by_home = vec![Vec::new(); homes.partitions];
        for (place, &community) in self.labels.iter().enumerate() {
            let (node, lead) = (self.first + place as u32, lead(&self.table, place, community));
            if lead > highest[community as usize] {
                highest[community as usize] = lead;
                memory::push(&mut by_home[homes.of(community)], Lead { node, community, lead });
            }
        }
        let leads = mailbox.exchange(LEADS, by_home).await.into_iter().flatten();
        let members = leads.map(|it| (it.node, homes.place(it.community), it.lead));
        leaders(members, homes.communities_at(mailbox.index()).len(), tolerance)
    }

    /// Has each home sum the vectors of its communities' `averaged` members, given by row.
    async fn directions(&self, mut averaged: Vec<u32>) -> Result<Directions> {
        let Self { homes, mailbox, .. } = *self;
        let label = |&place: &u32| self.labels[place as usize];
        averaged.sort_unstable_by_key(|place| u64::from(label(place)) << 32 | u64::from(*place));
        let mut sum = Direction::new(homes.communities);
        let mut by_home = vec![KeyedRows::default(); homes.partitions];
        for members in averaged.chunk_by(|a, b| label(a) == label(b)) {
            mailbox.check()?;
            let community = label(&members[0]);
            let KeyedRows { keys, rows } = &mut by_home[homes.of(community)];
            sum.clear();
            sum.add(&self.table, members);
            sum.push_to(rows);
            memory::push(keys, community);
        }
        Ok(Directions { parts: mailbox.exchange(VECTOR_SUMS, by_home).await, current: sum })
    }

    /// The connections whose cosine may be above `floor`, of the nodes that have two or more.
    async fn promising_pairs(&self, directions: &mut Directions, floor: f64) -> Result<Csr> {
        let Self { homes, mailbox, ref table, .. } = *self;
        let mut own: Vec<Peaks> = Vec::new();
        for community in homes.communities_at(mailbox.index()) {
            mailbox.check()?;
            memory::push(&mut own, directions.of(community).peaks(community));
        }
        let copies = repeat_n(&own[..], homes.partitions).map(memory::copied);
        let peaks = homes.interleave(&mailbox.exchange(PEAKS, copies.collect()).await);
        let mut pairs = Csr::with_capacity(table.row_count(), 0);
        for place in 0..table.row_count() {
            mailbox.check_at(place)?;
            push_promising(table, place, row_length(table, place), floor, &peaks, &mut pairs);
        }
        Ok(pairs)
    }

    /// The cosine of each entry of `pairs`. A vector may visit many homes, so they go in batches.
    async fn cosines(&self, pairs: &Csr, directions: &mut Directions) -> Result<Vec<f64>> {
        let Self { homes, mailbox, .. } = *self;
        let (mut cosines, mut next) = (memory::with_capacity(pairs.indices.len()), 0);
        loop {
            let asked = mailbox.exchange(QUESTIONS, self.questions(pairs, &mut next)).await;
            let anyone_has_more = asked.iter().any(|questions| questions.more);
            let answers = directions.answer(&asked, mailbox)?;
            drop(asked);
            let answers = mailbox.exchange(COSINES, answers).await;
            let mut answers: Vec<_> = answers.into_iter().map(Vec::into_iter).collect();
            let batch = &pairs.indices[cosines.len()..pairs.offsets[next]];
            cosines
                .extend(batch.iter().filter_map(|&community| answers[homes.of(community)].next()));
            if !anyone_has_more {
                return Ok(cosines);
            }
        }
    }

    /// One batch for each home, from the row `next`, which it advances.
    fn questions(&self, pairs: &Csr, next: &mut usize) -> Vec<Questions> {
        let mut by_home = vec![Questions::default(); self.homes.partitions];
        let (room, mut used) = (MIN_BATCH.max(self.table.indices.len() / 2), 0);
        while *next < pairs.row_count() && used < room {
            let (key, (communities, weights)) = (*next as u32, row(&self.table, *next));
            for &community in pairs.row(*next) {
                let Questions { vectors, pairs, .. } = &mut by_home[self.homes.of(community)];
                if vectors.keys.last() != Some(&key) {
                    memory::push(&mut vectors.keys, key);
                    vectors.rows.push_row(communities.iter().copied(), weights.iter().copied());
                    used += communities.len();
                }
                memory::push(pairs, [community, vectors.keys.len() as u32 - 1]);
                used += 1;
            }
            *next += 1;
        }
        by_home.iter_mut().for_each(|questions| questions.more = *next < pairs.row_count());
        by_home
    }
}
