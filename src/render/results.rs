//! The pictures of a local cluster and of a propagation, both as networks.

use super::explorer::Listing;
use super::network::{self, Look, NetworkView, Symbol};
use super::options::PlotOptions;
use super::plot::graph_detail;
use super::scene::{INK, counted};
use super::{Picture, colours};
use crate::community::{Cluster, NO_LABEL, Propagation};
use crate::graph::{EdgeList, Names};
use crate::{Cover, Graph, Result, Run, local, memory, sort};

/// A cluster is drawn among at most this many of its neighbours, the best.
const MOST_NEIGHBOURS: usize = 150;

/// Draws a cluster among its neighbours. Sources have a ring, and a node's size follows its rank.
pub fn plot_cluster(
    graph: &Graph,
    cluster: &Cluster,
    options: &PlotOptions,
    run: &Run,
) -> Result<Picture> {
    let options = &*options.on(graph);
    options.check(graph)?;
    graph.check_plain("the picture of a local cluster")?;
    cluster.check_nodes(graph.node_count())?;
    let neighbours = local::neighbours(graph, cluster);
    let shown = neighbours.iter().take(MOST_NEIGHBOURS).map(|neighbour| neighbour.node);
    let mut nodes =
        memory::collect(cluster.members().iter().chain(cluster.sources()).copied().chain(shown));
    nodes.sort_unstable();
    nodes.dedup();
    let (region, originals) = subgraph(graph, &nodes, run)?;
    let original = |node: u32| originals[node as usize];
    let members = memory::collect(region.nodes().filter(|&node| cluster.contains(original(node))));
    let cover = Cover::new(nodes.len(), [members])?;

    let rank = |node: u32| Some(cluster.ranks[cluster.ranked.binary_search(&original(node)).ok()?]);
    let highest = region.nodes().filter_map(rank).fold(0.0, f64::max);
    let is_source = |node: u32| cluster.sources().binary_search(&original(node)).is_ok();
    let mut keys = vec![(Symbol::Ring(INK), "source".into())];
    keys.extend((highest > 0.0).then(|| (Symbol::Sizes, format!("rank, up to {highest:.2}"))));
    let sources = cluster.sources().iter().take(3).map(|&node| graph.names().id(node).to_string());
    let more = if cluster.sources().len() > 3 { " and others" } else { "" };
    let title = format!("The cluster around {}{more}", sources.collect::<Vec<_>>().join(", "));
    let mut detail = format!(
        "{}, conductance {:.3}, {}",
        counted(cluster.members().len(), "member", "members"),
        cluster.conductance,
        counted(neighbours.len(), "neighbour", "neighbours")
    );
    if neighbours.len() > MOST_NEIGHBOURS {
        detail += &format!(", of which the best {MOST_NEIGHBOURS} are shown");
    }
    let own_positions = |all: &Vec<_>| memory::collect(originals.iter().map(|&v| all[v as usize]));
    let options = &PlotOptions {
        positions: options.positions.as_ref().map(own_positions),
        title: options.title.clone(),
        colors: options.colors.clone(),
        names: Vec::new(),
        ..*options
    };
    let network = NetworkView {
        graph: &region,
        cover: &cover,
        listing: 0,
        title: options.title.clone().unwrap_or(title),
        detail,
        name: &|_| "cluster".into(),
        outsiders: "neighbours",
        colours: Some(colours::in_order(1, &options.palette()?)),
        look: &|node| Look {
            size: (highest > 0.0).then(|| (rank(node).unwrap_or(0.0) / highest).clamp(0.0, 1.0)),
            ring: is_source(node).then_some(INK),
            ..Look::PLAIN
        },
        remark: &|node| {
            let rank = rank(node).map_or(String::new(), |rank| format!("\nrank {rank:.3}"));
            format!(" here{rank}{}", if is_source(node) { "\na source" } else { "" })
        },
        keys,
        options,
    };
    // The figures count the edges to the neighbours that are left out too.
    let whole = Cover::new(graph.node_count(), [cluster.members()])?;
    let listing = Listing::new(graph, &whole, String::new(), network.name, run)?;
    single(&network, listing.with_cover(&cover)?, run)
}

/// Draws each node in the colour of its label, the paler the less sure. Seeds have a ring.
pub fn plot_propagation(
    graph: &Graph,
    result: &Propagation,
    options: &PlotOptions,
    run: &Run,
) -> Result<Picture> {
    let options = &*options.on(graph);
    options.check(graph)?;
    result.check_graph(graph)?;
    let labelled = result.dominant.iter().zip(&result.nodes).filter(|row| *row.0 != NO_LABEL);
    let mut labelled = memory::collect(labelled.map(|(&label, &node)| (label as usize, node)));
    sort::all(&mut labelled);
    let groups = || labelled.chunk_by(|a, b| a.0 == b.0);
    let members = groups().map(|group| memory::collect(group.iter().map(|row| row.1)));
    let cover = Cover::new(graph.node_count(), members)?;
    let labels = memory::collect(groups().map(|group| group[0].0));
    let colours = colours::in_order(result.labels.len(), &options.palette()?);

    let row = |node: u32| result.nodes.binary_search(&node).ok();
    let confidence = |row: usize| result.confidence[row] / result.row(row).iter().sum::<f64>();
    let labelled_row = |node: u32| row(node).filter(|&row| result.dominant[row] != NO_LABEL);
    let is_seed = |node: u32| row(node).is_some_and(|row| result.is_seed[row]);
    let chance = 1.0 / result.labels.len().max(2) as f64;
    let network = NetworkView {
        graph,
        cover: &cover,
        listing: 0,
        title: options.title.clone().unwrap_or_else(|| "Propagated labels".into()),
        detail: graph_detail(graph),
        name: &|community| result.labels[labels[community]].clone(),
        outsiders: "no label",
        colours: Some(memory::collect(labels.iter().map(|&label| colours[label]))),
        look: &|node| Look {
            shade: labelled_row(node)
                .map_or(1.0, |row| (confidence(row) - chance) / (1.0 - chance)),
            ring: is_seed(node).then_some(INK),
            ..Look::PLAIN
        },
        remark: &|node| {
            let sure = labelled_row(node).map(|row| format!("\nconfidence {:.3}", confidence(row)));
            sure.unwrap_or_default() + if is_seed(node) { "\na seed" } else { "" }
        },
        keys: vec![
            (Symbol::Ring(INK), "seed".into()),
            (Symbol::Shades, format!("confidence, from {chance:.2} to 1")),
        ],
        options,
    };
    single(&network, Listing::new(graph, &cover, String::new(), network.name, run)?, run)
}

fn single(network: &NetworkView, listing: Listing, run: &Run) -> Result<Picture> {
    let &NetworkView { graph, cover, options, .. } = network;
    let places = network::shows_nodes(graph, options)
        .then(|| network::arrange(graph, &[cover], options, run));
    let mut warnings = Vec::new();
    let scene = network.draw(places.transpose()?.as_deref(), &mut warnings, run)?;
    Ok(Picture::explorable(graph, vec![(String::new(), scene)], vec![listing], warnings, options))
}

/// The graph among `nodes`, which ascend, under their own ids; and the node behind each of its own.
fn subgraph(graph: &Graph, nodes: &[u32], run: &Run) -> Result<(Graph, Vec<u32>)> {
    let ids = memory::collect(nodes.iter().map(|&node| graph.names().id(node).to_string()));
    let (names, numbers) = Names::from_literal_text(&ids)?;
    let (mut edges, mut originals) = (EdgeList::new(), memory::filled(nodes.len(), 0));
    for (&node, &number) in nodes.iter().zip(&numbers) {
        originals[number as usize] = node;
        for (other, weight) in graph.edges(node).filter(|edge| edge.0 > node) {
            if let Ok(place) = nodes.binary_search(&other) {
                edges.push(number, numbers[place], weight);
            }
        }
    }
    Ok((graph.with_edges(names, edges, &run.silent())?, originals))
}
