//! The line that sums up a detection.

use coterie::overlap::Partitioner;
use coterie::{Choice, Detection, Graph};

pub(crate) fn summary(method: &str, graph: &Graph, found: &Detection) -> String {
    let counts = found.cover.membership_counts();
    let mut line = format!(
        "{method}: {} nodes, {} edges, {} communities, {} overlapping nodes",
        graph.node_count(),
        graph.edge_count(),
        found.cover.community_count(),
        counts.iter().filter(|&&count| count > 1).count(),
    );
    let unassigned = counts.iter().filter(|&&count| count == 0).count();
    if unassigned > 0 {
        line += &format!(", {unassigned} in no community");
    }
    for (name, value) in found.figures.iter() {
        line += &match name {
            "dense" => format!(", {} mode", if value == 0.0 { "sparse" } else { "dense" }),
            "partitioner" => format!(" from {}", Partitioner::ALL[value as usize].name()),
            "mixing" => format!(", {:.0}% of the edges ignore the communities", 100.0 * value),
            "clear_structure" if value == 1.0 => ", clearly better than chance".to_owned(),
            // A warning says where there is no structure, and the levels get a line each.
            "clear_structure" | "evidence" | "model" | "level" | "levels" | "next_number" => {
                String::new()
            }
            "resolution" if value < 1e-3 => format!(", resolution {value:.2e}"),
            "base_communities" => format!(", {value} base communities"),
            _ => format!(", {} {}", name.replace('_', " "), (value * 1e4).round() / 1e4 + 0.0),
        };
    }
    if let Some(all @ [_, ..]) = found.columns.column("stability") {
        let mean = all.iter().sum::<f64>() / all.len() as f64;
        let doubtful = all.iter().filter(|&&stability| stability < 0.5).count();
        line += &format!(", mean stability {mean:.2} ({doubtful} below 0.5)");
    }
    for (index, level) in found.hierarchy.iter().enumerate() {
        let mut sizes: Vec<_> = level.cover().communities().map(<[u32]>::len).collect();
        sizes.sort_unstable();
        let (count, median) = (sizes.len(), sizes.get(sizes.len() / 2).unwrap_or(&0));
        let mark =
            if found.figures.get("level") == Some(index as f64) { " (the result)" } else { "" };
        line += &format!("\n  level {index}: {count} communities, median size {median}{mark}");
    }
    line
}
