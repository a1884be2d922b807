//! The rows that labels travel along: a graph in one direction, or its projection.

use super::seeds::Seed;
use super::{Direction, PropagateOptions, counted};
use crate::Message;
use crate::graph::Csr;
use crate::graph::GraphKind;
use crate::graph::projection::{Projection, project};
use crate::message::switch;
use crate::{Graph, Result, Run, memory};

pub(super) struct Arcs<'a> {
    pub(super) graph: &'a Graph,
    direction: Direction,
    projection: Option<Projection>,
}

impl<'a> Arcs<'a> {
    /// Renumbers the nodes of `labelled` as rows, which keeps their order.
    pub(super) fn new(
        graph: &'a Graph,
        labelled: &mut [&mut [Seed]],
        options: &PropagateOptions,
        warnings: &mut Vec<Message>,
        run: &Run,
    ) -> Result<Self> {
        let taken = [GraphKind::Undirected, GraphKind::Bipartite, GraphKind::Directed];
        run.reported(graph.check_kinds("propagation", &taken))?;
        let mut arcs = Self { graph, direction: options.direction, projection: None };
        if !options.bipartite {
            return Ok(arcs);
        }
        let anchors = labelled.iter().flat_map(|set| set.iter().map(|seed| seed.node));
        let projection = project(graph, &memory::collect(anchors), options.max_edges, run)?;
        for seed in labelled.iter_mut().flat_map(|set| set.iter_mut()) {
            seed.node = projection.nodes.partition_point(|&node| node < seed.node) as u32;
        }
        if projection.components_left_out > 0 {
            let components = counted(projection.components_left_out, "component");
            warnings.push(message!(
                "components_left_out",
                "left out {components} without seeds, where nothing tells the two sides apart; ",
                switch("directed"),
                " does if every edge runs from the same side"
            ));
        }
        if graph.is_weighted() {
            let warning = "the projection counts shared neighbours and ignores weights";
            warnings.push(message!("weights_ignored", warning));
        }
        arcs.projection = Some(projection);
        Ok(arcs)
    }

    pub(super) fn row_count(&self) -> usize {
        self.undirected().row_count()
    }

    /// The graph's node behind a row.
    pub(super) fn node(&self, row: u32) -> u32 {
        self.projection.as_ref().map_or(row, |projection| projection.nodes[row as usize])
    }

    /// For each row, those that it takes after.
    pub(super) fn influences(&self) -> &Csr {
        self.along(self.direction == Direction::In)
    }

    /// The self-loops that [`Arcs::influences`] lacks. Each is one entry of the diagonal.
    pub(super) fn self_loops(&self) -> &[(u32, f64)] {
        if self.graph.is_directed() { &[] } else { self.graph.self_loops() }
    }

    fn along(&self, incoming: bool) -> &Csr {
        match (&self.projection, self.graph.arcs()) {
            (None, Some(arcs)) => &arcs[usize::from(incoming)],
            _ => self.undirected(),
        }
    }

    fn undirected(&self) -> &Csr {
        self.projection.as_ref().map_or(self.graph.adjacency(), |projection| &projection.adjacency)
    }

    /// Extends the rows marked in `reachable` to all that have a path to one of them.
    pub(super) fn close_paths(&self, reachable: &mut [bool], run: &Run) -> Result<()> {
        let (influences, followers) =
            (self.influences(), self.along(self.direction == Direction::Out));
        let mut stack = Vec::new();
        for row in 0..reachable.len() {
            if reachable[row] || !influences.row(row).iter().any(|&to| reachable[to as usize]) {
                continue;
            }
            reachable[row] = true;
            stack.push(row as u32);
            while let Some(row) = stack.pop() {
                run.check()?;
                for &follower in followers.row(row as usize) {
                    if !std::mem::replace(&mut reachable[follower as usize], true) {
                        memory::push(&mut stack, follower);
                    }
                }
            }
        }
        Ok(())
    }

    /// The number of components, direction aside, in which no row is `reachable`.
    pub(super) fn seedless_components(&self, reachable: &[bool], run: &Run) -> Result<usize> {
        let (mut seen, mut stack, mut count) = (memory::copied(reachable), Vec::new(), 0);
        for root in 0..seen.len() {
            if std::mem::replace(&mut seen[root], true) {
                continue;
            }
            let mut seedless = true;
            stack.push(root as u32);
            while let Some(row) = stack.pop() {
                run.check()?;
                for &other in self.undirected().row(row as usize) {
                    seedless &= !reachable[other as usize];
                    if !std::mem::replace(&mut seen[other as usize], true) {
                        memory::push(&mut stack, other);
                    }
                }
            }
            count += usize::from(seedless);
        }
        Ok(count + self.projection.as_ref().map_or(0, |projection| projection.components_left_out))
    }
}
