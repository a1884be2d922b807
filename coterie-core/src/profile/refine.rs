//! Moving each node to the community whose centroid is most like its profile.

use super::Profiles;
use crate::graph::{Csr, Tally};
use crate::run::PerThread;
use crate::{Result, Run, memory, sort};

const MAX_ROUNDS: usize = 20;

/// A round that moves less than this share of the nodes is the last.
const FEW_MOVES: f64 = 0.005;

/// A node whose cosine with every other centroid is below this share of its own is settled for good.
const SETTLED_SHARE: f64 = 0.5;

/// A column counts for only this many communities, those with most of it, so that a hub costs no
/// more than its edges.
pub(crate) const MAX_PER_COLUMN: usize = 32;

/// A further community must explain this much of a profile, for each unit that the node's own does.
const LEAST_COEFFICIENT: f64 = 1.0 / 3.0;

const ROWS_PER_PART: usize = 1024;

/// The sum of each community's profiles.
pub(crate) struct Centroids<'a> {
    profiles: &'a Profiles,
    labels: Vec<u32>,
    /// A row of communities for each column.
    sums: Csr,
    /// The square of each centroid's length.
    squares: Vec<f64>,
}

/// The products of one row with every centroid.
pub(crate) struct Products {
    values: Vec<f64>,
    /// The communities where they may be other than 0, some of them several times.
    met: Vec<u32>,
}

impl Profiles {
    /// The centroids once no node, or hardly any, is more like another than its own. They start from
    /// `labels`, which are below `count`. With `keeps_count`, no community loses its last member.
    pub(crate) fn refine(
        &self,
        labels: Vec<u32>,
        count: usize,
        keeps_count: bool,
        run: &Run,
    ) -> Result<Centroids<'_>> {
        let has_profile = |node: &u32| !self.rows.span(*node as usize).is_empty();
        let (mut open, mut sizes) = (
            memory::collect((0..labels.len() as u32).filter(has_profile)),
            memory::filled(count, 0),
        );
        open.iter().for_each(|&node| sizes[labels[node as usize] as usize] += 1);
        let few = FEW_MOVES * open.len() as f64;
        let mut centroids = Centroids::new(self, labels, count, run)?;
        let (scratch, mut before) = (PerThread::new(run), usize::MAX);
        for _ in 0..MAX_ROUNDS {
            let mut wanted = memory::filled(open.len(), None);
            run.try_for_each(
                wanted.chunks_mut(ROWS_PER_PART).zip(open.chunks(ROWS_PER_PART)),
                |(wanted, nodes)| {
                    scratch.with(
                        || Products::new(count),
                        |products| {
                            for (place, (wanted, &node)) in wanted.iter_mut().zip(nodes).enumerate()
                            {
                                self.rows.prefetch_ahead(nodes, place, &centroids.sums.offsets);
                                *wanted = centroids.nearest(node as usize, products);
                            }
                        },
                    );
                },
            )?;
            let (mut labels, mut moves, mut wanted) = (centroids.labels, 0, wanted.into_iter());
            open.retain(|&node| {
                let (label, Some(wanted)) = (&mut labels[node as usize], wanted.next().flatten())
                else {
                    return false;
                };
                if *label != wanted && (sizes[*label as usize] > 1 || !keeps_count) {
                    sizes[*label as usize] -= 1;
                    sizes[wanted as usize] += 1;
                    (*label, moves) = (wanted, moves + 1);
                }
                true
            });
            centroids = match moves {
                0 => Centroids { labels, ..centroids },
                _ => Centroids::new(self, labels, count, run)?,
            };
            // Nodes that move at once can change places for ever, and then the moves hardly fall.
            if moves as f64 <= few || moves > before / 4 * 3 {
                break;
            }
            before = moves;
        }
        Ok(centroids)
    }
}

impl<'a> Centroids<'a> {
    pub(crate) fn new(
        profiles: &'a Profiles,
        labels: Vec<u32>,
        count: usize,
        run: &Run,
    ) -> Result<Self> {
        let (columns, scratch) = (&profiles.columns, PerThread::<(Tally, Vec<_>)>::new(run));
        let size = (columns.row_count(), columns.indices.len());
        let sums = Csr::from_parts(size, ROWS_PER_PART, run, |part, rows| {
            scratch.with(Default::default, |(tally, kept)| {
                for column in part {
                    let around = columns.row(column).iter().map(|&node| labels[node as usize]);
                    let weights = columns.row_weights(column);
                    tally.add_rows(count, around.len(), |sums| sums.add_each(around, weights));
                    if tally.keys().len() <= MAX_PER_COLUMN {
                        rows.push_row(tally.keys().iter().copied(), tally.sums().iter().copied());
                        continue;
                    }
                    *kept = memory::collect(tally.iter());
                    sort::by(kept, |a: &(u32, f64), b| b.1.abs().total_cmp(&a.1.abs()));
                    let kept = &kept[..MAX_PER_COLUMN];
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

    /// The cosine of a node's profile with its own community without it, and with each other that
    /// shares a column with it. Some of those come several times.
    pub(crate) fn cosines(
        &self,
        node: usize,
        products: &mut Products,
    ) -> (f64, impl Iterator<Item = (u32, f64)>) {
        let own = self.own_cosine(node, products);
        let (Products { values, met }, label) = (&*products, self.labels[node]);
        let others = met.iter().filter(move |&&other| other != label);
        (own, others.map(|&it| (it, cosine(values[it as usize], self.squares[it as usize]))))
    }

    /// The community that a node is most like, or none if that is its own beyond doubt.
    fn nearest(&self, node: usize, products: &mut Products) -> Option<u32> {
        let (own, first) = (self.labels[node], self.own_cosine(node, products));
        // Cosines are compared by their squares, which saves a root for each.
        let (mut rival, mut to_beat) = (own, 0.0);
        for &other in &products.met {
            let (product, square) = (products.values[other as usize], self.squares[other as usize]);
            if product * product.abs() > to_beat * square && other != own {
                (rival, to_beat) = (other, product * product / square * (1.0 + 1e-9));
            }
        }
        let second = to_beat.sqrt();
        (second >= SETTLED_SHARE * first).then_some(if second > first + 1e-8 { rival } else { own })
    }

    /// The cosine of a node's profile with its community's centroid without the node. Fills
    /// `products` with the profile's.
    #[inline]
    fn own_cosine(&self, node: usize, products: &mut Products) -> f64 {
        let own = self.labels[node];
        let held = products.fill(&self.profiles.rows, node, &self.sums, own);
        let product = products.values[own as usize];
        cosine(product - held, self.squares[own as usize] - 2.0 * product + held)
    }

    /// `offered`, a row of communities for each node, without those that explain too little of the
    /// node's profile beside its own. A node without a profile keeps all.
    pub(crate) fn confirmed(&self, offered: &Csr, run: &Run) -> Result<Csr> {
        let count = self.squares.len();
        let (members, centroids) = (Csr::grouped(&self.labels, count), self.sums.transposed(count));
        let is_open = |node: &usize| {
            offered.span(*node).len() > 1 && !self.profiles.rows.span(*node).is_empty()
        };
        let scratch = PerThread::new(run);
        let doubted = run.map_uneven(count, |own| {
            let (mut doubted, nodes) =
                (Vec::new(), members.row(own).iter().map(|&node| node as usize).filter(is_open));
            if nodes.clone().next().is_none() || run.check().is_err() {
                return doubted;
            }
            scratch.with(
                || [Products::new(count), Products::new(count)],
                |[of_centroid, of_node]| {
                    of_centroid.fill(&centroids, own, &self.sums, own as u32);
                    for node in nodes {
                        let first = self.own_cosine(node, of_node);
                        for &other in
                            offered.row(node).iter().filter(|&&other| other as usize != own)
                        {
                            let square = self.squares[other as usize];
                            let between = cosine(
                                of_centroid.values[other as usize],
                                square * self.squares[own],
                            );
                            let further = cosine(of_node.values[other as usize], square);
                            // The coefficients of the profile's regression on both, times a common factor.
                            if further - between * first
                                < LEAST_COEFFICIENT * (first - between * further)
                            {
                                memory::push(&mut doubted, (node, other));
                            }
                        }
                    }
                },
            );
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
}

impl Products {
    pub(crate) fn new(count: usize) -> Self {
        Self { values: memory::filled(count, 0.0), met: Vec::new() }
    }

    /// Takes the products of a row of `rows` with the centroids, which `sums` has by column.
    /// Returns the part of the row's square that lies in the columns of the centroid `own`.
    #[inline]
    fn fill(&mut self, rows: &Csr, row: usize, sums: &Csr, own: u32) -> f64 {
        let Self { values, met } = self;
        met.drain(..).for_each(|community| values[community as usize] = 0.0);
        let mut held = 0.0;
        for (column, cell) in rows.entries(row) {
            let (communities, mut is_held) = (sums.row(column as usize), false);
            for (&community, sum) in
                communities.iter().zip(sums.row_weights(column as usize).unwrap_or_default())
            {
                values[community as usize] += cell * sum;
                is_held |= community == own;
            }
            memory::reserve(met, communities.len());
            met.extend_from_slice(communities);
            held += if is_held { cell * cell } else { 0.0 };
        }
        held
    }
}

/// A product over the root of the product of the squares, unless nothing is left of one.
#[inline]
fn cosine(product: f64, squares: f64) -> f64 {
    if squares > 1e-9 { product / squares.sqrt() } else { 0.0 }
}
