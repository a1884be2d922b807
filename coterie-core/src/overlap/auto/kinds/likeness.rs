//! A cover of the plain graph, corrected by the profiles of its nodes.

use crate::graph::{Csr, Side, Tally};
use crate::overlap::auto::draft::{Draft, Source};
use crate::overlap::auto::finish::strongest_labels;
use crate::overlap::scale::overlapping;
use crate::partition::Level;
use crate::profile::Profiles;
use crate::{Graph, Partition, Result, Run, memory};

/// Moves each node to the community that it is most like. It is also in those that the edges or a
/// model put it in, if it is like them too. With `keeps_count`, no community is emptied.
pub(super) fn refine(
    draft: &mut Draft,
    profiles: &Profiles,
    (plain, sides): (&Graph, Option<&[Side]>),
    keeps_count: bool,
    run: &Run,
) -> Result<()> {
    let is_model = !matches!(draft.source, Source::Partition(_));
    let (start, count) = match is_model {
        true => (strongest_labels(&draft.memberships), draft.memberships.index_bound()),
        false => (memory::copied(draft.base.labels()), draft.base.community_count()),
    };
    let centroids = profiles.refine(start, count, keeps_count, run)?;
    let (level, mut labels) = (Level::of(plain, run), memory::copied(centroids.labels()));
    if let Some(sides) = sides {
        follow_left(&level, sides, &mut labels, count);
    }
    let base = Partition::from_labels_below(count, memory::copied(&labels));
    let (mut label_of, mut is_left) =
        (memory::filled(base.community_count(), 0), memory::filled(count, false));
    for (&community, &label) in base.labels().iter().zip(&labels) {
        (label_of[community as usize], is_left[label as usize]) = (label, true);
    }
    let mut by_edges = overlapping(&level, &base, run)?;
    by_edges.indices.iter_mut().for_each(|community| *community = label_of[*community as usize]);

    let mut offered = Csr::with_capacity(labels.len(), by_edges.indices.len());
    for (node, label) in labels.iter().enumerate() {
        let agrees = is_model && draft.memberships.row(node).contains(label);
        let row = if agrees { &draft.memberships } else { &by_edges }.entries(node);
        row.filter(|it| is_left[it.0 as usize])
            .for_each(|(community, strength)| offered.push(community, strength));
        offered.end_row();
    }
    let memberships = centroids.confirmed(&offered, run)?;
    draft.replace(base, memberships);
    Ok(())
}

/// Puts each node on the right in the community that has most of its weight beyond chance.
fn follow_left(level: &Level, sides: &[Side], labels: &mut [u32], count: usize) {
    let (mut shares, mut tally) = (memory::filled(count, 0.0), Tally::default());
    for node in (0..labels.len()).filter(|&node| sides[node] == Side::Left) {
        shares[labels[node] as usize] += 2.0 * level.volumes[node] / level.total_volume;
    }
    for node in (0..labels.len()).filter(|&node| sides[node] == Side::Right) {
        let around = level.links.row(node).iter().map(|&other| labels[other as usize]);
        tally.add_rows(count, around.len(), |sums| {
            sums.add_each(around, level.links.row_weights(node))
        });
        let excess = |(label, weight): (u32, f64)| {
            (label, weight / level.volumes[node] - shares[label as usize])
        };
        let best = tally.iter().map(excess).reduce(|a, b| if b.1 > a.1 + 1e-9 { b } else { a });
        labels[node] = best.map_or(labels[node], |best| best.0);
    }
}
