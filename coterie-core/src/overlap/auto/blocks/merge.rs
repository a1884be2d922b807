//! Finding pairs of communities that are better off as one.

use super::assignment::Assignment;
use super::edit::Edit;
use super::model::Model;
use crate::graph::{Csr, Places, Tally};
use crate::overlap::MOST_MEMBERSHIPS;
use crate::overlap::auto::CLEAR_EVIDENCE;
use crate::run::PerThread;
use crate::{Result, Run, memory, sort};

/// A merge that roughly gains less than this share of what it loses is not worked out exactly.
const LEAST_PROMISE: f64 = 0.5;

/// The merges of communities that are `due` that raise the posterior, no two of the same community.
pub(super) fn merges(
    assignment: &Assignment,
    model: &Model,
    due: &[u32],
    places: &PerThread<Places>,
    run: &Run,
) -> Result<Vec<Edit>> {
    let members = assignment.members();
    let tallies = PerThread::<Tally>::new(run);
    let partners = run.map_uneven(due.len(), |at| {
        run.check().ok()?;
        tallies
            .with(Tally::default, |tally| best_partner(assignment, model, &members, due[at], tally))
    });
    let mut pairs = memory::collect(partners.into_iter().flatten());
    sort::by(&mut pairs, |a, b| b.0.total_cmp(&a.0).then(a.1.cmp(&b.1)));
    // Pairing first keeps the exact check linear where many small communities want one large one.
    let mut taken = memory::filled(members.row_count(), false);
    pairs.retain(|&(_, pair)| {
        let free = pair.iter().all(|&community| !taken[community as usize]);
        pair.iter().for_each(|&community| taken[community as usize] |= free);
        free
    });
    let edits = run.map_uneven(pairs.len(), |at| {
        let pair = pairs[at].1;
        run.check().ok()?;
        let mut nodes = memory::collect(
            pair.iter().flat_map(|&c| members.row(c as usize)).map(|&node| (node, 1)),
        );
        nodes.sort_unstable();
        nodes.dedup();
        let edit = Edit { old: pair.to_vec(), new_count: 1, nodes };
        let gain = places.with(
            || Places::new(assignment.nodes.len()),
            |places| edit.gain(assignment, model, places),
        );
        // Two communities can be drawn in more ways than one, which a single sample's posterior
        // leaves out, so a merge has to win by a margin.
        (gain > CLEAR_EVIDENCE).then_some(edit)
    });
    run.check()?;
    Ok(memory::collect(edits.into_iter().flatten()))
}

/// The most promising merge of `community`, with a rough ratio of what it gains to what it loses.
fn best_partner(
    assignment: &Assignment,
    model: &Model,
    members: &Csr,
    community: u32,
    tally: &mut Tally,
) -> Option<(f64, [u32; 2])> {
    let (rows, nodes) = (assignment.graph.adjacency(), members.row(community as usize));
    let own = assignment.communities[community as usize];
    let arcs: usize = nodes.iter().map(|&node| rows.span(node as usize).len() + 1).sum();
    let log_odds = (1.0 + model.odds / (2.0 * own.volume)).ln();
    let membership_cost = -model.membership_prior(own.size).ln();
    tally.add_all((arcs * MOST_MEMBERSHIPS).min(members.row_count()), |adder| {
        for (place, &node) in nodes.iter().enumerate() {
            rows.prefetch_ahead(nodes, place, &assignment.nodes);
            // A shared member saves stating one membership, and its edges are no longer divided.
            let set = assignment.of(node);
            let saving =
                membership_cost + 0.5 * rows.span(node as usize).len() as f64 / set.len() as f64;
            set.iter().for_each(|&other| _ = adder.add(other, saving));
            for (arc, &other) in rows.span(node as usize).zip(rows.row(node as usize)) {
                if !assignment.holds_any(set, other) {
                    let explained = log_odds + model.weights.log_ratios[model.classes.of(arc)];
                    assignment.of(other).iter().for_each(|&other| _ = adder.add(other, explained));
                }
            }
        }
    });
    let promise = |(partner, explained): (u32, f64)| {
        let other = assignment.communities[partner as usize];
        let dilution = |volume: f64| {
            0.5 * (1.0 - model.mixing) * volume * ((own.volume + other.volume) / volume).ln()
        };
        let priors = [own.size + other.size, own.size, other.size]
            .map(|size| model.community_prior(size as usize));
        let ratio = (explained + priors[0] - priors[1] - priors[2])
            / (dilution(own.volume) + dilution(other.volume));
        (ratio, [community.min(partner), community.max(partner)])
    };
    let others = tally.iter().filter(|&(partner, _)| partner != community);
    others.map(promise).max_by(|a, b| a.0.total_cmp(&b.0)).filter(|best| best.0 > LEAST_PROMISE)
}
