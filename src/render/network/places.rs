//! Where the nodes of a network lie.

use super::Frame;
use crate::evaluate::common;
use crate::render::layout::Bodies;
use crate::render::options::PlotOptions;
use crate::render::scene::Point;
use crate::{Cover, Graph, Result, Run, memory};

/// The stiffness of all the edges of a node together, if they lie within a community, if they have
/// an end in none, and if they lie between two.
const WITHIN: f64 = 2.5;
const LOOSE: f64 = 2.0;
const BETWEEN: f64 = 0.6;

/// The stiffness that draws a member to the middle of its communities, over all levels.
const BELONGING: f64 = 1.0;

/// The user's positions, with y downward, or else a layout that keeps together the communities of
/// each of `levels`.
pub(in crate::render) fn arrange(
    graph: &Graph,
    levels: &[&Cover],
    options: &PlotOptions,
    run: &Run,
) -> Result<Vec<Point>> {
    if let Some(positions) = &options.positions {
        return Ok(memory::collect(positions.iter().map(|&[x, y]| [x, -y])));
    }
    run.stage("laying out the network", 0)?;
    let memberships = memory::collect(levels.iter().map(|cover| cover.memberships()));
    let strengths = memory::collect(graph.nodes().map(|node| graph.strength(node)));
    let depth = levels.len() as f64;
    // Small graphs have room to show how their communities touch.
    let openness = (60.0 / graph.node_count() as f64).min(1.0);
    let between = BETWEEN + (WITHIN - BETWEEN) * 0.4 * openness;
    let mut springs = Vec::new();
    for from in graph.nodes() {
        run.check()?;
        for (to, weight) in graph.edges(from).filter(|&(to, _)| to > from) {
            let kinds = memberships.iter().map(|level| match [level.of(from), level.of(to)] {
                [[], _] | [_, []] => LOOSE,
                [a, b] if common(a, b).next().is_some() => WITHIN,
                _ => between,
            });
            let share =
                (weight / strengths[from as usize]).midpoint(weight / strengths[to as usize]);
            memory::push(&mut springs, (from, to, share * kinds.sum::<f64>() / depth));
        }
    }
    // Each community is a light body of its own, tied to its members.
    let mut masses = memory::filled(graph.node_count(), 1.0);
    let belonging = BELONGING * (1.0 - 0.7 * openness) / depth;
    for (cover, memberships) in levels.iter().zip(&memberships) {
        for members in cover.communities().filter(|members| members.len() > 1) {
            for &node in members {
                let stiffness = belonging / memberships.of(node).len() as f64;
                memory::push(&mut springs, (node, masses.len() as u32, stiffness));
            }
            memory::push(&mut masses, 0.01);
        }
    }
    let bodies = Bodies::new(masses, springs.into_iter());
    let mut places = bodies.arrange(Frame::aspect(options), options.seed, run)?;
    places.truncate(graph.node_count());
    Ok(places)
}
