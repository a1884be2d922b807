//! A graph and its true communities as a folder, in the layout of the LFR benchmark.

use std::io::{self, Write};
use std::path::Path;

use super::output::Draft;
use super::text::spaced_id;
use crate::{Cover, Error, Graph, Result};

/// Writes `network.dat`, with each edge in both directions, and `community.dat`, with each node
/// and then its communities from 1, into `folder`, which is made if need be.
pub fn write_case(folder: &Path, graph: &Graph, truth: &Cover) -> Result<()> {
    graph.check_plain("writing a case")?;
    truth.check_nodes("truth", graph.node_count())?;
    std::fs::create_dir_all(folder).map_err(|error| Error::io(folder.display(), error))?;
    let paths = ["network.dat", "community.dat"].map(|name| folder.join(name));
    let network = Draft::write(&paths[0], |out| write_edges(out, graph))?;
    let memberships = truth.memberships();
    let communities = Draft::write(&paths[1], |out| {
        graph.nodes().try_for_each(|node| {
            spaced_id(out, graph.names().id(node))?;
            for (place, community) in memberships.of(node).iter().enumerate() {
                write!(out, "{}{}", if place == 0 { '\t' } else { ' ' }, community + 1)?;
            }
            out.write_all(b"\n")
        })
    })?;
    network.publish()?;
    communities.publish()
}

fn write_edges(out: &mut dyn Write, graph: &Graph) -> io::Result<()> {
    let weighted = graph.is_weighted() || graph.self_loops().iter().any(|&(_, w)| w != 1.0);
    let mut write = |u, (v, weight): (u32, f64)| {
        spaced_id(out, graph.names().id(u))?;
        out.write_all(b"\t")?;
        spaced_id(out, graph.names().id(v))?;
        if weighted { writeln!(out, "\t{weight}") } else { out.write_all(b"\n") }
    };
    graph.nodes().try_for_each(|u| graph.edges(u).try_for_each(|edge| write(u, edge)))?;
    graph.self_loops().iter().try_for_each(|&edge| write(edge.0, edge))
}
