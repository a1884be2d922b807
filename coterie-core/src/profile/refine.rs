//! Moving each node to the community whose centroid is most like its profile.

use super::Profiles;
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Result, Run, memory, sort};

const MAX_ROUNDS: usize = 20;

/// A round that moves less than this share of the nodes is the last.
const FEW_MOVES: f64 = 0.002;

/// A column counts for only this many communities, those with most of it, so that a hub costs no
/// more than its edges.
const MAX_PER_COLUMN: usize = 32;

const ROWS_PER_PART: usize = 1024;

/// A further community must explain this much of a profile, for each unit that the node's own does.
const LEAST_COEFFICIENT: f64 = 1.0 / 3.0;

/// The sum of each community's profiles.
pub(crate) struct Centroids<'a> {
    profiles: &'a Profiles,
    labels: Vec<u32>,
    /// A row of communities for each column.
    sums: Csr,
    /// The square of each centroid's length.
    squares: Vec<f64>,
}

impl Profiles {
    /// The centroids once no node, or hardly any, is more like another than its own. They start from `labels`, which are below `count`. With
    /// `keeps_count`, no community loses its last member.
    pub(crate) fn refine(
        &self,
        labels: Vec<u32>,
        count: usize,
        keeps_count: bool,
        run: &Run,
    ) -> Result<Centroids<'_>> {
        let (node_count, mut sizes) = (labels.len(), memory::filled(count, 0));
        let has_profile = |node: &usize| !self.rows.span(*node).is_empty();
        let nodes = (0..node_count).filter(has_profile);
        nodes.clone().for_each(|node| sizes[labels[node] as usize] += 1);
        let few = FEW_MOVES * nodes.count() as f64;
        let mut centroids = Centroids::new(self, labels, count, run)?;
        let (tallies, mut before) = (PerThread::new(run), usize::MAX);
        for _ in 0..MAX_ROUNDS {
            let mut wanted = memory::filled(node_count, 0);
            run.try_for_each(wanted.chunks_mut(ROWS_PER_PART).enumerate(), |(part, wanted)| {
                tallies.with(Tally::default, |tally| {
                    for (node, wanted) in (part * ROWS_PER_PART..).zip(wanted) {
                        let most_like = |a: (u32, f64), b: (u32, f64)| {
                            if b.1 > a.1.max(0.0) + 1e-9 { b } else { a }
                        };
                        *wanted =
                            centroids.cosines(node, tally).reduce(most_like).map_or(0, |it| it.0);
                    }
                });
            })?;
            let (mut labels, mut moves) = (centroids.labels, 0);
            for (label, wanted) in labels.iter_mut().zip(wanted) {
                if *label != wanted && (sizes[*label as usize] > 1 || !keeps_count) {
                    sizes[*label as usize] -= 1;
                    sizes[wanted as usize] += 1;
                    (*label, moves) = (wanted, moves + 1);
                }
            }
            centroids = Centroids::new(self, labels, count, run)?;
            // Nodes that move at once can change places for ever.
            if moves as f64 <= few || moves >= before {
                break;
            }
            before = moves;
        }
        Ok(centroids)
    }
}

impl<'a> Centroids<'a> {
    fn new(profiles: &'a Profiles, labels: Vec<u32>, count: usize, run: &Run) -> Result<Self> {
        let (columns, scratch) = (&profiles.columns, PerThread::<(Tally, Vec<_>)>::new(run));
        let size = (columns.row_count(), columns.indices.len());
        let sums = Csr::from_parts(size, ROWS_PER_PART, run, |part, rows| {
            scratch.with(Default::default, |(tally, kept)| {
                for column in part {
                    let around = columns.row(column).iter().map(|&node| labels[node as usize]);
                    let weights = columns.row_weights(column);
                    tally.add_rows(count, around.len(), |sums| sums.add_each(around, weights));
                    kept.clear();
                    memory::reserve(kept, tally.keys().len());
                    kept.extend(tally.iter());
                    if kept.len() > MAX_PER_COLUMN {
                        sort::by(kept, |a: &(u32, f64), b| b.1.abs().total_cmp(&a.1.abs()));
                        kept.truncate(MAX_PER_COLUMN);
                    }
                    rows.push_row(kept.iter().map(|it| it.0), kept.iter().map(|it| it.1));
                }
            });
        })?;
        let mut squares = memory::filled(count, 0.0);
        for (&community, sum) in sums.indices.iter().zip(sums.weights.iter().flatten()) {
            squares[community as usize] += sum * sum;
        }
        Ok(Self { profiles, labels, sums, squares })
    }

    /// The community of each node.
    pub(crate) fn labels(&self) -> &[u32] {
        &self.labels
    }

    /// `offered`, a row of communities for each node, without those that explain too little of the
    /// node's profile beside its own. A node without a profile keeps all.
    pub(crate) fn confirmed(&self, offered: &Csr, run: &Run) -> Result<Csr> {
        let count = self.squares.len();
        let (members, centroids) = (Csr::grouped(&self.labels, count), self.sums.transposed(count));
        let is_open = |node: &usize| {
            offered.span(*node).len() > 1 && !self.profiles.rows.span(*node).is_empty()
        };
        let scratch = PerThread::<(Tally, Vec<[f64; 2]>)>::new(run);
        let build = || (Tally::default(), memory::filled(count, [0.0; 2]));
        let doubted = run.map_uneven(count, |own| {
            let (mut doubted, nodes) =
                (Vec::new(), members.row(own).iter().map(|&node| node as usize).filter(is_open));
            if nodes.clone().next().is_none() || run.check().is_err() {
                return doubted;
            }
            // For each community, its centroid's cosine with this one's, and with the node's profile.
            scratch.with(build, |(tally, cosines)| {
                self.products(&centroids, own, own as u32, tally);
                let alike = memory::copied(tally.keys());
                for (other, product) in tally.iter() {
                    cosines[other as usize][0] =
                        cosine(product, self.squares[own] * self.squares[other as usize]);
                }
                for node in nodes {
                    self.cosines(node, tally)
                        .for_each(|(other, it)| cosines[other as usize][1] = it);
                    for &other in offered.row(node).iter().filter(|&&other| other as usize != own) {
                        // The coefficients of the profile's regression on both, times a common factor.
                        let ([between, further], first) =
                            (cosines[other as usize], cosines[own][1]);
                        if further - between * first
                            < LEAST_COEFFICIENT * (first - between * further)
                        {
                            memory::push(&mut doubted, (node, other));
                        }
                    }
                    tally.keys().iter().for_each(|&other| cosines[other as usize][1] = 0.0);
                }
                alike.iter().for_each(|&other| cosines[other as usize][0] = 0.0);
            });
            doubted
        });
        run.check()?;
        let mut doubted = memory::collect(doubted.into_iter().flatten());
        sort::all(&mut doubted);
        let mut rows = Csr::with_capacity(offered.row_count(), offered.indices.len());
        for node in 0..offered.row_count() {
            let is_kept =
                |it: &(u32, f64)| !is_open(&node) || doubted.binary_search(&(node, it.0)).is_err();
            offered
                .entries(node)
                .filter(is_kept)
                .for_each(|(community, strength)| rows.push(community, strength));
            rows.end_row();
        }
        Ok(rows)
    }

    /// Fills `tally` with the product of a row of `rows` and each centroid, that of `own` first.
    /// Returns the part of the row's square that lies in the columns of that centroid.
    #[inline]
    fn products(&self, rows: &Csr, row: usize, own: u32, tally: &mut Tally) -> f64 {
        let (most, mut held) = (rows.span(row).len().saturating_mul(MAX_PER_COLUMN) + 1, 0.0);
        tally.add_rows(self.squares.len(), most, |products| {
            products.add(&[own], Some(&[0.0]));
            rows.for_each(row, |column, cell| {
                self.sums.for_each(column as usize, |community, sum| {
                    held += if community == own { cell * cell } else { 0.0 };
                    products.add(&[community], Some(&[cell * sum]));
                });
            });
        });
        held
    }

    /// The cosine of a node's profile with each centroid that shares a column with it. The first
    /// is that of its own community, without the node.
    #[inline]
    fn cosines(&self, node: usize, tally: &mut Tally) -> impl Iterator<Item = (u32, f64)> {
        let own = self.labels[node];
        let held = self.products(&self.profiles.rows, node, own, tally);
        let product = tally.sums()[0];
        let without = cosine(product - held, self.squares[own as usize] - 2.0 * product + held);
        let others = tally.after_first();
        let others =
            others.map(move |(to, product)| (to, cosine(product, self.squares[to as usize])));
        [(own, without)].into_iter().chain(others)
    }
}

/// A product over the root of the product of the squares, unless nothing is left of one.
#[inline]
fn cosine(product: f64, squares: f64) -> f64 {
    if squares > 1e-9 { product / squares.sqrt() } else { 0.0 }
}
