//! Which seeds there are, and their order.

use std::cmp::Reverse;

use super::triangles::Triangles;
use super::{GlodOptions, Seeds};
use crate::{Result, Run, memory, random};

/// The centres of the seeds, by falling score, then by falling degree, then by index.
pub(super) fn centres(triangles: &Triangles, options: &GlodOptions, run: &Run) -> Result<Vec<u32>> {
    run.stage("ranking seeds", 0)?;
    let graph = triangles.graph;
    let by_degree = |node: u32| (Reverse(graph.degree(node) as u32), node);
    let mut centres = memory::collect(graph.linked_nodes());
    if (1..centres.len()).contains(&options.max_seeds) {
        centres.select_nth_unstable_by_key(options.max_seeds, |&node| by_degree(node));
        centres.truncate(options.max_seeds);
    }
    let mut ranked = run.map_uneven(centres.len(), |at| {
        (Reverse(score(triangles, centres[at])), by_degree(centres[at]))
    });
    run.check()?;
    ranked.sort_unstable();
    centres.iter_mut().zip(ranked).for_each(|(centre, (_, (_, node)))| *centre = node);

    // Under the other rule a repeated seed is skipped anyway, since its centre is covered.
    if options.seeds == Seeds::All {
        let prints = run.map_uneven(graph.node_count(), |centre| {
            let centre = centre as u32;
            let members = triangles.companions(centre).chain([centre]);
            members.fold(0u64, |sum, node| sum.wrapping_add(random::hash(0, node.into())))
        });
        run.check()?;
        // Equal seeds hold each other's centres, and their scores tie.
        centres.retain(|&centre| {
            !triangles.companions(centre).any(|other| {
                prints[other as usize] == prints[centre as usize]
                    && by_degree(other) < by_degree(centre)
                    && (triangles.companions(centre).filter(|&node| node != other))
                        .eq(triangles.companions(other).filter(|&node| node != centre))
            })
        });
    }
    Ok(centres)
}

/// The degrees of a seed's members, plus their number, plus the edges between them.
fn score(triangles: &Triangles, centre: u32) -> u64 {
    let degree = |node| triangles.degree(node) as u64;
    // Each companion is a member and has an edge to the centre. Every other inner edge closes a
    // triangle at the centre, which two of the centre's edges count.
    let companions: u64 = triangles.companions(centre).map(|other| degree(other) + 2).sum();
    let closing: u64 = triangles.of(centre).iter().map(|&count| u64::from(count)).sum();
    degree(centre) + 1 + companions + closing / 2
}
