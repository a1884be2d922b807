//! A method's result, from the one that it had before the graph changed.

use super::carried::Carried;
use super::known::{Known, record_origin};
use super::numbering::numbered;
use crate::graph::Names;
use crate::message::Mention;
use crate::method::Start;
use crate::partition::resume::{Earlier, Near};
use crate::postprocess::{PostprocessOptions, SizeLimits, postprocess};
use crate::{Detection, Error, Graph, Method, Result, Run, memory};

/// Options of [`update`].
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct UpdateOptions {
    /// The nodes of the present graph that keep just the communities that they had. Default none.
    pub fixed: Vec<u32>,
    /// Limits on the size of a community, which give way to the fixed nodes. Default none.
    pub sizes: SizeLimits,
}

/// The communities of `graph`, from the `previous` result of an earlier graph whose nodes were
/// `previous_names`. `method` is one that [can update](Method::can_update).
///
/// Nodes are matched by id. Only what clearly no longer fits is changed. A community that continues
/// keeps its number, and a new one gets a number that has not been used: see
/// [`Detection::numbers`]. The scale is that of `previous`, unless it is Louvain's or Leiden's
/// resolution, or the default method is asked for another scale than `previous` records. It fails
/// if `previous` has nothing to do with `graph`.
///
/// If `graph` is the graph of `previous`, or was [edited](Graph::edited) from it in at most a
/// twentieth of its edges, and the options are the same, the update works only near the changes.
pub fn update(
    graph: &Graph,
    method: &Method,
    previous_names: &Names,
    previous: &Detection,
    options: &UpdateOptions,
    run: &Run,
) -> Result<Detection> {
    method.check_can_update()?;
    let carried = Carried::new(previous_names, previous, graph.names())?;
    let known = Known::of(graph, previous, method, options);
    if !known.is_some_and(|known| known.is_recorded) {
        carried.check_related(graph)?;
    }
    continued(graph, method, (previous, &carried, known), options, run)
}

/// [`update`] for a result that is known to be related.
pub(super) fn continued(
    graph: &Graph,
    method: &Method,
    (previous, carried, known): (&Detection, &Carried, Option<Known>),
    options: &UpdateOptions,
    run: &Run,
) -> Result<Detection> {
    run.reported(graph.check_plain("an update of an earlier result"))?;
    options.sizes.check(graph.node_count())?;
    let (method, branches) = (&method.sized(options.sizes), &carried.branches().memberships);
    let fixed = checked_fixed(graph, method, carried, &options.fixed, run)?;
    // A method knows nothing of what the limits did, and would undo some of it.
    let is_unchanged = known.is_some_and(|it| it.is_recorded && it.changes.touched.is_empty());
    if is_unchanged && carried.has_same_nodes() && options.sizes != SizeLimits::default() {
        let mut found = previous.clone();
        found.set_numbers(previous.numbers().into_iter(), previous.next_number());
        record_origin(&mut found, graph, method, options);
        return Ok(found);
    }
    let near = known.map(|known| Near {
        members: carried.has_same_nodes().then(|| carried.cover.rows()),
        ..Near::new(known.changes, carried.cover, &carried.memberships)
    });
    let mut is_fixed = memory::filled(if fixed.is_empty() { 0 } else { graph.node_count() }, false);
    fixed.iter().for_each(|&node| is_fixed[node as usize] = true);
    // `numbered` gives a fixed node all its communities back.
    let keeps_groups = near.is_some() && method.leaves_nodes_out();
    let trimmed = if keeps_groups { None } else { carried.trimmed(graph, run)? };
    let earlier = Earlier {
        memberships: trimmed.as_ref().unwrap_or(&carried.memberships),
        community_count: carried.cover.community_count(),
        fixed: &is_fixed,
        max_size: options.sizes.most(),
        near: near.as_ref(),
    };
    let mut found = match carried.memberships.indices.is_empty() {
        true => method.detect(graph, run)?,
        false => method.update(graph, Start { earlier, branches, previous }, run)?,
    };
    found.warn_of(method.giant(&found.cover));
    let found = limited(graph, method, found, options.sizes, run)?;
    let mut found = numbered(graph, found, previous, carried, &fixed, run)?;
    record_origin(&mut found, graph, method, options);
    Ok(found)
}

pub(super) fn limited(
    graph: &Graph,
    method: &Method,
    found: Detection,
    sizes: SizeLimits,
    run: &Run,
) -> Result<Detection> {
    if sizes == SizeLimits::default() {
        return Ok(found);
    }
    postprocess(graph, method, found, &PostprocessOptions { sizes, ..Default::default() }, run)
}

/// The fixed nodes in order, if `method` can leave each as it was.
pub(super) fn checked_fixed(
    graph: &Graph,
    method: &Method,
    carried: &Carried,
    fixed: &[u32],
    run: &Run,
) -> Result<Vec<u32>> {
    let mut fixed = memory::copied(fixed);
    fixed.sort_unstable();
    fixed.dedup();
    let count = graph.node_count();
    if let Some(&node) = fixed.last().filter(|&&node| node as usize >= count) {
        let node = Mention::Index(node as usize);
        let problem = message!("bad_node", "names node ", node, ", but the graph has only {count}");
        return run.reported(Err(Error::explained(|text| Error::argument("fixed", text), problem)));
    }
    for &node in &fixed {
        let problem = match carried.memberships.row(node as usize).len() {
            0 if !method.leaves_nodes_out() => "no community in the previous result".to_owned(),
            count @ 2.. if method.is_disjoint() => format!(
                "{count} communities in the previous result, and {} gives a node one",
                method.name()
            ),
            _ => continue,
        };
        return Err(Error::Input(format!(
            "the fixed node {} has {problem}",
            graph.names().id(node)
        )));
    }
    Ok(fixed)
}
