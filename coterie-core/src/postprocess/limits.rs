//! A method's result once its communities are within size limits.

use super::SizeLimits;
use crate::community::{GIANT, Table};
use crate::graph::Places;
use crate::message::option;
use crate::overlap::hierarchy::linked;
use crate::partition::modularity_of;
use crate::partition::sizes::Small;
use crate::{Cover, Detection, Graph, Message, Method, Partition, Result, Run, attributed, memory};

pub(super) fn within(
    limits: SizeLimits,
    graph: &Graph,
    method: &Method,
    old: Detection,
    run: &Run,
) -> Result<Detection> {
    let small = if method.leaves_nodes_out() { Small::Dropped } else { Small::Absorbed };
    // The limits are for the leaves of a tree, whichever level is its cover.
    let fits = |members: &[u32]| (limits.min_size..=limits.most()).contains(&members.len());
    if old.tree.as_ref().is_some_and(|tree| tree.leaves().communities().all(fits)) {
        return Ok(old);
    } else if !old.hierarchy.is_empty() {
        return levels_within(limits, graph, method, old, run);
    }
    let Some((cover, loss)) = limited(limits, graph, &old.cover, small, run)? else {
        return Ok(old);
    };
    let mut found = Detection::plain(cover);
    if !old.representatives.is_empty() {
        found.representatives = representatives(graph, &found.cover, &old.representatives);
    }
    let counts = found.cover.membership_counts();
    if method.is_disjoint() && counts.iter().all(|&count| count == 1) {
        let partition = Partition::from_labels(found.cover.memberships().0.indices);
        found.figures.push("modularity", modularity_of(graph, &partition, 1.0, run)?);
        found.levels.push(partition);
    }

    found.edges = old.edges.limited(&old.cover, &found.cover, limits.most());
    if let Some(trust) = old.figures.get(attributed::TRUST) {
        found.figures.push(attributed::TRUST, trust);
    }
    let old_count = old.cover.community_count();
    (found.base, found.candidates) = (old.base, old.candidates);
    (found.warnings, found.messages) = (old.warnings, old.messages);
    warn_again_of_giant(method, &mut found);
    found.warn_of(loss);
    found.warn_of(old.tree.map(|_| {
        message!(
            "tree_flattened",
            "the size limits changed the leaves, so the result has no other levels; only ",
            option("max_size"),
            " alone keeps a tree"
        )
    }));
    let count = found.cover.community_count();
    if let Some(wanted) =
        method.exact_count().filter(|&wanted| count != wanted && count != old_count)
    {
        found.warn(message!(
            "count_missed",
            "the size limits leave {count} communities, not {wanted}"
        ));
    }
    Ok(found)
}

/// `cover` within the limits, unless it already is, with a warning if there was no room for a node.
fn limited(
    limits: SizeLimits,
    graph: &Graph,
    cover: &Cover,
    small: Small,
    run: &Run,
) -> Result<Option<(Cover, Option<Message>)>> {
    let allowed = limits.min_size..=limits.most();
    let is_within = cover.communities().all(|members| allowed.contains(&members.len()));
    let joined = if is_within { None } else { attributed::joined(graph, run)? };
    let Some(rows) = limits.apply(joined.as_ref().unwrap_or(graph), cover, small, run)? else {
        return Ok(None);
    };
    let mut new = Detection::from_rows(graph.node_count(), &rows, &[]).cover;
    if cover.has_shares() {
        new.measure_shares(graph, run);
    }
    let counts = cover.membership_counts().into_iter().zip(new.membership_counts());
    let lost = counts.filter(|&(old, new)| old > 0 && new == 0).count();
    let warning = (lost > 0 && small == Small::Absorbed).then(|| {
        message!(
            "nodes_left_out",
            "the limit of ",
            option("min_size"),
            " leaves {lost} of the nodes in no community: their component is too small, or the \
             communities around them are full"
        )
    });
    Ok(Some((new, warning)))
}

fn warn_again_of_giant(method: &Method, found: &mut Detection) {
    found.withdraw(GIANT);
    found.warn_of(method.giant(&found.cover));
}

/// Brings every level of a hierarchy within the limits. The levels keep their numbers.
fn levels_within(
    limits: SizeLimits,
    graph: &Graph,
    method: &Method,
    mut found: Detection,
    run: &Run,
) -> Result<Detection> {
    let (mut covers, mut is_changed) = (Vec::new(), false);
    let mut losses = Vec::new();
    for level in &found.hierarchy {
        let picks_groups = level.cover().membership_counts().contains(&0);
        let small = if picks_groups { Small::Dropped } else { Small::Absorbed };
        let change = limited(limits, graph, level.cover(), small, run)?;
        is_changed |= change.is_some();
        let (cover, loss) = change.unwrap_or_else(|| (level.cover().clone(), None));
        covers.push(cover);
        losses.push(loss);
    }
    losses.into_iter().for_each(|loss| found.warn_of(loss));
    if is_changed {
        found.cover = covers[found.figures.get("level").unwrap_or_default() as usize].clone();
        (found.hierarchy, found.columns) = (linked(covers, run), Table::default());
        warn_again_of_giant(method, &mut found);
    }
    Ok(found)
}

/// Each community's member with the most weight inside it, among the `former` representatives if it
/// has any.
fn representatives(graph: &Graph, cover: &Cover, former: &[u32]) -> Vec<u32> {
    let mut was_one = memory::filled(graph.node_count(), false);
    former.iter().for_each(|&node| was_one[node as usize] = true);
    let mut places = Places::new(graph.node_count());
    memory::collect(cover.communities().map(|members| {
        places.of(members, |places| {
            let claim = |&node: &u32| {
                let inside = graph.edges(node).filter(|edge| places.has(edge.0));
                ((was_one[node as usize], inside.map(|edge| edge.1).sum::<f64>()), node)
            };
            let best = members.iter().map(claim).reduce(|a, b| if b.0 > a.0 { b } else { a });
            best.map_or(0, |(_, node)| node)
        })
    }))
}
