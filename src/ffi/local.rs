//! Hermina-Janos local clustering.

use std::ffi::c_void;
use std::ptr;

use super::boundary::*;
use super::clusters::coterie_clusters;
use super::control::{coterie_control, run};
use super::graph::{coterie_graph, graph_arg};
use super::judge::{Callbacks, coterie_judge_callback, coterie_relax_callback, succeeded};
use super::status::coterie_status;
use crate::local::{self, LocalOptions, Search};
use crate::{Error, Result, memory};

/// One expansion and one reduction in each iteration.
pub const COTERIE_ENGINE_LOCAL: u32 = 0;
/// `expansions` and then `reductions` in each iteration.
pub const COTERIE_ENGINE_MULTI_STEP: u32 = 1;
/// The local engine under an ever looser definition, until the cluster has `min_size` members.
pub const COTERIE_ENGINE_HIERARCHICAL: u32 = 2;

/// A node belongs if enough of its edges lead into the cluster.
pub const COTERIE_DEFINITION_CONNECTIVITY: u32 = 0;
/// A node belongs if it raises the cluster's term of Newman's modularity.
pub const COTERIE_DEFINITION_MODULARITY: u32 = 1;
/// A node belongs if it lowers the share of the cluster's edge weight that leaves it.
pub const COTERIE_DEFINITION_CONDUCTANCE: u32 = 2;

/// Keep members, levels, figures and ranks.
pub const COTERIE_DETAIL_RANKS: u32 = 0;
/// Keep every judgement as well.
pub const COTERIE_DETAIL_HISTORY: u32 = 1;
/// Keep no ranks, which saves memory over many queries.
pub const COTERIE_DETAIL_MEMBERS: u32 = 2;

/// Options of coterie_local, coterie_local_many and coterie_local_lazy.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_local_options {
    /// Set by coterie_local_options_init.
    pub struct_size: usize,
    /// A COTERIE_ENGINE_ value. Default local.
    pub engine: u32,
    /// A COTERIE_DEFINITION_ value. Default connectivity.
    pub definition: u32,
    /// A COTERIE_DETAIL_ value. Default ranks.
    pub detail: u32,
    /// 1 removes a source that fails, like any other member. Default 0.
    pub release_sources: u32,
    /// Multiplies each node's quality, so higher gives larger clusters. Above 0; default 1.
    pub coefficient: f64,
    /// Multiplies the threshold of the connectivity definition. Above 0; default 0.85.
    pub modifier: f64,
    /// Multiplies the threshold of the modularity definition. Above 0; default 1.
    pub resolution: f64,
    /// The share of its threshold that the conductance definition forgives. Below 1; default 0.
    pub tolerance: f64,
    /// The weight of all edges, for the modularity definition. Default 0: that of the graph.
    pub total_weight: f64,
    /// The size at which to stop, tested after each iteration, so a cluster can be larger.
    /// Default 100.
    pub max_size: usize,
    /// The size at which the hierarchical engine stops relaxing. Default 15.
    pub min_size: usize,
    /// Expansions in each iteration of the multi-step engine. Default 2.
    pub expansions: usize,
    /// Reductions in each iteration of the multi-step engine. Default 2.
    pub reductions: usize,
    /// Optional. With `should_remove`, a definition of your own in the place of `definition`.
    pub should_add: coterie_judge_callback,
    /// Set it if and only if `should_add` is set.
    pub should_remove: coterie_judge_callback,
    /// Optional, for a definition of your own. Without it the suggested coefficient is taken.
    pub relax: coterie_relax_callback,
    /// Passed to those three.
    pub user_data: *mut c_void,
}

impl Default for coterie_local_options {
    fn default() -> Self {
        let defaults = LocalOptions::default();
        Self {
            struct_size: size_of::<Self>(),
            engine: defaults.engine as u32,
            definition: defaults.definition as u32,
            detail: defaults.detail as u32,
            release_sources: defaults.release_sources.into(),
            coefficient: defaults.coefficient,
            modifier: defaults.modifier,
            resolution: defaults.resolution,
            tolerance: defaults.tolerance,
            total_weight: defaults.total_weight,
            max_size: defaults.max_size,
            min_size: defaults.min_size,
            expansions: defaults.expansions,
            reductions: defaults.reductions,
            should_add: None,
            should_remove: None,
            relax: None,
            user_data: ptr::null_mut(),
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers and nullable pointers.
unsafe impl Options for coterie_local_options {}

impl coterie_local_options {
    fn decode(self) -> Result<(LocalOptions, Option<Callbacks>)> {
        let options = options!(LocalOptions {
            engine: choose(self.engine, "engine")?,
            definition: choose(self.definition, "definition")?,
            detail: choose(self.detail, "detail")?,
            release_sources: flag(self.release_sources, "release_sources")?,
            coefficient: self.coefficient,
            modifier: self.modifier,
            resolution: self.resolution,
            tolerance: self.tolerance,
            total_weight: self.total_weight,
            max_size: self.max_size,
            min_size: self.min_size,
            expansions: self.expansions,
            reductions: self.reductions,
        });
        let Self { should_add, should_remove, relax, user_data, .. } = self;
        let missing = |name| Error::argument(name, "is NULL, but a definition needs it");
        let callbacks = match (should_add, should_remove, relax) {
            (None, None, None) => None,
            (None, ..) => return Err(missing("should_add")),
            (_, None, _) => return Err(missing("should_remove")),
            _ => Some(Callbacks { should_add, should_remove, relax, user_data }),
        };
        Ok((options, callbacks))
    }
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_local_options_init(
    options: *mut coterie_local_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// Answers queries on the calling thread. The pointers must be NULL or valid.
unsafe fn answer_here(
    mut search: Search,
    queries: &[&[u32]],
    options: *const coterie_local_options,
    control: *const coterie_control,
    clusters: *mut *mut coterie_clusters,
) -> Result<()> {
    // SAFETY: the contract is the same.
    unsafe {
        let (options, callbacks) = read_options(options, "options")?.decode()?;
        let clusters = out(clusters, "clusters")?;
        let is_built_in = callbacks.is_none();
        if let Some(callbacks) = callbacks {
            search = search.judge(callbacks);
        }
        if let Some(observer) = read_options(control, "control")?.observer() {
            search = search.progress(observer);
        }
        let graph = search.graph().filter(|_| is_built_in);
        clusters.give(coterie_clusters::new(search.clusters(queries, &options)?, graph, &options));
    }
    Ok(())
}

/// The sources of each query. The pointers must be NULL or valid.
unsafe fn queries<'a>(
    count: usize,
    offsets: *const usize,
    sources: *const u32,
) -> Result<Vec<&'a [u32]>> {
    // SAFETY: the contract is the same.
    unsafe {
        let offsets = row_offsets(offsets, count, "offsets")?;
        let sources = array(sources, offsets[count], "sources")?;
        Ok(memory::collect(offsets.windows(2).map(|ends| &sources[ends[0]..ends[1]])))
    }
}

/// The cluster around `sources`, by Peter Volf's Hermina-Janos method.
///
/// Each iteration adds the neighbours that the definition accepts, then removes the members that
/// it rejects, until a cluster comes back or has `max_size` members. It runs on the calling
/// thread. Cost: for each iteration, linear in the edges of the members so far, whatever the size
/// of the graph. Example: examples_c/local.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_local(
    graph: *const coterie_graph,
    source_count: usize,
    sources: *const u32,
    options: *const coterie_local_options,
    control: *const coterie_control,
    clusters: *mut *mut coterie_clusters,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, sources) = (graph_arg(graph)?, array(sources, source_count, "sources")?);
        answer_here(Search::new(graph), &[sources], options, control, clusters)
    })
}

/// coterie_local for many queries, in parallel.
///
/// The sources of query q are `sources[offsets[q]]` up to `sources[offsets[q + 1] - 1]`. With a
/// definition of your own, the queries run in order on the calling thread.
/// Example: examples_c/local.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_local_many(
    graph: *const coterie_graph,
    query_count: usize,
    offsets: *const usize,
    sources: *const u32,
    options: *const coterie_local_options,
    control: *const coterie_control,
    clusters: *mut *mut coterie_clusters,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (graph, queries) = (graph_arg(graph)?, queries(query_count, offsets, sources)?);
        let (decoded, callbacks) = read_options(options, "options")?.decode()?;
        if callbacks.is_some() || query_count <= 1 {
            return answer_here(Search::new(graph), &queries, options, control, clusters);
        }
        let clusters = out(clusters, "clusters")?;
        let found = run(control, |run| local::clusters(graph, &queries, &decoded, run))?;
        clusters.give(coterie_clusters::new(found, Some(graph), &decoded));
        Ok(())
    })
}

/// Lists the neighbours of `node`, in any order: sets `*count`, `*neighbors` and, unless every
/// edge weighs 1, `*weights`.
///
/// The arrays stay yours; they are copied as soon as the callback returns. Repeated neighbours are
/// summed; the node itself and a weight of 0 are no edge. Return 0, or anything else to end the
/// call with COTERIE_ERROR_CALLBACK.
pub type coterie_neighbors_callback = Option<
    unsafe extern "C" fn(
        user_data: *mut c_void,
        node: u32,
        count: *mut usize,
        neighbors: *mut *const u32,
        weights: *mut *const f64,
    ) -> i32,
>;

/// coterie_local_many on a graph that only `neighbors` knows, such as one in a database.
///
/// Nodes are any numbers that you choose, and each edge must be listed from both ends. Only the
/// nodes that are judged are asked for, each at most once in the whole call. The queries run in
/// order on the calling thread. The modularity definition needs `total_weight`.
/// Example: examples_c/local_callbacks.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_local_lazy(
    neighbors: coterie_neighbors_callback,
    user_data: *mut c_void,
    query_count: usize,
    offsets: *const usize,
    sources: *const u32,
    options: *const coterie_local_options,
    control: *const coterie_control,
    clusters: *mut *mut coterie_clusters,
) -> coterie_status {
    // SAFETY: the header's rules, which also cover the arrays that the callback gives.
    guard(|| unsafe {
        let callback = neighbors.ok_or_else(|| Error::argument("neighbors", "is NULL"))?;
        let search = Search::lazy(|node, edges| {
            let (mut count, mut others, mut weights) = (0, ptr::null(), ptr::null());
            let code = callback(user_data, node, &mut count, &mut others, &mut weights);
            let about = || format!("the neighbors callback, asked about node {node},");
            succeeded(code, about)?;
            let blame = |error| Error::Callback(format!("{} gave a bad list: {error}", about()));
            let others = array(others, count, "neighbors").map_err(blame)?;
            let weights = optional_array(weights, count, "weights").map_err(blame)?;
            memory::reserve(edges, count);
            edges.extend((0..count).map(|i| (others[i], weights.map_or(1.0, |all| all[i]))));
            Ok(())
        });
        answer_here(search, &queries(query_count, offsets, sources)?, options, control, clusters)
    })
}
