//! Groups among the nodes that their communities no longer suit: what a new community starts as.

use crate::bits::BitSet;
use crate::graph::{Csr, Places};
use crate::partition::Level;
use crate::{Result, Run, memory};

/// A node of a group has at least two edges, and this share of its weight, to the other candidates.
const MIN_SHARE: f64 = 0.25;

/// How often the candidates that fall short are taken away.
const PEELINGS: usize = 3;

/// Sets of `candidates` that are densely joined by the `links` that `counts` admits: a row for
/// each, the larger scale first. A node may be in one set of each scale.
pub(crate) fn dense_groups(
    links: &Csr,
    mut candidates: Vec<u32>,
    counts: impl Fn(u32, u32) -> bool + Sync,
    seed: u64,
    run: &Run,
) -> Result<Csr> {
    let mut listed = BitSet::new(links.row_count());
    for _ in 0..PEELINGS {
        listed.insert_all(&candidates);
        let is_held = |place: usize| {
            let node = candidates[place];
            links.prefetch_rows(&candidates, place);
            let (mut edges, mut held, mut all) = (0, 0.0, 0.0);
            links.for_each(node as usize, |other, weight| {
                all += weight;
                if listed.contains(other) && counts(node, other) {
                    (edges, held) = (edges + 1, held + weight);
                }
            });
            (edges > 1 && held > (MIN_SHARE + 1e-9) * all).then_some(node)
        };
        let held = run.map(candidates.len(), 512, is_held);
        listed.clear(&candidates);
        candidates = memory::collect(held.into_iter().flatten());
    }

    let mut groups = Csr::with_capacity(0, 0);
    if candidates.is_empty() {
        return Ok(groups);
    }
    let mut among = Csr::with_capacity(candidates.len(), 0);
    Places::new(links.row_count()).of(&candidates, |places| {
        for &node in &candidates {
            links.for_each(node as usize, |other, weight| {
                if let Some(place) = places.get(other).filter(|_| counts(node, other)) {
                    among.push(place, weight);
                }
            });
            among.end_row();
        }
    });
    let levels = Level::of_links(among).louvain(1.0, seed, &run.silent())?.levels;
    let (finest, coarsest) = (levels[0].members(), &levels[levels.len() - 1]);
    let sizes = coarsest.sizes();
    let is_part =
        |places: &&[u32]| places.len() < sizes[coarsest.labels()[places[0] as usize] as usize];
    let (wholes, parts) = (coarsest.members(), (0..finest.row_count()).map(|row| finest.row(row)));
    for places in (0..wholes.row_count()).map(|row| wholes.row(row)).chain(parts.filter(is_part)) {
        if places.len() > 2 {
            places.iter().for_each(|&place| groups.push(candidates[place as usize], 1.0));
            groups.end_row();
        }
    }
    Ok(groups)
}
