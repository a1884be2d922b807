//! One cover from many of the same nodes.
//!
//! The communities of all results are the first candidates. In each round, every result votes for
//! the members of each candidate with those of its communities that match it. Candidates that
//! become alike, or that only lean on better ones, are dropped. No table of pairs of nodes is made.

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};

use crate::community::{NEAR_DUPLICATE, distinct};
use crate::error::require_within;
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Cover, Detection, Error, Result, Run, memory, sort};

/// The candidates have nearly always settled by then.
const MAX_ROUNDS: usize = 8;
/// Below this Jaccard index a community says nothing of a candidate. It also bounds the work, as a
/// giant community is not read for every candidate.
const MIN_JACCARD: f64 = 0.05;
/// Of two candidates with a Jaccard index above this, the weaker is dropped.
const SAME_CANDIDATE: f64 = 0.5;
/// During the rounds, a node without a majority is in each candidate that has this share of its
/// most votes, so that candidates which are nearly the same do not divide their members.
const NEARLY_MOST: f64 = 0.75;

/// Options of [`consensus`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct ConsensusOptions {
    /// Keep just the memberships with at least this support, from 0 to 1. Default 0: those of half
    /// of the results, and the best one of a node that has none such but that half of them place.
    pub min_support: f64,
}

/// The communities of all results.
struct Pool {
    result_count: usize,
    communities: Csr,
    /// The result that each is from. It ascends.
    results: Vec<u32>,
    /// The communities of each node.
    holders: Csr,
}

/// How the results see one candidate.
#[derive(Default)]
struct Matches {
    /// The community of each result that is most like it, if any is.
    best: Vec<u32>,
    /// The mean of their Jaccard indices over all results.
    agreement: f64,
}

/// The candidates, and the communities that vote for each.
struct Ballot<'a> {
    pool: &'a Pool,
    matches: Vec<Matches>,
    /// For each community, the candidate that is most like it, or the number of candidates.
    owners: Vec<u32>,
    /// Its best matches and all that it owns, since a result may have it in pieces. They ascend.
    voters: Vec<Vec<u32>>,
}

/// The communities on which `results`, which are covers of the same nodes, agree. They may overlap.
///
/// The strength of a membership is its support: the share of the results that have the node in
/// their version of the community. The column `agreement` is a community's mean Jaccard index with
/// its best match in each result. The order of `results` changes nothing.
pub fn consensus(results: &[&Cover], options: &ConsensusOptions, run: &Run) -> Result<Detection> {
    require_within("min_support", options.min_support, 0.0..=1.0)?;
    let Some(node_count) = results.first().map(|first| first.node_count()) else {
        return Err(Error::argument("results", "there must be at least one"));
    };
    results.iter().try_for_each(|cover| cover.check_nodes("results", node_count))?;
    run.stage("finding the consensus", 0)?;
    let pool = Pool::new(results, node_count)?;
    let count = results.len() as f64;

    let mut candidates = &pool.communities;
    let mut order = memory::collect(0..candidates.row_count() as u32);
    sort::by_key(&mut order, |&it| candidates.row(it as usize));
    let mut settled =
        candidates.select(&distinct(candidates, &order, node_count, NEAR_DUPLICATE, run)?);
    for _ in 0..MAX_ROUNDS {
        candidates = &settled;
        let ballot = Ballot::new(&pool, candidates, run)?;
        let most = ballot.most_votes(run)?;
        let mut rows = ballot.members(run, &|_, node, votes| {
            2.0 * votes > count || most[node as usize].is_some_and(|it| votes >= NEARLY_MOST * it.0)
        })?;
        rows.weights = None;
        let mut order = ballot.ranked(&rows);
        order.retain(|&candidate| !ballot.is_redundant(candidate as usize));
        let mut kept = distinct(&rows, &order, node_count, SAME_CANDIDATE, run)?;
        kept.sort_unstable();
        let next = rows.select(&kept);
        run.advance(1)?;
        if std::mem::replace(&mut settled, next) == settled {
            break;
        }
    }

    loop {
        let ballot = Ballot::new(&pool, &settled, run)?;
        let most = ballot.most_votes(run)?;
        let rows = ballot.members(run, &|candidate, node, votes| match options.min_support {
            0.0 => 2.0 * votes >= count || most[node as usize].is_some_and(|it| it.1 == candidate),
            least => votes / count >= least,
        })?;
        let order = ballot.ranked(&rows);
        let mut kept = distinct(&rows, &order, node_count, NEAR_DUPLICATE, run)?;
        if kept.len() < order.len() {
            // The members of what has gone need another vote.
            kept.sort_unstable();
            settled = settled.select(&kept);
            continue;
        }
        let mut found = Detection::from_rows(node_count, &rows, &[]);
        let matches = Ballot::new(&pool, found.cover.rows(), run)?.matches;
        found.columns.push("agreement", memory::collect(matches.iter().map(|it| it.agreement)));
        found.figures.push("results", count);
        let supports = (0..rows.row_count()).flat_map(|row| rows.entries(row).map(|it| it.1));
        found.figures.push("support", supports.sum::<f64>() / rows.indices.len().max(1) as f64);
        return Ok(found);
    }
}

impl Pool {
    fn new(results: &[&Cover], node_count: usize) -> Result<Self> {
        if results.iter().map(|cover| cover.community_count()).sum::<usize>() > i32::MAX as usize {
            return Err(Error::Limit(format!("the results have over {} communities", i32::MAX)));
        }
        // Ties are broken by position, which so must follow from the content.
        let mut sorted = memory::collect(results.iter().map(|cover| {
            let mut communities = memory::collect(cover.communities());
            sort::all(&mut communities);
            communities
        }));
        sort::all(&mut sorted);
        let (mut communities, mut from) = (Csr::with_capacity(0, 0), Vec::new());
        for (result, all) in (0..).zip(sorted) {
            for members in all {
                members.iter().for_each(|&node| communities.push(node, 1.0));
                communities.end_row();
                memory::push(&mut from, result);
            }
        }
        let holders = communities.transposed(node_count);
        Ok(Self { result_count: results.len(), communities, results: from, holders })
    }

    /// `communities`, which ascend, in runs of one result.
    fn by_result<'a>(&'a self, communities: &'a [u32]) -> impl Iterator<Item = &'a [u32]> {
        communities.chunk_by(|&a, &b| self.results[a as usize] == self.results[b as usize])
    }
}

/// A value and a position in one word, whose maximum is the first position of the highest value.
fn claim(value: u32, position: usize) -> u64 {
    u64::from(value) << 32 | u64::from(!(position as u32))
}

impl<'a> Ballot<'a> {
    fn new(pool: &'a Pool, candidates: &Csr, run: &Run) -> Result<Self> {
        let (count, tallies) = (candidates.row_count(), PerThread::<Tally>::new(run));
        let claims = memory::collect(pool.results.iter().map(|_| AtomicU64::new(claim(0, count))));
        let matches = run.try_map(count, |candidate| {
            run.check()?;
            let members = candidates.row(candidate);
            let holders = || members.iter().map(|&node| pool.holders.row(node as usize));
            let mut alike = tallies.with(Tally::default, |tally| {
                tally.add_rows(claims.len(), holders().map(<[u32]>::len).sum(), |rows| {
                    holders().for_each(|row| rows.add(row, None));
                });
                memory::collect(tally.iter().filter_map(|(community, shared)| {
                    let sizes = members.len() + pool.communities.span(community as usize).len();
                    Some((community, shared / (sizes as f64 - shared)))
                        .filter(|it| it.1 >= MIN_JACCARD)
                }))
            });
            alike.sort_unstable_by_key(|it| it.0);
            for &(community, jaccard) in &alike {
                // Floats that are not negative are ordered as their bits are.
                claims[community as usize]
                    .fetch_max(claim((jaccard as f32).to_bits(), candidate), Relaxed);
            }
            let mut found = Matches::default();
            let result = |it: &(u32, f64)| pool.results[it.0 as usize];
            for own in alike.chunk_by(|a, b| result(a) == result(b)) {
                let best = own.iter().fold(own[0], |a, &b| if b.1 > a.1 { b } else { a });
                memory::push(&mut found.best, best.0);
                found.agreement += best.1;
            }
            found.agreement /= pool.result_count as f64;
            Ok(found)
        })?;
        let owners = memory::collect(claims.into_iter().map(|it| !(it.into_inner() as u32)));
        let owned = Csr::grouped(&owners, count + 1);
        let voters = run.map_uneven(count, |candidate| {
            let mut all = memory::collect(
                matches[candidate].best.iter().chain(owned.row(candidate)).copied(),
            );
            all.sort_unstable();
            all.dedup();
            all
        });
        Ok(Self { pool, matches, owners, voters })
    }

    /// What `read` makes of each candidate and the number of results that vote for each node.
    fn counted<T: Send>(
        &self,
        run: &Run,
        read: impl Fn(usize, &Tally) -> T + Sync,
    ) -> Result<Vec<T>> {
        let (pool, tallies) = (self.pool, PerThread::<Tally>::new(run));
        run.try_map(self.voters.len(), |candidate| {
            run.check()?;
            let (voters, row) =
                (&self.voters[candidate], |&it: &u32| pool.communities.row(it as usize));
            let most = voters.iter().map(|voter| row(voter).len()).sum();
            Ok(tallies.with(Tally::default, |tally| {
                tally.add_rows(pool.holders.row_count(), most, |rows| {
                    for own in pool.by_result(voters) {
                        if let [only] = own {
                            rows.add(row(only), None);
                        } else {
                            let mut nodes = memory::collect(own.iter().flat_map(row).copied());
                            nodes.sort_unstable();
                            nodes.dedup();
                            rows.add(&nodes, None);
                        }
                    }
                });
                read(candidate, tally)
            }))
        })
    }

    /// For each node that half of the results place, its most votes and the candidate with them.
    fn most_votes(&self, run: &Run) -> Result<Vec<Option<(f64, usize)>>> {
        let holders = &self.pool.holders;
        let claims = memory::collect((0..holders.row_count()).map(|_| AtomicU64::new(0)));
        self.counted(run, |candidate, votes| {
            for (node, votes) in votes.iter() {
                claims[node as usize].fetch_max(claim(votes as u32, candidate), Relaxed);
            }
        })?;
        Ok(run.map(claims.len(), 1024, |node| {
            let is_placed =
                2 * self.pool.by_result(holders.row(node)).count() >= self.pool.result_count;
            let best = claims[node].load(Relaxed);
            is_placed.then_some(((best >> 32) as f64, !(best as u32) as usize))
        }))
    }

    /// For each candidate, the nodes that belong by their votes, with their support.
    fn members(
        &self,
        run: &Run,
        belongs: &(dyn Fn(usize, u32, f64) -> bool + Sync),
    ) -> Result<Csr> {
        let each = self.counted(run, |candidate, votes| {
            let mut members =
                memory::collect(votes.iter().filter(|it| belongs(candidate, it.0, it.1)));
            members.sort_unstable_by_key(|it| it.0);
            members
        })?;
        let mut rows = Csr::with_capacity(each.len(), 0);
        for members in each {
            let count = self.pool.result_count as f64;
            members.into_iter().for_each(|(node, votes)| rows.push(node, votes / count));
            rows.end_row();
        }
        Ok(rows)
    }

    /// The candidates that have members in `rows`, those that the results agree on most first.
    fn ranked(&self, rows: &Csr) -> Vec<u32> {
        let filled = |&row: &u32| !rows.row(row as usize).is_empty();
        let mut order = memory::collect((0..rows.row_count() as u32).filter(filled));
        let agreement = |&candidate: &u32| self.matches[candidate as usize].agreement;
        sort::by(&mut order, |a, b| agreement(b).total_cmp(&agreement(a)));
        order
    }

    /// Whether in most results its best match is more like a better candidate, as when a few
    /// results have merged several communities.
    fn is_redundant(&self, candidate: usize) -> bool {
        let Matches { best, agreement } = &self.matches[candidate];
        let owners = best.iter().map(|&it| &self.matches[self.owners[it as usize] as usize]);
        2 * owners.filter(|owner| owner.agreement > *agreement).count() > self.pool.result_count
    }
}
