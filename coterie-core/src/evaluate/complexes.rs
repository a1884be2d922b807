//! The scores of the protein-complex literature (Nepusz, Yu and Paccanaro, 2012).

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::partial::substantial;
use super::ratio;
use crate::community::Figures;
use crate::graph::{Csr, Tally};
use crate::{Cover, Result, Run, memory};

/// Two groups match if the square of their intersection is above this share of the product of
/// their sizes.
const MATCH: f64 = 0.25;

/// Appends `fraction_matched`, `accuracy`, `matching_ratio` and their sum, `composite`.
pub(super) fn complex_scores(
    found: &Cover,
    truth: &Cover,
    figures: &mut Figures,
    run: &Run,
) -> Result<()> {
    let found = substantial(found.node_count(), found.communities())?;
    let holders = found.memberships();
    // A row for each true complex, with the overlap score of each group that matches it.
    let mut matches = Csr::with_capacity(truth.community_count(), 0);
    let mut most_explained = memory::filled(found.community_count(), 0.0f64);
    let (mut recovered, mut all_shared, mut tally) = (0.0, 0.0, Tally::default());
    for members in truth.communities() {
        run.check()?;
        let groups = || members.iter().flat_map(|&node| holders.of(node));
        tally.add_all(groups().count().min(found.community_count()), |adder| {
            groups().for_each(|&group| _ = adder.add(group, 1.0));
        });
        for (group, shared) in tally.iter() {
            let most = &mut most_explained[group as usize];
            *most = most.max(shared);
            all_shared += shared;
            let sizes = members.len() as f64 * found.members(group as usize).len() as f64;
            if shared * shared / sizes > MATCH {
                matches.push(group, shared * shared / sizes);
            }
        }
        matches.end_row();
        recovered += tally.sums().iter().copied().fold(0.0, f64::max);
    }
    let complexes = truth.community_count();
    let matched = (0..complexes).filter(|&complex| !matches.row(complex).is_empty()).count();
    let sensitivity = ratio(recovered, truth.rows().indices.len() as f64);
    let scores = [
        ("fraction_matched", ratio(matched as f64, complexes as f64)),
        ("accuracy", (sensitivity * ratio(most_explained.iter().sum(), all_shared)).sqrt()),
        (
            "matching_ratio",
            ratio(heaviest_matching(&matches, found.community_count(), run)?, complexes as f64),
        ),
    ];
    scores.iter().for_each(|&(name, score)| figures.push(name, score));
    figures.push("composite", scores.iter().map(|score| score.1).sum());
    Ok(())
}

/// The greatest weight of a matching between rows and columns, whose weights are at most 1.
///
/// This is the Hungarian method with Dijkstra's search, on the costs `1 - weight`. Each row has a
/// spare column of weight 0, so that it may stay unmatched.
fn heaviest_matching(weights: &Csr, columns: usize, run: &Run) -> Result<f64> {
    const FREE: usize = usize::MAX;
    let rows = weights.row_count();
    let costs = |row: usize| {
        let listed = weights.entries(row).map(|(column, weight)| (column as usize, 1.0 - weight));
        listed.chain([(columns + row, 1.0)])
    };
    // Each row's column with its cost, and each column's row and price.
    let mut held = memory::filled(rows, (FREE, 0.0));
    let mut owners = memory::filled(columns + rows, FREE);
    let mut prices = memory::filled(columns + rows, 0.0);
    // For one search: each column's distance, the row and cost that reach it, and whether it is final.
    let unreached = (f64::INFINITY, FREE, 0.0, false);
    let mut paths = memory::filled(columns + rows, unreached);
    let (mut reached, mut queue) = (Vec::new(), BinaryHeap::new());
    for start in 0..rows {
        run.check()?;
        let (mut row, mut offset) = (start, 0.0);
        let end = loop {
            for (column, cost) in costs(row) {
                let (distance, path) =
                    (f64::max(offset + cost + prices[column], 0.0), &mut paths[column]);
                if !path.3 && distance < path.0 {
                    *path = (distance, row, cost, false);
                    memory::push(&mut reached, column);
                    // Among equals a free column comes first, which ends the search.
                    let key = (distance.to_bits(), owners[column] != FREE, column);
                    memory::push_heap(&mut queue, Reverse(key));
                }
            }
            let mut nearest = std::iter::from_fn(|| queue.pop()).map(|Reverse(key)| key.2);
            let column = nearest.find(|&column| !paths[column].3).expect("a spare column is free");
            paths[column].3 = true;
            if owners[column] == FREE {
                break column;
            }
            row = owners[column];
            offset = paths[column].0 - held[row].1 - prices[column];
        };
        let (length, mut column) = (paths[end].0, end);
        while column != FREE {
            let (_, row, cost, _) = paths[column];
            owners[column] = row;
            column = std::mem::replace(&mut held[row], (column, cost)).0;
        }
        for column in reached.drain(..) {
            if let (distance, _, _, true) = std::mem::replace(&mut paths[column], unreached) {
                prices[column] += length - distance;
            }
        }
        queue.clear();
    }
    Ok(held.iter().map(|&(_, cost)| 1.0 - cost).sum())
}
