//! An earlier result, carried over to the nodes of the present graph.

use crate::evaluate::common;
use crate::graph::{Csr, Names, Tally};
use crate::run::PerThread;
use crate::{Cover, Detection, Error, Graph, Result, Run, memory, random, sort};

/// An earlier result shares at least this part of its nodes, or of the graph's, with the graph.
const MIN_COMMON: f64 = 0.1;

/// When nodes come and go, a member that stays stands for no more than this many, and a community is
/// known by no fewer than this many.
const MAX_MEMBERS_PER_COMMON: usize = 5;
const MIN_COMMON_MEMBERS: usize = 3;

/// About this many arcs show whether the communities have to do with the edges.
const SAMPLED_ARCS: usize = 30_000;

/// They do if they hold this much more of the weight than chance gives, or less but surely so.
const PLAIN_EXCESS: f64 = 0.15;
const SURE_ERRORS: f64 = 4.0;

/// An update starts a node in at most this many communities, which is more than it leaves any in.
/// Each of a node's edges costs time in proportion to that number.
const MAX_MEMBERSHIPS: usize = 64;

pub(super) struct Carried<'a> {
    /// As it was, over the earlier nodes.
    pub(super) cover: &'a Cover,
    /// An ascending row of earlier communities for each present node.
    pub(super) memberships: Csr,
    /// How many of the earlier nodes are still there.
    common: usize,
    /// Each earlier node's index now, and whether each present node is new, unless they are the same.
    turnover: Option<(Vec<u32>, Vec<bool>)>,
    /// The same for all branches, if the result has a tree.
    branches: Option<Box<Self>>,
}

/// The members that a present community has from an earlier one.
#[derive(Clone, Copy)]
pub(super) struct Shared {
    pub(super) old: u32,
    pub(super) new: u32,
    pub(super) count: usize,
}

impl<'a> Carried<'a> {
    pub(super) fn new(old: &Names, previous: &'a Detection, new: &Names) -> Result<Self> {
        let branches = previous.tree.as_ref().map(|tree| Self::of(old, tree.branches(), new));
        let branches = branches.transpose()?.map(Box::new);
        Ok(Self { branches, ..Self::of(old, &previous.cover, new)? })
    }

    /// All branches if the result has a tree, and otherwise its cover.
    pub(super) fn branches(&self) -> &Self {
        self.branches.as_deref().unwrap_or(self)
    }

    fn of(old: &Names, cover: &'a Cover, new: &Names) -> Result<Self> {
        cover.check_nodes("previous", old.len())?;
        if old == new {
            return Ok(Self {
                cover,
                memberships: cover.memberships().0,
                common: new.len(),
                turnover: None,
                branches: None,
            });
        }
        let nodes = old.nodes_in(new);
        let common = nodes.iter().filter(|&&node| node != Names::ABSENT).count();
        // The nodes that are gone get one last row, which is then dropped.
        let (mut rows, last) = (cover.rows().clone(), new.len() as u32);
        rows.indices.iter_mut().for_each(|node| *node = nodes[*node as usize].min(last));
        let mut memberships = rows.transposed(new.len() + 1);
        memberships.offsets.pop();
        let entries = memberships.offsets[new.len()];
        memberships.indices.truncate(entries);
        memberships.weights.iter_mut().for_each(|weights| weights.truncate(entries));
        let mut is_new = memory::filled(new.len(), true);
        let present = nodes.iter().filter(|&&node| node != Names::ABSENT);
        present.for_each(|&node| is_new[node as usize] = false);
        let (memberships, turnover) = (without_repeats(memberships), Some((nodes, is_new)));
        Ok(Self { cover, memberships, common, turnover, branches: None })
    }

    pub(super) fn has_same_nodes(&self) -> bool {
        self.turnover.is_none()
    }

    /// The sizes by which the earlier communities and those of `cover` are compared: their members
    /// that both graphs have, but no fewer than could stand for the whole.
    pub(super) fn common_sizes(&self, cover: &Cover) -> [Vec<usize>; 2] {
        let Some((nodes, is_new)) = &self.turnover else {
            return [self.cover, cover]
                .map(|it| memory::collect(it.communities().map(<[u32]>::len)));
        };
        let sizes = |cover: &Cover, is_common: &dyn Fn(usize) -> bool| {
            memory::collect(cover.communities().map(|members| {
                let common = members.iter().filter(|&&node| is_common(node as usize));
                let least = members.len().div_ceil(MAX_MEMBERS_PER_COMMON).max(MIN_COMMON_MEMBERS);
                common.count().max(least).min(members.len())
            }))
        };
        [
            sizes(self.cover, &|node| nodes[node] != Names::ABSENT),
            sizes(cover, &|node| !is_new[node]),
        ]
    }

    /// The earlier community that is plainly the most like `members`, and how many they share: one
    /// that has just these, or nine in ten where the earlier `labels` were a partition. It is often
    /// the `next` in their order.
    fn sure_match(
        &self,
        members: &[u32],
        next: u32,
        labels: Option<&[u32]>,
    ) -> Option<(u32, usize)> {
        let middle = *members.get(members.len() / 2).filter(|_| self.has_same_nodes())? as usize;
        let of = |old: u32| self.cover.members(old as usize);
        let holders = std::iter::once_with(|| self.memberships.row(middle)).flatten().copied();
        let next = Some(next).filter(|&next| (next as usize) < self.cover.community_count());
        if let Some(old) = next.into_iter().chain(holders).find(|&old| of(old) == members) {
            return Some((old, members.len()));
        }
        let labels = labels?;
        let count = members.iter().filter(|&&node| labels[node as usize] == labels[middle]).count();
        let union = members.len() + of(labels[middle]).len() - count;
        (10 * count > 9 * union).then_some((labels[middle], count))
    }

    /// The memberships with each node in at most [`MAX_MEMBERSHIPS`] communities, those that have
    /// most of its neighbours; unless that is so already.
    pub(super) fn trimmed(&self, graph: &Graph, run: &Run) -> Result<Option<Csr>> {
        let all = &self.memberships;
        if all.as_labels().is_some()
            || all.offsets.windows(2).all(|ends| ends[1] - ends[0] <= MAX_MEMBERSHIPS)
        {
            return Ok(None);
        }
        let members = all.transposed(self.cover.community_count());
        let rows =
            Csr::from_parts((all.row_count(), all.indices.len()), 1024, run, |nodes, rows| {
                for node in nodes {
                    let (own, neighbors) = (all.row(node), graph.neighbors(node as u32));
                    let inside = |&it: &u32| common(neighbors, members.row(it as usize)).count();
                    let mut kept = memory::collect(all.entries(node).enumerate());
                    if own.len() > MAX_MEMBERSHIPS {
                        let counts = memory::collect(own.iter().map(inside));
                        sort::by_key(&mut kept, |&(place, _)| std::cmp::Reverse(counts[place]));
                        kept.truncate(MAX_MEMBERSHIPS);
                        sort::by_key(&mut kept, |&(place, _)| place);
                    }
                    kept.into_iter()
                        .for_each(|(_, (community, strength))| rows.push(community, strength));
                    rows.end_row();
                }
            });
        rows.map(Some)
    }

    pub(super) fn check_related(&self, graph: &Graph) -> Result<()> {
        self.unrelated(graph).map_or(Ok(()), |reason| {
            Err(Error::Input(format!("the previous result is of an unrelated graph: {reason}")))
        })
    }

    /// Why the result cannot be an earlier one of `graph`, if it cannot.
    pub(super) fn unrelated(&self, graph: &Graph) -> Option<String> {
        // Small leaves may hold no more edges than chance gives, as around a hub.
        if let Some(branches) = &self.branches {
            return branches.unrelated(graph);
        }
        let (common, old, new) = (self.common, self.cover.node_count(), graph.node_count());
        if (common as f64) < MIN_COMMON * old.min(new) as f64 {
            return Some(format!("only {common} of its {old} nodes are in this graph"));
        }
        // A few heavy edges can hide how well the others fit.
        let reason = self.misfit(graph, false)?;
        (!graph.is_weighted() || self.misfit(graph, true).is_some()).then_some(reason)
    }

    /// Why the communities have nothing to do with the edges, if they have not. With `is_capped`, no
    /// edge counts for more than the median.
    fn misfit(&self, graph: &Graph, is_capped: bool) -> Option<String> {
        let [inside, by_chance, error] = self.weight_inside(graph, is_capped)?;
        let (excess, room) = (inside - by_chance, 1.0 - by_chance);
        // One community, or each node alone, says nothing either way.
        let is_telling = by_chance > 0.0 && room > 0.1;
        (is_telling && excess < PLAIN_EXCESS * room && excess < SURE_ERRORS * error).then(|| {
            let [inside, by_chance] = [inside, by_chance].map(|share| 100.0 * share);
            format!(
                "its communities hold {inside:.1}% of the edges here, and random ones would hold \
                 {by_chance:.1}%"
            )
        })
    }

    /// Among the nodes that have a community: the share of the weight that lies inside one, the
    /// share that chance would put there, and the standard error of that. Nothing where a glance
    /// shows that the first is far higher.
    fn weight_inside(&self, graph: &Graph, is_capped: bool) -> Option<[f64; 3]> {
        let of = |node: u32| self.memberships.row(node as usize);
        let stride = (2 * graph.edge_count()).div_ceil(SAMPLED_ARCS).max(1);
        let mut arcs = Vec::new();
        for node in graph.nodes().step_by(stride).filter(|&node| !of(node).is_empty()) {
            for (other, weight) in graph.edges(node).filter(|edge| !of(edge.0).is_empty()) {
                memory::push(&mut arcs, (node, other, weight / graph.max_weight()));
            }
        }
        if is_capped {
            let mut weights = memory::collect(arcs.iter().map(|arc| arc.2));
            sort::by(&mut weights, f64::total_cmp);
            let median = weights.get(weights.len() / 2)?.max(f64::MIN_POSITIVE);
            arcs.iter_mut().for_each(|arc| arc.2 = (arc.2 / median).min(1.0));
        }
        let total: f64 = arcs.iter().map(|arc| arc.2).sum();
        let shares = |u: u32, v: u32| common(of(u), of(v)).next().is_some();
        let inside = arcs.iter().filter(|arc| shares(arc.0, arc.1)).map(|arc| arc.2).sum::<f64>();
        if total == 0.0 {
            return None;
        }
        // Chance joins the start of one arc to the end of another.
        let chance = |draws: usize| {
            let (mut pairs, mut sharing) = (0.0, 0.0);
            for draw in 0..draws as u64 {
                let pick = |side| arcs[(random::hash(side, draw) % arcs.len() as u64) as usize];
                let (first, second) = (pick(0), pick(1 << 40));
                if first.0 != second.1 {
                    pairs += first.2 * second.2;
                    sharing += first.2 * second.2 * f64::from(u8::from(shares(first.0, second.1)));
                }
            }
            sharing / f64::max(pairs, f64::MIN_POSITIVE)
        };
        if inside / total > chance(1000) + 2.0 * PLAIN_EXCESS {
            return None;
        }
        let by_chance = chance(4 * SAMPLED_ARCS.min(50 * arcs.len()));
        // In a complete graph only the spread of the weights leaves anything to chance.
        let covered = graph.nodes().filter(|&node| !of(node).is_empty()).count() as f64;
        let possible = covered * (covered - 1.0) / stride as f64;
        let squares = arcs.iter().map(|arc| arc.2 * arc.2).sum::<f64>() - total * total / possible;
        let variance = 2.0 * by_chance * (1.0 - by_chance) * squares.max(0.0);
        Some([inside / total, by_chance, variance.sqrt() / total])
    }

    /// Every pair of an earlier community and one of `cover` that have members in common.
    pub(super) fn shared(&self, cover: &Cover, run: &Run) -> Vec<Shared> {
        self.pairs(cover, false, run)
    }

    /// [`Carried::shared`]. With `skips_unchanged`, a community that is nearly as it was has only that pair.
    pub(super) fn pairs(&self, cover: &Cover, skips_unchanged: bool, run: &Run) -> Vec<Shared> {
        let (tallies, bound) = (PerThread::<Tally>::new(run), self.cover.community_count());
        let per_task = cover.community_count().div_ceil(64).max(1);
        let labels = self.memberships.as_labels();
        let parts = run.map(cover.community_count().div_ceil(per_task), 1, |task| {
            let (first, mut pairs) = (task * per_task, Vec::new());
            tallies.with(Tally::default, |tally| {
                for new in first..cover.community_count().min(first + per_task) {
                    let members = cover.members(new);
                    let next = pairs.last().map_or(0, |last: &Shared| last.old + 1);
                    let sure =
                        skips_unchanged.then(|| self.sure_match(members, next, labels)).flatten();
                    if let Some((old, count)) = sure {
                        memory::push(&mut pairs, Shared { old, new: new as u32, count });
                        continue;
                    }
                    let rows = members.iter().map(|&v| self.memberships.row(v as usize));
                    let most = rows.clone().map(<[u32]>::len).sum::<usize>().min(bound);
                    tally
                        .add_all(most, |adder| rows.flatten().for_each(|&c| _ = adder.add(c, 1.0)));
                    for (old, count) in tally.iter() {
                        memory::push(
                            &mut pairs,
                            Shared { old, new: new as u32, count: count as usize },
                        );
                    }
                }
            });
            pairs
        });
        memory::collect(parts.into_iter().flatten())
    }
}

/// Two earlier ids, such as `7` and `7.0`, may be one node now, which is then in a community twice.
fn without_repeats(rows: Csr) -> Csr {
    let is_new =
        |row: usize, place: usize| place == 0 || rows.row(row)[place - 1] != rows.row(row)[place];
    if (0..rows.row_count()).all(|row| (1..rows.span(row).len()).all(|place| is_new(row, place))) {
        return rows;
    }
    let mut distinct = Csr::with_capacity(rows.row_count(), rows.indices.len());
    for row in 0..rows.row_count() {
        let kept = rows.entries(row).enumerate().filter(|&(place, _)| is_new(row, place));
        kept.for_each(|(_, (community, strength))| distinct.push(community, strength));
        distinct.end_row();
    }
    distinct
}
