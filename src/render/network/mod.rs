//! The view of the network: nodes and edges, or for a large graph its communities and their links.

mod frame;
mod names;
mod nodes;
mod overview;
mod places;
mod styled;

use super::options::PlotOptions;
use super::scene::{Colour, Point, Scene, Target, counted};
use crate::community::Memberships;
use crate::graph::{Csr, Tally};
use crate::{Cover, Graph, Message, Result, Run, memory};
pub(super) use frame::{Frame, Symbol};
pub(super) use places::arrange;

/// Past these, a picture of single nodes is a blot.
const MOST_NODES: usize = 20_000;
const MOST_EDGES: usize = 400_000;

/// Past this many dots, no viewer would open a scatter plot.
const MAX_POINTS: usize = 1_000_000;

pub(super) fn shows_nodes(graph: &Graph, options: &PlotOptions) -> bool {
    graph.node_count() <= MOST_NODES && graph.edge_count() <= MOST_EDGES
        || graph.node_count() <= MAX_POINTS && is_scatter(graph, options)
}

/// Whether the nodes are points at places of their own. Then their edges and degrees say nothing
/// that their places do not.
fn is_scatter(graph: &Graph, options: &PlotOptions) -> bool {
    graph.is_of_points() && options.positions.is_some()
}

/// What sets a node apart from the others of its communities.
#[derive(Clone, Copy)]
pub(super) struct Look {
    /// From 0, pale, to 1, the full colour.
    pub(super) shade: f64,
    /// From 0 to 1. By default the size follows the degree.
    pub(super) size: Option<f64>,
    /// The colour of a ring around it.
    pub(super) ring: Option<Colour>,
}

impl Look {
    pub(super) const PLAIN: Self = Self { shade: 1.0, size: None, ring: None };
}

/// A graph and a cover, with all that the view says about them.
pub(super) struct NetworkView<'a> {
    pub(super) graph: &'a Graph,
    pub(super) cover: &'a Cover,
    /// The place of the cover among those that the explorer lists.
    pub(super) listing: usize,
    pub(super) title: String,
    pub(super) detail: String,
    /// What each community is called.
    pub(super) name: &'a dyn Fn(usize) -> String,
    /// What the legend calls a node in no community.
    pub(super) outsiders: &'a str,
    /// The colour of each community, unless the view is to choose.
    pub(super) colours: Option<Vec<Colour>>,
    pub(super) look: &'a dyn Fn(u32) -> Look,
    /// More lines for the description of a node.
    pub(super) remark: &'a dyn Fn(u32) -> String,
    /// The meaning of the looks.
    pub(super) keys: Vec<(Symbol, String)>,
    pub(super) options: &'a PlotOptions,
}

impl NetworkView<'_> {
    /// Draws nodes at `places`, which [`arrange`] gives, or communities if there are none.
    pub(super) fn draw(
        &self,
        places: Option<&[Point]>,
        warnings: &mut Vec<Message>,
        run: &Run,
    ) -> Result<Scene> {
        match places {
            Some(places) => nodes::draw(self, places, warnings, run),
            None => overview::draw(self, warnings, run),
        }
    }

    fn describe(&self, community: usize) -> (String, Target) {
        let size = counted(self.cover.members(community).len(), "node", "nodes");
        let name = (self.name)(community);
        let kind = if name.starts_with(|c: char| c.is_ascii_digit()) { "community " } else { "" };
        (format!("{kind}{name}: {size}"), Target::Community(self.listing, community))
    }
}

/// For each community, those that it shares a node or an edge with, and how much: a shared node
/// counts 1, and an edge its weight over the largest, divided among the memberships of its ends.
pub(super) fn links(
    graph: &Graph,
    cover: &Cover,
    memberships: &Memberships,
    run: &Run,
) -> Result<Csr> {
    let count = cover.community_count();
    let (mut links, mut tally) = (Csr::with_capacity(count, 0), Tally::default());
    for (community, members) in (0u32..).zip(cover.communities()) {
        run.check()?;
        let ends = |&node: &u32| {
            let own = memberships.of(node).len() as f64;
            let edges = graph.edges(node).map(move |(to, w)| (to, w / graph.max_weight() / own));
            let shares = edges.map(|(to, weight)| (to, weight / memberships.of(to).len() as f64));
            shares.chain([(node, 1.0)])
        };
        let all = || members.iter().flat_map(ends);
        let most: usize = all().map(|(to, _)| memberships.of(to).len()).sum();
        tally.add_all(most.min(count), |adder| {
            for (to, weight) in all() {
                memberships.of(to).iter().for_each(|&other| _ = adder.add(other, weight));
            }
        });
        tally.iter().filter(|link| link.0 != community).for_each(|(to, sum)| links.push(to, sum));
        links.end_row();
    }
    Ok(links)
}

/// The mean place of each community's members.
fn centres(cover: &Cover, places: &[Point]) -> Vec<Point> {
    memory::collect(cover.communities().map(|members| {
        let sum = |i: usize| members.iter().map(|&node| places[node as usize][i]).sum::<f64>();
        [0, 1].map(|i| sum(i) / members.len() as f64)
    }))
}

fn too_few_colours(clashes: usize) -> Option<Message> {
    let communities = counted(clashes, "community has", "communities have");
    let colors = crate::message::option("colors");
    (clashes > 0).then(|| {
        message!("few_colors", "{communities} the colour of a neighbour; give more ", colors)
    })
}
