//! Whether an update knows all that has changed since the earlier result.

use super::UpdateOptions;
use crate::community::GraphKey;
use crate::graph::changes::{Changes, fold_text};
use crate::{Detection, Graph, Method, random};

/// The changes from the graph of an earlier result to the present one.
#[derive(Clone, Copy)]
pub(super) struct Known<'a> {
    pub(super) changes: &'a Changes,
    /// Whether the result itself says which graph and options it is of, and not just its owner.
    pub(super) is_recorded: bool,
}

static NO_CHANGES: Changes = Changes { touched: Vec::new(), removed: Vec::new() };

impl<'a> Known<'a> {
    /// What `graph` knows, if it is that of `previous` or was edited from it.
    pub(super) fn of(
        graph: &'a Graph,
        previous: &Detection,
        method: &Method,
        options: &UpdateOptions,
    ) -> Option<Self> {
        let is_recorded = previous.origin.settings.is_some();
        let changes = match previous.origin.graph? {
            _ if is_recorded && !is_alike(graph, previous, method, options) => return None,
            GraphKey::Instance(it) if it == graph.instance() && is_recorded => &NO_CHANGES,
            GraphKey::Instance(it) => graph.changes_from(it)?,
            GraphKey::Digest(it) => (it == graph.digest()).then_some(&NO_CHANGES)?,
        };
        method.updates_nearby().then_some(Self { changes, is_recorded })
    }
}

/// Whether `previous` was found with these options. Fixing nodes afterwards changes nothing.
pub(super) fn is_alike(
    graph: &Graph,
    previous: &Detection,
    method: &Method,
    options: &UpdateOptions,
) -> bool {
    let free = UpdateOptions { fixed: Vec::new(), sizes: options.sizes };
    [options, &free].iter().any(|it| previous.origin.settings == Some(settings(graph, method, it)))
}

/// Has `found` record that it is of `graph`, and how it was found.
pub(crate) fn record_origin(
    found: &mut Detection,
    graph: &Graph,
    method: &Method,
    options: &UpdateOptions,
) {
    if method.updates_nearby() {
        found.origin = crate::community::Origin::of(graph, settings(graph, method, options));
    }
}

/// Without limits and fixed nodes, it is the hash of the method's options.
fn settings(graph: &Graph, method: &Method, options: &UpdateOptions) -> u64 {
    let sizes = [options.sizes.min_size, options.sizes.max_size].into_iter().zip(0..);
    let sizes = sizes.filter(|limit| limit.0 > 0).map(|(size, end)| random::hash(end, size as u64));
    let fixed = options.fixed.iter().filter(|&&node| (node as usize) < graph.node_count());
    let fixed = fixed.map(|&node| fold_text(0, &graph.names().id(node).to_string()));
    sizes.chain(fixed).fold(method.digest(), u64::wrapping_add)
}
