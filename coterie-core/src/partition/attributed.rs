//! Leiden on a graph with attributes.

use super::{LeidenOptions, Objective, detection, leiden, modularity_of};
use crate::attributed::{Evidence, TRUST, on_edges_alone};
use crate::{Detection, Graph, Result, Run};

/// Divides the graph that joins edges and attributes. The modularity is that of the edges.
pub(super) fn find(graph: &Graph, options: &LeidenOptions, run: &Run) -> Result<Detection> {
    let Some(evidence) = Evidence::of(graph, run)? else {
        return on_edges_alone(graph, &|edges| leiden(edges, options, run), run);
    };
    let joined = evidence.joined(graph, run)?;
    let Detection { mut levels, messages, .. } = leiden(&joined.graph, options, run)?;
    let start = levels.last().expect("there is a level").clone();
    let may_merge = options.communities == 0 && options.objective == Objective::Modularity;
    let resolution = may_merge.then_some(options.resolution);
    let partition = evidence.improve(graph, &joined, start, resolution, run)?.partition;
    let modularity = modularity_of(graph, &partition, resolution.unwrap_or(1.0), run)?;
    if levels.last() != Some(&partition) {
        levels = vec![partition];
    }
    let mut result = detection(levels);
    result.figures.push("modularity", modularity);
    result.figures.push(TRUST, evidence.trust);
    messages.into_iter().for_each(|message| result.warn(message));
    Ok(result)
}
