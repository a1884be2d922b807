//! The two sides of a two-mode graph.

use super::csr::Slots;
use super::{EdgeList, Graph, Names};
use crate::{Error, Message, Result, Run, memory};

choice! {
    /// The side that a node of a two-mode graph is on.
    pub enum Side {
        /// The first column of an edge list, or the rows of a matrix.
        Left = "left",
        /// The second column of an edge list, or the columns of a matrix.
        Right = "right",
    }
}

impl Side {
    /// What an id starts with where the two sides share ids.
    #[doc(hidden)]
    pub fn mark(self) -> &'static str {
        ["L", "R"][self as usize]
    }

    fn opposite(self) -> Self {
        [Self::Right, Self::Left][self as usize]
    }
}

/// For each node, whether it is the source of a row, and whether it is a target.
fn columns(node_count: usize, edges: &EdgeList) -> Vec<[bool; 2]> {
    let mut occurs = memory::filled(node_count, [false; 2]);
    for &[source, target] in &edges.pairs {
        (occurs[source as usize][0], occurs[target as usize][1]) = (true, true);
    }
    occurs
}

impl Names {
    /// Makes two nodes of each that is both a source and a target in `edges`. Every id then starts
    /// with the [mark](Side::mark) of its side, and a note says so.
    #[doc(hidden)]
    pub fn separate_sides(&mut self, edges: &mut EdgeList) -> Result<Option<Message>> {
        let occurs = columns(self.len(), edges);
        let shared = || (0..).zip(&occurs).filter(|(_, occurs)| **occurs == [true; 2]);
        let Some((example, _)) = shared().next() else { return Ok(None) };
        let (count, example) = (shared().count(), self.id(example));
        let note = message!(
            "sides_marked",
            "ids such as \"{example}\" are on both sides ({count}) and stand for two nodes, so \
             every id was given an L or an R"
        );
        let (mut ids, mut places) = (Vec::new(), memory::filled(self.len(), [0; 2]));
        for (node, &[is_source, is_target]) in (0..).zip(&occurs) {
            let sides = [(Side::Left, is_source || !is_target), (Side::Right, is_target)];
            for (side, _) in sides.into_iter().filter(|side| side.1) {
                places[node as usize][side as usize] = ids.len();
                memory::push(&mut ids, memory::text(&format!("{}{}", side.mark(), self.id(node))));
            }
        }
        let (names, nodes) = Self::from_literal_text(&ids)?;
        for pair in &mut edges.pairs {
            *pair = [0, 1].map(|end| nodes[places[pair[end] as usize][end]]);
        }
        *self = names;
        Ok(Some(note))
    }
}

impl Graph {
    /// Whether the sides of a two-mode graph shared ids, so that every id now starts with the
    /// [mark](Side::mark) of its side.
    #[doc(hidden)]
    pub fn has_marked_ids(&self) -> bool {
        self.sides().is_some() && self.messages().iter().any(|note| note.code() == "sides_marked")
    }
}

/// The side of each node: as `declared`, or else by the column that it is in. Where rows run both
/// ways, the sides alternate along the edges, and each component's first node is on the left.
pub(super) fn settle(
    names: &Names,
    edges: &EdgeList,
    declared: Option<Vec<Side>>,
    run: &Run,
) -> Result<Vec<Side>> {
    let (is_declared, count) = (declared.is_some(), names.len());
    let sides = match declared {
        Some(sides) if sides.len() != count => {
            let problem = format!("has {} items, but there are {count} nodes", sides.len());
            return Err(Error::argument("sides", problem));
        }
        Some(sides) => sides,
        None => match columns(count, edges) {
            occurs if occurs.contains(&[true; 2]) => alternating(count, edges, run)?,
            occurs => memory::collect(
                occurs.iter().map(|it| if it[1] { Side::Right } else { Side::Left }),
            ),
        },
    };
    let is_inside = |row: &(u32, u32, f64)| sides[row.0 as usize] == sides[row.1 as usize];
    let Some((u, v, _)) = edges.rows().filter(|row| row.2 != 0.0).find(is_inside) else {
        return Ok(sides);
    };
    let (u, v) = (names.id(u), names.id(v));
    let reason = if is_declared { "" } else { ", however the nodes are divided" };
    let problem = message!(
        "edge_inside_side",
        "the graph is not bipartite: an edge such as that from \"{u}\" to \"{v}\" lies inside one \
         side{reason}"
    );
    Err(Error::explained(Error::Input, problem))
}

fn alternating(node_count: usize, edges: &EdgeList, run: &Run) -> Result<Vec<Side>> {
    let arcs = || edges.rows().filter(|row| row.2 != 0.0).flat_map(|(u, v, _)| [[u, v], [v, u]]);
    let mut slots = Slots::count(node_count, arcs().map(|arc| arc[0]));
    let mut neighbors = memory::filled(2 * edges.pairs.len(), 0);
    arcs().for_each(|[u, v]| neighbors[slots.next(u)] = v as usize);
    let offsets = slots.into_offsets();
    let (mut sides, mut stack) = (memory::filled(node_count, None), Vec::new());
    for root in 0..node_count {
        if sides[root].is_none() {
            sides[root] = Some(Side::Left);
            stack.push((root, Side::Left));
        }
        while let Some((node, side)) = stack.pop() {
            run.check()?;
            for &other in &neighbors[offsets[node]..offsets[node + 1]] {
                if sides[other].is_none() {
                    sides[other] = Some(side.opposite());
                    memory::push(&mut stack, (other, side.opposite()));
                }
            }
        }
    }
    Ok(memory::collect(sides.into_iter().flatten()))
}
