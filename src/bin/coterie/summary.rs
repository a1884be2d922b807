//! The line that sums up a detection.

use coterie::graph::{GraphKind, Layer, Side};
use coterie::overlap::{Partitioner, Scale};
use coterie::{Choice, Detection, Graph};

/// The figures that name a level of a hierarchy, and what each says of it.
const LEVELS: [(&str, &str); 4] = [
    ("fine_level", "fine"),
    ("medium_level", "medium"),
    ("coarse_level", "coarse"),
    ("level", "the result"),
];

pub(crate) fn summary(method: &str, graph: &Graph, found: &Detection) -> String {
    let counts = found.cover.membership_counts();
    let mut line = format!(
        "{method}: {}, {} communities, {} overlapping nodes",
        size(graph),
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
            // Where weights carry the communities, as on a complete graph, the edges say nothing.
            "mixing" if graph.is_weighted() => String::new(),
            "mixing" => format!(", {:.0}% of the edges ignore the communities", 100.0 * value),
            "clear_structure" if value == 1.0 => ", clearly better than chance".to_owned(),
            // A warning says where there is no structure, and the levels get a line each.
            "clear_structure" | "evidence" | "model" | "scale" | "levels" | "next_number" => {
                String::new()
            }
            _ if name.ends_with("level") => String::new(),
            "resolution" if value < 1e-3 => format!(", resolution {value:.2e}"),
            "attribute_trust" => format!(", trust in the attributes {value:.2}"),
            "base_communities" => format!(", {value} base communities"),
            _ => format!(", {} {}", name.replace('_', " "), (value * 1e4).round() / 1e4 + 0.0),
        };
    }
    if let Some(all @ [_, ..]) = found.columns.column("stability") {
        let mean = all.iter().sum::<f64>() / all.len() as f64;
        let doubtful = all.iter().filter(|&&stability| stability < 0.5).count();
        line += &format!(", mean stability {mean:.2} ({doubtful} below 0.5)");
    }
    line.extend(choice_of_scale(found));
    for (index, level) in found.hierarchy.iter().enumerate() {
        let mut sizes: Vec<_> = level.cover().communities().map(<[u32]>::len).collect();
        sizes.sort_unstable();
        let (count, median) = (sizes.len(), sizes.get(sizes.len() / 2).unwrap_or(&0));
        let roles = LEVELS.iter().filter(|role| found.figures.get(role.0) == Some(index as f64));
        let roles: Vec<_> = roles.map(|role| role.1).collect();
        let mark =
            if roles.is_empty() { String::new() } else { format!(" ({})", roles.join(", ")) };
        let resolution = found.resolutions().map(|each| format!("resolution {}, ", each[index]));
        let (resolution, mark) = resolution.map_or((String::new(), mark), |it| (it, String::new()));
        line += &format!(
            "\n  level {index}: {resolution}{count} communities, median size {median}{mark}"
        );
    }
    if let Some(tree) = &found.tree {
        let mut levels = vec![[0; 3]; tree.depth()];
        for branch in 0..tree.branches().community_count() {
            let [count, leaves, changed] = &mut levels[tree.level_of(branch)];
            *count += 1;
            *leaves += usize::from(tree.is_leaf(branch));
            *changed += usize::from(tree.changed().is_some_and(|all| all[branch]));
        }
        for (index, [count, leaves, changed]) in levels.into_iter().enumerate() {
            line +=
                &format!("\n  level {index}: {count} communities, of which {leaves} are leaves");
            line.extend(tree.changed().map(|_| format!(" and {changed} changed")));
        }
    }
    line
}

/// The nodes and edges, with what the graph's kinds add.
fn size(graph: &Graph) -> String {
    let edges = || graph.layers().iter().flat_map(Layer::edges);
    let mut size = format!("{} nodes", graph.node_count());
    if let Some(sides) = graph.sides() {
        let left = sides.iter().filter(|&&side| side == Side::Left).count();
        size += &format!(" ({left} left, {} right)", sides.len() - left);
    }
    let count = if graph.is(GraphKind::Undirected) { graph.edge_count() } else { edges().count() };
    size += &format!(", {count} {}", if graph.is(GraphKind::Directed) { "arcs" } else { "edges" });
    if graph.is(GraphKind::Signed) {
        size += &format!(" ({} negative)", edges().filter(|edge| edge.2 < 0.0).count());
    }
    if graph.is(GraphKind::Layered) {
        size += &format!(" in {} layers", graph.layers().len());
    }
    size
}

/// Where the default method's cover comes from, and the way to the other scales.
fn choice_of_scale(found: &Detection) -> Option<String> {
    let scale = *Scale::ALL.get(found.figures.get("scale")? as usize)?;
    let choice = match (scale, found.figures.get("model")? as u8) {
        (Scale::Auto, 1) => "the block model's, which fits".to_owned(),
        (Scale::Auto, 3) => {
            "that of the groups which signs or directions show, whose members need not be joined"
                .to_owned()
        }
        (Scale::Auto, 2) => "the affiliation model's, which fits".to_owned(),
        // A count, a resolution or an earlier result has set it.
        (Scale::Auto, _) => return None,
        _ => scale.name().to_owned(),
    };
    let others = Scale::ALL[1..].iter().filter(|&&other| other != scale).map(|other| other.name());
    Some(format!(
        "; scale: {choice} (for others, add --scale {})",
        Vec::from_iter(others).join("|")
    ))
}
