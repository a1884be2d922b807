//! A network, node by node.

use std::cmp::Reverse;

use super::frame::{Entry, Frame, Symbol, entries};
use super::names::{May, Names};
use super::styled::StyledEdges;
use super::{Look, MOST_NODES, NetworkView, centres, is_scatter, links, too_few_colours};
use crate::community::Memberships;
use crate::evaluate::common;
use crate::render::colours;
use crate::render::kinds::{NodeMark, side_keys, side_remark};
use crate::render::layout::{avoid, separate};
use crate::render::options::Labels;
use crate::render::scene::*;
use crate::{Message, Result, Run, memory, sort};

const OUTSIDER: Colour = [0xc4, 0xc4, 0xc4, 255];
pub(super) const EDGE: Colour = [0x70, 0x70, 0x70, 255];

/// The legend lists up to this many communities. Of more, the largest are tagged in place.
const MOST_KEYS: usize = 20;
const MOST_TAGS: usize = 24;

/// Up to this many nodes, every name is tried. Past it, only those of the best connected.
const MOST_TRIED: usize = 300;

/// Up to this many edges, nodes step aside from those that are not theirs.
const MOST_AVOIDED: usize = 250;

/// In a dense graph, an edge to a node of at most this degree is darker, or it would not show.
const SPARSE: usize = 3;

/// A pie has at most this many slices, and a description lists as many communities.
const MOST_SLICES: usize = 12;

struct Drawing<'a> {
    network: &'a NetworkView<'a>,
    memberships: Memberships,
    looks: Vec<Look>,
    radii: Vec<f64>,
    places: Vec<Point>,
    colours: Vec<Colour>,
}

pub(super) fn draw(
    network: &NetworkView,
    places: &[Point],
    warnings: &mut Vec<Message>,
    run: &Run,
) -> Result<Scene> {
    let &NetworkView { graph, cover, options, .. } = network;
    run.stage("drawing", 0)?;
    let memberships = cover.memberships();
    let colours = match &network.colours {
        Some(colours) => memory::copied(colours),
        None => {
            let (links, centres) =
                (links(graph, cover, &memberships, run)?, centres(cover, places));
            let (colours, clashes) =
                colours::assign(cover, &links, &centres, &options.palette()?, run)?;
            warnings.extend(too_few_colours(clashes));
            colours
        }
    };
    let looks = memory::collect(graph.nodes().map(network.look));
    let mut drawing =
        Drawing { network, memberships, looks, radii: Vec::new(), places: Vec::new(), colours };
    let mut frame = Frame::new(&network.title, &network.detail, options);
    let communities = memory::collect((0..cover.community_count()).map(|community| {
        let (description, target) = network.describe(community);
        frame.scene.subject_for(description, target)
    }));
    let (styled, mut of_kinds) = (StyledEdges::new(graph, run)?, side_keys(graph));
    of_kinds.extend(styled.iter().flat_map(StyledEdges::keys));
    let [listed, keys] = drawing.legend(&communities);
    let legend = [listed, keys, entries(of_kinds)];
    frame.reserve(&legend, 0.0);

    let [low, high] = frame.area;
    let room = (high[0] - low[0]) * (high[1] - low[1]) / graph.node_count().max(1) as f64;
    let crowding = if graph.node_count() > 500 { 0.15 } else { 0.125 };
    let radius = (crowding * room.sqrt()).clamp(0.7, 13.0);
    drawing.radii = drawing.radii(radius);
    let largest = drawing.radii.iter().copied().fold(0.0, f64::max);
    drawing.places = frame.fit(places, largest + if graph.node_count() < 100 { 12.0 } else { 2.0 });
    if options.positions.is_none() {
        if graph.edge_count() <= MOST_AVOIDED {
            avoid(graph, &mut drawing.places, &drawing.radii, frame.area);
        }
        separate(&mut drawing.places, &drawing.radii, 0.3 * radius, frame.area, run)?;
    }
    match &styled {
        Some(edges) => {
            let within = |from, to| drawing.shared_colour(from, to);
            edges.draw(&mut frame.scene, (&drawing.places, &drawing.radii), &within);
        }
        None if is_scatter(graph, options) => {}
        None => drawing.edges(&mut frame.scene),
    }
    run.check()?;
    drawing.nodes(&mut frame.scene, &communities);
    drawing.names(&mut frame, &communities, run)?;
    Ok(frame.finish(&legend, 0.0))
}

/// The width of each of this many edges.
pub(super) fn edge_width(count: usize) -> f64 {
    (24.0 / (count as f64).powf(0.45)).clamp(0.4, 1.4)
}

/// The more that some edges would exceed their share `ink` of the picture, the fainter they are.
pub(super) fn edge_opacity(
    scene: &Scene,
    edges: impl Iterator<Item = [Point; 2]>,
    width: f64,
    (ink, most): (f64, f64),
) -> f64 {
    let area = scene.size[0] * scene.size[0] * 0.7;
    let length: f64 = edges.map(|[a, b]| (a[0] - b[0]).hypot(a[1] - b[1])).sum();
    (ink * area / (length * width)).powf(0.8).clamp(0.02, most)
}

impl Drawing<'_> {
    fn radii(&self, typical: f64) -> Vec<f64> {
        let graph = self.network.graph;
        let mean = (2.0 * graph.edge_count() as f64 / graph.node_count() as f64).max(1.0);
        memory::collect(graph.nodes().zip(&self.looks).map(|(node, look)| {
            let by_degree = (0.62 + 0.42 * (graph.degree(node) as f64 / mean).sqrt()).min(2.4);
            let usual = if is_scatter(graph, self.network.options) { 1.0 } else { by_degree };
            let radius = typical * look.size.map_or(usual, |size| 0.6 + 0.9 * size);
            if look.ring.is_some() { radius.max(3.0) } else { radius }
        }))
    }

    fn legend(&self, subjects: &[Subject]) -> [Vec<Entry>; 2] {
        let NetworkView { graph, cover, name, outsiders, .. } = self.network;
        let mut listed = Vec::new();
        if self.lists_communities() {
            listed.extend(cover.communities().enumerate().map(|(community, members)| {
                let size = counted(members.len(), "node", "nodes");
                let text = format!("{} ({size})", shortened(&name(community), 48));
                (Symbol::Dot(self.colours[community]), text, Some(subjects[community]))
            }));
        }
        let mut keys = Vec::new();
        if !self.lists_communities() && self.network.options.labels != Labels::None {
            keys.push((Symbol::Tag, "one of the largest communities".into(), None));
        }
        let held = || graph.nodes().map(|node| self.memberships.of(node));
        if let Some(&[a, b, ..]) = held().find(|all| all.len() > 1) {
            let count = grouped(held().filter(|all| all.len() > 1).count());
            let pie = Symbol::Pie([a, b].map(|community| self.colours[community as usize]));
            keys.push((pie, format!("in several communities ({count})"), None));
        }
        if let count @ 1.. = held().filter(|all| all.is_empty()).count() {
            keys.push((Symbol::Dot(OUTSIDER), format!("{outsiders} ({})", grouped(count)), None));
        }
        keys.extend(self.network.keys.iter().map(|(symbol, text)| (*symbol, text.clone(), None)));
        if self.looks.iter().all(|look| look.size.is_none())
            && !is_scatter(graph, self.network.options)
        {
            keys.push((Symbol::Sizes, "degree".into(), None));
        }
        [listed, keys]
    }

    fn lists_communities(&self) -> bool {
        self.colours.len() <= MOST_KEYS
    }

    /// The colour of the first community that holds both nodes.
    fn shared_colour(&self, from: u32, to: u32) -> Option<Colour> {
        let ends = [from, to].map(|node| self.memberships.of(node));
        common(ends[0], ends[1]).next().map(|community| self.colours[community as usize])
    }

    /// Edges between communities lie below in grey, and those within one above in its colour.
    fn edges(&self, scene: &mut Scene) {
        let graph = self.network.graph;
        let mut edges = Vec::new();
        for from in graph.nodes() {
            for (to, weight) in graph.edges(from).filter(|&(to, _)| to > from) {
                let colour = self.shared_colour(from, to);
                let class = (weight / graph.max_weight() * 3.999) as u8;
                let is_sparse = graph.degree(from).min(graph.degree(to)) <= SPARSE;
                memory::push(&mut edges, (colour, (class, is_sparse), from, to));
            }
        }
        edges.sort_unstable();
        let ends = |edge: &(_, _, u32, u32)| [edge.2, edge.3].map(|v| self.places[v as usize]);
        let width = edge_width(edges.len());
        let opacities = [(false, 0.028, 0.5), (true, 0.06, 0.6)].map(|(is_within, ink, most)| {
            let kind = edges.iter().filter(|edge| edge.0.is_some() == is_within).map(ends);
            edge_opacity(scene, kind, width, (ink, most))
        });
        for same in edges.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let (colour, (class, is_sparse), ..) = same[0];
            let heft = if graph.is_weighted() { 0.55 + 0.35 * f64::from(class) } else { 1.0 };
            let opacity = opacities[usize::from(colour.is_some())];
            let opacity = if is_sparse { opacity.max((4.0 * opacity).min(0.4)) } else { opacity };
            let colour = faded(colour.unwrap_or(EDGE), opacity);
            let ends = memory::collect(same.iter().map(ends));
            scene.draw(Shape::Segments { ends, width: width * heft, dash: 0.0 }, colour, None);
        }
    }

    fn colour(&self, node: usize, community: Option<&u32>) -> Colour {
        let full = community.map_or(OUTSIDER, |&community| self.colours[community as usize]);
        paled(full, 0.18 + 0.82 * self.looks[node].shade)
    }

    /// `slices` are those of the node's communities that are drawn.
    fn describe(&self, node: u32, slices: &[u32]) -> String {
        let NetworkView { graph, name, remark, .. } = self.network;
        let mut names: Vec<_> = slices.iter().map(|&c| name(c as usize)).collect();
        match self.memberships.of(node).len() - slices.len() {
            0 if slices.is_empty() => names.push("none".into()),
            0 => {}
            more => names.push(format!("and {more} more")),
        }
        let (id, degree) = (graph.names().id(node), graph.degree(node));
        let remarks = remark(node) + &side_remark(graph, node);
        format!("node {id}\nin: {}\ndegree {degree}{remarks}", names.join(", "))
    }

    fn nodes(&self, scene: &mut Scene, communities: &[Subject]) {
        let NetworkView { graph, cover, .. } = self.network;
        let centres = centres(cover, &self.places);
        let mut order = memory::collect(graph.nodes());
        sort::by_key(&mut order, |&node| {
            let look = self.looks[node as usize];
            (look.ring.is_some(), self.memberships.of(node).len(), graph.degree(node), node)
        });
        for node in order {
            let (all, index) = (self.memberships.of(node), node as usize);
            let slices = &all[..all.len().min(MOST_SLICES)];
            // The dots of a large scatter plot are too small to point at one of them.
            let subject = match graph.node_count() > MOST_NODES {
                true => all.first().map(|&community| communities[community as usize]),
                false => Some(scene.subject_for(self.describe(node, slices), Target::Node(node))),
            };
            let (centre, radius) = (self.places[index], self.radii[index]);
            let mark = NodeMark::new(graph, node, centre, radius);
            scene.draw(mark.whole(), self.colour(index, all.first()), subject);
            for (slice, community) in slices.iter().enumerate().skip(1) {
                // The first slice faces its community.
                let [x, y] = centres[slices[0] as usize];
                let facing = (x - centre[0]).atan2(centre[1] - y) / std::f64::consts::TAU;
                let turns =
                    [-0.5, 0.5].map(|side| facing + (slice as f64 + side) / slices.len() as f64);
                let colour = self.colour(index, Some(community));
                scene.draw(mark.slice(turns), colour, subject);
            }
            let outline = match self.looks[index].ring {
                Some(colour) => Some((colour, (0.22 * radius).clamp(1.2, 2.6))),
                None => (radius >= 2.2).then_some((WHITE, (0.12 * radius).min(1.2))),
            };
            if let Some((colour, width)) = outline {
                scene.draw(mark.outline(width), colour, subject);
            }
        }
    }

    fn names(&self, frame: &mut Frame, subjects: &[Subject], run: &Run) -> Result<()> {
        let NetworkView { graph, cover, options, name, .. } = self.network;
        if options.labels == Labels::None {
            return Ok(());
        }
        let (scene, size) = (&mut frame.scene, options.label_size);
        let mut names = Names::new(&self.places, &self.radii, frame.area);
        if !self.lists_communities() {
            let mut largest = memory::collect(0..cover.community_count());
            sort::by_key(&mut largest, |&c| (Reverse(cover.members(c).len()), c));
            // A bare number says little, so where some have names, only those are tagged.
            let is_named = |&c: &usize| name(c) != c.to_string();
            if largest.iter().any(is_named) {
                largest.retain(is_named);
            }
            let centres = centres(cover, &self.places);
            for &c in largest.iter().take(MOST_TAGS) {
                let heights = cover.members(c).iter().map(|&node| self.places[node as usize][1]);
                let spread = heights.map(|y| (y - centres[c][1]).abs()).sum::<f64>()
                    / cover.members(c).len() as f64;
                // On the upper rim of a small community, which it would otherwise hide.
                let lift = if spread < 3.0 * size { 2.0 * spread + 0.7 * size } else { 0.0 };
                let (at, text) = ([centres[c][0], centres[c][1] - lift], shortened(&name(c), 30));
                names.tag(scene, at, (&text, 0.9 * size), (self.colours[c], subjects[c]));
            }
        }

        if graph.is_of_points() && options.labels == Labels::Auto {
            return Ok(());
        }
        let mut order = memory::collect(0..graph.node_count());
        let is_crowded = order.len() > MOST_TRIED;
        let is_marked = |node: usize| self.looks[node].ring.is_some() && !is_crowded;
        sort::by_key(&mut order, |&v| (!is_marked(v), Reverse(self.radii[v].to_bits()), v));
        if is_crowded && options.labels == Labels::Auto {
            // In a crowd, numbers would be taken for those of communities.
            order.truncate(if graph.names().are_integers() { 0 } else { MOST_TRIED });
        }
        for node in order {
            run.check()?;
            let text = shortened(&graph.names().id(node as u32).to_string(), 32);
            let own = self.memberships.of(node as u32);
            let may = match options.labels {
                Labels::All => May::Anything,
                _ if is_marked(node) => May::Discs,
                _ => May::Nothing,
            };
            if own.len() > 1
                || !names.inside(scene, node, &text, size, self.colour(node, own.first()))
            {
                names.beside(scene, node, &text, size, may);
            }
        }
        Ok(())
    }
}
