//! The graph handle: building one from arrays, and reading it back.

use std::ffi::c_char;

use super::boundary::*;
use super::control::{coterie_control, run};
use super::kinds::KindViews;
use super::messages::coterie_messages;
use super::status::coterie_status;
use super::strings::Strings;
use crate::graph::{
    Declared, EdgeList, GraphOptions, Names, NodeId, check_node_count, zero_weights,
};
use crate::{Error, Graph, Message, Result, Run, memory};

/// Sum the rows of each direction, then take the larger direction.
pub const COTERIE_REPEATS_LARGER: u32 = 0;
/// Sum all rows that join two nodes, whatever their direction.
pub const COTERIE_REPEATS_SUM: u32 = 1;
/// Take the heaviest single row.
pub const COTERIE_REPEATS_ONCE: u32 = 2;

/// Stands where there is no node.
pub const COTERIE_NO_NODE: u32 = 0xffff_ffff;

/// An immutable weighted graph. Community detection reads it as undirected, unless it was built as
/// another kind: see coterie_graph_kinds.
pub struct coterie_graph {
    pub(super) graph: Graph,
    notes: coterie_messages,
    ids: OnceBox<Strings>,
    integer_ids: OnceBox<Vec<i64>>,
    pub(super) views: KindViews,
}

impl From<Graph> for coterie_graph {
    fn from(graph: Graph) -> Self {
        let notes = coterie_messages::new(graph.messages());
        Self {
            graph,
            notes,
            ids: OnceBox::new(),
            integer_ids: OnceBox::new(),
            views: KindViews::default(),
        }
    }
}

/// The graph behind an argument called `graph`, which must be NULL or valid.
pub(super) unsafe fn graph_arg<'a>(graph: *const coterie_graph) -> Result<&'a Graph> {
    // SAFETY: the contract is the same.
    Ok(&unsafe { handle(graph, "graph")? }.graph)
}

/// How rows of edges become a graph.
#[repr(C)]
#[derive(Clone, Copy)]
pub struct coterie_graph_options {
    /// Set by coterie_graph_options_init.
    pub struct_size: usize,
    /// 1 keeps the direction of each row as well, for the methods that follow it. Default 0.
    pub directed: u32,
    /// A COTERIE_REPEATS_ value: what to make of rows that join the same two nodes. By default a
    /// list that has each edge both ways reads as one that has it once.
    pub repeats: u32,
    /// Edges that weigh less, once repeats are merged, are dropped. Their nodes stay. Default 0.
    pub min_weight: f64,
    /// 1 makes the sources one side of a two-mode graph and the targets the other. Where rows have
    /// ids, an id in both columns is two nodes. Where they have node indices and run both ways, the
    /// sides are told from the edges. Default 0.
    pub bipartite: u32,
    /// 1 keeps negative weights, which push their ends apart. Default 0.
    pub signed_weights: u32,
    /// 1 makes each row an arc, whose direction the communities follow. A bipartite graph cannot
    /// have this. Default 0.
    pub use_direction: u32,
    /// Must be 0.
    pub reserved: u32,
}

impl Default for coterie_graph_options {
    fn default() -> Self {
        Self {
            struct_size: size_of::<Self>(),
            directed: 0,
            repeats: COTERIE_REPEATS_LARGER,
            min_weight: 0.0,
            bipartite: 0,
            signed_weights: 0,
            use_direction: 0,
            reserved: 0,
        }
    }
}

// SAFETY: it is `repr(C)`, starts with its size, and holds only numbers.
unsafe impl Options for coterie_graph_options {}

impl coterie_graph_options {
    pub(super) fn decode(self) -> Result<GraphOptions> {
        crate::error::require_within("reserved", self.reserved, 0..=0)?;
        let options = options!(GraphOptions {
            directed: flag(self.directed, "directed")?,
            repeats: choose(self.repeats, "repeats")?,
            min_weight: self.min_weight,
            bipartite: flag(self.bipartite, "bipartite")?,
            signed: flag(self.signed_weights, "signed_weights")?,
            use_direction: flag(self.use_direction, "use_direction")?,
        });
        options.check().map(|()| options)
    }
}

/// Fills `options`, whose sizeof is `size`, with the defaults.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_options_init(
    options: *mut coterie_graph_options,
    size: usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    unsafe { init_options(options, size) }
}

/// The ids and each row's two nodes, with any note on how they came about.
pub(super) struct Ends {
    pub(super) names: Names,
    pub(super) edges: EdgeList,
    pub(super) declared: Declared,
    pub(super) note: Option<Message>,
}

impl Ends {
    fn new(names: Names, edges: EdgeList) -> Self {
        Self { names, edges, declared: Declared::default(), note: None }
    }

    /// In a two-mode graph, an id that is in both columns is two nodes.
    fn by_id(mut names: Names, mut edges: EdgeList, options: &GraphOptions) -> Result<Self> {
        let note = if options.bipartite { names.separate_sides(&mut edges)? } else { None };
        Ok(Self { note, ..Self::new(names, edges) })
    }
}

/// The end of every constructor.
pub(super) unsafe fn construct(
    ends: impl FnOnce(&GraphOptions, &Run) -> Result<Ends> + Send,
    weights: Option<&[f64]>,
    options: *const coterie_graph_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> Result<()> {
    // SAFETY: these are a constructor's own arguments, under the header's rules.
    unsafe {
        let (options, graph) = (read_options(options, "options")?.decode()?, out(graph, "graph")?);
        let built = run(control, |run| {
            let Ends { names, edges, declared, note } = ends(&options, run)?;
            let zeros = weights.into_iter().flatten().filter(|&&weight| weight == 0.0).count();
            let lookalikes = names.note_on_lookalikes().map(|note| message!("lookalike_ids", note));
            let notes = zero_weights(zeros).into_iter().chain(lookalikes).chain(note);
            let edges = EdgeList { weights: weights.map(memory::copied), ..edges };
            let mut graph = Graph::build_declared(names, edges, declared, &options, run)?;
            notes.for_each(|note| graph.add_note(note));
            Ok(graph)
        })?;
        graph.give(built.into());
    }
    Ok(())
}

pub(super) fn paired(sources: &[u32], targets: &[u32]) -> EdgeList {
    let pairs = memory::collect(sources.iter().zip(targets).map(|(&u, &v)| [u, v]));
    EdgeList { pairs, weights: None }
}

/// Builds a graph on the nodes 0 to `node_count` - 1 from `edge_count` rows.
///
/// `weights` is optional: without it each is 1. A weight of 0 is no edge; a NaN or infinite one is
/// an error, and so is a negative one without `signed_weights`. The order of the rows does not
/// matter. Cost: O(m log d + n) for m rows, n nodes and largest degree d.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_edges(
    node_count: usize,
    edge_count: usize,
    sources: *const u32,
    targets: *const u32,
    weights: *const f64,
    options: *const coterie_graph_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let sources = array(sources, edge_count, "sources")?;
        let targets = array(targets, edge_count, "targets")?;
        let ends = |_: &GraphOptions, _: &Run| {
            Ok(Ends::new(Names::indices(node_count), paired(sources, targets)))
        };
        construct(ends, optional_array(weights, edge_count, "weights")?, options, control, graph)
    })
}

/// Builds a graph from compressed sparse rows, as coterie_graph_from_edges does from rows.
///
/// Node v is joined to `targets[offsets[v]]` up to `targets[offsets[v + 1] - 1]`. The matrix may be
/// symmetric or one triangle, and its rows need not be sorted. `weights` is optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_csr(
    node_count: usize,
    offsets: *const usize,
    targets: *const u32,
    weights: *const f64,
    options: *const coterie_graph_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        check_node_count(node_count)?;
        let offsets = row_offsets(offsets, node_count, "offsets")?;
        let targets = array(targets, offsets[node_count], "targets")?;
        let ends = |_: &GraphOptions, _: &Run| {
            let mut edges = EdgeList::with_capacity(targets.len());
            for (source, ends) in (0..).zip(offsets.windows(2)) {
                edges
                    .pairs
                    .extend(targets[ends[0]..ends[1]].iter().map(|&target| [source, target]));
            }
            Ok(Ends::new(Names::indices(node_count), edges))
        };
        construct(ends, optional_array(weights, targets.len(), "weights")?, options, control, graph)
    })
}

/// Builds a graph from rows whose ends are any 64-bit ids. Its nodes are the ids that occur, in
/// ascending order; coterie_graph_integer_ids lists them. `weights` is optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_integer_ids(
    edge_count: usize,
    sources: *const i64,
    targets: *const i64,
    weights: *const f64,
    options: *const coterie_graph_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let sources = array(sources, edge_count, "sources")?;
        let targets = array(targets, edge_count, "targets")?;
        let ends = |options: &GraphOptions, _: &Run| {
            let ids = memory::collect(sources.iter().chain(targets).copied());
            let (names, nodes) = Names::from_integers(&ids)?;
            Ends::by_id(names, paired(&nodes[..edge_count], &nodes[edge_count..]), options)
        };
        construct(ends, optional_array(weights, edge_count, "weights")?, options, control, graph)
    })
}

/// Builds a graph whose nodes have text ids. `sources` and `targets` are positions in `ids`.
///
/// The graph orders its nodes by id, as it does for a file, so a node's index need not be its
/// position in `ids`: coterie_graph_find_nodes gives it. Equal ids are one node, and where all
/// are whole numbers so are spellings such as "7" and "7.0". `weights` is optional.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_text_ids(
    id_count: usize,
    ids: *const *const c_char,
    edge_count: usize,
    sources: *const u32,
    targets: *const u32,
    weights: *const f64,
    options: *const coterie_graph_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let ids = (&texts(ids, id_count, "ids")?[..], false);
        let rows = [array(sources, edge_count, "sources")?, array(targets, edge_count, "targets")?];
        let weights = optional_array(weights, edge_count, "weights")?;
        construct(|how, run| with_text_ids(ids, rows, how, run), weights, options, control, graph)
    })
}

/// coterie_graph_from_text_ids for ids that stay exactly as they are, such as a program's own keys.
///
/// "7" and "7.0" are two nodes, and are written as given. Whatever later looks for an id in this
/// graph matches it exactly. The nodes are in numeric order if all ids are plain digits, with or
/// without a minus sign, and else in byte order.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_literal_ids(
    id_count: usize,
    ids: *const *const c_char,
    edge_count: usize,
    sources: *const u32,
    targets: *const u32,
    weights: *const f64,
    options: *const coterie_graph_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let ids = (&texts(ids, id_count, "ids")?[..], true);
        let rows = [array(sources, edge_count, "sources")?, array(targets, edge_count, "targets")?];
        let weights = optional_array(weights, edge_count, "weights")?;
        construct(|how, run| with_text_ids(ids, rows, how, run), weights, options, control, graph)
    })
}

fn with_text_ids(
    (ids, is_literal): (&[&str], bool),
    [sources, targets]: [&[u32]; 2],
    options: &GraphOptions,
    run: &Run,
) -> Result<Ends> {
    let mut edges = paired(sources, targets);
    edges.check(ids.len())?;
    let (names, nodes) =
        if is_literal { Names::from_literal_text(ids) } else { Names::from_text(ids) }?;
    edges.renumber(&nodes, run);
    Ends::by_id(names, edges, options)
}

/// Releases a graph.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_free(graph: *mut coterie_graph) {
    // SAFETY: the header's rules.
    unsafe { free(graph) }
}

/// The number of nodes, and of undirected edges without self-loops.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_size(
    graph: *const coterie_graph,
    node_count: *mut usize,
    edge_count: *mut usize,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let graph = graph_arg(graph)?;
        let (nodes, edges) = (out(node_count, "node_count")?, out(edge_count, "edge_count")?);
        nodes.set(graph.node_count());
        edges.set(graph.edge_count());
        Ok(())
    })
}

/// Whether the graph keeps directions, and whether all its ids are 64-bit integers: 1 or 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_kind(
    graph: *const coterie_graph,
    directed: *mut u32,
    integer_ids: *mut u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let graph = graph_arg(graph)?;
        let (directed, integers) = (out(directed, "directed")?, out(integer_ids, "integer_ids")?);
        directed.set(graph.is_directed().into());
        integers.set(graph.names().are_integers().into());
        Ok(())
    })
}

/// The undirected graph as symmetric compressed rows, each ascending, without self-loops.
///
/// `offsets` has node_count + 1 items. `weights` is set to NULL where every weight is 1. Of a graph
/// with signs or layers, these are the positive edges, summed over the layers; coterie_graph_edges has
/// them all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_adjacency(
    graph: *const coterie_graph,
    offsets: *mut *const usize,
    targets: *mut *const u32,
    weights: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let rows = graph_arg(graph)?.adjacency();
        lend_rows(
            rows,
            out(offsets, "offsets")?,
            out(targets, "targets")?,
            out(weights, "weights")?,
        );
        Ok(())
    })
}

/// The id of every node, as text.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_ids(
    graph: *const coterie_graph,
    count: *mut usize,
    ids: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_graph { graph, ids: cache, .. } = handle(graph, "graph")?;
        let all = cached(cache, || Strings::new(graph.nodes().map(|node| graph.names().id(node))));
        lend(all.pointers(), count, ids, "ids")
    })
}

/// The id of every node. It is an error if they are not all integers; see coterie_graph_kind.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_integer_ids(
    graph: *const coterie_graph,
    count: *mut usize,
    ids: *mut *const i64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_graph { graph, integer_ids: cache, .. } = handle(graph, "graph")?;
        if !graph.names().are_integers() {
            return Err(Error::argument("graph", "has ids that are not integers"));
        }
        let integer = |node| match graph.names().id(node) {
            NodeId::Integer(id) => Some(id),
            NodeId::Text(_) => None,
        };
        let all = cached(cache, || memory::collect(graph.nodes().filter_map(integer)));
        lend(all, count, ids, "ids")
    })
}

/// Writes the node of each of `count` ids into the caller's array `nodes`, or COTERIE_NO_NODE
/// where the graph has no such id. Cost: O(log n) each.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_find_nodes(
    graph: *const coterie_graph,
    count: usize,
    ids: *const *const c_char,
    nodes: *mut u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (names, ids) = (graph_arg(graph)?.names(), texts(ids, count, "ids")?);
        let found = ids.iter().map(|id| names.find(id).unwrap_or(COTERIE_NO_NODE));
        fill(nodes, &memory::collect(found), "nodes")
    })
}

/// What was done to the input that its owner may not expect, such as summing repeated rows.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_notes(
    graph: *const coterie_graph,
    count: *mut usize,
    notes: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend(handle(graph, "graph")?.notes.pointers(), count, notes, "notes") })
}

/// The same notes as data.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_messages(
    graph: *const coterie_graph,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe { lend_part(&handle(graph, "graph")?.notes, messages, "messages") })
}
