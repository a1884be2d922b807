//! The affiliation model's fit, from a cover that was found before the graph changed.

use super::Fit;
use super::model::{Community, pairs};
use crate::graph::Csr;
use crate::{Graph, Result, Run, memory};

impl<'a> Fit<'a> {
    /// Holds the communities of `members` under the same indices, without the members that do not
    /// belong to them.
    pub(in crate::overlap::auto) fn of_cover(
        graph: &'a Graph,
        members: &Csr,
        seed: u64,
        run: &Run,
    ) -> Result<Self> {
        let mut fit = Self::new(graph, seed, run);
        for index in 0..members.row_count() {
            let nodes = members.row(index).iter().copied();
            let nodes = memory::collect(nodes.filter(|&node| fit.model.has_room(node)));
            let arcs = fit.places.of(&nodes, |places| {
                let ends = nodes.iter().flat_map(|&node| graph.neighbors(node));
                ends.filter(|&&other| places.has(other)).count()
            });
            let density = (0.5 * arcs as f64 + 1.0) / (pairs(nodes.len()) + 2.0);
            fit.model.insert(index, Community::new(nodes, density), &mut fit.places);
            run.check()?;
        }
        let nodes = memory::collect(graph.nodes());
        for _ in 0..2 {
            fit.model.estimate_mixing(&nodes);
            fit.improve_each(run)?;
        }
        Ok(fit)
    }
}
