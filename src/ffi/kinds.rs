//! Graphs with sides, signs, directions or layers: building one, and reading those back.

use std::ffi::c_char;

use super::boundary::*;
use super::control::coterie_control;
use super::graph::{Ends, construct, coterie_graph, coterie_graph_options, paired};
use super::messages::coterie_messages;
use super::status::coterie_status;
use super::strings::Strings;
use crate::graph::{Declared, EdgeList, GraphKind, GraphOptions, Layer, Names, Side};
use crate::{Choice, Graph, Message, Result, Run, memory};

/// The first column of an edge list, or the rows of a matrix.
pub const COTERIE_SIDE_LEFT: u32 = 0;
/// The second column of an edge list, or the columns of a matrix.
pub const COTERIE_SIDE_RIGHT: u32 = 1;

/// What a graph's handle lends of its kinds. Each is made when it is first asked for.
#[derive(Default)]
pub(super) struct KindViews {
    kinds: OnceBox<Strings>,
    sides: OnceBox<Vec<u32>>,
    layers: OnceBox<(Strings, Vec<f64>)>,
    edges: OnceBox<EdgeArrays>,
    unused_direction: OnceBox<coterie_messages>,
}

#[derive(Default)]
struct EdgeArrays {
    sources: Vec<u32>,
    targets: Vec<u32>,
    weights: Vec<f64>,
    layers: Vec<u32>,
}

impl EdgeArrays {
    fn of(graph: &Graph) -> Self {
        let mut all = Self::default();
        let mut add = |layer, (source, target, weight)| {
            memory::push(&mut all.sources, source);
            memory::push(&mut all.targets, target);
            memory::push(&mut all.weights, weight);
            memory::push(&mut all.layers, layer);
        };
        if !graph.layers().is_empty() {
            for (index, layer) in (0..).zip(graph.layers()) {
                layer.edges().for_each(|edge| add(index, edge));
            }
        } else if let Some([arcs, _]) = graph.arcs() {
            for u in graph.nodes() {
                arcs.entries(u as usize).for_each(|(v, weight)| add(0, (u, v, weight)));
            }
        } else {
            for u in graph.nodes() {
                graph.edges(u).filter(|it| it.0 > u).for_each(|(v, weight)| add(0, (u, v, weight)));
            }
            graph.self_loops().iter().for_each(|&(node, weight)| add(0, (node, node, weight)));
        }
        all
    }
}

/// coterie_graph_from_literal_ids for a graph whose sides or layers are given, such as an incidence
/// matrix, or one relation for each of several subjects.
///
/// The optional `sides` has a COTERIE_SIDE_ value for each of `ids`, and makes the graph bipartite.
/// An id that is given on both sides is two nodes, as coterie_graph_sides explains. An edge inside
/// one side is COTERIE_ERROR_INPUT. Without `sides`, the option `bipartite` tells them from the
/// edges, whichever way those run, and each id stays one node.
///
/// If `layer_count` is not 0, `layers` has each row's position among the distinct `layer_names`.
/// The optional `layer_weights` say how much each layer counts. Without them each counts 1, and
/// coterie_auto may leave out layers of noise. `weights` is optional. Example: examples_c/kinds.c.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_from_declared(
    id_count: usize,
    ids: *const *const c_char,
    sides: *const u32,
    edge_count: usize,
    sources: *const u32,
    targets: *const u32,
    weights: *const f64,
    layers: *const u32,
    layer_count: usize,
    layer_names: *const *const c_char,
    layer_weights: *const f64,
    options: *const coterie_graph_options,
    control: *const coterie_control,
    graph: *mut *mut coterie_graph,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let (ids, sides) =
            (texts(ids, id_count, "ids")?, optional_array(sides, id_count, "sides")?);
        let sources = array(sources, edge_count, "sources")?;
        let targets = array(targets, edge_count, "targets")?;
        let layer_names = texts(layer_names, layer_count, "layer_names")?;
        let layers = array(layers, if layer_count > 0 { edge_count } else { 0 }, "layers")?;
        let layer_weights = optional_array(layer_weights, layer_count, "layer_weights")?;
        let ends = |_: &GraphOptions, run: &Run| {
            let mut edges = paired(sources, targets);
            edges.check(id_count)?;
            let (mut names, mut nodes) = Names::from_literal_text(&ids)?;
            let sided = sides.map(|sides| place_sides(&mut names, &mut nodes, sides));
            let (sides, note) = sided.transpose()?.unzip();
            edges.renumber(&nodes, run);
            let declared = options!(Declared {
                sides: sides,
                layer_names: memory::collect(layer_names.iter().map(|name| memory::text(name))),
                layers: memory::copied(layers),
                layer_weights: layer_weights.filter(|all| !all.is_empty()).map(memory::copied),
            });
            Ok(Ends { names, edges, declared, note: note.flatten() })
        };
        construct(ends, optional_array(weights, edge_count, "weights")?, options, control, graph)
    })
}

/// The side of each node, from the code of each item of `nodes`. A node that has both becomes two.
fn place_sides(
    names: &mut Names,
    nodes: &mut [u32],
    codes: &[u32],
) -> Result<(Vec<Side>, Option<Message>)> {
    codes.iter().try_for_each(|&code| choose::<Side>(code, "sides").map(drop))?;
    let first = |side| codes.iter().position(|&code| code == side).map(|item| nodes[item]);
    let mut note = None;
    if let (Some(left), Some(right)) = (first(COTERIE_SIDE_LEFT), first(COTERIE_SIDE_RIGHT)) {
        // A row for each item, in which it stands in the column of its side.
        let row = |(&node, &code): (&u32, &u32)| [[node, right], [left, node]][code as usize];
        let pairs = memory::collect(nodes.iter().zip(codes).map(row));
        let mut rows = EdgeList { pairs, weights: None };
        note = names.separate_sides(&mut rows)?;
        for (item, node) in nodes.iter_mut().enumerate() {
            *node = rows.pairs[item][codes[item] as usize];
        }
    }
    let mut sides = memory::filled(names.len(), Side::Left);
    for (&node, &code) in nodes.iter().zip(codes) {
        sides[node as usize] = Side::ALL[code as usize];
    }
    Ok((sides, note))
}

/// The kinds that a graph is of: "undirected", or else any of "bipartite", "signed", "directed"
/// (with the option `use_direction`) and "layered". A method takes it only if
/// coterie_methods_graphs lists them all.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_kinds(
    graph: *const coterie_graph,
    count: *mut usize,
    kinds: *mut *const *const c_char,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_graph { graph, views, .. } = handle(graph, "graph")?;
        let all = cached(&views.kinds, || Strings::new(graph.kinds().map(GraphKind::name)));
        lend(all.pointers(), count, kinds, "kinds")
    })
}

/// The COTERIE_SIDE_ value of every node of a bipartite graph. For any other graph `count` is 0.
///
/// `marked` is 1 if the two sides shared ids. Every id is then text: an L or an R, followed by the
/// id that was given.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_sides(
    graph: *const coterie_graph,
    marked: *mut u32,
    count: *mut usize,
    sides: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_graph { graph, views, .. } = handle(graph, "graph")?;
        let marked = out(marked, "marked")?;
        let codes = graph.sides().unwrap_or_default().iter().map(|&side| side as u32);
        let all = cached(&views.sides, || memory::collect(codes));
        lend(all, count, sides, "sides")?;
        marked.set(graph.has_marked_ids().into());
        Ok(())
    })
}

/// The name of every layer, and how much it counts. Unless the graph is layered, `count` is 0.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_layers(
    graph: *const coterie_graph,
    count: *mut usize,
    names: *mut *const *const c_char,
    weights: *mut *const f64,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_graph { graph, views, .. } = handle(graph, "graph")?;
        let (weights, all) = (out(weights, "weights")?, graph.layers().iter());
        let layers = cached(&views.layers, || {
            let weights = memory::collect(all.clone().map(Layer::weight));
            (Strings::new(all.filter_map(Layer::name)), weights)
        });
        lend(layers.0.pointers(), count, names, "names")?;
        weights.set(layers.1.as_ptr());
        Ok(())
    })
}

/// Every edge of a graph of any kind, once, with its sign and its layer. Self-loops are included.
///
/// Where the graph keeps directions they are its arcs, and in a bipartite graph they run from the
/// left. `layers` are positions in coterie_graph_layers, or all 0. Cost: linear at the first call,
/// after which the graph holds the arrays.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_edges(
    graph: *const coterie_graph,
    count: *mut usize,
    sources: *mut *const u32,
    targets: *mut *const u32,
    weights: *mut *const f64,
    layers: *mut *const u32,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_graph { graph, views, .. } = handle(graph, "graph")?;
        let (targets, weights) = (out(targets, "targets")?, out(weights, "weights")?);
        let (layers, all) =
            (out(layers, "layers")?, cached(&views.edges, || EdgeArrays::of(graph)));
        lend(&all.sources, count, sources, "sources")?;
        targets.set(all.targets.as_ptr());
        weights.set(all.weights.as_ptr());
        layers.set(all.layers.as_ptr());
        Ok(())
    })
}

/// A note, with the code "direction_unused", if the graph is directed but was built without
/// `use_direction`, so that its communities ignore that. Otherwise there is no message.
#[unsafe(no_mangle)]
pub unsafe extern "C" fn coterie_graph_unused_direction(
    graph: *const coterie_graph,
    messages: *mut *const coterie_messages,
) -> coterie_status {
    // SAFETY: the header's rules.
    guard(|| unsafe {
        let coterie_graph { graph, views, .. } = handle(graph, "graph")?;
        let notes = || coterie_messages::new(graph.note_on_direction().as_slice());
        lend_part(cached(&views.unused_direction, notes), messages, "messages")
    })
}
