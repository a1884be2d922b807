//! Writing a graph as GraphML, with a cover as the attributes of its nodes.

use std::io::{self, Write};

use super::text::{joined, xml_escaped};
use crate::graph::{GraphKind, NodeId};
use crate::{Choice, Cover, Graph};

/// `community` is one number, because Gephi and Cytoscape colour by a single value.
const OPENING: &str = r#"<?xml version="1.0" encoding="UTF-8"?>
<graphml xmlns="http://graphml.graphdrawing.org/xmlns">
<key id="name" for="node" attr.name="name" attr.type="string"/>
<key id="community" for="node" attr.name="community" attr.type="int"/>
<key id="community_count" for="node" attr.name="community_count" attr.type="int"/>
<key id="communities" for="node" attr.name="communities" attr.type="string"/>
<key id="strengths" for="node" attr.name="strengths" attr.type="string"/>
<key id="weight" for="edge" attr.name="weight" attr.type="double"/>
"#;

pub(super) fn write(
    out: &mut dyn Write,
    graph: &Graph,
    cover: &Cover,
    numbers: &[u32],
) -> io::Result<()> {
    let id = |node: u32| match graph.names().id(node) {
        NodeId::Integer(id) => id.to_string(),
        NodeId::Text(id) => xml_escaped(id),
    };
    let direction = if graph.is_directed() { "directed" } else { "undirected" };
    out.write_all(OPENING.as_bytes())?;
    let kinds = [(GraphKind::Bipartite, "side", "node"), (GraphKind::Layered, "layer", "edge")];
    for (_, key, owner) in kinds.into_iter().filter(|kind| graph.is(kind.0)) {
        writeln!(out, r#"<key id="{key}" for="{owner}" attr.name="{key}" attr.type="string"/>"#)?;
    }
    writeln!(out, r#"<graph edgedefault="{direction}">"#)?;
    let (memberships, labels) = (cover.memberships(), cover.labels());
    for node in graph.nodes() {
        let (id, own) = (id(node), || {
            memberships.strengths(node).map(|(c, strength)| (numbers[c as usize], strength))
        });
        let label = numbers.get(labels[node as usize] as usize).map_or(-1, |&it| i64::from(it));
        write!(out, r#"<node id="{id}"><data key="name">{id}</data>"#)?;
        if let Some(sides) = graph.sides() {
            write!(out, r#"<data key="side">{}</data>"#, sides[node as usize].name())?;
        }
        write!(out, r#"<data key="community">{label}</data>"#)?;
        write!(out, r#"<data key="community_count">{}</data>"#, own().len())?;
        out.write_all(br#"<data key="communities">"#)?;
        joined(out, " ", own(), |out, (community, _)| write!(out, "{community}"))?;
        out.write_all(br#"</data><data key="strengths">"#)?;
        joined(out, " ", own(), |out, (_, strength)| write!(out, "{strength}"))?;
        out.write_all(b"</data></node>\n")?;
    }

    let mut layered = |source: u32, (target, weight): (u32, f64), layer: Option<&str>| {
        write!(out, r#"<edge source="{}" target="{}">"#, id(source), id(target))?;
        layer.iter().try_for_each(|layer| write!(out, r#"<data key="layer">{layer}</data>"#))?;
        writeln!(out, r#"<data key="weight">{weight:?}</data></edge>"#)
    };
    for layer in graph.layers() {
        let name = layer.name().map(xml_escaped);
        layer.edges().try_for_each(|(u, v, weight)| layered(u, (v, weight), name.as_deref()))?;
    }
    let mut edge = |source, far| layered(source, far, None);
    if !graph.is(GraphKind::Undirected) {
        // Its layers have all its edges.
    } else if let Some([outgoing, _]) = graph.arcs() {
        for node in graph.nodes() {
            outgoing.entries(node as usize).try_for_each(|arc| edge(node, arc))?;
        }
    } else {
        for node in graph.nodes() {
            graph.edges(node).filter(|far| far.0 > node).try_for_each(|far| edge(node, far))?;
        }
        graph.self_loops().iter().try_for_each(|&far| edge(far.0, far))?;
    }
    out.write_all(b"</graph>\n</graphml>\n")
}
