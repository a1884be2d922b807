//! The graph that joins each point to its nearest neighbours.

use super::space::Space;
use super::{NeighborOptions, Neighbors, Points, search};
use crate::graph::{EdgeList, GraphOptions, Names};
use crate::message::{option, switch};
use crate::{Error, Graph, Result, Run, memory};

/// Weights are multiples of one over this, so that they are short in a file, and the same wherever
/// the exponential function rounds in another way.
const WEIGHT_STEPS: f64 = 1e4;

/// Copies of a point may take one in so many of its neighbours' places. More count as one point.
const NEIGHBORS_PER_COPY: usize = 5;

/// A lower recall gets a note.
const GOOD_RECALL: f64 = 0.95;

/// Builds the graph in which node `v` of `names` is point `v`, joined to its nearest neighbours.
///
/// An edge of length `d` weighs `exp(-d² / (s t))`, where `s` and `t` are the distances from its
/// ends to the middle one of their neighbours (Zelnik-Manor and Perona, 2004). So dense and sparse
/// regions have like weights. In a directed graph, arcs lead from each point to its neighbours.
///
/// Where copies of a point would crowd out its neighbours, only the first is searched. The others
/// get its edges, and one to it that outweighs those, so that they share its community.
pub fn graph(
    points: &Points,
    names: Names,
    options: &NeighborOptions,
    building: &GraphOptions,
    run: &Run,
) -> Result<Graph> {
    let (count, wanted) = (points.count(), options.neighbors);
    options.check()?;
    if names.len() != count {
        return Err(Error::argument("names", format!("has {} for {count} points", names.len())));
    }
    run.stage("finding neighbours", 0)?;
    let mut space = run.reported(Space::new(points, options.metric, run))?;
    let without_direction = space.without_direction;
    let originals = space.originals((wanted.min(count) / NEIGHBORS_PER_COPY).max(1), run);
    let searched = memory::collect((0..count as u32).filter(|&v| originals[v as usize] == v));
    space.retain(&searched);
    let found = search(space, options, run)?;

    let edges = edges(&found, &searched, &originals, run)?;
    let (per_point, recall) = (found.per_point, found.recall);
    drop(found);
    let mut graph = Graph::build(names, edges, building, run)?;
    let place = |point| [points.get(point, 0), points.get(point, 1)];
    graph.set_points((points.dimensions() == 2).then(|| memory::collect((0..count).map(place))));

    let (copies, distinct) = (count - searched.len(), searched.len());
    if copies > 0 {
        graph.add_note(message!(
            "repeated_points",
            "points that repeat an earlier one were joined to it and to its neighbours ({copies})"
        ));
    }
    if per_point < wanted && distinct > 1 {
        graph.add_note(message!(
            "few_points",
            "there are only {distinct} different points, so each was joined to all others; a lower ",
            option("neighbors"),
            " may divide them better"
        ));
    }
    if without_direction > 0 {
        graph.add_note(message!(
            "no_direction",
            "points for which the metric is undefined, as all their values are zero or equal, were \
             put at a distance of 1 from the others ({without_direction})"
        ));
    }
    if let Some(percent) = recall.filter(|&it| it < GOOD_RECALL).map(|it| 100.0 * it) {
        graph.add_note(message!(
            "low_recall",
            "the search found about {percent:.0}% of the nearest neighbours; ",
            switch("exact"),
            " finds all, and so may fewer dimensions"
        ));
    }
    Ok(graph)
}

/// A row from each point to each of its neighbours. `found` has those of the points `searched`.
fn edges(found: &Neighbors, searched: &[u32], originals: &[u32], run: &Run) -> Result<EdgeList> {
    const POINTS_PER_TASK: usize = 1024;
    let per_point = found.per_point;
    let list = |place: usize| &found.entries[place * per_point..][..per_point];
    let middle = |place| list(place).get(per_point / 2).map_or(0.0, |it| it.squared_distance());
    let reach = memory::collect((0..searched.len()).map(|place| f64::from(middle(place)).sqrt()));

    let rows = originals.len() * per_point + originals.len() - searched.len();
    let (mut pairs, mut weights) = (memory::with_capacity(rows), memory::with_capacity(rows));
    pairs.resize(found.entries.len(), [0; 2]);
    weights.resize(found.entries.len(), 0.0);
    let length = POINTS_PER_TASK * per_point.max(1);
    let tasks = pairs.chunks_mut(length).zip(weights.chunks_mut(length)).enumerate();
    run.try_for_each(tasks, |(task, (pairs, weights))| {
        let rows = pairs.chunks_mut(per_point).zip(weights.chunks_mut(per_point));
        for (place, (pairs, weights)) in (task * POINTS_PER_TASK..).zip(rows) {
            for ((pair, weight), entry) in pairs.iter_mut().zip(weights).zip(list(place)) {
                let other = entry.point() as usize;
                let scale = (reach[place] * reach[other]).max(f64::MIN_POSITIVE);
                let affinity = (-f64::from(entry.squared_distance()) / scale).exp();
                *pair = [searched[place], searched[other]];
                *weight = (affinity * WEIGHT_STEPS).ceil().max(1.0) / WEIGHT_STEPS;
            }
        }
    })?;

    for (copy, &original) in (0..).zip(originals).filter(|(copy, original)| copy != *original) {
        let start = searched.partition_point(|&point| point < original) * per_point;
        for row in start..start + per_point {
            pairs.push([copy, pairs[row][1]]);
            weights.push(weights[row]);
        }
        pairs.push([copy, original]);
        weights.push(weights[start..start + per_point].iter().sum::<f64>().floor() + 1.0);
    }
    Ok(EdgeList { pairs, weights: Some(weights) })
}
