//! The cover that a threshold gives.

use super::filter::{Filter, Offer};
use super::similarity::NODES_PER_TASK;
use super::{RepresentativeOptions, Selection, Similarities};
use crate::error::require_within;
use crate::graph::Csr;
use crate::{Detection, Error, Partition, Result, Run, memory};

/// The communities at `threshold`, with their representatives and the base partition. It reports
/// no progress, so that it can be called once for each candidate.
#[doc(hidden)]
pub fn cover_at(
    similarities: &Similarities,
    threshold: f64,
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Detection> {
    require_within("threshold", threshold, 0.0..=1.0)?;
    detection(similarities, Some(threshold), options, run)
}

/// The method's result: the cover of the chosen candidate, or else the base partition.
#[doc(hidden)]
pub fn finish(
    similarities: &Similarities,
    selection: &Selection,
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Detection> {
    if selection.candidates.dense != similarities.dense {
        return Err(Error::argument("selection", "is not of the same mode as the similarities"));
    }
    Ok(selected(detection(similarities, selection.threshold(), options, run)?, selection))
}

/// Adds to the cover of the chosen candidate how it was chosen.
pub(crate) fn selected(mut found: Detection, selection: &Selection) -> Detection {
    found.candidates = selection.table();
    if selection.chosen.is_none() {
        let warning = "no threshold gives an overlapping node, so the result is the base partition";
        found.warn(message!("no_overlap", warning));
    }
    found
}

fn detection(
    similarities: &Similarities,
    threshold: Option<f64>,
    options: &RepresentativeOptions,
    run: &Run,
) -> Result<Detection> {
    options.check()?;
    let Similarities { labels, representatives, dense, .. } = similarities;
    let by_node =
        Csr::from_parts((labels.len(), 2 * labels.len()), NODES_PER_TASK, run, |nodes, part| {
            let mut filter = Filter::new(similarities.rows(), options);
            for node in nodes {
                if !threshold.is_some_and(|at| push_overlap(&mut filter, node, at, part)) {
                    part.push(labels[node], 1.0);
                }
                part.end_row();
            }
        })?;
    Ok(from_memberships(by_node, memory::copied(labels), representatives, threshold, *dense))
}

/// The result that has a row of communities and strengths for each node, and the base `labels`.
pub(crate) fn from_memberships(
    by_node: Csr,
    labels: Vec<u32>,
    representatives: &[u32],
    threshold: Option<f64>,
    dense: bool,
) -> Detection {
    let count = representatives.len();
    let by_community = by_node.transposed(count);
    drop(by_node);

    let mut found = Detection::from_rows(labels.len(), &by_community, representatives);
    found.base = Some(Partition::from_labels_below(count, labels));
    if let Some(threshold) = threshold {
        found.figures.push("threshold", threshold);
    }
    found.figures.push("dense", dense.into());
    found.figures.push("base_communities", count as f64);
    found
}

/// If `node` overlaps at `threshold`, appends its communities to the open row, and says so.
#[inline]
pub(crate) fn push_overlap(
    filter: &mut Filter,
    node: usize,
    threshold: f64,
    row: &mut Csr,
) -> bool {
    if !filter.load(node, threshold) {
        return false;
    }
    filter.apply();
    let overlaps = filter.kept.len() > 1;
    if overlaps {
        push_shares(filter, row);
    }
    overlaps
}

/// A strength is a share of the node's weight. The cliff filter can keep a community that the node
/// has no weight to, and a strength is never 0, so such a node gets shares of its similarity.
fn push_shares(filter: &Filter, row: &mut Csr) {
    let by_weight = filter.kept_offers().all(|offer| offer.weight > 0.0);
    let size = |offer: Offer| if by_weight { offer.weight } else { offer.similarity };
    let total: f64 = filter.kept_offers().map(size).sum();
    for offer in filter.kept_offers() {
        row.push(offer.community, (size(offer) / total).max(f64::MIN_POSITIVE));
    }
}
