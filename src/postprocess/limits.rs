//! A method's result once its communities are within size limits.

use super::SizeLimits;
use crate::community::{HierarchyLevel, Table};
use crate::graph::Places;
use crate::method::NEARLY_WHOLE;
use crate::overlap::hierarchy::linked;
use crate::partition::sizes::Small;
use crate::partition::{Level, modularity};
use crate::{Cover, Detection, Graph, Method, Partition, Result, Run, memory};

pub(super) fn within(
    limits: SizeLimits,
    graph: &Graph,
    method: &Method,
    old: Detection,
    run: &Run,
) -> Result<Detection> {
    let small = if method.leaves_nodes_out() { Small::Dropped } else { Small::Absorbed };
    if !old.hierarchy.is_empty() {
        return levels_within(limits, graph, old, run);
    }
    let Some(rows) = limits.apply(graph, &old.cover, small, run)? else { return Ok(old) };
    let mut found = Detection::from_rows(graph.node_count(), &rows, &[]);
    if !old.representatives.is_empty() {
        found.representatives = representatives(graph, &found.cover, &old.representatives);
    }
    let counts = found.cover.membership_counts();
    if method.is_disjoint() && counts.iter().all(|&count| count == 1) {
        let partition = Partition::from_labels(found.cover.memberships().0.indices);
        let level = Level::of(graph, run);
        let weights = level.community_weights(&partition, run);
        found.figures.push("modularity", modularity(weights, level.total_volume, 1.0));
        found.levels.push(partition);
    }

    let (old_counts, old_count) = (old.cover.membership_counts(), old.cover.community_count());
    (found.base, found.candidates, found.warnings) = (old.base, old.candidates, old.warnings);
    found.warnings.retain(|warning| !warning.starts_with(NEARLY_WHOLE));
    found.warnings.extend(method.nearly_whole(&found.cover));
    let lost = old_counts.iter().zip(&counts).filter(|&(&old, &new)| old > 0 && new == 0).count();
    if lost > 0 && small == Small::Absorbed {
        found.warnings.push(format!(
            "the limit of --min-size leaves {lost} of the nodes in no community: their component is too small, \
             or the communities around them are full"
        ));
    }
    let count = found.cover.community_count();
    if let Some(wanted) =
        method.exact_count().filter(|&wanted| count != wanted && count != old_count)
    {
        let warning = format!("the size limits leave {count} communities, not {wanted}");
        found.warnings.push(warning);
    }
    Ok(found)
}

/// Brings every level of a hierarchy within the limits. The levels keep their numbers.
fn levels_within(
    limits: SizeLimits,
    graph: &Graph,
    mut found: Detection,
    run: &Run,
) -> Result<Detection> {
    let limited = |level: &HierarchyLevel| {
        let picks_groups = level.cover().membership_counts().contains(&0);
        let small = if picks_groups { Small::Dropped } else { Small::Absorbed };
        let rows = limits.apply(graph, level.cover(), small, run)?;
        Ok(rows.map(|rows| Detection::from_rows(graph.node_count(), &rows, &[]).cover))
    };
    let covers = found.hierarchy.iter().map(limited).collect::<Result<Vec<_>>>()?;
    if covers.iter().any(Option::is_some) {
        let levels = covers.into_iter().zip(&found.hierarchy);
        let covers: Vec<_> =
            levels.map(|(new, old)| new.unwrap_or_else(|| old.cover().clone())).collect();
        found.cover = covers[found.figures.get("level").unwrap_or_default() as usize].clone();
        (found.hierarchy, found.columns) = (linked(covers, run), Table::default());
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
