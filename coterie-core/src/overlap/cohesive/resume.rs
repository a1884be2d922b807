//! Cohesive groups, from those that were found before the graph changed.

use std::borrow::Cow;

use super::{COHESIVENESS, CohesiveOptions, Search, cohesive};
use crate::bits::BitSet;
use crate::community::{NEAR_DUPLICATE, distinct};
use crate::graph::Csr;
use crate::graph::changes::Amount;
use crate::method::Start;
use crate::{Cover, Detection, Graph, Result, Run, memory, sort};

/// Where the changes are known, only the groups that have changed notably are sought again. Otherwise
/// all are.
pub(super) fn resume(
    options: &CohesiveOptions,
    graph: &Graph,
    start: Start,
    run: &Run,
) -> Result<Detection> {
    let Some(near) = start.earlier.near else { return cohesive(graph, options, run) };
    let (memberships, touched) = (start.earlier.memberships, &near.changes.touched);
    let transposed = || Cow::Owned(memberships.transposed(start.earlier.community_count));
    let old = near.members.map_or_else(transposed, Cow::Borrowed);

    // A group that is due holds a node that is due by itself.
    let (mut region, mut is_listed) = (Vec::new(), BitSet::new(graph.node_count()));
    let mut is_near = memory::copied(&near.due);
    let mut include = |nodes: &[u32]| {
        let new = nodes.iter().filter(|&&node| is_listed.insert(node));
        new.for_each(|&node| memory::push(&mut region, node));
    };
    for it in touched.iter().filter(|it| Amount::default().with(it).is_due(1)) {
        if Amount::default().with(it).is_due(3) {
            include(graph.neighbors(it.node));
        }
        include(&[it.node]);
    }
    for (group, is_near) in is_near.iter_mut().enumerate() {
        // A group that has lost members may have too few left.
        *is_near |= old.span(group).len() < 3;
        if *is_near {
            include(old.row(group));
        }
    }
    sort::all(&mut region);
    let recorded = start.previous.columns.column(COHESIVENESS);
    let search = Search::within(graph, options, recorded.map(|_| &region[..]), run)?;
    let (mut groups, scores) = search.groups(Some(&region), run)?;
    let is_due = |&group: &u32| {
        let members = groups.row(group as usize);
        let places =
            members.iter().filter_map(|v| touched.binary_search_by_key(v, |it| it.node).ok());
        places.fold(Amount::default(), |sum, at| sum.with(&touched[at])).is_due(members.len())
    };
    let mut order = super::ranked(&scores);
    // A group that reaches beyond the region may have been judged without some of its edges.
    order.retain(|&group| groups.row(group as usize).iter().all(|&node| is_listed.contains(node)));
    order.retain(is_due);

    // The earlier groups follow the new ones, and only those that meet one can repeat it.
    let mut values = memory::collect(scores.iter().map(|score| score.cohesiveness));
    let mut is_met = memory::filled(is_near.len(), false);
    for &node in order.iter().flat_map(|&group| groups.row(group as usize)) {
        memberships.row(node as usize).iter().for_each(|&group| is_met[group as usize] = true);
    }
    let value = |group: usize| {
        recorded.map_or_else(|| search.cohesiveness(old.row(group)), |all| all[group])
    };
    let staying = || (0..is_near.len()).filter(|&group| !is_near[group]);
    for group in staying().filter(|&group| is_met[group]) {
        memory::push(&mut order, groups.row_count() as u32);
        groups.push_row_of(&old, group);
        memory::push(&mut values, value(group));
    }
    let kept = distinct(&groups, &order, graph.node_count(), NEAR_DUPLICATE, run)?;
    let mut rows =
        Csr::with_capacity(is_near.len() + kept.len(), old.indices.len() + groups.indices.len());
    kept.iter().for_each(|&group| rows.push_row_of(&groups, group as usize));
    let mut column = memory::collect(kept.iter().map(|&group| values[group as usize]));
    for group in staying().filter(|&group| !is_met[group]) {
        rows.push_row_of(&old, group);
        memory::push(&mut column, value(group));
    }
    let mut found = Detection::plain(Cover::from_rows(graph.node_count(), rows));
    found.columns.push(COHESIVENESS, column);
    Ok(found)
}
